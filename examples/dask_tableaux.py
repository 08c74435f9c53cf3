"""Spreads your own function over the tableaux of one large permutation.

Give the address of a Dask scheduler, or nothing to start a cluster on this machine.
"""

import sys
from collections import Counter

import numpy as np
from dask.distributed import Client

import rowhecke as rh

W = [9, 11, 13, 5, 3, 1, 2, 14, 12, 10, 7, 4, 8, 6]
TASKS = 16


def diagonal_sums(chunk):
    """Your function, on an array indexed by tableau, row and column."""
    return np.trace(chunk, axis1=1, axis2=2)


def tally(tableaux, start, stop):
    counts = Counter()
    for chunk in tableaux.chunks(10_000, start=start, stop=stop, threads=1):
        counts.update(diagonal_sums(chunk).tolist())
    return counts


if __name__ == "__main__":
    # The set travels as its parameters, and each task jumps straight to its own ranks.
    tableaux = rh.IncreasingTableaux(W)
    count = tableaux.count()
    cuts = [count * task // TASKS for task in range(TASKS + 1)]
    local = {"n_workers": 2, "host": "127.0.0.1", "dashboard_address": None}
    with Client(sys.argv[1]) if sys.argv[1:] else Client(**local) as client:
        futures = [client.submit(tally, tableaux, *cuts[task : task + 2]) for task in range(TASKS)]
        counts = sum(client.gather(futures), Counter())
    print(f"{counts.total()} tableaux, by the sum of the diagonal: {sorted(counts.items())}")
