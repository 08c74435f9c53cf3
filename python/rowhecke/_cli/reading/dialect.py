"""Cutting a row of a table into cells."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import chain

from ..._errors import InvalidInputError
from . import lines

#: Beside single characters, a delimiter may be any run of spaces, or one of at least two.
SPACES, ALIGNED, ARROW = " ", "  ", "=>"
_NESTING = re.compile(r'("[^"]*"|\\.|[][(){}])')
_DECIMAL_COMMA = re.compile(r"(\d+),00?")


def _has_any(text: str, marks: str) -> bool:
    return any(map(text.__contains__, marks))


def depth(text: str) -> int:
    """How many more brackets open than close."""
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


def _continuation(more: Iterable[str]) -> Iterator[str]:
    yield from more
    raise InvalidInputError("a quote opens here and is never closed")


def _with_lists_whole(found: list[str], delimiter: str) -> Iterator[str]:
    """A list in brackets is one cell, even without quotes."""
    start, may_close = 0, True
    while start < len(found):
        end, level = start + 1, depth(found[start])
        if may_close and level > 0 and re.match(r"\s*\w*[\[({]", found[start]):
            while level > 0 and end < len(found):
                level, end = level + depth(found[end]), end + 1
            if level:
                end, may_close = start + 1, False
        yield delimiter.join(found[start:end])
        start = end


def cells(text: str, delimiter: str, more: Iterable[str] = ()) -> list[str]:
    """The cells of the row that starts with `text`. A quoted cell may go on into `more`."""
    if delimiter == ALIGNED:
        found = re.split(r"\s{2,}|\t", text.strip())
    elif delimiter == ARROW or (delimiter in ",;\t" and '"' not in text):
        found = text.split(delimiter)
    else:
        if delimiter == SPACES:
            # A space after a comma is within a list.
            text = re.sub(r"(?<=\d), (?=\d)", ",", text).replace("\t", " ").strip()
        elif delimiter == "|":
            text = text.strip().removeprefix("|")
        csv.field_size_limit(lines.MOST_CHARACTERS)
        source = (f"{line}\n" for line in chain([text], _continuation(more)))
        try:
            found = next(csv.reader(source, delimiter=delimiter, skipinitialspace=True))
        except csv.Error as error:
            raise InvalidInputError(f"the row cannot be read as CSV: {error}") from None
    # A row may have hundreds of cells, so each pass is made only if some cell needs it.
    characters = "".join(found)
    if _has_any(characters, "[({"):
        found = list(_with_lists_whole(found, delimiter))
    is_stripped = " " not in characters and characters.isprintable()
    return found if is_stripped else list(map(str.strip, found))


def without_empty_end(row: list[str]) -> list[str]:
    if row and row[-1]:
        return row
    return row[: next((end for end in range(len(row), 0, -1) if row[end - 1]), 0)]


def joined(row: list[str]) -> str | None:
    """Cells of one number each as a list; None if a cell holds more than that."""
    if "".join(row).encode(errors="replace").isdigit():
        return f"[{','.join(row).rstrip(',')}]"
    row = [
        match[1] if (match := _DECIMAL_COMMA.fullmatch(cell)) else cell
        for cell in without_empty_end(row)
    ]
    if any(re.search(r"^[\[({]|\d[\s*,;]+\S|\ds", cell) for cell in row):
        return None
    return f"[{','.join(row)}]"
