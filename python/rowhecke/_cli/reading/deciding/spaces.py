"""Tables under `--separator space`, in which two spaces may enclose an empty cell.

Spaces that line columns up are one separator, however many they are. But `csv` and pandas write one
space after each cell, and nothing for an empty cell. Only then do all rows have as many spaces.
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
    """A table, as it is read if every space ends a cell."""

    layout: Layout
    #: The first rows below the header.
    rows: list[Line]
    #: Whether the spaces may as well line up a table with fewer columns.
    may_be_aligned: bool

    def take_header(self, lines: Text) -> None:
        if self.layout.header is not None:
            whole_row(next(lines), SPACES, lines)

    def warn_if_it_differs(self, aligned: Layout, main: str) -> None:
        """Names the first row that has another value here than in the layout that was chosen."""
        values = [_value(exact_cells(row.text, SPACES), self.layout, main) for row in self.rows]
        # Rows such as `0  121` are far more often aligned than a table of empty words.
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
    """None unless the first rows, cut at every space, are equally wide and have values."""
    if wanted.separator != SPACES or not wanted.is_told_everything():
        return None
    rows = first_rows(lines, SPACES)
    header = rows.pop(0).text if wanted.has_header and rows else None
    # A tab is a separator too, and a space after a comma is within a list.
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
