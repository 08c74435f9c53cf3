"""The matrix of a bumpless pipe dream that is given as text, or as another system's object."""

import re
from itertools import pairwise, zip_longest
from typing import Any

from .. import _core
from .._crosses import listed
from .._errors import InvalidInputError
from .._foreign import is_a
from .._json import parse_lists
from .bumpless import bumpless_text
from .figure import ELLIPSIS
from .text import IN_ASCII


def _of_picture(text: str) -> Any:
    """Reads where pipes run between neighbours in a row, and then checks all else by drawing."""
    if ELLIPSIS in text:
        raise InvalidInputError("this picture was cut short; use the .matrix or JSON instead")
    lines = [line.strip() for line in text.translate(IN_ASCII).strip().splitlines()]
    rows = [re.sub(r" +\d+$", "", line) for line in lines if not line[:1].isdigit()]
    # The top row starts with a blank or an elbow, which in ASCII are both a dot. French
    # notation starts with the bottom row or its labels, and those never start so.
    is_french = not lines[0].startswith(".")
    width = max(len(rows[0]) // len(rows), 2) if rows else 2
    matrix = []
    for row in reversed(rows) if is_french else rows:
        is_open = [mark == "-" for mark in row[1::width]]
        matrix.append([int(right) - int(left) for left, right in pairwise([False, *is_open])])
    try:
        dream = _core.BumplessPipeDream(matrix)
    except InvalidInputError as error:
        raise InvalidInputError(
            f"the text is not as a bumpless pipe dream prints: {error}"
        ) from None
    drawn = bumpless_text(dream, is_french).translate(IN_ASCII).splitlines()
    for number, (given, expected) in enumerate(zip_longest(lines, drawn), 1):
        if given != expected:
            raise InvalidInputError(
                f"the text is not as a bumpless pipe dream prints: line {number} does not fit "
                "the pipes of the other lines"
            )
    return matrix


def _of_text(text: str) -> Any:
    if text.strip() == "∅":
        return []
    if text.strip().startswith(("[", "(", "BumplessPipeDream")):
        return parse_lists(text, "BumplessPipeDream", "[[0, 1], [1, 0]]")
    if not text.strip():
        raise InvalidInputError("the text is empty")
    if "." not in text.translate(IN_ASCII).replace("'", "."):
        raise InvalidInputError(
            f"{text.strip()!r:.30} is neither a picture nor a matrix such as [[0, 1], [1, 0]]; "
            "for a permutation, see BumplessPipeDream.rothe"
        )
    return _of_picture(text)


def _entries(row: Any) -> Any:
    """An array of floats or booleans will do, if they are whole."""
    if not hasattr(row, "tolist") or not getattr(row, "ndim", 0):
        return row
    entries = row.tolist()
    # A row of NumPy's `matrix` is itself a matrix.
    entries = entries[0] if row.ndim == 2 and len(entries) == 1 else entries
    return [int(x) if isinstance(x, float | bool) and x in (-1, 0, 1) else x for x in entries]


def sign_matrix(value: Any) -> Any:
    """Its rows, for the constructor to check."""
    if isinstance(value, str):
        return _of_text(value)
    if isinstance(value, _core.PipeDream):
        raise TypeError("a PipeDream is another kind of pipe dream; see its .bumpless()")
    if isinstance(value, _core.Permutation):
        raise TypeError("a Permutation is no matrix; see BumplessPipeDream.rothe")
    if is_a(value, "schubmult.BPD"):
        value = value.to_asm()
    elif is_a(value, "sage.AlternatingSignMatrix"):
        value = value.to_matrix()
    rows = listed(value)
    if rows is None:
        return value
    return map(_entries, rows)
