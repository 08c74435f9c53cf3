"""A β that the user chose is never lost or replaced unsaid."""

import pickle
from itertools import product

import pytest
import sympy

import rowhecke as rh
from support import group, shapes_inside, within

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

b = sympy.Symbol("b")
RESULTS = [
    lambda beta: rh.stable_grothendieck("321", beta=beta),
    lambda beta: rh.stable_grothendieck("2143", beta=beta),
    lambda beta: 2 * rh.stable_grothendieck("2143", beta=beta),
    lambda beta: rh.grothendieck_to_lascoux("2143", beta=beta),
    lambda beta: rh.schubert_product("132", "21", beta=beta),
    lambda beta: rh.grothendieck_coproduct([1], beta=beta),
    lambda beta: 3 * rh.grothendieck_product([1], [2], beta=beta),
]


@pytest.mark.parametrize("make", RESULTS)
@pytest.mark.parametrize("beta", [-1, 0, 1, 2])
def test_a_symbolic_beta_must_be_told_on_the_way_back(make, beta):
    assert rh.from_sympy(make(-1).to_sympy()) == make(-1)
    x = make(-1).to_sympy(beta="b").subs("b", beta)
    for same in (x, pickle.loads(pickle.dumps(x)), sympy.expand(x)):
        with pytest.raises(rh.InvalidInputError, match="beta=1"):
            rh.from_sympy(same)
        assert rh.from_sympy(same, beta=beta) == make(beta)
    assert rh.from_sympy(sympy.sympify(str(x)), beta=beta) == make(beta)
    assert rh.from_sympy(make(-1).to_sympy()) == make(-1)


def test_earlier_work_in_sympy_neither_removes_nor_adds_the_mark():
    g = rh.stable_grothendieck("2143")
    sympy.expand(g.to_sympy() ** 2)
    with pytest.raises(rh.InvalidInputError, match="symbolic beta"):
        rh.from_sympy(sympy.expand(g.to_sympy(beta="b") ** 2).subs("b", 1))
    sympy.expand(g.to_sympy(beta="b").subs("b", -1))
    assert rh.from_sympy(sympy.expand(g.to_sympy())) == g


def test_functions_with_a_symbolic_beta_match_plain_ones():
    G = sympy.Function("G")
    x = rh.grothendieck_product([3], [1]).to_sympy(beta=b)
    assert x.coeff(G(4, 1)) == b
    assert x - G(4) - G(3, 1) == b * G(4, 1)
    assert x.replace(G, lambda *shape: len(shape)) == 3 + 2 * b


def test_a_name_that_says_another_beta_is_refused():
    x = rh.stable_grothendieck("2143", beta=2).to_sympy()
    assert rh.from_sympy(x, beta=2).beta == 2
    with pytest.raises(rh.InvalidInputError, match="another beta"):
        rh.from_sympy(x, beta=1)
    with pytest.raises(rh.InvalidInputError, match="is a variable"):
        rh.grothendieck_polynomial("132").to_sympy(beta="x1")


def test_a_cut_does_not_move_the_degree_from_which_beta_is_counted():
    basis = "grothendieck-polynomial"
    first = rh.Expansion({"2413": 1, "321": -1, "4123": 1}, basis=basis)
    second = rh.Expansion({"132": 1}, basis=basis)
    cut = first.multiply(second, n=4)
    assert cut == {"4312": 1}
    for value in (cut, 2 * cut, cut.polynomial(), rh.from_json(cut.to_json())):
        with pytest.raises(rh.InvalidInputError, match="least degree"):
            value.to_sympy(beta=b)
    assert "b*Groth(2, 4, 1, 3)" in str(second.multiply(second, n=4).to_sympy(beta=b))


def test_nor_do_fewer_variables_or_rows():
    e = rh.Expansion({"2143": 1, "312": -1, "231": -1}, basis="grothendieck-polynomial")
    assert e.polynomial(2) == {(2, 1): -1}
    assert e.polynomial(3).to_sympy(beta=b).coeff(b, 1) != 0
    with pytest.raises(rh.InvalidInputError, match="least degree"):
        e.polynomial(2).to_sympy(beta=b)
    stored = rh.Expansion({(1, 1): 1, (3,): -1}, basis="grothendieck").to_json()
    graded = rh.from_json(stored.replace(', "graded": false', ""))
    for basis in ("grothendieck", "monomial", "lascoux"):
        assert graded.to_basis(basis, max_rows=2).to_sympy(beta=b).has(b)
        with pytest.raises(rh.InvalidInputError, match="least degree"):
            graded.to_basis(basis, max_rows=1).to_sympy(beta=b)


def test_the_bounds_of_the_named_functions_leave_the_least_degree_or_nothing():
    for u, v in product(group(4), repeat=2):
        assert bool(rh.schubert_product(u, v, beta=1, n=4)) == bool(rh.schubert_product(u, v, n=4))
    whole = [rh.stable_grothendieck(w) for w in group(6)]
    whole += [rh.grothendieck_product(*two) for two in product(shapes_inside(3, 3), repeat=2)]
    for e, rows, columns in product(whole, range(1, 5), range(1, 5)):
        least = min(map(sum, e))
        assert min(map(sum, within(e, rows, columns)), default=least) == least


def made_at(beta):
    f = rh.grothendieck_polynomial("321", beta=beta)
    one = rh.Polynomial({(): 1})
    return [
        f,
        rh.lascoux_polynomial([0, 2], beta=beta),
        rh.stable_grothendieck_polynomial([1], 2, beta=beta),
        rh.stable_grothendieck("21", beta=beta).polynomial(2),
        rh.grothendieck_to_lascoux("132", beta=beta).to_basis("monomial"),
        one + f,
        one * f,
        1 - f**2,
        f.divided_difference(1),
        one.demazure(1, beta=beta),
        rh.Polynomial(f),
        rh.from_sympy(f.to_sympy(), beta=beta),
        pickle.loads(pickle.dumps(f + 1)),
    ]


CALLS = [
    lambda f, **beta: f.demazure(1, **beta),
    lambda f, **beta: f.to_lascoux(**beta),
    lambda f, **beta: f.to_basis("grothendieck-polynomial", **beta),
    lambda f, **beta: f.to_basis("schubert").to_basis("lascoux", **beta),
    lambda f, **beta: rh.Expansion(f, basis="lascoux", **beta),
]


@pytest.mark.parametrize("call", CALLS)
def test_the_default_warns_after_another_beta(call):
    for beta in (0, 1):
        for f in made_at(beta):
            with pytest.warns(UserWarning, match=f"beta={beta}") as caught:
                result = call(f)
            assert [warning.filename for warning in caught] == [__file__]
            assert result == call(f, beta=-1)
    for f in (*made_at(-1), rh.Polynomial({(1,): 1})):
        call(f)


def test_sums_at_zero_and_copies():
    key = rh.key_polynomial([2])
    assert key.to_lascoux().beta == -1
    for call in (
        lambda: key.demazure(1),
        lambda: key.to_lascoux(beta=0).to_basis("grothendieck-polynomial"),
        lambda: rh.Expansion(rh.stable_grothendieck("21", beta=1), basis="grothendieck"),
        lambda: rh.TensorExpansion(rh.grothendieck_coproduct([1], beta=1)),
    ):
        with pytest.warns(UserWarning, match="beta="):
            call()
    assert rh.grothendieck_to_lascoux("132", beta=3).to_basis("grothendieck-polynomial").beta == 3
