"""Whether a line names the columns of the rows below it, and how those rows are cut."""

import re
from contextlib import suppress
from typing import NamedTuple

from ... import _columns
from ..._errors import InvalidInputError
from .dialect import ALIGNED, SPACES, cells, delimiter_of, without_empty_end
from .lines import Line
from .prose import has_small_words, is_phrase


class Header(NamedTuple):
    line: Line
    names: list[str]
    delimiter: str
    #: Why the line might be something else, if the rows do not settle it.
    doubt: str = ""


def _cut(texts: list[str], delimiter: str) -> list[list[str]]:
    """The rows that end on their own line."""
    rows = []
    for text in texts:
        with suppress(InvalidInputError):
            rows.append(cells(text, delimiter))
    return rows


def _names(text: str) -> tuple[list[str], str]:
    delimiter = delimiter_of(text, "\t;,|") or SPACES
    return without_empty_end(next(iter(_cut([text], delimiter)), [])), delimiter


def are_all_known(names: list[str]) -> bool:
    others = [name for name in names if not _columns.is_known(name)]
    return not others or (len(others) > 1 and _columns.is_series(others))


def is_plainly_a_header(text: str) -> bool:
    """Whether the names alone show it, so that whatever follows is data."""
    names, delimiter = _names(text)
    if not names or any(name.isdigit() for name in names) or ", " in text:
        return bool(names) and all(map(_columns.is_known, names))
    if delimiter == SPACES:
        return bool(_columns.field(text)) or (len(names) > 1 and are_all_known(names))
    return any(map(_columns.field, names)) or (len(names) > 1 and are_all_known(names))


def outranks(text: str, above: str) -> bool:
    """Whether `text` is the header, and the line above only a title that looks like one."""
    names = [text, *_names(text)[0]]
    return is_plainly_a_header(text) and (
        any(map(_columns.field, names)) or len(_names(above)[0]) == 1
    )


def numbers_the_columns(text: str) -> bool:
    """Whether the line may be pandas' header of unnamed columns, as ",0,1,2" or "0,1,2"."""
    if not re.match(r'[\s",;]*(Unnamed: )?0|\s*"*[,;\t]"?1', text):
        return False
    names, _ = _names(text)
    numbers = names[1:] if names and _columns.names_rows(names[0]) else names
    return bool(numbers) and all(map(str.isdecimal, numbers)) and _columns.is_series(numbers)


def _count_up(rows: list[list[str]]) -> bool:
    firsts = [row[0] for row in rows]
    return any(firsts == list(map(str, range(start, start + len(rows)))) for start in (0, 1))


def _is_printed_frame(header: str, texts: list[str]) -> bool:
    """Its header starts further right than the rows do, and ends where they do."""
    indents = [len(text) - len(text.lstrip()) for text in (header, *texts)]
    return indents[0] > min(indents[1:]) and len(header.rstrip()) in map(len, texts)


def _has_quoted_row_names(header: str, texts: list[str], rows: list[list[str]]) -> bool:
    """R quotes them, but so does a program that quotes every cell."""
    if not all(text.startswith('"') for text in (header, *texts)):
        return False
    are_numbers = all(row[0].isdigit() for row in rows)
    return _count_up(rows) or not are_numbers or not all(text.endswith('"') for text in texts)


def _with_row_names(
    line: Line, names: list[str], texts: list[str], delimiter: str
) -> Header | None:
    """pandas and R write no name over the names of the rows."""
    for cut in [ALIGNED, SPACES, ",", "\t"] if delimiter == SPACES else [delimiter]:
        rows = _cut(texts, cut)
        if not rows or any(len(row) != len(names) + 1 for row in rows):
            continue
        header, has_field = Header(line, ["", *names], cut), any(map(_columns.field, names))
        if _is_printed_frame(line.text, texts) or _has_quoted_row_names(line.text, texts, rows):
            return header
        are_names = len(names) > 1 and (delimiter != SPACES or are_all_known(names))
        if len(rows) == 1 and rows[0][0] != "0" and delimiter != SPACES:
            # One cell too many is more likely a list without quotes.
            continue
        if are_names and _count_up(rows) and has_field and delimiter != SPACES:
            return header
        if are_names and _count_up(rows) and (len(rows) > 1 or has_field):
            return header._replace(doubt="the first column has no name, and may number the rows")
    return None


def _spaced(line: Line, text: str, names: list[str], texts: list[str]) -> Header | None:
    if len(names) == 1 or _columns.field(text):
        return Header(line, [text.strip('"')], SPACES)
    fitting = (
        Header(line, cells(text, cut), cut)
        for cut in (SPACES, ALIGNED)
        if all(len(row) == len(cells(text, cut)) > 1 for row in _cut(texts, cut))
    )
    header = next(fitting, None)
    if are_all_known(names) or text.startswith('"'):
        is_title = text.istitle() or text == text.capitalize() or any("|" in row for row in texts)
        return header or (None if is_title else Header(line, names, SPACES))
    return None if is_phrase(names) else header


def _delimited(
    line: Line, text: str, names: list[str], delimiter: str, texts: list[str]
) -> Header | None:
    header, rows = Header(line, names, delimiter), _cut(texts, delimiter)
    fits = all(len(without_empty_end(row)) <= len(names) <= len(row) for row in rows)
    has_field = any(map(_columns.field, names))
    # People put a space after a comma, in a title as in a header; programs do not.
    if f"{delimiter} " in text and not (fits and any(f"{delimiter} " in row for row in texts)):
        if not fits or any(
            " " in name and not _columns.is_known(name) and has_small_words(name.split())
            for name in names
        ):
            is_header = text.islower() and are_all_known(names)
            return header if is_header else None
        if text == text.capitalize() and not text.islower():
            header = header._replace(doubt="the line may be a title or a header")
    if any(len(name.split()) > 3 for name in names) and not has_field:
        return None
    is_absent = bool(rows) and all(len(row) == 1 for row in rows)
    return None if is_absent and not has_field and not are_all_known(names) else header


def header_of(line: Line, texts: list[str]) -> Header | None:
    """The header that `line` is for rows that start with `texts`; None if it is a title."""
    text = line.content()
    names, delimiter = _names(text)
    if len(names) == 1 and delimiter != SPACES:
        # A spreadsheet pads a title with empty cells.
        return Header(line, names, delimiter) if _columns.is_known(names[0]) else None
    if not names:
        return None
    if delimiter == SPACES and _columns.field(text):
        names = [text]
    if delimiter == SPACES:
        is_prose = len(names) > 1 and is_phrase(names) and not are_all_known(names)
    else:
        is_prose = f"{delimiter} " in text
    if not is_prose and (shifted := _with_row_names(line, names, texts, delimiter)):
        return shifted
    if delimiter == SPACES:
        return _spaced(line, text, names, texts)
    return _delimited(line, text, names, delimiter, texts)


def header_in_comment(comment: Line, texts: list[str], asked: list[str]) -> Header | None:
    """`numpy.savetxt` writes its header behind a hash, but most comments are no header."""
    text = comment.text.lstrip(' "#%/')
    names, delimiter = _names(text)
    rows = _cut(texts, delimiter)
    if len(names) < 2 or _columns.field(text) or any(len(row) != len(names) for row in rows):
        return None
    if are_all_known(names) or any(name in names for name in asked if not name.isdigit()):
        return Header(comment, names, delimiter)
    if any(map(_columns.is_known, names)) and not is_phrase(text.replace(delimiter, " ").split()):
        comment.warn("if this comment names the columns, choose among them with --column")
    return None
