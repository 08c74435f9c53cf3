"""A whole symmetric group, and the cost of the shards of larger ones."""

import random
from collections import Counter
from itertools import islice, permutations

import rowhecke as rh
from harness import compare, duration, in_turns, once
from rowhecke import _core

SAMPLED_SHARDS = 30


def run():
    import symfn

    def loop():
        return Counter(
            sum(c for _, c in symfn.schubert_to_stanley_schur(w))
            # The census visits about one permutation in four.
            for w in islice(permutations(range(1, 10)), 0, None, 4)
        )

    one, two = in_turns(lambda: rh.census(9, threads=1), lambda: rh.census(9, threads=2), rounds=10)
    compare("census(9), one thread", one, "symfn on a quarter of S9", once(loop))
    own = once(lambda: rh.census(9, callable))
    print(f"census(9) of a function that does nothing: {duration(own / 362_880)} a permutation")
    compare("census(9), two threads", two, "one", one)

    one, two = in_turns(lambda: rh.census(10, threads=1), lambda: rh.census(10, threads=2))
    compare("census(10), two threads", two, "one", one)

    options = _core.Options(1, False, None)
    for n in (14,):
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
