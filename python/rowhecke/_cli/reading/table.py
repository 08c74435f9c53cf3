"""The rows of a table."""

import re

from ..._errors import InvalidInputError
from ..._inputs import column_names
from . import printouts
from .dialect import ALIGNED, SPACES, cells, exact_cells, joined, whole_row, without_empty_end
from .layout import Columns, Layout, Wanted
from .lines import Line, Record, Records, RecordsAndRuns, without_comment
from .prose import is_value
from .text import Text, WordCells

#: The name of a row that sums up the others, as spreadsheets and pandas write it.
_TOTALS = re.compile(r"(?i)\W*((grand |sub)?totals?|sum of|overall)\b")
#: These words mark a summary only in a column that names the rows. Elsewhere they may be data.
_STATISTICS = re.compile(r"(?i)\W*(sum(me)?|count|mean|median|average|avg|(?-i:All))\W*")
#: If a row has no value and a cell like this, it may be a summary rather than the empty word.
_SUMMARY = re.compile(r"(?i)(grand |sub)?(total|sum|mean|average|unit)s?\b|-+$")
_READ_AS_A_ROW = (
    "this row starts like a comment, but it is read, as is any later one; "
    "to skip such rows, pass --skip-text"
)


def _without_comment(row: list[str], read: set[int], width: int) -> list[str]:
    """The cells before any comment.

    A `#` starts a comment only in the last column or in a column that is `read`.
    """
    for place, cell in enumerate(row):
        if (place in read or place >= width - 1) and (kept := without_comment(cell)) != cell:
            return [*row[:place], kept.rstrip()]
    return row


def record_of(row: list[str], columns: Columns, width: int, main: str) -> Record:
    """The text of each field in the cells of one row."""
    extra = without_empty_end(row)[width:]
    # Spreadsheets may leave out empty cells at the end, but not the value's first cell.
    if (extra and not columns.is_open) or len(row) <= columns.of[main][0]:
        advice = "; put quotes around a cell that holds a list" if extra else ""
        raise InvalidInputError(f"the line has {len(row)} cells but the table has {width}{advice}")
    record: Record = {}
    for field, places in columns.of.items():
        found = [row[place] for place in places if place < len(row)] + extra * (field == main)
        if len(places) == 1 and not columns.is_open:
            record |= {field: found[0]} if found and (found[0] or field == main) else {}
        elif (letters := joined(found)) is not None:
            record[field] = letters
        elif len(rest := without_empty_end(found)) == 1:
            # A range such as `--column 2-` has found just one cell, which holds the whole value.
            record[field] = rest[0]
        else:
            raise InvalidInputError(
                "each of these columns needs one number; give --column just one"
            )
    return record


def _cells_of_runs(layout: Layout, wanted: Wanted) -> WordCells | None:
    """The cells from which the extension can read many words at once; None if it cannot.

    That needs a usual separator, and a single field whose columns are adjacent.
    """
    places = layout.columns.of[wanted.main]
    is_range = places == list(range(places[0], places[-1] + 1))
    is_one_field = len(wanted.needed) == len(layout.columns.of) == 1
    if is_one_field and is_range and layout.separator in (",", ";", "\t", SPACES):
        return layout.separator, layout.width, places[0], places[-1] + 1
    return None


def _doubt(row: list[str], layout: Layout, read: set[int], noun: str, is_empty: bool) -> str:
    """A reason to think that the row has totals or units, and no data; "" if there is none."""
    names = layout.names
    if is_empty:
        lengths = {cell for name, cell in zip(names, row, strict=False) if "len" in name.lower()}
        is_summary = any(map(_SUMMARY.match, row)) or lengths - {"", "0"}
        return f"the row has no {noun}, and may not be data" if is_summary else ""
    for place, cell in enumerate(row):
        if place not in read and cell and not cell.isdecimal():
            names_the_row = place == 0 and (not names or column_names.names_rows(names[0]))
            is_totals = _TOTALS.match(cell) or (names_the_row and _STATISTICS.fullmatch(cell))
            return f"the row {cell!r:.60} may sum up the others" if is_totals else ""
    return ""


def _is_row(line: Line, row: list[str], layout: Layout, wanted: Wanted) -> bool:
    """Whether the line is to be read. Warns of a line that is skipped but might be a row."""
    if line.text == layout.header and not (line.text[0].isdecimal() and is_value(line.text)):
        line.warn("skipped, as the header stands here again")
        return False
    if line.is_data() and not line.is_rule():
        return True
    is_blank = not line.text.strip(" ") and not (layout.is_exact and len(row) == layout.width)
    if layout.width == 1 or is_blank:
        return line.text == '""'
    start = layout.columns.of[wanted.main][0]
    if len(row) <= start or (row[start] and line.is_rule()):
        return False
    has_value = is_value(row[start])
    if line.is_comment() and has_value and (len(row) == layout.width or layout.columns.is_open):
        if wanted.is_told_everything() and not wanted.skips_text:
            line.warn_once(wanted.said, _READ_AS_A_ROW)
            return True
        first = "leave out --skip-text and " if wanted.skips_text else ""
        line.warn(f"skipped as a comment; if it is a row, {first}pass {layout.flags(wanted)}")
    elif has_value or len(row) == layout.width:
        line.warn(f"skipped, as it is empty or a comment: {line.text!r:.60}")
    return False


def _record(line: Line, layout: Layout, wanted: Wanted, read: set[int]) -> Records:
    """Yields the record of one row that no `Run` has taken, or nothing if the row is skipped."""
    start, header = layout.columns.of[wanted.main][0], layout.header or ""
    is_spaced = layout.separator in (SPACES, ALIGNED) and not layout.is_exact
    # Where spaces line the columns up, two spaces do not enclose an empty cell.
    is_lined_up = is_spaced and ALIGNED in header and bool(layout.names)
    is_loose = layout.separator == SPACES and (is_lined_up or len(read) > 1)
    row = exact_cells(line.text, SPACES) if layout.is_exact else []
    if len(row) != layout.width:
        row = cells(line.text, layout.separator or SPACES, 0 if is_loose else layout.width)
    if not _is_row(line, row, layout, wanted):
        return
    if is_spaced and printouts.FOOTER.fullmatch(line.text):
        return wanted.skip(line)
    if is_spaced:
        printouts.check(line)
    row = _without_comment(row, read, layout.width) if "#" in line.text else row
    cell = row[start] if start < len(row) else ""
    place = Line(line.place, "", judged=cell if cell or len(row) == layout.width else row[0])
    if wanted.skips(line, place.judged):
        return
    is_short = is_lined_up and len(read) == 1 and start < len(row) < layout.width
    with place.blamed():
        if is_short and len(line.text.rstrip()) > header.rfind(layout.names[-1]):
            raise InvalidInputError("a cell is empty, and spaces do not show which; save as CSV")
        record = record_of(row, layout.columns, layout.width, wanted.main)
    if doubt := _doubt(row, layout, read, wanted.noun, is_empty=not record[wanted.main]):
        if wanted.skips_text:
            return wanted.skip(line)
        if not wanted.is_told_everything():
            raise line.error(f"{doubt}; pass --skip-text, or read it with {layout.flags(wanted)}")
        line.warn_once(wanted.said, f"{doubt}, but is read, as the flags say")
    if not record[wanted.main]:
        line.warn_once(wanted.said, f"an empty cell is read as the {wanted.noun} []")
    yield place, record


def records(lines: Text, layout: Layout, wanted: Wanted) -> RecordsAndRuns:
    cells_of_runs = _cells_of_runs(layout, wanted)
    read = {place for places in layout.columns.of.values() for place in places}
    while True:
        if cells_of_runs and (run := lines.take_run(cells_of_runs)):
            yield run
        elif (line := next(lines, None)) is None:
            return
        else:
            yield from _record(whole_row(line, layout.separator, lines), layout, wanted, read)
