"""Counts for all of a group, orders, patterns, keys and atoms, and the test for vanishing.

Set OPENBLAS_NUM_THREADS=1, so that NumPy has one thread too.
"""

import random
from functools import partial
from itertools import permutations
from math import comb

import numpy as np

import rowhecke as rh
from harness import (
    alike_in_turns,
    as_terms,
    compare,
    drawn,
    import_sage,
    in_turns,
    report_process,
    sized,
    summarise,
)

#: Orders and patterns are timed in this symmetric group.
DEGREE = sized(8, 4)
#: Makes S_11 as an array of 440 MB, without much more memory than that.
ALL_OF_S11 = f"""
import numpy as np
rows = np.ones((1, 1), np.int8)
for n in range(2, {sized(11, 5)} + 1):
    rest, rows = rows, np.empty((n, len(rows), n), np.int8)
    for first in range(1, n + 1):
        rows[first - 1, :, 0] = first
        rows[first - 1, :, 1:] = rest + (rest >= first)
    rows = rows.reshape(-1, n)
started = time.perf_counter()
"""


def counts():
    n = sized(9, 5)
    every = list(permutations(range(1, n + 1)))
    forms = {"a list": every, "an array": np.array(every), "Permutations(9)": rh.Permutations(n)}

    def at_once(given):
        return rh.batch.pipe_dream_counts(given, reduced=True, threads=1)

    loop, *ours = alike_in_turns(
        lambda: [rh.PipeDreams(w, reduced=True, threads=1).count() for w in every],
        *(partial(at_once, given) for given in forms.values()),
        read=list,
        rounds=3,
    )
    for name, seconds in zip(forms, ours, strict=True):
        compare(f"reduced pipe dreams of S_9, from {name}", seconds, "a loop", loop)
    call = "print(rh.batch.pipe_dream_counts(rows, reduced=True, threads=1).max())"
    report_process("the same for S_11, with its array", ALL_OF_S11 + call)


def orders_and_patterns():
    from sage.combinat.permutation import Permutation

    lines = list(permutations(range(1, DEGREE + 1)))
    ours, theirs = list(rh.Permutations(DEGREE)), [Permutation(list(line)) for line in lines]
    tops = drawn(DEGREE, 3)
    for name, work, sage_work in [
        (
            "bruhat_le over S_8",
            lambda: [u.bruhat_le(w) for w in map(rh.Permutation, tops) for u in ours],
            lambda: [u.bruhat_lequal(w) for w in map(Permutation, tops) for u in theirs],
        ),
        (
            "avoids over every hundredth of S_8",
            lambda: [w.avoids(p) for p in ([2, 1, 4, 3], [1, 3, 2]) for w in ours[::100]],
            lambda: [w.avoids(p) for p in ([2, 1, 4, 3], [1, 3, 2]) for w in theirs[::100]],
        ),
    ]:
        mine, peer = alike_in_turns(work, sage_work, rounds=3)
        compare(name, mine, "Sage", peer)


def intervals():
    from sage.combinat.permutation import Permutations

    group = Permutations(DEGREE)
    ratios = []
    for line in drawn(DEGREE, 3):
        w = rh.Permutation(line).padded(DEGREE)
        u = rh.hecke_product(w.reduced_word()[::3]).padded(DEGREE)
        ends = group(list(u)), group(line)

        def by_sage(ends=ends):
            for method in (ends[0].bruhat_le, ends[0].bruhat_lower_covers):
                getattr(method, "clear_cache", lambda: None)()
            return group.bruhat_interval(*ends)

        mine, peer = alike_in_turns(
            partial(rh.bruhat_interval, u, w, threads=1),
            by_sage,
            read=lambda members: sorted(map(tuple, members)),
            rounds=1,
        )
        ratios.append(peer / mine)
    summarise("bruhat_interval in S_8, against Sage", ratios)


def keys_and_atoms():
    from sage.combinat.key_polynomial import AtomPolynomialBasis, KeyPolynomialBasis
    from sage.rings.integer_ring import ZZ

    for name, basis in (("key", KeyPolynomialBasis(ZZ, 6)), ("atom", AtomPolynomialBasis(ZZ, 6))):
        ratios = []
        for w in drawn(7, sized(12, 2)):
            f = rh.schubert_polynomial(w)
            in_sage = basis.polynomial_ring()({(*key, *[0] * 6)[:6]: c for key, c in f.items()})
            mine, peer = alike_in_turns(
                lambda f=f, name=name: dict(f.to_basis(name, threads=1).items()),
                lambda g=in_sage, basis=basis: basis.from_polynomial(g).monomial_coefficients(),
                read=as_terms,
                rounds=1,
                seconds=0.05,
            )
            ratios.append(peer / mine)
        summarise(f"Schubert polynomials of S_7 in the basis {name}, against Sage", ratios)


def triple_below(w, rng):
    """Two random permutations below w, of half its length each."""

    def lowered(length):
        u = w
        for _ in range(w.length() - length):
            u = rng.choice(u.lower_covers())
        return u

    return lowered(w.length() // 2), lowered(w.length() - w.length() // 2), w


def vanishing():
    rng = random.Random(0)
    n, length = sized((30, 290), (6, 10))
    matrix = np.random.default_rng(0).random((comb(n, 2), comb(n, 2)))
    # With these lengths, no factor takes more than a third of the matrix away.
    triples = [triple_below(w, rng) for w in rh.Permutations(n, length=length).sample(3, seed=0)]
    # The sum of two codes is that of a term. Halving a code keeps the factors in the group.
    for w in rh.Permutations(n, length=length).sample(3, seed=1):
        halves = [entry // 2 for entry in w.code()], [(entry + 1) // 2 for entry in w.code()]
        triples.append((*map(rh.Permutation.from_code, halves), w))
    for triple in triples:
        test = partial(rh.schubert_coefficient_vanishes, *triple, threads=1)
        mine, rank = in_turns(test, partial(np.linalg.matrix_rank, matrix), rounds=3, seconds=0.05)
        compare(f"the test for vanishing in S_30, which says {test()}", mine, "matrix_rank", rank)


def run():
    counts()
    vanishing()
    import_sage()
    orders_and_patterns()
    keys_and_atoms()
    intervals()
