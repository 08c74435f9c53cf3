"""Cutting a row of a table into cells."""

import csv
import io
import re
from collections.abc import Iterable, Iterator

from ..._errors import InvalidInputError
from . import lines

#: The delimiters that are not one character: any run of spaces, two or more spaces, and an arrow.
SPACES, ALIGNED, ARROW = " ", "  ", "=>"
_NESTING = re.compile(r'("[^"]*"|\\.|[][(){}])')
_DECIMAL_COMMA = re.compile(r"^(\d+),(00?|0{4,})$")


def _has_any(text: str, marks: str) -> bool:
    return any(map(text.__contains__, marks))


def depth(text: str) -> int:
    """The number of opening brackets, less the number of closing ones."""
    return sum(map(text.count, "[({")) - sum(map(text.count, "])}"))


def delimiter_of(text: str, candidates: Iterable[str] = "\t;,") -> str | None:
    """The first candidate that occurs outside quotes and brackets."""
    outside, level = [], 0
    for part in _NESTING.split(text) if _has_any(text, '"\\[](){}') else [text]:
        level += depth(part[-1:]) if len(part) == 1 or part.startswith("\\") else 0
        if level <= 0 and not part.startswith(('"', "\\")):
            outside.append(part)
    plain = "".join(outside)
    return next((mark for mark in candidates if mark in plain), None)


def whole_row(line: lines.Line, delimiter: str | None, more: Iterator[lines.Line]) -> lines.Line:
    """The row that starts on `line`. A quoted cell with line breaks takes lines from `more`."""
    if line.text.count('"') % 2 == 0 or delimiter in (None, ALIGNED, ARROW):
        return line
    # In a comment, a quote that follows a space is part of a sentence, and opens no cell.
    opens_a_cell = line.text[0] == '"' or (delimiter != SPACES and f'{delimiter}"' in line.text)
    if line.is_comment() and not opens_a_cell:
        return line
    parts = [line.text]

    def source() -> Iterator[str]:
        yield line.text
        for following in more:
            parts.append(following.text)
            yield following.text
        raise InvalidInputError("a quote opens here and is never closed")

    with line.blamed():
        _csv_row(source(), str(delimiter), skips_spaces=True)
    return line._replace(text="\n".join(parts))


def _csv_row(source: str | Iterator[str], delimiter: str, skips_spaces: bool) -> list[str]:
    csv.field_size_limit(lines.MOST_CHARACTERS)
    texts = io.StringIO(source) if isinstance(source, str) else source
    try:
        return next(csv.reader(texts, delimiter=delimiter, skipinitialspace=skips_spaces), [""])
    except csv.Error as error:
        raise InvalidInputError(f"the row cannot be read as CSV: {error}") from None


def _with_lists_whole(found: list[str], delimiter: str) -> Iterator[str]:
    """The cells `found`, with the pieces of each list in brackets joined into one cell again."""
    start, may_close = 0, True
    while start < len(found):
        end, level = start + 1, depth(found[start])
        if may_close and level > 0 and re.match(r"\s*\w*[\[({]+\s*\S", found[start]):
            while level > 0 and end < len(found):
                level, end = level + depth(found[end]), end + 1
            if level:
                end, may_close = start + 1, False
        yield delimiter.join(found[start:end])
        start = end


def cells(text: str, delimiter: str, width: int = 0) -> list[str]:
    """The cells of a row, in a table with `width` columns; a width of 0 means that it is unknown.

    The row is cut by `_typed_cells`, unless only `exact_cells` gives the right number of cells.
    """
    row = _typed_cells(text, delimiter)
    if width in (0, len(row)) or (text.startswith("| ") and text.endswith(" |")):
        return row
    exact = exact_cells(text, delimiter)
    return exact if len(exact) == width else row


def exact_cells(text: str, delimiter: str) -> list[str]:
    """The cells of a row that a program wrote. Every delimiter outside quotes ends a cell."""
    if delimiter == ALIGNED:
        return re.split(r"\s{2,}|\t", text.lstrip())
    found = text.split(ARROW) if delimiter == ARROW else _csv_row(text, delimiter, False)
    return list(map(str.strip, found))


def _typed_cells(text: str, delimiter: str) -> list[str]:
    """The cells of a row that a person may have typed.

    Such a row may have lists without quotes, spaces around cells, or a Markdown table's border.
    """
    if delimiter == ALIGNED:
        found = exact_cells(text.rstrip(), ALIGNED)
    elif delimiter == ARROW or (delimiter in ",;\t" and '"' not in text):
        found = text.split(delimiter)
    else:
        if delimiter == SPACES:
            # In `1, 2` the space is part of a list, and does not end a cell.
            text = re.sub(r"(?<=\d), (?=\d)", ",", text).replace("\t", " ").strip()
        elif delimiter == "|" and (text.lstrip().startswith("| ") or text.rstrip().endswith("|")):
            text = text.strip().removeprefix("|")
        found = _csv_row(text, delimiter, skips_spaces=True)
    # A row may have hundreds of cells, so lists are joined and spaces stripped only if any occur.
    characters = "".join(found)
    if _has_any(characters, "[({"):
        found = list(_with_lists_whole(found, delimiter))
    is_stripped = " " not in characters and characters.isprintable()
    return found if is_stripped else list(map(str.strip, found))


def without_empty_end(row: list[str]) -> list[str]:
    return row[: next((end for end in range(len(row), 0, -1) if row[end - 1]), 0)]


def joined(row: list[str]) -> str | None:
    """The text of a list with one number from each cell; None if a cell has more than a number."""
    if "".join(row).encode(errors="replace").isdigit():
        return f"[{','.join(row).rstrip(',')}]"
    row = [_DECIMAL_COMMA.sub(r"\1", cell) for cell in without_empty_end(row)]
    if any(re.search(r"^[\[({]|\d[\s*,;]+\S|\ds", cell) for cell in row):
        return None
    return f"[{','.join(row)}]"
