"""K-Bender–Knuth moves, and their products."""

from collections.abc import Iterable
from typing import Any

from .._errors import InvalidInputError
from ._input import number, set_valued_tableau, strict_tableau
from ._tableaux import Rows, RowsLike, SetRows, frozen


def _strict_move(rows: Rows, i: int) -> Rows:
    swap = {i: i + 1, i + 1: i}
    cells = {(r, c) for r, row in enumerate(rows) for c, entry in enumerate(row) if entry in swap}

    def moved(r: int, c: int, entry: int) -> int:
        has_neighbour = cells & {(r - 1, c), (r + 1, c), (r, c - 1), (r, c + 1)}
        return entry if has_neighbour else swap.get(entry, entry)

    return frozen((moved(r, c, entry) for c, entry in enumerate(row)) for r, row in enumerate(rows))


def _set_valued_move(rows: SetRows, upper: int, lower: int) -> SetRows:
    """`upper` is the one of the two entries that can stand above the other."""
    swap = {upper: lower, lower: upper}
    held = {(r, c): set(cell) for r, row in enumerate(rows) for c, cell in enumerate(row)}
    moved = dict(held)
    for r, row in enumerate(rows):
        free = [
            (r, c)
            for c, cell in enumerate(row)
            if (upper in cell and lower not in held.get((r + 1, c), ()))
            or (lower in cell and upper not in held.get((r - 1, c), ()))
        ]
        for cell, opposite in zip(free, reversed(free), strict=True):
            moved[cell] = (held[cell] - set(swap)) | {swap[x] for x in held[opposite] & set(swap)}
    return frozen(
        (tuple(sorted(moved[r, c])) for c in range(len(row))) for r, row in enumerate(rows)
    )


def bender_knuth(T: RowsLike, i: int, *, increasing: bool = True) -> Rows | SetRows:
    """The move on a strict tableau, or on a set-valued one if its cells are tuples.

    Parameters
    ----------
    i
        The move swaps $i$ and $i + 1$.

    Returns
    -------
    The rows after the move.

    Examples
    --------
    >>> oracle.bender_knuth([[1, 2, 4], [3, 4]], 2)
    ((1, 3, 4), (2, 4))
    """
    i = number(i, "i")
    if any(isinstance(cell, Iterable) for row in getattr(T, "rows", T) for cell in row):
        return _set_valued_move(
            set_valued_tableau(T, not increasing), *((i, i + 1) if increasing else (i + 1, i))
        )
    return _strict_move(strict_tableau(T, increasing), i)


def _promotions(T: Any, max_entry: Any, increasing: bool, only_one: bool) -> Rows:
    rows, m = strict_tableau(T, increasing), number(max_entry, "max_entry", 0)
    if any(entry > m for row in rows for entry in row):
        raise InvalidInputError(f"the tableau has an entry above {m}")
    for last in [m] if only_one else range(m, 0, -1):
        for i in range(1, last):
            rows = _strict_move(rows, i if increasing else m - i)
    return rows


def k_promotion(T: RowsLike, max_entry: int, *, increasing: bool = True) -> Rows:
    """The moves 1, 2, ..., `max_entry` - 1 in turn.

    Returns
    -------
    The rows after the last move.

    Examples
    --------
    >>> oracle.k_promotion([[1, 2, 4], [3, 4]], 5)
    ((1, 3, 5), (2, 5))
    """
    return _promotions(T, max_entry, increasing, only_one=True)


def k_evacuation(T: RowsLike, max_entry: int, *, increasing: bool = True) -> Rows:
    """The promotions for `max_entry`, then for one less, and so on.

    Returns
    -------
    The rows after the last promotion.

    Examples
    --------
    >>> oracle.k_evacuation([[1, 2], [3]], 3)
    ((1, 3), (2,))
    """
    return _promotions(T, max_entry, increasing, only_one=False)
