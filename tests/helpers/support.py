"""Inputs and helpers that several test modules use."""

import inspect
import json
import os
import random
import re
import signal
import subprocess
import sys
from functools import cache
from itertools import combinations_with_replacement, permutations
from math import inf
from pathlib import Path

from hypothesis import strategies as st

import rowhecke as rh
from rowhecke import _core, oracle

TESTS = Path(__file__).parents[1]
ROOT = TESTS.parent
#: Set by `make test-long`, which takes every case and the larger sizes.
EXHAUSTIVE = bool(os.environ.get("EXHAUSTIVE"))
KINDS = ["DS", "IR", "IS", "DR"]
#: Either side of every change of storage or lane width.
BOUNDARIES = [15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129]
LARGE = {
    case["name"]: case
    for case in json.loads((TESTS / "data/permutations.json").read_text())["permutations"]
}
REACH = json.loads((TESTS / "data/reach.json").read_text())
SENDING_CTRL_C = "sending Ctrl-C to one process, and not to its whole console"
SEQUENCES = json.loads((TESTS / "data/sequences.json").read_text())


def sequence(name):
    return dict(enumerate(SEQUENCES[name]["values"], start=SEQUENCES[name]["first_n"]))


def group(n):
    return list(permutations(range(1, n + 1)))


def random_permutation(n, seed):
    return random.Random(seed).sample(range(1, n + 1), n)


def side_by_side(lam, mu):
    """The permutation whose function is G_lam G_mu."""
    u, v = (rh.Permutation.grassmannian(shape).one_line for shape in (lam, mu))
    return [*u, *(value + len(u) for value in v)]


def beside(*blocks):
    """The permutation in which these stand side by side."""
    w = []
    for block in blocks:
        w += [len(w) + value for value in block]
    return w


def with_descent(shape, k):
    """The Grassmannian permutation of a shape whose descent is at place k."""
    return rh.Permutation.from_code([0] * (k - len(shape)) + [*reversed(shape)])


def conjugate(shape):
    return tuple(sum(part > column for part in shape) for column in range(max(shape, default=0)))


def shapes_inside(rows, columns):
    parts = combinations_with_replacement(range(columns, -1, -1), rows)
    return [tuple(filter(None, shape)) for shape in parts]


def within(terms, max_rows=inf, max_columns=inf, max_degree=inf):
    return {
        shape: c
        for shape, c in terms.items()
        if len(shape) <= max_rows
        and max(shape, default=0) <= max_columns
        and sum(shape) <= max_degree
    }


def commuting(letters):
    return rh.hecke_product(range(1, 2 * letters, 2))


def rows(text):
    """Reads "42/31/1" as rows of digits."""
    return tuple(tuple(map(int, row)) for row in text.split("/") if row)


def cells(text):
    """Reads "1 23/2" as rows of sets of digits."""
    return tuple(
        tuple(tuple(sorted(map(int, cell))) for cell in row.split()) for row in text.split("/")
    )


def plain(value):
    """A result of the core in the form that the oracle gives."""
    if isinstance(value, tuple | list | rh.CompatiblePair):
        return tuple(plain(item) for item in value)
    return getattr(value, "rows", getattr(value, "one_line", value))


def outcome(function, *arguments, **options):
    """The plain result, or the class of the error."""
    try:
        return plain(function(*arguments, **options))
    except (rh.RowHeckeError, TypeError) as error:
        return type(error)


def transition(w, beta):
    terms = _core.transition(rh.Permutation(w), beta, _core.Options(None, False, None))
    return dict(terms.items())


def peeled(w, beta):
    """G_w by row peeling, whichever engine the plan would choose."""
    options = _core.Options(None, False, None)
    terms = _core.stable_by("peeling", rh.Permutation(w), (None, None, None), beta, options)
    return dict(terms.items())


@cache
def all_strict(n, increasing):
    """The rows of every strict tableau with entries up to n."""
    family = oracle.IncreasingTableaux if increasing else oracle.DecreasingTableaux
    return [tableau for w in group(n + 1) for tableau in family(w)]


def strict(tableau, increasing):
    return rh.IncreasingTableau(tableau) if increasing else rh.DecreasingTableau(tableau)


def labels_for(word, rng):
    """Random compatible labels, with many ties."""
    labels = [1] * len(word)
    for j in reversed(range(len(word) - 1)):
        labels[j] = labels[j + 1] + rng.choice([0, 0, 1] if word[j] < word[j + 1] else [1, 1, 3])
    return labels


@st.composite
def words(draw, max_length=40):
    """Words on a few runs of adjacent letters, which may lie far apart and be very large."""
    starts = draw(
        st.lists(st.sampled_from([1, 3, 9, 60, 125, 10**6, 2**31 - 8]), min_size=1, max_size=3)
    )
    alphabet = [start + step for start in starts for step in range(draw(st.integers(1, 8)))]
    return draw(st.lists(st.sampled_from(alphabet), max_size=max_length))


@st.composite
def pairs(draw):
    word = draw(words())
    shift = draw(st.sampled_from([0, 0, 2**31 - 200]))
    return word, [
        label + shift for label in labels_for(word, random.Random(draw(st.integers(0, 99))))
    ]


def public_names():
    """Everything that `help` can be asked about, by its dotted name."""
    found = {"rowhecke": rh}
    for module in (rh, rh.batch, rh.oracle):
        for name in module.__all__:
            value = found[f"{module.__name__}.{name}"] = getattr(module, name)
            if inspect.isclass(value) and not issubclass(value, Exception):
                members = (member for member in dir(value) if member[0] != "_")
                found |= {f"{name}.{member}": getattr(value, member) for member in members}
    return found


def fast_path_tests():
    """The name of the test that the architecture page gives for each fast path, if any."""
    row = r"^\| `([\w-]+)` \|.*\| [\d.,]+ \| [\d.]+ \| (?:`(\w+)`|it changes no value) \|$"
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    return dict(re.findall(row, page, re.MULTILINE))


def python(code, *arguments, timeout=120, **options):
    command = [sys.executable, "-c", code, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=timeout, **options)


def send_ctrl_c(process):
    process.send_signal(signal.SIGINT)


def run_command(arguments, **options):
    command = [sys.executable, "-m", "rowhecke", *arguments.split()]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True, **options)


def thinned(cases, step):
    """Every so many of some exhaustive cases, or under `make test-long` all of them."""
    return list(cases)[:: 1 if EXHAUSTIVE else step]
