"""What a worker does with a shard."""

import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import Any

from .. import _core
from .._batch.tally import add_rows, as_array
from .._errors import InvalidInputError, LimitError, RowHeckeError
from .._sets.public import IncreasingTableaux
from .._sets.sequence import LazySequence
from .counts import largest_value
from .job import Job
from .partial import EXTREME_VALUES, SCATTERED_PROBES, Shard
from .values import Record, Value, as_value, shown

Function = Callable[[Any], Any]


def _edelman_greene(w: _core.Permutation, **options: Any) -> int:
    return IncreasingTableaux(w, reduced=True).count(**options)


def _hecke(w: _core.Permutation, **options: Any) -> int:
    return IncreasingTableaux(w).count(**options)


def _multiplicity(w: _core.Permutation, **options: Any) -> int:
    return max(_core.stanley(w, **options).values())


#: Our own statistics, for permutations that are not a whole group.
_NAMED = {"edelman-greene": _edelman_greene, "hecke": _hecke, "multiplicity": _multiplicity}


def named_function(name: str, memory_limit: int | None) -> Function:
    return partial(_NAMED[name], threads=1, progress=False, memory_limit=memory_limit)


def run_group_shard(job: Job, memory_limit: int | None, number: int) -> Shard:
    """A shard of one of our own statistics over a whole group."""
    options = _core.Options(1, False, memory_limit)
    assert job.n is not None
    counts, witness = _core.census_shard(job.n, job.statistic, number, options)
    histogram = _core.Histogram()
    for value, count in counts.items():
        histogram.add(value, count)
    record = Record(largest_value(histogram), job.rank_of(witness)) if counts else None
    return Shard(histogram.packed(False, options), record, {})


@lru_cache(maxsize=1)
def _kept(over: LazySequence[Any]) -> LazySequence[Any]:
    """The equal set that this process has already, which keeps the graph that it has built."""
    return over


def _unpickled(job: Job, *others: Any) -> "Sweep":
    return Sweep(replace(job, over=_kept(job.over)), *others)


@dataclass(frozen=True)
class Sweep:
    """The work for a function. No symmetry is used."""

    job: Job
    function: Function
    memory_limit: int | None
    takes_probes: bool

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (self.job, self.function, self.memory_limit, self.takes_probes)

    @property
    def _options(self) -> _core.Options:
        return _core.Options(1, False, self.memory_limit)

    def __call__(self, task: int | list[Any]) -> Any:
        """The shard of a number; or the values at a list of ranks or of permutations."""
        if not isinstance(task, int):
            return list(map(self._value_at, task))
        ranks = self.job.ranks(task, self._options)
        histogram = _core.Histogram()
        scattered = []
        if self.takes_probes:
            scattered = random.Random(task).sample(ranks, min(len(ranks), SCATTERED_PROBES))
        add = self._add_chunks if self.job.is_chunked else self._add_members
        probes = add(histogram, ranks, scattered)
        extremes = histogram.extremes(EXTREME_VALUES)
        if self.takes_probes:
            probes |= {ranks[first]: value for value, first in extremes}
        least, first_least = extremes[0]
        largest, first_largest = extremes[-1]
        record = Record(largest, ranks[first_largest])
        self.job.check_alike(Record(least, ranks[first_least]), record, self._options)
        return Shard(histogram.packed(False, self._options), record, probes)

    def _value_at(self, place: Any) -> Value:
        if self.job.is_chunked:
            ranks = range(place, place + 1)
            return self._add_chunks(_core.Histogram(), ranks, [place])[place]
        is_rank = isinstance(place, int)
        return self._call(self.job.over._member_at(place, self._options) if is_rank else place)

    def _failure(self, place: str, error: BaseException) -> RowHeckeError:
        return RowHeckeError(
            f"the statistic {self.job.statistic!r} failed {place}: {type(error).__name__}: {error}"
        )

    def _call(self, member: object) -> Value:
        _core.check_interrupts()
        try:
            value = self.function(member)
            return value if type(value) is int else as_value(value)
        except (Exception, SystemExit) as error:
            if self.job.is_named and isinstance(error, LimitError):
                raise
            raise self._failure(f"at {member!r:.2000}", error) from error

    def _add_members(
        self, histogram: _core.Histogram, ranks: range, wanted: Sequence[int]
    ) -> dict[int, Value]:
        """Counts the values of these members, and returns those at the `wanted` ranks."""
        values = list(map(self._call, self.job.over._members(ranks, self._options)))
        firsts = dict(zip(reversed(values), reversed(ranks), strict=True))
        first, options = Record(values[0], ranks[0]), self._options
        for value, rank in firsts.items():
            self.job.check_alike(first, Record(value, rank), options)
        for value in values:
            histogram.add(value)
        return {rank: values[rank - ranks.start] for rank in wanted}

    def _add_chunks(
        self, histogram: _core.Histogram, ranks: range, wanted: Sequence[int]
    ) -> dict[int, Value]:
        """As `_add_members`, for a function of chunks."""
        options = self._options
        found = {}
        for chunk in self.job.over._small_chunks(ranks, options):
            count = len(chunk[0] if isinstance(chunk, tuple) else chunk)
            own, ranks = ranks[:count], ranks[count:]
            arrays, is_joint = self._call_on_chunk(chunk, own)
            try:
                add_rows(histogram, arrays, is_joint, options)
            except (TypeError, InvalidInputError) as error:
                raise self._failure(self._place_of_chunk(own), error) from error
            for rank in filter(own.__contains__, wanted):
                index = rank - own.start
                single = _core.Histogram()
                add_rows(single, [array[index : index + 1] for array in arrays], is_joint, options)
                found[rank] = largest_value(single)
        return found

    def _place_of_chunk(self, ranks: range) -> str:
        first = self.job.over._member_at(ranks.start, self._options)
        member = f"member {shown(ranks.start)}, {first!r:.200}"
        return f"on the chunk of {len(ranks)} that starts with {member}"

    def _call_on_chunk(self, chunk: Any, ranks: range) -> tuple[list[Any], bool]:
        """The arrays that the function returns, and whether it returns them in a tuple."""
        try:
            returned = _core.on_one_thread(self.function, chunk)
            is_joint = isinstance(returned, tuple)
            parts = returned if is_joint else [returned]
            if isinstance(returned, list) and returned and getattr(returned[0], "ndim", 0) > 0:
                raise TypeError(
                    "it returned a list of arrays; return a tuple of them if they are several "
                    "statistics, or numpy.array of them if they are the rows"
                )
            arrays = [as_array(part, "what it returned") for part in parts]
            if not arrays:
                raise TypeError("it returned an empty tuple, but it must return an array")
        except (Exception, SystemExit) as error:
            raise self._failure(self._place_of_chunk(ranks), error) from error
        for array in arrays:
            if len(array) != len(ranks):
                raise InvalidInputError(
                    f"the statistic {self.job.statistic!r} must return a row for each member, but "
                    f"it returned {len(array)} rows {self._place_of_chunk(ranks)}"
                )
        return arrays, is_joint
