"""The commands on words: insert, uninsert and reduce."""

import argparse
import sys
from collections.abc import Iterable, Iterator
from typing import Any

from .. import _core
from .._base.json import check_version
from .._errors import InvalidInputError
from .._insertion.results import Trace
from .._storage import VERSION, document
from . import reading
from .output import WriteRow, commented, compact, csv_table, display_math, json_line, spaced

Record = dict[str, Any]
_KIND_LETTERS = {
    "DecreasingTableau": "D",
    "IncreasingTableau": "I",
    "SetValuedTableau": "S",
    "ReverseSetValuedTableau": "R",
}


def _check_traceable(kind: str, rule: str | None, output_format: str) -> None:
    if kind not in ("DS", "IR") or rule == "hecke-row":
        raise InvalidInputError(
            "--trace shows the cases of the row rule, which only the kinds DS and IR use"
        )
    if output_format == "csv":
        raise InvalidInputError("--trace does not fit a table; use --format text, json or latex")


def _insertions(letters: tuple[int, ...], kind: str) -> Iterator[Trace]:
    tableau: _core._StrictTableau = _core.rsk((), kind=kind).P
    for letter in reversed(letters) if kind == "DS" else letters:
        trace = _core.trace_phi(tableau, letter)
        tableau = trace[-1].tableau
        yield trace


def _ejections(pair: _core.CompatiblePair, kind: str) -> Iterator[Trace]:
    for last in reversed([trace[-1] for trace in _insertions(pair.word, kind)]):
        yield _core.trace_psi(last.tableau, (last.row, last.column), last.alpha)


def _write_traces(traces: Iterable[Trace], arguments: argparse.Namespace) -> Record:
    """Prints the traces, or for JSON returns the field that holds them."""
    if arguments.format == "json":
        return {
            "trace": [
                [step._asdict() | {"tableau": step.tableau.rows} for step in trace]
                for trace in traces
            ]
        }
    for trace in traces:
        picture = trace.picture(french=arguments.french)
        caption = "insert {}" if len(trace._arguments) == 1 else "eject from {} with α={}"
        if arguments.format == "latex":
            print(display_math(picture.latex()))
        else:
            print(commented(f"{caption.format(*trace._arguments)}\n{picture}"))
    return {}


def insert(arguments: argparse.Namespace) -> None:
    """Send words to their tableaux P and Q."""
    kind, rule = arguments.kind, arguments.rule
    notes: Record = {"rule": rule} if rule else {}
    if arguments.trace:
        _check_traceable(kind, rule, arguments.format)
    with csv_table(arguments, "P", "Q", "kind", *notes) as write_row:
        for line, compatible in reading.words(arguments, arguments.labels):
            with line.blamed():
                pair = _core.rsk(compatible, kind=kind, rule=rule)
            traced = (
                _write_traces(_insertions(compatible.word, kind), arguments)
                if arguments.trace
                else {}
            )
            if arguments.format == "json":
                sys.stdout.write(json_line(document(pair) | notes | traced))
            elif arguments.format == "latex":
                print(display_math(pair.latex(french=arguments.french)))
            else:
                fields = {
                    "P": compact(pair.P.rows),
                    "Q": compact(pair.Q.rows),
                    "kind": kind,
                } | notes
                if arguments.format == "csv":
                    write_row(*fields.values())
                    continue
                if not line.place:
                    print(pair.picture(french=arguments.french))
                print(*(f"{name}={value}" for name, value in fields.items()))


def _uninserted(record: Record, arguments: argparse.Namespace) -> tuple[_core.CompatiblePair, str]:
    check_version(record.get("version", VERSION), VERSION)
    for name in ("kind", "rule"):
        asked = getattr(arguments, name)
        if record.setdefault(name, asked) != asked and asked is not None:
            raise InvalidInputError(
                f"the input has the {name} {record[name]}, but --{name} says {asked}"
            )
    P, Q, kind = record["P"], record["Q"], record["kind"]
    if kind is None:
        kind = "".join(_KIND_LETTERS.get(str(T).partition("(")[0], "") for T in (P, Q))
    if record["kind"] is None and len(kind) != 2:
        raise InvalidInputError("the input does not say which bijection to undo; give --kind")
    if arguments.trace:
        _check_traceable(kind, record["rule"], arguments.format)
    return _core.rsk_inverse(P, Q, kind=kind, rule=record["rule"]), kind


def uninsert(arguments: argparse.Namespace) -> None:
    """Send tableaux P and Q back to their word and labels."""
    with csv_table(arguments, "word", "labels") as write_row:
        for line, record in reading.pairs(arguments):
            with line.blamed():
                pair, kind = _uninserted(record, arguments)
            traced = _write_traces(_ejections(pair, kind), arguments) if arguments.trace else {}
            if arguments.format == "json":
                sys.stdout.write(json_line(document(pair) | traced))
            elif arguments.format == "latex":
                print(display_math(pair.latex()))
            elif arguments.format == "csv":
                write_row(spaced(pair.word), spaced(pair.labels))
            elif pair.labels == tuple(range(len(pair.word), 0, -1)):
                print(spaced(pair.word))
            else:
                print(spaced(pair.word), "|", spaced(pair.labels))


def _write_word(word: tuple[int, ...], output_format: str, write_row: WriteRow) -> None:
    if output_format == "json":
        sys.stdout.write(json_line({"word": word, "version": VERSION}))
    elif output_format == "latex":
        print(display_math(" ".join(f"s_{{{letter}}}" for letter in word) or r"\emptyset"))
    elif output_format == "csv":
        write_row(spaced(word))
    else:
        sys.stdout.write(f"{spaced(word)}\n")


def reduce(arguments: argparse.Namespace) -> None:
    """Drop the absorbed letters of words."""
    with csv_table(arguments, "word") as write_row:
        for found in reading.words_and_runs(arguments):
            if isinstance(found, reading.Run) and arguments.format == "text":
                print("\n".join(found.words.reduced()))
                continue
            for line, word in found.each() if isinstance(found, reading.Run) else [found]:
                with line.blamed():
                    reduced = _core.hecke_reduce(word)
                _write_word(reduced, arguments.format, write_row)
