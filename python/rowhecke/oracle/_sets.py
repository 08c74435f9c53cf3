"""The sets, by trying every candidate. Each is a sorted list."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations, product
from typing import Any

from .._errors import InvalidInputError
from ._input import number, partition, permutation
from ._monoid import hecke_product, length
from ._tableaux import (
    Numbers,
    Rows,
    SetRows,
    Word,
    frozen,
    is_set_valued,
    is_strict,
    row_word,
    shape_of,
)


def _letters(w: Word) -> Word:
    """The letters that a word for w can have."""
    return tuple(s for s in range(1, len(w)) if max(w[:s]) > s)


def _subsets(letters: Sequence[int]) -> list[Word]:
    return [subset for size in range(len(letters) + 1) for subset in combinations(letters, size)]


@cache
def _tableaux_by_permutation(letters: Word, increasing: bool) -> dict[Word, list[Rows]]:
    candidates = [row if increasing else row[::-1] for row in _subsets(letters)[1:]]

    def extensions(rows: Rows) -> Iterator[Rows]:
        yield rows
        for row in candidates:
            if is_strict((*rows[-1:], row), increasing):
                yield from extensions((*rows, row))

    found: dict[Word, list[Rows]] = {}
    for rows in extensions(()):
        word = row_word(rows) if increasing else row_word(rows)[::-1]
        found.setdefault(hecke_product(word), []).append(rows)
    return found


def _tableaux(w: Any, increasing: bool, reduced: bool, shape: Any) -> list[Rows]:
    w, shape = permutation(w), None if shape is None else partition(shape)
    return sorted(
        rows
        for rows in _tableaux_by_permutation(_letters(w), increasing)[w]
        if shape in (None, shape_of(rows)) and (not reduced or len(row_word(rows)) == length(w))
    )


def IncreasingTableaux(
    w: Numbers, *, reduced: bool = False, shape: Numbers | None = None
) -> list[Rows]:
    """The increasing tableaux whose row word is a Hecke word for `w`.

    Parameters
    ----------
    shape
        Keeps the tableaux of this shape. By default all shapes occur.

    Returns
    -------
    The rows of each tableau.

    Examples
    --------
    >>> oracle.IncreasingTableaux("2143")
    [((1,), (3,)), ((1, 3),), ((1, 3), (3,))]
    """
    return _tableaux(w, True, reduced, shape)


def DecreasingTableaux(
    w: Numbers, *, reduced: bool = False, shape: Numbers | None = None
) -> list[Rows]:
    """The decreasing tableaux whose reversed row word is a Hecke word for `w`.

    Parameters
    ----------
    shape
        Keeps the tableaux of this shape. By default all shapes occur.

    Returns
    -------
    The rows of each tableau.

    Examples
    --------
    >>> oracle.DecreasingTableaux("2143")
    [((3,), (1,)), ((3, 1),), ((3, 1), (1,))]
    """
    return _tableaux(w, False, reduced, shape)


def Words(letters: int, length: int) -> list[Word]:
    """The words of this length in 1, ..., `letters`.

    Parameters
    ----------
    letters
        The largest letter.

    Returns
    -------
    The words, sorted.

    Examples
    --------
    >>> oracle.Words(2, 2)
    [(1, 1), (1, 2), (2, 1), (2, 2)]
    """
    alphabet = range(1, number(letters, "letters", 0) + 1)
    return list(product(alphabet, repeat=number(length, "length", 0)))


def HeckeWords(w: Numbers, length: int) -> list[Word]:
    """The words of this length whose product is `w`.

    Returns
    -------
    The words, sorted.

    Examples
    --------
    >>> oracle.HeckeWords("231", 3)
    [(1, 1, 2), (1, 2, 2)]
    """
    w = permutation(w)
    words = product(_letters(w), repeat=number(length, "length", 0))
    return [word for word in words if hecke_product(word) == w]


def ReducedWords(w: Numbers) -> list[Word]:
    """The shortest words whose product is `w`.

    Returns
    -------
    The words, sorted.

    Examples
    --------
    >>> oracle.ReducedWords("321")
    [(1, 2, 1), (2, 1, 2)]
    """
    return HeckeWords(w, length(permutation(w)))


def CompatiblePairs(
    w: Numbers, max_label: int | None = None, *, reduced: bool = False, bounded: bool = False
) -> list[tuple[Word, Word]]:
    """The compatible pairs for `w`, as (word, labels).

    Parameters
    ----------
    max_label
        The largest label that may occur. It may be left out only if the pairs are `bounded`.
    bounded
        If true, every letter must be at least its label.

    Returns
    -------
    The pairs, sorted.

    Examples
    --------
    >>> oracle.CompatiblePairs("21", 2)
    [((1,), (1,)), ((1,), (2,)), ((1, 1), (2, 1))]
    """
    w = permutation(w)
    if max_label is None and w and not bounded:
        raise InvalidInputError("there are infinitely many compatible pairs")
    labels = range(len(w) if max_label is None else number(max_label, "max_label", 0), 0, -1)
    runs = [_subsets([a for a in _letters(w) if a >= i or not bounded]) for i in labels]
    pairs = []
    for chosen in product(*runs):
        word = tuple(a for run in chosen for a in run)
        if hecke_product(word) == w and (not reduced or len(word) == length(w)):
            pairs.append(
                (word, tuple(i for i, run in zip(labels, chosen, strict=True) for _ in run))
            )
    return sorted(pairs)


def SetValuedTableaux(
    shape: Numbers,
    max_entry: int,
    *,
    reverse: bool = False,
    semistandard: bool = False,
    standard: bool = False,
) -> list[SetRows]:
    """The set-valued tableaux of this shape.

    Parameters
    ----------
    reverse
        If true, the tableaux are reverse set-valued.
    semistandard
        If true, each cell must have one entry.
    standard
        If true, each number up to `max_entry` must occur once.

    Returns
    -------
    The rows of each tableau.

    Examples
    --------
    >>> oracle.SetValuedTableaux([1], 2)
    [(((1,),),), (((1, 2),),), (((2,),),)]
    """
    entries = range(1, number(max_entry, "max_entry", 0) + 1)
    sets = [(entry,) for entry in entries] if semistandard else _subsets(entries)[1:]
    tableaux: list[SetRows] = [()]
    for r, part in enumerate(partition(shape)):
        for _ in range(part):
            longer = (
                frozen((*T[:r], (*(T[r] if r < len(T) else ()), cell)))
                for T in tableaux
                for cell in sets
            )
            tableaux = [T for T in longer if is_set_valued(T, reverse)]
    if standard:
        tableaux = [T for T in tableaux if sorted(sum(sum(T, ()), ())) == list(entries)]
    return sorted(tableaux)
