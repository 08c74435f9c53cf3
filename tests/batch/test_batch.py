"""Batches agree with single calls, on every kernel and thread count."""

import random
from functools import cache
from itertools import compress, product

import numpy as np
import pytest

import rowhecke as rh
from rowhecke import _core, oracle
from support import BOUNDARIES, KINDS, labels_for, outcome, plain, thinned

pytestmark = pytest.mark.emulated

kinds = pytest.mark.parametrize("kind", KINDS)
remembered_rsk = cache(oracle.rsk)


@pytest.fixture(params=_core.kernels())
def _kernel(request, monkeypatch):
    monkeypatch.setenv("ROWHECKE_KERNEL", request.param)


def padded(lists, width):
    return [[*items, *[0] * (width - len(items))] for items in lists]


def check(words, labels, kind):
    batch = rh.batch.rsk(words, labels, kind=kind)
    labels = labels or [range(len(word), 0, -1) for word in words]
    expected = [rh.rsk(*pair, kind=kind) for pair in zip(words, labels, strict=True)]
    assert list(batch) == expected
    _, height, width = batch.tableaux.shape
    assert batch.shapes.tolist() == padded([P.shape for P, _ in expected], height)
    assert batch.tableaux.tolist() == [
        padded([*P.rows, *[()] * (height - len(P.rows))], width) for P, _ in expected
    ]
    for cells, row, (_, Q) in zip(batch.cells.tolist(), labels, expected, strict=True):
        assert all(label in Q.rows[r - 1][c - 1] for (r, c), label in zip(cells, row, strict=False))
        assert all(cell == [0, 0] for cell in cells[len(row) :])
    longest = max(map(len, words), default=0)
    for pairs in (batch, expected):
        assert [array.tolist() for array in rh.batch.rsk_inverse(pairs)] == [
            padded(words, longest),
            padded(labels, longest),
        ]


@pytest.mark.usefixtures("_kernel")
@pytest.mark.parametrize(("letters", "kind"), thinned(product([1, 3, *BOUNDARIES], KINDS), 3))
def test_ragged_words_at_each_boundary(kind, letters):
    rng = random.Random(letters)
    words = [
        rng.choices(range(1, letters + 1), k=rng.choice([0, 1, 7, 127, 128, 129, 300]))
        for _ in range(35)
    ]
    words += [list(range(1, letters + 1)) * 2, list(range(letters, 0, -1)) * 2]
    check(words, [labels_for(word, rng) for word in words], kind)


@kinds
@pytest.mark.usefixtures("_kernel")
@pytest.mark.parametrize("count", [0, 1, 3, 4, 5, 31, 33, 127, 129, 300])
def test_batches_that_do_not_fill_the_lanes(kind, count):
    rng = random.Random(count)
    sparse = [1, 2, 3, 70, 71, 5000, 2**31 - 2, 2**31 - 1]
    check([rng.choices(sparse, k=rng.randrange(30)) for _ in range(count)], None, kind)


@kinds
@pytest.mark.usefixtures("_kernel")
def test_against_the_oracle(kind):
    words = np.random.default_rng(0).integers(1, 8, (40, 20))
    assert plain(list(rh.batch.rsk(words, kind=kind))) == tuple(
        oracle.rsk(word, kind=kind) for word in words
    )


@pytest.mark.parametrize("shape", [(3000, 40), (70, 2000)])
def test_thread_counts_agree(shape):
    words = np.random.default_rng(1).integers(1, 25, shape)
    first, *others = (rh.batch.rsk(words, threads=threads) for threads in (1, 2, 7))
    for other in others:
        assert np.array_equal(first.tableaux, other.tableaux)
        assert np.array_equal(first.cells, other.cells)
        assert other[-1] == rh.rsk(words[-1])
        assert np.array_equal(rh.batch.rsk_inverse(other, threads=3)[0], words)


@pytest.mark.parametrize("dtype", ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "q", ">i4", "O"])
def test_any_dtype_and_stride(dtype):
    words = np.random.default_rng(2).integers(1, 9, (12, 10)).astype(dtype)
    for view in (words, words.T, words[::-2, ::3], np.broadcast_to(words[0], (5, 10))):
        assert list(rh.batch.rsk(view)) == [rh.rsk(word) for word in view.tolist()]


def test_a_misaligned_field_of_a_record_array():
    records = np.ones((5, 3), dtype=[("flag", "u1"), ("letter", "i4")])
    assert rh.batch.rsk(records["letter"])[4] == rh.rsk([1, 1, 1])


def test_the_first_bad_word_is_named_on_any_thread_count():
    words = np.ones((5000, 20), int)
    words[[1234, 1300, 4000], 3] = 0
    for threads in (1, 4):
        with pytest.raises(rh.InvalidInputError, match=r"words\[1234\]: letter 4"):
            rh.batch.rsk(words, threads=threads)


def test_padding_indexing_and_arrays():
    words = np.array([[2, 1, 0, 0], [0, 0, 0, 0]])
    batch = rh.batch.rsk(words)
    assert (len(batch), batch.kind, batch[:1], batch[-1]) == (2, "DS", [rh.rsk([2, 1])], rh.rsk([]))
    assert np.array_equal(rh.batch.rsk_inverse(batch)[0], words)
    assert batch.shapes is batch.shapes
    assert not batch.shapes.flags.writeable
    with pytest.raises(IndexError):
        batch[2]


def test_hecke_products():
    words = np.random.default_rng(3).integers(1, 9, (3000, 12))
    words[::3, 5:] = 0
    products = rh.batch.hecke_product(words)
    assert products.shape == (3000, 9)
    assert [rh.Permutation(w).one_line for w in products] == [
        oracle.hecke_product(word[word > 0]) for word in words
    ]
    assert rh.batch.hecke_product([[], []]).shape == (2, 0)


@pytest.mark.skipif("avx2" not in _core.kernels(), reason="needs AVX2")
def test_the_name_avx512_is_accepted_with_avx2_alone(monkeypatch):
    monkeypatch.setenv("ROWHECKE_KERNEL", "avx512")
    assert rh.batch.rsk([[2, 1]] * 99).shapes.tolist() == [[1, 1]] * 99


@pytest.mark.usefixtures("_kernel")
@kinds
@pytest.mark.parametrize(("dtype", "order"), [("u1", "C"), ("i8", "C"), ("i2", "F")])
def test_slices_agree_with_the_oracle(kind, dtype, order):
    words = np.random.default_rng(0).integers(1, 7, (300, 13)).astype(dtype, order=order)
    words[::7, 9:] = 0
    batch = rh.batch.rsk(words, kind=kind)
    for word, (P, Q) in zip(words.tolist(), batch, strict=True):
        assert (P.rows, Q.rows) == remembered_rsk(tuple(filter(None, word)), kind=kind)
    assert (rh.batch.rsk_inverse(batch)[0] == words).all()


@pytest.mark.parametrize("bad", [-1, -255, 2**31, 2**32 + 1])
def test_a_number_whose_low_byte_is_a_letter_is_refused(bad):
    words = np.ones((300, 8), "i8")
    words[290, 5] = bad
    for call in (rh.batch.rsk, rh.batch.hecke_product):
        with pytest.raises(rh.RowHeckeError, match=r"words\[290\]: letter 6"):
            call(words)


def test_an_unknown_kernel_is_refused(monkeypatch):
    monkeypatch.setenv("ROWHECKE_KERNEL", "avx9000")
    with pytest.raises(rh.InvalidInputError, match="no kernel 'avx9000'"):
        rh.batch.rsk([[1]])


@kinds
@pytest.mark.parametrize(("letters", "length"), [(5, 9), (15, 100), (40, 300), (127, 900)])
def test_arrays_of_any_type(kind, letters, length, monkeypatch):
    rng = np.random.default_rng(letters)
    words = rng.integers(1, letters + 1, (300, length), "u1")
    words[0] = np.resize(np.arange(1, letters + 1), length)
    words[1] = words[0, ::-1]
    words[2:][np.arange(length) >= rng.integers(0, 4 * length, (298, 1))] = 0
    batch = rh.batch.rsk(words, kind=kind)
    monkeypatch.setenv("ROWHECKE_KERNEL", "scalar")
    one_by_one = rh.batch.rsk(words, kind=kind)
    for dtype in ("int8", "uint8", ">u2", "int32", np.int64):
        tableaux, cells = batch.arrays(dtype=dtype)
        assert tableaux.dtype == cells.dtype == np.dtype(dtype)
        assert np.array_equal(tableaux, one_by_one.tableaux)
        assert np.array_equal(cells, one_by_one.cells)


def test_a_type_that_is_too_small_is_refused():
    for words in ([[1, 128]], np.full((300, 4), 128)):
        assert rh.batch.rsk(words).arrays(dtype="uint8")[0].max() == 128
        with pytest.raises(rh.InvalidInputError, match="up to 128, which int8 cannot hold"):
            rh.batch.rsk(words).arrays(dtype="int8")
    with pytest.raises(TypeError, match="integer type"):
        rh.batch.rsk([[1]]).arrays(dtype=float)


@pytest.mark.usefixtures("_kernel")
@pytest.mark.parametrize("kind", ["DS", "IR"])
@pytest.mark.parametrize(("count", "letters"), [(2, 7), (20, 7), (260, 7), (130, 200)])
def test_the_classical_row_rule(kind, count, letters):
    words = np.random.default_rng(count).integers(1, letters + 1, (count, 24))
    options = {"kind": kind, "rule": "hecke-row"}
    batch = rh.batch.rsk(words, **options)
    assert list(batch) == [rh.rsk(word, **options) for word in words]
    assert plain(batch[1]) == oracle.rsk(words[1], **options)
    assert batch.rule == "hecke-row"
    for pairs, rule in [(batch, None), (batch, "hecke-row"), (list(batch), "hecke-row")]:
        assert np.array_equal(rh.batch.rsk_inverse(pairs, rule=rule)[0], words)


@pytest.mark.parametrize("rule", ["hecke-row", "edelman-greene"])
@pytest.mark.parametrize("kind", ["DS", "IR"])
def test_a_rule_refuses_in_a_batch_what_it_refuses_alone(kind, rule):
    rng = random.Random(0)
    words = [rng.choices(range(1, 6), k=5) for _ in range(900)]
    pairs = [(word, labels_for(word, rng)) for word in words]
    options = {"kind": kind, "rule": rule}
    is_taken = [outcome(rh.rsk, *pair, **options) is not rh.InvalidInputError for pair in pairs]
    taken = list(compress(pairs, is_taken))
    batch = rh.batch.rsk(*zip(*taken, strict=True), **options)
    assert list(batch) == [rh.rsk(*pair, **options) for pair in taken]
    back = rh.batch.rsk_inverse(list(batch), rule=rule)
    assert list(zip(*(array.tolist() for array in back), strict=True)) == taken

    refused = pairs[is_taken.index(False)]
    with pytest.raises(rh.InvalidInputError) as alone:
        rh.rsk(*refused, **options)
    with pytest.raises(rh.InvalidInputError) as together:
        rh.batch.rsk(*zip(*taken[:120], refused, strict=True), **options)
    assert str(together.value) == f"words[120]: {alone.value}"

    images = [rh.rsk(*pair, kind=kind) for pair in pairs]
    missed = next(
        x for x in images if outcome(rh.rsk_inverse, *x, rule=rule) is rh.InvalidInputError
    )
    with pytest.raises(rh.InvalidInputError, match=r"^batch\[120\]: .*(no compatible|Edelman)"):
        rh.batch.rsk_inverse([*batch[:120], missed], rule=rule)


def test_a_word_that_is_not_reduced_is_found_without_labels():
    words = np.tile([1, 2, 1], (300, 1))
    assert rh.batch.rsk(words, rule="edelman-greene")[299] == rh.rsk([1, 2, 1])
    words[200, 0] = 2
    with pytest.raises(rh.InvalidInputError, match=r"words\[200\]: the word is not reduced"):
        rh.batch.rsk(words, rule="edelman-greene")


@kinds
def test_labelled_words_in_slices(kind):
    rng = random.Random(0)
    words = [rng.choices(range(1, 8), k=rng.randrange(14, 20)) for _ in range(260)]
    check(words, [labels_for(word, rng) for word in words], kind)


def test_pairs_in_any_form_are_undone():
    pair = P, Q = rh.rsk("1312313", "3322211", kind="IS")
    forms = [pair, [P, Q], (P.rows, Q.rows), (repr(P), Q.to_json()), pair.to_json(), repr(pair)]
    words, labels = rh.batch.rsk_inverse(iter(forms), kind="IS")
    assert words.tolist() == [[1, 3, 1, 2, 3, 1, 3]] * 6
    assert labels.tolist() == [[3, 3, 2, 2, 2, 1, 1]] * 6
    assert [array.shape for array in rh.batch.rsk_inverse([rh.rsk([])] * 2)] == [(2, 0)] * 2


@pytest.mark.parametrize("length", [1, 7, 8, 9, 15, 16, 17, 129, 257])
@pytest.mark.parametrize("letters", [15, 16])
def test_every_length_of_tile(length, letters, monkeypatch):
    words = np.random.default_rng(length).integers(1, letters + 1, (256, length))
    batch = rh.batch.rsk(words, threads=1)
    assert np.array_equal(rh.batch.rsk_inverse(batch)[0], words)
    monkeypatch.setenv("ROWHECKE_KERNEL", "scalar")
    one_by_one = rh.batch.rsk(words)
    assert np.array_equal(batch.shapes, one_by_one.shapes)
    for ours, theirs in zip(batch.arrays(dtype="u1"), one_by_one.arrays(), strict=True):
        assert np.array_equal(ours, theirs)
