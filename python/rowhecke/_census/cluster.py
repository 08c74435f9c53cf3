"""Shards on a Dask cluster, whose workers come and go."""

import sys
import time
from collections.abc import Callable, Iterable
from concurrent.futures import Future
from contextlib import suppress
from functools import partial
from typing import Any

from .. import _core
from .._errors import InvalidInputError
from .ctrl_c import HeldCtrlC
from .errand import Answer, errand, outcome_of
from .scheduler import LOST, ClusterLost, RollCall, check_connection, in_background
from .workers import SHARDS_PER_WORKER, Work, Workers

#: An adaptive cluster grows to fit the work that its scheduler can see, so it is shown this many
#: shards ahead, unless their copies of the statistic would take more than so many bytes.
_BACKLOG = 4096
_BACKLOG_BYTES = 1 << 26
#: Results are saved between this many submissions or fetches.
_AT_ONCE = 256
_POLL_SECONDS = 0.02


def is_client(executor: object) -> bool:
    """Whoever has a Dask client has imported Dask, so it need not be imported to tell."""
    distributed = sys.modules.get("distributed")
    return distributed is not None and isinstance(executor, distributed.Client)


async def _fetch(shard: Any) -> Answer:
    """If the answer is lost with its worker, this waits until Dask has computed it again."""
    from distributed import KilledWorker

    try:
        answer: Answer = await shard
    except KilledWorker as error:
        raise ClusterLost("Dask gave up on a shard, as its workers kept dying") from error
    except Exception as error:
        if shard.status == "error":
            raise ClusterLost(f"Dask could not run a shard ({error!r})") from error
        check_connection(shard.client)
        if shard.cancelled() and not getattr(error, "reason", "").startswith("scheduler"):
            raise ClusterLost("a shard was cancelled on the Dask cluster") from error
        raise ClusterLost(LOST) from error
    return answer


async def _release(shards: list[Any]) -> None:
    """The scheduler drops a task that nobody wants. `Client.cancel` would keep it busy for a time
    quadratic in their number."""
    # The newest go first, or each would be started in the place of an older one.
    for shard in reversed(shards):
        shard.release()


class Cluster(Workers):
    """A Dask client. No method waits for its scheduler or for a worker."""

    def __init__(self, work: Work, client: Any) -> None:
        # Dask's own pickling sends a lambda, or a function of a notebook, whole.
        from distributed.protocol import pickle as by_dask

        if client.asynchronous:
            raise InvalidInputError(
                "a census would block an asynchronous Dask client; pass one made without "
                "asynchronous=True"
            )
        dumps: Callable[..., bytes] = by_dask.dumps
        pickled = dumps(work)
        self._client = client
        self._errand = partial(errand(), _core.VERSION, pickled)
        self._backlog = max(SHARDS_PER_WORKER, min(_BACKLOG, _BACKLOG_BYTES // len(pickled)))
        self._roll_call = RollCall(client)
        #: The task of each of Dask's futures that is in flight.
        self._tasks: dict[Any, Any] = {}
        #: For those that have ended, the request for their answer.
        self._fetches: dict[Any, Future[Answer]] = {}
        self._ctrl_c = HeldCtrlC()

    def vacancies(self) -> int:
        self._roll_call.keep_up()
        if self._roll_call.threads is None:
            return 0
        capacity = SHARDS_PER_WORKER * self._roll_call.threads + self._backlog
        return max(0, min(capacity - len(self._tasks), _AT_ONCE))

    def submit(self, tasks: Iterable[Any]) -> None:
        batch = list(tasks)
        if not batch:
            return
        try:
            shards = self._client.map(self._errand, batch, key="census", pure=False)
        except Exception:
            check_connection(self._client)
            raise
        self._tasks.update(zip(shards, batch, strict=True))

    def finished(self) -> list[tuple[Any, Future[Any]]]:
        _core.check_interrupts()
        time.sleep(_POLL_SECONDS)
        self._ctrl_c.deliver()
        ended = []
        for shard, fetch in list(self._fetches.items()):
            if fetch.done():
                del self._fetches[shard]
                ended.append((self._tasks.pop(shard), fetch))
        # What has already arrived is recorded before a loss is reported.
        if not ended:
            check_connection(self._client)
        self._start_fetches()
        return sorted(ended, key=lambda pair: pair[0])

    def _start_fetches(self) -> None:
        ready = [shard for shard in self._tasks if shard.done() and shard not in self._fetches]
        for shard in ready[:_AT_ONCE]:
            self._fetches[shard] = in_background(self._client, _fetch(shard))

    def result(self, future: Future[Any]) -> Any:
        if future.cancelled():
            raise ClusterLost("the Dask client was closed")
        return outcome_of(future.result())

    def close(self) -> None:
        # The fetches end when their shards are released. They must not be cancelled, as Dask lets
        # them share a request with the client's other users.
        try:
            with suppress(ClusterLost):
                in_background(self._client, _release(list(self._tasks)))
            self._roll_call.close()
        finally:
            self._ctrl_c.close()
