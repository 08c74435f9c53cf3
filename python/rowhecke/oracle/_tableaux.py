"""Tableaux as tuples of rows."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any, TypeVar

Numbers = Iterable[int] | str
"""Integers in a list or tuple; or text, such as "2,4,1" or "241"."""
RowsLike = Iterable[Iterable[Any]] | Any
"""The rows of a tableau from the top, as lists or tuples; or a tableau of rowhecke."""
Word = tuple[int, ...]
Rows = tuple[Word, ...]
"""The rows of a tableau or matrix, as a tuple of tuples of integers."""
SetRows = tuple[tuple[Word, ...], ...]
"""The rows of a set-valued tableau, in which each cell is a sorted tuple."""
Cell = tuple[int, int]
Entry = TypeVar("Entry")


def frozen(rows: Iterable[Iterable[Entry]]) -> tuple[tuple[Entry, ...], ...]:
    """As tuples, without empty rows."""
    return tuple(row for row in map(tuple, rows) if row)


def shape_of(rows: Sequence[Sequence[Entry]]) -> Word:
    return tuple(len(row) for row in rows)


def transpose(rows: Sequence[Sequence[Entry]]) -> tuple[tuple[Entry, ...], ...]:
    width = len(rows[0]) if rows else 0
    return tuple(tuple(row[c] for row in rows if c < len(row)) for c in range(width))


def negated(rows: Iterable[Iterable[int]]) -> Rows:
    """The tableau with the order on letters reversed."""
    return frozen((-entry for entry in row) for row in rows)


def row_word(rows: Rows) -> Word:
    return tuple(entry for row in reversed(rows) for entry in row)


def corners(rows: Sequence[Sequence[Entry]]) -> list[Cell]:
    lengths = (*shape_of(rows), 0)
    return [(r + 1, lengths[r]) for r in range(len(rows)) if lengths[r] > lengths[r + 1]]


def _is_diagram(rows: Sequence[Sequence[Entry]]) -> bool:
    return all(rows) and all(len(upper) >= len(lower) for upper, lower in pairwise(rows))


def _neighbours(lines: Iterable[Sequence[Entry]]) -> Iterator[tuple[Entry, Entry]]:
    return (pair for line in lines for pair in pairwise(line))


def is_strict(rows: Sequence[Sequence[int]], increasing: bool) -> bool:
    return _is_diagram(rows) and all(
        a < b if increasing else a > b for a, b in _neighbours([*rows, *transpose(rows)])
    )


def is_set_valued(rows: Sequence[Sequence[Sequence[int]]], reverse: bool) -> bool:
    if reverse:
        return is_set_valued([[[-entry for entry in cell] for cell in row] for row in rows], False)
    return (
        _is_diagram(rows)
        and all(cell and len(set(cell)) == len(cell) for row in rows for cell in row)
        and all(max(left) <= min(right) for left, right in _neighbours(rows))
        and all(max(upper) < min(lower) for upper, lower in _neighbours(transpose(rows)))
    )


def weight(entries: Iterable[int]) -> Word:
    listed = list(entries)
    return tuple(listed.count(i) for i in range(1, max(listed, default=0) + 1))
