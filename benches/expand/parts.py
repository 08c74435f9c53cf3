"""Coefficients, bounded expansions, counts, samples and products, on one thread unless said."""

import random
from functools import partial
from itertools import islice
from statistics import geometric_mean

import rowhecke as rh
from harness import (
    LARGE,
    REACH,
    alike_in_turns,
    as_terms,
    best,
    compare,
    drawn,
    duration,
    in_turns,
    once_or_at_most,
    report_process,
    sized,
)


def coefficients():
    calls = [
        f"rh.IncreasingTableaux({case['w']}, shape={case['shape']}).count(threads=1)"
        for case in REACH["coefficients"]
    ]
    report_process("six coefficients in S30", "\n".join(calls))
    count = partial(_count, LARGE["s20-c"]["w"])
    two, one = alike_in_turns(partial(count, 2), partial(count, 1), rounds=3)
    compare("count of s20-c on two threads", two, "one thread", one)


def _count(w, threads):
    return rh.IncreasingTableaux(w).count(threads=threads)


def low_degrees():
    ratios = []
    for w in drawn(22, 6):
        whole = partial(rh.stable_grothendieck, w, threads=1, memory_limit=4 * 10**9)
        part = best(partial(whole, max_degree=rh.Permutation(w).length() + 1), seconds=0.2, least=1)
        ratios.append(
            compare(
                "G_w to degree l(w) + 1 in S22",
                part,
                "the whole, stopped at 10 s",
                once_or_at_most(whole, 10),
            )
        )
    print(f"G_w to degree l(w) + 1, geometric mean: at least {geometric_mean(ratios):.1f}")


def lascoux():
    for case in REACH["lascoux"]:
        report_process(
            f"grothendieck_to_lascoux, {case['terms']:,} terms",
            f"assert len(rh.grothendieck_to_lascoux({case['w']}, threads=1)) == {case['terms']}",
        )
    rng = random.Random(0)
    for function, inputs in [
        (rh.lascoux_polynomial, [rng.choices(range(6), k=sized(8, 3)) for _ in range(20)]),
        (rh.grothendieck_polynomial, drawn(11, 20)),
    ]:
        terms = sum(len(function(x)) for x in inputs)
        seconds = best(
            lambda function=function, inputs=inputs: [function(x, threads=1) for x in inputs]
        )
        print(f"{function.__name__}: {duration(seconds / terms)} a term")


def bounded_pairs():
    from schubmult import Permutation
    from schubmult.mult.transition import pipe_dream_count

    def mine(w):
        return rh.PipeDreams(w, reduced=True).count(threads=1)

    ratios = []
    for w in [w for n in range(14, 19) for w in drawn(n, 6)]:
        theirs = partial(pipe_dream_count, Permutation(w))
        assert mine(w) == theirs()
        ours, peer = in_turns(partial(mine, w), theirs, rounds=3, seconds=0.02)
        ratios.append(peer / ours)
    print(
        f"bounded pairs in S14 to S18 against schubmult: "
        f"geometric mean {geometric_mean(ratios):.1f}, least {min(ratios):.1f}"
    )
    for name, w in [
        ("layered, S40", [1, 4, 3, 2, *range(12, 4, -1), *range(40, 12, -1)]),
        ("S17", [1, 3, 2, 7, 6, 5, 17, 4, *range(16, 7, -1)]),
    ]:
        seconds = best(partial(mine, sized(w, [1, 4, 3, 2])), least=1)
        print(f"bounded pairs, {name}: {duration(seconds)}")


def samples():
    for members in (
        f"CompatiblePairs({drawn(14, 1)[0]}, 14)",
        sized("HeckeWords(range(12, 0, -1), 80)", "HeckeWords('321', 6)"),
        sized("SetValuedTableaux([15, 12, 9, 6, 3], 30)", "SetValuedTableaux([2, 1], 3)"),
    ):
        report_process(f"100 samples of {members}", f"rh.{members}.sample(100, threads=1)")


def schur_products():
    import lrcalc
    import symfn

    def mine(lam, mu):
        return dict(rh.grothendieck_product(lam, mu, beta=0, threads=1).items())

    def afresh(lam, mu):
        symfn.clear_caches()
        return symfn.schur_multiply([(lam, 1)], [(mu, 1)])

    rng = random.Random(0)
    fixed = [[*range(k, 0, -1)] for k in range(3, 8)] + [[100, 50], [2] * 50 + [1] * 50, [6] * 6]
    shapes = [sorted(rng.choices(range(1, 11), k=sized(5, 2)), reverse=True) for _ in range(12)]
    for name, pairs in [
        ("fixed", zip(fixed, fixed, strict=True)),
        ("drawn", zip(shapes[::2], shapes[1::2], strict=True)),
    ]:
        ratios = []
        for lam, mu in islice(pairs, sized(None, 1)):
            ours, *peers = alike_in_turns(
                *(partial(f, lam, mu) for f in (mine, lrcalc.mult, afresh)),
                read=as_terms,
                rounds=1 if sum(lam) > 25 else 5,
            )
            ratios.append(
                compare(f"s{lam[:7]} s{mu[:7]}", ours, "the better of lrcalc and symfn", min(peers))
            )
        print(f"Schur products, {name}, geometric mean: {geometric_mean(ratios):.2f}")


def calculating():
    w = sized([3, 1, 6, 8, 2, 5, 9, 4, 7], [3, 1, 5, 2, 4])
    e = rh.stable_grothendieck(drawn(9, 1)[0]) + rh.stable_grothendieck(w)
    assert e * e == sum(e[a] * e[b] * rh.grothendieck_product(a, b) for a in e for b in e)
    together, apart = in_turns(
        partial(e.multiply, e, threads=1),
        lambda: [rh.grothendieck_product(lam, mu, threads=1) for lam in e for mu in e],
        rounds=1,
    )
    compare(f"the square of a sum of {len(e)} terms", together, "its products one by one", apart)
    compute = partial(rh.stable_grothendieck, LARGE["s20-a"]["w"], threads=1)
    arrays, computing = in_turns(compute().arrays, compute)
    compare("arrays of G_w for s20-a", arrays, "computing it", computing)
    ranks = [[4, 3, 2, 1, 0], [6, 4, 2, 1], [6, 4, 2], [5, 3], [4]]
    z = [17, 18, 19, 22, 11, 12, 13, 14, 23, 5, 6, 7, 8, 20, 24, 1, 2, 3, 9, 15, 25, 4, 10, 16, 21]
    ranks, z = sized((ranks, z), ([[2, 1], [2]], [1, 3, 2]))
    quiver, whole = in_turns(
        partial(rh.quiver_coefficients, ranks, threads=1),
        partial(rh.stable_grothendieck, z, threads=1),
    )
    compare("a quiver with 56,866 terms", quiver, "G_z", whole)


def run():
    calculating()
    coefficients()
    low_degrees()
    lascoux()
    bounded_pairs()
    samples()
    schur_products()
