"""The Dask client of the command line, which must neither hang nor speak for itself."""

import atexit
import gc
import logging
import threading
import time
from collections.abc import Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager, suppress
from typing import Any

from .._errors import InvalidInputError

#: How long Dask tries to reach the address.
_CONNECT_SECONDS = 10
#: Dask would wait for ever on an address that accepts it and then says nothing.
_GREETING_SECONDS = 30
_DISCONNECT_SECONDS = 0.2
_POLL_SECONDS = 0.1


@contextmanager
def connected(address: str) -> Iterator[Any]:
    """A client of the scheduler at `address`."""
    client = _connect(address)
    try:
        yield client
    finally:
        _disconnect(client)


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise ImportError(
            "--scheduler needs Dask, which the extra rowhecke[dask] installs"
        ) from None
    # Dask logs a traceback for each trouble that we report in one line.
    logging.disable(logging.CRITICAL)
    # Collecting Dask's many objects as Python exits would only delay the answer to Ctrl-C.
    atexit.register(gc.freeze)
    new_client: Any = Client
    attempt: Future[Any] = Future()

    def greet() -> None:
        try:
            attempt.set_result(new_client(address, timeout=_CONNECT_SECONDS, set_as_default=False))
        # A scheduler that goes while it greets us is reported in many ways.
        except Exception as error:
            attempt.set_exception(error)

    threading.Thread(target=greet, name="rowhecke connection", daemon=True).start()
    deadline = time.monotonic() + _GREETING_SECONDS
    while not attempt.done() and time.monotonic() < deadline:
        wait([attempt], _POLL_SECONDS)
    if not attempt.done():
        reason = f"it has said nothing for {_GREETING_SECONDS} seconds"
    elif failure := attempt.exception():
        reason = str(failure) or type(failure).__name__
    else:
        return attempt.result()
    raise InvalidInputError(f"no Dask scheduler answers at {address}: {reason}")


def _disconnect(client: Any) -> None:
    """Closing fails or stalls if the scheduler is gone, which must not hide how the census ended.

    Nothing depends on it: a scheduler drops the tasks of a process that has ended.
    """
    try:
        with suppress(Exception):
            client.close(timeout=_DISCONNECT_SECONDS)
    finally:
        # Otherwise the client tries again as Python exits.
        client.status = "closed"
