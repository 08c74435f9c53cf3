"""Skew increasing tableaux and K-jeu de taquin. The rows have None in their inner cells."""

from collections.abc import Iterable
from itertools import product
from typing import Any

from .._errors import InvalidInputError
from ._input import number, numbers, partition, strict_tableau
from ._tableaux import Cell, Numbers, Rows, RowsLike, corners, frozen, shape_of

SkewRows = tuple[tuple[int | None, ...], ...]
"""The rows of a skew tableau, with None in the inner cells."""
_HOLE = "hole"


def _cells(rows: Any) -> dict[Cell, Any]:
    return {(r, c): x for r, row in enumerate(rows, 1) for c, x in enumerate(row, 1)}


def _rows(cells: dict[Cell, Any]) -> Any:
    height = max((r for r, _ in cells), default=0)
    return frozen(
        (cells[cell] for cell in sorted(cells) if cell[0] == r) for r in range(1, height + 1)
    )


def _fault(cells: dict[Cell, Any]) -> Cell | None:
    """A cell that does not go with the one left of it or above it."""
    for (r, c), x in cells.items():
        for before in {(r - 1, c), (r, c - 1)} - {(0, c), (r, 0)}:
            if before not in cells or (
                cells[before] is not None and (x is None or x <= cells[before])
            ):
                return r, c
    return None


def SkewIncreasingTableau(rows: RowsLike) -> SkewRows:
    """The rows, checked.

    Parameters
    ----------
    rows
        The rows from the top, with None in the inner cells.

    Returns
    -------
    The rows as tuples.

    Examples
    --------
    >>> oracle.SkewIncreasingTableau([[None, 2], [1]])
    ((None, 2), (1,))
    """
    checked = tuple(
        tuple(None if x is None else number(x, "an entry") for x in row)
        for row in getattr(rows, "rows", rows)
    )
    if not all(checked) or _fault(_cells(checked)):
        raise InvalidInputError(f"{checked} is not a skew increasing tableau")
    return checked


def _inner(rows: SkewRows) -> Any:
    return frozen((x for x in row if x is None) for row in rows)


def _swapped(cells: dict[Cell, Any], k: int) -> dict[Cell, Any]:
    def is_next_to(cell: Cell, content: object) -> bool:
        r, c = cell
        around = [(r - 1, c), (r + 1, c), (r, c - 1), (r, c + 1)]
        return any(cells.get(other) == content for other in around)

    swapped = dict(cells)
    for cell, x in cells.items():
        if x == _HOLE and is_next_to(cell, k):
            swapped[cell] = k
        if x == k and is_next_to(cell, _HOLE):
            swapped[cell] = _HOLE
    return swapped


def _after_swaps(rows: SkewRows, starts: Any, allowed: Any, downwards: bool) -> dict[Cell, Any]:
    holes: list[Any] = [numbers(cell, "coordinate") for cell in starts]
    if len(set(holes)) < len(holes) or not set(holes) <= set(allowed):
        raise InvalidInputError(f"the cells {holes} are not distinct ones of {allowed}")
    cells = _cells(rows) | dict.fromkeys(holes, _HOLE)
    for k in sorted({x for row in rows for x in row if x is not None}, reverse=downwards):
        cells = _swapped(cells, k)
    return cells


def slide(T: RowsLike, cells: Iterable[Iterable[int]]) -> SkewRows:
    """Holes in some inner corners are swapped with the 1s, then with the 2s, and so on.

    Parameters
    ----------
    cells
        Corners of the inner shape.

    Returns
    -------
    The rows after the slide.

    Examples
    --------
    >>> oracle.slide([[None, 1], [1, 2]], [(1, 1)])
    ((1, 2), (2,))
    """
    rows = SkewIncreasingTableau(T)
    after = _after_swaps(rows, cells, corners(_inner(rows)), downwards=False)
    slid: SkewRows = _rows({cell: x for cell, x in after.items() if x != _HOLE})
    return slid


def reverse_slide(T: RowsLike, cells: Iterable[Iterable[int]]) -> SkewRows:
    """Holes just outside the shape are swapped with the entries from the largest down.

    Parameters
    ----------
    cells
        Cells that can each be added to the outer shape.

    Returns
    -------
    The rows after the slide.

    Examples
    --------
    >>> oracle.reverse_slide([[1, 2], [2]], [(2, 2)])
    ((None, 1), (1, 2))
    """
    rows = SkewIncreasingTableau(T)
    lengths = (*shape_of(rows), 0)
    addable = [(r + 1, n + 1) for r, n in enumerate(lengths) if r == 0 or lengths[r - 1] > n]
    after = _after_swaps(rows, cells, addable, downwards=True)
    slid: SkewRows = _rows({cell: None if x == _HOLE else x for cell, x in after.items()})
    return slid


def rectify(T: RowsLike, order: RowsLike | None = None) -> Rows:
    """Slides into the cells of each entry of the order, from the largest down.

    Parameters
    ----------
    order
        An increasing tableau of the inner shape. By default it is the superstandard one.

    Returns
    -------
    The rows of the tableau of straight shape.

    Examples
    --------
    >>> oracle.rectify([[None, None, 2], [None, 1], [2]])
    ((1, 2), (2,))
    """
    rows = SkewIncreasingTableau(T)
    inner = _cells(_inner(rows))
    if order is None:
        entries = {cell: k for k, cell in enumerate(sorted(inner), 1)}
    else:
        entries = _cells(strict_tableau(order, increasing=True))
    if entries.keys() != inner.keys():
        raise InvalidInputError("the order must have the inner shape")
    for k in sorted(set(entries.values()), reverse=True):
        rows = slide(rows, [cell for cell in entries if entries[cell] == k])
    return strict_tableau(rows, increasing=True)


def rectifications(T: RowsLike) -> list[Rows]:
    """The rectifications for every order whose entries are 1, 2, ... with none left out.

    Returns
    -------
    The rows of each result, once.

    Examples
    --------
    >>> oracle.rectifications([[None, 2], [1]])
    [((1, 2),)]
    """
    inner = shape_of(_inner(SkewIncreasingTableau(T)))
    found = set()
    for order in IncreasingFillings(inner, sum(inner)):
        entries = set(_cells(order).values())
        if entries == set(range(1, len(entries) + 1)):
            found.add(rectify(T, order))
    return sorted(found)


def IncreasingFillings(shape: Numbers, max_entry: int, *, inner: Numbers = ()) -> list[SkewRows]:
    """The increasing tableaux of a straight or skew shape, by trying every entry in every cell.

    Returns
    -------
    The rows of each tableau, with None in the inner cells.

    Examples
    --------
    >>> oracle.IncreasingFillings([2, 1], 2, inner=[1])[:2]
    [((None, 1), (1,)), ((None, 1), (2,))]
    """
    outer, empty = (_cells([None] * n for n in partition(parts)) for parts in (shape, inner))
    if not empty.keys() <= outer.keys():
        raise InvalidInputError("the inner shape does not fit")
    fillings: list[dict[Cell, Any]] = [empty]
    for cell in sorted(outer.keys() - empty.keys()):
        entries = range(1, number(max_entry, "max_entry", 0) + 1)
        longer = (cells | {cell: x} for cells, x in product(fillings, entries))
        fillings = [cells for cells in longer if not _fault(cells)]
    return [_rows(cells) for cells in fillings]
