"""What a set shares with its draws: members in a fixed order, reached by index or in chunks."""

import math
import operator
import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice
from typing import Any, Generic, Literal, SupportsIndex, TypeVar, overload

from .. import _core
from .._base.dtypes import as_type, integer_type, least_type
from .._base.threads import each_once
from .._base.types import Chunk, DTypeLike
from .._base.value_methods import Stored
from .._errors import LimitError

Member = TypeVar("Member")
"""The class of the members of a set. A word is a tuple of integers."""
#: What the members of a set are, to a batch call.
Sort = Literal["words", "pairs", "permutations", "pipe dreams", "matrices", "tableaux"]
_MOST_IN_SLICE = 1_000_000
#: A chunk whose size we choose has about this many places. With the arrays that are made from it,
#: it then stays in the processor's cache.
_PLACES_IN_CHUNK = 1 << 20
#: Such a chunk takes at most this part of a `memory_limit`.
_CHUNKS_IN_LIMIT = 16


class _Chunks(Iterator[Any]):
    """The chunk at each of some ranks. Unlike a generator, it can be shared by threads."""

    def __init__(self, chunk_from: Callable[[int], Any], firsts: range) -> None:
        self._chunk_from = chunk_from
        self._firsts = each_once(firsts)

    def __next__(self) -> Any:
        return self._chunk_from(next(self._firsts))

    def close(self) -> None:
        self._firsts = iter(())


class LazySequence(Stored, ABC, Generic[Member]):
    """Members in a fixed order, on which no work is done until they are used."""

    __slots__ = ("_defaults",)
    _defaults: _core.Options

    @property
    @abstractmethod
    def _sort(self) -> Sort: ...

    @property
    @abstractmethod
    def _parameters(self) -> dict[str, Any]: ...

    @property
    def _key(self) -> bytes | None:
        """The key of the random numbers, for draws."""
        return None

    @abstractmethod
    def _listing(self, options: _core.Options) -> _core.Listing: ...

    @abstractmethod
    def _size_with(self, options: _core.Options) -> int:
        """The number of members."""

    @abstractmethod
    def _members(self, ranks: range, options: _core.Options) -> Iterable[Member]:
        """The members of these ranks, which are all below the count."""

    def _options(
        self, threads: int | None, progress: bool | None, memory_limit: int | None
    ) -> _core.Options:
        if threads is None and progress is None and memory_limit is None:
            return self._defaults
        return _core.Options(
            self._defaults.threads if threads is None else threads,
            self._defaults.progress if progress is None else progress,
            self._defaults.memory_limit if memory_limit is None else memory_limit,
        )

    def _ranks(self, options: _core.Options) -> range:
        """The ranks of all the members. The listing is built first, as it then has their number."""
        self._listing(options)
        return range(self._size_with(options))

    def count(
        self,
        *,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> int:
        """The number of members, found without listing them.

        Parameters
        ----------
        threads, progress, memory_limit
            See `help(rowhecke)`.

        Returns
        -------
        The exact number, which unlike `len` may be of any size.

        Examples
        --------
        >>> rh.ReducedWords("54321").count()  # LazySet
        768

        >>> rh.Words(2, 3).draws(10**30).count()  # Draws
        1000000000000000000000000000000
        """
        return self._size_with(self._options(threads, progress, memory_limit))

    def chunks(
        self,
        size: SupportsIndex,
        *,
        start: SupportsIndex = 0,
        stop: SupportsIndex | None = None,
        dtype: DTypeLike | None = None,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> Iterator[Chunk]:
        """The members in order, in NumPy arrays.

        The first axis of a chunk is the member. Along the others, all chunks of a set have the same
        size, and are padded with zeros:

        - words and permutations: place
        - compatible pairs: place, in the two arrays `(words, labels)`
        - pipe dreams: row and column, with 1 for a cross
        - bumpless pipe dreams: row and column of the matrix, with -2 for a marked -1
        - increasing and decreasing tableaux: row and column, with 0 for an inner cell
        - set-valued tableaux: row, column and place within the cell

        Parameters
        ----------
        size
            The number of members in a chunk. The last chunk may have fewer.
        start
            The rank of the first member, as in a slice.
        stop
            The rank before which to stop, as in a slice. By default the chunks go on to the end.
        dtype
            Any integer type that holds the numbers; the smallest is the fastest. By default it is
            `int32`, or `int8` for bumpless pipe dreams.
        threads, progress, memory_limit
            See `help(rowhecke)`.

        Returns
        -------
        The chunks, each made when it is asked for.

        Examples
        --------
        >>> [chunk.tolist() for chunk in rh.HeckeWords("2143", 3).chunks(4)]  # LazySet
        [[[1, 1, 3], [1, 3, 1], [1, 3, 3], [3, 1, 1]], [[3, 1, 3], [3, 3, 1]]]

        >>> next(rh.Words(5, 4).draws(100, seed=1).chunks(2)).tolist()  # Draws
        [[2, 4, 3, 3], [1, 2, 2, 1]]
        """
        options = self._options(threads, progress, memory_limit)
        are_signed = self._sort == "matrices"
        if dtype is None:
            dtype = "int8" if are_signed else "int32"
        integer_type(dtype, 0, are_signed)
        step = _core.read_integer(size, "size", 1)
        first = _core.read_integer(start, "start")
        last = None if stop is None else _core.read_integer(stop, "stop")
        ranks = self._ranks(options)[first:last]
        _, _, largest = self._listing(options).chunk_form()
        return self._chunks(ranks, step, integer_type(dtype, largest, are_signed), options)

    def _chunks(self, ranks: range, size: int, dtype: Any, options: _core.Options) -> Iterator[Any]:
        return _Chunks(partial(self._chunk_from, ranks.stop, size, dtype, options), ranks[::size])

    def _chunk_from(
        self, stop: int, size: int, dtype: Any, options: _core.Options, first: int
    ) -> Any:
        count = min(size, stop - first)
        stacked = self._listing(options).chunk(self._key, first, count, dtype.itemsize, options)
        arrays = as_type(stacked, dtype)
        return arrays[0] if len(arrays) == 1 else tuple(arrays)

    def _least_type(self, options: _core.Options) -> Any:
        _, _, largest = self._listing(options).chunk_form()
        return least_type(largest, self._sort == "matrices")

    def _places(self, options: _core.Options) -> int:
        """The numbers that a member has in a chunk, but at least 1."""
        arrays, axes, _ = self._listing(options).chunk_form()
        return max(1, arrays * math.prod(axes))

    def _small_chunk_size(self, options: _core.Options) -> int:
        """The members in a chunk whose size we choose."""
        places = _PLACES_IN_CHUNK
        if options.memory_limit is not None:
            places = min(places, options.memory_limit // _CHUNKS_IN_LIMIT)
        return max(1, places // self._places(options))

    def _small_chunks(self, ranks: range, options: _core.Options) -> Iterator[Any]:
        """These members in chunks of the size and type that are quickest to work on."""
        size = self._small_chunk_size(options)
        return self._chunks(ranks, size, self._least_type(options), options)

    def _whole(self, options: _core.Options) -> Any:
        """All the members as one chunk, of the least type."""
        count = self._ranks(options).stop
        if count * self._places(options) > options.memory_allowed():
            raise LimitError(
                f"{self!r:.100} has too many members for one array within the memory limit; use "
                ".chunks() or a census"
            )
        return self._chunk_from(count, count, self._least_type(options), options, 0)

    def __len__(self) -> int:
        if (count := self.count()) > sys.maxsize:
            raise LimitError(f"len() is limited to {sys.maxsize}; use .count() for this set")
        return count

    @overload
    def __getitem__(self, k: SupportsIndex) -> Member: ...
    @overload
    def __getitem__(self, k: slice) -> list[Member]: ...
    def __getitem__(self, k: SupportsIndex | slice) -> Member | list[Member]:
        if isinstance(k, slice):
            return self._sliced(k)
        position = _core.read_integer(k, "an index")
        if position >= 0 and (first := self._first_few(position + 1)) is not None:
            for member in islice(first, position, None):
                return member
            raise IndexError("set index out of range")
        ranks = self._ranks(self._defaults)
        if not -ranks.stop <= position < ranks.stop:
            raise IndexError("set index out of range")
        return self._member_at(ranks[position], self._defaults)

    def _sliced(self, k: slice) -> list[Member]:
        is_from_front = k.stop is not None and all(
            end is None or operator.index(end) >= 0 for end in (k.start, k.stop, k.step)
        )
        if is_from_front and (first := self._first_few(operator.index(k.stop))) is not None:
            return list(first)[k]
        ranks = self._ranks(self._defaults)[k]
        if ranks[_MOST_IN_SLICE:]:
            raise LimitError(f"a slice is limited to {_MOST_IN_SLICE} members; iterate instead")
        return list(self._members(ranks, self._defaults))

    def _first_few(self, count: int) -> Iterator[Member] | None:
        """At most so many members from the start, if listing them spares a count of them all."""
        return None

    def _member_at(self, rank: int, options: _core.Options) -> Member:
        (member,) = self._members(range(rank, rank + 1), options)
        return member

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, LazySequence):
            return NotImplemented
        return type(self) is type(other) and self._parameters == other._parameters

    def __hash__(self) -> int:
        return hash(tuple(self._parameters.values()))
