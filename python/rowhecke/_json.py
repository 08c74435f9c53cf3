"""Reading JSON of any of our formats."""

import json
from typing import Any

from ._errors import InvalidInputError, LimitError


def parse_json(text: str | bytes) -> Any:
    try:
        return json.loads(text)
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
