"""Tableaux, pairs and traces as a row of grids and arrows."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from .. import _core
from .._insertion.results import SlideTrace, TableauPair, Trace
from .numbers import with_commas

ELLIPSIS = "…"
INNER_CELL = "·"
HOLE = "●"
_MOST_ROWS = 30
_MOST_COLUMNS = 30
_MOST_IN_CELL = 8
_MOST_STEPS = 20

Cell = tuple[int, int]


@dataclass
class Grid:
    rows: list[list[str]]
    #: The path so far, and its latest cell, both counted from 1.
    path: set[Cell] = field(default_factory=set)
    current: Cell | None = None

    def cells(self, french: bool, marks: tuple[str, str]) -> list[list[tuple[str, str]]]:
        """Each label, from the top of the page down, with the mark of the latest cell, of the rest
        of the path, or none."""

        def mark(cell: Cell) -> str:
            return marks[0] if cell == self.current else marks[1] if cell in self.path else ""

        rows = [
            [(label, mark((row, column))) for column, label in enumerate(labels, start=1)]
            for row, labels in enumerate(self.rows, start=1)
        ]
        return rows[::-1] if french else rows


@dataclass
class Arrow:
    case: str
    #: The quantities passed along it, by name: "N", "m" or "α".
    passed: dict[str, int]

    def note(self) -> str:
        return ", ".join(f"{name}={number}" for name, number in self.passed.items())


def shortened(items: Sequence[Any], most: int | None) -> list[Any]:
    return list(items) if most is None or len(items) <= most else [*items[: most - 1], ELLIPSIS]


def _grid(rows: Sequence[Sequence[Any]], whole: bool, descending: bool = False) -> Grid:
    def label(cell: Any) -> str:
        if cell is None:
            return INNER_CELL
        if not isinstance(cell, tuple):
            return str(cell)
        entries = cell[::-1] if descending else cell
        return with_commas(shortened(entries, None if whole else _MOST_IN_CELL))

    kept = shortened(rows, None if whole else _MOST_ROWS)
    return Grid(
        [list(map(label, shortened(row, None if whole else _MOST_COLUMNS))) for row in kept]
    )


def _trace(trace: Trace, whole: bool) -> list[Grid | Arrow]:
    first = _grid(trace._start.rows, whole)
    parts: list[Grid | Arrow] = [first]
    path: set[Cell] = set()
    is_forward = len(trace._arguments) == 1
    if not is_forward:
        corner, alpha = trace._arguments
        first.current = corner
        if alpha:
            rows = [list(row) for row in trace._start.rows]
            removed = rows[corner[0] - 1].pop()
            parts += [
                Arrow("remove", {"m": removed, "α": 1}),
                _grid([row for row in rows if row], whole),
            ]
    for number, step in enumerate(trace, start=1):
        path = path | {(step.row, step.column)}
        if whole or number < _MOST_STEPS or number == len(trace):
            passed = {"N": step.letter} if is_forward else {"m": step.letter, "α": step.alpha}
            if step.case in ("T1", "T2"):
                passed["α"] = step.alpha
            grid = _grid(step.tableau.rows, whole)
            grid.path, grid.current = path, (step.row, step.column)
            parts += [Arrow(step.case, passed), grid]
        elif number == _MOST_STEPS:
            parts.append(Arrow(ELLIPSIS, {}))
    return parts


def _with_holes(rows: Sequence[Sequence[Any]], holes: Sequence[Cell], whole: bool) -> Grid:
    marked = [list(row) for row in rows]
    for row, column in holes:
        marked[row - 1][column - 1] = HOLE
    return _grid(marked, whole)


def _slide(trace: SlideTrace, whole: bool) -> list[Grid | Arrow]:
    parts: list[Grid | Arrow] = [_with_holes(trace._start.rows, trace._corners, whole)]
    for number, step in enumerate(trace, start=1):
        if whole or number < _MOST_STEPS or number == len(trace):
            parts += [Arrow(str(step.entry), {}), _with_holes(step.rows, step.holes, whole)]
        elif number == _MOST_STEPS:
            parts.append(Arrow(ELLIPSIS, {}))
    return parts


def figure(value: object, whole: bool) -> list[Grid | Arrow]:
    """What to draw, from left to right. Unless `whole`, large things are cut short."""
    match value:
        case _core._StrictTableau() | _core._SetValuedTableau():
            return [_grid(value.rows, whole, isinstance(value, _core.ReverseSetValuedTableau))]
        case _core.SkewIncreasingTableau():
            return [_grid(value.rows, whole)]
        case SlideTrace():
            return _slide(value, whole)
        case TableauPair():
            return figure(value.P, whole) + figure(value.Q, whole)
        case Trace():
            return _trace(value, whole)
    raise TypeError(f"{type(value).__name__} cannot be drawn")


def biword(pair: _core.CompatiblePair, whole: bool) -> dict[str, list[str]]:
    """The labels i over the letters a."""
    most = None if whole else 2 * _MOST_COLUMNS
    return {
        name: [str(number) for number in shortened(row, most)]
        for name, row in (("i", pair.labels), ("a", pair.word))
    }


def one_line(w: _core.Permutation, whole: bool) -> str:
    entries = shortened(w.one_line or (1,), None if whole else 4 * _MOST_COLUMNS)
    return "".join(map(str, entries)) if len(entries) < 10 else with_commas(entries)
