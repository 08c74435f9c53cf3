"""Takes every reduced word of the longest element of S_n through Φ and back, on a Dask cluster.

Give n, which is 7 by default, and then the address of a scheduler if the cluster is not to be
started on this machine.
"""

import sys
import time

import dask
from dask.distributed import Client

import rowhecke as rh


def shape_and_return(words):
    """For each word: its shape, and whether undoing the insertion gives the word back."""
    batch = rh.batch.rsk(words)
    found, _ = rh.batch.rsk_inverse(batch)
    return batch.shapes, (found == words).all(axis=1)


if __name__ == "__main__":
    n = int(sys.argv[1]) if sys.argv[1:] else 7
    words = rh.ReducedWords(rh.Permutation.longest(n))
    local = {"threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    # By default Dask's workers hand freed memory back at once, and must fetch it for each chunk.
    dask.config.set({"distributed.nanny.pre-spawn-environ.MALLOC_TRIM_THRESHOLD_": None})
    started = time.perf_counter()
    with Client(sys.argv[2]) if sys.argv[2:] else Client(**local) as client:
        result = rh.census(words, shape_and_return, chunked=True, executor=client)
    for (shape, has_come_back), count in result.histogram.items():
        verb = "come" if has_come_back else "FAIL to come"
        print(f"{count:,} words have the shape {shape} and {verb} back")
    print(f"{time.perf_counter() - started:.1f} s, with the start of the cluster")
