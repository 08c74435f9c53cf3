"""From compatible pairs to pairs of tableaux, and evacuation."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from .._errors import InvalidInputError
from . import _classical
from ._input import compatible_pair, numbers, one_of, set_valued_tableau, strict_tableau
from ._monoid import is_reduced
from ._row_rule import phi, psi
from ._tableaux import (
    Cell,
    Numbers,
    Rows,
    RowsLike,
    SetRows,
    Word,
    frozen,
    is_set_valued,
    row_word,
    shape_of,
)

Kind = Any
"""The name of a bijection: "DS", "IR", "IS" or "DR"."""
Insert = Callable[[Rows, int], tuple[Rows, Cell, int]]
Eject = Callable[[Rows, Cell, int], tuple[Rows, int]]


def _rules(kind: Any, rule: str | None) -> tuple[Insert, Eject]:
    one_of(kind, "kind", "DS", "IR", "IS", "DR")
    one_of(rule, "rule", None, "edelman-greene", "hecke-row")
    increasing, by = kind[0] == "I", "row" if kind in ("DS", "IR") else "column"
    if rule == "hecke-row":
        one_of(kind, "with the rule 'hecke-row', kind", "DS", "IR")
    if rule is None and by == "row":
        return partial(phi, increasing=increasing), partial(psi, increasing=increasing)
    if rule == "edelman-greene":
        insert, eject = _classical.edelman_greene_insert, _classical.edelman_greene_reverse_insert
    else:
        insert, eject = _classical.hecke_insert, _classical.hecke_reverse_insert
    return partial(insert, by=by, increasing=increasing), partial(
        eject, by=by, increasing=increasing
    )


def _insert_all(
    insert: Insert, biletters: Iterable[tuple[int, int]], reverse: bool
) -> tuple[Rows, SetRows]:
    P: Rows = ()
    Q: list[list[Word]] = []
    for step, (letter, label) in enumerate(biletters, start=1):
        P, (r, c), alpha = insert(P, letter)
        if r > len(Q):
            Q.append([])
        if alpha == 1:
            Q[r - 1].append(())
        Q[r - 1][c - 1] = tuple(sorted((*Q[r - 1][c - 1], label)))
        if not is_set_valued(Q, reverse):
            raise InvalidInputError(f"Q is not set-valued after step {step}: cell ({r}, {c})")
    return P, frozen(Q)


def _eject_all(eject: Eject, P: Rows, Q: SetRows, reverse: bool) -> tuple[Word, Word]:
    """The letters and the labels, in the order in which they come out."""
    if shape_of(P) != shape_of(Q):
        raise InvalidInputError("P and Q have different shapes")
    entries = [
        (label, (r, c))
        for r, row in enumerate(Q, start=1)
        for c, cell in enumerate(row, start=1)
        for label in cell
    ]
    word, labels = [], []
    while entries:
        label, cell = max(
            entries, key=lambda entry: (-entry[0] if reverse else entry[0], entry[1][1])
        )
        entries.remove((label, cell))
        P, letter = eject(P, cell, int(all(other != cell for _, other in entries)))
        word.append(letter)
        labels.append(label)
    return tuple(word), tuple(labels)


def rsk(
    word: Numbers, labels: Numbers | None = None, *, kind: str = "DS", rule: str | None = None
) -> tuple[Rows, SetRows]:
    """The tableaux of a compatible pair.

    Returns
    -------
    The rows of $P$ and of $Q$.

    Examples
    --------
    >>> oracle.rsk([2, 1, 1], [3, 2, 1])
    (((2,), (1,)), (((1, 2),), ((3,),)))
    """
    insert, _ = _rules(kind, rule)
    a, i = compatible_pair(word, labels)
    if rule == "edelman-greene" and not is_reduced(a):
        raise InvalidInputError("the word is not reduced")
    biletters = list(zip(a, i, strict=True))
    return _insert_all(insert, reversed(biletters) if kind[1] == "S" else biletters, kind[1] == "R")


def rsk_inverse(
    P: RowsLike, Q: RowsLike, *, kind: Kind = None, rule: str | None = None
) -> tuple[Word, Word]:
    """The compatible pair that gives these tableaux.

    Parameters
    ----------
    kind
        Which bijection. It must be given, as rows do not know their order.

    Returns
    -------
    The word and the labels.

    Examples
    --------
    >>> oracle.rsk_inverse([[2], [1]], [[[1, 2]], [3]], kind="DS")
    ((2, 1, 1), (3, 2, 1))
    """
    _, eject = _rules(kind, rule)
    reverse = kind[1] == "R"
    P, Q = strict_tableau(P, kind[0] == "I"), set_valued_tableau(Q, reverse)
    if rule == "edelman-greene" and not (is_reduced(row_word(P)) and _is_semistandard(Q)):
        raise InvalidInputError("P must be reduced and Q semistandard")
    word, labels = _eject_all(eject, P, Q, reverse)
    return compatible_pair(word[::-1], labels[::-1]) if reverse else compatible_pair(word, labels)


def insert(
    P: RowsLike, word: Numbers, *, rule: str | None = None, increasing: bool = False
) -> Rows:
    """The tableau after the letters of `word` are inserted into its rows, from the left.

    Returns
    -------
    The rows after the last letter.

    Examples
    --------
    >>> oracle.insert([[4, 2, 1]], [4, 3])
    ((4, 3, 1), (2, 1))
    """
    insert_letter, _ = _rules("IR" if increasing else "DS", rule)
    rows, letters = strict_tableau(P, increasing), numbers(word)
    if rule == "edelman-greene" and not is_reduced(row_word(rows) + letters):
        raise InvalidInputError("the row word followed by the word is not reduced")
    for letter in letters:
        rows, _, _ = insert_letter(rows, letter)
    return rows


def hecke_rsk(word: Numbers) -> tuple[Rows, SetRows]:
    """Classical Hecke row insertion from the left, recorded by 1, 2, 3, ...

    Returns
    -------
    The rows of $P$ and of $Q$.

    Examples
    --------
    >>> oracle.hecke_rsk([2, 1, 1])
    (((1,), (2,)), (((1,),), ((2, 3),)))
    """
    biletters = [(letter, j) for j, letter in enumerate(numbers(word), start=1)]
    return _insert_all(partial(_classical.hecke_insert, by="row"), biletters, False)


def hecke_rsk_inverse(P: RowsLike, Q: RowsLike) -> Word:
    """The word that `hecke_rsk` sends to these tableaux.

    Returns
    -------
    The letters.

    Examples
    --------
    >>> oracle.hecke_rsk_inverse([[1], [2]], [[1], [[2, 3]]])
    (2, 1, 1)
    """
    eject = partial(_classical.hecke_reverse_insert, by="row")
    word, labels = _eject_all(eject, strict_tableau(P, True), set_valued_tableau(Q, False), False)
    if labels != tuple(range(len(labels), 0, -1)):
        raise InvalidInputError("Q must hold each of 1, ..., n once")
    return word[::-1]


def _is_semistandard(Q: SetRows) -> bool:
    return all(len(cell) == 1 for row in Q for cell in row)


def _slide_out(rows: list[list[int]]) -> Cell:
    """Removes the first entry by jeu de taquin; returns the cell vacated, counted from 0."""
    r = c = 0
    while True:
        options = [
            (rows[s][d], d, s)
            for s, d in ((r + 1, c), (r, c + 1))
            if s < len(rows) and d < len(rows[s])
        ]
        if not options:
            rows[r].pop()
            return r, c
        rows[r][c], c, r = min(options)


def evacuate(T: RowsLike, *, increasing: bool = True) -> Rows | SetRows:
    """The tableau of the opposite order whose row word, reversed, is equivalent.

    Rows of integers mean a reduced strict tableau, and rows of tuples a semistandard one.

    Returns
    -------
    The rows of that tableau.

    Examples
    --------
    >>> oracle.evacuate([[1, 2], [3]])
    ((3, 1), (2,))
    """
    if not any(isinstance(cell, Iterable) for row in getattr(T, "rows", T) for cell in row):
        word = row_word(strict_tableau(T, increasing))
        if increasing:
            return rsk(word, kind="DS", rule="edelman-greene")[0]
        return rsk(word[::-1], kind="IR", rule="edelman-greene")[0]
    Q = set_valued_tableau(T, reverse=not increasing)
    if not _is_semistandard(Q):
        raise InvalidInputError("the tableau is not semistandard")
    rest = [[entry if increasing else -entry for (entry,) in row] for row in Q]
    result = [list(row) for row in Q]
    while any(rest):
        first = abs(rest[0][0])
        r, c = _slide_out(rest)
        result[r][c] = (first,)
    return frozen(result)
