"""K-Knuth equivalence."""

import random
from itertools import combinations

import numpy as np
import pytest

import rowhecke as rh
from rowhecke import oracle
from support import group, plain, thinned


@pytest.mark.parametrize(
    ("n", "counts"),
    [
        (0, (1, 1, 1)),
        (1, (1, 1, 1)),
        (3, (13, 13, 13)),
        (4, (87, 79, 71)),
        (5, (849, 620, 459)),
        (6, (11_915, 6036, 3313)),
        (7, (238_405, 70_963, 25_904)),
    ],
)
def test_the_published_numbers_of_classes(n, counts):
    sizes = rh.KKnuthClasses(n).sizes()
    assert (sizes.sum(), len(sizes), (sizes == 1).sum()) == counts


def test_classes_against_the_relations():
    assert list(plain(list(rh.KKnuthClasses(3)))) == list(plain(oracle.KKnuthClasses(3)))
    for members in rh.KKnuthClasses(4):
        if members[-1].size <= 5:
            expected = oracle.k_knuth_class(members[0], max_length=7)
            assert list(plain(members)) == expected
            assert members[0].is_unique_rectification_target() == (len(expected) == 1)


def test_one_class_agrees_with_all_classes():
    for n in (5, 6):
        classes = rh.KKnuthClasses(n)
        assert [members[0] for members in classes] == sorted(members[0] for members in classes)
        for members in thinned(classes, 1 if n == 5 else 7):
            assert members[-1].k_knuth_class() == members == sorted(members)
    assert classes[-1] == classes[6035] == classes[-2:][1]
    assert classes.sizes().tolist() == list(map(len, classes))


def test_equivalence_agrees_with_all_classes():
    number = {P: k for k, members in enumerate(rh.KKnuthClasses(5)) for P in members}
    answers = []
    for w in thinned(group(6), 2):
        for P, Q in combinations([P for P in rh.IncreasingTableaux(w) if P in number], 2):
            answers.append(rh.k_knuth_equivalent(P, Q))
            assert answers[-1] == (number[P] == number[Q])
    assert min(answers.count(True), answers.count(False)) > 50


def test_random_relations_keep_the_class():
    rng = random.Random(0)
    for _ in range(60):
        word = other = tuple(rng.choices([2, 3, 5, 6, 9, 2**31 - 1], k=8))
        for _ in range(200):
            other = rng.choice([x for x in oracle._knuth._neighbours(other) if len(x) < 13])
        assert rh.k_knuth_equivalent(word, other)


def test_words_and_tableaux_in_any_form():
    skew = rh.SkewIncreasingTableau([[None, 2, 4], [1, 4], [3]])
    rows = [[1, 2, 4], [3, 4]]
    forms = [rows, "124/34", str(rows), np.array([[1, 2, 4], [3, 4, 0]]), iter(rows)]
    forms += ["3124", iter([3, 1, 2, 4]), np.array([3, 1, 2, 4]), rh.IncreasingTableau(rows)]
    assert all(rh.k_knuth_equivalent(form, [3, 4, 1, 2, 4]) for form in forms)
    assert rh.k_knuth_equivalent(skew, skew.rectify())
    assert rh.k_knuth_equivalent(skew.rows, skew)
    assert (rh.k_knuth_equivalent([], []), rh.k_knuth_equivalent([], [1])) == (True, False)
    for wrong in (rh.DecreasingTableau([[2, 1]]), rh.Permutation("21"), 12, {1, 2}):
        with pytest.raises(TypeError):
            rh.k_knuth_equivalent(wrong, [1])
    with pytest.raises(rh.InvalidInputError, match=r"cell \(1, 2\)"):
        rh.k_knuth_equivalent([[2, 1]], [1])


def test_sizes_that_cannot_fit_are_refused_at_once():
    with pytest.raises(rh.LimitError, match="up to 9 letters"):
        rh.KKnuthClasses(10)
    with pytest.raises(rh.LimitError, match="memory_limit"):
        rh.KKnuthClasses(9, memory_limit=10**9)
    with pytest.raises(rh.LimitError, match="limit of 64"):
        rh.IncreasingTableau([range(1, 65), [65]]).k_knuth_class()
    assert rh.IncreasingTableau([range(1, 64), [64]]).is_unique_rectification_target()
    assert not rh.k_knuth_equivalent(range(1, 200), range(199, 0, -1))


def test_classes_near_the_staircase():
    """A search for one of these would pass through a good part of all the tableaux."""
    by_member = {T: members for members in rh.KKnuthClasses(6) for T in members}
    large = sorted(by_member, key=lambda T: -sum(T.shape))[:150:3]
    assert max(len(by_member[T]) for T in large) > 1
    for T in large:
        assert list(T.k_knuth_class()) == list(by_member[T])
        tripled = rh.IncreasingTableau([[3 * x for x in row] for row in T.rows])
        assert len(tripled.k_knuth_class()) == len(by_member[T])


def test_a_minimal_tableau_is_alone_in_its_class():
    def minimal(shape):
        return rh.IncreasingTableau([range(i, i + part) for i, part in enumerate(shape, 1)])

    for members in rh.KKnuthClasses(6):
        assert len(members) == 1 or all(minimal(T.shape) != T for T in members)
    staircase = minimal(range(80, 0, -1))
    assert list(staircase.k_knuth_class()) == [staircase]
