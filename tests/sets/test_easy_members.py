"""Members that are easy to find, in sets that are large or slow to count."""

import math
import random
from functools import partial
from itertools import islice, permutations

import pytest

import rowhecke as rh
from rowhecke import oracle
from support import conjugate, random_permutation

P = rh.Permutation
SMALL = {"memory_limit": 2 * 10**7}


@pytest.mark.parametrize(
    "make",
    [lambda: rh.ReducedWords("4321"), lambda: rh.Permutations(5), lambda: rh.HeckeWords("321", 1)],
)
def test_an_index_or_slice_is_the_same_before_and_after_a_count(make):
    members = list(make())
    ends = [None, 0, 3, 16, 99, 100, 101, 200, -1, -20]
    for stop in ends:
        for start, step in [(None, None), (2, 3), (-5, 1), (50, -7), (200, 1)]:
            assert make()[start:stop:step] == members[start:stop:step]
    for index in ends[1:]:
        if -len(members) <= index < len(members):
            assert make()[index] == members[index]
        else:
            with pytest.raises(IndexError):
                make()[index]


def test_the_first_members_need_no_count():
    hard = rh.ReducedWords(random_permutation(60, 0), **SMALL)
    assert [hard[0], *hard[1:5], hard[5]] == list(islice(hard, 6))
    with pytest.raises(rh.LimitError):
        hard.count()


def test_ranks_of_long_permutations():
    n = 3000
    group = rh.Permutations(n, **SMALL)
    for rank in (5, 10**50, random.Random(0).randrange(math.factorial(n)), math.factorial(n) - 1):
        w = group[rank]
        rest = 0
        for place, entry in enumerate([*w.code(), *[0] * n][:n]):
            rest = rest * (n - place) + entry
        assert rest == group.index(w) == rank


def test_ranks_of_wide_fillings():
    """These are counted by rows, and their transposes by columns."""
    rng = random.Random(0)
    for _ in range(25):
        shape = sorted([rng.randint(8, 11), *rng.choices(range(1, 10), k=rng.randint(0, 2))])[::-1]
        inner = sorted(rng.randint(0, part // 2) for part in shape[: rng.randint(0, 3)])[::-1]
        inner = [part for part in inner if part]
        most = shape[0] + len(shape) + rng.randint(-1, 1)
        fillings = rh.IncreasingFillings(shape, most, inner=inner)
        transposes = rh.IncreasingFillings(conjugate(shape), most, inner=conjugate(inner))
        assert fillings.count() == transposes.count()
        for rank, member in islice(enumerate(fillings), 0, 20_000, 397):
            assert (fillings[rank], fillings.index(member)) == (member, rank)
        if fillings:
            assert fillings.index(fillings[-1]) == fillings.count() - 1


def test_fillings_of_long_rows():
    row = rh.IncreasingFillings([30_000], 30_000, **SMALL)
    assert [T.rows for T in row] == [(tuple(range(1, 30_001)),)]
    hook = rh.IncreasingFillings([100, 1], 200, **SMALL)
    assert hook[1].rows == (tuple(range(1, 101)), (3,))
    assert hook.index(hook[10**40]) == 10**40


@pytest.mark.parametrize("pattern", [*permutations((1, 2, 3)), (2, 1, 4, 3), (3, 4, 1, 2)])
def test_patterns_that_have_rules(pattern):
    """The search is slow on a long permutation that avoids the pattern, or nearly does."""
    rng = random.Random(0)
    line = []
    while len(line) < 150:
        # A new greatest value, in a random place where it makes no pattern.
        for place in rng.sample(range(len(line) + 1), len(line) + 1):
            longer = [*line[:place], len(line) + 1, *line[place:]]
            if P(longer).avoids(pattern, n=len(longer)):
                break
        line = longer
    assert oracle.avoids([x for x in line if x <= 20], pattern, n=20)
    for _ in range(30):
        changed = line[:]
        changed.insert(rng.randrange(150), changed.pop(rng.randrange(150)))
        assert P(changed).avoids(pattern, n=150) != has_pattern(changed, pattern)


def has_pattern(line, pattern):
    """By the middle entries of an occurrence, and the best outer entries for them."""
    n = len(line)
    if len(pattern) == 3:
        first, middle, last = pattern
        for j, value in enumerate(line):
            before = [x for x in line[:j] if (x < value) == (first < middle)]
            after = [x for x in line[j + 1 :] if (x < value) == (last < middle)]
            low, high = (before, after) if first < last else (after, before)
            if low and high and min(low) < max(high):
                return True
        return False
    line = line if pattern[0] == 2 else line[::-1]
    # The least value that starts a descent before each cut, and the greatest that ends one after.
    starts = [min((x for x in line[:j] if x > line[j]), default=n + 1) for j in range(n)]
    ends = [max((x for x in line[k + 1 :] if x < line[k]), default=0) for k in range(n)]
    return any(min(starts[:cut]) < max(ends[cut:]) for cut in range(1, n))


def test_a_long_vexillary_permutation():
    w = P.grassmannian(range(6000, 0, -1))
    assert w.avoids("2143", "321")
    assert not w.avoids("3412")


def test_short_intervals_of_long_permutations():
    rng = random.Random(0)
    for n, steps in [(7, 2), (7, 4), (8, 3)] * 4:
        w = u = P(rng.sample(range(1, n + 1), n))
        for _ in range(steps):
            u = rng.choice(u.lower_covers() or [u])
        level, members = {w}, {w}
        for _ in range(steps):
            level = {x for v in level for x in v.lower_covers() if u.bruhat_le(x)}
            members |= level
        assert rh.bruhat_interval(u, w) == sorted(members)

    line = random_permutation(5000, 0)
    w = P(line)
    descents = w.descents()[::700]
    u = w * rh.hecke_product(descents)
    cube = rh.bruhat_interval(u, w, **SMALL)
    assert (len(cube), cube[0], cube[-1]) == (2 ** len(descents), u, w)


def test_ranks_of_fillings_agree_with_the_listing_whatever_the_pieces():
    rng = random.Random(0)
    for _ in range(150):
        shape = sorted(rng.choices(range(1, 8), k=rng.randint(1, 3)), reverse=True)
        inner = sorted((rng.randint(0, part) // 2 for part in shape), reverse=True)
        make = partial(rh.IncreasingFillings, shape, shape[0] + rng.randint(1, 3), inner=inner)
        listed = list(islice(make(), 400))
        counted = make()
        counted.count()
        for rank in range(0, len(listed), 37):
            assert counted[rank] == listed[rank]


def test_a_small_index_into_long_members_lists_none_of_them():
    assert rh.IncreasingFillings([30000] * 2, 30001, memory_limit=10**8)[0].rows[1][-1] == 30001
    assert rh.IncreasingFillings([100, 1], 10**6)[100].rows[1] == (102,)
