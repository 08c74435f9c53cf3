"""The bounded pairs of the inverse, as pipe dreams."""

from collections.abc import Iterable
from typing import Any

from .. import _core
from .._base.types import PermutationLike
from .._core import Listing, Options, read_permutation
from .base import LazySet, flag, is_word_for
from .sequence import Member


class DreamSet(LazySet[Member]):
    """A set of pipe dreams of one permutation, ordinary or bumpless."""

    __slots__ = ("_reduced", "_w")

    def __init__(
        self,
        w: PermutationLike,
        *,
        reduced: bool = False,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> None:
        self._w = read_permutation(w)
        self._reduced = flag(reduced, "reduced")
        super().__init__(threads, progress, memory_limit)


class PipeDreams(DreamSet[_core.PipeDream]):
    """The pipe dreams of a permutation, whose weights add up to its Grothendieck polynomial.

    They are in the order of their pairs in `CompatiblePairs`. By default, `sample` draws each
    vexillary block of `w` through the paper's bijection, which reaches very large ones, and any
    other block by rank.

    Parameters
    ----------
    w
        The permutation.
    reduced
        If true, only the reduced ones are members. Their weights add up to the Schubert polynomial.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Examples
    --------
    >>> list(rh.PipeDreams("132"))
    [PipeDream([(1, 2)]), PipeDream([(2, 1)]), PipeDream([(1, 2), (2, 1)])]
    """

    __module__ = "rowhecke"
    __slots__ = ()
    _sort_of_members = "pipe dreams"
    _positional, _keywords = ("w",), ("reduced",)

    def _build(self, options: Options) -> Listing:
        return Listing.pipe_dreams(self._w, self._reduced)

    def _viewed(self, listed: Iterable[_core.CompatiblePair]) -> Iterable[_core.PipeDream]:
        return map(_core.CompatiblePair.pipe_dream, listed)

    def _way_to_sample(self, method: str | None, is_seeded: bool) -> str:
        return "rank" if method == "rank" else "fastest"

    def _as_member(self, value: Any) -> _core.CompatiblePair | None:
        pair = _core.PipeDream(value).pair()
        is_member = is_word_for(pair.word, self._w.inverse())
        return pair if is_member and (not self._reduced or pair.is_reduced()) else None
