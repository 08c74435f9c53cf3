"""Double polynomials and equivariant products, against schubmult, on one thread unless said."""

from fractions import Fraction
from functools import partial
from itertools import pairwise

import rowhecke as rh
from harness import against_the_best, drawn, report_process, sized, summarise

from .schubert import LARGE_PAIR, clear_schubmult, pairs

#: The two sides answer in different variables, so they are compared by their values at these y.
POINT = [Fraction(j * j + 1, 3 * j + 2) for j in range(1, 20)]


def at_the_point(beta, result):
    """The coefficients that are not 0, from ours or from schubmult's."""
    import symengine

    steps = pairwise(POINT)
    roots = [b - a if beta == 0 else (1 + beta * a) / (1 + beta * b) for a, b in steps]
    y = {f"y_{j}": symengine.Rational(*v.as_integer_ratio()) for j, v in enumerate(POINT, 1)}
    values = {}
    for w, c in result.items():
        if isinstance(c, rh.Polynomial):
            value = c(roots)
        else:
            c = symengine.sympify(c)
            value = Fraction(str(c.subs({s: y[s.name] for s in c.free_symbols})))
        if value:
            values[rh.Permutation(list(w)).one_line] = value
    return values


def in_cohomology(u, v):
    return dict(rh.equivariant_product(u, v, threads=1).items())


def in_k_theory(u, v):
    product = rh.equivariant_product(u, v, beta=-1, threads=1)
    return {w: product.characters(w) for w in product}


def products():
    from schubmult import Permutation
    from schubmult.abc import y
    from schubmult.mult.double import schubmult_double
    from schubmult.mult.groth_double import grothmult_double
    from symengine import expand, sympify

    def expanded(u, v):
        product = schubmult_double({Permutation(u): 1}, Permutation(v), y, y)
        return {w: expand(c) for w, c in product.items()}

    def unexpanded(u, v):
        return grothmult_double({Permutation(u): 1}, Permutation(v), y, y, beta=sympify(-1))

    for beta, sizes, ours, theirs in [
        (0, (6, 7), in_cohomology, expanded),
        (-1, (5, 6), in_k_theory, unexpanded),
    ]:
        theirs([1, 3, 2], [2, 1, 4, 3])
        for n in sized(sizes, (4,)):
            ratios = [
                against_the_best(
                    partial(ours, u, v),
                    [(partial(theirs, u, v), clear_schubmult)],
                    partial(at_the_point, beta),
                )
                for u, v in pairs(n, 10)
            ]
            summarise(f"beta = {beta} in S{n}, against schubmult", ratios)


def polynomials():
    from schubmult import DSx
    from symengine import expand

    def theirs(w):
        return expand(DSx(w).as_polynomial()).as_coefficients_dict()

    def ours(w):
        return dict(rh.double_schubert_polynomial(w, threads=1).items())

    theirs([1, 3, 2])
    ratios = [
        against_the_best(
            partial(ours, w),
            [(partial(theirs, w), clear_schubmult)],
            lambda terms: sorted(int(c) for c in terms.values() if c != 0),
        )
        for w in drawn(*sized((7, 12), (4, 2)))
    ]
    summarise("double Schubert polynomials in S7, against schubmult", ratios)


def large():
    for pair, threads in [(LARGE_PAIR, 1), (LARGE_PAIR[::-1], 1), (LARGE_PAIR, 2)]:
        call = f"rh.equivariant_product(*{pair}, threads={threads})"
        report_process(call, call)


def run():
    large()
    polynomials()
    products()
