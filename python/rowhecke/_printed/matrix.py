"""Rows of whole numbers, as Python, NumPy, Sage, SymPy, Mathematica and LaTeX print a matrix."""

import re

from .._errors import InvalidInputError

#: A call around the rows, as in `array([[0, 1]], dtype=int8)`.
_CALL = re.compile(
    r"(?:\w+\.)?(?:array|[mM]atrix|tensor|(?:Bumpless)?PipeDream)\((.*)\)", re.DOTALL
)
_LATEX = re.compile(r"\\begin\{(?:array\}\{[^{}]*+|[pb]?matrix)\}(.*)\\end\{", re.DOTALL)
_IN_ASCII = str.maketrans("({⎛⎜⎝⎡⎢⎣)}⎞⎟⎠⎤⎥⎦−", "[[[[[[[[]]]]]]]]-")
_NUMBER = re.compile(r"(-?\d{1,10})(?:\.0*)?")
_TRUTH_VALUES = {"False": 0, "True": 1}


def rows_of_matrix(text: str) -> list[list[int]] | None:
    """None if the text is not rows of numbers."""
    text = text.strip()
    if "..." in text:
        raise InvalidInputError("this matrix was cut short; pass the object itself")
    if call := _CALL.fullmatch(text):
        text = call[1].partition("dtype=")[0]
    lines = _lines(text)
    if lines is None:
        return None
    rows = []
    for line in lines:
        row = []
        for cell in line.replace(",", " ").split():
            if cell in _TRUTH_VALUES:
                row.append(_TRUTH_VALUES[cell])
            elif number := _NUMBER.fullmatch(cell):
                row.append(int(number[1]))
            else:
                return None
        rows.append(row)
    return rows


def _lines(text: str) -> list[str] | None:
    """The text of each row, without brackets."""
    if "\\end{" in text and (array := _LATEX.search(text)):
        lines = array[1].replace("&", " ").split("\\\\")
        return [line for line in lines if line.strip()]
    text = text.replace("\\{", "[").replace("\\}", "]").translate(_IN_ASCII).strip(" ,\r\n")
    if "[" not in text:
        lines = [line for line in text.splitlines() if line.strip()]
        return lines if len(lines) > 1 else None
    if re.fullmatch(r"\[\s*\]", text):
        return []
    if re.match(r"\[\s*\[", text) and text.endswith("]"):
        text = text[1:-1]
    # Rows and what stands between them take turns.
    pieces = re.split(r"\[([^\[\]]*+)\]", text)
    if any(between.strip(" ,\r\n\t") for between in pieces[::2]):
        return None
    return [line for row in pieces[1::2] for line in row.split(";")]
