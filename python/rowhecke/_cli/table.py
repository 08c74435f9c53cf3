"""Lines as rows of a table, with a title or a header above them."""

import re
import sys
from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise
from typing import Any

from .._errors import InvalidInputError
from .._json import parse_json
from .lines import Line

#: The names under which a column may hold a field.
_FIELDS = {
    **{name.lower(): name for name in ("word", "labels", "w", "P", "Q", "kind", "rule")},
    **{"words": "word", "permutation": "w", "permutations": "w"},
}
#: Columns that number or name the rows.
_ROW_NAMES = {"", "#", "id", "index", "name", "no", "no.", "nr", "row", "unnamed: 0"}
_GENERATORS = re.compile(r"(s_?\d+)+")
_PHRASE = re.compile(r'["`]*[^\W\d_]{3,}[ :=]')
_MISSING_VALUES = {"inf", "n/a", "na", "nan", "none", "null"}
_NESTING = re.compile(r'("[^"]*"|[][()])')
_DECIMAL_COMMA = re.compile(r"(\d+),00?")

Record = dict[str, Any]


def _masked(text: str) -> str:
    """The text with all that is in quotes or brackets blotted out."""
    parts, depth = [], 0
    for part in _NESTING.split(text):
        depth -= part in ("]", ")")
        parts.append("_" * len(part) if depth > 0 or part.startswith('"') else part)
        depth += part in ("[", "(")
    return "".join(parts)


def cells(text: str) -> list[str]:
    """The cells of a line, without the empty ones at its end."""
    masked = _masked(text)
    delimiter = next((mark for mark in "\t;," if mark in masked), None)
    if masked == text:
        found = text.split(delimiter) if delimiter else [text]
    else:
        ends = accumulate(len(cell) + 1 for cell in masked.split(delimiter or "\n"))
        found = [text[start : end - 1].replace('"', " ") for start, end in pairwise([0, *ends])]
    found = [cell.strip() for cell in found]
    while found and not found[-1]:
        found.pop()
    if len(found) > 1:
        found = [
            match[1] if "," in cell and (match := _DECIMAL_COMMA.fullmatch(cell)) else cell
            for cell in found
        ]
    return found


def _is_name(token: str) -> bool:
    is_value = _GENERATORS.fullmatch(token) or token.lower() in _MISSING_VALUES
    return token[0].isalpha() and not is_value and sum(map(str.isdigit, token)) < 4


def _is_heading(text: str) -> bool:
    """Whether a line is a phrase, or has more names than other things."""
    if _PHRASE.match(text) and not _MISSING_VALUES.intersection(text.lower().split()[:1]):
        return "[" not in text
    names = list(map(_is_name, re.findall(r"[^\W_][\w/]*", text[:10_000])))
    return 2 * sum(names) > len(names) and "[" not in text


def _record(row: list[str], header: list[str], main: str) -> Record:
    fields = [_FIELDS.get(name) for name in header]
    if main not in fields or len(header) == 1:
        kept = [
            cell
            for index, cell in enumerate(row)
            if index >= len(header) or header[index] not in _ROW_NAMES
        ]
        return {main: _joined(kept)}
    if len(row) > len(header):
        raise InvalidInputError(
            f"the line has {len(row)} cells but the header has {len(header)}; put quotes "
            "around a cell that holds a list"
        )
    return {main: ""} | {
        field: cell for field, cell in zip(fields, row, strict=False) if field and cell
    }


def _joined(row: list[str]) -> str:
    if (
        len(row) > 1
        and any(" " in cell and "|" not in cell for cell in row)
        and "|" not in "".join(row)
    ):
        raise InvalidInputError(
            "the line has several cells, some with several numbers; name the columns in a "
            "header, as word,labels"
        )
    return ",".join(row)


def records(lines: Iterable[Line], main: str) -> Iterator[tuple[Line, Record]]:
    """The fields of each line of data. Without a header that names it, a line is all `main`."""
    header: list[str] = []
    has_begun = has_data = False
    for line in lines:
        with line.blamed():
            if line.text.startswith("{"):
                record = parse_json(line.text)
            elif not line.place:
                record = {main: line.text}
            elif not has_begun and _is_heading(line.text):
                header = [name.lower() for name in cells(line.text)]
                has_begun = main in map(_FIELDS.get, header)
                if not has_begun:
                    print(
                        f"rowhecke: {line.place}: skipped as a title or header: {line.text!r:.60}",
                        file=sys.stderr,
                    )
                continue
            else:
                record = _record(cells(line.text), header, main)
            if main not in record:
                raise InvalidInputError(f"the field {main!r} is missing")
        has_begun = has_data = True
        yield line, record
    if not has_data:
        print("rowhecke: the input has no lines of data", file=sys.stderr)
