"""Polynomials, keys and the Lascoux expansions."""

import math
from collections import Counter
from fractions import Fraction
from itertools import chain, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rowhecke as rh
from rowhecke import oracle
from support import LARGE, all_strict, group, rows, thinned

betas = pytest.mark.parametrize("beta", [-1, 0, 2])


@betas
def test_s6_against_the_oracle(beta):
    for w in thinned(group(6), 7):
        assert rh.grothendieck_polynomial(w, beta=beta) == oracle.grothendieck_polynomial(
            w, beta=beta
        )
        assert rh.grothendieck_to_lascoux(w, beta=beta) == oracle.grothendieck_to_lascoux(
            w, beta=beta
        )


@betas
def test_lascoux_polynomials_against_the_oracle(beta):
    for alpha in [(), *product(range(4), repeat=4)]:
        assert rh.lascoux_polynomial(alpha, beta=beta) == oracle.lascoux_polynomial(
            alpha, beta=beta
        )


@betas
def test_symmetric_polynomials_against_the_oracle(beta):
    for shape, n in product([(), (1,), (3,), (2, 1), (2, 2), (3, 2, 1), (1, 1, 1)], range(5)):
        assert rh.stable_grothendieck_polynomial(
            shape, n, beta=beta
        ) == oracle.stable_grothendieck_polynomial(shape, n, beta=beta)


@betas
def test_lascoux_times_stable_against_the_oracle(beta):
    for alpha, w in chain(
        thinned(product(product(range(3), repeat=3), group(4)), 19),
        product([(), (3,), (0, 1, 0, 2)], group(3)),
    ):
        assert rh.lascoux_times_stable(alpha, w, beta=beta) == oracle.lascoux_times_stable(
            alpha, w, beta=beta
        )


def test_the_names_for_beta_zero():
    assert (
        rh.schubert_polynomial("2143")
        == oracle.schubert_polynomial("2143")
        == {(1, 0, 1): 1, (1, 1): 1, (2,): 1}
    )
    assert rh.key_polynomial([0, 1]) == oracle.key_polynomial([0, 1]) == {(0, 1): 1, (1,): 1}
    assert rh.schur_polynomial([1, 1], 2) == oracle.schur_polynomial([1, 1], 2) == {(1, 1): 1}


def test_worked_expansions():
    assert rh.grothendieck_to_lascoux("2143", beta=5) == {(1, 0, 1): 1, (2,): 1, (2, 0, 1): 5}
    found = rh.lascoux_times_stable([1, 0, 2], "321", beta=5)
    assert len(found) == 15
    assert [found[key] for key in rows("214/223/313/314/324")] == [10, 10, 10, 50, 125]


def test_expansions_add_up_to_their_polynomials():
    w = (2, 1, 5, 7, 3, 8, 6, 4)
    assert rh.grothendieck_to_lascoux(w).polynomial(8) == rh.grothendieck_polynomial(w)
    assert rh.grothendieck_to_lascoux(w).polynomial(4)(2, 3, 5, 7) == rh.grothendieck_polynomial(w)(
        2, 3, 5, 7, 0, 0, 0
    )
    alpha, w = (1, 0, 3, 2), (3, 1, 5, 2, 4)
    assert rh.lascoux_times_stable(alpha, w).polynomial(4) == rh.lascoux_polynomial(
        alpha
    ) * rh.stable_grothendieck(w).polynomial(4)


@pytest.mark.parametrize("name", ["s14-a", "s16-b"])
def test_large_lascoux_expansions_count_every_tableau(name):
    expansion = rh.grothendieck_to_lascoux(LARGE[name]["w"], beta=1)
    assert sum(expansion.values()) == LARGE[name]["grothendieck"]["tableaux"]


def test_bounded_pairs_generate_the_grothendieck_polynomial():
    for w in map(rh.Permutation, group(5)):
        weights = Counter(pair.weight() for pair in rh.CompatiblePairs(w.inverse(), bounded=True))
        assert weights == oracle.grothendieck_polynomial(w, beta=1)


def test_keys_against_the_oracle():
    assert rh.IncreasingTableau(rows("135/24/5")).left_key() == rh.ReverseSetValuedTableau(
        rows("522/21/1")
    )
    assert rh.DecreasingTableau(rows("531/42/2")).right_key() == rh.ReverseSetValuedTableau(
        rows("531/31/1")
    )
    for P in all_strict(5, True):
        assert rh.IncreasingTableau(P).left_key().rows == oracle.left_key(P)
    for P in all_strict(5, False):
        assert rh.DecreasingTableau(P).right_key().rows == oracle.right_key(P)
    for Q in rh.SetValuedTableaux([3, 2, 1], 4, reverse=True):
        assert Q.left_key().rows == oracle.left_key(Q)


def test_decreasing_tableaux_give_the_same_lascoux_expansion():
    for w in map(rh.Permutation, group(6)):
        weights = Counter(P.right_key().weight() for P in rh.DecreasingTableaux(w.inverse()))
        assert weights == rh.grothendieck_to_lascoux(w, beta=1)


def is_below(first, second):
    return all(a <= b for a, b in zip(chain(*first.rows), chain(*second.rows), strict=True))


def test_keys_describe_the_image_of_bounded_pairs():
    pairs = [pair for w in group(5) for pair in rh.CompatiblePairs(w, 4)]
    assert len(pairs) == 2**16
    for pair in thinned(pairs, 7):
        IR, DR = rh.rsk(pair, kind="IR"), rh.rsk(pair, kind="DR")
        assert (
            pair.is_bounded()
            == is_below(IR.Q.left_key(), IR.P.left_key())
            == is_below(DR.Q.left_key(), DR.P.right_key())
        )


polynomials = st.dictionaries(
    st.lists(st.integers(0, 3), max_size=3).map(tuple),
    st.integers(-3, 3) | st.integers(-(2**70), 2**70),
    max_size=5,
).map(rh.Polynomial)


@given(polynomials, polynomials)
def test_arithmetic_agrees_with_evaluation(f, g):
    x = (101, -10007, Fraction(1, 3))
    assert [(f + g)(*x), (f - g)(x), (f * g)(*x), (2 - 3 * f)(*x)] == [
        f(x) + g(x),
        f(x) - g(x),
        f(x) * g(x),
        2 - 3 * f(x),
    ]
    assert f - f == {}
    assert all(coefficient and key[-1:] != (0,) for key, coefficient in (f * g).items())


def test_exactness_at_scale():
    assert rh.schur_polynomial([30], 2)(np.array([1000, 0])) == 1000**30
    assert np.int64(2) * rh.schur_polynomial([1], 1) == {(1,): 2}
    assert rh.schur_polynomial([100_000], 1) == {(100_000,): 1}
    assert (
        rh.schur_polynomial([5, 3, 1], 7)([1] * 7)
        == rh.SetValuedTableaux([5, 3, 1], 7, semistandard=True).count()
    )
    assert rh.schubert_polynomial(rh.hecke_product([300]))(range(1, 301)) == math.comb(301, 2)
    assert rh.grothendieck_polynomial([1, 5, 9, 4, 8, 3, 7, 2, 6])([1] * 9) == 1
    with pytest.raises(rh.LimitError, match="exponent of x1"):
        rh.Polynomial({(2**31 - 1,): 1}) * rh.Polynomial({(1,): 1})
