"""Deciding what a file is, from its head and from the flags. All guessing about layout is here.

Flags win. Where two layouts fit and give different values, the file is refused, unless a default
that `docs/input.md` lists decides. `decide` asks these modules in turn:

| module | finds |
|---|---|
| `top` | the lines above the data, with the help of `titles` and `headers` |
| `separators` | how rows without a header are cut |
| `untabled` | whether values stand one on a line or in one list, and whether they may be rows |
"""

import shlex

from .... import _columns
from ..columns import chosen, named_fields
from ..dialect import cells, without_empty_end
from ..layout import Columns, Layout, Wanted
from ..lines import Line
from ..structured import is_json
from ..text import Text
from . import headers, separators, untabled
from .headers import Header, are_all_known
from .top import Top, head, take_top

#: The header that `rowhecke insert` writes for `rowhecke uninsert`. Nothing about it is guessed.
_OUR_HEADERS = ("P,Q,kind", "P,Q,kind,rule")


def decide(lines: Text, wanted: Wanted) -> Layout | None:
    """Takes the lines above the data, and returns the layout of the rest; None if there is none.

    What it has skipped, split or chosen, it says in one line on standard error.
    """
    top = take_top(lines, wanted)
    first = lines.peek()
    if first is None:
        _say_there_is_no_data(top, lines, wanted)
        return None
    remarks = list(top.remarks)
    layout = _table(top.header, first, lines, wanted, remarks)
    if layout is None:
        layout = untabled.layout(lines, wanted, remarks)
    if top.header is not None:
        layout = layout._replace(header=top.header.line.text)
    _say(layout, top, remarks, lines.name, wanted)
    return layout


def _say_there_is_no_data(top: Top, lines: Text, wanted: Wanted) -> None:
    # The lines may have ended in an error.
    next(lines, None)
    names = top.header.names if top.header else []
    is_empty_table = named_fields(names, wanted) or (len(names) > 1 and are_all_known(names))
    if top.last and not is_empty_table:
        raise top.last.error(
            f"every line was skipped as a title or header, and no {wanted.noun} was read"
        )
    Line("", "").warn("the input has no lines of data")


def _table(
    header: Header | None, first: Line, lines: Text, wanted: Wanted, remarks: list[str]
) -> Layout | None:
    """The layout of a table; None if each line is to be read whole."""
    text = first.content()
    if is_json(text) or text in ("[", "{"):
        return None
    asked = wanted.columns
    if header is not None:
        rows = head(lines, wanted) or [text]
        if len(header.names) == 1 and header.delimiter != "|":
            asked = [] if _names_whole_lines(header, rows, wanted) else asked
            header = None
        elif not asked:
            header = headers.against_rows(header, rows, remarks)
    separator = wanted.separator
    if header is None and not asked:
        if (separator := separators.after_a_value(text, wanted)) is None:
            return None
        asked = ["1"]
    rows = head(lines, wanted) or [text]
    names = header.names if header else []
    with Line(header.line.place if header else first.place, "").blamed():
        separator = header.delimiter if header else separator or separators.choose(rows, wanted)
        cut = headers.cut_rows(rows, separator) or [cells(text, separator)]
        width = len(names) or max(map(len, cut))
        columns = chosen(names, wanted, asked, width, header.doubt if header else "")
    _check_open_range(cut, columns, wanted, remarks)
    return Layout("table", separator, names=tuple(names), width=width, columns=columns)


def _check_open_range(
    rows: list[list[str]], columns: Columns, wanted: Wanted, remarks: list[str]
) -> None:
    """`--column 2-` takes a number from each cell, so it reads `a 121` as one letter."""
    start = columns.of[wanted.main][0]
    taken = [without_empty_end(row[start:]) for row in rows]
    are_single = all(len(one) == 1 and one[0].isdecimal() for one in taken)
    if columns.is_open and are_single and any(len(one[0]) > 1 for one in taken):
        remarks.append(
            f"each cell is read as one number; for its digits, pass --column {start + 1}"
        )


def _names_whole_lines(header: Header, rows: list[str], wanted: Wanted) -> bool:
    """Whether a header of one name stands over the values themselves, rather than over a table."""
    (name,) = header.names
    if not wanted.columns:
        if _columns.names_another_kind(name, wanted.main):
            raise header.line.error(
                f"the column {name!r} does not hold a {wanted.noun}, by its name; to read it as "
                f"one all the same, pass --column {shlex.quote(name)}"
            )
        return True
    if [asked.lower() for asked in wanted.columns] == [name.lower()]:
        return True
    # Under the header `word`, the first column of `1 2 1` is not its first letter.
    separator = wanted.separator or separators.usual(rows[0])
    are_lists = all(len(cells(row, separator)[0]) <= 2 for row in rows)
    is_one_name = _columns.field(name) or _columns.names_another_kind(name, wanted.main)
    return wanted.columns == ["1"] and bool(is_one_name) and are_lists


def _say(layout: Layout, top: Top, remarks: list[str], name: str, wanted: Wanted) -> None:
    """Says what was decided, unless there was nothing to decide, or the flags have said it all."""
    is_cut = layout.separator is not None
    has_guessed = (
        (is_cut and wanted.separator is None)
        or ((is_cut or remarks or layout.header is not None) and wanted.has_header is None)
        or (layout.format == "table" and not wanted.columns)
    )
    place = Line(name, "")
    if top.first_title and not wanted.skips_text:
        has_guessed = True
        place = top.first_title
        more = f" and {top.titles - 1} more" if top.titles > 1 else ""
        remarks.insert(0, f"skipped as a title or header: {place.content()!r:.60}{more}")
    if has_guessed and (remarks or layout.header not in _OUR_HEADERS):
        flags = layout.flags(wanted, skips_text=wanted.skips_text or top.titles > 0)
        place.warn("; ".join([*remarks, f"read as {' '.join(flags)}"]))
