"""For each job, the largest n at which the median of ten random permutations of S_n takes under ten
seconds of processor time, on one thread: `make bench ONLY=reach`.

The search starts from the last known figure, and goes up or down from there.
"""

import random
import signal
import sys
import time

import rowhecke as rh
from harness import drawn

SECONDS = 10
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
    "G_w": (22, lambda w: rh.stable_grothendieck(w, **OPTIONS)),
    "size of Inc_w": (30, lambda w: rh.IncreasingTableaux(w).count(**OPTIONS)),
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


def _out_of_time(*_):
    raise TimeoutError


def is_reached(job, n):
    """Whether six of the ten finish in time, which puts their median below the limit."""
    times, late = [], 0
    for w in drawn(n, 10):
        started = time.process_time()
        try:
            signal.setitimer(signal.ITIMER_PROF, SECONDS)
            job(w)
            signal.setitimer(signal.ITIMER_PROF, 0)
            times.append(round(time.process_time() - started, 1))
        except (TimeoutError, rh.LimitError):
            signal.setitimer(signal.ITIMER_PROF, 0)
            late += 1
        if len(times) == 6 or late == 5:
            break
    print(f"    S{n}: {times}, {late} late", file=sys.stderr, flush=True)
    return late < 5


def run():
    signal.signal(signal.SIGPROF, _out_of_time)
    for name, (n, job) in JOBS.items():
        if is_reached(job, n):
            while is_reached(job, n + 1):
                n += 1
        else:
            n -= 1
            while not is_reached(job, n):
                n -= 1
        print(f"{name}: n = {n}", flush=True)
