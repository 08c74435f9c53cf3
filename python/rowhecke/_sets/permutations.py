"""The symmetric group, whole or at one length."""

from typing import Any, SupportsIndex

from .. import _core
from .._core import Listing, Options, read_integer
from .base import LazySet


class Permutations(LazySet[_core.Permutation]):
    """The permutations of $1, …, n$ in lexicographic order, each padded to $n$ places.

    Parameters
    ----------
    n
        The number of places.
    length
        Keeps the permutations with so many inversions. By default all are members.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Examples
    --------
    >>> [w.one_line for w in rh.Permutations(3, length=1)]
    [(1, 3, 2), (2, 1, 3)]
    >>> rh.Permutations(20, length=95).count()
    62119523114983224
    """

    __module__ = "rowhecke"
    __slots__ = ("_length", "_n")
    _sort_of_members = "permutations"
    _positional, _keywords = ("n",), ("length",)

    def __init__(
        self,
        n: SupportsIndex,
        *,
        length: SupportsIndex | None = None,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> None:
        self._n = read_integer(n, "n", 0)
        self._length = None if length is None else read_integer(length, "length", 0)
        super().__init__(threads, progress, memory_limit)

    def _build(self, options: Options) -> Listing:
        return Listing.permutations(self._n, self._length)

    def _as_member(self, value: Any) -> _core.Permutation | None:
        w = _core.read_permutation(value)
        return w if w._degree <= self._n and self._length in (None, w.length()) else None
