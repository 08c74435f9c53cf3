"""Our sums as SymPy's expressions."""

from collections.abc import Iterable
from typing import Any

from .._algebra.double import DoublePolynomial
from .._algebra.equivariant import EquivariantExpansion
from .._algebra.expansion import Expansion
from .._algebra.polynomial import Polynomial
from .._algebra.tensor import TensorExpansion
from .._errors import InvalidInputError
from . import open_beta
from .names import EQUIVARIANT_NAMES, import_sympy, name_of, variable_named
from .variables import flat_terms


def to_sympy(value: Any, beta: Any) -> Any:
    sympy = import_sympy()
    if isinstance(value, EquivariantExpansion):
        element = sympy.Function(EQUIVARIANT_NAMES[value.beta])
        return sympy.Add(*(c.to_sympy() * (element(*w) if w else 1) for w, c in value.items()))
    is_polynomial = isinstance(value, Polynomial | DoublePolynomial)
    terms, number = value.items(), value._beta
    if beta is not None:
        symbol = sympy.Symbol(beta) if isinstance(beta, str) else sympy.sympify(beta, strict=True)
        variable = variable_named(symbol.name) if symbol.is_Symbol else None
        if is_polynomial and variable and variable[0] in value._form.alphabets:
            raise InvalidInputError(f"beta cannot be named {symbol}, as that is a variable")
        terms = [(key, count * symbol**excess) for key, count, excess in _ungraded(value)]
        number = int(symbol) if symbol.is_Integer else None
    if not is_polynomial:
        open_beta.prepare_cache(is_open=number is None)
    function = open_beta.function if number is None else sympy.Function
    if isinstance(value, TensorExpansion):
        names = (name_of("grothendieck", number, i) for i in range(1, value._form.factors + 1))
        elements = list(map(function, names))
        return _sum(
            sympy.Mul(c, *(G(*mu) for G, mu in zip(elements, key, strict=True))) for key, c in terms
        )
    if isinstance(value, Expansion):
        element = function(name_of(value.basis, number))
        # In every basis the element of the empty key is 1.
        return _sum(c * element(*key) if key else c for key, c in terms)
    # The keys come in the same order, whatever has been done to the coefficients.
    variable_names, flat = flat_terms(value)
    variables = sympy.symbols(variable_names)
    paired = zip(flat, terms, strict=True)
    return sympy.Add(*(sympy.Mul(c, *map(pow, variables, key)) for (key, _), (_, c) in paired))


def _sum(terms: Iterable[Any]) -> Any:
    """The sum of these very terms.

    From its cache, SymPy might give an equal sum that differs in whether β is open. A new symbol,
    which cancels, keeps it from looking there.
    """
    sympy = import_sympy()
    new = sympy.Dummy()
    return sympy.Add(new, -new, *terms)


def _ungraded(value: Any) -> list[tuple[Any, int, int]]:
    """Each key, its coefficient without the powers of β, and their number."""
    if value._basis.has_lower_terms:
        raise InvalidInputError(f"the basis {value.basis!r} has no symbolic beta")
    beta, lowest = value._beta, min(map(value._degree, value), default=0)
    excesses = [(key, c, value._degree(key) - lowest) for key, c in value.items()]
    if not (beta and value._is_graded) or any(c % beta**excess for _, c, excess in excesses):
        raise InvalidInputError(
            "a symbolic beta needs a result computed at a non-zero beta, or a product of such, "
            "with bounds that leave a term of its least degree; convert the terms of a sum one "
            "by one"
        )
    return [(key, c // beta**excess, excess) for key, c, excess in excesses]
