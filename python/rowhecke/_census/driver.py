"""Hands the shards of a census to workers, and adds up what comes back."""

import os
import pickle
import warnings
from concurrent.futures import Executor
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any, Literal, SupportsIndex

from .. import _core
from .._errors import InvalidInputError, RowHeckeError
from .._progress import Bar
from . import identity, sweep
from .checkpoint import opened
from .cluster import Cluster, is_client
from .result import Census, Partial, Shard, shard_count
from .scheduler import ClusterLost
from .workers import Pool, Threads, Work, Workers

Statistic = Literal["edelman-greene", "hecke", "multiplicity"]


def run_shard(n: int, statistic: str, number: int, memory_limit: int | None) -> Shard:
    """What a worker runs for a statistic of our own."""
    return *_core.census_shard(n, statistic, number, _core.Options(1, False, memory_limit)), {}


def _workers(job: Partial, statistic: Any, executor: Any, options: _core.Options) -> Workers:
    count, memory_limit = options.thread_count(), options.memory_limit
    if executor is None and job.is_function:
        # Python's threads take turns, so they are used only if asked for.
        count = count if (options.threads or 1) > 1 else 0
    elif executor is None:
        count = min(count, job.shards)
        memory_limit = max(1, options.memory_allowed() // count)
    work: Work = partial(run_shard, job.n, statistic, memory_limit=memory_limit)
    if job.is_function:
        work = partial(sweep.run, job.n, statistic, job.statistic)
    if executor is None:
        return Threads(work, count)
    if is_client(executor):
        return Cluster(work, executor)
    if not isinstance(executor, Executor):
        name = type(executor).__name__
        raise TypeError(
            f"executor must be a concurrent.futures.Executor or a Dask Client, not {name}"
        )
    if type(executor).__module__ == "concurrent.futures.process":
        try:
            pickle.dumps(work)
        except (pickle.PicklingError, AttributeError, TypeError) as error:
            raise InvalidInputError(
                f"the statistic cannot be sent to other processes ({error}); define it with def "
                "at the top level of a module"
            ) from None
    if options.threads is None:
        count = getattr(executor, "_max_workers", count)
    return Pool(work, executor, count)


def _name(statistic: Any, name: Any) -> str:
    if not callable(statistic):
        if name is not None:
            raise InvalidInputError("name is only for a statistic that is a function")
        name = statistic
    elif name is None:
        name = getattr(statistic, "__qualname__", f"<{type(statistic).__qualname__}>")
    if not isinstance(name, str):
        wanted = (
            "name must be a string"
            if callable(statistic)
            else "statistic must be a string or a function"
        )
        raise TypeError(f"{wanted}, not {type(name).__name__}")
    return name


def census(
    n: SupportsIndex,
    statistic: Statistic | sweep.Function = "edelman-greene",
    *,
    name: str | None = None,
    executor: Any = None,
    checkpoint: str | os.PathLike[str] | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Census:
    """The distribution of a statistic over all permutations of 1, ..., `n`.

    "edelman-greene" counts the reduced tableaux in Inc_w, "hecke" all of Inc_w, and
    "multiplicity" is the largest Schur coefficient of F_w. Any function from a `Permutation` to an
    int or bool will do too, or to a tuple of them for a joint histogram. It is given each
    permutation as `w.padded(n)`; `name`, by default its qualified name, identifies it.

    Work runs here, or on `executor`: any `concurrent.futures.Executor`, or a Dask `Client`. With
    `checkpoint`, finished shards are recorded in that file, and the same call resumes from it.

    >>> rh.census(4).histogram
    {1: 23, 2: 1}
    >>> rh.census(3, rh.Permutation.length).histogram
    {0: 1, 1: 2, 2: 2, 3: 1}
    """
    options, n = _core.Options(threads, progress, memory_limit), _core.read_integer(n, "n", 0)
    label, is_function = _name(statistic, name), callable(statistic)
    state = Partial(n, label, shard_count(n, label, is_function), (), {}, (), is_function)
    with ExitStack() as stack:
        file = None if checkpoint is None else stack.enter_context(opened(checkpoint))
        try:
            workers = _workers(state, statistic, executor, options)
            stack.callback(workers.close)
            if file is not None:
                fresh = replace(state, captured=identity.captured(statistic) if is_function else {})
                state = file.resume(fresh)
                if is_function and state.finished:
                    identity.check(state, fresh, workers.run, file.path)
                    if name is None and label.endswith(">"):
                        warnings.warn(
                            f"the checkpoint may be that of any {label} with the same values at a "
                            "few permutations; pass name= to tell them apart",
                            stacklevel=2,
                        )
                stack.callback(lambda: file.save(state))
            bar = Bar(progress, f"census({n})")
            stack.callback(bar.close)
            waiting = state.missing()
            bar.report(state.finished, state.shards)
            while state.finished < state.shards:
                workers.submit(islice(waiting, workers.vacancies()))
                failure = None
                for number, future in workers.finished():
                    try:
                        state = state.including(number, workers.result(future))
                    except Exception as error:
                        failure = failure or error
                if failure:
                    raise failure
                if file is not None:
                    file.save_if_due(state)
                bar.report(state.finished, state.shards)
        except ClusterLost as lost:
            kept = "pass a checkpoint to keep the finished shards next time"
            if file is not None:
                kept = f"the checkpoint {file.path} holds the finished shards; run again to resume"
            raise RowHeckeError(f"{lost}; {kept}") from lost.__cause__
    return Census._checked(n, label, state.histogram.items(), state.witness, is_function)
