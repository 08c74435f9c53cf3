"""Polynomials of any of our alphabets, as lists of named variables and their exponents."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from itertools import compress
from typing import Any

from .. import _core
from .._algebra.double import DoublePolynomial
from .._algebra.polynomial import Polynomial
from .._errors import InvalidInputError

#: A letter and a number, as ("x", 3).
Variable = tuple[str, int]
#: The exponent of each variable that occurs.
Monomial = Mapping[Variable, int]
#: A place of a key is a slot of a tuple, and then a number in the core.
_BYTES_PER_PLACE = 12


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
    sparse = [
        (dict(compress(zip(variables, exponents, strict=True), exponents)), coefficient)
        for exponents, coefficient in terms
    ]
    return polynomial_of({letter for letter, _ in variables}, sparse)


def check_room_for_keys(widths: Iterable[int]) -> None:
    """A key has a place for each variable up to its last, so a short name can stand for much."""
    _core.check_room(_BYTES_PER_PLACE * sum(widths))


def polynomial_of(
    letters: Set[str], terms: Sequence[tuple[Monomial, int]]
) -> Polynomial | DoublePolynomial:
    """The sum of these terms, as a polynomial in the alphabets of these `letters`."""
    if len(letters) > 1 and letters != {"x", "y"}:
        raise InvalidInputError(
            f"the variables are named {' and '.join(sorted(letters))}, but only x and y go together"
        )
    check_room_for_keys(max((number for _, number in powers), default=0) for powers, _ in terms)
    letter = next(iter(letters), "x")
    sums: defaultdict[Any, int] = defaultdict(int)
    for powers, coefficient in terms:
        if "y" in letters:
            sums[_key_in("x", powers), _key_in("y", powers)] += coefficient
        else:
            sums[_key_in(letter, powers)] += coefficient
    return DoublePolynomial(sums) if "y" in letters else Polynomial(sums, alphabet=letter)


def _key_in(letter: str, powers: Monomial) -> tuple[int, ...]:
    found = {number: power for (own, number), power in powers.items() if own == letter}
    key = [0] * max(found, default=0)
    for number, power in found.items():
        key[number - 1] = power
    return tuple(key)
