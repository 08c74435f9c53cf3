"""Warnings, which point at the user's line however deep in the package they arise."""

import sys
import warnings
from types import FrameType

from .. import _core

_SHAPES = _core.Basis("schur")


def _is_ours(frame: FrameType) -> bool:
    return str(frame.f_globals.get("__name__")).partition(".")[0] == "rowhecke"


def warn(message: str) -> None:
    frame = sys._getframe()
    level = 1
    while frame.f_back is not None and _is_ours(frame):
        frame = frame.f_back
        level += 1
    warnings.warn(message, stacklevel=level)


def doubt_shape(shape: object, w: _core.Permutation) -> None:
    """Warns if `shape` is unseparated digits, and a tableau for `w` could have so long a row."""
    if isinstance(shape, str):
        _SHAPES.doubt_key(shape, lambda part: part < w._degree)
