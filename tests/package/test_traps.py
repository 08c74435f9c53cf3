"""The table of traps in the conventions lists every call that has one, and is true."""

import inspect
import re

import pytest

import rowhecke as rh
from support import ROOT, public_names


def calls_in_table(trap):
    """The calls in the rows of a trap, of which only the first row has its name."""
    table = (ROOT / "docs/conventions.md").read_text(encoding="utf-8").split("## Traps")[1]
    calls, current = set(), None
    for name, listed in re.findall(r"^\|([^|]*)\|([^|]*)\|[^|]*\|$", table, re.MULTILINE):
        current = name.strip() or current
        if current == trap:
            calls.update(re.findall(r"`([\w.]+)`", listed))
    return calls


def parameters_of_calls():
    found = {}
    for name, call in public_names().items():
        is_ours = str(getattr(call, "__module__", None) or "rowhecke").startswith("rowhecke")
        is_error = inspect.isclass(call) and issubclass(call, Exception)
        if callable(call) and is_ours and not is_error and "oracle" not in name:
            found[name.removeprefix("rowhecke.")] = inspect.signature(call).parameters, call
    return found


@pytest.mark.parametrize(
    ("trap", "default"),
    [
        ("the default β is \N{MINUS SIGN}1", -1),
        ("the default β is 0", 0),
        ("the default β depends on the input", None),
    ],
)
def test_every_default_beta(trap, default):
    # In `to_sympy` it is a symbol, and there is none by default.
    calls = {
        name: call
        for name, (parameters, call) in parameters_of_calls().items()
        if "beta" in parameters and parameters["beta"].default == default and "to_sympy" not in name
    }
    assert calls_in_table(trap) == set(calls)
    if default is not None:
        for name, call in calls.items():
            if name.count(".") == 0:
                assert f"`beta` is {default} by default" in " ".join(call.__doc__.split()), name


def test_every_call_that_takes_a_shape():
    names = {"shape", "lam", "mu", "nu", "outer", "inner"}
    calls = {name for name, (given, _) in parameters_of_calls().items() if names & set(given)}
    assert calls_in_table('`"21"` is the shape (2, 1)') == calls


def test_the_other_traps():
    assert (rh.stanley("21"), rh.littlewood_richardson("21", "", [2, 1])) == ({(1,): 1}, 1)
    assert rh.key_polynomial("21") == {(2, 1): 1}
    assert rh.hecke_insert([[1]], 2).tableau.shape == (1, 1)
    assert rh.hecke_insert([[1]], 2, by="row").tableau == rh.hecke_rsk([1, 2]).P
    d = rh.PipeDream([(1, 1), (1, 2)])
    assert d.permutation() == d.pair().permutation().inverse() != d.pair().permutation()
    assert rh.lascoux_times_stable([1], "21") != rh.lascoux_times_stable([1, 0], "21")
