"""The outcome of a census, finished or under way."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

from .. import _core
from .._errors import InvalidInputError
from .._value_methods import Stored

#: A histogram, and the first permutation with its largest value.
Shard = tuple[Mapping[int, int], Sequence[int]]


def read_histogram(pairs: Iterable[Any]) -> dict[int, int]:
    histogram = {
        _core.read_integer(value, "a value"): _core.read_integer(count, "a count")
        for value, count in pairs
    }
    if any(number < 1 for item in histogram.items() for number in item):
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
    histogram: Mapping[int, int]
    witness: tuple[int, ...]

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
        both = ((self.histogram, self.witness), shard)
        _, witness = min((-max(counts, default=0), tuple(first)) for counts, first in both)
        histogram = Counter(self.histogram)
        histogram.update(shard[0])
        return Partial(self.n, self.statistic, self.shards, tuple(done), histogram, witness)


@dataclass(frozen=True, repr=False)
class Census(Stored):
    """The distribution of `statistic` over the permutations of 1, ..., `n`.

    `witness` is the lexicographically first permutation with the largest value.

    >>> result = rh.census(5)
    >>> result.n, result.statistic, result.witness
    (5, 'edelman-greene', Permutation([2, 1, 5, 4, 3]))
    """

    __module__ = "rowhecke"

    n: int
    statistic: str
    _histogram: tuple[tuple[int, int], ...]
    witness: _core.Permutation

    @classmethod
    def _checked(cls, n: Any, statistic: Any, histogram: Iterable[Any], witness: Any) -> Self:
        _core.census_shard_count(_core.read_integer(n, "n", 0), statistic)
        counts = read_histogram(histogram)
        if sum(counts.values()) != math.factorial(n):
            raise InvalidInputError(f"the histogram does not count the {n}! permutations")
        return cls(n, statistic, tuple(sorted(counts.items())), _core.Permutation(witness))

    @property
    def histogram(self) -> dict[int, int]:
        """The number of permutations with each value, by ascending value.

        >>> rh.census(5).histogram
        {1: 103, 2: 15, 3: 2}
        """
        return dict(self._histogram)

    @property
    def total(self) -> int:
        """The sum of the values of all the permutations.

        >>> rh.census(5).total
        139
        """
        return sum(value * count for value, count in self._histogram)

    @property
    def maximum(self) -> int:
        """The largest value.

        >>> rh.census(5).maximum
        3
        """
        return self._histogram[-1][0]

    def __repr__(self) -> str:
        return (
            f"<Census of S_{self.n} by {self.statistic!r}: total {self.total}, maximum "
            f"{self.maximum} at {self.witness}>"
        )
