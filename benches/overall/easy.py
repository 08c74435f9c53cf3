"""Large questions with small answers, each beside a quick way to ask it where there is one."""

import random

import rowhecke as rh
from harness import best, compare, duration, side_by_side, sized

P = rh.Permutation


def alone(name, work):
    print(f"{name}: {duration(best(work, seconds=0.2))}", flush=True)


def beside(name, work, quick_name, quick):
    compare(name, best(work, seconds=0.2), quick_name, best(quick, seconds=0.2))


def element(key, basis):
    return rh.Expansion({key: 1}, basis=basis)


def products():
    n = sized(24, 5)
    longest = P(range(n, 0, -1))
    u = P(random.Random(0).sample(range(1, n + 1), n))
    assert dict(rh.schubert_product(u, longest * u, n=n)) == {tuple(longest): 1}
    beside(
        "a product in which only w₀ can occur",
        lambda: rh.schubert_product(u, longest * u, n=n),
        "its coefficient",
        lambda: rh.schubert_coefficient(u, longest * u, longest),
    )

    count = sized(30, 3)
    layered = P.layered([2] * count)
    distant = layered.shifted(2 * count + 1)
    alone("a product of blocks that lie apart", lambda: rh.schubert_product(layered, distant))
    blocks = P(side_by_side([[2, 1, 3, 4]] * count))
    top = P(side_by_side([[3, 1, 2, 4]] * count))
    for coefficient in (rh.schubert_coefficient, rh.equivariant_coefficient):
        name = f"{coefficient.__name__} of blocks 2134"
        alone(name, lambda coefficient=coefficient: coefficient(blocks, blocks, top))


def bases():
    key = element((0,) * sized(12, 2) + (sized(12, 2),), "key")
    alone("a key polynomial that is one Schubert polynomial", lambda: key.to_basis("schubert"))
    glide = element((0,) * sized(25, 2) + (1,), "glide")
    alone("the first power of a glide polynomial", lambda: glide**1)
    atom = element((0,) * sized(30_000, 3) + (1,), "atom")
    alone("an atom that is one monomial", atom.polynomial)


def members():
    row = sized(100, 3)
    beside(
        "the second filling of a long row and a cell",
        lambda: rh.IncreasingFillings([row, 1], 2 * row)[1],
        "the transpose",
        lambda: rh.IncreasingFillings([2] + [1] * (row - 1), 2 * row)[1],
    )
    cells = sized(30_000, 3)
    beside(
        "the first filling of a long row",
        lambda: next(iter(rh.IncreasingFillings([cells], cells))),
        "the transpose",
        lambda: next(iter(rh.IncreasingFillings([1] * cells, cells))),
    )
    alone("the sixth of many permutations", lambda: rh.Permutations(sized(10**4, 4))[5])


def orders():
    w = P.grassmannian(range(sized(2000, 4), 0, -1))
    beside("avoiding 2143", lambda: w.avoids("2143"), "is_vexillary", w.is_vexillary)

    n = sized(5000, 6)
    line = random.Random(0).sample(range(1, n + 1), n)
    lower = P(line)
    ascent = next(place for place in range(n // 3, n) if line[place - 1] < line[place])
    upper = lower * rh.hecke_product([ascent])
    assert len(rh.bruhat_interval(lower, upper)) == 2
    alone("a Bruhat interval of two", lambda: rh.bruhat_interval(lower, upper))

    letters = sized(8, 3)
    staircase = rh.IncreasingTableau([range(i, letters + 1) for i in range(1, letters + 1)])
    alone("the K-Knuth class of the least staircase", staircase.k_knuth_class)


def run():
    products()
    bases()
    members()
    orders()
