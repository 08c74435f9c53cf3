"""The kernels of a batch, and the Hecke monoid on many places.

The baseline for the kernels is `scalar`, or an earlier commit's own choice of kernel under
`make bench-revision REVISION=<commit> BENCHMARK=core`.
"""

import numpy as np

import rowhecke as rh
from harness import compare, duration, in_turns, sized
from rowhecke import _core
from sides import Side, race

SHAPES = "rh.batch.rsk(x, threads=1).shapes"
#: For each job: the number of words, the largest letter, the length, and the work.
JOBS = [
    (10**6, 7, 20, SHAPES),
    (200_000, 15, 100, SHAPES),
    (20_000, 31, 400, SHAPES),
    (2048, 63, 1600, SHAPES),
    (200_000, 15, 100, "rh.batch.rsk(x, threads=1).arrays(dtype='uint8')"),
    (200_000, 15, 100, "rh.batch.rsk_inverse(b, threads=1)"),
    (200_000, 15, 100, "rh.batch.rsk(x, kind='IS', threads=1).shapes"),
    (200_000, 15, 100, "rh.batch.rsk(x, kind='DR', threads=1).shapes"),
    *((count, 7, 20, SHAPES) for count in (10, 100, 256, 257)),
    *((count, 15, 100, SHAPES) for count in (10, 100, 256, 257)),
]


def kernels(earlier):
    names = [name for name in _core.kernels() if name != "scalar"]
    baseline = Side(earlier) if earlier else Side(ROWHECKE_KERNEL="scalar")
    sides = [baseline, *(Side(ROWHECKE_KERNEL=name) for name in names)]
    for count, letters, length, work in JOBS:
        setup = f"x = words({count}, {letters}, {length}, 'u1'); b = rh.batch.rsk(x, threads=1)"
        theirs, *ours = race(sides, setup, work)
        ratios = (f"{name} {theirs / time:.2f}" for name, time in zip(names, ours, strict=True))
        each = duration(ours[0] / count)
        print(f"{count:,} of {letters} × {length}, {work}: {each} each; {', '.join(ratios)}")
    for side in sides:
        side.close()


def demazure():
    rng = np.random.default_rng(0)
    for n in sized((100, 1000, 8000, 10**6), (100,)):
        u, v = (rh.Permutation(rng.permutation(n) + 1) for _ in range(2))
        small = rh.Permutation("321")
        floats = rng.random(n)
        ours, left, right, theirs = in_turns(
            lambda u=u, v=v: u.demazure(v),
            lambda v=v, small=small: small.demazure(v),
            lambda u=u, small=small: u.demazure(small),
            lambda floats=floats: np.argsort(floats, kind="stable"),
        )
        compare(f"demazure in S{n}", ours, "a stable argsort", theirs)
        print(f"    with 321 on the left {duration(left)}, and on the right {duration(right)}")


def long_word():
    word = np.random.default_rng(0).integers(1, 10_000, sized(2 * 10**8, 100), dtype="uint16")
    (ours,) = in_turns(lambda: rh.hecke_product(word), rounds=3)
    print(f"hecke_product of 200 million letters up to 9,999: {duration(ours)}")


def run(earlier=""):
    kernels(earlier)
    demazure()
    long_word()
