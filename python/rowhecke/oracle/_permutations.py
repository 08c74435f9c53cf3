"""Orders, patterns and diagrams of permutations, and the factors of a compatible pair."""

from collections.abc import Iterator
from itertools import combinations, permutations
from typing import Any

from ._input import (
    compatible_pair,
    number,
    numbers,
    one_of,
    permutation,
    without_fixed_end,
    without_zero_end,
)
from ._monoid import hecke_product, inverse, length
from ._sets import ReducedWords
from ._tableaux import Cell, Word


def _padded(w: Word, n: int) -> Word:
    return (*w, *range(len(w) + 1, n + 1))


def Permutations(n: Any, *, length: Any = None) -> list[Word]:
    """The arrangements of 1, ..., n, with so many inversions if `length` is given.

    >>> oracle.Permutations(3, length=1)
    [(1, 3, 2), (2, 1, 3)]
    """
    every = permutations(range(1, number(n, "n", 0) + 1))
    return [w for w in every if length is None or len(inversions(w)) == length]


def _below(w: Word) -> set[Word]:
    """The products of the subwords of a reduced word."""
    products: set[Word] = {()}
    for letter in reduced_word(w):
        products |= {hecke_product([*reduced_word(u), letter]) for u in products}
    return products


def reduced_word(w: Word) -> Word:
    for i in range(1, len(w)):
        if w[i - 1] > w[i]:
            return (*reduced_word((*w[: i - 1], w[i], w[i - 1], *w[i + 1 :])), i)
    return ()


def bruhat_le(u: Any, w: Any) -> bool:
    """Whether a reduced word of w has a subword for u.

    >>> oracle.bruhat_le("132", "312")
    True
    """
    return permutation(u) in _below(permutation(w))


def weak_le(u: Any, w: Any, *, side: str = "right") -> bool:
    """Whether a reduced word of w starts, or on the left ends, with one of u.

    >>> oracle.weak_le("213", "231"), oracle.weak_le("213", "231", side="left")
    (True, False)
    """
    one_of(side, "side", "right", "left")
    u = permutation(u)
    words = ReducedWords(w)
    parts = (
        word[: length(u)] if side == "right" else word[::-1][: length(u)][::-1] for word in words
    )
    return any(hecke_product(part) == u for part in parts)


def lower_covers(w: Any) -> list[Word]:
    """The permutations below w that are shorter by one.

    >>> oracle.lower_covers("312")
    [(1, 3, 2), (2, 1)]
    """
    w = permutation(w)
    return sorted(u for u in _below(w) if length(u) == length(w) - 1)


def upper_covers(w: Any, n: Any) -> list[Word]:
    """The permutations of S_n above w that are longer by one.

    >>> oracle.upper_covers("21", 3)
    [(2, 3, 1), (3, 1, 2)]
    """
    longer = Permutations(n, length=length(permutation(w)) + 1)
    return [without_fixed_end(v) for v in longer if bruhat_le(w, v)]


def bruhat_interval(u: Any, w: Any) -> list[Word]:
    """The permutations below w that are above u.

    >>> oracle.bruhat_interval("132", "312")
    [(1, 3, 2), (3, 1, 2)]
    """
    return sorted(v for v in _below(permutation(w)) if bruhat_le(u, v))


def _pattern_of(values: Word) -> Word:
    return tuple(sorted(values).index(value) + 1 for value in values)


def avoids(w: Any, *patterns: Any, n: Any = None) -> bool:
    """Whether no subsequence has one of the patterns. Without n, w has the places that it shows.

    >>> oracle.avoids("3124", "312"), oracle.avoids("3124", "231")
    (False, True)
    """
    line = numbers(w) if n is None else _padded(permutation(w), number(n, "n", 0))
    wanted = list(map(numbers, patterns))
    return all(_pattern_of(part) != p for p in wanted for part in combinations(line, len(p)))


def inversions(w: Any) -> list[Cell]:
    """The pairs of places whose values are out of order.

    >>> oracle.inversions("3142")
    [(1, 2), (1, 4), (3, 4)]
    """
    w = permutation(w)
    return [(i, j) for i, j in combinations(range(1, len(w) + 1), 2) if w[i - 1] > w[j - 1]]


def diagram(w: Any) -> list[Cell]:
    """The cells that are left of the dot in their row, and above the dot in their column.

    >>> oracle.diagram("3142")
    [(1, 1), (1, 2), (3, 2)]
    """
    w = permutation(w)
    places = range(1, len(w) + 1)
    return [(i, j) for i in places for j in places if j < w[i - 1] and i < inverse(w)[j - 1]]


def essential_set(w: Any) -> list[Cell]:
    """The south-east corners of the diagram.

    >>> oracle.essential_set("3142")
    [(1, 2), (3, 2)]
    """
    cells = diagram(w)
    return [(i, j) for i, j in cells if (i + 1, j) not in cells and (i, j + 1) not in cells]


def _increasing_from_first(values: Word) -> Iterator[Word]:
    for size in range(len(values)):
        for rest in combinations(values[1:], size):
            if sorted(chosen := (values[0], *rest)) == list(chosen):
                yield chosen


def rajchgot_code(w: Any) -> Word:
    """From each place on, the places that a longest increasing subsequence from it leaves out.

    >>> oracle.rajchgot_code("293417568")
    (3, 7, 2, 2, 1, 2)
    """
    w = permutation(w)
    tails = (w[place:] for place in range(len(w)))
    return without_zero_end(len(t) - max(map(len, _increasing_from_first(t))) for t in tails)


def factors(word: Any, labels: Any, k: Any = None) -> list[Word]:
    """The letters under each of the labels k, ..., 1.

    >>> oracle.factors([2, 3, 1, 2], [3, 3, 1, 1])
    [(2, 3), (), (1, 2)]
    """
    word, labels = compatible_pair(word, labels)
    k = max(labels, default=0) if k is None else number(k, "k", max(labels, default=0))
    pairs = list(zip(word, labels, strict=True))
    return [tuple(a for a, i in pairs if i == label) for label in range(k, 0, -1)]
