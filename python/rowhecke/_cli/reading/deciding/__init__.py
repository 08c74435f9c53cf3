"""Chooses the layout of a file from its first lines and the flags. All guesses of layout are here.

A flag always overrules a guess. Two layouts may both fit and give different values. If
`docs/input.md` lists a default for that case, the default is taken and reported; otherwise the file
is refused. `decide` asks these modules in turn:

| module | finds |
|---|---|
| `spaces` | whether, under `--separator space`, each single space ends a cell |
| `top` | the lines above the data, with the help of `titles` and `headers` |
| `separators` | the separator of a table that has no header |
| `untabled` | whether the file has a value on each line or is one list, if it is no table |
"""

import re
import shlex
from itertools import chain

from ...._inputs import column_names
from .. import printouts
from ..columns import chosen, named_fields
from ..dialect import cells, exact_cells, without_empty_end
from ..layout import Layout, Wanted
from ..lines import Line
from ..structured import is_json
from ..text import Text
from . import headers, separators, spaces, untabled
from .headers import Header, are_all_known
from .top import Top, head, take_top

#: The header that `rowhecke insert` writes for `rowhecke uninsert`. Its layout is not reported.
_OUR_HEADERS = ("P,Q,kind", "P,Q,kind,rule")


def decide(lines: Text, wanted: Wanted) -> Layout | None:
    """Takes the lines above the data, and returns the layout of the data; None without data.

    One line on standard error says what was skipped, split or chosen.
    """
    table = spaces.single_spaced(lines, wanted)
    if table and not table.may_be_aligned:
        table.take_header(lines)
        return table.layout
    layout = _below_the_top(lines, wanted)
    if table and layout and layout.format == "table":
        table.warn_if_it_differs(layout, wanted.main)
    return layout


def _below_the_top(lines: Text, wanted: Wanted) -> Layout | None:
    if not wanted.is_told_everything():
        printouts.check_ahead(lines, has_columns=bool(wanted.columns))
    top = take_top(lines, wanted)
    for title in top.titles if wanted.skips_text else ():
        wanted.skip(title)
    # If no line is left, the lines that were passed as empty or as comments may still be rows.
    doubtful = (line for line in top.passed if re.search(r'[\d,;:|\t"[]', line.text))
    rows = (line for line in doubtful if top.header or wanted.columns or line.text == '""')
    if (first := next(chain(lines.ahead(1), rows), None)) is None:
        _say_there_is_no_data(top, lines, wanted)
        return None
    layout = _table(top, first, lines, wanted) or untabled.layout(first, lines, wanted, top.remarks)
    if layout.format == "table":
        lines.put_back(top.passed)
    elif layout.format == "values":
        lines.put_back([line._replace(text="") if line.is_rule() else line for line in top.passed])
    layout = layout._replace(header=top.header.line.text if top.header else None)
    _say(layout, top, lines.name, wanted)
    return layout


def _say_there_is_no_data(top: Top, lines: Text, wanted: Wanted) -> None:
    # If the lines ended because the file is damaged, this raises that error.
    next(lines, None)
    names = top.header.names if top.header else []
    is_empty_table = named_fields(names, wanted) or (len(names) > 1 and are_all_known(names))
    last = top.header.line if top.header else next(reversed(top.titles), None)
    if last and not is_empty_table:
        raise last.error(f"every line was skipped as a title or header; no {wanted.noun} was read")
    Line("", "").warn("the input has no lines of data")


def _table(top: Top, first: Line, lines: Text, wanted: Wanted) -> Layout | None:
    """The layout of a table; None if each line is to be read whole."""
    text = first.content()
    if (is_json(text) or text in ("[", "{")) and not wanted.is_told_everything():
        return None
    header, asked = top.header, wanted.columns
    rows = (head(lines, wanted) if header or asked else []) or [first.text]
    if header and len(header.names) == 1 and header.delimiter != "|":
        asked = [] if _names_whole_lines(header, rows, wanted) else asked
        # If `--column` gives a name, the header is kept, so that the error can list its one name.
        header = header if asked and asked[0][:1].isalpha() else None
    elif header and not asked:
        header = headers.against_rows(header, rows, top.remarks)
    separator = wanted.separator
    if header is None and not asked:
        if (separator := separators.after_a_value(text, wanted)) is None:
            return None
        asked = ["1"]
        rows = head(lines, wanted) or rows
    names = header.names if header else []
    with Line(header.line.place if header else first.place, "").blamed():
        separator = header.delimiter if header else separator or separators.choose(rows, wanted)
        cut = headers.cut_rows(rows, separator) or [cells(text, separator)]
        width = len(names) or max(map(len, cut))
        if not names and any(column.isdecimal() and int(column) > width for column in asked):
            width = max(width, len(exact_cells(rows[0], separator)))
        columns = chosen(names, wanted, asked, width, header.doubt if header else "")
    start = columns.of[wanted.main][0]
    taken = [",".join(without_empty_end(row[start:])) for row in cut]
    # `--column 2-` takes one number from each cell, so 121 is read as one letter.
    if columns.is_open and all(map(str.isdecimal, taken)) and max(map(len, taken)) > 1:
        top.remarks.append(f"each cell is one number; for its digits, pass --column {start + 1}")
    return Layout("table", separator, names=tuple(names), width=width, columns=columns)


def _names_whole_lines(header: Header, rows: list[str], wanted: Wanted) -> bool:
    """Whether a header with one name means that each whole line is a value, and not a row."""
    (name,) = header.names
    if not wanted.columns:
        if column_names.names_another_kind(name, wanted.main):
            fault = f"the column {name!r} does not hold a {wanted.noun}, by its name"
            raise header.line.error(f"{fault}; if it does, pass --column {shlex.quote(name)}")
        return True
    if [asked.lower() for asked in wanted.columns] == [name.lower()]:
        return True
    # Under the header `word`, `--column 1` means the whole of `1 2 1`, and not its first letter.
    separator = wanted.separator or separators.usual(rows[0])
    are_lists = all(len(cells(row, separator)[0]) <= 2 for row in rows)
    is_one_name = column_names.field(name) or column_names.names_another_kind(name, wanted.main)
    return wanted.columns == ["1"] and bool(is_one_name) and are_lists


def _say(layout: Layout, top: Top, name: str, wanted: Wanted) -> None:
    """Reports the layout on standard error, if any part of the layout was guessed."""
    remarks, is_cut = top.remarks, layout.separator is not None
    has_guessed = (
        (is_cut and wanted.separator is None)
        or ((is_cut or remarks or layout.header is not None) and wanted.has_header is None)
        or (layout.format == "table" and not wanted.columns)
    )
    place = Line(name, "")
    if top.titles and not wanted.skips_text:
        has_guessed = True
        place, *others = top.titles
        more = f" and {len(others)} more, down to {others[-1].place}" if others else ""
        more += f", above the header at {top.header.line.place}" if top.header else ""
        remarks.insert(0, f"skipped as a title or header: {place.content()!r:.60}{more}")
    if has_guessed and (remarks or layout.header not in _OUR_HEADERS):
        to_skip = " --skip-text" if wanted.skips_text or top.titles else ""
        place.warn("; ".join([*remarks, f"read as {layout.flags(wanted)}{to_skip}"]))
