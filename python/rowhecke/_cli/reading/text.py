"""The lines of a file, one at a time or a block at once."""

import re
from collections.abc import Iterator
from itertools import islice

from ... import _core
from ..._errors import RowHeckeError
from .lines import Line, Run

_INVISIBLE = "\ufeff\u200b\x1a"
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")


class Text:
    """The lines of a file, which come in blocks.

    It waits for a block only when it must, so that a slow pipe is answered as it goes.
    """

    #: The most bytes in a block, but for the rest of its last line.
    BLOCK = 1 << 16

    def __init__(self, name: str, blocks: Iterator[list[str]], is_pipe: bool) -> None:
        self.name = name
        self._is_pipe = is_pipe
        self._blocks = blocks
        self._held: list[str] = []
        #: The next line, as an index among those held, and as its number in the file.
        self._index = 0
        self.number = 1
        #: An error in the file waits until the lines before it have been taken.
        self._failure: RowHeckeError | None = None

    def _holds(self, offset: int) -> bool:
        """Reads on until the line so far after the next is held, or the file ends."""
        while self._index + offset >= len(self._held):
            try:
                block = next(self._blocks)
            except StopIteration:
                return False
            except RowHeckeError as failure:
                self._failure = failure
                return False
            # The last line that was taken stays, so that it can be put back.
            dropped = max(0, self._index - 1)
            self._held = self._held[dropped:] + block
            self._index -= dropped
        return True

    def _advance(self, count: int) -> None:
        self._index += count
        self.number += count

    def _line(self, offset: int) -> Line:
        text = self._held[self._index + offset]
        for sign in _INVISIBLE:
            text = text.replace(sign, "")
        return Line(f"{self.name}:{self.number + offset}", text)

    def peek(self, offset: int = 0) -> Line | None:
        """A line that stays in the file; None at its end, or where it stops being text."""
        if not self._holds(offset):
            return None
        line = self._line(offset)
        return None if _is_binary(line.text) else line

    def ahead(self, most: int = 1000) -> Iterator[Line]:
        """The next lines, which stay in the file."""
        for offset in range(most):
            if (line := self.peek(offset)) is None:
                return
            yield line

    def at_hand(self, most: int) -> Iterator[Line]:
        """Those of them that need not be waited for."""
        held = len(self._held) - self._index
        return self.ahead(min(most, held) if self._is_pipe else most)

    def __iter__(self) -> Iterator[Line]:
        return self

    def __next__(self) -> Line:
        if not self._holds(0):
            raise self._failure or StopIteration
        line = self._line(0)
        if _is_binary(line.text):
            raise line.error("this is binary data, not text; save the data as CSV, JSON or .npy")
        self._advance(1)
        return line

    def put_back(self) -> None:
        """Undoes the last `next`."""
        self._advance(-1)

    def take_block(self) -> str:
        """The lines at hand without their comments, each after a line break; "" at the end."""
        count = len(self._held) - self._index if self._holds(0) else 1
        block = "\n".join(["", *self._held[self._index :]])
        if block and block.isascii() and not any(mark in block for mark in "#%/\x1a"):
            self._advance(count)
            return block
        lines = islice(self, count)
        return "".join("\n" if line.is_comment() else f"\n{line.content()}" for line in lines)

    def take_run(
        self, cells: tuple[str, int, int, int] | None = None, hint: str = ""
    ) -> Run | None:
        """The plain words that the next lines hold, whole or in these `cells`; None for none."""
        if not self._holds(0):
            return None
        words = _core.PlainWords.of_lines(self._held, self._index, cells)
        if not words:
            return None
        numbers = range(self.number, self.number + len(words))
        self._advance(len(words))
        return Run(words, (Line(f"{self.name}:{number}", "", hint) for number in numbers))


def _is_binary(text: str) -> bool:
    """The start of a line shows it. A line may be a whole file, and is looked at several times."""
    return bool(_CONTROL_CHARACTER.search(text, 0, 1000))
