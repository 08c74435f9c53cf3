"""What every set can do, and its draws."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, ClassVar, Literal, SupportsIndex

from .. import _core
from .._base.json import write_integer
from .._base.seeds import draws_key, new_seed, random_key
from .._base.types import SetMember
from .._errors import InvalidInputError, LimitError, is_number_too_large
from .sequence import LazySequence, Member, Sort

_MOST_DRAWS = 2**127
#: In most sets, listing this many members takes less time than counting the set.
_MOST_WITHOUT_COUNTING = 100


def flag(value: object, name: str) -> bool:
    if value not in (True, False):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def is_word_for(word: tuple[int, ...], w: _core.Permutation) -> bool:
    # A letter beyond w could be too large to multiply out.
    return max(word, default=-1) < w._degree and _core.hecke_product(word) == w


class LazySet(LazySequence[Member]):
    """A finite set in a fixed order, on which no work is done until it is used.

    Every set has these methods, as well as iteration, `in`, `len`, `s[k]` and slices. The
    `threads`, `progress` and `memory_limit` that its constructor was given are the defaults of its
    methods.

    Examples
    --------
    >>> words = rh.ReducedWords("4321")
    >>> len(words), words[0], (1, 2, 1) in words
    (16, (1, 2, 1, 3, 2, 1), False)
    """

    __slots__ = ("_built", "_size")
    _sort_of_members: ClassVar[Sort]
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
    def _sort(self) -> Sort:
        return self._sort_of_members

    @property
    def _parameters(self) -> dict[str, Any]:
        return {name: getattr(self, f"_{name}") for name in self._positional + self._keywords}

    def _listing(self, options: _core.Options) -> _core.Listing:
        if self._built is None:
            self._built = self._build(options)
        return self._built

    def _count(self, options: _core.Options) -> int:
        return self._listing(options).count(options)

    def _size_with(self, options: _core.Options) -> int:
        if self._size is None:
            self._size = self._count(options)
        return self._size

    def _members(self, ranks: range, options: _core.Options) -> Iterable[Member]:
        listing = self._listing(options)
        if ranks.step == 1 and len(ranks) > 1:
            return self._viewed(islice(listing.members(ranks.start, options), len(ranks)))
        return self._viewed(listing.member_at(rank, options) for rank in ranks)

    def index(
        self,
        value: SetMember,
        *,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> int:
        """The rank of a member.

        Parameters
        ----------
        value
            A member, or the plain data that stands for it.
        threads, progress, memory_limit
            See `help(rowhecke)`.

        Returns
        -------
        The number of members before `value`.

        Raises
        ------
        InvalidInputError
            If `value` is not a member.

        Examples
        --------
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
        """A list of random members, which are independent and each exactly uniform.

        Parameters
        ----------
        k
            The number of members to draw, with replacement.
        seed
            Any integer; the same seed gives the same members. By default each call draws afresh.
        method
            "rank" draws positions in the listing. "insertion" draws $P$ and $Q$ and undoes the
            bijection; it is for Hecke words, reduced words, pipe dreams, reduced or marked
            bumpless pipe dreams, and pairs that are not bounded. By default the set chooses, and
            without a seed it takes the faster way.
        threads, progress, memory_limit
            See `help(rowhecke)`.

        Returns
        -------
        The members, in the order in which they were drawn.

        Raises
        ------
        InvalidInputError
            If the set is empty, or the `method` is not for this set.

        Examples
        --------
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

    def draws(
        self,
        k: SupportsIndex,
        *,
        seed: SupportsIndex | None = None,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> "Draws[Member]":
        """Random members that are made only as they are read.

        The draws are independent, and each is exactly uniform. Draw $j$ depends only on the set,
        the `seed` and $j$, so any worker can make its own part. The draws are not those of
        `sample`.

        Parameters
        ----------
        k
            The number of draws.
        seed
            Any integer. By default one is chosen, and kept as `.seed` of the result.
        threads, progress, memory_limit
            See `help(rowhecke)`.

        Returns
        -------
        A lazy sequence of `k` members.

        Examples
        --------
        >>> draws = rh.Words(5, 4).draws(10**12, seed=1)
        >>> draws[:2], next(draws.chunks(2)).tolist()
        ([(2, 4, 3, 3), (1, 2, 2, 1)], [[2, 4, 3, 3], [1, 2, 2, 1]])
        """
        draws = Draws(self, k, new_seed() if seed is None else seed)
        draws._defaults = self._options(threads, progress, memory_limit)
        if draws.count() and not self:
            raise InvalidInputError(f"cannot draw from {self!r:.200}, which is empty")
        return draws

    def __iter__(self) -> Iterator[Member]:
        return iter(self._viewed(self._listing(self._defaults).members(0, self._defaults)))

    def _first_few(self, count: int) -> Iterator[Member] | None:
        if self._size is not None or count > _MOST_WITHOUT_COUNTING or self._is_quick_to_index():
            return None
        return islice(self, count)

    def _is_quick_to_index(self) -> bool:
        """Whether finding a member by its rank can be far quicker than listing those before it."""
        return False

    def __contains__(self, value: object) -> bool:
        try:
            return self._member_or_none(value) is not None
        except (InvalidInputError, TypeError):
            return False

    def __bool__(self) -> bool:
        return not self._listing(self._defaults).is_empty()

    def __repr__(self) -> str:
        shown = [
            repr(value) if name in self._positional else f"{name}={value!r}"
            for name, value in self._parameters.items()
            if name in self._positional or not (value is False or value in (None, ()))
        ]
        return f"{type(self).__name__}({', '.join(shown)})"


class Draws(LazySequence[Member]):
    """Independent uniform members of a set, as its method `draws` returns them.

    The draws have `len`, indexing, slices and iteration. They are stored as their set, their number
    and their seed.

    Examples
    --------
    >>> draws = rh.Permutations(4).draws(1000, seed=5)
    >>> draws, draws[999] == list(draws)[-1]
    (Permutations(4).draws(1000, seed=5), True)
    """

    __slots__ = ("_count", "_random_key", "_seed", "_set")

    def __init__(self, members: LazySet[Member], k: SupportsIndex, seed: SupportsIndex) -> None:
        self._set = members
        self._count = _core.read_integer(k, "k")
        self._seed = _core.read_integer(seed, "seed")
        if self._count < 0:
            raise InvalidInputError("k must not be negative")
        if self._count >= _MOST_DRAWS:
            raise LimitError("the number of draws must be below the fixed limit of 2**127")
        self._random_key = draws_key(self._seed)
        self._defaults = members._defaults

    @property
    def seed(self) -> int:
        """The seed that was given or chosen, with which the same draws can be made again.

        Examples
        --------
        >>> draws = rh.Words(9, 9).draws(3)
        >>> list(draws) == list(rh.Words(9, 9).draws(3, seed=draws.seed))
        True
        """
        return self._seed

    @property
    def _sort(self) -> Sort:
        return self._set._sort

    @property
    def _parameters(self) -> dict[str, Any]:
        return {"set": self._set, "k": self._count, "seed": self._seed}

    @property
    def _key(self) -> bytes:
        return self._random_key

    def _listing(self, options: _core.Options) -> _core.Listing:
        return self._set._listing(options)

    def _size_with(self, options: _core.Options) -> int:
        return self._count

    def _members(self, ranks: range, options: _core.Options) -> Iterable[Member]:
        if ranks.step == 1:
            return self._drawn(ranks.start, ranks.stop, len(ranks), options)
        return (self._member_at(rank, options) for rank in ranks)

    def _drawn(
        self, start: int, stop: int, together: int, options: _core.Options
    ) -> Iterable[Member]:
        """The draws from `start` up to `stop`, of which the first so many are made `together`."""
        listed = self._listing(options).draws(self._key, start, stop, together, options)
        return self._set._viewed(listed)

    def __iter__(self) -> Iterator[Member]:
        return iter(self._drawn(0, self._count, 1, self._defaults))

    def __bool__(self) -> bool:
        return self._count > 0

    def __repr__(self) -> str:
        return f"{self._set!r}.draws({self._count}, seed={write_integer(self._seed)})"
