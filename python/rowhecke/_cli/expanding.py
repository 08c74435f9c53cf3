"""The commands that print expansions."""

import argparse
import json
import os
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice, takewhile
from typing import Any

from .. import _core
from .._algebra import named_doubles, named_expansions, named_tensors
from .._algebra.equivariant import EquivariantExpansion
from .._algebra.expansion import Expansion
from .._batch import table as batch_table
from .._display import latex, text
from .._display.formula import pieces
from .._errors import InvalidInputError, LimitError
from .._storage import VERSION, stream_terms
from .output import WriteRow, csv_table, job_options, spaced
from .reading import permutations
from .reading.lines import Line, Stream

#: A larger permutation may take long, and its result should be printed as soon as it is known.
_LARGEST_FOR_TABLE = 14
_ROWS_PER_TABLE = 2000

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


def _terms_as_cells(result: Any) -> Iterator[tuple[str, int]]:
    """Bars stand between the parts of a key. A polynomial coefficient has a row for each term."""
    for key, coefficient in result.items():
        if isinstance(result, EquivariantExpansion):
            for exponents, count in coefficient.items():
                yield f"{spaced(key)} | {spaced(exponents)}", count
        elif result._form.is_nested:
            yield " | ".join(map(spaced, key)), coefficient
        else:
            yield spaced(key), coefficient


def _write_terms(result: Any, question: Question, output_format: str, write_row: WriteRow) -> None:
    if output_format == "json":
        sys.stdout.writelines(chain(stream_terms(result, question), "\n"))
    elif output_format == "csv":
        cells = list(map(spaced, question.values()))
        for term, coefficient in _terms_as_cells(result):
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


def _results(
    inputs: Iterable[tuple[Line, _core.Permutation]],
    of_one: Callable[[_core.Permutation], Any],
    of_many: Callable[[list[_core.Permutation]], Iterable[Any]] | None,
) -> Iterator[tuple[_core.Permutation, Any]]:
    """Each permutation with its result. Runs of small ones go through any `of_many`."""
    stream = Stream(inputs)
    for line, w in stream:
        if of_many and w._degree <= _LARGEST_FOR_TABLE:
            later = (other for _, other in stream.ahead(_ROWS_PER_TABLE))
            many = [w, *takewhile(lambda other: other._degree <= _LARGEST_FOR_TABLE, later)]
            # If the table is over the memory limit, its rows may still fit one at a time.
            try:
                results = of_many(many)
            except LimitError:
                of_many = None
            else:
                deque(islice(stream, len(many) - 1), 0)
                yield from zip(many, results, strict=True)
                continue
        with line.blamed():
            result = of_one(w)
        yield w, result


def _expand_double(arguments: argparse.Namespace) -> None:
    if _bounds(arguments) or arguments.coefficient is not None:
        raise InvalidInputError("bounds and --coefficient do not apply to --double")
    polynomial: Callable[..., Any]
    if arguments.basis == "schubert":
        if arguments.beta:
            raise InvalidInputError("a double Schubert polynomial has no beta; drop --basis")
        polynomial = named_doubles.double_schubert_polynomial
        keywords = job_options(arguments)
    elif arguments.basis in ("grothendieck", "grothendieck-polynomial", "monomial"):
        polynomial = named_doubles.double_grothendieck_polynomial
        keywords = _keywords(arguments, True)
    else:
        raise InvalidInputError(
            f"--double writes monomials, and not the basis {arguments.basis}; "
            "for the double Schubert polynomial, give --basis schubert"
        )
    with csv_table(arguments, "w", "term", "coefficient") as write_row:
        for line, w in _to_expand(arguments):
            with line.blamed():
                result = polynomial(_core.indexed(w, arguments.convention), **keywords)
            _write_terms(result, {"w": w.one_line}, arguments.format, write_row)


def expand(arguments: argparse.Namespace) -> None:
    """Expand the Grothendieck or Stanley function of a permutation."""
    if arguments.double:
        _expand_double(arguments)
        return
    basis, bounds = _core.Basis(arguments.basis), _bounds(arguments)
    is_stable = basis.keys == "partitions"
    keywords = _keywords(arguments, basis.has_beta or not is_stable)
    if not is_stable and (bounds or arguments.coefficient is not None):
        raise InvalidInputError("bounds and --coefficient need --basis grothendieck or schur")
    shape = None if arguments.coefficient is None else basis.read_key(arguments.coefficient)

    def expansion(w: _core.Permutation) -> Any:
        indexed = _core.indexed(w, arguments.convention)
        if not is_stable:
            return _polynomial_in(basis, indexed, **keywords)
        if shape is None:
            return _named(_core.stable_grothendieck(indexed, **bounds, **keywords), basis)
        return named_expansions.stable_grothendieck_coefficient(
            indexed, arguments.coefficient, **keywords
        )

    def table(many: list[_core.Permutation]) -> Iterable[Any]:
        whole = batch_table.stable_grothendieck(many, convention=arguments.convention, **keywords)
        return batch_table.Table._of(whole._packed, basis.name, whole._beta, whole._options)

    # A pipe may be slow, so only a file is read ahead.
    is_file = arguments.file not in (None, "-") and os.path.isfile(arguments.file)
    is_for_table = is_file and is_stable and not bounds and shape is None
    with csv_table(arguments, "w", "term", "coefficient") as write_row:
        for w, result in _results(
            _to_expand(arguments), expansion, table if is_for_table else None
        ):
            question = {"w": w.one_line}
            if shape is None:
                _write_terms(result, question, arguments.format, write_row)
            else:
                _write_coefficient(result, question | {"term": shape}, arguments.format, write_row)


def _dual_product(lam: str, mu: str, beta: int, **options: Any) -> Expansion:
    first, second = (
        Expansion({shape: 1}, basis="dual-grothendieck", beta=beta) for shape in (lam, mu)
    )
    return first.multiply(second, **options)


def _dual_coefficient(lam: str, mu: str, nu: str, **keywords: Any) -> int:
    return int(_dual_product(lam, mu, **keywords).get(nu, 0))


#: By the family of a basis: the names of two factors, their product, and one coefficient of it.
_PRODUCTS: dict[str, tuple[tuple[str, str], Callable[..., Any], Callable[..., int]]] = {
    "dual-grothendieck": (("lam", "mu"), _dual_product, _dual_coefficient),
    "grothendieck": (
        ("lam", "mu"),
        _core.grothendieck_product,
        _core.littlewood_richardson,
    ),
    "grothendieck-polynomial": (
        ("u", "v"),
        named_expansions.schubert_product,
        named_expansions.schubert_coefficient,
    ),
}


def _multiply_doubles(
    question: Question, arguments: argparse.Namespace, keywords: dict[str, Any], write_row: WriteRow
) -> None:
    u, v = question.values()
    if arguments.coefficient is None:
        product = named_doubles.equivariant_product(u, v, n=arguments.n, **keywords)
        _write_terms(product, question, arguments.format, write_row)
        return
    w = _core.Basis(arguments.basis).read_key(arguments.coefficient)
    found = named_doubles.equivariant_coefficient(u, v, w, **keywords)
    if arguments.n is not None and len(w) > _core.read_integer(arguments.n, "n", 0):
        found *= 0
    if arguments.format == "csv":
        for exponents, count in found.items() or [((), 0)]:
            write_row(spaced(u), spaced(v), f"{spaced(w)} | {spaced(exponents)}", count)
    else:
        _write_terms(found, question | {"term": w}, arguments.format, write_row)


def multiply(arguments: argparse.Namespace) -> None:
    """Multiply two Schur or Grothendieck functions, or two Schubert or Grothendieck polynomials."""
    basis, bounds = _core.Basis(arguments.basis), _bounds(arguments)
    keywords, (names, product, coefficient) = (
        _keywords(arguments, basis.has_beta),
        _PRODUCTS[basis.family],
    )
    if wrong := [name for name in bounds if (name == "n") != (basis.keys == "permutations")]:
        raise InvalidInputError(
            f"--{wrong[0].replace('_', '-')} does not apply to the basis {basis.name}"
        )
    if arguments.equivariant and basis.keys != "permutations":
        raise InvalidInputError("--equivariant needs --basis schubert or grothendieck-polynomial")
    # The calls get the text itself, so that they can warn of digits that may be one part.
    factors = (arguments.first, arguments.second)
    question = dict(zip(names, map(basis.read_key, factors), strict=True))
    with csv_table(arguments, *names, "term", "coefficient") as write_row:
        if arguments.equivariant:
            _multiply_doubles(question, arguments, keywords, write_row)
        elif arguments.coefficient is None:
            result = _named(product(*factors, **keywords, **bounds), basis)
            _write_terms(result, question, arguments.format, write_row)
        else:
            question["term"] = basis.read_key(arguments.coefficient)
            found = coefficient(*factors, arguments.coefficient, **keywords)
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
