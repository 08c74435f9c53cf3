"""Inc_w and Dec_w."""

from typing import Any, TypeVar

from .. import _core
from .._base.types import PermutationLike, ShapeLike
from .._base.warn import doubt_shape
from .base import LazySet, flag, is_word_for

Tableau = TypeVar("Tableau", _core.IncreasingTableau, _core.DecreasingTableau)


class _Tableaux(LazySet[Tableau]):
    __slots__ = ("_reduced", "_shape", "_w")
    _sort_of_members = "tableaux"
    _positional, _keywords = ("w",), ("reduced", "shape")
    _member: type[Tableau]
    _increasing: bool

    def __init__(
        self,
        w: PermutationLike,
        *,
        reduced: bool = False,
        shape: ShapeLike | None = None,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> None:
        self._w = _core.read_permutation(w)
        self._reduced = reduced is not False and flag(reduced, "reduced")
        self._shape = None if shape is None else _core.read_partition(shape)
        doubt_shape(shape, self._w)
        LazySet.__init__(self, threads, progress, memory_limit)

    def _build(self, options: _core.Options) -> _core.Listing:
        return _core.Listing.tableaux(
            self._w, self._increasing, self._reduced, self._shape, options
        )

    def _as_member(self, value: Any) -> Tableau | None:
        if isinstance(value, _core._Value) and not isinstance(value, self._member):
            return None
        tableau = self._member(value)
        is_member = (
            self._shape in (None, tableau.shape)
            and is_word_for(tableau.row_word()[:: 1 if self._increasing else -1], self._w)
            and (not self._reduced or tableau.size == self._w.length())
        )
        return tableau if is_member else None

    def _count(self, options: _core.Options) -> int:
        if self._built is None:
            return _core.count_tableaux(self._w, self._reduced, self._shape, options)
        return super()._count(options)

    def __bool__(self) -> bool:
        # Every permutation has a reduced tableau.
        return self._shape is None or self.count() > 0

    def shape_counts(
        self,
        *,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> dict[tuple[int, ...], int]:
        """The number of members of each shape.

        Parameters
        ----------
        threads, progress, memory_limit
            See `help(rowhecke)`.

        Returns
        -------
        The counts by shape, for the shapes that occur.

        Examples
        --------
        >>> rh.IncreasingTableaux("2143").shape_counts()  # IncreasingTableaux
        {(1, 1): 1, (2,): 1, (2, 1): 1}

        >>> rh.DecreasingTableaux("31524").shape_counts()  # DecreasingTableaux
        {(2, 1, 1): 1, (2, 2): 1, (2, 2, 1): 1}
        """
        options = self._options(threads, progress, memory_limit)
        if self._shape is None:
            terms = _core.count_shapes(self._w, self._reduced, options)
            terms.check_fits_dict(options)
            return dict(terms.items())
        count = self._count(options)
        return {self._shape: count} if count else {}


class IncreasingTableaux(_Tableaux[_core.IncreasingTableau]):
    """$Inc_w$: the increasing tableaux whose row word has the Hecke product `w`.

    They are ordered by first row, then by the one-line notation of the permutation of the other
    rows, then in the same way by the other rows.

    Parameters
    ----------
    w
        The permutation.
    reduced
        If true, the row word must be reduced.
    shape
        Keeps the tableaux of this shape. By default all shapes occur. The text "21" is the shape
        (2, 1) here, not a permutation.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Examples
    --------
    >>> [P.rows for P in rh.IncreasingTableaux("2143")]
    [((1,), (3,)), ((1, 3),), ((1, 3), (3,))]
    """

    __module__ = "rowhecke"
    __slots__ = ()
    _member, _increasing = _core.IncreasingTableau, True


class DecreasingTableaux(_Tableaux[_core.DecreasingTableau]):
    """$Dec_w$: the decreasing tableaux whose reversed row word has the Hecke product `w`.

    They are ordered as the increasing tableaux that they become when each $x$ is replaced by
    $n - x$.

    Parameters
    ----------
    w
        The permutation.
    reduced
        If true, the row word must be reduced.
    shape
        Keeps the tableaux of this shape. By default all shapes occur. The text "21" is the shape
        (2, 1) here, not a permutation.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Examples
    --------
    >>> [P.rows for P in rh.DecreasingTableaux("2143")]
    [((3,), (1,)), ((3, 1),), ((3, 1), (1,))]
    """

    __module__ = "rowhecke"
    __slots__ = ()
    _member, _increasing = _core.DecreasingTableau, False
