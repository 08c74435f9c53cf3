"""How well the plans choose: `make bench ONLY=regret`.

For each question, the plan and every engine that applies are timed on one thread. The *regret* is
the plan's time over that of the best engine. `python benches/run.py regret -- SEED ROUNDS` asks
other questions, and lists the worst. The plans were fitted to the seeds 1 to 9.
"""

import signal
import statistics
import time
from collections import defaultdict
from functools import partial
from itertools import islice

import rowhecke as rh
from harness import duration, sized
from questions import drawn_questions
from rowhecke import _core

SEED = 2026
ROUNDS = sized(150, 2)
#: A question that no engine answers in this time is left out.
MOST_SECONDS = sized(0.5, 0.02)
#: An engine is clearly the best if every other takes this many times as long.
CLEAR_LEAD = 2


def _give_up(*_):
    raise TimeoutError


def time_within(work, limit, seconds=0.005):
    """The least processor time of a few runs, and the result. Both are None if it is stopped."""
    times = []
    result = None
    signal.signal(signal.SIGPROF, _give_up)
    try:
        signal.setitimer(signal.ITIMER_PROF, limit + 0.02)
        try:
            while len(times) < sized(10, 1) and sum(times) < seconds:
                started = time.thread_time()
                result = work()
                times.append(time.thread_time() - started)
        finally:
            signal.setitimer(signal.ITIMER_PROF, 0)
    except (TimeoutError, rh.LimitError):
        pass
    return (min(times), result) if times else (None, None)


def _sample(answer):
    if isinstance(answer, int):
        return answer
    if isinstance(answer, _core.EquivariantTerms):
        numbers = _sample(answer.numbers())[1]
        return [(w, _sample(answer.polynomial(number))) for w, number in numbers]
    return len(answer), list(islice(answer.items(), 0, None, 1 + len(answer) // 50))


def measure(question):
    """The time of the plan, and that of each engine that applies.

    An engine that is far behind is stopped, and gets the time that it had.
    """
    planned, expected = time_within(question.ask, MOST_SECONDS)
    best = planned or MOST_SECONDS
    times = {}
    for engine in _core.engine_names()[question.plan]:
        limit = min(MOST_SECONDS, 2 * CLEAR_LEAD * best)
        seconds, answer = time_within(partial(question.ask, engine), limit)
        if seconds is None:
            times[engine] = limit
        elif answer is not None:
            assert planned is None or _sample(answer) == _sample(expected), (engine, question)
            times[engine] = seconds
            best = min(best, seconds)
    if planned is None and best < MOST_SECONDS:
        planned = time_within(question.ask, 100 * best)[0] or 100 * best
    return planned, times


def run(seed=None, rounds=ROUNDS):
    worst = 0 if seed is None else 25
    regrets = defaultdict(list)
    leads = defaultdict(list)
    cases = []
    too_long = 0
    for question in drawn_questions(int(seed or SEED), int(rounds)):
        planned, times = measure(question)
        if planned is None:
            too_long += 1
            continue
        best, *others = sorted(times, key=times.get)
        # The plan can be ahead of every engine, as it looks for a quick proof that the answer is 0.
        regret = max(1, planned / times[best])
        regrets[question.kind].append(regret)
        cases.append((regret, question, planned, times))
        if others:
            leads[question.plan, best].append(times[others[0]] / times[best])

    regrets["all"] = [regret for regret, *_ in cases]
    for kind, values in regrets.items():
        print(
            f"regret, {kind}: geometric mean {statistics.geometric_mean(values):.2f}, "
            f"worst {max(values):.1f}; {sum(value >= 3 for value in values)} of {len(values)} "
            "are 3 or more"
        )
    print(f"left out, as no engine answers them in {MOST_SECONDS} s: {too_long}")
    for plan, engines in _core.engine_names().items():
        for engine in engines:
            clear = sum(lead >= CLEAR_LEAD for lead in leads[plan, engine])
            print(f"{plan}, {engine}: clearly the best on {clear} questions")
    for regret, question, planned, times in sorted(cases, key=lambda case: -case[0])[:worst]:
        engines = ", ".join(f"{engine} {duration(seconds)}" for engine, seconds in times.items())
        print(f"{regret:.1f}: {question}\n     the plan {duration(planned)}, {engines}")
