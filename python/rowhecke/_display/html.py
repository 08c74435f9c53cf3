"""HTML for notebooks. Styles are inline and colours translucent, so that any theme works."""

from .. import _core
from .._terms import Expansion, Polynomial
from .figure import Arrow, Grid, biword, figure, one_line
from .formula import Notation, pieces

_NOTATION = Notation(
    element=lambda name, index: f"<i>{name}</i><sub>{index or '∅'}</sub>",
    power=lambda index, power: (
        f"<i>x</i><sub>{index}</sub>" + (f"<sup>{power}</sup>" if power else "")
    ),
    times="&#8239;",
    minus="−",
)
_CELL = "outline:1px solid;min-width:1.4em;padding:.15em .2em;text-align:center;line-height:1.5em"
_ON_PATH = ";background:rgba(60,180,75,.2)"
_CURRENT = ";background:rgba(60,180,75,.55)"


def _grid(grid: Grid, french: bool) -> str:
    if not grid.rows:
        return "<div>∅</div>"
    cells = []
    for row, labels in enumerate(grid.rows, start=1):
        for column, label in enumerate(labels, start=1):
            shade = (
                _CURRENT
                if (row, column) == grid.current
                else _ON_PATH
                if (row, column) in grid.path
                else ""
            )
            level = len(grid.rows) + 1 - row if french else row
            cells.append(f'<div style="grid-area:{level}/{column};{_CELL}{shade}">{label}</div>')
    return f'<div style="display:grid;gap:1px;margin:1px">{"".join(cells)}</div>'


def _arrow(arrow: Arrow) -> str:
    lines = f"<b>{arrow.case}</b><br>⟶<br><small>{arrow.note()}</small>"
    return f'<div style="text-align:center;line-height:1.1em;white-space:nowrap">{lines}</div>'


def _row(content: str, french: bool, wrap: str) -> str:
    align = "flex-end" if french else "flex-start"
    return f'<div style="display:flex;flex-wrap:{wrap};gap:1em;align-items:{align}">{content}</div>'


def html(value: object, french: bool) -> str:
    match value:
        case Expansion() | Polynomial():
            return f"<div>{''.join(pieces(value, _NOTATION, whole=False))}</div>"
        case _core.Permutation():
            return f"<div>{one_line(value, whole=False)}</div>"
        case _core.CompatiblePair():
            rows = [[f"<i>{name}</i>", *row] for name, row in biword(value, whole=False).items()]
            return _row(_grid(Grid(rows), False), False, "wrap")
    # An arrow stays on one line with the tableau that it points to.
    groups, arrows = [], ""
    for part in figure(value, whole=False):
        if isinstance(part, Arrow):
            arrows += _arrow(part)
        else:
            groups.append(_row(arrows + _grid(part, french), french, "nowrap"))
            arrows = ""
    return _row("".join(groups), french, "wrap")
