"""A file that is one list of values, as GAP, Sage, Mathematica or NumPy print it.

The list is read a block of lines at a time, so the file may be of any length.
"""

import re
from collections.abc import Iterator

from ... import _core
from .dialect import depth
from .layout import Layout, Wanted
from .lines import Line, RecordsAndRuns, Run, check_unclosed
from .prose import advice
from .text import Text

#: What may follow the list: the parenthesis that closes NumPy's `array(`, and then `;` or `:`.
ENDING = r"(?:(?:, dtype=\w+)?\))??[;:]*"
#: A string, a whole flat list, a bracket or a comma.
_PIECE = re.compile(r""""[^"]*"|'[^']*'|[\[({][0-9, ]*[])}]|[][(){},]""")
_LEVELS = {bracket: depth(bracket) for bracket in "[](){}"}
_NEXT_WORD = re.compile(r"\s*word:")
_NEXT_LIST = re.compile(r"""\s+[\[({"']""")


def item_end(text: str, start: int) -> tuple[int, int | None] | None:
    """The place where the item at `start` ends, and the place where the next item starts.

    After the last item, the second place is None. If the text stops within the item, the whole
    result is None.
    """
    level = 0
    # Sage puts commas between the letters of a word, but no brackets around the word.
    is_sages_word = bool(_NEXT_WORD.match(text, start))
    for piece in _PIECE.finditer(text, start):
        level += _LEVELS.get(piece[0], 0)
        if level < 0:
            return piece.start(), None
        if level > 0:
            continue
        if piece[0] == "," and (not is_sages_word or _NEXT_WORD.match(text, piece.end())):
            return piece.start(), piece.end()
        # NumPy puts no commas between its rows.
        if piece[0] != "," and _NEXT_LIST.match(text, piece.end()):
            return piece.end(), piece.end()
    return None


class _Window:
    """The part of the list that has been read from the file and is still needed."""

    def __init__(self, lines: Text, opening: int) -> None:
        self._lines = lines
        #: `_number` is the number of the line in which the character `text[_counted]` stands.
        self._number = lines.number
        self._counted = 0
        self.first = next(lines)
        self.text = self.first.content()[opening:]

    def number_at(self, place: int) -> int:
        """The number of the line that has `text[place]`. Calls must go forwards in the text."""
        self._number += self.text.count("\n", self._counted, place)
        self._counted = place
        return self._number

    def move_on(self, start: int) -> None:
        """Drops the text before `start`, and adds more of the file.

        An unfinished item is searched again from its start after each call. So a long text is about
        doubled each time, which keeps the total time linear.
        """
        self.number_at(start)
        self._counted = 0
        parts = [self.text[start:]]
        kept = size = len(parts[0])
        while size == kept or size < 2 * kept - Text.BLOCK:
            if not (block := self._lines.take_block()):
                break
            parts.append(block)
            size += len(block)
        if size == kept:
            raise self.first.error("a bracket opens here and is never closed")
        check_unclosed(self.first, kept)
        # GAP breaks a long line after a backslash.
        self.text = "".join(parts).replace("\\\n", "")

    def lines_from(self, place: int) -> Iterator[Line]:
        """The rest of the file as lines, from `text[place]` on, which may be within a line."""
        for text in self.text[place:].split("\n"):
            yield Line(f"{self._lines.name}:{self.number_at(place)}", text)
            place += len(text) + 1
        yield from self._lines


def _item_lines(name: str, number: int, text: str, starts: list[int], count: int) -> Iterator[Line]:
    """A `Line` for each item that starts at a place of `starts`, to name the item in an error.

    The first of those items is on line `number`, and `count` items come before it.
    """
    previous = starts[0]
    for item, start in enumerate(starts, count + 1):
        number += text.count("\n", previous, start)
        previous = start
        yield Line(f"{name}:{number}: item {item}", "")


def _check_nothing_follows(rest: Iterator[Line], wanted: Wanted) -> None:
    last = next(rest)
    others = (line for line in rest if line.is_data() and not wanted.skips(line, line.content()))
    extra = next(others, None) if re.fullmatch(rf"{ENDING}\s*", last.text) else last
    if extra is not None:
        to_skip = "" if extra is last else advice(extra.content(), is_whole_line=False)
        fault = f"the file began as one list, but goes on; write one {wanted.noun} a line"
        raise extra.error(fault + to_skip)


def records(lines: Text, layout: Layout, wanted: Wanted) -> RecordsAndRuns:
    window = _Window(lines, layout.opening)
    start = count = 0
    while True:
        if len(wanted.needed) == 1 and window.text.isascii():
            words, starts, start = _core.PlainWords.of_items(window.text, start)
            if starts:
                number = window.number_at(starts[0])
                yield Run(words, _item_lines(lines.name, number, window.text, starts, count))
                count += len(starts)
                continue
        if (found := item_end(window.text, start)) is None:
            window.move_on(start)
            start = 0
            continue
        end, next_start = found
        text = window.text[start:end]
        if text.strip() or next_start is not None:
            count += 1
            number = window.number_at(end - len(text.lstrip()))
            item = Line(f"{lines.name}:{number}: item {count}", text.strip())
            if not item.text:
                raise item.error("the item is missing")
            yield item, {wanted.main: item.text}
        if next_start is None:
            return _check_nothing_follows(window.lines_from(end + 1), wanted)
        start = next_start
