"""The published tables at n = 10, and independent checks of the values beyond them."""

import gzip
import os
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import combinations
from math import comb

import pytest

import rowhecke as rh
from rowhecke import _core
from support import LARGE, TESTS, sequence, transition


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
    [
        (11, "hecke", 85),
        (12, "edelman-greene", 700),
        (12, "edelman-greene", 900),
        (12, "multiplicity", 900),
        (12, "multiplicity", 500),
        (12, "hecke", 930),
        (13, "edelman-greene", 7000),
        (13, "edelman-greene", 11_000),
    ],
)
def test_sample_shards_by_transition(n, statistic, number):
    arguments = (n, statistic, number, _core.Options(1, False, None))
    assert _core.census_shard(*arguments) == _core.census_shard(*arguments, by_transition=True)


def increasing_tableaux(n):
    rows = [row for size in range(1, n) for row in combinations(range(1, n), size)]

    @cache
    def below(top):
        fitting = (row for row in rows if len(row) <= len(top) and all(map(int.__gt__, row, top)))
        return 1 + sum(map(below, fitting))

    return 1 + sum(map(below, rows))


def vexillary_permutations(n):
    """Gessel's formula."""
    terms = (comb(2 * k, k) * comb(n + 1, k + 1) * comb(n + 2, k + 1) for k in range(n + 1))
    return sum(terms) // ((n + 1) ** 2 * (n + 2))


def test_the_hecke_total_counts_all_increasing_tableaux():
    assert rh.census(11, "hecke").total == increasing_tableaux(11)


def test_the_recorded_censuses():
    """Each line is the output of `rowhecke census N --statistic NAME --format json`."""
    lines = gzip.decompress((TESTS / "data/censuses.jsonl.gz").read_bytes()).splitlines()
    hecke, multiplicity, edelman_greene = map(rh.from_json, lines)
    assert hecke.total == increasing_tableaux(12)
    assert hecke.histogram[1] == vexillary_permutations(12)
    assert edelman_greene.histogram[1] == vexillary_permutations(13)
    assert sum(transition(hecke.witness, 1).values()) == hecke.maximum
    assert max(transition(multiplicity.witness, 0).values()) == multiplicity.maximum
    assert sum(transition(edelman_greene.witness, 0).values()) == edelman_greene.maximum


def test_the_largest_known_totals():
    for name in ("s20-b", "s20-c"):
        case = LARGE[name]
        stanley = rh.stanley(case["w"])
        assert {"terms": len(stanley), "tableaux": sum(stanley.values())} == case["stanley"]
        assert rh.DecreasingTableaux(case["w"]).count() == case["grothendieck"]["tableaux"]


def test_s12_has_as_many_vexillary_permutations_as_gessels_formula_says():
    assert rh.census(12).histogram[1] == vexillary_permutations(12)


def test_the_two_row_rules_on_all_words_of_ten_letters_up_to_six():
    def shapes_by_both(words):
        return tuple(rh.batch.rsk(words, kind="IR", rule=r).shapes for r in (None, "hecke-row"))

    pairs = rh.census(rh.Words(6, 10), shapes_by_both, chunked=True).histogram
    assert sum(count for (new, old), count in pairs.items() if new != old) == 4_556_790
    for shape in {new for new, _ in pairs}:
        recordings = rh.SetValuedTableaux(shape, 10, standard=True).count()
        found = sum(count for (new, _), count in pairs.items() if new == shape)
        assert found == rh.IncreasingFillings(shape, 6).count() * recordings
