"""Tests a statement on all of S_9, on several processes.

The statement is Billey and Pawlowski's: F_w has at most two tableaux only if the same holds for
every pattern in w. Dropping one entry at a time is enough.
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from functools import cache

import rowhecke as rh


@cache
def has_few_tableaux(line):
    return rh.IncreasingTableaux(line, reduced=True).count() <= 2


def is_counterexample(w):
    line = w.one_line
    patterns = (tuple(x - (x > dropped) for x in line if x != dropped) for dropped in line)
    return has_few_tableaux.__wrapped__(line) and not all(map(has_few_tableaux, patterns))


if __name__ == "__main__":
    with ProcessPoolExecutor() as pool:
        result = rh.census(
            int(sys.argv[1]) if sys.argv[1:] else 9, is_counterexample, executor=pool
        )
    print(f"{result.total} counterexamples" + f", the first {result.witness}" * bool(result.total))
