"""No input of extreme proportions kills the interpreter, or keeps it from hearing a signal."""

import subprocess
import sys

import pytest

from lopsided import CALLS, FAMILIES
from support import EXHAUSTIVE, TESTS

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs an address-space limit")


def output_of(script, *arguments):
    """The lines that a helper prints, each cut at its tabs. The helper must end well."""
    command = [sys.executable, TESTS / "helpers" / script, *map(str, arguments)]
    result = subprocess.run(command, capture_output=True, text=True)
    lines = [line.split("\t") for line in result.stdout.splitlines()]
    assert (result.returncode, result.stderr) == (0, ""), lines[-1:]
    return lines


def check(family, size, megabytes, seconds, delay):
    lines = output_of("lopsided.py", family, size, megabytes, seconds)
    assert [call for call, *_ in lines] == CALLS
    assert [line for line in lines if float(line[2]) > delay] == []
    assert {"answer", "LimitError"} <= {outcome for _, outcome, _ in lines}


@pytest.mark.parametrize("family", FAMILIES)
def test_every_call_ends_in_its_answer_or_a_refusal(family):
    check(family, size=30_000, megabytes=60, seconds=0.06 if EXHAUSTIVE else 0.02, delay=1)


def test_every_public_name_is_called():
    # At so small a size, no call is refused before its result has been used.
    (names,) = output_of("uncalled.py", "hook", 4, 200, 0.2)[-1]
    unused = {name.split(".")[-1] for name in names.split()}
    results = {"Batch", "CrystalGraph", "GrowthDiagram", "Table", "Census"}
    results |= {"histogram", "maximum", "total"}
    errors = {"RowHeckeError", "InvalidInputError", "LimitError"}
    other_systems = {"from_sage", "from_sympy", "to_sage", "to_sympy"}
    assert unused == results | errors | other_systems
