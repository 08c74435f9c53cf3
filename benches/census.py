"""A whole symmetric group, and the cost of the shards of larger ones."""

import random
from collections import Counter
from itertools import permutations

import rowhecke as rh
from harness import compare, in_turns, once
from rowhecke import _core

SAMPLED_SHARDS = 30


def run():
    import symfn

    def loop():
        return Counter(
            sum(c for _, c in symfn.schubert_to_stanley_schur(w))
            for w in permutations(range(1, 10))
        )

    one, two = in_turns(lambda: rh.census(9, threads=1), lambda: rh.census(9, threads=2), rounds=10)
    compare("census(9), one thread", one, "loop over symfn", once(loop))
    compare("census(9), two threads", two, "one", one)

    one, two = in_turns(lambda: rh.census(10, threads=1), lambda: rh.census(10, threads=2))
    compare("census(10), two threads", two, "one", one)

    options = _core.Options(1, False, None)
    for n in (13, 14):
        count = _core.census_shard_count(n, "edelman-greene")
        sample = random.Random(0).sample(range(count), SAMPLED_SHARDS)
        mean = (
            once(
                lambda n=n, sample=sample: [
                    _core.census_shard(n, "edelman-greene", k, options) for k in sample
                ]
            )
            / SAMPLED_SHARDS
        )
        print(
            f"census({n}): {count:,} shards of {mean:.2f} s; {count * mean / 3600:.1f} core-hours"
        )
