"""Every public call on large inputs of extreme proportions. `test_lopsided.py` runs this in a
child process: `python lopsided.py FAMILY SIZE MEGABYTES SECONDS`."""

import ast
import os
import pickle
import random
import signal
import sys
import time
from functools import cached_property
from itertools import islice

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import networkx  # noqa: F401  (an import under the cap on memory could fail)
import numpy as np

import rowhecke as rh
from address_space import allow_more_address_space

FAMILIES = ["row", "column", "hook", "sparse"]


class Inputs:
    """One value of each kind, all of one family. Making one may itself be refused."""

    def __init__(self, family, size):
        rng = random.Random(f"{family} {size}")
        self.n = n = size + rng.randrange(size // 4)
        arm, leg = {"row": (n, 0), "column": (1, n - 1)}.get(family, (n // 2, n // 2))
        gaps = [2 + rng.randrange(5) if family == "sparse" else 1 for _ in range(n + 1)]
        letters = np.cumsum(gaps).tolist()
        self.shape = [arm] + [1] * leg
        below = letters[arm:] if family == "sparse" else letters[1:]
        self.rows = [letters[:arm]] + [[letter] for letter in below[:leg]]
        self.word = [letter for row in reversed(self.rows) for letter in row]
        self.alpha = [0] * leg + [arm]
        self.corner = (leg + 1, 1) if leg else (1, arm)

    P = cached_property(lambda self: rh.IncreasingTableau(self.rows))
    D = cached_property(
        lambda self: rh.DecreasingTableau([[10**9 - x for x in row] for row in self.rows])
    )
    Q = cached_property(lambda self: rh.SetValuedTableau(self.rows))
    R = cached_property(lambda self: rh.ReverseSetValuedTableau(self.D.rows))
    w = cached_property(lambda self: rh.hecke_product(self.word))
    pair = cached_property(lambda self: rh.CompatiblePair(self.word, range(len(self.word), 0, -1)))
    row = cached_property(lambda self: rh.CompatiblePair.from_factors(self.rows[:1]))
    f = cached_property(
        lambda self: rh.Polynomial(
            {(i,): 1 for i in range(min(self.n, 4000))} | {tuple(self.shape): 1}
        )
    )
    e = cached_property(
        lambda self: rh.Expansion({(1,): 1, tuple(self.shape): 2}, basis="grothendieck")
    )
    d = cached_property(
        lambda self: rh.PipeDream((i, x) for i, row in enumerate(self.rows, 1) for x in row)
    )
    T = cached_property(
        lambda self: rh.SkewIncreasingTableau([[None, *self.rows[0][1:]], *self.rows[1:]])
    )
    B = cached_property(lambda self: rh.BumplessPipeDream.rothe(range(min(self.n, 900), 0, -1)))
    g = cached_property(lambda self: rh.crystal_graph(self.Q, self.rows[0][0] + 1))
    E = cached_property(lambda self: rh.EquivariantExpansion({self.w: 1}, beta=1))
    words = cached_property(lambda self: [self.word] + [[1]] * 2000)
    b = cached_property(lambda self: rh.batch.rsk(self.words, kind="IR"))


SETS = [
    "IncreasingTableaux(x.w)",
    "IncreasingTableaux(x.w, reduced=True, shape=x.shape)",
    "DecreasingTableaux(x.w)",
    "CompatiblePairs(x.w, x.n)",
    "CompatiblePairs(x.w, bounded=True, reduced=True)",
    "PipeDreams(x.w)",
    "BumplessPipeDreams(x.w)",
    "BumplessPipeDreams(x.w, marked=True)",
    "HeckeWords(x.w, 2 * x.n)",
    "ReducedWords(x.w)",
    "SetValuedTableaux(x.shape, x.n + 5)",
    "SetValuedTableaux(x.shape, x.n + 5, standard=True)",
    "Words(x.shape[0], len(x.shape))",
]
OF_SETS = [
    "bool({})",
    "{}.count()",
    "{}[0]",
    "{}.sample(300, seed=0)",
    "{}.sample(300)",
    "[*islice({}, 300)]",
    "[next(s.chunks(300)) for s in [{}] for s in [s, s.draws(9, seed=0)]]",
]
OF_VALUES = ["repr({})", "str({})", "{}.latex()", "{}.picture()._repr_html_()", "hash({})"]
#: A line may have several calls, with commas between them.
LINES = [
    *(f"{name}(x.word)" for name in ("hecke_product", "hecke_reduce", "is_reduced", "hecke_rsk")),
    *(f"rsk(x.word, kind={kind!r})" for kind in ("DS", "IR", "IS", "DR")),
    *(f"{name}(x.P, 1)" for name in ("phi", "trace_phi", "hecke_insert")),
    *(f"{name}(x.P, x.corner, 1)" for name in ("psi", "trace_psi", "hecke_reverse_insert")),
    *(f"rsk_inverse(x.{P}, x.{Q})" for P in "PD" for Q in "QR"),
    *(f"evacuate(x.{T})" for T in ("P", "Q", "rows[:1]")),
    "hecke_equivalent(x.word, x.word)",
    "hecke_rsk_inverse(*hecke_rsk(x.word))",
    "x.w.one_line, x.w.length(), x.w.inverse(), x.w.code(), x.w.descents(), x.w * x.w",
    "x.w.reduced_word(), x.w.demazure(x.w), x.w.padded(9 * x.n).one_line",
    "Permutation.grassmannian(x.shape), Permutation.from_code(x.alpha)",
    "x.P.rows, x.P.shape, x.P.size, x.P.corners(), x.P.row_word(), x.P.permutation()",
    "x.P.insert(x.word[:3000]), x.D.insert(x.word[:3000], rule='hecke-row')",
    "IncreasingTableau([]).insert(np.array(x.word))",
    "hecke_product(np.broadcast_to(1, x.n**2))",
    "IncreasingTableau(np.broadcast_to(0, (x.n, x.n)))",
    "x.P.ejectable(), x.P.bumping_path(x.corner), x.P.transpose()",
    "x.P.left_key(), x.D.right_key(), x.R.left_key()",
    "x.R.entrywise_le(x.R)",
    "PipeDream(np.eye(3, x.n, dtype=int))",
    "Polynomial({(2**31 - 1,): 1})(1 << x.n)",
    "Expansion({x.w: 1, (): 1}, basis='schubert').arrays(fixed_points=True)",
    "Permutation(range(x.n, 0, -1)), CompatiblePair(*x.pair), x.pair.permutation()",
    "DecreasingTableau(x.D.rows), SetValuedTableau(x.rows), ReverseSetValuedTableau(x.D.rows)",
    "x.Q.rows, x.Q.shape, x.Q.weight(), x.Q.is_semistandard()",
    "x.pair.word, x.pair.labels, x.pair.weight(), x.pair.is_reduced(), x.pair.is_bounded()",
    *(call.format(f"x.{name}") for name in ("w", "P", "Q", "pair", "d", "f") for call in OF_VALUES),
    *(f"from_json(x.{name}.to_json())" for name in ("w", "P", "Q", "pair", "d", "f", "e")),
    "x.d.crosses, x.d.permutation(), x.d.weight(), x.d.is_reduced(), x.d.pair().pipe_dream()",
    "pickle.loads(pickle.dumps(x.b))",
    *(call.format(members) for members in SETS for call in OF_SETS),
    "IncreasingTableaux(x.w).index(x.P), x.word in ReducedWords(x.w)",
    "ReducedWords(x.w).index(x.word)",
    "IncreasingTableaux(x.w).shape_counts()",
    "next(Permutations(x.n).chunks(10, start=9)), Words(x.n, x.n).draws(x.n).seed",
    *(f"{name}(x.w)" for name in ("stanley", "stable_grothendieck", "grothendieck_to_lascoux")),
    "schubert_polynomial(x.w)",
    "grothendieck_polynomial(x.w)",
    "grothendieck_product(x.shape, [2, 1])",
    "schubert_product(x.w, '132'), schubert_product(x.w, x.w, beta=2)",
    "schubert_coefficient(x.w, '21', x.w.demazure(x.w), beta=-1)",
    "double_schubert_polynomial(x.w)",
    "double_grothendieck_polynomial(x.w)",
    "[(p * p, p.arrays()) for p in [DoublePolynomial({((1,), tuple(x.shape)): 1}) + x.f]]",
    "equivariant_product(x.w, '132')",
    "equivariant_coefficient(x.w, x.w, x.w, beta=1)",
    "x.E.ordinary(), x.E.characters(x.w), x.E.basis, x.E.beta, x.E.support(), x.E.multiply(x.E)",
    "dict(x.E.items()), [*x.E.keys()], [*x.E.values()], x.E.get(x.w)",
    "Polynomial(x.f, alphabet='a').alphabet",
    "x.f.to_basis('schubert')",
    "Polynomial({(0,) * k + (x.shape[0],): 1 for k in range(3)}).to_basis('schur')",
    *(f"x.e.to_basis({basis!r}, max_rows=x.n + 1)" for basis in ("schur", "lascoux")),
    "Expansion({x.w: 1}, basis='schubert').to_basis('grothendieck-polynomial').polynomial()",
    "x.f.divided_difference(1), x.f.demazure(len(x.shape))",
    "Permutation.from_skew(x.shape, [1])",
    "littlewood_richardson(x.shape, x.shape, [2 * part for part in x.shape])",
    "stable_grothendieck_coefficient(x.w, x.shape), stable_grothendieck(x.w, max_degree=x.n + 1)",
    "lascoux_times_stable(x.alpha, '21'), lascoux_times_stable([1, 1], x.w)",
    "key_polynomial(x.alpha)",
    "lascoux_polynomial(x.shape[::-1])",
    "schur_polynomial(x.shape, len(x.shape) + 1)",
    "stable_grothendieck_polynomial([1], x.n)",
    "x.e.polynomial(3), x.e.basis, x.e.beta",
    "x.f + x.f, x.f * x.f",
    "x.f**3",
    "x.f.to_lascoux(), Polynomial({tuple(x.alpha): 1}).to_lascoux()",
    "x.e - x.e, x.e.arrays(), x.e.multiply(x.e, max_rows=x.n)",
    "grothendieck_coproduct(x.shape).arrays()",
    "[(t.beta, t.arrays()) for t in [TensorExpansion({((), tuple(x.shape)): 1})]]",
    "quiver_coefficients([[len(x.shape) + 1, 1, 0], [x.shape[0] + 1, 1], [2]])",
    "x.P.bender_knuth(1), x.Q.bender_knuth(1), x.D.k_promotion(10**9), x.P.k_evacuation(10**9)",
    "x.T.rows, x.T.inner, x.T.outer, x.T.row_word(), x.T.permutation(), repr(x.T), str(x.T)",
    "x.T.slide([(1, 1)]), x.T.reverse_slide([(1, x.shape[0] + 1)]), x.T.rectify()",
    "str(x.T.trace_slide([(1, 1)]))",
    "SkewIncreasingTableau([[None] * part + [1] for part in (x.n, x.n // 3)]).rectifications()",
    "[(s.count(), s[-1]) for s in [IncreasingFillings(x.shape, x.n + 5)]]",
    "[s.composition(s[0]) for s in [LascouxProductTableaux([*x.alpha, 0], '21')]]",
    "k_knuth_equivalent(x.word, x.word[::-1]), x.P.is_unique_rectification_target()",
    "x.P.k_knuth_class()",
    "KKnuthClasses(x.n).sizes()",
    "growth_diagram(x.word).shapes",
    "[(g.P, g.Q, str(g)) for g in [growth_diagram([1] * x.n)]]",
    "dict(x.f.items()), [*x.f.keys()], [*x.f.values()], x.f.get(tuple(x.shape))",
    *(f"batch.{name}(x.words)" for name in ("hecke_product", "hecke_reduce", "is_reduced")),
    "batch.rsk(x.word, where=np.broadcast_to(True, (x.n, len(x.word))))",
    "batch.length([x.w] * 9), batch.tally(np.broadcast_to(x.word, (99, len(x.word))))",
    "batch.Batch.from_arrays(*x.b[[0, 1]].arrays(), kind='IR')",
    "census(Words(x.n, x.n), len).over",
    *(f"x.b.{name}" for name in ("kind", "shapes", "tableaux", "cells")),
    "x.b.arrays(dtype='int64')",
    "[(t[0], t.arrays(), t.to_json()) for t in [batch.stanley([x.w] + ['21'] * 2000)]]",
    "batch.stable_grothendieck([x.w, x.w])",
    "x.b[0], batch.rsk_inverse(x.b)",
    "batch.rsk_inverse([(x.P, x.R)] + [rsk([1], kind='IR')] * 2000)",
    "batch.rsk(x.words, rule='hecke-row').rule",
    "census(x.n)",
    "x.d.bumpless(), BumplessPipeDream(np.eye(3, x.n, dtype=int))",
    "BumplessPipeDream.rothe(x.w), x.B.matrix, x.B.blanks, x.B.pipe_dream()",
    "x.B.permutation(), x.B.weight(), x.B.is_reduced()",
    "next(BumplessPipeDreams([*range(1, 900), 901, 900]).chunks(x.n))",
    "x.B.marks",
    "next(BumplessPipeDreams(x.B.permutation(), marked=True).chunks(x.n))",
    "x.Q.f(x.rows[0][0]), x.R.e(10**9 - x.rows[0][-1], crystal='square-root')",
    *(f"x.pair.f(1, crystal={name!r})" for name in ("square-root", "DS")),
    *(f"x.row.f(1, crystal={name!r})" for name in ("reduced", "star")),
    "x.pair.e(1, crystal='IS')",
    "crystal_graph(x.Q, 9 * x.n), crystal_graph(x.pair, x.n, crystal='IR')",
    "x.g.vertices, x.g.edges, x.g.highest_weights, x.g.character(), x.g.to_dot()",
    "x.g.to_networkx(), str(x.g), x.g.latex(), from_json(x.g.to_json())",
    "crowd(*x.Q.uncrowd()), crowd(*SetValuedTableau([[x.rows[0]]]).uncrowd())",
    "crowd(x.Q, [[None] * x.shape[0], *([k] for k in range(1, len(x.shape)))])",
    "Expansion(x.e, basis='schur').to_basis('dual-grothendieck')",
    "Expansion(x.e, basis='dual-grothendieck') ** 2",
    "Permutation.longest(x.n).shifted(x.n) ** -3, Permutation.layered(x.shape).rajchgot_code()",
    "x.w.is_vexillary(), x.w.is_dominant(), x.w.is_grassmannian(), x.w.essential_set()",
    "x.w.inversions(), x.w.diagram()",
    "x.w.bruhat_le(x.w), x.w.weak_le(x.w), x.w.lower_covers(), x.w.upper_covers(9 * x.n)",
    "bruhat_interval([], x.w)",
    "x.w.avoids(x.w.inverse().one_line, '2143', '54321')",
    "[(s[0], s.sample(1), s.count()) for s in [Permutations(x.n), Permutations(x.n, length=x.n)]]",
    "CompatiblePair.from_factors(x.pair.factors())",
    "x.e.support(), Expansion({x.w: 1}, basis='schubert').support()",
    "[(E.degree(), E.homogeneous(1), E.arrays()) for E in [EquivariantExpansion({x.w: 1})]]",
    "Polynomial(x.f.latex()), Expansion(str(x.e)), SkewIncreasingTableau(x.T.latex())",
    "x.f.degree(), x.e.homogeneous(1), x.f.permuted(x.w)",
    *(f"Polynomial({{tuple(x.alpha): 1}}).to_basis({b!r})" for b in ("lascoux-atom", "glide")),
    "schubert_coefficient_vanishes('21', x.w * '21', x.w)",
    "batch.pipe_dream_counts([x.w] + ['21'] * 2000)",
]


def parts(line):
    """The calls of a line. Each is made alone, so that a refusal of one does not hide the next."""
    whole = ast.parse(line, mode="eval").body
    return list(map(ast.unparse, whole.elts)) if isinstance(whole, ast.Tuple) else [line]


#: The inputs are made first and get more time, as a call is never made if its input is missing.
INPUTS = [f"x.{name}" for name, value in vars(Inputs).items() if isinstance(value, cached_property)]
SECONDS_FOR_AN_INPUT = 0.3
CALLS = [*INPUTS, *(call for line in LINES for call in parts(line))]


class OutOfTime(Exception):
    pass


def out_of_time(*_):
    raise OutOfTime


def main(family, size, megabytes, seconds, evaluate=eval):
    """Prints each call before it starts, then how it ended and how far it overran its time."""
    names = {name: getattr(rh, name) for name in rh.__all__}
    names |= {"x": Inputs(family, int(size)), "islice": islice, "pickle": pickle, "np": np}
    signal.signal(signal.SIGPROF, out_of_time)
    allow_more_address_space(int(megabytes))
    for call in CALLS:
        print(call, end="\t", flush=True)
        limit = max(float(seconds), SECONDS_FOR_AN_INPUT) if call in INPUTS else float(seconds)
        deadline = time.process_time() + limit
        try:
            try:
                signal.setitimer(signal.ITIMER_PROF, limit)
                evaluate(call, names)
            finally:
                signal.setitimer(signal.ITIMER_PROF, 0)
            outcome = "answer"
        except (rh.LimitError, OutOfTime) as error:
            outcome = type(error).__name__
        print(f"{outcome}\t{time.process_time() - deadline:.2f}", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
