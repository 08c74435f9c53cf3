"""The rows of a table."""

import re

from ... import _columns
from ..._errors import InvalidInputError
from .dialect import SPACES, cells, joined, without_empty_end
from .layout import Columns, Layout, Wanted
from .lines import Line, Record, RecordsAndRuns
from .text import Text

#: The name of a row that sums up the others, as spreadsheets and pandas write it.
_TOTALS = re.compile(r"(?i)\W*((grand |sub)?totals?|sum of|overall)\b")
#: These say so only in a column that names the rows. In another they may be data.
_STATISTICS = re.compile(r"(?i)\W*(sum(me)?|count|mean|median|average|avg|(?-i:All))\W*")
#: A cell that shows that a row without an input is not the empty word.
_SUMMARY = re.compile(r"(?i)(grand |sub)?(total|sum|mean|average|unit)s?\b|-+$")


def _without_comment(row: list[str], read: set[int], width: int) -> list[str]:
    """A hash is part of a name in a column that is not read, unless the row is too long then."""
    for place, cell in enumerate(row):
        may_be_comment = place in read or place >= width - 1
        if may_be_comment and "#" in cell and (kept := Line("", f"_{cell}").content()[1:]) != cell:
            return [*row[:place], kept]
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


def _check_empty_cell(line: Line, row: list[str], names: tuple[str, ...], noun: str) -> None:
    """An empty cell may be the empty word, but rows of totals or units have one too."""
    lengths = (cell for name, cell in zip(names, row, strict=False) if "len" in name.lower())
    if any(_SUMMARY.match(cell) for cell in row) or any(cell not in ("", "0") for cell in lengths):
        raise line.error(f"the row has no {noun}; remove it, or write [] for the empty one")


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
    """Reads the rows that are not plain, and says once what it does with each unusual sort."""

    def __init__(self, lines: Text, layout: Layout, wanted: Wanted) -> None:
        self._lines = lines
        self._layout = layout
        self._wanted = wanted
        self._separator = layout.separator or SPACES
        self._read = {place for places in layout.columns.of.values() for place in places}
        self._said: set[str] = set()

    def _say_once(self, line: Line, message: str) -> None:
        if message not in self._said:
            self._said.add(message)
            line.warn(message)

    def record(self, line: Line) -> Record | None:
        """The fields of the row that starts on `line`; None if it is skipped."""
        layout, wanted = self._layout, self._wanted
        if not line.is_data() or line.is_rule():
            self._check_comment(line)
            return None
        # A header that is only positive numbers, as `--header` allows, may be a row as well.
        if line.text == layout.header and not re.fullmatch(r"[1-9]\d*(\W+[1-9]\d*)*", line.text):
            self._say_once(line, "the header stands here again; any such line is left out")
            return None
        with line.blamed():
            row = cells(line.text, self._separator, (more.text for more in self._lines))
            if "#" in "".join(row):
                row = _without_comment(row, self._read, layout.width)
            first = "".join(row[layout.columns.of[wanted.main][0] :][:1])
            is_whole = not first and len(row) >= layout.width and not any(map(_SUMMARY.match, row))
            if not is_whole and wanted.skips(first or row[0]):
                return None
            record = record_of(row, layout.columns, layout.width, wanted.main)
        if not record[wanted.main]:
            _check_empty_cell(line, row, layout.names, wanted.noun)
            self._say_once(line, f"an empty cell is read as the {wanted.noun} []")
        elif name := self._name_of_totals(row):
            if wanted.skips_text:
                wanted.skipped += 1
                return None
            doubt = f"the row {name!r} may sum up the others"
            if not wanted.is_told_everything():
                raise line.error(f"{doubt}; remove or rename it, or pass --skip-text")
            self._say_once(line, f"{doubt}, but is read, as the flags say")
        return record

    def _name_of_totals(self, row: list[str]) -> str | None:
        """The first text beside the input, if it names a row of totals."""
        names = self._layout.names
        for place, cell in enumerate(row):
            if place not in self._read and cell and not cell.isdecimal():
                names_the_row = place == 0 and (not names or _columns.names_rows(names[0]))
                is_totals = _TOTALS.match(cell) or (names_the_row and _STATISTICS.fullmatch(cell))
                return cell if is_totals else None
        return None

    def _check_comment(self, line: Line) -> None:
        has_every_cell = line.text.count(self._separator) >= self._layout.width - 1
        if re.match(r"\s*[#%]\S", line.text) and 0 not in self._read and has_every_cell:
            self._say_once(
                line,
                "this line and any like it is skipped as a comment; if it is a row, quote its name",
            )


def records(lines: Text, layout: Layout, wanted: Wanted) -> RecordsAndRuns:
    cells_of_runs = _cells_of_runs(layout, wanted)
    rows = _Rows(lines, layout, wanted)
    while True:
        if cells_of_runs and (run := lines.take_run(cells_of_runs)):
            yield run
        elif (line := next(lines, None)) is None:
            return
        elif (record := rows.record(line)) is not None:
            yield line, record
