"""A file with one value on each line."""

import re

from ..._errors import InvalidInputError
from . import printouts
from .dialect import SPACES, cells, delimiter_of, depth, joined, without_empty_end
from .layout import Layout, Wanted
from .lines import Line, RecordsAndRuns, check_unclosed
from .prose import advice
from .structured import is_json, json_records
from .text import Text

#: A bullet or a number before a value, or a prompt of Mathematica, IPython or Macaulay2.
PREFIX = re.compile(r"(\d+[.):]|[-*•])\s+|(?:Out\[\d+\]\s*[=:]|o\d+ =)\s*")
_PICTURE = re.compile(r"[┌├│└]|\+-|∅\s+∅$|i [│|]")
_IN_PICTURE = re.compile(r"[├│└|]|\+-|a [│|]")
_QUOTED = re.compile(r'(?<!\\)"(?:[^"\\]|\\.)*"')


def openness(text: str) -> int:
    """The number of brackets and LaTeX environments that the text opens and does not close."""
    bare = _QUOTED.sub("", text)
    return depth(bare) + bare.count(r"\begin") - bare.count(r"\end")


def _whole(line: Line, lines: Text) -> str:
    """The text of the value that starts on `line`.

    A picture, or a value with an open bracket, takes its further lines from `lines`.
    """
    parts = [line.content()]
    if _PICTURE.match(parts[0]):
        while any(_IN_PICTURE.match(more.text.lstrip()) for more in lines.ahead(1)):
            parts.append(next(lines).text.strip())
        return "\n".join(parts)
    level, size = openness(parts[0]), 0
    while level > 0:
        if (more := next(lines, None)) is None:
            what = "not valid JSON: " if is_json(parts[0]) else ""
            raise line.error(f"{what}a bracket opens here and is never closed")
        parts.append("" if more.is_comment() else more.content())
        level, size = level + openness(parts[-1]), size + len(more.text) + 1
        check_unclosed(line, size)
    # GAP breaks a long line after a backslash.
    return re.sub(r"\\(?<!\\\\)\n", "", "\n".join(parts))


def _value(line: Line, lines: Text, layout: Layout, wanted: Wanted) -> Line | None:
    """The text of the value that starts on `line`, without a bullet; None for a skipped line."""
    if line.text == '""':
        line.warn_once(wanted.said, f"an empty cell is read as the {wanted.noun} []")
        return line._replace(text="[]")
    if not line.is_data():
        if not line.is_comment() and delimiter_of(line.text):
            line.warn("skipped, as its cells are empty")
        return None
    text = line.content()
    printouts.check(line)
    prefix = PREFIX.match(text)
    marker, start = (prefix[1], prefix.end()) if prefix else (None, 0)
    if wanted.skips(line, text[start:]):
        return None
    if layout.is_marked and not marker:
        to_skip = advice(text, is_whole_line=False)
        raise line.error(f"the lines before this one are numbered or have bullets{to_skip}")
    kept = 0 if marker and not layout.is_marked else start
    return Line(line.place, _whole(line, lines)[kept:], layout.hint, judged=text[start:])


def _of_cells(line: Line, separator: str | None) -> Line:
    """The line as one value, in case a spreadsheet has put each number of the value in a cell."""
    text = line.text
    if separator not in (None, SPACES, *",;\t"):
        delimiter = delimiter_of(text, [str(separator)])
    elif any(mark in text for mark in "|│\n:=$"):
        return line
    else:
        # The grammar treats commas, semicolons, tabs and spaces alike, so lines may differ in them.
        delimiter = delimiter_of(text) or (SPACES if re.match(r'"[^"]*"\s+"', text) else None)
    if delimiter is None:
        return line
    with line.blamed():
        row = without_empty_end(cells(text, delimiter))
        if len(row) == 1:
            return line._replace(text=row[0])
        if (letters := joined(row)) is None:
            fault = f"the line has {len(row)} cells, and some hold more than a number"
            raise InvalidInputError(f"{fault}; pass --column NUMBER, or name the columns above")
    # The brackets from `joined` are dropped, so an error quotes no bracket that the line lacks.
    return line._replace(text=letters[1:-1])


def records(lines: Text, layout: Layout, wanted: Wanted) -> RecordsAndRuns:
    is_flat = len(wanted.needed) == 1
    while True:
        if is_flat and not layout.is_marked and (run := lines.take_run(hint=layout.hint)):
            yield run
            continue
        if (line := next(lines, None)) is None:
            return
        if (value := _value(line, lines, layout, wanted)) is None:
            continue
        # `rowhecke insert` prints a picture of a pair, and then the pair as text. Only the text is
        # read, so that the pair does not count twice.
        below = (line.text for line in lines.ahead() if line.is_data())
        if _PICTURE.match(value.text) and next(below, "").startswith("P="):
            continue
        if is_json(value.text):
            yield from json_records(value, wanted)
        else:
            value = _of_cells(value, layout.separator) if is_flat else value
            yield value, {wanted.main: value.text}
