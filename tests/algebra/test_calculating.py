"""Arithmetic of expansions and polynomials, and their arrays."""

import operator
import pickle
import random
from collections import Counter
from functools import reduce

import numpy as np
import pytest

import rowhecke as rh
from rowhecke import oracle
from support import LARGE, commuting, group, random_permutation, shapes_inside, thinned, within


def G(*shape, beta=-1):
    return rh.Expansion({shape: 1}, basis="grothendieck", beta=beta)


def random_sum(rng, shapes, beta):
    terms = {
        shape: rng.choice([-3, -1, 1, 2, 2**63]) for shape in rng.sample(shapes, rng.randint(0, 4))
    }
    return rh.Expansion(terms, basis="grothendieck", beta=beta)


@pytest.mark.parametrize("beta", [0, 1, -1, 2])
def test_sums_and_products_against_the_oracle(beta):
    rng, shapes = random.Random(beta), [(), (1,), (2,), (1, 1), (2, 1)]
    for _ in thinned(range(12), 3):
        e, f = random_sum(rng, shapes, beta), random_sum(rng, shapes[:4], beta)
        difference = Counter(dict(e))
        difference.subtract(dict(f))
        assert list((e - f).items()) == sorted((key, c) for key, c in difference.items() if c)
        assert (e - f) + f == e == sum([f, e, -f]) == np.int64(3) * e - e * 2
        assert e * f == oracle.multiply(e, f, beta=beta)


@pytest.mark.parametrize("beta", [0, 1, -1, 3])
def test_products_are_those_of_polynomials(beta):
    rng = random.Random(beta)
    for shapes in [shapes_inside(3, 3), shapes_inside(5, 2)] * 8:
        e, f = random_sum(rng, shapes, beta), random_sum(rng, shapes, beta)
        assert e * f == sum(
            (
                a * b * rh.grothendieck_product(lam, mu, beta=beta)
                for lam, a in e.items()
                for mu, b in f.items()
            ),
            0 * e,
        )
        assert (e * f).polynomial(3) == e.polynomial(3) * f.polynomial(3)
        for bounds in ({"max_rows": 3, "max_columns": 4}, {"max_degree": rng.randint(0, 14)}):
            assert e.multiply(f, **bounds) == within(e * f, **bounds)


def test_powers():
    assert G(1) ** 6 == rh.stable_grothendieck(commuting(6))
    assert (rh.stanley("21") ** 9).basis == "schur"
    assert G(2, 1) ** 0 == 1 == (0 * G(1)) ** 0
    assert (1 - G(1)) ** 2 == 1 - 2 * G(1) + G(1) * G(1)
    f, x = rh.grothendieck_polynomial("1432"), rh.Polynomial({(0, 1): -1})
    assert f**4 == reduce(operator.mul, [f] * 4)
    assert x ** (2**31 - 1) == {(0, 2**31 - 1): -1}
    assert (2 * G()) ** 200 == 2**200
    for base in (x * x, f, G(1)):
        with pytest.raises(rh.LimitError):
            base ** (2**31 - 1)
    with pytest.raises(rh.InvalidInputError, match="exponent is -1"):
        f**-1
    with pytest.raises(TypeError):
        f**2.0


def test_the_degree_of_a_grassmannian():
    power = rh.stanley([])
    for _ in range(12):
        power = power.multiply(rh.stanley("21"), max_rows=3, max_columns=4)
    assert power == {(4, 4, 4): 462}


@pytest.mark.parametrize(
    "operation", [operator.add, operator.sub, operator.mul, rh.Expansion.multiply]
)
def test_bases_do_not_mix(operation):
    for other, message in [
        (G(1, beta=1), "beta=-1 .* beta=1"),
        (rh.stanley("21"), "'grothendieck' .* 'schur'"),
        (rh.grothendieck_to_lascoux("21"), "'lascoux'"),
    ]:
        with pytest.raises(rh.InvalidInputError, match=message):
            operation(G(1), other)
    with pytest.raises(TypeError, match=r"\.polynomial\(n\)"):
        operation(G(1), rh.schubert_polynomial("21"))
    with pytest.raises(TypeError):
        operation(G(1), 0.5)
    assert operation(rh.stanley("21"), G(1, beta=0)).basis == "schur"


def test_lascoux_expansions_add_and_multiply():
    e, f = rh.grothendieck_to_lascoux("2143"), rh.grothendieck_polynomial("2143")
    assert (e + e).polynomial(3) == 2 * f
    assert (e * e).polynomial() == (e**2).polynomial(3) == f * f


def test_a_sum_has_no_symbolic_beta_even_after_storage():
    assert "b*G(2, 1)" in str((G(1) * G(1)).to_sympy(beta="b"))
    for value in (
        G(1) + G(2),
        pickle.loads(pickle.dumps(G(1) + G(2))),
        (G(1) + G(2)).polynomial(2),
    ):
        with pytest.raises(rh.InvalidInputError, match="symbolic beta"):
            value.to_sympy(beta="b")


@pytest.mark.parametrize("beta", [0, -1, 2])
def test_any_polynomial_in_lascoux_polynomials(beta):
    for w in [*group(5), random_permutation(9, 0)]:
        assert rh.grothendieck_polynomial(w, beta=beta).to_lascoux(
            beta=beta
        ) == rh.grothendieck_to_lascoux(w, beta=beta)
    rng = random.Random(beta)
    for _ in range(15):
        f = rh.Polynomial(
            {
                tuple(rng.choices(range(3), k=3)): rng.choice([-1, 2, 2**70])
                for _ in range(rng.randint(0, 4))
            }
        )
        assert f.to_lascoux(beta=beta) == oracle.to_lascoux(f, beta=beta)
        assert f.to_lascoux(beta=beta).polynomial(3) == f


@pytest.mark.parametrize(
    ("value", "dtype"),
    [
        (rh.stable_grothendieck(LARGE["s16-a"]["w"]), np.int64),
        (rh.stable_grothendieck("214365", beta=2**20), np.int64),
        (rh.stable_grothendieck("214365", beta=2**40), object),
        (rh.Polynomial({(): -(2**63), (0, 2**31 - 1): 2**63 - 1}), np.int64),
        (rh.Polynomial({(1,): 2**63}), object),
        (rh.Polynomial({}), np.int64),
        (G(), np.int64),
    ],
    ids=range(7),
)
def test_arrays(value, dtype):
    keys, coefficients = value.arrays()
    width = max(map(len, value), default=0)
    assert (keys.shape, keys.dtype, coefficients.dtype) == ((len(value), width), np.int32, dtype)
    assert keys.tolist() == [[*key, *[0] * (width - len(key))] for key in value]
    assert coefficients.tolist() == list(value.values())


def test_the_command_line(cli):
    assert cli("multiply 1 1")[1] == "G[1,1] + G[2] - G[2,1]\n"
    assert cli("multiply 2,1 1 --basis schur --max-rows 2")[1] == "s[2,2] + s[3,1]\n"
    assert cli("multiply 2,1 2,1 --coefficient 3,2,1 --beta 0")[1] == "2\n"
    assert rh.from_json(cli("multiply 2 1 --format json")[1]) == G(2) * G(1)
    assert cli("multiply 1 1 --format csv --max-rows 1")[1].splitlines() == [
        "lam,mu,term,coefficient",
        "1,1,2,1",
    ]
    assert cli("multiply 1,2 1")[:2] == (2, "")
