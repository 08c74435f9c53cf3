"""Deciding once, from the head of a file, what it is."""

import argparse
import re
import sys
from collections.abc import Iterator
from itertools import islice
from typing import Any

from ... import _columns
from ..._errors import InvalidInputError
from . import header as headers
from . import listed, table
from .dialect import ARROW, SPACES, cells, delimiter_of
from .header import Header, is_plainly_a_header
from .lines import Line, Records, Stream, Wanted
from .prose import is_title, is_value
from .source import contents
from .structured import array_records, is_json, json_records

_ROWS_IN_HEAD = 20
_LONGEST_TITLE = 10_000
_DELIMITERS = (ARROW, "\t", ";", ",", "|")


def _has_value_in_a_cell(text: str) -> bool:
    return any(cell.strip() and is_value(cell) for cell in re.split(r"=>|[\t;,| ]", text[:1000]))


def _head(lines: Stream[Line], wanted: Wanted, rows: int = _ROWS_IN_HEAD) -> list[str]:
    data = (line.text.rstrip() for line in lines.ahead() if line.is_data() and not line.is_rule())
    return list(
        islice(data if wanted.skipped is None else filter(_has_value_in_a_cell, data), rows)
    )


def _is_heading(text: str, above: str, lines: Stream[Line], wanted: Wanted) -> bool:
    if len(text) > _LONGEST_TITLE and re.match(r"(\w+\s*:?=\s*)?[\w.]*[\[({]", text):
        # A whole file in one list, which would be slow to try as a header.
        return False
    if is_plainly_a_header(above):
        # Below a header there is only data, however damaged.
        return headers.outranks(text, above)
    if is_value(text):
        # `word:` and `s1,s2` are values among others like them, and headers over plain numbers.
        below = _head(lines, wanted) if text == "word:" or is_plainly_a_header(text) else []
        return bool(below) and not any(row.lstrip().startswith(text[0]) for row in below)
    if headers.numbers_the_columns(text):
        return bool(_head(lines, wanted, 1))
    if is_plainly_a_header(text) or is_title(text, _head(lines, wanted, 1)):
        return True
    if headers.names_the_places(text, _head(lines, wanted, 1)):
        return True
    mark = delimiter_of(text, _DELIMITERS)
    is_row = wanted.columns or mark == ARROW or (mark and mark == delimiter_of(above, _DELIMITERS))
    return wanted.skips(text) and not (is_row and _has_value_in_a_cell(text))


def _header(lines: Stream[Line], wanted: Wanted) -> tuple[list[Line], Header | None]:
    """Takes the lines above the data, and finds the header among them, if there is one."""
    headings: list[Line] = []
    comment = None
    for line in lines:
        text = line.content()
        if not line.is_data() or line.is_rule() or re.fullmatch(r'"?sep=.?"?[,;]*', text):
            comment = line if line.is_comment() else comment
        elif _is_heading(text, headings[-1].content() if headings else "", lines, wanted):
            headings, comment = [*headings, line], None
        else:
            lines.put_back(line)
            break
    header = headers.header_of(headings[-1], _head(lines, wanted)) if headings else None
    if header is None and comment and (head := _head(lines, wanted)):
        header = headers.header_in_comment(comment, head, wanted.columns)
    for line in headings:
        is_header = header and line is header.line and any(map(_columns.field, header.names))
        if not is_header and not wanted.skips(line.content(), line):
            line.warn(f"skipped as a title or header: {line.content()!r:.60}")
    return headings, header


def _text_records(lines: Stream[Line], wanted: Wanted) -> Records:
    (headings, header), asked = _header(lines, wanted), wanted.columns
    if (first := next(lines.ahead(1), None) or next(lines, None)) is None:
        if headings and not (header and table.named_fields(header.names, wanted)):
            raise headings[-1].error(
                f"every line was skipped as a title or header, and no {wanted.noun} was read"
            )
        print("rowhecke: the input has no lines of data", file=sys.stderr)
        return iter(())
    text = first.content()
    if is_json(text) or text in ("[", "{"):
        return listed.records(lines, wanted)
    if (
        header
        and len(header.names) == 1
        and header.delimiter != "|"
        and asked in ([], header.names)
    ):
        header, asked = None, []
    if header and not asked:
        header = headers.against_rows(header, _head(lines, wanted) or [text])
    if (header is None or len(header.names) == 1) and (asked or ARROW in text):
        # FindStat writes each value before an arrow and its statistic.
        delimiter = delimiter_of(text, _DELIMITERS) or SPACES
        header, asked = Header(Line(first.place, ""), [], delimiter), asked or ["1"]
    if header is None:
        return listed.records(lines, wanted)
    with header.line.blamed():
        rows = (cells(row, header.delimiter) for row in _head(lines, wanted) or [text])
        width = len(header.names) or max(map(len, rows))
        return table.rows(lines, header, table.chosen(header, wanted, asked, width), width, wanted)


def _file_records(file: Any, name: str, wanted: Wanted) -> Records:
    found = contents(file, name)
    if not isinstance(found, Iterator):
        yield from array_records(found, name, wanted)
        return
    yield from _text_records(Stream(found), wanted)
    if count := wanted.skipped and len(wanted.skipped):
        Line(name, "").warn(f"skipped {count} line{'s' * (count > 1)} of text")


def records(arguments: argparse.Namespace, noun: str, *fields: tuple[str, ...]) -> Records:
    """The fields of the command line's input, or else of each input in a file."""
    path, columns = arguments.file, arguments.column or []
    wanted = Wanted(noun, columns, set() if arguments.skip_text else None, *fields)
    if arguments.input and arguments.input != ["-"]:
        if path is not None:
            raise InvalidInputError("give the input on the command line or with --file, not both")
        if columns:
            raise InvalidInputError("--column chooses from a file, given with --file or a pipe")
        line = Line("", " ".join(arguments.input))
        plain = [(line, {wanted.needed[0]: line.text})]
        yield from json_records(line, wanted) if is_json(line.text) else plain
    elif path not in (None, "-"):
        with open(path, "rb") as file:
            yield from _file_records(file, path, wanted)
    elif sys.stdin is None or (path is None and not arguments.input and sys.stdin.isatty()):
        raise InvalidInputError("no input: give it on the command line, with --file, or by a pipe")
    else:
        yield from _file_records(sys.stdin.buffer, "<stdin>", wanted)
