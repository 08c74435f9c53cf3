"""Polynomials and Lascoux expansions, read into a dict, on one thread."""

import rowhecke as rh
from harness import best, compare, drawn, once


def ours(function, inputs):
    return best(lambda: [len(dict(function(w, threads=1).items())) for w in inputs]) / len(inputs)


def run():
    import symfn
    from schubmult import Gx

    # schubmult caches, so it sees each input once; its first call does set-up and is not timed.
    Gx([1, 3, 2]).expand()
    inputs = drawn(8, 20)
    theirs = once(lambda: [Gx(w).expand() for w in inputs]) / len(inputs)
    compare(
        "grothendieck_polynomial in S8",
        ours(rh.grothendieck_polynomial, inputs),
        "schubmult",
        theirs,
    )

    for n in (10, 11, 12):
        inputs = drawn(n, 20)
        theirs = best(
            lambda inputs=inputs: [len(symfn.schubert_expand([(w, 1)])) for w in inputs], least=1
        )
        compare(
            f"schubert_polynomial in S{n}",
            ours(rh.schubert_polynomial, inputs),
            "symfn",
            theirs / len(inputs),
        )
