"""Every way to sample is uniform."""

from collections import Counter
from statistics import mean, pstdev

import pytest

import rowhecke as rh
from support import group, random_permutation
from uniformity import check_uniform

pytestmark = pytest.mark.emulated

SMALL = [
    rh.CompatiblePairs("2143", 3),
    rh.CompatiblePairs("31524", 3),
    rh.CompatiblePairs("321654", 2),
    rh.CompatiblePairs("25143", 4, reduced=True),
    rh.CompatiblePairs("1", 3),
    rh.HeckeWords("31524", 7),
    rh.HeckeWords("4321", 8),
    rh.HeckeWords("21", 9),
    rh.HeckeWords("1", 0),
    rh.ReducedWords("351624"),
]


@pytest.mark.parametrize("members", SMALL, ids=repr)
@pytest.mark.parametrize("method", ["rank", "insertion"])
def test_each_method_is_uniform(members, method):
    check_uniform(members, lambda k: members.sample(k, seed=0, method=method))


@pytest.mark.parametrize(
    "members",
    [
        *SMALL[:2],
        SMALL[5],
        rh.CompatiblePairs("1432", bounded=True),
        *(
            rh.SetValuedTableaux([3, 1, 1], 4, reverse=reverse, semistandard=single)
            for reverse in (False, True)
            for single in (False, True)
        ),
    ],
    ids=repr,
)
def test_unseeded_samples_are_uniform(members):
    check_uniform(members, members.sample)


def test_insertion_reaches_every_member_and_no_other():
    for w in group(4):
        for members in (rh.CompatiblePairs(w, 3), rh.HeckeWords(w, 6)):
            if members:
                assert set(members.sample(25 * len(members), seed=1, method="insertion")) == set(
                    members
                )


@pytest.mark.parametrize(
    "members", [rh.CompatiblePairs("42513", 90), rh.HeckeWords("42513", 150)], ids=repr
)
def test_ranks_of_many_limbs_are_uniform(members):
    """The place in the listing tests how a word starts, and its sum the rest."""
    size = members.count()
    assert size > 2**190
    drawn = members.sample(2000, seed=0, method="insertion")
    tenths = Counter(10 * members.index(member) // size for member in drawn)
    assert sum((tenths[tenth] - 200) ** 2 / 200 for tenth in range(10)) < 40
    sums = [
        [sum(getattr(x, "word", x)) for x in sample]
        for sample in (drawn, members.sample(2000, seed=0, method="rank"))
    ]
    assert abs(mean(sums[0]) - mean(sums[1])) < 5 * pstdev(sums[1]) * (2 / 2000) ** 0.5


def test_large_sets_are_sampled():
    for members in (
        rh.CompatiblePairs(random_permutation(14, 3), 14),
        rh.HeckeWords(range(11, 0, -1), 70),
        rh.SetValuedTableaux([15, 12, 9, 6, 3], 30),
        rh.SetValuedTableaux([50] * 10, 10),
    ):
        assert all(member in members for member in members.sample(5, memory_limit=10**9))


def test_a_seed_alone_keeps_its_method():
    for members, method in ((SMALL[1], "rank"), (SMALL[5], "rank"), (SMALL[-1], "insertion")):
        assert members.sample(9, seed=4) == members.sample(9, seed=4, method=method)


def test_methods_are_checked():
    for members in (
        rh.IncreasingTableaux("21"),
        rh.CompatiblePairs("21", bounded=True),
        rh.SetValuedTableaux([1], 2),
    ):
        with pytest.raises(rh.InvalidInputError, match="'insertion' is for"):
            members.sample(1, method="insertion")
    with pytest.raises(rh.InvalidInputError, match="method must be"):
        rh.ReducedWords("21").sample(1, method="fastest")
    with pytest.raises(rh.InvalidInputError, match="empty set"):
        rh.CompatiblePairs("321", 1).sample(1, method="insertion")
