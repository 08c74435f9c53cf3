"""Many words or permutations at once, for `rowhecke.batch`.

| file | job |
|---|---|
| `inputs` | puts what the calls accept in the forms that the core reads |
| `insertion` | the insertion of many words, and the way back |
| `monoid` | the 0-Hecke monoid on many words |
| `tally` | counts the values in the rows of arrays |
| `table` | expansions and counts for many permutations |
"""

# Pickles of these, from releases in which this was one file, name this module.
from .insertion import Batch, rsk, rsk_inverse
from .monoid import hecke_product

__all__ = ["Batch", "hecke_product", "rsk", "rsk_inverse"]
