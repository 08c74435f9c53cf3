"""For each job, the largest n at which the median of ten random permutations of S_n takes under ten
seconds of processor time, on one thread: `make bench ONLY=reach`.

For a family that has one member of each size, that member is timed instead. The search starts from
the last known figure, and goes up or down from there. `python benches/run.py reach -- WORD` runs
the jobs with that word in their name.
"""

import random
import signal
import sys
import time
from functools import partial
from math import inf

import rowhecke as rh
from harness import drawn, side_by_side, sized

SECONDS = 10
#: The search goes no higher than this.
LARGEST = sized(inf, 4)
#: The errors that show that a size is out of reach. No tiny size may be.
TOO_LARGE = sized((TimeoutError, rh.LimitError), ())
OPTIONS = {"threads": 1, "memory_limit": 8 * 10**9}


def middle_shape(w):
    """The shape of the reduced tableau of a word that always undoes a middle descent."""
    line, word = list(w), []
    while descents := [i for i in range(1, len(line)) if line[i - 1] > line[i]]:
        word.append(i := descents[len(descents) // 2])
        line[i - 1], line[i] = line[i], line[i - 1]
    return rh.rsk(word, kind="IR").P.shape


JOBS = {
    "one reduced coefficient": (
        43,
        lambda w: rh.stable_grothendieck_coefficient(w, middle_shape(w), **OPTIONS),
    ),
    "stanley": (27, lambda w: rh.stanley(w, **OPTIONS)),
    "G_w to degree l(w) + 1": (
        25,
        lambda w: rh.stable_grothendieck(w, max_degree=rh.Permutation(w).length() + 1, **OPTIONS),
    ),
    "G_w": (24, lambda w: rh.stable_grothendieck(w, **OPTIONS)),
    "size of Inc_w": (32, lambda w: rh.IncreasingTableaux(w).count(**OPTIONS)),
    "grothendieck_to_lascoux": (19, lambda w: rh.grothendieck_to_lascoux(w, **OPTIONS)),
    "reduced bounded pairs": (
        25,
        lambda w: rh.CompatiblePairs(w, reduced=True, bounded=True).count(**OPTIONS),
    ),
    "100 pairs with labels up to n": (
        17,
        lambda w: rh.CompatiblePairs(w, len(w)).sample(100, **OPTIONS),
    ),
}


def random_ranks(w):
    """Five spaces whose dimensions add up to n, from strands whose ends `w` seeds."""
    rng, strands, left = random.Random(str(w)), [], len(w)
    while left:
        first = rng.randrange(5)
        last = min(first + rng.randrange(3), 4, first + left - 1)
        strands.append((first, last))
        left -= last - first + 1
    return [[sum(a <= i and j <= b for a, b in strands) for j in range(i, 5)] for i in range(5)]


JOBS["quivers of five spaces, by total dimension"] = (
    40,
    lambda w: rh.quiver_coefficients(random_ranks(w), **OPTIONS),
)


def partner(w):
    return random.Random(str(w)).sample(w, len(w))


def one_structure_constant(w):
    """In a product of two permutations of a quarter of the longest length, at the permutation that
    their Lehmer codes add up to, which always occurs."""
    rng, n = random.Random(str(w)), len(w)
    codes = [[rng.randrange((n - i + 1) // 2) for i in range(n)] for _ in range(2)]
    u, v, top = map(rh.Permutation.from_code, [*codes, list(map(sum, zip(*codes, strict=True)))])
    return rh.schubert_coefficient(u, v, top, **OPTIONS)


JOBS |= {
    "product of Schubert polynomials": (
        13,
        lambda w: rh.schubert_product(w, partner(w), **OPTIONS),
    ),
    "product of Grothendieck polynomials": (
        12,
        lambda w: rh.schubert_product(w, partner(w), beta=-1, **OPTIONS),
    ),
    "one coefficient of a product of Schubert polynomials": (28, one_structure_constant),
    "equivariant product in cohomology": (
        9,
        lambda w: rh.equivariant_product(w, partner(w), **OPTIONS),
    ),
    "equivariant product in K-theory": (
        8,
        lambda w: rh.equivariant_product(w, partner(w), beta=-1, **OPTIONS),
    ),
}


def list_bumpless(w):
    for _ in rh.BumplessPipeDreams(w, **OPTIONS).chunks(10_000):
        pass


JOBS |= {
    "all bumpless pipe dreams, in chunks": (15, list_bumpless),
    "one bumpless pipe dream": (22, lambda w: rh.BumplessPipeDreams(w, **OPTIONS).sample(1)),
}


def layered(*sizes):
    return side_by_side(map(staircase, sizes))


def staircase(n):
    return list(range(n, 0, -1))


def one_pipe_dream(n, reduced, family=rh.PipeDreams):
    w = layered(n // 10, n // 4, n - n // 10 - n // 4)
    return family(w, reduced=reduced).sample(1, **OPTIONS)


#: The last known size, the step of the search, and the job.
FAMILIES = {
    "family: the square of an n by n rectangle": (
        13,
        1,
        lambda n: rh.grothendieck_product([n] * n, [n] * n, beta=0, **OPTIONS),
    ),
    "family: the square of a staircase": (
        8,
        1,
        lambda n: rh.grothendieck_product(staircase(n), staircase(n), beta=0, **OPTIONS),
    ),
    "family: a staircase less one of half the rows": (
        14,
        1,
        lambda n: rh.stanley(rh.Permutation.from_skew(staircase(n), staircase(n // 2)), **OPTIONS),
    ),
    "family: G_w for n blocks 321": (
        7,
        1,
        lambda n: rh.stable_grothendieck(layered(*[3] * n), **OPTIONS),
    ),
    "family: Hecke words for the longest element, with 10 letters to spare": (
        85,
        5,
        lambda n: rh.HeckeWords(staircase(n), n * (n - 1) // 2 + 10).count(**OPTIONS),
    ),
    "family: a pipe dream of a layered permutation": (
        70,
        2,
        partial(one_pipe_dream, reduced=False),
    ),
    "family: a reduced pipe dream of a layered permutation": (
        76,
        2,
        partial(one_pipe_dream, reduced=True),
    ),
    "family: a reduced bumpless pipe dream of a layered permutation": (
        76,
        2,
        lambda n: one_pipe_dream(n, reduced=True, family=rh.BumplessPipeDreams),
    ),
}


def _out_of_time(*_):
    raise TimeoutError


def is_reached(job, inputs):
    """Whether most of the inputs finish in time, which puts their median below the limit."""
    times, late = [], 0
    while len(times) <= len(inputs) / 2 > late:
        started = time.process_time()
        try:
            signal.setitimer(signal.ITIMER_PROF, SECONDS)
            job(inputs[len(times) + late])
            signal.setitimer(signal.ITIMER_PROF, 0)
            times.append(round(time.process_time() - started, 1))
        except TOO_LARGE:
            signal.setitimer(signal.ITIMER_PROF, 0)
            late += 1
    print(f"    {times}, {late} late", file=sys.stderr, flush=True)
    return len(times) > len(inputs) / 2


def reach(job, inputs_of, n, step):
    n = min(n, LARGEST - 1)
    if is_reached(job, inputs_of(n)):
        while n + step <= LARGEST and is_reached(job, inputs_of(n + step)):
            n += step
        return n
    while not is_reached(job, inputs_of(n - step)):
        n -= step
    return n - step


def run(word=""):
    signal.signal(signal.SIGPROF, _out_of_time)
    searches = {name: (job, partial(drawn, count=10), n, 1) for name, (n, job) in JOBS.items()}
    searches |= {name: (job, lambda n: [n], n, step) for name, (n, step, job) in FAMILIES.items()}
    for name, search in searches.items():
        if word in name:
            print(f"{name}: n = {reach(*search)}", flush=True)
