"""Pictures of bumpless pipe dreams: the pipes, or for a huge one a dot for each blank."""

from itertools import product

from .. import _core
from .drawing import MOST_IN_TEXT, MOST_LABELLED, Drawing, Pipe, Point
from .figure import ELLIPSIS

MOST_PIPES = 100
#: The tiles from which a pipe goes on to the right, and those at which every pipe turns.
_OPEN_TO_THE_RIGHT = "╭─┼×"
_TURNS = "╭╯●×"


def row_of_tiles(tiles: str, width: int) -> str:
    return "".join(tile.ljust(width, "─" if tile in _OPEN_TO_THE_RIGHT else " ") for tile in tiles)


def in_french(elbows: str) -> str:
    return elbows.translate(str.maketrans("╯╭", "╮╰"))


def bumpless_text(dream: _core.BumplessPipeDream, french: bool) -> str:
    tiles = dream._tiles()
    if not tiles:
        return "∅"
    is_labelled = len(tiles) <= MOST_LABELLED
    width = len(str(len(tiles))) + 1 if is_labelled else 2
    lines = [row_of_tiles(row[:MOST_IN_TEXT], width) for row in tiles[:MOST_IN_TEXT]]
    if is_labelled:
        lines = [f"{line} {pipe}" for line, pipe in zip(lines, dream.permutation(), strict=True)]
        lines.append("".join(f"{pipe:<{width}}" for pipe in range(1, len(tiles) + 1)).rstrip())
    elif len(tiles) > MOST_IN_TEXT:
        lines = [*(line + ELLIPSIS for line in lines), ELLIPSIS]
    if french:
        return in_french("\n".join(reversed(lines)))
    return "\n".join(lines)


def _pipe(tiles: list[str], label: int) -> Pipe:
    size = len(tiles)
    row, column, goes_up = size, label, True
    points: list[tuple[Point, Point | None]] = [((column - 0.5, size), None)]
    while column <= size:
        if tiles[row - 1][column - 1] in _TURNS:
            below, left = (column - 0.5, row), (column - 1, row - 0.5)
            above, right = (column - 0.5, row - 1), (column, row - 0.5)
            entered, end = (below, right) if goes_up else (left, above)
            if entered != points[-1][0]:
                points.append((entered, None))
            points.append((end, (column - 0.5, row - 0.5)))
            goes_up = not goes_up
        if goes_up:
            row -= 1
        else:
            column += 1
    points.append(((size, row - 0.5), None))
    ends = [(label - 0.5, size + 0.45), (size + 0.45, row - 0.5)]
    return Pipe(label, points, ends if size <= MOST_LABELLED else [])


def bumpless_drawing(dream: _core.BumplessPipeDream, most_shown: int | None = None) -> Drawing:
    # The identity is drawn with one pipe.
    tiles = dream._tiles() or ["╭"]
    size = len(tiles)
    shown = min(size, most_shown or size)
    drawing = Drawing("A bumpless pipe dream", size, shown)
    places = range(1, shown + 1)
    drawing.marked = [(r, c) for r, c in product(places, places) if tiles[r - 1][c - 1] == "×"]
    drawing.beads = [cell for cell in dream.marks if max(cell) <= shown]
    if size <= MOST_LABELLED:
        drawing.grid = list(product(places, places))
    else:
        drawing.outline = [(shown, 0), (0, 0), (0, shown), *[(size, size)] * (shown == size)]
    if size <= MOST_PIPES:
        drawing.pipes = [_pipe(tiles, label) for label in places]
    else:
        drawing.dots = [cell for cell in dream.blanks if max(cell) <= shown]
    return drawing


def bumpless_array(dream: _core.BumplessPipeDream) -> str:
    """LaTeX that needs no package: its matrix, with -2 for a marked -1.

    This has no French form, as upside down it would be the matrix of another.
    """
    rows = [" & ".join(map(str, row)) for row in dream._marked_matrix or [[1]]]
    body = " \\\\\n".join(rows)
    return f"\\left(\\begin{{array}}{{{'r' * len(rows)}}}\n{body}\n\\end{{array}}\\right)"
