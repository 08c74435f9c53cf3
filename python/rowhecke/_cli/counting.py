"""The commands on permutations: tableaux, pipes and census."""

import argparse
import json
import sys
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from itertools import chain, islice
from operator import attrgetter
from typing import Any

from .. import _core
from .._errors import InvalidInputError
from .._sets.public import BumplessPipeDreams, DecreasingTableaux, IncreasingTableaux, PipeDreams
from .._storage import VERSION, document
from .output import WriteRow, compact, csv_table, display_math, job_options, spaced
from .reading import permutations

#: Longer listings are written one member to a line.
_MOST_TO_DRAW = 50


def tableaux(arguments: argparse.Namespace) -> None:
    """List, count or sample the increasing tableaux of a permutation."""
    family = DecreasingTableaux if arguments.decreasing else IncreasingTableaux
    _write_set(arguments, partial(family, shape=arguments.shape), "rows")


def pipes(arguments: argparse.Namespace) -> None:
    """List, count or sample the pipe dreams of a permutation."""
    if arguments.bumpless:
        _write_set(arguments, partial(BumplessPipeDreams, marked=arguments.marked), "matrix")
    elif arguments.marked:
        raise InvalidInputError("only bumpless pipe dreams have marks; add --bumpless")
    else:
        _write_set(arguments, PipeDreams, "crosses")


def _write_set(arguments: argparse.Namespace, family: Callable[..., Any], field: str) -> None:
    """`field` is the attribute that stands for a member where it is not drawn."""
    # A matrix alone would not show its marks.
    plain_data = attrgetter("_marked_matrix" if field == "matrix" else field)
    if arguments.count and arguments.sample is not None:
        raise InvalidInputError("give either --count or --sample, not both")
    options = {"reduced": arguments.reduced, **job_options(arguments)}
    with csv_table(arguments, "w", "count" if arguments.count else field) as write_row:
        for line, w in permutations(arguments):
            with line.blamed():
                members = family(w, **options)
                if arguments.count:
                    _write_count(w, members.count(), arguments.format, write_row)
                    continue
                if arguments.sample is not None:
                    members = members.sample(arguments.sample, seed=arguments.seed)
                listed = iter(members)
                first = list(islice(listed, _MOST_TO_DRAW + 1))
            draws = sys.stdout.isatty() and len(first) <= _MOST_TO_DRAW
            if arguments.format == "text" and line.place:
                print(f"# {w}")
            one_line, w_cell = w.one_line, spaced(w.one_line)
            for member in chain(first, listed):
                if arguments.format == "json":
                    print(json.dumps(document(member) | {"w": one_line}))
                elif arguments.format == "latex":
                    print(display_math(member.latex(french=arguments.french)))
                elif arguments.format == "csv":
                    write_row(w_cell, compact(plain_data(member)))
                else:
                    print(
                        member.picture(french=arguments.french)
                        if draws
                        else compact(plain_data(member))
                    )


def _write_count(w: _core.Permutation, count: int, output_format: str, write_row: WriteRow) -> None:
    if output_format == "json":
        print(json.dumps({"w": w.one_line, "count": count, "version": VERSION}))
    elif output_format == "csv":
        write_row(spaced(w.one_line), count)
    else:
        print(count)


def census(arguments: argparse.Namespace) -> None:
    """Tabulate a statistic over a whole symmetric group."""
    from .._census.connection import connected
    from .._census.driver import census as run

    with ExitStack() as stack:
        client = None
        if arguments.scheduler is not None:
            client = stack.enter_context(connected(arguments.scheduler))
        result = run(
            arguments.n,
            arguments.statistic,
            executor=client,
            checkpoint=arguments.checkpoint,
            **job_options(arguments),
        )
    rows = result.histogram.items()
    if arguments.format == "json":
        print(json.dumps(document(result)))
    elif arguments.format == "csv":
        with csv_table(arguments, "value", "permutations") as write_row:
            for value, count in rows:
                write_row(value, count)
    elif arguments.format == "latex":
        print("\\begin{tabular}{rr}\nvalue & permutations \\\\ \\hline")
        print(*(f"{value} & {count} \\\\" for value, count in rows), "\\end{tabular}", sep="\n")
    else:
        print(f"total {result.total}, maximum {result.maximum} at {result.witness}")
        print(
            *(f"{value:>8} {count:>14}" for value, count in [("value", "permutations"), *rows]),
            sep="\n",
        )
