"""The `rowhecke` command."""

import errno
import io
import os
import sys
import warnings
from collections.abc import Sequence
from contextlib import ExitStack, redirect_stderr, redirect_stdout
from typing import Any

from .._errors import RowHeckeError
from .arguments import parser

_BAD_INPUT = 2
_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    """Runs the command line, and returns its exit status."""
    with ExitStack() as stack:
        # A stream that was closed at the start is None. `print` would then send notes and errors
        # to standard output, among the results.
        for stream, redirect in ((sys.stdout, redirect_stdout), (sys.stderr, redirect_stderr)):
            if stream is None:
                nowhere = stack.enter_context(open(os.devnull, "w", encoding="utf-8"))
                stack.enter_context(redirect(nowhere))
        stack.enter_context(warnings.catch_warnings())
        warnings.filterwarnings("default", category=UserWarning)
        warnings.showwarning = _show_warning
        return _run(argv)


def _show_warning(message: Warning | str, *_place: Any, **_options: Any) -> None:
    _say(str(message))


def _run(argv: Sequence[str] | None) -> int:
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


def _say(message: str) -> None:
    print("rowhecke:", *filter(None, map(str.strip, message.splitlines())), file=sys.stderr)


def _fail(message: str) -> int:
    _say(message)
    return _BAD_INPUT
