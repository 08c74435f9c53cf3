"""The coproduct, and quiver coefficients."""

from collections.abc import Iterable
from typing import SupportsIndex

from .. import _core
from .._base.types import Numbers
from .._core import Options, read_integer
from .tensor import TensorExpansion


def grothendieck_coproduct(
    nu: Numbers,
    *,
    beta: SupportsIndex = -1,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> TensorExpansion:
    """G_nu in two sets of variables, as a sum of G_λ in the first times G_μ in the second.

    `beta` is -1 by default. The text "21" is the shape (2, 1) here, not a permutation.

    >>> rh.grothendieck_coproduct([1])
    G[] ⊗ G[1] + G[1] ⊗ G[] - G[1] ⊗ G[1]
    """
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    return TensorExpansion._with_factors(_core.grothendieck_coproduct(nu, beta, options), beta, 2)


def quiver_coefficients(
    ranks: Iterable[Numbers] | str,
    *,
    beta: SupportsIndex = -1,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> TensorExpansion:
    """The class of the locus where maps E_0 → ... → E_n have given ranks, by Buch's formula.

    Row i of `ranks` lists the ranks from E_i to E_i, ..., E_n; as text, a slash ends a row. The key
    (μ_1, ..., μ_n) stands for the product of the G_μ_i(E_i - E_(i-1)).

    `beta` is -1 by default.

    >>> rh.quiver_coefficients([[2, 1, 0], [3, 1], [2]])
    G[1,1] ⊗ G[2,1] + G[2,1] ⊗ G[2] - G[2,1] ⊗ G[2,1]
    """
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    terms, arrows = _core.quiver_coefficients(ranks, beta, options)
    return TensorExpansion._with_factors(terms, beta, arrows)
