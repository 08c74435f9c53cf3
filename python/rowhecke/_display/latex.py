"""LaTeX for math mode, never abbreviated. It needs no package but `ytableau`."""

from collections.abc import Iterator

from .. import _core
from .._results import TableauPair
from .._terms import Expansion, Polynomial
from .figure import Arrow, Grid, biword, figure, one_line
from .formula import Notation, pieces

_EMPTY = r"\emptyset"
_NOTATION = Notation(
    element=lambda name, index: f"{name}_{{{index or _EMPTY}}}",
    power=lambda index, power: f"x_{{{index}}}" + (f"^{{{power}}}" if power else ""),
    times=" ",
    minus="-",
)
_NORMAL_BOX_EM = 1.5
_SCRIPT_CHARACTER_EM = 0.36
_STEPS_PER_LINE = 3


def _grid(grid: Grid, french: bool) -> str:
    if not grid.rows:
        return _EMPTY
    lines = []
    for row, labels in enumerate(grid.rows, start=1):
        cells = []
        for column, label in enumerate(labels, start=1):
            shade = (
                "*(green!45) "
                if (row, column) == grid.current
                else "*(green!15) "
                if (row, column) in grid.path
                else ""
            )
            cells.append(shade + (rf"\scriptstyle {label}" if len(label) > 2 else label))
        lines.append(" & ".join(cells))
    body = " \\\\\n".join(reversed(lines) if french else lines)
    source = f"\\begin{{ytableau}}\n{body}\n\\end{{ytableau}}"
    needed = _SCRIPT_CHARACTER_EM * max(len(label) for row in grid.rows for label in row) + 0.3
    if needed <= _NORMAL_BOX_EM:
        return f"{{{source}}}"
    return f"{{\\ytableausetup{{boxsize={needed:.1f}em}}{source}\\ytableausetup{{boxsize=normal}}}}"


def _arrow(arrow: Arrow) -> str:
    note = arrow.note().replace("α", r"\alpha")
    return rf"\mathrel{{\mathop{{\longrightarrow}}\limits^{{\mathrm{{{arrow.case}}}}}_{{{note}}}}}"


def formula(value: Expansion | Polynomial) -> Iterator[str]:
    for number, term in enumerate(pieces(value, _NOTATION, whole=True), start=1):
        # TeX reads a line at a time into a buffer of fixed size.
        yield term if number % 50 else f"{term}\n"


def latex(value: object, french: bool) -> str:
    match value:
        case Expansion() | Polynomial():
            return "".join(formula(value))
        case _core.Permutation():
            return one_line(value, whole=True)
        case _core.CompatiblePair():
            rows = " \\\\\n".join(
                " & ".join([name, *row]) for name, row in biword(value, whole=True).items()
            )
            return f"\\begin{{array}}{{c|{'c' * len(value.word)}}}\n{rows}\n\\end{{array}}"
    parts = [
        _arrow(part) if isinstance(part, Arrow) else _grid(part, french)
        for part in figure(value, whole=True)
    ]
    if isinstance(value, TableauPair):
        return (
            "\\left(\\, "
            + "\\,,\\;\n".join(rf"\vcenter{{\hbox{{${part}$}}}}" for part in parts)
            + " \\,\\right)"
        )
    if len(parts) == 1:
        return parts[0]
    starts = range(1 + 2 * _STEPS_PER_LINE, len(parts), 2 * _STEPS_PER_LINE)
    lines = (
        "\n".join(parts[start:end])
        for start, end in zip([0, *starts], [*starts, None], strict=True)
    )
    return "\\begin{array}{l}\n" + " \\\\ \\\\\n".join(lines) + "\n\\end{array}"
