"""What a census is asked, and how its members are cut into shards.

For a function, a shard is a range of ranks. For our own statistics over a whole group, the core
says what a shard is. A checkpoint records shards by number, so their meaning must not change.
"""

import math
from dataclasses import dataclass
from typing import Any

from .. import _core
from .._errors import InvalidInputError
from .._sets.base import Draws
from .._sets.public import Permutations, Words
from .._sets.sequence import LazySequence
from .values import Record, check_alike

#: A set has at least this many shards, if it has so many members.
_FEWEST_SHARDS = 32
#: But a large census in chunks that runs on our own threads needs only so many for each.
_SHARDS_PER_THREAD = 4
_MOST_MEMBERS_IN_SHARD = 5040
#: In chunks, a shard has up to this many places, which is some tenths of a second of work.
_MOST_PLACES_IN_SHARD = 1 << 27
#: A sampler builds its tables again for each shard, which may take longer than a thousand draws.
_FEWEST_SAMPLED_IN_CHUNKS = 4096
#: Up to this n, a census of a whole group has the shards and the checkpoint of a census of n.
LARGEST_GROUP = 16


def group_degree(over: LazySequence[Any]) -> int | None:
    """n, if the set is all of S_n."""
    return over._n if isinstance(over, Permutations) and over._length is None else None


def _check_name(name: object) -> None:
    if not isinstance(name, str):
        raise InvalidInputError("the name of the statistic is not a string")


@dataclass(frozen=True)
class Job:
    over: LazySequence[Any]
    #: The name of the statistic.
    statistic: str
    is_function: bool
    is_chunked: bool
    shards: int
    #: The members in each shard but the last, if the statistic is a function.
    shard_size: int
    #: n, if this is a census of a whole group, one permutation at a time.
    n: int | None = None
    #: Whether the function is one of our own statistics, which was asked for by its name.
    is_named: bool = False

    @classmethod
    def of_group(cls, n: int, statistic: Any, is_function: bool) -> "Job":
        """This also checks `n` and the name of the statistic."""
        _check_name(statistic)
        shards = _core.census_shard_count(n, "hecke" if is_function else statistic)
        if is_function:
            # The permutations of a shard start alike. They are 7!, unless that would make too few
            # shards or too many.
            fixed_places = min(n, max(2, min(n - 7, 6)))
            shards = math.perm(n, fixed_places)
        size = math.factorial(n) // shards
        return cls(Permutations(n), statistic, is_function, False, shards, size, n)

    @classmethod
    def of_set(cls, over: LazySequence[Any], name: str, is_chunked: bool, size: int) -> "Job":
        """The census of a function, in shards of `size` members."""
        _check_name(name)
        return cls(over, name, True, is_chunked, -(-over.count() // size), size)

    @classmethod
    def planned(
        cls,
        over: LazySequence[Any],
        name: str,
        is_chunked: bool,
        options: _core.Options,
        is_local: bool = False,
    ) -> "Job":
        """The census of a function, in shards that suit the set. `is_local` means no executor."""
        n = group_degree(over)
        if n is not None and n <= LARGEST_GROUP and not is_chunked:
            return cls.of_group(n, name, is_function=True)
        count = over._ranks(options).stop
        size = count // _FEWEST_SHARDS
        most = _MOST_MEMBERS_IN_SHARD
        if is_chunked:
            most = _MOST_PLACES_IN_SHARD // over._places(options)
            if isinstance(over, Draws) and not isinstance(over._set, Words):
                size = max(size, _FEWEST_SAMPLED_IN_CHUNKS)
            if is_local and size >= most // 8:
                # Each shard has its own histogram, which is costly if there are very many values.
                size = max(size, count // (_SHARDS_PER_THREAD * options.thread_count()))
        return cls.of_set(over, name, is_chunked, max(1, min(size, most)))

    def rank_of(self, one_line: Any) -> int:
        """The rank of a permutation, in a census of a whole group."""
        assert isinstance(self.over, Permutations)
        return self.over.index(one_line)

    def ranks(self, shard: int, options: _core.Options) -> range:
        first = shard * self.shard_size
        return self.over._ranks(options)[first : first + self.shard_size]

    def check_alike(self, first: Record, second: Record, options: _core.Options) -> None:
        """Refuses two values that cannot be compared, and names their members."""

        def place_of(record: Record) -> str:
            return f"at {self.over._member_at(record.rank, options)!r:.200}"

        check_alike(first.value, second.value, lambda: (place_of(first), place_of(second)))

    def asks_the_same(self, other: "Job") -> bool:
        """The two may differ in their shards."""
        mine, theirs = (
            (job.over, job.statistic, job.is_function, job.is_chunked, job.is_named)
            for job in (self, other)
        )
        return mine == theirs

    @property
    def subject(self) -> str:
        """The first argument of the call."""
        return f"{self.over!r:.300}" if self.n is None else str(self.n)

    def __str__(self) -> str:
        statistic = repr(self.statistic)
        if self.is_function and not self.is_named:
            statistic = f"..., name={statistic}"
        chunked = ", chunked=True" if self.is_chunked else ""
        return f"census({self.subject}, {statistic}{chunked})"
