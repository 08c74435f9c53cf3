"""What every set can do."""

import sys
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from typing import Any, Generic, Literal, SupportsIndex, TypeVar, overload

from .. import _core
from .._errors import InvalidInputError, LimitError, is_number_too_large
from .._seeds import random_key
from .._value_methods import Stored

Member = TypeVar("Member")
_MOST_IN_SLICE = 1_000_000


def flag(value: object, name: str) -> bool:
    if value not in (True, False):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def is_word_for(word: tuple[int, ...], w: _core.Permutation) -> bool:
    # A letter beyond w could be too large to multiply out.
    return max(word, default=-1) < w._degree and _core.hecke_product(word) == w


class LazySet(Stored, ABC, Generic[Member]):
    """A finite set in a fixed order, on which no work is done until it is used."""

    __slots__ = ("_built", "_defaults", "_size")
    #: The names of the parameters, each of which is kept in an attribute with an underscore.
    _positional: tuple[str, ...]
    _keywords: tuple[str, ...] = ()

    def __init__(
        self, threads: int | None, progress: bool | None, memory_limit: int | None
    ) -> None:
        self._defaults = _core.Options(threads, progress, memory_limit)
        self._built: _core.Listing | None = None
        self._size: int | None = None

    @abstractmethod
    def _build(self, options: _core.Options) -> _core.Listing: ...

    @abstractmethod
    def _as_member(self, value: Any) -> object:
        """The value as the listing has it, or None if it is not a member."""

    def _viewed(self, listed: Iterable[Any]) -> Iterable[Member]:
        """The members for what the listing gives."""
        return listed

    def _way_to_sample(self, method: str | None, is_seeded: bool) -> str:
        return method or ("settled" if is_seeded else "fastest")

    def _member_or_none(self, value: Any) -> object:
        try:
            return self._as_member(value)
        except LimitError as error:
            if is_number_too_large(error):
                return None
            raise

    @property
    def _parameters(self) -> dict[str, Any]:
        return {name: getattr(self, f"_{name}") for name in self._positional + self._keywords}

    def _listing(self, options: _core.Options) -> _core.Listing:
        if self._built is None:
            self._built = self._build(options)
        return self._built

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

    def _count(self, options: _core.Options) -> int:
        return self._listing(options).count(options)

    def _chunk_spans(
        self,
        size: SupportsIndex,
        start: SupportsIndex,
        stop: SupportsIndex | None,
        options: _core.Options,
    ) -> Iterator[tuple[int, int]]:
        """The first rank of each chunk, and its number of members."""
        step = _core.read_integer(size, "size", 1)
        first = _core.read_integer(start, "start")
        last = None if stop is None else _core.read_integer(stop, "stop")
        ranks = range(self._listing(options).count(options))[first:last]
        return ((rank, min(step, ranks.stop - rank)) for rank in ranks[::step])

    def count(
        self,
        *,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> int:
        """The exact number of members, found without listing them.

        >>> rh.ReducedWords("54321").count()
        768
        """
        options = self._options(threads, progress, memory_limit)
        if self._size is None:
            self._size = self._count(options)
        return self._size

    def index(
        self,
        value: object,
        *,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> int:
        """The number of members before `value`, which must be one.

        >>> rh.ReducedWords("321").index([2, 1, 2])
        1
        """
        options, member = (
            self._options(threads, progress, memory_limit),
            self._member_or_none(value),
        )
        rank = None if member is None else self._listing(options).rank(member, options)
        if rank is None:
            raise InvalidInputError(f"{value!r:.200} is not in {self!r:.200}")
        return rank

    def sample(
        self,
        k: SupportsIndex,
        *,
        seed: SupportsIndex | None = None,
        method: Literal["rank", "insertion"] | None = None,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> list[Member]:
        """`k` independent members, each exactly uniform; the same ones for the same `seed`.

        `method="rank"` draws positions in the listing. `"insertion"` draws P and Q and undoes the
        bijection, for words, pipe dreams, and pairs that are not bounded. With neither a method
        nor a seed, the faster way is taken.

        >>> rh.ReducedWords("4321").sample(2, seed=1)
        [(1, 2, 3, 1, 2, 1), (2, 1, 3, 2, 1, 3)]
        """
        options, size = (
            self._options(threads, progress, memory_limit),
            _core.read_integer(k, "k", 0),
        )
        key = random_key(seed)
        if method not in (None, "rank", "insertion"):
            raise InvalidInputError(f"method must be None, 'rank' or 'insertion', not {method!r}")
        way = self._way_to_sample(method, seed is not None)
        return list(self._viewed(self._listing(options).sample(size, way, key, options)))

    def __iter__(self) -> Iterator[Member]:
        return iter(self._viewed(self._listing(self._defaults).members(self._defaults)))

    def __contains__(self, value: object) -> bool:
        try:
            return self._member_or_none(value) is not None
        except (InvalidInputError, TypeError):
            return False

    def __bool__(self) -> bool:
        return not self._listing(self._defaults).is_empty()

    def __len__(self) -> int:
        if (count := self.count()) > sys.maxsize:
            raise LimitError(f"len() is limited to {sys.maxsize}; use .count() for this set")
        return count

    @overload
    def __getitem__(self, k: SupportsIndex) -> Member: ...
    @overload
    def __getitem__(self, k: slice) -> list[Member]: ...
    def __getitem__(self, k: SupportsIndex | slice) -> Member | list[Member]:
        listing = self._listing(self._defaults)
        ranks = range(listing.count(self._defaults))
        if isinstance(k, slice):
            if ranks[k][_MOST_IN_SLICE:]:
                raise LimitError(f"a slice is limited to {_MOST_IN_SLICE} members; iterate instead")
            return list(self._viewed(listing.member_at(rank, self._defaults) for rank in ranks[k]))
        if not -ranks.stop <= (position := _core.read_integer(k, "an index")) < ranks.stop:
            raise IndexError("set index out of range")
        (member,) = self._viewed([listing.member_at(ranks[position], self._defaults)])
        return member

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, LazySet):
            return NotImplemented
        return type(self) is type(other) and self._parameters == other._parameters

    def __hash__(self) -> int:
        return hash(tuple(self._parameters.values()))

    def __repr__(self) -> str:
        shown = [
            repr(value) if name in self._positional else f"{name}={value!r}"
            for name, value in self._parameters.items()
            if name in self._positional or not (value is False or value in (None, ()))
        ]
        return f"{type(self).__name__}({', '.join(shown)})"
