"""Many words or permutations at once, for `rowhecke.batch`.

| file | job |
|---|---|
| `inputs` | puts what the calls accept in the forms that the core reads |
| `insertion` | the insertion of many words, and the way back |
| `monoid` | the 0-Hecke monoid on many words |
| `tally` | counts the values in the rows of arrays |
| `table` | expansions and counts for many permutations |
"""

import rowhecke


def __getattr__(name: str) -> object:
    """Finds the names in old pickles on request, for the reason that `_sets` gives."""
    if name in ("Batch", "hecke_product", "rsk", "rsk_inverse"):
        return getattr(rowhecke.batch, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
