"""The shards of a user's function: runs of permutations that start alike. No symmetry is used."""

import math
import random
import zlib
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from itertools import permutations
from typing import Any

from .. import _core
from .._errors import InvalidInputError, RowHeckeError
from .values import Value, as_value, form_of

Function = Callable[[_core.Permutation], Any]
#: The function's values at a few permutations, each an arrangement of 0, ..., n - 1. A checkpoint
#: keeps them, so that it can tell whether it is resumed with the same function.
Probes = Mapping[bytes, Value]
_SCATTERED_PROBES = 32
_EXTREME_VALUES = 8


def _fixed_places(n: int) -> int:
    """Shards have 7! permutations, unless that would make too few of them or too many."""
    return min(n, max(2, min(n - 7, 6)))


def shard_count(n: int) -> int:
    return math.perm(n, _fixed_places(n))


def few_of(probes: Probes) -> dict[bytes, Value]:
    """Some scattered probes, and the first for each of the least and the greatest values.

    The choice is the same in whatever order the shards are merged.
    """
    firsts = {value: line for line, value in sorted(probes.items(), reverse=True)}
    values = sorted(firsts)
    extremes = map(firsts.__getitem__, values[:_EXTREME_VALUES] + values[-_EXTREME_VALUES:])
    scattered = sorted(probes, key=lambda line: (zlib.crc32(line), line))[:_SCATTERED_PROBES]
    return {line: probes[line] for line in sorted({*extremes, *scattered})}


def _values(function: Function, name: str, lines: Iterable[bytes]) -> list[Value]:
    values: list[Value] = []
    for w in map(_core.permutation_from_zero, lines):
        try:
            value = function(w)
            values.append(value if isinstance(value, int) else as_value(value))
        except (Exception, SystemExit) as error:
            raise RowHeckeError(
                f"the statistic {name!r} failed at {w!r}: {type(error).__name__}: {error}"
            ) from error
    return values


def _check_alike(
    name: str, lines: list[bytes], values: list[Value], distinct: Iterable[Value]
) -> None:
    first = form_of(values[0])
    for other in distinct:
        if form_of(other) != first:
            w, v = map(_core.permutation_from_zero, (lines[0], lines[values.index(other)]))
            raise InvalidInputError(
                f"the values of a statistic must be alike, but {name!r} returned {first} at "
                f"{w!r}, and {form_of(other)} at {v!r}"
            )


def run(n: int, function: Function, name: str, task: int | list[bytes]) -> Any:
    """The shard of a number, or the values at a list of arrangements."""
    if not isinstance(task, int):
        return _values(function, name, task)
    rest, head, number = list(range(n)), bytearray(), task
    for place in range(_fixed_places(n)):
        index, number = divmod(number, math.perm(n - place - 1, _fixed_places(n) - place - 1))
        head.append(rest.pop(index))
    lines = list(map(bytes(head).__add__, map(bytes, permutations(rest))))
    values = _values(function, name, lines)
    histogram = {as_value(value): count for value, count in Counter(values).items()}
    _check_alike(name, lines, values, histogram)
    ordered = sorted(histogram)
    places = [
        *map(values.index, ordered[:_EXTREME_VALUES] + ordered[-_EXTREME_VALUES:]),
        *random.Random(task).sample(range(len(lines)), min(len(lines), _SCATTERED_PROBES)),
    ]
    witness = tuple(value + 1 for value in lines[values.index(ordered[-1])])
    return histogram, witness, {lines[place]: as_value(values[place]) for place in places}
