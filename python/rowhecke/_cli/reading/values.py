"""Words, permutations and pairs from records."""

import re
from argparse import Namespace
from collections.abc import Iterator

from ... import _core
from ..._errors import InvalidInputError
from .lines import Line, Record, Records, RecordsAndRuns, Run, Stream
from .notations import Notations, is_short
from .prose import unpadded
from .records import records

_SETTING = re.compile(r"\b(kind|rule)=(\S+)")
_ROUND = re.compile(r"""(?:\w+\s*=)?[\s"'$]*(?:\\left)?\(([^()]*?)(?:\\right)?\)[\s"'$,;]*""")


def _one_by_one(found: RecordsAndRuns, field: str) -> Records:
    for item in found:
        if isinstance(item, Run):
            yield from ((line, {field: word}) for line, word in item.each())
        else:
            yield item


def _unpad(line: Line, record: Record, is_padded: bool) -> tuple[Line, Record]:
    """With `--padded`, drops the zeros that end a list. Without, adds advice to pass the flag."""
    for field, value in record.items():
        text = str(value) if isinstance(value, list) and value[-1:] == [0] else value
        numbers = unpadded(text) if isinstance(text, str) else None
        if numbers is None:
            continue
        if not is_padded:
            return line._replace(hint="; if the last zeros are padding, pass --padded"), record
        record[field] = str(list(numbers))
    return line, record


def _records(arguments: Namespace, noun: str, *fields: str) -> RecordsAndRuns:
    for item in records(arguments, noun, fields[:1], fields[1:]):
        yield item if isinstance(item, Run) else _unpad(*item, arguments.padded)


def _in_one_notation(found: RecordsAndRuns) -> RecordsAndRuns:
    """Passes the words on, but refuses a word that the notation of the others makes ambiguous."""
    stream = Stream(found)
    notations = Notations()
    has_looked_ahead = False
    for item in stream:
        notations.see(item)
        if not isinstance(item, Run):
            line, record = item
            if not has_looked_ahead and is_short(record):
                has_looked_ahead = True
                for later in stream.ahead():
                    notations.see(later)
                    # A run shows that this file separates its letters, so the search can stop.
                    if isinstance(later, Run):
                        break
            record["word"] = notations.meaning(line, record["word"])
        yield item


def _pair(record: Record, labels: str | None, with_labels: bool) -> _core.CompatiblePair:
    word = record["word"]
    has_bar = isinstance(word, str) and "|" in word
    if labels is not None and (has_bar or record.get("labels") is not None):
        raise InvalidInputError("the word has its own labels, so --labels cannot apply")
    if not with_labels and has_bar and re.match(r"[^|\n]*\d\s*\|", word):
        word = word.partition("|")[0]
    return _core.read_pair(word, record.get("labels") if labels is None else labels)


def words(arguments: Namespace, labels: str | None) -> Iterator[tuple[Line, _core.CompatiblePair]]:
    """Each word as a pair, with labels from the word's line, from `labels`, or else n, ..., 1."""
    found = _in_one_notation(_records(arguments, "word", "word", "labels"))
    for line, record in _one_by_one(found, "word"):
        with line.blamed():
            pair = _pair(record, labels, with_labels=True)
        yield line, pair


def words_and_runs(arguments: Namespace) -> Iterator[tuple[Line, tuple[int, ...]] | Run]:
    """Each word without its labels, or a whole run of words."""
    for item in _in_one_notation(_records(arguments, "word", "word")):
        if isinstance(item, Run):
            yield item
            continue
        line, record = item
        with line.blamed():
            word = _pair(record, None, with_labels=False).word
        yield line, word


def permutations(arguments: Namespace) -> Iterator[tuple[Line, _core.Permutation]]:
    for line, record in _one_by_one(_records(arguments, "permutation", "w"), "w"):
        w = record["w"]
        if arguments.one_line and isinstance(w, str) and (found := _ROUND.fullmatch(w)):
            w = found[1] if found[1].isdigit() else f"[{found[1]}]"
        with line.blamed():
            w = _core.Permutation(w)
        yield line, w


def pairs(arguments: Namespace) -> Records:
    """Records with `P` and `Q`, and perhaps `kind`, `rule` and `version`."""
    found = records(arguments, "pair of tableaux", ("P", "Q"), ("kind", "rule"))
    for line, record in _one_by_one(found, "P"):
        if "Q" not in record:
            with line.blamed():
                tableaux = _core.split_tableaux(_SETTING.sub("", record["P"]))
                if len(tableaux) != 2:
                    raise InvalidInputError("expected tableaux P and Q, as insert writes them")
            if tableaux[0].startswith("Q"):
                tableaux.reverse()
            record |= dict(_SETTING.findall(record["P"])) | dict(zip("PQ", tableaux, strict=True))
        yield line, record
