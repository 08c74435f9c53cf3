"""The bumpless pipe dreams of a permutation."""

from collections.abc import Iterable
from typing import Any

from .. import _core
from .._base.types import PermutationLike
from .._core import Listing, Options
from .base import flag
from .pipe_dreams import DreamSet, PipeDreams


class BumplessPipeDreams(DreamSet[_core.BumplessPipeDream]):
    """The bumpless pipe dreams of a permutation.

    They are in the order of Lascoux's transition, with the Rothe pipe dream first. If all are
    reduced, as they are for a vexillary `w`, `sample` can draw a pipe dream and take it back by Gao
    and Huang's bijection. That is `method="insertion"`. It is then the default if the block of `w`
    with the most inversions is vexillary.

    The marked ones are the `bumpless()` of the members of `PipeDreams(w)`, in that order, and are
    counted and sampled as those are. Their weights add up to the Grothendieck polynomial.

    Parameters
    ----------
    w
        The permutation.
    reduced
        If true, only the reduced ones are members. Those have no marks.
    marked
        If true, each matrix is a member with every choice of marks.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Examples
    --------
    >>> [b.blanks for b in rh.BumplessPipeDreams("132")]
    [((2, 2),), ((1, 1),)]
    >>> [b.marks for b in rh.BumplessPipeDreams("132", marked=True)]
    [(), (), ((2, 2),)]
    """

    __module__ = "rowhecke"
    __slots__ = ("_marked",)
    _sort_of_members = "matrices"
    _positional, _keywords = ("w",), ("reduced", "marked")

    def __init__(
        self,
        w: PermutationLike,
        *,
        reduced: bool = False,
        marked: bool = False,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> None:
        super().__init__(
            w, reduced=reduced, threads=threads, progress=progress, memory_limit=memory_limit
        )
        self._marked = flag(marked, "marked")

    def _build(self, options: Options) -> Listing:
        if self._marked:
            return Listing.marked_bumpless(self._w, self._reduced)
        return Listing.bumpless(self._w, self._reduced)

    def _viewed(self, listed: Iterable[Any]) -> Iterable[_core.BumplessPipeDream]:
        if self._marked:
            return map(_core.PipeDream.bumpless, map(_core.CompatiblePair.pipe_dream, listed))
        return listed

    def _way_to_sample(self, method: str | None, is_seeded: bool) -> str:
        if self._marked:
            return PipeDreams(self._w)._way_to_sample(method, is_seeded)
        return super()._way_to_sample(method, is_seeded)

    def _count(self, options: Options) -> int:
        if self._built is not None:
            return super()._count(options)
        # A count needs no matrix, so it has no limit on the size.
        if self._marked:
            return Listing.pipe_dreams(self._w, self._reduced).count(options)
        return _core.count_bumpless(self._w, self._reduced, options)

    def __bool__(self) -> bool:
        return True

    def _as_member(self, value: Any) -> object:
        dream = _core.BumplessPipeDream(value)
        if dream.permutation() != self._w or (self._reduced and not dream.is_reduced()):
            return None
        if self._marked:
            return dream.pipe_dream().pair()
        return None if dream.marks else dream
