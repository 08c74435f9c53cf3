"""Schubert and Grothendieck products, read into a dict, on one thread unless said."""

import gc
import random
import sys
from functools import cache, partial

import rowhecke as rh
from harness import (
    against_the_best,
    best,
    drawn,
    report_process,
    sized,
    summarise,
)

LARGE_PAIR = sized(("574192368", "214986537"), ("3142", "2143"))
HARD_PAIR = sized(("142739658", "215384976"), ("1423", "2143"))


def pairs(n, count):
    permutations = drawn(n, 2 * sized(count, 2))
    return list(zip(permutations[::2], permutations[1::2], strict=True))


def long_terms(n, count):
    """Triples (u, v, w) in S_n with a coefficient that is not 0, where w is nearly the longest."""
    rng = random.Random(n)
    triples = []
    for u in drawn(n, count):
        short = rh.hecke_product(rng.choices(range(1, n), k=5))
        if terms := list(rh.schubert_product(u, short, n=n)):
            pair = rh.Permutation(rng.choice(terms)), short
            triples.append((u, *([n + 1 - value for value in x.padded(n)] for x in pair)))
    return triples


def vanishing_triples(n, count):
    """Pairs in S_n, each with a random w in S_(n+4) of their length, which is rarely a term."""
    rng = random.Random(n)
    triples = []
    for u, v in pairs(n, count):
        w, size = [], len(u) + 4
        while rh.Permutation(w).length() != rh.Permutation(u).length() + rh.Permutation(v).length():
            w = rng.sample(range(1, size + 1), size)
        triples.append((u, v, w))
    return triples


def product(u, v, threads=1, **options):
    return dict(rh.schubert_product(u, v, threads=threads, **options).items())


def by_permutation(result):
    items = result.items() if hasattr(result, "items") else result
    return {rh.Permutation(list(w)).one_line: int(c) for w, c in items}


@cache
def _schubmults_caches(_modules_loaded):
    """The argument makes this look again after an import, which may bring more caches."""
    kind = type(cache(print))
    return [f for f in gc.get_objects() if type(f) is kind and "schubmult" in f.__module__]


def clear_schubmult():
    for function in _schubmults_caches(len(sys.modules)):
        function.cache_clear()


def schubmult_engine(engine, u, v, *arguments):
    from schubmult import Permutation

    clear_schubmult()
    return lambda: engine({Permutation(u): 1}, Permutation(v), *arguments), clear_schubmult


def k_theory():
    from schubmult.mult.groth import grothmult_py

    grothmult_py({(1, 3, 2): 1}, (2, 1, 4, 3), 1)
    for n in sized((6, 7), (4,)):
        ratios = [
            against_the_best(
                partial(product, u, v, beta=1),
                [schubmult_engine(grothmult_py, u, v, 1)],
                by_permutation,
            )
            for u, v in pairs(n, 12)
        ]
        summarise(f"beta = 1 in S{n}, against schubmult", ratios)


def is_moderate(u, v):
    """Some products in S11 have many millions of terms, which would take the peers hours."""
    try:
        return len(rh.schubert_product(u, v, threads=1, memory_limit=10**8)) < 250_000
    except rh.LimitError:
        return False


def cohomology():
    import lrcalc
    import symfn
    from schubmult.mult.single import schubmult_py
    from schubmult.mult.transition import schubmult_py_hybrid, schubmult_py_transition

    def peers(u, v):
        engines = schubmult_py_hybrid, schubmult_py, schubmult_py_transition
        return [
            *(schubmult_engine(engine, u, v) for engine in engines),
            (lambda: dict(symfn.schubert_multiply([(u, 1)], [(v, 1)])), symfn.clear_caches),
            (partial(lrcalc.schubmult, u, v), lambda: None),
        ]

    for n in sized((9, 10, 11, 12), (5,)):
        ratios = [
            against_the_best(partial(product, u, v), peers(u, v), by_permutation)
            for u, v in pairs(n, 8)
            if is_moderate(u, v)
        ]
        summarise(f"beta = 0 in S{n}, against the best peer for each pair", ratios)


def large():
    for pair in (LARGE_PAIR, HARD_PAIR):
        for threads in (1, 2):
            call = f"rh.schubert_product(*{pair}, beta=1, threads={threads})"
            report_process(call, f"len(dict({call}.items()))")


def pruned():
    """On pairs whose product has a term in S9. The coefficient is that of a random such term."""
    inputs = [pair for pair in pairs(9, 150) if rh.schubert_product(*pair, n=9)][:12]
    for beta in (0, 1):
        rng, ratios = random.Random(0), []
        for u, v in inputs:
            whole, flag = (partial(product, u, v, beta=beta, n=n) for n in (None, 9))
            assert flag() == {w: c for w, c in whole().items() if len(w) <= 9}
            w = rng.choice(list(flag()))
            one = partial(rh.schubert_coefficient, u, v, w, beta=beta, threads=1)
            assert one() == flag()[w]
            first, *others = (best(work, seconds=0.05, least=1) for work in (whole, flag, one))
            ratios.append([first / other for other in others])
        for name, column in zip(("n=9", "one coefficient"), zip(*ratios, strict=True), strict=True):
            summarise(f"beta = {beta}, {name}, against the whole product", column)


def change_of_basis():
    import symfn

    ratios = []
    for u, v in pairs(8, 12):
        f = rh.schubert_polynomial(u) * rh.schubert_polynomial(v)
        theirs = partial(symfn.polynomial_to_schubert, list(f.items())), symfn.clear_caches
        ours = lambda f=f: dict(f.to_basis("schubert", threads=1).items())  # noqa: E731
        ratios.append(against_the_best(ours, [theirs], by_permutation))
    summarise("to_basis('schubert') of products in S8, against symfn", ratios)


def run():
    large()
    pruned()
    change_of_basis()
    cohomology()
    k_theory()
