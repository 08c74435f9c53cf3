"""Hands the shards of a census to an executor, and adds up what comes back."""

import os
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack
from functools import partial
from itertools import islice
from typing import Any, Literal, SupportsIndex

from .. import _core
from .._progress import Bar
from .checkpoint import opened
from .result import Census, Partial, Shard

Statistic = Literal["edelman-greene", "hecke", "multiplicity"]
_SHARDS_PER_WORKER = 3
_POLL_SECONDS = 0.1


def run_shard(n: int, statistic: str, number: int, memory_limit: int | None) -> Shard:
    """What a worker of the user's executor runs."""
    return _core.census_shard(n, statistic, number, _core.Options(1, False, memory_limit))


class _Workers:
    """Submits shards to local threads, an executor or a Dask client."""

    def __init__(
        self, job: Partial, executor: Any, options: _core.Options, stack: ExitStack
    ) -> None:
        self._run: Callable[[int], Shard]
        self._run = partial(run_shard, job.n, job.statistic, memory_limit=options.memory_limit)
        self._client, self._count = None, options.thread_count()
        if executor is None:
            self._count = min(self._count, job.shards)
            share = max(1, options.memory_allowed() // self._count)
            shared = _core.Options(1, False, share)
            executor = stack.enter_context(ThreadPoolExecutor(self._count))
            stack.callback(shared.cancel)
            self._run = lambda number: _core.census_shard(job.n, job.statistic, number, shared)
        elif hasattr(executor, "get_executor"):
            self._client, executor = executor, executor.get_executor(pure=False)
        elif not isinstance(executor, Executor):
            name = type(executor).__name__
            raise TypeError(
                f"executor must be a concurrent.futures.Executor or a Dask Client, not {name}"
            )
        if options.threads is None:
            self._count = getattr(executor, "_max_workers", self._count)
        self._executor: Executor = executor

    def capacity(self) -> int:
        """The most shards to have in flight. A cluster can grow or shrink as it runs."""
        count = self._count if self._client is None else sum(self._client.nthreads().values())
        return _SHARDS_PER_WORKER * max(count, 1)

    def submit(self, number: int) -> Future[Shard]:
        return self._executor.submit(self._run, number)


def census(
    n: SupportsIndex,
    statistic: Statistic = "edelman-greene",
    *,
    executor: Any = None,
    checkpoint: str | os.PathLike[str] | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Census:
    """The distribution of a statistic over all permutations of 1, ..., `n`.

    "edelman-greene" counts the reduced tableaux in Inc_w, "hecke" all of Inc_w, and
    "multiplicity" is the largest Schur coefficient of F_w.

    Work runs on local threads, or on `executor`: any `concurrent.futures.Executor`, or a Dask
    `Client`. With `checkpoint`, finished shards are recorded in that file, and the same call
    resumes from it.

    >>> rh.census(4).histogram
    {1: 23, 2: 1}
    """
    options, n = _core.Options(threads, progress, memory_limit), _core.read_integer(n, "n", 0)
    state = Partial(n, statistic, _core.census_shard_count(n, statistic), (), {}, ())
    running: dict[Future[Shard], int] = {}
    with ExitStack() as stack:
        workers = _Workers(state, executor, options, stack)
        file = None if checkpoint is None else stack.enter_context(opened(checkpoint))
        if file is not None:
            state = file.resume(state)
            stack.callback(lambda: file.save(state))
        bar = Bar(progress, f"census({n})")
        stack.callback(bar.close)
        stack.callback(lambda: [future.cancel() for future in running])
        waiting = state.missing()
        bar.report(state.finished, state.shards)
        while state.finished < state.shards:
            for number in islice(waiting, max(0, workers.capacity() - len(running))):
                running[workers.submit(number)] = number
            for future in wait(running, _POLL_SECONDS, FIRST_COMPLETED).done:
                state = state.including(running.pop(future), future.result())
            if file is not None:
                file.save_if_due(state)
            bar.report(state.finished, state.shards)
    return Census._checked(n, statistic, state.histogram.items(), state.witness)
