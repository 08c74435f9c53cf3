"""The named tuples that insertion returns, whose `repr` is that of plain tuples; and traces."""

from collections.abc import Iterable
from typing import Any, NamedTuple, Self

from .. import _core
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
    """The insertion tableau `P` and the recording tableau `Q`."""

    __slots__ = ()

    def to_sage(self) -> list[Any]:
        """Both tableaux as Sage objects, in a list as Sage's `RSK` gives them.

        >>> rh.hecke_rsk([2, 1]).to_sage()
        [[[1], [2]], [[(1,)], [(2,)]]]
        """
        return [self.P.to_sage(), self.Q.to_sage()]


class Insertion(_Plain, _Insertion):
    """The new `tableau`, the `cell` where insertion ended, and `alpha`: 1 if that cell is new."""

    __slots__ = ()


class Ejection(_Plain, _Ejection):
    """The new `tableau`, and the `letter` that came out."""

    __slots__ = ()


class Step(_Plain, _Step):
    """What Φ or Ψ did in one row."""

    __slots__ = ()


class Trace(Shown, tuple[Step, ...]):
    """The steps of Φ or Ψ."""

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
    """A slide just after one entry has swapped with the holes next to it."""

    entry: int
    holes: tuple[tuple[int, int], ...]
    #: These have None in the holes and in the inner cells.
    rows: tuple[tuple[int | None, ...], ...]


class SlideTrace(Shown, tuple[SlideStep, ...]):
    """The steps of a slide of K-jeu de taquin."""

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
