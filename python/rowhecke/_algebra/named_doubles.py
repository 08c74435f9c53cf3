"""The polynomials in two alphabets, and their products."""

from typing import SupportsIndex

from .. import _core
from .._base.types import PermutationLike
from .._core import Options, read_integer, read_permutation
from .double import DoublePolynomial
from .equivariant import EquivariantExpansion, check_has_characters, in_characters, in_roots
from .mapping import MONOMIALS
from .polynomial import Polynomial


def double_schubert_polynomial(
    w: PermutationLike,
    *,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> DoublePolynomial:
    """The double Schubert polynomial $𝔖_w(x; y)$.

    It sums over the reduced pipe dreams of `w`, with a factor $x_i - y_j$ for each cross $(i, j)$.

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
    >>> rh.double_schubert_polynomial("132")
    x1 + x2 - y1 - y2
    """
    options = Options(threads, progress, memory_limit)
    terms, x_places = _core.double_polynomial(read_permutation(w), None, options)
    return DoublePolynomial._of(MONOMIALS, terms, 0, True, None, _core.TermForm.of_pairs(x_places))


def double_grothendieck_polynomial(
    w: PermutationLike,
    *,
    beta: SupportsIndex = -1,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> DoublePolynomial:
    """The double Grothendieck polynomial $𝔊_w(x; y)$.

    It sums over the pipe dreams of `w`, with a factor $x_i + y_j + βx_i y_j$ for each cross
    $(i, j)$, and a factor $β$ for each cross beyond the length of `w`. At `beta=0` this is the
    double Schubert polynomial with the sign of every $y$ changed.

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
    >>> rh.double_grothendieck_polynomial("21")
    -x1*y1 + x1 + y1
    """
    beta = read_integer(beta, "beta")
    options = Options(threads, progress, memory_limit)
    terms, x_places = _core.double_polynomial(read_permutation(w), beta, options)
    form = _core.TermForm.of_pairs(x_places)
    return DoublePolynomial._of(MONOMIALS, terms, beta, True, beta, form)


def equivariant_product(
    u: PermutationLike,
    v: PermutationLike,
    *,
    beta: SupportsIndex = 0,
    n: SupportsIndex | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> EquivariantExpansion:
    """The product of two double Schubert polynomials, or of two double Grothendieck polynomials.

    Parameters
    ----------
    u, v
        The permutations of the two factors.
    beta
        0 for double Schubert polynomials, or 1 or -1 for double Grothendieck polynomials. `beta` is
        0 by default, and not -1 as in `grothendieck_polynomial`.
    n
        Only the permutations of $S_n$ are sought, which gives the equivariant cohomology or
        K-theory of the flag variety. By default there is no bound.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The product in the same polynomials, with coefficients in the simple roots.

    Examples
    --------
    >>> rh.equivariant_product("21", "21")
    a1*S[2,1] + S[3,1,2]
    >>> rh.equivariant_product("21", "21", beta=1)
    a1*Groth[2,1] + (a1 + 1)*Groth[3,1,2]
    """
    beta = _core.equivariant_beta(beta)
    options = Options(threads, progress, memory_limit)
    store = _core.equivariant_product(u, v, n, beta, options)
    return EquivariantExpansion._of(store, beta, options)


def equivariant_coefficient(
    u: PermutationLike,
    v: PermutationLike,
    w: PermutationLike,
    *,
    beta: SupportsIndex = 0,
    characters: bool = False,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Polynomial:
    """The coefficient of `w` in `equivariant_product(u, v)`, found without the others.

    If `v` is `w`, the coefficient is the restriction of `u` to the fixed point `w`.

    Parameters
    ----------
    u, v
        The permutations of the two factors.
    w
        The permutation of the term.
    beta
        0 for double Schubert polynomials, or 1 or -1 for double Grothendieck polynomials. `beta` is
        0 by default, and not -1 as in `grothendieck_polynomial`.
    characters
        If true, the result is in the characters $e_i = 1 + βa_i$, which only K-theory has.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    A polynomial in the simple roots $a_i$, or in the characters. It is 0 if there is no such term.

    Examples
    --------
    >>> rh.equivariant_coefficient("132", "321", "321")
    a1 + a2
    """
    beta = _core.equivariant_beta(beta)
    options = Options(threads, progress, memory_limit)
    if characters not in (True, False):
        raise TypeError(f"characters must be True or False, not {characters!r}")
    if characters:
        check_has_characters(beta)
    kept = _core.equivariant_coefficient(u, v, w, beta, options)
    return in_characters(kept, beta) if characters else in_roots(kept, beta, options)
