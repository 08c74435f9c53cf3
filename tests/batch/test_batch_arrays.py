"""Subwords, the monoid, tallies, saved arrays and selections, against the oracle."""

import random
from collections import Counter
from itertools import compress

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays

import rowhecke as rh
from rowhecke import _core, batch, oracle
from rowhecke._batch.tally import add_rows
from rowhecke._census.counts import QUIET
from support import KINDS, labels_for, outcome, plain, random_permutation

Invalid = rh.InvalidInputError
#: For each: the number of words, the largest letter, and the length. They take every route.
SIZES = [(3, 4, 6), (300, 5, 13), (70, 47, 30), (70, 48, 30), (140, 255, 9), (40, 10**6, 7)]
RULES = [*((kind, None) for kind in KINDS), ("DS", "hecke-row"), ("IR", "hecke-row")]


@pytest.fixture(params=_core.kernels())
def _kernel(request, monkeypatch):
    monkeypatch.setenv("ROWHECKE_KERNEL", request.param)


def random_words(count, letters, length, is_ragged=True):
    rng = np.random.default_rng([count, letters, length])
    words = rng.integers(1, letters + 1, (count, length))
    if is_ragged:
        words[::3][np.arange(length) >= rng.integers(0, length, (len(words[::3]), 1))] = 0
    return words


def unpadded(array):
    return [tuple(filter(None, row)) for row in array.tolist()]


def assert_same(found, expected):
    assert (list(found), found.kind, found.rule) == (list(expected), expected.kind, expected.rule)
    for ours, theirs in zip(
        [found.shapes, *found.arrays(), *batch.rsk_inverse(found)],
        [expected.shapes, *expected.arrays(), *batch.rsk_inverse(expected)],
        strict=True,
    ):
        assert np.array_equal(ours, theirs)


@pytest.mark.usefixtures("_kernel")
@pytest.mark.parametrize("size", SIZES)
def test_the_monoid_against_single_calls(size):
    words = random_words(*size)
    listed = unpadded(words)
    reduced = batch.hecke_reduce(words)
    assert reduced.shape == words.shape
    assert unpadded(reduced) == list(map(rh.hecke_reduce, listed))
    assert unpadded(reduced[:3]) == list(map(oracle.hecke_reduce, listed[:3]))
    assert batch.is_reduced(listed).tolist() == list(map(rh.is_reduced, listed))
    assert batch.is_reduced(reduced).all()


def test_the_monoid_on_all_short_words():
    words = oracle.Words(3, 6)
    assert unpadded(batch.hecke_reduce(rh.Words(3, 6))) == list(map(oracle.hecke_reduce, words))
    assert batch.is_reduced(rh.Words(3, 6)).tolist() == list(map(oracle.is_reduced, words))
    assert unpadded(batch.hecke_reduce([[2**31 - 1] * 2, []])) == [(2**31 - 1,), ()]


@pytest.mark.usefixtures("_kernel")
def test_products_of_a_fixed_width():
    words = random_words(100, 5, 9)
    products = batch.hecke_product(words, n=60)
    assert unpadded(products) == [rh.hecke_product(w).padded(60).one_line for w in words]
    assert batch.hecke_product([[], []], n=0).shape == (2, 0)
    words[:70] = 1
    for n, index in ((5, 70 + np.argmax(words[70:].max(axis=1) == 5)), (0, 0)):
        with pytest.raises(Invalid, match=rf"words\[{index}\]: the letter . needs . places"):
            batch.hecke_product(words, n=n)


@pytest.mark.usefixtures("_kernel")
@pytest.mark.parametrize("size", SIZES[:5])
@pytest.mark.parametrize("filler", [None, 0, -7, 2**40])
def test_where_gives_the_results_of_the_subwords(size, filler):
    words = random_words(*size, is_ragged=filler is None)
    mask = np.random.default_rng(0).random(words.shape) < 0.6
    subwords = [list(filter(None, compress(*pair))) for pair in zip(words, mask, strict=True)]
    labels = np.where(words, np.arange(size[2], 0, -1), 0)
    sublabels = [list(filter(None, compress(*pair))) for pair in zip(labels, mask, strict=True)]
    given = words if filler is None else np.where(mask, words, filler)
    for form in (given, np.asfortranarray(given), given.tolist()):
        assert list(batch.rsk(form, where=mask)) == list(batch.rsk(subwords))
        assert np.array_equal(batch.hecke_product(form, where=mask), batch.hecke_product(subwords))
        assert np.array_equal(batch.is_reduced(form, where=mask), batch.is_reduced(subwords))
        reduced = batch.hecke_reduce(form, where=mask)
        assert unpadded(reduced) == unpadded(batch.hecke_reduce(subwords))
    found = batch.rsk(given, labels, kind="IR", where=mask)
    assert list(found) == list(batch.rsk(subwords, sublabels, kind="IR"))


def test_one_word_for_every_row_of_the_mask():
    pair = rh.PipeDream([(i, j) for i in range(1, 5) for j in range(1, 6 - i)]).pair()
    mask = next(rh.Words(2, 10).chunks(1024)) == 2
    dreams = [(list(compress(pair.word, row)), list(compress(pair.labels, row))) for row in mask]
    expected = list(batch.rsk(dreams))
    for word in (pair.word, np.array(pair.word), "".join(map(str, pair.word)), iter(pair.word)):
        assert list(batch.rsk(word, pair.labels, where=mask)) == expected
    assert list(batch.rsk(pair, where=mask.tolist())) == expected
    products = batch.tally(batch.hecke_product(pair.word, where=mask, n=5))
    assert products == {w.one_line: rh.PipeDreams(w.inverse()).count() for w in rh.Permutations(5)}
    assert unpadded(batch.hecke_reduce([[1, 2, 3], [4, 5, 6]], where=[True, False, True])) == [
        (1, 3),
        (4, 6),
    ]
    assert batch.is_reduced([None, 2, "x", 2], where=[[False, True, False, True]]) == [False]


@pytest.mark.parametrize(
    ("words", "where", "error", "message"),
    [
        ([[1, 2]] * 3, [[True] * 2] * 2, Invalid, r"3 rows but where has 2.*words\[2\]"),
        ([[1], [1, 2, 3]], [[True] * 2] * 2, Invalid, r"words\[1\] has 3 places, but a row of wh"),
        (np.ones((2, 2), int), [[True] * 3] * 2, Invalid, r"words\[0\] has 2 places"),
        ([[1, 2]], [[1, 0]], TypeError, "array of bool, not of int"),
        ([[1, 2]], True, Invalid, "not 0-D"),
        ([[1], [1, 2]], [[True], [True, True]], Invalid, "one length"),
        ([[1, 2]], np.ma.array([[True, True]], mask=[[0, 1]]), Invalid, "masked"),
        ([[1, 2], [-1, -2]], [[False, True]], Invalid, r"words\[1\]: letter 2 is -2"),
        (np.array([[1, 2], [-1, -2]]), [[False, True]], Invalid, r"words\[1\]: letter 2 is -2"),
        (
            np.array([[1, 2]] * 99 + [[0, 2]]),
            [[True, True]],
            Invalid,
            r"words\[99\]: letter 1 is 0",
        ),
    ],
)
@pytest.mark.parametrize("call", [batch.rsk, batch.hecke_product, batch.is_reduced])
def test_a_bad_mask_or_kept_letter(call, words, where, error, message):
    with pytest.raises(error, match=message):
        call(words, where=where)


def test_pairs_and_sets_as_input():
    pairs = rh.CompatiblePairs("2143", 4)
    expected = [rh.rsk(pair, kind="IS") for pair in pairs]
    (chunk,) = pairs.chunks(10**4)
    for form in (pairs, list(pairs), chunk, map(tuple, pairs), map(repr, pairs)):
        assert list(batch.rsk(form, kind="IS")) == expected
    mixed = [[2, 1], pairs[7], "121"]
    assert list(batch.rsk(mixed)) == list(map(rh.rsk, mixed))
    assert set(batch.tally(batch.hecke_product(pairs))) == {(2, 1, 4, 3)}
    draws = rh.HeckeWords("4321", 9).draws(300)
    assert list(batch.rsk(draws)) == list(map(rh.rsk, draws))
    draws = rh.Permutations(6).draws(50)
    assert list(batch.stanley(draws)) == list(map(rh.stanley, draws))
    assert len(batch.rsk(rh.HeckeWords("321", 2))) == 0
    for form in (pairs, [pairs[0]], chunk):
        with pytest.raises(Invalid, match="their own labels"):
            batch.rsk(form, [[2, 1]])
    for members in (rh.Permutations(3), rh.PipeDreams("132"), rh.IncreasingTableaux("21")):
        with pytest.raises(TypeError, match="are not words"):
            batch.rsk(members)
    with pytest.raises(rh.LimitError, match="a census"):
        batch.rsk(rh.Words(9, 99))


@pytest.mark.parametrize("name", [0, "a", "x1", "word", "Unnamed: 0"])
def test_a_frame_with_one_column_is_refused(name):
    frame = pd.DataFrame({name: [2413, 31]})
    with pytest.raises(Invalid, match=r"whole words with \.astype\(str\)"):
        batch.rsk(frame)
    assert list(batch.rsk(frame[name].astype(str))) == [rh.rsk("2413"), rh.rsk("31")]


@pytest.mark.usefixtures("_kernel")
@pytest.mark.parametrize("n", [0, 1, 5, 63, 64, 65, 300])
def test_lengths(n):
    rows = [random_permutation(n, seed) for seed in range(5)] + [list(range(n, 0, -1))]
    expected = [oracle.length(row) for row in rows]
    array = np.array(rows, int)
    assert batch.length(rows).tolist() == batch.length(array).tolist() == expected
    for wrong in (0, n + 1, n + 64, n + 256, *array[4, 1:2]):
        if n:
            array[4, 0] = wrong
            with pytest.raises(Invalid, match=r"permutations\[4\]"):
                batch.length(array)


@st.composite
def arrays_to_tally(draw):
    count = draw(st.integers(0, 12))
    found = []
    for _ in range(draw(st.integers(1, 3))):
        dtype = np.dtype(draw(st.sampled_from(["u1", "i1", "?", ">i2", "i4", "i8", "u8"])))
        axes = draw(st.lists(st.sampled_from([0, 1, 2, 3, 17]), max_size=3))
        numbers = st.sampled_from([0, 0, 1]).map(dtype.type)
        if draw(st.booleans()):
            numbers |= arrays.from_dtype(dtype)
        found.append(draw(arrays.arrays(dtype, (count, *axes), elements=numbers)))
    return found


@given(arrays_to_tally())
def test_tally_against_the_oracle(given):
    lists = [array.tolist() for array in given]
    expected = list(oracle.tally(*lists).items())
    for form in (given, lists, [np.asfortranarray(array[::-1]) for array in given]):
        assert repr(list(batch.tally(*form).items())) == repr(expected)


@pytest.mark.parametrize("width", [1, 7, 16, 17])
def test_tally_of_many_rows(width):
    rows = np.random.default_rng(width).choice([0, 1, 252, 255], (2**21 // width + 9, width))
    rows[:, 1:-2] = 1
    rows[len(rows) // 2, 0] = 256
    _, counts = np.unique(rows[:, [0, -2 % width, -1]] @ [2**20, 2**10, 1], return_counts=True)
    found = batch.tally(rows, threads=2)
    assert (list(found.values()), list(found)) == (counts.tolist(), sorted(found))
    assert list(found.items()) == list(batch.tally(rows, threads=1).items())


def test_tally_of_other_things():
    b = batch.rsk(rh.Words(3, 5))
    assert batch.tally(b.tableaux) == oracle.tally([P.rows for P, _ in b])
    huge = np.array([10**30, -(10**40), 10**30, 2**63], object)
    assert list(batch.tally(huge).items()) == [(-(10**40), 1), (2**63, 1), (10**30, 2)]
    assert batch.tally(rh.CompatiblePairs("21", 1)) == {((1,), (1,)): 1}
    assert batch.tally(pd.Series([2, 2]), rh.Words(2, 1)) == {(2, (1,)): 1, (2, (2,)): 1}
    for arguments, error, message in [
        ([np.ones(2)], TypeError, "integers, not of float"),
        ([[1, 2.0]], TypeError, "row 1 must be an integer"),
        ([[1, 2], [1]], Invalid, "member 1 has no value"),
        ([b.arrays()], TypeError, r"tally\(\*arrays\)"),
        ([np.ma.array([1, 2], mask=[0, 1])], Invalid, r"\[1\] is masked"),
        ([3], TypeError, "a row for each member"),
        ([], TypeError, "at least one"),
    ]:
        with pytest.raises(error, match=message):
            batch.tally(*arguments)
    with pytest.raises(rh.LimitError, match="memory_limit"):
        batch.tally(np.arange(10**6), memory_limit=10**6)


@pytest.mark.usefixtures("_kernel")
@pytest.mark.parametrize(("kind", "rule"), RULES)
@pytest.mark.parametrize("size", [SIZES[k] for k in (0, 1, 4, 5)] + [(260, 20, 40)])
def test_saved_arrays_and_selections(kind, rule, size):
    words = random_words(*size)
    labels = None
    if rule is None and size[0] > 100:
        labels = np.zeros_like(words)
        for row, word in zip(labels, unpadded(words), strict=True):
            row[: len(word)] = labels_for(word, random.Random(0))
    whole = batch.rsk(words, labels, kind=kind, rule=rule)
    tableaux, cells = whole.arrays()
    assert_same(batch.Batch.from_arrays(tableaux, cells, labels, kind=kind, rule=rule), whole)
    roomy = np.pad(tableaux, [(0, 0), (0, 2), (0, 1)]).tolist()
    assert_same(batch.Batch.from_arrays(roomy, cells, labels, kind=kind, rule=rule), whole)
    assert np.array_equal(batch.rsk_inverse((tableaux, cells), kind=kind, rule=rule)[0], words)
    rng = np.random.default_rng(0)
    for chosen in (rng.random(len(words)) < 0.8, rng.integers(-len(words), len(words), 90), []):
        own_labels = None if labels is None else labels[chosen]
        assert_same(whole[chosen], batch.rsk(words[chosen], own_labels, kind=kind, rule=rule))


@pytest.mark.parametrize(("kind", "rule"), [*RULES, ("DS", "edelman-greene")])
def test_damaged_arrays_are_refused_exactly_if_no_word_has_them(kind, rule):
    """The damaged word stands among enough others to be checked in slices, and then alone."""
    rng = random.Random(kind)
    words = random_words(80, 4, 6)
    if rule == "edelman-greene":
        words = batch.hecke_reduce(words)
    labels = np.where(words, np.arange(12, 0, -2), 0)
    whole = [*batch.rsk(words, kind=kind, rule=rule).arrays(), labels]
    outcomes = set()
    for _ in range(250):
        parts = [part.copy() for part in whole]
        index = rng.randrange(len(words))
        for _ in range(rng.choice([1, 1, 2])):
            numbers = rng.choice(parts)[index].reshape(-1)
            place = rng.randrange(len(numbers))
            numbers[place] = max(0, numbers[place] + rng.choice([-2, -1, 1, 2, -9, 14]))
        own = [part[index].tolist() for part in parts]
        expected = outcome(oracle.from_arrays, *own, kind=kind, rule=rule)
        outcomes.add(expected is Invalid)
        for saved, place in ((parts, index), ([part[[index]] for part in parts], 0)):
            if expected is Invalid:
                with pytest.raises(Invalid, match=rf"(tableaux|cells|labels)\[{place}\]"):
                    batch.Batch.from_arrays(*saved, kind=kind, rule=rule)
            else:
                found = batch.Batch.from_arrays(*saved, kind=kind, rule=rule)
                assert plain(found[place]) == expected
    assert outcomes == {True, False}


def test_arrays_and_selections_of_the_wrong_form():
    b = batch.rsk([[1, 2, 3], [2, 1]])
    tableaux, cells = b.arrays()
    long_row = np.tile(np.arange(9, 0, -1), (99, 1, 1))
    for call, error, message in [
        (lambda: batch.Batch.from_arrays(cells, tableaux), Invalid, "the order is"),
        (lambda: batch.Batch.from_arrays(tableaux[0], cells), Invalid, "is 2-D"),
        (lambda: batch.Batch.from_arrays(tableaux[:1], cells), Invalid, "1 tableaux but 2"),
        (lambda: batch.Batch.from_arrays(tableaux / 1, cells), TypeError, "integers"),
        (lambda: batch.Batch.from_arrays(-tableaux, cells), Invalid, r"tableaux\[0\]: entry 1"),
        (lambda: batch.Batch.from_arrays(long_row, np.ones((99, 1, 2), int)), Invalid, "not fill"),
        (lambda: batch.rsk_inverse(b.arrays()), Invalid, "pass kind="),
        (lambda: b[[True]], Invalid, "1 entries for 2 words"),
        (lambda: b[[0, 2]], IndexError, "entry 1 of the selection"),
        (lambda: b[[0, 10**30]], IndexError, "entry 1 of the selection"),
        (lambda: b[[0, True]], TypeError, "not bool"),
        (lambda: b[np.array([2**64 - 1], "u8")], IndexError, "entry 0"),
        (lambda: b[np.zeros(1)], TypeError, "not by float"),
        (lambda: b[np.zeros((1, 1), int)], Invalid, "1-D"),
    ]:
        with pytest.raises(error, match=message):
            call()
    for empty in ([], [[]]):
        assert_same(batch.Batch.from_arrays(*batch.rsk(empty).arrays()), batch.rsk(empty))


@pytest.mark.parametrize(
    "call", [batch.hecke_product, batch.hecke_reduce, batch.is_reduced, batch.rsk]
)
@pytest.mark.parametrize("size", [27, 32, 40, 64])
@pytest.mark.parametrize("container", [list, tuple])
def test_chunks_of_words_are_not_taken_for_a_chunk_of_pairs(call, size, container):
    with pytest.raises((TypeError, Invalid), match=r"chunk|label"):
        call(container(rh.Words(4, 3).chunks(size)))


def test_a_product_checks_the_labels_of_a_chunk_as_insertion_does():
    rows = np.array([(0, 0), (1, 0), (2, 0), *rh.Words(2, 2)])
    for word in rows:
        for labels in rows:
            chunk = (word[None], labels[None])
            verdicts = []
            for call in (batch.is_reduced, batch.rsk):
                try:
                    verdicts.append(len(call(chunk)))
                except Invalid:
                    verdicts.append(None)
            assert verdicts[0] == verdicts[1], chunk


def test_a_mask_refuses_words_of_which_only_some_have_labels():
    pair = rh.CompatiblePair([1, 2, 3], [3, 2, 1])
    for words, index in (([[1, 2, 3], pair], 0), ([pair, [1, 2, 3]], 1)):
        with pytest.raises(Invalid, match=rf"words\[{index}\] has none"):
            batch.rsk(words, where=[True, False, True])


def test_equal_permutations_are_tallied_together():
    assert batch.tally([rh.Permutation("21"), rh.Permutations(3)[2]]) == {(2, 1, 3): 2}


def test_chunks_of_changing_width_share_one_histogram():
    rng = np.random.default_rng(0)
    for axes in ([(2,), (3,), (1,)], [(1, 2), (2, 2), (2, 1), (1, 4)]):
        histogram, expected = _core.Histogram(), Counter()
        for sizes in axes:
            rows = rng.integers(0, 2, (40, *sizes))
            add_rows(histogram, [rows], False, QUIET)
            expected.update(oracle.tally(rows.tolist()))
        assert _core.unpack_histogram(histogram.packed(True, QUIET)) == expected
