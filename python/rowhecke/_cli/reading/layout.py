"""Deciding once, from the head of a file, what it is."""

import argparse
import re
import sys
from collections.abc import Iterator
from itertools import islice
from typing import Any

from ... import _columns
from ..._errors import InvalidInputError
from . import listed, table
from .dialect import ARROW, SPACES, cells, delimiter_of
from .header import (
    Header,
    header_in_comment,
    header_of,
    is_plainly_a_header,
    numbers_the_columns,
    outranks,
)
from .lines import Line, Record, Stream, Wanted
from .prose import is_heading
from .source import contents
from .structured import array_records, is_json, json_records

_ROWS_IN_HEAD = 20
_IF_LABELLED = (
    "; if this line is a title, put # before it, and if it starts with a label, pass --column 2-"
)


def _head(lines: Stream[Line], rows: int = _ROWS_IN_HEAD) -> list[str]:
    data = (line for line in lines.ahead() if line.is_data() and not table.RULE.match(line.text))
    return [line.text.rstrip() for line in islice(data, rows)]


def _is_heading(text: str, lines: Stream[Line]) -> bool:
    if text == "word:":
        # Among Sage's words, this is the empty one.
        return not all(row.startswith(text) for row in _head(lines, 1))
    if numbers_the_columns(text):
        return bool(_head(lines, 1))
    return is_plainly_a_header(text) or is_heading(text)


def _preamble(lines: Stream[Line]) -> tuple[list[Line], Line | None]:
    """Takes the lines above the data: the headings, and any comment after the last of them."""
    headings: list[Line] = []
    comment = None
    for line in lines:
        text = line.content()
        if not line.is_data() or table.RULE.match(text) or re.fullmatch(r'"?sep=.?"?[,;]*', text):
            comment = line if line.is_comment() else comment
            continue
        # Below a header there is only data, however damaged.
        is_below_header = headings and is_plainly_a_header(headings[-1].content())
        if not (
            outranks(text, headings[-1].content()) if is_below_header else _is_heading(text, lines)
        ):
            if text[:1].isalpha() and not is_below_header:
                line = line._replace(hint=_IF_LABELLED)
            lines.put_back(line)
            break
        headings.append(line)
        comment = None
    return headings, comment


def _header(
    headings: list[Line], comment: Line | None, lines: Stream[Line], asked: list[str]
) -> Header | None:
    """The header, if any. The other headings are reported as skipped."""
    header = header_of(headings[-1], _head(lines)) if headings else None
    if header is None and comment and _head(lines, 1):
        header = header_in_comment(comment, _head(lines), asked)
    for line in headings:
        if header is None or line is not header.line or not any(map(_columns.field, header.names)):
            line.warn(f"skipped as a title or header: {line.content()!r:.60}")
    return header


def _text_records(
    lines: Stream[Line], wanted: Wanted, asked: list[str]
) -> Iterator[tuple[Line, Record]]:
    headings, comment = _preamble(lines)
    header = _header(headings, comment, lines, asked)
    first = next(lines, None)
    if first is None:
        if headings and not (header and table.named_fields(header.names, wanted)):
            raise headings[-1].error(
                f"every line was skipped as a title or header, and no {wanted.noun} was read"
            )
        print("rowhecke: the input has no lines of data", file=sys.stderr)
        return
    lines.put_back(first)
    text = first.content()
    if is_json(text) or text in ("[", "{"):
        yield from listed.records(lines, wanted, asked)
        return
    if (
        header
        and len(header.names) == 1
        and header.delimiter != "|"
        and (not asked or asked == header.names)
    ):
        header, asked = None, []
    if header and not asked and _says_nothing(header, _head(lines)):
        header = None
    if (header is None or len(header.names) == 1) and (asked or ARROW in text):
        # FindStat writes each value before an arrow and its statistic.
        delimiter = delimiter_of(text, (ARROW, "\t", ";", ",", "|")) or SPACES
        header, asked = Header(Line(first.place, ""), [], delimiter), asked or ["1"]
    if header is None:
        yield from listed.records(lines, wanted, asked)
        return
    with header.line.blamed():
        width = len(header.names) or max(len(cells(row, header.delimiter)) for row in _head(lines))
        columns = table.chosen(header, wanted, asked, width)
    yield from table.rows(lines, header, columns, width, wanted)


def _says_nothing(header: Header, head: list[str]) -> bool:
    """Whether the rows are to be read as if the header were not there."""
    if header.doubt or any(map(_columns.is_known, header.names)):
        return False
    if _columns.is_series(header.names):
        return header.delimiter == SPACES or not delimiter_of(head[0], header.delimiter)
    # Digits in a name, or a long number in a cell, would show columns of different kinds.
    too_long = r"\d\d\d" if len(header.names) > 2 else r"\d\d"
    if re.search(r"\d", "".join(header.names)) or re.search(
        rf"{too_long}|[^\d\s,;]", " ".join(head)
    ):
        return False
    if any(len(cells(row, header.delimiter)) != len(re.findall(r"\d+", row)) for row in head):
        return False
    header.line.warn("every column is read as one number of the input; if not, pass --column")
    return True


def _file_records(
    file: Any, name: str, wanted: Wanted, asked: list[str]
) -> Iterator[tuple[Line, Record]]:
    found = contents(file, name)
    if isinstance(found, Iterator):
        return _text_records(Stream(found), wanted, asked)
    return array_records(found, name, wanted, asked)


def records(arguments: argparse.Namespace, wanted: Wanted) -> Iterator[tuple[Line, Record]]:
    """The fields of the command line's input, or else of each input in a file."""
    path, asked = arguments.file, arguments.column or []
    if arguments.input and arguments.input != ["-"]:
        if path is not None:
            raise InvalidInputError(
                "give the input either on the command line or with --file, not both"
            )
        if asked:
            raise InvalidInputError(
                "--column chooses from a file, given with --file or through a pipe"
            )
        line = Line("", " ".join(arguments.input))
        yield from (
            json_records(line, wanted, [])
            if is_json(line.text)
            else [(line, {wanted.needed[0]: line.text})]
        )
    elif path not in (None, "-"):
        with open(path, "rb") as file:
            yield from _file_records(file, path, wanted, asked)
    elif sys.stdin is None or (path is None and not arguments.input and sys.stdin.isatty()):
        raise InvalidInputError(
            "no input: give it on the command line, with --file, or through a pipe"
        )
    else:
        yield from _file_records(sys.stdin.buffer, "<stdin>", wanted, asked)
