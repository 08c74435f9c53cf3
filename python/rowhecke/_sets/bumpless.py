"""The bumpless pipe dreams of a permutation."""

from typing import Any

from .. import _core
from .._base.types import PermutationLike
from .._core import Listing, Options, read_permutation
from .base import LazySet, flag


class BumplessPipeDreams(LazySet[_core.BumplessPipeDream]):
    """The bumpless pipe dreams of a permutation.

    They are in the order of Lascoux's transition, with the Rothe pipe dream first. If all are
    reduced, as they are for a vexillary `w`, `sample` can draw a pipe dream and take it back by Gao
    and Huang's bijection. That is `method="insertion"`. It is then the default if the block of `w`
    with the most inversions is vexillary.

    Parameters
    ----------
    w
        The permutation.
    reduced
        If true, only the reduced ones are members.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Examples
    --------
    >>> [b.blanks for b in rh.BumplessPipeDreams("132")]
    [((2, 2),), ((1, 1),)]
    """

    __module__ = "rowhecke"
    __slots__ = ("_reduced", "_w")
    _sort_of_members = "matrices"
    _positional, _keywords = ("w",), ("reduced",)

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

    def _build(self, options: Options) -> Listing:
        return Listing.bumpless(self._w, self._reduced)

    def _count(self, options: Options) -> int:
        if self._built is None:
            # A count needs no matrix, so it has no limit on the size.
            return _core.count_bumpless(self._w, self._reduced, options)
        return super()._count(options)

    def __bool__(self) -> bool:
        return True

    def _as_member(self, value: Any) -> _core.BumplessPipeDream | None:
        dream = _core.BumplessPipeDream(value)
        is_member = dream.permutation() == self._w and (not self._reduced or dream.is_reduced())
        return dream if is_member else None
