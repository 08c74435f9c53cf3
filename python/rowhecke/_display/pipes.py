"""Pictures of pipe dreams: the pipes themselves, or for a large one a dot for each cross.

The pipe that ends in column j is labelled j at both ends, so the left edge reads as w.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from .. import _core
from .drawing import MOST_IN_TEXT, MOST_LABELLED, Drawing, Pipe, Point
from .figure import ELLIPSIS, Cell


@dataclass
class _Tiles:
    #: The number of pipes.
    size: int
    #: Those that are not absorbed, and those that are; both row by row.
    crosses: list[Cell]
    absorbed: list[Cell]

    @classmethod
    def of(cls, dream: _core.PipeDream, corner: int | None = None) -> "_Tiles":
        """With a `corner`, only the crosses in so many rows and columns are kept.

        Python would hear no Ctrl-C while it made a set of millions of crosses, or sorted them.
        """
        tiles = cls(1, [], [])
        all_absorbed = iter(dream._absorbed())
        next_absorbed = next(all_absorbed, None)
        for cell in dream.crosses:
            is_absorbed = cell == next_absorbed
            if is_absorbed:
                next_absorbed = next(all_absorbed, None)
            row, column = cell
            if row + column > tiles.size:
                tiles.size = row + column
            if corner is None or (row <= corner and column <= corner):
                kept = tiles.absorbed if is_absorbed else tiles.crosses
                kept.append(cell)
        return tiles

    @cached_property
    def crossed(self) -> set[Cell]:
        return set(self.crosses)

    def pipe(self, row: int) -> list[tuple[Point, Point | None]]:
        """The points where the pipe from this row passes from cell to cell. One that is reached by
        a turn comes with the middle of the cell before it."""
        column, goes_up = 1, False
        points: list[tuple[Point, Point | None]] = [((0, row - 0.5), None)]
        while row:
            turns = (row, column) not in self.crossed
            goes_up ^= turns
            end = (column - 0.5, row - 1) if goes_up else (column, row - 0.5)
            points.append((end, (column - 0.5, row - 0.5) if turns else None))
            row, column = row - goes_up, column + (not goes_up)
        return points

    def label(self, row: int) -> int:
        return round(self.pipe(row)[-1][0][0] + 0.5)

    def cells(self) -> Iterator[Cell]:
        rows = range(1, self.size + 1)
        return ((row, column) for row in rows for column in range(1, self.size + 2 - row))


def _text_dots(tiles: _Tiles) -> list[str]:
    absorbed = set(tiles.absorbed)

    def mark(cell: Cell) -> str:
        return "●" if cell in tiles.crossed else "×" if cell in absorbed else "·"

    shown, lines = min(tiles.size - 1, MOST_IN_TEXT), []
    gap = " " * (2 * shown < MOST_IN_TEXT)
    for row in range(1, shown + 1):
        marks = [mark((row, column)) for column in range(1, min(tiles.size - row, shown) + 1)]
        lines.append(gap.join(marks + [ELLIPSIS] * (tiles.size - row > shown)))
    return lines + [ELLIPSIS] * (tiles.size - 1 > shown)


def _text_pipes(tiles: _Tiles) -> list[str]:
    width = len(str(tiles.size))
    margin = " " * (width + 2)
    lines = [margin + "".join(f"{label:<4}" for label in range(1, tiles.size + 1))]
    for row in range(1, tiles.size + 1):
        cells = [(row, column) for column in range(1, tiles.size + 1 - row)]
        across = (
            "┼───" if c in tiles.crossed else "╯×╭─" if c in tiles.absorbed else "╯ ╭─"
            for c in cells
        )
        lines.append(f"{tiles.label(row):>{width}} ─{''.join(across)}╯")
        lines.append(margin + "".join("│   " if c in tiles.crossed else "╭─╯ " for c in cells))
    return [line.rstrip() for line in lines[:-1]]


def pipes_text(dream: _core.PipeDream, french: bool) -> str:
    tiles = _Tiles.of(dream, MOST_IN_TEXT)
    lines = _text_pipes(tiles) if tiles.size <= MOST_LABELLED else _text_dots(tiles)
    if french:
        return "\n".join(reversed(lines)).translate(str.maketrans("╯╭", "╮╰"))
    return "\n".join(lines)


def pipes_drawing(dream: _core.PipeDream, most_shown: int | None = None) -> Drawing:
    tiles = _Tiles.of(dream, most_shown)
    shown = min(tiles.size, most_shown or tiles.size)
    drawing = Drawing("A pipe dream", tiles.size, shown, marked=tiles.absorbed)
    if tiles.size > MOST_LABELLED:
        drawing.outline = [(shown, 0), (0, 0), (0, shown)]
        drawing.dots = tiles.crosses
        return drawing
    drawing.grid = list(tiles.cells())
    for row in range(1, tiles.size + 1):
        label = tiles.label(row)
        ends = [(-0.45, row - 0.5), (label - 0.5, -0.45)]
        drawing.pipes.append(Pipe(label, tiles.pipe(row), ends))
    return drawing


def pipes_array(dream: _core.PipeDream, french: bool) -> str:
    """LaTeX that needs no package: a grid with a + for each cross, or if large, their set."""
    crosses = dream.crosses
    if any(row + column > MOST_LABELLED for row, column in crosses):
        return r"\{" + ",\n".join(f"({row},{column})" for row, column in crosses) + r"\}"
    tiles = _Tiles.of(dream)
    marks = dict.fromkeys(tiles.crosses, "+") | dict.fromkeys(tiles.absorbed, r"\oplus")
    rows = [
        " & ".join(marks.get((row, column), r"\cdot") for column in range(1, tiles.size + 2 - row))
        for row in range(1, tiles.size + 1)
    ]
    body = " \\\\\n".join(reversed(rows) if french else rows)
    return f"\\begin{{array}}{{{'c' * tiles.size}}}\n{body}\n\\end{{array}}"
