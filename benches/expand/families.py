"""Small permutations by the million, and structured inputs. One thread, read into a dict."""

import contextlib
import io
import random
import tempfile
import time
from functools import partial
from itertools import permutations
from pathlib import Path

import numpy as np

import rowhecke as rh
from harness import (
    against_the_best,
    alike_in_turns,
    as_terms,
    best,
    compare,
    drawn,
    duration,
    in_turns,
    random_letters,
    report_process,
    side_by_side,
    sized,
    summarise,
)
from input_families import random_shape
from rowhecke import _core
from rowhecke._cli import main

from .reach import layered
from .schubert import clear_schubmult


def small_permutations():
    import symfn

    for n, count in [*((n, 500) for n in range(5, 11)), (12, 200), (14, 40), (16, 20)]:
        inputs = drawn(n, count)
        # symfn keeps no cache for this call.
        ours, theirs = alike_in_turns(
            lambda inputs=inputs: [dict(rh.stanley(w, threads=1).items()) for w in inputs],
            lambda inputs=inputs: [dict(symfn.schubert_to_stanley_schur(w)) for w in inputs],
            rounds=5 if n < 14 else 1,
            seconds=0.05,
        )
        compare(f"stanley in S{n}", ours / count, "symfn", theirs / count)


def tables():
    import symfn

    for name, inputs in [
        ("all of S9", list(permutations(range(1, sized(10, 6))))),
        ("100,000 in S12", drawn(12, 100_000)),
    ]:
        # The loop is timed on a part of the inputs, spread evenly.
        part, table = inputs[::23], rh.batch.stanley(inputs, threads=1)
        loop = lambda part=part: [dict(symfn.schubert_to_stanley_schur(w)) for w in part]  # noqa: E731
        assert all(table[23 * k] == terms for k, terms in enumerate(loop()))
        arrays, dicts, theirs = in_turns(
            lambda inputs=inputs: rh.batch.stanley(inputs, threads=1).arrays(),
            lambda inputs=inputs: [dict(e.items()) for e in rh.batch.stanley(inputs, threads=1)],
            loop,
            rounds=3,
        )
        for form, ours in (("dicts", dicts), ("arrays", arrays)):
            work = f"batch.stanley as {form}, {name}"
            compare(work, ours / len(inputs), "symfn as dicts", theirs / len(part))


def _lead(ours, *peers):
    """The best peer's time over ours. A peer is (work, clear its caches); all take turns."""
    expected, sides = as_terms(ours()), [(ours, lambda: None), *peers]
    assert all(as_terms(work()) == expected for work, _ in peers), "the two sides disagree"
    times, started = [[] for _ in sides], time.perf_counter()
    least, seconds = sized((3, 0.1), (1, 0))
    while len(times[0]) < least or time.perf_counter() - started < seconds:
        for own, (work, clear) in zip(times, sides, strict=True):
            clear()
            before = time.perf_counter()
            work()
            own.append(time.perf_counter() - before)
    return min(map(min, times[1:])) / min(times[0])


def schur_products():
    import lrcalc
    import symfn

    rng = random.Random(0)
    size = rng.randint
    families = {
        "small shapes": lambda: [random_shape(rng, size(1, 4), 4) for _ in range(2)],
        "rectangles": lambda: [[size(2, 8)] * size(2, 8) for _ in range(2)],
        "hooks": lambda: [[size(2, 20)] + [1] * size(1, 20) for _ in range(2)],
        "a row": lambda: [random_shape(rng, size(3, 9), 20), [size(2, 12)]],
        "a column": lambda: [random_shape(rng, size(5, 16), 12), [1] * size(2, 8)],
        "five rows": lambda: [random_shape(rng, 5, 10) for _ in range(2)],
    }
    for name, draw in families.items():
        ratios = []
        for lam, mu in (draw() for _ in range(sized(8, 1))):

            def ours(lam=lam, mu=mu):
                return dict(rh.grothendieck_product(lam, mu, beta=0, threads=1).items())

            def theirs(lam=lam, mu=mu):
                return dict(symfn.schur_multiply([(lam, 1)], [(mu, 1)]))

            peers = [(theirs, symfn.clear_caches), (partial(lrcalc.mult, lam, mu), lambda: None)]
            ratios.append(_lead(ours, *peers))
        summarise(f"Schur products, {name}, against the better of symfn and lrcalc", ratios)


def skew_shapes():
    import lrcalc
    import symfn

    def ours(outer, inner):
        return dict(rh.stanley(rh.Permutation.from_skew(outer, inner), threads=1).items())

    rng, cases = random.Random(0), [([20, 16, 12, 8, 4], [10, 7, 3])]
    for rows, columns in [
        (3, 6),
        (4, 8),
        (4, 20),
        (5, 12),
        (6, 10),
        (6, 16),
        (8, 8),
        (9, 10),
        (14, 5),
    ]:
        outer = random_shape(rng, rows, columns)
        cases.append((outer, sorted((rng.randrange(part) for part in outer), reverse=True)))
    ratios = []
    for case in sized(cases, cases[1:3]):
        peers = [
            (lambda case=case: dict(symfn.skew_schur(*case)), symfn.clear_caches),
            (partial(lrcalc.skew, *case), lambda: None),
        ]
        ratios.append(_lead(partial(ours, *case), *peers))
    summarise("skew Schur functions, against the better of symfn and lrcalc", ratios)


def one_coefficient():
    import lrcalc

    rng, cases = random.Random(0), []
    for _ in range(300):
        lam, mu = (random_shape(rng, 3, 4) for _ in range(2))
        cases.append((lam, mu, list(rng.choice(list(lrcalc.mult(lam, mu))))))
    ours, theirs = alike_in_turns(
        lambda: [rh.littlewood_richardson(lam, mu, nu, beta=0) for lam, mu, nu in cases],
        lambda: [lrcalc.lrcoef(nu, lam, mu) for lam, mu, nu in cases],
        seconds=0.05,
    )
    compare("one small Littlewood–Richardson coefficient", ours / 300, "lrcalc", theirs / 300)


def blocks():
    options = _core.Options(1, False, None)
    cases = [("54321", 3, 0), ("321", 6, 0), ("54321", 3, -1), ("321", 6, -1)]
    for block, count, beta in sized(cases, [("321", 2, -1)]):
        w = rh.Permutation(side_by_side([[*map(int, block)]] * count))
        ours, theirs = alike_in_turns(
            partial(rh.stable_grothendieck, w, beta=beta, threads=1),
            partial(_core.stable_by, "peeling", w, (None, None, None), beta, options),
            read=lambda terms: dict(terms.items()),
            rounds=3,
        )
        compare(f"G_w at beta = {beta} for {count} blocks {block}", ours, "peeling", theirs)


def hecke_words():
    cases = [(12, 80, 540948844), (20, 200, 218740961), (30, 437, 567565035)]
    for n, length, rest in sized(cases, [(3, 6, 52)]):
        count = lambda n=n, length=length: rh.HeckeWords(range(n, 0, -1), length).count(threads=1)  # noqa: E731
        assert count() % (10**9 + 7) == rest
        print(f"Hecke words of length {length} for w0 in S{n}: {duration(best(count))}")


def lascoux_product():
    alpha, w, terms = sized(([2, 0, 4, 1, 3, 5, 0, 2], "35186274", 77_086), ([1, 0, 2], "1432", 15))
    call = f"rh.lascoux_times_stable({alpha}, {w!r}, threads=1)"
    report_process(call, f"assert len(dict({call}.items())) == {terms}")


def pipe_dreams():
    from schubmult import Permutation
    from schubmult.mult.transition import pipe_dream_count

    def ours(w, threads=1):
        return rh.PipeDreams(w, reduced=True).count(threads=threads)

    clear_schubmult()
    ratios = [
        against_the_best(
            partial(ours, w), [(lambda w=w: pipe_dream_count(Permutation(w)), clear_schubmult)], int
        )
        for n in sized(range(14, 19), [6])
        for w in drawn(n, 6)
    ]
    summarise("reduced pipe dreams in S14 to S18, against schubmult", ratios)


def large_pipe_dreams():
    large = [1, 3, 2, 8, 7, 6, 5, 19, 4, *range(18, 8, -1)]
    w, count = sized((large, 2635009155895571409093282000), ([1, 4, 3, 2], 5))
    for threads in (1, 2):
        call = f"rh.CompatiblePairs({w}, reduced=True, bounded=True).count(threads={threads})"
        report_process(
            f"reduced pipe dreams in S19, threads={threads}",
            f"assert {call} == {count}",
        )


def pipe_dream_sample():
    w = layered(4, *sized((10, 22), (2, 3)))
    seconds = best(lambda: rh.PipeDreams(w).sample(1, threads=1))
    print(f"a pipe dream for blocks of 4, 10 and 22: {duration(seconds)}")


def batch_arrays():
    words = random_letters(64_000, 15, 100, "u1")

    def whole(dtype):
        return rh.batch.rsk(words, threads=1).arrays(dtype=dtype)

    assert all(map(np.array_equal, whole("uint8"), whole("int32")))
    narrow, wide = in_turns(partial(whole, "uint8"), partial(whole, "int32"))
    compare(
        "batch.rsk with P and the cells in uint8", narrow / words.size, "int32", wide / words.size
    )


def command_line():
    words = random_letters(10_000, 15, 100)
    layouts = {
        "lines": "\n".join(" ".join(map(str, word)) for word in words.tolist()),
        "CSV": "\n".join(
            ",".join(map(str, row)) for row in [[f"a{k}" for k in range(100)], *words.tolist()]
        ),
        "one list": str(words.tolist()),
    }

    def command(*arguments):
        with (
            contextlib.redirect_stdout(io.StringIO()) as output,
            contextlib.redirect_stderr(io.StringIO()),
        ):
            assert main(arguments) == 0
        return output.getvalue()

    with tempfile.TemporaryDirectory() as folder:
        for name, text in layouts.items():
            Path(folder, name).write_text(text)
        expected = "".join(f"{' '.join(map(str, rh.hecke_reduce(w)))}\n" for w in words.tolist())
        load = partial(np.loadtxt, f"{folder}/lines", int)
        for name in layouts:
            reduce = partial(command, "reduce", "--file", f"{folder}/{name}")
            assert reduce() == expected
            ours, theirs = in_turns(reduce, load)
            compare(f"rowhecke reduce, from {name}", ours, "numpy.loadtxt alone", theirs)
        insert = partial(command, "insert", "--format", "json", "--file", f"{folder}/lines")
        ours, theirs = in_turns(insert, load)
        compare("rowhecke insert --format json", ours, "numpy.loadtxt alone", theirs)


def run():
    small_permutations()
    tables()
    schur_products()
    skew_shapes()
    one_coefficient()
    blocks()
    hecke_words()
    lascoux_product()
    pipe_dreams()
    large_pipe_dreams()
    pipe_dream_sample()
    batch_arrays()
    command_line()
