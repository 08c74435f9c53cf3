"""What a command wants of a file, and how the file turns out to be laid out."""

import shlex
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ... import _columns
from .dialect import SPACES
from .prose import is_text

#: What `--separator` takes for the separators that are hard to type.
SEPARATOR_NAMES = {"tab": "\t", "\\t": "\t", "space": SPACES}


@dataclass
class Wanted:
    """What a command reads, and what its flags say about the file."""

    noun: str
    #: The fields of a record. The first is the input itself.
    needed: tuple[str, ...]
    optional: tuple[str, ...]
    columns: list[str]
    separator: str | None
    has_header: bool | None
    skips_text: bool
    #: The number of lines that `--skip-text` has skipped so far.
    skipped: int = 0

    @property
    def main(self) -> str:
        return self.needed[0]

    def is_told_everything(self) -> bool:
        """Whether the flags leave nothing about a table to be guessed."""
        return self.separator is not None and self.has_header is not None and bool(self.columns)

    def would_skip(self, text: str) -> bool:
        return self.skips_text and is_text(text)

    def skips(self, text: str) -> bool:
        """Whether `--skip-text` applies to the text. If so, it is counted."""
        if not self.would_skip(text):
            return False
        self.skipped += 1
        return True


class Columns(NamedTuple):
    #: For each field, the column that holds it, or the columns of its letters; from 0.
    of: dict[str, list[int]]
    #: Whether cells past the header are more letters.
    is_open: bool = False


class Layout(NamedTuple):
    """How to read the lines below the titles and the header."""

    #: A value on each line, one list of values, or a table.
    format: Literal["values", "list", "table"]
    #: Between the cells of a table, or between the numbers of a value.
    separator: str | None = None
    #: The text of the header, if there is one.
    header: str | None = None
    #: Of a table: the names of its columns if it has any, their number, and those to take.
    names: tuple[str, ...] = ()
    width: int = 0
    columns: Columns = Columns({})
    #: Of values: whether each has a bullet or a number before it.
    is_marked: bool = False
    #: Of one list: the number of characters in its first line, up to and with its bracket.
    opening: int = 0
    #: Advice for the case that a value turns out to be wrong.
    hint: str = ""

    def flags(self, wanted: Wanted, skips_text: bool) -> list[str]:
        """The flags that would give this layout."""
        flags = []
        if self.separator is not None:
            name = {"\t": "tab", SPACES: "space"}.get(self.separator, self.separator)
            flags.append(f"--separator {shlex.quote(name)}")
        flags.append("--no-header" if self.header is None else "--header")
        if self.format == "table" or wanted.columns:
            flags.append(f"--column {shlex.quote(self._columns_taken(wanted))}")
        if skips_text:
            flags.append("--skip-text")
        return flags

    def _columns_taken(self, wanted: Wanted) -> str:
        if wanted.columns:
            return ",".join(wanted.columns)
        places = [place for field in wanted.needed for place in self.columns.of.get(field, [])]
        first, last = places[0], places[-1]
        is_range = places == list(range(first, last + 1))
        if is_range and self.columns.is_open:
            return f"{first + 1}-"
        if is_range and len(places) > len(wanted.needed):
            return f"{first + 1}-{last + 1}"
        return ",".join(map(self._name_of, places))

    def _name_of(self, place: int) -> str:
        name = self.names[place] if place < len(self.names) else ""
        is_usable = _columns.field(name) and self.names.count(name) == 1
        return name if is_usable else str(place + 1)
