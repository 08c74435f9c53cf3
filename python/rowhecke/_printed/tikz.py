"""The pipes in a picture that `_display.drawing.tikz` has made."""

import math
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from .._display.drawing import Drawing, Point, cell_in_centimetres, tikz
from .._display.figure import Cell
from .._errors import InvalidInputError

_PIPE = re.compile(r"\\draw\[c[0-9a-f]{6}, (?:very thick|line width=[\d.]+cm)\]([^;]*+);")
_SHADED = re.compile(r"\\fill\[[^\]]*+\] \(([-\d.]{1,9}),([-\d.]{1,9})\)")
_BEADS = re.compile(r"\\draw\[black, line cap=round[^\]]*+\]([^;]*+);")
_DOT = re.compile(r"\((\d{1,3}\.\d{1,9}),-?(\d{1,3}\.\d{1,9})\)")
#: The start of a pipe, or the end of a line or a curve; but no control point.
_END = re.compile(r"(^\s*|--\s*|\.\.\s*)\((-?\d{1,3}\.\d{1,9}),(-?\d{1,3}\.\d{1,9})\)")


class Piece(NamedTuple):
    """A part of a pipe. A turn lies within one cell, and a straight part may go on from it."""

    cell: Cell
    is_turn: bool
    #: Whether it starts on the upper or lower edge of that cell.
    starts_upright: bool


class Pipes(NamedTuple):
    size: int
    pieces: list[Piece]
    shaded: list[Cell]
    beads: list[Cell]


def is_tikz(text: str) -> bool:
    return "\\begin{tikzpicture}" in text


def read_pipes(text: str) -> Pipes:
    paths = _PIPE.findall(text)
    if not paths:
        raise InvalidInputError(
            "this picture does not draw the pipes, so it cannot be read; use the repr or JSON"
        )
    unit = cell_in_centimetres(len(paths))

    def point(x: str, y: str) -> Point:
        # Only the sign of y differs in French notation.
        return round(2 * float(x) / unit) / 2, round(2 * abs(float(y)) / unit) / 2

    def pieces(path: str) -> Iterator[Piece]:
        ends = [(joint.startswith("."), point(x, y)) for joint, x, y in _END.findall(path)]
        for (_, start), (is_turn, end) in pairwise(ends):
            row, column = math.ceil((start[1] + end[1]) / 2), math.ceil((start[0] + end[0]) / 2)
            yield Piece((row, column), is_turn, not start[0].is_integer())

    try:
        corners = [point(x, y) for x, y in _SHADED.findall(text)]
    except ValueError:
        raise _changed() from None
    shaded = [(int(y) + 1, int(x) + 1) for x, y in corners]
    dots = (dot for path in _BEADS.findall(text) for dot in _DOT.findall(path))
    beads = [(math.ceil(float(y) / unit), math.ceil(float(x) / unit)) for x, y in dots]
    return Pipes(len(paths), [piece for path in paths for piece in pieces(path)], shaded, beads)


def check_draws(text: str, drawing: Drawing) -> None:
    """What has been read must give the very picture, so that no change to it is passed over."""
    given = "".join(text.split()).strip("$")
    if not any(given == "".join(tikz(drawing, french).split()) for french in (False, True)):
        raise _changed()


def _changed() -> InvalidInputError:
    return InvalidInputError("the picture is not as .latex() draws a pipe dream of this class")
