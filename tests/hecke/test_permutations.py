"""Orders, patterns, diagrams and constructors of permutations, and the set of them."""

import math
import pickle
import random
from collections import Counter
from itertools import permutations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rowhecke as rh
from rowhecke import Permutation, oracle
from support import group, random_permutation, thinned
from uniformity import check_uniform


def arrangements(most):
    return st.integers(0, most).flatmap(lambda n: st.permutations(range(1, n + 1)))


def lines(members):
    return [w.one_line for w in members]


def test_orders_against_the_oracle():
    for u, w in product(map(Permutation, group(4)), repeat=2):
        assert u.bruhat_le(w) == oracle.bruhat_le(u, w)
        assert u.weak_le(w) == oracle.weak_le(u, w)
        assert u.weak_le(w, side="left") == oracle.weak_le(u, w, side="left")
    for u, w in thinned(list(product(group(4), repeat=2)), 5):
        assert lines(rh.bruhat_interval(u, w)) == oracle.bruhat_interval(u, w)
    for w in map(Permutation, group(4)):
        assert lines(w.lower_covers()) == oracle.lower_covers(w)
        assert lines(w.upper_covers(4)) == oracle.upper_covers(w, 4)
    assert lines(Permutation("132").upper_covers(5)) == oracle.upper_covers("132", 5)


def test_published_counts_of_comparable_pairs():
    """Hammett and Pittel, *How often are two permutations comparable?*"""
    for n, weak, strong in [(3, 17, 19), (4, 151, 213), (5, 1899, 3781)]:
        every = list(rh.Permutations(n))
        assert sum(u.weak_le(w) for u, w in product(every, every)) == weak
        assert sum(u.bruhat_le(w) for u, w in product(every, every)) == strong
        assert sum(len(rh.bruhat_interval([], w)) for w in every) == strong


def test_intervals_and_covers_of_larger_permutations():
    for seed in range(3):
        w = Permutation(random_permutation(7, seed))
        u = rh.hecke_product(w.reduced_word()[::3])
        between = [v for v in rh.Permutations(7) if u.bruhat_le(v) and v.bruhat_le(w)]
        assert rh.bruhat_interval(u, w) == between
        # Verma: an interval has as many members of each parity.
        assert sum((-1) ** v.length() for v in between) == 0
        assert [v.shifted(12) for v in between] == rh.bruhat_interval(u.shifted(12), w.shifted(12))
        w = Permutation(random_permutation(40, seed))
        assert all(w in v.lower_covers() for v in w.upper_covers(41))
        assert all(w in v.upper_covers(40) for v in w.lower_covers())
    far = Permutation("321").shifted(10**5)
    assert len(rh.bruhat_interval([], far)) == 6
    with pytest.raises(rh.LimitError):
        rh.bruhat_interval([], Permutation.longest(14), memory_limit=10**7)


@given(arrangements(8), st.lists(arrangements(5), max_size=2))
def test_patterns_against_the_oracle(line, patterns):
    expected = oracle.avoids(line, *patterns)
    assert Permutation(line).avoids(*patterns, n=len(line)) == expected
    padded = [Permutation(pattern).padded(len(pattern)) for pattern in patterns]
    assert Permutation(line).padded(len(line)).avoids(*padded) == expected


def test_every_short_pattern():
    for pattern in (*permutations((1, 2, 3)), *permutations((1, 2, 3, 4))):
        for w in thinned(list(rh.Permutations(6)), 7):
            assert w.avoids(pattern) == oracle.avoids(w.one_line, pattern)


@pytest.mark.parametrize(
    ("patterns", "count"),
    [
        *((["".join(p)], 429) for p in permutations("123")),
        # OEIS A005802, A022558, A061552, A006318 and A032351, at n = 7.
        (["2143"], 2761),
        (["1234"], 2761),
        (["1342"], 2740),
        (["1324"], 2762),
        (["2413", "3142"], 1806),
        (["3412", "4231"], 1552),
    ],
)
def test_published_counts_of_avoiders(patterns, count):
    assert sum(w.avoids(*patterns) for w in rh.Permutations(7)) == count


def test_a_pattern_is_not_its_inverse_and_keeps_its_fixed_points():
    w = Permutation("3124")
    assert not w.avoids("312")
    assert w.avoids("231")
    assert w.avoids("213", n=3)
    assert not w.avoids("213", n=10**7)
    for call, message in [
        (lambda: w.avoids("312", "213"), "pattern 2 ends in a fixed point"),
        (lambda: w.avoids(Permutation("312")), "pattern 1: .*padded"),
        (lambda: w.avoids("21", n=2), "moves 3"),
        (lambda: w.avoids([1, 3]), "pattern 1: not a permutation"),
        (lambda: w.avoids("(1 3 2)"), "cycle"),
        (lambda: w.avoids([1, 0]), "counts from 0"),
        (lambda: w.upper_covers(2), "moves 3"),
        (lambda: w.weak_le(w, side="up"), "side must be"),
    ]:
        with pytest.raises(rh.InvalidInputError, match=message):
            call()


def test_padding_that_adds_nothing_is_kept():
    for w in (Permutation("312").padded(3), Permutation([]).padded(0)):
        for same in (w, pickle.loads(pickle.dumps(w)), rh.from_json(w.to_json()), w**1, w * []):
            assert not Permutation("312").avoids(same)
    w = Permutation("21").padded(3)
    assert lines([w.shifted(1), w**2, *w.lower_covers()]) == [(1, 3, 2, 4), (1, 2, 3), (1, 2, 3)]
    assert lines(rh.bruhat_interval([], w)) == [(1, 2, 3), (2, 1, 3)]


def test_long_patterns():
    rng = random.Random(0)
    line = random_permutation(300, 0)
    for size in (5, 297):
        values = [line[place] for place in sorted(rng.sample(range(300), size))]
        assert not Permutation(line).avoids(np.argsort(np.argsort(values)) + 1, n=300)
    assert Permutation.layered([1000] * 5).avoids("123456", n=5000)
    with pytest.raises(TypeError, match=r"avoids\(\*patterns\)"):
        Permutation("21").avoids(["312", "231"])
    assert Permutation.layered([3] * 1000).avoids("4321", "231")


@given(arrangements(8))
def test_diagrams_against_the_oracle(line):
    w = Permutation(line)
    assert list(w.inversions()) == oracle.inversions(line)
    assert list(w.diagram()) == oracle.diagram(line)
    assert list(w.essential_set()) == oracle.essential_set(line)
    assert w.rajchgot_code() == oracle.rajchgot_code(line)


def test_classes_and_degrees():
    for w in rh.Permutations(6):
        assert w.is_vexillary() == w.avoids("2143")
        assert w.is_dominant() == w.avoids("132")
        assert w.is_grassmannian() == w.avoids("321", "2143", "3142")
        f = rh.grothendieck_polynomial(w)
        top = f.homogeneous(f.degree())
        assert w.rajchgot_code() == max(top, key=lambda key: (len(key), key[::-1]))
        assert f.homogeneous(w.length()) == rh.schubert_polynomial(w)


@given(arrangements(9), st.integers(-12, 12))
def test_powers(line, k):
    w = Permutation(line)
    expected = math.prod([w if k > 0 else w.inverse()] * abs(k), start=Permutation([]))
    assert w**k == w ** (k + math.factorial(400)) == expected


def test_constructors():
    assert Permutation.longest(0) == Permutation.longest(1) == Permutation.layered([])
    assert (
        Permutation.layered([1, 3, 1]) == Permutation.longest(3).shifted(1) == Permutation("1432")
    )
    for call in (
        lambda: Permutation.longest(10**8),
        lambda: Permutation.layered([2**31 - 1] * 3),
        lambda: Permutation("21").shifted(2**31 - 1),
        lambda: Permutation.longest(10**5).inversions(),
    ):
        with pytest.raises(rh.LimitError):
            call()


@pytest.mark.parametrize("n", range(6))
def test_the_set_against_the_oracle(n):
    for length in (None, *range(math.comb(n, 2) + 2)):
        members, expected = rh.Permutations(n, length=length), oracle.Permutations(n, length=length)
        assert lines(members) == lines(members[:]) == expected
        assert list(map(members.index, expected)) == list(range(len(members)))
        assert [w for w in permutations(range(1, n + 1)) if w in members] == expected
    assert Permutation.longest(n + 2) not in rh.Permutations(n)


def test_large_sets_of_permutations():
    assert rh.Permutations(500).count() == math.factorial(500)
    assert sum(rh.Permutations(25, length=k).count() for k in range(301)) == math.factorial(25)
    for n, length in [(40, 390), (40, 770), (300, 5), (60, None)]:
        members = rh.Permutations(n, length=length)
        assert members.index(members[members.count() // 3]) == members.count() // 3
        assert all(w in members and len(w.one_line) == n for w in members.sample(3, seed=0))
    assert repr(rh.Permutations(3, length=0)) == "Permutations(3, length=0)"
    for few in (rh.Permutations(4), rh.Permutations(5, length=4)):
        check_uniform(few, lambda k, few=few: few.sample(k, seed=0))


def test_factors():
    for pair in rh.CompatiblePairs("2413", 3):
        assert list(pair.factors()) == oracle.factors(*pair)
        assert list(pair.factors(5)) == oracle.factors(*pair, 5)
        assert rh.CompatiblePair.from_factors(pair.factors(5)) == pair
    with pytest.raises(rh.InvalidInputError, match="factor 2 must increase, but has 2 before 2"):
        rh.CompatiblePair.from_factors([[1], [2, 2]])
    with pytest.raises(rh.InvalidInputError, match="k is 1, but the pair has the label 2"):
        rh.CompatiblePair([1], [2]).factors(1)


@pytest.mark.parametrize("reduced", [False, True])
def test_many_counts_of_pipe_dreams(reduced):
    def one_by_one(every):
        return [rh.PipeDreams(w, reduced=reduced).count() for w in every]

    counts = rh.batch.pipe_dream_counts(group(4), reduced=reduced)
    assert counts.tolist() == [len(oracle.PipeDreams(w, reduced=reduced)) for w in group(4)]
    mixed = [*group(7), *(random_permutation(n, n) for n in (8, 11, 12, 13)), [], [2, 1]]
    random.Random(0).shuffle(mixed)
    for threads in (1, 2):
        counts = rh.batch.pipe_dream_counts(mixed, reduced=reduced, threads=threads)
        assert (counts.dtype, counts.tolist()) == (np.int64, one_by_one(mixed))
    some = [random_permutation(10, seed) for seed in range(40)]
    assert rh.batch.pipe_dream_counts(np.array(some), reduced=reduced).tolist() == one_by_one(some)
    large = ["132", Permutation.longest(12).shifted(12)]
    counts = rh.batch.pipe_dream_counts(large, reduced=reduced)
    assert (counts.dtype, counts.tolist()) == (object, one_by_one(large))
    assert rh.batch.pipe_dream_counts([]).shape == (0,)
    for n in (0, 1, 5):
        whole = rh.Permutations(n)
        assert rh.batch.pipe_dream_counts(whole, reduced=reduced).tolist() == one_by_one(whole)
    with pytest.raises(rh.LimitError, match="whole group"):
        rh.batch.pipe_dream_counts(rh.Permutations(30))


def test_every_set_of_crosses_is_a_pipe_dream_of_one_permutation():
    assert rh.batch.pipe_dream_counts(rh.Permutations(8)).sum() == 2**28
    with pytest.raises(rh.InvalidInputError, match=r"permutations\[1\]"):
        rh.batch.pipe_dream_counts([[1], [2, 2]])


def test_vanishing_in_small_groups():
    for u, v in product(group(4), repeat=2):
        terms = rh.schubert_product(u, v)
        length = Permutation(u).length() + Permutation(v).length()
        for w in [*rh.Permutations(5, length=length), (4, 3, 2, 1)]:
            assert rh.schubert_coefficient_vanishes(u, v, w, seed=0) == (w not in terms)
    for triple in product(group(3), repeat=3):
        expected = oracle.schubert_coefficient_vanishes(*triple)
        assert rh.schubert_coefficient_vanishes(*triple) == expected


def test_vanishing_where_bruhat_order_does_not_show_it():
    answers = Counter()
    for seed in range(12):
        u, v = rh.Permutations(8, length=7).sample(2, seed=seed)
        terms = rh.schubert_product(u, v, n=8)
        for w in rh.Permutations(8, length=14).sample(200, seed=seed):
            if u.bruhat_le(w) and v.bruhat_le(w):
                answers[w in terms] += 1
                assert rh.schubert_coefficient_vanishes(u, v, w, seed=seed) == (w not in terms)
    assert min(answers[True], answers[False]) > 10


def test_vanishing_in_large_groups():
    """For Grassmannian permutations, the rule for shapes has the answer."""
    shapes = [9, 7, 7, 4, 2, 1], [6, 5, 3, 2, 1, 1]
    terms = rh.grothendieck_product(*shapes, beta=0, max_rows=6)
    u, v = map(Permutation.grassmannian, shapes)
    for nu in [*list(terms)[::60], (16, 11, 9, 6, 4, 2), (9, 9, 9, 9, 6, 6), (13, 13, 13, 5, 2, 2)]:
        triple = [x.shifted(1000) for x in (u, v, Permutation.grassmannian(nu))]
        assert rh.schubert_coefficient_vanishes(*triple) == (nu not in terms)
