"""The basis of the dual stable Grothendieck functions."""

import json
from itertools import product

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import rowhecke as rh
from rowhecke import oracle
from support import run_command, shapes_inside, thinned, within

DUAL = "dual-grothendieck"
SHAPES = [shape for shape in shapes_inside(6, 6) if sum(shape) <= 6]
BETAS = st.sampled_from([-1, 0, 1, 3, -(2**70)])
SUMS = st.dictionaries(st.sampled_from(SHAPES), st.sampled_from([1, -1, 5, 2**63]), max_size=4)


def g(*shape, beta=-1):
    return rh.Expansion({shape: 1}, basis=DUAL, beta=beta)


def test_some_values():
    assert g(3, 2, 1).to_basis("schur") == rh.Expansion(
        "s[3,2,1] + 2*s[3,2] + s[3,1,1] + 2*s[3,1] + s[3]"
    )
    assert str(g(2, 1) * g(1)) == "-2*g[2,1] + g[2,1,1] + g[2,2] + g[3,1]"
    staircase = g(*range(8, 0, -1)).to_basis("schur")
    assert (len(staircase), sum(staircase.values())) == (1430, 10_850_216)
    assert staircase.to_basis(DUAL) == g(*range(8, 0, -1))


@pytest.mark.parametrize("beta", [-1, 2])
def test_they_sum_over_reverse_plane_partitions(beta):
    for shape, n in product(thinned(SHAPES, 2), (1, 2, 4)):
        expected = oracle.to_basis(
            {shape: 1}, "monomial", max_rows=n, source=DUAL, source_beta=beta
        )
        assert g(*shape, beta=beta).polynomial(n) == expected


@given(SUMS, BETAS, BETAS)
def test_changes_against_the_oracle(terms, old, new):
    dual = rh.Expansion(terms, basis=DUAL, beta=old)
    schur = rh.Expansion(terms, basis="schur")
    changes = [(dual, "schur"), (dual, DUAL), (schur, DUAL)]
    for (e, basis), bound in product(changes, [{}, {"max_rows": 2}, {"max_degree": 4}]):
        expected = oracle.to_basis(e, basis, beta=new, source=e.basis, source_beta=old, **bound)
        assert list(e.to_basis(basis, beta=new, **bound).items()) == list(expected.items())
    assert dual.to_basis("schur").to_basis(DUAL, beta=old) == dual


def test_changes_to_and_from_other_bases():
    e = g(2, 1, 1, beta=2) - 3 * g(2, beta=2)
    targets = [("grothendieck", -1), ("lascoux", 1), ("schubert", 0), ("monomial", 0)]
    for (basis, beta), bound in product(targets, [{}, {"max_degree": 3}]):
        options = {"beta": beta, "max_rows": 2, **bound}
        expected = oracle.to_basis(e, basis, source=DUAL, source_beta=2, **options)
        assert e.to_basis(basis, **options) == expected
    for n in (2, 3):
        f = e.polynomial(n)
        found = f.to_basis(DUAL, beta=2)
        assert found == oracle.to_basis(f, DUAL, beta=2) == f.to_basis("key").to_basis(DUAL, beta=2)
        assert (found.polynomial(n), found == e) == (f, n == 3)
        assert f.to_basis(DUAL, beta=2, max_degree=2) == within(found, max_degree=2)
    G = rh.stable_grothendieck("21")
    assert G.to_basis(DUAL, beta=0, max_rows=2) == G.to_basis("schur", max_rows=2)
    with pytest.raises(rh.InvalidInputError, match="infinite sums"):
        G.to_basis(DUAL, max_degree=3)


@pytest.mark.parametrize("beta", [-1, 2])
def test_they_are_dual_to_the_stable_functions(beta):
    """The Schur functions are orthonormal."""
    for lam in SHAPES:
        G = rh.Expansion({lam: 1}, basis="grothendieck", beta=beta).to_basis("schur", max_degree=6)
        for mu in SHAPES:
            terms = g(*mu, beta=beta).to_basis("schur").items()
            assert sum(c * G.get(nu, 0) for nu, c in terms) == (lam == mu)


@pytest.mark.parametrize("beta", [-1, 2])
def test_their_products_are_the_coproducts_of_the_stable_functions(beta):
    coproducts = {nu: rh.grothendieck_coproduct(nu, beta=beta) for nu in SHAPES}
    for lam, mu in product(SHAPES, repeat=2):
        if sum(lam) + sum(mu) <= 6:
            expected = {nu: t[lam, mu] for nu, t in coproducts.items() if (lam, mu) in t}
            first, second = g(*lam, beta=beta), g(*mu, beta=beta)
            assert first * second == expected
            for bound in ({"max_rows": 2}, {"max_columns": 3}, {"max_degree": 4}):
                assert first.multiply(second, **bound) == within(expected, **bound)


def test_long_rows_and_columns():
    long = 10**6
    schur = rh.Expansion({(long, long): 1, (long,): 1}, basis="schur")
    assert schur.to_basis(DUAL) == {(long, long): 1, (long, long - 1): -1, (long,): 1}
    assert sum(g(*[1] * 100).to_basis("schur").values()) == 2**99
    with pytest.raises(rh.LimitError, match="memory limit"):
        g(long, long).to_basis("schur", memory_limit=10**6)


def test_at_beta_0_they_are_the_schur_functions():
    s = rh.Expansion({(2, 1): 1}, basis="schur")
    assert (g(2, 1, beta=0), hash(g(2, 1, beta=0))) == (s, hash(s))
    assert g(2, 1, beta=0) + s == 2 * s
    assert g(2, 1) != rh.Expansion({(2, 1): 1}, basis="grothendieck")


@pytest.mark.sage
@pytest.mark.parametrize("beta", [-1, 0, 2])
def test_text_storage_and_other_systems(beta):
    e = g(2, 1, beta=beta) - 3 * g(1, beta=beta)
    assert rh.Expansion(str(e), beta=beta) == rh.Expansion(e.latex(), beta=beta) == e
    assert rh.from_json(e.to_json()).basis == DUAL
    assert rh.from_sympy(sympy.sympify(str(e.to_sympy()))) == rh.from_sage(e.to_sage()) == e


def test_they_are_not_taken_for_the_stable_functions():
    for e in (g(1) * g(1), g(1, 1).polynomial(2), g(1, 1).to_basis("schur")):
        with pytest.raises(rh.InvalidInputError, match="symbolic beta"):
            e.to_sympy(beta="b")
    with pytest.raises(rh.InvalidInputError, match="factors of a tensor"):
        rh.TensorExpansion("g[1] ⊗ g[2]")


def test_the_command():
    command = f"multiply 2,1 1 --basis {DUAL}"
    assert run_command(f"{command} --max-rows 2").stdout == "-2*g[2,1] + g[2,2] + g[3,1]\n"
    found = run_command(f"{command} --coefficient 2,1 --beta 3 --format json").stdout
    assert json.loads(found)["coefficient"] == 6
