"""Where shards run: on the user's executor, or on threads of our own."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from concurrent.futures import BrokenExecutor, Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from operator import itemgetter
from queue import Empty, SimpleQueue
from typing import Any

from .. import _core

#: From a task, such as the number of a shard, to its result.
Work = Callable[[Any], Any]
SHARDS_PER_WORKER = 3
_POLL_SECONDS = 0.1


class Workers(ABC):
    """Something that runs tasks."""

    @abstractmethod
    def vacancies(self) -> int:
        """How many more tasks to submit now."""

    @abstractmethod
    def submit(self, tasks: Iterable[Any]) -> None: ...

    @abstractmethod
    def finished(self) -> list[tuple[Any, Future[Any]]]:
        """The tasks that have ended, in order, after a short wait for one."""

    @abstractmethod
    def close(self) -> None:
        """Gives up the tasks in flight."""

    def result(self, future: Future[Any]) -> Any:
        return future.result()

    def run(self, task: Any) -> Any:
        """The result of one task, while no other is in flight."""
        self.vacancies()
        self.submit([task])
        while not (done := self.finished()):
            self.vacancies()
        return self.result(done[0][1])


class Pool(Workers):
    """Tasks in flight on an executor that belongs to the user."""

    def __init__(self, work: Work, executor: Any, count: int) -> None:
        self._stop, self._executor, self._count = _core.Stop(), executor, count
        is_in_this_process = executor is None or isinstance(executor, ThreadPoolExecutor)
        self._work: Work = partial(self._stop.run, work) if is_in_this_process else work
        self._running: dict[Future[Any], Any] = {}
        self._done: SimpleQueue[Future[Any]] = SimpleQueue()

    def _capacity(self) -> int:
        """The most tasks to have in flight."""
        return SHARDS_PER_WORKER * self._count

    def _start(self, task: Any) -> Future[Any]:
        executor: Executor = self._executor
        try:
            return executor.submit(self._work, task)
        # A fork server that cannot import the main program dies while it is asked for a worker.
        except (ConnectionError, EOFError) as error:
            raise BrokenExecutor from error

    def vacancies(self) -> int:
        return max(0, self._capacity() - len(self._running))

    def submit(self, tasks: Iterable[Any]) -> None:
        for task in tasks:
            future = self._start(task)
            self._running[future] = task
            future.add_done_callback(self._done.put)

    def finished(self) -> list[tuple[Any, Future[Any]]]:
        _core.check_interrupts()
        done = []
        with suppress(Empty):
            done.append(self._done.get(timeout=_POLL_SECONDS))
            while True:
                done.append(self._done.get_nowait())
        done.sort(key=self._running.__getitem__)
        return [(self._running.pop(future), future) for future in done]

    def close(self) -> None:
        self._stop.set()
        for future in self._running:
            future.cancel()


class Threads(Pool):
    """As many of `count` threads as the system grants. With none, the caller does the work."""

    def __init__(self, work: Work, count: int) -> None:
        super().__init__(work, None, count)
        self._work_here = work
        self._queue: SimpleQueue[tuple[Future[Any], Any] | None] = SimpleQueue()
        self._threads: list[threading.Thread] = []

    def _serve(self) -> None:
        while waiting := self._queue.get():
            future, task = waiting
            if future.set_running_or_notify_cancel():
                try:
                    future.set_result(self._work(task))
                except BaseException as error:
                    future.set_exception(error)
        self._queue.put(None)

    def _capacity(self) -> int:
        with suppress(RuntimeError):
            while len(self._threads) < self._count:
                thread = threading.Thread(target=self._serve, name="rowhecke census")
                thread.start()
                self._threads.append(thread)
        self._count = len(self._threads)
        return super()._capacity() or 1

    def _start(self, task: Any) -> Future[Any]:
        future: Future[Any] = Future()
        if self._threads:
            self._queue.put((future, task))
        else:
            future.set_result(self._work_here(task))
        return future

    def finished(self) -> list[tuple[Any, Future[Any]]]:
        """A failure waits for the earlier tasks, so that the first error is as on one thread."""
        done = super().finished()
        while self._runs_before_a_failure(done):
            done += super().finished()
        return sorted(done, key=itemgetter(0))

    def _runs_before_a_failure(self, done: list[tuple[Any, Future[Any]]]) -> bool:
        failed = [task for task, future in done if isinstance(future.exception(), Exception)]
        return bool(failed) and any(task < min(failed) for task in self._running.values())

    def close(self) -> None:
        super().close()
        self._queue.put(None)
        for thread in self._threads:
            thread.join()
