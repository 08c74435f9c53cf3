"""CP_w."""

from itertools import islice
from typing import Any, SupportsIndex

from .. import _core
from .._base.types import PermutationLike
from .._core import Listing, Options, read_integer, read_permutation
from .._inputs.foreign import items
from .base import LazySet, flag, is_word_for


class CompatiblePairs(LazySet[_core.CompatiblePair]):
    """$CP_w$: the compatible pairs whose word has the Hecke product `w`.

    Pairs are ordered lexicographically by the letters under the largest label, then the next, and
    so on.

    Parameters
    ----------
    w
        The permutation.
    max_label
        The largest label that may occur. It may be left out only if the pairs are `bounded`.
    reduced
        If true, the word must be reduced.
    bounded
        If true, every letter must be at least its label.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Examples
    --------
    >>> [tuple(pair) for pair in rh.CompatiblePairs("21", 2)]
    [((1,), (1,)), ((1,), (2,)), ((1, 1), (2, 1))]
    """

    __module__ = "rowhecke"
    __slots__ = ("_bounded", "_max_label", "_reduced", "_w")
    _sort_of_members = "pairs"
    _positional, _keywords = ("w", "max_label"), ("reduced", "bounded")

    def __init__(
        self,
        w: PermutationLike,
        max_label: SupportsIndex | None = None,
        *,
        reduced: bool = False,
        bounded: bool = False,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> None:
        self._w = read_permutation(w)
        self._max_label = None if max_label is None else read_integer(max_label, "max_label", 0)
        self._reduced, self._bounded = flag(reduced, "reduced"), flag(bounded, "bounded")
        super().__init__(threads, progress, memory_limit)
        # This is quick, and refuses an infinite set now rather than at its first use.
        self._listing(self._defaults)

    def _build(self, options: Options) -> Listing:
        return Listing.pairs(self._w, self._max_label, self._reduced, self._bounded)

    def _as_member(self, value: Any) -> _core.CompatiblePair | None:
        if isinstance(value, str):
            pair = _core.read_pair(value, None)
        elif len(parts := list(islice(items(value, "a pair") or (), 3))) == 2:
            pair = _core.CompatiblePair(*parts)
        else:
            return None
        is_member = (
            is_word_for(pair.word, self._w)
            and (self._max_label is None or max(pair.labels, default=0) <= self._max_label)
            and (not self._reduced or pair.is_reduced())
            and (not self._bounded or pair.is_bounded())
        )
        return pair if is_member else None
