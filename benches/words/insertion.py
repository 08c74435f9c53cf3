"""Insertion of random words, in time per letter. Sage runs its classical Hecke row rule."""

import os
import subprocess
import sys
from functools import partial, reduce
from itertools import pairwise, product

import numpy as np

import rowhecke as rh
from harness import (
    alike_in_turns,
    compare,
    digest,
    duration,
    import_sage,
    in_fresh_process,
    in_turns,
    random_letters,
    sized,
)
from rowhecke import _core, oracle

KINDS = ("DS", "IR", "IS", "DR")


def random_words(count, letters, length):
    words = random_letters(count, letters, length)
    return words.astype(np.min_scalar_type(letters))


def shapes(words, kind="DS", threads=1):
    return rh.batch.rsk(words, kind=kind, threads=threads).shapes


def each(function, words, **options):
    return lambda: [function(word, **options) for word in words]


def sage_on(words):
    import_sage()
    from sage.combinat.rsk import RSK

    return each(RSK, words, insertion=RSK.rules.Hecke)


def rows_read(word):
    P, Q = rh.hecke_rsk(word)
    return P.rows, Q.rows


def as_rows(pairs):
    return [[[list(row) for row in tableau] for tableau in pair] for pair in pairs]


def check_against_sage(words):
    """Our bijections are not Sage's rule, so their P agrees with its P only as a Hecke word."""
    batch = rh.batch.rsk(words, kind="IR")
    for word, (P, _), (theirs, _) in zip(words, batch, sage_on(words)(), strict=True):
        assert rh.rsk(word, kind="IR").P == P
        assert rh.hecke_equivalent(P.row_word(), [x for row in theirs[::-1] for x in row])


def single_calls():
    words = random_words(300, 15, 100).tolist()
    sage, ours = alike_in_turns(sage_on(words), each(rows_read, words), read=as_rows)
    compare("hecke_rsk with the rows read, 15 × 100", ours / 30_000, "Sage", sage / 30_000)
    for count, letters, length in ((300, 15, 100), (1, 500, 20_000)):
        words = random_words(count, letters, length).tolist()
        check_against_sage(words)
        times = in_turns(sage_on(words), *(each(rh.rsk, words, kind=kind) for kind in KINDS))
        sage, *ours = (time / (count * length) for time in times)
        for kind, time in zip(KINDS, ours, strict=True):
            compare(f"rsk {kind}, {letters} × {length}", time, "Sage", sage)
    # The oracle is too slow for the long word.
    words = random_words(10, 15, 100).tolist()
    assert all(tuple(T.rows for T in rh.rsk(word)) == oracle.rsk(word) for word in words)
    ours, theirs = in_turns(each(rh.rsk, words), each(oracle.rsk, words), rounds=2)
    compare("rsk DS, 15 × 100", ours / 1000, "oracle", theirs / 1000)


def long_words():
    """Φ and Ψ against our own classical rule, on one word. Each side inserts from the left."""
    for length in (20_000, 150_000, 1_000_000):
        for letters in (65, 128, 129, 300, 700, 1000, 2000, 3500, 5000):
            word = random_words(1, letters, length)[0].tolist()
            new, old = partial(rh.rsk, word, kind="IR"), partial(rh.hecke_rsk, word)
            new_back = partial(rh.rsk_inverse, *new())
            old_back = partial(rh.hecke_rsk_inverse, *old())
            assert list(new_back().word) == list(old_back()) == word
            rounds = 1 if length > 200_000 else 3
            phi, forwards, psi, back = in_turns(new, old, new_back, old_back, rounds=rounds)
            print(
                f"{length:,} letters up to {letters:,}: Φ {duration(phi)}, {phi / forwards:.2f} "
                f"times hecke_rsk; Ψ {duration(psi)}, {psi / back:.2f} times its inverse",
                flush=True,
            )


def without_loops():
    """Calls that take many letters or pairs, against a loop over the call for one."""
    word = random_words(1, 30, 5000)[0].tolist()
    empty = rh.DecreasingTableau([])
    loop = partial(reduce, lambda P, letter: rh.phi(P, letter).tableau, word, empty)
    ours, theirs = alike_in_turns(partial(empty.insert, word), loop)
    compare("P.insert, 30 × 5,000", ours / 5000, "a loop over phi", theirs / 5000)
    words = random_words(8000, 15, 100)
    pairs = list(rh.batch.rsk(words))
    ours, theirs = alike_in_turns(
        lambda: rh.batch.rsk_inverse(pairs, threads=1)[0].tolist(),
        lambda: [list(rh.rsk_inverse(P, Q).word) for P, Q in pairs],
    )
    compare("batch inverse of pairs", ours / words.size, "a loop", theirs / words.size)


def batches():
    words = random_words(64_000, 15, 100)

    def forwards(kind="DS", threads=1, kernel=""):
        os.environ["ROWHECKE_KERNEL"] = kernel
        return shapes(words, kind, threads)

    kernels = _core.kernels()
    times = alike_in_turns(*(partial(forwards, kernel=kernel) for kernel in kernels), read=digest)
    for kernel, time in zip(kernels, times, strict=True):
        compare(f"batch DS, {kernel}", time / words.size, "scalar", times[-1] / words.size)
    for kind in KINDS:
        inverse = partial(rh.batch.rsk_inverse, rh.batch.rsk(words, kind=kind), threads=1)
        assert (inverse()[0] == words).all()
        sage, ours, back = in_turns(sage_on(words[:300].tolist()), partial(forwards, kind), inverse)
        compare(f"batch {kind}", ours / words.size, "Sage", sage / words[:300].size)
        compare(f"batch {kind} inverse", back / words.size, "forwards", ours / words.size)
    one, two = alike_in_turns(forwards, partial(forwards, threads=2), read=digest, rounds=10)
    compare("batch DS, two threads", two / words.size, "one", one / words.size)


def batch_arrays():
    words = random_words(64_000, 15, 100)
    labels = np.broadcast_to(np.arange(100, 0, -1, "u1"), words.shape).copy()
    batch = partial(rh.batch.rsk, words, threads=1)
    works = {
        "uint8 arrays": lambda: batch().arrays(dtype="uint8"),
        "int32 arrays": lambda: batch().arrays(),
        "shapes": lambda: batch().shapes,
        "shapes, with labels": lambda: batch(labels).shapes,
        "shapes, by the classical row rule": lambda: batch(rule="hecke-row").shapes,
    }
    sage, *times = in_turns(sage_on(words[:300].tolist()), *works.values())
    for name, time in zip(works, times, strict=True):
        compare(f"batch DS, {name}", time / words.size, "Sage", sage / words[:300].size)


def against_copying():
    for count, letters, length in ((320_000, 7, 20), (64_000, 15, 100)):
        words = random_words(count, letters, length)
        works = {kind: partial(shapes, words, kind) for kind in KINDS}
        works["hecke_product"] = partial(rh.batch.hecke_product, words, threads=1)
        copy, *times = in_turns(words.copy, *works.values())
        for name, time in zip(works, times, strict=True):
            shown = duration(time / words.size)
            print(f"batch {name}, {letters} × {length}: {shown}; {time / copy:.0f} copies")


def alphabets():
    """The cost of doubling the alphabet, from 8 letters to 4,096."""
    for (count, length), kind in product([(5120, 20), (1024, 100), (256, 1600)], ("DS", "IS")):
        inputs = [random_words(count, 2**power, length) for power in range(3, 13)]
        times = in_turns(*(partial(shapes, words, kind) for words in inputs), seconds=0.02)
        shown = ", ".join(f"{1e9 * time / (count * length):.0f}" for time in times)
        worst = max(larger / smaller for smaller, larger in pairwise(times))
        print(f"batch {kind}, length {length}: {shown} ns; doubling costs at most {worst:.1f}")


def batch_memory():
    for count in sized((250_000, 1_000_000), (100,)):
        make = "import numpy as np\nrng = np.random.default_rng(0)\n"
        make += f"words = rng.integers(1, 16, ({count}, 100), 'u1')"
        extra = (
            in_fresh_process(f"{make}\nbatch = rh.batch.rsk(words)")[1] - in_fresh_process(make)[1]
        )
        print(f"batch memory, {count:,} words: {extra / (100 * count):.2f} times the uint8 input")


def start_up():
    commands = ([sys.executable, "-c", code] for code in ("pass", "import rowhecke"))
    bare, loaded = in_turns(*(partial(subprocess.run, command, check=True) for command in commands))
    print(f"import rowhecke: {loaded * 1e3:.1f} ms in all; bare interpreter {bare * 1e3:.1f} ms")


def run():
    single_calls()
    long_words()
    without_loops()
    batches()
    batch_arrays()
    against_copying()
    alphabets()
    batch_memory()
    start_up()
