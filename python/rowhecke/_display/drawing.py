"""Pipes in a grid, as SVG and as TikZ.

Points are (x, y) in cells, from the top left corner of the grid, with y going down.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from .figure import Cell

Point = tuple[float, float]

#: With more pipes than this, a picture has no grid and no labels.
MOST_LABELLED = 20
#: Text and SVG show only the corner of a larger grid.
MOST_IN_TEXT, MOST_IN_SVG = 100, 500
#: These stand out on white and on black.
_COLOURS = ("2a78d6", "e8762c", "1b9e77", "b565c9", "b39200", "2aa7c0", "d9568f", "7f8c8d")
_MARK = "e03131"
#: A turn ╯ passes this far left of the middle of its cell, and as far above it.
_BEAD_OFFSET = 0.146


def colour_of(label: int) -> str:
    return _COLOURS[(label - 1) % len(_COLOURS)]


def _towards(point: Point, middle: Point) -> Point:
    """With control points this far along, a Bézier curve is all but a quarter circle."""
    return point[0] + 0.55 * (middle[0] - point[0]), point[1] + 0.55 * (middle[1] - point[1])


@dataclass
class Pipe:
    label: int
    #: Points on the edges of cells. One that is reached by a turn comes with the middle of the cell
    #: before it.
    points: list[tuple[Point, Point | None]]
    #: Where its label is written.
    label_points: Sequence[Point]

    @property
    def colour(self) -> str:
        return colour_of(self.label)

    @property
    def start(self) -> Point:
        return self.points[0][0]

    def pieces(self) -> Iterator[tuple[Point, ...]]:
        """Each is the end of a line, or the points of a Bézier curve."""
        for (start, _), (end, middle) in pairwise(self.points):
            bend = (_towards(start, middle), _towards(end, middle)) if middle else ()
            yield (*bend, end)


@dataclass
class Drawing:
    """A small one has a `grid`, and a large one an `outline` with dots."""

    title: str
    #: The number of rows, and how many of them are shown.
    size: int
    shown: int
    pipes: list[Pipe] = field(default_factory=list)
    grid: list[Cell] = field(default_factory=list)
    outline: list[Point] = field(default_factory=list)
    dots: list[Cell] = field(default_factory=list)
    #: The absorbed crosses, which are shaded in a grid and are otherwise dots of another colour.
    marked: list[Cell] = field(default_factory=list)
    #: The marked turns of a bumpless pipe dream, each of which has a bead on its pipe.
    beads: list[Cell] = field(default_factory=list)

    @property
    def bead_width(self) -> float:
        return 0.36 if self.grid else 0.7

    def bead_points(self) -> list[Point]:
        offset = 0.5 + _BEAD_OFFSET if self.pipes else 0.5
        return [(column - offset, row - offset) for row, column in self.beads]


def _middles(cells: list[Cell]) -> list[Point]:
    return [(column - 0.5, row - 0.5) for row, column in cells]


def svg(drawing: Drawing, french: bool) -> str:
    """The grid and the labels take the colour of the text around them."""
    size = drawing.shown

    def at(point: Point) -> str:
        return f"{point[0]:g} {size - point[1] if french else point[1]:g}"

    def squares(cells: Iterable[Cell]) -> str:
        return "".join(f"M{at((c - 1, r - (not french)))}h1v1h-1z" for r, c in cells)

    def dots(points: list[Point], colour: str, width: str = ".8") -> str:
        path = "".join(f"M{at(point)}h0" for point in points)
        style = f'stroke="{colour}" stroke-width="{width}" stroke-linecap="round"'
        return f'<path d="{path}" {style}/>'

    def label(point: Point, text: object) -> str:
        x, y = at(point).split()
        return f'<text x="{x}" y="{y}" dy=".35em" fill="currentColor">{text}</text>'

    faint = 'stroke="currentColor" stroke-opacity=".25"'
    if drawing.grid:
        parts = [
            f'<path d="{squares(drawing.marked)}" fill="#{_MARK}" fill-opacity=".25"/>',
            f'<path d="{squares(drawing.grid)}" {faint} stroke-width=".025"/>',
        ]
    else:
        outline = f"M{'L'.join(map(at, drawing.outline))}" + "z" * (size == drawing.size)
        parts = [
            f'<path d="{outline}" {faint} stroke-width="{size / 400:g}"/>',
            dots(_middles(drawing.dots), f"#{_COLOURS[0]}"),
            dots(_middles(drawing.marked), f"#{_MARK}"),
        ]
    width = ".09" if drawing.grid else ".2"
    for pipe in drawing.pipes:
        path = "".join("LC"[len(piece) > 1] + " ".join(map(at, piece)) for piece in pipe.pieces())
        style = f'stroke="#{pipe.colour}" stroke-width="{width}"'
        parts.append(f'<path d="M{at(pipe.start)}{path}" {style}/>')
        parts += (label(point, pipe.label) for point in pipe.label_points)
    if drawing.beads:
        parts.append(dots(drawing.bead_points(), "currentColor", f"{drawing.bead_width:g}"))
    pixels = (size + 2) * 28 if drawing.grid else min(max(10 * size, 400), 700)
    cut = f", in its first {size} rows and columns" * (size < drawing.size)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="-1 -1 {size + 2} {size + 2}" '
        f'width="{pixels}" height="{pixels}" style="max-width:100%;height:auto" role="img" '
        'fill="none" font-family="sans-serif" font-size=".45" text-anchor="middle">'
        f"<title>{drawing.title}{cut}</title>{''.join(parts)}</svg>"
    )


def cell_in_centimetres(size: int) -> float:
    """A picture in TikZ is at most 11 cm wide."""
    return min(0.55, 11 / size)


def tikz(drawing: Drawing, french: bool) -> str:
    """TeX's numbers are small, so points are given in centimetres."""
    unit = cell_in_centimetres(drawing.size)

    def at(point: Point) -> str:
        return f"({point[0] * unit:.3f},{point[1] * unit * (1 if french else -1) + 0:.3f})"

    def square(row: int, column: int) -> str:
        return f"{at((column - 1, row - 1))} rectangle {at((column, row))}"

    def dots(points: list[Point], colour: str, width: float) -> Iterator[str]:
        # A line of no length with round ends is a dot, and takes little of TeX's memory.
        style = f"{colour}, line cap=round, line width={max(width * unit, 0.005):.3f}cm"
        paths = [f"{at(point)} -- +(0,0)" for point in points]
        for first in range(0, len(paths), 40):
            yield rf"\draw[{style}] {' '.join(paths[first : first + 40])};"

    used = _COLOURS[: len(drawing.pipes) or 1]
    lines = [rf"\definecolor{{c{name}}}{{HTML}}{{{name.upper()}}}" for name in (*used, _MARK)]
    if drawing.grid:
        lines += [rf"\fill[c{_MARK}!25] {square(*cell)};" for cell in drawing.marked]
        lines += [rf"\draw[black!20, very thin] {square(*cell)};" for cell in drawing.grid]
    else:
        lines.append(rf"\draw[black!30] {' -- '.join(map(at, drawing.outline))} -- cycle;")
        lines += dots(_middles(drawing.dots), f"c{_COLOURS[0]}", 0.8)
        lines += dots(_middles(drawing.marked), f"c{_MARK}", 0.8)
    width = "very thick" if drawing.grid else f"line width={0.2 * unit:.3f}cm"
    for pipe in drawing.pipes:
        path = "".join(
            (" .. controls {} and {} .. {}" if len(piece) > 1 else " -- {}").format(*map(at, piece))
            for piece in pipe.pieces()
        )
        lines.append(rf"\draw[c{pipe.colour}, {width}] {at(pipe.start)}{path};")
        lines += (
            rf"\node at {at(point)} {{$\scriptstyle {pipe.label}$}};" for point in pipe.label_points
        )
    lines += dots(drawing.bead_points(), "black", drawing.bead_width)
    return "\n".join([r"\vcenter{\hbox{\begin{tikzpicture}", *lines, r"\end{tikzpicture}}}"])
