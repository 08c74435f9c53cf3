"""This checkout against an earlier one of ours: `make bench-revision REVISION=<commit>`.

Each side has a process of its own, and they take turns. Arguments after the folder of the earlier
package keep only the jobs whose names contain one of them.
"""

import json
import os
import statistics
import subprocess
import sys

from harness import compare

ROUNDS = 5
#: Reads (setup, work) from each line, and answers with the best time of the work.
WORKER = """
import json, random, sys, numpy as np, rowhecke as rh
from harness import LARGE, REACH, best, drawn, exhaust
def words(count, letters, length, dtype=None):
    return np.random.default_rng(0).integers(1, letters + 1, (count, length)).astype(dtype or int)
for line in sys.stdin:
    setup, work = json.loads(line)
    exec(setup)
    print(best(eval(f"lambda: {work}"), seconds=0.2, least=1), flush=True)
"""


def large(name):
    return f"w = LARGE[{name!r}]['w']"


JOBS = {
    "rsk, 15 × 100": ("x = words(300, 15, 100).tolist()", "[rh.rsk(w) for w in x]"),
    "rsk, 500 × 20,000": ("x = words(1, 500, 20_000).tolist()[0]", "rh.rsk(x)"),
    "batch, 15 × 100": ("x = words(64_000, 15, 100, 'u1')", "rh.batch.rsk(x, threads=1).shapes"),
    "stanley, s16-a": (large("s16-a"), "dict(rh.stanley(w, threads=1).items())"),
    "G_w, s16-a": (large("s16-a"), "rh.stable_grothendieck(w, threads=1)"),
    "G_w, s20-a": (large("s20-a"), "rh.stable_grothendieck(w, threads=1)"),
    "count, s20-b": (large("s20-b"), "rh.IncreasingTableaux(w).count(threads=1)"),
    "reduced words": ("", "exhaust(rh.ReducedWords('654321'))"),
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
        "[rh.CompatiblePairs(w, 14).sample(100, threads=1) for w in x]",
    ),
    "census(9)": ("", "rh.census(9, threads=1)"),
}


def worker(*folders):
    path = os.pathsep.join([*folders, os.path.dirname(__file__)])
    process = subprocess.Popen(
        [sys.executable, "-c", WORKER],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        env=os.environ | {"PYTHONPATH": path},
    )

    def time(setup, work):
        print(json.dumps([setup, work]), file=process.stdin, flush=True)
        return float(process.stdout.readline())

    return time


def main(earlier, *wanted):
    sides = worker(), worker(earlier)
    for name, (setup, *works) in JOBS.items():
        if any(part in name for part in wanted or [""]):
            # A job may have a second form, for a revision that lacks some argument.
            def turn(setup, forms=(works[0], works[-1])):
                return [time(setup, work) for time, work in zip(sides, forms, strict=True)]

            turns = [turn(setup)]
            turns += [turn("") for _ in range(ROUNDS - 1 if max(turns[0]) < 5 else 0)]
            ours, theirs = map(statistics.median, zip(*turns, strict=True))
            compare(name, ours, "earlier", theirs)


if __name__ == "__main__":
    main(*sys.argv[1:])
