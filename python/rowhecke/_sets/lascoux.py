"""The tableaux that a Lascoux polynomial times G_w counts."""

from typing import Any

from .. import _core
from .._base.types import CompositionLike, PermutationLike, TableauLike
from .._core import Listing, Options
from .._errors import InvalidInputError
from .base import LazySet, flag


class LascouxProductTableaux(LazySet[_core.IncreasingTableau]):
    """The increasing tableaux of Orelowitz and Yu's rule for `lascoux_times_stable(alpha, w)`.

    Each has at most `len(alpha)` rows. Its small entries are the tableau whose column $j$, from 0,
    holds $i + j$ for each $α_i > j$. The other entries, less `len(alpha) + max(alpha)`, have a row
    word for the inverse of `w`. The tableaux are ordered by their first column, then by their
    second, and so on.

    Parameters
    ----------
    alpha
        The composition $α$, whose trailing zeros count. The text "21" is the composition (2, 1)
        here, not a permutation.
    w
        The permutation of $G_w$.
    reduced
        If true, the row word of the other entries must be reduced.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Examples
    --------
    >>> [P.rows for P in rh.LascouxProductTableaux([1, 0], "21")]
    [((1, 4),), ((1,), (4,)), ((1, 4), (4,))]
    """

    __module__ = "rowhecke"
    __slots__ = ("_alpha", "_reduced", "_w")
    _sort_of_members = "tableaux"
    _positional, _keywords = ("alpha", "w"), ("reduced",)

    def __init__(
        self,
        alpha: CompositionLike,
        w: PermutationLike,
        *,
        reduced: bool = False,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> None:
        self._alpha = _core.read_numbers(alpha, "a composition", "part", 0)
        self._w = _core.read_permutation(w)
        self._reduced = flag(reduced, "reduced")
        super().__init__(threads, progress, memory_limit)

    def _build(self, options: Options) -> Listing:
        return Listing.lascoux_tableaux(self._alpha, self._w, self._reduced, options)

    def _composition(self, tableau: _core.IncreasingTableau) -> tuple[int, ...] | None:
        return _core.lascoux_composition(self._alpha, self._w, self._reduced, tableau)

    def _as_member(self, value: Any) -> _core.IncreasingTableau | None:
        if isinstance(value, _core._Value) and not isinstance(value, _core.IncreasingTableau):
            return None
        tableau = _core.IncreasingTableau(value)
        return None if self._composition(tableau) is None else tableau

    def composition(self, P: TableauLike) -> tuple[int, ...]:
        """The key of `lascoux_times_stable(alpha, w)` that a member adds to.

        In each column of the left key of `P`, replace the entries above `len(alpha)` with the
        largest numbers up to `len(alpha)` that the column lacks.

        Parameters
        ----------
        P
            A member of the set.

        Returns
        -------
        The weight of the key after those replacements.

        Raises
        ------
        InvalidInputError
            If `P` is not a member.

        Examples
        --------
        >>> tableaux = rh.LascouxProductTableaux([1, 0], "21")
        >>> [tableaux.composition(P) for P in tableaux]
        [(2,), (1, 1), (2, 1)]
        """
        found = self._composition(_core.IncreasingTableau(P))
        if found is None:
            raise InvalidInputError(f"{P!r:.200} is not in {self!r:.200}")
        return found
