"""The functions that return an expansion, or one of its coefficients, beside those in Rust."""

from typing import SupportsIndex

from .. import _core
from .._base.seeds import random_key
from .._base.types import CompositionLike, Convention, PermutationLike, ShapeLike
from .._base.warn import doubt_shape
from .._core import Options, read_integer, read_permutation
from .expansion import Expansion

_LASCOUX = _core.Basis("lascoux")
_SCHUBERT, _GROTHENDIECK_POLYNOMIAL = map(_core.Basis, ("schubert", "grothendieck-polynomial"))


def stable_grothendieck_coefficient(
    w: PermutationLike,
    shape: ShapeLike,
    *,
    beta: SupportsIndex = -1,
    convention: Convention = "standard",
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> int:
    """The coefficient of $G_λ$ in `stable_grothendieck(w)`, found without the others.

    `beta` is -1 by default.

    Parameters
    ----------
    w
        The permutation. The text "21" is a permutation here, not a shape.
    shape
        The shape $λ$ of the term. The text "21" is the shape (2, 1) here, not a permutation.
    beta, convention, threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The coefficient, which is 0 if there is no such term.

    Examples
    --------
    >>> rh.stable_grothendieck_coefficient("31524", [3, 2])
    -1
    """
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    indexed = _core.indexed(w, convention)
    doubt_shape(shape, indexed)
    return _core.stable_coefficient(indexed, shape, beta, options)


def grothendieck_to_lascoux(
    w: PermutationLike,
    *,
    beta: SupportsIndex = -1,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Expansion:
    """The Grothendieck polynomial of `w` in Lascoux polynomials, by Shimozono and Yu's rule.

    Each increasing tableau for the inverse of `w` adds the polynomial of the weight of its left
    key, times `beta` for each cell beyond the length of `w`.

    `beta` is -1 by default.

    Parameters
    ----------
    w
        The permutation.
    beta, threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The coefficients by composition, in the basis "lascoux".

    Examples
    --------
    >>> rh.grothendieck_to_lascoux("2143")
    L[1,0,1] + L[2] - L[2,0,1]
    """
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    terms = _core.grothendieck_to_lascoux(read_permutation(w), beta, options)
    return Expansion._of(_LASCOUX, terms, beta)


def lascoux_times_stable(
    alpha: CompositionLike,
    w: PermutationLike,
    *,
    beta: SupportsIndex = -1,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Expansion:
    """A Lascoux polynomial times $G_w$, in Lascoux polynomials, by Orelowitz and Yu's rule.

    `beta` is -1 by default.

    Parameters
    ----------
    alpha
        The composition of the Lascoux polynomial. $G_w$ is taken in `len(alpha)` variables, so
        trailing zeros matter. The text "21" is the composition (2, 1) here, not a permutation.
    w
        The permutation of $G_w$.
    beta, threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The coefficients by composition, in the basis "lascoux".

    Examples
    --------
    >>> rh.lascoux_times_stable([1, 0], "21")
    L[1,1] + L[2] - L[2,1]
    """
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    terms = _core.lascoux_times_stable(alpha, read_permutation(w), beta, options)
    return Expansion._of(_LASCOUX, terms, beta)


def schubert_product(
    u: PermutationLike,
    v: PermutationLike,
    *,
    beta: SupportsIndex = 0,
    n: SupportsIndex | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Expansion:
    """The product of two Schubert polynomials, or at another `beta` Grothendieck polynomials.

    `beta` is 0 by default, and not -1 as in `grothendieck_polynomial`.

    Parameters
    ----------
    u, v
        The permutations of the two factors.
    beta
        See `help(rowhecke)`.
    n
        Only the permutations of $S_n$ are sought, which gives the cohomology of the flag variety,
        or at `beta=-1` its K-theory. By default there is no bound.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The coefficients by permutation, in the basis "schubert", or "grothendieck-polynomial" if `beta`
    is not 0.

    Examples
    --------
    >>> rh.schubert_product("132", "21")
    S[2,3,1] + S[3,1,2]
    >>> rh.schubert_product("132", "132", beta=-1)
    Groth[1,4,2,3] + Groth[2,3,1] - Groth[2,4,1,3]
    >>> rh.schubert_product("132", "132", beta=-1, n=3)
    Groth[2,3,1]
    """
    beta, options = read_integer(beta, "beta"), Options(threads, progress, memory_limit)
    terms = _core.schubert_product(u, v, n, beta, options)
    return Expansion._of(_GROTHENDIECK_POLYNOMIAL if beta else _SCHUBERT, terms, beta)


def schubert_coefficient(
    u: PermutationLike,
    v: PermutationLike,
    w: PermutationLike,
    *,
    beta: SupportsIndex = 0,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> int:
    """The coefficient of `w` in `schubert_product(u, v)`, found without the others.

    `beta` is 0 by default, and not -1 as in `grothendieck_polynomial`.

    Parameters
    ----------
    u, v
        The permutations of the two factors.
    w
        The permutation of the term.
    beta, threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The coefficient, which is 0 if there is no such term.

    Examples
    --------
    >>> rh.schubert_coefficient("132", "21", "321", beta=-1)
    -1
    """
    return _core.schubert_coefficient(u, v, w, beta, Options(threads, progress, memory_limit))


def schubert_coefficient_vanishes(
    u: PermutationLike,
    v: PermutationLike,
    w: PermutationLike,
    *,
    seed: SupportsIndex | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> bool:
    """Whether `schubert_coefficient(u, v, w)` is 0, by a random test in polynomial time.

    Parameters
    ----------
    u, v
        The permutations of the two factors.
    w
        The permutation of the term.
    seed
        Any integer; the same seed repeats the test. By default each call makes a fresh test.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    True if the coefficient is 0. False is certain, and True is wrong with a chance under $2^{-64}$.

    Examples
    --------
    >>> [rh.schubert_coefficient_vanishes("132", "132", w) for w in ("231", "312")]
    [False, True]
    """
    options = _core.Options(threads, progress, memory_limit)
    return _core.schubert_coefficient_vanishes(u, v, w, random_key(seed), options)
