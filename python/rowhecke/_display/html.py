"""HTML for notebooks. Styles are inline and colours translucent, so that any theme works.

Untrusted notebooks lose many styles, so a shape is a table, which needs none.
"""

from .. import _core
from .._algebra.equivariant import EquivariantExpansion
from .._algebra.mapping import TermMap
from .._base.room import joined, within_memory
from .._insertion.crystals import CrystalGraph
from .._insertion.growth import GrowthDiagram
from .bumpless import bumpless_drawing
from .crystals import edge_text
from .drawing import MOST_IN_SVG, svg
from .figure import Arrow, Grid, biword, figure, one_line
from .formula import Notation, pieces
from .lattice import lattice
from .pipes import pipes_drawing

_NOTATION = Notation(
    element=lambda name, index: (
        (f"<i>{name}</i>" if name.isascii() else name) + f"<sub>{index or '∅'}</sub>"
    ),
    power=lambda letter, index, power: (
        f"<i>{letter}</i><sub>{index}</sub>" + (f"<sup>{power}</sup>" if power else "")
    ),
    times="&#8239;",
    minus="−",
    tensor=" ⊗ ",
    alphabet=1,
)
_TABLE = "border-collapse:collapse;border:none;margin:0;font-size:inherit;color:inherit"
_CELL = "border:1px solid;min-width:1.4em;padding:.15em .4em;text-align:center;line-height:1.5em"
_SHADES = (";background:rgba(60,180,75,.55)", ";background:rgba(60,180,75,.2)")


def _grid(grid: Grid, french: bool) -> str:
    rows = (
        "".join(f'<td style="{_CELL}{shade}">{label}</td>' for label, shade in row)
        for row in grid.cells(french, _SHADES)
    )
    # Notebooks stripe the rows of tables.
    body = "".join(f'<tr style="background:transparent">{row}</tr>' for row in rows)
    return f'<table style="{_TABLE}"><tbody>{body}</tbody></table>' if body else "∅"


def _lattice(table: list[list[str]]) -> str:
    def cell(mark: str, is_label: bool) -> str:
        style = "border:none;padding:0 .15em;text-align:center;line-height:1.3em"
        return f'<td style="{style}">{f"<small><i>{mark}</i></small>" if is_label else mark}</td>'

    rows = (
        "".join(cell(mark, place == 0 or row is table[-1]) for place, mark in enumerate(row))
        for row in table
    )
    body = "".join(f'<tr style="background:transparent">{row}</tr>' for row in rows)
    return f'<table style="{_TABLE}"><tbody>{body}</tbody></table>'


def _arrow(arrow: Arrow) -> str:
    lines = f"<b>{arrow.case}</b><br>⟶<br><small>{arrow.note()}</small>"
    return f'<div style="text-align:center;line-height:1.1em">{lines}</div>'


def _beside(content: str, french: bool, gap: str = "0 .8em .5em 0") -> str:
    """A box that stands next to the one before, while the line has room."""
    align = "bottom" if french else "top"
    style = f"display:inline-block;vertical-align:{align};white-space:nowrap;margin:{gap}"
    return f'<div style="{style}">{content}</div>'


@within_memory
def html(value: object, french: bool) -> str:
    match value:
        case GrowthDiagram():
            return f"<div>{_beside(_lattice(lattice(value, whole=False)), False)}</div>"
        case CrystalGraph():
            return f"<div><pre>{edge_text(value)}</pre></div>"
        case TermMap() | EquivariantExpansion():
            return f"<div>{joined(pieces(value, _NOTATION, whole=False))}</div>"
        case _core.Permutation():
            return f"<div>{one_line(value, whole=False)}</div>"
        case _core.PipeDream():
            return svg(pipes_drawing(value, MOST_IN_SVG), french)
        case _core.BumplessPipeDream():
            return svg(bumpless_drawing(value, MOST_IN_SVG), french)
        case _core.CompatiblePair():
            rows = [[f"<i>{name}</i>", *row] for name, row in biword(value, whole=False).items()]
            return f"<div>{_beside(_grid(Grid(rows), False), False)}</div>"
    # An arrow stays on one line with the tableau that it points to.
    groups, arrows = [], ""
    for part in figure(value, whole=False):
        if isinstance(part, Arrow):
            arrows += _beside(_arrow(part), french)
        else:
            groups.append(_beside(arrows + _beside(_grid(part, french), french), french, "0"))
            arrows = ""
    return f"<div>{''.join(groups)}</div>"
