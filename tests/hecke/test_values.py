"""The value classes and the Hecke monoid."""

import pickle

import numpy as np
import pytest
from hypothesis import given

import rowhecke as rh
from rowhecke import oracle
from support import all_strict, group, outcome, plain, random_permutation, strict, words


@pytest.mark.parametrize(
    "w", [*group(5), *(random_permutation(n, n) for n in (63, 64, 65, 200))], ids=lambda w: ""
)
def test_permutations_against_their_definitions(w):
    p, places = rh.Permutation(w), range(len(w))
    code = [sum(w[j] < w[i] for j in places[i:]) for i in places]
    assert [*p.code(), *[0] * (len(w) - len(p.code()))] == code
    assert p.length() == sum(code) == len(p.reduced_word())
    assert rh.Permutation.from_code(code) == p == rh.hecke_product(p.reduced_word())
    assert p.descents() == tuple(i for i in places[1:] if w[i - 1] > w[i])
    assert [p(i + 1) for i in places] == list(w)
    assert (p * p.inverse()).one_line == ()


def test_products_of_permutations():
    for u in map(rh.Permutation, group(4)):
        assert u.reduced_word() == oracle.ReducedWords(u)[0]
        for v in map(rh.Permutation, group(4)):
            assert [(u * v)(i) for i in range(1, 6)] == [u(v(i)) for i in range(1, 6)]
            assert u.demazure(v).one_line == oracle.hecke_product(
                u.reduced_word() + v.reduced_word()
            )


@pytest.mark.parametrize(
    "form",
    [
        "31524",
        "3,1,5,2,4",
        "3 1 5 2 4 6",
        "[3, 1, 5, 2, 4]",
        "s2*s1*s4*s3",
        np.array([3, 1, 5, 2, 4], "u1"),
    ],
)
def test_ways_to_write_a_permutation(form):
    assert rh.Permutation(form).one_line == (3, 1, 5, 2, 4)


def test_permutation_extras():
    assert rh.Permutation.grassmannian([3, 1]).one_line == (2, 5, 1, 3, 4)
    assert rh.Permutation("21")(10**30) == 10**30
    assert [2, 1] * rh.Permutation("132") == rh.Permutation("21") * "132" == rh.Permutation("231")


@given(words(), words())
def test_the_monoid_against_the_oracle(a, b):
    for name in ("hecke_reduce", "is_reduced"):
        assert getattr(rh, name)(a) == getattr(oracle, name)(a)
    assert rh.hecke_equivalent(a, b) == oracle.hecke_equivalent(a, b)
    assert rh.hecke_equivalent(a, rh.hecke_reduce(a))
    small = [letter for letter in a if letter != 10**6 and not 10**6 < letter < 10**7]
    assert outcome(rh.hecke_product, small) == outcome(oracle.hecke_product, small)


@pytest.mark.parametrize("increasing", [False, True])
def test_strict_tableaux_against_the_oracle(increasing):
    for rows in all_strict(5, increasing):
        P = strict(rows, increasing)
        assert P.ejectable() == oracle.ejectable(rows, increasing=increasing)
        assert (P.size, P.shape) == (len(P.row_word()), tuple(map(len, rows)))
        assert P.transpose().transpose() == P
        assert P.transpose().permutation() == P.permutation().inverse()
        assert P.permutation().one_line == oracle.hecke_product(
            P.row_word()[:: 1 if increasing else -1]
        )
        for cell in P.corners():
            assert P.bumping_path(cell) == oracle.bumping_path(rows, cell, increasing=increasing)


def test_compatible_pairs():
    pair = rh.CompatiblePair([2, 4, 1, 3, 1], [3, 3, 2, 2, 1])
    assert plain(pair) == (pair.word, pair.labels) == ((2, 4, 1, 3, 1), (3, 3, 2, 2, 1))
    assert (pair.weight(), pair.permutation()) == ((1, 2, 2), rh.Permutation("31524"))
    assert (pair.is_reduced(), pair.is_bounded()) == (False, False)
    other = rh.CompatiblePair([2, 1], [2, 1])
    assert (other.is_reduced(), other.is_bounded()) == (True, True)
    assert rh.rsk(pair) == rh.rsk(*pair)


def test_values_are_immutable_and_know_their_class():
    tableaux = [
        rh.DecreasingTableau([[1]]),
        rh.IncreasingTableau([[1]]),
        rh.SetValuedTableau([[1]]),
        rh.ReverseSetValuedTableau([[1]]),
    ]
    assert len(set(tableaux)) == 4
    for tableau in tableaux:
        with pytest.raises(AttributeError):
            tableau.rows = ()
        with pytest.raises(TypeError):
            type(tableau).__base__()


@pytest.mark.sage
def test_padding():
    w = rh.Permutation("231").padded(5)
    assert (w, hash(w), w.code()) == (rh.Permutation("231"), hash(rh.Permutation("231")), (1, 1))
    assert not w < rh.Permutation("231") < rh.Permutation("231").padded(9)
    kept = [w, rh.Permutation(w), rh.from_json(w.to_json()), pickle.loads(pickle.dumps(w))]
    assert {tuple(v) for v in kept} == {w.one_line, tuple(w.to_sage())} == {(2, 3, 1, 4, 5)}
    assert w.inverse().one_line == (w * w).one_line == (3, 1, 2, 4, 5)
    assert (w.demazure("21").one_line, w.padded(3).one_line) == ((3, 2, 1, 4, 5), (2, 3, 1))
    assert list(rh.DecreasingTableaux(w)) == list(rh.DecreasingTableaux("231"))
    with pytest.raises(rh.InvalidInputError, match="n is 2, but the permutation moves 3"):
        w.padded(2)
