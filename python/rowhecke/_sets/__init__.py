"""The lazy sets. Constructors take the default `threads`, `progress` and `memory_limit`."""

from .others import CompatiblePairs, HeckeWords, ReducedWords, SetValuedTableaux
from .tableaux import DecreasingTableaux, IncreasingTableaux

__all__ = [
    "CompatiblePairs",
    "DecreasingTableaux",
    "HeckeWords",
    "IncreasingTableaux",
    "ReducedWords",
    "SetValuedTableaux",
]
