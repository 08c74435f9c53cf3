"""The commands that print expansions."""

import argparse
import json
import sys
from collections.abc import Callable
from dataclasses import replace
from itertools import chain
from typing import Any

from .. import _core
from .._algebra import named_expansions, named_polynomials, named_tensors
from .._display import latex, text
from .._display.formula import pieces
from .._errors import InvalidInputError
from .._storage import VERSION, stream_terms
from .output import WriteRow, csv_table, job_options, spaced
from .reading import permutations

#: What was asked for, such as {"w": (2, 1)}; it is repeated in JSON and CSV.
Question = dict[str, tuple[int, ...]]


def _bounds(arguments: argparse.Namespace) -> dict[str, Any]:
    names = ("max_rows", "max_columns", "max_degree")
    bounds = {name: most for name in names if (most := getattr(arguments, name)) is not None}
    if bounds and arguments.coefficient is not None:
        raise InvalidInputError("give either --coefficient or bounds, not both")
    return bounds


def _keywords(arguments: argparse.Namespace) -> dict[str, Any]:
    if arguments.basis == "schur" and arguments.beta:
        raise InvalidInputError(
            "Schur functions have no beta; drop --beta or use --basis grothendieck"
        )
    beta = 0 if arguments.basis == "schur" else -1 if arguments.beta is None else arguments.beta
    return {"beta": beta, **job_options(arguments)}


def _write_terms(result: Any, question: Question, output_format: str, write_row: WriteRow) -> None:
    if output_format == "json":
        sys.stdout.writelines(chain(stream_terms(result, question), "\n"))
    elif output_format == "csv":
        cells = list(map(spaced, question.values()))
        for key, coefficient in result.items():
            term = spaced(key) if result._factors is None else " | ".join(map(spaced, key))
            write_row(*cells, term, coefficient)
    elif output_format == "latex":
        # Inline mathematics, unlike a display, breaks across lines.
        sys.stdout.writelines(chain("$", latex.formula(result), "$\n\n"))
    else:
        notation = replace(text.NOTATION, tensor=text.printable(text.NOTATION.tensor))
        sys.stdout.writelines(pieces(result, notation, whole=True))
        print()


def _write_coefficient(
    coefficient: int, question: Question, output_format: str, write_row: WriteRow
) -> None:
    if output_format == "json":
        print(json.dumps({**question, "coefficient": coefficient, "version": VERSION}))
    elif output_format == "csv":
        write_row(*map(spaced, question.values()), coefficient)
    else:
        print(coefficient)


def _in_basis(result: Any, basis: str) -> Any:
    return result._in("schur", result._terms, 0) if basis == "schur" else result


def expand(arguments: argparse.Namespace) -> None:
    """Expand the Grothendieck or Stanley function of a permutation."""
    bounds, keywords = _bounds(arguments), _keywords(arguments)
    polynomials: dict[str, Callable[..., Any]] = {
        "lascoux": named_expansions.grothendieck_to_lascoux,
        "monomial": named_polynomials.grothendieck_polynomial,
    }
    if arguments.basis in polynomials and (bounds or arguments.coefficient is not None):
        raise InvalidInputError("bounds and --coefficient need --basis grothendieck or schur")
    shape = None if arguments.coefficient is None else _core.read_partition(arguments.coefficient)
    function: Any = polynomials.get(arguments.basis, named_expansions.stable_grothendieck)
    with csv_table(arguments, "w", "term", "coefficient") as write_row:
        for line, w in permutations(arguments):
            indexed = w.inverse() if arguments.convention == "paper" else w
            with line.blamed():
                if shape is None:
                    result = _in_basis(function(indexed, **bounds, **keywords), arguments.basis)
                else:
                    result = named_expansions.stable_grothendieck_coefficient(
                        indexed, shape, **keywords
                    )
            if shape is None:
                _write_terms(result, {"w": w.one_line}, arguments.format, write_row)
            else:
                _write_coefficient(
                    result, {"w": w.one_line, "term": shape}, arguments.format, write_row
                )


def multiply(arguments: argparse.Namespace) -> None:
    """Multiply two stable Grothendieck or Schur functions."""
    bounds, keywords = _bounds(arguments), _keywords(arguments)
    shapes = {"lam": _core.read_partition(arguments.lam), "mu": _core.read_partition(arguments.mu)}
    with csv_table(arguments, "lam", "mu", "term", "coefficient") as write_row:
        if arguments.coefficient is None:
            product = named_expansions.grothendieck_product(
                shapes["lam"], shapes["mu"], **(keywords | bounds)
            )
            _write_terms(_in_basis(product, arguments.basis), shapes, arguments.format, write_row)
        else:
            shapes["term"] = _core.read_partition(arguments.coefficient)
            coefficient = named_expansions.littlewood_richardson(*shapes.values(), **keywords)
            _write_coefficient(coefficient, shapes, arguments.format, write_row)


def quiver(arguments: argparse.Namespace) -> None:
    """Find the quiver coefficients of a triangle of ranks."""
    has_marks = any(mark in part for part in arguments.ranks for mark in "/;[(")
    ranks = (" " if has_marks else "/").join(arguments.ranks)
    beta = -1 if arguments.beta is None else arguments.beta
    result = named_tensors.quiver_coefficients(ranks, beta=beta, **job_options(arguments))
    with csv_table(arguments, "term", "coefficient") as write_row:
        _write_terms(result, {}, arguments.format, write_row)
