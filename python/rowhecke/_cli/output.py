"""Writing results, a line at a time, in forms that the commands read back."""

import argparse
import csv
import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from .. import _core
from .._core import spaced as spaced

WriteRow = Callable[..., None]


def compact(data: Any) -> str:
    is_tuple = isinstance(data, tuple)
    return _core.write_nested(data, ",") if is_tuple else json.dumps(data, separators=(",", ":"))


_json_constant = cache(json.dumps)


def _json_field(field: Any) -> str:
    if isinstance(field, tuple):
        return _core.write_nested(field, ", ")
    return json.dumps(field) if isinstance(field, list) else _json_constant(field)


def json_line(record: dict[str, Any]) -> str:
    """As `json.dumps`, but quicker. A field is a tuple of small integers, a list, or a constant."""
    fields = [f'"{name}": {_json_field(field)}' for name, field in record.items()]
    return f"{{{', '.join(fields)}}}\n"


def commented(text: object) -> str:
    return "\n".join(f"# {line}".rstrip() for line in str(text).splitlines())


def display_math(source: str) -> str:
    return f"\\[\n{source}\n\\]"


@contextmanager
def csv_table(arguments: argparse.Namespace, *names: str) -> Iterator[WriteRow]:
    """A function that writes a row of CSV. The header is written even if no row is."""
    writer, header = csv.writer(sys.stdout, lineterminator="\n"), [names]

    def write(*cells: object) -> None:
        writer.writerows([*header, cells])
        header.clear()

    yield write
    if arguments.format == "csv":
        writer.writerows(header)


def job_options(arguments: argparse.Namespace) -> dict[str, Any]:
    return {"threads": arguments.threads, "memory_limit": arguments.memory_limit}
