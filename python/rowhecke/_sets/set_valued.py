"""Set-valued tableaux of one shape."""

from typing import Any, SupportsIndex

from .. import _core
from .._base.types import ShapeLike
from .._core import Listing, Options, read_integer
from .base import LazySet, flag


class SetValuedTableaux(LazySet[_core._SetValuedTableau]):
    """The set-valued tableaux of a shape, ordered by their `rows`.

    Parameters
    ----------
    shape
        A partition. The text "21" is the shape (2, 1) here, not a permutation.
    max_entry
        The largest entry $m$ that a cell may hold.
    reverse
        If true, the members are reverse set-valued. They are ordered as their images when each $x$
        is replaced by $m + 1 - x$.
    semistandard
        If true, each cell must have one entry.
    standard
        If true, each of $1, …, m$ must occur once, as in the $Q$ of a word without labels.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Examples
    --------
    >>> [Q.rows for Q in rh.SetValuedTableaux([1], 2)]
    [(((1,),),), (((1, 2),),), (((2,),),)]
    >>> [Q.rows for Q in rh.SetValuedTableaux([2], 3, standard=True)]
    [(((1,), (2, 3)),), (((1, 2), (3,)),)]
    """

    __module__ = "rowhecke"
    __slots__ = ("_max_entry", "_reverse", "_semistandard", "_shape", "_standard")
    _sort_of_members = "tableaux"
    _positional, _keywords = ("shape", "max_entry"), ("reverse", "semistandard", "standard")

    def __init__(
        self,
        shape: ShapeLike,
        max_entry: SupportsIndex,
        *,
        reverse: bool = False,
        semistandard: bool = False,
        standard: bool = False,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> None:
        self._shape = _core.read_partition(shape)
        self._max_entry = read_integer(max_entry, "max_entry", 0)
        self._reverse = flag(reverse, "reverse")
        self._semistandard = flag(semistandard, "semistandard")
        self._standard = flag(standard, "standard")
        super().__init__(threads, progress, memory_limit)

    def _build(self, options: Options) -> Listing:
        return Listing.set_valued(
            self._shape, self._max_entry, self._reverse, self._semistandard, self._standard
        )

    def _as_member(self, value: Any) -> _core._SetValuedTableau | None:
        member = _core.ReverseSetValuedTableau if self._reverse else _core.SetValuedTableau
        if isinstance(value, _core._Value) and not isinstance(value, member):
            return None
        tableau = member(value)
        is_member = (
            tableau.shape == self._shape
            and all(cell[-1] <= self._max_entry for row in tableau.rows for cell in row)
            and (not self._semistandard or tableau.is_semistandard())
            and (not self._standard or self._has_each_entry_once(tableau))
        )
        return tableau if is_member else None

    def _has_each_entry_once(self, tableau: _core._SetValuedTableau) -> bool:
        entries = [entry for row in tableau.rows for cell in row for entry in cell]
        return len(entries) == len(set(entries)) == self._max_entry
