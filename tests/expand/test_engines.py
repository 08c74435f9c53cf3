"""Every engine by name: against the oracle, against the others, and against the plan."""

import random
from collections import Counter
from itertools import product

import pytest

import rowhecke as rh
from rowhecke import _core, oracle
from support import (
    beside,
    commuting,
    conjugate,
    group,
    random_permutation,
    shapes_inside,
    side_by_side,
    thinned,
    transition,
    with_descent,
    within,
)

ENGINES = _core.engine_names()
OPTIONS = _core.Options(None, False, None)
BOUNDS = ("max_rows", "max_columns", "max_degree")


def answers(plan, function, *arguments):
    """The answer of the plan, under the name None, and of each engine that applies."""
    found = {name: function(name, *arguments, OPTIONS) for name in [None, *ENGINES[plan]]}
    return {
        name: list(answer.items()) if isinstance(answer, _core.Terms) else answer
        for name, answer in found.items()
        if answer is not None
    }


class Referee:
    """Holds every answer to the expected one, and counts those of each engine that are not 0."""

    def __init__(self, plan):
        self.plan = plan
        self.answered = Counter()

    def check(self, expected, function, *arguments):
        if not isinstance(expected, int):
            expected = sorted(expected.items())
        for name, answer in answers(self.plan, function, *arguments).items():
            assert answer == expected, (name, arguments)
            self.answered[name] += bool(answer)

    def has_heard(self, *, but=()):
        return all(self.answered[name] >= 3 for name in ENGINES[self.plan] if name not in but)


def limits(bounds):
    return tuple(bounds.get(name) for name in BOUNDS)


def bounds_near_a_term(terms, rng):
    shape = rng.choice(list(terms))
    own = dict(zip(BOUNDS, (len(shape), max(shape, default=0), sum(shape)), strict=True))
    chosen = rng.sample(BOUNDS, rng.randint(1, 3))
    return {name: max(0, own[name] + rng.choice([-1, 0, 0, 0, 1])) for name in chosen}


def check_stable(referee, w, beta, expected, rng):
    w = rh.Permutation(w)
    for bounds in ({}, bounds_near_a_term(expected, rng), bounds_near_a_term(expected, rng)):
        referee.check(within(expected, **bounds), _core.stable_by, w, limits(bounds), beta)
    if beta in (0, 1):
        referee.check(sum(expected.values()), _core.stable_count_by, w, None, beta == 0)
        shape = rng.choice(list(expected))
        for wanted in (shape, conjugate(shape), (*shape, 1)):
            referee.check(expected.get(wanted, 0), _core.stable_count_by, w, wanted, beta == 0)


@pytest.mark.parametrize("beta", [0, 1, -2])
def test_stable_engines_against_the_oracle(beta):
    referee = Referee("stable")
    rng = random.Random(beta)
    for w in thinned(group(5), 1):
        check_stable(referee, w, beta, oracle.stable_grothendieck(w, beta=beta), rng)
    assert referee.has_heard(but=["skew"] if beta else [])


@pytest.mark.parametrize("beta", [0, 1, -2])
def test_stable_engines_against_transition(beta):
    referee = Referee("stable")
    rng = random.Random(beta)
    inputs = [
        *thinned(group(7), 40),
        *(random_permutation(n, seed) for n in range(8, 13) for seed in range(4)),
        *(beside(*(random_permutation(n, seed) for n in (3, 5, 2, 3))) for seed in range(8)),
        *(rh.Permutation.from_skew(outer, [2, 1]) for outer in ([4, 3, 2], [3, 3, 3, 2], [18, 3])),
        *(side_by_side(lam, [2, 1]) for lam in ([3, 1], [20, 2], [2] + [1] * 18)),
        *(range(n, 0, -1) for n in (8, 16, 17, 30)),
        commuting(7),
    ]
    for w in inputs:
        check_stable(referee, w, beta, transition(w, beta), rng)
    assert referee.has_heard(but=["skew"] if beta else [])


def in_shapes(terms):
    return _core.Basis("schur").collect(terms.items())


def check_product(referee, first, second, beta, expected, rng):
    factors = in_shapes(first), in_shapes(second)
    for bounds in ({}, bounds_near_a_term(expected, rng), bounds_near_a_term(expected, rng)):
        referee.check(within(expected, **bounds), _core.product_by, *factors, limits(bounds), beta)


def check_shapes(referee, lam, mu, beta, expected, rng):
    check_product(referee, {lam: 1}, {mu: 1}, beta, expected, rng)
    shape = rng.choice(list(expected))
    for nu in (shape, conjugate(shape), (*shape, 1)):
        referee.check(expected.get(nu, 0), _core.product_coefficient_by, lam, mu, nu, beta)


@pytest.mark.parametrize("beta", [0, -2])
def test_product_engines_against_the_oracle(beta):
    referee = Referee("products")
    rng = random.Random(beta)
    for lam, mu in product(shapes_inside(2, 2), [*shapes_inside(2, 1), (2,)]):
        check_shapes(referee, lam, mu, beta, oracle.grothendieck_product(lam, mu, beta=beta), rng)
    assert referee.has_heard()


@pytest.mark.parametrize("beta", [0, -1, 3])
def test_product_engines_against_transition(beta):
    referee = Referee("products")
    rng = random.Random(beta)
    shapes = shapes_inside(4, 3) + shapes_inside(2, 6)
    lopsided = [((2, 2, 2, 1, 1, 1, 1), (2, 1, 1, 1, 1, 1)), ((70, 2), (2, 1)), ((1,) * 130, (2,))]
    for lam, mu in [*(rng.sample(shapes, 2) for _ in range(40)), *lopsided]:
        check_shapes(referee, lam, mu, beta, transition(side_by_side(lam, mu), beta), rng)
    assert referee.has_heard()


@pytest.mark.parametrize("beta", [0, -1, 3])
def test_product_engines_on_sums(beta):
    """Terms of several sizes, whose coefficients cancel, or pass 64 bits only when added."""
    referee = Referee("products")
    rng = random.Random(beta)
    coefficients = [1, 1, 2, -1, -1, -3, 2**31, -(2**31), 2**62, 2**70]
    for _ in range(30):
        first, second = (
            {shape: rng.choice(coefficients[:most]) for shape in rng.sample(shapes_inside(3, 3), 3)}
            for most in rng.choices([5, 8, 10], k=2)
        )
        expected = Counter()
        for (lam, a), (mu, b) in product(first.items(), second.items()):
            for nu, c in transition(side_by_side(lam, mu), beta).items():
                expected[nu] += a * b * c
        expected = {nu: c for nu, c in expected.items() if c}
        check_product(referee, first, second, beta, expected, rng)
    difference = {(2,): 1, (1, 1): -1}
    referee.check({}, _core.product_by, *map(in_shapes, (difference, {(1,): 1})), (2, 2, 3), beta)
    assert referee.has_heard(but=[name for name in ENGINES["products"] if beta and "rows" in name])


@pytest.mark.parametrize("threads", [2, 3])
def test_layers_that_threads_share(threads):
    w = beside(*[range(size, 0, -1) for size in (5, 5, 4, 4)])
    assert rh.stanley(w, threads=threads) == rh.stanley(w, threads=1)
    first = rh.stanley(w[:14])._terms
    second = in_shapes({(3, 2, 1): 1})
    by_rows, by_buch = (
        _core.product_by(name, first, second, limits({}), 0, _core.Options(threads, False, None))
        for name in ("rows", "buch")
    )
    assert list(by_buch.items()) == list(by_rows.items())


def check_schubert(referee, u, v, beta, expected, rng):
    pair = rh.Permutation(u), rh.Permutation(v)
    expected = dict(expected.items())
    referee.check(expected, _core.schubert_by, pair, None, None, beta)
    n = len(rng.choice(list(expected))) - rng.randint(0, 1) * bool(max(expected))
    bounded = {w: c for w, c in expected.items() if len(w) <= n}
    referee.check(bounded, _core.schubert_by, pair, n, None, beta)
    n = min(map(len, expected))
    least = {w: c for w, c in expected.items() if len(w) == n}
    referee.check(least, _core.schubert_by, pair, n, None, beta)
    for term in rng.choices(list(expected), k=2):
        term = rh.Permutation(term)
        for w in (term, term.inverse(), term * rh.hecke_product([rng.randint(1, 5)])):
            wanted = {key: c for key, c in expected.items() if key == w.one_line}
            referee.check(wanted, _core.schubert_by, pair, None, w, beta)


@pytest.mark.parametrize("beta", [0, -2])
def test_schubert_engines_against_the_oracle(beta):
    referee = Referee("schubert")
    rng = random.Random(beta)
    for u, v in [*product(group(3), repeat=2), *product(group(4)[::5], group(3))]:
        check_schubert(referee, u, v, beta, oracle.schubert_product(u, v, beta=beta), rng)
    assert referee.has_heard(but=["parts", "term-by-term"])


@pytest.mark.parametrize("beta", [0, 1, -3])
def test_schubert_engines_against_polynomials(beta):
    """The engines must agree, and the polynomial of their product must be the right one."""
    referee = Referee("schubert")
    rng = random.Random(beta)
    shapes = shapes_inside(3, 3)
    pairs = [
        *([random_permutation(n, rng.random()) for n in (5, 6)] for _ in range(30)),
        *([with_descent(shape, k) for shape in rng.sample(shapes, 2)] for k in (3, 3, 4) * 3),
        *([with_descent([3, 1], k), with_descent([2, 2], 3)] for k in (2, 4)),
        *(
            [beside(u, [1], [2, 1]), beside(v, [1], [2, 1])]
            for u, v in product(group(3)[3:], repeat=2)
        ),
        *([with_descent([part, 1], 2), "1432"] for part in (60, 61, 62, 124, 125, 126, 300)),
    ]
    for u, v in pairs:
        expected = rh.schubert_product(u, v, beta=beta)
        first, second = (rh.grothendieck_polynomial(w, beta=beta) for w in (u, v))
        assert expected.polynomial() == first * second
        if len(max(expected, key=len)) < 40:
            check_schubert(referee, u, v, beta, expected, rng)
    assert referee.has_heard(but=["term-by-term"] if beta else [])


@pytest.mark.parametrize("beta", [0, 1])
def test_no_coefficient_is_wrongly_taken_for_zero(beta):
    """The plan first tries to prove that an answer is 0, and an engine does not."""
    nonzero = 0
    for u, v in thinned(list(product(group(4), repeat=2)), 3):
        pair = rh.Permutation(u), rh.Permutation(v)
        whole = dict(_core.schubert_by("monk", pair, None, None, beta, OPTIONS).items())
        for w in [*whole, *map(rh.Permutation, group(4))]:
            coefficient = whole.get(rh.Permutation(w).one_line, 0)
            assert rh.schubert_coefficient(u, v, w, beta=beta) == coefficient
            nonzero += bool(coefficient)
        for n in (4, 5, 6):
            expected = {w: c for w, c in whole.items() if len(w) <= n}
            assert rh.schubert_product(u, v, beta=beta, n=n) == expected
    assert nonzero > 300


@pytest.mark.parametrize("beta", [0, -2])
def test_sums_that_are_only_partly_grassmannian(beta):
    def in_basis(terms):
        return rh.Expansion(terms, basis="grothendieck-polynomial", beta=beta)

    for k in (4, 40):
        whole = in_basis({with_descent([2, 1], k): 1, with_descent([2], k): -3, (): 2})
        mixed = in_basis({with_descent([1, 1], k): 5, "15324": 1, "21": -1, (): 7})
        expected = Counter()
        for (u, a), (v, b) in product(whole.items(), mixed.items()):
            pair = rh.Permutation(u), rh.Permutation(v)
            for w, c in _core.schubert_by("monk", pair, None, None, beta, OPTIONS).items():
                expected[w] += a * b * c
        assert whole * mixed == mixed * whole == {w: c for w, c in expected.items() if c}
        bounded = {w: c for w, c in expected.items() if c and len(w) <= k + 2}
        assert whole.multiply(mixed, n=k + 2) == bounded


def test_an_unknown_engine():
    with pytest.raises(rh.InvalidInputError, match="no engine 'abacus', only vexillary, tree"):
        _core.stable_by("abacus", rh.Permutation("21"), limits({}), 0, OPTIONS)


def test_questions_that_a_poor_route_cannot_answer():
    """The memory is far too little for the whole answer, or for any engine but the right one."""
    small = {"memory_limit": 3 * 10**7, "threads": 1}

    seven = beside(*[[3, 2, 1]] * 7)
    assert rh.IncreasingTableaux(seven, reduced=True, **small).shape_counts() == rh.stanley(seven)

    low = rh.stable_grothendieck("21").to_basis("monomial", max_rows=40, max_degree=2, **small)
    assert Counter(low.values()) == {1: 40, -1: 40 * 39 // 2}

    power = rh.Polynomial({(0, 50_000): 1}).to_basis("schubert", **small)
    codes = {rh.Permutation(w).code(): c for w, c in power.items()}
    assert codes == {(0, 50_000): 1, (1, 49_999): -1, (50_000,): -1}

    power = rh.Polynomial({(0, 20_000): 1})
    low = power.to_basis("grothendieck-polynomial", max_degree=20_001, **small)
    assert len(up_to(low, 20_000, "schubert")) == 3 < len(low)

    rows = rh.Permutation.from_skew([5000, 2000], [2000])
    in_two_rows = rh.grothendieck_product([3000], [2000], beta=1)
    assert rh.stable_grothendieck(rows, beta=1, **small) == in_two_rows
    assert rh.IncreasingTableaux(rows, **small).count() == sum(in_two_rows.values())

    u, v = (with_descent(shape, 7) for shape in ([8, 6, 5, 4, 2, 2, 1], [7, 6, 4, 3, 3, 1, 1]))
    shapes = rh.grothendieck_product(u.code()[::-1], v.code()[::-1], beta=0, max_rows=7)
    expected = {with_descent(nu, 7).one_line: c for nu, c in shapes.items()}
    assert rh.schubert_product(u, v, **small) == expected


BASES = ["monomial", "lascoux", "schubert", "grothendieck-polynomial"]


def up_to(terms, degree, basis):
    if basis in ("monomial", "lascoux"):
        return {key: c for key, c in terms.items() if sum(key) <= degree}
    return {key: c for key, c in terms.items() if rh.Permutation(key).length() <= degree}


@pytest.mark.parametrize("target", BASES)
def test_a_bound_on_the_degree_reaches_every_rule(target):
    sums = [
        (rh.Expansion({"25143": 2, "31524": -1, "21": 1}, basis=BASES[3], beta=2), {}),
        (rh.Expansion({"1527364": 1}, basis=BASES[3]), {}),
        (rh.Expansion({(0, 2, 0, 3, 1): 1, (1, 0, 2): -3}, basis="lascoux", beta=-1), {}),
        (rh.Expansion({(2, 1): 1, (1,): 5}, basis="grothendieck", beta=3), {"max_rows": 4}),
        (rh.lascoux_polynomial([0, 1, 0, 2]), {}),
    ]
    for terms, options in sums:
        if target in ("lascoux", BASES[3]):
            options = {**options, "beta": getattr(terms, "beta", -1)}
        whole = terms.to_basis(target, **options)
        for degree in range(13):
            cut = terms.to_basis(target, max_degree=degree, **options)
            assert dict(cut) == up_to(whole, degree, target)


def test_a_bound_on_the_degree_of_a_product_of_lascoux_polynomials():
    first = rh.Expansion({(0, 2, 1): 1, (0, 0, 1): -2}, basis="lascoux")
    second = rh.Expansion({(1, 0, 0, 2): 1}, basis="lascoux")
    for degree in range(12):
        assert first.multiply(second, max_degree=degree) == up_to(first * second, degree, "lascoux")
