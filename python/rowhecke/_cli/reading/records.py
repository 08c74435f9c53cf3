"""From the arguments of a command to the records of its input."""

import argparse
import sys
from typing import Any

from ..._errors import InvalidInputError
from . import listed, one_list, table
from .deciding import decide
from .layout import Wanted
from .lines import Line, RecordsAndRuns
from .source import contents
from .structured import array_records, is_json, json_records
from .text import Text

_READERS = {"values": listed.records, "list": one_list.records, "table": table.records}


def _file_records(file: Any, name: str, wanted: Wanted) -> RecordsAndRuns:
    found = contents(file, name, refuses_binary=not wanted.is_told_everything())
    if not isinstance(found, Text):
        if wanted.separator is not None or wanted.has_header:
            raise InvalidInputError(f"{name}: a NumPy array has no separator and no header")
        yield from array_records(found, name, wanted)
        return
    layout = decide(found, wanted)
    item = None
    for item in _READERS[layout.format](found, layout, wanted) if layout else ():
        yield item
    if wanted.skipped and item is None:
        raise InvalidInputError(f"{name}: every line was skipped, and no {wanted.noun} was read")
    if wanted.skipped:
        lines = "line" if wanted.skipped == 1 else "lines"
        Line(name, "").warn(f"skipped {wanted.skipped} {lines} of text")


def _typed_records(text: str, wanted: Wanted) -> RecordsAndRuns:
    if wanted.columns or wanted.separator is not None or wanted.has_header is not None:
        raise InvalidInputError("--column, --separator and --header describe a file or a pipe")
    line = Line("", text)
    if is_json(text):
        yield from json_records(line, wanted)
    else:
        yield line, {wanted.main: text}


def records(
    arguments: argparse.Namespace, noun: str, needed: tuple[str, ...], optional: tuple[str, ...]
) -> RecordsAndRuns:
    """The record of the value on the command line, or else of each value in a file or a pipe."""
    # Repeats are dropped: a user may paste our advice into a command that has that `--column`.
    columns = list(dict.fromkeys(arguments.column or []))
    flags = arguments.separator, arguments.header, arguments.skip_text
    wanted = Wanted(noun, needed, optional, columns, *flags)
    path = arguments.file
    if arguments.input and arguments.input != ["-"]:
        if path is not None:
            raise InvalidInputError("give the input on the command line or with --file, not both")
        yield from _typed_records(" ".join(arguments.input), wanted)
    elif path not in (None, "-"):
        with open(path, "rb") as file:
            yield from _file_records(file, path, wanted)
    elif sys.stdin is None or (path is None and not arguments.input and sys.stdin.isatty()):
        raise InvalidInputError("no input: give it on the command line, with --file, or by a pipe")
    else:
        yield from _file_records(sys.stdin.buffer, "<stdin>", wanted)
