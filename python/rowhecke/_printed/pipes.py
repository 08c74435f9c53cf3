"""The crosses of a pipe dream that is given as a picture."""

import re
from itertools import pairwise, zip_longest

from .. import _core
from .._display.drawing import MOST_LABELLED
from .._display.figure import ELLIPSIS, Cell
from .._display.pipes import pipes_drawing, pipes_text
from .._display.text import IN_ASCII
from .._errors import InvalidInputError
from .matrix import rows_of_matrix
from .tikz import check_draws, is_tikz, read_pipes

#: Ours in ASCII and in LaTeX, and Sage's for a diagram.
_CROSSES = {"o", "x", "+", "\\oplus", "O", "X", "\\lr{\\phantom{x}}"}
_ELBOWS = {".", "\\cdot", ""}
_ONLY_MARKS = re.compile(r"[ox+O.\s]*+")
#: A row of a picture with pipes, in ASCII: its label, and four characters for each cell.
_ROW_OF_PIPES = re.compile(r"\s*+\d++ -(.*)")
#: What the extension cannot read as rows of numbers starts with a name or a backslash, or has
#: truth values.
_OTHER_MATRIX = re.compile(r"\s*+[A-Za-z\\]|[\[\s]*+(True|False)")


def dream_of_text(text: str) -> list[Cell] | list[list[int]] | None:
    """The cells or the grid in the text; None leaves it to the grammar of the extension."""
    if is_tikz(text):
        pipes = read_pipes(text)
        crosses = sorted({piece.cell for piece in pipes.pieces if not piece.is_turn})
        crosses += pipes.shaded
        try:
            drawing = pipes_drawing(_core.PipeDream(crosses))
        except InvalidInputError:
            drawing = pipes_drawing(_core.PipeDream([]))
        check_draws(text, drawing)
        return crosses
    if ELLIPSIS in text or "~" in text:
        raise InvalidInputError("this picture was cut short; use the repr or JSON instead")
    plain = text.translate(IN_ASCII)
    lines = [line.strip() for line in plain.strip().splitlines()]
    if "\\begin{array}" in text and not re.search(r"& -?\d", text):
        return _of_marks(_rows_of_array(text))
    if text.lstrip().startswith("┌"):
        return _of_marks([line.split("|")[1:-1] for line in lines[1::2]])
    if lines and _ONLY_MARKS.fullmatch(plain):
        return _of_marks([list("".join(line.split())) for line in lines])
    if len(lines) > 1 and any(map(_is_row_of_pipes, lines[:2])):
        return _of_pipes(lines)
    if _OTHER_MATRIX.match(text):
        return rows_of_matrix(text)
    return None


def _is_row_of_pipes(line: str) -> bool:
    return bool(_ROW_OF_PIPES.match(line)) and line.endswith(("'", "."))


def _rows_of_array(text: str) -> list[list[str]]:
    after_opening = text.partition("\\begin{array}")[2].partition("\\end{array}")[0]
    # The first line says how the columns are aligned.
    body = re.sub(r"\\cline\{[-\d]*+\}", "", after_opening.partition("\n")[2])
    return [row.split("&") for row in body.strip().removesuffix("\\\\").split("\\\\")]


def _is_our_french_staircase(rows: list[list[str]]) -> bool:
    """We print marks only for a large pipe dream, or in LaTeX with a dot at the end of each row."""
    is_staircase = all(len(row) == number for number, row in enumerate(rows, 1))
    ends = {row[-1].strip() for row in rows if row}
    return is_staircase and (len(rows) >= MOST_LABELLED or ends == {"\\cdot"})


def _of_marks(rows: list[list[str]]) -> list[Cell]:
    """From a mark for each cell."""
    if _is_our_french_staircase(rows):
        rows = rows[::-1]
    elif any(len(upper) < len(lower) for upper, lower in pairwise(rows)):
        raise InvalidInputError(
            "a row of the picture is longer than the one above it; put the first row on top, "
            "and fill the rows up with dots"
        )
    crosses = []
    for row, marks in enumerate(rows, 1):
        for column, mark in enumerate(map(str.strip, marks), 1):
            if mark in _CROSSES:
                crosses.append((row, column))
            elif mark not in _ELBOWS:
                raise InvalidInputError(
                    f"cell ({row}, {column}) of the picture holds {mark!r:.30}, "
                    "which is neither a cross nor a dot"
                )
    return crosses


def _of_pipes(lines: list[str]) -> list[Cell]:
    """Reads the crosses, and then checks all else by drawing."""
    is_french = _is_row_of_pipes(lines[0])
    found = map(_ROW_OF_PIPES.match, reversed(lines) if is_french else lines)
    crosses = []
    for row, tiles in enumerate((match[1] for match in found if match), 1):
        for column, start in enumerate(range(0, len(tiles), 4), 1):
            if tiles[start] == "+" or tiles[start + 1 : start + 2] == "x":
                crosses.append((row, column))
    drawn = pipes_text(_core.PipeDream(crosses), is_french).translate(IN_ASCII).splitlines()
    for number, (given, expected) in enumerate(zip_longest(lines, map(str.strip, drawn)), 1):
        if given != expected:
            raise InvalidInputError(
                f"the text is not as a pipe dream prints: line {number} does not fit the pipes of "
                "the other lines"
            )
    return crosses
