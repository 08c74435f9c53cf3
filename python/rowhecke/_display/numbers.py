"""Integers as text, however long or many they are.

Python hears no Ctrl-C within one call of `str` or `join`, so neither is given much at a time.
"""

from collections.abc import Sequence

from .. import _core
from .._base.room import joined

_NUMBERS_AT_ONCE = 50_000


def decimal(number: int) -> str:
    """`str`, without its limit on the number of digits."""
    if number.bit_length() < 2000:
        return str(number)
    sign = "-" if number < 0 else ""
    return sign + _core.write_decimal(number)


def with_commas(numbers: Sequence[object]) -> str:
    if len(numbers) <= _NUMBERS_AT_ONCE:
        return ",".join(map(str, numbers))
    starts = range(0, len(numbers), _NUMBERS_AT_ONCE)
    runs = (with_commas(numbers[start : start + _NUMBERS_AT_ONCE]) for start in starts)
    return joined(f",{run}" if index else run for index, run in enumerate(runs))
