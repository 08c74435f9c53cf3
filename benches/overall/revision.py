"""This checkout against an earlier one of ours: `make bench-revision REVISION=<commit>`.

Each side has a process of its own, and they take turns. Arguments after the folder of the earlier
package keep only the jobs whose names contain one of them.
"""

from harness import compare, sized
from sides import Side, race

KINDS = ("DS", "IR", "IS", "DR")
WIDE = [(512, letters, 1600) for letters in (65, 100, 128)]


def large(name):
    return f"w = LARGE[{name!r}]['w']"


JOBS = {
    "rsk, 15 × 100": ("x = words(300, 15, 100).tolist()", "[rh.rsk(w) for w in x]"),
    "rsk, 500 × 20,000": ("x = words(1, 500, 20_000).tolist()[0]", "rh.rsk(x)"),
    "stanley, s16-a": (large("s16-a"), "dict(rh.stanley(w, threads=1).items())"),
    "G_w, s16-a": (large("s16-a"), "rh.stable_grothendieck(w, threads=1)"),
    "G_w, s20-a": (large("s20-a"), "rh.stable_grothendieck(w, threads=1)"),
    "count, s20-b": (large("s20-b"), "rh.IncreasingTableaux(w).count(threads=1)"),
    **{
        f"stanley, S{n}": (f"x = drawn({n}, 100)", "[rh.stanley(w, threads=1) for w in x]")
        for n in (5, 8, 10, 12, 14)
    },
    **{
        f"G_w, S{n}": (f"x = drawn({n}, 50)", "[rh.stable_grothendieck(w, threads=1) for w in x]")
        for n in (7, 10, 13)
    },
    **{
        f"G_w at {beta}, {count} blocks {block}": (
            f"w = side_by_side([{[*map(int, block)]}] * {sized(count, 2)})",
            f"rh.stable_grothendieck(w, beta={beta}, threads=1)",
        )
        for block, count in [("54321", 3), ("321", 6), ("24153", 3)]
        for beta in (0, -1)
    },
    "table, S8": ("x = drawn(8, 20_000)", "rh.batch.stable_grothendieck(x, threads=1)"),
    **{
        f"square at {beta} of {shape[:7]}": (
            "",
            f"rh.grothendieck_product({shape}, {shape}, beta={beta}, threads=1)",
        )
        for beta, shapes in [
            (0, [[2, 1], [3, 2, 1], [5, 4, 3, 2, 1], [7, 6, 5, 4, 3, 2, 1], [6] * 6]),
            (0, [[100, 50], [2] * 50 + [1] * 50, [9, 1, 1, 1, 1, 1]]),
            (-1, [[2, 1], [4, 2, 1], [6, 5, 4, 3, 2, 1]]),
        ]
        for shape in sized(shapes, [min(shapes, key=sum)])
    },
    "small Littlewood–Richardson": (
        "",
        "[rh.littlewood_richardson([3, 2, 1], [2, 1], [4, 3, 2], beta=0) for _ in range(100)]",
    ),
    "skew": (
        "w = rh.Permutation.from_skew([10, 10, 8, 7, 7, 5, 3, 2, 2], [8, 6, 5, 3, 3, 1])",
        "rh.stanley(w, threads=1)",
    ),
    "quiver": ("", "rh.quiver_coefficients('4,3,2,1,0/6,4,2,1/6,4,2/5,3/4', threads=1)"),
    "coproduct": ("", "rh.grothendieck_coproduct([6, 5, 3, 2], threads=1)"),
    **{
        f"Schubert products at {beta}, S{n}": (
            f"from expand.schubert import pairs; x = pairs({n}, 12)",
            f"[rh.schubert_product(u, v, beta={beta}, threads=1) for u, v in x]",
        )
        for beta, n in [(0, 4), (0, 6), (0, 9), (0, 10), (1, 6), (1, 7)]
    },
    "Schubert products at 1, large": (
        "from expand.schubert import LARGE_PAIR",
        "rh.schubert_product(*LARGE_PAIR, beta=1, threads=1)",
    ),
    "Schubert coefficients, S8": (
        "from expand.schubert import pairs; "
        "x = [(*p, max(rh.schubert_product(*p), key=sum)) for p in pairs(8, 20)]",
        "[rh.schubert_coefficient(*triple, threads=1) for triple in x]",
    ),
    "to Schubert, S8": (
        "f = rh.schubert_polynomial('14862735') * rh.schubert_polynomial('25183746')",
        "f.to_basis('schubert', threads=1)",
    ),
    "Lascoux polynomial": (
        "",
        "rh.lascoux_polynomial(sized([1, 0, 3, 2, 5, 0, 4, 1], [1, 0, 3]), threads=1)",
    ),
    "Lascoux product": (
        "",
        "rh.lascoux_times_stable([2, 0, 4, 1, 3], sized('35186247', '1432'), threads=1)",
    ),
    "polynomial product": ("f = rh.grothendieck_polynomial(sized('1527463', '1432'))", "f * f"),
    "pipe dreams, S14": (
        "x = drawn(14, 6) + [[1, 3, 2, 7, 6, 5, 14, 4, *range(13, 7, -1)]]",
        "[rh.PipeDreams(w, reduced=True).count(threads=1) for w in x]",
    ),
    "Hecke words": (
        "",
        "rh.HeckeWords(range(sized(12, 4), 0, -1), 80)"
        ".sample(10, seed=0, method='insertion', threads=1)",
    ),
    "reduced words": ("", "exhaust(rh.ReducedWords(sized('654321', '321')))"),
    "list words": ("", "exhaust(rh.ReducedWords(sized('654321', '321')))"),
    "list tableaux": (large("s14-a"), "exhaust(rh.IncreasingTableaux(w))"),
    "list pairs": ("", "exhaust(rh.CompatiblePairs('21543', 5))"),
    "sample tableaux": (large("s16-a"), "rh.IncreasingTableaux(w).sample(10_000, seed=0)"),
    "chunks, s16-a": (large("s16-a"), "next(rh.IncreasingTableaux(w).chunks(2**17, threads=1))"),
    "schubert, S11": ("x = drawn(11, 10)", "[rh.schubert_polynomial(w, threads=1) for w in x]"),
    **{
        f"lascoux, {k + 1}": (
            f"w = REACH['lascoux'][{k}]['w']",
            "rh.grothendieck_to_lascoux(w, threads=1)",
        )
        for k in (0, 1)
    },
    "sample pairs, S14": (
        "x = drawn(14, 3)",
        "[rh.CompatiblePairs(w, 14).sample(100, seed=0, method='insertion', threads=1) for w in x]",
    ),
    **{
        f"batch {kind}, {letters} × {length:,}": (
            f"x = words({count}, {letters}, {length}, 'u1')",
            f"rh.batch.rsk(x, kind={kind!r}, threads=1).shapes",
        )
        for count, letters, length in [(100_000, 7, 20), (32_000, 15, 100), *WIDE]
        for kind in KINDS
    },
    **{
        f"batch back {kind}, {letters} × {length:,}": (
            f"b = rh.batch.rsk(words({count}, {letters}, {length}), kind={kind!r})",
            "rh.batch.rsk_inverse(b, threads=1)",
        )
        for count, letters, length in WIDE
        for kind in KINDS
    },
    "batch back, 15 × 100": (
        "b = rh.batch.rsk(words(32_000, 15, 100))",
        "rh.batch.rsk_inverse(b, threads=1)",
    ),
    **{
        f"batch read {name}": (
            "x = words(4000, 15, 100, 'u1')",
            work.format("rh.batch.rsk(x, threads=1)"),
        )
        for name, work in [("pairs", "exhaust({})"), ("P", "{}.tableaux"), ("Q", "{}.cells")]
    },
    **{
        f"batch of {count}, {letters} × {length}": (
            f"x = words({count}, {letters}, {length}, 'u1')",
            "rh.batch.rsk(x).shapes",
        )
        for count in (1, 10, 60, 100, 200)
        for letters, length in [(7, 20), (15, 100), (40, 100)]
    },
    "batch arrays of bytes": (
        "x = words(64_000, 15, 100, 'u1')",
        "rh.batch.rsk(x, threads=1).arrays(dtype='uint8')",
    ),
    "batch with labels": (
        "x = words(8000, 15, 100, 'u1'); y = 0 * x + np.arange(100, 0, -1, 'u1')",
        "rh.batch.rsk(x, y, threads=1).shapes",
    ),
    "batch ragged, a few long": (
        "x = [w[: 10 if k % 50 else 400] for k, w in enumerate(words(5000, 15, 400).tolist())]",
        "rh.batch.rsk(x, threads=1).shapes",
    ),
    "batch ragged": (
        "x = [w[: 1 + k % 97] for k, w in enumerate(words(9000, 15, 100).tolist())]",
        "rh.batch.rsk(x, threads=1).shapes",
    ),
    "batch products": ("x = words(32_000, 15, 100, 'u1')", "rh.batch.hecke_product(x, threads=1)"),
    **{
        f"one word {name} {kind}, {letters:,}": (
            f"x = words(1, {letters}, 20_000)[0].tolist(); t = rh.rsk(x, kind={kind!r})",
            work.format(kind),
        )
        for letters in (65, 500, 5000, 10**6)
        for kind in KINDS
        for name, work in [("in", "rh.rsk(x, kind={!r})"), ("out", "rh.rsk_inverse(*t)")]
    },
    "small phi": ("P = rh.rsk('24131').P", "[rh.phi(P, 3) for _ in range(100)]"),
    "small phi, 60 cells": (
        "P = rh.rsk(words(1, 15, 100)[0]).P",
        "[rh.phi(P, 1 + k % 15) for k in range(100)]",
    ),
    "small phi, plain rows": ("", "[rh.phi([[4, 2, 1], [2]], 3) for _ in range(100)]"),
    "small rsk": ("", "[rh.rsk([2, 4, 1, 3, 1]) for _ in range(100)]"),
    "small G_w": ("x = drawn(5, 100)", "[rh.stable_grothendieck(w) for w in x]"),
    "small count": ("x = drawn(5, 100)", "[rh.IncreasingTableaux(w).count() for w in x]"),
    "small hecke_rsk with rows": (
        "x = words(100, 15, 100).tolist()",
        "[(P.rows, Q.rows) for P, Q in map(rh.hecke_rsk, x)]",
    ),
    "chunks of bytes, s16-a": (
        large("s16-a"),
        "exhaust(rh.IncreasingTableaux(w).chunks(2**16, stop=2**19, dtype='uint8', threads=1))",
    ),
    "census(9)": ("", "sorted(rh.census(sized(9, 5), threads=1).histogram.items())"),
}


def run(earlier="", *wanted):
    sides = Side(), Side(PYTHONPATH=earlier)
    for name, (setup, work) in JOBS.items():
        if any(part in name for part in wanted or [""]):
            ours, theirs = race(sides, setup, work)
            compare(name, ours, "earlier", theirs)
    for side in sides:
        side.close()
