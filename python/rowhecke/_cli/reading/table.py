"""The columns that hold the input, and the rows of a table."""

import re
from typing import NamedTuple

from ... import _columns, _core
from ..._errors import InvalidInputError
from .dialect import SPACES, cells, joined, without_empty_end
from .header import Header
from .lines import Line, Record, Records, Stream, Wanted

_SUMMARY = re.compile(r"(?i)(grand |sub)?(total|sum|mean|average|unit)s?\b|-+$")


class Columns(NamedTuple):
    #: For each field, the column that holds it, or the columns of its letters.
    of: dict[str, list[int]]
    #: Whether cells past the header are more letters.
    is_open: bool = False


def asked_columns(asked: list[str], names: list[str], width: int) -> list[int]:
    """What `--column` says: names, numbers from 1, and ranges, with commas between."""
    lowered, found = [name.lower() for name in names], list[int]()
    for part in (
        part.strip() for text in asked for part in ([text] if text in names else text.split(","))
    ):
        numbers = re.fullmatch(r"([1-9]\d{0,6})(-([1-9]\d{0,6})?)?", part)
        first = int(numbers[1]) if numbers else 0
        last = int(numbers[3] or width) if numbers and numbers[2] else first
        if numbers and first <= last <= width:
            found += range(first - 1, last)
        elif not numbers and (names.count(part) or lowered.count(part.lower())) == 1:
            found.append(names.index(part) if part in names else lowered.index(part.lower()))
        else:
            known = _columns.listed(names) if names else f"1 to {width}, without names"
            raise InvalidInputError(f"--column {part} is not one of the columns, which are {known}")
    return found


def named_fields(names: list[str], wanted: Wanted) -> dict[str, list[int]]:
    """The fields that exactly one column is named for. A field's own name beats its synonyms."""
    found = {}
    for field in wanted.needed + wanted.optional:
        places = [place for place, name in enumerate(names) if _columns.field(name) == field]
        exact = [place for place in places if names[place].lower() == field.lower()]
        if len(exact or places) == 1:
            found[field] = exact or places
    return found


def chosen(header: Header, wanted: Wanted, asked: list[str], width: int) -> Columns:
    names, fields = header.names, named_fields(header.names, wanted)
    if asked:
        places = asked_columns(asked, names, width)
        fields = {
            field: own
            for field, own in fields.items()
            if field in wanted.optional and own[0] not in places
        }
        if len(places) == len(wanted.needed):
            fields |= {field: [place] for field, place in zip(wanted.needed, places, strict=True)}
        is_open = asked[-1].endswith("-")
        return Columns({wanted.needed[0]: places} | fields, is_open)
    if not header.doubt and set(wanted.needed) <= set(fields):
        return Columns(fields)
    fields = {field: own for field, own in fields.items() if field in wanted.optional}
    taken = [own[0] for own in fields.values()]
    rest = [
        place
        for place, name in enumerate(names)
        if place not in taken and not (_columns.names_rows(name) and (name or place == 0))
    ]
    left = [names[place] for place in rest]
    is_one = len(left) == 1 and not _columns.is_known(left[0])
    is_series = len(left) > 1 and len(wanted.needed) == 1 and _columns.is_series(left)
    if header.doubt or not (is_one or is_series):
        how = "--column NAME or --column NUMBER"
        if len(wanted.needed) == 1:
            several = f"{min(rest, default=0) + 1}-{len(names)}"
            how += f", or with --column {several} for one number in each of those"
        elif len(names) > 1:
            how = "--column and two names or numbers, as in --column 1,2"
        raise InvalidInputError(
            f"{header.doubt or f'the header does not say which column holds the {wanted.noun}'}; "
            f"the columns are {_columns.listed(names)}; choose with {how}"
        )
    return Columns({wanted.needed[0]: rest} | fields, is_series and rest[-1] == len(names) - 1)


def _without_comment(row: list[str], read: set[int], width: int) -> list[str]:
    """A hash is part of a name in a column that is not read, unless the row is too long then."""
    for place, cell in enumerate(row):
        may_be_comment = place in read or place >= width - 1
        if may_be_comment and "#" in cell and (kept := Line("", f"_{cell}").content()[1:]) != cell:
            return [*row[:place], kept]
    return row


def _record(row: list[str], columns: Columns, width: int, main: str) -> Record:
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
        else:
            raise InvalidInputError(
                "each of these columns should hold one number; choose one of them with --column"
            )
    return record


def _check_empty_cell(line: Line, row: list[str], names: list[str], wanted: Wanted) -> None:
    """An empty cell may be the empty word, but rows of totals or units have one too."""
    lengths = (cell for name, cell in zip(names, row, strict=False) if "len" in name.lower())
    if any(_SUMMARY.match(cell) for cell in row) or any(cell not in ("", "0") for cell in lengths):
        raise line.error(f"the row has no {wanted.noun}; remove it, or write [] for the empty one")
    line.warn(f"the empty cell is read as the {wanted.noun} []")


def _plain_cells_from(start: int, text: str, mark: str, width: int) -> str:
    """The cells from `start` on, with commas, if the row is just `width` numbers, as most are."""
    if mark not in (",", ";", "\t", SPACES) or text.count(mark) != width - 1:
        return ""
    with_commas = text.replace(mark, ",")
    is_plain = text[0] != "[" and with_commas.count(",") == width - 1
    return (
        with_commas.split(",", start)[start]
        if is_plain and _core.plain_list_width(with_commas)
        else ""
    )


def rows(
    lines: Stream[Line], header: Header, columns: Columns, width: int, wanted: Wanted
) -> Records:
    read, has_warned = {place for places in columns.of.values() for place in places}, False
    main = wanted.needed[0]
    start, mark = columns.of[main][0], header.delimiter
    takes_the_rest = columns.of == {main: list(range(start, width))} and width - start > 1
    for line in lines:
        if line.text == header.line.text:
            continue
        if takes_the_rest and (rest := _plain_cells_from(start, line.text, mark, width)):
            yield line, {main: f"[{rest}]"}
        elif line.is_data() and not line.is_rule():
            with line.blamed():
                row = cells(line.text, header.delimiter, (more.text for more in lines))
                row = _without_comment(row, read, width) if "#" in "".join(row) else row
                first = "".join(row[columns.of[main][0] :][:1])
                is_whole = not first and len(row) >= width and not any(map(_SUMMARY.match, row))
                if not is_whole and wanted.skips(first or row[0], line):
                    continue
                record = _record(row, columns, width, main)
            if not record[main]:
                _check_empty_cell(line, row, header.names, wanted)
            yield line, record
        elif (
            not has_warned
            and re.match(r"\s*[#%]\S", line.text)
            and 0 not in read
            and line.text.count(header.delimiter) >= width - 1
        ):
            line.warn(
                "this line and any like it is skipped as a comment; if it is a row, quote its name"
            )
            has_warned = True
