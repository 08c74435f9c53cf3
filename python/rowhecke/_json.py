"""Reading JSON of any of our formats."""

import json
from collections.abc import Callable
from typing import Any

from . import _core
from ._errors import InvalidInputError, LimitError

#: JSON readers, Python's among them, refuse very long decimal numbers.
_MOST_DECIMAL_BITS = 2000


def write_integer(number: int | None) -> int | str | None:
    return hex(number) if number and number.bit_length() > _MOST_DECIMAL_BITS else number


def read_integer(number: Any) -> int:
    is_hexadecimal = isinstance(number, str) and "0x" in number
    return int(number, 16) if is_hexadecimal else _core.read_integer(number, "a number")


def parse_json(text: str | bytes, parse_float: Callable[[str], float] | None = None) -> Any:
    try:
        return json.loads(text, parse_float=parse_float)
    except RecursionError:
        raise LimitError("the JSON is nested deeper than Python's recursion limit") from None
    except ValueError as error:
        raise InvalidInputError(f"not valid JSON: {error}") from None


def check_version(version: object, newest: int) -> None:
    if type(version) is not int or not 1 <= version <= newest:
        raise InvalidInputError(
            f"the format version is {version!r:.40}, but this release reads 1 to {newest}; "
            "if a newer rowhecke wrote it, upgrade"
        )
