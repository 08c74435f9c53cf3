"""Shards on a Dask cluster, whose workers come and go."""

import pickle
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from typing import Any

from .._core import VERSION
from .._errors import RowHeckeError
from .workers import SHARDS_PER_WORKER, Work, Workers

_SECONDS_BEFORE_SAYING = 1.0
_SECONDS_BETWEEN_ROLL_CALLS = 0.2
#: An adaptive cluster grows to fit the work that its scheduler can see, so it is shown this many
#: shards ahead, unless their copies of the statistic would take more than so many bytes.
_BACKLOG, _BACKLOG_BYTES = 4096, 1 << 26
#: Results are collected and saved between this many submissions.
_SUBMITTED_AT_ONCE = 256


class ClusterLost(Exception):
    """The scheduler is gone, or has dropped our tasks."""


@contextmanager
def _reaching_the_scheduler() -> Iterator[None]:
    from distributed import KilledWorker

    try:
        yield
    except KilledWorker as error:
        raise ClusterLost("Dask gave up on a shard, as its workers kept dying") from error
    # Dask reports this in many ways, depending on what it was doing at the time.
    except Exception as error:
        raise ClusterLost("the Dask scheduler was lost or restarted") from error


def _errand() -> Callable[..., tuple[str | None, Any]]:
    """What a Dask worker runs. A local function travels whole, so unpickling it needs no rowhecke,
    which would kill a worker or a scheduler that lacks it."""

    def census_errand(
        version: str, work: bytes | None = None, task: Any = 0
    ) -> tuple[str | None, Any]:
        """This worker's fault and its address, or else None and the pickled outcome."""
        import pickle
        import traceback

        from distributed import get_worker

        try:
            found = __import__("rowhecke").__version__
            fault = None if found == version else f"has rowhecke {found}, not {version}"
        except Exception as error:
            fault = f"cannot import rowhecke ({error})"
        if fault is None and work is not None:
            try:
                run = pickle.loads(work)
            except Exception as error:
                fault = f"cannot load the statistic ({error!r})"
            else:
                try:
                    return None, pickle.dumps(run(task))
                except Exception as error:
                    error.add_note("".join(traceback.format_exception(error.__cause__ or error)))
                    return None, pickle.dumps(error)
        return fault, None if work is None else get_worker().address

    return census_errand


class Cluster(Workers):
    """A Dask client."""

    def __init__(self, work: Work, client: Any) -> None:
        # Dask's own pickling sends a lambda, or a function of a notebook, whole.
        from distributed.protocol import pickle as by_dask

        dumps: Callable[..., bytes] = by_dask.dumps

        super().__init__(work, client.get_executor(pure=False), 0)
        self._client, self._errand, self._pickled = client, _errand(), dumps(work)
        self._checked: set[str] = set()
        self._next_roll_call = 0.0
        self._empty_since: float | None = None
        self._has_said = False

    @staticmethod
    def _unfit(address: str, fault: str) -> RowHeckeError:
        return RowHeckeError(
            f"the Dask worker {address} {fault}; every worker needs what this process has"
        )

    def _say_if_waiting(self, is_empty: bool) -> None:
        if not is_empty:
            self._empty_since, self._has_said = None, False
        elif self._empty_since is None:
            self._empty_since = time.monotonic()
        elif not self._has_said and time.monotonic() > self._empty_since + _SECONDS_BEFORE_SAYING:
            print(
                "rowhecke: the cluster has no workers; waiting for some to join",
                file=sys.stderr,
                flush=True,
            )
            self._has_said = True

    def _call_the_roll(self) -> None:
        """Counts the workers' threads, and checks each worker that has joined."""
        with _reaching_the_scheduler():
            threads: dict[str, int] = self._client.nthreads()
            new = sorted(set(threads) - self._checked)
            answers = {}
            if new:
                answers = self._client.run(self._errand, VERSION, workers=new, on_error="ignore")
        self._count = sum(threads.values())
        self._checked.update(new)
        self._say_if_waiting(not threads)
        for address, (fault, _) in answers.items():
            if fault:
                raise self._unfit(address, fault)

    def _capacity(self) -> int:
        if time.monotonic() >= self._next_roll_call:
            self._call_the_roll()
            self._next_roll_call = time.monotonic() + _SECONDS_BETWEEN_ROLL_CALLS
        backlog = max(SHARDS_PER_WORKER, min(_BACKLOG, _BACKLOG_BYTES // len(self._pickled)))
        return min(super()._capacity() + backlog, len(self._running) + _SUBMITTED_AT_ONCE)

    def _start(self, task: Any) -> Future[Any]:
        with _reaching_the_scheduler():
            future: Future[Any] = self._executor.submit(self._errand, VERSION, self._pickled, task)
        return future

    def result(self, future: Future[Any]) -> Any:
        with _reaching_the_scheduler():
            fault, answer = future.result()
        if fault:
            raise self._unfit(answer, fault)
        if isinstance(outcome := pickle.loads(answer), Exception):
            raise outcome
        return outcome
