"""Changes of basis, divided differences and skew shapes."""

import random
from itertools import product

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import rowhecke as rh
from rowhecke import oracle
from support import group, random_permutation, shapes_inside

SYMMETRIC = [("schur", 0), ("grothendieck", -1), ("grothendieck", 2)]
OF_POLYNOMIALS = [
    ("monomial", 0),
    ("schubert", 0),
    *product(["lascoux", "grothendieck-polynomial"], [0, -1, 2]),
    *product(["key", "atom", "slide"], [0]),
    ("lascoux-atom", -1),
    ("glide", 2),
]
exponents = st.lists(st.integers(0, 3), max_size=4).map(tuple)
coefficients = st.sampled_from([1, -1, 2, -7, 2**63, -(2**80)])
polynomials = st.dictionaries(exponents, coefficients, max_size=6).map(rh.Polynomial)


def some_sum(basis, beta, rng):
    keys = (
        group(3)
        if basis in ("schubert", "grothendieck-polynomial")
        else [(), (1,), (2,), (1, 1), (2, 1)]
    )
    keys += [(0, 1), (1, 0, 1), (0, 2)] * (rh._core.Basis(basis).keys == "compositions")
    terms = {key: rng.choice([1, -2, 3]) for key in rng.sample(keys, 3)}
    return (
        rh.Polynomial(terms) if basis == "monomial" else rh.Expansion(terms, basis=basis, beta=beta)
    )


@pytest.mark.parametrize(("source", "old"), SYMMETRIC + OF_POLYNOMIALS)
def test_every_change_against_the_oracle(source, old):
    rng, is_symmetric = random.Random(source), (source, old) in SYMMETRIC
    for basis, beta in OF_POLYNOMIALS + SYMMETRIC * is_symmetric:
        bounds = (
            [{"max_rows": 2}, {"max_rows": 3, "max_degree": 3}]
            if is_symmetric
            else [{}, {"max_degree": 2}]
        )
        for bound in bounds + [{"max_degree": 4}] * ((basis, beta) in SYMMETRIC):
            e = some_sum(source, old, rng)
            expected = oracle.to_basis(e, basis, beta=beta, source=source, source_beta=old, **bound)
            assert list(e.to_basis(basis, beta=beta, **bound).items()) == list(expected.items())


@given(polynomials, st.sampled_from(OF_POLYNOMIALS), st.sampled_from(OF_POLYNOMIALS[1:]))
def test_every_change_comes_back(f, first, second):
    e = f.to_basis(first[0], beta=first[1])
    other = e.to_basis(second[0], beta=second[1])
    assert other == f.to_basis(second[0], beta=second[1])
    assert other.to_basis(first[0], beta=first[1]) == e
    assert other.polynomial() == other.to_basis("monomial") == f
    assert other.polynomial(2) == {key: c for key, c in f.items() if len(key) <= 2}


@pytest.mark.parametrize("basis", ["lascoux-atom", "glide"])
def test_each_atom_and_glide_against_the_oracle(basis):
    for alpha in [*product(range(3), repeat=3), (0, 1, 0, 3), (1, 0, 3, 2), (0, 0, 2, 0, 1)]:
        e = rh.Expansion({alpha: 1}, basis=basis, beta=3)
        f = oracle.to_basis(e, "monomial", source=basis, source_beta=3)
        assert list(e.polynomial().items()) == list(f.items())
        assert e.polynomial(3) == {key: c for key, c in f.items() if len(key) <= 3}
        most = sum(alpha) + 1
        low = {key: c for key, c in f.items() if sum(key) <= most}
        assert e.to_basis("monomial", max_degree=most) == low
        assert (e * e).polynomial() == e.polynomial() ** 2


def test_atoms_and_glides_are_positive():
    L = rh.Expansion({(0, 2, 1): 1}, basis="lascoux", beta=1)
    assert L.to_basis("lascoux-atom") == dict.fromkeys([(0, 2, 1), (2, 0, 1), (1, 2), (2, 1)], 1)
    G = rh.grothendieck_polynomial("1432", beta=1).to_basis("glide", beta=1)
    assert dict.fromkeys([(0, 2, 1), (1, 2), (1, 2, 1), (2, 2), (2, 2, 1)], 1) == G
    for w, basis in product(group(5), ("lascoux-atom", "glide")):
        e = rh.Expansion({w: 1}, basis="grothendieck-polynomial", beta=1).to_basis(basis)
        assert min(e.values()) > 0
    assert L.to_basis("key") == L.to_basis("lascoux", beta=0)
    assert rh.Expansion({(0, 1): 1}, basis="slide") != rh.Expansion({(0, 1): 1}, basis="atom")


@pytest.mark.parametrize(("basis", "beta"), OF_POLYNOMIALS[1:])
def test_each_basis_is_stored_and_goes_to_sympy_and_sage(basis, beta):
    e = some_sum(basis, beta, random.Random(0))
    assert rh.from_json(e.to_json()).basis == basis
    assert rh.from_sympy(sympy.sympify(str(e.to_sympy()))) == rh.from_sage(e.to_sage()) == e


@given(polynomials, st.permutations(range(1, 6)), st.integers(-1, 6))
def test_degrees_and_permuted_variables(f, w, d):
    assert list(f.permuted(w).items()) == list(oracle.permuted(f, w).items())
    assert f.permuted(w).permuted("21") == f.permuted("21" * rh.Permutation(w))
    assert f.degree() == max(map(sum, f), default=-1)
    assert f.homogeneous(d) == {key: c for key, c in f.items() if sum(key) == d}


def test_degrees_in_bases_and_in_two_alphabets():
    e = rh.schubert_product("132", "21", beta=-1)
    assert (e.degree(), e.homogeneous(3), e.homogeneous(2**70)) == (3, {(3, 2, 1): -1}, 0)
    p = rh.double_grothendieck_polynomial("21")
    assert (p.degree(), p.permuted("312")([0, 0, 5], [7])) == (2, p([5], [7]))
    assert rh.grothendieck_coproduct([1]).homogeneous(2) == {((1,), (1,)): -1}
    f = rh.grothendieck_polynomial("132")
    assert f.homogeneous(1).to_sympy(beta="b") == f.homogeneous(1).to_sympy()
    with pytest.raises(rh.InvalidInputError):
        f.homogeneous(2).to_sympy(beta="b")
    with pytest.raises(rh.InvalidInputError, match="this one is in a"):
        rh.equivariant_coefficient("21", "21", "21").permuted("21")


def test_larger_products_in_each_basis():
    for seed, beta in product(range(4), (0, -1)):
        u, v = random_permutation(7, seed), random_permutation(6, seed + 9)
        f = rh.grothendieck_polynomial(u, beta=beta) * rh.grothendieck_polynomial(v, beta=beta)
        e = rh.schubert_product(u, v, beta=beta)
        assert f.to_basis("grothendieck-polynomial", beta=beta, threads=2) == e
        assert f.to_basis("schubert") == e.to_basis("schubert")
        assert f.to_lascoux(beta=beta) == e.to_basis("lascoux", beta=beta)


@pytest.mark.parametrize("beta", [-1, 3])
def test_lenarts_rules(beta):
    for shape, bound in product(shapes_inside(3, 3), [{"max_rows": 5}, {"max_degree": 11}]):
        G = rh.Expansion({shape: 1}, basis="grothendieck", beta=beta)
        schur = G.to_basis("schur", **bound)
        assert schur.to_basis("grothendieck", beta=beta, **bound) == G
        if "max_rows" in bound:
            assert schur.polynomial(5) == G.polynomial(5)
    G = rh.Expansion({(2, 1): 1}, basis="grothendieck", beta=1)
    assert G.to_basis("schur", max_degree=5) == {
        (2, 1): 1,
        (2, 2): 1,
        (2, 1, 1): 2,
        (2, 2, 1): 2,
        (2, 1, 1, 1): 3,
    }


def test_symmetric_polynomials():
    rng = random.Random(0)
    for (basis, beta), n in product(SYMMETRIC, (2, 3, 4)):
        e = some_sum(basis, beta, rng) * some_sum(basis, beta, rng)
        f = e.polynomial(n)
        assert f.to_basis(basis, beta=beta) == {key: c for key, c in e.items() if len(key) <= n}
        assert f.to_basis(basis, beta=beta, max_rows=1) == {
            key: c for key, c in e.items() if len(key) <= 1
        }
        assert f.to_basis("schubert").to_basis(basis, beta=beta) == f.to_basis(basis, beta=beta)
    f = rh.Polynomial({(2,): 1, (0, 2): 1, (): 4})
    assert f.to_basis("grothendieck", beta=2) == oracle.to_basis(f, "grothendieck", beta=2)


def test_the_default_beta():
    G = rh.stable_grothendieck("21", beta=3)
    assert G.to_basis("lascoux", max_rows=2).beta == 3
    with pytest.warns(UserWarning, match="made at beta=3"):
        assert G.to_basis("schur", max_rows=2).to_basis("grothendieck", max_rows=2).beta == -1
    with pytest.warns(UserWarning, match="made at beta=3"):
        assert G.polynomial(2).to_basis("lascoux").beta == -1
    assert rh.Expansion({(): 5}, basis="schur").to_basis("schubert") == 5


def test_what_cannot_be_changed():
    f, G = rh.schubert_polynomial("132"), rh.stable_grothendieck("21")
    for call, message in [
        (
            lambda: (f * rh.Polynomial({(1,): 1})).to_basis("schur"),
            r"not symmetric in 2 variables: x1\^2 and x2\^2",
        ),
        (lambda: f.to_basis("grothendieck", max_rows=3), "not symmetric in 3"),
        (
            lambda: (f + rh.Polynomial({(0, 0, 2): 1})).to_basis("schur", max_rows=2),
            "not symmetric",
        ),
        (lambda: G.to_basis("schur"), "infinite"),
        (lambda: G.to_basis("grothendieck", beta=1), "infinite"),
        (lambda: G.to_basis("schubert", max_degree=3), "max_rows"),
        (lambda: f.to_basis("schubert", max_rows=1), "max_rows is for symmetric"),
        (lambda: f.to_basis("Schubert"), "basis must be one of"),
        (lambda: rh.Expansion({}, basis="monomial"), "Polynomial"),
        (lambda: f.divided_difference(0), "i is 0"),
        (lambda: rh.Permutation.from_skew([2, 1], [2, 2]), "row 2"),
        (lambda: oracle.to_basis({(1,): 1, (0, 1): 2}, "schur"), "not symmetric"),
    ]:
        with pytest.raises(rh.InvalidInputError, match=message):
            call()


@given(polynomials, st.integers(1, 6), st.sampled_from([0, -1, 2**70]))
def test_operators_against_the_oracle(f, i, beta):
    assert list(f.divided_difference(i).items()) == list(oracle.divided_difference(f, i).items())
    assert f.demazure(i, beta=beta) == oracle.demazure(f, i, beta=beta)


def test_operators_walk_down_the_weak_order():
    for w, i in product(group(5), range(1, 5)):
        below = (*w[: i - 1], w[i], w[i - 1], *w[i + 1 :])
        expected = rh.schubert_polynomial(below) if w[i - 1] > w[i] else 0
        assert rh.schubert_polynomial(w).divided_difference(i) == expected
    assert rh.lascoux_polynomial([3, 1, 2]).demazure(1) == rh.lascoux_polynomial([1, 3, 2])
    huge = rh.Polynomial({(2**31 - 1,): 1, (0, 2**31 - 1): 1})
    assert huge.divided_difference(1) == huge.divided_difference(10**9) == 0
    with pytest.raises(rh.LimitError):
        rh.Polynomial({(10**9,): 1}).to_basis("schubert")


def test_skew_shapes():
    for outer, inner in product(shapes_inside(3, 3), repeat=2):
        if len(inner) <= len(outer) and all(map(int.__le__, inner, outer)):
            w = rh.Permutation.from_skew(outer, inner)
            assert w.one_line == oracle.from_skew(outer, inner)
            counts = {
                nu: rh.littlewood_richardson(inner, nu, outer, beta=0) for nu in shapes_inside(3, 3)
            }
            assert rh.stanley(w) == {nu: c for nu, c in counts.items() if c}
    # Shapes that share no row or column multiply.
    assert rh.stable_grothendieck(
        rh.Permutation.from_skew([4, 3, 2], [2, 2])
    ) == rh.grothendieck_product([2, 1], [2])
