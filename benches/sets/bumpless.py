"""Listing bumpless pipe dreams, as objects and in chunks; a large sample; and the bijection."""

import random
from functools import partial

import rowhecke as rh
from harness import alike_in_turns, compare, drawn, exhaust, in_turns, once, sized, summarise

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


def bijection(n, count):
    """Each cell of the staircase has a cross with the probability 1/2. schubmult remembers its
    results, so each side takes each input only once."""
    from schubmult import WCGraph

    def crosses(rows):
        return [(i, letter - i + 1) for i, row in enumerate(rows, 1) for letter in row]

    def random_rows(rng):
        return [
            tuple(a for a in range(n - 1, i - 1, -1) if rng.random() < 0.5) for i in range(1, n)
        ]

    def timed(convert, inputs):
        results = []
        return once(lambda: results.extend(map(convert, inputs))) / count, results

    grids = [random_rows(random.Random(1000 * n + seed)) for seed in range(count)]
    dreams = [rh.PipeDream(crosses(rows)) for rows in grids]
    mine, ours = timed(rh.PipeDream.bumpless, dreams)
    peer, theirs = timed(lambda graph: graph.to_mbpd(n), list(map(WCGraph, grids)))
    assert list(map(rh.BumplessPipeDream, theirs)) == ours
    compare(f"a pipe dream of S_{n} to a marked one", mine, "schubmult", peer)

    mine, ours = timed(rh.BumplessPipeDream.pipe_dream, ours)
    peer, theirs = timed(WCGraph.from_mbpd, theirs)
    assert [rh.PipeDream(crosses(graph)) for graph in theirs] == ours == dreams
    compare("and back", mine, "schubmult", peer)


def run():
    for w in sized(LARGE_SETS, [[1, 4, 3, 2]]):
        chunks(w)
    sample()
    listing()
    for n, count in sized([(10, 200), (20, 40)], [(5, 2)]):
        bijection(n, count)
