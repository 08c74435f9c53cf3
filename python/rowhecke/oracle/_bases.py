"""Changes of basis and products of Schubert polynomials, all by way of monomials."""

from collections.abc import Mapping
from typing import Any

from .._errors import InvalidInputError
from ._dual import dual_in_schur, dual_polynomial, schur_in_dual
from ._expansions import in_stable, solve, within
from ._input import integer, number, one_of, partition, permutation, without_fixed_end
from ._monoid import hecke_product, inverse, length
from ._polynomials import (
    Terms,
    collect,
    glide,
    grothendieck_polynomial,
    lascoux_atom,
    lascoux_polynomial,
    multiply,
    stable_grothendieck_polynomial,
)
from ._tableaux import Numbers, Word

_SYMMETRIC, _BY_PERMUTATIONS = ("schur", "grothendieck"), ("schubert", "grothendieck-polynomial")
_BY_COMPOSITIONS = ("key", "lascoux", "atom", "lascoux-atom", "slide", "glide", "monomial")
_DUAL = "dual-grothendieck"
_BASES = (*_SYMMETRIC, _DUAL, *_BY_PERMUTATIONS, *_BY_COMPOSITIONS)
_AT_BETA_0 = ("schur", "schubert", "key", "atom", "slide")


def _with_code(code: Word) -> Word:
    values = list(range(1, len(code) + max(code, default=0) + 1))
    return without_fixed_end([*(values.pop(entry) for entry in code), *values])


def _in_grothendieck_polynomials(f: Terms, beta: int) -> Terms:
    return solve(f, _with_code, lambda w: grothendieck_polynomial(w, beta=beta))


def schubert_product(u: Numbers, v: Numbers, *, beta: int = 0, n: int | None = None) -> Terms:
    """The two polynomials multiplied out, and solved for in the same basis.

    Parameters
    ----------
    n
        Only the permutations of $S_n$ are sought. By default there is no bound.

    Returns
    -------
    The coefficients by permutation.

    Examples
    --------
    >>> oracle.schubert_product("132", "21", beta=-1)
    {(2, 3, 1): 1, (3, 1, 2): 1, (3, 2, 1): -1}
    """
    product = multiply(grothendieck_polynomial(u, beta=beta), grothendieck_polynomial(v, beta=beta))
    terms = _in_grothendieck_polynomials(product, integer(beta, "beta"))
    return {w: c for w, c in terms.items() if n is None or len(w) <= number(n, "n", 0)}


def schubert_coefficient(u: Numbers, v: Numbers, w: Numbers, *, beta: int = 0) -> int:
    """One coefficient, looked up in the whole product.

    Returns
    -------
    The coefficient of `w` in the product of `u` and `v`.

    Examples
    --------
    >>> oracle.schubert_coefficient("132", "21", "312")
    1
    """
    return schubert_product(u, v, beta=beta).get(permutation(w), 0)


def schubert_coefficient_vanishes(u: Numbers, v: Numbers, w: Numbers) -> bool:
    """Whether `schubert_coefficient` is 0 at $β = 0$.

    Returns
    -------
    True if the coefficient is 0.

    Examples
    --------
    >>> oracle.schubert_coefficient_vanishes("132", "132", "312")
    True
    """
    return schubert_coefficient(u, v, w) == 0


def _element(basis: str, key: Any, beta: int, n: int) -> Terms:
    if basis == _DUAL:
        return dual_polynomial(key, n, beta)
    if basis in _SYMMETRIC:
        return stable_grothendieck_polynomial(key, n, beta=beta)
    if basis in _BY_PERMUTATIONS:
        return grothendieck_polynomial(key, beta=beta)
    if basis in ("key", "lascoux"):
        return lascoux_polynomial(key, beta=beta)
    if basis in ("atom", "lascoux-atom"):
        return lascoux_atom(key, beta)
    return glide(key, beta) if basis in ("slide", "glide") else {key: 1}


def to_basis(
    f: Mapping[Any, int],
    basis: str,
    *,
    beta: int = -1,
    max_rows: int | None = None,
    max_degree: int | None = None,
    source: str = "monomial",
    source_beta: int = -1,
) -> Terms:
    """A sum in the basis `source` as one in `basis`.

    A symmetric function is taken in `max_rows` variables, or else in `max_degree` of them. The
    $g_λ$ go to and from Schur functions by determinants, which needs no variables.

    Parameters
    ----------
    f
        The coefficients by key of the basis `source`.
    basis, source
        The names of the new and the old basis.
    beta, source_beta
        The $β$ of the new and the old basis. A basis such as "schur" is at 0 instead.

    Returns
    -------
    The coefficients by key of the new basis.

    Examples
    --------
    >>> oracle.to_basis({(0, 1): 1}, "schubert")
    {(1, 3, 2): 1, (2, 1): -1}
    >>> oracle.to_basis({(1,): 1}, "schur", max_degree=2, source="grothendieck")
    {(1,): 1, (1, 1): -1}
    """
    one_of(basis, "basis", *_BASES)
    one_of(source, "source", *_BASES)
    beta, source_beta = (
        0 if name in _AT_BETA_0 else integer(value, "beta")
        for name, value in ((basis, beta), (source, source_beta))
    )
    if basis == _DUAL and beta == 0 and source in _SYMMETRIC and source_beta != 0:
        basis = "schur"
    if source == _DUAL and basis in (*_SYMMETRIC, _DUAL):
        sums = ((c, dual_in_schur(partition(lam), source_beta)) for lam, c in f.items())
        f = collect((mu, c * count) for c, own in sums for mu, count in own.items())
        if basis == "schur":
            return within(f, max_rows, None, max_degree)
        source, source_beta = "schur", 0
    if basis == _DUAL:
        if source not in _SYMMETRIC:
            f = to_basis(f, "schur", max_rows=max_rows, source=source, source_beta=source_beta)
        elif source_beta != 0:
            raise InvalidInputError("the coefficients are infinite sums")
        return within(schur_in_dual(dict(f), beta), max_rows, None, max_degree)
    n: Any = max_degree if max_rows is None else max_rows
    if source in (*_SYMMETRIC, _DUAL) and n is None:
        raise InvalidInputError("the sum is infinite; give max_rows or max_degree")
    parts = (multiply({(): c}, _element(source, key, source_beta, n)) for key, c in f.items())
    polynomial = collect(term for part in parts for term in part.items())
    if basis in _SYMMETRIC:
        if source not in _SYMMETRIC:
            n = max(max_rows or 0, *map(len, polynomial), 0)
        terms = in_stable(polynomial, n, beta)
        terms = {
            shape: c for shape, c in terms.items() if max_rows is None or len(shape) <= max_rows
        }
    elif basis in _BY_PERMUTATIONS:
        terms = _in_grothendieck_polynomials(polynomial, beta)
    else:
        terms = solve(
            polynomial, lambda alpha: alpha, lambda alpha: _element(basis, alpha, beta, n)
        )
    degree = length if basis in _BY_PERMUTATIONS else sum
    return {key: c for key, c in terms.items() if max_degree is None or degree(key) <= max_degree}


def from_skew(outer: Numbers, inner: Numbers) -> Word:
    """The inverse of the product of the letters $k + j - i$ in the cells $(i, j)$, for $k$ rows.

    Returns
    -------
    The permutation of the skew shape.

    Examples
    --------
    >>> oracle.from_skew([3, 2], [1])
    (3, 1, 5, 2, 4)
    """
    big, small = (
        {(i, j) for i, part in enumerate(partition(shape), 1) for j in range(1, part + 1)}
        for shape in (outer, inner)
    )
    if not small <= big:
        raise InvalidInputError("the inner shape does not fit")
    return inverse(hecke_product([len(partition(outer)) + j - i for i, j in sorted(big - small)]))
