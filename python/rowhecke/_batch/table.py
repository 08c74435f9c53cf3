"""Expansions and counts for many permutations at once, for `rowhecke.batch`."""

from collections.abc import Iterable, Iterator
from typing import SupportsIndex, overload

from .. import _core
from .._algebra.expansion import Expansion
from .._base.threads import each_once
from .._base.types import Array, Convention, NumPyArray, PermutationLike
from .._base.value_methods import Stored
from .._sets.base import flag
from .._sets.permutations import Permutations
from .inputs import readable_permutations


class Table(Stored):
    """The expansions of many permutations, with a row for each and a column for each shape.

    `batch.stanley` and `batch.stable_grothendieck` return one. `table[k]` is the `Expansion` of
    permutation `k`.

    Examples
    --------
    >>> table = rh.batch.stanley(["2143", "321"])
    >>> len(table), table[0]
    (2, s[1,1] + s[2])
    """

    __module__ = "rowhecke.batch"
    __slots__ = ("_basis", "_beta", "_options", "_packed")
    _basis: _core.Basis
    _beta: int
    _options: _core.Options
    _packed: _core.Table

    def __init__(self) -> None:
        raise TypeError("a Table is made by rowhecke.batch.stanley or stable_grothendieck")

    @classmethod
    def _of(cls, packed: _core.Table, basis: str, beta: int, options: _core.Options) -> "Table":
        table = object.__new__(cls)
        table._packed, table._basis = packed, _core.Basis(basis)
        table._beta, table._options = beta, options
        return table

    def arrays(self) -> tuple[Array, Array, Array, NumPyArray]:
        """The table as a sparse matrix, in NumPy arrays.

        Returns
        -------
        `shapes`, `rows`, `columns` and `coefficients`. The first has the distinct shapes in
        lexicographic order, padded with zeros. `coefficients[i]` is that of `shapes[columns[i]]`
        for permutation number `rows[i]`. The coefficients are `int64` if all fit, and otherwise
        Python integers.

        Examples
        --------
        >>> [array.tolist() for array in rh.batch.stanley(["2143", "231"]).arrays()]
        [[[1, 1], [2, 0]], [0, 0, 1], [0, 1, 0], [1, 1, 1]]
        """
        shapes, rows, columns, coefficients = self._packed.arrays(self._options)
        return shapes, rows, columns, coefficients

    def _row(self, k: int) -> Expansion:
        return Expansion._of(self._basis, self._packed.row(k), self._beta)

    def __len__(self) -> int:
        return len(self._packed)

    def __iter__(self) -> Iterator[Expansion]:
        return map(self._row, each_once(range(len(self))))

    @overload
    def __getitem__(self, k: SupportsIndex) -> Expansion: ...
    @overload
    def __getitem__(self, k: slice) -> list[Expansion]: ...
    def __getitem__(self, k: SupportsIndex | slice) -> Expansion | list[Expansion]:
        count = len(self)
        if isinstance(k, slice):
            return list(map(self._row, range(count)[k]))
        if not -count <= (index := _core.read_integer(k, "an index")) < count:
            raise IndexError("table index out of range")
        return self._row(index % count)

    def __repr__(self) -> str:
        shapes, terms = self._packed.extent()
        return f"<Table of {len(self):,} expansions, with {terms:,} terms in {shapes:,} shapes>"


def _table(
    permutations: object, convention: Convention, basis: str, beta: int, options: _core.Options
) -> Table:
    packed = _core.Table(readable_permutations(permutations, options), convention, beta, options)
    return Table._of(packed, basis, beta, options)


def stanley(
    permutations: Iterable[PermutationLike],
    *,
    convention: Convention = "standard",
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Table:
    """`rowhecke.stanley` of each permutation.

    Parameters
    ----------
    permutations
        See `help(rowhecke.batch)`.
    convention, threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The expansions in Schur functions, in the order of the permutations.

    Examples
    --------
    >>> from itertools import permutations
    >>> rh.batch.stanley(permutations(range(1, 7)))
    <Table of 720 expansions, with 1,005 terms in 132 shapes>
    """
    return _table(
        permutations, convention, "schur", 0, _core.Options(threads, progress, memory_limit)
    )


def stable_grothendieck(
    permutations: Iterable[PermutationLike],
    *,
    beta: SupportsIndex = -1,
    convention: Convention = "standard",
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Table:
    """`rowhecke.stable_grothendieck` of each permutation.

    `beta` is -1 by default.

    Parameters
    ----------
    permutations
        See `help(rowhecke.batch)`.
    beta, convention, threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The expansions in the $G_λ$, in the order of the permutations.

    Examples
    --------
    >>> list(rh.batch.stable_grothendieck([[2, 1, 4, 3], [2, 1]], beta=2))
    [G[1,1] + G[2] + 2*G[2,1], G[1]]
    """
    beta, options = _core.read_integer(beta, "beta"), _core.Options(threads, progress, memory_limit)
    return _table(permutations, convention, "grothendieck", beta, options)


def pipe_dream_counts(
    permutations: Iterable[PermutationLike],
    *,
    reduced: bool = False,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> NumPyArray:
    """The number of pipe dreams of each permutation.

    Permutations that make up a good part of some $S_n$, up to $S_{11}$, share their work.

    Parameters
    ----------
    permutations
        See `help(rowhecke.batch)`.
    reduced
        If true, only the reduced pipe dreams are counted.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    A count for each permutation. The counts are `int64` if all fit, and otherwise Python integers.

    Examples
    --------
    >>> rh.batch.pipe_dream_counts(rh.Permutations(3)).tolist()
    [1, 3, 1, 1, 1, 1]
    """
    options = _core.Options(threads, progress, memory_limit)
    reduced = flag(reduced, "reduced")
    if isinstance(permutations, Permutations) and permutations._length is None:
        return _core.pipe_dream_counts_of_group(permutations._n, reduced, options)
    return _core.pipe_dream_counts(readable_permutations(permutations, options), reduced, options)
