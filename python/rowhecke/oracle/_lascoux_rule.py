"""The tableaux of Orelowitz and Yu's rule, by trying every increasing tableau on their letters."""

from ._input import numbers, permutation, strict_tableau
from ._keys import left_key
from ._monoid import hecke_product, inverse, length
from ._sets import _letters, _tableaux_by_permutation
from ._tableaux import Numbers, Rows, RowsLike, Word, frozen, row_word, transpose, weight


def LascouxProductTableaux(alpha: Numbers, w: Numbers, *, reduced: bool = False) -> list[Rows]:
    """The tableaux in `len(alpha)` rows that extend the one for `alpha` by letters for $w^{-1}$.

    Parameters
    ----------
    alpha
        A weak composition.

    Returns
    -------
    The rows of each tableau.

    Examples
    --------
    >>> oracle.LascouxProductTableaux([1, 0], "21")
    [((1,), (4,)), ((1, 4),), ((1, 4), (4,))]
    """
    alpha, w = numbers(alpha, "part", 0), permutation(w)
    widest = max(alpha, default=0)
    shift = len(alpha) + widest
    start = transpose(
        [[i + j for i, part in enumerate(alpha, 1) if part > j] for j in range(widest)]
    )
    letters = (*sorted(set(row_word(start))), *(letter + shift for letter in _letters(w)))
    found = []
    for P in (P for group in _tableaux_by_permutation(letters, True).values() for P in group):
        word = [x - shift for x in row_word(P) if x > shift]
        if (
            len(P) <= len(alpha)
            and frozen((x for x in row if x <= shift) for row in P) == start
            and hecke_product(word) == inverse(w)
            and (not reduced or len(word) == length(w))
        ):
            found.append(P)
    return sorted(found)


def composition(P: RowsLike, n: int) -> Word:
    """The weight of the left key, once its entries are brought down to at most `n`.

    In each column, the entries above `n` are made the largest that the column lacks.

    Parameters
    ----------
    n
        The number of variables.

    Returns
    -------
    The key of the product that `P` adds to.

    Examples
    --------
    >>> oracle.composition([[1, 4], [4]], 2)
    (2, 1)
    """
    entries = []
    for column in transpose(left_key(strict_tableau(P, increasing=True))):
        kept = [x for (x,) in column if x <= n]
        missing = [x for x in range(n, 0, -1) if x not in kept]
        entries += kept + missing[: len(column) - len(kept)]
    return weight(entries)
