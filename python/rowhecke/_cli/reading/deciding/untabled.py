"""Files that are not tables: a value on each line, or one list of values."""

import re

from ..dialect import SPACES, delimiter_of, depth
from ..layout import Layout, Wanted
from ..lines import Line
from ..listed import PREFIX, openness
from ..one_list import ENDING, item_end
from ..structured import is_json
from ..text import Text
from .separators import BETWEEN_BARS

#: The number of characters of the first value that are looked at.
_SAMPLE = 20_000
_LINES_TO_SUSPECT = 20
_IF_NAMED = "if the first column names the lines, pass --column 2-"
_OPENING = re.compile(r"(?:\w+\s*:?=\s*)?(?:(?:np\.)?array\((?=\[))?[\[({]")
_CLOSING = re.compile(rf"[])}}](?={ENDING}\Z)")


def layout(first: Line, lines: Text, wanted: Wanted, remarks: list[str]) -> Layout:
    text = first.content()
    prefix = PREFIX.match(text)
    if opening := _opening_of_a_list(first, lines, prefix.end() if prefix else 0, wanted):
        remarks.append(f"the file is one list, with a {wanted.noun} in each item")
        return Layout("list", opening=opening)
    if prefix and prefix[1]:
        remarks.append("the bullet or number at the start of each line is left out")
        return Layout("values", wanted.separator, is_marked=True)
    if BETWEEN_BARS.fullmatch(text):
        return Layout("values", wanted.separator or "|")
    if len(wanted.needed) > 1 or not re.match(r'\s*"?\d', text) or "|" in text:
        return Layout("values", wanted.separator)
    # The numbers of each line may be the cells of a table that has no header.
    separator = wanted.separator or delimiter_of(text)
    data = (line.content() for line in lines.at_hand(_LINES_TO_SUSPECT) if line.is_data())
    rows = [re.findall(rf'[^\s,;"{re.escape(separator or SPACES)}]+', row) for row in data]
    # pandas puts four or more spaces after the index of a Series.
    has_index = bool(re.match(r"\d+ {4,}(\S+$|\S.*?\b \b)", text)) and separator in (None, SPACES)
    advice = _suspicion(rows) or (_IF_NAMED if has_index else "")
    is_shown = has_index or len(rows) >= 3 or any(len(cell) > 2 for row in rows for cell in row)
    if advice and is_shown and wanted.main == "word":
        remarks.append(f"every number is read as a letter; {advice}")
        separator = separator or SPACES
    return Layout("values", separator, hint=f"; {advice}" if advice else "")


def _suspicion(rows: list[list[str]]) -> str:
    """Advice, if the first or the last number of each row looks unlike the others."""
    if any(len(row) < 2 or not row[0].isdecimal() or len(row[0]) > 18 for row in rows):
        return ""
    are_pairs, is_ragged = all(len(row) == 2 for row in rows), len({*map(len, rows)}) > 1
    if are_pairs and all(row[1] == str(len(row[0])) for row in rows) and len(rows[-1][0]) > 1:
        return "if the second column is a length, pass --column 1"
    is_length = is_ragged and all(row[-1] == str(len(row) - 1) for row in rows)
    if is_length or (not are_pairs and _is_wider(-1, rows)):
        way_out = "remove it" if is_ragged else f"pass --column 1-{len(rows[0]) - 1}"
        return f"if the last column is not part of the input, {way_out}"
    firsts = [int(row[0]) for row in rows]
    is_alone = len(rows) == 1 and firsts[0] > 1 and not are_pairs
    counts_up = not is_alone and firsts == list(range(firsts[0], firsts[0] + len(rows)))
    is_index = counts_up or _is_wider(0, rows) or (len(rows) > 4 and firsts == sorted(set(firsts)))
    if are_pairs and (is_index or all(len(row[1]) > 2 for row in rows)):
        return "if only one column holds the input, pass --column 1 or --column 2"
    return _IF_NAMED if is_index else ""


def _is_wider(place: int, rows: list[list[str]]) -> bool:
    """Whether each number in one column has more digits than any number outside that column."""
    narrowest = min(len(row[place]) for row in rows)
    return all(sum(len(cell) >= narrowest for cell in row) == 1 for row in rows)


def _first_value(lines: Text) -> tuple[str, bool]:
    """The first value, up to about `_SAMPLE` characters, and whether the value ends there."""
    parts, level, size = [], 0, 0
    for line in lines.ahead(_SAMPLE):
        parts.append("" if line.is_comment() else line.content()[:_SAMPLE])
        level += openness(parts[-1])
        size += len(parts[-1]) + 1
        if level <= 0 or size > _SAMPLE:
            break
    return "\n".join(parts), level <= 0 and size <= _SAMPLE


def _opening_of_a_list(first: Line, lines: Text, start: int, wanted: Wanted) -> int:
    """If the file is a list of values, the place after its bracket in the first line; else 0."""
    if not (opening := _OPENING.match(first.content(), start)):
        return 0
    text, is_whole = _first_value(lines)
    if is_json(text[start:]):
        return 0
    inside = text[opening.end() :]
    if is_whole:
        closings = _CLOSING.finditer(inside, max(0, len(inside) - 200))
        ends = [end.start() for end in closings if depth(inside[: end.start()]) == 0]
        if not ends:
            return 0
        inside = inside[: ends[0]]
    if not _holds_values(inside, wanted):
        return 0
    is_round = opening[0].endswith("(") and "labels" in wanted.optional
    are_quoted_digits = is_whole and re.fullmatch(r"""(\s*["']\d["'],?)+\s*""", inside)
    if are_quoted_digits or (is_whole and is_round and _has_two_items(inside)):
        raise first.error(f"this may be one {wanted.noun} or several; write one on each line")
    return opening.end()


def _has_two_items(inside: str) -> bool:
    closed = f"{inside.rstrip().removesuffix(',')})"
    _, second = item_end(closed, 0) or (0, None)
    return second is not None and (item_end(closed, second) or (0, 0))[1] is None


def _holds_values(inside: str, wanted: Wanted) -> bool:
    """Whether the items of a list are whole values, rather than the parts of one."""
    start = inside.lstrip(" \t\n[({")
    opened = 1 + len(re.findall(r"\S", inside[: len(inside) - len(start)]))
    if len(wanted.needed) > 1:
        return opened > 3 or (opened > 1 and start[:1].isalpha())
    has_products = "," in inside and "s" in inside and re.search(r"\*\s*s|\d\}?s", inside)
    has_values = re.match(r"""["']|word:|\w\w+\(?\[""", start)
    return bool(opened > 1 or has_products or has_values)
