"""Reading and writing JSON of any of our formats."""

import json
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from .. import _core
from .._errors import InvalidInputError, LimitError
from .room import joined, within_memory

#: JSON readers, Python's among them, refuse very long decimal numbers.
_MOST_DECIMAL_BITS = 2000
#: Python hears no Ctrl-C within one call of its encoder, so a long list is written in runs.
_MOST_ITEMS_IN_RUN = 4096
_CHARACTERS_IN_RUN = 1 << 20
_LONGEST_PLAIN_KEY = 256
_ENCODER = json.JSONEncoder(default=lambda array: array.tolist())


def write_integer(number: int | None) -> int | str | None:
    if number is None or number.bit_length() <= _MOST_DECIMAL_BITS:
        return number
    # A byte for each four bits, and as much again for whatever stores the text.
    _core.check_room(number.bit_length() // 2)
    return hex(number)


def _runs(items: Sequence[Any]) -> Iterator[str]:
    """A list as JSON. Each run is eight times as long as the last, until its text is long."""
    yield "["
    start = 0
    count = 1
    while start < len(items):
        text = _ENCODER.encode(items[start : start + count])
        if start:
            yield ", "
        yield text[1:-1]
        start += count
        fitting = count * _CHARACTERS_IN_RUN // len(text) + 1
        count = min(8 * count, fitting, _MOST_ITEMS_IN_RUN)
    yield "]"


def _pieces(fields: dict[str, Any]) -> Iterator[str]:
    yield "{"
    for index, (name, field) in enumerate(fields.items()):
        if index:
            yield ", "
        yield _ENCODER.encode(name) + ": "
        if _is_long(name, field):
            yield from _runs(field)
        else:
            yield _ENCODER.encode(field)
    yield "}"


def _is_long(name: str, field: object) -> bool:
    """Whether the field is a list with many items, or with huge numbers or long keys."""
    if not isinstance(field, list | tuple):
        return False
    if len(field) > _MOST_ITEMS_IN_RUN:
        return True
    if name == "terms":
        return any(type(number) is str or len(key) > _LONGEST_PLAIN_KEY for key, number in field)
    return name == "coefficients" and str in map(type, field)


def write_json(fields: dict[str, Any]) -> str:
    """The text of `json.dumps`, with arrays as lists."""
    if any(map(_is_long, fields, fields.values())):
        return joined(_pieces(fields))
    return _ENCODER.encode(fields)


def read_integer(number: Any) -> int:
    is_hexadecimal = isinstance(number, str) and "0x" in number
    return int(number, 16) if is_hexadecimal else _core.read_integer(number, "a number")


@within_memory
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
