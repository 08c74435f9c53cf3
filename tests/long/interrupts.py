"""On ten million places, no method of a permutation is deaf to signals for long."""

import signal
import time
from contextlib import suppress

import numpy as np
import pytest

import rowhecke as rh

PLACES = 10**7
#: These are single passes, which `docs/limits.md` allows a little over a second at this size.
PASSES = ["w.code()", "w.rajchgot_code()", "w.is_vexillary()", "w.is_dominant()", "w.inverse()"]
PACED = ["w.weak_le(w)", "w.weak_le(w, side='left')", "w**3", "w.avoids(w.padded(len(line)))"]
PACED += ["w.avoids(line, n=len(line))", "w.length()", "w.from_code(code)", "w.demazure(w)"]


class Enough(Exception):
    pass


@pytest.mark.parametrize("call", PASSES + PACED)
def test_the_longest_silence(call):
    line = np.random.default_rng(0).permutation(PLACES) + 1
    names = {"w": rh.Permutation(line), "line": line}
    names["code"] = (line % (PLACES - np.arange(PLACES))).astype(np.int32)
    heard = [time.process_time()]

    def hear(*_):
        heard.append(time.process_time())
        if heard[-1] - heard[0] > 4:
            signal.setitimer(signal.ITIMER_PROF, 0)
            raise Enough

    before = signal.signal(signal.SIGPROF, hear)
    try:
        with suppress(Enough):
            signal.setitimer(signal.ITIMER_PROF, 0.02, 0.02)
            eval(call, names)
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, before)
    assert max(np.diff([*heard, time.process_time()])) < (1.5 if call in PASSES else 0.7)
