"""Asks things of a Dask scheduler without waiting for it, and notices when it is gone.

A Dask client talks on a thread of its own. Its usual methods wait for that thread, some of them
for ever if the scheduler goes at the wrong moment. So requests are left with the thread, and the
census looks for their answers between its other duties.
"""

import asyncio
import sys
import time
from collections.abc import Coroutine
from concurrent.futures import Future
from contextlib import suppress
from typing import Any, TypeVar

from .._core import VERSION
from .errand import errand, unfit

T = TypeVar("T")

LOST = "the Dask scheduler was lost or restarted"
_SECONDS_BEFORE_SAYING = 1.0
_SECONDS_BETWEEN_ROLL_CALLS = 0.2
#: A worker that is too busy to be checked in this time is checked by each shard that it runs.
_SECONDS_FOR_A_CHECK = 10.0
#: A scheduler that does not answer for so long is taken to be lost.
_SECONDS_OF_SILENCE = 60.0
#: A longer gap between two looks means that this process was held up, as by Ctrl-Z.
_LONGEST_GAP_SECONDS = 1.0


class ClusterLost(Exception):
    """The scheduler is gone, or has dropped our tasks."""


def in_background(client: Any, request: Coroutine[Any, Any, T]) -> Future[T]:
    """Starts `request` on the client's thread."""
    try:
        return asyncio.run_coroutine_threadsafe(request, client.loop.asyncio_loop)
    except RuntimeError as error:
        request.close()
        raise ClusterLost("the Dask client was closed") from error


def check_connection(client: Any) -> None:
    """Once the connection has broken, the scheduler has forgotten our tasks, even if it is back."""
    stream = client.scheduler_comm
    if client.status in ("closing", "closed"):
        raise ClusterLost(f"the Dask client was closed, or {LOST}")
    if client.status != "running" or stream is None or stream.closed():
        raise ClusterLost(LOST)


class RollCall:
    """Counts the workers' threads again and again, and checks each worker that joins."""

    def __init__(self, client: Any) -> None:
        #: None until the scheduler has first answered.
        self.threads: int | None = None
        self._client = client
        self._checked: set[str] = set()
        self._request: Future[tuple[int, dict[str, Any]]] | None = None
        self._next_request = 0.0
        self._last_look = 0.0
        self._silence = 0.0
        self._empty_since: float | None = None
        self._has_said = False

    def keep_up(self) -> None:
        """Asks if it is time to, or reads the answer if it has come."""
        now = time.monotonic()
        if self._request is None:
            if now >= self._next_request:
                self._request = in_background(self._client, self._ask())
                self._silence = 0.0
        elif self._request.done():
            self._read(self._request)
            self._request = None
            self._next_request = now + _SECONDS_BETWEEN_ROLL_CALLS
        else:
            self._silence += min(now - self._last_look, _LONGEST_GAP_SECONDS)
            if self._silence > _SECONDS_OF_SILENCE:
                raise ClusterLost(
                    f"the Dask scheduler has not answered for {_SECONDS_OF_SILENCE:.0f} seconds"
                )
        self._last_look = now

    def close(self) -> None:
        if self._request is not None:
            self._request.cancel()

    async def _ask(self) -> tuple[int, dict[str, Any]]:
        """The number of threads, and the answer of each new worker to its check."""
        threads: dict[str, int] = await self._client.nthreads(asynchronous=True)
        new = sorted(set(threads) - self._checked)
        self._checked.update(new)
        answers = {}
        if new:
            with suppress(TimeoutError):
                async with asyncio.timeout(_SECONDS_FOR_A_CHECK):
                    answers = await self._client.run(
                        errand(), VERSION, workers=new, on_error="ignore", asynchronous=True
                    )
        return sum(threads.values()), answers

    def _read(self, request: Future[tuple[int, dict[str, Any]]]) -> None:
        try:
            self.threads, answers = request.result()
        # Dask reports a loss in many ways, depending on what it was doing at the time.
        except Exception as error:
            check_connection(self._client)
            raise ClusterLost(LOST) from error
        for address, (fault, _) in answers.items():
            if fault:
                raise unfit(address, fault)
        self._say_if_waiting()

    def _say_if_waiting(self) -> None:
        if self.threads:
            self._empty_since = None
            self._has_said = False
        elif self._empty_since is None:
            self._empty_since = time.monotonic()
        elif not self._has_said and time.monotonic() > self._empty_since + _SECONDS_BEFORE_SAYING:
            self._has_said = True
            if sys.stderr is not None:
                message = "rowhecke: the cluster has no workers; waiting for some to join"
                print(message, file=sys.stderr, flush=True)
