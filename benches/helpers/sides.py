"""Two builds of rowhecke against each other, each in a process of its own."""

import json
import os
import statistics
import subprocess
import sys
from pathlib import Path

from harness import sized

_HELPERS = Path(__file__).parent
ROUNDS = sized(int(os.environ.get("ROUNDS", "5")), 1)
#: Reads (setup, work) from each line. Answers with a digest of the work's result if there is a
#: setup, and otherwise with its best time. A line with only work gets its result as JSON.
_WORKER = """
import json, random, sys, numpy as np, rowhecke as rh
from harness import LARGE, REACH, best, digest, drawn, exhaust, random_letters, side_by_side, sized
def words(count, letters, length, dtype=None):
    return random_letters(count, letters, length).astype(dtype or int)
for line in sys.stdin:
    if isinstance(request := json.loads(line), str):
        import mixed
        print(json.dumps(eval(request)), flush=True)
        continue
    setup, work = request
    exec(setup or "")
    run = eval(f"lambda: {work}")
    print(best(run, seconds=0.1, least=1) if setup is None else digest(run()), flush=True)
"""


class Side:
    def __init__(self, PYTHONPATH="", **environment):
        build = PYTHONPATH or os.environ.get("PYTHONPATH")
        path = os.pathsep.join(filter(None, [build, str(_HELPERS), str(_HELPERS.parent)]))
        self._process = subprocess.Popen(
            [sys.executable, "-c", _WORKER],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            env=os.environ | environment | {"PYTHONPATH": path},
        )

    def ask(self, setup, work):
        print(json.dumps([setup, work]), file=self._process.stdin, flush=True)
        answer = self._process.stdout.readline()
        assert answer, f"{work} failed"
        return answer

    def evaluate(self, work):
        print(json.dumps(work), file=self._process.stdin, flush=True)
        return json.loads(self._process.stdout.readline())

    def close(self):
        self._process.communicate()


def race(sides, setup, work):
    """The median time of each side, taken in turns, after checking that their results agree."""
    assert len({side.ask(setup, work) for side in sides}) == 1, f"the sides disagree on {work}"

    def turn():
        return [float(side.ask(None, work)) for side in sides]

    turns = [turn()]
    turns += [turn() for _ in range(ROUNDS - 1 if max(turns[0]) < 2 else 0)]
    return [statistics.median(times) for times in zip(*turns, strict=True)]
