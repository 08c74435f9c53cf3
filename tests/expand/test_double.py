"""Double Schubert and Grothendieck polynomials, and the class that holds them."""

import math
import pickle
from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import rowhecke as rh
from rowhecke import oracle
from support import beside, group, random_permutation, thinned

X = [Fraction(3 * i + 1, i + 4) for i in range(200)]
Y = [Fraction(j * j - 5, 2 * j + 7) for j in range(200)]
exponents = st.lists(st.integers(0, 3), max_size=3).map(tuple)
doubles = st.dictionaries(st.tuples(exponents, exponents), st.integers(-(2**70), 2**70), max_size=5)


def over_pipe_dreams(w, weight, beta):
    length = rh.Permutation(w).length()
    return sum(
        beta ** (len(dream.crosses) - length)
        * math.prod(weight(X[i - 1], Y[j - 1]) for i, j in dream.crosses)
        for dream in rh.PipeDreams(w, reduced=beta == 0)
    )


def test_double_polynomials_against_divided_differences():
    for w in [*group(4), *thinned(group(5), 17)]:
        p = rh.double_schubert_polynomial(w)
        assert list(p.items()) == list(oracle.double_schubert_polynomial(w).items())
    for w in group(4):
        for beta in (0, 1, -1, 2**70):
            expected = oracle.double_grothendieck_polynomial(w, beta=beta)
            assert rh.double_grothendieck_polynomial(w, beta=beta) == expected


def test_double_polynomials_sum_over_pipe_dreams():
    # The last three have monomials that need 128 bits, or more.
    wide = [
        beside(range(1, 13), [3, 1, 2]),
        beside([2, 1], range(1, 70), [2, 1]),
        [14, *range(1, 14)],
    ]
    for w in [*(random_permutation(6, seed) for seed in range(4)), *wide]:
        assert rh.double_schubert_polynomial(w)(X, Y) == over_pipe_dreams(w, lambda x, y: x - y, 0)
    for w in thinned(group(5), 19):
        expected = over_pipe_dreams(w, lambda x, y: x + y + 3 * x * y, 3)
        assert rh.double_grothendieck_polynomial(w, beta=3)(X, Y) == expected


def test_the_single_polynomials_are_those_at_y_zero():
    for w in thinned(group(5), 7):
        terms = rh.double_grothendieck_polynomial(w).items()
        assert {x: c for (x, y), c in terms if not y} == rh.grothendieck_polynomial(w)


def test_threads_share_the_steps_of_a_double_polynomial():
    one, two = (rh.double_schubert_polynomial("7654321", threads=k).arrays() for k in (1, 2))
    assert len(one[1]) == 484_912
    assert all(map(np.array_equal, one, two))
    with pytest.raises(rh.LimitError):
        rh.double_grothendieck_polynomial("7654321", memory_limit=10**7)


@given(doubles, doubles, st.integers(1, 5))
def test_arithmetic_agrees_with_evaluation(first, second, i):
    p, q = rh.DoublePolynomial(first), rh.DoublePolynomial(second)
    f = rh.schubert_polynomial("13254")
    at_p, at_q, at_f = p(X, Y), q(X, Y), f(X)
    assert (p * q - 3 * q + 1)(X, Y) == at_p * at_q - 3 * at_q + 1
    assert (f * p + q**2 - f)(X, Y) == at_f * at_p + at_q**2 - at_f
    assert (f - p)(X, Y) == at_f - at_p
    assert (p + q - q, hash(p + q - q)) == (p, hash(p))
    assert dict(p) == dict(p.items()) == p
    assert list(p) == sorted(p)

    swapped = [*X[: i - 1], X[i], X[i - 1], *X[i + 1 :]]
    at_swapped = p(swapped, Y)
    assert p.divided_difference(i)(X, Y) * (X[i - 1] - X[i]) == at_p - at_swapped
    numerator = X[i - 1] * (1 + 2 * X[i]) * at_p - X[i] * (1 + 2 * X[i - 1]) * at_swapped
    assert p.demazure(i, beta=2)(X, Y) * (X[i - 1] - X[i]) == numerator


def test_keys_are_pairs():
    p = rh.double_schubert_polynomial("312")
    assert p[(1,), (0, 1)] == p[[1, 0, 0], "01"] == -1
    # Neither may be taken for a key that is stored with the same numbers.
    assert ((1, 1), ()) not in p
    assert p.get(((1, 0, 1), ()), 0) == 0
    assert list(reversed(p)) == list(p)[::-1]
    for wrong in [(1, 0), (1,), ((1,),), ((1,), (), ()), 3, ((-1,), ())]:
        with pytest.raises(KeyError, match="not a key"):
            p[wrong]
    with pytest.raises(rh.InvalidInputError, match="exponents of x and of y"):
        rh.DoublePolynomial({(1, 0): 1})
    keys, coefficients = (p + rh.Polynomial({(0, 0, 1): 1}) - {((0, 0, 1), ()): 1}).arrays()
    assert keys.shape == (4, 2, 2)
    assert rh.DoublePolynomial(dict(zip(map(plain_pair, keys), coefficients, strict=True))) == p


def plain_pair(key):
    return tuple(map(tuple, key.tolist()))


def test_a_polynomial_without_y_equals_the_one_in_x():
    f = rh.schubert_polynomial("1432")
    p = rh.DoublePolynomial(f)
    assert (p, f, hash(p)) == (f, p, hash(f))
    assert p != rh.Polynomial(f, alphabet="a")
    assert rh.double_schubert_polynomial([]) == 1
    assert rh.DoublePolynomial({((), (1,)): 1}) != rh.Polynomial({(1,): 1})


def test_errors_name_the_alphabet():
    p = rh.double_schubert_polynomial("312")
    with pytest.raises(rh.InvalidInputError, match="needs 2 values of y, not 1"):
        p([1], [1])
    with pytest.raises(TypeError, match="x must be a list"):
        p(1, [1, 2])
    with pytest.raises(rh.InvalidInputError, match="x and y with one in a"):
        rh.Polynomial({(1,): 1}, alphabet="a") * p
    with pytest.raises(TypeError, match="cannot mix"):
        p + rh.stanley("21")
    with pytest.raises(rh.LimitError, match="exponent of y2"):
        rh.DoublePolynomial({((1, 1), (0, 2**31 - 1)): 1}) ** 2
    with pytest.warns(UserWarning, match="beta=1"):
        rh.double_grothendieck_polynomial("21", beta=1).demazure(1)


def test_display_storage_and_sympy():
    p = rh.double_grothendieck_polynomial("21", beta=2)
    assert p.latex() == "2 x_{1} y_{1} + x_{1} + y_{1}"
    assert "<i>y</i><sub>1</sub>" in p._repr_html_()
    x1, y1, b = sympy.symbols("x1 y1 b")
    assert pickle.loads(pickle.dumps(p)).to_sympy(beta="b") == b * x1 * y1 + x1 + y1
    with pytest.raises(rh.InvalidInputError, match="is a variable"):
        p.to_sympy(beta="y1")
    q = rh.double_schubert_polynomial("2413")
    assert rh.from_sympy(q.to_sympy().factor()) == q
    assert rh.from_sympy((x1 + y1) * (x1 + y1 + 1) / 2 * 4) == 2 * (s := rh.from_sympy(x1 + y1)) * (
        s + 1
    )
    with pytest.raises(rh.InvalidInputError, match="of y1 is not an integer"):
        rh.from_sympy(x1 + y1 / 2)
    with pytest.raises(rh.InvalidInputError, match="mixes"):
        rh.from_sympy(y1 + sympy.Symbol("a1"))


def test_double_polynomials_in_sage():
    for p in [rh.double_schubert_polynomial("2413"), rh.DoublePolynomial(rh.key_polynomial([1]))]:
        back = rh.from_sage(p.to_sage())
        assert (type(back), back) == (rh.DoublePolynomial, p)
    assert str(rh.double_schubert_polynomial("21").to_sage()) == "x1 - y1"


def test_the_command_for_double_polynomials(cli):
    assert cli("expand 21 --double")[1] == "-x1*y1 + x1 + y1\n"
    assert cli("expand 21 --double --beta 0")[1] == "x1 + y1\n"
    rows = cli("expand 21 --double --basis schubert --format csv")[1].splitlines()
    assert rows == ["w,term,coefficient", "2 1,[] | 1,-1", "2 1,1 | [],1"]
    lines = cli("expand --double --format json", "231\n312\n")[1].splitlines()
    assert list(map(rh.from_json, lines)) == list(
        map(rh.double_grothendieck_polynomial, ["231", "312"])
    )
    for wrong in ("--basis lascoux", "--max-degree 3", "--basis schubert --beta 1"):
        assert cli(f"expand 21 --double {wrong}")[0] == 2
