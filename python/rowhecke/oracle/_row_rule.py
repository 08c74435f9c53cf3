"""Φ and Ψ, case by case. They are defined on decreasing tableaux; others are negated first."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ._input import alpha_value, corner, number, strict_tableau
from ._tableaux import Cell, Rows, RowsLike, Word, frozen, negated


class Step(NamedTuple):
    """What Φ or Ψ did in one row, as a named tuple.

    Attributes
    ----------
    row, column
        The cell of the path in that row, counted from 1.
    case
        The name of the case that applied.
    letter
        The letter that Φ put into the row, or that Ψ ejected from it.
    alpha
        The $α$ of the step.
    tableau
        The rows after the step.

    Examples
    --------
    >>> oracle.trace_phi([[4, 2, 1], [2]], 3)[0].case
    'IR2'
    """

    row: int
    column: int
    case: str
    letter: int
    alpha: int
    tableau: Rows


def _is_ejectable(x: int, rows: Sequence[Sequence[int]]) -> bool:
    for row in rows:
        if x not in row:
            return False
        if x - 1 not in row:
            return True
        x -= 1
    return False


def _ejectable(rows: Sequence[Sequence[int]]) -> list[int]:
    return [x for x in rows[0] if _is_ejectable(x, rows)] if rows else []


def _path(rows: Rows, r: int) -> dict[int, int]:
    m = {r: rows[r - 1][-1]}
    for i in range(r - 1, 0, -1):
        m[i] = min(entry for entry in rows[i - 1] if entry > m[i + 1])
    return m


def _phi(rows: Rows, N: int) -> list[Step]:
    new = [*map(list, rows), []]
    steps = []
    for i, R in enumerate((*rows, ()), start=1):
        below = rows[i:]
        n1 = max((entry for entry in R if entry <= N), default=None)
        if n1 is None:
            new[i - 1].append(N)
            steps.append(Step(i, len(R) + 1, "T1", N, 1, frozen(new)))
            break
        column = R.index(n1) + 1
        new[i - 1][column - 1] = N
        n2 = R[column] if column < len(R) else None
        if n1 == N and N - 1 in R:
            case, following = "D", N - 1
        elif n1 < N and not _is_ejectable(n1, below):
            case, following = "DR", n1
        elif ys := [y for y in _ejectable(below) if n1 > y and (n2 is None or y > n2)]:
            case, following = "IR1", max(ys)
        elif n2 is not None:
            case, following = "IR2", n2
        else:
            steps.append(Step(i, column, "T2", N, 0, frozen(new)))
            break
        steps.append(
            Step(i, column, case, N, int(not _is_ejectable(following, below)), frozen(new))
        )
        N = following
    return steps


def _psi(rows: Rows, r: int, alpha: int) -> tuple[list[Step], Rows, int]:
    m = _path(rows, r)
    new = [list(row) for row in rows]
    if alpha == 1:
        new[r - 1].pop()
    steps = []
    for i in range(r - alpha, 0, -1):
        R = rows[i - 1]
        column, from_below = R.index(m[i]), m.get(i + 1)
        if m[i] - 1 in R:
            case = "D"
        elif alpha == 1 and from_below not in R:
            case, new[i - 1][column] = "DR", m[i + 1]
        elif xs := [
            x for x in _ejectable(new[i:]) if m[i] > x and (from_below is None or x > from_below)
        ]:
            case, new[i - 1][column], alpha = "IR", min(xs), 1
        else:
            case, alpha = "NR", 0
        steps.append(Step(i, column + 1, case, m[i], alpha, frozen(new)))
    return steps, frozen(new), m[1]


def _decreasing(P: Any, increasing: bool) -> tuple[Rows, int]:
    """The rows as a decreasing tableau, and the sign that made them so."""
    rows = strict_tableau(P, increasing)
    return (negated(rows), -1) if increasing else (rows, 1)


def _signed(steps: list[Step], sign: int) -> list[Step]:
    if sign == 1:
        return steps
    return [step._replace(letter=-step.letter, tableau=negated(step.tableau)) for step in steps]


def ejectable(P: RowsLike, *, increasing: bool = False) -> Word:
    """The values $x$ of the first row for which $x - 1$ is not in that row, or is ejectable below.

    Returns
    -------
    The ejectable values, in the order of the first row.

    Examples
    --------
    >>> oracle.ejectable([[7, 6, 3, 2], [5, 2, 1], [3, 1]])
    (6, 3, 2)
    """
    rows, sign = _decreasing(P, increasing)
    return tuple(sign * x for x in _ejectable(rows))


def bumping_path(
    P: RowsLike, cell: Iterable[int], *, increasing: bool = False
) -> tuple[tuple[Cell, int], ...]:
    """The cells and values of the bumping path, from the corner up.

    Returns
    -------
    A pair `(cell, value)` for each row.

    Examples
    --------
    >>> oracle.bumping_path([[5, 4, 2], [3, 2]], (2, 2))
    (((2, 2), 2), ((1, 2), 4))
    """
    rows, sign = _decreasing(P, increasing)
    path = _path(rows, corner(rows, cell)[0])
    return tuple(((i, rows[i - 1].index(m) + 1), sign * m) for i, m in path.items())


def trace_phi(P: RowsLike, letter: int, *, increasing: bool = False) -> list[Step]:
    """The steps of `phi`, one for each row.

    Returns
    -------
    The steps, from the first row down.

    Examples
    --------
    >>> [step.case for step in oracle.trace_phi([[4, 2, 1], [2]], 3)]
    ['IR2', 'T1']
    """
    rows, sign = _decreasing(P, increasing)
    return _signed(_phi(rows, sign * number(letter, "the letter")), sign)


def trace_psi(
    P: RowsLike, cell: Iterable[int], alpha: int, *, increasing: bool = False
) -> list[Step]:
    """The steps of `psi`, one for each row.

    Returns
    -------
    The steps, up to the first row.

    Examples
    --------
    >>> [step.case for step in oracle.trace_psi([[4, 3, 1], [2, 1]], (2, 2), 0)]
    ['NR', 'NR']
    """
    rows, sign = _decreasing(P, increasing)
    return _signed(_psi(rows, corner(rows, cell)[0], alpha_value(alpha))[0], sign)


def phi(P: RowsLike, letter: int, *, increasing: bool = False) -> tuple[Rows, Cell, int]:
    """The row rule Φ.

    Returns
    -------
    The rows, the cell where the insertion ended, and $α$, which is 1 if that cell is new.

    Examples
    --------
    >>> oracle.phi([[4, 2, 1], [2]], 3)
    (((4, 3, 1), (2, 1)), (2, 2), 1)
    """
    last = trace_phi(P, letter, increasing=increasing)[-1]
    return last.tableau, (last.row, last.column), last.alpha


def psi(
    P: RowsLike, cell: Iterable[int], alpha: int, *, increasing: bool = False
) -> tuple[Rows, int]:
    """The reverse row rule Ψ.

    Returns
    -------
    The rows, and the letter that came out.

    Examples
    --------
    >>> oracle.psi([[4, 3, 1], [2, 1]], (2, 2), 1)
    (((4, 2, 1), (2,)), 3)
    """
    rows, sign = _decreasing(P, increasing)
    _, new, letter = _psi(rows, corner(rows, cell)[0], alpha_value(alpha))
    return (negated(new) if increasing else new), sign * letter
