"""The shards of a user's function: runs of permutations that start alike. No symmetry is used."""

import math
import operator
from collections import Counter
from collections.abc import Callable, Sized
from itertools import permutations
from typing import Any

from .. import _core
from .._errors import RowHeckeError

Function = Callable[[_core.Permutation], Any]


def _fixed_places(n: int) -> int:
    """Shards have 7! permutations, unless that would make too few of them or too many."""
    return min(n, max(2, min(n - 7, 6)))


def shard_count(n: int) -> int:
    return math.perm(n, _fixed_places(n))


def _as_integer(value: Any) -> int:
    if getattr(getattr(value, "dtype", None), "kind", None) == "b" and not value.shape:
        return int(value)
    if not hasattr(value, "__index__"):
        raise TypeError(f"it returned {value!r:.60}, which is neither an int nor a bool")
    return operator.index(value)


def run_shard(
    n: int, function: Function, name: str, number: int, stops: Sized = ()
) -> tuple[dict[int, int], tuple[int, ...]]:
    """Gives up as soon as anything is in `stops`."""
    rest, head = list(range(n)), bytearray()
    for place in range(_fixed_places(n)):
        index, number = divmod(number, math.perm(n - place - 1, _fixed_places(n) - place - 1))
        head.append(rest.pop(index))
    values: list[int] = []
    lines = list(map(bytes(head).__add__, map(bytes, permutations(rest))))
    for w in map(_core.permutation_from_zero, lines):
        if stops:
            raise KeyboardInterrupt
        try:
            value = function(w)
            values.append(value if isinstance(value, int) else _as_integer(value))
        except (Exception, SystemExit) as error:
            raise RowHeckeError(
                f"the statistic {name!r} failed at {w!r}: {type(error).__name__}: {error}"
            ) from error
    histogram = {int(value): count for value, count in Counter(values).items()}
    return histogram, tuple(value + 1 for value in lines[values.index(max(histogram))])
