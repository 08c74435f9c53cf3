"""The matrix of a bumpless pipe dream that is given as text, or as another system's object.

A marked cell has the entry -2 here.
"""

import re
from collections import Counter
from itertools import pairwise, zip_longest
from typing import Any

from .. import _core
from .._display.bumpless import MOST_PIPES, bumpless_drawing, in_french, row_of_tiles
from .._display.drawing import MOST_IN_TEXT
from .._display.figure import ELLIPSIS
from .._display.text import IN_ASCII
from .._errors import InvalidInputError
from .._inputs.crosses import listed
from .._inputs.foreign import is_a
from .matrix import rows_of_matrix
from .tikz import check_draws, is_tikz, read_pipes

Matrix = list[list[int]]
_NOT_A_PICTURE = "the text is not as a bumpless pipe dream prints"
#: The number of the pipe that leaves a row.
_LABEL = re.compile(r"(?<= )\d{1,9}$")
_MARKED = -2
#: What `repr` writes for one that has marks.
_WITH_MARKS = re.compile(r"(BumplessPipeDream\([^m]*),\s*marks=([^=]*)\)")
_FAR_TOO_LONG = 10**5
#: In characters.
_WIDEST_CELL = 8
#: schubmult draws a blank as a square.
_OTHER_BLANKS = str.maketrans("▢□", "··")
#: schubmult draws an `MBPD` with one character for each cell, and its `repr` has a heading.
_NARROW_PICTURE = re.compile(r"(?:MBPD\(n=\d+\)\s+)?([·┌][·┌┘◹─│┼\s]*)")
_NARROW_TILES = str.maketrans("┌┘◹", "╭╯●")


def _checked(matrix: Matrix) -> _core.BumplessPipeDream:
    try:
        return _core.BumplessPipeDream(matrix)
    except InvalidInputError as error:
        raise InvalidInputError(f"{_NOT_A_PICTURE}: {error}") from None


def _with_marks(matrix: Any, marks: Any) -> Matrix:
    return list(map(list, _core.BumplessPipeDream(matrix, marks)._marked_matrix))


def _with_fixed_points(tiles: list[str], size: int) -> list[str]:
    """The tiles, with the further pipes that make `size` in all."""
    own = [row.ljust(size, "─") for row in tiles]
    return own + [("│" * place + "╭").ljust(size, "─") for place in range(len(tiles), size)]


def _widened(text: str) -> str:
    """A picture with one character for each cell, as we would draw it. Other text stays."""
    if not (parts := _NARROW_PICTURE.fullmatch(text)):
        return text
    rows = parts[1].translate(_NARROW_TILES).split()
    if any(len(row) != len(rows) for row in rows):
        return text
    return "\n".join(row_of_tiles(row, 2) for row in rows)


def _of_picture(text: str) -> Matrix:
    """Reads where pipes run between neighbours in a row, and then checks all else by drawing.

    The numbers of the pipes may be left out, but those that are there must be right.
    """
    lines = [line.strip() for line in text.translate(IN_ASCII).strip().splitlines()]
    rows = [_LABEL.sub("", line).rstrip() for line in lines if not line[:1].isdigit()]
    size = len(rows)
    # The top row starts with a blank or an elbow, which in ASCII are both a dot. French
    # notation starts with the bottom row or its labels, and those never start so.
    is_french = not lines[0].startswith(".")
    # The last cell of a row may lack some of the stroke that leads out of it.
    width = max(-(-len(rows[0]) // size), 2) if rows else 2
    if width > _WIDEST_CELL or size > MOST_IN_TEXT:
        raise InvalidInputError(f"{_NOT_A_PICTURE}: it is too wide or too high")
    matrix = []
    for row in reversed(rows) if is_french else rows:
        is_open = [mark == "-" for mark in row.ljust(size * width, "-")[1::width]]
        signs = [int(right) - int(left) for left, right in pairwise([False, *is_open])]
        cells = zip(signs, row.ljust(size * width)[::width], strict=False)
        matrix.append([_MARKED if (sign, tile) == (-1, "o") else sign for sign, tile in cells])
    dream = _checked(matrix)
    w = dream.permutation().padded(size).one_line

    drawn: list[set[str]] = []
    for tiles, pipe in zip(_with_fixed_points(dream._tiles(), size), w, strict=True):
        row = row_of_tiles(tiles, width)
        shortened = {row[: len(row) - missing] for missing in range(width)}
        drawn.append(shortened | {f"{form} {pipe}" for form in shortened})
    if len(lines) > size:
        drawn.append({"".join(f"{pipe:<{width}}" for pipe in range(1, size + 1)).rstrip()})
    if is_french:
        drawn = [set(map(in_french, forms)) for forms in reversed(drawn)]
    for number, (given, forms) in enumerate(zip_longest(lines, drawn), 1):
        # Whether a crossing is absorbed follows from the rest, and others do not mark it.
        in_ascii = {form.translate(IN_ASCII) for form in forms or ()}
        if given not in in_ascii | {form.replace("x", "+") for form in in_ascii}:
            raise InvalidInputError(
                f"{_NOT_A_PICTURE}: line {number} does not fit the pipes of the other lines"
            )
    return matrix


def _of_tikz(text: str) -> Matrix:
    pipes = read_pipes(text)
    turns = {piece.cell: piece.starts_upright for piece in pipes.pieces if piece.is_turn}
    # Where a crossing is absorbed, both pipes turn.
    counts = Counter(piece.cell for piece in pipes.pieces if piece.is_turn)
    signs = {cell: 1 if turns[cell] else -1 for cell, count in counts.items() if count == 1}
    signs |= {cell: _MARKED for cell in pipes.beads if signs.get(cell) == -1}
    places = range(1, min(pipes.size, MOST_PIPES) + 1)
    matrix = [[signs.get((row, column), 0) for column in places] for row in places]
    check_draws(text, bumpless_drawing(_checked(matrix)))
    return matrix


def _of_text(text: str) -> Matrix:
    text = text.strip()
    if not text:
        raise InvalidInputError("the text is empty")
    if text == "∅":
        return []
    if is_tikz(text):
        return _of_tikz(text)
    if ELLIPSIS in text or "~" in text:
        raise InvalidInputError("this picture was cut short; use the repr or JSON instead")
    if (parts := _WITH_MARKS.fullmatch(text)) and (cells := rows_of_matrix(parts[2])) is not None:
        return _with_marks(_of_text(f"{parts[1]})"), cells)
    if text.startswith("BPD(") and text.endswith(")"):
        text = text[len("BPD(") : -1]
    text = _widened(text).translate(_OTHER_BLANKS)
    if re.match(r"[\d\s]*+[.'|]", text.translate(IN_ASCII)) and not re.match(r"\d+\.", text):
        return _of_picture(text)
    rows = rows_of_matrix(text)
    if rows is None:
        raise InvalidInputError(
            f"a BumplessPipeDream is written as [[0, 1], [1, 0]] or as it prints, not as "
            f"{text!r:.30}; for a permutation, see BumplessPipeDream.rothe"
        )
    return rows


def _entries(row: Any) -> Any:
    """An array of floats or booleans will do, if they are whole."""
    if not hasattr(row, "tolist") or not getattr(row, "ndim", 0):
        return row
    # The constructor refuses such a row by its length, and a list of it may not fit in memory.
    if max(row.shape) > _FAR_TOO_LONG:
        return row
    entries = row.tolist()
    # A row of NumPy's `matrix` is itself a matrix.
    entries = entries[0] if row.ndim == 2 and len(entries) == 1 else entries
    return [int(x) if isinstance(x, float | bool) and x in (-2, -1, 0, 1) else x for x in entries]


def sign_matrix(value: Any) -> Any:
    """Its rows, for the constructor to check."""
    if isinstance(value, str):
        return _of_text(value)
    if isinstance(value, _core.PipeDream):
        raise TypeError("a PipeDream is another kind of pipe dream; see its .bumpless()")
    if isinstance(value, _core.Permutation):
        raise TypeError("a Permutation is no matrix; see BumplessPipeDream.rothe")
    if is_a(value, "schubmult.MBPD"):
        return _with_marks(*value.to_bpd())
    if is_a(value, "schubmult.BPD"):
        # Some of its constructors leave tiles undecided, and `to_asm` is then wrong. Deciding
        # them changes the object, which belongs to the user.
        value = value.copy()
        value.rebuild()
        value = value.to_asm()
    elif is_a(value, "sage.AlternatingSignMatrix"):
        value = value.to_matrix()
    rows = listed(value)
    if rows is None:
        return value
    return map(_entries, rows)
