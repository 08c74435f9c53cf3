"""Crystal operators, by writing out the brackets; their components; and uncrowding."""

from collections.abc import Iterable
from typing import Any, TypeVar

from .._errors import InvalidInputError
from ._bijections import rsk, rsk_inverse
from ._input import compatible_pair, number, one_of, set_valued_tableau
from ._monoid import hecke_product, is_reduced
from ._permutations import avoids
from ._tableaux import Cell, RowsLike, SetRows, Word, frozen, shape_of
from ._taquin import SkewIncreasingTableau

Vertex = SetRows | tuple[Word, Word]
"""The rows of a set-valued tableau, or the word and the labels of a compatible pair."""
Site = TypeVar("Site")

_KINDS = ("DS", "IR", "IS", "DR")
#: The brackets of a set that holds i alone, both i and i + 1, or i + 1 alone.
_BRACKETS = {
    "set-valued": (")", "()", "("),
    "star": (")", "()", "("),
    "reduced": (")", ")(", "("),
    "square-root": ("))", ")(", "(("),
}


def _chosen(sets: dict[Site, set[int]], i: int, crystal: str, is_f: bool) -> Site | None:
    """Where the last unmatched `)` is for f, or the first unmatched `(` for e."""
    spelling = dict(zip([(i,), (i, i + 1), (i + 1,)], _BRACKETS[crystal], strict=True))
    unmatched: list[tuple[str, Site]] = []
    for site, held in sets.items():
        for bracket in spelling.get(tuple(sorted(held & {i, i + 1})), ""):
            if bracket == ")" and unmatched and unmatched[-1][0] == "(":
                unmatched.pop()
            else:
                unmatched.append((bracket, site))
    if is_f:
        return next((site for bracket, site in reversed(unmatched) if bracket == ")"), None)
    return next((site for bracket, site in unmatched if bracket == "("), None)


def _half_step(held: set[int], i: int, is_f: bool) -> set[int]:
    """One step along {i}, {i, i + 1}, {i + 1}."""
    chain = [{i}, {i, i + 1}, {i + 1}]
    return held - {i, i + 1} | chain[chain.index(held & {i, i + 1}) + (1 if is_f else -1)]


def _on_tableau(rows: SetRows, i: int, crystal: str, is_f: bool) -> SetRows | None:
    cells = [(r, c) for r, row in enumerate(rows) for c in range(len(row))]
    by_columns = sorted(cells, key=lambda cell: (cell[1], -cell[0]))
    sets = {(r, c): set(rows[r][c]) for r, c in by_columns}
    cell = _chosen(sets, i, crystal, is_f)
    if cell is None:
        return None
    if crystal == "square-root":
        sets[cell] = _half_step(sets[cell], i, is_f)
    else:
        neighbour = (cell[0], cell[1] + 1) if is_f else (cell[0], cell[1] - 1)
        has_both = {i, i + 1} <= sets.get(neighbour, set())
        sets[neighbour if has_both else cell].remove(i if is_f else i + 1)
        sets[cell].add(i + 1 if is_f else i)
    return frozen(
        (tuple(sorted(sets[r, c])) for c in range(len(row))) for r, row in enumerate(rows)
    )


def _on_reverse_tableau(rows: SetRows, i: int, crystal: str, is_f: bool) -> SetRows | None:
    m = max([i + 1, *(max(cell) for row in rows for cell in row)])

    def complement(T: SetRows) -> SetRows:
        return frozen((tuple(sorted(m + 1 - k for k in cell)) for cell in row) for row in T)

    result = _on_tableau(complement(rows), m - i, crystal, not is_f)
    return None if result is None else complement(result)


def _on_pair(word: Word, labels: Word, i: int, crystal: str, is_f: bool) -> Vertex | None:
    sets: dict[int, set[int]] = {letter: set() for letter in sorted(word, reverse=True)}
    for letter, label in zip(word, labels, strict=True):
        sets[letter].add(label)
    x = _chosen(sets, i, crystal, is_f)
    if x is None:
        return None
    old, new, step = (i, i + 1, -1) if is_f else (i + 1, i, 1)
    if crystal == "square-root":
        sets[x] = _half_step(sets[x], i, is_f)
    elif crystal == "star":
        has_both = {i, i + 1} <= sets.get(x + step, set())
        sets[x + step if has_both else x].remove(old)
        sets[x].add(new)
    else:
        y = x
        while old in sets.get(y + step, set()):
            y += step
        sets[x].remove(old)
        sets[y].add(new)
    biletters = sorted((-label, letter) for letter, held in sets.items() for label in held)
    return tuple(letter for _, letter in biletters), tuple(-label for label, _ in biletters)


def _checked(x: Any, crystal: str, on: str) -> Any:
    one_of(on, "on", "tableau", "reverse tableau", "pair")
    if on != "pair":
        one_of(crystal, "crystal", "set-valued", "square-root")
        return set_valued_tableau(x, on == "reverse tableau")
    one_of(crystal, "crystal", "reduced", "star", "square-root", *_KINDS)
    word, labels = compatible_pair(*x)
    if crystal == "reduced" and not is_reduced(word):
        raise InvalidInputError("the word is not reduced")
    if crystal == "star" and not avoids(hecke_product(word), "321"):
        raise InvalidInputError("the permutation contains 321")
    return word, labels


def _operator(x: Any, i: int, crystal: str, on: str, is_f: bool) -> Vertex | None:
    if on == "tableau":
        return _on_tableau(x, i, crystal, is_f)
    if on == "reverse tableau":
        return _on_reverse_tableau(x, i, crystal, is_f)
    word, labels = x
    if crystal not in _KINDS:
        return _on_pair(word, labels, i, crystal, is_f)
    P, Q = rsk(word, labels, kind=crystal)
    act = _on_tableau if crystal[1] == "S" else _on_reverse_tableau
    changed = act(Q, i, "set-valued", is_f)
    return None if changed is None else rsk_inverse(P, changed, kind=crystal)


def f(x: Vertex, i: int, *, crystal: str = "set-valued", on: str = "tableau") -> Vertex | None:
    """The lowering operator $f_i$, which acts at the last unmatched closing bracket.

    Parameters
    ----------
    i
        The operator looks at the labels $i$ and $i + 1$.

    Returns
    -------
    The new tableau or pair, or None for 0.

    Examples
    --------
    >>> oracle.f([[1, [1, 2]]], 1)
    (((1, 2), (2,)),)
    """
    return _operator(_checked(x, crystal, on), number(i, "i"), crystal, on, True)


def e(x: Vertex, i: int, *, crystal: str = "set-valued", on: str = "tableau") -> Vertex | None:
    """The raising operator $e_i$, which acts at the first unmatched opening bracket.

    Parameters
    ----------
    i
        The operator looks at the labels $i$ and $i + 1$.

    Returns
    -------
    The new tableau or pair, or None for 0.

    Examples
    --------
    >>> oracle.e(([1, 2, 2], [2, 2, 1]), 1, crystal="star", on="pair")
    ((1, 1, 2), (2, 1, 1))
    """
    return _operator(_checked(x, crystal, on), number(i, "i"), crystal, on, False)


def crystal_graph(
    x: Vertex, max_label: int, *, crystal: str = "set-valued", on: str = "tableau"
) -> tuple[list[Vertex], list[tuple[Vertex, int, Vertex]]]:
    """All that the operators reach from `x`.

    Parameters
    ----------
    max_label
        The operators are the $e_i$ and $f_i$ with $i$ below this.

    Returns
    -------
    The vertices, and the edges `(x, i, f(x, i))`, both sorted.

    Examples
    --------
    >>> oracle.crystal_graph([[2]], 2)
    ([(((1,),),), (((2,),),)], [((((1,),),), 1, (((2,),),))])
    """
    indices = range(1, number(max_label, "max_label", 0))
    vertices: set[Any] = set()
    edges = []
    waiting = [_checked(x, crystal, on)]
    while waiting:
        vertex = waiting.pop()
        if vertex is None or vertex in vertices:
            continue
        vertices.add(vertex)
        for i in indices:
            lower = _operator(vertex, i, crystal, on, True)
            waiting += [lower, _operator(vertex, i, crystal, on, False)]
            if lower is not None:
                edges.append((vertex, i, lower))
    return sorted(vertices), sorted(edges)


def uncrowd(T: RowsLike) -> tuple[SetRows, tuple[tuple[int | None, ...], ...]]:
    """Inserts the extra entries of each row into the rows below, from the bottom row up.

    Returns
    -------
    The rows of the semistandard tableau, and of the flagged filling with None in the old cells.

    Examples
    --------
    >>> oracle.uncrowd([[[1, 2]]])
    ((((1,),), ((2,),)), ((None,), (1,)))
    """
    Q = set_valued_tableau(T, False)
    S = [[cell[0] for cell in row] for row in Q]
    F: list[list[int | None]] = [[None] * len(row) for row in Q]
    for r in reversed(range(len(Q))):
        for entry in sorted((extra for cell in Q[r] for extra in cell[1:]), reverse=True):
            s = r + 1
            while s < len(S) and S[s][-1] > entry:
                column = min(c for c, other in enumerate(S[s]) if other > entry)
                S[s][column], entry = entry, S[s][column]
                s += 1
            if s == len(S):
                S.append([])
                F.append([])
            S[s].append(entry)
            F[s].append(s - r)
    return frozen(((entry,) for entry in row) for row in S), frozen(F)


def crowd(S: RowsLike, F: Iterable[Iterable[int | None]]) -> SetRows:
    """Bumps the entry of each cell of `F` back up to the row that it came from.

    Parameters
    ----------
    S
        A semistandard tableau.
    F
        A flagged increasing filling of some of its cells, with None in the others.

    Returns
    -------
    The rows of the set-valued tableau.

    Examples
    --------
    >>> oracle.crowd([[1], [2]], [[None], [1]])
    (((1, 2),),)
    """
    rows = [[list(cell) for cell in row] for row in set_valued_tableau(S, False)]
    filling = SkewIncreasingTableau(F)
    if shape_of(rows) != shape_of(filling) or any(len(cell) > 1 for row in rows for cell in row):
        raise InvalidInputError("S must be semistandard, and have the outer shape of F")
    origins: dict[Cell, int] = {
        (s, c): s - entry for s, row in enumerate(filling) for c, entry in enumerate(row) if entry
    }
    if min(origins.values(), default=0) < 0:
        raise InvalidInputError("F is not flagged")
    for s, c in sorted(origins, key=lambda cell: (origins[cell], -cell[0])):
        (entry,) = rows[s].pop(c)
        for r in range(s - 1, origins[s, c] - 1, -1):
            cell = [cell for cell in rows[r] if cell[0] < entry][-1]
            if r == origins[s, c]:
                cell.append(entry)
            else:
                cell[0], entry = entry, cell[0]
    return frozen((tuple(sorted(cell)) for cell in row) for row in rows)
