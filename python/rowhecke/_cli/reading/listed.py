"""Files without columns: one value on each line, or one list of values."""

import re
from collections.abc import Iterator
from itertools import islice

from ... import _core
from ..._errors import InvalidInputError, LimitError
from . import lines as limits
from .dialect import SPACES, cells, delimiter_of, depth, joined, without_empty_end
from .lines import Line, Records, Stream, Wanted
from .structured import is_json, json_records

_PICTURE = re.compile(r"[┌├│└]|\+-|∅\s+∅$|i [│|]")
_IN_PICTURE = re.compile(r"[├│└|]|\+-|a [│|]")
_MARKER = re.compile(r"(\d+[.):]|[-*•])\s+")
_PROMPT = re.compile(r"(Out\[\d+\]\s*[=:]|o\d+ =)\s*")
_OUTER_LIST = re.compile(
    r"(?:\w+\s*:?=\s*)?(?:(?:np\.)?array\((?=\[))?([\[({].*?[])}])(?:(?:, dtype=\w+)?\))??;*", re.S
)
#: A string, a whole flat list, a bracket or a comma.
_PIECE = re.compile(r""""[^"]*"|'[^']*'|[\[({][0-9, ]*[])}]|[][(){},]""")
_LEVELS = {bracket: depth(bracket) for bracket in "[](){}"}
_NEXT_WORD = re.compile(r"\s*word:")
_NEXT_LIST = re.compile(r"""\s+[\[({"']""")
_QUOTED = re.compile(r'"(?:[^"\\]|\\.)*"')
_LINES_TO_SUSPECT = 20


def _is_plain(text: str) -> bool:
    """Whether it is a value in the form that nearly all lines have, with nothing to take off."""
    return text.isdecimal() or _core.plain_list_width(text) > 0


def _openness(text: str) -> int:
    bare = _QUOTED.sub("", text)
    return depth(bare) + bare.count(r"\begin") - bare.count(r"\end")


def _whole(line: Line, lines: Stream[Line]) -> Line:
    """The value that starts on `line`, which an open bracket or a picture carries on."""
    parts = [line.content()]
    if _PICTURE.match(parts[0]):
        while any(_IN_PICTURE.match(more.text.lstrip()) for more in lines.ahead(1)):
            parts.append(next(lines).text.strip())
        return line._replace(text="\n".join(parts))
    level, size = _openness(parts[0]), 0
    while level > 0:
        if (more := next(lines, None)) is None:
            what = "not valid JSON: " * is_json(parts[0])
            raise line.error(f"{what}a bracket opens here and is never closed")
        parts.append("" if more.is_comment() else more.content())
        level, size = level + _openness(parts[-1]), size + len(more.text) + 1
        if size > limits.MOST_CHARACTERS:
            raise LimitError(
                f"{line.place}: a bracket opens here and is not closed within the fixed limit of "
                f"{limits.MOST_CHARACTERS} characters"
            )
    # GAP breaks a long line after a backslash.
    return line._replace(text=re.sub(r"\\(?<!\\\\)\n", "", "\n".join(parts)))


def _values(lines: Stream[Line], wanted: Wanted) -> Iterator[Line]:
    """The text of each value, without the bullets or numbers of a list."""
    is_marked = None
    for line in lines:
        if is_marked is False and _is_plain(line.text):
            yield line
        elif line.is_data():
            marker = _MARKER.match(text := line.content())
            start = marker or _PROMPT.match(text)
            if wanted.skips(text[start.end() if start else 0 :], line):
                continue
            is_marked = bool(marker) if is_marked is None else is_marked
            if is_marked and not marker:
                with line.blamed():
                    raise InvalidInputError(
                        "the lines before this one are numbered or have bullets"
                    )
            value = _whole(line, lines)
            cut = start.end() if start and (is_marked or not marker) else 0
            yield value._replace(text=value.text[cut:])


def _list_of_values(text: str, wanted: Wanted) -> str | None:
    """The inside of the text, if that is a list of values rather than one."""
    # The pattern concerns only the two ends, and would be slow to pass over a long middle.
    ends = text if len(text) < 400 else text[:200] + text[-200:]
    if not (outer := _OUTER_LIST.fullmatch(ends)):
        return None
    whole = text[outer.start(1) : outer.end(1) + len(text) - len(ends)]
    if depth(whole):
        return None
    inside = whole[1:-1]
    start = inside.lstrip(" \t\n[({")
    opened = 1 + len(re.findall(r"\S", inside[: len(inside) - len(start)]))
    if len(wanted.needed) > 1:
        return inside if opened > 3 or (opened > 1 and start[:1].isalpha()) else None
    has_products = "," in inside and "s" in inside and re.search(r"\*\s*s|\d\}?s", inside)
    has_values = re.match(r"""["']|word:|\w\w+\(?\[""", start)
    return inside if opened > 1 or has_products or has_values else None


def _items(inside: str) -> Iterator[tuple[int, int]]:
    """Where each item starts and ends. NumPy puts no commas between them."""
    level = start = 0
    are_sages_words = inside.lstrip().startswith("word:")
    for piece in _PIECE.finditer(inside):
        level += _LEVELS.get(piece[0], 0)
        if level == 0 and piece[0] == ",":
            if not are_sages_words or _NEXT_WORD.match(inside, piece.end()):
                yield start, piece.start()
                start = piece.end()
        elif level == 0 and _NEXT_LIST.match(inside, piece.end()):
            yield start, piece.end()
            start = piece.end()
    if inside[start:].strip():
        yield start, len(inside)


def _nested(value: Line, inside: str, wanted: Wanted) -> Iterator[Line]:
    if re.fullmatch(r"""(\s*["']\d["'],?)+\s*""", inside) or (
        "labels" in wanted.optional and value.text[0] == "(" and len(list(_items(inside))) == 2
    ):
        raise value.error(f"this may be one {wanted.noun} or several; write one on each line")
    name, _, number = value.place.rpartition(":")
    line_number, seen = int(number), 0
    for count, (start, end) in enumerate(_items(inside), start=1):
        text = inside[start:end].strip()
        begins = inside.find(text[:1], start)
        line_number, seen = line_number + inside.count("\n", seen, begins), begins
        item = Line(f"{name}:{line_number}: item {count}", text)
        if not text:
            raise item.error("the item is missing")
        yield item


def _of_cells(line: Line) -> Line:
    """The line as one value, where a spreadsheet has put each of its numbers in a cell."""
    text = line.text
    if _is_plain(text) or any(mark in text for mark in "|│\n:=$"):
        return line
    delimiter = delimiter_of(text) or (SPACES if re.match(r'"[^"]*"\s+"', text) else None)
    if delimiter is None:
        return line
    with line.blamed():
        row = without_empty_end(cells(text, delimiter))
        if len(row) == 1:
            return line._replace(text=row[0])
        if (letters := joined(row)) is None:
            raise InvalidInputError(
                f"the line has {len(row)} cells, and some hold more than a number; choose one "
                "with --column NUMBER, or name the columns in a header"
            )
    # Without brackets, a fault is reported in the words of the line.
    return line._replace(text=letters[1:-1])


def _watched_for_columns(values: Iterator[Line], warns: bool) -> Iterator[Line]:
    """Says so if every line so far looks like a number and a value, or a word and its length."""
    rows, places, advice = list[list[str]](), list[Line](), ""
    for line in islice(values, _LINES_TO_SUSPECT):
        rows.append(re.split(r"[\s,]+", line.text, maxsplit=2))
        places.append(line)
        advice = _suspicion(rows) if len(rows[-1]) > 1 else ""
        yield line._replace(hint=f"; {advice}") if advice else line
        if not advice:
            break
    is_wide = any(len(cell) > 2 for row in rows for cell in row)
    if advice and warns and len(rows) >= (2 if is_wide else 3):
        places[0].warn(f"every number is read as a letter; {advice}")
    yield from values


def _suspicion(rows: list[list[str]]) -> str:
    start = int(rows[0][0]) if re.fullmatch(r"\d{1,9}", rows[0][0]) else -1
    if all(len(row) == 2 and row[1] == str(len(row[0])) for row in rows) and len(rows[-1][0]) > 1:
        return "if the second column is a length, pass --column 1"
    if [row[0] for row in rows] == list(map(str, range(start, start + len(rows)))) and (
        start <= 1 or len(rows) > 1 or len(rows[0]) == 2
    ):
        choice = "2" if all(len(row) == 2 for row in rows) else "2-"
        return f"if the first column numbers the lines, pass --column {choice}"
    return ""


def records(lines: Stream[Line], wanted: Wanted) -> Records:
    main, values = wanted.needed[0], Stream(_values(lines, wanted))
    for first in values.ahead(1):
        if not is_json(first.text) and (inside := _list_of_values(first.text, wanted)) is not None:
            yield from ((item, {main: item.text}) for item in _nested(next(values), inside, wanted))
            if extra := next(values, None):
                with extra.blamed():
                    raise InvalidInputError(
                        f"the file began as one list, but goes on; write one {wanted.noun} a line"
                    )
    is_flat = len(wanted.needed) == 1
    flat = (value if is_json(value.text) or not is_flat else _of_cells(value) for value in values)
    for value in _watched_for_columns(flat, main == "word") if is_flat else flat:
        if is_json(value.text):
            yield from json_records(value, wanted)
        # `insert` draws a pair above the line that it writes for `uninsert`.
        elif not (
            _PICTURE.match(value.text)
            and any(line.text.startswith("P=") for line in values.ahead(1))
        ):
            yield value, {main: value.text}
