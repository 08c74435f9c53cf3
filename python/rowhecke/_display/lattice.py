"""A growth diagram as a table of marks, with positions running right and letters upwards."""

from .._insertion.growth import GrowthDiagram
from .figure import ELLIPSIS, shortened

ACROSS, UP, CROSS, EMPTY = "─", "│", "×", "∅"
_MOST_SQUARES = 12
_MOST_PARTS = 8


def _shape(shape: tuple[int, ...], whole: bool) -> str:
    parts = map(str, shortened(shape, None if whole else _MOST_PARTS))
    return (
        ("" if shape[0] < 10 else ",").join(parts) + "," * (shape[0] >= 10 and len(shape) == 1)
        if shape
        else EMPTY
    )


def _lines(squares: int, whole: bool) -> list[tuple[int, bool]]:
    """Each line to be drawn, and whether a single square comes before it."""
    is_cut = squares > _MOST_SQUARES and not whole
    kept = (
        [*range(_MOST_SQUARES - 3), *range(squares - 2, squares + 1)]
        if is_cut
        else range(squares + 1)
    )
    return [(line, line - 1 in kept) for line in kept]


def lattice(diagram: GrowthDiagram, whole: bool) -> list[list[str]]:
    """From the top. The first column and the last row number the squares."""
    shapes = diagram.shapes
    across, table = _lines(len(shapes) - 1, whole), []
    for k, is_next in reversed(_lines(len(shapes[0]) - 1, whole)):
        corners, squares = [], []
        for j, follows in across:
            corners += [ACROSS if follows else ELLIPSIS, _shape(shapes[j][k], whole)]
            has_cross = is_next and follows and diagram._word[j - 1] == k
            squares += [CROSS if has_cross else "", UP if is_next else ELLIPSIS]
        table += [["", *corners[1:]], [str(k) if is_next else "", *squares[1:]]]
    table[-1] = [mark for j, follows in across for mark in (str(j) if follows else "", "")]
    return table
