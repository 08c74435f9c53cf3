"""Products of double polynomials, and the class that holds them."""

import random
from fractions import Fraction
from functools import cache
from itertools import pairwise, product

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import rowhecke as rh
from rowhecke import _core, oracle
from support import beside, group, random_permutation, thinned

BETAS = [0, 1, -1]
_RNG = random.Random(0)
X, Y = (
    [Fraction(_RNG.randrange(2, 999), _RNG.randrange(1000, 1100)) for _ in range(99)] for _ in "xy"
)
A1, A2, A9 = (rh.Polynomial({(0,) * (i - 1) + (1,): 1}, alphabet="a") for i in (1, 2, 9))


def small_permutations(most):
    return st.integers(0, most).flatmap(lambda n: st.permutations(range(1, n + 1)))


def roots_at(beta, y=Y):
    """The simple roots, or in K-theory their characters."""
    return [(1 + beta * p) / (1 + beta * q) if beta else q - p for p, q in pairwise(y)]


def at_the_point(E, w):
    return (E.characters(w) if E.beta else E[w])(roots_at(E.beta))


@cache
def element_at_the_point(w, beta):
    """By divided differences on numbers, which uses neither transition nor Monk's rule."""
    n = len(w)

    @cache
    def value(w, x):
        for i in range(n - 1):
            if w[i] < w[i + 1]:
                longer, swapped = ((*t[:i], t[i + 1], t[i], *t[i + 2 :]) for t in (w, x))
                p, q = X[x[i]], X[x[i + 1]]
                difference = (1 + beta * q) * value(longer, x) - (1 + beta * p) * value(
                    longer, swapped
                )
                return difference / (p - q)
        return over_rows(X[place] for place in x)

    def over_rows(xs):
        total = 1
        for i, x in enumerate(xs):
            for y in Y[: n - 1 - i]:
                total *= x + y + beta * x * y if beta else x - y
        return total

    return value(w, tuple(range(n))) if n <= 5 else by_transition(w, beta)


@cache
def by_transition(w, beta):
    """For larger permutations, whose divided differences would take too long."""
    descents = [i for i in range(len(w) - 1) if w[i] > w[i + 1]]
    if not descents:
        return 1
    r = descents[-1]
    s = max(s for s in range(r, len(w)) if w[s] < w[r])
    v = swapped(w, r, s)
    chains = [(v, Fraction(1))]
    ends = 0
    for q in range(r):
        for p, weight in list(chains):
            if p[q] < p[r] and not any(p[q] < value < p[r] for value in p[q:r]):
                ends += weight * by_transition(swapped(p, q, r), beta)
                chains += [(swapped(p, q, r), weight * beta)] * abs(beta)
    x, y = X[r], Y[v[r] - 1]
    z = x + y + beta * x * y if beta else x - y
    return ends + z * (by_transition(v, beta) + beta * ends)


def swapped(w, a, b):
    return tuple({a: w[b], b: w[a]}.get(place, value) for place, value in enumerate(w))


def holds_at_the_point(u, v, beta):
    E = rh.equivariant_product(u, v, beta=beta)
    total = sum(at_the_point(E, w) * element_at_the_point(w, beta) for w in E)
    return total == element_at_the_point(tuple(u), beta) * element_at_the_point(tuple(v), beta)


@pytest.mark.parametrize("beta", BETAS)
def test_equivariant_products_against_the_oracle(beta):
    larger = [("1243", "1324"), ("2143", "132"), ("1423", "231")]
    for u, v in [*thinned(product(group(3), repeat=2), 2), *thinned(larger, 2)]:
        assert rh.equivariant_product(u, v, beta=beta) == oracle.equivariant_product(
            u, v, beta=beta
        )
    assert oracle.equivariant_coefficient("231", "312", "21", beta=beta) == {}


@pytest.mark.parametrize("beta", BETAS)
def test_products_are_those_of_the_polynomials(beta):
    assert all(holds_at_the_point(u, v, beta) for u, v in thinned(product(group(4), repeat=2), 5))
    for seed in thinned(range(3), 3):
        assert holds_at_the_point(
            random_permutation(6, seed), random_permutation(5, 9 + seed), beta
        )


def test_a_product_as_an_identity_of_polynomials():
    y = [rh.DoublePolynomial({((), (0,) * j + (1,)): 1}) for j in range(8)]
    double = cache(rh.double_schubert_polynomial)
    for u, v in thinned(product(group(4), repeat=2), 23):
        terms = rh.equivariant_product(u, v).items()
        assert sum(c(roots_at(0, y)) * double(w) for w, c in terms) == double(u) * double(v)


@pytest.mark.parametrize(
    ("u", "v", "beta", "sizes"),
    [
        ("1346257", "2157346", 0, (33, 262, 443)),
        ("7126543", "5613274", 0, (680, 59_780, 807_785)),
        ("14273865", "21638574", 0, (4615, 37_094, 95_967)),
        ("21543", "13542", 1, (90, 9962, 45_813, 343)),
        ("1346257", "2157346", 1, (64, 109_857, 2_290_333, 399)),
    ],
)
def test_the_sizes_of_known_products(u, v, beta, sizes):
    E = rh.equivariant_product(u, v, beta=beta)
    counts = np.concatenate([c.arrays()[1] for c in E.values()])
    in_characters = [sum(len(E.characters(w)) for w in E)] if beta else []
    assert (len(E), len(counts), counts.sum(), *in_characters) == sizes
    assert counts.min() > 0


def test_a_large_product_prints_without_being_expanded():
    one, two = (rh.equivariant_product("7126543", "5613274", beta=1, threads=k) for k in (1, 2))
    assert (len(one), sum(len(one.characters(w)) for w in one)) == (3390, 235_936)
    assert one.characters("7516243").latex() == two.characters("7516243").latex()
    assert not one - two
    assert str(one).startswith("(e1*e2^3")
    assert one._repr_html_().endswith("(3,390 terms)</div>")
    tight = rh.equivariant_product("7654321", "7654321", beta=1, n=7, memory_limit=10**7)
    with pytest.raises(rh.LimitError):
        (-tight)["7654321"]


@settings(max_examples=30)
@given(small_permutations(5), small_permutations(5), small_permutations(4), st.sampled_from(BETAS))
def test_the_laws_of_the_ring(u, v, t, beta):
    E = rh.equivariant_product(u, v, beta=beta)
    U, V, T = (rh.EquivariantExpansion({tuple(w): 1}, beta=beta) for w in (u, v, t))
    assert E == V * U
    assert E.ordinary() == rh.schubert_product(u, v, beta=beta)
    assert E.multiply(T, n=6) == U.multiply(V * T, n=6)
    c = 2**70 * A9 - A1 * A2 + 3
    assert (c * U + T) * V == E * c + T * V


def test_the_signs_at_beta_minus_one():
    u, v = rh.Permutation("2413"), rh.Permutation("1432")
    alternating = rh.equivariant_product(u, v, beta=-1)
    for w, c in rh.equivariant_product(u, v, beta=1).items():
        excess = rh.Permutation(w).length() + u.length() + v.length()
        assert alternating[w] == {key: (-1) ** (sum(key) + excess) * k for key, k in c.items()}


@pytest.mark.parametrize("beta", BETAS)
def test_equivariant_engines_bounds_and_single_coefficients(beta):
    options = _core.Options(None, False, None)
    rng = random.Random(beta)
    far = [beside(range(1, 30), [3, 1, 2]), beside([2, 1], range(1, 29), [2, 3, 1])]
    drawn = [[random_permutation(n, rng.random()) for n in (5, 4)] for _ in range(6)]
    for pair in [*drawn, ["13254", "12543"], far]:
        u, v = map(rh.Permutation, pair)
        whole = rh.equivariant_product(u, v, beta=beta)
        least = max(len(u.one_line), len(v.one_line))
        others = [random_permutation(6, rng.random()) for _ in range(5)]
        # `test_easy_questions.py` has factors that fall into parts.
        for engine in set(_core.engine_names()["equivariant"]) - {"parts"}:

            def by_engine(n, w, engine=engine, factors=(u, v)):
                store = _core.equivariant_by(engine, factors, n, w, beta, options)
                return rh.EquivariantExpansion._of(store, beta, options)

            assert by_engine(None, None) == whole
            for n in (least - 1, least, least + 1):
                kept = {w: c for w, c in whole._kept_items() if len(w) <= n}
                assert dict(by_engine(n, None)._kept_items()) == kept
            for w in [*rng.choices(list(whole), k=4), *others]:
                assert by_engine(None, rh.Permutation(w)).get(w, 0) == whole.get(w, 0)
        for w in [*whole, *others][:: 1 + 2 * abs(beta)]:
            assert rh.equivariant_coefficient(u, v, w, beta=beta) == whole.get(w, 0)


@pytest.mark.parametrize("beta", BETAS)
def test_every_packing_of_the_roots(beta):
    """Shifting both factors renames the roots. A long cycle has too many for 128 bits."""
    pair = [1, 2, 3, 4, 6, 7, 5], [1, 2, 3, 4, 7, 5, 6]
    near = rh.equivariant_product(*pair, beta=beta)
    shifted = rh.equivariant_product(*(beside(range(1, 201), w) for w in pair), beta=beta)
    assert shifted == {
        tuple(beside(range(1, 201), w)): {(0,) * 200 + key: k for key, k in c.items()}
        for w, c in near.items()
    }
    for n in (40, 70, 140):
        cycle = [n, *range(1, n)]
        E = rh.equivariant_product("21", cycle, beta=beta)
        y = [Fraction(1, j + 2) for j in range(n + 1)]
        weight = (y[0] - y[n - 1]) / (1 + beta * y[n - 1]) if beta else y[n - 1] - y[0]
        one = rh.equivariant_coefficient("21", cycle, cycle, beta=beta, characters=beta != 0)
        assert one == (E.characters(cycle) if beta else E[cycle])
        assert one(roots_at(beta, y)) == weight


def restriction(u, w, beta):
    """The sum over the Hecke words for u inside a reduced word for w."""
    line = list(range(len(w)))
    sums = {rh.Permutation([]): Fraction(1)}
    for letter in rh.Permutation(w).reduced_word():
        p, q = Y[line[letter - 1]], Y[line[letter]]
        line[letter - 1], line[letter] = line[letter], line[letter - 1]
        weight = (p - q) / (1 + beta * q) if beta else q - p
        for so_far, total in list(sums.items()):
            longer = so_far.demazure(rh.hecke_product([letter]))
            sums[longer] = sums.get(longer, 0) + total * weight * (beta if longer == so_far else 1)
    return sums.get(rh.Permutation(u), 0)


@pytest.mark.parametrize("beta", BETAS)
def test_restrictions_to_fixed_points(beta):
    roots = [(e - 1) * beta if beta else e for e in roots_at(beta)]
    for u, w in thinned(product(group(4), repeat=2), 5):
        assert rh.equivariant_coefficient(u, w, w, beta=beta)(roots) == restriction(u, w, beta)


def test_coefficients_of_any_size():
    S = rh.EquivariantExpansion({"21": 1})
    power = S * 3**30
    assert power.multiply(power, n=2) == {(2, 1): 3**60 * A1}
    assert (S * (A1 + A2) ** 70)["21"] == (A1 + A2) ** 70
    G = rh.EquivariantExpansion({"21": A1**70}, beta=-1)
    assert G["21"] == A1**70
    assert G.characters("21") == (1 - rh.Polynomial({(1,): 1}, alphabet="e")) ** 70
    huge = S * A1 ** (2**31 - 1)
    with pytest.raises(rh.LimitError, match="exponent"):
        huge * S
    with pytest.raises(rh.LimitError, match="exponent of a1"):
        A1 ** (2**31 - 1) * A1
    with pytest.raises(rh.LimitError):
        rh.EquivariantExpansion({"21": A1 ** (2**31 - 1)}, beta=1)


def test_alphabets_and_theories_do_not_mix():
    E, K, M = (rh.equivariant_product("21", "21", beta=beta) for beta in BETAS)
    x1 = rh.schubert_polynomial("21")
    assert x1 != A1 != K.characters("312")
    assert E.ordinary() != rh.EquivariantExpansion(E.ordinary()) != E.ordinary()
    refused = [
        lambda: x1 * E,
        lambda: E + x1,
        lambda: A1 * x1,
        lambda: A1 + K.characters("21"),
        lambda: E * K.characters("21"),
        lambda: E + K,
        lambda: M * K.characters("21"),
        lambda: M.characters("21") * rh.from_json(K.characters("21").to_json()),
        lambda: K * rh.from_json((M.characters("21") + 1).to_json()),
        lambda: rh.EquivariantExpansion(K, beta=0),
        lambda: rh.equivariant_coefficient("21", "21", "21", characters=True),
        lambda: E.characters("21"),
        lambda: A1.to_basis("schubert"),
        lambda: A1.to_lascoux(),
        lambda: A1.divided_difference(1),
        lambda: A1.demazure(1),
        lambda: rh.Polynomial({}, alphabet="y"),
        lambda: rh.EquivariantExpansion(x1),
        lambda: rh.equivariant_product("21", "21", beta=2),
        lambda: rh.equivariant_coefficient("21", "21", "21", beta=10**5000),
    ]
    for call in refused:
        with pytest.raises(rh.InvalidInputError):
            call()
    for other in (E.ordinary(), rh.double_schubert_polynomial("21"), sympy.Symbol("a1")):
        with pytest.raises(TypeError, match="cannot mix"):
            E * other


def test_an_equivariant_expansion_is_a_mapping():
    E = rh.equivariant_product("132", "132", beta=-1)
    assert E == dict(E) == rh.EquivariantExpansion({w: E.characters(w) for w in E}, beta=-1)
    assert hash(E) == hash(E + 1 - 1)
    assert ("132" in E, "21" in E, E.get("21")) == (True, False, None)
    assert list(reversed(E)) == sorted(E, reverse=True)
    with pytest.raises(KeyError):
        E["21"]
    assert (E - E, (E - E + A1) ** 2, hash(E**0), np.int64(2) * E) == (0, A1**2, 1, E + E)
    assert E**2 == E * E
    assert str(1 - 2 * A1 * rh.EquivariantExpansion({"21": 1})) == "S[] - 2*a1*S[2,1]"
    assert rh.equivariant_product("21", "21", beta=1).latex() == (
        r"a_{1} \mathfrak{G}_{2,1} + (a_{1} + 1) \mathfrak{G}_{3,1,2}"
    )
    lines = rh.equivariant_product("54321", "54321", beta=1, n=5).latex().splitlines()
    assert max(map(len, lines)) < 5000 < sum(map(len, lines))


VALUES = [A9 + 2, rh.Polynomial({(0, 1): 1}, alphabet="e")]
VALUES += [rh.equivariant_product("132", "231", beta=beta) + A9 for beta in BETAS]


def test_equivariant_values_in_sympy():
    for value in VALUES:
        assert rh.from_sympy(value.to_sympy()) == value
        assert rh.from_sympy(sympy.sympify(str(value.to_sympy()))) == value
    with pytest.raises(rh.InvalidInputError, match="mixes"):
        rh.from_sympy(sympy.sympify("a1 * Schub(2, 1)"))


def test_equivariant_values_in_sage():
    for value in VALUES:
        assert rh.from_sage(value.to_sage()) == value
    E, F = (rh.equivariant_product(w, w) for w in ("21", "1243"))
    assert (E + F).to_sage() - F.to_sage() == E.to_sage()
    from passagemath_modules import ZZ

    with pytest.warns(UserWarning, match="y0 is taken for x1"):
        rh.from_sage(ZZ["y0, y1"].gen(1))


def test_the_command_for_equivariant_products(cli):
    command = "multiply 21 21 --equivariant --basis "
    assert cli(command + "schubert")[1] == "a1*S[2,1] + S[3,1,2]\n"
    assert cli(command + "schubert --n 2")[1] == "a1*S[2,1]\n"
    command += "grothendieck-polynomial"
    assert rh.from_json(cli(command + " --format json")[1]) == rh.equivariant_product(
        "21", "21", beta=-1
    )
    assert cli(command + " --format csv")[1].splitlines()[1:] == [
        "2 1,2 1,2 1 | 1,1",
        "2 1,2 1,3 1 2 | [],1",
        "2 1,2 1,3 1 2 | 1,-1",
    ]
    assert rh.from_json(cli(command + " --coefficient 312 --format json")[1]) == 1 - A1
    assert cli(command + " --coefficient 312 --n 2")[1] == "0\n"
    assert cli(command + " --coefficient 321 --format csv")[1].endswith("3 2 1 | [],0\n")
    assert cli(command + " --beta 2")[0] == cli("multiply 2,1 1 --equivariant")[0] == 2
