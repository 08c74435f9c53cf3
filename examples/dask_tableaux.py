"""Spreads your own function over the tableaux of one large permutation.

Give the address of a Dask scheduler, or nothing to start a cluster on this machine.
"""

import sys

import numpy as np
from dask.distributed import Client

import rowhecke as rh

W = [9, 11, 13, 5, 3, 1, 2, 14, 12, 10, 7, 4, 8, 6]


def diagonal_sums(chunk):
    """Your function, on an array indexed by tableau, row and column."""
    return np.trace(chunk, axis1=1, axis2=2)


if __name__ == "__main__":
    tableaux = rh.IncreasingTableaux(W)
    local = {"n_workers": 2, "host": "127.0.0.1", "dashboard_address": None}
    with Client(sys.argv[1]) if sys.argv[1:] else Client(**local) as client:
        result = rh.census(tableaux, diagonal_sums, chunked=True, executor=client)
    print(f"{tableaux.count()} tableaux, by the sum of the diagonal: {result.histogram}")
