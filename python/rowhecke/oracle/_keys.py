"""Keys, as the rows of reverse semistandard tableaux."""

from collections.abc import Callable, Iterable

from .._errors import InvalidInputError
from ._input import set_valued_tableau, strict_tableau
from ._tableaux import Rows, RowsLike, SetRows, Word, transpose


def _from_columns(columns: Iterable[Iterable[int]]) -> SetRows:
    return transpose([[(entry,) for entry in sorted(column, reverse=True)] for column in columns])


def _strictly_below(T: Word, S: Iterable[int]) -> list[int]:
    taken: list[int] = []
    for s in sorted(S, reverse=True):
        taken.append(max(t for t in T if t < s and t not in taken))
    return taken


def _weakly_above(T: Word, S: Iterable[int]) -> list[int]:
    taken: list[int] = []
    for s in sorted(S):
        taken.append(min(t for t in T if t >= s and t not in taken))
    return taken


def _nested(columns: Rows, take: Callable[[Word, Iterable[int]], list[int]]) -> list[int]:
    return list(columns[0]) if len(columns) == 1 else take(columns[0], _nested(columns[1:], take))


def left_key(T: RowsLike) -> SetRows:
    """The left key of an increasing or a reverse set-valued tableau.

    Rows of integers mean the first, and rows of tuples the second.

    Returns
    -------
    The rows of the key, with one entry in each cell.

    Examples
    --------
    >>> oracle.left_key([[1, 3], [2]])
    (((2,), (2,)), ((1,),))
    """
    if any(isinstance(cell, Iterable) for row in getattr(T, "rows", T) for cell in row):
        rows = set_valued_tableau(T, reverse=True)
        columns, take = transpose([[max(cell) for cell in row] for row in rows]), _weakly_above
    else:
        columns, take = transpose(strict_tableau(T, increasing=True)), _strictly_below
    return _from_columns(_nested(columns[: j + 1], take) for j in range(len(columns)))


def right_key(P: RowsLike) -> SetRows:
    """The right key of a decreasing tableau.

    Returns
    -------
    The rows of the key, with one entry in each cell.

    Examples
    --------
    >>> oracle.right_key([[3, 1], [2]])
    (((3,), (1,)), ((1,),))
    """
    columns = transpose(strict_tableau(P, increasing=False))
    key = []
    for j in range(len(columns)):
        members: set[int] = set()
        for m in (entry for column in columns[j:] for entry in reversed(column)):
            members -= set(sorted(member for member in members if member >= m)[:1])
            members.add(m)
        key.append(members)
    return _from_columns(key)


def entrywise_le(K: RowsLike, L: RowsLike) -> bool:
    """Whether each entry of the key `K` is at most that of the key `L` in the same cell.

    Parameters
    ----------
    K, L
        Keys of one shape, with one entry in each cell.

    Returns
    -------
    True if so in every cell.

    Examples
    --------
    >>> oracle.entrywise_le([[3, 3], [2]], [[4, 1], [1]])
    False
    """
    K = set_valued_tableau(K, reverse=True)
    L = set_valued_tableau(L, reverse=True)
    if [len(row) for row in K] != [len(row) for row in L]:
        raise InvalidInputError("the keys must have one shape")
    if any(len(cell) > 1 for row in (*K, *L) for cell in row):
        raise InvalidInputError("a key has one entry in each cell")
    return all(K[i][j][0] <= L[i][j][0] for i in range(len(K)) for j in range(len(K[i])))
