"""From the argument `seed` to the key of the core's random numbers."""

import os
from typing import SupportsIndex

from .. import _core


def random_key(seed: SupportsIndex | None) -> bytes:
    """32 bytes, which are the same for the same seed, and fresh for None."""
    import hashlib

    entropy = os.urandom(32) if seed is None else hex(_core.read_integer(seed, "seed")).encode()
    return hashlib.sha256(entropy).digest()


def new_seed() -> int:
    return int.from_bytes(os.urandom(8)) >> 1


def draws_key(seed: int) -> bytes:
    """The key for draws, which has nothing in common with that for a sample of the same seed."""
    import hashlib

    return hashlib.sha256(b"draws" + random_key(seed)).digest()
