"""The coproduct by set-valued tableaux, and quiver coefficients by Buch's recursion."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations, pairwise, product
from math import prod

from .._errors import InvalidInputError
from ._input import integer, numbers, partition, without_zero_end
from ._tableaux import Numbers, Rows, Word

Tensor = dict[tuple[Word, ...], int]
"""Non-zero coefficients, by a tuple of shapes."""


def _weights(nu: Word) -> Iterator[Word]:
    """Those of the tableaux with entries up to 2p whose words are lattice words in each half.

    Cells are filled in the order of the word: by rows from the top, each from the right.
    """
    p = len(nu)
    cells = [(r, c) for r in range(p) for c in reversed(range(nu[r]))]

    def fill(T: dict[tuple[int, int], Word], weight: Word) -> Iterator[Word]:
        if len(T) == len(cells):
            yield weight
            return
        r, c = cells[len(T)]
        allowed = range(min(T.get((r, c + 1), (2 * p,))), max(T.get((r - 1, c), (0,))), -1)
        for entries in (s for size in range(1, 2 * p + 1) for s in combinations(allowed, size)):
            # The entries of a cell are read in descending order, so none helps a later one.
            if all(x in (1, p + 1) or weight[x - 1] < weight[x - 2] for x in entries):
                more = tuple(count + (x in entries) for x, count in enumerate(weight, start=1))
                yield from fill(T | {(r, c): entries}, more)

    return fill({}, (0,) * 2 * p)


def _graded(signed: Tensor, lowest: int, beta: int) -> Tensor:
    """From β = -1 to any other."""
    terms = ((key, c * (-beta) ** (sum(map(sum, key)) - lowest)) for key, c in signed.items() if c)
    return {key: c for key, c in sorted(terms) if c}


@cache
def _coproduct(nu: Word) -> Tensor:
    found: Counter[tuple[Word, ...]] = Counter()
    for weight in _weights(nu):
        halves = weight[: len(nu)], weight[len(nu) :]
        found[tuple(map(without_zero_end, halves))] += (-1) ** (sum(weight) - sum(nu))
    return found


def grothendieck_coproduct(nu: Numbers, *, beta: int = -1) -> Tensor:
    """The coefficients of $G_λ ⊗ G_μ$, by $(λ, μ)$.

    Returns
    -------
    The coefficients that are not 0.

    Examples
    --------
    >>> oracle.grothendieck_coproduct([1])
    {((), (1,)): 1, ((1,), ()): 1, ((1,), (1,)): -1}
    """
    nu = partition(nu)
    return _graded(_coproduct(nu), sum(nu), integer(beta, "beta"))


@cache
def _straightened(parts: Word) -> dict[Word, int]:
    """The function of any sequence, in those of partitions."""
    for place, (p, q) in enumerate(pairwise(parts)):
        if p < q:
            found: Counter[Word] = Counter()
            for first, sign in ((q, 1), (q - 1, -1)):
                for k in range(p + 1, first + 1):
                    for shape, c in _straightened(
                        (*parts[:place], first, k, *parts[place + 2 :])
                    ).items():
                        found[shape] += sign * c
            return found
    return {without_zero_end(parts): 1}


@cache
def _quiver(ranks: Rows) -> Tensor:
    if len(ranks) == 1:
        return {(): 1}
    rectangles = [
        (after[0] - before[1], before[0] - before[1]) for before, after in pairwise(ranks)
    ]
    found: Counter[tuple[Word, ...]] = Counter()
    for shapes, c in _quiver(tuple(row[1:] for row in ranks[:-1])).items():
        for splits in product(*(_coproduct(shape).items() for shape in shapes)):
            right, below = (
                [*(key[0] for key, _ in splits), ()],
                [(), *(key[1] for key, _ in splits)],
            )
            if any(len(sigma) > rows for sigma, (rows, _) in zip(right, rectangles, strict=True)):
                continue
            factors = [
                _straightened(
                    (*(columns + part for part in (*sigma, *[0] * rows)[:rows]), *tau)
                ).items()
                for (rows, columns), sigma, tau in zip(rectangles, right, below, strict=True)
            ]
            for terms in product(*factors):
                found[tuple(shape for shape, _ in terms)] += c * prod(
                    d for _, d in (*splits, *terms)
                )
    return {key: c for key, c in found.items() if c}


def quiver_coefficients(ranks: Sequence[Sequence[int]], *, beta: int = -1) -> Tensor:
    """The quiver coefficients, by $(μ_1, …, μ_n)$.

    Parameters
    ----------
    ranks
        Row $i$, from 0, lists the ranks from $E_i$ to $E_i, …, E_n$.

    Returns
    -------
    The coefficients that are not 0.

    Examples
    --------
    >>> oracle.quiver_coefficients([[2, 1], [3]])
    {((1, 1),): 1}
    """
    ranks = tuple(numbers(row, "rank", 0) for row in ranks)
    if not ranks or [len(row) for row in ranks] != [*range(len(ranks), 0, -1)]:
        raise InvalidInputError("the ranks must form a triangle")
    r = Counter(
        {(i, j): rank for i, row in enumerate(ranks) for j, rank in enumerate(row, start=i)}
    )
    if any(r[i, j] - r[i - 1, j] - r[i, j + 1] + r[i - 1, j + 1] < 0 for i, j in r):
        raise InvalidInputError("these ranks cannot occur")
    codimension = sum((r[i, j - 1] - r[i, j]) * (r[i + 1, j] - r[i, j]) for i, j in r if i < j)
    return _graded(_quiver(ranks), codimension, integer(beta, "beta"))
