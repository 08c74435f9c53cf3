"""A census on a Dask cluster that fails at the worst moment.

The clusters are real, but in this process, so they start at once and their scheduler can be made
to fail at a chosen request. `tests/long/clusters.py` kills and interrupts whole processes.
"""

import asyncio
import json
import signal
import threading
import time
from contextlib import contextmanager

import distributed
import pytest

import rowhecke as rh
from rowhecke._census import scheduler as our_scheduler


@pytest.fixture
def client():
    cluster = distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=False,
        protocol="tcp",
        host="127.0.0.1",
        dashboard_address=None,
    )
    with cluster, distributed.Client(cluster, set_as_default=False) as client:
        yield client


@contextmanager
def before_the_last_fetch(client, shards, mishap):
    """Awaits `mishap(scheduler, keys)` once, when the last of so many answers is asked for."""
    scheduler = client.cluster.scheduler
    asked = set()

    async def gather(keys):
        is_new = not asked.issuperset(keys)
        asked.update(keys)
        if is_new and len(asked) == shards:
            await mishap(scheduler, keys)
        return await scheduler.gather(keys)

    scheduler.handlers["gather"] = gather
    yield
    assert len(asked) == shards


async def restart(scheduler, keys):
    await scheduler.restart(wait_for_workers=False, stimulus_id="test")


async def drop_the_connection(scheduler, keys):
    for stream in scheduler.client_comms.values():
        stream.comm.abort()
    while keys[0] in scheduler.tasks:
        await asyncio.sleep(0.01)


async def cancel(scheduler, keys):
    (name,) = scheduler.client_comms
    scheduler.stimulus_cancel(keys, name, force=True, reason="test", msg="")


async def lose_the_worker(scheduler, keys):
    (holder,) = scheduler.tasks[keys[0]].who_has
    await scheduler.remove_worker(holder.address, stimulus_id="test")


@pytest.mark.parametrize(
    ("mishap", "message"),
    [
        (restart, "scheduler was lost or restarted"),
        (drop_the_connection, "scheduler was lost or restarted"),
        (cancel, "a shard was cancelled"),
    ],
)
def test_shards_that_are_dropped_during_the_last_fetch(client, tmp_path, mishap, message):
    path = tmp_path / "census.json"
    with (
        before_the_last_fetch(client, 7, mishap),
        pytest.raises(rh.RowHeckeError, match=f"{message}.* the checkpoint .* holds"),
    ):
        rh.census(8, executor=client, checkpoint=path)
    assert json.loads(path.read_text())["done"] != [[0, 7]]
    assert rh.census(8, checkpoint=path) == rh.census(8)


def test_a_result_that_is_lost_with_its_worker(client):
    with before_the_last_fetch(client, 7, lose_the_worker):
        assert rh.census(8, executor=client) == rh.census(8)
    assert len(client.nthreads()) == 1


def test_a_client_that_cannot_be_used(client, monkeypatch):
    async def never(**_):
        await asyncio.Event().wait()

    async def from_its_own_thread():
        rh.census(5, executor=client)

    with pytest.raises(rh.InvalidInputError, match="asynchronous"):
        client.sync(from_its_own_thread)
    monkeypatch.setattr(our_scheduler, "_SECONDS_OF_SILENCE", 0.1)
    client.cluster.scheduler.handlers["ncores"] = never
    with pytest.raises(rh.RowHeckeError, match="has not answered"):
        rh.census(5, executor=client)
    client.close()
    with pytest.raises(rh.RowHeckeError, match="client was closed"):
        rh.census(5, executor=client)


def test_ctrl_c_takes_our_shards_off_the_cluster(client):
    scheduler = client.cluster.scheduler
    others = client.submit(abs, -1)
    deadline = time.monotonic() + 60

    def interrupt():
        while len(scheduler.tasks) < 300 and time.monotonic() < deadline:
            time.sleep(0.01)
        signal.raise_signal(signal.SIGINT)

    # A background job starts with this signal ignored.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        threading.Thread(target=interrupt).start()
        with pytest.raises(KeyboardInterrupt):
            rh.census(12, lambda w: 0, executor=client)
    finally:
        signal.signal(signal.SIGINT, handler)
    while len(scheduler.tasks) > 1:
        assert time.monotonic() < deadline
        time.sleep(0.01)
    assert others.result() == 1
    assert rh.census(6, executor=client) == rh.census(6)


def test_ctrl_c_while_a_future_is_finalised(client, monkeypatch):
    finalise = distributed.Future.__del__
    signals = [signal.SIGINT]

    def interrupted(future):
        if signals and threading.current_thread() is threading.main_thread():
            signal.raise_signal(signals.pop())
        finalise(future)

    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        monkeypatch.setattr(distributed.Future, "__del__", interrupted)
        with pytest.raises(KeyboardInterrupt):
            rh.census(8, executor=client)
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signals.clear()
        signal.signal(signal.SIGINT, handler)


def test_the_command_outlives_a_failure_to_close(client, cli, monkeypatch):
    close = distributed.Client.close

    def fail(self, **options):
        was_running = self.status == "running"
        close(self, **options)
        if was_running and self is not client:
            raise OSError("Stream is closed")

    monkeypatch.setattr(distributed.Client, "close", fail)
    monkeypatch.setattr("logging.disable", lambda level: None)
    status, printed, _ = cli(f"census 5 --scheduler {client.scheduler.address}")
    assert (status, printed) == cli("census 5")[:2]


def test_an_error_of_the_users_own_class_is_reported(client):
    class Unwanted(Exception):
        pass

    def statistic(w):
        raise Unwanted("not this one")

    for executor in (None, client):
        with pytest.raises(rh.RowHeckeError, match="Unwanted: not this one"):
            rh.census(3, statistic, name="mine", executor=executor)
