"""Hecke and Edelman–Greene insertion. They are defined by rows on increasing tableaux; others
are negated or transposed first."""

from collections.abc import Callable, Iterable
from typing import Any

from ._input import alpha_value, corner, number, one_of, strict_tableau
from ._tableaux import Cell, Rows, RowsLike, frozen, is_strict, negated, transpose

Insertion = tuple[Rows, Cell, int]


def _with_entry(rows: Rows, r: int, c: int, x: int) -> Rows:
    """The rows with `x` in row `r` and column `c`, both counted from 0."""
    row = rows[r] if r < len(rows) else ()
    return (*rows[:r], (*row[:c], x, *row[c + 1 :]), *rows[r + 1 :])


def _hecke(rows: Rows, x: int) -> Insertion:
    r = 0
    while r < len(rows) and rows[r][-1] > x:
        y = min(entry for entry in rows[r] if entry > x)
        tried = _with_entry(rows, r, rows[r].index(y), x)
        if is_strict(tried, increasing=True):
            rows = tried
        r, x = r + 1, y
    length = len(rows[r]) if r < len(rows) else 0
    tried = _with_entry(rows, r, length, x)
    if is_strict(tried, increasing=True):
        return tried, (r + 1, length + 1), 1
    return rows, (len(transpose(rows)[length - 1]), length), 0


def _hecke_reverse(rows: Rows, cell: Cell, alpha: int) -> tuple[Rows, int]:
    r = cell[0] - 1
    y = rows[r][-1]
    if alpha == 1:
        rows = frozen((*rows[:r], rows[r][:-1], *rows[r + 1 :]))
    for above in reversed(range(r)):
        x = max(entry for entry in rows[above] if entry < y)
        tried = _with_entry(rows, above, rows[above].index(x), y)
        if is_strict(tried, increasing=True):
            rows = tried
        y = x
    return rows, y


def _edelman_greene(rows: Rows, x: int) -> Insertion:
    r = 0
    while r < len(rows) and rows[r][-1] > x:
        y = min(entry for entry in rows[r] if entry > x)
        if not (y == x + 1 and x in rows[r]):
            rows = _with_entry(rows, r, rows[r].index(y), x)
        r, x = r + 1, y
    length = len(rows[r]) if r < len(rows) else 0
    return _with_entry(rows, r, length, x), (r + 1, length + 1), 1


def _edelman_greene_reverse(rows: Rows, cell: Cell, _alpha: int) -> tuple[Rows, int]:
    r = cell[0] - 1
    y = rows[r][-1]
    rows = frozen((*rows[:r], rows[r][:-1], *rows[r + 1 :]))
    for above in reversed(range(r)):
        x = max(entry for entry in rows[above] if entry < y)
        if not (x == y - 1 and y in rows[above]):
            rows = _with_entry(rows, above, rows[above].index(x), y)
        y = x
    return rows, y


def _mirrored(rows: Rows, by: str, increasing: bool) -> Rows:
    one_of(by, "by", "row", "column")
    rows = rows if increasing else negated(rows)
    return transpose(rows) if by == "column" else rows


def _forwards(
    rule: Callable[[Rows, int], Insertion], P: Any, letter: Any, by: str, increasing: bool
) -> Insertion:
    rows, x = _mirrored(strict_tableau(P, increasing), by, increasing), number(letter, "the letter")
    new, (r, c), alpha = rule(rows, x if increasing else -x)
    return _mirrored(new, by, increasing), (c, r) if by == "column" else (r, c), alpha


def _backwards(
    rule: Callable[[Rows, Cell, int], tuple[Rows, int]],
    P: Any,
    cell: Any,
    alpha: Any,
    by: str,
    increasing: bool,
) -> tuple[Rows, int]:
    rows = strict_tableau(P, increasing)
    r, c = corner(rows, cell)
    new, x = rule(
        _mirrored(rows, by, increasing), (c, r) if by == "column" else (r, c), alpha_value(alpha)
    )
    return _mirrored(new, by, increasing), abs(x)


def hecke_insert(
    P: RowsLike, letter: int, *, by: str = "column", increasing: bool = True
) -> Insertion:
    """Classical Hecke insertion.

    Returns
    -------
    The rows, the corner, and $α$, which is 1 if that corner is new.

    Examples
    --------
    >>> oracle.hecke_insert([[1, 3], [2]], 2, by="row")
    (((1, 2), (2, 3)), (2, 2), 1)
    """
    return _forwards(_hecke, P, letter, by, increasing)


def hecke_reverse_insert(
    P: RowsLike, cell: Iterable[int], alpha: int, *, by: str = "column", increasing: bool = True
) -> tuple[Rows, int]:
    """Reverse Hecke insertion.

    Returns
    -------
    The rows, and the letter that came out.

    Examples
    --------
    >>> oracle.hecke_reverse_insert([[1, 2], [2, 3]], (2, 2), 1, by="row")
    (((1, 3), (2,)), 2)
    """
    return _backwards(_hecke_reverse, P, cell, alpha, by, increasing)


def edelman_greene_insert(P: Any, letter: Any, *, by: str, increasing: bool) -> Insertion:
    return _forwards(_edelman_greene, P, letter, by, increasing)


def edelman_greene_reverse_insert(
    P: Any, cell: Any, alpha: Any, *, by: str, increasing: bool
) -> tuple[Rows, int]:
    return _backwards(_edelman_greene_reverse, P, cell, alpha, by, increasing)
