"""A census of the user's function, and the troubles of real clusters."""

import errno
import json
import os
import pickle
import re
import shutil
import stat
import subprocess
import sys
import threading
import time
import warnings
from collections import Counter
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from itertools import combinations

import numpy as np
import pytest
import sympy

import rowhecke as rh
from support import TESTS, group, python


def lopsided(w):
    return w(1) * w(2) - 9 * w(3)


@pytest.mark.parametrize("n", range(8))
def test_every_permutation_once(n):
    values = [lopsided(rh.Permutation(w)) for w in group(n)]
    for threads in (None, 3):
        result = rh.census(n, lopsided, threads=threads)
        assert (result.statistic, result.histogram) == ("lopsided", Counter(values))
        assert result.witness == rh.Permutation(group(n)[values.index(max(values))])
    assert rh.from_json(result.to_json()) == result == pickle.loads(pickle.dumps(result))


def test_the_kinds_of_value():
    for truth in (bool, np.bool_, np.int8, sympy.sympify):
        result = rh.census(4, lambda w, truth=truth: truth(w(4) == 1), name="last")
        assert (result.total, result.witness, repr(result.histogram)) == (
            6,
            rh.Permutation("2341"),
            "{0: 18, 1: 6}",
        )
    huge = rh.census(2, lambda w: -(10**5000) * w(1))
    assert rh.from_json(huge.to_json()) == huge
    assert "maximum a negative integer of 16,610 bits at" in repr(huge)
    for value in (None, 1.0, "1"):
        with pytest.raises(rh.RowHeckeError, match="neither an int nor a bool"):
            rh.census(2, lambda w, value=value: value)
    with pytest.raises(rh.InvalidInputError, match="name is only"):
        rh.census(2, name="mine")


@pytest.mark.parametrize("pool", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_executors(pool):
    with pool(2) as executor:
        assert rh.census(6, lopsided, executor=executor) == rh.census(6, lopsided)
        if pool is ProcessPoolExecutor:
            with pytest.raises(rh.InvalidInputError, match="top level"):
                rh.census(3, lambda w: 1, executor=executor)


def test_an_exception_keeps_the_finished_shards(tmp_path):
    path, seen = tmp_path / "own.json", []
    with pytest.raises(
        rh.RowHeckeError, match=r"'mine' failed at Permutation\(\[4, 1, 2, 3, 6, 5\]\): ZeroDiv"
    ) as caught:
        rh.census(
            6,
            lambda w: lopsided(w) // (w != rh.Permutation("412365")),
            name="mine",
            checkpoint=path,
            threads=1,
        )
    assert isinstance(caught.value.__cause__, ZeroDivisionError)
    before = path.read_bytes()
    for other in ({"statistic": lopsided}, {"statistic": "hecke"}):
        with pytest.raises(rh.InvalidInputError, match="name='mine'"):
            rh.census(6, **other, checkpoint=path)
    assert path.read_bytes() == before
    result = rh.census(
        6, lambda w: seen.append(w) or lopsided(w), name="mine", checkpoint=path, threads=1
    )
    assert result == rh.census(6, lopsided, name="mine")
    # Before the missing half, a few of the stored values are checked.
    assert seen[-360:] == list(map(rh.Permutation, group(6)[360:]))
    assert len(seen) <= 360 + 48


@pytest.mark.parametrize("threads", [2, 5])
def test_the_first_member_to_fail_is_named_on_any_threads(tmp_path, threads):
    words = rh.Words(2, 5)
    has_failed = threading.Event()

    def fails_twice(word):
        if word == words[4]:
            has_failed.set()
        if word == words[3]:
            has_failed.wait(60)
            time.sleep(0.05)
        return 1 // (word not in (words[3], words[4]))

    with pytest.raises(rh.RowHeckeError, match=re.escape(f"failed at {words[3]}")):
        rh.census(words, fails_twice, checkpoint=tmp_path / "a", threads=threads)
    assert json.loads((tmp_path / "a").read_text())["done"][0] == [0, 3]


def test_names_that_could_be_confused(tmp_path):
    rh.census(4, lambda w: 1, checkpoint=tmp_path / "a")
    with pytest.warns(UserWarning, match="pass name="):
        rh.census(4, lambda w: 2 - 1, checkpoint=tmp_path / "a")
    rh.census(4, lopsided, name="hecke", checkpoint=tmp_path / "b")
    with pytest.raises(rh.InvalidInputError, match="another job"):
        rh.census(4, "hecke", checkpoint=tmp_path / "b")


def at_least(k):
    def statistic(w):
        return w.length() >= k

    return statistic


def test_another_function_of_the_same_name(tmp_path):
    path = tmp_path / "own.json"
    first, content = rh.census(6, at_least(15), checkpoint=path), path.read_bytes()
    for k in (5, 16):
        with pytest.raises(rh.InvalidInputError, match="belongs to another function"):
            rh.census(6, at_least(k), checkpoint=path)
    with warnings.catch_warnings(action="error"):
        assert rh.census(6, at_least(15), checkpoint=path, threads=2) == first
    # No stored value tells this one apart, but what it has captured does.
    with pytest.warns(UserWarning, match="another value of k"):
        rh.census(6, at_least(14.5), checkpoint=path)
    assert path.read_bytes() == content


def test_the_function_sees_all_n_places():
    def fixed_points(w):
        return sum(i == x for i, x in enumerate(w, 1))

    result = rh.census(4, fixed_points)
    assert result.histogram == {0: 9, 1: 8, 2: 6, 4: 1}
    assert fixed_points(result.witness) == fixed_points(rh.from_json(result.to_json()).witness) == 4
    assert rh.census(5, lambda w: not any(a < b < c for a, b, c in combinations(w, 3))).total == 42


def test_the_stored_samples_open(tmp_path):
    path, whole = tmp_path / "own.json", rh.census(6, lopsided)
    assert rh.from_json((TESTS / "stored/census-1-function.json").read_text()) == whole
    shutil.copy(TESTS / "stored/checkpoint-1-probes.json", path)
    with warnings.catch_warnings(action="error"):
        assert rh.census(6, lopsided, checkpoint=path) == whole
    shutil.copy(TESTS / "stored/checkpoint-1-function.json", path)
    assert json.loads(path.read_text())["done"] == [[0, 15]]
    with pytest.raises(rh.InvalidInputError, match="another function"):
        rh.census(6, lambda w: 0, name="lopsided", checkpoint=path)
    for _ in range(2):
        with pytest.warns(UserWarning, match="not padded"):
            assert rh.census(6, lopsided, checkpoint=path) == whole


@pytest.mark.parametrize("code", [errno.ENOSYS, errno.ENOLCK])
def test_a_file_system_without_locks(code, tmp_path, monkeypatch):
    def refuse(*_):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr("fcntl.lockf" if os.name == "posix" else "msvcrt.locking", refuse)
    with pytest.warns(UserWarning, match="cannot be locked"):
        assert rh.census(6, checkpoint=tmp_path / "a") == rh.census(6)
    assert os.listdir(tmp_path) == ["a"]


@pytest.mark.posix("opening a folder as a file")
def test_the_folder_is_synced_after_each_rename(tmp_path, monkeypatch):
    folders = []
    monkeypatch.setattr(
        os, "fsync", lambda file: folders.append(stat.S_ISDIR(os.fstat(file).st_mode))
    )
    rh.census(5, checkpoint=tmp_path / "a")
    assert folders[:4] == [False, True, False, True]


@pytest.mark.parametrize("granted", [0, 1])
def test_refused_threads(granted, monkeypatch):
    expected, start, started = rh.census(8), threading.Thread.start, []

    def limited(thread):
        if len(started) == granted:
            raise RuntimeError("can't start new thread")
        started.append(start(thread))

    monkeypatch.setattr(threading.Thread, "start", limited)
    assert rh.census(8, threads=4) == expected


def test_omp_num_threads(monkeypatch):
    def count(threads=None):
        return rh._core.Options(threads, None, None).thread_count()

    # On Windows, a 1 beside the last two variables counts as left by an earlier Dask cluster.
    for name in ("OMP_NUM_THREADS", "MALLOC_TRIM_THRESHOLD_", "PYTHONHASHSEED"):
        monkeypatch.delenv(name, raising=False)
    cores = count()
    for value, expected in [("1", 1), (" 7,2", 7), ("0", cores), ("many", cores), ("", cores)]:
        monkeypatch.setenv("OMP_NUM_THREADS", value)
        assert (count(), count(5)) == (expected, 5)


def test_a_progress_bar_leaves_no_trace():
    code = "import multiprocessing, threading, rowhecke as rh\nrh.census(6, progress=True)\n"
    done = python(
        code + "multiprocessing.set_start_method('spawn')\nprint(threading.active_count())"
    )
    assert (done.stdout, "census(6)" in done.stderr) == ("1\n", True)


@contextmanager
def dask_process(folder, package, *arguments):
    """A scheduler or worker on the loopback address, with `package` in place of rowhecke."""
    folder.mkdir()
    if package:
        (folder / "rowhecke.py").write_text(package)
    command = [
        sys.executable,
        "-m",
        "dask",
        *map(str, arguments),
        "--host",
        "127.0.0.1",
        "--no-dashboard",
        "--dashboard-address",
        "127.0.0.1:0",
    ]
    with subprocess.Popen(
        command, cwd=folder, env=os.environ | {"PYTHONPATH": str(folder)}, stderr=subprocess.DEVNULL
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def test_a_cluster_whose_processes_differ(tmp_path, capsys):
    from distributed import Client

    absent, file = (
        "raise ModuleNotFoundError(\"No module named 'rowhecke'\")",
        tmp_path / "scheduler.json",
    )

    def worker(name, package):
        return dask_process(
            tmp_path / name,
            package,
            "worker",
            "--scheduler-file",
            file,
            "--no-nanny",
            "--nthreads",
            1,
        )

    def wait_for(workers):
        deadline = time.monotonic() + 60
        while len(client.nthreads()) != workers:
            assert time.monotonic() < deadline
            time.sleep(0.05)

    # A census waits for workers as long as its client is open. So if the late worker is slow to
    # start, or fails to, the client must be closed before the thread is waited for.
    with (
        ThreadPoolExecutor(1) as background,
        dask_process(
            tmp_path / "scheduler", absent, "scheduler", "--scheduler-file", file, "--port", 0
        ),
        Client(scheduler_file=str(file), timeout=60) as client,
    ):
        waiting = background.submit(rh.census, 7, executor=client)
        time.sleep(1.5)
        with (
            worker("late", "__version__ = '0.0.1'"),
            pytest.raises(rh.RowHeckeError, match=r"worker tcp://127.0.0.1:\d+ has rowhecke 0.0.1"),
        ):
            waiting.result(60)
        assert "no workers; waiting" in capsys.readouterr().err
        wait_for(0)
        with worker("good", None):
            assert rh.census(7, executor=client) == rh.census(7)
            assert rh.census(5, lambda w: w(1) - 3, executor=client).histogram == dict.fromkeys(
                range(-2, 3), 24
            )
            with pytest.raises(rh.RowHeckeError, match=r"failed at Permutation\(\[2, 1\]\)"):
                rh.census(2, lambda w: 1 // (w(1) - 2), executor=client)
            with pytest.raises(rh.RowHeckeError, match="cannot load the statistic"):
                rh.census(3, lopsided, executor=client)
            with worker("bare", absent):
                wait_for(2)
                with pytest.raises(rh.RowHeckeError, match="cannot import rowhecke"):
                    rh.census(7, executor=client)


def test_a_scheduler_that_is_lost(tmp_path):
    file, path = tmp_path / "scheduler.json", tmp_path / "census.json"
    scheduler = dask_process(
        tmp_path / "s", None, "scheduler", "--scheduler-file", file, "--port", 0
    )
    worker = dask_process(tmp_path / "w", None, "worker", "--scheduler-file", file, "--no-nanny")

    def wait_until(condition):
        deadline = time.monotonic() + 60
        while not condition():
            assert time.monotonic() < deadline
            time.sleep(0.05)

    with scheduler as process, worker:
        wait_until(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        address = json.loads(file.read_text())["address"]
        command = f"-m rowhecke census 12 --scheduler {address} --checkpoint {path}".split()
        with subprocess.Popen([sys.executable, *command], stderr=subprocess.PIPE, text=True) as run:
            try:
                wait_until(lambda: path.exists() and json.loads(path.read_text())["done"])
                process.kill()
                _, errors = run.communicate(timeout=120)
            finally:
                run.kill()
    lines = [line for line in errors.splitlines() if "no workers" not in line]
    assert (run.returncode, len(lines)) == (2, 1)
    assert f"scheduler was lost or restarted; the checkpoint {path} holds" in lines[0]


def length_and_descents(w):
    return w.length(), len(w.descents()), w.is_vexillary()


def test_several_statistics_at_once(tmp_path):
    values = [length_and_descents(w) for w in rh.Permutations(6)]
    path = tmp_path / "joint.json"

    def fails_late(w):
        assert w(1) < 5 or (tmp_path / "mended").exists()
        return length_and_descents(w)

    with pytest.raises(rh.RowHeckeError, match="failed at"):
        rh.census(6, fails_late, name="joint", checkpoint=path)
    (tmp_path / "mended").touch()
    with pytest.raises(rh.InvalidInputError, match="another function"):
        rh.census(6, lambda w: (w.length(), 0, 0), name="joint", checkpoint=path)
    result = rh.census(6, fails_late, name="joint", checkpoint=path)
    assert result.histogram == {value: values.count(value) for value in set(values)}
    assert (result.maximum, result.witness) == ((15, 5, 1), rh.Permutation.longest(6))
    assert result == rh.census(6, length_and_descents, name="joint", threads=2)
    assert rh.from_json(result.to_json()) == result
    with pytest.raises(rh.InvalidInputError, match="no total"):
        _ = result.total


def test_the_values_of_a_statistic_are_alike():
    for unlike in (lambda w: (1, (1,) if w(1) == 3 else 1), lambda w: (1,) if w(4) == 1 else 1):
        with pytest.raises(rh.InvalidInputError, match=r"must be alike.* at Perm.* at Perm"):
            rh.census(4, unlike)
    for wrong in ((1, 0.5), (1, [2]), np.ma.array(1, mask=True)):
        with pytest.raises(rh.RowHeckeError, match=r"neither an int|masked"):
            rh.census(3, lambda _, wrong=wrong: wrong)
