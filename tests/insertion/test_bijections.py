"""Whole words: the four bijections, the older rules and evacuation."""

import random
from collections import Counter
from itertools import product

import pytest
from hypothesis import given

import rowhecke as rh
from rowhecke import oracle
from support import (
    BOUNDARIES,
    KINDS,
    all_strict,
    group,
    labels_for,
    outcome,
    pairs,
    plain,
    strict,
    thinned,
    words,
)

kinds = pytest.mark.parametrize("kind", KINDS)


@kinds
@pytest.mark.parametrize("rule", [None, "edelman-greene", "hecke-row"])
@given(pairs())
def test_results_and_errors_against_the_oracle(kind, rule, pair):
    options = {"kind": kind, "rule": rule}
    assert outcome(rh.rsk, *pair, **options) == outcome(oracle.rsk, *pair, **options)
    P, Q = plain(rh.rsk(*pair, kind=kind))
    assert outcome(rh.rsk_inverse, P, Q, **options) == outcome(oracle.rsk_inverse, P, Q, **options)


@kinds
@given(pairs())
def test_inverse_class_and_weight(kind, pair):
    word, labels = pair
    P, Q = rh.rsk(word, labels, kind=kind)
    assert rh.rsk_inverse(P, Q) == rh.CompatiblePair(word, labels)
    assert rh.hecke_equivalent(word, P.row_word()[:: 1 if kind[0] == "I" else -1])
    assert Counter(entry for row in Q.rows for cell in row for entry in cell) == Counter(labels)


@pytest.mark.parametrize(("letters", "kind"), thinned(product(BOUNDARIES, KINDS), 3))
def test_storage_boundaries_against_the_oracle(kind, letters):
    rng = random.Random(letters)
    word = rng.sample(range(1, letters + 1), letters) + rng.choices(
        range(max(1, letters - 70), letters + 1), k=100
    )
    labels = labels_for(word, rng)
    pair = rh.rsk(word, labels, kind=kind)
    assert plain(pair) == oracle.rsk(word, labels, kind=kind)
    assert rh.rsk_inverse(*pair) == rh.CompatiblePair(word, labels)


@kinds
@pytest.mark.parametrize(("letters", "length"), [(500, 20_000), (5000, 20_000), (2**31 - 1, 5000)])
def test_long_words_come_back(kind, letters, length):
    word = tuple(random.Random(0).choices(range(1, letters + 1), k=length))
    P, Q = rh.rsk(word, kind=kind)
    assert (type(P)(P.rows), type(Q)(Q.rows)) == (P, Q)
    assert rh.rsk_inverse(P, Q).word == word


@kinds
def test_each_map_is_a_weight_preserving_bijection(kind):
    family = oracle.IncreasingTableaux if kind[0] == "I" else oracle.DecreasingTableaux
    for w in group(4):
        images = []
        for word, labels in oracle.CompatiblePairs(w, 3):
            P, Q = rh.rsk(word, labels, kind=kind)
            assert Q.weight() == rh.CompatiblePair(word, labels).weight()
            images.append((P.rows, Q.rows))
        target = [
            (P, Q)
            for P in family(w)
            for Q in oracle.SetValuedTableaux(map(len, P), 3, reverse=kind[1] == "R")
        ]
        assert sorted(images) == sorted(target)


def test_the_reduced_diagram_commutes():
    for w in group(5):
        for pair in rh.CompatiblePairs(w, 4, reduced=True):
            DS, IR, IS, DR = (rh.rsk(pair, kind=kind) for kind in KINDS)
            assert (DS.P, IS.P, DS.Q, DR.Q) == (DR.P, IR.P, IS.Q, IR.Q)
            assert tuple(map(rh.evacuate, DS)) == IR
            assert tuple(map(rh.evacuate, IR)) == DS


@kinds
def test_the_bijections_restrict_to_edelman_greene(kind):
    for w in group(5):
        for pair in list(rh.CompatiblePairs(w, 4, reduced=True))[::5]:
            assert plain(rh.rsk(pair, kind=kind)) == oracle.rsk(
                *pair, kind=kind, rule="edelman-greene"
            )


@given(words())
def test_hecke_rsk(word):
    P, Q = rh.hecke_rsk(word)
    assert (P.rows, Q.rows) == oracle.hecke_rsk(word)
    assert rh.hecke_rsk_inverse(P, Q) == oracle.hecke_rsk_inverse(P, Q) == tuple(word)


@pytest.mark.parametrize("increasing", [False, True])
def test_evacuation_against_the_oracle(increasing):
    tableaux = [strict(rows, increasing) for rows in all_strict(4, increasing)]
    tableaux += rh.SetValuedTableaux([3, 2, 2], 5, reverse=not increasing, semistandard=True)
    tableaux += rh.SetValuedTableaux([2, 1], 3, reverse=not increasing)
    for T in tableaux:
        assert outcome(rh.evacuate, T) == outcome(oracle.evacuate, T, increasing=increasing)


def test_evacuating_plain_rows():
    assert rh.evacuate([[1, 1], [2]]) == rh.ReverseSetValuedTableau([[2, 1], [1]])
    assert rh.evacuate([[1, 2], [3]]) == rh.DecreasingTableau([[3, 1], [2]])
    assert rh.evacuate([[[1], [2]], [[2]]]) == rh.ReverseSetValuedTableau([[2, 2], [1]])
    assert rh.evacuate([]).rows == ()
    with pytest.raises(rh.InvalidInputError, match="two different ways"):
        rh.evacuate([[1, 2], [2]])
