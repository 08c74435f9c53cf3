"""Short words whose meaning depends on how the other words of the file are written.

`12` may be two letters or one. `1` may be a letter, or Sage's way to print the empty product.
"""

import re

from ... import _core
from .lines import Line, Record, Run

_DIGITS = re.compile(r"(word:\s*)?(\d+)(\.0+)?")
_NUMBER = re.compile(r"(?<![\d.+])\d+")
_GENERATOR = re.compile(r"(s|σ|\\sigma)[_\d₀-₉\[]")
#: A number with at most this many digits could be one letter, however small the other letters are.
_SHORT = 3


def _text(record: Record) -> str:
    return record["word"].partition("|")[0].strip() if isinstance(record["word"], str) else ""


def is_short(record: Record) -> bool:
    """Whether the word is written as `1`, or as a few digits that could be a single letter."""
    text = _text(record)
    return text.isdigit() and (text == "1" or 1 < len(text) <= _SHORT)


class Notations:
    """The ways in which the words of a file have been written so far."""

    def __init__(self) -> None:
        #: The digits 12 are two letters, but in a file that separates letters, 12 may be twelve.
        #: Unseparated digits become ambiguous once a separated letter has some number of digits.
        #: For the text with the least such number so far, this has that number, the line and
        #: the text.
        self._doubtful: tuple[int, Line, str] | None = None
        #: The most digits in a letter that was written with separators.
        self._widest_separated = 0
        self._has_generators = False
        self._has_numbers = False
        #: The first line on which a lone 1 was read as a letter.
        self._first_one: Line | None = None
        #: The warnings that have been given.
        self._said: set[str] = set()

    def see(self, found: tuple[Line, Record] | Run) -> None:
        """Notes how the words `found` are written. Refuses any word that this makes ambiguous."""
        if isinstance(found, Run):
            self._see_separated(found.words.widest)
        else:
            line, record = found
            self._see_text(line, _text(record))
        if self._doubtful and self._doubtful[0] <= self._widest_separated:
            _, culprit, digits = self._doubtful
            raise culprit.error(
                f"{digits} is ambiguous, as other lines separate their letters; "
                f"write [{digits}] for one letter or {' '.join(digits)} for {len(digits)} letters"
            )

    def _see_separated(self, width: int) -> None:
        self._has_numbers = True
        self._widest_separated = max(self._widest_separated, width)

    def _see_text(self, line: Line, text: str) -> None:
        if width := _core.plain_list_width(text):
            self._see_separated(width)
        elif match := _DIGITS.fullmatch(text):
            digits = match[2]
            width = 1 if len(digits) <= _SHORT else len(digits) - 1
            if match[1]:
                # Sage separates the letters of a word only if some letter is above 9.
                width = len(digits)
            if len(digits) > 1 and (self._doubtful is None or width < self._doubtful[0]):
                self._doubtful = width, line, digits
            self._has_numbers |= text != "1"
        elif _GENERATOR.search(text):
            self._has_generators = True
        elif numbers := _NUMBER.findall(text):
            is_separated = len(numbers) > 1 and not re.match(r"\d+[(\[{]", text)
            self._see_separated(max(map(len, numbers)) if is_separated else 0)

    def meaning(self, line: Line, word: object) -> object:
        """The word to read: usually `word` itself, but `[]` for a 1 among products of generators.

        Sage prints the identity of a Coxeter group as 1, and other elements as `s1*s2`.
        """
        if word == "1" and self._has_generators and not self._has_numbers:
            line.warn_once(
                self._said, "1 is read as the identity; if it is a letter, write s1 for it"
            )
            return "[]"
        if word == "1" and self._first_one is None:
            self._first_one = line
        if self._first_one and self._has_generators:
            message = "1 is read as a letter; if it is the identity, write [] for it"
            self._first_one.warn_once(self._said, message)
        return word
