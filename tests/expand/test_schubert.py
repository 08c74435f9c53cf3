"""Products of Schubert and Grothendieck polynomials."""

import json
import pickle
import random
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import rowhecke as rh
from rowhecke import oracle
from support import group, random_permutation, shapes_inside, with_descent

BASIS = "grothendieck-polynomial"
permutations = st.integers(0, 6).flatmap(lambda n: st.permutations(range(1, n + 1)))
betas = st.sampled_from([0, 1, -1, 2, -3, 2**70])


def element(w, beta):
    return rh.Expansion({tuple(w): 1}, basis=BASIS, beta=beta)


def length(w):
    return rh.Permutation(w).length()


def shifted(w, places):
    return (*range(1, places + 1), *(value + places for value in w))


def is_the_product(u, v, beta):
    first, second = (rh.grothendieck_polynomial(w, beta=beta) for w in (u, v))
    return rh.schubert_product(u, v, beta=beta).polynomial() == first * second


@pytest.mark.parametrize("beta", [0, -1, 3])
def test_all_of_s4(beta):
    assert all(is_the_product(u, v, beta) for u, v in product(group(4), repeat=2))


@pytest.mark.parametrize("beta", [0, -2])
def test_against_the_oracle(beta):
    for u, v in [*product(group(3), repeat=2), *product(group(4)[::5], group(3))]:
        expected = oracle.schubert_product(u, v, beta=beta)
        assert list(rh.schubert_product(u, v, beta=beta).items()) == list(expected.items())
        assert rh.schubert_product(u, v, beta=beta, n=4) == oracle.schubert_product(
            u, v, beta=beta, n=4
        )
        for w in [*expected, *group(3)]:
            assert rh.schubert_coefficient(u, v, w, beta=beta) == expected.get(
                rh.Permutation(w).one_line, 0
            )
    assert oracle.schubert_coefficient("132", "21", "321", beta=beta) == beta


@given(permutations, permutations, betas)
def test_random_products_are_those_of_the_polynomials(u, v, beta):
    assert is_the_product(u, v, beta)


@given(permutations, permutations, st.permutations([1, 2, 3, 4]), betas)
def test_products_commute_associate_and_alternate(u, v, w, beta):
    uv = rh.schubert_product(u, v, beta=beta)
    assert uv == rh.schubert_product(v, u, beta=beta) == element(u, beta) * element(v, beta)
    assert uv * element(w, beta) == element(u, beta) * rh.schubert_product(v, w, beta=beta)
    assert all(c * beta ** (length(x) - length(u) - length(v)) > 0 for x, c in uv.items())


@pytest.mark.parametrize("beta", [0, 1, -2])
def test_parts_of_a_product(beta):
    rng = random.Random(beta)
    for seed in range(25):
        u, v = random_permutation(7, seed), random_permutation(6, 100 + seed)
        whole, n = rh.schubert_product(u, v, beta=beta), rng.randint(5, 10)
        assert rh.schubert_product(u, v, beta=beta, n=n) == {
            w: c for w, c in whole.items() if len(w) <= n
        }
        most = length(u) + length(v) + rng.randint(-1, 2)
        low = element(u, beta).multiply(element(v, beta), max_degree=most)
        assert low == {w: c for w, c in whole.items() if length(w) <= most}
        for w in rng.choices(list(whole), k=8):
            i = rng.randrange(len(w) - 1)
            for near in (w, (*w[:i], w[i + 1], w[i], *w[i + 2 :]), rh.Permutation(w).inverse()):
                assert rh.schubert_coefficient(u, v, near, beta=beta) == whole.get(near, 0)


def test_grassmannian_products_are_those_of_shapes():
    def with_descent_3(shape):
        return with_descent(shape, 3).one_line

    for lam, mu in product(shapes_inside(3, 3), shapes_inside(3, 2)):
        expected = rh.grothendieck_product(lam, mu, max_rows=3)
        found = rh.schubert_product(with_descent_3(lam), with_descent_3(mu), beta=-1)
        assert found == {with_descent_3(nu): c for nu, c in expected.items()}


def test_known_products_on_any_number_of_threads():
    def summary(*pair, **options):
        terms = rh.schubert_product(*pair, **options)
        return len(terms), sum(terms.values())

    assert summary("7126543", "5613274", beta=1) == (533, 1395)
    assert summary("574192368", "214986537") == (4027, 7743)
    assert summary("142739658", "215384976", beta=1, n=9)[0] == 70_789
    for threads in (1, 2, 5):
        assert summary("574192368", "214986537", beta=1, threads=threads) == (94_190, 7_653_915)
    pair = random_permutation(12, 12_000), random_permutation(12, 12_001)
    assert rh.schubert_product(*pair, threads=3) == rh.schubert_product(*pair, threads=1)
    with pytest.raises(rh.LimitError, match="memory limit"):
        rh.schubert_product("142739658", "215384976", beta=1, memory_limit=10**7, threads=2)


@pytest.mark.parametrize("degree", [9, 10, 17, 18, 33, 34, 62, 64, 65, 126, 128, 129, 260])
def test_degrees_on_either_side_of_each_storage(degree):
    hook = [degree, *range(1, degree)]
    for v, beta in product([(2, 4, 1, 3), (1, 4, 3, 2), shifted((2, 1), degree - 2)], (0, -1)):
        if beta == 0 or len(v) < 14:
            assert is_the_product(hook, v, beta)
        w, c = next(iter(rh.schubert_product(hook, v, beta=beta).items()))
        assert rh.schubert_coefficient(hook, v, w, beta=beta) == c


@pytest.mark.parametrize("beta", [0, -1])
def test_runs_of_fixed_points_are_squeezed_out(beta):
    """A term of low degree in the same sum makes its letters so many that nothing is squeezed."""
    everywhere = element([*range(2, 41), 1], beta)
    for seed in range(6):
        a, b, c = (random_permutation(3, seed + 10 * k) for k in range(3))
        u, v = (*shifted(a, seed), *shifted(b, 30)[seed + 3 :]), shifted(c, 28 + seed)
        second = element(v, beta)
        expected = (element(u, beta) + everywhere) * second - everywhere * second
        assert rh.schubert_product(u, v, beta=beta) == expected
        assert rh.schubert_product(u, v, beta=beta, n=35) == {
            w: c for w, c in expected.items() if len(w) <= 35
        }
        assert all(rh.schubert_coefficient(u, v, w, beta=beta) == c for w, c in expected.items())
    far = rh.schubert_product(shifted((2, 1), 10**5), shifted((2, 1), 10**5), beta=beta)
    assert far == {
        shifted(w, 10**5 - 1): c for w, c in rh.schubert_product("132", "132", beta=beta).items()
    }
    s = shifted((2, 1), 100)
    assert rh.schubert_coefficient(s, s, shifted((3, 1, 2), 50)) == 0


def test_sums_multiply_with_coefficients_of_any_size():
    rng = random.Random(0)
    for beta in (0, -1, 5):
        for size in (3, 2**31, 2**62, 2**90):
            e, f = (
                rh.Expansion(
                    {w: rng.randint(-size, size) for w in rng.sample(group(4), 5)},
                    basis=BASIS,
                    beta=beta,
                )
                for _ in range(2)
            )
            assert (e * f).polynomial() == e.polynomial() * f.polynomial()
            assert (f**2 - 1) == (f + 1) * (f - 1)
            assert e * (0 * f) == 0
    # The degree of the flag variety of C^7, for the sum of the divisors, is 21!.
    divisor = rh.Expansion({shifted((2, 1), i): 1 for i in range(6)}, basis="schubert")
    power = divisor**0
    for _ in range(21):
        power = power.multiply(divisor, n=7)
    assert power == {(7, 6, 5, 4, 3, 2, 1): 51_090_942_171_709_440_000}


def test_any_form_of_a_permutation_is_a_key():
    e = rh.schubert_product("132", "21", beta=2)
    for key in ("321", (3, 2, 1), [3, 2, 1, 4], "s1*s2*s1", rh.Permutation("321").padded(5)):
        assert e[key] == e.get(key) == 2
    assert "21" not in e
    assert () not in e
    for key in ((2, 1, 0), (2, 3, 1, 0), (2, 2), 321):
        with pytest.raises((rh.InvalidInputError, TypeError)):
            e.get(key)
        with pytest.raises(KeyError):
            e[key]
    assert rh.Expansion({"1234": 2, (): 1, "213": 1}, basis="schubert") == {(): 3, (2, 1): 1}


def test_display_storage_and_arrays():
    e, s = rh.schubert_product("132", "21", beta=-1), rh.schubert_product("132", "21")
    assert (repr(e), e.basis, e.beta) == ("Groth[2,3,1] + Groth[3,1,2] - Groth[3,2,1]", BASIS, -1)
    assert (s.latex(), s.basis) == (r"\mathfrak{S}_{2,3,1} + \mathfrak{S}_{3,1,2}", "schubert")
    assert "𝔊<sub>3,2,1</sub>" in e._repr_html_()
    assert [part.tolist() for part in (s + 1).arrays()] == [
        [[0, 0, 0], [2, 3, 1], [3, 1, 2]],
        [1, 1, 1],
    ]
    for value in (e, s):
        assert pickle.loads(pickle.dumps(value)) == rh.from_json(value.to_json()) == value
        assert rh.from_sympy(value.to_sympy()) == value
    assert "b*Groth(3, 2, 1)" in str(e.to_sympy(beta="b"))
    assert s == rh.Expansion(s, basis=BASIS, beta=0) != rh.Expansion(s, basis="lascoux", beta=0)


def test_sage_both_ways():
    s, e = rh.schubert_product("1432", "2143") + 3, rh.schubert_product("132", "21", beta=2) + 1
    X = s.to_sage().parent()
    assert s.to_sage() == X([1, 4, 3, 2]) * X([2, 1, 4, 3]) + 3 * X.one()
    assert rh.from_sage(X([1, 4, 3, 2]) * X([2, 1, 4, 3]) + 3) == s
    assert rh.from_sage(e.to_sage()) == e


def test_bounds_must_suit_the_keys():
    S, G = rh.schubert_product("21", ""), rh.stanley("21")
    for call, message in [
        (lambda: S.multiply(S, max_rows=2), "bound partitions"),
        (lambda: G.multiply(G, n=3), "bounds permutations"),
        (lambda: S * G, "cannot mix"),
        (lambda: rh.schubert_product("21", "21", n=-1), "n is -1"),
        (G.polynomial, "infinitely many variables"),
    ]:
        with pytest.raises(rh.InvalidInputError, match=message):
            call()
    assert rh.schubert_product("21", "21", n=0) == 0
    assert rh.schubert_product("", "", n=0) == 1
    assert rh.schubert_product("21", "21", n=10**30) == {(3, 1, 2): 1}


def test_the_command_line(cli):
    for arguments, expected in {
        "multiply 132 21 --basis schubert": "S[2,3,1] + S[3,1,2]",
        "multiply 132 132 --basis grothendieck-polynomial --n 3": "Groth[2,3,1]",
        "multiply 132 21 --basis grothendieck-polynomial --beta 7 --coefficient 321": "7",
        "multiply 21 21 --basis schubert --coefficient 312 --n 2": "0",
        "expand 132 --basis schubert": "S[1,3,2] - S[2,3,1]",
        "expand 132 --basis schubert --beta 2": "S[1,3,2] + 2*S[2,3,1]",
        "expand --skew 3,2/1": "G[2,2] + G[3,1] - G[3,2]",
        "expand --skew 32/1 --basis schur --coefficient 2,2": "1",
    }.items():
        assert cli(arguments)[:2] == (0, f"{expected}\n")
    written = cli("multiply 132 21 --basis schubert --format json")[1]
    assert (rh.from_json(written), json.loads(written)["u"]) == (
        rh.schubert_product("132", "21"),
        [1, 3, 2],
    )
    assert (
        cli("multiply 21 21 --basis schubert --format csv")[1]
        == "u,v,term,coefficient\n2 1,2 1,3 1 2,1\n"
    )
    for arguments in (
        "multiply 21 21 --basis schubert --beta 1",
        "multiply 21 21 --basis schubert --max-rows 2",
        "multiply 21 21 --n 3",
        "multiply 22 21 --basis schubert",
        "expand 21 --skew 2/1",
        "expand --skew 2/3",
        "expand --skew 3/2/1",
    ):
        assert cli(arguments)[:2] == (2, "")
