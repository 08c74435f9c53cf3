"""Questions that are large but easy. Each reduction is held to the plain way on small inputs.

A large input then has far too little memory for the plain way.
"""

import random
from itertools import product

import pytest

import rowhecke as rh
from rowhecke import _core
from support import beside, group, random_permutation, thinned

P = rh.Permutation
OPTIONS = _core.Options(None, False, None)
SMALL = {"memory_limit": 2 * 10**7, "threads": 1}


def element(key, basis, **options):
    return rh.Expansion({tuple(key): 1}, basis=basis, **options)


def complement(w, n):
    return P.longest(n) * P(w)


def factors_in_runs(rng):
    """Two permutations with the same cuts, between which stand few enough fixed points or not."""
    blocks = []
    for _ in range(rng.randint(2, 3)):
        size = rng.randint(2, 3)
        blocks.append([rng.sample(range(1, size + 1), size) for _ in "uv"])
        blocks += [[[1], [1]]] * rng.choice([0, 0, 1, 2, 4])
    return tuple(P(beside(*own)) for own in zip(*blocks, strict=True))


@pytest.mark.parametrize("beta", [0, 1, -2])
def test_parts_against_the_undivided_product(beta):
    rng = random.Random(beta)
    divided = 0
    for _ in range(40):
        u, v = pair = factors_in_runs(rng)
        whole = dict(_core.schubert_by("monk", pair, None, None, beta, OPTIONS).items())
        divided += _core.schubert_by("parts", pair, None, None, beta, OPTIONS) is not None
        assert list(rh.schubert_product(u, v, beta=beta).items()) == list(whole.items())

        some = rng.choice(list(whole))
        in_group = {w: c for w, c in whole.items() if len(w) <= len(some)}
        assert rh.schubert_product(u, v, beta=beta, n=len(some)) == in_group
        first, second = (element(w, "grothendieck-polynomial", beta=beta) for w in pair)
        longest = P(some).length()
        short = {w: -6 * c for w, c in whole.items() if P(w).length() <= longest}
        assert (2 * first).multiply(-3 * second, max_degree=longest) == short
        for w in (P(some), P(some).inverse(), u.demazure(v)):
            assert rh.schubert_coefficient(u, v, w, beta=beta) == whole.get(w.one_line, 0)
    assert divided > 15


@pytest.mark.parametrize("beta", [0, -1])
def test_equivariant_parts_against_the_undivided_product(beta):
    rng = random.Random(beta)
    divided = 0
    for _ in range(15):
        u, v = pair = factors_in_runs(rng)
        store = _core.equivariant_by("monk", pair, None, None, beta, OPTIONS)
        whole = rh.EquivariantExpansion._of(store, beta, OPTIONS)
        divided += _core.equivariant_by("parts", pair, None, None, beta, OPTIONS) is not None
        assert rh.equivariant_product(u, v, beta=beta) == whole
        for w in (rng.choice(list(whole)), u.demazure(v), v):
            assert rh.equivariant_coefficient(u, v, w, beta=beta) == whole.get(w, 0)
    assert divided > 5


@pytest.mark.parametrize("beta", [0, -1])
def test_many_blocks_that_do_not_interact(beta):
    u = P.layered([2] * 30)
    both = {(u * u.shifted(61)).one_line: 1}
    assert rh.schubert_product(u, u.shifted(61), beta=beta, **SMALL) == both
    assert list(rh.equivariant_product(u, u.shifted(61), beta=beta, **SMALL)) == list(both)
    # The last block of one factor is also the first of the other.
    middle = rh.schubert_product(P.layered([2] * 3), P.layered([2] * 3).shifted(4), beta=beta)
    swaps = [[2, 1]] * 27
    expected = {tuple(beside(*swaps, w, *swaps)): c for w, c in middle.items()}
    assert rh.schubert_product(u, u.shifted(58), beta=beta, **SMALL) == expected

    u = P(beside(*[[2, 1, 3, 4]] * 30))
    w = P(beside(*[[3, 1, 2, 4]] * 30))
    assert rh.schubert_coefficient(u, u, w, beta=beta, **SMALL) == 1
    roots = rh.Polynomial({(1, 0, 0, 0) * 30: 1}, alphabet="a")
    assert rh.equivariant_coefficient(u, u, u, **SMALL) == roots


def test_term_by_term_against_monks_rule():
    answered = 0
    for u, v in thinned(list(product(group(5), repeat=2)), 11):
        pair = P(u), P(v)
        found = _core.schubert_by("term-by-term", pair, 5, None, 0, OPTIONS)
        if found is not None:
            expected = _core.schubert_by("monk", pair, 5, None, 0, OPTIONS)
            assert list(found.items()) == list(expected.items())
            answered += bool(len(found))
    assert answered > 100


@pytest.mark.parametrize("seed", range(3))
def test_products_near_the_top_of_the_flag_variety(seed):
    u = P(random_permutation(24, seed))
    for beta in (0, -1):
        point = {P.longest(24).one_line: 1}
        assert rh.schubert_product(u, complement(u, 24), n=24, beta=beta, **SMALL) == point
    # By duality, these coefficients are those of Monk's rule.
    cover = random.Random(seed).choice(u.upper_covers(24))
    first, second = (i for i in range(1, 25) if u(i) != cover(i))
    divisors = [rh.hecke_product([i]) for i in range(first, second)]
    expected = {complement(s, 24).one_line: 1 for s in divisors}
    assert rh.schubert_product(u, complement(cover, 24), n=24, **SMALL) == expected


@pytest.mark.parametrize("beta", [0, -2])
def test_lascoux_polynomials_in_grothendieck_polynomials(beta):
    rng = random.Random(beta)
    for _ in range(40):
        keys = [tuple(rng.choices(range(4), k=rng.randint(1, 5))) for _ in range(2)]
        terms = element(keys[0], "lascoux", beta=beta) - 2 * element(keys[1], "lascoux", beta=beta)
        expected = terms.polynomial().to_basis("grothendieck-polynomial", beta=beta)
        assert terms.to_basis("grothendieck-polynomial", beta=beta) == expected


def test_elements_with_very_many_monomials():
    row = (0,) * 12 + (12,)
    assert element(row, "key").to_basis("schubert", **SMALL) == {P.from_code(row).one_line: 1}
    not_vexillary = element((0,) * 9 + (5, 0, 7, 2, 0, 6), "key")
    assert not_vexillary.to_basis("schubert", **SMALL).to_basis("key") == not_vexillary
    for basis in ("glide", "slide", "lascoux", "lascoux-atom"):
        large = element((0,) * 40 + (9,), basis)
        assert large.multiply(3 * element((), basis), **SMALL) == 3 * large
        assert large**1 == large


def test_atoms_in_very_many_variables():
    far = (0,) * 30_000
    assert element((*far, 1), "atom").polynomial(**SMALL) == {(*far, 1): 1}
    expected = {(0, 3, *far, 1): 1, (1, 2, *far, 1): 1, (2, 1, *far, 1): 1}
    assert element((0, 3, *far, 1), "atom").polynomial(**SMALL) == expected


@pytest.mark.parametrize("key", [(1, 0) * 6 + (1,), (0, 1) * 6])
def test_lascoux_polynomials_with_many_grothendieck_terms(key):
    lascoux = element(key, "lascoux")
    changed = lascoux.to_basis("grothendieck-polynomial")
    assert changed == lascoux.polynomial().to_basis("grothendieck-polynomial")
