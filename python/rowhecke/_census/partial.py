"""A census that is under way."""

import zlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from .. import _core
from .counts import QUIET, Counts
from .job import Job
from .values import Record, Value

#: The function's values at a few members, by rank. A checkpoint keeps them, so that it can tell
#: whether it is resumed with the same function.
Probes = Mapping[int, Value]
SCATTERED_PROBES = 32
EXTREME_VALUES = 8


class Shard(NamedTuple):
    """What a worker returns."""

    #: As the core packs it.
    histogram: bytes
    #: None if the histogram is empty.
    record: Record | None
    probes: Probes


def _few_of(probes: Probes) -> dict[int, Value]:
    """Some scattered probes, and the first for each of the least and the greatest values.

    The choice is the same in whatever order the shards are merged.
    """
    ranks = sorted(probes)
    histogram = _core.Histogram()
    for rank in ranks:
        histogram.add(probes[rank])
    extremes = [ranks[first] for _, first in histogram.extremes(EXTREME_VALUES)]
    scattered = sorted(ranks, key=lambda rank: zlib.crc32(hex(rank).encode()))[:SCATTERED_PROBES]
    return {rank: probes[rank] for rank in sorted({*extremes, *scattered})}


@dataclass(frozen=True)
class Partial:
    """The shards counted so far. Each step makes a new one, so an interrupt cannot tear it."""

    job: Job
    #: Disjoint, ascending, half-open ranges of shard numbers.
    done: tuple[tuple[int, int], ...] = ()
    counts: Counts = field(default_factory=Counts)
    record: Record | None = None
    probes: Probes = field(default_factory=dict)
    #: A digest of each number, string or tuple that the function has captured, by its name.
    captured: Mapping[str, str] = field(default_factory=dict)
    #: False if the function was given some permutations without their trailing fixed points.
    is_padded: bool = True

    @property
    def finished(self) -> int:
        return sum(stop - start for start, stop in self.done)

    def missing(self) -> Iterator[int]:
        position = 0
        for start, stop in (*self.done, (self.job.shards, self.job.shards)):
            yield from range(position, start)
            position = stop

    def including(self, number: int, shard: Shard, options: _core.Options = QUIET) -> "Partial":
        done: list[tuple[int, int]] = []
        for start, stop in sorted((*self.done, (number, number + 1))):
            if done and done[-1][1] == start:
                start, _ = done.pop()
            done.append((start, stop))
        return replace(
            self,
            done=tuple(done),
            record=self._better(shard.record, options),
            counts=self.counts.including(shard.histogram, options),
            probes=_few_of({**self.probes, **shard.probes}) if shard.probes else self.probes,
        )

    def _better(self, new: Record | None, options: _core.Options) -> Record | None:
        old = self.record
        if old is None or new is None:
            return old or new
        self.job.check_alike(old, new, options)
        return max(old, new, key=lambda record: (record.value, -record.rank))
