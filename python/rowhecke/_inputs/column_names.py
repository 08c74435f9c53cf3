"""What the names of a table's columns say that they hold, in a file or in a data frame."""

import re
from collections.abc import Sequence
from itertools import pairwise

_FIELDS = {
    "word": r"((reduced|red|hecke|row|column|reading|input|the) ?)*words?|letters",
    "labels": r"labels?",
    "w": r"w|perm(utation)?s?|one ?line( notation)?",
    "P": "p",
    "Q": "q",
    "kind": "kind",
    "rule": "rule",
}
_ROW_NAME = re.compile(
    r"|#|id|idx|index|level 0|name|no\.?|nr\.?|row( ?names?)?|unnamed: 0(\.\d+)?"
)
_STATISTIC = re.compile(
    r"((word|coxeter|major) ?)?(len(gth)?|maj|inv(ersions)?|des(cents)?|size|count|total|shape"
    r"|weight|degree|coefficient|multiplicity|stat(istic)?|time|seconds|seed|n)"
)
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth"
_NUMBERED = re.compile(r"(\D*)(\d{1,18})(\D*)")


def _plain(name: object) -> str:
    return " ".join(str(name).lower().replace("_", " ").replace("-", " ").split())


def field(name: object) -> str | None:
    """The part of a record that a column of this name holds."""
    found = (field for field, names in _FIELDS.items() if re.fullmatch(names, _plain(name)))
    return next(found, None)


def names_another_kind(name: object, wanted: str) -> bool:
    """Whether a column of this name holds something other than the field `wanted`."""
    plain = _plain(name)
    if re.fullmatch(r"shapes?|partitions?|compositions?|(lehmer )?codes?|cycles?", plain):
        return True
    # A word is often called w too.
    return plain != "w" and field(name) in {"word", "labels", "w"} - {wanted}


def names_rows(name: object) -> bool:
    return bool(_ROW_NAME.fullmatch(_plain(name)))


def is_known(name: object) -> bool:
    return bool(field(name) or names_rows(name) or _STATISTIC.fullmatch(_plain(name)))


def is_series(names: Sequence[object]) -> bool:
    """Whether the names count off the places of one list, as a1, a2, a3 or a, b, c do."""
    plain = list(map(_plain, names))
    if all(numbered := list(map(_NUMBERED.fullmatch, plain))):
        parts = [match.groups() for match in numbered if match]
        stem = parts[0][0].strip()
        # "w1, w2" are entries of w, but "word1, word2" are two words.
        return (len(stem) == 1 or stem == "letters" or not is_known(stem) or not stem) and all(
            (a, int(i) + 1, x) == (b, int(j), y) for (a, i, x), (b, j, y) in pairwise(parts)
        )
    if all(len(name) == 1 for name in plain):
        return all(ord(a) + 1 == ord(b) for a, b in pairwise(plain))
    firsts = " ".join(name.partition(" ")[0] for name in plain)
    is_repeated = len(set(plain)) == 1 and plain[0][:1].isalpha() and not is_known(plain[0])
    return is_repeated or _ORDINALS.startswith(firsts)


def listed(names: Sequence[object]) -> str:
    shown = [f"{number} ({name!r:.30})" for number, name in enumerate(names[:20], start=1)]
    return ", ".join(shown) + ", ..." * (len(names) > 20)
