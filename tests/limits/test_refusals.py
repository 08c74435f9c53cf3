"""The right error, at once: in plain words, and before memory or time has gone into it."""

import re
import sys
import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rowhecke as rh
from support import python

#: A plural or an article that was pasted on, or advice with the rest of a sentence behind it.
GARBLED = re.compile(
    r"[^aeiou]ys\b|\ba (?!one)[AEIOaeio]\w|\ban [^AEIOUaeiou]|;.*, not \w+$|\{[a-z]+\}"
)
BAD = [
    *("s1*s2", "alpha = 1", "i: 1", "array(1)", "Element(1)", "[1, None", "x", "1.5", 3, 1.5, None),
    *([[1, 2], [2, 1]], ["21", "12"], [0, 1], [1.5], [[None]], {1}, {1: 2}, np.eye(2), b"1"),
    *(rh.Permutation("21"), rh.stanley("21"), rh.IncreasingTableau([[1]]), rh.PipeDream([])),
    type("Diagram", (), {"cells": ()})(),
]
CALLS = [
    *(getattr(rh, name) for name in rh.__all__ if name not in ("batch", "oracle", "census")),
    *(getattr(rh.Permutation("21"), name) for name in dir(rh.Permutation) if name[0] != "_"),
    rh.oracle.rsk,
    lambda _: np.array(rh.stanley("21"), dtype=int),
]


def test_no_message_is_garbled():
    messages = set()
    for call in filter(callable, CALLS):
        for arguments in (listed for bad in BAD for listed in ([bad], [bad, 1], ["21", bad])):
            try:
                with warnings.catch_warnings(action="ignore"):
                    call(*arguments)
            except (rh.RowHeckeError, TypeError) as error:
                messages.add(str(error))
    assert len(messages) > 300
    assert sorted(filter(GARBLED.search, messages)) == []
    for garbled in ("a list of entrys", "numbers; for several, write avoids(*patterns), not list"):
        assert GARBLED.search(garbled)


HOPELESS = """
import resource, tracemalloc, itertools, numpy as np, sympy, rowhecke as rh
far = [f"x{number}" for number in range(999000, 999300)]
expression = sympy.Add(*sympy.symbols(far))
f = rh.schubert_polynomial("132")
rh.from_sympy(f.to_sympy()), rh.Polynomial("x1")
rh.BumplessPipeDream(np.eye(2)), f([np.eye(2)] * 2)
calls = [(rh.from_sympy, expression), (rh.Polynomial, " + ".join(far))]
classes = [rh.BumplessPipeDream, rh.PipeDream, rh.Permutation, rh.quiver_coefficients]
classes += [rh.IncreasingTableau, rh.SetValuedTableau, rh.SkewIncreasingTableau]
for shape in [(10**8, 10**8), (2, 10**9), (10**9, 2)]:
    for number in (0, 1.0):
        calls += [(kind, np.broadcast_to(number, shape)) for kind in classes]
    calls.append((f, [np.broadcast_to(1, shape)] * 2))
with open("/proc/self/statm") as sizes:
    cap = int(sizes.read().split()[0]) * resource.getpagesize() + (900 << 20)
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
tracemalloc.start()
for call, argument in calls:
    try:
        call(argument)
    except (rh.RowHeckeError, TypeError):
        assert tracemalloc.get_traced_memory()[1] < 5 << 20, call
    else:
        raise AssertionError(call)
assert f(itertools.count(1)) == f(range(1, 10**18)) == 3
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs an address-space limit")
def test_what_cannot_fit_is_refused_before_it_is_made():
    result = python(HOPELESS)
    assert (result.returncode, result.stderr) == (0, "")


def test_comparing_and_hashing_expand_nothing():
    # In the roots this has 10**36 terms.
    huge = rh.Polynomial({(10**6,) * 6: 1}, alphabet="e")
    E, other = (rh.EquivariantExpansion({(): huge}, beta=beta) for beta in (1, -1))
    root = rh.Polynomial({(1,): 1}, alphabet="a")
    for unequal in (1, 0.5, root, rh.stanley("21"), other, E + 1, {(): 1}):
        assert (unequal == E, unequal == E) == (False, False)
    assert len({E, E + 0, other, E * rh.EquivariantExpansion({"21": 1}, beta=1)}) == 3
    assert E.degree() == 6 * 10**6
    assert E.homogeneous(E.degree() + 1) == 0


@given(st.dictionaries(st.lists(st.integers(0, 3), max_size=3).map(tuple), st.integers(-9, 9)))
def test_a_multiple_of_one_equals_its_coefficient_and_has_its_hash(terms):
    polynomial = rh.Polynomial(terms, alphabet="a")
    equal = [polynomial, *(rh.EquivariantExpansion({(): polynomial}, beta=b) for b in (-1, 0, 1))]
    assert all(first == second != second + 1 for first in equal for second in equal)
    assert len(set(map(hash, equal))) == 1
