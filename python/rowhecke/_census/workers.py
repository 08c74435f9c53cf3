"""Where shards run: on local threads, on the user's executor, or on a Dask cluster."""

import pickle
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Executor, Future
from contextlib import suppress
from queue import SimpleQueue
from typing import Any

from .._core import VERSION
from .._errors import RowHeckeError
from .result import Shard

Work = Callable[[int], Shard]
_SHARDS_PER_WORKER = 3
_SECONDS_BEFORE_SAYING = 1.0


class Workers:
    """An executor that belongs to the user."""

    def __init__(self, work: Work, executor: Executor, count: int) -> None:
        self._work, self._executor, self._count = work, executor, count

    def capacity(self) -> int:
        """The most shards to have in flight."""
        return _SHARDS_PER_WORKER * self._count

    def submit(self, number: int) -> Future[Any]:
        return self._executor.submit(self._work, number)

    def result(self, future: Future[Any]) -> Shard:
        shard: Shard = future.result()
        return shard

    def close(self) -> None:
        pass


class Threads(Workers):
    """As many of `count` threads as the system grants. With none, the caller does the work."""

    def __init__(self, work: Work, count: int, stop: Callable[[], None]) -> None:
        self._work, self._count, self._stop = work, count, stop
        self._queue: SimpleQueue[tuple[Future[Shard], int] | None] = SimpleQueue()
        self._threads: list[threading.Thread] = []

    def _run(self, future: Future[Shard], number: int, caught: type[BaseException]) -> None:
        if future.set_running_or_notify_cancel():
            try:
                future.set_result(self._work(number))
            except caught as error:
                future.set_exception(error)

    def _serve(self) -> None:
        while task := self._queue.get():
            self._run(*task, BaseException)
        self._queue.put(None)

    def capacity(self) -> int:
        with suppress(RuntimeError):
            while len(self._threads) < self._count:
                thread = threading.Thread(target=self._serve, name="rowhecke census")
                thread.start()
                self._threads.append(thread)
        self._count = len(self._threads)
        return super().capacity() or 1

    def submit(self, number: int) -> Future[Any]:
        future: Future[Shard] = Future()
        if self._threads:
            self._queue.put((future, number))
        else:
            self._run(future, number, Exception)
        return future

    def close(self) -> None:
        self._stop()
        self._queue.put(None)
        for thread in self._threads:
            thread.join()


def _errand() -> Callable[..., tuple[str | None, Any]]:
    """What a Dask worker runs. A local function travels whole, so unpickling it needs no rowhecke,
    which would kill a worker or a scheduler that lacks it."""

    def census_errand(
        version: str, work: bytes | None = None, number: int = 0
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
                    return None, pickle.dumps(run(number))
                except Exception as error:
                    error.add_note("".join(traceback.format_exception(error.__cause__ or error)))
                    return None, pickle.dumps(error)
        return fault, None if work is None else get_worker().address

    return census_errand


class Cluster(Workers):
    """A Dask client, whose workers come and go."""

    def __init__(self, work: Work, client: Any) -> None:
        # Dask's own pickling sends a lambda, or a function of a notebook, whole.
        from distributed.protocol import pickle as by_dask

        dumps: Callable[..., bytes] = by_dask.dumps

        self._client, self._executor = client, client.get_executor(pure=False)
        self._errand, self._pickled = _errand(), dumps(work)
        self._checked: set[str] = set()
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

    def capacity(self) -> int:
        threads: dict[str, int] = self._client.nthreads()
        self._say_if_waiting(not threads)
        if new := sorted(set(threads) - self._checked):
            self._checked.update(new)
            for address, (fault, _) in self._client.run(
                self._errand, VERSION, workers=new, on_error="ignore"
            ).items():
                if fault:
                    raise self._unfit(address, fault)
        # An adaptive cluster starts workers only when it has tasks.
        return _SHARDS_PER_WORKER * max(sum(threads.values()), 1)

    def submit(self, number: int) -> Future[Any]:
        return self._executor.submit(self._errand, VERSION, self._pickled, number)

    def result(self, future: Future[Any]) -> Shard:
        fault, answer = future.result()
        if fault:
            raise self._unfit(answer, fault)
        outcome: Shard | Exception = pickle.loads(answer)
        if isinstance(outcome, Exception):
            raise outcome
        return outcome
