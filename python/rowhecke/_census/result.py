"""The outcome of a census."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Self

from .. import _core
from .._base.json import read_integer
from .._base.types import SetMember
from .._base.value_methods import Stored
from .._errors import InvalidInputError
from .._sets.sequence import LazySequence
from .counts import QUIET, largest_value, read_histogram
from .job import Job, group_degree
from .partial import Partial
from .values import Record, Value, shown


@dataclass(frozen=True, repr=False)
class Census(Stored):
    """The distribution of a statistic, as `census` returns it.

    Attributes
    ----------
    over
        The set, or the draws, that the census went through.
    n
        If the set is all the permutations of $1, …, n$, that number; and otherwise None.
    statistic
        The name of the statistic.
    witness
        The first member with the largest value, or None if there is no member. Tuples are compared
        lexicographically. For a function of the user's, a permutation has $n$ places, as it had
        when the function was given it.

    Examples
    --------
    >>> result = rh.census(5)
    >>> result.over, result.n, result.statistic, result.witness
    (Permutations(5), 5, 'edelman-greene', Permutation([2, 1, 5, 4, 3]))
    """

    __module__ = "rowhecke"
    __match_args__ = ("n", "statistic", "histogram", "witness")

    over: LazySequence[Any]
    n: int | None
    statistic: str
    witness: SetMember
    #: The histogram as the core packs it, by ascending value.
    _packed: bytes
    _maximum: Value = field(compare=False)
    #: The rank of the witness.
    _rank: int | None
    _is_function: bool

    @classmethod
    def _of(cls, job: Job, packed: bytes, record: Record | None, options: _core.Options) -> Self:
        n = group_degree(job.over)
        if record is None:
            return cls(job.over, n, job.statistic, None, packed, None, None, job.is_function)
        witness = job.over._member_at(record.rank, options)
        if not job.is_function:
            witness = _core.Permutation(witness.one_line)
        return cls(job.over, n, job.statistic, witness, packed, *record, job.is_function)

    @classmethod
    def _of_finished(cls, state: Partial, options: _core.Options) -> Self:
        return cls._of(state.job, state.counts.packed(True, options), state.record, options)

    @classmethod
    def _of_stored(cls, job: Job, pairs: Iterable[Any], rank: int | None, members: str) -> Self:
        histogram = read_histogram(pairs, job.is_function)
        count = job.over.count()
        if histogram.total() != count:
            raise InvalidInputError(f"the histogram does not count {members}")
        if count and (rank is None or not 0 <= rank < count):
            raise InvalidInputError("the witness is not one of the members")
        record = Record(largest_value(histogram), rank) if count and rank is not None else None
        return cls._of(job, histogram.packed(True, QUIET), record, QUIET)

    @classmethod
    def _of_stored_group(
        cls, n: Any, statistic: Any, histogram: Iterable[Any], witness: Any, function: Any = False
    ) -> Self:
        job = Job.of_group(_core.read_integer(n, "n", 0), statistic, function is True)
        return cls._of_stored(job, histogram, job.rank_of(witness), f"the {n}! permutations")

    @classmethod
    def _of_stored_set(
        cls, over: LazySequence[Any], statistic: Any, histogram: Iterable[Any], rank: Any
    ) -> Self:
        job = Job.of_set(over, statistic, is_chunked=False, size=1)
        place = None if rank is None else read_integer(rank)
        return cls._of_stored(job, histogram, place, "the members")

    @property
    def histogram(self) -> dict[Value, int]:
        """The number of members with each value, by ascending value. Each use makes a new `dict`.

        Examples
        --------
        >>> rh.census(5).histogram
        {1: 103, 2: 15, 3: 2}
        """
        return _core.unpack_histogram(self._packed)

    @property
    def total(self) -> int:
        """The sum of the values of all the members. There is none if the values are tuples.

        Examples
        --------
        >>> rh.census(5).total
        139
        """
        if isinstance(self._maximum, tuple):
            raise InvalidInputError(
                "a census whose values are tuples has no total; add up a part of its .histogram"
            )
        return sum(value * count for value, count in self.histogram.items())

    @property
    def maximum(self) -> Value:
        """The largest value, or None if there is no member.

        Examples
        --------
        >>> rh.census(5).maximum
        3
        """
        return self._maximum

    def __repr__(self) -> str:
        subject = f"{self.over!r:.200}" if self.n is None else f"S_{self.n}"
        start = f"<Census of {subject} by {self.statistic!r}"
        if self._rank is None:
            return f"{start}: no members>"
        summary = "joint" if isinstance(self._maximum, tuple) else f"total {shown(self.total)}"
        # The `str` of a tableau is a picture of several lines.
        is_permutation = isinstance(self.witness, _core.Permutation)
        witness = str(self.witness) if is_permutation else repr(self.witness)
        return f"{start}: {summary}, maximum {shown(self._maximum):.200} at {witness:.200}>"
