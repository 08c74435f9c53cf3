"""A list of numbers means the same in every form, and a fault in it gets the same error."""

import array
import ctypes
from collections import deque

import numpy as np
import pandas as pd
import pytest

import rowhecke as rh
from rowhecke import oracle
from support import plain

DTYPES = [order + sign + str(size) for order in "<>" for sign in "iu" for size in (1, 2, 4, 8)]


class Index:
    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


def layouts(numbers, dtype):
    """The same numbers side by side, backwards, far apart, and at odd addresses."""
    row = np.array(numbers, dtype)
    records = np.zeros(len(row), [("flag", "u1"), ("number", dtype)])
    records["number"] = row
    return [row, row[::-1].copy()[::-1], np.repeat(row, 3)[::3], records["number"]]


def other_forms(numbers):
    return [
        tuple(numbers),
        deque(numbers),
        list(map(np.int64, numbers)),
        [Index(x) if k % 2 else x for k, x in enumerate(numbers)],
        array.array("q", numbers),
        memoryview(array.array("q", numbers[::-1]))[::-1],
        (ctypes.c_int64 * len(numbers))(*numbers),
        (ctypes.c_int64.__ctype_be__ * len(numbers))(*numbers),
        np.array(numbers, object),
        np.ma.array(numbers, dtype="i8"),
        pd.Index(numbers, dtype="i8"),
        pd.array(numbers, "Int64"),
        *(pd.Series(numbers, dtype=dtype) for dtype in ("i8", "Int64", object, "category")),
        pd.Series(numbers[::-1], dtype="i8")[::-1],
    ]


def error_of(call, value):
    with pytest.raises((rh.RowHeckeError, TypeError)) as caught:
        call(value)
    return caught.type, str(caught.value)


def check_word(form, word):
    assert plain(rh.rsk(form)) == oracle.rsk(word)
    assert rh.hecke_reduce(form) == oracle.hecke_reduce(word)
    assert rh.batch.rsk([form, [1]])[0] == rh.rsk(word)


@pytest.mark.parametrize("dtype", DTYPES)
def test_every_width_sign_byte_order_and_stride(dtype):
    largest = min(np.iinfo(dtype).max, 2**31 - 1)
    for word in ([], [largest], [2, largest, 1, largest - 1, 3, 1, largest // 2] * 5):
        for row in layouts(word, dtype):
            check_word(row, word)
            check_word(memoryview(row), word)
    for row in layouts([3, 1, 5, 2, 4], dtype):
        assert rh.Permutation(row).one_line == (3, 1, 5, 2, 4)
        assert rh.stanley(row) == rh.batch.stanley([row])[0] == {(2, 2): 1, (3, 1): 1}


@pytest.mark.parametrize("dtype", DTYPES)
def test_a_number_that_is_no_letter_is_refused_in_any_array(dtype):
    limits = np.iinfo(dtype)
    candidates = (limits.min, -1, 2**31, 2**32 + 1, limits.max)
    for bad in (x for x in candidates if limits.min <= x <= limits.max and not 0 <= x < 2**31):
        for row in layouts([1] * 20 + [bad, 1], dtype):
            kind, text = error_of(rh.hecke_reduce, row)
            assert kind is (rh.LimitError if bad > 0 else rh.InvalidInputError)
            assert f"letter 21 is {bad}," in text
            assert f"letter 21 is {bad}," in error_of(rh.hecke_reduce, memoryview(row))[1]
            for grid in (row[None], memoryview(row[None])):
                assert f"cell (1, 21) is {bad}," in error_of(rh.IncreasingTableau, grid)[1]
            assert f"words[0]: letter 21 is {bad}," in error_of(rh.batch.rsk, [row])[1]


def test_other_forms():
    for word in ([], [2, 2**31 - 1, 1, 300, 1]):
        for form in other_forms(word):
            check_word(form, word)
    for form in other_forms([3, 1, 2]):
        assert rh.Permutation(form).one_line == (3, 1, 2)
        assert rh.IncreasingTableau([]).insert(form).rows == ((1, 2), (3,))
    for form in (range(5, 0, -2), range(0), range(2**31 - 3, 2**31)):
        check_word(form, list(form))
    for bad in (0, -1, 2**31):
        for form in other_forms([1, bad, 1]):
            assert f"letter 2 is {bad}," in error_of(rh.hecke_reduce, form)[1]


def test_only_the_rows_of_arrays_are_padded():
    for row in (np.array([2, 1, 0]), np.array([2, 1, 0], object), np.ma.array([2, 1, 0])):
        assert rh.hecke_reduce(row) == (2, 1)
    for form in (array.array("i", [2, 1, 0]), pd.Series([2, 1, 0]), range(2, -1, -1)):
        assert "letter 3 is 0" in error_of(rh.hecke_reduce, form)[1]


@pytest.mark.parametrize(
    "word",
    [
        np.array([True, True]),
        memoryview(np.array([True, True])),
        pd.Series([True, True]),
        [np.int64(1), True],
        [np.int64(1), np.True_],
        np.ma.array([1, 2], mask=[0, 1]),
        pd.Series([1, None], dtype="Int64"),
        pd.Series([1, None], dtype="category"),
        np.array([1.0, 2.0]),
        array.array("d", [1, 2]),
        np.array([1, 2], "m8[s]"),
        np.array([[1, 2]]),
        np.array(1),
        np.datetime64(2**56 + 0x01010101010101, "ns"),
        memoryview(b"\1\2").cast("c"),
        (ctypes.c_char * 2)(1, 2),
        b"\1\2",
        bytearray(b"\1\2"),
        np.bytes_(b"\1\2"),
    ],
    ids=lambda word: type(word).__name__,
)
def test_what_is_not_a_list_of_integers_is_refused(word):
    for call in (rh.hecke_product, rh.Permutation, lambda word: rh.batch.rsk([word])):
        with pytest.raises(TypeError):
            call(word)


def test_an_index_may_change_its_list_or_be_interrupted():
    class Emptying:
        def __index__(self):
            word.clear()
            return 2

    class Interrupted:
        def __index__(self):
            raise KeyboardInterrupt

    word = [1, Emptying(), *range(1000, 2000)]
    assert rh.hecke_reduce(word) == (1, 2)
    with pytest.raises(KeyboardInterrupt):
        rh.hecke_reduce([1, Interrupted()])


def test_more_types_than_are_remembered():
    for value in range(1, 600):
        assert rh.hecke_reduce([type("New", (Index,), {})(value)]) == (value,)
        assert error_of(rh.hecke_reduce, [type("New", (), {})()])[0] is TypeError


@pytest.mark.parametrize("dtype", ["u1", ">i2", "i8"])
def test_an_array_as_a_tableau(dtype):
    grid = np.array([[1, 2, 4, 0], [3, 5, 0, 0], [0, 0, 0, 0]], dtype)
    for form in (grid, np.asfortranarray(grid), grid[::-1].copy()[::-1], memoryview(grid)):
        assert rh.IncreasingTableau(form).rows == ((1, 2, 4), (3, 5))
        assert rh.SetValuedTableau(form) == rh.SetValuedTableau([[1, 2, 4], [3, 5]])
    assert rh.IncreasingTableau(grid.T).rows == ((1, 3), (2, 5), (4,))
    assert rh.IncreasingTableau([grid[0, :3], grid[1, :2]]).rows == ((1, 2, 4), (3, 5))
    assert rh.IncreasingTableau(grid[2:]).rows == rh.IncreasingTableau(grid[:, :0]).rows == ()
    grid[0, 1] = 0
    assert "cell (1, 2) is 0" in error_of(rh.IncreasingTableau, grid)[1]


def test_an_array_or_column_of_strings_in_a_batch():
    texts = ["312", "2,1,4,3", "[]"]
    forms = [np.array(texts), np.array(texts, object), pd.Series(texts), pd.array(texts, "string")]
    if hasattr(getattr(np, "dtypes", None), "StringDType"):
        forms.append(np.array(texts, np.dtypes.StringDType()))
    for form in forms:
        assert list(rh.batch.rsk(form)) == list(map(rh.rsk, texts))
        assert list(rh.batch.stanley(form)) == list(map(rh.stanley, texts))
        assert rh.batch.hecke_product(form).tolist() == rh.batch.hecke_product(texts).tolist()
    assert "words[1]: letter 2 is 0" in error_of(rh.batch.rsk, np.array(["12", "10"]))[1]
    for missing in (pd.Series(["12", None]), np.ma.array(["12", "21"], mask=[0, 1])):
        assert "words[1]: a word must be a sequence" in error_of(rh.batch.rsk, missing)[1]
    assert error_of(rh.batch.rsk, np.array([["1", "2"]]))[0] is TypeError


def test_sage_lists():
    from sage.all__sagemath_combinat import AffinePermutationGroup, Integer, Permutation, Word
    from sage.all__sagemath_modules import vector

    word = [3, 1, 2]
    integers = list(map(Integer, word))
    for form in (integers, Word(integers), Word("312"), Permutation(word), vector(word)):
        check_word(form, word)
        assert rh.Permutation(form).one_line == (3, 1, 2)
    assert "letter 1 is 18446744073709551617" in error_of(rh.rsk, [Integer(2**64 + 1)])[1]
    assert error_of(rh.rsk, [Integer(4) / 3])[0] is TypeError
    assert error_of(rh.rsk, AffinePermutationGroup(["A", 2, 1])(word))[0] is TypeError
