"""Checks input against the definitions, and returns it as tuples."""

import operator
from collections.abc import Iterable, Mapping, Set
from itertools import pairwise
from typing import Any

from .._errors import InvalidInputError, LimitError
from ._tableaux import Cell, Rows, SetRows, Word, corners, is_set_valued, is_strict


def _is_bool(value: Any) -> bool:
    """Python's or NumPy's."""
    return type(value).__name__ in ("bool", "bool_")


def integer(value: Any, name: str) -> int:
    if _is_bool(value) or not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}")
    return operator.index(value)


def number(value: Any, name: str, least: int = 1) -> int:
    result = integer(value, name)
    if result < least:
        raise InvalidInputError(f"{name} is {result}, but it must be at least {least}")
    if result >= 2**31:
        raise LimitError(f"{name} is {result}, above the limit of 2**31 - 1")
    return result


def _sequence(values: Any, name: str) -> list[Any]:
    is_other = isinstance(values, str | bytes | Mapping | Set) or hasattr(values, "one_line")
    if is_other or hasattr(values, "columns") or not isinstance(values, Iterable):
        raise TypeError(f"{name} must be a sequence, not {type(values).__name__}")
    return list(values)


def numbers(values: Any, noun: str = "letter", least: int = 1) -> Word:
    if isinstance(values, str):
        try:
            values = [int(item) for item in (values.split(",") if "," in values else values)]
        except ValueError:
            raise InvalidInputError(f"{values!r} is not digits, or numbers with commas") from None
    items = _sequence(values, "a list of numbers")
    return tuple(number(item, f"{noun} {j}", least) for j, item in enumerate(items, start=1))


def without_fixed_end(line: Iterable[int]) -> Word:
    result = list(line)
    while result and result[-1] == len(result):
        result.pop()
    return tuple(result)


def without_zero_end(parts: Iterable[int]) -> Word:
    result = list(parts)
    while result and result[-1] == 0:
        result.pop()
    return tuple(result)


def permutation(w: Any) -> Word:
    line = numbers(getattr(w, "one_line", w), "entry")
    if sorted(line) != list(range(1, len(line) + 1)):
        raise InvalidInputError(f"{line} is not a permutation")
    return without_fixed_end(line)


def partition(shape: Any) -> Word:
    if isinstance(shape, str) and shape.isdigit() and "0" in shape[1:]:
        raise InvalidInputError(f"the 0 in {shape!r} may be a part, or a digit of one")
    parts = numbers(shape, "part", 0)
    if list(parts) != sorted(parts, reverse=True):
        raise InvalidInputError(f"{parts} is not a partition")
    return without_zero_end(parts)


def one_of(value: Any, name: str, *options: Any) -> None:
    if value not in options:
        raise InvalidInputError(f"{name} must be one of {options}, not {value!r}")


def _rows(tableau: Any) -> list[list[Any]]:
    return [
        _sequence(row, "a row") for row in _sequence(getattr(tableau, "rows", tableau), "a tableau")
    ]


def strict_tableau(tableau: Any, increasing: bool) -> Rows:
    rows = tuple(numbers(row, "entry", 0) for row in _rows(tableau))
    is_rectangle = len(set(map(len, rows))) == 1 and any(0 in row for row in rows)
    if hasattr(tableau, "ndim") or (is_rectangle and not is_strict(rows, increasing)):
        rows = tuple(map(without_zero_end, rows))
        while rows and not rows[-1]:
            rows = rows[:-1]
    if any(0 in row for row in rows) or not is_strict(rows, increasing):
        raise InvalidInputError(
            f"{rows} is not {'an increasing' if increasing else 'a decreasing'} tableau"
        )
    return rows


def set_valued_tableau(tableau: Any, reverse: bool) -> SetRows:
    def entries(cell: Any) -> Word:
        return tuple(sorted(numbers(list(cell) if isinstance(cell, Iterable) else [cell], "entry")))

    rows = tuple(tuple(entries(cell) for cell in row) for row in _rows(tableau))
    if not is_set_valued(rows, reverse):
        raise InvalidInputError(
            f"{rows} is not a {'reverse ' if reverse else ''}set-valued tableau"
        )
    return rows


def corner(rows: Rows, cell: Any) -> Cell:
    found = numbers(_sequence(cell, "a cell"), "coordinate")
    if found not in corners(rows):
        raise InvalidInputError(f"cell {found} is not a corner")
    return found[0], found[1]


def alpha_value(alpha: Any) -> int:
    result = int(alpha) if _is_bool(alpha) else integer(alpha, "alpha")
    one_of(result, "alpha", 0, 1)
    return result


def compatible_pair(word: Any, labels: Any) -> tuple[Word, Word]:
    a = numbers(word)
    i = tuple(range(len(a), 0, -1)) if labels is None else numbers(labels, "label")
    if len(a) != len(i):
        raise InvalidInputError("the word and the labels have different lengths")
    for j, ((a_j, i_j), (a_next, i_next)) in enumerate(pairwise(zip(a, i, strict=True)), start=1):
        if i_j < i_next or (i_j == i_next and a_j >= a_next):
            raise InvalidInputError(f"the pair is not compatible at positions {j} and {j + 1}")
    return a, i
