"""Short jobs of every sort. A fast path's worst loss is taken over those of its subject."""

import random
from functools import cache, partial

import rowhecke as rh
from engine_times import time_within
from harness import drawn, random_letters, side_by_side, sized
from questions import drawn_questions

#: A job that takes longer than this with every fast path is left out.
MOST_SECONDS = 0.01


def single_words():
    words = [
        random_letters(1, letters, length)[0].tolist()
        for letters in (3, 15, 64, 65, 128, 500, 5000, 10**6)
        for length in (20, 500, 5000)
    ]
    words += [[*range(1, 500)], [*range(500, 0, -1)], [1, 2] * 250, [*range(1, 200, 2)] * 5]
    for word in words:
        for kind in ("DS", "IS"):
            yield partial(rh.rsk, word, kind=kind)
            yield partial(rh.rsk_inverse, *rh.rsk(word, kind=kind))
        yield partial(rh.hecke_rsk, word)


def batches():
    for count in (4, 40, 300, 2000):
        for letters in (7, 20, 40, 100, 300):
            for length in (10, 200):
                words = random_letters(count, letters, length).astype("uint16")
                insert = partial(rh.batch.rsk, words, threads=1)
                yield lambda insert=insert: insert().shapes
                yield lambda insert=insert: insert(kind="IS").arrays()
                yield lambda insert=insert: insert()[0]
                yield partial(rh.batch.rsk_inverse, insert(), threads=1)
                yield partial(rh.batch.hecke_product, words, threads=1)
                yield partial(rh.batch.is_reduced, words, where=words % 3 > 0, threads=1)
                yield partial(rh.batch.Batch.from_arrays, *insert().arrays(), threads=1)
                yield partial(rh.batch.tally, insert().shapes, threads=1)
                yield partial(rh.batch.length, words.argsort(axis=1) + 1, threads=1)


def shapes():
    for question in drawn_questions(77, sized(80, 1), ["stable", "products"]):
        yield question.ask
    for n in (5, 8, 11):
        yield partial(rh.batch.stable_grothendieck, drawn(n, 20), threads=1)
    for w in drawn(10, 5):
        members = rh.IncreasingTableaux(w)
        yield lambda members=members: next(members.chunks(1000, threads=1))


def permutations():
    for question in drawn_questions(77, sized(150, 1), ["schubert", "equivariant"]):
        yield question.ask
    for u, w in zip(drawn(5, 4) + drawn(16, 4), drawn(6, 4) + drawn(16, 8)[4:], strict=True):
        yield partial(rh.Permutation(u).bruhat_le, rh.Permutation(w))
        for pattern in ([1, 2], [3, 2, 1], [1, 2, 3, 4, 5]):
            yield partial(rh.Permutation(w).avoids, pattern, n=16)


def polynomials():
    rng = random.Random(0)
    for n in (4, 6, 8, 10):
        for w in drawn(n, 6):
            yield partial(rh.grothendieck_to_lascoux, w, threads=1)
            yield partial(rh.lascoux_polynomial, rng.choices(range(4), k=n // 2 + 1), threads=1)
            element = rh.Expansion({tuple(w): 1}, basis="grothendieck-polynomial")
            for basis in ("lascoux", "schubert"):
                yield partial(element.to_basis, basis, threads=1)


def counts():
    layered = [side_by_side(range(k, 0, -1) for k in sizes) for sizes in ([1, 3, 5], [2, 2, 2, 2])]
    # Just enough of each group for its table to be made.
    for n, count in ((6, 5), (8, 240), (9, 2100)):
        yield partial(rh.batch.pipe_dream_counts, drawn(n, count), reduced=True, threads=1)
    shifted = [side_by_side([range(1, 30), w]) for w in drawn(5, 5)]
    for w in [*drawn(5, 5), *drawn(9, 8), *drawn(13, 8), *layered, *shifted]:
        for reduced in (False, True):
            yield lambda w=w, reduced=reduced: rh.PipeDreams(w, reduced=reduced).count(threads=1)
        for spare in (0, 2, 20):
            length = rh.Permutation(w).length() + spare
            yield lambda w=w, length=length: rh.HeckeWords(w, length).count(threads=1)
    for shape in ([8], [8, 3], [6, 5, 4], [12, 1, 1], [3, 3, 3], [20, 2]):
        for spare in (2, 10):
            most = shape[0] + len(shape) + spare
            yield lambda shape=shape, most=most: rh.IncreasingFillings(shape, most)[-1]


def conversions():
    for length in (3, 40, 2000):
        row = random_letters(1, 15, length)[0]
        for word in (row, row[::-1], row.tolist(), list(row), str(row.tolist()), "1 " * length):
            yield partial(rh.hecke_product, word)
        # A quick way gives up at the last letter, and the list is read again.
        yield partial(rh.hecke_product, [*row.tolist(), row[0]])
        recording = rh.hecke_rsk(row).Q
        yield lambda recording=recording: recording.rows
    for w in [*drawn(6, 2), *drawn(12, 3)]:
        terms = rh.stable_grothendieck(w)
        keys = random.Random(0).sample(list(terms), len(terms))
        yield partial(dict, terms)
        yield lambda terms=terms, keys=keys: [terms[key] for key in keys]


@cache
def _jobs(subject):
    return list(globals()[subject]())


def times(subject, limits=None):
    """The time of each job, or None if it passes its limit."""
    jobs = _jobs(subject)
    limits = limits or [MOST_SECONDS] * len(jobs)
    return [
        time_within(job, limit, seconds=0.001)[0] if limit else None
        for job, limit in zip(jobs, limits, strict=True)
    ]
