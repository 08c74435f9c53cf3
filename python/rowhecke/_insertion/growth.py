"""Growth diagrams."""

from typing import Any, Literal

from .. import _core
from .._base.types import Numbers, WordLike
from .._base.value_methods import Shown
from .._errors import InvalidInputError


class GrowthDiagram(Shown):
    """The shapes of a growth diagram and its two tableaux, as `growth_diagram` returns them.

    Printing the diagram draws it.

    Examples
    --------
    >>> rh.growth_diagram("212")
    growth_diagram([2, 1, 2])
    """

    __module__ = "rowhecke"
    __slots__ = ("_rule", "_shapes", "_tableaux", "_word")

    def __init__(self, word: Numbers, rule: str | None, options: _core.Options) -> None:
        if rule not in (None, "hecke-row"):
            raise InvalidInputError(f"rule must be None or 'hecke-row', not {rule!r}")
        self._rule = rule
        self._word, self._shapes, self._tableaux = _core.growth(word, rule is not None, options)

    @property
    def shapes(self) -> tuple[tuple[tuple[int, ...], ...], ...]:
        """`shapes[j][k]` is the shape of $P$ for the letters up to $k$ among the first $j$.

        Examples
        --------
        >>> rh.growth_diagram("212").shapes[3]
        ((), (1,), (2, 1))
        """
        return self._shapes

    @property
    def P(self) -> _core.IncreasingTableau:
        """The insertion tableau, which grows along the last column of the diagram.

        Examples
        --------
        >>> rh.growth_diagram("212").P
        IncreasingTableau([[1, 2], [2]])
        """
        tableau: _core.IncreasingTableau = self._tableaux.P
        return tableau

    @property
    def Q(self) -> _core.SetValuedTableau:
        """The recording tableau of the positions 1, 2, ..., which grows along the top.

        Examples
        --------
        >>> rh.growth_diagram("212").Q
        SetValuedTableau([[[1], [3]], [[2]]])
        """
        tableau: _core.SetValuedTableau = self._tableaux.Q
        return tableau

    def __eq__(self, other: Any) -> bool:
        return isinstance(other, GrowthDiagram) and (self._word, self._rule) == (
            other._word,
            other._rule,
        )

    def __hash__(self) -> int:
        return hash((self._word, self._rule))

    def __repr__(self) -> str:
        return f"growth_diagram({list(self._word)}{f', rule={self._rule!r}' if self._rule else ''})"


def growth_diagram(
    word: WordLike,
    *,
    rule: Literal["hecke-row"] | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> GrowthDiagram:
    """The shapes from inserting a word from the left, for each prefix and each largest letter.

    Parameters
    ----------
    word
        The letters.
    rule
        By default Φ, as in the kind IR. "hecke-row" takes classical Hecke row insertion.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The diagram, which is drawn when it is printed.

    Examples
    --------
    >>> print(rh.growth_diagram("21"))
      ∅───1───11
    2 │ × │   │
      ∅───∅───1
    1 │   │ × │
      ∅───∅───∅
        1   2
    """
    return GrowthDiagram(word, rule, _core.Options(threads, progress, memory_limit))
