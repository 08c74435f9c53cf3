"""Expansions, by listing tableaux or by linear algebra on polynomials."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from .._errors import InvalidInputError
from ._input import integer, number, numbers, one_of, partition, permutation
from ._monoid import inverse, length
from ._polynomials import (
    Terms,
    collect,
    grothendieck_polynomial,
    lascoux_polynomial,
    stable_grothendieck_polynomial,
)
from ._polynomials import multiply as times
from ._sets import CompatiblePairs, IncreasingTableaux
from ._tableaux import Numbers, Word, shape_of, weight


def within(terms: Terms, max_rows: Any, max_columns: Any, max_degree: Any) -> Terms:
    for name, most, measure in (
        ("max_rows", max_rows, len),
        ("max_columns", max_columns, lambda shape: max(shape, default=0)),
        ("max_degree", max_degree, sum),
    ):
        if most is not None:
            most = number(most, name, 0)
            terms = {shape: c for shape, c in terms.items() if measure(shape) <= most}
    return terms


def stable_grothendieck(
    w: Numbers,
    *,
    beta: int = -1,
    convention: str = "standard",
    max_rows: int | None = None,
    max_columns: int | None = None,
    max_degree: int | None = None,
) -> Terms:
    """The shapes of the increasing tableaux for the inverse of `w`, or for `w` as in the paper.

    Returns
    -------
    The coefficients by shape.

    Examples
    --------
    >>> oracle.stable_grothendieck("31524")
    {(2, 2): 1, (3, 1): 1, (3, 2): -1}
    """
    one_of(convention, "convention", "standard", "paper")
    w, beta = permutation(w), integer(beta, "beta")
    shapes = map(shape_of, IncreasingTableaux(w if convention == "paper" else inverse(w)))
    terms = collect((shape, beta ** (sum(shape) - length(w))) for shape in shapes)
    return within(terms, max_rows, max_columns, max_degree)


def stable_grothendieck_coefficient(
    w: Numbers, shape: Numbers, *, beta: int = -1, convention: str = "standard"
) -> int:
    """One coefficient, looked up in the whole expansion.

    Returns
    -------
    The coefficient of `shape` in $G_w$.

    Examples
    --------
    >>> oracle.stable_grothendieck_coefficient("31524", [3, 2])
    -1
    """
    return stable_grothendieck(w, beta=beta, convention=convention).get(partition(shape), 0)


def stanley(
    w: Numbers,
    *,
    convention: str = "standard",
    max_rows: int | None = None,
    max_columns: int | None = None,
) -> Terms:
    """The stable Grothendieck function at $β = 0$.

    Returns
    -------
    The coefficients by shape.

    Examples
    --------
    >>> oracle.stanley("31524")
    {(2, 2): 1, (3, 1): 1}
    """
    return stable_grothendieck(
        w, beta=0, convention=convention, max_rows=max_rows, max_columns=max_columns
    )


def solve(f: Terms, leading: Callable[[Word], Word], element: Callable[[Word], Terms]) -> Terms:
    """`f` in a basis, by taking away one element after another.

    Of the terms of least degree, take the last in reverse lexicographic order. In every basis here,
    each monomial is that term of exactly one element, whose key is `leading(exponents)`.
    """
    f, found = collect(f.items()), {}
    while f:
        exponents = max(f, key=lambda key: (-sum(key), len(key), key[::-1]))
        key = leading(exponents)
        found[key] = f[exponents]
        f = collect([*f.items(), *times({(): -f[exponents]}, element(key)).items()])
    return dict(sorted(found.items()))


@cache
def _stable(shape: Word, n: int, beta: int) -> Terms:
    return stable_grothendieck_polynomial(shape, n, beta=beta)


def in_stable(f: Terms, n: int, beta: int) -> Terms:
    """A symmetric polynomial in `n` variables, in the G_λ."""

    def shape_of_leading(exponents: Word) -> Word:
        if len(exponents) not in (0, n) or list(exponents) != sorted(exponents):
            raise InvalidInputError("the polynomial is not symmetric")
        return partition(exponents[::-1])

    return solve(f, shape_of_leading, lambda shape: _stable(shape, n, beta))


def grothendieck_product(
    lam: Numbers,
    mu: Numbers,
    *,
    beta: int = -1,
    max_rows: int | None = None,
    max_columns: int | None = None,
    max_degree: int | None = None,
) -> Terms:
    """$G_λ G_μ$, by multiplying the two as polynomials.

    No term has more rows than both factors together, so that many variables are enough.

    Returns
    -------
    The coefficients by shape.

    Examples
    --------
    >>> oracle.grothendieck_product([1], [1])
    {(1, 1): 1, (2,): 1, (2, 1): -1}
    """
    lam, mu, beta = partition(lam), partition(mu), integer(beta, "beta")
    n = len(lam) + len(mu)
    terms = in_stable(times(_stable(lam, n, beta), _stable(mu, n, beta)), n, beta)
    return within(terms, max_rows, max_columns, max_degree)


def littlewood_richardson(lam: Numbers, mu: Numbers, nu: Numbers, *, beta: int = -1) -> int:
    """One coefficient, looked up in the whole product.

    Returns
    -------
    The coefficient of $G_ν$ in $G_λ G_μ$.

    Examples
    --------
    >>> oracle.littlewood_richardson([1], [1], [2, 1])
    -1
    """
    return grothendieck_product(lam, mu, beta=beta).get(partition(nu), 0)


def multiply(
    e: Mapping[Any, int], f: Mapping[Any, int], *, beta: int = -1, **bounds: int | None
) -> Terms:
    """The product of two sums of $G_λ$, a pair of terms at a time.

    Parameters
    ----------
    e, f
        The two sums, as coefficients by shape.
    bounds
        `max_rows`, `max_columns` and `max_degree`, as for `grothendieck_product`.

    Returns
    -------
    The coefficients by shape.

    Examples
    --------
    >>> oracle.multiply({(1,): 2}, {(): 1, (1,): 1}, max_rows=1)
    {(1,): 2, (2,): 2}
    """
    return collect(
        (nu, a * b * c)
        for lam, a in e.items()
        for mu, b in f.items()
        for nu, c in grothendieck_product(lam, mu, beta=beta, **bounds).items()
    )


def to_lascoux(f: Terms, *, beta: int = -1) -> Terms:
    """A polynomial in Lascoux polynomials.

    Among the lowest terms of the polynomial of $α$, $x^α$ is last in reverse lexicographic order.

    Returns
    -------
    The coefficients by composition.

    Examples
    --------
    >>> oracle.to_lascoux({(0, 1): 1})
    {(0, 1): 1, (1,): -1, (1, 1): 1}
    """
    return solve(f, lambda alpha: alpha, lambda alpha: lascoux_polynomial(alpha, beta=beta))


def grothendieck_to_lascoux(w: Numbers, *, beta: int = -1) -> Terms:
    """The Grothendieck polynomial of `w`, solved for in Lascoux polynomials.

    Returns
    -------
    The coefficients by composition.

    Examples
    --------
    >>> oracle.grothendieck_to_lascoux("2143")
    {(1, 0, 1): 1, (2,): 1, (2, 0, 1): -1}
    """
    return to_lascoux(grothendieck_polynomial(w, beta=beta), beta=beta)


def lascoux_times_stable(alpha: Numbers, w: Numbers, *, beta: int = -1) -> Terms:
    """The Lascoux polynomial of `alpha` times $G_w$, solved for in Lascoux polynomials.

    Parameters
    ----------
    alpha
        A weak composition.

    Returns
    -------
    The coefficients by composition.

    Examples
    --------
    >>> oracle.lascoux_times_stable([1, 0], "21")
    {(1, 1): 1, (2,): 1, (2, 1): -1}
    """
    alpha, w, beta = numbers(alpha, "part", 0), permutation(w), integer(beta, "beta")
    pairs = CompatiblePairs(inverse(w), len(alpha))
    stable = collect((weight(labels), beta ** (len(labels) - length(w))) for _, labels in pairs)
    return to_lascoux(times(lascoux_polynomial(alpha, beta=beta), stable), beta=beta)
