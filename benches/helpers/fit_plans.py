"""Fits the weights of the plans, and writes them to `src/expand/fitted.rs`: `make fit-plans`.

It needs a build with the feature `ablation`, which shows the measures that a plan has used. The
times of the engines are kept in a file, so a change of the measures needs no new timing. Delete
that file after a change to an engine.

A score is a weighted sum of measures, and the softmax of the negated scores gives each engine a
chance of being the quickest. The weights make those chances fit the times (a multinomial logit).
"""

import pickle
import random
import sys
from dataclasses import dataclass
from functools import partial
from itertools import islice, product
from pathlib import Path

import numpy as np

from engine_times import measure, time_within
from harness import sized
from input_families import SEEN
from questions import KINDS
from rowhecke import _core

SEED = 1


@dataclass
class Tier:
    #: Shares of the way from the least size of a question to one that can take a second.
    sizes: tuple
    #: A question that is answered sooner than this is not of the tier.
    least_seconds: float
    examples_of_a_kind: int


TIERS = sized([Tier((0.3, 1), 50e-6, 320), Tier((0, 0.5), 5e-6, 320)], [Tier((0.2, 0.3), 0, 4)])
#: Many questions are answered before any ranking, so up to this many are drawn.
MOST_DRAWS = sized(10_000, 20)
MOST_SECONDS = sized(0.3, 0.02)
#: An engine that is this many times behind the best is stopped.
LEAD = 4
#: An engine that takes t times as long as the best should have t⁻⁴ times its chance.
SHARPNESS = 4
#: The penalty on the square of each weight. It keeps a measure that seldom matters near 0.
RIDGE = 0.02

HEADER = """\
//! The weights of the [scores](super::ranking). Do not edit: `make fit-plans` writes this file, by
//! `benches/helpers/fit_plans.py`. It was fitted to the times of the engines on {count} questions.

use super::ranking::WeightTable;
"""
TABLE = """
pub const {name}: WeightTable<{count}> = WeightTable {{
    name: "{name}",
    by_measure: [
{rows}    ],
}};
"""


def is_reduced_first(question):
    """Whether the plan takes a reduction before it ranks, and so ranks for other questions only."""
    for engine in {"parts", "grassmannian"}.intersection(_core.engine_names()[question.plan]):
        seconds, answer = time_within(partial(question.ask, engine), 0, seconds=1e-9)
        if seconds is None or answer is not None:
            return True
    return False


def ranking_of(question):
    """For each engine that the plan ranks: its name, the name of its weights, and its measures."""
    if is_reduced_first(question):
        return []
    _core.take_ranking()
    time_within(question.ask, 0, seconds=1e-9)
    return _core.take_ranking()


def examples(kind, tier, kept_times):
    """For each question that the plan ranks: its ranking, and the time of each engine in that."""
    rng = random.Random(f"{kind.name} {SEED}")
    for _ in range(MOST_DRAWS):
        question = kind.question(rng, SEEN, *tier.sizes)
        ranking = ranking_of(question)
        engines = [engine for engine, _, _ in ranking]
        if len(engines) < 2:
            continue
        if str(question) not in kept_times:
            kept_times[str(question)] = measure(question, MOST_SECONDS, LEAD, engines)
        times = kept_times[str(question)].engines
        if min(times.values(), default=-1) >= tier.least_seconds:
            yield ranking, [times.get(engine, np.inf) for engine in engines]


def fit(cases):
    """The weights, by the name of their table and the name of their measure."""
    places = {}
    for ranking, _ in cases:
        for _, table, measures in ranking:
            for name, _ in measures:
                places.setdefault((table, name), len(places))

    problems = []
    for ranking, times in cases:
        measures = np.zeros((len(ranking), len(places)))
        for row, (_, table, own) in zip(measures, ranking, strict=True):
            for name, value in own:
                row[places[table, name]] = value
        wanted = (min(times) / np.array(times)) ** SHARPNESS
        problems.append((measures, wanted / wanted.sum()))

    # The loss is the cross-entropy plus the penalty. It is convex, so Newton's method finds its
    # least value. Half steps keep the method from overshooting.
    weights = np.zeros(len(places))
    for _ in range(40):
        gradient = RIDGE * weights
        hessian = RIDGE * np.eye(len(places))
        for measures, wanted in problems:
            scores = measures @ weights
            chances = np.exp(scores.min() - scores)
            chances /= chances.sum()
            centred = measures - chances @ measures
            gradient += wanted @ centred
            hessian += centred.T @ (chances[:, None] * centred)
        weights -= np.linalg.solve(hessian, gradient) / 2

    tables = {}
    for (table, name), place in places.items():
        tables.setdefault(table, {})[name] = weights[place]
    return tables


def as_rust(tables, count):
    text = HEADER.format(count=f"{count:,}")
    for table, weights in sorted(tables.items()):
        rows = "".join(f'        ("{name}", {weight:.2f}),\n' for name, weight in weights.items())
        text += TABLE.format(name=table, count=len(weights), rows=rows)
    return text


def main(times_file, source_file):
    kept_times = pickle.loads(times_file.read_bytes()) if times_file.exists() else {}
    cases = []
    for tier, kind in product(TIERS, KINDS):
        cases += islice(examples(kind, tier, kept_times), tier.examples_of_a_kind)
        times_file.write_bytes(pickle.dumps(kept_times))
    source_file.write_text(as_rust(fit(cases), len(cases)))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
