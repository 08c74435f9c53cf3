"""The lazy sets."""

import math
import pickle
from collections import Counter
from itertools import combinations, islice, product

import numpy as np
import pytest

import rowhecke as rh
from rowhecke import oracle
from support import EXHAUSTIVE, LARGE, commuting, group, plain, random_permutation, sequence

families = pytest.mark.parametrize("name", ["IncreasingTableaux", "DecreasingTableaux"])


def check(name, *arguments, **options):
    """Compares a set with the oracle's, and its operations with its listing."""
    family = getattr(rh, name)
    members = family(*arguments, **options)
    count = members.count()
    listed = list(members)
    assert sorted(plain(listed)) == getattr(oracle, name)(*arguments, **options)
    assert count == len(listed) == members.count()
    assert bool(members) == bool(listed)
    for rank in range(0, count, 1 + count // 25):
        assert members[rank] == members[rank - count] == listed[rank]
        assert members.index(listed[rank]) == rank
        assert listed[rank] in members
        assert plain(listed[rank]) in members
    with pytest.raises(IndexError):
        members[count]
    return listed


def documented_order(rows, increasing, n=7):
    rows = rows if increasing else tuple(tuple(n - x for x in row) for row in rows)
    below = [rh.IncreasingTableau(rows[depth + 1 :]).permutation() for depth in range(len(rows))]
    return [(row, [v(i) for i in range(1, n + 1)]) for row, v in zip(rows, below, strict=True)]


@families
@pytest.mark.parametrize("reduced", [False, True])
def test_tableaux_of_s6(name, reduced):
    for w in group(6):
        listed = check(name, w, reduced=reduced)
        assert listed == sorted(listed, key=lambda P: documented_order(P.rows, name[0] == "I"))
        counts = getattr(rh, name)(w, reduced=reduced).shape_counts()
        assert counts == Counter(P.shape for P in listed)


@families
def test_tableaux_by_shape_and_in_far_apart_letters(name):
    w = rh.hecke_product([2, 3, 2, 40, 42, 1000 if EXHAUSTIVE else 140])
    listed = check(name, w)
    for shape in {P.shape for P in listed} | {(1,), (), (9, 9)}:
        assert check(name, w, shape=shape) == [P for P in listed if P.shape == shape]
        expected = Counter(P.shape for P in listed if P.shape == shape)
        assert getattr(rh, name)(w, shape=shape).shape_counts() == expected


def test_words():
    for w in [*group(4), rh.hecke_product([5, 90, 91, 90])]:
        assert check("ReducedWords", w) == oracle.ReducedWords(w)
        for length in range(7):
            assert check("HeckeWords", w, length) == oracle.HeckeWords(w, length)


@pytest.mark.parametrize("reduced", [False, True])
@pytest.mark.parametrize(
    ("max_label", "bounded"), [(0, False), (1, False), (3, False), (2, True), (None, True)]
)
def test_compatible_pairs(reduced, max_label, bounded):
    for w in [*group(4), (2, 1, 3, 5, 4)]:
        listed = check("CompatiblePairs", w, max_label, reduced=reduced, bounded=bounded)
        runs = [
            [[a for a, i in zip(*pair, strict=True) if i == label] for label in (4, 3, 2, 1)]
            for pair in listed
        ]
        assert runs == sorted(runs)


@pytest.mark.parametrize("semistandard", [False, True])
@pytest.mark.parametrize(
    "shape", [(), (1,), (3,), (2, 1), (2, 2), (3, 1, 1), (1, 1, 1, 1), (3, 2, 1)]
)
def test_set_valued_tableaux(shape, semistandard):
    for n in range(5):
        listed = plain(check("SetValuedTableaux", shape, n, semistandard=semistandard))
        assert list(listed) == sorted(listed)
        mirrored = check("SetValuedTableaux", shape, n, reverse=True, semistandard=semistandard)
        assert mirrored == [
            rh.ReverseSetValuedTableau([[[n + 1 - x for x in cell] for cell in row] for row in Q])
            for Q in listed
        ]


@pytest.mark.parametrize(
    ("members", "strangers"),
    [
        (
            rh.IncreasingTableaux("2143", reduced=True),
            [[[1, 3], [3]], [[1]], [[3, 1]], [[2**31 - 1]], rh.DecreasingTableau([[3, 1]])],
        ),
        (rh.DecreasingTableaux("2143", shape=[2]), [[[3], [1]]]),
        (rh.HeckeWords("321", 4), [(1, 2, 1), (1, 2, 2, 2), (1, 2, 1, 2**31 - 1)]),
        (
            rh.CompatiblePairs("132", 2, reduced=True),
            [([2], [3]), ([1], [1]), ([2, 2], [2, 1]), ([2], [1], [1])],
        ),
        (rh.CompatiblePairs("21", bounded=True), [([1], [2])]),
        (
            rh.SetValuedTableaux([2], 2, semistandard=True),
            [[[1, 3]], [[1]], [[1, [1, 2]]], rh.ReverseSetValuedTableau([[1, 1]])],
        ),
    ],
)
def test_non_members(members, strangers):
    for stranger in [*strangers, None, 1.5, "text"]:
        assert stranger not in members
    for stranger in strangers[:2]:
        with pytest.raises(rh.InvalidInputError):
            members.index(stranger)


@pytest.mark.parametrize("name", [name for name in LARGE if name != "s20-c"])
def test_known_counts(name):
    for reduced, figures in ((True, "stanley"), (False, "grothendieck")):
        assert (
            rh.IncreasingTableaux(LARGE[name]["w"], reduced=reduced).count()
            == LARGE[name][figures]["tableaux"]
        )


@families
def test_ranks_in_a_large_set(name):
    members = getattr(rh, name)(LARGE["s20-b"]["w"])
    assert (
        len(members) == members.index(members[-1]) + 1 == LARGE["s20-b"]["grothendieck"]["tableaux"]
    )
    for P in members.sample(5, seed=1):
        assert P.permutation() == rh.Permutation(LARGE["s20-b"]["w"])
        assert members[members.index(P)] == P


def test_published_counts_of_words():
    for n, count in sequence("reduced_words_of_longest_element").items():
        assert rh.ReducedWords(range(n, 0, -1)).count() == count
    for n in (3, 4, 5, 6):
        assert sum(rh.ReducedWords(w).count() for w in group(n)) == sequence("all_reduced_words")[n]


def test_counts_beyond_128_bits():
    staircase_hooks = math.prod((2 * k - 1) ** (14 - k) for k in range(1, 14))
    words = rh.ReducedWords(range(14, 0, -1))
    assert words.count() == math.factorial(91) // staircase_hooks > 2**128
    assert words.index(words[2**128 + 1]) == 2**128 + 1
    assert (
        rh.SetValuedTableaux([1], 200).count()
        == rh.CompatiblePairs("21", 200).count()
        == 2**200 - 1
    )
    assert rh.HeckeWords("2143", 200).count() == 2**200 - 2
    assert rh.HeckeWords("2143", 200)[2**199 - 1] == (3, *[1] * 199)
    assert rh.CompatiblePairs("2143", 10**9, reduced=True).count() == 10**18
    assert rh.ReducedWords(commuting(40)).count() == math.factorial(40)
    with pytest.raises(rh.LimitError, match="count"):
        len(words)


def words_in_steps(w, steps):
    """Counts the ways to reach w, where each step is a list of letters to choose from or skip."""
    inversions = {(a, b) for a, b in combinations(w, 2) if a > b}

    def after(line, letter):
        low, high = sorted(line[letter - 1 : letter + 1])
        return (
            (*line[: letter - 1], high, low, *line[letter + 1 :])
            if (high, low) in inversions
            else None
        )

    ways = Counter([tuple(sorted(w))])
    for letters, may_skip in steps:
        ways, before = Counter(ways if may_skip else ()), ways
        for line, count in before.items():
            for longer in filter(None, (after(line, letter) for letter in letters)):
                ways[longer] += count
    return ways[w]


def test_counts_by_formula_agree_with_counts_letter_by_letter():
    # Words are counted by formula from length 21 on, and a vexillary w would have one shape.
    w, letters = (7, 8, 4, 3, 6, 5, 2, 1), range(1, 8)
    assert (rh.Permutation(w).length(), len(rh.stable_grothendieck(w))) == (23, 3)
    for length in (22, 23, 24, 27) if EXHAUSTIVE else (22, 25):
        assert rh.HeckeWords(w, length).count() == words_in_steps(w, [(letters, False)] * length)
    increasing_run = [([letter], True) for letter in letters]
    assert rh.CompatiblePairs(w, 8).count() == words_in_steps(w, increasing_run * 8)
    shape = rh.Permutation.grassmannian([4, 4, 2, 1]).inverse().one_line
    assert rh.SetValuedTableaux([4, 4, 2, 1], 7).count() == words_in_steps(
        shape, increasing_run * 7
    )
    for members in (rh.HeckeWords(w, 25), rh.CompatiblePairs(w, 8)):
        assert members[-1] != members[-2]


def test_a_set_of_pairs_is_empty_as_the_oracles_is():
    for w, max_label, bounded in product(group(5), range(4), (False, True)):
        members = rh.CompatiblePairs(w, max_label, bounded=bounded)
        expected = (
            oracle.CompatiblePairs(w, max_label, bounded=bounded) if bounded else members.count()
        )
        assert (
            bool(members)
            == bool(expected)
            == (max_label >= max(rh.Permutation(w).code(), default=0))
        )


def test_huge_sets_start_at_once():
    w = random_permutation(60, 0)
    assert next(iter(rh.ReducedWords(w))) == rh.Permutation(w).reduced_word()
    assert len(list(islice(rh.HeckeWords(w, 2000), 5))) == 5
    assert next(iter(rh.CompatiblePairs(w, bounded=True))).permutation() == rh.Permutation(w)
    assert rh.IncreasingTableaux(range(100, 0, -1))[0].shape == tuple(range(99, 0, -1))


@pytest.mark.parametrize(
    "members",
    [
        rh.IncreasingTableaux("214365"),
        rh.ReducedWords("42531"),
        rh.ReducedWords("3215476"),
        rh.ReducedWords("351624"),
        rh.HeckeWords("321", 5),
        rh.CompatiblePairs("2143", 3),
        rh.SetValuedTableaux([2, 1], 3),
    ],
    ids=repr,
)
def test_samples_are_uniform(members):
    counts = Counter(members.sample(300 * len(members), seed=0))
    assert set(counts) == set(members)
    chi_squared = sum((count - 300) ** 2 / 300 for count in counts.values())
    assert chi_squared < len(members) + 4 * math.sqrt(2 * len(members))
    assert members.sample(20, seed=5) == members.sample(20, seed=5) != members.sample(20, seed=6)
    assert members.sample(0) == []


def test_a_random_sorting_network():
    words = rh.ReducedWords(range(60, 0, -1))
    assert words.sample(1, seed=0)[0] in words


@families
def test_chunks(name):
    members = getattr(rh, name)(LARGE["s16-a" if EXHAUSTIVE else "s14-a"]["w"], reduced=True)
    whole = np.concatenate(list(members.chunks(5000 if EXHAUSTIVE else 500)))
    assert whole.shape[1:] == (
        max(map(len, members.shape_counts())),
        max(members.shape_counts())[0],
    )
    unpadded = [tuple(tuple(filter(None, row)) for row in P if row[0]) for P in whole.tolist()]
    assert unpadded == [P.rows for P in members]
    parts = list(members.chunks(7, start=100, stop=120, threads=1))
    assert [len(part) for part in parts] == [7, 7, 6]
    assert np.array_equal(np.concatenate(parts), whole[100:120])
    assert list(members.chunks(5, start=len(members))) == []
    assert [chunk.shape for chunk in getattr(rh, name)([]).chunks(5)] == [(1, 0, 0)]


def test_sets_pickle_as_their_parameters():
    members = rh.DecreasingTableaux(LARGE["s16-a"]["w"])
    assert members[5:7] == [members[5], members[6]]
    assert len(pickle.dumps(members)) < 300


@pytest.mark.parametrize("dtype", ["uint8", "int8", ">i2", "uint32", int])
def test_chunks_of_any_integer_type(dtype):
    members = rh.DecreasingTableaux([3, 7, 1, 9, 5, 2, 10, 4, 8, 6])
    found = np.concatenate(list(members.chunks(97, start=3, dtype=dtype)))
    assert found.dtype.newbyteorder("=") == np.dtype(dtype).newbyteorder("=")
    assert [rh.DecreasingTableau(rows) for rows in found] == list(members)[3:]


def test_chunks_refuse_a_type_that_is_too_small():
    members = rh.IncreasingTableaux(rh.hecke_product([127, 128]))
    assert next(members.chunks(1, dtype="uint8")).tolist() == [[[127, 128]]]
    with pytest.raises(rh.InvalidInputError, match="up to 128, which int8 cannot"):
        members.chunks(1, dtype="int8")
    with pytest.raises(TypeError, match="integer type"):
        members.chunks(1, dtype=float)
