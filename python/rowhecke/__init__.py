"""Hecke insertion, increasing tableaux, and Stanley, Grothendieck and Schubert expansions.

>>> import rowhecke as rh
>>> rh.rsk([2, 4, 1, 3, 1], [3, 3, 2, 2, 1]).P
DecreasingTableau([[4, 2], [3, 1], [1]])
>>> rh.stable_grothendieck("31524")
G[2,2] + G[3,1] - G[3,2]
"""

from ._core import VERSION as __version__  # noqa: F401
from ._core import (
    BumplessPipeDream,
    CompatiblePair,
    DecreasingTableau,
    IncreasingTableau,
    Permutation,
    PipeDream,
    ReverseSetValuedTableau,
    SetValuedTableau,
    SkewIncreasingTableau,
    bruhat_interval,
    evacuate,
    grothendieck_product,
    hecke_equivalent,
    hecke_insert,
    hecke_product,
    hecke_reduce,
    hecke_reverse_insert,
    hecke_rsk,
    hecke_rsk_inverse,
    is_reduced,
    littlewood_richardson,
    phi,
    psi,
    rsk,
    rsk_inverse,
    stable_grothendieck,
    stanley,
    trace_phi,
    trace_psi,
)
from ._errors import InvalidInputError, LimitError, RowHeckeError

# Old pickles name modules that have since moved.
__path__.append(f"{__path__[0]}/_moved")

# Importing `typing` for this flag would take longer than importing the package.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import batch, oracle
    from ._algebra.double import DoublePolynomial
    from ._algebra.equivariant import EquivariantExpansion
    from ._algebra.expansion import Expansion
    from ._algebra.named_doubles import (
        double_grothendieck_polynomial,
        double_schubert_polynomial,
        equivariant_coefficient,
        equivariant_product,
    )
    from ._algebra.named_expansions import (
        grothendieck_to_lascoux,
        lascoux_times_stable,
        schubert_coefficient,
        schubert_coefficient_vanishes,
        schubert_product,
        stable_grothendieck_coefficient,
    )
    from ._algebra.named_polynomials import (
        grothendieck_polynomial,
        key_polynomial,
        lascoux_polynomial,
        schubert_polynomial,
        schur_polynomial,
        stable_grothendieck_polynomial,
    )
    from ._algebra.named_tensors import grothendieck_coproduct, quiver_coefficients
    from ._algebra.polynomial import Polynomial
    from ._algebra.tensor import TensorExpansion
    from ._census.driver import census
    from ._census.result import Census
    from ._insertion.growth import GrowthDiagram, growth_diagram
    from ._insertion.knuth import KKnuthClasses, k_knuth_equivalent
    from ._interop.sage import from_sage
    from ._interop.sympy import from_sympy
    from ._sets.public import (
        BumplessPipeDreams,
        CompatiblePairs,
        DecreasingTableaux,
        HeckeWords,
        IncreasingFillings,
        IncreasingTableaux,
        LascouxProductTableaux,
        Permutations,
        PipeDreams,
        ReducedWords,
        SetValuedTableaux,
        Words,
    )
    from ._storage import from_json
else:

    def __getattr__(name: str) -> object:
        """Import the parts written in Python when they are first used."""
        from importlib import import_module

        if name in ("batch", "oracle"):
            return import_module(f".{name}", __name__)
        if name in __all__:
            for module in (
                "._algebra.named_expansions",
                "._algebra.named_polynomials",
                "._sets.public",
                "._algebra.named_tensors",
                "._algebra.named_doubles",
                "._insertion.growth",
                "._insertion.knuth",
                "._storage",
                "._census.driver",
                "._interop.sage",
                "._interop.sympy",
            ):
                if found := getattr(import_module(module, __name__), name, None):
                    globals()[name] = found
                    return found
        raise AttributeError(f"module 'rowhecke' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]


del TYPE_CHECKING

__all__ = [
    "BumplessPipeDream",
    "BumplessPipeDreams",
    "Census",
    "CompatiblePair",
    "CompatiblePairs",
    "DecreasingTableau",
    "DecreasingTableaux",
    "DoublePolynomial",
    "EquivariantExpansion",
    "Expansion",
    "GrowthDiagram",
    "HeckeWords",
    "IncreasingFillings",
    "IncreasingTableau",
    "IncreasingTableaux",
    "InvalidInputError",
    "KKnuthClasses",
    "LascouxProductTableaux",
    "LimitError",
    "Permutation",
    "Permutations",
    "PipeDream",
    "PipeDreams",
    "Polynomial",
    "ReducedWords",
    "ReverseSetValuedTableau",
    "RowHeckeError",
    "SetValuedTableau",
    "SetValuedTableaux",
    "SkewIncreasingTableau",
    "TensorExpansion",
    "Words",
    "batch",
    "bruhat_interval",
    "census",
    "double_grothendieck_polynomial",
    "double_schubert_polynomial",
    "equivariant_coefficient",
    "equivariant_product",
    "evacuate",
    "from_json",
    "from_sage",
    "from_sympy",
    "grothendieck_coproduct",
    "grothendieck_polynomial",
    "grothendieck_product",
    "grothendieck_to_lascoux",
    "growth_diagram",
    "hecke_equivalent",
    "hecke_insert",
    "hecke_product",
    "hecke_reduce",
    "hecke_reverse_insert",
    "hecke_rsk",
    "hecke_rsk_inverse",
    "is_reduced",
    "k_knuth_equivalent",
    "key_polynomial",
    "lascoux_polynomial",
    "lascoux_times_stable",
    "littlewood_richardson",
    "oracle",
    "phi",
    "psi",
    "quiver_coefficients",
    "rsk",
    "rsk_inverse",
    "schubert_coefficient",
    "schubert_coefficient_vanishes",
    "schubert_polynomial",
    "schubert_product",
    "schur_polynomial",
    "stable_grothendieck",
    "stable_grothendieck_coefficient",
    "stable_grothendieck_polynomial",
    "stanley",
    "trace_phi",
    "trace_psi",
]
