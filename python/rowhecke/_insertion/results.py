"""The named tuples that insertion returns, whose `repr` is that of plain tuples; and traces."""

from collections.abc import Iterable
from typing import Any, NamedTuple, Self

from .. import _core
from .._base.types import SageObject
from .._base.value_methods import Shown, Stored
from .._errors import InvalidInputError


class _Plain(Stored):
    __slots__ = ()

    def __repr__(self: Any) -> str:
        return tuple.__repr__(self)


class _Pair(NamedTuple):
    P: _core._StrictTableau
    Q: _core._SetValuedTableau


class _Insertion(NamedTuple):
    tableau: _core._StrictTableau
    cell: tuple[int, int]
    alpha: int


class _Ejection(NamedTuple):
    tableau: _core._StrictTableau
    letter: int


class _Step(NamedTuple):
    row: int
    column: int
    case: str
    letter: int
    alpha: int
    tableau: _core._StrictTableau


class TableauPair(_Plain, Shown, _Pair):
    """The named tuple `(P, Q)` that `rsk` and `hecke_rsk` return. Printing it draws both.

    Attributes
    ----------
    P
        The insertion tableau.
    Q
        The recording tableau, of the same shape.

    Examples
    --------
    >>> rh.rsk([2, 1]).P
    DecreasingTableau([[2], [1]])
    """

    __slots__ = ()

    def to_sage(self) -> list[SageObject]:
        """Both tableaux as objects of Sage.

        Returns
        -------
        The list `[P, Q]`, as Sage's `RSK` gives it.

        Examples
        --------
        >>> rh.hecke_rsk([2, 1]).to_sage()
        [[[1], [2]], [[(1,)], [(2,)]]]
        """
        return [self.P.to_sage(), self.Q.to_sage()]


class Insertion(_Plain, _Insertion):
    """The named tuple that `phi` and `hecke_insert` return.

    Attributes
    ----------
    tableau
        The tableau after the insertion.
    cell
        The corner `(row, column)` where the insertion ended, counted from 1.
    alpha
        1 if that cell is new, and 0 if the shape is as before.

    Examples
    --------
    >>> rh.phi([[4, 2]], 1).cell
    (1, 3)
    """

    __slots__ = ()


class Ejection(_Plain, _Ejection):
    """The named tuple that `psi` and `hecke_reverse_insert` return.

    Attributes
    ----------
    tableau
        The tableau after the letter has come out.
    letter
        The letter that came out.

    Examples
    --------
    >>> rh.psi([[4, 2, 1]], (1, 3), 1).letter
    1
    """

    __slots__ = ()


class Step(_Plain, _Step):
    """What Φ or Ψ did in one row, as a named tuple.

    Attributes
    ----------
    row, column
        The cell of the path in that row, counted from 1.
    case
        "D", "DR", "IR1", "IR2", "T1" or "T2" for Φ, and "D", "DR", "IR" or "NR" for Ψ.
    letter
        The letter that Φ put into the row, or that Ψ ejected from it.
    alpha
        For Ψ, the $α$ that is passed up. For Φ, the last step has the $α$ of the result, and an
        earlier step the one that Ψ would bring back up into the row.
    tableau
        The tableau after the step.

    Examples
    --------
    >>> rh.trace_phi([[4, 2, 1], [2]], 3)[0].case
    'IR2'
    """

    __slots__ = ()


class Trace(Shown, tuple[Step, ...]):
    """The tuple of steps that `trace_phi` and `trace_psi` return. Printing it draws them.

    Each item is a `Step`.

    Examples
    --------
    >>> len(rh.trace_phi([[4, 2, 1], [2]], 3))
    2
    """

    _start: _core._StrictTableau
    #: `(letter,)` for Φ, and `(cell, alpha)` for Ψ.
    _arguments: tuple[Any, ...]

    def __new__(
        cls, steps: Iterable[Step], start: _core._StrictTableau, arguments: tuple[Any, ...]
    ) -> Self:
        trace = super().__new__(cls, steps)
        trace._start, trace._arguments = start, arguments
        return trace

    def __repr__(self) -> str:
        name = "trace_phi" if len(self._arguments) == 1 else "trace_psi"
        return f"{name}{(self._start, *self._arguments)}"


class SlideStep(NamedTuple):
    """A slide just after one entry has swapped with the holes next to it, as a named tuple.

    Attributes
    ----------
    entry
        The entry that has moved.
    holes
        The cells of the holes after the step.
    rows
        The rows after the step, with None in the holes and in the inner cells.

    Examples
    --------
    >>> rh.SkewIncreasingTableau([[None, 1]]).trace_slide([(1, 1)])[0].holes
    ((1, 2),)
    """

    entry: int
    holes: tuple[tuple[int, int], ...]
    rows: tuple[tuple[int | None, ...], ...]


class SlideTrace(Shown, tuple[SlideStep, ...]):
    """The tuple of steps that `trace_slide` returns. Printing it draws them.

    Each item is a `SlideStep`.

    Examples
    --------
    >>> len(rh.SkewIncreasingTableau([[None, 1, 2]]).trace_slide([(1, 1)]))
    2
    """

    _start: _core.SkewIncreasingTableau
    _corners: tuple[tuple[int, int], ...]

    def __new__(
        cls,
        steps: Iterable[tuple[Any, ...]],
        start: _core.SkewIncreasingTableau,
        corners: tuple[tuple[int, int], ...],
    ) -> Self:
        trace = super().__new__(cls, map(SlideStep._make, steps))
        trace._start = start
        trace._corners = corners
        return trace

    def __repr__(self) -> str:
        return f"{self._start!r}.trace_slide({list(self._corners)})"


def kind_of(pair: TableauPair) -> str:
    """The name of the bijection whose target holds the pair."""
    first = "I" if isinstance(pair.P, _core.IncreasingTableau) else "D"
    return first + ("S" if isinstance(pair.Q, _core.SetValuedTableau) else "R")


def pair_of_kind(P: Any, Q: Any, kind: str) -> TableauPair:
    """Checked tableaux from plain rows."""
    if kind not in ("DS", "IR", "IS", "DR"):
        raise InvalidInputError(f"kind must be 'DS', 'IR', 'IS' or 'DR', not {kind!r}")
    strict = _core.IncreasingTableau if kind[0] == "I" else _core.DecreasingTableau
    recording = _core.SetValuedTableau if kind[1] == "S" else _core.ReverseSetValuedTableau
    pair = TableauPair(strict(P), recording(Q))
    if pair.P.shape != pair.Q.shape:
        raise InvalidInputError("P and Q have different shapes")
    return pair
