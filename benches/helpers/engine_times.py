"""Times a plan and its engines on one question, in processor time."""

import signal
import time
from dataclasses import dataclass
from functools import partial
from itertools import islice

import rowhecke as rh
from harness import sized
from rowhecke import _core


def _give_up(*_):
    raise TimeoutError


def time_within(work, limit, seconds=0.005):
    """The least processor time of a few runs, and the result. Both are None if it is stopped.

    The time is that of the whole process, as the rivals in a race have threads of their own.
    """
    times = []
    result = None
    signal.signal(signal.SIGPROF, _give_up)
    try:
        signal.setitimer(signal.ITIMER_PROF, limit + 0.02)
        try:
            while len(times) < sized(10, 1) and sum(times) < seconds:
                started = _processor_time()
                result = work()
                times.append(_processor_time() - started)
        finally:
            signal.setitimer(signal.ITIMER_PROF, 0)
    except (TimeoutError, rh.LimitError):
        pass
    return (min(times), result) if times else (None, None)


def _processor_time():
    # While a timer runs, the clock of the process moves in ticks of some milliseconds. Reading the
    # clock of this thread first brings it up to date.
    time.thread_time()
    return time.process_time()


def _sample(answer):
    if isinstance(answer, int):
        return answer
    if isinstance(answer, _core.EquivariantTerms):
        numbers = _sample(answer.numbers())[1]
        return [(w, _sample(answer.polynomial(number))) for w, number in numbers]
    return len(answer), list(islice(answer.items(), 0, None, 1 + len(answer) // 50))


@dataclass
class Times:
    #: None if the plan was stopped.
    plan: float | None
    #: The engines that have answered.
    engines: dict
    #: The engines that were stopped, each with the time that it had.
    stopped: dict


def measure(question, most_seconds, lead, engines=None):
    """Times the plan, and then these `engines` or all, and checks that they agree.

    An engine is stopped after `most_seconds`, or once it is `lead` times behind the best so far.
    If the plan itself is stopped, only an engine that is ten times as quick is waited for.
    """
    planned, expected = time_within(question.ask, most_seconds)
    times = Times(planned, {}, {})
    if planned is None:
        most_seconds /= 10
    best = planned or most_seconds
    for engine in engines or _core.engine_names()[question.plan]:
        limit = min(most_seconds, lead * best)
        seconds, answer = time_within(partial(question.ask, engine), limit)
        if seconds is None:
            times.stopped[engine] = limit
        elif answer is not None:
            assert planned is None or _sample(answer) == _sample(expected), (engine, question)
            times.engines[engine] = seconds
            best = min(best, seconds)
    return times
