"""LaTeX for math mode, never abbreviated. It needs no package but `ytableau`, and for pipe
dreams `tikz`."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import zip_longest

from .. import _core
from .._algebra.equivariant import EquivariantExpansion
from .._algebra.mapping import TermMap
from .._base.room import joined, within_memory
from .._insertion.crystals import CrystalGraph
from .._insertion.growth import GrowthDiagram
from .._insertion.results import TableauPair
from .bumpless import bumpless_array, bumpless_drawing
from .crystals import edge_lines
from .drawing import tikz
from .figure import HOLE, INNER_CELL, Arrow, Grid, biword, figure, one_line
from .formula import Formula, Notation, pieces
from .lattice import ACROSS, CROSS, EMPTY, UP, lattice
from .pipes import pipes_array, pipes_drawing

_EMPTY = r"\emptyset"
_NOTATION = Notation(
    element=lambda name, index: f"{name}_{{{index or _EMPTY}}}",
    power=lambda letter, index, power: f"{letter}_{{{index}}}" + (f"^{{{power}}}" if power else ""),
    times=" ",
    minus="-",
    tensor=r" \otimes ",
    alphabet=2,
)
_FIFTY_SIGNS = re.compile(r"(?:[^+-]*+[+-]){50}")
_MARKS = str.maketrans({INNER_CELL: r"\cdot", HOLE: r"\bullet"})
_NORMAL_BOX_EM = 1.5
_SCRIPT_CHARACTER_EM = 0.36
_STEPS_PER_LINE = 3


def _grid(grid: Grid, french: bool) -> str:
    if not grid.rows:
        return _EMPTY
    body = " \\\\\n".join(
        " & ".join(shade + r"\scriptstyle " * (len(label) > 2) + label for label, shade in row)
        for row in grid.cells(french, ("*(green!45) ", "*(green!15) "))
    )
    source = f"\\begin{{ytableau}}\n{body}\n\\end{{ytableau}}"
    needed = _SCRIPT_CHARACTER_EM * max(len(label) for row in grid.rows for label in row) + 0.3
    if needed <= _NORMAL_BOX_EM:
        return f"{{{source}}}"
    return f"{{\\ytableausetup{{boxsize={needed:.1f}em}}{source}\\ytableausetup{{boxsize=normal}}}}"


def _portable_grid(grid: Grid, french: bool) -> str:
    """A stack of one-row arrays, as MathJax has neither `ytableau` nor `\\cline`."""
    if not grid.rows:
        return _EMPTY
    widest = [max(column, key=len) for column in zip_longest(*grid.rows, fillvalue="")]

    def cell(label: str, font: str, wide: str) -> str:
        padding = Counter(re.sub(r"\d", "0", wide)) - Counter(re.sub(r"\d", "0", label))
        phantom = rf"\hphantom{{{''.join(padding.elements())}}}" if padding else ""
        return (f"{font}{{{label}}}" if font else label) + phantom

    lines = (
        rf"\begin{{array}}{{|{'c|' * len(row)}}}\hline "
        + " & ".join(cell(*marked, wide) for marked, wide in zip(row, widest, strict=False))
        + r" \\ \hline\end{array}"
        for row in grid.cells(french, (r"\underline", r"\underline"))
    )
    return "\\begin{array}{l}\n" + " \\\\\n".join(lines) + "\n\\end{array}"


def _arrow(arrow: Arrow) -> str:
    note = arrow.note().replace("α", r"\alpha")
    return rf"\mathrel{{\mathop{{\longrightarrow}}\limits^{{\mathrm{{{arrow.case}}}}}_{{{note}}}}}"


def _lattice(table: list[list[str]]) -> str:
    marks = {ACROSS: "-", UP: "|", CROSS: r"\times", EMPTY: _EMPTY}
    rows = [
        [rf"\scriptstyle {label}" * bool(label), *(marks.get(mark, mark) for mark in row)]
        for label, *row in table[:-1]
    ]
    rows.append([rf"\scriptstyle {label}" * bool(label) for label in table[-1]])
    body = " \\\\\n".join(map(" & ".join, rows))
    return f"\\begin{{array}}{{{'c' * len(table[0])}}}\n{body}\n\\end{{array}}"


def _edge_array(graph: CrystalGraph, draw: Callable[[object], str]) -> str:
    arrow = r" & \mathrel{{\mathop{{\longrightarrow}}\limits^{{{}}}}} & "
    lines = edge_lines(graph, draw, arrow, whole=True)
    # An empty row keeps the tableaux of two edges apart.
    rows = joined(f"{line} \\\\ \\\\\n" for line in lines).removesuffix(" \\\\ \\\\\n")
    return f"\\begin{{array}}{{rcl}}\n{rows}\n\\end{{array}}"


def formula(value: Formula) -> Iterator[str]:
    for number, term in enumerate(pieces(value, _NOTATION, whole=True), start=1):
        # TeX reads a line at a time into a buffer of fixed size.
        if isinstance(value, EquivariantExpansion):
            term = _FIFTY_SIGNS.sub("\\g<0>\n", term)
        yield term if number % 50 else f"{term}\n"


@within_memory
def latex(value: object, french: bool) -> str:
    if isinstance(value, _core.PipeDream):
        return tikz(pipes_drawing(value), french)
    if isinstance(value, _core.BumplessPipeDream):
        return tikz(bumpless_drawing(value), french)
    return _latex(value, french, _grid, r"\vcenter{{\hbox{{${}$}}}}")


@within_memory
def portable_latex(value: object, french: bool) -> str:
    """For Sage, which typesets with MathJax or with its own preamble: no package is needed."""
    if isinstance(value, _core.PipeDream):
        return pipes_array(value, french)
    if isinstance(value, _core.BumplessPipeDream):
        return bumpless_array(value)
    return _latex(value, french, _portable_grid, "{}")


def _latex(value: object, french: bool, draw: Callable[[Grid, bool], str], centred: str) -> str:
    match value:
        case GrowthDiagram():
            return _lattice(lattice(value, whole=True))
        case CrystalGraph():
            return _edge_array(value, lambda x: centred.format(_latex(x, french, draw, centred)))
        case TermMap() | EquivariantExpansion():
            return joined(formula(value))
        case _core.Permutation():
            return one_line(value, whole=True)
        case _core.CompatiblePair():
            rows = " \\\\\n".join(
                " & ".join([name, *row]) for name, row in biword(value, whole=True).items()
            )
            return f"\\begin{{array}}{{c|{'c' * len(value.word)}}}\n{rows}\n\\end{{array}}"
    parts = [
        _arrow(part) if isinstance(part, Arrow) else draw(part, french).translate(_MARKS)
        for part in figure(value, whole=True)
    ]
    if isinstance(value, TableauPair):
        return "\\left(\\, " + "\\,,\\;\n".join(map(centred.format, parts)) + " \\,\\right)"
    if len(parts) == 1:
        return parts[0]
    starts = range(1 + 2 * _STEPS_PER_LINE, len(parts), 2 * _STEPS_PER_LINE)
    lines = (
        "\n".join(parts[start:end])
        for start, end in zip([0, *starts], [*starts, None], strict=True)
    )
    return "\\begin{array}{l}\n" + " \\\\ \\\\\n".join(lines) + "\n\\end{array}"
