"""The lines above the data: titles, and perhaps a header."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice

from ...._errors import InvalidInputError
from ...._inputs import column_names
from ..columns import asked_columns
from ..dialect import ALIGNED, ARROW, SPACES, cells, exact_cells, whole_row, without_empty_end
from ..layout import Wanted
from ..lines import Line
from ..prose import is_text, is_value, unpadded
from ..text import Text
from . import headers, separators
from .headers import Header, is_plainly_a_header
from .titles import is_missing_data, is_title

_ROWS_IN_HEAD = 20
_LONGEST_TITLE = 10_000
#: The line `sep=;` with which a file tells Excel its separator.
_DECLARATION = re.compile(r'^"?sep=.?"?[,;]*\s*$')


@dataclass
class Top:
    header: Header | None = None
    #: The lines that were skipped, apart from the header, comments and empty lines.
    titles: list[Line] = field(default_factory=list)
    #: The comments and empty lines just above the data. In a table, some of them may be rows.
    passed: list[Line] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)


def _has_value_in_a_cell(text: str) -> bool:
    return any(map(is_value, re.findall(r'[^\s;,|"=>[\]()]+|\[\]', text[:1000])))


def _rows_ahead(lines: Text, separator: str | None) -> Iterator[Line]:
    """The next rows, which stay in `lines`. An unclosed quote is reported later, by `table`."""
    ahead = lines.ahead()
    for line in ahead:
        with suppress(InvalidInputError):
            line = whole_row(line, separator, ahead)
        yield line


def first_rows(lines: Text, separator: str) -> list[Line]:
    """The first rows of the file, even comments and empty rows. They stay in `lines`."""
    return list(islice(_rows_ahead(lines, separator), _ROWS_IN_HEAD))


def head(lines: Text, wanted: Wanted, count: int = _ROWS_IN_HEAD) -> list[str]:
    """The text of the next rows that may be data. They stay in `lines`."""
    rows = _rows_ahead(lines, wanted.separator)
    end = " " if wanted.is_told_everything() else None
    data = (row.text.rstrip(end) for row in rows if row.is_data() and not row.is_rule())
    return list(islice(filter(_has_value_in_a_cell, data) if wanted.skips_text else data, count))


def _is_pandas_header(text: str, rows: list[str], wanted: Wanted) -> bool:
    """Whether `0,1,2,3` numbers the columns, rather than being row 0 with the value 1, 2, 3."""
    firsts = [re.split(r"[\s,;]", row.strip(), maxsplit=1)[0] for row in [text, *rows]]
    rows_are_numbered = firsts == list(map(str, range(len(firsts))))
    skips_first_column = any(re.match(r"[2-9]", column) for column in wanted.columns)
    is_row = not rows or (rows_are_numbered and (skips_first_column or len(rows) > 3))
    return not is_row and headers.header_of(Line("", text), rows) is not None


def _is_heading(line: Line, previous: Line, lines: Text, wanted: Wanted) -> bool:
    """Whether `line` is a title or the header, rather than data.

    `previous` is the last title above the line, and `lines` has the lines below.
    """
    text, above = line.content(), previous.content()
    # A very long line that opens a list is data. To test it as a header would be slow.
    is_list = len(text) > _LONGEST_TITLE and re.match(r"(\w+\s*:?=\s*)?[\w.]*[\[({]", text)
    if is_list or (wanted.has_header is False and not wanted.would_skip(text)):
        return False
    if is_missing_data(text):
        return wanted.would_skip(text)
    # A line below the header is data, however damaged, unless the line is a better header.
    is_below_header = is_plainly_a_header(above) or headers.numbers_the_columns(above)
    if is_below_header and not headers.outranks(text, above):
        return False
    if wanted.would_skip(text) and not re.search(r"[\d[]", text):
        return True
    if is_value(text):
        # `word:` and `s1,s2` could be values. Each is a header if no row below starts alike.
        below = head(lines, wanted) if text == "word:" or is_plainly_a_header(text) else []
        start = text.lstrip('"')[:1]
        return bool(below) and not any(row.lstrip(' \t"').startswith(start) for row in below)
    if headers.numbers_the_columns(text):
        return bool(wanted.has_header) or _is_pandas_header(text, head(lines, wanted), wanted)
    if unpadded(text) is not None:
        return False
    below = head(lines, wanted, 1)
    if is_plainly_a_header(text) or headers.names_the_places(text, below):
        return True
    if separators.is_labelled_row(text, below, wanted):
        return False
    if is_title(text, below):
        return True
    mark = separators.usual(text)
    is_cut_alike = mark != SPACES and mark == separators.usual(above)
    # Below a title, a line with the `--separator` is a row, unless it has the name in `--column`.
    is_cut = wanted.separator is not None and wanted.separator in text
    is_told = above and is_cut and "".join(wanted.columns) not in text
    is_numbered = any(column[:1].isdigit() for column in wanted.columns)
    is_row = is_numbered or is_cut_alike or mark == ARROW or is_told
    return wanted.would_skip(text) and not (is_row and _has_value_in_a_cell(text))


def _stated_header(lines: Text, wanted: Wanted) -> Header | None:
    """Takes the first line as the header that the flags promise, whatever the text of that line.

    Returns None unless the second line has as many cells, and a value in the asked column.
    """
    first, second, *_ = *islice(_rows_ahead(lines, wanted.separator), 2), Line("", ""), Line("", "")
    separator = wanted.separator or separators.usual(first.text)
    # In a printout, a comment or a title, spaces need not separate columns.
    is_loose = ALIGNED in first.text + second.text[:3] or first.is_comment() or wanted.skips_text
    # A spreadsheet pads a title with empty cells, and may put an empty row below.
    is_padded = separator not in first.text.rstrip(separator) and not second.is_data()
    is_over_names = headers.names_generators(second.text, separator)
    if is_padded or is_over_names or (is_loose and separator in (SPACES, ALIGNED)):
        return None
    for names in cells(first.text.lstrip("#% "), separator), exact_cells(first.text, separator):
        row = cells(second.text, separator, len(names))
        with suppress(InvalidInputError):
            place = asked_columns(wanted.columns, names, len(names))[0]
            if len(row) == len(names) > 1 and (is_value(row[place]) or is_missing_data(row[place])):
                return Header(whole_row(next(lines), separator, lines), names, separator)
    return None


def take_top(lines: Text, wanted: Wanted) -> Top:
    """Takes the lines above the data."""
    top = Top()
    is_named = wanted.has_header is not False and any(name[:1].isalpha() for name in wanted.columns)
    if is_named or (wanted.has_header and wanted.is_told_everything()):
        top.header = _stated_header(lines, wanted)
    above = Line("", "")
    for start in lines:
        line = whole_row(start, wanted.separator, lines)
        is_in_frame = above.text.startswith(ALIGNED) and len(line.text) == len(above.text)
        if top.header is None and _DECLARATION.fullmatch(line.text):
            top.passed.append(line._replace(text=""))
        elif not line.is_data() or line.is_rule():
            top.passed.append(line)
        elif is_in_frame and line.text.endswith(ALIGNED) and not re.search(r"\b\d", line.text):
            # pandas prints the name of an index on a line of its own.
            top.titles.insert(-1, line)
        elif not (top.header or is_in_frame) and _is_heading(line, above, lines, wanted):
            top.titles.append(above := line)
            top.passed.clear()
        else:
            lines.put_back([line])
            break
    if top.header is None and wanted.has_header is not False:
        top.header = _header(top, lines, wanted)
    return top


def _header(top: Top, lines: Text, wanted: Wanted) -> Header | None:
    """Finds the header in the last title, the last comment, or under `--header` the first row."""
    comment = next((line for line in reversed(top.passed) if line.is_comment()), None)
    if not (top.titles or comment or wanted.has_header):
        return None
    rows = head(lines, wanted)
    header = headers.header_of(top.titles[-1], rows, wanted.separator) if top.titles else None
    if header and not _may_be_any_word(header, wanted):
        top.titles.pop()
        is_settled = wanted.has_header and header.doubt == headers.TITLE_OR_HEADER
        return header._replace(doubt="") if is_settled else header
    if comment and rows and (header := headers.in_comment(comment, rows, wanted, top.remarks)):
        del top.passed[: top.passed.index(comment) + 1]
        return header
    if wanted.has_header and not top.titles and (line := next(lines, None)):
        if re.match(r"[\[{]", line.content()) and not wanted.is_told_everything():
            raise line.error("--header needs a row of names here, but this is a list or JSON")
        if comment and _has_value_in_a_cell(line.text):
            line.warn("taken as the header; if it is a row, pass --no-header instead of --header")
        top.titles.append(whole_row(line, wanted.separator, lines))
        top.passed.clear()
    if not (top.titles and (wanted.has_header or wanted.separator)):
        return None
    # The last title did not look like a header, but the flags may say otherwise.
    text = top.titles[-1].content()
    mark = wanted.separator or separators.usual(text)
    names = without_empty_end(cells(text, mark))
    header, rows = Header(top.titles[-1], names, mark), head(lines, wanted)
    fits = all(len(cells(row, mark)) >= len(names) > 1 for row in rows[:1])
    if fits and (wanted.has_header or mark != SPACES or any(map(column_names.is_known, names))):
        top.titles.pop()
        return headers.with_row_names(header, rows, [mark]) or header
    return Header(top.titles.pop(), [text.strip('"')], SPACES) if wanted.has_header else None


def _may_be_any_word(header: Header, wanted: Wanted) -> bool:
    """Whether the header is one unknown word, such as `Results`, which may as well be a title."""
    name, *others = header.names
    is_known = column_names.is_known(name) or column_names.names_another_kind(name, wanted.main)
    is_asked = name.lower() in map(str.lower, wanted.columns)
    return is_text(name) and not (others or header.delimiter == "|" or is_known or is_asked)
