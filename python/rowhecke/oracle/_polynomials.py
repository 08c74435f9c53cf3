"""Polynomials as dicts from exponents, by divided differences and by listing tableaux."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from itertools import combinations, zip_longest
from typing import Any

from ._input import integer, number, numbers, partition, permutation, without_zero_end
from ._sets import SetValuedTableaux
from ._tableaux import Numbers, Word, weight

Terms = dict[Word, int]
"""Non-zero coefficients, by a tuple: exponents, a shape, a composition or a permutation."""


def collect(terms: Iterable[tuple[Iterable[int], int]]) -> Terms:
    total: Terms = {}
    for exponents, coefficient in terms:
        key = without_zero_end(exponents)
        total[key] = total.get(key, 0) + coefficient
    return {key: total[key] for key in sorted(total) if total[key]}


def multiply(f: Terms, g: Terms) -> Terms:
    return collect(
        (map(sum, zip_longest(a, b, fillvalue=0)), c * d)
        for a, c in f.items()
        for b, d in g.items()
    )


def _x(i: int) -> Word:
    return (0,) * (i - 1) + (1,)


def _swapped(items: Word, i: int) -> Word:
    padded = (*items, *[0] * (i + 1 - len(items)))
    return (*padded[: i - 1], padded[i], padded[i - 1], *padded[i + 1 :])


def divided_difference(f: Mapping[Any, int], i: int) -> Terms:
    """$(f - s_i f) / (x_i - x_{i+1})$, by long division.

    Returns
    -------
    The coefficients, by tuple of exponents.

    Examples
    --------
    >>> oracle.divided_difference({(2,): 1}, 1)
    {(0, 1): 1, (1,): 1}
    """
    i = number(i, "i", 1)
    remainder = collect([*f.items(), *((_swapped(key, i), -c) for key, c in f.items())])
    quotient = []
    while remainder:
        leading = max(remainder)
        c = remainder.pop(leading)
        term = [*leading, *[0] * (i + 1 - len(leading))]
        term[i - 1] -= 1
        quotient.append((tuple(term), c))
        term[i] += 1
        lower = without_zero_end(term)
        if total := remainder.pop(lower, 0) + c:
            remainder[lower] = total
    return collect(quotient)


def demazure(f: Terms, i: int, *, beta: int = -1) -> Terms:
    """The divided difference of $x_i (1 + βx_{i+1}) f$.

    Returns
    -------
    The coefficients, by tuple of exponents.

    Examples
    --------
    >>> oracle.demazure({(1,): 1}, 1)
    {(0, 1): 1, (1,): 1, (1, 1): -1}
    """
    i = number(i, "i", 1)
    factor = multiply({_x(i): 1}, {(): 1, _x(i + 1): integer(beta, "beta")})
    return divided_difference(multiply(factor, f), i)


def _first_ascent(items: Word) -> int | None:
    return next((i for i in range(1, len(items)) if items[i - 1] < items[i]), None)


@cache
def _grothendieck(w: Word, beta: int) -> Terms:
    if (i := _first_ascent(w)) is None:
        return collect([(range(len(w) - 1, 0, -1), 1)])
    return divided_difference(
        multiply({(): 1, _x(i + 1): beta}, _grothendieck(_swapped(w, i), beta)), i
    )


@cache
def _lascoux(alpha: Word, beta: int) -> Terms:
    if (i := _first_ascent(alpha)) is None:
        return collect([(alpha, 1)])
    return demazure(_lascoux(_swapped(alpha, i), beta), i, beta=beta)


def lascoux_atom(alpha: Word, beta: int) -> Terms:
    if (i := _first_ascent(alpha)) is None:
        return collect([(alpha, 1)])
    before = lascoux_atom(_swapped(alpha, i), beta)
    return collect([*demazure(before, i, beta=beta).items(), *multiply({(): -1}, before).items()])


def glide(alpha: Word, beta: int) -> Terms:
    flags = [i for i, part in enumerate(alpha, 1) for _ in range(part)]

    def entries_from(j: int, least: int) -> Iterator[Word]:
        """The entries of the sets from number j on, in each way that they can be chosen."""
        if j == len(flags):
            yield ()
            return
        is_strict = flags[j + 1 :] and flags[j] < flags[j + 1]
        for size in range(1, flags[j] + 1):
            for chosen in combinations(range(least, flags[j] + 1), size):
                for rest in entries_from(j + 1, chosen[-1] + 1 if is_strict else chosen[-1]):
                    yield (*chosen, *rest)

    return collect((weight(row), beta ** (len(row) - len(flags))) for row in entries_from(0, 1))


def permuted(f: Mapping[Any, int], w: Numbers) -> Terms:
    """Each $x_i$ becomes $x_{w(i)}$.

    Returns
    -------
    The coefficients, by tuple of exponents.

    Examples
    --------
    >>> oracle.permuted({(2, 1): 1}, "231")
    {(0, 2, 1): 1}
    """
    image = dict(enumerate(permutation(w), 1))
    return collect(
        (weight(image.get(i, i) for i, power in enumerate(key, 1) for _ in range(power)), c)
        for key, c in f.items()
    )


def grothendieck_polynomial(w: Numbers, *, beta: int = -1) -> Terms:
    """The Grothendieck polynomial, by divided differences from the longest element.

    Returns
    -------
    The coefficients, by tuple of exponents.

    Examples
    --------
    >>> oracle.grothendieck_polynomial("132")
    {(0, 1): 1, (1,): 1, (1, 1): -1}
    """
    return dict(_grothendieck(permutation(w), integer(beta, "beta")))


def schubert_polynomial(w: Numbers) -> Terms:
    """The Grothendieck polynomial at $β = 0$.

    Returns
    -------
    The coefficients, by tuple of exponents.

    Examples
    --------
    >>> oracle.schubert_polynomial("312")
    {(2,): 1}
    """
    return grothendieck_polynomial(w, beta=0)


def lascoux_polynomial(alpha: Numbers, *, beta: int = -1) -> Terms:
    """The Lascoux polynomial, by divided differences from a monomial.

    Parameters
    ----------
    alpha
        A weak composition.

    Returns
    -------
    The coefficients, by tuple of exponents.

    Examples
    --------
    >>> oracle.lascoux_polynomial([0, 1])
    {(0, 1): 1, (1,): 1, (1, 1): -1}
    """
    return dict(_lascoux(numbers(alpha, "part", 0), integer(beta, "beta")))


def key_polynomial(alpha: Numbers) -> Terms:
    """The Lascoux polynomial at $β = 0$.

    Parameters
    ----------
    alpha
        A weak composition.

    Returns
    -------
    The coefficients, by tuple of exponents.

    Examples
    --------
    >>> oracle.key_polynomial([0, 2])
    {(0, 2): 1, (1, 1): 1, (2,): 1}
    """
    return lascoux_polynomial(alpha, beta=0)


def stable_grothendieck_polynomial(shape: Numbers, n: int, *, beta: int = -1) -> Terms:
    """The generating function of set-valued tableaux.

    Parameters
    ----------
    n
        The number of variables.

    Returns
    -------
    The coefficients, by tuple of exponents.

    Examples
    --------
    >>> oracle.stable_grothendieck_polynomial([1], 2)
    {(0, 1): 1, (1,): 1, (1, 1): -1}
    """
    shape, beta = partition(shape), integer(beta, "beta")
    tableaux = SetValuedTableaux(shape, n, semistandard=beta == 0)
    weights = (weight(entry for row in T for cell in row for entry in cell) for T in tableaux)
    return collect((exponents, beta ** (sum(exponents) - sum(shape))) for exponents in weights)


def schur_polynomial(shape: Numbers, n: int) -> Terms:
    """The generating function of semistandard tableaux.

    Parameters
    ----------
    n
        The number of variables.

    Returns
    -------
    The coefficients, by tuple of exponents.

    Examples
    --------
    >>> oracle.schur_polynomial([2, 1], 2)
    {(1, 2): 1, (2, 1): 1}
    """
    return stable_grothendieck_polynomial(shape, n, beta=0)
