"""Hands the shards of a census to workers, and adds up what comes back."""

import concurrent.futures
import os
import warnings
from concurrent.futures import BrokenExecutor, Executor
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any, Literal, SupportsIndex

from .. import _core
from .._base.progress import Bar
from .._base.threads import threads_take_turns
from .._base.types import ExecutorLike
from .._errors import InvalidInputError, RowHeckeError
from .._sets.base import flag
from .._sets.public import Permutations
from .._sets.sequence import LazySequence
from . import identity, sweep
from .checkpoint import Checkpoint, opened
from .cluster import Cluster, is_client
from .job import Job, group_degree
from .partial import Partial
from .processes import for_processes
from .result import Census
from .scheduler import ClusterLost
from .workers import Pool, Threads, Work, Workers

Statistic = Literal["edelman-greene", "hecke", "multiplicity"]


def _own_threads(job: Job, options: _core.Options) -> int:
    """How many threads to start if there is no executor. With none, the caller does the work."""
    count = min(options.thread_count(), max(1, job.shards))
    if not job.is_function:
        return count
    # Threads that take turns gain only if the function spends its time in our calls.
    can_gain = job.is_chunked or job.is_named or not threads_take_turns()
    are_wanted = can_gain or options.threads is not None
    return count if are_wanted and count > 1 else 0


def _work(job: Job, statistic: Any, memory_limit: int | None, takes_probes: bool) -> Work:
    if not job.is_function:
        return partial(sweep.run_group_shard, job, memory_limit)
    if job.is_named:
        statistic = sweep.named_function(statistic, memory_limit)
    return sweep.Sweep(job, statistic, memory_limit, takes_probes)


def _workers(
    job: Job, statistic: Any, executor: Any, takes_probes: bool, options: _core.Options
) -> Workers:
    if executor is None:
        count = _own_threads(job, options)
        limit_of_each = max(1, options.memory_allowed() // max(count, 1))
        return Threads(_work(job, statistic, limit_of_each, takes_probes), count)
    work = _work(job, statistic, options.memory_limit, takes_probes)
    if is_client(executor):
        return Cluster(work, executor)
    _check_executor(executor)
    # A subclass may have its own way to send a function.
    if type(executor).__module__ == "concurrent.futures.process":
        work = for_processes(work)
    count = options.thread_count()
    if options.threads is None:
        count = getattr(executor, "_max_workers", count)
    return Pool(work, executor, count)


def _check_executor(executor: Any) -> None:
    if not isinstance(executor, Executor):
        name = type(executor).__name__
        raise TypeError(
            f"executor must be a concurrent.futures.Executor or a Dask Client, not {name}"
        )
    if isinstance(executor, getattr(concurrent.futures, "InterpreterPoolExecutor", ())):
        raise InvalidInputError(
            "an InterpreterPoolExecutor cannot run a census, as neither rowhecke nor NumPy can be "
            "imported in a subinterpreter; use a ProcessPoolExecutor"
        )


def _what_is_kept(file: Checkpoint | None) -> str:
    """The end of the message for a census whose workers are gone."""
    if file is None:
        return "pass a checkpoint to keep the finished shards next time"
    return f"the checkpoint {file.path} holds the finished shards; run again to resume"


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


def _subject(n: Any) -> LazySequence[Any]:
    if isinstance(n, LazySequence):
        return n
    if not hasattr(n, "__index__") or getattr(n, "ndim", 0) > 0:
        raise TypeError(
            f"n must be an integer, one of rowhecke's sets or its draws, not {type(n).__name__}"
        )
    degree = _core.read_integer(n, "n", 0)
    # This refuses a group that is too large.
    _core.census_shard_count(degree, "hecke")
    return Permutations(degree)


def _job(
    over: LazySequence[Any],
    statistic: Any,
    label: str,
    is_chunked: bool,
    is_local: bool,
    options: _core.Options,
) -> Job:
    if callable(statistic):
        return Job.planned(over, label, is_chunked, options, is_local)
    if is_chunked:
        raise InvalidInputError("chunked is only for a statistic that is a function")
    if (n := group_degree(over)) is not None:
        return Job.of_group(n, label, is_function=False)
    if over._sort != "permutations":
        raise InvalidInputError(
            f"the statistic {label!r} is for permutations; for {over!r:.100}, pass a function"
        )
    # This refuses a name that is not ours.
    _core.census_shard_count(0, label)
    return replace(Job.planned(over, label, False, options), is_named=True)


def census(
    n: SupportsIndex | LazySequence[Any],
    statistic: Statistic | sweep.Function = "edelman-greene",
    *,
    chunked: bool = False,
    name: str | None = None,
    executor: ExecutorLike | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Census:
    """The distribution of a statistic over a set or its draws, or over a symmetric group.

    Parameters
    ----------
    n
        One of the sets, or its draws. A number $n$ stands for $S_n$.
    statistic
        Any function from a member to an int, a bool, a shape, or a tuple of those. For permutations
        there are also "edelman-greene", which counts the reduced tableaux in $Inc_w$; "hecke",
        which counts all of $Inc_w$; and "multiplicity", the largest Schur coefficient of $F_w$.
    chunked
        If true, the function is given a chunk of members in the least `dtype`, and returns what
        `batch.tally` takes: an array with a row for each member, or a tuple of such arrays. That
        type is mostly `uint8`, in which 1 - 2 is 255, so widen the chunk before arithmetic. Our
        calls within the function take one thread unless they ask for more.
    name
        What identifies the function in the result and in a checkpoint. By default it is the
        function's qualified name.
    executor
        Where the work runs. By default it runs in this process.
    checkpoint
        A file in which finished shards are recorded, and from which the same call resumes. By
        default nothing is recorded.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The histogram, its largest value, and the first member with that value.

    Raises
    ------
    RowHeckeError
        If the function raises an exception, the cluster is lost, or the checkpoint is damaged, in
        use, or that of another job.

    Examples
    --------
    >>> rh.census(4).histogram
    {1: 23, 2: 1}
    >>> rh.census(3, rh.Permutation.length).histogram
    {0: 1, 1: 2, 2: 2, 3: 1}
    >>> rh.census(rh.Words(2, 3), lambda words: rh.batch.rsk(words).shapes, chunked=True).histogram
    {(1,): 2, (1, 1): 2, (2,): 2, (2, 1): 2}
    """
    over = _subject(n)
    options = over._options(threads, progress, memory_limit)
    quiet = _core.Options(1, False, options.memory_limit)
    label = _name(statistic, name)
    # Building the set gets a bar only if it is slow, so that a short census shows just its own.
    if_slow = False if options.progress is False else None
    building = _core.Options(options.threads, if_slow, options.memory_limit)
    state = Partial(
        _job(over, statistic, label, flag(chunked, "chunked"), executor is None, building)
    )
    with ExitStack() as stack:
        file = None if checkpoint is None else stack.enter_context(opened(checkpoint))
        try:
            if callable(statistic) and file is not None:
                state = replace(state, captured=identity.captured(statistic))
            fresh = state
            if file is not None:
                state = file.resume(fresh)
            job = state.job
            workers = _workers(job, statistic, executor, file is not None, options)
            stack.callback(workers.close)
            if file is not None:
                if callable(statistic) and state.finished:
                    identity.check(state, fresh, workers.run, file.path)
                    if name is None and label.endswith(">"):
                        warnings.warn(
                            f"the checkpoint may be that of any {label} with the same values at a "
                            "few members; pass name= to tell them apart",
                            stacklevel=2,
                        )
                stack.callback(lambda: file.save(state))
            bar = Bar(progress, f"census({job.subject:.40})")
            stack.callback(bar.close)
            waiting = state.missing()
            bar.report(state.finished, job.shards)
            while state.finished < job.shards:
                workers.submit(islice(waiting, workers.vacancies()))
                failure = None
                for number, future in workers.finished():
                    try:
                        state = state.including(number, workers.result(future), quiet)
                    except Exception as error:
                        failure = failure or error
                if failure:
                    raise failure
                if file is not None:
                    file.save_if_due(state)
                bar.report(state.finished, job.shards)
        except ClusterLost as lost:
            raise RowHeckeError(f"{lost}; {_what_is_kept(file)}") from lost.__cause__
        except BrokenExecutor as broken:
            raise RowHeckeError(
                "a worker of the executor died or could not start: it may have run out of memory, "
                "or be unable to import the main program, which must be a file that starts its "
                f'work under `if __name__ == "__main__"`; {_what_is_kept(file)}'
            ) from broken
    return Census._of_finished(state, quiet)
