"""Tables under `--separator space`, in which two spaces may enclose an empty cell.

In a table whose columns are lined up, a run of spaces is one separator. But `csv` and pandas write
one space between cells, and nothing for an empty cell. Such a file is recognised by having the same
number of spaces in every row.
"""

import re
from typing import NamedTuple

from ...._errors import RowHeckeError
from ..columns import chosen
from ..dialect import SPACES, cells, exact_cells, whole_row
from ..layout import Layout, Wanted
from ..lines import Line
from ..prose import is_value
from ..table import record_of
from ..text import Text
from .headers import names_generators
from .top import first_rows

_QUOTED = re.compile(r'"[^"]*"')
_TAB_OR_LIST = re.compile(r"\t|\d, \d")


class SingleSpaced(NamedTuple):
    """The reading of a table in which every single space ends a cell."""

    layout: Layout
    #: The first rows below the header.
    rows: list[Line]
    #: Whether the file could also be a table with fewer columns, which runs of spaces line up.
    may_be_aligned: bool

    def take_header(self, lines: Text) -> None:
        if self.layout.header is not None:
            whole_row(next(lines), SPACES, lines)

    def warn_if_it_differs(self, aligned: Layout, main: str) -> None:
        """Warns of the first row that has one value in this reading and another in `aligned`."""
        values = [_value(exact_cells(row.text, SPACES), self.layout, main) for row in self.rows]
        # In this reading, rows such as `0  121` all hold the empty word. That is too unlikely to
        # deserve a warning.
        if self.layout.header is None and not any(values):
            return
        for row, own in zip(self.rows, values, strict=True):
            other = _value(cells(row.text, SPACES, aligned.width), aligned, main)
            if own is None or other is None:
                continue
            if own.replace(" ", "") != other.replace(" ", ""):
                row.warn(
                    "a run of spaces is read as one separator; if it stands for empty cells, "
                    'write "" for each, or save the table with commas'
                )
                return


def _value(row: list[str], layout: Layout, main: str) -> str | None:
    try:
        text: str = record_of(row, layout.columns, layout.width, main)[main]
    except RowHeckeError:
        return None
    return text


def single_spaced(lines: Text, wanted: Wanted) -> SingleSpaced | None:
    """The reading in which every space ends a cell; None if that reading does not fit.

    It fits if the first rows then have equally many cells, and each has a value or an empty cell.
    """
    if wanted.separator != SPACES or not wanted.is_told_everything():
        return None
    rows = first_rows(lines, SPACES)
    header = rows.pop(0).text if wanted.has_header and rows else None
    # Rows with tabs, or with lists such as `1, 2`, are not separated by single spaces.
    if all(_TAB_OR_LIST.search(_QUOTED.sub("", row.text)) for row in rows):
        return None
    try:
        names = [] if header is None else exact_cells(header, SPACES)
        cut = [exact_cells(row.text, SPACES) for row in rows]
        widths = {len(row) for row in (names, *cut) if row}
        if len(widths) != 1 or widths == {1} or names_generators(rows[0].text, SPACES):
            return None
        (width,) = widths
        columns = chosen(names, wanted, wanted.columns, width)
        aligned_widths = {len(cells(row.text, SPACES)) for row in rows}
        has_tight_header = header is not None and cells(header, SPACES) == names
    except RowHeckeError:
        return None
    layout = Layout("table", SPACES, header, tuple(names), width, columns, is_exact=True)
    values = [_value(row, layout, wanted.main) for row in cut]
    if not all(value == "" or (value and is_value(value)) for value in values):
        return None
    is_narrower = len(aligned_widths) == 1 and max(aligned_widths) < width
    return SingleSpaced(layout, rows, may_be_aligned=is_narrower and not has_tight_header)
