"""One question, asked in two ways, on one thread. The ratio should be near 1."""

from functools import partial

import rowhecke as rh
from harness import alike_in_turns, best, compare, duration, side_by_side, sized
from input_families import grassmannian

ONE = {"threads": 1}


def pair(name, first, other_name, second, read=lambda result: result):
    ours, theirs = alike_in_turns(first, second, read=read, rounds=3)
    compare(name, ours, other_name, theirs)


def run():
    lam, mu = sized(([12, 9, 7, 4, 2], [11, 8, 6, 3, 1]), ([2, 1], [3, 1]))
    first, second = (rh.Expansion({tuple(shape): 1}, basis="grothendieck") for shape in (lam, mu))
    pair(
        "grothendieck_product in five rows",
        partial(rh.grothendieck_product, lam, mu, max_rows=5, **ONE),
        "multiply",
        partial(first.multiply, second, max_rows=5, **ONE),
    )

    lam, mu = sized(([8, 6, 5, 4, 2, 2, 1], [7, 6, 4, 3, 3, 1, 1]), ([2] + [1] * 6, [1] * 7))
    pair(
        "schubert_product of Grassmannian permutations",
        partial(rh.schubert_product, grassmannian(lam), grassmannian(mu), **ONE),
        "their shapes",
        partial(rh.grothendieck_product, lam, mu, beta=0, max_rows=7, **ONE),
        read=lambda terms: sorted(terms.values()),
    )

    w = side_by_side(range(size, 0, -1) for size in sized((5, 5, 5, 4), (3, 2)))
    pair(
        "counting the reduced tableaux of four blocks",
        lambda: rh.IncreasingTableaux(w, reduced=True).count(**ONE),
        "stanley",
        lambda: int(rh.stanley(w, **ONE).arrays()[1].sum()),
    )

    seven = side_by_side([[3, 2, 1]] * sized(7, 2))
    pair(
        "shape_counts of seven blocks",
        lambda: rh.IncreasingTableaux(seven, reduced=True).shape_counts(**ONE),
        "stanley",
        lambda: dict(rh.stanley(seven, **ONE).items()),
    )

    G = rh.stable_grothendieck("21")
    low = partial(G.to_basis, "monomial", max_rows=24, max_degree=2, **ONE)
    pair(
        "G_1 in 24 variables, to degree 2",
        low,
        "its terms alone",
        partial(rh.Polynomial, dict(low())),
    )

    u = rh.Permutation.from_code([9, 0, 3, 5, 0, 2, 6, 1, 3, 2, 1])
    v = rh.Permutation.from_code([0, 4, 1, 0, 5, 2, 0, 3, 4, 2, 3])
    w = rh.Permutation.from_code([8, 5, 4, 5, 5, 4, 6, 4, 7, 4, 4])
    zero = partial(rh.schubert_coefficient, u, v, w, **ONE)
    assert u.length() + v.length() == w.length()
    assert zero() == 0
    print(f"a Schubert coefficient in S18 where u is not below w: {duration(best(zero))}")

    for k in sized((3000, 30_000), (3,)):
        seconds = best(partial(rh.Polynomial({(0, k): 1}).to_basis, "schubert", **ONE))
        print(f"x2 to the power {k:,} in Schubert polynomials: {duration(seconds)}")
