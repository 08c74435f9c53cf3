"""Decides whether a line is a header for the rows below, and finds the separator of the rows."""

import re
from itertools import dropwhile, filterfalse
from typing import NamedTuple

from ...._inputs import column_names
from ..dialect import ALIGNED, SPACES, cells, delimiter_of, without_empty_end
from ..layout import Wanted
from ..lines import Line
from ..prose import is_text

TITLE_OR_HEADER = "the line may be a title or a header"


class Header(NamedTuple):
    line: Line
    names: list[str]
    delimiter: str
    #: A reason not to trust the line as a header; "" if there is none.
    doubt: str = ""
    #: Whether the line looks typed by a person. Even a known name may then be a word of a title.
    is_typed: bool = False


def cut_rows(texts: list[str], delimiter: str) -> list[list[str]]:
    """The cells of each row. A line with an unmatched quote is no whole row, and is left out."""
    return [cells(text, delimiter) for text in texts if text.count('"') % 2 == 0]


def _names(text: str, separator: str | None = None) -> tuple[list[str], str]:
    is_cut = separator not in (None, SPACES, ALIGNED) and str(separator) in text
    delimiter = str(separator) if is_cut else delimiter_of(text, "\t;,|") or SPACES
    return without_empty_end(cells(text, delimiter)), delimiter


def _is_phrase(words: list[str]) -> bool:
    """Whether words with spaces between them read as a title, rather than as names of columns."""
    if any(re.fullmatch(r"[^\w#]+|\d.*|.*[:.!)]", word) for word in words):
        return True
    if fields := [word.lower() for word in words if column_names.field(word)]:
        return all(word in ("words", "permutations", "letters") for word in fields)
    return words[0].istitle() and all(map(str.islower, words[1:]))


def are_all_known(names: list[str]) -> bool:
    others = [name for name in names if not column_names.is_known(name)]
    return not others or (len(others) > 1 and column_names.is_series(others))


def is_plainly_a_header(text: str) -> bool:
    """Whether the names alone show that the line is a header. All later lines are then data."""
    names, delimiter = _names(text)
    has_data = any(name and not is_text(name) and not re.fullmatch(r"s\d+", name) for name in names)
    if not names or has_data or ", " in text:
        return bool(names) and all(map(column_names.is_known, names))
    fields = [text] if delimiter == SPACES else names
    return any(map(column_names.field, fields)) or (len(names) > 1 and are_all_known(names))


def outranks(text: str, above: str) -> bool:
    """Whether `text` is the header, and the line `above` is a title that looks like a header."""
    (names, mark), others = _names(text), _names(above)[0]
    has_field = any(map(column_names.field, [text, *names]))
    if len(others) == 1:
        return is_plainly_a_header(text) and (has_field or len(names) > 1)
    are_own_known = all(map(column_names.is_known, names))
    is_better = are_own_known and not all(map(column_names.is_known, others))
    # A line such as `w,""` is no header: it is a row named w, with the empty word.
    has_gap = "" in cells(text, mark)[1:]
    return has_field and is_better and not has_gap


def numbers_the_columns(text: str) -> bool:
    """Whether the line may be pandas' header of unnamed columns, as ",0,1,2" or "0,1,2"."""
    if not re.match(r'[\s",;]*+((Unnamed: )?0|index|level_0)|\s*"*[,;\t]"?1', text):
        return False
    numbers = list(dropwhile(column_names.names_rows, _names(text)[0]))
    counts = (list(map(str, range(start, start + len(numbers)))) for start in (0, 1))
    return bool(numbers) and numbers in counts


def names_the_places(text: str, texts: list[str]) -> bool:
    """Whether the line is a series such as `a1, a2, a3`, over rows of as many plain numbers."""
    names, rows = text.split(", "), cut_rows(texts, ",")
    is_series = len(names) > 1 and text[0].isalpha() and column_names.is_series(names)
    fits = all(len(row) == len(names) and all(map(str.isdecimal, row)) for row in rows)
    return is_series and bool(rows) and fits


def names_generators(text: str, separator: str) -> bool:
    """Whether the line names columns `s1`, `s2`, ..., which could be mistaken for generators."""
    return f"s1{separator}s2{separator}" in text.replace('"', "")


def with_row_names(bare: Header, texts: list[str], cuts: list[str]) -> Header | None:
    """The header with an empty name in front, if the rows `texts` start with their own names.

    pandas and R write no name above such a first column, so each row has one cell more than the
    header. `cuts` are the separators to try. Returns None if the rows have no names.
    """
    line, names, mark = bare[:3]
    has_field = any(map(column_names.field, names))
    # The header of a printed frame starts further right than the rows, and ends where a row ends.
    indents = [len(text) - len(text.lstrip()) for text in (line.text, *texts)]
    is_printed = indents[0] > min(indents) and len(line.text.rstrip()) in map(len, texts)
    is_quoted = all(text.startswith('"') for text in (line.content(), *texts))
    for cut in cuts:
        rows, header = cut_rows(texts, cut), Header(line, ["", *names], cut)
        widths = set(map(len, rows))
        # A printed frame shows nothing for an empty cell, so some of its rows may be short.
        is_even = len(widths) == 1 or cut == ALIGNED
        if is_printed and is_even and max(widths, default=0) == len(names) + 1:
            return header
        # If every row ends in an empty cell, the extra cell comes from a trailing separator.
        if widths != {len(names) + 1} or not any(row[-1] for row in rows):
            continue
        firsts = [row[0] for row in rows]
        count_up = any(firsts == list(map(str, range(k, k + len(rows)))) for k in (0, 1))
        # R quotes the names of rows, but so does a program that quotes every cell.
        is_all_quoted = all(map(str.isdigit, firsts)) and all(text[-1] == '"' for text in texts)
        if is_quoted and (count_up or not is_all_quoted):
            return header
        are_names = len(names) > 1 and (mark != SPACES or are_all_known(names))
        # In a single row, an extra cell more likely comes from a list without quotes.
        is_shown = len(rows) > 1 or (has_field and (mark == SPACES or firsts == ["0"]))
        if are_names and count_up and is_shown:
            doubt = "the first column has no name, and may number the rows"
            return header if has_field and mark != SPACES else header._replace(doubt=doubt)
    return None


def _spaced(line: Line, names: list[str], texts: list[str], separator: str | None) -> Header | None:
    text, is_known = line.content(), are_all_known(names)
    if len(names) == 1:
        return Header(line, [text.strip('"')], SPACES)
    for cut in [separator] if separator else [SPACES, ALIGNED]:
        if all(len(row) == len(cells(text, cut)) > 1 for row in cut_rows(texts, cut)):
            return Header(line, cells(text, cut), cut, is_typed=not is_known and text[0] != '"')
    is_title = text.istitle() or text == text.capitalize() or any("|" in row for row in texts)
    is_header = (is_known or text[0] == '"') and not is_title and separator in (None, SPACES)
    return Header(line, names, SPACES) if is_header else None


def _delimited(header: Header, texts: list[str]) -> Header | None:
    text, names, mark = header.line.content(), header.names, header.delimiter
    rows = cut_rows(texts, mark)
    fits = all(len(without_empty_end(row)) <= len(names) <= len(row) for row in rows)
    has_field, is_known = any(map(column_names.field, names)), are_all_known(names)
    unknown = filterfalse(column_names.is_known, names)
    longest = max((len(name.split()) for name in unknown), default=0)
    # A space after the delimiter shows that a person typed the line, which may then be a title.
    if f"{mark} " in text and not (fits and any(f"{mark} " in row for row in texts)):
        if not fits or longest > 2:
            return header if text.islower() and is_known else None
        is_sentence = text == text.capitalize() and not text.islower()
        doubt = TITLE_OR_HEADER if is_sentence else ""
        header = header._replace(doubt=doubt, is_typed=longest > 1)
    is_absent = bool(rows) and all(len(row) == 1 for row in rows) and not is_known
    return header if has_field or not (longest > 3 or is_absent) else None


def _possible_cuts(names: list[str], texts: list[str]) -> list[str]:
    """The separators that the rows may have, when the header has no separator but spaces."""
    if len(names) > 1:
        return [ALIGNED, SPACES]
    # A header with a single name has no separator, so the rows may have any.
    if column_names.field(names[0]) and texts and delimiter_of(texts[0], [SPACES, ";"]) == ";":
        return [";"]
    return [ALIGNED, SPACES, ",", "\t"]


def header_of(line: Line, texts: list[str], separator: str | None = None) -> Header | None:
    """The line as a header over the rows `texts`; None if the line is a title."""
    names, mark = _names(text := line.content(), separator)
    if separator and mark not in (SPACES, separator):
        return None
    bare = Header(line, names, mark)
    if len(names) < (1 if mark == SPACES else 2):
        # A spreadsheet pads a title with empty cells.
        return bare if names and column_names.is_known(names[0]) else None
    if mark != SPACES:
        shifted = f"{mark} " not in text and with_row_names(bare, texts, [mark])
        return shifted or _delimited(bare, texts)
    names = [text] if column_names.field(text) else names
    # The names in a printed frame may have several words.
    spread = bare._replace(names=cells(text, ALIGNED))
    aligned = with_row_names(spread, texts, [ALIGNED]) if line.text[:1] == " " else None
    if len(names) > 1 and _is_phrase(names) and not (are_all_known(names) or text[0] == '"'):
        return aligned
    cuts = [separator] if separator else _possible_cuts(names, texts)
    shifted = with_row_names(bare._replace(names=names), texts, cuts)
    return shifted or aligned or _spaced(line, names, texts, separator)


def against_rows(header: Header, texts: list[str], remarks: list[str]) -> Header | None:
    """Checks the header against the rows. Returns None if each row is to be read as one value."""
    names, numbers = header.names, re.findall(r"\d+", " ".join(texts))
    widest = max(map(len, numbers), default=0)
    unknown = list(filterfalse(column_names.is_known, names))
    if (header.doubt or unknown != names) and not header.is_typed:
        return header
    if column_names.is_series(names):
        wide = [number for number in numbers if len(number) > 1]
        are_wide = 2 * len(wide) > len(numbers) > len(texts) and "0" not in "".join(numbers)
        if are_wide and (widest > 2 or len(names[0]) == 1):
            return header._replace(doubt="each cell may hold a whole value")
        is_cut = header.delimiter != SPACES and delimiter_of(texts[0], header.delimiter)
        return header if is_cut or header.doubt else None
    # Digits in a name, text in a cell, or a long number suggest that the columns hold different
    # things, and are not the letters of one word.
    is_mixed = re.search(r"\d", "".join(names)) or re.search(r"[^\d\s,;]", "".join(texts))
    may_be_letters = len(names) > 2 and len(unknown) > 1
    is_long = widest > 2 or (widest == 2 and not may_be_letters)
    if is_mixed or is_long or len(numbers) != sum(map(len, cut_rows(texts, header.delimiter))):
        return header
    if widest > 1 and unknown != names:
        return header._replace(doubt=TITLE_OR_HEADER)
    remarks.append("every column is read as one number of the input; if not, pass --column")
    return None


def in_comment(line: Line, texts: list[str], wanted: Wanted, remarks: list[str]) -> Header | None:
    """The header in a comment, as `numpy.savetxt` writes one; None for an ordinary comment."""
    text = line.text.lstrip(' "#%/')
    names, delimiter = _names(text, wanted.separator)
    rows = cut_rows(texts, delimiter)
    if column_names.names_another_kind(text, wanted.main) and not wanted.columns:
        remarks.append(f"each line is read as a {wanted.noun}, though a comment says {text!r}")
    is_one_name = column_names.field(text) or (len(names) == 1 and are_all_known(names))
    if wanted.has_header and is_one_name:
        return Header(line._replace(text=text), [text], SPACES)
    if len(names) < 2 or column_names.field(text) or any(len(row) != len(names) for row in rows):
        return None
    is_asked = any(name in names for name in wanted.columns if not name.isdigit())
    # A sentence may by chance have as many words as a row has numbers. So `--header` is not enough
    # to make a header of a comment that has only spaces between its words.
    is_told = wanted.has_header and delimiter != SPACES
    if (are_all_known(names) or is_asked or is_told) and wanted.separator in (None, delimiter):
        return Header(line, names, delimiter)
    words = text.replace(delimiter, " ").split()
    if any(map(column_names.is_known, names)) and not _is_phrase(words):
        remarks.append("if the comment above the data names its columns, choose one with --column")
    return None
