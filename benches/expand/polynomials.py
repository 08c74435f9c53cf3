"""Polynomials, read into a dict, on one thread."""

import time

import rowhecke as rh
from harness import alike_in_turns, as_terms, compare, drawn, sized


def ours(function, inputs):
    return [dict(function(w, threads=1).items()) for w in inputs]


def _exponents(monomial):
    powers = {int(str(x)[2:]): int(k) for x, k in monomial.as_powers_dict().items() if x != 1}
    return [powers.get(i, 0) for i in range(1, max(powers, default=0) + 1)]


def grothendieck():
    """Both sides have β = -1. schubmult caches, so each side sees each input once."""
    from schubmult import Gx

    ring = type(Gx)(Gx.genset, beta=-1)

    def theirs(inputs):
        return [ring(w).expand().expand().as_coefficients_dict() for w in inputs]

    results, times = [], []
    for side in (lambda inputs: ours(rh.grothendieck_polynomial, inputs), theirs):
        side([[1, 3, 2]])
        started = time.perf_counter()
        results.append(side(drawn(sized(8, 4), 20)))
        times.append((time.perf_counter() - started) / 20)
    for mine, other in zip(*results, strict=True):
        assert mine == as_terms((_exponents(key), c) for key, c in other.items() if c != 0)
    compare("grothendieck_polynomial in S8", times[0], "schubmult", times[1])


def run():
    import symfn

    grothendieck()
    for n in (10, 11, 12):
        inputs = drawn(n, 20)
        mine, theirs = alike_in_turns(
            lambda inputs=inputs: ours(rh.schubert_polynomial, inputs),
            lambda inputs=inputs: [symfn.schubert_expand([(w, 1)]) for w in inputs],
            read=lambda results: list(map(as_terms, results)),
            rounds=1,
        )
        compare(f"schubert_polynomial in S{n}", mine / 20, "symfn", theirs / 20)
