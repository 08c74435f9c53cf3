"""A lock on a path that ends with its process, however that dies.

POSIX record locks are used because forked workers do not inherit them: with `flock`, a worker
that outlived a killed census would keep its checkpoint from being resumed.
"""

import errno
import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

#: Record locks do not exclude threads of one process, so those are told apart here.
_holders: dict[tuple[int, str], object] = {}


class Held(Exception):
    """Someone else has the lock."""


def _try_lock(descriptor: int) -> bool:
    """False on a file system without locks, as many on clusters are."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        raise Held from None
    except OSError as error:
        if error.errno not in (errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP, errno.EINVAL):
            raise
        return False
    return True


def _is_at(file: BinaryIO, path: str) -> bool:
    try:
        return os.path.samestat(os.fstat(file.fileno()), os.stat(path))
    except FileNotFoundError:
        return False


def _discard(file: BinaryIO, path: str) -> None:
    """Removes the lock file, in such a way that it is never taken from its next holder.

    Windows refuses to remove a file that anyone has open, so there it is closed first, and stays
    if another census has opened it since. Elsewhere it must go while it is still locked.
    """
    if sys.platform == "win32":
        file.close()
    with suppress(OSError):
        os.remove(path)


@contextmanager
def locked(path: str) -> Iterator[None]:
    """Holds the file at `path`, which exists only meanwhile."""
    key = (os.getpid(), path)
    token = object()
    if _holders.setdefault(key, token) is not token:
        raise Held
    try:
        while True:
            with open(path, "ab") as file:
                try:
                    is_locked = _try_lock(file.fileno())
                except OSError:
                    _discard(file, path)
                    raise
                # The last holder may have removed the file between its opening and its locking.
                if not _is_at(file, path):
                    continue
                try:
                    if not is_locked:
                        warnings.warn(
                            f"{path} cannot be locked on this file system, so take "
                            "care that no other census uses the checkpoint",
                            stacklevel=1,
                        )
                    yield
                finally:
                    _discard(file, path)
                return
    finally:
        del _holders[key]
