"""Seeded questions for the plans, of ten kinds.

A question can be put to the plan, or to one engine by name. `engine_times.py` times both.
"""

import random
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import rowhecke as rh
from input_families import SEEN, shuffled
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
        return f"{self.kind}, {self.family}: {shown}"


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


def about_one_permutation(sought, rng, families, n, beta):
    family = rng.choice(list(families.permutations))
    w = rh.Permutation(families.permutations[family](rng, n))
    if sought == "terms":
        rows = max(w.inverse().code(), default=0)
        limits = shape_limits(rng, rows, max(w.code(), default=0), w.length())
        return family, "stable_by", (w, limits, beta)
    shape = shape_of_a_term(rng, w, abs(beta)) if sought == "coefficient" else None
    return family, "stable_count_by", (w, shape, beta == 0)


def with_strips(rng, lam, mu, excess):
    """A shape that is likely to occur in the product: each part of mu adds a horizontal strip."""
    nu = [*lam, *[0] * (len(mu) + excess)]
    for first, cells in enumerate([*mu, *[1] * excess]):
        before = nu[:]
        for _ in range(cells):
            free = [i for i in range(len(nu)) if i == 0 or nu[i] < before[i - 1]]
            nu[rng.choice([i for i in free if i >= first] or free)] += 1
    return nu


def about_two_shapes(sought, rng, families, k, beta):
    names = rng.choices(list(families.shapes), k=2)
    if rng.random() < 0.3:
        names[1] = names[0]
    lam, mu = (families.shapes[name](rng, k) for name in names)
    family = " by ".join(names)
    if sought == "coefficient":
        nu = with_strips(rng, lam, mu, abs(beta))
        return family, "product_coefficient_by", (lam, mu, nu, beta)
    limits = shape_limits(rng, max(len(lam), len(mu)), max(lam[0], mu[0]), sum(lam) + sum(mu))
    factors = [_core.Basis("schur").collect([(shape, 1)]) for shape in (lam, mu)]
    return family, "product_by", (*factors, limits, beta)


def about_two_sums(rng, families, n, beta):
    family = rng.choice(list(families.factors))
    first = families.factors[family](rng, n)
    ws = rng.sample([rh.Permutation(first), rh.Permutation(shuffled(rng, rng.randint(3, n)))], 2)
    sums = [_core.stable_by(None, w, (None, None, None), beta, OPTIONS) for w in ws]
    rows = max(max(w.inverse().code(), default=0) for w in ws)
    columns = max(max(w.code(), default=0) for w in ws)
    limits = shape_limits(rng, rows, columns, sum(w.length() for w in ws))
    return family, "product_by", (*sums, limits, beta)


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


def two_factors(rng, families, n):
    first, other = rng.choices(list(families.factors), k=2)
    names = first, rng.choice([first, other])
    pair = tuple(rh.Permutation(families.factors[name](rng, n)) for name in names)
    return " by ".join(names), pair


def whole_product(function, rng, families, n, beta):
    family, pair = two_factors(rng, families, n)
    degree = rng.choice([None, max(len(list(w)) for w in pair) + rng.randint(0, 3)])
    return family, function, (pair, degree, None, beta)


def schubert_coefficient(rng, families, n, beta):
    family, pair = two_factors(rng, families, n)
    w = a_term(rng, *rng.sample(pair, 2), abs(beta))
    if n <= 7 and rng.random() < 0.7:
        w = rh.Permutation(rng.choice(list(rh.schubert_product(*pair, beta=beta))))
    if beta == 0 and rng.random() < 0.3:
        # The same coefficient, asked about a long w.
        size = max(len(list(x)) for x in (*pair, w))
        v, w = (rh.Permutation([size + 1 - i for i in x.padded(size)]) for x in (w, pair[1]))
        pair = pair[0], v
    return family, "schubert_by", (pair, None, w, beta)


def equivariant_coefficient(rng, families, n, beta):
    family, pair = two_factors(rng, families, n)
    # Only some of the variables of v raise the length.
    u, v = rng.sample(pair, 2)
    part = rh.Permutation.from_code([entry - rng.randint(0, entry) // 2 for entry in v.code()])
    w = rng.choice([a_term(rng, u, part, 0), a_term(rng, u, part, abs(beta)), u.demazure(v)])
    return family, "equivariant_by", (pair, None, w, beta)


@dataclass
class Kind:
    plan: str
    name: str
    #: From a generator, the families, a size and β, it makes a family's name, a function's name
    #: and the arguments.
    draw: Callable
    #: The least size, and those at which some questions take a second, at β = 0 and at any other.
    sizes: tuple

    def question(self, rng, families, least, most):
        """The size is drawn between two shares of the way from the least to that of a second."""
        beta = rng.choice(BETAS)
        if self.plan == "equivariant":
            beta = min(beta, 1)
        smallest = self.sizes[0]
        span = self.sizes[2 if beta else 1] - smallest
        size = round(smallest + span * rng.uniform(least, most))
        return Question(self.plan, self.name, *self.draw(rng, families, size, beta))


KINDS = [
    Kind("stable", "G_w", partial(about_one_permutation, "terms"), (6, 24, 20)),
    Kind("stable", "the size of Inc", partial(about_one_permutation, "count"), (6, 27, 25)),
    Kind(
        "stable",
        "one coefficient of G_w",
        partial(about_one_permutation, "coefficient"),
        (6, 36, 33),
    ),
    Kind("products", "G_λ G_μ", partial(about_two_shapes, "terms"), (3, 10, 8)),
    Kind(
        "products",
        "one coefficient of G_λ G_μ",
        partial(about_two_shapes, "coefficient"),
        (3, 18, 16),
    ),
    Kind("products", "products of sums", about_two_sums, (5, 14, 11)),
    Kind("schubert", "𝔊_u 𝔊_v", partial(whole_product, "schubert_by"), (5, 14, 11)),
    Kind("schubert", "one coefficient of 𝔊_u 𝔊_v", schubert_coefficient, (5, 22, 19)),
    Kind(
        "equivariant",
        "an equivariant product",
        partial(whole_product, "equivariant_by"),
        (5, 10, 8),
    ),
    Kind("equivariant", "one coefficient of it", equivariant_coefficient, (5, 16, 13)),
]


def drawn_questions(seed, rounds, plans=None, families=SEEN, sizes=(0, 0.7)):
    """So many `rounds` of each kind. `sizes` are the two shares of `Kind.question`."""
    for kind in KINDS:
        if plans is None or kind.plan in plans:
            rng = random.Random(f"{kind.name} {seed}")
            for _ in range(rounds):
                yield kind.question(rng, families, *sizes)
