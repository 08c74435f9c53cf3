"""Seeded questions for the plans, from every family of inputs.

A question can be put to the plan, or to one engine by name. `regret.py` times them.
"""

import random
from dataclasses import dataclass
from itertools import pairwise

import rowhecke as rh
from harness import side_by_side
from rowhecke import _core

OPTIONS = _core.Options(1, False, 3 * 10**9)
BETAS = [0, 0, 0, 1, -1, 2]


@dataclass
class Question:
    plan: str
    kind: str
    family: str
    function: str
    arguments: tuple

    def ask(self, engine=None):
        """The answer of the plan, or of an engine. None if that does not apply."""
        return getattr(_core, self.function)(engine, *self.arguments, OPTIONS)

    def __str__(self):
        shown = [dict(x.items()) if isinstance(x, _core.Terms) else x for x in self.arguments]
        return f"{self.kind}, {self.family}: {str(shown)[:400]}"


def shuffled(rng, n):
    return rng.sample(range(1, n + 1), n)


def grassmannian(shape, rows=0):
    return list(rh.Permutation.from_code([0] * (rows - len(shape)) + shape[::-1]))


def random_shape(rng, rows, columns):
    return sorted(rng.choices(range(1, columns + 1), k=rows), reverse=True)


def transposed(shape):
    return [sum(part > column for part in shape) for column in range(shape[0])]


SHAPES = {
    "random": lambda rng, k: random_shape(rng, rng.randint(1, k), rng.randint(2, k + 4)),
    "rectangular": lambda rng, k: [rng.randint(1, k + 2)] * rng.randint(1, k + 2),
    "staircase": lambda rng, k: [*range(rng.randint(2, k), 0, -1)],
    "hook": lambda rng, k: [rng.randint(1, 3 * k)] + [1] * rng.randint(0, 3 * k),
    "wide": lambda rng, k: random_shape(rng, rng.randint(1, 3), 6 * k),
    "tall": lambda rng, k: transposed(random_shape(rng, rng.randint(1, 3), 6 * k)),
}


def skew(rng):
    outer = random_shape(rng, rng.randint(3, 10), rng.randint(3, 12))
    inner = sorted((rng.randint(0, part - 1) for part in outer), reverse=True)
    return rh.Permutation.from_skew(outer, inner)


def blocks_of(block, most):
    return lambda rng: side_by_side(block(rng) for _ in range(rng.randint(2, most)))


PERMUTATIONS = {
    "random": lambda rng: shuffled(rng, rng.randint(5, 20)),
    "short": lambda rng: rh.hecke_product(rng.choices(range(1, 24), k=rng.randint(6, 24))),
    "Grassmannian": lambda rng: grassmannian(SHAPES["random"](rng, 12)),
    "layered": blocks_of(lambda rng: range(rng.randint(2, 6), 0, -1), 6),
    "rectangular": blocks_of(lambda rng: grassmannian(SHAPES["rectangular"](rng, 3)), 4),
    "random blocks": blocks_of(lambda rng: shuffled(rng, rng.choice([2, 3, 4, 5, 7, 10, 14])), 4),
    "wide blocks": blocks_of(lambda rng: grassmannian(SHAPES["wide"](rng, 5)), 3),
    "skew": skew,
}


def shape_limits(rng, rows, columns, degree):
    """Bounds (max_rows, max_columns, max_degree), a little above the least that any term needs."""
    rows += rng.randint(0, 3)
    columns += rng.randint(0, 4)
    degree += rng.randint(0, 3)
    bounded = [(rows, None, None), (None, columns, None), (rows, columns, None)]
    return rng.choice([*[(None, None, None)] * 4, *bounded, (None, None, degree)])


def shape_of_a_term(rng, w, excess):
    """The shape that insertion gives a random Hecke word for the inverse of w."""
    line = list(w)
    word = []
    while descents := [i for i in range(1, len(line)) if line[i - 1] > line[i]]:
        i = rng.choice(descents)
        line[i - 1], line[i] = line[i], line[i - 1]
        word.append(i)
    for _ in range(50 * excess if word else 0):
        longer = word[:]
        longer.insert(rng.randint(0, len(word)), rng.choice(word))
        if rh.hecke_product(longer) == w.inverse():
            word = longer
    return rh.hecke_rsk(word).P.shape


def stable_questions(rng):
    family = rng.choice(list(PERMUTATIONS))
    w = rh.Permutation(PERMUTATIONS[family](rng))
    beta = rng.choice(BETAS)
    rows = max(w.inverse().code(), default=0)
    limits = shape_limits(rng, rows, max(w.code(), default=0), w.length())
    yield Question("stable", "G_w", family, "stable_by", (w, limits, beta))
    count = w, None, beta == 0
    yield Question("stable", "the size of Inc", family, "stable_count_by", count)
    count = w, shape_of_a_term(rng, w, abs(beta)), beta == 0
    yield Question("stable", "one coefficient of G_w", family, "stable_count_by", count)


def with_strips(rng, lam, mu, excess):
    """A shape that is likely to occur in the product: each part of mu adds a horizontal strip."""
    nu = [*lam, *[0] * (len(mu) + excess)]
    for first, cells in enumerate([*mu, *[1] * excess]):
        before = nu[:]
        for _ in range(cells):
            free = [i for i in range(len(nu)) if i == 0 or nu[i] < before[i - 1]]
            nu[rng.choice([i for i in free if i >= first] or free)] += 1
    return nu


def product_questions(rng):
    beta = rng.choice(BETAS)
    families = rng.choices([*SHAPES, "random", "random"], k=2)
    lam, mu = (SHAPES[family](rng, 8 if beta == 0 else 6) for family in families)
    limits = shape_limits(rng, max(len(lam), len(mu)), max(lam[0], mu[0]), sum(lam) + sum(mu))
    family = " by ".join(families)
    factors = [_core.Basis("schur").collect([(shape, 1)]) for shape in (lam, mu)]
    yield Question("products", "G_λ G_μ", family, "product_by", (*factors, limits, beta))
    triple = lam, mu, with_strips(rng, lam, mu, abs(beta)), beta
    yield Question(
        "products", "one coefficient of G_λ G_μ", family, "product_coefficient_by", triple
    )

    ws = [rh.Permutation(shuffled(rng, rng.randint(3, 11 if beta == 0 else 9))) for _ in range(2)]
    sums = [_core.stable_by(None, w, (None, None, None), beta, OPTIONS) for w in ws]
    rows = max(max(w.inverse().code(), default=0) for w in ws)
    columns = max(max(w.code(), default=0) for w in ws)
    limits = shape_limits(rng, rows, columns, sum(w.length() for w in ws))
    yield Question("products", "products of sums", "random", "product_by", (*sums, limits, beta))


def layered(rng, n):
    cuts = [0, *sorted(rng.sample(range(1, n), rng.randint(1, 3))), n]
    return side_by_side(range(end - start, 0, -1) for start, end in pairwise(cuts))


FACTORS = {
    "random": shuffled,
    "short": lambda rng, n: rh.hecke_product(rng.choices(range(1, n + 3), k=rng.randint(2, n))),
    "shifted": lambda rng, n: side_by_side([range(1, rng.randint(2, 8)), shuffled(rng, n - 3)]),
    "layered": layered,
    "Grassmannian": lambda rng, n: grassmannian(random_shape(rng, n // 2, n // 2 + 1), n // 2 + 1),
    "rectangular": lambda rng, n: grassmannian([rng.randint(1, 4)] * rng.randint(1, 4), n // 2),
}


def a_term(rng, u, v, excess):
    """A permutation that is likely to occur in the product.

    Each variable of a monomial of v swaps two places, so that the length goes up by 1.
    """
    line = list(u.padded(len([*u, *v]) + excess + 1))
    places = [place for place, entry in enumerate(v.code()) for _ in range(entry)]
    for place in places + rng.choices(places or [0], k=excess):
        covers = [
            (a, b)
            for a in range(place + 1)
            for b in range(place + 1, len(line))
            if line[a] < line[b] and not any(line[a] < x < line[b] for x in line[a:b])
        ]
        if covers:
            a, b = rng.choice(covers)
            line[a], line[b] = line[b], line[a]
    return rh.Permutation(line)


def schubert_questions(rng):
    beta = rng.choice(BETAS)
    n = rng.randint(5, 12 if beta == 0 else 10)
    first = rng.choice([*FACTORS, "random"])
    families = first, rng.choice([first, "random", rng.choice(list(FACTORS))])
    pair = tuple(rh.Permutation(FACTORS[family](rng, n)) for family in families)
    family = " by ".join(families)
    degree = rng.choice([None, max(len(list(w)) for w in pair) + rng.randint(0, 3)])
    yield Question("schubert", "𝔊_u 𝔊_v", family, "schubert_by", (pair, degree, None, beta))

    w = a_term(rng, *pair, abs(beta))
    if n <= (9 if beta == 0 else 7) and rng.random() < 0.7:
        w = rh.Permutation(rng.choice(list(rh.schubert_product(*pair, beta=beta))))
    if beta == 0 and rng.random() < 0.3:
        # The same coefficient, asked about a long w.
        size = max(len(list(x)) for x in (*pair, w))
        v, w = (rh.Permutation([size + 1 - i for i in x.padded(size)]) for x in (w, pair[1]))
        pair = pair[0], v
    triple = pair, None, w, beta
    yield Question("schubert", "one coefficient of 𝔊_u 𝔊_v", family, "schubert_by", triple)


def equivariant_questions(rng):
    beta = rng.choice([0, 0, 1, -1])
    n = rng.randint(5, 9 if beta == 0 else 8)
    first = rng.choice([*FACTORS, "random"])
    families = first, rng.choice([first, "random", rng.choice(list(FACTORS))])
    pair = tuple(rh.Permutation(FACTORS[family](rng, n)) for family in families)
    family = " by ".join(families)
    degree = rng.choice([None, max(len(list(w)) for w in pair) + rng.randint(0, 3)])
    whole = pair, degree, None, beta
    yield Question("equivariant", "an equivariant product", family, "equivariant_by", whole)

    # Only some of the variables of v raise the length.
    u, v = rng.sample(pair, 2)
    part = rh.Permutation.from_code([entry - rng.randint(0, entry) // 2 for entry in v.code()])
    w = rng.choice([a_term(rng, u, part, 0), a_term(rng, u, part, abs(beta)), u.demazure(v)])
    triple = pair, None, w, beta
    yield Question("equivariant", "one coefficient of it", family, "equivariant_by", triple)


def drawn_questions(seed, rounds, plans=("stable", "products", "schubert", "equivariant")):
    makers = {
        "stable": stable_questions,
        "products": product_questions,
        "schubert": schubert_questions,
        "equivariant": equivariant_questions,
    }
    for plan in plans:
        rng = random.Random(f"{plan} {seed}")
        for _ in range(rounds):
            yield from makers[plan](rng)
