"""The rows of a table."""

import re

from ... import _columns
from ..._errors import InvalidInputError
from . import printouts
from .dialect import ALIGNED, SPACES, cells, is_aligned, joined, whole_row, without_empty_end
from .layout import Columns, Layout, Wanted
from .lines import Line, Record, RecordsAndRuns, without_comment
from .prose import is_value
from .text import Text

#: The name of a row that sums up the others, as spreadsheets and pandas write it.
_TOTALS = re.compile(r"(?i)\W*((grand |sub)?totals?|sum of|overall)\b")
#: These words mark such a row only in a column that names the rows. Elsewhere they may be data.
_STATISTICS = re.compile(r"(?i)\W*(sum(me)?|count|mean|median|average|avg|(?-i:All))\W*")
#: A cell that shows that a row without an input is not the empty word.
_SUMMARY = re.compile(r"(?i)(grand |sub)?(total|sum|mean|average|unit)s?\b|-+$")


def _without_comment(row: list[str], read: set[int], width: int) -> list[str]:
    """A `#` starts a comment in the last cell or in a cell that is read. Elsewhere it is text."""
    for place, cell in enumerate(row):
        if (place in read or place >= width - 1) and (kept := without_comment(cell)) != cell:
            return [*row[:place], kept.rstrip()]
    return row


def record_of(row: list[str], columns: Columns, width: int, main: str) -> Record:
    """The text of each field in the cells of one row."""
    extra = without_empty_end(row)[width:]
    # Spreadsheets may leave out empty cells at the end, but a row must reach its input.
    if (extra and not columns.is_open) or len(row) <= columns.of[main][0]:
        advice = "; put quotes around a cell that holds a list" if extra else ""
        raise InvalidInputError(f"the line has {len(row)} cells but the table has {width}{advice}")
    record: Record = {}
    count = len(row)
    for field, places in columns.of.items():
        found = [row[place] for place in places if place < count] + extra * (field == main)
        if len(places) == 1 and not columns.is_open:
            record |= {field: found[0]} if found and (found[0] or field == main) else {}
        elif (letters := joined(found)) is not None:
            record[field] = letters
        elif len(rest := without_empty_end(found)) == 1:
            # The columns from some place on are a single cell, with the whole value.
            record[field] = rest[0]
        else:
            raise InvalidInputError(
                "each of these columns should hold one number; choose one of them with --column"
            )
    return record


def _cells_of_runs(layout: Layout, wanted: Wanted) -> tuple[str, int, int, int] | None:
    """What `Text.take_run` needs, if the input is one field in columns that are side by side."""
    places = layout.columns.of[wanted.main]
    is_range = places == list(range(places[0], places[-1] + 1))
    if len(wanted.needed) > 1 or len(layout.columns.of) > 1 or not is_range:
        return None
    if layout.separator not in (",", ";", "\t", SPACES):
        return None
    return layout.separator, layout.width, places[0], places[-1] + 1


class _Rows:
    """Reads the rows that are not plain, and names each row that is left out."""

    def __init__(self, layout: Layout, wanted: Wanted) -> None:
        self._layout = layout
        self._wanted = wanted
        self._separator = layout.separator or SPACES
        self._read = {place for places in layout.columns.of.values() for place in places}
        #: The first column of the input.
        self._start = layout.columns.of[wanted.main][0]
        self._is_aligned = is_aligned(layout.header or "", self._separator)
        self._exact_width = 0 if self._is_aligned and self._separator == SPACES else layout.width

    def record(self, line: Line) -> tuple[Line, Record] | None:
        """The fields of a row; None if the row is left out."""
        layout, wanted = self._layout, self._wanted
        row = cells(line.text, self._separator, self._exact_width)
        cell = row[self._start] if self._start < len(row) else ""
        if (not line.is_data() or line.is_rule()) and not self._is_row_after_all(line, row, cell):
            return None
        # A header of numbers, such as `1,2,3`, may equal a row.
        if line.text == layout.header and not self._holds_only_a_value(row):
            line.warn("skipped, as the header stands here again")
            return None
        if self._separator in (SPACES, ALIGNED) and not self._is_spaced_row(line, row):
            return None
        if "#" in line.text:
            row = _without_comment(row, self._read, layout.width)
            cell = row[self._start] if self._start < len(row) else ""
        judged = cell if cell or len(row) == layout.width else row[0]
        if wanted.skips(line, judged):
            return None
        place = Line(line.place, "", judged=judged)
        with place.blamed():
            record = record_of(row, layout.columns, layout.width, wanted.main)
        if doubt := self._doubt(row, is_empty=not record[wanted.main]):
            if wanted.skips_text:
                wanted.skip(line)
                return None
            if not wanted.is_told_everything():
                raise line.error(
                    f"{doubt}; skip it with --skip-text, or read it with {self._flags}"
                )
            wanted.say_once(line, f"{doubt}, but is read, as the flags say")
        if not record[wanted.main]:
            wanted.say_once(line, f"an empty cell is read as the {wanted.noun} []")
        return place, record

    @property
    def _flags(self) -> str:
        return " ".join(self._layout.flags(self._wanted, skips_text=False))

    def _holds_only_a_value(self, row: list[str]) -> bool:
        is_numbers = all(map(str.isdecimal, row))
        return is_numbers and all(row[place] != "0" for place in self._read if place < len(row))

    def _is_row_after_all(self, line: Line, row: list[str], cell: str) -> bool:
        """Whether to read a line that looks empty, or like a comment or a horizontal rule."""
        layout = self._layout
        if layout.width == 1 or not line.text.strip(" "):
            return line.text == '""'
        is_marked_in_cell = cell and (self._start == 0 or line.is_rule())
        has_value = self._start < len(row) and is_value(cell)
        if is_marked_in_cell or not (has_value or len(row) == layout.width):
            return False
        fits = len(row) == layout.width or layout.columns.is_open
        if not (line.is_comment() and has_value and fits):
            line.warn(f"skipped, as it is empty or a comment: {line.text!r:.60}")
        elif self._wanted.is_told_everything():
            message = "a row starts like a comment, but is read, as the flags say"
            self._wanted.say_once(line, message)
            return True
        else:
            line.warn(f"skipped as a comment; if it is a row, pass {self._flags}")
        return False

    def _is_spaced_row(self, line: Line, row: list[str]) -> bool:
        """Checks a line of a table whose columns are set apart by spaces."""
        if printouts.FOOTER.fullmatch(line.text):
            self._wanted.skip(line)
            return False
        printouts.check(line)
        if (
            self._is_aligned
            and len(self._read) == 1
            and self._start < len(row) < self._layout.width
        ):
            last_column = str(self._layout.header).rfind(self._layout.names[-1])
            if len(line.text.rstrip()) > last_column and not self._wanted.would_skip(
                row[self._start]
            ):
                raise line.error("a cell is empty, and spaces do not show which; save it as CSV")
        return True

    def _doubt(self, row: list[str], is_empty: bool) -> str:
        """Why the row may sum up the others, or give their units; "" if nothing suggests that."""
        names = self._layout.names
        if is_empty:
            lengths = {
                cell for name, cell in zip(names, row, strict=False) if "len" in name.lower()
            }
            is_summary = any(map(_SUMMARY.match, row)) or lengths - {"", "0"}
            return f"the row has no {self._wanted.noun}, and may not be data" if is_summary else ""
        for place, cell in enumerate(row):
            if place not in self._read and cell and not cell.isdecimal():
                names_the_row = place == 0 and (not names or _columns.names_rows(names[0]))
                is_totals = _TOTALS.match(cell) or (names_the_row and _STATISTICS.fullmatch(cell))
                return f"the row {cell!r:.60} may sum up the others" if is_totals else ""
        return ""


def records(lines: Text, layout: Layout, wanted: Wanted) -> RecordsAndRuns:
    cells_of_runs = _cells_of_runs(layout, wanted)
    rows = _Rows(layout, wanted)
    while True:
        if cells_of_runs and (run := lines.take_run(cells_of_runs)):
            yield run
        elif (line := next(lines, None)) is None:
            return
        elif found := rows.record(whole_row(line, layout.separator, lines)):
            yield found
