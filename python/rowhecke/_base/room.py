"""Text that can be far larger than the value it shows, made without running out of memory."""

from collections.abc import Callable, Iterable
from functools import wraps
from typing import ParamSpec, TypeVar

from .. import _core
from .._errors import LimitError

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

#: A slot in a list, and the header of a string.
_BYTES_PER_PIECE = 90
_BYTES_PER_CHECK = 1 << 16


def within_memory(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """The function, with a LimitError in the place of Python's own MemoryError."""

    @wraps(function)
    def guarded(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> _Result:
        try:
            return function(*arguments, **keywords)
        except MemoryError:
            pass
        # Only here has the memory of the failed call been freed.
        raise LimitError(
            "the result needs more memory than this process can get; "
            "free some memory, or raise the ulimit or the allowance of the job"
        )

    return guarded


def joined(pieces: Iterable[str]) -> str:
    """`"".join(pieces)`, refused as soon as there would be no room for it."""
    kept = []
    size = 0
    next_check = _BYTES_PER_CHECK
    for piece in pieces:
        kept.append(piece)
        size += len(piece) + _BYTES_PER_PIECE
        if size > next_check:
            # A character such as 𝔖 makes every character of a string take four bytes.
            _core.check_room(4 * size)
            next_check = size + size // 4
    return "".join(kept)
