"""Checkpoints survive crashes, and are never harmed."""

import errno
import json
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from types import SimpleNamespace

import pytest

import rowhecke as rh
from rowhecke._census import checkpoint, lock
from support import SENDING_CTRL_C, python, send_ctrl_c

CENSUS = """
import multiprocessing, signal, sys, rowhecke as rh
# A background job starts with this signal ignored.
signal.signal(signal.SIGINT, signal.default_int_handler)
from concurrent.futures import ProcessPoolExecutor
pool = None
if sys.argv[2] == "fork":
    pool = ProcessPoolExecutor(1, multiprocessing.get_context("fork"))
rh.census(10, checkpoint=sys.argv[1], threads=1, executor=pool)
"""


class Recording(ThreadPoolExecutor):
    """Notes which shards are asked for, and fails after `allowed` of them."""

    def __init__(self, allowed=10**6):
        super().__init__(1)
        self.numbers, self._allowed = [], allowed

    def submit(self, function, number):
        if len(self.numbers) == self._allowed:
            raise KeyboardInterrupt
        self.numbers.append(number)
        return super().submit(function, number)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "census.json"


def recorded(path):
    spans = json.loads(path.read_text())["done"] if path.exists() else []
    return [number for span in spans for number in range(*span)]


def interrupted_census(path):
    with pytest.raises(KeyboardInterrupt), Recording(allowed=20) as executor:
        rh.census(10, checkpoint=path, executor=executor)
    assert 0 < len(recorded(path)) <= 20


@pytest.fixture(scope="module")
def expected():
    return rh.census(10)


@pytest.mark.parametrize(
    ("how", "workers"),
    [
        pytest.param(send_ctrl_c, "threads", marks=pytest.mark.posix(SENDING_CTRL_C)),
        (subprocess.Popen.kill, "threads"),
        pytest.param(subprocess.Popen.kill, "fork", marks=pytest.mark.posix("fork")),
    ],
)
def test_resuming_after_a_signal(path, how, workers, expected):
    process = subprocess.Popen(
        [sys.executable, "-c", CENSUS, path, workers],
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
    try:
        while not (before := recorded(path)):
            assert process.poll() is None
            time.sleep(0.005)
        with pytest.raises(rh.InvalidInputError, match="in use by a running census"):
            rh.census(10, checkpoint=path)
        how(process)
        assert process.wait(60) != 0
        done = recorded(path)
        with Recording() as executor:
            assert rh.census(10, checkpoint=path, executor=executor) == expected
    finally:
        # A forked worker outlives its killed parent.
        if workers == "fork":
            os.killpg(process.pid, signal.SIGKILL)
        process.kill()
    assert set(before) <= set(done)
    assert sorted(done + executor.numbers) == list(range(72))
    assert os.listdir(path.parent) == [path.name]


def test_a_finished_checkpoint_needs_no_work(path):
    first = rh.census(7, "hecke", checkpoint=path)
    assert rh.census(7, "hecke", checkpoint=str(path), executor=Recording(allowed=0)) == first


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text[:100], "damaged"),
        (lambda text: "", "damaged"),
        (lambda text: text.replace("[[1, ", "[[1, 1"), "checksum"),
        (lambda text: text.replace('"version": 1', '"version": 2'), "upgrade"),
        (lambda text: '{"my": "notes"}', "not a census checkpoint"),
        (lambda text: "[" * 10**5, "nested"),
    ],
)
def test_a_damaged_file_is_left_untouched(path, damage, message):
    interrupted_census(path)
    path.write_text(content := damage(path.read_text()))
    with pytest.raises(rh.InvalidInputError, match=message):
        rh.census(10, checkpoint=path)
    assert path.read_text() == content


@pytest.mark.parametrize("job", [(8, "edelman-greene"), (10, "hecke")])
def test_another_jobs_file_is_left_untouched(path, job):
    interrupted_census(path)
    content = path.read_bytes()
    with pytest.raises(rh.InvalidInputError, match=r"another job, census\(10, 'edelman-greene'\)"):
        rh.census(*job, checkpoint=path)
    assert path.read_bytes() == content


def test_threads_of_one_process_exclude_each_other(path):
    with checkpoint.opened(path):
        with pytest.raises(rh.InvalidInputError, match="in use"):
            rh.census(5, checkpoint=path)
        assert "in use" in python(CENSUS, path, "threads").stderr


def test_a_full_disk_loses_nothing(path, monkeypatch, expected):
    interrupted_census(path)
    content = path.read_bytes()

    def full(_descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patched:
        patched.setattr(os, "fsync", full)
        with pytest.raises(OSError, match="keeps what it had"):
            rh.census(10, checkpoint=path)
    assert (path.read_bytes(), os.listdir(path.parent)) == (content, [path.name])
    assert rh.census(10, checkpoint=path) == expected


def test_a_bad_path_fails_before_any_work(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"census\.json"):
        rh.census(10, checkpoint=tmp_path / "missing/census.json", executor=Recording(allowed=0))
    with pytest.raises(rh.InvalidInputError, match="not a regular file"):
        rh.census(10, checkpoint=tmp_path)


def test_a_checkpoint_that_a_scanner_holds_on_windows(tmp_path, monkeypatch):
    replace, refusals = os.replace, iter(range(3))

    def held(draft, path):
        if next(refusals, None) is not None:
            raise PermissionError(errno.EACCES, "Access is denied")
        replace(draft, path)

    monkeypatch.setattr(os, "replace", held)
    monkeypatch.setattr(checkpoint, "sys", SimpleNamespace(platform="win32"))
    assert rh.census(6, checkpoint=tmp_path / "s6.json") == rh.census(6)
    assert (next(refusals, None), os.listdir(tmp_path)) == (None, ["s6.json"])


@pytest.mark.parametrize("is_broken", [False, True])
def test_the_lock_file_is_closed_before_windows_removes_it(path, monkeypatch, is_broken):
    remove = os.remove
    files = []

    def recorded_open(*arguments):
        files.append(open(*arguments))  # noqa: SIM115
        return files[-1]

    def remove_unless_open(name):
        if any(file.name == name and not file.closed for file in files):
            raise PermissionError(errno.EACCES, "It is being used by another process")
        remove(name)

    def locking(*_):
        if is_broken:
            raise OSError(errno.EIO, "Input/output error")

    monkeypatch.setattr(lock, "open", recorded_open, raising=False)
    monkeypatch.setattr(lock, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(os, "remove", remove_unless_open)
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(locking=locking, LK_NBLCK=2))
    with pytest.raises(OSError, match="output error") if is_broken else nullcontext():
        rh.census(6, checkpoint=path)
    assert os.listdir(path.parent) == ([] if is_broken else [path.name])
