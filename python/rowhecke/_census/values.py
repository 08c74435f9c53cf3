"""The values of a statistic: integers, and tuples of values, such as shapes."""

import operator
from collections.abc import Callable
from typing import Any, NamedTuple

from .._base.json import read_integer, write_integer
from .._errors import InvalidInputError
from .._inputs.foreign import is_masked, is_truth_value

Value = Any
"""An int, or a tuple of values. Those of one census are all alike, so they can be compared."""


class Record(NamedTuple):
    """A value, and the rank of the first member that has it."""

    value: Value
    rank: int


def _as_value(part: Any, returned: Any) -> Value:
    if isinstance(part, int):
        return int(part)
    if isinstance(part, tuple):
        return tuple([_as_value(item, returned) for item in part])
    if is_masked(part):
        raise TypeError("it returned a masked value")
    if is_truth_value(part):
        return int(bool(part))
    if not hasattr(part, "__index__") or getattr(part, "ndim", 0) > 0:
        raise TypeError(
            f"it returned {returned!r:.60}, which is neither an int nor a bool, nor a tuple of "
            "those and of shapes"
        )
    return operator.index(part)


def as_value(returned: Any) -> Value:
    """What a function has returned, in plain integers."""
    return _as_value(returned, returned)


def are_alike(first: Value, second: Value) -> bool:
    """False if one has a number where the other has a tuple."""
    if isinstance(first, tuple) and isinstance(second, tuple):
        return all(map(are_alike, first, second))
    return not isinstance(first, tuple) and not isinstance(second, tuple)


def shown(value: Value) -> str:
    """As `repr`, but a number that is too long for that is given by its size."""
    if isinstance(value, tuple):
        return f"({', '.join(map(shown, value))}{',' if len(value) == 1 else ''})"
    if value.bit_length() > 2000:
        return f"{'a negative' if value < 0 else 'an'} integer of {value.bit_length():,} bits"
    return repr(value)


def check_alike(first: Value, second: Value, places: Callable[[], tuple[str, str]]) -> None:
    """`places` says where each of the two values was found."""
    if not are_alike(first, second):
        here, there = places()
        raise InvalidInputError(
            "the values of a statistic must be alike, with numbers and tuples in the same places, "
            f"but there is {shown(first):.100} {here}, and {shown(second):.100} {there}"
        )


def write_value(value: Value) -> Any:
    return list(map(write_value, value)) if isinstance(value, tuple) else write_integer(value)


def read_value(stored: Any) -> Value:
    if not isinstance(stored, list | tuple):
        return read_integer(stored)
    return tuple([part if type(part) is int else read_value(part) for part in stored])
