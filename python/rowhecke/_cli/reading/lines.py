"""A line with its place in the file, the types of records, and a stream that can look ahead."""

import re
import sys
from collections import deque
from collections.abc import Iterable, Iterator
from typing import Any, Generic, NamedTuple, Self, TypeVar

from ... import _core
from ..._errors import InvalidInputError, LimitError, RowHeckeError
from .prose import advice

#: The most characters in a line, or in one value that is spread over several lines.
MOST_CHARACTERS = 50_000_000
#: A `#` that is not the start of a spreadsheet's error value, such as #N/A.
_HASH = r"#(?!N/A|[A-Z/0]+[!?])"
#: A line that starts with `#`, `%` or `//`, but not a header such as `#,word` or `"# runs",word`.
_COMMENT = re.compile(rf'\s*(?!"[#%][^"]*"[,;\t]+[^,;\t])"?({_HASH}(?![,;\t]\S)|%|//)')
_QUOTED_OR_HASH = re.compile(rf'"[^"]*"?|\| *# *\||{_HASH}')
_FENCE = re.compile(r"\s*(```|~~~)[\w+-]*$")
_RULE = re.compile(r"[\s|:+]*[-=─]{3}[-=─\s|:+]*$")

Item = TypeVar("Item")
#: The fields of one input by name. Each is text, or what JSON or NumPy gave.
Record = dict[str, Any]


class Line(NamedTuple):
    #: "file:number", or "" for the command line.
    place: str
    text: str
    #: Advice to add to an error about this line.
    hint: str = ""
    #: The part of the line that `--skip-text` would test for prose; "" if the flag does not apply.
    judged: str = ""

    def blamed(self) -> Self:
        """In `with line.blamed():`, an error gets the place of the line and any advice.

        The line is its own context manager, as one made by `contextlib` would be slow.
        """
        return self

    def __enter__(self) -> None:
        pass

    def __exit__(self, _: object, error: BaseException | None, traceback: object) -> None:
        if isinstance(error, LimitError):
            raise LimitError(self._placed(error)) from None
        if isinstance(error, (RowHeckeError, TypeError)):
            way_out = advice(self.judged, is_whole_line=bool(self.text))
            raise self.error(f"{error}{self.hint}{way_out}") from None

    def error(self, message: str) -> InvalidInputError:
        return InvalidInputError(self._placed(message))

    def warn(self, message: str) -> None:
        print("rowhecke:", self._placed(message), file=sys.stderr)

    def warn_once(self, said: set[str], message: str) -> None:
        if message not in said:
            said.add(message)
            self.warn(message)

    def _placed(self, message: object) -> str:
        return f"{self.place}: {message}" if self.place else str(message)

    def is_comment(self) -> bool:
        return bool(_COMMENT.match(self.text))

    def is_data(self) -> bool:
        is_empty = not self.text.strip(' \t,;"')
        return not (is_empty or self.is_comment() or _FENCE.match(self.text))

    def is_rule(self) -> bool:
        return bool(_RULE.match(self.text))

    def content(self) -> str:
        """The text of the line, without surrounding spaces and without a comment at the end."""
        return without_comment(self.text.lstrip(" "), 1).rstrip()


def without_comment(text: str, start: int = 0) -> str:
    """The text before any `#` that starts a comment.

    A `#` starts none before the place `start`, in quotes, or as the cell `| # |` of a table.
    """
    marks = _QUOTED_OR_HASH.finditer(text) if "#" in text else ()
    return next((text[: m.start()] for m in marks if m[0] == "#" and m.start() >= start), text)


class Run(NamedTuple):
    """Consecutive words, written as plain numbers, which the extension has read at once."""

    words: _core.PlainWords
    #: The line of each word. These are made lazily, as a command may never ask for them.
    lines: Iterable[Line]

    def each(self) -> Iterator[tuple[Line, tuple[int, ...]]]:
        return ((line, self.words[index]) for index, line in enumerate(self.lines))


Records = Iterator[tuple[Line, Record]]
RecordsAndRuns = Iterator[tuple[Line, Record] | Run]


def check_unclosed(line: Line, size: int) -> None:
    """Refuses the value that starts on `line`, if its bracket is open after too many characters."""
    if size > MOST_CHARACTERS:
        limit = f"the fixed limit of {MOST_CHARACTERS} characters"
        raise LimitError(f"{line.place}: a bracket opens here and is not closed within {limit}")


class Stream(Generic[Item]):
    """An iterator that reads ahead only when asked, so that a slow pipe is answered as it goes."""

    def __init__(self, items: Iterable[Item]) -> None:
        self._rest, self._held = iter(items), deque[Item]()
        self._failure: RowHeckeError | None = None

    def __iter__(self) -> Iterator[Item]:
        return self

    def __next__(self) -> Item:
        if self._held:
            return self._held.popleft()
        if self._failure:
            raise self._failure
        return next(self._rest)

    def ahead(self, most: int = 1000) -> Iterator[Item]:
        """The next items, which stay in the stream.

        The items end before any error. `next` raises that error when the stream has come to it.
        """
        for index in range(most):
            if index == len(self._held):
                try:
                    self._held.append(next(self._rest))
                except StopIteration:
                    return
                except RowHeckeError as failure:
                    self._failure = failure
                    return
            yield self._held[index]
