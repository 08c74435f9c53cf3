"""What differs on a free-threaded Python."""

import sys
from collections.abc import Iterator
from itertools import count, takewhile


def threads_take_turns() -> bool:
    """False only on a free-threaded Python whose GIL is off."""
    is_gil_enabled = getattr(sys, "_is_gil_enabled", None)
    return is_gil_enabled is None or bool(is_gil_enabled())


def each_once(indices: range) -> Iterator[int]:
    """An iterator that threads may share: each index goes to exactly one of them."""
    if threads_take_turns():
        return iter(indices)
    # Without the GIL, the iterator of a range can give one index to two threads. `count` cannot.
    return takewhile(indices.__contains__, count(indices.start, indices.step))
