"""The inputs that have engines of their own, and tables of many expansions."""

import json
import pickle
import random
from itertools import product
from math import factorial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rowhecke as rh
from rowhecke import oracle
from support import (
    beside,
    commuting,
    group,
    peeled,
    random_permutation,
    shapes_inside,
    side_by_side,
    thinned,
    transition,
    within,
)

pytestmark = pytest.mark.emulated

shapes = st.lists(st.integers(1, 6), max_size=5).map(lambda parts: sorted(parts, reverse=True))


def test_degrees_and_betas_at_the_edges_of_the_tree():
    for n in (15, 16, 17):
        rng = random.Random(n)
        words = ([1, n - 1, *rng.choices(range(1, n), k=length)] for length in (3, 8, 12, 400))
        for w in [*map(rh.hecke_product, words), [n, *range(1, n)], [*range(2, n + 1), 1]]:
            assert rh.stanley(w) == peeled(w, 0)
            assert rh.stable_grothendieck(w, beta=1) == peeled(w, 1)
    for beta in (2**21, -(2**31), 2**63 - 1, -(2**63), 2**63):
        assert rh.stable_grothendieck("214365", beta=beta) == transition("214365", beta)


@given(shapes, shapes, st.integers(0, 8), st.integers(0, 10))
def test_schur_products_by_rows(lam, mu, rows, columns):
    expected = peeled(side_by_side(lam, mu), 0)
    assert rh.grothendieck_product(lam, mu, beta=0) == expected
    bounds = {"max_rows": rows, "max_columns": columns}
    assert rh.grothendieck_product(lam, mu, beta=0, **bounds) == within(expected, **bounds)
    for nu in [*list(expected)[:: 1 + len(expected) // 20], (sum(lam) + sum(mu),), tuple(lam)]:
        nu = tuple(filter(None, nu))
        assert rh.littlewood_richardson(lam, mu, nu, beta=0) == expected.get(nu, 0)


@pytest.mark.parametrize("steps", [62, 63, 64, 65, 126, 127, 128, 129])
def test_shapes_that_fill_a_set_of_beads(steps):
    for lam in ([steps - 8, 2], [2] + [1] * (steps - 7), [30] + [3] * (steps - 35)):
        expected = peeled(side_by_side(lam, [2, 1]), 0)
        assert rh.grothendieck_product(lam, [2, 1], beta=0) == expected
        assert all(rh.littlewood_richardson(lam, [2, 1], nu) == c for nu, c in expected.items())
    for outer, inner in (([steps - 3, 4, 2], [3, 1]), ([3] * 2 + [1] * (steps - 5), [2, 1, 1])):
        assert rh.stanley(w := rh.Permutation.from_skew(outer, inner)) == peeled(w, 0)


def test_skew_shapes_against_peeling():
    rng = random.Random(0)
    for outer in rng.sample(shapes_inside(6, 8), 150):
        inner = sorted((rng.randint(0, part) for part in outer), reverse=True)
        w = rh.Permutation.from_skew(outer, inner)
        assert w.one_line == oracle.from_skew(outer, inner)
        assert rh.stanley(w) == (expected := peeled(w, 0))
        assert rh.stanley(w, max_rows=3, max_columns=6) == within(expected, 3, 6)


def test_a_skew_coefficient_beyond_64_bits():
    """The coefficients of s_1 to a power count standard tableaux, here of at most three rows."""
    wide = rh.stanley(commuting(54), max_rows=3)[18, 18, 18]
    assert wide == 2 * factorial(54) // (factorial(18) * factorial(19) * factorial(20)) > 2**63


@pytest.mark.parametrize("beta", [0, -1, 2])
def test_blocks_are_multiplied(beta):
    for blocks in (
        ["321", "1", "2413", "1", "1", "4321", "312"],
        ["21", "3142", "21", "1", "25314", "321"],
    ):
        w = beside(*([*map(int, block)] for block in blocks))
        length = rh.Permutation(w).length()
        whole = peeled(w, beta)
        assert rh.stable_grothendieck(w, beta=beta) == whole
        for bounds in ({"max_rows": 4}, {"max_degree": length + 1}, {"max_degree": length - 1}):
            assert rh.stable_grothendieck(w, beta=beta, **bounds) == within(whole, **bounds)


@pytest.mark.parametrize(
    ("n", "length", "digits", "remainder"),
    [(12, 80, 70, 540948844), (20, 200, 197, 218740961), (30, 437, 477, 567565035)],
)
def test_hecke_words_of_longest_elements(n, length, digits, remainder):
    count = rh.HeckeWords(range(n, 0, -1), length).count()
    assert (len(str(count)), count % (10**9 + 7)) == (digits, remainder)


def test_hecke_words_follow_their_last_letter():
    """A word for w ends in a descent s, and without it is a word for w or for ws."""
    for w in [random_permutation(11, seed) for seed in range(3)] + [[*range(10, 0, -1), 12, 11]]:
        w = rh.Permutation(w)
        for length in (w.length() + 1, w.length() + 4):
            lower = [w * rh.hecke_product([i]) for i in w.descents()]
            counts = [rh.HeckeWords(v, length - 1).count() for v in [w] * len(lower) + lower]
            assert rh.HeckeWords(w, length).count() == sum(counts)


def test_pipe_dreams_on_threads():
    w = rh.Permutation([1, 3, 2, 7, 6, 5, 13, 4, 12, 11, 10, 9, 8])
    # This is too long to count by crossings. Its pipe dreams are those of w beside a rectangle.
    long = [*(value + 14 for value in w), *range(1, 15)]
    for reduced in (False, True):
        expected = rh.CompatiblePairs(w, reduced=reduced, bounded=True).count()
        for threads in (1, 3):
            members = rh.CompatiblePairs(long, reduced=reduced, bounded=True)
            assert members.count(threads=threads) == expected


@pytest.mark.parametrize(
    ("beta", "convention"), thinned(product([0, -1, 3, 2**40], ["standard", "paper"]), 3)
)
def test_tables_agree_with_single_calls(beta, convention):
    inputs = [*thinned(group(6), 5), [], commuting(9), random_permutation(12, 1)]
    options = {"beta": beta, "convention": convention}
    expected = [rh.stable_grothendieck(w, **options) for w in inputs]
    for threads in (1, 3):
        table = rh.batch.stable_grothendieck(iter(inputs), threads=threads, **options)
        assert (list(table), table[-1].beta, table[1:3]) == (expected, beta, expected[1:3])
        all_shapes, *entries = (array.tolist() for array in table.arrays())
        keys = [tuple(filter(None, shape)) for shape in all_shapes]
        assert keys == sorted({shape for e in expected for shape in e})
        assert [(row, keys[column], c) for row, column, c in zip(*entries, strict=True)] == [
            (row, *item) for row, e in enumerate(expected) for item in e.items()
        ]
    assert (
        list(pickle.loads(pickle.dumps(table))) == list(rh.from_json(table.to_json())) == expected
    )


def test_tables_against_the_oracle_and_the_census():
    assert list(rh.batch.stanley(group(5))) == list(map(oracle.stanley, group(5)))
    # This many permutations make the memo start again.
    _, rows, _, coefficients = rh.batch.stable_grothendieck(
        np.array(group(8), "u1"), beta=1, threads=1
    ).arrays()
    values, counts = np.unique(np.bincount(rows, coefficients), return_counts=True)
    assert dict(zip(values, counts, strict=True)) == rh.census(8, "hecke").histogram
    inputs = [random_permutation(11, seed) for seed in range(2000)]
    assert list(rh.batch.stanley(inputs, threads=1)) == list(map(rh.stanley, inputs))


def test_an_empty_table():
    for nothing in ([], np.zeros((0, 4), int)):
        table = pickle.loads(pickle.dumps(rh.batch.stanley(nothing)))
        assert (list(table), [len(array) for array in table.arrays()]) == ([], [0] * 4)
    assert list(rh.from_json(rh.batch.stanley([[], [1]]).to_json())) == [1, 1]


@pytest.mark.parametrize(
    ("inputs", "error", "message"),
    [
        (["21", [1, 1]], rh.InvalidInputError, r"permutations\[1\]: not a permutation"),
        (
            np.array([[2, 1, 3], [1, 2, 0]]),
            rh.InvalidInputError,
            r"permutations\[1\]: .* counts from 0",
        ),
        (np.array([[3, 1, 2, 0, 0]]), rh.InvalidInputError, "entry 4 is 0"),
        (np.array([[2, -1]]), rh.InvalidInputError, "entry 2 is -1"),
        (np.array([2, 1]), rh.InvalidInputError, "2-D"),
        (np.array([[2.0, 1.0]]), TypeError, "integers"),
        ([2, 1], TypeError, r"permutations\[0\]"),
        ("21", TypeError, "not str"),
    ],
)
def test_bad_input_to_a_table(inputs, error, message):
    with pytest.raises(error, match=message):
        rh.batch.stanley(inputs)


@pytest.mark.parametrize(
    "damage",
    [
        {"shapes": [[2], [1, 1]]},
        {"shapes": [[1, 2], [2]]},
        {"columns": [1, 0]},
        {"columns": [0, 2]},
        {"lengths": [3]},
        {"coefficients": [1, 0]},
        {"coefficients": [1]},
        {"coefficients": [1, 1.5]},
        {"basis": "lascoux"},
        {"beta": 1},
    ],
)
def test_a_damaged_table_is_refused(damage):
    stored = json.loads(rh.batch.stanley(["2143"]).to_json())
    with pytest.raises(rh.InvalidInputError, match="stored Table"):
        rh.from_json(json.dumps(stored | damage))


@pytest.mark.parametrize(
    "options", ["", "--basis schur --convention paper --format json", "--beta 2 --format csv"]
)
def test_a_file_is_expanded_as_its_lines_are(cli, options):
    lines = [",".join(map(str, w)) for w in [*group(4), [*range(2, 21), 1], [3, 1, 5, 2, 4]]]
    singly = [
        cli(f"expand {line} {options}")[1].removeprefix("w,term,coefficient\n") for line in lines
    ]
    status, output, errors = cli(f"expand {options}", "\n".join([*lines, "1,1", "2,1"]))
    assert (status, output.removeprefix("w,term,coefficient\n")) == (2, "".join(singly))
    assert "in.csv:27" in errors
