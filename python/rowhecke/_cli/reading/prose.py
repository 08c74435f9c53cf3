"""Tells prose from data, even if the data is damaged or in a notation that we cannot read."""

import re
from contextlib import suppress

from ... import _core
from ..._algebra.mapping import MONOMIALS
from ..._errors import RowHeckeError

#: The start of a nested list, a picture, LaTeX or JSON.
STRUCTURE = re.compile(
    r"""^\W{0,80}(\w++\s*+:?=\s*+)?([\w.{}]{1,80}\(?)?
        (\[\s*+([][({"']|word:|$)|\{\s*+([{"]|$)|\(\s*+[\[(]|\(\w++\()
    | \\[][({] | \\begin | \\ytab | [┌│∅] | ^\+- | ^i\ \|""",
    re.VERBOSE,
)
_ZERO = re.compile(r"(?<![\w.+-])0(?![^\We])")
_NAME_OF_A_VALUE = re.compile(r"\s*\w+\s*:?=")


def is_value(text: str) -> bool:
    for read in (lambda: _core.read_pair(text, None), lambda: _core.Permutation(text)):
        with suppress(RowHeckeError, TypeError):
            return read() is not None
    return False


def unpadded(text: str) -> tuple[int, ...] | None:
    """The numbers of a list that is padded with zeros, without the zeros; None for other text."""
    # Only a 0 that stands alone is padding. The 0 of 120 may be a digit of a letter.
    if not _ZERO.search(text):
        return None
    name = _NAME_OF_A_VALUE.match(text)
    try:
        # The reader of exponents accepts any notation for a list, and drops the trailing zeros.
        numbers = MONOMIALS.read_key(text[name.end() :] if name else text)
    except (RowHeckeError, TypeError):
        return None
    return None if 0 in numbers else numbers


def is_text(text: str) -> bool:
    """Whether the text holds no value, not even a damaged one. `--skip-text` skips such text."""
    is_numbers = re.fullmatch(r"\W*\d[\W\d]*", text) and not re.search(r"\d[-:]\d", text)
    is_damaged = re.match(r"[\[({]*\d", text) and re.search(r"\d[\s,;]+\d", text)
    has_words = re.search(r"[^\W\d]{3}", text)
    is_data = is_numbers or (is_damaged and not has_words) or STRUCTURE.search(text)
    return not (is_data or is_value(text) or unpadded(text) is not None)


def advice(text: str, is_whole_line: bool) -> str:
    """Advice to add to the error for a line that has `text` where its value should be.

    The advice is empty unless `text` is prose.
    """
    if not is_text(text):
        return ""
    to_skip = "; if this line is not data, put # before it or pass --skip-text"
    labelled = re.fullmatch(r"[^\s:,;=|]++ *+([\t:,;=|]?)\s*+(.+)", text)
    if not (is_whole_line and labelled and is_value(labelled[2])) or "  " in labelled[2]:
        return to_skip
    separator = f"--separator '{labelled[1]}' " if labelled[1].strip() else ""
    # `--column 2-` takes one letter from each cell, so it would read 121 as a single letter.
    column = "2" if re.fullmatch(r"\d\d+", labelled[2]) else "2-"
    return f"{to_skip}, and if it starts with a label, pass {separator}--column {column}"
