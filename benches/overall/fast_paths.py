"""What each fast path gains on the work that it is for, and the most that it loses on any of the
mixed jobs of its subject: `make bench-fast-paths`.

Both sides run one build, made with the feature `ablation`. One of them has the path switched off;
see src/fast_path.rs. Arguments after the folder of that build name the paths to measure.
"""

from harness import compare, sized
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
    "avx512": batch(2048, 31, 400),
    "wide-slices": batch(2048, 31, 400),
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
        "import itertools; group = itertools.permutations(range(1, sized(10, 6))); "
        "x = np.array(list(group))[:100_000]",
        "rh.batch.stable_grothendieck(x, threads=1)[-1]",
    ),
    "skew": each(
        "[rh.Permutation.from_skew([10, 10, 8, 7, 7, 5, 3, 2, 2], [8, 6, 5, 3, 3, 1])]",
        "rh.stanley(w, threads=1)",
    ),
    "by-rows": each("[[3] * 4, [6] * 6]", "rh.grothendieck_product(w, w, beta=0, threads=1)"),
    "word-determinant": ("", "rh.HeckeWords(range(10, 0, -1), 55).count(threads=1)"),
    "sliced-arrays": (
        "b = rh.batch.rsk(words(16_000, 15, 100, 'u1'), threads=1)",
        "b.arrays(dtype='u1')",
    ),
    "plain-text": ("x = str(words(1, 15, 10**4)[0].tolist())", "rh.hecke_product(x)"),
    "has-room": each("drawn(30, 100)", "rh.stanley(w, max_rows=5, threads=1)"),
    "blocks": each("[side_by_side([[3, 2, 1]] * 6)]", "rh.stanley(w, threads=1)"),
    "mirror": each("drawn(22, 8)", "rh.stanley(w, threads=1)"),
    "columns": large(
        "s20-b", "rh.IncreasingTableaux(w).count(threads=1)", "; w = rh.Permutation(w).inverse()"
    ),
    "race": (
        "x = REACH['coefficients']",
        "[rh.IncreasingTableaux(c['w'], shape=c['shape']).count(threads=1) for c in x]",
    ),
    "copy-runs": ("x = rh.HeckeWords('654321', 17)", "next(x.chunks(2**17, dtype='u1'))"),
    "gaps": (
        "x = words(64_000, 7, 28, 'u1'); y = x[::-1] % 2 == 0",
        "rh.batch.hecke_product(x, where=y, threads=1)",
    ),
    "sliced-saved": (
        "x = rh.batch.rsk(words(16_000, 15, 100, 'u1')).arrays(dtype='u1')",
        "len(rh.batch.Batch.from_arrays(*x, threads=1))",
    ),
    "short-rows": (
        "x = rh.batch.rsk(words(200_000, 7, 20, 'u1')).shapes",
        "rh.batch.tally(x, threads=1)",
    ),
    "length-bytes": ("x = next(rh.Permutations(9).chunks(10**5))", "rh.batch.length(x, threads=1)"),
    "tails": large("s20-a", G_W),
    "small-weights": large("s20-a", G_W),
    "crossings": each("drawn(16, 6)", DREAMS),
    "bruhat-bytes": ("x = [*rh.Permutations(8)]; w = x[30_000]", "[u.bruhat_le(w) for u in x]"),
    "pattern-rules": each("[rh.Permutation.layered([12] * 5)]", "w.avoids('123456', n=60)"),
    "wide-fillings": ("", "rh.IncreasingFillings([sized(50, 4), 1], 100)[-1]"),
    "dream-table": each(
        "[list(rh.Permutations(8)), drawn(9, 2100)]", "rh.batch.pipe_dream_counts(w, threads=1)"
    ),
    "split": each(f"[{LAYERED}]", DREAMS),
    "short-row": each("[[*range(1, 2000), 2001, 2003, 2000, 2002]]", DREAMS),
    "inversion-bits": each("[rh.Permutation(w) for w in drawn(60, 100)]", "w.length()"),
    "tall": each(
        "[[2] * sized(30, 3) + [1] * 30]", "rh.grothendieck_product(w, w, beta=0, threads=1)"
    ),
    "cheaper-factor": each(
        "[pair for w in drawn(14, 20) for pair in [(w, '15324'), ('15324', w)]]",
        "rh.schubert_product(*w, threads=1)",
    ),
    "byte-lines": ("", "rh.schubert_product('574192368', '214986537', threads=1)"),
    "packed-monomials": ("", "rh.equivariant_product('7126543', '5613274', threads=1)"),
    "squeeze": (
        "x = rh.Expansion({(2, 1): 1, (*range(1, 500), 502, 501, 500): 1}, basis='schubert')",
        "x.multiply(x, threads=1)",
    ),
    "dual-flag": (
        "u = [1, 2, 3, 14, 8, 6, 7, 5, 9, 13, 12, 11, 10, 4]; "
        "v = [1, 8, 16, 4, 7, 10, 5, 2, 9, 6, 12, 11, 15, 14, 13, 3]; "
        "w = [5, 15, 19, 14, 6, 16, 4, 2, 8, 7, 3, 10, 11, 9, 12, 1, 13, 17, 18]",
        "rh.schubert_coefficient(u, v, w, beta=2, threads=1)",
    ),
    "grassmannian": (
        "",
        "rh.schubert_product([2, 4, 7, 9, 11, 1, 3, 5, 6, 8, 10], "
        "[2, 3, 6, 8, 11, 1, 4, 5, 7, 9, 10], threads=1)",
    ),
    "complement": (
        "from expand.schubert import long_terms; x = long_terms(12, 10)",
        "[rh.schubert_coefficient(*triple, threads=1) for triple in x]",
    ),
    "parts": each(
        "[side_by_side([[1, 3, 2, 4, 5]] * sized(8, 2))]", "rh.schubert_product(w, w, threads=1)"
    ),
    "term-by-term": each(
        "drawn(14, 8)", "rh.schubert_product(w, [len(w) + 1 - i for i in w], n=len(w), threads=1)"
    ),
    "vanishing": (
        "from expand.schubert import vanishing_triples; x = vanishing_triples(10, 30)",
        "[rh.schubert_coefficient(*triple, threads=1) for triple in x]",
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
        "x = words(64_000, 15, 100, 'u1')",
        "rh.batch.rsk(x, threads=1).arrays(dtype='u1')",
    ),
    "plain-tuples": large("s20-a", "len(list(e))", f"; e = {G_W}"),
    "shared-cells": (
        "x = [rh.hecke_rsk(w).Q for w in words(100, 60, 100)]",
        "len([Q.rows for Q in x])",
    ),
}

#: The fast paths that the jobs of each function of mixed.py can come to.
SUBJECTS = {
    "single_words": "bits wide-rows wide-run sorted-run window prefetch close-labels",
    "batches": "avx2 avx512 wide-slices byte-slices stay-sliced carry-save lanes narrow-lanes "
    "list-slices product-lanes sliced-arrays half-bytes gaps sliced-saved short-rows length-bytes",
    "shapes": "narrow vexillary small-tree shared-subtrees skew by-rows has-room blocks mirror "
    "columns race copy-runs tails small-weights tall inversion-bits",
    "permutations": "cheaper-factor byte-lines squeeze dual-flag grassmannian "
    "complement vanishing packed-monomials bruhat-bytes pattern-rules parts term-by-term",
    "polynomials": "direct-rules packed-pages",
    "counts": "word-determinant crossings dream-table split short-row wide-fillings",
    "conversions": "plain-text next-key plain-lists buffers other-integers plain-tuples "
    "shared-cells",
}


def worst_loss(name, usual, without):
    """The largest ratio of a job's time with the path to its time without."""
    subject = next(subject for subject, names in SUBJECTS.items() if name in names.split())
    ours = usual.evaluate(f"mixed.times({subject!r})")
    theirs = without.evaluate(f"mixed.times({subject!r}, {ours})")
    # Noise alone makes some of so many ratios large, so the largest are timed again, in turns.
    for _ in range(sized(4, 1)):
        ratios = [
            mine / other if mine and other else 0 for mine, other in zip(ours, theirs, strict=True)
        ]
        least = sorted(ratios)[-10]
        limits = [
            mine if ratio >= least else None for mine, ratio in zip(ours, ratios, strict=True)
        ]
        for side, times in ((usual, ours), (without, theirs)):
            for job, again in enumerate(side.evaluate(f"mixed.times({subject!r}, {limits})")):
                if again and times[job]:
                    times[job] = min(times[job], again)
    return max(mine / other for mine, other in zip(ours, theirs, strict=True) if mine and other)


def run(build="", *wanted):
    # A real run switches off one path at a time. A tiny run starts one process for each subject.
    singly = [[name] for name in wanted or JOBS]
    by_subject = [names.split() for names in SUBJECTS.values()]
    usual = Side(build)
    for names in sized(singly, by_subject):
        listed = ",".join(names)
        without = Side(build, ROWHECKE_WITHOUT=listed)
        for name in names:
            ours, theirs = race([usual, without], *JOBS[name])
            compare(name, ours, "without", theirs)
        print(f"{listed}: worst loss {worst_loss(names[0], usual, without):.2f}", flush=True)
        without.close()
    usual.close()
