"""Listing bumpless pipe dreams, as objects and in chunks, and one large sample."""

from functools import partial

import rowhecke as rh
from harness import alike_in_turns, compare, drawn, exhaust, in_turns, sized, summarise

#: Each has over a million. The first is random.
LARGE_SETS = [5, 9, 6, 3, 7, 12, 1, 11, 8, 2, 10, 4], [1, 3, 2, 10, 9, 4, 8, 7, 6, 5]


def listing():
    from schubmult import BPD, Permutation

    def matrices(members):
        return sorted(rh.BumplessPipeDream(b).matrix for b in members)

    def ours(w):
        return list(rh.BumplessPipeDreams(w, reduced=True, threads=1))

    def theirs(w):
        BPD._bpd_cache.clear()
        return BPD.all_bpds(Permutation(w), 7)

    ratios = []
    for w in drawn(7, sized(12, 2)):
        works = partial(ours, w), partial(theirs, w)
        mine, peer = alike_in_turns(*works, read=matrices, rounds=3, seconds=0.05)
        ratios.append(peer / mine)
    summarise("listing the reduced ones in S_7, against schubmult", ratios)


def chunks(w):
    count = rh.BumplessPipeDreams(w).count()
    for size in (10_000, count):

        def listed(size=size):
            return rh.BumplessPipeDreams(w, threads=1).chunks(size)

        made = list(listed())
        ours, copying = in_turns(
            lambda: exhaust(listed()), lambda made=made: exhaust(chunk.copy() for chunk in made)
        )
        compare(f"{count:,} matrices in chunks of {size:,}", ours, "copying them", copying)


def sample():
    def one(kind):
        w = rh.Permutation.layered(sized([4, 10, 22], [1, 3]))
        return kind(w, reduced=True, threads=1).sample(1, seed=0)

    ours, plain = in_turns(partial(one, rh.BumplessPipeDreams), partial(one, rh.PipeDreams))
    compare("one reduced sample for blocks of 4, 10 and 22", ours, "a pipe dream", plain)


def run():
    for w in sized(LARGE_SETS, [[1, 4, 3, 2]]):
        chunks(w)
    sample()
    listing()
