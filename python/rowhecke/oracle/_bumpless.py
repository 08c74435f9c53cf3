"""Bumpless pipe dreams, by filtering all alternating sign matrices. Each is a tuple of rows."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import product

from .._errors import InvalidInputError
from ._input import integer, permutation, without_fixed_end
from ._monoid import length
from ._pipe_dreams import Crosses, PipeDream, pipe_dream_permutation
from ._tableaux import Cell, Numbers, Rows, Word


def _alternates(line: Sequence[int]) -> bool:
    signs = [entry for entry in line if entry]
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
    return sum(rows[i - 1][:j]), sum(row[j - 1] for row in rows[:i])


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


def BumplessPipeDreams(w: Numbers, *, reduced: bool = False) -> list[Rows]:
    """The alternating sign matrices whose pipes make `w`.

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
    return sorted(A for A in found if not reduced or len(blanks(A)) == length(w))


def pipe_dream(matrix: Iterable[Iterable[int]]) -> Crosses:
    """Gao and Huang's bijection, which takes away one blank after another.

    Returns
    -------
    The crosses of the pipe dream.

    Examples
    --------
    >>> oracle.pipe_dream([[0, 1, 0], [1, -1, 1], [0, 1, 0]])
    ((1, 2),)
    """
    A = [list(row) for row in BumplessPipeDream(matrix)]
    if len(blanks(A)) != length(bumpless_permutation(A)):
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
    """The one reduced bumpless pipe dream that the bijection takes to these crosses.

    Returns
    -------
    The rows of its matrix.

    Examples
    --------
    >>> oracle.bumpless([(1, 1)])
    ((0, 1), (1, 0))
    """
    for matrix in BumplessPipeDreams(pipe_dream_permutation(crosses), reduced=True):
        if pipe_dream(matrix) == PipeDream(crosses):
            return matrix
    raise InvalidInputError("it is not reduced")
