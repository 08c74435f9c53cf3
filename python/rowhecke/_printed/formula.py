"""Polynomials, expansions and tensors from their text.

Our text does not show β, so that is an argument, as it is beside a mapping of terms. Sage's names,
such as `G_beta_1`, may show it, and must then agree with the argument.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable
from typing import Any, SupportsIndex

from .. import _core
from .._algebra.double import DoublePolynomial
from .._algebra.equivariant import EquivariantExpansion
from .._algebra.mapping import MONOMIALS, named_beta
from .._algebra.polynomial import Polynomial
from .._errors import InvalidInputError
from .._interop.names import EQUIVARIANT_BETAS, meaning_of
from .._interop.variables import polynomial_of
from .._storage import from_json
from .terms import Term, read_terms

Beta = SupportsIndex | None
_SAGES_SYMBOLS = {"X": "schubert", "k": "key", "a": "atom"}
_BASES = {
    symbol: basis.name
    for basis in _core.Basis.all()
    if basis.family != MONOMIALS.family
    for symbol in basis.symbols
} | _SAGES_SYMBOLS


def _stored(text: str, class_name: str) -> Any:
    """The value in the text, if that is JSON."""
    if not text.lstrip().startswith('{"'):
        return None
    value = from_json(text)
    if type(value).__name__ != class_name:
        raise InvalidInputError(f"the JSON has the type {type(value).__name__}, not {class_name}")
    return value


def _polynomial(terms: list[Term]) -> Polynomial | DoublePolynomial:
    letters = {letter for term in terms for letter, _ in term.powers}
    return polynomial_of(letters, [(term.powers, term.coefficient) for term in terms])


def _without_elements(text: str) -> Polynomial | DoublePolynomial:
    terms = read_terms(text)
    if any(term.elements for term in terms):
        raise InvalidInputError(
            "the text has elements of a basis, not only variables; see Expansion"
        )
    return _polynomial(terms)


def read_polynomial(text: str, alphabet: str | None) -> Polynomial:
    stored = _stored(text, "Polynomial")
    polynomial = _without_elements(text) if stored is None else stored
    if not isinstance(polynomial, Polynomial):
        raise InvalidInputError("the text has the variables y1, y2, ...; see DoublePolynomial")
    if alphabet not in (None, polynomial.alphabet) and polynomial._constant() is None:
        raise InvalidInputError(f"the text is in {polynomial.alphabet}, not in {alphabet!r:.30}")
    return polynomial


def read_double(text: str) -> Polynomial | DoublePolynomial:
    stored: DoublePolynomial | None = _stored(text, "DoublePolynomial")
    return _without_elements(text) if stored is None else stored


def _name_of_elements(terms: list[Term]) -> str | None:
    names = {element.name for term in terms for element in term.elements}
    if len(names) > 1:
        raise InvalidInputError(f"the text mixes the bases {' and '.join(sorted(names)):.60}")
    return next(iter(names), None)


def _meaning(name: str) -> tuple[str, int | None]:
    """The basis, and β if the name shows it."""
    if name in _BASES:
        known = _core.Basis(_BASES[name])
        return known.name, None if known.has_beta else 0
    if name in EQUIVARIANT_BETAS:
        raise InvalidInputError(f"{name} is a double polynomial; see EquivariantExpansion")
    meaning = meaning_of(name)
    if meaning is None:
        raise InvalidInputError(f"{name:.30} is not the name of a basis")
    return meaning[0], meaning[1]


def _agreed(shown: int | None, given: Beta) -> int | None:
    number = None if given is None else _core.read_integer(given, "beta")
    if shown is not None and number not in (None, shown):
        raise InvalidInputError(f"the text is at {named_beta(shown)}, but another beta was given")
    return number if shown is None else shown


def _added(terms: list[Term], key_of: Callable[[Term], Hashable]) -> dict[Any, int]:
    sums: defaultdict[Any, int] = defaultdict(int)
    for term in terms:
        if term.powers:
            raise InvalidInputError(
                "the text has variables; see Polynomial, or for the roots EquivariantExpansion"
            )
        sums[key_of(term)] += term.coefficient
    return sums


def _only_key(term: Term) -> tuple[int, ...]:
    if len(term.elements) > 1:
        raise InvalidInputError("the text is a tensor; see TensorExpansion")
    return term.elements[0].key if term.elements else ()


def read_expansion(text: str, basis: str | None, beta: Beta) -> tuple[Any, str | None, Beta]:
    """The terms, the basis and β."""
    terms = _stored(text, "Expansion")
    if terms is not None:
        shown_basis, shown_beta = terms.basis, terms.beta
    else:
        read = read_terms(text)
        terms = _added(read, _only_key)
        name = _name_of_elements(read)
        if name is None:
            return terms, basis, beta
        shown_basis, shown_beta = _meaning(name)
    if basis is not None:
        wanted = _core.Basis(basis)
        if wanted.family != _core.Basis(shown_basis).family:
            raise InvalidInputError(f"the text is in the basis {shown_basis!r}, not {basis!r}")
        beta = beta if wanted.has_beta else 0
    return terms, basis or shown_basis, _agreed(shown_beta, beta)


def read_tensor(text: str, beta: Beta) -> tuple[Any, Beta]:
    """The terms and β."""
    stored = _stored(text, "TensorExpansion")
    if stored is not None:
        return stored, _agreed(stored.beta, beta)
    terms = read_terms(text)
    basis, shown_beta = _meaning(_name_of_elements(terms) or "G")
    if _core.Basis(basis).family != "grothendieck":
        raise InvalidInputError(f"the factors of a tensor are G or s, not in the basis {basis!r}")
    sums = _added(terms, lambda term: tuple(element.key for element in term.elements))
    return {key: c for key, c in sums.items() if c}, _agreed(shown_beta, beta)


def _equivariant_beta(name: str | None, beta: Beta) -> int:
    if name is None:
        return _agreed(None, beta) or 0
    if name in EQUIVARIANT_BETAS:
        return _agreed(EQUIVARIANT_BETAS[name], beta) or 0
    basis, shown_beta = _meaning(name)
    if _core.Basis(basis).keys != "permutations":
        raise InvalidInputError("the keys of an equivariant expansion must be permutations")
    agreed = _agreed(shown_beta, beta)
    if agreed is None:
        raise InvalidInputError("the text does not show its beta; pass beta=1 or beta=-1")
    return agreed


def read_equivariant(text: str, beta: Beta) -> EquivariantExpansion:
    stored: EquivariantExpansion | None = _stored(text, "EquivariantExpansion")
    if stored is not None:
        return stored
    terms = read_terms(text)
    by_key: defaultdict[tuple[int, ...], list[Term]] = defaultdict(list)
    for term in terms:
        by_key[_only_key(term)].append(term)
    coefficients = {w: _polynomial(own) for w, own in by_key.items()}
    return EquivariantExpansion(
        coefficients, beta=_equivariant_beta(_name_of_elements(terms), beta)
    )
