"""The dual stable Grothendieck functions g_λ: in monomials by reverse plane partitions, and in
Schur functions by the determinants that count Lenart's fillings."""

from collections.abc import Iterator
from itertools import combinations_with_replacement
from math import comb

from ._input import without_zero_end
from ._polynomials import Terms, collect
from ._tableaux import Rows, Word, transpose


def _reverse_plane_partitions(shape: Word, n: int) -> Iterator[Rows]:
    """The fillings with 1, …, n that weakly increase along rows and down columns."""
    if not shape:
        yield ()
        return
    for above in _reverse_plane_partitions(shape[:-1], n):
        for row in combinations_with_replacement(range(1, n + 1), shape[-1]):
            if not above or all(a <= b for a, b in zip(above[-1], row, strict=False)):
                yield (*above, row)


def dual_polynomial(shape: Word, n: int, beta: int) -> Terms:
    """A filling has a factor x_k for each column that holds k, and −β for each other cell."""
    terms = []
    for rows in _reverse_plane_partitions(shape, n):
        exponents = [sum(k in column for column in transpose(rows)) for k in range(1, n + 1)]
        terms.append((exponents, (-beta) ** (sum(shape) - sum(exponents))))
    return collect(terms)


def _determinant(rows: list[list[int]]) -> int:
    """By Bareiss's elimination, in which every division is exact."""
    sign, divisor = 1, 1
    while rows:
        index = next((index for index, row in enumerate(rows) if row[0]), None)
        if index is None:
            return 0
        pivot, *rest = rows.pop(index)
        rows = [
            [(pivot * entry - first * top) // divisor for entry, top in zip(row, rest, strict=True)]
            for first, *row in rows
        ]
        sign, divisor = sign * (-1) ** index, pivot
    return sign * divisor


def _semistandard_fillings(lam: Word, mu: Word) -> int:
    """The number of those of λ/μ whose entries in row i are below i. μ is padded with zeros."""

    def entry(i: int, j: int) -> int:
        d = lam[i - 1] - mu[j - 1] - i + j
        return int(d == 0) if d <= 0 else comb(i - 2 + d, d)

    places = range(1, len(lam) + 1)
    return _determinant([[entry(i, j) for j in places] for i in places])


def dual_in_schur(lam: Word, beta: int) -> Terms:
    shapes = [lam[:1]]
    for part in lam[1:]:
        shapes = [(*mu, own) for mu in shapes for own in range(min(part, mu[-1]) + 1)]
    return collect(
        (without_zero_end(mu), (-beta) ** (sum(lam) - sum(mu)) * _semistandard_fillings(lam, mu))
        for mu in shapes
    )


def schur_in_dual(f: Terms, beta: int) -> Terms:
    """s_λ is the one term of g_λ of the greatest degree, so one g_λ after another is taken away."""
    f, found = collect(f.items()), {}
    while f:
        lam = max(f, key=sum)
        found[lam] = f[lam]
        f = collect(
            [*f.items(), *((mu, -f[lam] * c) for mu, c in dual_in_schur(lam, beta).items())]
        )
    return dict(sorted(found.items()))
