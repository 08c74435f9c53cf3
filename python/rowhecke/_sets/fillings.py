"""The increasing tableaux of one shape, straight or skew."""

from typing import Any, SupportsIndex

from .. import _core
from .._base.types import ShapeLike
from .._core import Listing, Options, read_integer
from .base import LazySet


class IncreasingFillings(LazySet[Any]):
    """The increasing tableaux of a straight or skew shape, in sorted order.

    Parameters
    ----------
    shape
        The outer shape. The text "21" is the shape (2, 1) here, not a permutation.
    max_entry
        The largest entry that a cell may hold.
    inner
        The inner shape. With one, the members are `SkewIncreasingTableau`. By default there is
        none, and they are `IncreasingTableau`.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Examples
    --------
    >>> [P.rows for P in rh.IncreasingFillings([2, 1], 2)]
    [((1, 2), (2,))]
    >>> rh.IncreasingFillings([4, 3, 2], 4, inner=[2, 2]).count()
    84
    """

    __module__ = "rowhecke"
    __slots__ = ("_inner", "_max_entry", "_shape")
    _sort_of_members = "tableaux"
    _positional, _keywords = ("shape", "max_entry"), ("inner",)

    def __init__(
        self,
        shape: ShapeLike,
        max_entry: SupportsIndex,
        *,
        inner: ShapeLike = (),
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> None:
        self._shape, self._inner = _core.read_skew_shape(shape, inner)
        self._max_entry = read_integer(max_entry, "max_entry", 0)
        super().__init__(threads, progress, memory_limit)

    def _build(self, options: Options) -> Listing:
        return Listing.fillings(self._shape, self._inner, self._max_entry)

    def _is_quick_to_index(self) -> bool:
        # A rank takes determinants with a line for each column. A listing keeps a copy of the
        # second row for each cell.
        first_row, second_row, *_ = (*self._shape, 0, 0)
        return first_row < len(self._shape) or second_row > 1000

    def _as_member(self, value: Any) -> object:
        kind = _core.SkewIncreasingTableau if self._inner else _core.IncreasingTableau
        if isinstance(value, _core._Value) and not isinstance(value, kind):
            return None
        tableau = kind(value)
        shapes: tuple[tuple[int, ...], ...]
        if isinstance(tableau, _core.IncreasingTableau):
            shapes = tableau.shape, ()
        else:
            shapes = tableau.outer, tableau.inner
        has_shape = shapes == (self._shape, self._inner)
        return (
            tableau if has_shape and max(tableau.row_word(), default=0) <= self._max_entry else None
        )
