"""Runs a little of everything with each fast path switched off in turn: `make test-fast-paths`.

The argument is the folder of a build with the feature `ablation`. Its results must be those of the
installed wheel, which the other tests hold to the oracle. The work must also come to each path.
"""

import hashlib
import os
import random
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import permutations
from pathlib import Path

import numpy as np

import rowhecke as rh

SOURCE = Path(__file__).parents[2] / "src"


def words(count, letters, length):
    return np.random.default_rng(0).integers(1, letters + 1, (count, length))


def drawn(n, count):
    return [random.Random(seed).sample(range(1, n + 1), n) for seed in range(count)]


def insertion():
    for letters, length in [(9, 200), (100, 2000), (500, 6000), (10**5, 3000)]:
        word = words(1, letters, length)[0]
        for kind in ("DS", "IS"):
            P, Q = rh.rsk(word.tolist(), kind=kind)
            yield P.rows, Q.rows, rh.rsk_inverse(P, Q)
        yield rh.hecke_rsk(word).Q.rows
        yield [rh.hecke_reduce(form) for form in (word, list(word), str(word.tolist()))]
    for count, letters, length in [(300, 12, 40), (8, 12, 40), (8, 25, 40), (256, 300, 60)]:
        array = words(count, letters, length)
        for kind in ("DS", "IS"):
            batch = rh.batch.rsk(array, kind=kind)
            parts = [batch.shapes, *batch.arrays(dtype="uint16"), *rh.batch.rsk_inverse(batch)]
            yield [part.tolist() for part in parts]
            yield rh.batch.Batch.from_arrays(*batch.arrays(), kind=kind).cells.tolist()
        yield rh.batch.hecke_product(array).tolist(), rh.batch.tally(batch.shapes)
        yield rh.batch.hecke_reduce(array, where=array % 3 > 0).tolist()
    yield rh.batch.length(rh.Permutations(5)).tolist()


def shapes():
    blocks = [3, 2, 1, 7, 6, 5, 4, 10, 9, 8]
    skew = rh.Permutation.from_skew([7, 6, 6, 4, 3], [3, 2, 1])
    for w in [*drawn(7, 10), *drawn(12, 8), blocks, skew, range(12, 0, -1)]:
        terms = rh.stable_grothendieck(w)
        yield dict(terms), rh.stanley(w), rh.IncreasingTableaux(w).count()
        yield [rh.stable_grothendieck(w, max_rows=rows) for rows in (2, 7)]
        yield rh.stable_grothendieck_coefficient(w, list(terms)[len(terms) // 2])
    yield list(rh.batch.stable_grothendieck(list(permutations(range(1, 7)))))
    yield next(rh.IncreasingTableaux(blocks).chunks(2000)).tolist()
    for lam, mu in [([3, 1], [2, 2]), ([5, 3, 2], [4, 2, 1]), ([2] * 9 + [1] * 5, [2] * 6 + [1])]:
        for beta in (0, 2):
            terms = rh.grothendieck_product(lam, mu, beta=beta)
            yield terms, rh.littlewood_richardson(lam, mu, list(terms)[len(terms) // 2], beta=beta)


def schubert():
    far = [*range(1, 30), 32, 30, 33, 31]
    pairs = [*zip(drawn(6, 8), drawn(7, 8)[::-1], strict=True), ("135246", "146235"), (far, far)]
    for u, v in pairs:
        for beta in (0, -1):
            terms = rh.schubert_product(u, v, beta=beta)
            flag = rh.schubert_product(u, v, beta=beta, n=8)
            some = [*list(terms)[::50], *list(flag)[::10], "87654321"]
            yield terms, flag, [rh.schubert_coefficient(u, v, w, beta=beta) for w in some]
    yield rh.Expansion({(2, 1): 1, tuple(far): 1}, basis="schubert") ** 2
    yield rh.schubert_product("13245768", "21436587"), rh.schubert_product("35142", "31524", n=5)
    for u, v in pairs[5:]:
        terms = rh.equivariant_product(u, v, n=max(map(len, (u, v))) + 1)
        yield list(terms.items()), [rh.equivariant_coefficient(u, v, w) for w in list(terms)[::9]]
    yield list(rh.equivariant_product("1432", "2413", beta=-1).items())
    yield list(rh.double_grothendieck_polynomial("2413").items())
    yield rh.schubert_product("14273865", "2163574", beta=1).arrays()[1].tolist()


def polynomials():
    for w in drawn(7, 5):
        element = rh.Expansion({tuple(w): 1}, basis="grothendieck-polynomial")
        yield rh.grothendieck_to_lascoux(w), element.to_basis("schubert")
    yield rh.lascoux_polynomial([0, 1, 2, 3, 4])


def counts():
    layered = [1, 4, 3, 2, 8, 7, 6, 5]
    for w in [
        *drawn(9, 4),
        layered,
        [*range(1, 70), 71, 73, 70, 72],
        [*range(71, 80), *range(1, 71)],
    ]:
        yield [rh.PipeDreams(w, reduced=reduced).count() for reduced in (False, True)]
    yield rh.batch.pipe_dream_counts([*rh.Permutations(5)]).tolist()
    yield rh.bruhat_interval("1324", "45312")
    yield [w.avoids("123", "4321") for w in rh.Permutations(5)]
    yield rh.Permutation.layered([7] * 5).avoids("123456", n=35)
    yield rh.IncreasingFillings([30, 1], 40)[-1].rows
    yield rh.HeckeWords(range(6, 0, -1), 19).count()


def digests():
    """One line for each result."""
    lines = []
    for subject in (insertion, shapes, schubert, polynomials, counts):
        for number, result in enumerate(subject()):
            text = repr(plain(result)).encode()
            lines.append(f"{subject.__name__} {number} {hashlib.md5(text).hexdigest()}")
    return lines


def plain(value):
    """The whole of a value, as `repr` cuts long sums short."""
    if isinstance(value, rh.Expansion | rh.Polynomial):
        return list(value.items())
    if isinstance(value, list | tuple) and value and not isinstance(value[0], int):
        return [plain(item) for item in value]
    return value


def faults_without(name, build, expected):
    switches = {"PYTHONPATH": build, "ROWHECKE_WITHOUT": name, "ROWHECKE_SAY_PATHS": "1"}
    run = subprocess.run(
        [sys.executable, __file__], env=os.environ | switches, capture_output=True, text=True
    )
    if run.returncode:
        return [f"without {name}, the work fails:\n{run.stderr}"]
    if f"without {name.split(',')[0]}" not in run.stderr.splitlines():
        return [f"the work does not come to {name}"]
    pairs = zip(run.stdout.splitlines(), expected, strict=True)
    return [f"without {name}, this differs: {found}" for found, right in pairs if found != right]


def main(build):
    text = "".join(path.read_text() for path in SOURCE.rglob("*.rs"))
    names = sorted(set(re.findall(r'fast_path!\("([\w-]+)"\)', text)))
    expected = digests()
    # The last run has them all off, after one that the work is then sure to come to.
    runs = [*names, ",".join(["bits", *names])]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        faults = pool.map(lambda name: faults_without(name, build, expected), runs)
        lines = [line for own in faults for line in own]
    if lines:
        sys.exit("\n".join(lines))
    print(f"{len(expected)} results stay the same without each of {len(names)} fast paths")


if __name__ == "__main__":
    if sys.argv[1:]:
        main(sys.argv[1])
    else:
        print(*digests(), sep="\n")
