"""Dask clusters of whole processes, which are killed, frozen and interrupted."""

import json
import os
import signal
import socket
import subprocess
import sys
import threading
import time
from contextlib import contextmanager
from types import SimpleNamespace

import pytest
from distributed import Client, LocalCluster

import rowhecke as rh
from census.test_own_statistic import dask_process
from limits.test_process import fresh_environment
from support import python

LOCAL = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
COMMAND = """
import signal, sys
from rowhecke._cli import main
# A background job starts with this signal ignored.
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.exit(main())
"""


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@contextmanager
def running_census(folder):
    """The command, its scheduler and a worker, once thousands of shards are in flight."""
    file = folder / "scheduler.json"
    path = folder / "census.json"
    with (
        dask_process(
            folder / "s", None, "scheduler", "--scheduler-file", file, "--port", 0
        ) as scheduler,
        dask_process(folder / "w", None, "worker", "--scheduler-file", file, "--no-nanny"),
        Client(scheduler_file=str(file), timeout=60) as client,
    ):
        arguments = f"census 14 --scheduler {client.scheduler.address} --checkpoint {path}"
        command = [sys.executable, "-c", COMMAND, *arguments.split()]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as run:
            try:
                wait_until(lambda: path.exists() and json.loads(path.read_text())["done"])
                wait_until(lambda: tasks_on(client) > 4000)
                address = client.scheduler.address
                client.close()
                yield SimpleNamespace(run=run, scheduler=scheduler, address=address)
            finally:
                run.kill()


def tasks_on(client):
    return client.run_on_scheduler(lambda dask_scheduler: len(dask_scheduler.tasks))


def complaints(run):
    return [line for line in run.stderr if "no workers" not in line]


@pytest.mark.parametrize("is_frozen", [False, True])
def test_ctrl_c_with_thousands_of_shards(tmp_path, is_frozen):
    with running_census(tmp_path) as census:
        if is_frozen:
            census.scheduler.send_signal(signal.SIGSTOP)
            time.sleep(1)
        sent = time.monotonic()
        census.run.send_signal(signal.SIGINT)
        assert census.run.wait(60) == 130
        seconds = time.monotonic() - sent
        print(f"the command ended {seconds:.2f} s after Ctrl-C")
        assert seconds < 2
        assert complaints(census.run) == []
        if not is_frozen:
            with Client(census.address) as client:
                wait_until(lambda: tasks_on(client) == 0)


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGTERM, signal.SIGSTOP])
def test_a_scheduler_that_goes(tmp_path, how):
    with running_census(tmp_path) as census:
        census.scheduler.send_signal(how)
        assert census.run.wait(120) == 2
        (line,) = complaints(census.run)
    assert "Dask scheduler" in line
    assert "holds the finished shards" in line


@pytest.mark.parametrize(
    ("mishap", "status", "lines"), [("silence", 2, 1), ("hanging up", 2, 1), ("Ctrl-C", 130, 0)]
)
def test_a_scheduler_that_does_not_greet(mishap, status, lines):
    with socket.create_server(("127.0.0.1", 0)) as server:
        address = f"127.0.0.1:{server.getsockname()[1]}"
        command = [sys.executable, "-c", COMMAND, "census", "5", "--scheduler", address]
        with (
            subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as run,
            server.accept()[0] as connection,
        ):
            if mishap == "hanging up":
                connection.close()
            elif mishap == "Ctrl-C":
                run.send_signal(signal.SIGINT)
            assert run.wait(60) == status
            assert len(complaints(run)) == lines


def test_a_local_cluster_leaves_the_number_of_threads():
    code = f"""
from distributed import Client
def count():
    from rowhecke._core import Options
    return Options(None, None, None).thread_count()
import sys
if sys.argv[1] == "before":
    count()
with Client(n_workers=1, **{LOCAL}) as client:
    print(count(), client.submit(count).result())
print(count())
"""
    cores = "import rowhecke; print(rowhecke._core.Options(None, None, None).thread_count())"
    expected = python(cores, env=fresh_environment()).stdout.strip()
    for imported in ("before", "after"):
        counts = python(code, imported, env=fresh_environment()).stdout.split()
        assert counts == [expected, "1", expected]


def test_a_shard_that_kills_every_worker():
    with (
        Client(n_workers=1, **LOCAL) as client,
        pytest.raises(rh.RowHeckeError, match="its workers kept dying"),
    ):
        rh.census(2, lambda w: os._exit(1), executor=client)


def test_an_adaptive_cluster_grows():
    def slow(w):
        time.sleep(0.002)
        return os.getpid() * 100_000 + threading.get_native_id() % 100_000

    with (
        LocalCluster(n_workers=0, processes=False, protocol="tcp", **LOCAL) as cluster,
        Client(cluster) as client,
    ):
        cluster.adapt(minimum=0, maximum=4, interval="100ms", target_duration="1s")
        assert len(rh.census(7, slow, executor=client).histogram) == 4
