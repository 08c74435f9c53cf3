"""The 0-Hecke monoid."""

from itertools import combinations

from .._errors import LimitError
from ._input import numbers, without_fixed_end
from ._tableaux import Numbers, Word

_MOST_MOVED = 10_000_000


def _moved_points(word: Word) -> dict[int, int]:
    w: dict[int, int] = {}
    for s in word:
        left, right = w.get(s, s), w.get(s + 1, s + 1)
        if left < right:
            w[s], w[s + 1] = right, left
    return {i: image for i, image in w.items() if i != image}


def hecke_product(word: Numbers) -> Word:
    """The permutation of a word, in one-line notation.

    Returns
    -------
    The permutation, without trailing fixed points.

    Examples
    --------
    >>> oracle.hecke_product([2, 4, 1, 3, 1])
    (3, 1, 5, 2, 4)
    """
    w = _moved_points(numbers(word))
    if max(w, default=0) > _MOST_MOVED:
        raise LimitError(f"the degree is above the limit of {_MOST_MOVED}")
    return without_fixed_end(w.get(i, i) for i in range(1, max(w, default=0) + 1))


def hecke_reduce(word: Numbers) -> Word:
    """The letters that change the product of those before them.

    Returns
    -------
    A reduced word of the same permutation.

    Examples
    --------
    >>> oracle.hecke_reduce([2, 4, 1, 3, 1])
    (2, 4, 1, 3)
    """
    kept: Word = ()
    for letter in numbers(word):
        if _moved_points((*kept, letter)) != _moved_points(kept):
            kept += (letter,)
    return kept


def is_reduced(word: Numbers) -> bool:
    """Whether no letter is absorbed.

    Returns
    -------
    True if the word is reduced.

    Examples
    --------
    >>> oracle.is_reduced([1, 2, 1, 2])
    False
    """
    letters = numbers(word)
    return hecke_reduce(letters) == letters


def hecke_equivalent(a: Numbers, b: Numbers) -> bool:
    """Whether two words have the same product.

    Parameters
    ----------
    a, b
        The two words.

    Returns
    -------
    True if the products are equal.

    Examples
    --------
    >>> oracle.hecke_equivalent([1, 2, 1], [2, 1, 2])
    True
    """
    return _moved_points(numbers(a)) == _moved_points(numbers(b))


def length(w: Word) -> int:
    """The number of inversions of a permutation in one-line notation.

    Returns
    -------
    The Coxeter length.

    Examples
    --------
    >>> oracle.length((3, 1, 2))
    2
    """
    return sum(left > right for left, right in combinations(w, 2))


def inverse(w: Word) -> Word:
    return tuple(w.index(value) + 1 for value in range(1, len(w) + 1))
