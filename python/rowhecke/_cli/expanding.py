"""The commands that print expansions."""

import argparse
import json
import sys
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import chain
from typing import Any

from .. import _core
from .._algebra import named_expansions, named_tensors
from .._algebra.expansion import Expansion
from .._display import latex, text
from .._display.formula import pieces
from .._errors import InvalidInputError
from .._storage import VERSION, stream_terms
from .output import WriteRow, csv_table, job_options, spaced
from .reading import permutations
from .reading.lines import Line

#: What was asked for, such as {"w": (2, 1)}; it is repeated in JSON and CSV.
Question = dict[str, tuple[int, ...]]


def _bounds(arguments: argparse.Namespace) -> dict[str, Any]:
    names = ("max_rows", "max_columns", "max_degree", "n")
    bounds = {name: most for name in names if (most := getattr(arguments, name, None)) is not None}
    if bounds.keys() - {"n"} and arguments.coefficient is not None:
        raise InvalidInputError("give either --coefficient or bounds, not both")
    return bounds


def _keywords(arguments: argparse.Namespace, has_beta: bool) -> dict[str, Any]:
    """The β of what is expanded or multiplied, and the options of the job."""
    if arguments.beta and not has_beta:
        raise InvalidInputError(
            f"the basis {arguments.basis} has no beta; "
            f"drop --beta or use --basis {_core.Basis(arguments.basis).family}"
        )
    beta = 0 if not has_beta else -1 if arguments.beta is None else arguments.beta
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


def _named(result: Any, basis: _core.Basis) -> Any:
    """At β = 0 two bases have the same elements; a result prints in the one that was asked for."""
    return result._of(basis, result._terms, result._beta)


def _polynomial_in(basis: _core.Basis, w: Any, beta: int, **options: Any) -> Any:
    own = Expansion({w: 1}, basis="grothendieck-polynomial", beta=beta)
    return own.to_basis(basis.name, beta=beta, **options)


def _to_expand(arguments: argparse.Namespace) -> Iterable[tuple[Line, Any]]:
    if arguments.skew is None:
        return permutations(arguments)
    if arguments.input or arguments.file or arguments.convention == "paper":
        raise InvalidInputError("--skew takes the place of a permutation, and has no convention")
    outer, _, inner = arguments.skew.partition("/")
    return [(Line("", arguments.skew), _core.Permutation.from_skew(outer.strip(), inner.strip()))]


def expand(arguments: argparse.Namespace) -> None:
    """Expand the Grothendieck or Stanley function of a permutation."""
    basis, bounds = _core.Basis(arguments.basis), _bounds(arguments)
    is_stable = basis.keys == "partitions"
    keywords = _keywords(arguments, basis.has_beta or not is_stable)
    if not is_stable and (bounds or arguments.coefficient is not None):
        raise InvalidInputError("bounds and --coefficient need --basis grothendieck or schur")
    shape = None if arguments.coefficient is None else basis.read_key(arguments.coefficient)
    with csv_table(arguments, "w", "term", "coefficient") as write_row:
        for line, w in _to_expand(arguments):
            indexed, question = (
                w.inverse() if arguments.convention == "paper" else w,
                {"w": w.one_line},
            )
            with line.blamed():
                if not is_stable:
                    result = _polynomial_in(basis, indexed, **keywords)
                elif shape is None:
                    result = _named(
                        named_expansions.stable_grothendieck(indexed, **bounds, **keywords), basis
                    )
                else:
                    result = named_expansions.stable_grothendieck_coefficient(
                        indexed, shape, **keywords
                    )
            if shape is None:
                _write_terms(result, question, arguments.format, write_row)
            else:
                _write_coefficient(result, question | {"term": shape}, arguments.format, write_row)


#: By the keys of a basis: the names of two factors, their product, and one coefficient of it.
_PRODUCTS: dict[str, tuple[tuple[str, str], Callable[..., Any], Callable[..., int]]] = {
    "partitions": (
        ("lam", "mu"),
        named_expansions.grothendieck_product,
        named_expansions.littlewood_richardson,
    ),
    "permutations": (
        ("u", "v"),
        named_expansions.schubert_product,
        named_expansions.schubert_coefficient,
    ),
}


def multiply(arguments: argparse.Namespace) -> None:
    """Multiply two Schur or Grothendieck functions, or two Schubert or Grothendieck polynomials."""
    basis, bounds = _core.Basis(arguments.basis), _bounds(arguments)
    keywords, (names, product, coefficient) = (
        _keywords(arguments, basis.has_beta),
        _PRODUCTS[basis.keys],
    )
    if wrong := [name for name in bounds if (name == "n") != (basis.keys == "permutations")]:
        raise InvalidInputError(
            f"--{wrong[0].replace('_', '-')} does not apply to the basis {basis.name}"
        )
    question = dict(
        zip(names, map(basis.read_key, (arguments.first, arguments.second)), strict=True)
    )
    with csv_table(arguments, *names, "term", "coefficient") as write_row:
        if arguments.coefficient is None:
            result = _named(product(*question.values(), **keywords, **bounds), basis)
            _write_terms(result, question, arguments.format, write_row)
        else:
            question["term"] = basis.read_key(arguments.coefficient)
            found = coefficient(*question.values(), **keywords)
            found *= len(question["term"]) <= _core.read_integer(
                bounds.get("n", len(question["term"])), "n", 0
            )
            _write_coefficient(found, question, arguments.format, write_row)


def quiver(arguments: argparse.Namespace) -> None:
    """Find the quiver coefficients of a triangle of ranks."""
    has_marks = any(mark in part for part in arguments.ranks for mark in "/;[(")
    ranks = (" " if has_marks else "/").join(arguments.ranks)
    beta = -1 if arguments.beta is None else arguments.beta
    result = named_tensors.quiver_coefficients(ranks, beta=beta, **job_options(arguments))
    with csv_table(arguments, "term", "coefficient") as write_row:
        _write_terms(result, {}, arguments.format, write_row)
