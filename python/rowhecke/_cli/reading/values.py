"""Words, permutations and pairs from records, where the rest of the file may bear on one."""

import argparse
import re
from collections.abc import Iterator

from ... import _core
from ..._errors import InvalidInputError
from .layout import records
from .lines import Line, Record, Records, Stream

_DIGITS = re.compile(r"(word:\s*)?(\d+)(\.00?)?")
_NUMBER = re.compile(r"(?<![\d.+])\d+")
_GENERATOR = re.compile(r"(s|σ|\\sigma)[_\d₀-₉\[]")
_SETTING = re.compile(r"\b(kind|rule)=(\S+)")
_ROUND = re.compile(r"""(?:\w+\s*=)?[\s"'$]*(?:\\left)?\(([^()]*?)(?:\\right)?\)[\s"'$,;]*""")
#: This many digits alone could be one letter, whatever the other letters are.
_SHORT = 3


def _text(record: Record) -> str:
    return record["word"].partition("|")[0].strip() if isinstance(record["word"], str) else ""


class _Notations:
    """The ways in which the words of a file are written, which some short ones depend on."""

    def __init__(self) -> None:
        #: Unseparated digits such as 12 are two letters, unless the file also has separated letters
        #: of several digits: then they might be one. This is the most doubtful such text so far,
        #: as (the digits of a separated letter that would put it in doubt, its line, the text).
        self._doubtful: tuple[int, Line, str] | None = None
        self._widest_separated = 0
        self.has_generators = self.has_numbers = False

    def see(self, line: Line, text: str) -> None:
        if width := _core.plain_list_width(text):
            self.has_numbers, self._widest_separated = True, max(self._widest_separated, width)
        elif match := _DIGITS.fullmatch(text):
            # Sage separates the letters of just those words that have a wide one.
            digits = match[2]
            width = len(digits) if match[1] else 1 if len(digits) <= _SHORT else len(digits) - 1
            if len(digits) > 1 and (self._doubtful is None or width < self._doubtful[0]):
                self._doubtful = width, line, digits
            self.has_numbers |= text != "1"
        elif _GENERATOR.search(text):
            self.has_generators = True
        elif numbers := _NUMBER.findall(text):
            self.has_numbers = True
            if len(numbers) > 1 and not re.match(r"\d+[(\[{]", text):
                self._widest_separated = max(self._widest_separated, *map(len, numbers))
        if self._doubtful and self._doubtful[0] <= self._widest_separated:
            _, culprit, digits = self._doubtful
            raise culprit.error(
                f"{digits} is ambiguous, as other lines separate their letters; "
                f"write [{digits}] for one letter or {' '.join(digits)} for {len(digits)} letters"
            )


def words(
    arguments: argparse.Namespace, labels: str | None, with_labels: bool
) -> Iterator[tuple[Line, _core.CompatiblePair]]:
    """Each word with the labels of its line, or else `labels`, or else n, ..., 2, 1."""
    found = Stream(records(arguments, "word", ("word",), ("labels",) * with_labels))
    notations, has_looked, has_warned, first_one = _Notations(), False, False, None
    for line, record in found:
        text, word = _text(record), record["word"]
        notations.see(line, text)
        if text.isdigit() and (text == "1" or 1 < len(text) <= _SHORT) and not has_looked:
            has_looked = True
            for later_line, later in found.ahead():
                notations.see(later_line, _text(later))
        # Among products of generators, Sage writes the identity as 1.
        if word == "1" and notations.has_generators and not notations.has_numbers:
            word = "[]"
        elif word == "1":
            first_one = first_one or line
        if first_one and notations.has_generators and not has_warned:
            first_one.warn("1 is read as a letter; if it is the identity, write [] for it")
            has_warned = True
        with line.blamed():
            has_bar = isinstance(word, str) and "|" in word
            has_own = record.get("labels") is not None or has_bar
            if labels is not None and has_own:
                raise InvalidInputError("the word has its own labels, so --labels cannot apply")
            if not with_labels and has_bar and re.match(r"[^|\n]*\d\s*\|", word):
                word = word.partition("|")[0]
            pair = _core.read_pair(word, record.get("labels", labels) if labels is None else labels)
        yield line, pair


def permutations(arguments: argparse.Namespace) -> Iterator[tuple[Line, _core.Permutation]]:
    for line, record in records(arguments, "permutation", ("w",)):
        w = record["w"]
        if arguments.one_line and isinstance(w, str) and (found := _ROUND.fullmatch(w)):
            w = found[1] if found[1].isdigit() else f"[{found[1]}]"
        with line.blamed():
            w = _core.Permutation(w)
        yield line, w


def pairs(arguments: argparse.Namespace) -> Records:
    """Records with `P` and `Q`, and perhaps `kind`, `rule` and `version`."""
    for line, record in records(arguments, "pair of tableaux", ("P", "Q"), ("kind", "rule")):
        if "Q" not in record:
            with line.blamed():
                tableaux = _core.split_tableaux(_SETTING.sub("", record["P"]))
                if len(tableaux) != 2:
                    raise InvalidInputError(
                        "expected the tableaux P and Q, as 'rowhecke insert' writes them"
                    )
            if tableaux[0].startswith("Q"):
                tableaux.reverse()
            record |= dict(_SETTING.findall(record["P"])) | dict(zip("PQ", tableaux, strict=True))
        yield line, record
