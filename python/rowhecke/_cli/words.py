"""Words and permutations from records, refusing the ones that could be read in two ways."""

import argparse
import re
from collections import deque
from collections.abc import Iterator
from typing import Any

from .. import _core
from .._errors import InvalidInputError
from .lines import Line, lines
from .table import Record, records

_BARE = re.compile(r"(\d+)(\.00?)?")
_SCIENTIFIC = re.compile(r"[\d.]+[eE]\+?0*[1-9]\d*")
_NUMBER = re.compile(r"(?<![\d.+])\d+")
#: This many digits alone could be one letter, whatever the other letters are.
_SHORT = 3
#: Lines held back to see whether the file separates its letters.
_LOOKAHEAD = 1000


class _Notation:
    """Notices digits that stand alone in a file whose other words have separators."""

    def __init__(self) -> None:
        self.shortest_bare: tuple[Line, str] | None = None
        self._widest_separated = 0

    def see(self, line: Line, text: str) -> None:
        if text.isdigit():
            if len(text) > 1 and (
                self.shortest_bare is None or len(text) < len(self.shortest_bare[1])
            ):
                self.shortest_bare = line, text
        elif len(numbers := _NUMBER.findall(text)) > 1 and "s" not in text:
            self._widest_separated = max(self._widest_separated, *map(len, numbers))
        if self.shortest_bare and self._widest_separated:
            culprit, digits = self.shortest_bare
            if len(digits) <= max(_SHORT, self._widest_separated + 1):
                raise InvalidInputError(
                    f"{culprit.place}: {digits} is ambiguous, as other lines separate their "
                    "letters; "
                    f"write [{digits}] for one letter or {' '.join(digits)} for {len(digits)} "
                    "letters"
                )

    def is_in_doubt(self) -> bool:
        return self.shortest_bare is not None and len(self.shortest_bare[1]) <= _SHORT


def _plain(field: Any) -> Any:
    if isinstance(field, str) and _SCIENTIFIC.fullmatch(field):
        raise InvalidInputError(
            f"{field} may be one letter or the rounded digits of a word; save the column as text"
        )
    match = _BARE.fullmatch(field.strip()) if isinstance(field, str) else None
    return match[1] if match else field


def words(arguments: argparse.Namespace) -> Iterator[tuple[Line, Record]]:
    """Records with a `word`, and with `labels` if the line has them after a `|` or in a column."""
    notation, held = _Notation(), deque[tuple[Line, Record]]()
    for number, (line, record) in enumerate(records(lines(arguments), "word")):
        if isinstance(record["word"], str):
            word, bar, labels = record["word"].partition("|")
            with line.blamed():
                record["word"] = _plain(word)
                record["labels"] = _plain(labels if bar else record.get("labels"))
            notation.see(line, record["word"])
        held.append((line, record))
        while held and not (notation.is_in_doubt() and number < _LOOKAHEAD):
            yield held.popleft()
    yield from held


def permutations(arguments: argparse.Namespace) -> Iterator[tuple[Line, _core.Permutation]]:
    for line, record in records(lines(arguments), "w"):
        with line.blamed():
            w = _core.Permutation(_plain(record["w"]))
        yield line, w
