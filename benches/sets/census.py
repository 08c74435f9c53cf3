"""A whole symmetric group, and the cost of the shards of larger ones."""

import random
from collections import Counter
from itertools import permutations

import rowhecke as rh
from harness import alike_in_turns, compare, duration, once, sized
from rowhecke import _core

SAMPLED_SHARDS = sized(30, 1)
#: The groups that are timed whole, and one whose shards are sampled.
SMALLER, LARGER, SAMPLED = sized((9, 10, 14), (5, 6, 7))


def run():
    import symfn

    def loop():
        group = permutations(range(1, SMALLER + 1))
        return Counter(sum(c for _, c in symfn.schubert_to_stanley_schur(w)) for w in group)

    def ours(n, threads):
        return lambda: dict(rh.census(n, threads=threads).histogram)

    one, theirs = alike_in_turns(ours(SMALLER, 1), lambda: dict(loop()), rounds=1)
    # The census visits about one permutation in four, which a loop could do too.
    compare("census(9), one thread", one, "a quarter of a loop over symfn", theirs / 4)
    one, two = alike_in_turns(ours(SMALLER, 1), ours(SMALLER, 2), rounds=10)
    own = once(lambda: rh.census(SMALLER, callable))
    print(f"census(9) of a function that does nothing: {duration(own / 362_880)} a permutation")
    compare("census(9), two threads", two, "one", one)

    one, two = alike_in_turns(ours(LARGER, 1), ours(LARGER, 2))
    compare("census(10), two threads", two, "one", one)

    options = _core.Options(1, False, None)
    for n in (SAMPLED,):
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
