import gc
import os
import shlex
import sys
from functools import cache

import pytest
from hypothesis import HealthCheck, settings

from rowhecke import _cli
from support import EXHAUSTIVE

# Once Sage, pandas and Dask are loaded, each full collection of garbage takes long.
gc.set_threshold(50_000)
#: Building the parser takes longer than most commands of the tests.
shared_parser = cache(_cli.parser)

settings.register_profile(
    "quick",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=80 if EXHAUSTIVE else 50,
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
    monkeypatch.setattr(_cli, "parser", shared_parser)

    def run(command, content=None):
        if content is not None:
            (tmp_path / "in.csv").write_bytes(
                content.encode() if isinstance(content, str) else content
            )
            command += " --file in.csv"
        digits = sys.get_int_max_str_digits()
        status = _cli.main(shlex.split(command))
        sys.set_int_max_str_digits(digits)
        return status, *capsys.readouterr()

    return run
