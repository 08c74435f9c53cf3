"""Expansions and polynomials as sums, in any notation."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from .._algebra.double import DoublePolynomial
from .._algebra.equivariant import EquivariantExpansion
from .._algebra.expansion import Expansion
from .._algebra.mapping import TermMap
from .._algebra.polynomial import Polynomial
from .._algebra.tensor import TensorExpansion
from .._base.room import joined
from .numbers import decimal, with_commas

_MOST_TERMS = 24
_MOST_TERMS_OF_COEFFICIENT = 8
#: In a sum that is cut short, a coefficient that may have more is shown in the characters.
_MOST_MONOMIALS_TO_EXPAND = 5000


@dataclass(frozen=True)
class Notation:
    #: From a name and its index, written out with commas.
    element: Callable[[str, str], str]
    #: From the letter and the number of a variable, and an exponent above 1 or None.
    power: Callable[[str, int, int | None], str]
    times: str
    minus: str
    tensor: str
    #: Which of a basis's symbols to use: 0 for plain text, 1 for Unicode, 2 for LaTeX.
    alphabet: int = 0


#: The sums that print as a formula.
Formula = TermMap[Any] | EquivariantExpansion
#: A term, as whether it is subtracted, and the factors that are left.
_Term = tuple[bool, list[str]]


def _powers(letter: str, exponents: tuple[int, ...], notation: Notation) -> list[str]:
    return [
        notation.power(letter, index, power if power > 1 else None)
        for index, power in enumerate(exponents, start=1)
        if power
    ]


def _factors(value: TermMap[Any], key: Any, notation: Notation) -> list[str]:
    if isinstance(value, TensorExpansion):
        elements = (notation.element("G", with_commas(shape)) for shape in key)
        return [notation.tensor.join(elements)] if key else []
    if isinstance(value, Expansion):
        return [notation.element(value._basis.symbols[notation.alphabet], with_commas(key))]
    if isinstance(value, DoublePolynomial):
        return _powers("x", key[0], notation) + _powers("y", key[1], notation)
    return _powers(value._form.alphabets, key, notation)


def _term(value: TermMap[Any], index: int, notation: Notation) -> _Term:
    key, coefficient = value._item(index)
    factors = _factors(value, key, notation)
    if abs(coefficient) != 1 or not factors:
        factors.insert(0, decimal(abs(coefficient)))
    return coefficient < 0, factors


def _is_quick_to_expand(in_characters: Polynomial) -> bool:
    """A power e^k has k + 1 terms in the roots. No exponent grows, which gives a second bound."""
    if len(in_characters) > _MOST_MONOMIALS_TO_EXPAND:
        return False
    sizes = (math.prod(power + 1 for power in key) for key in in_characters)
    largest = map(max, zip_longest(*in_characters, fillvalue=0))
    bound = min(sum(sizes), math.prod(power + 1 for power in largest))
    return bound <= _MOST_MONOMIALS_TO_EXPAND


def _equivariant_term(
    value: EquivariantExpansion, index: int, notation: Notation, whole: bool
) -> _Term:
    key, number = value._numbers._item(index)
    element = _factors(value._numbers, key, notation)
    coefficient = value._kept(number)
    if value.beta and (whole or _is_quick_to_expand(coefficient)):
        coefficient = value[key]
    if len(coefficient) > 1:
        most = None if whole else _MOST_TERMS_OF_COEFFICIENT
        return False, [f"({joined(_sum(coefficient, notation, most))})", *element]
    is_subtracted, factors = _term(coefficient, 0, notation)
    return is_subtracted, element if factors == ["1"] else factors + element


def _sum(value: Formula, notation: Notation, most: int | None) -> Iterator[str]:
    """If there are over `most` terms, the first few and the last few stand for all."""
    count = len(value)
    order = range(count)[::-1] if isinstance(value, Polynomial | DoublePolynomial) else range(count)
    runs = [order]
    if most is not None and count > most:
        last = most // 6
        runs = [order[: most - last], order[-last:]]
    for run in runs:
        if run is not runs[0]:
            yield " + ..."
        for index in run:
            if isinstance(value, EquivariantExpansion):
                is_subtracted, factors = _equivariant_term(value, index, notation, most is None)
            else:
                is_subtracted, factors = _term(value, index, notation)
            if index == order[0]:
                sign = notation.minus if is_subtracted else ""
            else:
                sign = f" {notation.minus} " if is_subtracted else " + "
            yield sign + notation.times.join(factors)
    if len(runs) > 1:
        yield f" ({count:,} terms)"
    elif not count:
        yield "0"


def pieces(value: Formula, notation: Notation, whole: bool) -> Iterator[str]:
    """The sum, a term at a time. Polynomials start from their leading term."""
    return _sum(value, notation, None if whole else _MOST_TERMS)
