"""Many words or permutations at once, on threads and in vector registers.

Results do not depend on the threads or the kernel. The environment variable `ROWHECKE_KERNEL`
forces a kernel: "avx512", "avx2", "portable" or "scalar". By default it is the first of those that
the processor has. On a processor with AVX2 alone, "avx512" means "avx2".

These are the arguments that the calls share.

Parameters
----------
words
    The words, one to a row. They may also be compatible pairs: a list of them, a set of them, or
    one of its chunks.
where
    An array of bool that keeps the letters, and their labels, at which it is true. One word may
    then serve all its rows, and a place that is dropped may hold anything. By default every letter
    is kept.
permutations
    The permutations, in a list, an iterator or one of the sets; or an array with one in each row.

Examples
--------
>>> rh.batch.rsk([[2, 4, 1, 3, 1], [1, 2]]).shapes.tolist()
[[2, 2, 1], [2, 0, 0]]
"""

from ._batch.insertion import Batch, rsk, rsk_inverse
from ._batch.monoid import hecke_product, hecke_reduce, is_reduced, length
from ._batch.table import Table, pipe_dream_counts, stable_grothendieck, stanley
from ._batch.tally import tally

__all__ = [
    "Batch",
    "Table",
    "hecke_product",
    "hecke_reduce",
    "is_reduced",
    "length",
    "pipe_dream_counts",
    "rsk",
    "rsk_inverse",
    "stable_grothendieck",
    "stanley",
    "tally",
]
