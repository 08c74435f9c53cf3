"""The lines of a file, one at a time or a block at once."""

import re
from collections.abc import Iterator
from itertools import islice

from ... import _core
from ..._errors import RowHeckeError
from .lines import Line, Run

#: The separator, the number of columns, and the start and end of the columns that hold the word.
WordCells = tuple[str, int, int, int]
_INVISIBLE = "\ufeff\u200b\x1a"
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")


class Text:
    """The lines of a file. A block is read only when needed, so a slow pipe is answered early."""

    #: The number of bytes that are read at once.
    BLOCK = 1 << 16

    def __init__(
        self, name: str, blocks: Iterator[list[str]], is_pipe: bool, refuses_binary: bool
    ) -> None:
        self.name = name
        self._is_pipe = is_pipe
        self._refuses_binary = refuses_binary
        self._blocks = blocks
        self._held: list[str] = []
        #: The index of the next line in `_held`, and the number of that line in the file.
        self._index = 0
        self.number = 1
        #: An error in the file is raised only after the earlier lines have been taken.
        self._failure: RowHeckeError | None = None

    def _holds(self, offset: int) -> bool:
        """Whether a line stands `offset` lines below the next line. Reads more blocks if needed."""
        while self._index + offset >= len(self._held):
            try:
                block = next(self._blocks)
            except StopIteration:
                return False
            except RowHeckeError as failure:
                self._failure = failure
                return False
            self._held = self._held[self._index :] + block
            self._index = 0
        return True

    def _advance(self, count: int) -> None:
        self._index += count
        self.number += count

    def _line(self, offset: int) -> Line:
        text = self._held[self._index + offset]
        for sign in _INVISIBLE:
            text = text.replace(sign, "")
        return Line(f"{self.name}:{self.number + offset}", text)

    def _is_binary(self, line: Line) -> bool:
        """Whether to refuse the line as binary. Lines can be huge, so only the start is checked."""
        return self._refuses_binary and bool(_CONTROL_CHARACTER.search(line.text, 0, 1000))

    def ahead(self, most: int = 1000) -> Iterator[Line]:
        """The next lines, up to any binary data, without taking them from the file."""
        for offset in range(most):
            if not self._holds(offset) or self._is_binary(line := self._line(offset)):
                return
            yield line

    def at_hand(self, most: int) -> Iterator[Line]:
        """As `ahead`, but without waiting for a pipe."""
        held = len(self._held) - self._index
        return self.ahead(min(most, held) if self._is_pipe else most)

    def __iter__(self) -> Iterator[Line]:
        return self

    def __next__(self) -> Line:
        if not self._holds(0):
            raise self._failure or StopIteration
        line = self._line(0)
        if self._is_binary(line):
            raise line.error("this is binary data, not text; save the data as CSV, JSON or .npy")
        self._advance(1)
        return line

    def put_back(self, taken: list[Line]) -> None:
        """Puts back the lines that were taken last, so that they are read again."""
        texts = [text for line in taken for text in line.text.split("\n")]
        self._held[: self._index] = texts
        self._index = 0
        self.number -= len(texts)

    def take_block(self) -> str:
        """Takes the lines that are in memory, or else the next block; "" at the end of the file.

        The result has a line break before each line, and no comments.
        """
        count = len(self._held) - self._index if self._holds(0) else 1
        block = "\n".join(["", *self._held[self._index :]])
        if block and block.isascii() and not any(mark in block for mark in "#%/\x1a"):
            self._advance(count)
            return block
        lines = islice(self, count)
        return "".join("\n" if line.is_comment() else f"\n{line.content()}" for line in lines)

    def take_run(self, cells: WordCells | None = None, hint: str = "") -> Run | None:
        """Takes the next lines as long as each has a word in plain numbers; None if none has.

        In a table, `cells` says where the word stands.
        """
        if not self._holds(0):
            return None
        words = _core.PlainWords.of_lines(self._held, self._index, cells)
        if not words:
            return None
        numbers = range(self.number, self.number + len(words))
        self._advance(len(words))
        return Run(words, (Line(f"{self.name}:{number}", "", hint) for number in numbers))
