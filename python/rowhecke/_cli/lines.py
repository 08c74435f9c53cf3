"""The numbered lines of a file or of standard input, however it was saved."""

import argparse
import codecs
import io
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from .._errors import InvalidInputError, LimitError, RowHeckeError

MOST_CHARACTERS = 50_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
#: A `#` begins no comment if it heads a column, or is a spreadsheet's error value such as #N/A.
_HASH = r"#(?!N/A|[A-Z/0]+[!?])"
_COMMENT = re.compile(rf'^"?({_HASH}(?![,;\t]\S)|%|//).*|(?<=[^"]){_HASH}.*')
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\x1a"))


class Line(NamedTuple):
    #: "file:number", or "" for the command line.
    place: str
    text: str

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Puts the place in front of any error."""
        try:
            yield
        except (RowHeckeError, TypeError) as error:
            kind = LimitError if isinstance(error, LimitError) else InvalidInputError
            raise kind(f"{self.place}: {error}" if self.place else str(error)) from None


def _encoding(start: bytes) -> str:
    for mark, name in _MARKS:
        if start.startswith(mark):
            return name
    if start[:2].count(0) == 1:
        return "utf-16-be" if start[0] == 0 else "utf-16-le"
    return "utf-8"


def _decoded(stream: Any, name: str) -> Iterator[Line]:
    # Data is ASCII in every code page, and a replaced character in it is reported as not a number.
    text = io.TextIOWrapper(stream, _encoding(stream.peek(4)), errors="replace")
    for number, line in enumerate(iter(lambda: text.readline(MOST_CHARACTERS + 1), ""), start=1):
        if len(line) > MOST_CHARACTERS and not line.endswith("\n"):
            raise LimitError(
                f"{name}:{number}: the line is longer than the fixed limit of "
                f"{MOST_CHARACTERS} characters"
            )
        line = line.translate(_INVISIBLE).rstrip().lstrip(" ")
        if "#" in line or "%" in line or "//" in line:
            line = _COMMENT.sub("", line).rstrip()
        if line.strip(' \t,;"'):
            yield Line(f"{name}:{number}", line)


def lines(arguments: argparse.Namespace) -> Iterator[Line]:
    """The command line's input as one line, or else the lines that are not blank or comments."""
    path = arguments.file
    if arguments.input and arguments.input != ["-"]:
        if path is not None:
            raise InvalidInputError(
                "give the input either on the command line or with --file, not both"
            )
        yield Line("", " ".join(arguments.input))
    elif path not in (None, "-"):
        with open(path, "rb") as file:
            yield from _decoded(file, path)
    elif sys.stdin is None or (path is None and not arguments.input and sys.stdin.isatty()):
        raise InvalidInputError(
            "no input: give it on the command line, with --file, or through a pipe"
        )
    else:
        yield from _decoded(sys.stdin.buffer, "<stdin>")
