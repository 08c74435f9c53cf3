"""The outcome of a census, finished or under way."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self

from .. import _core
from .._errors import InvalidInputError
from .._value_methods import Stored
from . import sweep
from .values import Value, check_alike, read_value, write_value

#: A histogram, the first permutation with its largest value, and for a function some probes.
Shard = tuple[Mapping[Value, int], Sequence[int], sweep.Probes]


def shard_count(n: int, statistic: Any, is_function: bool) -> int:
    """This also checks `n` and the name of the statistic."""
    if not is_function:
        return _core.census_shard_count(n, statistic)
    if not isinstance(statistic, str):
        raise InvalidInputError("the name of the statistic is not a string")
    _core.census_shard_count(n, "hecke")
    return sweep.shard_count(n)


def write_histogram(histogram: Mapping[Value, int]) -> list[tuple[Any, int]]:
    return [(write_value(value), count) for value, count in sorted(histogram.items())]


def read_histogram(pairs: Iterable[Any], is_function: bool) -> dict[Value, int]:
    histogram = {read_value(value): _core.read_integer(count, "a count") for value, count in pairs}
    check_alike(histogram if is_function else [0, *histogram])
    if any(count < 1 or (not is_function and value < 1) for value, count in histogram.items()):
        raise InvalidInputError("the histogram holds a number that is not positive")
    return histogram


@dataclass(frozen=True)
class Partial:
    """The shards counted so far. Each step makes a new one, so an interrupt cannot tear it."""

    n: int
    statistic: str
    shards: int
    #: Disjoint, ascending, half-open ranges of shard numbers.
    done: tuple[tuple[int, int], ...]
    histogram: Mapping[Value, int]
    witness: tuple[int, ...]
    #: Whether `statistic` names a function of the user's.
    is_function: bool = False
    probes: sweep.Probes = field(default_factory=dict)
    #: A digest of each number, string or tuple that the function has captured, by its name.
    captured: Mapping[str, str] = field(default_factory=dict)
    #: False if the function was given some permutations without their trailing fixed points.
    is_padded: bool = True

    @property
    def finished(self) -> int:
        return sum(stop - start for start, stop in self.done)

    def missing(self) -> Iterator[int]:
        position = 0
        for start, stop in (*self.done, (self.shards, self.shards)):
            yield from range(position, start)
            position = stop

    def including(self, number: int, shard: Shard) -> "Partial":
        done: list[tuple[int, int]] = []
        for start, stop in sorted((*self.done, (number, number + 1))):
            done.append((done.pop()[0] if done and done[-1][1] == start else start, stop))
        both = [part for part in ((self.histogram, self.witness), shard[:2]) if part[0]]
        check_alike(next(iter(counts)) for counts, _ in both)
        extremes = [(max(counts), tuple(first)) for counts, first in both]
        largest, _ = max(extremes)
        witness = min(first for value, first in extremes if value == largest)
        histogram = Counter(self.histogram)
        histogram.update(shard[0])
        probes = sweep.few_of({**self.probes, **shard[2]})
        return replace(self, done=tuple(done), histogram=histogram, witness=witness, probes=probes)


@dataclass(frozen=True, repr=False)
class Census(Stored):
    """The distribution of `statistic` over the permutations of 1, ..., `n`.

    `witness` is the lexicographically first permutation with the largest value. For a function of
    the user's it has `n` places, as it had when the function was given it. If the values are
    tuples, the histogram is joint, and they are compared lexicographically.

    >>> result = rh.census(5)
    >>> result.n, result.statistic, result.witness
    (5, 'edelman-greene', Permutation([2, 1, 5, 4, 3]))
    """

    __module__ = "rowhecke"

    n: int
    statistic: str
    _histogram: tuple[tuple[Value, int], ...]
    witness: _core.Permutation
    _is_function: bool = False

    @classmethod
    def _checked(
        cls, n: Any, statistic: Any, histogram: Iterable[Any], witness: Any, function: Any = False
    ) -> Self:
        shard_count(_core.read_integer(n, "n", 0), statistic, function is True)
        counts = read_histogram(histogram, function is True)
        if sum(counts.values()) != math.factorial(n):
            raise InvalidInputError(f"the histogram does not count the {n}! permutations")
        w = _core.Permutation(witness)
        w = w.padded(n) if function is True else w
        return cls(n, statistic, tuple(sorted(counts.items())), w, function is True)

    @property
    def histogram(self) -> dict[Value, int]:
        """The number of permutations with each value, by ascending value.

        >>> rh.census(5).histogram
        {1: 103, 2: 15, 3: 2}
        """
        return dict(self._histogram)

    @property
    def total(self) -> int:
        """The sum of the values of all the permutations. A joint census has none.

        >>> rh.census(5).total
        139
        """
        if isinstance(self.maximum, tuple):
            raise InvalidInputError(
                "a census of several statistics has no total; add up one of them from .histogram"
            )
        return int(sum(value * count for value, count in self._histogram))

    @property
    def maximum(self) -> Value:
        """The largest value.

        >>> rh.census(5).maximum
        3
        """
        return self._histogram[-1][0]

    def __repr__(self) -> str:
        is_joint = isinstance(self.maximum, tuple)
        summary = "joint" if is_joint else f"total {self.total}"
        return (
            f"<Census of S_{self.n} by {self.statistic!r}: {summary}, maximum "
            f"{self.maximum} at {self.witness}>"
        )
