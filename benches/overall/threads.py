"""What a second thread gains in each parallel call. No result is read into a dict.

The census of a Python function gains only on a free-threaded Python.
"""

import itertools
from functools import partial

import numpy as np

import rowhecke as rh
from expand.schubert import LARGE_PAIR
from harness import REACH, drawn, duration, in_turns, random_letters, side_by_side, sized


def peaks(w):
    line = list(w)
    return sum(line[i - 1] < line[i] > line[i + 1] for i in range(1, len(line) - 1))


def jobs():
    """Names, and functions that take `threads`."""
    yield "grothendieck_to_lascoux", partial(rh.grothendieck_to_lascoux, REACH["lascoux"][0]["w"])

    batch = rh.batch.rsk(random_letters(200_000, 15, 100, "uint8"))
    yield "batch.rsk_inverse", partial(rh.batch.rsk_inverse, batch)

    product = partial(rh.schubert_product, *LARGE_PAIR)
    yield "a Grothendieck product in S9", partial(product, beta=1)
    yield "a Schubert product in S12", partial(rh.schubert_product, *drawn(12, 2))

    equivariant = partial(rh.equivariant_product, *drawn(8, 2))
    yield "an equivariant product in S8", equivariant
    yield (
        "the same in K-theory, in S7",
        partial(rh.equivariant_product, *sized(("7126543", "5613274"), LARGE_PAIR), beta=1),
    )

    dreams = sized([1, 3, 2, 7, 6, 5, 17, 4, *range(16, 7, -1)], [1, 4, 3, 2])
    yield (
        "counting pipe dreams in S17",
        lambda threads: rh.PipeDreams(dreams, reduced=True).count(threads=threads),
    )
    yield "a Grothendieck polynomial in S13", partial(rh.grothendieck_polynomial, drawn(13, 1)[0])

    s9 = np.array(list(itertools.permutations(range(1, sized(10, 6)))))
    yield "a table of G_w for S9", partial(rh.batch.stable_grothendieck, s9)
    yield "a table of F_w for S9", partial(rh.batch.stanley, s9)

    for sizes in sized([(5, 5, 5, 4), (6, 6, 5, 4)], [(3, 2)]):
        w = side_by_side(range(size, 0, -1) for size in sizes)
        yield f"F_w for reversed blocks of {sizes}", partial(rh.stanley, w)
    w = side_by_side([range(sized(5, 2), 0, -1)] * 3)
    yield "G_w for three blocks 54321", partial(rh.stable_grothendieck, w)

    yield "a census of a Python function over S9", partial(rh.census, sized(9, 4), peaks)


def run(*wanted):
    for name, work in jobs():
        if any(part in name for part in wanted or [""]):
            works = partial(work, threads=1), partial(work, threads=2)
            one, two = in_turns(*works, rounds=7, seconds=0)
            print(f"{name}: {duration(one)} on one thread; two gain {one / two:.2f}", flush=True)
