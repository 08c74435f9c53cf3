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


def _remove(path: str) -> None:
    with suppress(OSError):
        os.remove(path)


@contextmanager
def locked(path: str) -> Iterator[None]:
    """Holds the file at `path`, which exists only meanwhile."""
    key, token = (os.getpid(), path), object()
    if _holders.setdefault(key, token) is not token:
        raise Held
    try:
        while True:
            with open(path, "ab") as file:
                try:
                    is_locked = _try_lock(file.fileno())
                except OSError:
                    _remove(path)
                    raise
                # The last holder may have removed the file between its opening and its locking.
                if os.path.exists(path) and os.path.samestat(
                    os.fstat(file.fileno()), os.stat(path)
                ):
                    try:
                        if not is_locked:
                            warnings.warn(
                                f"{path} cannot be locked on this file system, so take "
                                "care that no other census uses the checkpoint",
                                stacklevel=1,
                            )
                        yield
                    finally:
                        _remove(path)
                    return
    finally:
        del _holders[key]
