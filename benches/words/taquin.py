"""The tableaux of a Lascoux product, rectification, and K-Knuth classes, on one thread."""

import random
import statistics
from functools import partial
from itertools import permutations

import rowhecke as rh
from harness import alike_in_turns, compare, drawn, duration, in_turns, once, report_process, sized

FACTORS = sized(([2, 0, 4, 1, 3, 5, 0, 2], "35186274"), ([1, 0, 2], "1432"))


def lascoux():
    def count_and_sample():
        tableaux = rh.LascouxProductTableaux(*FACTORS, threads=1)
        return tableaux.count(), tableaux.sample(100, seed=0)

    ours, theirs = in_turns(count_and_sample, partial(rh.lascoux_times_stable, *FACTORS, threads=1))
    compare("the count of LascouxProductTableaux and 100 samples", ours, "the expansion", theirs)
    report_process("the same", f"rh.LascouxProductTableaux(*{FACTORS}, threads=1).sample(100)")


def skew_tableaux(count):
    """With 30 entries up to 14, in random skew shapes."""
    rng = random.Random(0)
    found = []
    while len(found) < count:
        outer = sorted(rng.choices(range(3, 11), k=7), reverse=True)
        inner = sorted((rng.randint(0, part // 2 + 1) for part in outer), reverse=True)
        if sum(outer) - sum(inner) == 30 and (
            every := rh.IncreasingFillings(outer, 14, inner=inner)
        ):
            found += every.sample(1, seed=len(found))
    return [T.rows for T in found if isinstance(T, rh.SkewIncreasingTableau)]


def by_schubmult(rows):
    from schubmult.combinatorics.increasing_tableau import IncreasingTableau

    inner = [row.count(None) for row in rows]
    T = IncreasingTableau([[x or 0 for x in row] for row in rows])
    for row in reversed(range(len(rows))):
        for column in reversed(range(inner[row])):
            T = T.down_jdt_slide((row, column))
    cells = ([T[i, j] for j in range(T.cols)] for i in range(T.rows))
    return tuple(filter(None, (tuple(int(x) for x in row if x) for row in cells)))


def rectification():
    inputs = skew_tableaux(sized(20, 2))
    ours, oracle, peer = alike_in_turns(
        lambda: [rh.SkewIncreasingTableau(rows).rectify().rows for rows in inputs],
        lambda: list(map(rh.oracle.rectify, inputs)),
        lambda: list(map(by_schubmult, inputs)),
        rounds=3,
    )
    for name, theirs in (("the oracle", oracle), ("schubmult", peer)):
        compare("rectifying 30 cells", ours / len(inputs), name, theirs / len(inputs))


def classes():
    report_process("KKnuthClasses(8)", f"rh.KKnuthClasses({sized(8, 4)}, threads=1)")
    times = {False: [], True: []}
    for w in sized(drawn(10, 200), permutations(range(1, 7))):
        P, Q = rh.IncreasingTableaux(w).sample(2, seed=0)
        if P != Q and len(set(P.row_word())) == len(w) - 1:
            decide = partial(rh.k_knuth_equivalent, P, Q, threads=1)
            times[decide()].append(once(decide))
    for name, own in [("all", times[False] + times[True]), ("the equivalent ones", times[True])]:
        print(
            f"pairs of different tableaux of one permutation on 9 letters, {name}: {len(own)}, "
            f"median {duration(statistics.median(own))}, longest {duration(max(own))}"
        )


def run():
    lascoux()
    classes()
    rectification()
