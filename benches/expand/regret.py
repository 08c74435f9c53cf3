"""How well the plans choose: `make bench ONLY=regret`.

For each question, the plan and every engine that applies are timed on one thread. The *regret* is
the plan's time over that of the best engine. `python benches/run.py regret -- SEED SCALE TIER...`
asks other questions, SCALE times as many, and lists the worst. The plans were fitted to the seed 1.
"""

import statistics
from collections import defaultdict
from dataclasses import dataclass

from engine_times import Times, measure, time_within
from harness import duration, sized
from input_families import SEEN, UNSEEN, Families
from questions import Question, drawn_questions
from rowhecke import _core

SEED = 2029
#: An engine is clearly the best if every other takes this many times as long.
CLEAR_LEAD = 2
#: A wrong choice is felt from this many seconds on.
FELT = 0.01


@dataclass
class Tier:
    families: Families
    #: Shares of the way from the least size of a question to one that can take a second.
    sizes: tuple
    rounds: int
    #: A question that the plan does not answer in this time, nor an engine in a tenth, is left out.
    most_seconds: float
    #: An engine is stopped once it has taken this many times as long as the best.
    lead: float = CLEAR_LEAD
    #: A question that the plan answers sooner is not of this tier.
    least_seconds: float = 0


TIERS = {
    "seen": Tier(SEEN, (0, 1), 100, 1),
    "unseen": Tier(UNSEEN, (0, 1), 100, 1),
    "long": Tier(SEEN, (1, 1.25), 12, 20, lead=1, least_seconds=0.2),
}
TINY = Tier(SEEN, (0, 0.3), 1, 0.02)


@dataclass
class Case:
    question: Question
    times: Times

    @property
    def regret(self):
        # The plan can be ahead of every engine, as it looks for a quick proof that the answer is 0.
        return max(1, self.times.plan / min(self.times.engines.values(), default=self.times.plan))


def timed(question, tier):
    """The case of a question, or None if nothing answers the question in time."""
    times = measure(question, tier.most_seconds, tier.lead)
    if times.plan is None and times.engines:
        patience = max(tier.most_seconds, 100 * min(times.engines.values()))
        times.plan = time_within(question.ask, patience)[0] or patience
    return None if times.plan is None else Case(question, times)


def is_answered_in(seconds, question):
    return time_within(question.ask, seconds)[0] is not None


def summary(cases):
    if not cases:
        return "none"
    regrets = [case.regret for case in cases]
    return f"{len(cases)}, mean {statistics.geometric_mean(regrets):.2f}, worst {max(regrets):.1f}"


def report(name, cases):
    felt = [case for case in cases if case.times.plan > FELT]
    print(f"{name}: {summary(cases)}; over {duration(FELT)}: {summary(felt)}", flush=True)


def report_engines(cases):
    clear_wins = defaultdict(int)
    for case in cases:
        times = case.times.stopped | case.times.engines
        best, *others = sorted(times, key=times.get)
        if others and times[others[0]] >= CLEAR_LEAD * times[best]:
            clear_wins[case.question.plan, best] += 1
    for plan, engines in _core.engine_names().items():
        wins = ", ".join(f"{engine} {clear_wins[plan, engine]}" for engine in engines)
        print(f"clearly the best in {plan}: {wins}")


def report_worst(cases):
    felt = [case for case in cases if case.times.plan > FELT]
    for case in sorted(felt, key=lambda case: -case.regret)[:15]:
        engines = ", ".join(f"{name} {duration(time)}" for name, time in case.times.engines.items())
        print(f"{case.regret:.1f}: {str(case.question)[:600]}")
        print(f"     the plan {duration(case.times.plan)}, {engines}")


def run(seed=None, scale=1, *names):
    everything = []
    for name in names or TIERS:
        tier = sized(TIERS[name], TINY)
        rounds = round(tier.rounds * float(scale))
        questions = drawn_questions(
            f"{name} {seed or SEED}", rounds, None, tier.families, tier.sizes
        )
        if tier.least_seconds:
            questions = [one for one in questions if not is_answered_in(tier.least_seconds, one)]
        outcomes = [timed(question, tier) for question in questions]
        cases = [case for case in outcomes if case]
        report(f"the tier '{name}', less {len(outcomes) - len(cases)} that are too long", cases)
        everything += cases

    for kind in dict.fromkeys(case.question.kind for case in everything):
        report(kind, [case for case in everything if case.question.kind == kind])
    report("all", everything)
    report_engines(everything)
    if seed is not None:
        report_worst(everything)
