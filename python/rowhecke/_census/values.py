"""The values of a statistic: integers, or for several statistics at once, tuples of them."""

import operator
from collections.abc import Iterable
from typing import Any

from .._errors import InvalidInputError
from .._foreign import is_truth_value
from .._json import read_integer, write_integer

#: An int, or a tuple of ints. Those of one census are all alike, so they can be compared.
Value = Any


def _as_integer(returned: Any, whole: Any) -> int:
    if isinstance(returned, int):
        return int(returned)
    if is_truth_value(returned):
        return int(bool(returned))
    if not hasattr(returned, "__index__") or getattr(returned, "ndim", 0) > 0:
        raise TypeError(
            f"it returned {whole!r:.60}, which is neither an int nor a bool, nor a tuple of them"
        )
    return operator.index(returned)


def as_value(returned: Any) -> Value:
    """What a function has returned, in plain integers."""
    if isinstance(returned, tuple):
        if not returned:
            raise TypeError(
                "it returned an empty tuple, but its tuples must have one positive length"
            )
        return tuple([_as_integer(part, returned) for part in returned])
    return _as_integer(returned, returned)


def form_of(value: Value) -> str:
    return f"a tuple of {len(value)}" if isinstance(value, tuple) else "one number"


def check_alike(values: Iterable[Value]) -> None:
    if len(forms := set(map(form_of, values))) > 1:
        raise InvalidInputError(
            "the values of a statistic must be alike, but there is "
            + " and also ".join(sorted(forms)[:2])
        )


def write_value(value: Value) -> Any:
    return list(map(write_integer, value)) if isinstance(value, tuple) else write_integer(value)


def read_value(stored: Any) -> Value:
    is_joint = isinstance(stored, list | tuple) and stored
    return tuple(map(read_integer, stored)) if is_joint else read_integer(stored)
