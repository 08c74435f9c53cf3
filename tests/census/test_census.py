"""Censuses: their values, and the executors that they run on."""

import multiprocessing
import os
import threading
import time
from collections import Counter
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor

import pytest

import rowhecke as rh
from rowhecke import _core, oracle
from support import group, sequence

BY_DEFINITION = {
    "edelman-greene": lambda w: len(oracle.IncreasingTableaux(w, reduced=True)),
    "hecke": lambda w: len(oracle.IncreasingTableaux(w)),
    "multiplicity": lambda w: max(oracle.stanley(w).values()),
}


@pytest.mark.parametrize("statistic", BY_DEFINITION)
@pytest.mark.parametrize("n", range(7))
def test_against_the_oracle(n, statistic):
    values = {w: BY_DEFINITION[statistic](w) for w in group(n)}
    result = rh.census(n, statistic)
    assert result.histogram == Counter(values.values())
    assert (result.total, result.maximum) == (sum(values.values()), max(values.values()))
    assert result.witness == rh.Permutation(max(values, key=values.get))


@pytest.mark.parametrize("n", [5, 6, 7, 8, 9])
def test_published_tables(n):
    histogram = rh.census(n).histogram
    for k in (2, 3, 4):
        expected = sequence(f"at_most_{k}_edelman_greene_tableaux")[n]
        assert sum(count for value, count in histogram.items() if value <= k) == expected
    assert rh.census(n, "multiplicity").histogram[1] == sequence("multiplicity_free")[n]
    assert rh.census(n - 1, "hecke").total == sequence("all_increasing_tableaux")[n - 1]


@pytest.mark.parametrize("statistic", BY_DEFINITION)
def test_the_second_engine_agrees_shard_by_shard(statistic):
    arguments = (8, statistic, 3, _core.Options(1, False, None))
    assert _core.census_shard(*arguments) == _core.census_shard(*arguments, by_transition=True)


class Shuffling(Executor):
    """Finishes shards out of order, and counts how many wait at once."""

    def __init__(self):
        self.waiting, self.most = 0, 0
        self._lock = threading.Lock()

    def submit(self, function, number):
        future = Future()

        def finish():
            result = function(number)
            with self._lock:
                self.waiting -= 1
            future.set_result(result)

        with self._lock:
            self.waiting += 1
            self.most = max(self.most, self.waiting)
        threading.Timer(0.02 * (-number % 5), finish).start()
        return future


def test_the_result_does_not_depend_on_threads_or_order():
    executor = Shuffling()
    assert (
        rh.census(10, executor=executor, threads=2)
        == rh.census(10, threads=1)
        == rh.census(10, threads=5)
    )
    assert 1 < executor.most <= 6


def test_a_users_executor_stays_open():
    with ThreadPoolExecutor(2) as executor:
        assert rh.census(7, executor=executor) == rh.census(7)
        assert executor.submit(abs, -1).result() == 1


def threaded_work():
    return rh.batch.rsk([[1, 2, 3] * 50] * 1000, threads=2).shapes.sum()


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("method", [pytest.param("fork", marks=pytest.mark.posix("fork")), "spawn"])
def test_process_pools_after_the_parent_used_threads(method):
    expected, cells = rh.census(8, threads=2), threaded_work()
    with ProcessPoolExecutor(2, multiprocessing.get_context(method)) as pool:
        assert pool.submit(threaded_work).result(timeout=120) == cells
        assert rh.census(8, executor=pool) == expected


def test_dask_with_a_worker_killed_mid_run(cli, tmp_path):
    import psutil
    from distributed import Client, LocalCluster

    path = tmp_path / "census.json"
    threads = _core.Options(None, None, None).thread_count()
    local = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": None,
    }
    with (
        LocalCluster(**local) as cluster,
        Client(cluster) as client,
        ThreadPoolExecutor(1) as caller,
    ):
        victim = next(iter(client.run(os.getpid).values()))
        running = caller.submit(rh.census, 10, "hecke", executor=client, checkpoint=path)
        while not running.done() and (not path.exists() or '"done": []' in path.read_text()):
            time.sleep(0.005)
        assert not running.done()
        psutil.Process(victim).kill()
        result = running.result(timeout=240)
        _, printed, _ = cli(f"census 6 --format json --scheduler {cluster.scheduler_address}")
    assert rh.from_json(printed) == rh.census(6)
    assert result == rh.census(10, "hecke")
    assert _core.Options(None, None, None).thread_count() == threads


def test_progress_shows_the_time_left_only_on_request(capsys):
    rh.census(8)
    assert capsys.readouterr().err == ""
    rh.census(8, progress=True)
    shown = capsys.readouterr().err
    assert "7/7" in shown
    assert "left" in shown
