"""Timing, shared inputs, and the lines of the report.

With `TINY=1` in the environment, as in `make test-benches`, a benchmark runs once on tiny inputs.
That shows only that its code works and its results agree. The inputs and loops here shrink by
themselves. Any other large size in a benchmark must be written with `sized`.
"""

import gc
import hashlib
import json
import multiprocessing
import os
import random
import signal
import statistics
import subprocess
import sys
import time
from collections import deque
from pathlib import Path

import numpy as np

IS_TINY = bool(os.environ.get("TINY"))


def sized(real, tiny):
    """The first value in a real run, and the second in a tiny one."""
    return tiny if IS_TINY else real


_DATA = Path(__file__).parents[2] / "tests/data"
LARGE = {
    case["name"]: case
    for case in json.loads((_DATA / "permutations.json").read_text())["permutations"]
}
REACH = json.loads((_DATA / "reach.json").read_text())
if IS_TINY:
    # One small permutation stands in for each large one. Its counts are from the oracle.
    _SMALL = {
        "w": [3, 1, 5, 2, 4],
        "shape": [2, 2],
        "terms": 3,
        "grothendieck": {"tableaux": 3},
    }
    LARGE = dict.fromkeys(LARGE, _SMALL)
    REACH = {"coefficients": [_SMALL], "lascoux": [_SMALL, _SMALL]}


def random_letters(count, letters, length, dtype="int64"):
    """An array of `count` random words. Each `dtype` has its own sequence of random numbers."""
    shape = sized((count, length), (min(count, 10), min(length, 100)))
    return np.random.default_rng(0).integers(1, letters + 1, shape, dtype)


def drawn(n, count):
    n, count = sized((n, count), (min(n, 6), min(count, 8)))
    return [random.Random(1000 * n + seed).sample(range(1, n + 1), n) for seed in range(count)]


def side_by_side(blocks):
    """The permutation in which these stand side by side."""
    w = []
    for block in blocks:
        w += [len(w) + value for value in block]
    return w


def best(work, *, seconds=1.0, least=3):
    """The shortest time of `work` in at least `least` runs that take `seconds` in all."""
    times = []
    if IS_TINY:
        seconds, least = 0, 1
    else:
        gc.collect()
    while len(times) < least or seconds > 0:
        started = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - started)
        seconds -= times[-1]
        del result
    return min(times)


def once(work):
    return best(work, seconds=0, least=1)


def once_or_at_most(work, seconds):
    def give_up(*_):
        raise TimeoutError

    signal.signal(signal.SIGALRM, give_up)
    signal.alarm(seconds)
    try:
        return once(work)
    except TimeoutError:
        return seconds
    finally:
        signal.alarm(0)


def in_turns(*works, rounds=5, seconds=0.2):
    """Each work's median over rounds. Taking turns exposes all to the same drift of the machine."""
    rounds = sized(rounds, 1)
    turns = [[best(work, seconds=seconds, least=1) for work in works] for _ in range(rounds)]
    return [statistics.median(times) for times in zip(*turns, strict=True)]


def alike_in_turns(*works, read=lambda result: result, **options):
    """`in_turns`, for works whose results must be equal once `read` has put them in one form."""
    first, *others = (read(work()) for work in works)
    assert all(other == first for other in others), "the two sides disagree"
    return in_turns(*works, **options)


def as_terms(result):
    """A mapping or a list of (key, coefficient), as a dict whose keys have no trailing zeros."""
    items = result.items() if hasattr(result, "items") else result
    return {_trimmed(tuple(key)): int(c) for key, c in items}


def _trimmed(key):
    return _trimmed(key[:-1]) if key[-1:] == (0,) else key


def digest(value):
    """A short text that two processes can compare in place of a result."""
    if hasattr(value, "tobytes"):
        data = (
            repr(value.tolist()).encode() if value.dtype == object else value.astype("i8").tobytes()
        )
    elif hasattr(value, "arrays"):
        data = digest(value.arrays()).encode()
    elif isinstance(value, list | tuple):
        data = "".join(map(digest, value)).encode()
    else:
        data = (value.to_json() if hasattr(value, "to_json") else repr(value)).encode()
    return hashlib.md5(data).hexdigest()


def from_cold(work, read, clear=lambda: None, limit=10):
    """The best time of `work`, with `clear` called before each run, and its result through `read`.

    It runs in a forked process, as a peer may take hours or crash. Then both are None, except
    in a tiny run, which waits and fails.
    """

    def child(pipe):
        times = []
        while len(times) < sized(20, 1) and sum(times) < 0.1:
            clear()
            started = time.perf_counter()
            result = work()
            times.append(time.perf_counter() - started)
        pipe.send(min(times))
        pipe.send(read(result))

    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.get_context("fork").Process(target=child, args=[theirs])
    process.start()
    theirs.close()
    try:
        return (ours.recv(), ours.recv()) if ours.poll(sized(limit, None)) else (None, None)
    except EOFError:
        if IS_TINY:
            raise
        return None, None
    finally:
        process.kill()
        process.join()


def against_the_best(ours, peers, read):
    """How many times faster we are than the best of `peers`: pairs (work, clear its caches)."""
    mine, expected = from_cold(ours, read, limit=600)
    times = []
    for work, clear in peers:
        # A peer is stopped once it is behind another.
        seconds, result = from_cold(
            work, read, clear, 0.5 + 1.2 * min(times, default=5 + 20 * mine)
        )
        if seconds is not None:
            assert result == expected, "the two sides disagree"
            times.append(seconds)
    return min(times) / mine if times else None


def summarise(work, ratios):
    known = [ratio for ratio in ratios if ratio is not None]
    print(
        f"{work}: geometric mean {statistics.geometric_mean(known):,.2f}, "
        f"from {min(known):,.2f} to {max(known):,.1f}, on {len(known)} of {len(ratios)} inputs",
        flush=True,
    )


def in_fresh_process(code):
    """The seconds that `code` takes, and the peak bytes of its process (Linux)."""
    script = (
        "import time, rowhecke as rh\nstarted = time.perf_counter()\n"
        f"{code}\nprint(time.perf_counter() - started)\n"
        "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    )
    output = subprocess.run(
        [sys.executable, "-c", script], stdout=subprocess.PIPE, text=True, check=True
    )
    *printed, seconds, kilobytes = output.stdout.splitlines()
    for line in printed:
        print("   ", line)
    return float(seconds), 1024 * int(kilobytes)


def duration(seconds):
    unit, scale = next(
        pair
        for pair in (("s", 1), ("ms", 1e3), ("µs", 1e6), ("ns", 1e9))
        if seconds * pair[1] >= 1 or pair[0] == "ns"
    )
    return f"{seconds * scale:.3g} {unit}"


def compare(work, ours, baseline, theirs):
    """Reports and returns how many times faster we are."""
    print(
        f"{work}: {duration(ours)}; {baseline} {duration(theirs)}; ratio {theirs / ours:,.2f}",
        flush=True,
    )
    return theirs / ours


def report_process(work, code):
    seconds, peak = in_fresh_process(code)
    print(f"{work}: {duration(seconds)}; peak {peak / 1e6:,.0f} MB", flush=True)


def import_sage():
    import passagemath_combinat  # noqa: F401
    import passagemath_modules  # noqa: F401


def exhaust(iterable):
    """The number of items, and the last, with none of the others kept."""
    return tuple(deque(enumerate(iterable, 1), 1))
