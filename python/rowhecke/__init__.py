"""Hecke insertion, increasing tableaux, and Stanley, Grothendieck and Schubert expansions.

These are the options that many calls share.

Parameters
----------
beta
    The integer $β$. Each unit of degree above the least carries a factor $β$. At -1 this is the
    K-theory of the paper; 0 gives the Stanley, Schur, Schubert and key versions.
convention
    Which permutation indexes the function. "standard" sums over the tableaux of the inverse, as
    Sage does. "paper" takes the permutation itself, as Huang, Shimozono and Yu do.
max_rows
    Only the shapes with at most so many rows are sought. By default there is no bound.
max_columns
    Only the shapes with at most so many columns are sought. By default there is no bound.
max_degree
    Only the terms up to this degree are sought. The degree of a shape or composition is its size,
    and that of a permutation is its length. By default there is no bound.
kind
    Which bijection: "DS", "IR", "IS" or "DR". The letters say whether $P$ is Decreasing or
    Increasing, and whether $Q$ is Set-valued or Reverse set-valued. "DS" and "IR" use the row rule
    Φ, and "IS" and "DR" use Hecke column insertion.
rule
    By default, the rule of the `kind`. "edelman-greene" insists on a reduced word. "hecke-row"
    tries classical Hecke row insertion for "DS" or "IR", and fails where $Q$ stops being
    set-valued.
french
    If true, the first row is drawn lowest. By default it is drawn highest, as in English notation.
    Sums and growth diagrams look the same in both.

Other Parameters
----------------
threads
    The most threads to use. By default it is `OMP_NUM_THREADS`, or one for each core. Results never
    depend on it.
progress
    Whether to show a progress bar. By default one appears after a second, in a terminal or
    notebook.
memory_limit
    The most bytes that the call may allocate; past that it raises `LimitError`. By default it is a
    share of the memory that is free.

Examples
--------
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
    crowd,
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
    from ._insertion.crystals import CrystalGraph, crystal_graph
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
                "._insertion.crystals",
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
    "CrystalGraph",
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
    "crowd",
    "crystal_graph",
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
