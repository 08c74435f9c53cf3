"""How the rows of a table without a header are cut.

A row with two kinds of separator can be cut at either kind. In `a 1,3,2` the first column may be `a`
or `a 1`, and the choice changes the word.
"""

import re
from enum import Enum, auto

from ...._errors import InvalidInputError, RowHeckeError
from ..columns import chosen
from ..dialect import ARROW, SPACES, cells, delimiter_of
from ..layout import Wanted
from ..prose import is_value
from ..table import record_of

#: By default, a row is cut at the first of these signs that occurs in it, or else at spaces.
_USUAL = (ARROW, "\t", ";", ",", "|")
#: These signs may stand around a list whose own numbers have commas or semicolons between them.
_AROUND_A_LIST = ("|", SPACES, ":", "=")
#: A name that ends in a number of its own, as `run 7` does. A time of day does not count.
_NAME_AND_NUMBER = re.compile(r"(?!.*\d:\d\d$)(.*[^\d\s].*?)[\s:=|]+(\d+)")


#: Three or more numbers with bars between them, which cannot be a word and its labels.
BETWEEN_BARS = re.compile(r"\d+(\s*\|\s*\d+){2,}")


def usual(row: str) -> str:
    return delimiter_of(row, _USUAL) or SPACES


def after_a_value(row: str, wanted: Wanted) -> str | None:
    """The sign between the value that a row starts with and something else, if any."""
    if ARROW in row:
        # FindStat writes each value before an arrow and its statistic.
        return wanted.separator or usual(row)
    if "|" not in row:
        return None
    # A bar may stand before labels, and `insert` reports any fault in the labels.
    is_unlabelled_word = wanted.main == "word" and not wanted.optional
    is_cut_at_bars = wanted.separator == "|" or BETWEEN_BARS.fullmatch(row)
    if (
        is_unlabelled_word
        and not is_cut_at_bars
        and re.match(r"[^|]*\d\s*\|", row)
        and not is_value(row)
    ):
        return "|"
    return None


def _value(row: str, separator: str, wanted: Wanted) -> str | None:
    """The text of the value in a row that is cut at `separator`; None if that cut gives no value."""
    try:
        cut = cells(row, separator)
        columns = chosen([], wanted, wanted.columns, len(cut))
        text: str = record_of(cut, columns, len(cut), wanted.main)[wanted.main]
    except RowHeckeError:
        return None
    return text if text and is_value(text) else None


def _most(truths: list[bool]) -> bool:
    """A damaged row must not change how the others are read, so most rows decide."""
    return 2 * sum(truths) > len(truths)


def _holds_a_list(row: str, outer: str, inner: str) -> bool:
    """Whether the row has several cells at `outer`, and one is numbers with `inner` between."""
    try:
        cut = cells(row, outer)
    except RowHeckeError:
        return False
    return len(cut) > 1 and any(re.fullmatch(rf"\d+({inner} ?\d+)+", cell) for cell in cut)


class _Labels(Enum):
    """What the rows start with, up to their first comma."""

    #: Anything but a name and a number.
    OTHER = auto()
    #: The names alone tell the rows apart, as in `a 1` and `b 1`.
    NAMES = auto()
    #: The rows share one name, and the numbers tell them apart, as in `run 1` and `run 2`.
    NUMBERED = auto()
    #: Some names repeat, and the rows are not numbered either.
    UNCLEAR = auto()


def _labels(rows: list[str], separator: str) -> _Labels:
    found = [_NAME_AND_NUMBER.fullmatch(row.partition(separator)[0].strip()[:200]) for row in rows]
    if not _most([bool(match) for match in found]):
        return _Labels.OTHER
    labels = [match.groups() for match in found if match]
    if len({name for name, _ in labels}) == len(labels):
        return _Labels.NAMES
    is_one_name = len({name for name, _ in labels}) == 1
    are_different = len(set(labels)) == len(labels)
    return _Labels.NUMBERED if is_one_name and are_different else _Labels.UNCLEAR


def _refusal(first: str, second: str) -> InvalidInputError:
    one, other = ("space" if mark == SPACES else repr(mark) for mark in (first, second))
    return InvalidInputError(
        "the columns can be counted in two ways, which give different values; choose with "
        f"--separator {one} or --separator {other}, and count --column by that"
    )


def choose(rows: list[str], wanted: Wanted) -> str:
    """The separator at which the columns of `--column` are counted."""
    default = usual(rows[0])
    if default not in (",", ";") or len(wanted.needed) > 1:
        return default
    labels = _labels(rows, default)
    # A row without the separator, such as a word of one letter, is no evidence for either cut.
    rows = [row for row in rows if default in row]
    values = [_value(row, default, wanted) for row in rows]
    fits = _most([value is not None for value in values])
    # A wrong cut would rarely leave a word of several letters in one cell.
    is_whole = _most([value is not None and _is_one_cell(value, rows) for value in values])
    has_times = all(re.search(r"\d:\d\d\b", row) for row in rows)
    for rival in _AROUND_A_LIST:
        if (rival == ":" and has_times) or not _most(
            [_holds_a_list(row, rival, default) for row in rows]
        ):
            continue
        others = [_value(row, rival, wanted) for row in rows]
        if not _most([other is not None for other in others]):
            continue
        if not fits or (rival == "|" and (labels != _Labels.OTHER or rows[0].count("|") > 1)):
            return rival
        if is_whole or labels == _Labels.NUMBERED:
            return default
        if labels == _Labels.NAMES:
            return rival
        raise _refusal(default, rival)
    if (
        fits
        and not is_whole
        and labels in (_Labels.NAMES, _Labels.UNCLEAR)
        and wanted.columns[0].startswith("2")
    ):
        # The number after the name may be the first letter.
        raise _refusal(default, SPACES)
    return default


def _is_one_cell(value: str, rows: list[str]) -> bool:
    """Whether the value is more than one digit, and was not put together from several cells."""
    return len(value) > 1 and any(value in row for row in rows)


def is_labelled_row(text: str, below: list[str], wanted: Wanted) -> bool:
    """Whether a line such as `a 12`, which could be a title, is a row like the one `below` it."""
    if not wanted.columns or wanted.has_header or len(wanted.needed) > 1:
        return False
    separator = wanted.separator or usual(text)
    if _value(text, separator, wanted) is None:
        return False
    if wanted.separator not in (None, SPACES) or not below:
        return True
    # `Table 1` is unlike `7 121` and `Ann 121`, but `a 1` is like `b 121`.
    name, next_name = (re.split(r"[\d\s,;|]", row.lstrip())[0] for row in (text, below[0]))
    return len(name) == len(next_name) and name.islower() == next_name.islower()
