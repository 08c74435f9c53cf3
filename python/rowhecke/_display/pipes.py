"""Pictures of pipe dreams: the pipes themselves, or for a large one a dot for each cross.

The pipe that ends in column j is labelled j at both ends, so the left edge reads as w.
Points are (x, y) in cells, from the top left corner of the grid, with y going down.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from .. import _core
from .figure import ELLIPSIS, Cell

Point = tuple[float, float]

_MOST_PIPES = 20
#: Text and SVG show only the corner of a larger grid.
_MOST_IN_TEXT, _MOST_IN_SVG = 100, 500
#: These stand out on white and on black.
_COLOURS = ("2a78d6", "e8762c", "1b9e77", "b565c9", "b39200", "2aa7c0", "d9568f", "7f8c8d")
_MARK = "e03131"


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

    def curves(self) -> Iterator[tuple[int, Point, list[tuple[Point, ...]]]]:
        """Each pipe's label and start, and its pieces: a line's end, or a Bézier curve's points."""
        for row in range(1, self.size + 1):
            points, pieces = self.pipe(row), list[tuple[Point, ...]]()
            for (start, _), (end, middle) in pairwise(points):
                bend = (_towards(start, middle), _towards(end, middle)) if middle else ()
                pieces.append((*bend, end))
            yield self.label(row), points[0][0], pieces

    def cells(self) -> Iterator[Cell]:
        rows = range(1, self.size + 1)
        return ((row, column) for row in rows for column in range(1, self.size + 2 - row))


def _towards(point: Point, middle: Point) -> Point:
    """With control points this far along, a Bézier curve is all but a quarter circle."""
    return point[0] + 0.55 * (middle[0] - point[0]), point[1] + 0.55 * (middle[1] - point[1])


def _colour(label: int) -> str:
    return _COLOURS[(label - 1) % len(_COLOURS)]


def _text_dots(tiles: _Tiles) -> list[str]:
    absorbed = set(tiles.absorbed)

    def mark(cell: Cell) -> str:
        return "●" if cell in tiles.crossed else "×" if cell in absorbed else "·"

    shown, lines = min(tiles.size - 1, _MOST_IN_TEXT), []
    gap = " " * (2 * shown < _MOST_IN_TEXT)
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
    tiles = _Tiles.of(dream, _MOST_IN_TEXT)
    lines = _text_pipes(tiles) if tiles.size <= _MOST_PIPES else _text_dots(tiles)
    if french:
        return "\n".join(reversed(lines)).translate(str.maketrans("╯╭", "╮╰"))
    return "\n".join(lines)


def pipes_svg(dream: _core.PipeDream, french: bool) -> str:
    """The grid and the labels take the colour of the text around them."""
    tiles = _Tiles.of(dream, _MOST_IN_SVG)
    size, has_pipes = min(tiles.size, _MOST_IN_SVG), tiles.size <= _MOST_PIPES

    def at(point: Point) -> str:
        return f"{point[0]:g} {size - point[1] if french else point[1]:g}"

    def squares(cells: Iterable[Cell]) -> str:
        return "".join(f"M{at((c - 1, r - (not french)))}h1v1h-1z" for r, c in cells)

    def dots(cells: list[Cell], colour: str) -> str:
        path = "".join(f"M{at((c - 0.5, r - 0.5))}h0" for r, c in cells)
        return f'<path d="{path}" stroke="{colour}" stroke-width=".8" stroke-linecap="round"/>'

    def label(point: Point, text: object) -> str:
        x, y = at(point).split()
        return f'<text x="{x}" y="{y}" dy=".35em" fill="currentColor">{text}</text>'

    faint = 'stroke="currentColor" stroke-opacity=".25"'
    if has_pipes:
        parts = [
            f'<path d="{squares(tiles.absorbed)}" fill="#{_MARK}" fill-opacity=".25"/>',
            f'<path d="{squares(tiles.cells())}" {faint} stroke-width=".025"/>',
        ]
        for number, start, pieces in tiles.curves():
            path = "".join("LC"[len(piece) > 1] + " ".join(map(at, piece)) for piece in pieces)
            parts += [
                f'<path d="M{at(start)}{path}" stroke="#{_colour(number)}" stroke-width=".09"/>',
                label((-0.45, start[1]), number),
                label((number - 0.5, -0.45), number),
            ]
    else:
        corners = [(size, 0), (0, 0), (0, size)]
        outline = f"M{'L'.join(map(at, corners))}" + "z" * (size == tiles.size)
        parts = [
            f'<path d="{outline}" {faint} stroke-width="{size / 400:g}"/>',
            dots(tiles.crosses, f"#{_COLOURS[0]}"),
            dots(tiles.absorbed, f"#{_MARK}"),
        ]
    pixels = (size + 2) * 28 if has_pipes else min(max(10 * size, 400), 700)
    cut = f", in its first {size} rows and columns" * (size < tiles.size)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="-1 -1 {size + 2} {size + 2}" '
        f'width="{pixels}" height="{pixels}" style="max-width:100%;height:auto" role="img" '
        'fill="none" font-family="sans-serif" font-size=".45" text-anchor="middle">'
        f"<title>A pipe dream{cut}</title>{''.join(parts)}</svg>"
    )


def pipes_tikz(dream: _core.PipeDream, french: bool) -> str:
    """At most 11 cm wide. TeX's numbers are small, so points are given in centimetres."""
    tiles = _Tiles.of(dream)
    unit = min(0.55, 11 / tiles.size)

    def at(point: Point) -> str:
        return f"({point[0] * unit:.3f},{point[1] * unit * (1 if french else -1) + 0:.3f})"

    def square(row: int, column: int) -> str:
        return f"{at((column - 1, row - 1))} rectangle {at((column, row))}"

    used = _COLOURS[: tiles.size if tiles.size <= _MOST_PIPES else 1]
    lines = [rf"\definecolor{{c{name}}}{{HTML}}{{{name.upper()}}}" for name in (*used, _MARK)]
    if tiles.size <= _MOST_PIPES:
        lines += [rf"\fill[c{_MARK}!25] {square(*cell)};" for cell in tiles.absorbed]
        lines += [rf"\draw[black!20, very thin] {square(*cell)};" for cell in tiles.cells()]
        for number, start, pieces in tiles.curves():
            steps = (
                " .. controls {} and {} .. {}" if len(piece) > 1 else " -- {}" for piece in pieces
            )
            path = "".join(
                step.format(*map(at, piece)) for step, piece in zip(steps, pieces, strict=True)
            )
            lines += [
                rf"\draw[c{_colour(number)}, very thick] {at(start)}{path};",
                rf"\node at {at((-0.45, start[1]))} {{$\scriptstyle {number}$}};",
                rf"\node at {at((number - 0.5, -0.45))} {{$\scriptstyle {number}$}};",
            ]
    else:
        corners = " -- ".join(map(at, [(tiles.size, 0), (0, 0), (0, tiles.size)]))
        lines.append(rf"\draw[black!30] {corners} -- cycle;")
        for cells, colour in ((tiles.crosses, _COLOURS[0]), (tiles.absorbed, _MARK)):
            # A line of no length with round ends is a dot, and takes little of TeX's memory.
            style = f"c{colour}, line cap=round, line width={max(0.8 * unit, 0.005):.3f}cm"
            dots = [f"{at((c - 0.5, r - 0.5))} -- +(0,0)" for r, c in cells]
            lines += (
                rf"\draw[{style}] {' '.join(dots[k : k + 40])};" for k in range(0, len(dots), 40)
            )
    return "\n".join([r"\vcenter{\hbox{\begin{tikzpicture}", *lines, r"\end{tikzpicture}}}"])


def pipes_array(dream: _core.PipeDream, french: bool) -> str:
    """LaTeX that needs no package: a grid with a + for each cross, or if large, their set."""
    crosses = dream.crosses
    if any(row + column > _MOST_PIPES for row, column in crosses):
        return r"\{" + ",\n".join(f"({row},{column})" for row, column in crosses) + r"\}"
    tiles = _Tiles.of(dream)
    marks = dict.fromkeys(tiles.crosses, "+") | dict.fromkeys(tiles.absorbed, r"\oplus")
    rows = [
        " & ".join(marks.get((row, column), r"\cdot") for column in range(1, tiles.size + 2 - row))
        for row in range(1, tiles.size + 1)
    ]
    body = " \\\\\n".join(reversed(rows) if french else rows)
    return f"\\begin{{array}}{{{'c' * tiles.size}}}\n{body}\n\\end{{array}}"
