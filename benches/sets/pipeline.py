"""Whole jobs, from a set through batches to a table.

Most times are given in units of K: the time of `batch.rsk(array).shapes` on the same words, as
ready bytes. K is measured on this checkout, or on an earlier one under
`make bench-revision REVISION=<commit> BENCHMARK=pipeline`.
"""

from collections import Counter

import numpy as np

import rowhecke as rh
from harness import (
    alike_in_turns,
    compare,
    duration,
    exhaust,
    import_sage,
    in_fresh_process,
    in_turns,
    sized,
)
from rowhecke import batch
from sides import Side

SHAPES = "lambda words: rh.batch.rsk(words).shapes"
MILLION = sized(10**6, 100)


def seconds_for_each_word(side, members):
    """K, on the first million of `members`, which is the source of a set."""
    chunk = next(eval(members).chunks(MILLION, dtype="uint8"))
    words = chunk[0] if isinstance(chunk, tuple) else chunk
    setup = (
        f"x = np.frombuffer(bytes.fromhex({words.tobytes().hex()!r}), 'u1').reshape{words.shape}"
    )
    work = "rh.batch.rsk(x, threads=1).shapes"
    side.ask(setup, work)
    return min(float(side.ask(None, work)) for _ in range(sized(5, 1))) / len(words)


def in_units(work, seconds, count, unit):
    print(f"{work}: {duration(seconds / count)} each; {seconds / count / unit:.2f} K", flush=True)


def chunks(side):
    for members in (
        "rh.HeckeWords('654321', 17)",
        "rh.ReducedWords('7654321')",
        "rh.CompatiblePairs('35142', 7)",
        "rh.Permutations(11)",
    ):
        unit = seconds_for_each_word(side, members)
        count = min(eval(members).count(), 10 * MILLION)
        for dtype in ("uint8", "int32"):

            def listed(members=members, dtype=dtype, count=count):
                return exhaust(eval(members).chunks(10**5, stop=count, dtype=dtype, threads=1))

            in_units(f"chunks of {members[3:]}, {dtype}", *in_turns(listed), count, unit)


def tally(side):
    members = f"rh.Words(7, 20).draws({MILLION}, seed=0)"
    shapes = batch.rsk(eval(members)).shapes

    def by_numpy():
        rows, counts = np.unique(shapes, axis=0, return_counts=True)
        keys = (tuple(filter(None, row)) for row in rows.tolist())
        return dict(zip(keys, counts.tolist(), strict=True))

    ours, theirs = alike_in_turns(lambda: batch.tally(shapes, threads=1), by_numpy, rounds=3)
    compare("tally of a million shapes", ours, "numpy.unique", theirs)
    in_units("the same", ours, MILLION, seconds_for_each_word(side, members))


def censuses(side):
    for members in (
        f"rh.Words(7, 20).draws({100 * MILLION}, seed=0)",
        sized("rh.HeckeWords('654321', 17)", "rh.HeckeWords('4321', 7)"),
        f"rh.Words(15, 100).draws({10 * MILLION}, seed=0)",
    ):
        unit = seconds_for_each_word(side, members)
        job = f"rh.census({members}, {SHAPES}, chunked=True, threads={{}}).histogram"
        (one, peak), (two, _) = (
            min(in_fresh_process(job.format(threads)) for _ in range(sized(2, 1)))
            for threads in (1, 2)
        )
        in_units(f"census of {members[3:]}", one, eval(members).count(), unit)
        print(f"    {duration(one)}; peak {peak / 1e6:.0f} MB; two threads gain {one / two:.2f}")


def monoid():
    staircase = rh.PipeDream([(i, j) for i in range(1, 8) for j in range(1, 9 - i)]).pair().word
    mask = np.random.default_rng(0).random((2 * MILLION, len(staircase))) < 0.5
    whole = np.tile(np.array(staircase, "uint8"), (len(mask), 1))
    ours, theirs = in_turns(
        lambda: batch.hecke_product(staircase, where=mask, threads=1),
        lambda: batch.hecke_product(whole, threads=1),
    )
    print(f"products of 2 million pipe dreams of S8: {ours / theirs:.2f} times the whole words")
    for letters, length in [(7, 20), (15, 100), (100, 400)]:
        words = next(rh.Words(letters, length).draws(10**9, seed=0).chunks(20 * MILLION // length))
        words = words.astype("uint8")
        calls = (batch.hecke_product, batch.hecke_reduce, batch.is_reduced)
        product, reduce, test = in_turns(*(lambda f=f, x=words: f(x, threads=1) for f in calls))
        print(
            f"{letters} × {length}: hecke_reduce {reduce / product:.2f} and is_reduced "
            f"{test / product:.2f} times hecke_product"
        )


def saved_arrays():
    for letters, length in [(7, 20), (15, 100)]:
        live = batch.rsk(rh.Words(letters, length).draws(10 * MILLION // length, seed=0), threads=1)
        for dtype in ("uint8", "int32"):
            arrays = live.arrays(dtype=dtype)
            ours, theirs = alike_in_turns(
                lambda x=arrays: batch.rsk_inverse(x, kind="DS", threads=1),
                lambda x=live: batch.rsk_inverse(x, threads=1),
                read=lambda found: found[0].tobytes(),
            )
            print(
                f"{letters} × {length}, from {dtype} arrays: {ours / theirs:.2f} times a live batch"
            )


def against_sage():
    import_sage()
    from sage.combinat.rsk import RSK
    from sage.combinat.words.words import Words

    length = sized(8, 3)

    def shapes(words):
        return batch.rsk(words, kind="IR", rule="hecke-row").shapes

    def in_sage():
        tableaux = (RSK(list(word), insertion=RSK.rules.Hecke)[0] for word in Words(5, length))
        return Counter(tuple(map(len, P)) for P in tableaux)

    ours, theirs = alike_in_turns(
        lambda: rh.census(rh.Words(5, length), shapes, chunked=True, threads=1).histogram,
        in_sage,
        read=dict,
        rounds=1,
    )
    compare("the shapes of all 390,625 words of 8 letters up to 5", ours, "Sage", theirs)


def run(earlier=""):
    side = Side(earlier)
    chunks(side)
    tally(side)
    censuses(side)
    side.close()
    monoid()
    saved_arrays()
    against_sage()
