"""Writing results, a line at a time, in forms that the commands read back."""

import argparse
import csv
import json
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

WriteRow = Callable[..., None]


def compact(data: Any) -> str:
    return json.dumps(data, separators=(",", ":"))


def spaced(word: Sequence[int]) -> str:
    """With brackets where the bare numbers would be misread."""
    is_clear = len(word) > 1 or (len(word) == 1 and word[0] < 10)
    return " ".join(map(str, word)) if is_clear else compact(word)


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
