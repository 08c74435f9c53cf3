"""Every set as arrays, the two newest sets, and draws."""

import hashlib
import json
import pickle
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import islice

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import chisquare

import rowhecke as rh
from rowhecke import oracle
from support import TESTS, group, plain, random_permutation, shapes_inside, thinned

SPARSE = rh.hecke_product([1, 3, 4, 3, 70])
SMALL = [
    rh.Words(3, 4),
    rh.Words(1, 3),
    rh.Words(5, 0),
    rh.HeckeWords("35142", 8),
    rh.HeckeWords(SPARSE, 6),
    rh.ReducedWords("3215476"),
    rh.ReducedWords([]),
    rh.Permutations(5),
    rh.Permutations(6, length=7),
    rh.Permutations(0),
    rh.CompatiblePairs("2143", 3),
    rh.CompatiblePairs("14253", 4, reduced=True),
    rh.CompatiblePairs("15432", 3, bounded=True),
    rh.CompatiblePairs(SPARSE, 2),
    rh.PipeDreams("15342"),
    rh.PipeDreams("214365", reduced=True),
    rh.BumplessPipeDreams("21543"),
    rh.BumplessPipeDreams("143265", reduced=True),
    rh.IncreasingTableaux("3215476"),
    rh.DecreasingTableaux("2143657", reduced=True),
    rh.IncreasingFillings([3, 2], 5),
    rh.IncreasingFillings([3, 3, 1], 4, inner=[2, 1]),
    rh.IncreasingFillings([2], 40),
    rh.LascouxProductTableaux([1, 0, 2, 0], "321"),
    rh.SetValuedTableaux([2, 1], 4),
    rh.SetValuedTableaux([2, 2], 4, reverse=True),
    rh.SetValuedTableaux([3, 1], 4, semistandard=True),
    rh.SetValuedTableaux([3, 2], 7, standard=True),
    rh.SetValuedTableaux([2, 1, 1], 6, standard=True, reverse=True),
    rh.SetValuedTableaux([], 2),
]
#: Each has more than 2**64 members.
HUGE = [
    rh.Words(2**31 - 1, 4),
    rh.Words(3, 70),
    rh.HeckeWords("4321", 60),
    rh.Permutations(30),
    rh.Permutations(25, length=140),
    rh.CompatiblePairs("2143", 40),
    rh.IncreasingFillings([4, 3], 10**5),
    rh.SetValuedTableaux([2, 1], 70),
    rh.SetValuedTableaux([3, 2], 70, standard=True),
]


def entries(member):
    """The numbers of a member that are not 0, by their indices, from its own attributes."""
    if isinstance(member, rh.PipeDream):
        return {(row - 1, column - 1): 1 for row, column in member.crosses}
    if isinstance(member, rh.CompatiblePair):
        return entries((member.word, member.labels))
    if isinstance(member, int | None):
        return {(): member} if member else {}
    parts = getattr(member, "rows", getattr(member, "one_line", member))
    return {(k, *rest): x for k, part in enumerate(parts) for rest, x in entries(part).items()}


def assert_hold(chunks, members):
    """The chunks have these members, and all have one size but for the first axis."""
    arrays = [np.stack(chunk, axis=1) if isinstance(chunk, tuple) else chunk for chunk in chunks]
    assert sum(map(len, arrays)) == len(members)
    if not members:
        return
    found = np.concatenate(arrays)
    expected = np.zeros_like(found)
    for row, member in zip(expected, members, strict=True):
        if isinstance(member, rh.BumplessPipeDream):
            row[:] = np.identity(len(row))
            row[: len(member.matrix), : len(member.matrix)] = member.matrix
            continue
        for index, number in entries(member).items():
            row[index] = number
    assert np.array_equal(found, expected)


@pytest.mark.parametrize("members", SMALL, ids=repr)
def test_chunks_hold_the_members_in_order(members):
    listed = list(members)
    assert_hold(members.chunks(10**6), listed)
    assert_hold(members.chunks(7, dtype="int8"), listed)
    for start in thinned(range(len(listed) + 1), 1 + len(listed) // 12):
        chunks = members.chunks(13, start=start, stop=start + 40, dtype=">i8")
        assert_hold(chunks, listed[start : start + 40])
    assert_hold(members.chunks(2, start=-3), listed[-3:])
    assert members[1:30] == listed[1:30]
    assert members[::-17] == listed[::-17]


@pytest.mark.parametrize("w", thinned(group(5), 7))
def test_chunks_of_pairs_are_wide_enough(w):
    for members in (rh.CompatiblePairs(w, bounded=True), rh.PipeDreams(w)):
        assert_hold(members.chunks(1000), list(members))
    longest = max(len(pair.word) for pair in rh.CompatiblePairs(w, bounded=True))
    assert next(rh.CompatiblePairs(w, bounded=True).chunks(1))[0].shape == (1, longest)


@pytest.mark.parametrize("members", HUGE, ids=repr)
def test_ranks_beyond_64_bits(members):
    count = members.count()
    for start in (0, 2**64 - 20, count // 3, count - 30):
        listed = [members[rank] for rank in range(start, min(count, start + 40))]
        assert_hold(members.chunks(25, start=start, stop=start + 40), listed)
        assert members.index(listed[5]) == start + 5


@pytest.mark.parametrize(
    "members",
    [
        rh.Words(4, 10),
        rh.Words(10**6, 2),
        rh.ReducedWords("654321"),
        rh.CompatiblePairs("35142", 6),
        rh.IncreasingTableaux(random_permutation(14, 5)),
    ],
    ids=repr,
)
def test_long_chunks_agree_with_ranks_on_any_threads(members):
    stop = min(members.count(), 500_000)
    (chunk,) = members.chunks(stop, stop=stop, threads=2)
    whole = np.stack(chunk, axis=1) if isinstance(chunk, tuple) else chunk
    ranks = [*range(0, stop, 997), stop - 1]
    assert_hold([whole[ranks]], [members[rank] for rank in ranks])
    pieces = members.chunks(30_001, stop=stop, threads=1)
    arrays = [np.stack(piece, axis=1) if isinstance(piece, tuple) else piece for piece in pieces]
    assert np.array_equal(np.concatenate(arrays), whole)


def test_listing_goes_on_when_its_table_has_grown_too_large():
    start = 0
    for chunk in rh.Words(2**31 - 1, 1).chunks(700_000, stop=2_100_000, threads=1):
        assert np.array_equal(chunk[:, 0], np.arange(start + 1, start + 700_001))
        start += len(chunk)


def test_chunks_from_the_start_need_no_ranks():
    members = rh.HeckeWords(range(12, 0, -1), 68, memory_limit=10**8)
    assert_hold(members.chunks(100, stop=300), list(islice(members, 300)))


def test_types_of_chunks():
    assert next(rh.Words(200, 1).chunks(1)).dtype == "int32"
    assert next(rh.BumplessPipeDreams("132").draws(1).chunks(1)).dtype == "int8"
    with pytest.raises(rh.InvalidInputError, match="up to 200, which int8 cannot"):
        rh.Words(200, 1).chunks(1, dtype="int8")
    with pytest.raises(rh.InvalidInputError, match="include -1, which uint8 cannot"):
        rh.BumplessPipeDreams("2143").chunks(1, dtype="uint8")
    with pytest.raises(rh.LimitError, match="memory_limit"):
        next(rh.Words(9, 9).chunks(10**6, memory_limit=10**6))
    assert list(rh.Words(0, 2).chunks(5)) == list(rh.HeckeWords("321", 2).chunks(5)) == []


@pytest.mark.parametrize(
    "members", [rh.Words(6, 6), rh.Words(6, 6).draws(20_000), rh.Words(6, 6).chunks(9)]
)
def test_threads_share_an_iterator(members):
    shared = iter(members)
    with ThreadPoolExecutor(4) as pool:
        parts = list(pool.map(list, [shared] * 4))
    found = [member for part in parts for member in part]
    if shared is members:
        found, members = map(tuple, np.concatenate(found).tolist()), rh.Words(6, 6)
    assert Counter(found) == Counter(members)


@pytest.mark.parametrize("letters", range(4))
@pytest.mark.parametrize("length", range(4))
def test_words_against_the_oracle(letters, length):
    words, expected = rh.Words(letters, length), oracle.Words(letters, length)
    assert (list(words), len(words), bool(words)) == (expected, len(expected), bool(expected))
    assert list(map(words.index, expected)) == list(range(len(expected)))
    assert [word for word in oracle.Words(4, length) if word in words] == expected
    assert [1] * (length + 1) not in words


@pytest.mark.parametrize("shape", [shape for shape in shapes_inside(3, 3) if sum(shape) <= 4])
def test_standard_tableaux_against_the_oracle(shape):
    for most in range(5):
        for options in ({}, {"reverse": True}, {"semistandard": True}):
            members = rh.SetValuedTableaux(shape, most, standard=True, **options)
            expected = oracle.SetValuedTableaux(shape, most, standard=True, **options)
            assert sorted(map(plain, members)) == expected
            assert (members.count(), bool(members)) == (len(expected), bool(expected))


@pytest.mark.parametrize("shape", thinned(shapes_inside(3, 3), 2))
def test_standard_tableaux_keep_the_order_of_all(shape):
    members = rh.SetValuedTableaux(shape, 5, standard=True, reverse=True)
    assert list(members) == [
        Q for Q in rh.SetValuedTableaux(shape, 5, reverse=True) if Q in members
    ]
    members = rh.SetValuedTableaux(shape, sum(shape) + 2, standard=True)
    listed = list(members)
    assert (len(listed), listed) == (members.count(), sorted(set(listed)))
    for rank in range(0, len(listed), 1 + len(listed) // 20):
        assert (members[rank], members.index(listed[rank])) == (listed[rank], rank)


@pytest.mark.parametrize("kind", ["DS", "IR", "IS", "DR"])
def test_the_exact_law_of_shapes(kind):
    law = {
        shape: rh.IncreasingFillings(shape, 4).count()
        * rh.SetValuedTableaux(shape, 8, standard=True).count()
        for shape in shapes_inside(4, 4)
    }
    shapes = rh.batch.rsk(rh.Words(4, 8), kind=kind).shapes
    assert rh.batch.tally(shapes) == {shape: count for shape, count in law.items() if count}


@pytest.mark.parametrize("members", SMALL, ids=repr)
def test_draws_are_the_same_however_they_are_cut(members):
    draws = members.draws(60, seed=4)
    listed = list(draws)
    assert all(member in members for member in listed[:10])
    assert listed == draws[:] == list(members.draws(70, seed=4))[:60]
    assert listed[::-11] == draws[::-11] == [draws[j] for j in range(59, -1, -11)]
    assert listed[23:41] == pickle.loads(pickle.dumps(draws))[23:41]
    assert_hold(draws.chunks(100), listed)
    assert_hold(draws.chunks(7, start=5, dtype="int16", threads=1), listed[5:])
    assert members.count() == 1 or listed != list(members.draws(60, seed=5))


@settings(max_examples=40)
@given(
    st.sampled_from([1, 2, 3, 7, 90, 91, 255, 8192, 8193, 2**31 - 1]),
    st.sampled_from([1, 3, 20, 2049, 5000]),
    st.sampled_from([0, 1000, 2**64 - 2, 2**70 * 204 - 1, 2**126]),
    st.integers(1, 9),
)
def test_draws_of_words_from_any_place(letters, length, start, size):
    draws = rh.Words(letters, length).draws(start + 12, seed=0)
    found = np.concatenate(list(draws.chunks(size, start=start)))
    assert list(map(tuple, found.tolist())) == draws[start:]
    assert 1 <= found.min() <= found.max() <= letters


def test_draws_do_not_depend_on_the_threads():
    for members, count in [(rh.Words(7, 20), 70_000), (rh.Permutations(6), 70_000)]:
        one, two = (next(members.draws(count, seed=1).chunks(count, threads=t)) for t in (1, 2))
        assert np.array_equal(one, two)
        assert tuple(one[-1]) == plain(members.draws(count, seed=1)[-1])
    far = rh.Permutations(9).draws(2**70, seed=1)
    assert far[2**64 : 2**64 + 5] != far[:5]


def assert_uniform(counts, size):
    """The seeds are fixed, so a test that passes once always passes."""
    assert len(counts) == size
    assert size == 1 or 1e-4 < chisquare(list(counts.values())).pvalue < 1 - 1e-4


@pytest.mark.parametrize("members", [s for s in SMALL if s.count() <= 700], ids=repr)
def test_draws_are_uniform(members):
    assert_uniform(rh.batch.tally(members.draws(20 * members.count(), seed=2)), members.count())


@pytest.mark.parametrize("letters", [2, 3, 5, 7, 19, 83, 7283, 9000])
def test_letters_are_uniform_and_independent(letters):
    (chunk,) = rh.Words(letters, 200).draws(5000, seed=3).chunks(5000)
    stream = chunk.ravel()
    assert_uniform(rh.batch.tally(stream), letters)
    if letters < 100:
        # Letters that are 64 apart come from one random number.
        for distance in (1, 64):
            firsts = np.flatnonzero(np.arange(len(stream) - distance) // distance % 2 == 0)
            assert_uniform(rh.batch.tally(stream[firsts], stream[firsts + distance]), letters**2)


def test_draws_keep_their_seed_and_refuse_nonsense():
    draws = rh.Words(9, 9).draws(5)
    assert draws == rh.Words(9, 9).draws(5, seed=draws.seed) != rh.Words(9, 9).draws(5)
    assert eval(repr(draws), {"Words": rh.Words}) == draws
    assert (len(draws), draws.count(), list(rh.Words(0, 1).draws(0))) == (5, 5, [])
    for call, error in [
        (lambda: rh.Words(0, 1).draws(1), rh.InvalidInputError),
        (lambda: rh.Words(2, 1).draws(-1), rh.InvalidInputError),
        (lambda: rh.Words(2, 1).draws(2**127), rh.LimitError),
        (lambda: rh.Words(2, 1).draws(2.0), TypeError),
        (lambda: draws[5], IndexError),
    ]:
        with pytest.raises(error):
            call()


def digests_of_draws():
    """A digest of the seeded draws of each set.

    `PYTHONPATH=tests/helpers python tests/sets/test_chunks.py` stores those that are missing.
    """
    larger = [
        rh.Words(7, 20),
        rh.Words(10**4, 3),
        rh.ReducedWords(random_permutation(10, 1)),
        rh.PipeDreams([1, 2, *range(12, 2, -1), 14, 16, 13, 15]),
        rh.BumplessPipeDreams([1, 2, *range(9, 2, -1)], reduced=True),
        rh.BumplessPipeDreams("21543", marked=True),
    ]
    digests = {}
    for members in SMALL + HUGE + larger:
        drawn = members.draws(2**70, seed=11)
        listed = [
            sorted(entries(getattr(x, "_marked_matrix", x)).items()) for x in drawn[:5] + drawn[-2:]
        ]
        digests[repr(members)] = hashlib.sha256(repr(listed).encode()).hexdigest()[:16]
    return digests


def test_seeded_draws_never_change():
    assert digests_of_draws() == json.loads((TESTS / "stored/draws-1.json").read_text())


if __name__ == "__main__":
    path = TESTS / "stored/draws-1.json"
    stored = json.loads(path.read_text()) if path.exists() else {}
    path.write_text(json.dumps(digests_of_draws() | stored, indent=0) + "\n")
