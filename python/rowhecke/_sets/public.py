"""The sets that the package exports. Constructors take the default options."""

from .bumpless import BumplessPipeDreams
from .fillings import IncreasingFillings
from .lascoux import LascouxProductTableaux
from .pairs import CompatiblePairs
from .permutations import Permutations
from .pipe_dreams import PipeDreams
from .set_valued import SetValuedTableaux
from .tableaux import DecreasingTableaux, IncreasingTableaux
from .words import HeckeWords, ReducedWords, Words

__all__ = [
    "BumplessPipeDreams",
    "CompatiblePairs",
    "DecreasingTableaux",
    "HeckeWords",
    "IncreasingFillings",
    "IncreasingTableaux",
    "LascouxProductTableaux",
    "Permutations",
    "PipeDreams",
    "ReducedWords",
    "SetValuedTableaux",
    "Words",
]
