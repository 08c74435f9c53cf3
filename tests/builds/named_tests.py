"""Checks that the test which `docs/architecture.md` names for a fast path reaches that path.

`make test-fast-paths` runs this with a build that has the feature `ablation` on `PYTHONPATH`.
Once a test has reached its paths, the rest of its cases are left to `make test`.
"""

import json
import os
import subprocess
import sys
from collections import defaultdict

import pytest

from rowhecke import _core
from support import ROOT, TESTS, fast_path_tests


class Recorder:
    """A plugin for pytest. It removes each path that a test reaches from `missing[test]`."""

    def __init__(self, missing):
        self._missing = missing

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtestloop(self, session):
        session.items = [item for item in session.items if item.originalname in self._missing]

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_setup(self, item):
        if not self._missing[item.originalname]:
            pytest.skip("an earlier case has reached its paths")

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_call(self, item):
        # What imports and earlier tests have reached does not count.
        _core.take_reached_paths()
        result = yield
        self._missing[item.originalname].difference_update(_core.take_reached_paths())
        return result


def run_python_tests(missing):
    texts = {file: file.read_text(encoding="utf-8") for file in TESTS.glob("*/test_*.py")}
    files = [file for file in texts if any(f"def {test}(" in texts[file] for test in missing)]
    arguments = ["-q", "-rfE", "--assert=plain", *map(str, files)]
    if status := pytest.main(arguments, plugins=[Recorder(missing)]):
        sys.exit(status)


def output_of(*command):
    return subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, text=True, check=True).stdout


def run_rust_tests(missing):
    """Each test has a process of its own, in the program that `make test` builds."""
    build = "cargo test --quiet --lib --profile dev --no-run --message-format json"
    messages = map(json.loads, output_of(*build.split()).splitlines())
    (program,) = (message["executable"] for message in messages if message.get("executable"))
    environment = os.environ | {"ROWHECKE_SAY_PATHS": "1"}
    for line in output_of(program, "--list").splitlines():
        full_name = line.removesuffix(": test")
        if paths := missing.get(full_name.rpartition("::")[2]):
            command = [program, "--exact", full_name, "--nocapture"]
            pipes = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
            with subprocess.Popen(command, env=environment, text=True, **pipes) as process:
                while paths and (said := process.stderr.readline()):
                    paths.discard(said.removeprefix("with ").strip())
                process.kill()


def main():
    missing = defaultdict(set)
    for path, test in fast_path_tests().items():
        if test:
            missing[test].add(path)
    count = sum(map(len, missing.values()))
    run_python_tests(missing)
    run_rust_tests(missing)
    faults = [f"{test} does not reach {path}" for test in missing for path in sorted(missing[test])]
    if faults:
        sys.exit("\n".join(faults))
    print(f"each of {count} fast paths is reached by the test that is named for it")


if __name__ == "__main__":
    main()
