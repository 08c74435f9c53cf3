"""The progress bar of long calls."""

import sys
import time
from functools import cache
from typing import Any

_QUIET_SECONDS = 1.0
_WITH_TOTAL = (
    "{desc} {percentage:3.0f}%|{bar}| {n_fmt}/{total_fmt} [{elapsed} gone, {remaining} left]"
)
_WITHOUT_TOTAL = "{desc} [{elapsed} gone]"


def _has_stderr() -> bool:
    """There is none under `pythonw`, in some embedded interpreters, or once it is closed."""
    return sys.stderr is not None and not getattr(sys.stderr, "closed", False)


def _someone_is_watching() -> bool:
    if not _has_stderr():
        return False
    is_terminal = getattr(sys.stderr, "isatty", bool)()
    return is_terminal or "ipykernel" in type(sys.stderr).__module__


@cache
def _bar_class() -> Any:
    """tqdm's own starts a thread that lives on, and takes a lock that fixes how processes start."""
    from threading import RLock

    from tqdm import tqdm

    return type("Bar", (tqdm,), {"monitor_interval": 0, "_lock": RLock()})


class Bar:
    """Shows at once if `wanted` is True; if None, after a second, in a terminal or notebook."""

    def __init__(self, wanted: bool | None, label: str = "rowhecke") -> None:
        self._label, self._leave = label, bool(wanted)
        self._shown = _someone_is_watching() if wanted is None else wanted
        self._due = time.monotonic() + (0 if wanted else _QUIET_SECONDS)
        self._bar: Any = None

    def report(self, done: int, total: int) -> None:
        """`total` is 0 if unknown. A new total, or a step back, begins a new stage."""
        if not self._shown or time.monotonic() < self._due or not _has_stderr():
            return
        if total > sys.maxsize:
            # No estimate of the time left would be of use, and tqdm's floats could not hold it.
            total = 0
        if self._bar is not None and (self._bar.total or 0) == total and self._bar.n <= done:
            self._bar.update(done - self._bar.n)
            return
        if self._bar is not None:
            self._bar.leave = False
            self._bar.close()
        self._bar = _bar_class()(
            desc=self._label,
            total=total or None,
            initial=done,
            bar_format=_WITH_TOTAL if total else _WITHOUT_TOTAL,
            leave=self._leave,
            miniters=0,
            smoothing=0,
        )

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
