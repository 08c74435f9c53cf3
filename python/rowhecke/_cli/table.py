"""Lines as rows of a table, with a title or a header above them."""

import csv
import re
import sys
from collections.abc import Iterable, Iterator
from typing import Any

from .._errors import InvalidInputError
from .._storage import parse_json
from .lines import MOST_CHARACTERS, Line

#: The names under which a column may hold a field.
_FIELDS = {
    **{name.lower(): name for name in ("word", "labels", "w", "P", "Q", "kind", "rule")},
    **{"words": "word", "permutation": "w", "permutations": "w"},
}
#: Columns that number or name the rows.
_ROW_NAMES = {"", "#", "id", "index", "name", "no", "no.", "nr", "row", "unnamed: 0"}
_GENERATORS = re.compile(r"(s_?\d+)+")
_QUOTED = re.compile(r'"[^"]*"')
_BRACKETED = re.compile(r"[\[(].*[\])]")
_DECIMAL_COMMA = re.compile(r"(\d+),00?")

Record = dict[str, Any]


def cells(text: str) -> list[str]:
    """The cells of a line, without the empty ones at its end."""
    outside = (
        _BRACKETED.sub("", _QUOTED.sub("", text)) if not text[-1].isdigit() or '"' in text else text
    )
    delimiter = next((mark for mark in "\t;," if mark in outside), None)
    if '"' in text:
        csv.field_size_limit(MOST_CHARACTERS)
        try:
            found = next(csv.reader([text], delimiter=delimiter or " ", skipinitialspace=True))
        except csv.Error as error:
            raise InvalidInputError(f"the quotes do not make sense: {error}") from None
    elif delimiter == "," and text[0] in "[(":
        found = [text.rstrip(", ")]
    else:
        found = text.split(delimiter) if delimiter else [text]
    found = [cell.strip() for cell in found]
    while found and not found[-1]:
        found.pop()
    if len(found) > 1:
        found = [
            match[1] if "," in cell and (match := _DECIMAL_COMMA.fullmatch(cell)) else cell
            for cell in found
        ]
    return found


def _is_heading(text: str) -> bool:
    """Whether a line has at least as many words of text as numbers."""
    tokens = re.findall(r"[^\W_]+(?:_\d+)?", text[:10_000])
    names = sum(
        token[0].isalpha() and not _GENERATORS.fullmatch(token) and sum(map(str.isdigit, token)) < 4
        for token in tokens
    )
    return (names > 0 and 2 * names >= len(tokens) and "[" not in text) or text.startswith("sep=")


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
    has_begun = False
    for line in lines:
        with line.blamed():
            if line.text.startswith("{"):
                record = parse_json(line.text)
            elif not line.place:
                record = {main: line.text}
            elif not has_begun and _is_heading(line.text):
                header = [name.lower() for name in cells(line.text)]
                if main not in map(_FIELDS.get, header):
                    print(
                        f"rowhecke: {line.place}: skipped as a title or header: {line.text!r:.60}",
                        file=sys.stderr,
                    )
                continue
            else:
                record = _record(cells(line.text), header, main)
            if main not in record:
                raise InvalidInputError(f"the field {main!r} is missing")
        has_begun = True
        yield line, record
