"""The named polynomials, indexed as in Sage and the literature."""

from typing import SupportsIndex

from .. import _core
from .._base.types import CompositionLike, PermutationLike, ShapeLike
from .._core import Options, read_integer, read_permutation
from .mapping import MONOMIALS
from .polynomial import Polynomial


def grothendieck_polynomial(
    w: PermutationLike,
    *,
    beta: SupportsIndex = -1,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Polynomial:
    """The Grothendieck polynomial $𝔊_w$, indexed as in Sage.

    It is $x_1^{n-1} x_2^{n-2} ⋯$ for the longest element of $S_n$. Undoing a descent $i$ multiplies
    by $1 + βx_{i+1}$, and then takes the divided difference at $i$.

    `beta` is -1 by default.

    Parameters
    ----------
    w
        The permutation.
    beta, threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The polynomial, in monomials.

    Examples
    --------
    >>> rh.grothendieck_polynomial("132")
    -x1*x2 + x1 + x2
    """
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    terms = _core.grothendieck_polynomial(read_permutation(w), beta, options)
    return Polynomial._of(MONOMIALS, terms, beta, True, beta)


def schubert_polynomial(
    w: PermutationLike,
    *,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Polynomial:
    """The Schubert polynomial $𝔖_w$, which is the Grothendieck polynomial at `beta=0`.

    Parameters
    ----------
    w
        The permutation.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The polynomial, in monomials.

    Examples
    --------
    >>> rh.schubert_polynomial("312")
    x1^2
    """
    options = Options(threads, progress, memory_limit)
    return Polynomial._of(
        MONOMIALS, _core.grothendieck_polynomial(read_permutation(w), 0, options), 0
    )


def lascoux_polynomial(
    alpha: CompositionLike,
    *,
    beta: SupportsIndex = -1,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Polynomial:
    """The Lascoux polynomial $𝔏_α$.

    It is $x^α$ if $α$ weakly decreases. Moving a larger part from place $i$ to $i + 1$ multiplies
    by $x_i (1 + βx_{i+1})$, and then takes the divided difference at $i$.

    `beta` is -1 by default.

    Parameters
    ----------
    alpha
        The weak composition $α$. The text "21" is the composition (2, 1) here, not a permutation.
    beta, threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The polynomial, in monomials.

    Examples
    --------
    >>> rh.lascoux_polynomial([0, 2])
    -x1^2*x2 + x1^2 - x1*x2^2 + x1*x2 + x2^2
    """
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    terms = _core.lascoux_polynomial(alpha, beta, options)
    return Polynomial._of(MONOMIALS, terms, beta, True, beta)


def key_polynomial(
    alpha: CompositionLike,
    *,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Polynomial:
    """The key polynomial, or Demazure character: the Lascoux polynomial at `beta=0`.

    Parameters
    ----------
    alpha
        The weak composition. The text "21" is the composition (2, 1) here, not a permutation.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The polynomial, in monomials.

    Examples
    --------
    >>> rh.key_polynomial([0, 2])
    x1^2 + x1*x2 + x2^2
    """
    options = Options(threads, progress, memory_limit)
    return Polynomial._of(MONOMIALS, _core.lascoux_polynomial(alpha, 0, options), 0)


def stable_grothendieck_polynomial(
    shape: ShapeLike,
    n: SupportsIndex,
    *,
    beta: SupportsIndex = -1,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Polynomial:
    """$G_λ$ in $n$ variables: a sum over the set-valued tableaux with entries up to $n$.

    Each tableau adds the monomial of its weight, times `beta` for each entry beyond one to a cell.

    `beta` is -1 by default.

    Parameters
    ----------
    shape
        The shape $λ$. The text "21" is the shape (2, 1) here, not a permutation.
    n
        The number of variables.
    beta, threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    A symmetric polynomial in $x_1, …, x_n$, which is 0 if the shape has more than $n$ rows.

    Examples
    --------
    >>> rh.stable_grothendieck_polynomial([1], 2)
    -x1*x2 + x1 + x2
    """
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    terms = _core.stable_polynomial(shape, read_integer(n, "n", 0), beta, options)
    return Polynomial._of(MONOMIALS, terms, beta, True, beta)


def schur_polynomial(
    shape: ShapeLike,
    n: SupportsIndex,
    *,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Polynomial:
    """The Schur polynomial $s_λ$: a sum over the semistandard tableaux with entries up to $n$.

    Parameters
    ----------
    shape
        The shape $λ$. The text "21" is the shape (2, 1) here, not a permutation.
    n
        The number of variables.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    A symmetric polynomial in $x_1, …, x_n$, which is 0 if the shape has more than $n$ rows.

    Examples
    --------
    >>> rh.schur_polynomial([2, 1], 2)
    x1^2*x2 + x1*x2^2
    """
    options = Options(threads, progress, memory_limit)
    return Polynomial._of(
        MONOMIALS, _core.stable_polynomial(shape, read_integer(n, "n", 0), 0, options), 0
    )
