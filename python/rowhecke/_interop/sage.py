"""Sage, or the parts of it that passagemath has."""

import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib import import_module
from typing import Any

from .. import _core
from .._algebra.double import DoublePolynomial
from .._algebra.equivariant import EquivariantExpansion
from .._algebra.expansion import Expansion
from .._algebra.polynomial import Polynomial
from .._algebra.tensor import TensorExpansion
from .._base.types import AnyValue, SageObject
from .._base.warn import warn
from .._display.numbers import decimal
from .._errors import InvalidInputError
from .._inputs.foreign import is_a
from .._insertion.results import TableauPair, kind_of, pair_of_kind
from .names import (
    EQUIVARIANT_BETAS,
    EQUIVARIANT_NAMES,
    meaning_of,
    name_of,
    optional_import,
    variable_named,
)
from .variables import Variable, flat_terms, polynomial_in

#: Sage does not add formal sums over different rings, so all that can be are put over one.
_ROOTS_IN_SAGE = 100
_STRICT = (_core.DecreasingTableau, _core.IncreasingTableau)
_SET_VALUED = (_core.SetValuedTableau, _core.ReverseSetValuedTableau)


def _sage(module: str) -> Any:
    if "sage.all" not in sys.modules:
        # Sage's modules work only after one of its top-level imports.
        for top in ("sage.all__sagemath_combinat", "sage.all__sagemath_modules", "sage.all"):
            with suppress(ImportError):
                import_module(top)
    return optional_import(
        f"sage.{module}", "Sage, or passagemath-combinat and passagemath-modules"
    )


def _integers() -> Any:
    return _sage("rings.integer_ring").ZZ


#: The bases that Sage has too, by the name of their elements.
_SAGES_OWN: dict[str, Callable[[], Any]] = {
    "s": lambda: _sage("combinat.sf.sf").SymmetricFunctions(_integers()).schur(),
    "Schub": lambda: _sage("combinat.schubert_polynomial").SchubertPolynomialRing(_integers()),
    "Key": lambda: _sage("combinat.key_polynomial").KeyPolynomialBasis(_integers()),
    "DAtom": lambda: _sage("combinat.key_polynomial").AtomPolynomialBasis(_integers()),
}
#: Sage's set for each kind of key.
_INDICES: dict[str, Callable[[], Any]] = {
    "partitions": lambda: _sage("combinat.partition").Partitions(),
    "compositions": lambda: _sage("combinat.integer_vector").IntegerVectors(),
    "permutations": lambda: _sage("combinat.permutation").Permutations(),
}


def _module(basis: str, beta: int) -> Any:
    """Sage's own basis if it has one, and otherwise formal sums."""
    if (name := name_of(basis, beta)) in _SAGES_OWN:
        return _SAGES_OWN[name]()
    indices = _INDICES[_core.Basis(basis).keys]()
    free_module = _sage("combinat.free_module").CombinatorialFreeModule
    module = free_module(_integers(), indices, prefix=name)
    if beta != -1:
        # Sage puts the key in a subscript, so the name must not have one. As an argument above,
        # this option would make the module another than the one in Sage's pickles.
        module.print_options(latex_prefix=rf"{{{name_of(basis, -1)}^{{(\beta={decimal(beta)})}}}}")
    return module


def _to_polynomial(f: Polynomial | DoublePolynomial, least_variables: int = 1) -> Any:
    names, terms = flat_terms(f, least_variables)
    rings = _sage("rings.polynomial.polynomial_ring_constructor")
    return rings.PolynomialRing(_integers(), len(names), names)(dict(terms))


def _to_equivariant(value: EquivariantExpansion) -> Any:
    widths = (max(len(w) - 1, kept._terms.width()) for w, kept in value._kept_items())
    roots = max(_ROOTS_IN_SAGE, max(widths, default=0))
    ring = _to_polynomial(Polynomial({}, alphabet="a"), roots).parent()
    index = _INDICES["permutations"]()
    free_module = _sage("combinat.free_module").CombinatorialFreeModule
    module = free_module(ring, index, prefix=EQUIVARIANT_NAMES[value.beta])
    if value.beta == 1:
        module.print_options(latex_prefix=r"{DGroth^{(\beta=1)}}")
    terms = ((index(list(w or [1])), _to_polynomial(c, roots)) for w, c in value.items())
    return module.sum_of_terms(terms)


def to_sage(value: object) -> Any:
    match value:
        case _core.Permutation():
            return _sage("combinat.permutation").Permutation(list(value.one_line))
        case _core.IncreasingTableau():
            return _sage("combinat.tableau").IncreasingTableau(value.rows)
        case _core.SkewIncreasingTableau():
            return _sage("combinat.skew_tableau").SkewTableau(list(map(list, value.rows)))
        case _core._StrictTableau() | _core._SetValuedTableau():
            tableau = _sage("combinat.tableau").Tableau(value.rows)
            # The rows may fit more than one of our classes.
            tableau._rowhecke_class = type(value).__name__
            return tableau
        case _core.CompatiblePair():
            return tuple(_sage("combinat.words.word").Word(part) for part in value)
        case _core.PipeDream():
            cells = [(row - 1, column - 1) for row, column in value.crosses]
            return _sage("combinat.diagram").Diagram(cells)
        case _core.BumplessPipeDream():
            if value.marks:
                raise InvalidInputError(
                    "an AlternatingSignMatrix cannot hold the marks; to drop them, convert "
                    "BumplessPipeDream(b.matrix)"
                )
            rows = list(map(list, value.matrix)) or [[1]]
            return _sage("combinat.alternating_sign_matrix").AlternatingSignMatrix(rows)
        case Polynomial() | DoublePolynomial():
            return _to_polynomial(value)
        case EquivariantExpansion():
            return _to_equivariant(value)
        case Expansion():
            module, integer = _module(value.basis, value.beta), _integers()
            # Sage writes the identity as [1].
            index, empty = module.basis().keys(), [1] * (value._basis.keys == "permutations")
            return module.sum_of_terms(
                (index(list(key or empty)), integer(c)) for key, c in value.items()
            )
        case TensorExpansion() if value._form.factors:
            factor, integer = _module("grothendieck", value.beta), _integers()
            module = _sage("categories.tensor").tensor([factor] * value._form.factors)
            shape = factor.basis().keys()
            return module.sum_of_terms(
                (tuple(shape(list(mu)) for mu in key), integer(c)) for key, c in value.items()
            )
    raise TypeError(f"{type(value).__name__} has no counterpart in Sage")


@cache
def stand_in() -> Any:
    """What Sage's coercion sees of an expansion or polynomial.

    In `s[1] * e`, Sage's side goes first, and takes whatever it cannot coerce for a coefficient. So
    we give it an element of a set into which everything but integers coerces, and in which no
    operation works. Python then asks our side, which raises an error that says what to do.
    """
    element: Any = _sage("structure.element").Element
    parent: Any = _sage("structure.parent").Parent

    class Inert(element):  # type: ignore[misc]
        def _richcmp_(self, *_: object) -> Any:
            return NotImplemented

    class NoArithmetic(parent):  # type: ignore[misc]
        def _coerce_map_from_(self, source: Any) -> bool:
            return isinstance(source, parent) and not hasattr(source.an_element(), "__index__")

        def _element_constructor_(self, value: object) -> Any:
            # Sage would put 0 into any set.
            if hasattr(value, "__index__"):
                raise TypeError("an integer is a scalar")
            return Inert(self)

    return Inert(NoArithmetic())


def _check_ring(ring: Any) -> None:
    """Sage finds a residue or a float to be `in ZZ`, so the ring of coefficients must be asked."""
    if not ring.is_exact() or ring.characteristic() != 0:
        raise InvalidInputError(f"the coefficients must be integers, but they lie in {ring}")


def _whole_terms(
    x: Any, key_of: Callable[[Any], Any], shown: Callable[[Any], object] = str
) -> dict[Any, int]:
    """From Sage's index of a term, `key_of` gives our key, and `shown` its name in an error."""
    _check_ring(x.base_ring())
    integers = _integers()
    terms = {}
    for index, coefficient in x.monomial_coefficients().items():
        if coefficient not in integers:
            raise InvalidInputError(
                f"the coefficient of {shown(index)} is {coefficient}, not an integer"
            )
        terms[key_of(index)] = int(integers(coefficient))
    return terms


def _variables(names: tuple[str, ...]) -> list[Variable]:
    """Our variable for each of a ring that has finitely many."""
    variables = list(filter(None, map(variable_named, names)))
    if names and list(names) == [f"{names[0][:-1]}{place}" for place in range(len(names))]:
        # Sage expands its Schubert polynomials and symmetric functions in x0, x1, ...
        if names[0] in ("y0", "a0", "e0"):
            warn(
                f"the variables count from 0, so {names[0]} is taken for x1, and so on; to keep "
                f"the letter {names[0][0]}, use a ring whose variables count from 1"
            )
        variables = [("x", number) for number in range(1, len(names) + 1)]
    if len(set(variables)) != len(names):
        raise InvalidInputError(
            "the variables must be x1, x2, ..., or such y, a or e, or else count from 0, "
            f"but they are {', '.join(names)}"
        )
    return variables


def _infinite_polynomial(x: Any) -> Polynomial | DoublePolynomial:
    """An element of a ring in x_0, x_1, ..., of which the user may or may not use x_0."""
    finite = x.polynomial()
    used = [str(variable).rpartition("_") for variable in finite.variables()]
    letters = {letter for letter, _, _ in used}
    if len(letters) > 1 or (len(x.parent().variable_names()) > 1 and letters - {"x"}):
        raise InvalidInputError(
            "the variables must be x_1, x_2, ..., or be the one family of their ring, but they "
            f"are named {', '.join(sorted(letters))}"
        )
    letter = next(iter(letters), "x")
    has_zero = any(index == "0" for _, _, index in used)
    shift = 1 if has_zero or letter != "x" else 0
    # Sage expands its key polynomials in z_0, z_1, ...
    is_in_doubt = has_zero if letter == "x" else letter != "z" and not has_zero
    if is_in_doubt:
        warn(f"the variables are taken to count from 0, so {letter}_0 is x1 and {letter}_1 is x2")
    names = finite.parent().variable_names()
    return _polynomial(finite, [("x", int(name.rpartition("_")[2]) + shift) for name in names])


def _polynomial(x: Any, variables: list[Variable]) -> Polynomial | DoublePolynomial:
    """`variables` has ours for each variable of its ring."""

    def key_of(exponents: Any) -> tuple[int, ...]:
        return tuple(exponents) if hasattr(exponents, "__len__") else (exponents,)

    terms = _whole_terms(x, key_of, lambda index: polynomial_in(variables, [(key_of(index), 1)]))
    return polynomial_in(variables, terms.items())


def _in_our_basis(module: Any) -> tuple[Any, str, int]:
    """The module to convert to, if it is not this one, and our basis and β for it."""
    if is_a(module, "sage.SymmetricFunctionAlgebra_generic"):
        return module.realization_of().schur(), "schur", 0
    if is_a(module, "sage.SchubertPolynomialRing_xbasis"):
        return module, "schubert", 0
    if is_a(module, "sage.KeyPolynomialBasis"):
        return module, "lascoux", 0
    if is_a(module, "sage.AtomPolynomialBasis"):
        return module, "atom", 0
    meaning = meaning_of(str(module.prefix()))
    if meaning and module is _module(*meaning[:2]).change_ring(module.base_ring()):
        return module, *meaning[:2]
    raise TypeError(f"an element of {module} has no counterpart in rowhecke")


def _equivariant(x: Any, beta: int) -> EquivariantExpansion:
    _check_ring(x.base_ring())
    terms = {}
    for w, coefficient in x.monomial_coefficients().items():
        is_number = coefficient in _integers()
        terms[tuple(w)] = int(_integers()(coefficient)) if is_number else from_sage(coefficient)
    return EquivariantExpansion(terms, beta=beta)


def _sum(x: Any) -> Expansion | TensorExpansion | EquivariantExpansion:
    beta_of_doubles = EQUIVARIANT_BETAS.get(str(x.parent().prefix()))
    if beta_of_doubles is not None:
        return _equivariant(x, beta_of_doubles)
    if not is_a(x.parent(), "sage.CombinatorialFreeModule_Tensor"):
        module, basis, beta = _in_our_basis(x.parent())
        return Expansion(_whole_terms(module(x), tuple), basis=basis, beta=beta)
    modules, bases, betas = zip(*map(_in_our_basis, x.parent().tensor_factors()), strict=True)
    if any(_core.Basis(basis).family != "grothendieck" for basis in bases) or len(set(betas)) > 1:
        raise InvalidInputError("the factors of a tensor must be G_λ at one β, or all be symmetric")
    x = _sage("categories.tensor").tensor(list(modules))(x)
    tensor = TensorExpansion(_whole_terms(x, lambda key: tuple(map(tuple, key))), beta=betas[0])
    tensor._form = _core.TermForm.of_tensor(len(modules))
    return tensor


def _tableau(x: Any, classes: tuple[Any, ...]) -> Any:
    """The one tableau among `classes` that has these rows."""
    said = getattr(x, "_rowhecke_class", None)
    if is_a(x, "sage.IncreasingTableau"):
        said = "IncreasingTableau"
    elif is_a(x, "sage.SemistandardTableau") and classes != _STRICT:
        said = "SetValuedTableau"
    found = []
    for kind in (kind for kind in classes if said in (None, kind.__name__)):
        with suppress(InvalidInputError, TypeError):
            found.append(kind(x))
    # Bare entries make a strict tableau, where they can.
    found = [T for T in found if isinstance(T, _STRICT)] or found
    if len(found) != 1:
        names = " or ".join(kind.__name__ for kind in (list(map(type, found)) or classes))
        raise InvalidInputError(
            f"the class of the tableau may be {names}; pass it to the class that you mean"
            if found
            else f"the tableau is no {names}"
        )
    return found[0]


def from_sage(x: SageObject) -> AnyValue:
    """Converts an object of Sage, and so undoes `to_sage`.

    A symmetric function in any basis becomes a sum of Schur functions, if its coefficients there
    are integers. A sum of Schubert polynomials, keys or atoms stays one; keys come in the basis
    "lascoux" at $β = 0$, which equals "key". A permutation keeps its number of places.

    The variables of a polynomial are `x1, x2, ...`, or else count from 0; in an
    `InfinitePolynomialRing` they count from 0 unless they are among `x_1, x_2, ...`. A ring with
    `y1, y2, ...` gives a `DoublePolynomial`, and one in `a1, a2, ...` or `e1, e2, ...` keeps that
    alphabet.

    Parameters
    ----------
    x
        A permutation, tableau, diagram, alternating sign matrix, polynomial or sum in a basis; or a
        list of two words or two tableaux.

    Returns
    -------
    The value for which `to_sage` gives `x`.

    Raises
    ------
    TypeError
        If rowhecke has no counterpart of `x`.

    Examples
    --------
    >>> F = rh.stanley("2143").to_sage()
    >>> rh.from_sage(F.parent().realization_of().p()[2] + F)
    2*s[2]
    """
    if is_a(x, "sage.Permutation"):
        return _core.Permutation(x).padded(len(x))
    if is_a(x, "sage.PermutationGroupElement"):
        return _core.Permutation(x)
    if is_a(x, "sage.SkewTableau"):
        return _core.SkewIncreasingTableau(x)
    if is_a(x, "sage.Tableau"):
        return _tableau(x, _STRICT + _SET_VALUED)
    if is_a(x, "sage.AlternatingSignMatrix"):
        return _core.BumplessPipeDream(x)
    if is_a(x, "sage.Diagram"):
        return _core.PipeDream((row + 1, column + 1) for row, column in x.cells())
    if is_a(x, "sage.InfinitePolynomial"):
        return _infinite_polynomial(x)
    if is_a(x, "sage.MPolynomial", "sage.Polynomial"):
        return _polynomial(x, _variables(x.parent().variable_names()))
    if is_a(x, "sage.IndexedFreeModuleElement"):
        return _sum(x)
    if isinstance(x, list | tuple) and len(x) == 2:
        if all(is_a(part, "sage.Word_class") for part in x):
            return _core.CompatiblePair(*x)
        if all(is_a(part, "sage.Tableau") for part in x):
            pair = TableauPair(_tableau(x[0], _STRICT), _tableau(x[1], _SET_VALUED))
            return pair_of_kind(*pair, kind_of(pair))
    raise TypeError(f"{type(x).__name__} is no value of Sage's with a counterpart in rowhecke")
