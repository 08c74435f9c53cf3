"""What each fast path gains, on the work that it is for: `make bench-fast-paths`.

Both sides run one build, made with the feature `ablation`. One of them has the path switched off;
see src/fast_path.rs. Arguments after the folder of that build name the paths to measure.
"""

import sys

from harness import compare
from sides import Side, race


def one_word(letters, length, kind="DS"):
    return f"x = words(1, {letters}, {length})[0].tolist()", f"rh.rsk(x, kind={kind!r})"


def batch(count, letters, length, kind="DS"):
    setup = f"x = words({count}, {letters}, {length}, 'u2')"
    return setup, f"rh.batch.rsk(x, kind={kind!r}, threads=1).shapes"


def each(inputs, call):
    return f"x = {inputs}", f"[{call} for w in x]"


def large(name, call, more=""):
    return f"w = LARGE[{name!r}]['w']{more}", call


G_W = "rh.stable_grothendieck(w, threads=1)"
DREAMS = "rh.CompatiblePairs(w, reduced=True, bounded=True).count(threads=1)"
LAYERED = "[1, 4, 3, 2, *range(8, 4, -1), *range(15, 8, -1)]"

JOBS = {
    "bits": one_word(15, 20_000, "IS"),
    "wide-rows": one_word(128, 20_000),
    "wide-run": one_word(500, 20_000),
    "sorted-run": one_word(5000, 20_000),
    "window": one_word(5000, 20_000, "IS"),
    "prefetch": one_word(10**6, 300_000),
    "avx2": batch(16_000, 15, 100),
    "byte-slices": batch(50_000, 7, 20),
    "stay-sliced": batch(16_000, 15, 100),
    "carry-save": batch(512, 64, 1600, "IS"),
    "lanes": batch(40, 15, 1600),
    "narrow-lanes": batch(64, 15, 1600),
    "list-slices": batch(512, 300, 100),
    "product-lanes": ("x = words(16_000, 15, 100, 'u1')", "rh.batch.hecke_product(x, threads=1)"),
    "narrow": ("w = REACH['lascoux'][1]['w']", "len(rh.grothendieck_to_lascoux(w, threads=1))"),
    "vexillary": each("[range(n, 0, -1) for n in range(5, 40)]", G_W),
    "small-tree": each("drawn(9, 300)", "rh.stanley(w)"),
    "shared-subtrees": (
        "import itertools; x = np.array(list(itertools.permutations(range(1, 10))))[:100_000]",
        "rh.batch.stable_grothendieck(x, threads=1)[-1]",
    ),
    "skew": each(
        "[rh.Permutation.from_skew([10, 10, 8, 7, 7, 5, 3, 2, 2], [8, 6, 5, 3, 3, 1])]",
        "rh.stanley(w, threads=1)",
    ),
    "by-rows": each("[[3] * 4, [6] * 6]", "rh.grothendieck_product(w, w, beta=0, threads=1)"),
    "block-products": each("[[5 * k + x for k in range(3) for x in (5, 4, 3, 2, 1)]]", G_W),
    "word-determinant": ("", "rh.HeckeWords(range(10, 0, -1), 55).count(threads=1)"),
    "sliced-arrays": (
        "b = rh.batch.rsk(words(16_000, 15, 100, 'u1'), threads=1)",
        "b.arrays(dtype='u1')",
    ),
    "plain-text": ("x = str(words(1, 15, 10**4)[0].tolist())", "rh.hecke_product(x)"),
    "has-room": each("drawn(30, 100)", "rh.stanley(w, max_rows=5, threads=1)"),
    "blocks": each(
        "[rh.hecke_product(range(1, 30, 2))]",
        "rh.IncreasingTableaux(w, reduced=True).count(threads=1)",
    ),
    "mirror": each("drawn(22, 8)", "rh.stanley(w, threads=1)"),
    "race": (
        "from reach import middle_shape; w = drawn(33, 4)[3]; shape = middle_shape(w)",
        "rh.stable_grothendieck_coefficient(w, shape, threads=1)",
    ),
    "copy-lower-rows": large("s16-a", "next(rh.IncreasingTableaux(w).chunks(2**17, threads=1))"),
    "tails": large("s20-a", G_W),
    "small-weights": large("s20-a", G_W),
    "crossings": each("drawn(16, 6)", DREAMS),
    "split": each(f"[{LAYERED}]", DREAMS),
    "short-row": each("[[*range(1, 2000), 2001, 2003, 2000, 2002]]", DREAMS),
    "inversion-bits": (
        "from schubert import pairs; x = pairs(9, 30)",
        "[rh.schubert_product(u, v, n=10, beta=1, threads=1) for u, v in x]",
    ),
    "vexillary-code": each(
        "[[0, 1, 2, 3, 4, 5], [0, 0, 0, 2, 4, 6]]", "rh.lascoux_polynomial(w, threads=1)"
    ),
    "jagged": each("[[6, 5, 4, 3, 2, 1]]", "rh.grothendieck_product(w, w, threads=1)"),
    "tall": each("[[2] * 30 + [1] * 30]", "rh.grothendieck_product(w, w, beta=0, threads=1)"),
    "cheaper-factor": each(
        "[pair for w in drawn(14, 20) for pair in [(w, '15324'), ('15324', w)]]",
        "rh.schubert_product(*w, threads=1)",
    ),
    "byte-lines": ("", "rh.schubert_product('574192368', '214986537', threads=1)"),
    "read-ahead": ("", "rh.schubert_product('142739658', '215384976', beta=1, threads=1)"),
    "squeeze": each("[[*range(1, 500), 502, 501, 500]]", "rh.schubert_product(w, w, threads=1)"),
    "dual-flag": (
        "",
        "rh.schubert_coefficient('123698754', '124387965', '479836521', beta=1, threads=1)",
    ),
    "direct-rules": (
        "e = rh.schubert_product('7126543', '5613274', beta=1)",
        "e.to_basis('lascoux', threads=1)",
    ),
    "packed-pages": ("w = REACH['lascoux'][0]['w']", "rh.grothendieck_to_lascoux(w, threads=1)"),
    "next-key": large("s20-a", "len(dict(e))", f"; e = {G_W}"),
    "plain-lists": ("x = words(1, 15, 10**5)[0].tolist()", "rh.hecke_product(x)"),
    "buffers": ("x = words(1, 15, 10**5)[0]", "rh.hecke_product(x)"),
    "other-integers": ("x = list(words(1, 15, 10**5)[0])", "rh.hecke_product(x)"),
    "close-labels": ("x = rh.rsk(words(1, 7, 20_000)[0])", "rh.rsk_inverse(*x)"),
    "half-bytes": (
        "b = rh.batch.rsk(words(4000, 15, 100, 'u1'), threads=1)",
        "b.arrays(dtype='u1')",
    ),
    "plain-tuples": large("s20-a", "len(list(e))", f"; e = {G_W}"),
    "shared-cells": (
        "x = [rh.hecke_rsk(w).Q for w in words(100, 60, 100)]",
        "len([Q.rows for Q in x])",
    ),
}


def main(build, *wanted):
    usual = Side(build)
    for name in wanted or JOBS:
        without = Side(build, ROWHECKE_WITHOUT=name)
        ours, theirs = race([usual, without], *JOBS[name])
        without.close()
        compare(name, ours, "without", theirs)


if __name__ == "__main__":
    main(*sys.argv[1:])
