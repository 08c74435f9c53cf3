"""The Hecke monoid on many places, and on words in arrays that are read in pieces."""

import array
import random
import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rowhecke as rh
from rowhecke import oracle

#: An array of more letters than this is read in pieces of this size.
PIECE = 1 << 20


def shuffled(n, seed, start=0, stop=None):
    line = list(range(1, n + 1))
    part = line[start:stop]
    random.Random(seed).shuffle(part)
    line[start:stop] = part
    return rh.Permutation(line)


def factors(n, seed):
    """With few inversions and with many, so that their products take every route."""
    return [
        shuffled(n, seed),
        shuffled(n, seed, n // 3),
        shuffled(n, seed, 0, n // 9),
        rh.Permutation(range(n, 0, -1)),
        rh.Permutation([*range(n // 2 + 1, n + 1), *range(1, n // 2 + 1)]),
        rh.Permutation([n, *range(1, n)]),
    ]


@pytest.mark.parametrize("n", [96, 97, 193, 390])
def test_a_product_is_that_of_the_words(n):
    for u in factors(n, 1):
        for v in factors(n - 5, 2):
            assert u.demazure(v) == rh.hecke_product(u.reduced_word() + v.reduced_word())


def test_a_product_by_halves_is_the_oracles():
    u, v = shuffled(130, 1), shuffled(130, 2)
    assert u.demazure(v).one_line == oracle.hecke_product(u.reduced_word() + v.reduced_word())


@given(st.integers(100, 3000), st.integers(0, 2**32))
def test_the_laws_of_the_monoid(n, seed):
    rng = np.random.default_rng(seed)

    def blurred():
        """Products of uniform permutations would all be close to the longest one."""
        return rh.Permutation(np.argsort(np.arange(n) + rng.normal(0, n / 9, n)) + 1)

    u, v, w = blurred(), blurred(), blurred()
    product = u.demazure(v)
    assert product.demazure(w) == u.demazure(v.demazure(w))
    assert product.inverse() == v.inverse().demazure(u.inverse())


def test_factors_whose_lengths_add_up_multiply_as_in_the_group():
    n = 50_000
    u, longest = shuffled(n, 1), rh.Permutation(range(n, 0, -1))
    assert u.demazure(u.inverse() * longest) == longest == longest.demazure(u)


@pytest.fixture(scope="module")
def long_word():
    return np.random.default_rng(0).integers(1, 3000, 2 * PIECE + 77)


def test_a_word_in_pieces_has_the_product_of_its_list(long_word):
    expected = rh.hecke_product(long_word.tolist())
    forms = [
        long_word,
        long_word.astype(">u2"),
        long_word[::-1].copy()[::-1],
        np.concatenate([long_word, np.zeros(PIECE, int)]),
        array.array("q", long_word.tobytes()),
        pd.Series(long_word, index=range(5, 5 + len(long_word))),
    ]
    for form in forms:
        assert rh.hecke_product(form) == expected
    assert rh.hecke_equivalent(long_word, expected.reduced_word())
    assert not rh.hecke_equivalent(expected.reduced_word()[1:], long_word)


@pytest.mark.parametrize("shift", [0, 10**7 - 700, 2**31 - 2000])
def test_long_reduced_words_with_letters_of_any_size(shift):
    word = np.concatenate([np.arange(top, 0, -1) for top in range(1, 1500)]) + shift
    assert len(word) > PIECE
    # Padded beyond the limit for a whole word, these are read in pieces whatever their letters are.
    padded, longer = np.zeros((2, 20_000_001), "int32")
    padded[: len(word)] = longer[: len(word)] = word
    longer[len(word)] = shift + 700
    assert (rh.is_reduced(padded), rh.is_reduced(longer)) == (True, False)
    assert rh.hecke_equivalent(word[::-1], longer)
    assert not rh.hecke_equivalent(word[:-1], longer)
    if shift:
        with pytest.raises(rh.LimitError, match="degree"):
            rh.hecke_product(padded)


@pytest.mark.parametrize("call", [rh.hecke_product, rh.is_reduced])
@pytest.mark.parametrize(
    ("index", "letter"), [(PIECE - 1, 0), (PIECE, 0), (PIECE + 5, -1), (PIECE + 9, 2**31)]
)
def test_a_fault_in_any_piece_is_named(long_word, call, index, letter):
    word = long_word.copy()
    word[index] = letter
    for form in (word, memoryview(word.astype(">i8")), pd.Series(word)):
        with pytest.raises(rh.RowHeckeError, match=re.escape(f"letter {index + 1} is {letter},")):
            call(form)
