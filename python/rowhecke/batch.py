"""Many words or permutations at once, on threads and in vector registers.

Words come as a 2-D integer array padded on the right with 0, as a list of words, or as a set of
words or its draws. `where` is an array of bool that keeps a subword of each word. Results do
not depend on the threads or the kernel. The environment variable `ROWHECKE_KERNEL` forces a
kernel: "avx512", "avx2", "portable" or "scalar". By default it is the first of those that the
processor has. On a processor with AVX2 alone, "avx512" means "avx2".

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
