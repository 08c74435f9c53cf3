"""Writing results, a line at a time, in forms that the commands read back."""

import argparse
import csv
import json
import sys
from collections.abc import Sequence
from typing import Any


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


class Table:
    """CSV whose header is the keys of the first row."""

    def __init__(self) -> None:
        self._writer = csv.writer(sys.stdout, lineterminator="\n")
        self._has_header = False

    def write(self, row: dict[str, Any]) -> None:
        if not self._has_header:
            self._writer.writerow(row)
            self._has_header = True
        self._writer.writerow(row.values())


def job_options(arguments: argparse.Namespace) -> dict[str, Any]:
    return {"threads": arguments.threads, "memory_limit": arguments.memory_limit}
