"""The lines above the data: titles, and perhaps a header."""

import re
from dataclasses import dataclass, field
from itertools import islice

from .... import _columns
from ..dialect import ARROW, SPACES, cells, without_empty_end
from ..layout import Wanted
from ..lines import Line
from ..prose import is_text, is_value
from ..text import Text
from . import headers, separators
from .headers import Header, is_plainly_a_header
from .titles import is_missing_data, is_title

_ROWS_IN_HEAD = 20
_LONGEST_TITLE = 10_000
#: Excel's line that names its separator.
_DECLARATION = re.compile(r'"?sep=.?"?[,;]*')


@dataclass
class Top:
    header: Header | None = None
    #: The number of other lines that were skipped, and the first of them.
    titles: int = 0
    first_title: Line | None = None
    #: The last line that was a title or the header.
    last: Line | None = None
    remarks: list[str] = field(default_factory=list)

    def add_title(self, line: Line, wanted: Wanted) -> None:
        self.titles += 1
        self.first_title = self.first_title or line
        wanted.skipped += wanted.skips_text


def _has_value_in_a_cell(text: str) -> bool:
    return any(cell.strip() and is_value(cell) for cell in re.split(r"=>|[\t;,| ]", text[:1000]))


def head(lines: Text, wanted: Wanted, rows: int = _ROWS_IN_HEAD) -> list[str]:
    """The next rows of data, which stay in the file."""
    data = (line.text.rstrip() for line in lines.ahead() if line.is_data() and not line.is_rule())
    return list(islice(filter(_has_value_in_a_cell, data) if wanted.skips_text else data, rows))


def _is_pandas_header(text: str, rows: list[str], wanted: Wanted) -> bool:
    """A line such as `0,1,2,3` may also be the identity, in the row that has the number 0."""
    firsts = [re.split(r"[\s,;]", row.strip(), maxsplit=1)[0] for row in [text, *rows]]
    rows_are_numbered = firsts == list(map(str, range(len(firsts))))
    skips_first_column = any(re.match(r"[2-9]", column) for column in wanted.columns)
    if rows_are_numbered and not wanted.has_header and (skips_first_column or len(rows) > 3):
        return False
    return bool(rows) and headers.header_of(Line("", text), rows) is not None


def _is_heading(text: str, above: str, lines: Text, wanted: Wanted) -> bool:
    """Whether `text`, with the line `above` it and the `lines` below, is a title or the header."""
    if len(text) > _LONGEST_TITLE and re.match(r"(\w+\s*:?=\s*)?[\w.]*[\[({]", text):
        # A whole file in one list, which would be slow to try as a header.
        return False
    if wanted.has_header is False and not wanted.would_skip(text):
        return False
    if is_missing_data(text):
        return wanted.would_skip(text)
    if is_plainly_a_header(above) or headers.numbers_the_columns(above):
        # Below a header there is only data, however damaged.
        return headers.outranks(text, above)
    if is_value(text):
        # `word:` and `s1,s2` are values among others like them, and headers over plain numbers.
        below = head(lines, wanted) if text == "word:" or is_plainly_a_header(text) else []
        return bool(below) and not any(row.lstrip().startswith(text[0]) for row in below)
    if headers.numbers_the_columns(text):
        return _is_pandas_header(text, head(lines, wanted), wanted)
    below = head(lines, wanted, 1)
    if is_plainly_a_header(text) or headers.names_the_places(text, below):
        return True
    if separators.is_labelled_row(text, below, wanted):
        return False
    if is_title(text, below):
        return True
    mark = separators.usual(text)
    is_cut_alike = mark != SPACES and mark == separators.usual(above)
    is_numbered = any(column[:1].isdigit() for column in wanted.columns)
    is_row = is_numbered or mark == ARROW or is_cut_alike
    return wanted.would_skip(text) and not (is_row and _has_value_in_a_cell(text))


def take_top(lines: Text, wanted: Wanted) -> Top:
    """Takes the lines above the data."""
    top = Top()
    comment = None
    for line in lines:
        text = line.content()
        if line.is_comment():
            comment = line
        elif not line.is_data() or line.is_rule() or _DECLARATION.fullmatch(text):
            continue
        elif _is_heading(text, top.last.content() if top.last else "", lines, wanted):
            if top.last:
                top.add_title(top.last, wanted)
            top.last = line
            comment = None
        else:
            lines.put_back()
            break
    if wanted.has_header is not False:
        top.header = _header(top, comment, lines, wanted)
    if top.last and not (top.header and top.header.line is top.last):
        top.add_title(top.last, wanted)
    return top


def _header(top: Top, comment: Line | None, lines: Text, wanted: Wanted) -> Header | None:
    """The header among the last heading, the `comment` below it, and the first row."""
    if not (top.last or comment or wanted.has_header):
        return None
    rows = head(lines, wanted)
    header = headers.header_of(top.last, rows) if top.last else None
    if header is not None and _may_be_any_word(header, wanted):
        header = None
    if header is None and comment and rows:
        header = headers.header_in_comment(comment, rows, wanted, top.remarks)
    if header is not None and _suits_separator(header, wanted.separator):
        if wanted.has_header and header.doubt == headers.TITLE_OR_HEADER:
            return header._replace(doubt="")
        return header
    if wanted.has_header and top.last is None:
        top.last = next(lines, None)
        if top.last and re.match(r"[\[{]", top.last.content()):
            raise top.last.error("--header needs a row of names here, but this is a list or JSON")
    if top.last is None:
        return None
    return _header_by_flags(top.last, head(lines, wanted), wanted)


def _may_be_any_word(header: Header, wanted: Wanted) -> bool:
    """A single word that means nothing to us, such as `Results`, is as likely to be a title."""
    if len(header.names) > 1 or header.delimiter == "|" or wanted.has_header:
        return False
    (name,) = header.names
    is_known = _columns.is_known(name) or _columns.names_another_kind(name, wanted.main)
    is_asked = name.lower() in map(str.lower, wanted.columns)
    is_cut = wanted.separator is not None and wanted.separator in name
    return is_text(name) and not (is_known or is_asked or is_cut)


def _suits_separator(header: Header, separator: str | None) -> bool:
    if separator in (None, header.delimiter):
        return True
    return len(header.names) == 1 and str(separator) not in header.line.content()


def _header_by_flags(line: Line, rows: list[str], wanted: Wanted) -> Header | None:
    """The header that a line is, where it did not look like one until the flags were heeded."""
    if not wanted.has_header and wanted.separator is None:
        return None
    text = line.content()
    separator = wanted.separator or separators.usual(text)
    with line._replace(text="").blamed():
        names = without_empty_end(cells(text, separator))
        fits = all(len(cells(row, separator)) >= len(names) > 1 for row in rows[:1])
    if fits and (wanted.has_header or separator != SPACES or any(map(_columns.is_known, names))):
        return Header(line, names, separator)
    return Header(line, [text], SPACES) if wanted.has_header else None
