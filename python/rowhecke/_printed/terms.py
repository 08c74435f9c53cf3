"""The terms of a sum in text or LaTeX, such as `2*x1^2 - x_{2}` or `(a1 + 1)*S[2,1]`.

Nothing is multiplied out here, so a term has at most one sum in brackets.
"""

import re
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from .. import _core
from .._base.warn import warn
from .._errors import InvalidInputError
from .._interop.variables import Variable

_LATEX_NAME = r"\\kappa|\\(?:mathfrak|mathcal|overline)\{[A-Z]\}"
_TOKEN = re.compile(
    rf"""\s*+(?:
        (?P<sign>[-+−])
      | (?P<number>\d++)
      | (?P<letter>[xyae])(?:_\{{(?P<braced>\d++)\}}|_?(?P<index>\d++))
        (?:(?:\^|\*\*)(?:\{{(?P<braced_power>\d++)\}}|(?P<power>\d++)))?
      | (?P<name>{_LATEX_NAME}|[A-Za-z]++(?:_beta_\w++)?|[𝔖𝔊κ𝔄𝔉𝒢]|L̄)
        (?P<key>\[\[[\d,\s]*+\]\]|\[[\d,\s]*+\]|\([\d,\s]*+\)|_\{{(?:[\d,\s\[\]]*+|\\emptyset)\}})
      | (?P<tensor>⊗|\(x\)|\\otimes|\#)
      | (?P<times>\*|\\cdot)
      | (?P<open>(?:\\left)?\()
      | (?P<close>(?:\\right)?\))
    )""",
    re.VERBOSE,
)
_OF_PERMUTATIONS = {
    symbol
    for basis in _core.Basis.all()
    if basis.keys == "permutations"
    for symbol in basis.symbols
}
#: Python refuses to read a much longer number at once.
_DIGITS_AT_ONCE = 600


class Element(NamedTuple):
    name: str
    key: tuple[int, ...]


@dataclass
class Term:
    coefficient: int = 1
    powers: dict[Variable, int] = field(default_factory=dict)
    #: Several are the factors of a tensor.
    elements: list[Element] = field(default_factory=list)


def _integer(digits: str) -> int:
    if len(digits) <= _DIGITS_AT_ONCE:
        return int(digits)
    low = len(digits) // 2
    shift: int = 10**low
    return _integer(digits[:-low]) * shift + _integer(digits[-low:])


def _element(name: str, written: str) -> Element:
    parts = written.strip("_{}[]()").removeprefix("\\emptyset")
    if name in _OF_PERMUTATIONS and parts.isdecimal():
        return Element(name, _core.read_permutation(parts).one_line)
    # We write the single part 21 so, but a paper may mean the parts 2 and 1.
    if re.fullmatch(r"_\{[1-9]{2,}\}", written):
        warn(f"{name}{written:.30} is read with the one part {parts:.30}; write commas for several")
    return Element(name, _core.read_numbers(f"[{parts}]", "a key", "part", 0))


def _is_factor(token: re.Match[str] | None) -> bool:
    return token is not None and bool(token["letter"] or token["name"] or token["open"])


class _Reader:
    def __init__(self, text: str) -> None:
        self._text = text.strip().strip("$").rstrip()
        self._place = 0
        self._token = _TOKEN.match(self._text)

    def read(self) -> list[Term]:
        terms = self._sum(is_inside=False)
        if self._place < len(self._text):
            raise self._unexpected()
        return terms

    def _take(self, kind: str) -> re.Match[str] | None:
        """The next token, if it is of this kind."""
        token = self._token
        if token is None or token[kind] is None:
            return None
        self._place = token.end()
        self._token = _TOKEN.match(self._text, self._place)
        return token

    def _unexpected(self) -> InvalidInputError:
        rest = self._text[self._place : self._place + 30].strip()
        if "..." in self._text:
            return InvalidInputError("this sum was cut short; use its .latex() or JSON instead")
        if not rest:
            return InvalidInputError("the text ends where a term or a bracket is needed")
        return InvalidInputError(
            f"the text is not as a sum prints, from character {self._place + 1} on: {rest!r}"
        )

    def _sum(self, is_inside: bool) -> list[Term]:
        terms = []
        sign = self._take("sign")
        while True:
            is_subtracted = sign is not None and sign["sign"] != "+"
            terms += self._product(Term(-1 if is_subtracted else 1), is_inside)
            sign = self._take("sign")
            if sign is None:
                return terms

    def _product(self, term: Term, is_inside: bool) -> list[Term]:
        """A number, variables, a sum in brackets and elements, in that order; any may be absent."""
        start = self._place
        if number := self._take("number"):
            term.coefficient *= _integer(number["number"])
            self._times()
        while variable := self._take("letter"):
            index = _integer(variable["braced"] or variable["index"])
            key = variable["letter"], _core.read_integer(index, "the number of a variable", 1)
            power = _integer(variable["braced_power"] or variable["power"] or "1")
            term.powers[key] = term.powers.get(key, 0) + power
            self._times()
        summands = None
        if not is_inside and not term.powers and self._take("open"):
            summands = self._sum(is_inside=True)
            if not self._take("close"):
                raise self._unexpected()
            self._times()
        if not is_inside:
            term.elements = self._elements()
        if self._place == start:
            raise self._unexpected()
        if summands is None:
            return [term]
        return [
            replace(term, coefficient=term.coefficient * part.coefficient, powers=part.powers)
            for part in summands
        ]

    def _times(self) -> None:
        """Passes over a sign of multiplication, which a factor must follow."""
        if self._take("times"):
            if not _is_factor(self._token):
                raise self._unexpected()
        elif self._token and _is_factor(self._token) and "\n" in self._token[0]:
            raise InvalidInputError("the text may be several sums, as a line starts without a sign")

    def _elements(self) -> list[Element]:
        elements = []
        element = self._take("name")
        while element:
            elements.append(_element(element["name"], element["key"]))
            if not self._take("tensor"):
                break
            element = self._take("name")
            if element is None:
                raise self._unexpected()
        return elements


def read_terms(text: str) -> list[Term]:
    return _Reader(text).read()
