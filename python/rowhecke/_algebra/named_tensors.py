"""The coproduct, and quiver coefficients."""

from collections.abc import Iterable
from typing import SupportsIndex

from .. import _core
from .._base.types import Numbers, ShapeLike
from .._core import Options, read_integer
from .tensor import TensorExpansion


def grothendieck_coproduct(
    nu: ShapeLike,
    *,
    beta: SupportsIndex = -1,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> TensorExpansion:
    """$G_ν$ in two sets of variables, as a sum of $G_λ$ in the first times $G_μ$ in the second.

    `beta` is -1 by default.

    Parameters
    ----------
    nu
        The shape $ν$. The text "21" is the shape (2, 1) here, not a permutation.
    beta, threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The coefficients by pair of shapes $(λ, μ)$.

    Examples
    --------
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
    """The class of the locus where maps $E_0 → ⋯ → E_n$ have given ranks, by Buch's formula.

    `beta` is -1 by default.

    Parameters
    ----------
    ranks
        A triangle of ranks. Row $i$, from 0, lists the ranks from $E_i$ to $E_i, …, E_n$. In text,
        a slash ends a row.
    beta, threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The quiver coefficients. The key $(μ_1, …, μ_n)$ stands for the product of the
    $G_{μ_i}(E_i - E_{i-1})$.

    Raises
    ------
    InvalidInputError
        If no maps can have these ranks.

    Examples
    --------
    >>> rh.quiver_coefficients([[2, 1, 0], [3, 1], [2]])
    G[1,1] ⊗ G[2,1] + G[2,1] ⊗ G[2] - G[2,1] ⊗ G[2,1]
    """
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    terms, arrows = _core.quiver_coefficients(ranks, beta, options)
    return TensorExpansion._with_factors(terms, beta, arrows)
