"""The published tables at n = 10, and independent checks of the values beyond them."""

import os
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import combinations
from math import comb

import pytest

import rowhecke as rh
from rowhecke import _core
from support import LARGE, sequence


def test_the_published_values_at_10():
    histogram = rh.census(10).histogram
    for k in (2, 3, 4):
        found = sum(count for value, count in histogram.items() if value <= k)
        assert found == sequence(f"at_most_{k}_edelman_greene_tableaux")[10]
    assert rh.census(10, "multiplicity").histogram[1] == sequence("multiplicity_free")[10]


@pytest.mark.parametrize("statistic", ["edelman-greene", "multiplicity"])
def test_s11_by_transition(statistic):
    options = _core.Options(1, False, None)

    def shard(number):
        return Counter(_core.census_shard(11, statistic, number, options, by_transition=True)[0])

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        histogram = sum(pool.map(shard, range(_core.census_shard_count(11, statistic))), Counter())
    assert histogram == rh.census(11, statistic).histogram


@pytest.mark.parametrize(
    ("n", "statistic", "number"),
    [(11, "hecke", 85), (12, "edelman-greene", 700), (12, "edelman-greene", 900)],
)
def test_sample_shards_by_transition(n, statistic, number):
    arguments = (n, statistic, number, _core.Options(1, False, None))
    assert _core.census_shard(*arguments) == _core.census_shard(*arguments, by_transition=True)


def test_the_hecke_total_counts_all_increasing_tableaux():
    rows = [row for size in range(1, 11) for row in combinations(range(1, 11), size)]

    @cache
    def below(top):
        fitting = (row for row in rows if len(row) <= len(top) and all(map(int.__gt__, row, top)))
        return 1 + sum(map(below, fitting))

    assert rh.census(11, "hecke").total == 1 + sum(map(below, rows))


def test_the_largest_known_totals():
    for name in ("s20-b", "s20-c"):
        case = LARGE[name]
        stanley = rh.stanley(case["w"])
        assert {"terms": len(stanley), "tableaux": sum(stanley.values())} == case["stanley"]
        assert rh.DecreasingTableaux(case["w"]).count() == case["grothendieck"]["tableaux"]


def test_s12_has_as_many_vexillary_permutations_as_gessels_formula_says():
    n = 12
    terms = (comb(2 * k, k) * comb(n + 1, k + 1) * comb(n + 2, k + 1) for k in range(n + 1))
    assert rh.census(n).histogram[1] * (n + 1) ** 2 * (n + 2) == sum(terms)
