"""What a command wants of a file, and how the file turns out to be laid out."""

import shlex
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ..._inputs import column_names
from .dialect import SPACES
from .lines import Line
from .prose import is_text

#: The names by which `--separator` accepts the separators that are hard to type.
SEPARATOR_NAMES = {"tab": "\t", "\\t": "\t", "space": SPACES}


@dataclass
class Wanted:
    """What a command reads, and what its flags say about the file."""

    noun: str
    #: The fields that every record must have. The first field is the value itself, such as "word".
    needed: tuple[str, ...]
    optional: tuple[str, ...]
    columns: list[str]
    separator: str | None
    has_header: bool | None
    skips_text: bool
    #: The number of lines that `--skip-text` has skipped so far.
    skipped: int = 0
    #: The warnings that have been given for this file and are not to be repeated.
    said: set[str] = field(default_factory=set)

    @property
    def main(self) -> str:
        return self.needed[0]

    def is_told_everything(self) -> bool:
        """Whether the flags leave nothing about a table to be guessed."""
        return self.separator is not None and self.has_header is not None and bool(self.columns)

    def would_skip(self, text: str) -> bool:
        return self.skips_text and is_text(text)

    def skip(self, line: Line) -> None:
        """Counts a line that `--skip-text` leaves out, and warns of that line."""
        self.skipped += 1
        line.warn(f"skipped as text: {line.text.strip()!r:.60}")

    def skips(self, line: Line, text: str) -> bool:
        """Skips the line if `--skip-text` applies to `text`. Returns True for a skipped line."""
        if is_skipped := self.would_skip(text):
            self.skip(line)
        return is_skipped


class Columns(NamedTuple):
    #: For each field, its columns, counted from 0. A field in several columns has a number in each.
    of: dict[str, list[int]]
    #: Whether a row may be longer than the header, with more numbers of the value in the rest.
    is_open: bool = False


class Layout(NamedTuple):
    """How to read the lines below the titles and the header."""

    #: "values" has a value on each line, "list" is one list of values, and "table" has columns.
    format: Literal["values", "list", "table"]
    #: The sign between the cells of a table, or between the numbers of a value.
    separator: str | None = None
    #: The text of the header, if there is one.
    header: str | None = None
    #: For a table: any names of columns, the number of columns, and the columns to read.
    names: tuple[str, ...] = ()
    width: int = 0
    columns: Columns = Columns({})
    #: For a table with spaces: whether every space ends a cell. Then two spaces in a row enclose
    #: an empty cell.
    is_exact: bool = False
    #: For values: whether each line starts with a bullet or a number.
    is_marked: bool = False
    #: For one list: the place just after the opening bracket, in the first line.
    opening: int = 0
    #: Advice to add to an error about a value.
    hint: str = ""

    def flags(self, wanted: Wanted) -> str:
        """The flags that would give this layout."""
        flags = "--no-header" if self.header is None else "--header"
        if self.separator is not None:
            name = {"\t": "tab", SPACES: "space"}.get(self.separator, self.separator)
            flags = f"--separator {shlex.quote(name)} {flags}"
        if self.format == "table" or wanted.columns:
            flags += f" --column {shlex.quote(','.join(wanted.columns) or self._taken(wanted))}"
        return flags

    def _taken(self, wanted: Wanted) -> str:
        places = [place for name in wanted.needed for place in self.columns.of.get(name, [])]
        first, last = places[0], places[-1]
        is_range = places == list(range(first, last + 1))
        if is_range and self.columns.is_open:
            return f"{first + 1}-"
        if is_range and len(places) > len(wanted.needed):
            return f"{first + 1}-{last + 1}"
        return ",".join(map(self._name_of, places))

    def _name_of(self, place: int) -> str:
        name = self.names[place] if place < len(self.names) else ""
        is_usable = column_names.field(name) and self.names.count(name) == 1
        return name if is_usable else str(place + 1)
