"""Growth diagrams: the classical one by local rules, and that of Φ by inserting for each corner."""

from itertools import zip_longest
from typing import NamedTuple

from ._bijections import hecke_rsk, rsk
from ._input import numbers, one_of
from ._tableaux import Numbers, Rows, SetRows, Word, frozen, shape_of


class Growth(NamedTuple):
    """A growth diagram, as a named tuple.

    Attributes
    ----------
    shapes
        `shapes[j][k]` is the shape of $P$ for the letters up to $k$ among the first $j$.
    P
        The insertion tableau.
    Q
        The recording tableau of the positions 1, 2, ...

    Examples
    --------
    >>> oracle.growth_diagram("21").P
    ((1,), (2,))
    """

    shapes: tuple[tuple[Word, ...], ...]
    P: Rows
    Q: SetRows


def _part(shape: Word, r: int) -> int:
    return shape[r - 1] if r <= len(shape) else 0


def _with_cell(shape: Word, r: int) -> Word:
    return (*shape[: r - 1], _part(shape, r) + 1, *shape[r:])


def _square(
    lam: Word, mu: Word, nu: Word, label: int | None, letter: int, k: int
) -> tuple[Word, int | None]:
    """The fourth corner, and the label of the edge from `mu` to it, by Patrias and Pylyavskyy."""

    def has_k(r: int) -> bool:
        return _part(mu, r) > _part(lam, r)

    if letter > k:
        return mu, None
    if letter == k:
        return (mu, mu.count(mu[0])) if has_k(1) else (_with_cell(mu, 1), None)
    r = label or next(r for r, (old, new) in enumerate(zip_longest(lam, nu), start=1) if old != new)
    if label is None and not has_k(r):
        return _with_cell(mu, r), None
    if label is not None and has_k(r + 1) and _part(mu, r + 1) == _part(lam, r):
        return mu, r + 1
    if not has_k(r):
        return mu, r
    return (mu, r + 1) if has_k(r + 1) else (_with_cell(mu, r + 1), None)


def growth_diagram(word: Numbers, *, rule: str | None = None) -> Growth:
    """The growth diagram of a word.

    Parameters
    ----------
    rule
        By default Φ, as in the kind IR; or "hecke-row".

    Returns
    -------
    The shapes, and the two tableaux.

    Examples
    --------
    >>> oracle.growth_diagram("21", rule="hecke-row").shapes
    (((), (), ()), ((), (), (1,)), ((), (1,), (1, 1)))
    """
    one_of(rule, "rule", None, "hecke-row")
    word = numbers(word)
    letters = range(max(word, default=0) + 1)
    if rule is None:
        P, Q = rsk(word, kind="IR")
        positions = frozen(
            (tuple(sorted(len(word) + 1 - i for i in cell)) for cell in row) for row in Q
        )
        shapes = tuple(
            tuple(shape_of(rsk([a for a in word[:j] if a <= k], kind="IR")[0]) for k in letters)
            for j in range(len(word) + 1)
        )
        return Growth(shapes, P, positions)
    columns: list[list[Word]] = [[() for _ in letters]]
    for letter in word:
        before, label = columns[-1], None
        columns.append([()])
        for k in letters[1:]:
            corner, label = _square(before[k - 1], before[k], columns[-1][-1], label, letter, k)
            columns[-1].append(corner)
    return Growth(frozen(columns), *hecke_rsk(word))
