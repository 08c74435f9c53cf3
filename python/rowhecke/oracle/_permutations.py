"""Orders, patterns and diagrams of permutations, and the factors of a compatible pair."""

from collections.abc import Iterator
from itertools import combinations, permutations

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
from ._tableaux import Cell, Numbers, Word


def _padded(w: Word, n: int) -> Word:
    return (*w, *range(len(w) + 1, n + 1))


def Permutations(n: int, *, length: int | None = None) -> list[Word]:
    """The arrangements of $1, …, n$, with so many inversions if `length` is given.

    Parameters
    ----------
    n
        The number of places.
    length
        Keeps those with so many inversions. By default all are kept.

    Returns
    -------
    Each in one-line notation, with all $n$ places.

    Examples
    --------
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


def bruhat_le(u: Numbers, w: Numbers) -> bool:
    """Whether a reduced word of $w$ has a subword for $u$.

    Returns
    -------
    True if `u` is at most `w` in Bruhat order.

    Examples
    --------
    >>> oracle.bruhat_le("132", "312")
    True
    """
    return permutation(u) in _below(permutation(w))


def weak_le(u: Numbers, w: Numbers, *, side: str = "right") -> bool:
    """Whether a reduced word of $w$ starts, or on the left ends, with one of $u$.

    Parameters
    ----------
    side
        "right" or "left".

    Returns
    -------
    True if `u` is at most `w` in that weak order.

    Examples
    --------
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


def lower_covers(w: Numbers) -> list[Word]:
    """The permutations below $w$ that are shorter by one.

    Returns
    -------
    The permutations, in one-line notation.

    Examples
    --------
    >>> oracle.lower_covers("312")
    [(1, 3, 2), (2, 1)]
    """
    w = permutation(w)
    return sorted(u for u in _below(w) if length(u) == length(w) - 1)


def upper_covers(w: Numbers, n: int) -> list[Word]:
    """The permutations of $S_n$ above $w$ that are longer by one.

    Parameters
    ----------
    n
        The number of places.

    Returns
    -------
    The permutations, in one-line notation.

    Examples
    --------
    >>> oracle.upper_covers("21", 3)
    [(2, 3, 1), (3, 1, 2)]
    """
    longer = Permutations(n, length=length(permutation(w)) + 1)
    return [without_fixed_end(v) for v in longer if bruhat_le(w, v)]


def bruhat_interval(u: Numbers, w: Numbers) -> list[Word]:
    """The permutations below $w$ that are above $u$.

    Returns
    -------
    The permutations, both ends included.

    Examples
    --------
    >>> oracle.bruhat_interval("132", "312")
    [(1, 3, 2), (3, 1, 2)]
    """
    return sorted(v for v in _below(permutation(w)) if bruhat_le(u, v))


def _pattern_of(values: Word) -> Word:
    return tuple(sorted(values).index(value) + 1 for value in values)


def avoids(w: Numbers, *patterns: Numbers, n: int | None = None) -> bool:
    """Whether no subsequence of `w` has one of the patterns.

    Parameters
    ----------
    patterns
        The patterns, in one-line notation with their fixed points.
    n
        The number of places of `w`. By default, the places that `w` shows.

    Returns
    -------
    True if `w` avoids them all.

    Examples
    --------
    >>> oracle.avoids("3124", "312"), oracle.avoids("3124", "231")
    (False, True)
    """
    line = numbers(w) if n is None else _padded(permutation(w), number(n, "n", 0))
    wanted = list(map(numbers, patterns))
    return all(_pattern_of(part) != p for p in wanted for part in combinations(line, len(p)))


def inversions(w: Numbers) -> list[Cell]:
    """The pairs of places whose values are out of order.

    Returns
    -------
    The pairs $(i, j)$ with $i < j$.

    Examples
    --------
    >>> oracle.inversions("3142")
    [(1, 2), (1, 4), (3, 4)]
    """
    w = permutation(w)
    return [(i, j) for i, j in combinations(range(1, len(w) + 1), 2) if w[i - 1] > w[j - 1]]


def diagram(w: Numbers) -> list[Cell]:
    """The cells that are left of the dot in their row, and above the dot in their column.

    Returns
    -------
    The cells of the Rothe diagram.

    Examples
    --------
    >>> oracle.diagram("3142")
    [(1, 1), (1, 2), (3, 2)]
    """
    w = permutation(w)
    places = range(1, len(w) + 1)
    return [(i, j) for i in places for j in places if j < w[i - 1] and i < inverse(w)[j - 1]]


def essential_set(w: Numbers) -> list[Cell]:
    """The south-east corners of the diagram.

    Returns
    -------
    The cells `(row, column)`.

    Examples
    --------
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


def rajchgot_code(w: Numbers) -> Word:
    """From each place on, the places that a longest increasing subsequence from it leaves out.

    Returns
    -------
    The number of those places for each place, without trailing zeros.

    Examples
    --------
    >>> oracle.rajchgot_code("293417568")
    (3, 7, 2, 2, 1, 2)
    """
    w = permutation(w)
    tails = (w[place:] for place in range(len(w)))
    return without_zero_end(len(t) - max(map(len, _increasing_from_first(t))) for t in tails)


def factors(word: Numbers, labels: Numbers, k: int | None = None) -> list[Word]:
    """The letters under each of the labels $k, …, 1$.

    Parameters
    ----------
    labels
        The label of each letter.
    k
        The number of factors. By default it is the largest label.

    Returns
    -------
    A word for each label, which may be empty.

    Examples
    --------
    >>> oracle.factors([2, 3, 1, 2], [3, 3, 1, 1])
    [(2, 3), (), (1, 2)]
    """
    word, labels = compatible_pair(word, labels)
    k = max(labels, default=0) if k is None else number(k, "k", max(labels, default=0))
    pairs = list(zip(word, labels, strict=True))
    return [tuple(a for a, i in pairs if i == label) for label in range(k, 0, -1)]
