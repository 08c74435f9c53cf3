"""Chooses the separator of a table that has no header.

A row with two kinds of separator can be cut at either kind. In `a 1,3,2` the first column may be
`a` or `a 1`, and the choice changes the word.
"""

import re
from collections.abc import Sequence

from ...._errors import InvalidInputError, RowHeckeError
from ..columns import chosen
from ..dialect import ARROW, SPACES, cells, delimiter_of
from ..layout import Wanted
from ..prose import is_value
from ..table import record_of

#: By default, a row is cut at the first sign of this list that the row has, or else at spaces.
_USUAL = (ARROW, "\t", ";", ",", "|")
#: These signs may separate the columns when commas or semicolons separate the numbers in a cell.
_AROUND_A_LIST = ("|", SPACES, ":", "=")
#: A name that ends in a number of its own, as `run 7` does. A time of day does not count.
_NAME_AND_NUMBER = re.compile(r"(?!.*\d:\d\d$)([\d\s]*+\S.*)[\s:=|](\d+)")
#: Three or more numbers with bars between them. A word with its labels has only one bar.
BETWEEN_BARS = re.compile(r"\d+(\s*\|\s*\d+){2,}")


def usual(row: str) -> str:
    return delimiter_of(row, _USUAL) or SPACES


def after_a_value(row: str, wanted: Wanted) -> str | None:
    """If the row is a value and then something else, the sign between the two; otherwise None."""
    if ARROW in row:
        # FindStat writes rows of the form `value => statistic`.
        return wanted.separator or usual(row)
    # In `word | labels`, a command that needs no labels drops all that follows the bar. `insert`
    # reads the whole row, so that it can report a fault in the labels.
    is_unlabelled_word = wanted.main == "word" and not wanted.optional
    is_cut_at_bars = wanted.separator == "|" or BETWEEN_BARS.fullmatch(row)
    has_bar = "|" in row and re.match(r"[^|]*\d\s*\|", row) and not is_value(row)
    return "|" if has_bar and is_unlabelled_word and not is_cut_at_bars else None


def _value(row: str, separator: str, wanted: Wanted) -> str:
    """The text of the value in a row that is cut at `separator`; "" if that cut gives no value."""
    try:
        cut = cells(row, separator)
        columns = chosen([], wanted, wanted.columns, len(cut))
        text: str = record_of(cut, columns, len(cut), wanted.main)[wanted.main]
    except RowHeckeError:
        return ""
    return text if is_value(text) else ""


def _most(truths: Sequence[object]) -> bool:
    """Whether over half are true. A majority decides, so one damaged row changes no layout."""
    return 2 * sum(map(bool, truths)) > len(truths)


def _holds_a_list(row: str, outer: str, inner: str) -> bool:
    """Whether cutting at `outer` gives several cells, one of them numbers joined by `inner`."""
    cut = cells(row, outer)
    return len(cut) > 1 and any(re.fullmatch(rf"\d+({inner} ?\d+)+", cell) for cell in cut)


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
    # A label is a name and a number before the first comma, as in `a 1` or `run 2`.
    found = [_NAME_AND_NUMBER.fullmatch(row.partition(default)[0].strip()) for row in rows]
    labels = [(match[1].rstrip(), match[2]) for match in found if match] if _most(found) else []
    names = {name for name, _ in labels}
    names_differ = len(names) == len(labels) > 0
    are_numbered = len(names) == 1 and len(set(labels)) == len(labels) > 1
    # A row without the separator, such as a word of one letter, is no evidence for either cut.
    rows = [row for row in rows if default in row]
    values = [_value(row, default, wanted) for row in rows]
    # Whether the default finds a whole word in one cell, which a wrong separator would rarely do.
    is_whole = _most([len(value) > 1 and any(value in row for row in rows) for value in values])
    has_times = all(re.search(r"\d:\d\d\b", row) for row in rows)
    for rival in _AROUND_A_LIST:
        is_around = _most([_holds_a_list(row, rival, default) for row in rows])
        is_possible = is_around and _most([_value(row, rival, wanted) for row in rows])
        if not is_possible or (rival == ":" and has_times):
            continue
        if not _most(values) or (rival == "|" and (labels or rows[0].count("|") > 1)):
            return rival
        if not (is_whole or are_numbered or names_differ):
            raise _refusal(default, rival)
        return default if is_whole or are_numbered else rival
    # In `a 1,3,2`, the 1 may be the first letter, which `--column 2-` at commas would leave out.
    may_lose_a_letter = labels and not are_numbered and wanted.columns[0].startswith("2")
    if may_lose_a_letter and _most(values) and not is_whole:
        raise _refusal(default, SPACES)
    return default


def is_labelled_row(text: str, below: list[str], wanted: Wanted) -> bool:
    """Whether a line such as `a 12`, which could be a title, is a row like the row `below`."""
    if not wanted.columns or wanted.has_header or len(wanted.needed) > 1:
        return False
    has_value = bool(_value(text, wanted.separator or usual(text), wanted))
    if not has_value or wanted.separator not in (None, SPACES) or not below:
        return has_value
    # The names that start the two lines must agree in length and in case. So `a 1` is a row above
    # `b 121`, but `Table 1` is no row above `7 121` or `Ann 121`.
    name, next_name = (re.split(r"[\d\s,;|]", row.lstrip())[0] for row in (text, below[0]))
    return len(name) == len(next_name) and name.islower() == next_name.islower()
