"""No input of extreme proportions kills the interpreter, or keeps it from hearing a signal."""

import re
import subprocess
import sys

import pytest

from lopsided import CALLS, FAMILIES
from support import TESTS, public_names

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs an address-space limit")


def check(family, size, megabytes, seconds, delay):
    arguments = map(str, (TESTS / "helpers/lopsided.py", family, size, megabytes, seconds))
    result = subprocess.run([sys.executable, *arguments], capture_output=True, text=True)
    lines = [line.split("\t") for line in result.stdout.splitlines()]
    assert (result.returncode, result.stderr) == (0, ""), lines[-1]
    assert [call for call, *_ in lines] == CALLS
    assert [line for line in lines if float(line[2]) > seconds + delay] == []
    assert {"answer", "LimitError"} <= {outcome for _, outcome, _ in lines}


@pytest.mark.parametrize("family", FAMILIES)
def test_every_call_ends_in_its_answer_or_a_refusal(family):
    check(family, size=30_000, megabytes=60, seconds=0.06, delay=1)


def test_every_public_name_is_driven():
    driven = set(re.findall(r"\w+", (TESTS / "helpers/lopsided.py").read_text()))
    names = {name.split(".")[-1] for name in public_names() if "oracle" not in name}
    results_of_a_census = {"Census", "histogram", "maximum", "total"}
    errors = {"RowHeckeError", "InvalidInputError"}
    other_systems = {"from_sage", "from_sympy", "to_sage", "to_sympy"}
    assert names - driven == {"Table"} | results_of_a_census | errors | other_systems
