"""Sweeps over a symmetric group."""

from .driver import census
from .result import Census

__all__ = ["Census", "census"]
