"""Polynomials of any of our alphabets, as lists of named variables and their exponents."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from .._algebra.double import DoublePolynomial
from .._algebra.polynomial import Polynomial
from .._errors import InvalidInputError

#: A letter and a number, as ("x", 3).
Variable = tuple[str, int]


def _numbered(letter: str, count: int) -> list[str]:
    return [f"{letter}{number}" for number in range(1, count + 1)]


def _padded(exponents: tuple[int, ...], count: int) -> tuple[int, ...]:
    return exponents + (0,) * (count - len(exponents))


def flat_terms(
    f: Polynomial | DoublePolynomial, least: int = 1
) -> tuple[list[str], Iterator[tuple[tuple[int, ...], int]]]:
    """The names of the variables, and the terms with an exponent for each name.

    There are `least` variables or more, and as many y as x, so that of two such rings one lies in
    the other.
    """
    if isinstance(f, Polynomial):
        count = max(least, f._terms.width())
        return _numbered(f.alphabet, count), ((_padded(key, count), c) for key, c in f.items())
    count = max(least, *f._widths())
    terms = ((_padded(x, count) + _padded(y, count), c) for (x, y), c in f.items())
    return _numbered("x", count) + _numbered("y", count), terms


def polynomial_in(
    variables: Sequence[Variable], terms: Iterable[tuple[Sequence[int], int]]
) -> Polynomial | DoublePolynomial:
    """The polynomial whose terms have an exponent for each of these variables."""
    letters = {letter for letter, _ in variables}

    def key_in(letter: str, exponents: Sequence[int]) -> tuple[int, ...]:
        powers = zip(variables, exponents, strict=True)
        found = {number: power for (own, number), power in powers if power and own == letter}
        return tuple(found.get(number, 0) for number in range(1, max(found, default=0) + 1))

    if "y" in letters and letters <= {"x", "y"}:
        pairs: dict[Any, int] = {(key_in("x", key), key_in("y", key)): c for key, c in terms}
        return DoublePolynomial(pairs)
    if len(letters) > 1:
        raise InvalidInputError(
            f"the variables are named {' and '.join(sorted(letters))}, but only x and y go together"
        )
    letter = next(iter(letters), "x")
    return Polynomial({key_in(letter, key): c for key, c in terms}, alphabet=letter)
