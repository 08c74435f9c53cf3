"""The operations of polynomials, expansions and tensors, on huge coefficients, a huge β, long keys
and high degrees. `test_huge.py` runs this in a child process:
`python huge.py KIND SIZE MEGABYTES SECONDS [CALL ...]`."""

import os
import pickle
import random
import signal
import sys
import time
from functools import cached_property
from itertools import permutations

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np

import rowhecke as rh
from address_space import allow_more_address_space

KINDS = ["coefficient", "beta", "key", "degree"]


def dense(bits):
    """An integer with no pattern that would make its arithmetic easy."""
    block = random.Random(0).randbytes(min(bits // 8, 100_003))
    return int.from_bytes(block * (bits // 8 // len(block))) | 1


class Inputs:
    """One value of each class, with `size` bits in a number, parts in a key, or degrees."""

    def __init__(self, kind, size):
        self.c = dense(size) if kind == "coefficient" else 3
        self.b = -dense(size) if kind == "beta" else 2
        self.shape = {"key": (1,) * size, "degree": (size,)}.get(kind, (3, 2, 1))
        self.alpha = {"key": (0,) * size + (1,), "degree": (size, 1)}.get(kind, (1, 0, 3))
        self.rows = len(self.shape) + 2
        if kind == "key":
            self.w = rh.Permutation(np.random.default_rng(0).permutation(size) + 1)
        elif kind == "degree":
            self.w = rh.Permutation([size, *range(1, size)])
        else:
            self.w = rh.Permutation("315264")

    def expansion(self, keys, basis):
        return rh.Expansion(dict.fromkeys(keys, self.c), basis=basis, beta=self.b)

    f = cached_property(
        lambda self: rh.Polynomial({(i,): 1 for i in range(300)} | {self.alpha: self.c})
    )
    G = cached_property(lambda self: self.expansion([(1,), (2, 1), self.shape], "grothendieck"))
    g = cached_property(lambda self: self.expansion([(2, 1), self.shape], "dual-grothendieck"))
    L = cached_property(lambda self: self.expansion([(0, 2), self.alpha], "lascoux"))
    S = cached_property(lambda self: self.expansion(["132", self.w], "schubert"))
    K = cached_property(lambda self: self.expansion(["132", self.w], "grothendieck-polynomial"))
    T = cached_property(
        lambda self: rh.TensorExpansion({((), self.shape): self.c, ((1,), ()): -1}, beta=self.b)
    )
    D = cached_property(lambda self: rh.DoublePolynomial({((1,), self.alpha): self.c}) + self.f)
    E = cached_property(
        lambda self: rh.EquivariantExpansion({"132": {self.alpha: self.c}, self.w: 1}, beta=-1)
    )
    ws = tuple(permutations(range(1, 6)))
    S5 = rh.Expansion(dict.fromkeys(ws, 1), basis="schubert")


OF_VALUES = [
    "str({0})",
    "{0}.latex()",
    "{0}._repr_html_()",
    "{0} == {0}, hash({0}), dict({0})",
    "{0}.arrays()",
    "from_json({0}.to_json())",
    "pickle.loads(pickle.dumps({0}))",
]
OF_SUMS = [
    "{0} + {0} - x.c",
    "{0} * x.b * x.c",
    "{0} * {0}",
    "{0} ** 5",
    "{0}.to_basis('lascoux', beta=x.b{1})",
    "{0}.to_basis('schubert'{1})",
    "{0}.to_basis('grothendieck-polynomial', beta=x.b + 1{1})",
    "{0}.to_basis('monomial'{1})",
]
CALLS = [
    *(call.format(f"x.{name}") for name in "fGKTD" for call in OF_VALUES),
    *(call.format(f"x.{name}", "") for name in "fLSK" for call in OF_SUMS),
    *(call.format("x.G", ", max_rows=x.rows") for call in OF_SUMS),
    "x.G.to_basis('schur', max_rows=x.rows + 3).to_basis('grothendieck', beta=x.b, max_rows=9)",
    "x.G.polynomial(x.rows).to_basis('schur')",
    "x.G.polynomial(1)",
    "x.g * x.g",
    "x.g.to_basis('dual-grothendieck', beta=x.b + 1)",
    "x.g.polynomial(3).to_basis('dual-grothendieck', beta=x.b)",
    "x.S * x.S5",
    "x.D * x.D + x.D.demazure(2, beta=x.b)",
    "str(x.E), from_json(x.E.to_json()), dict(x.E)",
    "x.E * x.E * x.c",
    "double_grothendieck_polynomial(x.w, beta=x.b)",
    "x.f.divided_difference(1)",
    "x.f.demazure(len(x.alpha), beta=x.b)",
    "(Polynomial({(3000,): x.c}).divided_difference(1) * x.b).latex()",
    "(Polynomial({(3000,): x.c}).divided_difference(1)).to_json()",
    "dict(Polynomial({(3000,): x.c}).divided_difference(1))",
    "Polynomial({(): x.c * x.b}) ** (2**31 - 1)",
    "Polynomial({(): 1, (3000,): 1}).to_basis('grothendieck-polynomial', beta=x.b)",
    "[x.f * k for k in range(10**6)]",
    "schubert_product(x.w, '132', beta=x.b)",
    "schubert_product(x.w, x.w)",
    "schubert_coefficient(x.w, '21', x.w, beta=x.b), schubert_coefficient(x.w, '1', x.w)",
    "stable_grothendieck('31528476', beta=x.b)",
    "stable_grothendieck_coefficient('214365', [3, 2, 1], beta=x.b)",
    "[(str(t), t.arrays(), t.to_json()) for t in [batch.stable_grothendieck(x.ws, beta=x.b)]]",
    "grothendieck_polynomial(x.w, beta=x.b)",
    "stable_grothendieck(x.w, beta=x.b)",
    "lascoux_times_stable([1], x.w, beta=x.b)",
    "grothendieck_product(x.shape, [2, 1], beta=x.b)",
    "grothendieck_coproduct(x.shape, beta=x.b)",
    "littlewood_richardson([2, 1], [2, 1], [4, 3, 2], beta=x.b)",
    "lascoux_polynomial(x.alpha, beta=x.b)",
    "lascoux_times_stable(x.alpha, '2143', beta=x.b)",
    "stable_grothendieck_polynomial(x.shape, x.rows, beta=x.b)",
    "quiver_coefficients([[2, 1, 0], [3, 1], [2]], beta=x.b)",
    "str(x.w), x.w.latex()",
]


class OutOfTime(Exception):
    pass


class Listener:
    """Hears a signal every 20 ms of processor time, if Python can, and notes the longest wait."""

    def __init__(self, seconds):
        self.heard = time.process_time()
        self.deadline = self.heard + seconds
        self.longest_wait = 0

    def note(self):
        now = time.process_time()
        self.longest_wait = max(self.longest_wait, now - self.heard)
        self.heard = now

    def __call__(self, *_):
        self.note()
        if self.heard > self.deadline:
            self.deadline = float("inf")
            raise OutOfTime


def main(kind, size, megabytes, seconds, *calls):
    """Prints each call before it starts, then how it ended and the longest that it was deaf."""
    names = {name: getattr(rh, name) for name in rh.__all__}
    names |= {"x": Inputs(kind, int(size)), "pickle": pickle, "dense": dense}
    allow_more_address_space(int(megabytes))
    for call in calls or CALLS:
        print(call, end="\t", flush=True)
        listener = Listener(float(seconds))
        signal.signal(signal.SIGPROF, listener)
        try:
            try:
                signal.setitimer(signal.ITIMER_PROF, 0.02, 0.02)
                eval(call, names)
            finally:
                signal.setitimer(signal.ITIMER_PROF, 0)
            outcome = "answer"
        except (rh.LimitError, OutOfTime) as error:
            outcome = type(error).__name__
        listener.note()
        print(f"{outcome}\t{listener.longest_wait:.2f}", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
