"""Expansions and polynomials as sums, in any notation."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from .._algebra.expansion import Expansion
from .._algebra.mapping import TermMap
from .._algebra.polynomial import Polynomial
from .._algebra.tensor import TensorExpansion
from .numbers import decimal, with_commas

_MOST_TERMS = 24
_LAST_TERMS = 4


@dataclass(frozen=True)
class Notation:
    #: From a name and its index, written out with commas.
    element: Callable[[str, str], str]
    #: From the number of a variable, and an exponent above 1 or None.
    power: Callable[[int, int | None], str]
    times: str
    minus: str
    tensor: str
    #: Which of a basis's symbols to use: 0 for plain text, 1 for Unicode, 2 for LaTeX.
    alphabet: int = 0


def _factors(value: TermMap[Any], key: Any, notation: Notation) -> list[str]:
    if isinstance(value, TensorExpansion):
        elements = (notation.element("G", with_commas(shape)) for shape in key)
        return [notation.tensor.join(elements)] if key else []
    if isinstance(value, Expansion):
        return [notation.element(value._basis.symbols[notation.alphabet], with_commas(key))]
    powers = enumerate(key, start=1)
    return [notation.power(index, power if power > 1 else None) for index, power in powers if power]


def pieces(value: TermMap[Any], notation: Notation, whole: bool) -> Iterator[str]:
    """The sum, a term at a time. Polynomials start from their leading term."""
    count = len(value)
    order = range(count)[::-1] if isinstance(value, Polynomial) else range(count)
    is_cut = count > _MOST_TERMS and not whole
    runs = [order[: _MOST_TERMS - _LAST_TERMS], order[-_LAST_TERMS:]] if is_cut else [order]
    for run in runs:
        if run is not runs[0]:
            yield " + ..."
        for index in run:
            key, coefficient = value._item(index)
            factors = _factors(value, key, notation)
            if abs(coefficient) != 1 or not factors:
                factors.insert(0, decimal(abs(coefficient)))
            if index == order[0]:
                sign = notation.minus if coefficient < 0 else ""
            else:
                sign = f" {notation.minus} " if coefficient < 0 else " + "
            yield sign + notation.times.join(factors)
    if is_cut:
        yield f" ({count:,} terms)"
    elif not count:
        yield "0"
