"""The `rowhecke` command."""

import errno
import io
import os
import sys
from collections.abc import Sequence

from .._errors import RowHeckeError
from .arguments import parser

_BAD_INPUT = 2
_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    """Runs the command line, and returns its exit status."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    # Counts and coefficients are printed in full.
    sys.set_int_max_str_digits(0)
    arguments = None
    try:
        arguments = parser().parse_args(argv)
        arguments.run(arguments)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return _INTERRUPTED
    except (RowHeckeError, ImportError) as error:
        return _fail(_with_our_options(str(error), arguments))
    except OSError as error:
        if not _is_closed_pipe(error):
            return _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))
        # Python flushes standard output once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _is_closed_pipe(error: OSError) -> bool:
    """Windows may report one as an invalid argument; a bad path would be named in the error."""
    is_disguised = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return is_disguised or isinstance(error, BrokenPipeError)


def _with_our_options(message: str, arguments: object) -> str:
    """Advice that names a keyword of Python's, in the terms of this command."""
    if hasattr(arguments, "one_line"):
        message = message.replace("3,1,2 or [3,1,2]", "3,1,2 or [3,1,2], or pass --one-line")
    has_limit = hasattr(arguments, "memory_limit")
    raise_it = ", or pass a larger --memory-limit" if has_limit else ""
    message = message.replace(", or pass a larger memory_limit to a call that takes one", raise_it)
    return message.replace("memory_limit", "--memory-limit" if has_limit else "memory limit")


def _fail(message: str) -> int:
    print("rowhecke:", *message.split(), file=sys.stderr)
    return _BAD_INPUT
