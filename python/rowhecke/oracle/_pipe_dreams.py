"""Pipe dreams, by following the pipes. A pipe dream is a sorted tuple of crosses."""

from collections.abc import Iterable
from itertools import combinations

from .._errors import InvalidInputError
from ._input import numbers, permutation, without_fixed_end
from ._monoid import length
from ._tableaux import Numbers, Word

Crosses = tuple[Word, ...]
"""The cells `(row, column)` that have a cross, as a sorted tuple."""


def PipeDream(crosses: Iterable[Iterable[int]]) -> Crosses:
    """The crosses, checked and sorted.

    Returns
    -------
    The cells `(row, column)`.

    Examples
    --------
    >>> oracle.PipeDream({(2, 1), (1, 2)})
    ((1, 2), (2, 1))
    """
    cells = sorted(numbers(cross, "coordinate") for cross in crosses)
    if any(len(cell) != 2 for cell in cells) or len(set(cells)) < len(cells):
        raise InvalidInputError("the crosses must be distinct pairs (row, column)")
    return tuple(cells)


def pipe_dream_permutation(crosses: Iterable[Iterable[int]]) -> Word:
    """The $w$ such that the pipe from row $i$ ends in column $w(i)$. No two pipes cross twice.

    Returns
    -------
    The permutation, in one-line notation.

    Examples
    --------
    >>> oracle.pipe_dream_permutation([(1, 1), (1, 2)])
    (3, 1, 2)
    """
    crosses = PipeDream(crosses)
    n = max(map(sum, crosses), default=0)
    # For each column, the pipe that is going up it.
    rising: dict[int, int] = {}
    crossed = set()
    for row in range(n, 0, -1):
        pipe = row
        for column in range(1, n - row + 1):
            both = frozenset([pipe, rising[column]])
            if (row, column) in crosses and both not in crossed:
                crossed.add(both)
            else:
                pipe, rising[column] = rising[column], pipe
        rising[n - row + 1] = pipe
    return without_fixed_end(sorted(rising, key=rising.__getitem__))


def PipeDreams(w: Numbers, *, reduced: bool = False) -> list[Crosses]:
    """The sets of crosses in the staircase whose pipes make `w`.

    Returns
    -------
    The crosses of each pipe dream.

    Examples
    --------
    >>> oracle.PipeDreams("132")
    [((1, 2),), ((1, 2), (2, 1)), ((2, 1),)]
    """
    w = permutation(w)
    cells = [(row, column) for row in range(1, len(w)) for column in range(1, len(w) - row + 1)]
    sizes = [length(w)] if reduced else range(len(cells) + 1)
    subsets = (subset for size in sizes for subset in combinations(cells, size))
    return sorted(subset for subset in subsets if pipe_dream_permutation(subset) == w)
