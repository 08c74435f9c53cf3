"""Holds Ctrl-C back until the census asks for it.

Python drops an exception that is raised while an object is being finalised. Dask's futures are
finalised all the time, so a Ctrl-C that was raised at once would now and then be lost.
"""

import signal
import threading
from types import FrameType


class HeldCtrlC:
    """In force from its making until `close`."""

    def __init__(self) -> None:
        self._is_waiting = False
        self._handler = None
        handler = signal.getsignal(signal.SIGINT)
        # Only the main thread hears of signals, and only if Python handles them.
        if callable(handler) and threading.current_thread() is threading.main_thread():
            self._handler = handler
            signal.signal(signal.SIGINT, self._hold)

    def _hold(self, number: int, frame: FrameType | None) -> None:
        # A second Ctrl-C is not held, in case the census is stuck, as on a disk that has gone.
        if self._is_waiting and self._handler is not None:
            self._handler(number, frame)
        self._is_waiting = True

    def deliver(self) -> None:
        """Runs the program's own handler, if Ctrl-C has been pressed."""
        if self._is_waiting and self._handler is not None:
            self._is_waiting = False
            self._handler(signal.SIGINT, None)

    def close(self) -> None:
        if self._handler is not None:
            signal.signal(signal.SIGINT, self._handler)
        self.deliver()
