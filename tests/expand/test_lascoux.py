"""The Lascoux expansions against a sum over each tableau, and the counts of bounded pairs."""

import random
from collections import Counter
from itertools import product

import pytest

import rowhecke as rh
from rowhecke import oracle
from support import REACH, group, random_permutation, side_by_side


def by_each_tableau(w, reduced):
    tableaux = rh.IncreasingTableaux(rh.Permutation(w).inverse(), reduced=reduced)
    return dict(Counter(P.left_key().weight() for P in tableaux))


def test_merged_keys_are_those_of_the_tableaux():
    larger = [random_permutation(n, seed) for n in (8, 10, 11) for seed in range(8)]
    # Weights pack exactly up to 20 letters, and rows up to 64.
    wide = [side_by_side([k, 2], [2, 1]) for k in (13, 14, 15, 57, 58, 59, 80)]
    for w in [*group(6), *larger, *wide, rh.hecke_product([3, 500, 502, 501, 900])]:
        for beta in (0, 1):
            found = rh.grothendieck_to_lascoux(w, beta=beta)
            assert list(found.items()) == sorted(by_each_tableau(w, beta == 0).items())


@pytest.mark.parametrize("case", REACH["lascoux"][:2])
def test_large_lascoux_expansions(case):
    found = rh.grothendieck_to_lascoux(case["w"], beta=1)
    assert (len(found), sum(found.values())) == (case["terms"], case["tableaux"])


def test_lascoux_times_stable_is_the_product():
    rng = random.Random(0)
    cases = [
        (rng.choices(range(4), k=rng.randint(0, 4)), random_permutation(5, seed))
        for seed in range(150)
    ]
    for alpha, w in [*cases, ([0, 70], "2143"), ([0, 18, 1], "231")]:
        beta, n = rng.choice([0, -1, 2]), len(alpha)
        both = rh.lascoux_polynomial(alpha, beta=beta) * rh.stable_grothendieck(
            w, beta=beta
        ).polynomial(n)
        assert rh.lascoux_times_stable(alpha, w, beta=beta).polynomial(n) == both


def test_lascoux_polynomials_by_sweeps():
    rng = random.Random(1)
    for alpha in [
        *(rng.choices(range(4), k=5) for _ in range(25)),
        (70, 1, 72),
        (2**31 - 2, 2**31 - 1),
    ]:
        beta = rng.choice([0, -1, 3])
        if max(alpha) < 100:
            assert list(rh.lascoux_polynomial(alpha, beta=beta).items()) == sorted(
                oracle.lascoux_polynomial(alpha, beta=beta).items()
            )
        else:
            assert rh.lascoux_polynomial(alpha, beta=1) == {
                alpha: 1,
                alpha[::-1]: 1,
                (alpha[1],) * 2: 1,
            }


@pytest.mark.parametrize(
    ("basis", "beta"), list(product(["grothendieck", "lascoux"], [0, 1, -1, 2]))
)
def test_any_sum_as_a_polynomial_in_few_variables(basis, beta):
    rng = random.Random(beta)
    for n in [0, 1, 2, 3] * 4:
        keys = [rng.choices(range(3), k=4) for _ in range(4)]
        keys = [tuple(key if basis == "lascoux" else sorted(key, reverse=True)) for key in keys]
        terms, expected = {key: rng.choice([-2, 1, 2**70]) for key in keys}, rh.Polynomial({})
        for key, c in terms.items():
            whole = (
                oracle.lascoux_polynomial(key, beta=beta)
                if basis == "lascoux"
                else oracle.stable_grothendieck_polynomial(key, n, beta=beta)
            )
            expected += rh.Polynomial({e: c * d for e, d in whole.items() if len(e) <= n})
        assert rh.Expansion(terms, basis=basis, beta=beta).polynomial(n) == expected


def bounded(w, reduced):
    return rh.CompatiblePairs(w, bounded=True, reduced=reduced).count()


def test_bounded_pairs_are_polynomials_at_one():
    for w in [*group(7), *(random_permutation(n, seed) for n in (9, 10) for seed in range(20))]:
        assert bounded(w, True) == sum(rh.schubert_polynomial(w).values())
        assert bounded(w, False) == sum(rh.grothendieck_polynomial(w, beta=1).values())


def test_transition_and_crossings_agree():
    """Past 25 places there is only transition; a dominant part in front changes no count."""
    for n, seed, reduced in product((11, 13), range(6), (True, False)):
        w = random_permutation(n, seed)
        for size in (25, 26, 70):
            assert bounded([*range(size, n, -1), *w], reduced) == bounded(w, reduced)


def test_large_counts_of_bounded_pairs():
    # From Anderson, Panova and Petrov, arXiv:2603.20104.
    assert bounded([1, 3, 2, 7, 6, 5, 17, 4, *range(16, 7, -1)], True) == 3272424600397137120000
    assert bounded(rh.hecke_product([10**5 + 1, 10**5]), True) == 10**5 * (10**5 + 1) // 2
    # 1 × w0 has a Catalan number of reduced pipe dreams (Woo).
    assert bounded([1, *range(31, 1, -1)], True) == 3814986502092304
    layered = [1, 4, 3, 2, *range(12, 4, -1), *range(40, 12, -1)]
    assert rh.CompatiblePairs(layered, bounded=True).count(memory_limit=10**6) % 2 == 1


def test_a_large_product_is_right_at_a_point():
    """With β = -1 and every variable 1, each Lascoux polynomial is 1, and so is G_w."""
    found = rh.lascoux_times_stable([2, 0, 4, 1, 3, 5, 0, 2], "35186274")
    assert (len(found), sum(found.values())) == (77_086, 1)


@pytest.mark.parametrize("alpha", [[], [0, 0], [1, 0], [0, 2], [1, 0, 1], [0, 2, 1]], ids=str)
def test_the_tableaux_of_a_lascoux_product_against_the_oracle(alpha):
    for w, reduced in product([*group(3), (2, 1, 4, 3), (1, 2, 4, 5, 3)], [False, True]):
        tableaux = rh.LascouxProductTableaux(alpha, w, reduced=reduced)
        listed = list(tableaux)
        expected = oracle.LascouxProductTableaux(alpha, w, reduced=reduced)
        assert sorted(P.rows for P in listed) == expected
        assert listed == sorted(listed, key=rh.IncreasingTableau.transpose) == tableaux[:]
        assert list(map(tableaux.index, expected)) == [*map(listed.index, sorted(listed))]
        for P in listed:
            assert tableaux.composition(P) == oracle.composition(P, len(alpha))


def test_those_tableaux_tally_to_the_product():
    for alpha, w in [([1, 0, 2], "321"), ([0, 2, 0, 1], "21543"), ([2, 0, 3, 1], "2143657")]:
        every = rh.LascouxProductTableaux(alpha, w)
        reduced = rh.LascouxProductTableaux(alpha, w, reduced=True)
        for beta, tableaux in ((1, every), (0, reduced)):
            tally = Counter(map(tableaux.composition, tableaux))
            assert tally == rh.lascoux_times_stable(alpha, w, beta=beta)
        assert [P for P in every if P in reduced] == list(reduced)
        assert not any(P in rh.LascouxProductTableaux(alpha, "132") for P in every)
    with pytest.raises(rh.InvalidInputError, match="is not in"):
        every.composition([[1]])


def test_a_large_set_of_those_tableaux():
    tableaux = rh.LascouxProductTableaux([2, 0, 4, 1, 3, 5, 0, 2], "35186274")
    assert tableaux.count() == 60_537_897
    assert tableaux.index(tableaux[12_345_678]) == 12_345_678
    assert all(P in tableaux for P in tableaux.sample(5, seed=1))
