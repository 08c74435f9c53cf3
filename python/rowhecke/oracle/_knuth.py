"""K-Knuth equivalence, by applying the relations to words of a bounded length.

A chain of relations between two words may pass through longer ones. So True is certain here, and
False means only that there is no chain within the bound.
"""

from collections.abc import Iterator
from typing import Any

from ._input import number, numbers, strict_tableau
from ._sets import _tableaux_by_permutation
from ._tableaux import Numbers, Rows, RowsLike, Word, row_word

#: By default, a chain may have words that are longer than its ends by so many letters.
_SPARE_LETTERS = 2


def _neighbours(word: Word) -> Iterator[Word]:
    for i, x in enumerate(word):
        yield (*word[:i], x, *word[i:])
        if word[i + 1 : i + 2] == (x,):
            yield word[:i] + word[i + 1 :]
    for i in range(len(word) - 2):
        a, b, c = word[i : i + 3]
        before, after = word[:i], word[i + 3 :]
        if a == c:
            yield (*before, b, a, b, *after)
        if min(a, b) < c < max(a, b):
            yield (*before, b, a, c, *after)
        if min(b, c) < a < max(b, c):
            yield (*before, a, c, b, *after)


def _reachable(word: Word, max_length: int) -> set[Word]:
    found = {word}
    waiting = [word]
    while waiting:
        for other in _neighbours(waiting.pop()):
            if len(other) <= max_length and other not in found:
                found.add(other)
                waiting.append(other)
    return found


def _word(value: Any) -> Word:
    items = getattr(value, "rows", value)
    if any(isinstance(item, list | tuple) for item in items):
        return numbers([x for row in reversed(items) for x in row if x is not None])
    return numbers(items)


def k_knuth_equivalent(
    a: Numbers | RowsLike, b: Numbers | RowsLike, *, max_length: int | None = None
) -> bool:
    """Whether relations lead from one word or tableau to the other, within `max_length` letters.

    Parameters
    ----------
    a, b
        Each is a word, or the rows of an increasing tableau.

    Returns
    -------
    True is certain. False means only that there is no chain within the bound.

    Examples
    --------
    >>> oracle.k_knuth_equivalent("132", "3112"), oracle.k_knuth_equivalent("13", "31")
    (True, False)
    """
    first, second = _word(a), _word(b)
    if max_length is None:
        max_length = max(len(first), len(second)) + _SPARE_LETTERS
    return second in _reachable(first, number(max_length, "max_length", 0))


def _tableaux_with(letters: Word) -> list[Rows]:
    tableaux = (P for group in _tableaux_by_permutation(letters, True).values() for P in group)
    return sorted(P for P in tableaux if set(row_word(P)) == set(letters))


def k_knuth_class(P: RowsLike, *, max_length: int | None = None) -> list[Rows]:
    """The tableaux whose row words the relations lead to, within `max_length` letters.

    Returns
    -------
    The rows of each tableau, sorted.

    Examples
    --------
    >>> oracle.k_knuth_class([[1, 2, 4], [3]])
    [((1, 2, 4), (3,)), ((1, 2, 4), (3, 4))]
    """
    word = row_word(strict_tableau(P, increasing=True))
    if max_length is None:
        max_length = len(word) + _SPARE_LETTERS
    words = _reachable(word, number(max_length, "max_length", 0))
    return [T for T in _tableaux_with(tuple(sorted(set(word)))) if row_word(T) in words]


def is_unique_rectification_target(P: RowsLike, *, max_length: int | None = None) -> bool:
    """Whether `k_knuth_class` finds no other tableau.

    Returns
    -------
    True if `P` is alone within the bound.

    Examples
    --------
    >>> oracle.is_unique_rectification_target([[1, 2], [3]])
    True
    """
    return len(k_knuth_class(P, max_length=max_length)) == 1


def KKnuthClasses(n: int) -> list[list[Rows]]:
    """The classes on exactly the letters $1, …, n$. Those of `k_knuth_class` that meet are joined.

    Parameters
    ----------
    n
        The number of letters.

    Returns
    -------
    The classes, each a sorted list of tableaux.

    Examples
    --------
    >>> len(oracle.KKnuthClasses(3))
    13
    """
    classes: list[set[Rows]] = []
    for P in _tableaux_with(tuple(range(1, number(n, "n", 0) + 1))):
        own = set(k_knuth_class(P))
        joined = own.union(*(other for other in classes if other & own))
        classes = [other for other in classes if not other & own] + [joined]
    return sorted(map(sorted, classes))
