import os
import shlex
import sys

import pytest
from hypothesis import HealthCheck, settings

from rowhecke._cli import main

settings.register_profile(
    "quick",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=80,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("quick")


def pytest_runtest_setup(item):
    marker = item.get_closest_marker("posix")
    if marker and os.name != "posix":
        pytest.skip(f"needs POSIX, for {marker.args[0]}")


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs a command in this process, with `content` as the file `in.csv`."""
    monkeypatch.chdir(tmp_path)

    def run(command, content=None):
        if content is not None:
            (tmp_path / "in.csv").write_bytes(
                content.encode() if isinstance(content, str) else content
            )
            command += " --file in.csv"
        digits = sys.get_int_max_str_digits()
        status = main(shlex.split(command))
        sys.set_int_max_str_digits(digits)
        return status, *capsys.readouterr()

    return run
