"""Plain text, with tableaux in boxes."""

import sys
from itertools import zip_longest

from .. import _core
from .._algebra.equivariant import EquivariantExpansion
from .._algebra.mapping import TermMap
from .._base.room import joined, within_memory
from .._insertion.crystals import CrystalGraph
from .._insertion.growth import GrowthDiagram
from .bumpless import bumpless_text
from .crystals import edge_text
from .figure import Arrow, Grid, biword, figure, one_line
from .formula import Notation, pieces
from .lattice import ACROSS, lattice
from .pipes import pipes_text

NOTATION = Notation(
    element=lambda name, index: f"{name}[{index}]",
    power=lambda letter, index, power: f"{letter}{index}" + (f"^{power}" if power else ""),
    times="*",
    minus="-",
    tensor=" ⊗ ",
)
_PAGE_WIDTH = 100
#: By whether lines leave a junction upwards (1), downwards (2), leftwards (4) and rightwards (8).
_JUNCTIONS = " │││─┘┐┤─└┌├─┴┬┼"
IN_ASCII = str.maketrans("│─┘┐┤└┌├┴┬┼→α…×╯╭╮╰●·", "|-+++++++++>a~x'..'o.") | {
    ord("∅"): "[]",
    ord("⊗"): "(x)",
}


def _border(widths: list[int], above: int, below: int) -> str:
    """The line between a row of `above` cells and a row of `below` cells."""
    cells = max(above, below)
    line = ""
    for column in range(cells + 1):
        up, down = 0 < above >= column, 0 < below >= column
        line += _JUNCTIONS[up + 2 * down + 4 * (column > 0) + 8 * (column < cells)]
        line += "─" * (widths[column] + 2) if column < cells else ""
    return line


def _boxed(grid: Grid, french: bool) -> list[str]:
    if not grid.rows:
        return ["∅"]
    widths = [max(map(len, column)) for column in zip_longest(*grid.rows, fillvalue="")]
    lines, previous = [], 0
    for row in grid.cells(french, ("[]", "()")):
        cells = (
            f"{mark[:1]:1}{label:^{width}}{mark[1:]:1}│"
            for (label, mark), width in zip(row, widths, strict=False)
        )
        lines += [_border(widths, previous, len(row)), "│" + "".join(cells)]
        previous = len(row)
    return [*lines, _border(widths, previous, 0)]


def _arrow(arrow: Arrow) -> list[str]:
    width = max(len(arrow.case), len(arrow.note()), 3)
    return [arrow.case.center(width), "─" * (width - 1) + "→", arrow.note().center(width)]


def _side_by_side(panels: list[list[str]], french: bool) -> list[str]:
    height = max(map(len, panels))
    columns = []
    for panel in panels:
        padding = [""] * (height - len(panel))
        width = max(map(len, panel))
        columns.append(
            [line.ljust(width) for line in (padding + panel if french else panel + padding)]
        )
    return ["  ".join(parts).rstrip() for parts in zip(*columns, strict=True)]


def _lattice(table: list[list[str]]) -> str:
    # A cross needs room, and a shape starts on its line and runs on along the edge.
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    lines = []
    for label, *marks in table:
        line = label.rjust(widths[0]) + " "
        for place in range(0, len(marks), 2):
            corner, edge = marks[place], "".join(marks[place + 1 : place + 2])
            room = max(widths[place + 1], sum(widths[place + 2 : place + 3]), 2) + 2
            start = room // 2 - len(edge) // 2
            line += (
                corner.ljust(room, ACROSS)
                if edge == ACROSS
                else (corner.ljust(start) + edge).ljust(room)
            )
        lines.append(line.rstrip())
    return "\n".join(lines)


@within_memory
def text(value: object, french: bool) -> str:
    drawn = _drawn(value, french)
    if isinstance(value, GrowthDiagram) and printable("∅─") != "∅─":
        # Two characters for the empty shape would shift the lines.
        drawn = drawn.replace("∅", "0")
    return printable(drawn)


def printable(drawn: str) -> str:
    """In ASCII, if standard output could not show it otherwise."""
    try:
        drawn.encode(getattr(sys.stdout, "encoding", None) or "utf-8")
    except (LookupError, UnicodeError):
        return drawn.translate(IN_ASCII)
    return drawn


def _drawn(value: object, french: bool) -> str:
    match value:
        case GrowthDiagram():
            return _lattice(lattice(value, whole=False))
        case CrystalGraph():
            return edge_text(value)
        case TermMap() | EquivariantExpansion():
            return joined(pieces(value, NOTATION, whole=False))
        case _core.Permutation():
            return one_line(value, whole=True)
        case _core.PipeDream():
            return pipes_text(value, french)
        case _core.BumplessPipeDream():
            return bumpless_text(value, french)
        case _core.CompatiblePair():
            rows = biword(value, whole=False)
            widths = [max(map(len, column)) for column in zip(*rows.values(), strict=True)]
            return "\n".join(
                " ".join([f"{name} │", *map(str.rjust, row, widths)]) for name, row in rows.items()
            )
    bands: list[list[list[str]]] = [[]]
    for part in figure(value, whole=False):
        if (
            isinstance(part, Arrow)
            and sum(max(map(len, panel)) + 2 for panel in bands[-1]) > _PAGE_WIDTH * 0.7
        ):
            bands.append([])
        bands[-1].append(_arrow(part) if isinstance(part, Arrow) else _boxed(part, french))
    return "\n\n".join("\n".join(_side_by_side(band, french)) for band in bands)
