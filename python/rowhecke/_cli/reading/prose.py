"""Telling a title or header from data, which may be damaged. What is in doubt counts as data."""

import re

from ... import _columns

_MONTH = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
_DATE_OR_TIME = re.compile(
    rf"\d\d?:\d\d(:\d\d)?|\d{{4}}([-/.]\d\d?){{2}}|(\d\d?[-/.]){{2}}\d{{4}}|\b(19|20)\d\d\b"
    rf"|\b\d\d? {_MONTH}|\b{_MONTH} +\d\d?\b",
    re.IGNORECASE,
)
_VALUE = re.compile(
    r"""
      \[\s*[][\d] | (?<![_^])\{\s*[\d{"] | \\[][({] | \\begin | [┌│∅] | ^\+-   # lists and pictures
    | \\emptyset | =\s*\(\)                                                  # empty ones
    | (?<![\w.])\d+(\.0+)?[\s,;*|/]+\d+(?!\w)                                # separated numbers
    | (?<![^\W\d_])(s|σ|\\sigma)(_?\{?\d|[₀-₉])                              # generators
    | (^|[,;\t|])\s*"?\d+"?\s*($|[,;\t|])  # a number in a cell
    | (?i:\b(w|word|perm|permutation)\s*[:=]\s*\d+\s*$)
    | (?i:^(w|word|perm|permutation)\s+\d+\s*$)
    """,
    re.VERBOSE,
)
#: Unseparated digits, with what leads up to them.
_DIGITS = re.compile(r"(\w+\s*=\s*|\w+\W+)?(?<![\w.{^])([1-9]{2,})(?!\w|\.\d)")
_SMALL_WORDS = r"an|and|are|at|by|for|from|in|is|list|my|of|on|our|some|the|to|with"
_INTRODUCES_A_SUBJECT = re.compile(r"(at|by|for|from|in|of|on|to|with|\w+\s*=)\W*$", re.IGNORECASE)
_COUNTS_THINGS = re.compile(
    r"\W+(\w+\W+){0,2}(words|letters|permutations|rows|samples|pairs)\b", re.I
)
_MISSING_VALUES = {"inf", "n/a", "na", "nan", "none", "null"}


def _holds_a_value(text: str) -> bool:
    """A number is prose if it is short, or is what a title is about, as in "Words of 4321"."""
    text = _DATE_OR_TIME.sub("when", text)
    return bool(_VALUE.search(text)) or any(
        len(match[2]) > (1 if match.start(2) == 0 else 2)
        and not _INTRODUCES_A_SUBJECT.match(match[1] or "")
        and not _COUNTS_THINGS.match(text, match.end())
        for match in _DIGITS.finditer(text)
    )


def _is_name(token: str) -> bool:
    digits = sum(map(str.isdigit, token))
    is_mistyped_word = digits > 2 and len(token) - digits < 3
    return token[0].isalpha() and token.lower() not in _MISSING_VALUES and not is_mistyped_word


def is_heading(text: str) -> bool:
    text = text[:10_000]
    tokens = re.findall(r"[^\W_][\w/]*", text)
    if not tokens or _holds_a_value(text):
        return False
    names = list(map(_is_name, tokens))
    return names[0] or 2 * sum(names) > len(names)


def has_small_words(tokens: list[str]) -> bool:
    return any(re.fullmatch(rf"{_SMALL_WORDS}|=|\d.*|.*[:.!)]", token, re.I) for token in tokens)


def is_phrase(tokens: list[str]) -> bool:
    """Whether words with spaces between them are a title, rather than the names of columns."""
    if has_small_words(tokens):
        return True
    fields = [token for token in tokens if _columns.field(token)]
    if fields:
        return all(token.lower() in ("words", "permutations", "letters") for token in fields)
    return tokens[0].istitle() and all(token.islower() for token in tokens[1:])
