"""K-Knuth equivalence of words and tableaux, and all its classes on a few letters."""

from collections.abc import Iterator
from itertools import chain, islice
from typing import Any, SupportsIndex, overload

from .. import _core
from .._base.threads import each_once
from .._base.types import NumPyArray, SkewTableauLike, WordLike
from .._base.value_methods import Stored
from .._inputs import foreign


def _word_of(value: Any) -> Any:
    """A word as it is, or the row word of an increasing tableau."""
    if isinstance(value, _core.IncreasingTableau | _core.SkewIncreasingTableau):
        return value.row_word()
    if isinstance(value, _core._StrictTableau | _core._SetValuedTableau):
        raise TypeError(
            f"K-Knuth equivalence is of increasing tableaux, not {type(value).__name__}"
        )
    if isinstance(value, str):
        is_tableau = any(mark in value for mark in ("/", "[[", "((", "Tableau"))
        return _core.SkewIncreasingTableau(value).row_word() if is_tableau else value
    if getattr(value, "ndim", 1) > 1:
        # Only an array of objects can hold None, and only one of numbers is padded with zeros.
        if getattr(value, "dtype", None) == "O":
            return _core.SkewIncreasingTableau(value).row_word()
        return _core.IncreasingTableau(value).row_word()
    if isinstance(value, _core._Value) or hasattr(value, "dtype"):
        return value
    items = foreign.items(value, "a word")
    if items is None:
        return value
    start = list(islice(items, 1))
    if isinstance(value, Iterator):
        # Looking at its first item has used that up.
        value = chain(start, items)
    is_nested = any(hasattr(item, "__len__") and not isinstance(item, str) for item in start)
    return _core.SkewIncreasingTableau(value).row_word() if is_nested else value


def k_knuth_equivalent(
    a: WordLike | SkewTableauLike,
    b: WordLike | SkewTableauLike,
    *,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> bool:
    """Whether two words, or the row words of increasing tableaux, are K-Knuth equivalent.

    The relations are $x = xx$ and $xyx = yxy$, and for $x < y < z$, $xzy = zxy$ and $yxz = yzx$.

    Parameters
    ----------
    a, b
        Each is a word, or an increasing tableau of straight or skew shape.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    True if those relations turn one word into the other.

    Examples
    --------
    >>> rh.k_knuth_equivalent("132", "3112"), rh.k_knuth_equivalent("13", "31")
    (True, False)
    >>> rh.k_knuth_equivalent([[1, 2, 4], [3]], [[1, 2, 4], [3, 4]])
    True
    """
    options = _core.Options(threads, progress, memory_limit)
    return _core.k_knuth_equivalent(_word_of(a), _word_of(b), options)


class KKnuthClasses(Stored):
    """The K-Knuth classes of the increasing tableaux that have exactly the letters $1, …, n$.

    A class is a sorted list, and the classes are in the order of their first members. The
    constructor finds them all. The result has `len`, `[k]` and iteration.

    Parameters
    ----------
    n
        The number of letters.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Examples
    --------
    >>> classes = rh.KKnuthClasses(4)
    >>> len(classes), [P.rows for P in max(classes, key=len)]
    (79, [((1, 2, 3), (2,), (4,)), ((1, 2, 3), (2, 4), (4,))])
    """

    __module__ = "rowhecke"
    __slots__ = ("_classes", "_n", "_options")

    def __init__(
        self,
        n: SupportsIndex,
        *,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> None:
        self._n = _core.read_integer(n, "n", 0)
        self._options = _core.Options(threads, progress, memory_limit)
        self._classes = _core.KnuthClasses(self._n, self._options)

    def sizes(self) -> NumPyArray:
        """The number of tableaux in each class.

        Returns
        -------
        An `int64` array, in the order of the classes.

        Examples
        --------
        >>> sizes = rh.KKnuthClasses(5).sizes()
        >>> int(sizes.sum()), int((sizes == 1).sum())
        (849, 459)
        """
        return self._classes.sizes(self._options)

    def __len__(self) -> int:
        return len(self._classes)

    def __iter__(self) -> Iterator[list[_core.IncreasingTableau]]:
        return map(self._classes.tableaux, each_once(range(len(self))))

    @overload
    def __getitem__(self, k: SupportsIndex) -> list[_core.IncreasingTableau]: ...
    @overload
    def __getitem__(self, k: slice) -> list[list[_core.IncreasingTableau]]: ...
    def __getitem__(self, k: SupportsIndex | slice) -> list[Any]:
        count = len(self)
        if isinstance(k, slice):
            return [self._classes.tableaux(number) for number in range(count)[k]]
        if not -count <= (index := _core.read_integer(k, "an index")) < count:
            raise IndexError("class index out of range")
        return self._classes.tableaux(index % count)

    def __contains__(self, members: object) -> bool:
        if not isinstance(members, list):
            raise TypeError(
                "the members are classes, each a list; for that of a tableau P, see "
                "P.k_knuth_class()"
            )
        return any(members == own for own in self)

    def __eq__(self, other: object) -> bool:
        return self._n == other._n if isinstance(other, KKnuthClasses) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._n)

    def __repr__(self) -> str:
        return f"KKnuthClasses({self._n})"
