"""Tells a title from data, even if the data is damaged or in a notation that we cannot read."""

import re
import unicodedata

from ...._inputs import column_names
from ..prose import STRUCTURE

#: Signs that a line holds a value in some notation.
_NOTATION = re.compile(
    r"""\[\s*[][\d] | \{\s*\d | \\emptyset | (?<!\w)\(\) | \w\*\w | \.\.\.$
    | (?<![^\W\d_])(s|σ|\\sigma)\d             # a generator
    | (?<![\w.])\d+(\.0+)?[\s,;*|/]+\d+(?!\w)  # separated numbers
    | (^|[,;\t|])\ *"?\d+"?\s*($|[,;\t|])      # a number in a cell
    | (?i:(^|\b(?=\w+\s*[:=]))(w|word|perm|permutation)\W+\d[\d\W]*$)""",
    re.VERBOSE,
)
#: Names for the identity, the empty word, the longest element, and a value that is missing.
_NAMED_VALUE = re.compile(
    r"[\W_]*(e|I|[ελΛι]|(?i:(var)?eps(ilon)?|identity|empty|one|w[0o]|inf|n/?a|nan|none|ni?u?ll?))\W*"
)
#: Dates and times. They have a colon or a 0, so they cannot be words of one-digit letters.
_DATE = re.compile(r"\d\d?(:\d\d)+|(?<![-./\d])(?=[-./\d]{4})(?!\d+\.0+\b)[-./1-9]*0[-./\d]*")
_DIGITS = re.compile(r"(?<![\w.^])[1-9]{3,}(?!\w|\.\d)|^[1-9]{2}\b(?!.*@)")
_COUNTED = re.compile(r"\W+(\w+\W+){0,2}(words|letters|permutations|rows|samples|pairs)\b", re.I)
#: A word of prose. A symbol with an index, such as `t1`, is none, nor is `l213` typed for 1213.
_WORD = re.compile(r"(?<!\w)(?:[^\W\d]+(?!\w)|[^\W\d]{2})")
#: What programs write in a cell in place of a number.
_MISSING = re.compile(
    r"(?i)<?n/?a>?|[-+]?(nan|inf)|nat|none|null|nil|missing|true|false|[?.]"
    r"|#n/a|#[a-z/0]+[!?]|err:\d+"
)


def is_missing_data(text: str) -> bool:
    """Whether the line is a row of numbers of which some, or all, are missing."""
    row = re.findall(r"""[^\s,;|"'[\]()]+""", text[:10_000])
    others = [cell for cell in row if not re.fullmatch(r"\d+(\.0*)?", cell)]
    is_empty_in_r = text in ("integer(0)", "numeric(0)", "character(0)")
    return is_empty_in_r or (bool(others) and all(map(_MISSING.fullmatch, others)))


def _is_subject(before: str) -> bool:
    """Whether the digits after `before` are the subject of a title, as in "Words of 4321".

    A subject follows a short word such as "of", or an equals sign. Digits after a noun or a colon
    are a value with a label.
    """
    *others, last = re.findall(r"\w+", before) or [""]
    if column_names.field(last) or before.rstrip().endswith(":"):
        return False
    if others:
        return len(last) <= 4 or "=" in before
    return "=" in before and column_names.is_known(last)


def is_title(text: str, below: list[str]) -> bool:
    """Whether a line is unlike the lines `below`, and could not be a value in any notation."""
    text = unicodedata.normalize("NFKC", text[:10_000])
    text = re.sub(r"_\{?(\d+)\}?|\^\{(\d+)\}", r"\1\2", text)
    # `id` or `t1` above products of generators may be data, and so may `[a, b]` above lists.
    is_alike = re.match(r"([Ii]d|[a-z]\d+)\n\W*[sσ][_\d]|\[.*,.*\n\[", "\n".join([text, *below]))
    if is_alike or _NAMED_VALUE.fullmatch(text):
        return False
    if not _WORD.search(text):
        return bool(re.fullmatch(r"\W*[A-Za-z]\d\d?\W*|([-*=~_/.+] ?){4,}", text))
    text = _DATE.sub("@", text)
    return not (STRUCTURE.search(text) or _NOTATION.search(text)) and all(
        _is_subject(text[max(0, digits.start() - 80) : digits.start()])
        or _COUNTED.match(text, digits.end())
        for digits in _DIGITS.finditer(text)
    )
