"""The tableaux that a Lascoux polynomial times G_w counts."""

from typing import Any

from .. import _core
from .._base.types import Numbers, PermutationLike
from .._core import Listing, Options
from .._errors import InvalidInputError
from .base import LazySet, flag


class LascouxProductTableaux(LazySet[_core.IncreasingTableau]):
    """The increasing tableaux of Orelowitz and Yu's rule for `lascoux_times_stable(alpha, w)`.

    Each has at most `len(alpha)` rows. Its small entries are the tableau whose column j, from 0,
    holds i + j for each alpha_i > j. The others, less `len(alpha) + max(alpha)`, have a row word
    for the inverse of `w`, and `reduced` asks that this word is reduced. The tableaux are ordered
    by their first column, then by their second, and so on.
    As `alpha`, the text "21" is the composition (2, 1), and trailing zeros count.

    >>> [P.rows for P in rh.LascouxProductTableaux([1, 0], "21")]
    [((1, 4),), ((1,), (4,)), ((1, 4), (4,))]
    """

    __module__ = "rowhecke"
    __slots__ = ("_alpha", "_reduced", "_w")
    _sort_of_members = "tableaux"
    _positional, _keywords = ("alpha", "w"), ("reduced",)

    def __init__(
        self,
        alpha: Numbers,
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

    def composition(self, P: Any) -> tuple[int, ...]:
        """The key of `lascoux_times_stable(alpha, w)` that the member `P` adds to.

        In each column of the left key of `P`, replace the entries above `len(alpha)` with the
        largest numbers up to that which the column lacks. This is the weight of the result.

        >>> tableaux = rh.LascouxProductTableaux([1, 0], "21")
        >>> [tableaux.composition(P) for P in tableaux]
        [(2,), (1, 1), (2, 1)]
        """
        found = self._composition(_core.IncreasingTableau(P))
        if found is None:
            raise InvalidInputError(f"{P!r:.200} is not in {self!r:.200}")
        return found
