"""Skew increasing tableaux, their slides, and the fillings of a shape."""

import math
import random
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rowhecke as rh
from rowhecke import oracle
from support import plain, shapes_inside, thinned
from uniformity import check_uniform

Skew = rh.SkewIncreasingTableau


def skew_shapes(rows, columns):
    shapes = shapes_inside(rows, columns)
    return [(outer, inner) for outer, inner in product(shapes, shapes) if is_inside(inner, outer)]


def is_inside(inner, outer):
    return len(inner) <= len(outer) and all(map(int.__le__, inner, outer))


def cells(shape):
    return {(r, c) for r, part in enumerate(shape, 1) for c in range(1, part + 1)}


def corners(shape):
    own = cells(shape)
    return sorted((r, c) for r, c in own if not {(r + 1, c), (r, c + 1)} & own)


def subsets(items):
    return [subset for size in range(len(items) + 1) for subset in combinations(items, size)]


@st.composite
def skew_tableaux(draw, side=5):
    outer = sorted(draw(st.lists(st.integers(1, side), max_size=side)), reverse=True)
    inner = sorted((draw(st.integers(0, part)) for part in outer), reverse=True)
    rng = random.Random(draw(st.integers(0, 999)))
    filled = {}
    for r, c in sorted(cells(outer) - cells(inner)):
        before = max(filled.get((r - 1, c), 0), filled.get((r, c - 1), 0))
        filled[r, c] = before + rng.choice([1, 1, 1, 2])
    top = draw(st.sampled_from([0, 0, 2**31 - 1 - max(filled.values(), default=0)]))
    filled = {cell: entry + top for cell, entry in filled.items()}
    return Skew([[filled.get((r, c + 1)) for c in range(n)] for r, n in enumerate(outer, 1)])


def check_slides(T):
    for starts in subsets(corners(T.inner)):
        slid = T.slide(starts)
        assert slid.rows == oracle.slide(T, starts)
        assert slid.reverse_slide(cells(T.outer) - cells(slid.outer)) == T
        assert rh.hecke_equivalent(slid.row_word(), T.row_word())
    lengths = [*T.outer, 0]
    addable = [(r + 1, n + 1) for r, n in enumerate(lengths) if r == 0 or lengths[r - 1] > n]
    for starts in subsets(addable[:3]):
        slid = T.reverse_slide(starts)
        assert slid.rows == oracle.reverse_slide(T, starts)
        assert slid.slide(cells(slid.inner) - cells(T.inner)) == T


def test_every_small_slide():
    for outer, inner in skew_shapes(3, 3):
        for T in thinned(rh.IncreasingFillings(outer, 4, inner=inner), 23):
            check_slides(Skew(T))


@given(skew_tableaux())
def test_slides_and_rectification_against_the_oracle(T):
    check_slides(T)
    assert T.rectify().rows == oracle.rectify(T)
    (order,) = rh.IncreasingFillings(T.inner, 12).sample(1, seed=0)
    assert T.rectify(order).rows == oracle.rectify(T, order)
    assert T.rectify(order) in T.rectifications()
    assert eval(repr(T), {"SkewIncreasingTableau": Skew}) == T


def test_all_rectifications():
    several = 0
    for T in rh.IncreasingFillings([4, 3, 3], 4, inner=[3, 2]):
        found = T.rectifications()
        several += len(found) > 1
        if len(found) > 1 or hash(T) % 16 == 0:
            assert list(plain(found)) == oracle.rectifications(T)
            assert set(found) <= set(found[0].k_knuth_class())
    assert several
    # Most of this inner shape is next to no entry, which the search must not be slowed by.
    staircase = [[None] * n for n in range(12, 0, -1)]
    assert Skew([[*staircase[0], 7], *staircase[1:]]).rectifications() == [
        rh.IncreasingTableau([[7]])
    ]


@given(st.lists(st.integers(1, 6), max_size=14))
def test_an_antidiagonal_rectifies_to_the_insertion_tableau(word):
    T = Skew([[None] * place + [letter] for place, letter in enumerate(word)][::-1])
    assert T.row_word() == tuple(word)
    assert T.rectify() == rh.hecke_rsk(word).P


def test_rectification_counts_littlewood_richardson_coefficients():
    positive = 0
    for (nu, lam), mu in thinned(product(skew_shapes(3, 4), [[2], [1, 1], [2, 1], [2, 2]]), 3):
        numbers = iter(range(1, 9))
        target = rh.IncreasingTableau([[next(numbers) for _ in range(part)] for part in mu])
        fillings = rh.IncreasingFillings(nu, sum(mu), inner=lam)
        count = sum(Skew(T).rectify() == target for T in fillings)
        assert count == rh.littlewood_richardson(lam, mu, nu, beta=1)
        positive += count > 0
    assert positive > 50


def test_the_trace_of_a_slide():
    T = Skew([[None, 1, 4], [1, 2], [4]])
    trace = T.trace_slide([(1, 1)])
    assert [(step.entry, step.holes) for step in trace] == [(1, ((1, 2), (2, 1))), (2, ((2, 2),))]
    assert trace[-1].rows == ((1, 2, 4), (2, None), (4,))
    assert trace.latex().count(r"\bullet") == 4
    assert trace._repr_html_().count("●") == 4
    assert r"\cdot & 1" in T.latex()
    assert eval(repr(trace), {"SkewIncreasingTableau": Skew}) == trace


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Skew([[None, 2], [1, 2]]), r"columns must .* cell \(2, 2\) holds 2"),
        (lambda: Skew([[None, 2, 2]]), r"rows must .* cell \(1, 3\) holds 2"),
        (lambda: Skew([[1, None]]), r"cell \(1, 2\) is empty and cell \(1, 1\) holds 1"),
        (lambda: Skew([[1], [None]]), r"cell \(2, 1\) is empty"),
        (lambda: Skew([[0, 1]]), r"cell \(1, 1\) is 0"),
        (lambda: Skew([[None], [None, 1]]), "row 2 is longer"),
        (lambda: Skew(rh.DecreasingTableau([[2, 1]])), "rows must"),
        (lambda: Skew([[None, None, 1]]).slide([(1, 1)]), r"\(1, 1\) is not an .* are \(1, 2\)"),
        (lambda: Skew([[1]]).trace_slide([(1, 1)]), "the inner shape is empty"),
        (lambda: Skew([[None, 1]]).slide([(1, 1), (1, 1)]), r"\(1, 1\) is given twice"),
        (lambda: Skew([[1]]).reverse_slide([(2, 2)]), r"\(2, 2\) is not .* \(1, 2\), \(2, 1\)"),
        (lambda: Skew([[None, 1]]).rectify([[1, 2]]), "row 1 has length 2 in the order"),
        (lambda: rh.IncreasingFillings([2], 3, inner=[1, 1]), "does not fit"),
    ],
)
def test_errors_name_the_cell(call, message):
    with pytest.raises(rh.InvalidInputError, match=message):
        call()


def test_one_cell_is_not_a_list_of_cells():
    with pytest.raises(TypeError, match=r"such as \[\(1, 2\)\]"):
        Skew([[None, 1]]).slide((1, 1))


def test_skew_tableaux_in_sage():
    T = Skew([[None, None, 2], [None, 1], [2]])
    assert T.to_sage().inner_shape() == [2, 1]
    assert rh.from_sage(T.to_sage()) == Skew(T.to_sage()) == T


def test_fillings_against_the_oracle():
    for (outer, inner), m in thinned(product([*skew_shapes(3, 3), ((1, 1), ())], [0, 2, 5]), 4):
        fillings = rh.IncreasingFillings(outer, m, inner=inner)
        listed = list(fillings)
        assert list(plain(listed)) == oracle.IncreasingFillings(outer, m, inner=inner)
        assert (fillings.count(), bool(fillings)) == (len(listed), bool(listed))
        for rank in range(0, len(listed), 7):
            assert (fillings[rank], fillings.index(listed[rank].rows)) == (listed[rank], rank)


@pytest.mark.parametrize(
    ("outer", "inner", "m"),
    [([2, 1], [], 40), ([3, 1], [2], 300), ([60, 2], [], 61), ([4, 4, 3, 1], [3, 1], 6)],
)
def test_ranks_of_fillings_with_many_entries_or_columns(outer, inner, m):
    fillings = rh.IncreasingFillings(outer, m, inner=inner)
    listed = list(fillings)
    assert listed == sorted(set(listed))
    assert len(listed) == fillings.count()
    for rank in range(0, len(listed), len(listed) // 20):
        assert (fillings[rank], fillings.index(listed[rank])) == (listed[rank], rank)


def test_large_fillings():
    m = 2**31 - 1
    column = rh.IncreasingFillings([1] * 5, m)
    assert column.count() == math.comb(m, 5)
    assert column[-1].row_word() == tuple(range(m, m - 5, -1))
    assert rh.IncreasingFillings([4] * 4, 11).count() == 232_848
    fillings = rh.IncreasingFillings([6, 5, 5, 2], 10**9, inner=[2, 1])
    rank = fillings.count() // 3
    assert fillings.index(fillings[rank]) == rank
    assert fillings[rank] < fillings[rank + 1]
    assert [[None, 1]] in rh.IncreasingFillings([2], 1, inner=[1])
    assert [[None, 2]] not in rh.IncreasingFillings([2], 1, inner=[1])


def test_wide_shapes_are_sampled_and_ranked():
    (T,) = rh.IncreasingFillings([60, 60], 200, memory_limit=10**8).sample(1, seed=0)
    assert T in rh.IncreasingFillings([60, 60], 200)
    for shape, most in (([100], 300), ([60, 60], 62)):
        fillings = rh.IncreasingFillings(shape, most, memory_limit=10**8)
        assert fillings.index(fillings[fillings.count() // 3]) == fillings.count() // 3
    few = rh.IncreasingFillings([4, 2], 4, inner=[1])
    check_uniform(few, lambda k: few.sample(k, seed=0))


def test_a_skew_tableau_as_text_and_as_a_straight_one():
    T = rh.SkewIncreasingTableau([[None, 1], [2]])
    assert rh.SkewIncreasingTableau(repr(T)) == rh.SkewIncreasingTableau(str(T.rows)) == T
    assert rh.k_knuth_equivalent(repr(T), np.array([[None, 1], [2, 3]])) is False
    assert rh.IncreasingTableau(T.slide([(1, 1)])) == T.rectify()
    for call, message in [
        (lambda: rh.IncreasingTableau(T), "rectify"),
        (lambda: rh.SkewIncreasingTableau("[[None, 1"), "is written by rows"),
        (lambda: T.rectify([[2, 1]]), "the order"),
    ]:
        with pytest.raises(rh.InvalidInputError, match=message):
            call()
    with pytest.raises(TypeError, match="k_knuth_class"):
        _ = T.rectify() in rh.KKnuthClasses(2)
