"""The commands, their options and their help."""

import argparse
from collections.abc import Callable
from typing import NoReturn

from .._core import VERSION, Basis
from .._errors import InvalidInputError
from . import counting, expanding, inserting
from .reading.dialect import ALIGNED, ARROW
from .reading.layout import SEPARATOR_NAMES

_EXAMPLES = {
    "insert": [
        "insert 24131 --labels 33221",
        "insert '2 4 1 3 1' --kind IR --trace",
        "insert --file words.csv --format json",
    ],
    "uninsert": [
        "uninsert '[[4,2],[3,1],[1]]' '[[1,2],[2,3],[3]]' --kind DS",
        "insert --file words.csv | rowhecke uninsert",
    ],
    "reduce": ["reduce 24131"],
    "tableaux": ["tableaux 31524 --count", "tableaux 31524 --decreasing --format latex"],
    "pipes": [
        "pipes 1432 --reduced",
        "pipes 2143 --bumpless",
        "pipes 132 --bumpless --marked",
        "pipes 1432 --sample 1 --seed 0 --format latex",
    ],
    "expand": [
        "expand 31524",
        "expand 31524 --coefficient 3,2",
        "expand 2143 --basis lascoux --beta 1",
        "expand --skew 3,2/1 --basis schur",
        "expand 132 --double --basis schubert",
    ],
    "multiply": [
        "multiply 2,1 2,1 --max-rows 2 --max-columns 4",
        "multiply 2,1 2,1 --coefficient 3,2,1",
        "multiply 132 132 --basis grothendieck-polynomial --n 4",
        "multiply 132 132 --basis schubert --equivariant",
    ],
    "quiver": ["quiver 2,1,0/3,1/2"],
    "census": ["census 8 --statistic hecke --checkpoint s8.json"],
}
_WORD = "a word, as 24131, 2,4,1,3,1 or s2*s4*s1*s3*s1"
_PERMUTATION = "a permutation in one-line notation, as 31524 or 3,1,5,2,4"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InvalidInputError(f"{message}; see '{self.prog} --help'")


def _separator(text: str) -> str:
    separator = SEPARATOR_NAMES.get(text, text)
    is_one_sign = (
        len(separator) == 1 and not separator.isalnum() and separator not in '"[](){}#\n\r'
    )
    if not is_one_sign and separator not in (ALIGNED, ARROW):
        raise argparse.ArgumentTypeError(
            f"{text!r} is not a separator; give one sign other than a quote, a bracket or #, "
            "or 'tab', 'space', '=>', or two spaces for columns that are lined up"
        )
    return separator


def _epilog(examples: list[str]) -> str:
    return "examples:\n" + "\n".join(f"  rowhecke {example}" for example in examples)


def parser() -> argparse.ArgumentParser:
    raw = argparse.RawDescriptionHelpFormatter
    top = _Parser(
        prog="rowhecke",
        description="Hecke insertion, increasing tableaux and their expansions.",
        epilog=_epilog([examples[0] for examples in _EXAMPLES.values()]),
        formatter_class=raw,
        allow_abbrev=False,
    )
    top.add_argument("--version", action="version", version=f"rowhecke {VERSION}")
    commands = top.add_subparsers(required=True, metavar="COMMAND")

    def command(
        run: Callable[[argparse.Namespace], None], takes: str | None
    ) -> argparse.ArgumentParser:
        name, summary = run.__name__, run.__doc__
        sub = commands.add_parser(
            name,
            help=summary,
            description=summary,
            epilog=_epilog(_EXAMPLES[name]),
            formatter_class=raw,
            allow_abbrev=False,
        )
        sub.set_defaults(run=run)
        if takes:
            sub.add_argument(
                "input", nargs="*", help=f"{takes}; without it, standard input is read"
            )
            sub.add_argument(
                "--file", help="read one input from each line of this file ('-' for standard input)"
            )
            sub.add_argument(
                "--column",
                action="append",
                metavar="NAME|NUMBER",
                help="the column of the file to read, from 1; or several, as a,b,c or 2-4 or 2-",
            )
            sub.add_argument(
                "--separator",
                type=_separator,
                metavar="C",
                help="the character between the columns of the file; or 'tab' or 'space'",
            )
            sub.add_argument(
                "--header",
                action=argparse.BooleanOptionalAction,
                help="whether the first row of the file names its columns",
            )
            sub.add_argument(
                "--skip-text",
                action="store_true",
                help="skip the lines of the file that hold no value, and say how many there were",
            )
        if takes in (_WORD, _PERMUTATION):
            sub.add_argument(
                "--padded",
                action="store_true",
                help="zeros at the end of a row are padding, as in rowhecke's arrays",
            )
        if takes == _PERMUTATION:
            sub.add_argument(
                "--one-line",
                action="store_true",
                help="round brackets hold one-line notation, not a cycle",
            )
        sub.add_argument("--format", choices=["text", "json", "csv", "latex"], default="text")
        return sub

    insert = command(inserting.insert, _WORD)
    insert.add_argument("--labels", help="weakly decreasing labels; by default n, ..., 2, 1")
    uninsert = command(inserting.uninsert, "the rows of P and of Q, as JSON")
    command(inserting.reduce, _WORD)

    tableaux = command(counting.tableaux, _PERMUTATION)
    tableaux.add_argument("--decreasing", action="store_true", help="Dec_w instead of Inc_w")
    tableaux.add_argument("--shape", help="only those of this shape, as 3,2")
    pipes = command(counting.pipes, _PERMUTATION)
    pipes.add_argument("--bumpless", action="store_true", help="bumpless ones instead")
    pipes.add_argument(
        "--marked", action="store_true", help="with --bumpless, with every choice of marks"
    )
    for sub in (tableaux, pipes):
        sub.add_argument("--count", action="store_true", help="print only how many there are")
        sub.add_argument("--reduced", action="store_true", help="only those with a reduced word")
        sub.add_argument("--sample", type=int, metavar="K", help="K uniform ones instead of all")
        sub.add_argument("--seed", type=int, help="the seed of the sample")

    expand = command(expanding.expand, _PERMUTATION)
    expand.add_argument(
        "--basis",
        choices=[basis.name for basis in Basis.all() if not basis.has_lower_terms],
        default="grothendieck",
        help=(
            "G_w in the G_lambda (default), F_w in Schur functions, or the Grothendieck "
            "polynomial in a basis of polynomials"
        ),
    )
    expand.add_argument("--skew", metavar="OUTER/INNER", help="a skew shape instead, as 3,2/1")
    expand.add_argument(
        "--double",
        action="store_true",
        help="the double Grothendieck polynomial; with --basis schubert, the double Schubert one",
    )
    multiply = command(expanding.multiply, None)
    multiply.add_argument("first", metavar="FIRST", help="a partition, as 3,2; or a permutation")
    multiply.add_argument("second", metavar="SECOND", help="another")
    multiply.add_argument(
        "--basis",
        choices=[basis.name for basis in Basis.all() if basis.keys != "compositions"],
        default="grothendieck",
        help="schubert and grothendieck-polynomial take permutations, and the others partitions",
    )
    multiply.add_argument("--n", type=int, help="only the permutations of S_n")
    multiply.add_argument(
        "--equivariant",
        action="store_true",
        help="multiply the double polynomials, with coefficients in the simple roots a1, a2, ...",
    )
    quiver = command(expanding.quiver, None)
    quiver.add_argument(
        "ranks",
        nargs="+",
        metavar="RANKS",
        help="the rows r00,r01,... and r11,... and so on, with slashes between",
    )
    for sub in (expand, multiply, quiver):
        sub.add_argument("--beta", type=int, help="the factor for each unit of excess (default -1)")
    for sub in (expand, multiply):
        for bound, unit in (("rows", "rows"), ("columns", "columns"), ("degree", "cells")):
            sub.add_argument(
                f"--max-{bound}",
                type=int,
                metavar="N",
                help=f"only the shapes with at most N {unit}",
            )
        sub.add_argument(
            "--coefficient", metavar="KEY", help="only the coefficient of this term, as 3,2"
        )
    expand.add_argument(
        "--convention",
        choices=["standard", "paper"],
        default="standard",
        help="'paper' indexes by the inverse",
    )

    census = command(counting.census, None)
    census.add_argument("n", type=int, help="sweep the permutations of 1, ..., n")
    census.add_argument(
        "--statistic", choices=["edelman-greene", "hecke", "multiplicity"], default="edelman-greene"
    )
    census.add_argument(
        "--scheduler", metavar="ADDRESS", help="run on the Dask cluster with this scheduler"
    )
    census.add_argument(
        "--checkpoint", metavar="PATH", help="record finished shards here, and resume from them"
    )

    for sub, default in ((insert, "DS"), (uninsert, None)):
        sub.add_argument(
            "--kind",
            choices=["DS", "IR", "IS", "DR"],
            default=default,
            help=f"the bijection (default {default or 'as the input says'})",
        )
        sub.add_argument(
            "--rule", choices=["edelman-greene", "hecke-row"], help="an older rule instead"
        )
        sub.add_argument(
            "--trace", action="store_true", help="show each step, for the kinds DS and IR"
        )
    for sub in (insert, uninsert, tableaux, pipes):
        sub.add_argument("--french", action="store_true", help="draw with the first row lowest")
    for sub in (tableaux, pipes, expand, multiply, quiver, census):
        sub.add_argument("--threads", type=int, help="by default OMP_NUM_THREADS, or every core")
        sub.add_argument(
            "--memory-limit",
            type=int,
            metavar="BYTES",
            help="by default, a safe share of what is free",
        )
    return top
