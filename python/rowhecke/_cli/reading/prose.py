"""Telling text from data, which may be damaged or in a notation that we lack."""

import re
from contextlib import suppress

from ... import _core
from ..._errors import RowHeckeError

#: Nested lists, pictures, LaTeX and JSON, or their first lines.
STRUCTURE = re.compile(
    r"""^\W*(\w+\s*:?=\s*)?([\w.{}]+\(?)?(\[\s*([][({"']|word:|$)|\{\s*([{"]|$)|\(\s*[\[(]|\(\w+\()
    | \\[][({] | \\begin | \\ytab | [┌│∅] | ^\+- | ^i\ \|""",
    re.VERBOSE,
)


def is_value(text: str) -> bool:
    for read in (lambda: _core.read_pair(text, None), lambda: _core.Permutation(text)):
        with suppress(RowHeckeError, TypeError):
            return read() is not None
    return False


def is_text(text: str) -> bool:
    """Whether it holds no value, not even a damaged one. This is what `--skip-text` skips."""
    is_numbers = re.fullmatch(r"[\W\d]*\d[\W\d]*", text) and not re.search(r"\d[-:]\d", text)
    is_damaged = re.match(r"[\[({]*\d", text) and re.search(r"\d[\s,;]+\d", text)
    has_words = re.search(r"[^\W\d]{3}", text)
    is_data = is_numbers or (is_damaged and not has_words) or STRUCTURE.search(text)
    return not (is_data or is_value(text))
