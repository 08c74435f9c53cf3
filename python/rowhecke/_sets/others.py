"""Pickles of the first release name these classes here. Nothing in the package imports this."""

from .pairs import CompatiblePairs
from .set_valued import SetValuedTableaux
from .words import HeckeWords, ReducedWords

__all__ = ["CompatiblePairs", "HeckeWords", "ReducedWords", "SetValuedTableaux"]
