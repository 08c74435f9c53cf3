"""Bumpless pipe dreams, by filtering all alternating sign matrices. Each is a tuple of rows,
in which a marked cell has -2."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import product
from math import inf
from typing import Any

from .._errors import InvalidInputError
from ._input import integer, permutation, without_fixed_end
from ._monoid import length
from ._pipe_dreams import Crosses, PipeDream, pipe_dream_permutation
from ._tableaux import Cell, Numbers, Rows, Word


def _sign(entry: int) -> int:
    return -1 if entry == -2 else entry


def _alternates(line: Sequence[int]) -> bool:
    signs = [_sign(entry) for entry in line if entry]
    return signs == [1, -1] * (len(signs) // 2) + [1]


def BumplessPipeDream(matrix: Iterable[Iterable[int]]) -> Rows:
    """The matrix, checked, and without its trailing fixed points.

    Returns
    -------
    The rows of the matrix.

    Examples
    --------
    >>> oracle.BumplessPipeDream([[0, 1, 0], [1, 0, 0], [0, 0, 1]])
    ((0, 1), (1, 0))
    """
    rows = [tuple(integer(entry, "an entry") for entry in row) for row in matrix]
    if any(len(row) != len(rows) for row in rows):
        raise InvalidInputError("the matrix is not square")
    if not all(map(_alternates, [*rows, *zip(*rows, strict=True)])):
        raise InvalidInputError("the matrix is not an alternating sign matrix")
    while rows and rows[-1][-1] == 1:
        rows = [row[:-1] for row in rows[:-1]]
    return tuple(rows)


@cache
def _alternating_sign_matrices(n: int) -> list[Rows]:
    rows = [row for row in product((-1, 0, 1), repeat=n) if _alternates(row)]
    tops: list[Rows] = [()]
    for _ in range(n):
        longer = ((*top, row) for top in tops for row in rows)
        tops = [top for top in longer if all(sum(c) in (0, 1) for c in zip(*top, strict=True))]
    return list(map(BumplessPipeDream, tops))


def _pipes_through(rows: Rows, i: int, j: int) -> tuple[int, int]:
    """Whether a cell with 0 has a horizontal pipe, and whether a vertical one."""
    return sum(map(_sign, rows[i - 1][:j])), sum(_sign(row[j - 1]) for row in rows[:i])


def blanks(matrix: Iterable[Iterable[int]]) -> list[Cell]:
    """The cells without a pipe.

    Returns
    -------
    The cells `(row, column)`.

    Examples
    --------
    >>> oracle.blanks([[0, 1, 0], [1, -1, 1], [0, 1, 0]])
    [(1, 1)]
    """
    rows = BumplessPipeDream(matrix)
    places = range(1, len(rows) + 1)
    zeros = [(i, j) for i in places for j in places if rows[i - 1][j - 1] == 0]
    return [(i, j) for i, j in zeros if _pipes_through(rows, i, j) == (0, 0)]


def bumpless_permutation(matrix: Iterable[Iterable[int]]) -> Word:
    """The pipes in the order in which they leave, from the top. No two cross twice.

    Returns
    -------
    The permutation, in one-line notation.

    Examples
    --------
    >>> oracle.bumpless_permutation([[0, 1, 0], [1, -1, 1], [0, 1, 0]])
    (1, 3, 2)
    """
    rows = BumplessPipeDream(matrix)
    places = range(1, len(rows) + 1)
    # The pipe that is going up each column, or 0.
    rising = {j: j for j in places}
    crossed, leaving = set(), []
    for i in reversed(places):
        pipe = 0
        for j in places:
            both = frozenset([pipe, rising[j]])
            if rows[i - 1][j - 1] or both in crossed:
                pipe, rising[j] = rising[j], pipe
            elif pipe and rising[j]:
                crossed.add(both)
        leaving.append(pipe)
    return without_fixed_end(reversed(leaving))


def _markings(rows: Rows) -> Iterable[Rows]:
    choices = [[(-1, -2) if entry == -1 else (entry,) for entry in row] for row in rows]
    return product(*(product(*row) for row in choices))


def _heavy_cells(matrix: Iterable[Iterable[int]]) -> list[Cell]:
    rows = BumplessPipeDream(matrix)
    marks = [(i, j) for i, row in enumerate(rows, 1) for j, x in enumerate(row, 1) if x == -2]
    return blanks(rows) + marks


def BumplessPipeDreams(w: Numbers, *, reduced: bool = False, marked: bool = False) -> list[Rows]:
    """The alternating sign matrices whose pipes make `w`.

    Parameters
    ----------
    marked
        If true, each matrix comes with every choice of marks.

    Returns
    -------
    The matrices, each without its trailing fixed points.

    Examples
    --------
    >>> oracle.BumplessPipeDreams("21")
    [((0, 1), (1, 0))]
    """
    w = permutation(w)
    found = (A for A in _alternating_sign_matrices(len(w)) if bumpless_permutation(A) == w)
    members = (B for A in found for B in (_markings(A) if marked else [A]))
    return sorted(A for A in members if not reduced or len(_heavy_cells(A)) == length(w))


def _elbow(row: list[int], c: float) -> int:
    """The column of the last 1 strictly left of column c, or 0."""
    return max((j for j, entry in enumerate(row, 1) if entry == 1 and j < c), default=0)


def _hook(row: list[int], c: int) -> Any:
    """The column of the first -1 from column c on, or infinity."""
    return min((j for j, entry in enumerate(row, 1) if entry < 0 and j >= c), default=inf)


def pipe_dream(matrix: Iterable[Iterable[int]]) -> Crosses:
    """Huang, Shimozono and Yu's bijection, which takes away one blank or mark after another.

    Returns
    -------
    The crosses of the pipe dream.

    Examples
    --------
    >>> oracle.pipe_dream([[0, 1, 0], [1, -2, 1], [0, 1, 0]])
    ((1, 2), (2, 1))
    """
    A = [list(row) for row in BumplessPipeDream(matrix)]
    crosses = []
    while cells := _heavy_cells(A):
        r, c = max(cells)
        label = r
        A[r - 1][c - 1] = _sign(A[r - 1][c - 1])
        while c != inf:
            U, L = A[r - 1], A[r]
            z = _hook(L, c + 1)
            if not (U[c - 1] == -1 and _elbow(L, c + 1) > _elbow(U, c)):
                is_entered = z == inf or sum(map(_sign, U[: z - 1])) == 1
                rho = _elbow(U, z) if is_entered else z
                for j in range(c + 1, rho):
                    U[j - 1], L[j - 1] = 0, L[j - 1] + U[j - 1]
                for row, j, change in (U, c, 1), (L, rho, 1), (U, rho, -1), (L, c, -1):
                    row[j - 1] += change
            r, c = r + 1, z
        crosses.append((label, r - label))
    return PipeDream(crosses)


def gao_huang(matrix: Iterable[Iterable[int]]) -> Crosses:
    """Gao and Huang's bijection, which is for the reduced ones and works on columns.

    Returns
    -------
    The crosses of the pipe dream.

    Examples
    --------
    >>> oracle.gao_huang([[0, 1, 0], [1, -1, 1], [0, 1, 0]])
    ((1, 2),)
    """
    A = [list(row) for row in BumplessPipeDream(matrix)]
    if len(_heavy_cells(A)) != length(bumpless_permutation(A)):
        raise InvalidInputError("it is not reduced")
    crosses = []
    while cells := blanks(A):
        t = min(cells)[0]
        x, y = max(cell for cell in cells if cell[0] == t)
        while True:
            while (x, y + 1) in blanks(A):
                y += 1
            below = [i for i in range(x + 1, len(A) + 1) if A[i - 1][y] == -1]
            z = min(below) if below else max(i for i, row in enumerate(A, 1) if row[y - 1])
            for row in A[x : z - 1]:
                row[y - 1], row[y] = 0, row[y] + row[y - 1]
            for i, j, change in (x, y, 1), (z, y + 1, 1), (x, y + 1, -1), (z, y, -1):
                A[i - 1][j - 1] += change
            if not below:
                break
            x, y = z, y + 1
        crosses.append((t, y - t + 1))
    return PipeDream(crosses)


def bumpless(crosses: Iterable[Iterable[int]]) -> Rows:
    """The one marked bumpless pipe dream that the bijection takes to these crosses.

    Returns
    -------
    The rows of its matrix.

    Examples
    --------
    >>> oracle.bumpless([(1, 1)])
    ((0, 1), (1, 0))
    """
    wanted = PipeDream(crosses)
    members = BumplessPipeDreams(pipe_dream_permutation(wanted), marked=True)
    (matrix,) = (A for A in members if pipe_dream(A) == wanted)
    return matrix
