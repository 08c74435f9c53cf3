"""Families of random inputs for the plans. Each input is drawn from a size.

The plans are fitted to the families in `SEEN`. Those in `UNSEEN` only judge the fit.
"""

from dataclasses import dataclass
from itertools import pairwise

import rowhecke as rh
from harness import side_by_side


@dataclass
class Families:
    #: About k rows or columns.
    shapes: dict
    #: For G_w: about as hard as a random permutation of n places.
    permutations: dict
    #: For products of Schubert polynomials: about n places.
    factors: dict


def shuffled(rng, n):
    return rng.sample(range(1, n + 1), n)


def grassmannian(shape, rows=0):
    return list(rh.Permutation.from_code([0] * (rows - len(shape)) + shape[::-1]))


def random_shape(rng, rows, columns):
    return sorted(rng.choices(range(1, columns + 1), k=rows), reverse=True)


def transposed(shape):
    return [sum(part > column for part in shape) for column in range(shape[0])]


def rectangle(rng, k):
    return [rng.randint(1, k + 2)] * rng.randint(1, k + 2)


def wide(rng, k):
    return random_shape(rng, rng.randint(1, 3), 6 * k)


def product_of_letters(rng, n, length):
    return rh.hecke_product(rng.choices(range(1, n), k=length))


def skew(rng, n):
    outer = random_shape(rng, rng.randint(3, n // 2 + 3), rng.randint(3, n // 2 + 5))
    inner = sorted((rng.randint(0, part - 1) for part in outer), reverse=True)
    return rh.Permutation.from_skew(outer, inner)


def blocks_of(block, most):
    return lambda rng, n: side_by_side(block(rng, n) for _ in range(rng.randint(2, most)))


def layered(rng, n):
    cuts = [0, *sorted(rng.sample(range(1, n), rng.randint(1, 3))), n]
    return side_by_side(range(end - start, 0, -1) for start, end in pairwise(cuts))


SEEN = Families(
    shapes={
        "random": lambda rng, k: random_shape(rng, rng.randint(1, k), rng.randint(2, k + 4)),
        "full": lambda rng, k: random_shape(rng, rng.randint(k // 2, k), k + 2),
        "rectangular": rectangle,
        "staircase": lambda rng, k: [*range(rng.randint(2, k), 0, -1)],
        "hook": lambda rng, k: [rng.randint(1, 3 * k)] + [1] * rng.randint(0, 3 * k),
        "wide": wide,
        "tall": lambda rng, k: transposed(wide(rng, k)),
    },
    permutations={
        "random": shuffled,
        "short": lambda rng, n: product_of_letters(rng, n + 6, rng.randint(n // 2, 2 * n)),
        "middling": lambda rng, n: product_of_letters(rng, n, n * n // 4),
        "Grassmannian": lambda rng, n: grassmannian(random_shape(rng, n // 2, n)),
        "layered": blocks_of(lambda rng, n: range(rng.randint(2, n // 4 + 2), 0, -1), 6),
        "rectangular": blocks_of(lambda rng, n: grassmannian(rectangle(rng, n // 6)), 4),
        "random blocks": blocks_of(lambda rng, n: shuffled(rng, rng.randint(2, 2 * n // 3)), 4),
        "one large block": lambda rng, n: side_by_side(
            rng.sample([shuffled(rng, n - 1), shuffled(rng, rng.randint(2, 4))], 2)
        ),
        "wide blocks": blocks_of(lambda rng, n: grassmannian(wide(rng, n // 4)), 3),
        "tall blocks": blocks_of(lambda rng, n: grassmannian(transposed(wide(rng, n // 4))), 3),
        "skew": skew,
    },
    factors={
        "random": shuffled,
        "short": lambda rng, n: product_of_letters(rng, n + 3, rng.randint(2, n)),
        "middling": lambda rng, n: product_of_letters(rng, n + 2, rng.randint(n, n * n // 4)),
        "shifted": lambda rng, n: side_by_side([range(1, rng.randint(2, 8)), shuffled(rng, n - 3)]),
        "layered": layered,
        "Grassmannian": lambda rng, n: grassmannian(
            random_shape(rng, n // 2, n // 2 + 1), n // 2 + 1
        ),
        "rectangular": lambda rng, n: grassmannian(
            [rng.randint(1, n // 3 + 1)] * rng.randint(1, n // 3 + 1), n // 2
        ),
    },
)


def in_runs(rng, n, runs):
    """A permutation that is so many ascending runs."""
    run_of = rng.choices(range(runs), k=n)
    return sorted(range(1, n + 1), key=lambda value: run_of[value - 1])


def involution(rng, n):
    line = list(range(1, n + 1))
    moved = rng.sample(range(n), 2 * rng.randint(n // 4, n // 2))
    for a, b in zip(moved[::2], moved[1::2], strict=True):
        line[a], line[b] = line[b], line[a]
    return line


def banded(rng, n):
    reach = rng.uniform(2, n / 2)
    return sorted(range(1, n + 1), key=lambda value: value + rng.uniform(0, reach))


def geometric(rng, k):
    ratio = rng.uniform(0.5, 0.8)
    return [part for row in range(2 * k) if (part := int(2.5 * k * ratio**row))]


def thick_hook(rng, k):
    arm, leg = rng.randint(1, 3), rng.randint(1, 3)
    return [leg + rng.randint(1, 2 * k)] * arm + [leg] * rng.randint(1, 2 * k)


_UNSEEN_PERMUTATIONS = {
    "three runs": lambda rng, n: in_runs(rng, n + 2, 3),
    "inverse of two runs": lambda rng, n: rh.Permutation(in_runs(rng, n + 2, 2)).inverse(),
    "involution": involution,
    "banded": lambda rng, n: banded(rng, n + 3),
}
UNSEEN = Families(
    shapes={
        "geometric": geometric,
        "conjugate geometric": lambda rng, k: transposed(geometric(rng, k)),
        "thick hook": thick_hook,
        "doubled": lambda rng, k: sorted(random_shape(rng, k // 2 + 1, k) * 2, reverse=True),
    },
    permutations=_UNSEEN_PERMUTATIONS
    | {
        "hooks side by side": blocks_of(
            lambda rng, n: grassmannian(thick_hook(rng, n // 8 + 1)), 3
        ),
        "involutions side by side": blocks_of(lambda rng, n: involution(rng, n // 2), 3),
    },
    factors=_UNSEEN_PERMUTATIONS,
)
