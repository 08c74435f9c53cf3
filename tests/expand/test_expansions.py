"""Stanley and stable Grothendieck expansions."""

import math
import random
from collections import Counter

import pytest

import rowhecke as rh
from rowhecke import oracle
from support import LARGE, beside, commuting, group, peeled, random_permutation, thinned, transition


def test_the_conventions():
    assert rh.stanley("312") == {(2,): 1}
    assert rh.stanley("312", convention="paper") == {(1, 1): 1}
    assert rh.schubert_polynomial("312") == {(2,): 1}
    assert rh.stable_grothendieck("31524") == {(2, 2): 1, (3, 1): 1, (3, 2): -1}
    assert rh.stable_grothendieck("31524", convention="paper") == {
        (2, 2): 1,
        (2, 1, 1): 1,
        (2, 2, 1): -1,
    }
    assert rh.stanley([]) == rh.stable_grothendieck([1]) == {(): 1}


@pytest.mark.parametrize("convention", ["standard", "paper"])
def test_s6_against_the_oracle(convention):
    for w in group(6):
        assert rh.stanley(w, convention=convention) == oracle.stanley(w, convention=convention)
        for beta in (-1, 0, 3):
            options = {"beta": beta, "convention": convention}
            assert rh.stable_grothendieck(w, **options) == oracle.stable_grothendieck(w, **options)


@pytest.mark.parametrize("family", [rh.IncreasingTableaux, rh.DecreasingTableaux])
@pytest.mark.parametrize("reduced", [False, True])
def test_the_four_formulas_against_compatible_pairs(family, reduced):
    for w in [*group(4), (3, 1, 5, 2, 4), (2, 1, 5, 4, 3)]:
        length, pairs, tableaux = rh.Permutation(w).length(), Counter(), Counter()
        for word, labels in oracle.CompatiblePairs(w, 3, reduced=reduced):
            pairs[rh.CompatiblePair(word, labels).weight()] += (-1) ** (len(word) - length)
        for P in family(w, reduced=reduced):
            for key, c in oracle.stable_grothendieck_polynomial(
                P.shape, 3, beta=reduced - 1
            ).items():
                tableaux[key] += c * (-1) ** (P.size - length)
        assert pairs == tableaux
        assert rh.stable_grothendieck(w, beta=reduced - 1, convention="paper").polynomial(
            3
        ) == dict(pairs)


@pytest.mark.parametrize("beta", [0, -1])
def test_peeling_against_transition(beta):
    larger = [random_permutation(n, seed) for n in range(8, 14) for seed in range(6)]
    for w in [*larger, *thinned(group(7), 5), LARGE["s16-b"]["w"]]:
        assert rh.stable_grothendieck(w, beta=beta) == (expected := transition(w, beta))
        assert peeled(w, beta) == expected
        counts = rh.IncreasingTableaux(rh.Permutation(w).inverse(), reduced=not beta).shape_counts()
        assert counts == {shape: abs(c) for shape, c in expected.items()}


def test_inc_against_dec():
    for w in [random_permutation(n, seed) for n in (8, 9, 10) for seed in range(5)]:
        increasing, decreasing = (
            Counter(P.shape for P in family(w))
            for family in (rh.IncreasingTableaux, rh.DecreasingTableaux)
        )
        assert increasing == decreasing == rh.stable_grothendieck(w, beta=1, convention="paper")


@pytest.mark.parametrize("name", [name for name in LARGE if name != "s20-c"])
def test_known_totals(name):
    for beta, figures in ((0, LARGE[name]["stanley"]), (1, LARGE[name]["grothendieck"])):
        if figures["terms"]:
            expansion = rh.stable_grothendieck(LARGE[name]["w"], beta=beta)
            assert (len(expansion), sum(expansion.values())) == (
                figures["terms"],
                figures["tableaux"],
            )


def test_threads_agree_and_keys_are_sorted():
    one, three = (
        rh.stable_grothendieck(LARGE["s16-a"]["w"], threads=threads) for threads in (1, 3)
    )
    assert list(one.items()) == list(three.items()) == sorted(one.items())
    assert all(one[key] == coefficient for key, coefficient in list(one.items())[::97])


def test_high_degrees():
    assert rh.stanley(range(100, 0, -1)) == {tuple(range(99, 0, -1)): 1}
    assert rh.stable_grothendieck(rh.Permutation.grassmannian([50] * 50)) == {(50,) * 50: 1}
    assert rh.stable_grothendieck(rh.hecke_product([10**5, 10**5 + 2])) == rh.stable_grothendieck(
        "2143"
    )
    nearly_vexillary = [*range(98, 0, -1), 100, 99]
    assert rh.stanley(nearly_vexillary) == transition(nearly_vexillary, 0)
    for seed in range(3):
        short = rh.hecke_product(random.Random(seed).choices(range(1, 100), k=18))
        assert rh.stanley(short) == transition(short, 0)
        assert rh.IncreasingTableaux(short, reduced=True).count() == sum(
            transition(short, 0).values()
        )


def test_big_coefficients():
    assert rh.stable_grothendieck("2143", beta=-(10**40))[2, 1] == -(10**40)
    assert rh.stable_grothendieck("214365", beta=2**62) == oracle.stable_grothendieck(
        "214365", beta=2**62
    )
    involutions = sum(math.comb(32, 2 * k) * math.prod(range(1, 2 * k, 2)) for k in range(17))
    assert rh.IncreasingTableaux(commuting(32), reduced=True).count() == involutions > 2**64


def test_rows_and_columns_too_long_for_packed_tails():
    for w in (
        [*range(2, 19), 1, 21, 19, 20],
        [19, *range(1, 19), 21, 22, 20],
        [15, *range(1, 15), 17, 16],
    ):
        # Tails are listed only in a large automaton, which the second block brings about.
        for u in map(rh.Permutation, (w, beside(w, random_permutation(8, 0)))):
            for v in (u, u.inverse()):
                assert rh.stable_grothendieck(v) == peeled(v, -1) == transition(v, -1)


def test_products():
    for lam, mu in [((), ()), ((1,), (1,)), ((2, 1), (1,)), ((2,), (1, 1)), ((2, 1), (2,))]:
        product = rh.grothendieck_product(lam, mu)
        assert product == oracle.grothendieck_product(lam, mu) == rh.grothendieck_product(mu, lam)
        assert product.polynomial(4) == rh.stable_grothendieck_polynomial(
            lam, 4
        ) * rh.stable_grothendieck_polynomial(mu, 4)


def test_expansions_are_mappings():
    expansion, terms = rh.stable_grothendieck("31524"), {(2, 2): 1, (3, 1): 1, (3, 2): -1}
    assert terms == expansion == dict(expansion) == rh.Expansion(terms, basis="grothendieck")
    assert expansion != terms | {(2, 2): 2}
    assert (expansion.basis, expansion.beta, rh.stanley("21").basis) == (
        "grothendieck",
        -1,
        "schur",
    )
    assert (expansion.get((4,)), "x" in expansion, (2, 2) in expansion) == (None, False, True)
    assert list(reversed(expansion)) == list(reversed(terms))
    with pytest.raises(TypeError):
        expansion[2, 2] = 0
