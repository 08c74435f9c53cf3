"""SymPy's expressions as our sums.

The tree of an expression is worked out from its leaves with our own arithmetic, which is quick,
keeps to the memory limit and hears Ctrl-C.
"""

import math
from typing import Any, NamedTuple, SupportsIndex

from .. import _core
from .._algebra.double import DoublePolynomial
from .._algebra.equivariant import EquivariantExpansion
from .._algebra.expansion import Expansion
from .._algebra.polynomial import Polynomial
from .._algebra.tensor import TensorExpansion
from .._base.types import AnySum, SymPyExpression
from .._errors import InvalidInputError, LimitError
from .._inputs.foreign import is_a
from .names import EQUIVARIANT_BETAS, import_sympy, meaning_of, name_of, variable_named
from .open_beta import has_open_beta
from .variables import check_room_for_keys, polynomial_in

#: SymPy's own `expand` is trusted with an expression that makes at most so many more terms than
#: its tree has nodes.
_EXTRA_TERMS = 20_000


class _Kind(NamedTuple):
    """What the leaves of one expression must have in common."""

    basis: str
    beta: int
    is_tensor: bool


_VARIABLES = _Kind("monomial", 0, False)
#: The simple roots, their characters, and the double polynomials of which they are coefficients.
#: Our arithmetic refuses those that do not go together.
_EQUIVARIANT = _Kind("equivariant", 0, False)


class _Quotient(NamedTuple):
    """The value of a part of the tree. Only the whole must have integer coefficients."""

    #: An int, or one of our sums.
    numerator: Any
    denominator: int = 1
    #: In a tensor, the numbers of the factors that occur.
    factors: frozenset[int] = frozenset()


def _add(first: _Quotient, second: _Quotient) -> _Quotient:
    common = math.lcm(first.denominator, second.denominator)
    total = _numerator_over(first, common) + _numerator_over(second, common)
    return _Quotient(total, common, first.factors | second.factors)


def _numerator_over(value: _Quotient, denominator: int) -> Any:
    if denominator == value.denominator:
        return value.numerator
    return value.numerator * (denominator // value.denominator)


def _sum(values: list[_Quotient]) -> _Quotient:
    """By halves, as each addition copies its terms."""
    if len(values) == 1:
        return values[0]
    half = len(values) // 2
    return _add(_sum(values[:half]), _sum(values[half:]))


def _repeated_factor() -> InvalidInputError:
    return InvalidInputError("a term of a tensor has one function for each factor at most")


def _product(values: list[_Quotient]) -> _Quotient:
    product = values[0]
    for value in values[1:]:
        if product.factors & value.factors:
            raise _repeated_factor()
        product = _Quotient(
            product.numerator * value.numerator,
            product.denominator * value.denominator,
            product.factors | value.factors,
        )
    return product


def _bounded_power(base: Any, exponent: int) -> Any:
    """Python's own power of an int has no limit."""
    if not isinstance(base, int):
        return base**exponent
    return 1 if base == 1 else (Polynomial({(): base}) ** exponent).get((), 0)


def _power(base: _Quotient, exponent: int) -> _Quotient:
    if base.factors and exponent > 1:
        raise _repeated_factor()
    numerator = _bounded_power(base.numerator, exponent)
    return _Quotient(numerator, _bounded_power(base.denominator, exponent), base.factors)


def _monomial(variable: int, exponent: int) -> Polynomial:
    return Polynomial({(0,) * (variable - 1) + (exponent,): 1})


def _shown(part: Any) -> str:
    try:
        return f"{part!s:.60}"
    except ValueError:
        # It holds an integer of more digits than Python will print.
        return f"this {type(part).__name__}"


def _divided(total: Any, denominator: int) -> Any:
    """A polynomial or an equivariant expansion over an integer, which must divide it."""
    if denominator == 1:
        return total
    if isinstance(total, EquivariantExpansion):
        parts = {}
        for w, part in total.items():
            try:
                parts[w] = _divided(part, denominator)
            except InvalidInputError as error:
                raise InvalidInputError(f"in the term of {w}, {error}") from None
        return EquivariantExpansion(parts, beta=total.beta)

    def like_total(terms: Any) -> Any:
        if isinstance(total, DoublePolynomial):
            return DoublePolynomial(terms)
        return Polynomial(terms, alphabet=total.alphabet)

    for key, coefficient in total.items():
        if coefficient % denominator:
            term = _shown(like_total({key: 1}))
            raise InvalidInputError(f"the coefficient of {term} is not an integer")
    return like_total({key: c // denominator for key, c in total.items()})


class _Reader:
    """Reads one expression.

    A tensor is worked out as a polynomial, in which the exponent of the variable i is the place of
    the shape of factor i in a list of shapes. No factor occurs twice in a term, so none are added.
    """

    def __init__(self, beta: int | None) -> None:
        self._beta = beta
        self._kind: _Kind | None = None
        self._places: dict[tuple[int, ...], int] = {(): 0}
        self._known: dict[Any, _Quotient] = {}

    def read(self, x: Any) -> Any:
        value = self._value(x)
        total = value.numerator
        if self._kind == _EQUIVARIANT:
            return _divided(total, value.denominator)
        if self._kind in (None, _VARIABLES):
            whole = Polynomial({(): total}) if isinstance(total, int) else total
            polynomial = _divided(whole, value.denominator)
            polynomial._chosen_beta = self._beta
            return polynomial
        terms = total
        if value.denominator > 1:
            for key, coefficient in terms.items():
                if coefficient % value.denominator:
                    raise InvalidInputError(
                        f"the coefficient of {self._term(key)} is not an integer"
                    )
            terms = {key: c // value.denominator for key, c in terms.items()}
        kind = self._kind or _VARIABLES
        if kind.is_tensor:
            return self._tensor(terms, max(value.factors), kind.beta)
        return Expansion(terms, basis=kind.basis, beta=kind.beta)

    def _term(self, key: tuple[int, ...]) -> str:
        """How an error names the term with this key."""
        kind = self._kind or _VARIABLES
        if kind.is_tensor:
            return _shown(self._tensor({key: 1}, max(len(key), 1), kind.beta))
        return _shown(Expansion({key: 1}, basis=kind.basis, beta=kind.beta))

    def _tensor(self, terms: Any, factors: int, beta: int) -> TensorExpansion:
        shapes = list(self._places)
        by_shapes = {}
        for places, coefficient in terms.items():
            empty = ((),) * (factors - len(places))
            by_shapes[tuple(shapes[place] for place in places) + empty] = coefficient
        tensor = TensorExpansion(by_shapes, beta=beta)
        tensor._form = _core.TermForm.of_tensor(factors)
        return tensor

    def _value(self, x: Any) -> _Quotient:
        if x.is_Rational:
            return _Quotient(int(x.p), int(x.q))
        if x.is_Mul:
            return _product([self._value(factor) for factor in x.args])
        if x.is_Function:
            return self._element(x)
        # These recur, so each is worked out once.
        if x not in self._known:
            self._known[x] = self._new_value(x)
        return self._known[x]

    def _new_value(self, x: Any) -> _Quotient:
        if x.is_Add:
            return _sum([self._value(term) for term in x.args])
        if x.is_Pow and x.exp.is_Integer and x.exp >= 0:
            return _power(self._value(x.base), int(x.exp))
        if x.is_Symbol and (variable := variable_named(x.name)):
            self._note(_VARIABLES if variable[0] in "xy" else _EQUIVARIANT)
            return _Quotient(polynomial_in([variable], [([1], 1)]))
        raise _unknown(x)

    def _element(self, x: Any) -> _Quotient:
        name = x.func.__name__
        if name in EQUIVARIANT_BETAS:
            if self._beta not in (None, EQUIVARIANT_BETAS[name]):
                raise _at_another_beta(x)
            self._note(_EQUIVARIANT)
            return _Quotient(EquivariantExpansion({x.args: 1}, beta=EQUIVARIANT_BETAS[name]))
        meaning = meaning_of(name)
        if meaning is None:
            raise _unknown(x)
        basis, beta, factor = meaning
        if self._beta is None:
            if has_open_beta(x):
                raise InvalidInputError(
                    f"{_shown(x)} comes from to_sympy with a symbolic beta; give the number "
                    "that took its place, as in from_sympy(x.subs(b, 1), beta=1)"
                )
        elif name == name_of(basis, None, factor):
            beta = self._beta
        elif beta != self._beta:
            raise _at_another_beta(x)
        self._note(_Kind(basis, beta, factor is not None))
        if factor is None:
            return _Quotient(Expansion({x.args: 1}, basis=basis, beta=beta))
        place = self._places.setdefault(_core.read_partition(x.args), len(self._places))
        return _Quotient(_monomial(factor, place), 1, frozenset([factor]))

    def _note(self, kind: _Kind) -> None:
        if self._kind not in (None, kind) and _EQUIVARIANT in (self._kind, kind):
            raise InvalidInputError(
                "the expression mixes the roots a1, a2, ... or the functions DSchub and DGroth "
                "with other variables or functions; write any y in the roots first"
            )
        if self._kind not in (None, kind):
            raise InvalidInputError("the expression mixes bases, values of beta, or x1, x2, ...")
        self._kind = kind


def _at_another_beta(element: Any) -> InvalidInputError:
    return InvalidInputError(f"{_shown(element)} is at another beta than the one given as beta=")


def _unknown(part: Any) -> InvalidInputError:
    return InvalidInputError(
        f"{_shown(part)} is not an integer, nor a power of x1, x2, ... or of a function that "
        "to_sympy gives; a symbolic beta needs a number first, by .subs"
    )


def _most_terms(x: Any, limit: int) -> int:
    """A bound on the terms that SymPy's `expand` makes of `x`, or any number above `limit`."""
    if x.is_Pow and x.base.is_Symbol and x.exp.is_Rational:
        return 1
    of_parts = [_most_terms(part, limit) for part in x.args]
    if x.is_Pow:
        if not x.exp.is_Rational or abs(x.exp.p) > limit:
            return limit + 1
        exponent = abs(int(x.exp.p))
        most = math.comb(exponent + of_parts[0] - 1, exponent)
    elif x.is_Mul:
        most = math.prod(of_parts)
    elif x.is_Add:
        most = sum(of_parts)
    else:
        most = max(of_parts, default=1)
    return min(most, limit + 1)


def _read(x: Any, beta: int | None) -> Any:
    try:
        return _Reader(beta).read(x)
    except InvalidInputError as error:
        parts = list(import_sympy().preorder_traversal(x))
        if beta is None and any(map(has_open_beta, parts)):
            raise
        limit = len(parts) + _EXTRA_TERMS
        if _most_terms(x, limit) > limit:
            error.add_note("If that part cancels, call sympy.expand first.")
            raise
    # What we cannot read may cancel, as in (x1**2 + x1) / x1 or (x1 + b)**2 - b * (2 * x1 + b).
    return _Reader(beta).read(import_sympy().expand(x))


def _check_domain(domain: Any) -> None:
    """`as_expr` forgets any modulus, even one that lies under a ring of polynomials."""
    layer = domain
    while layer is not None:
        has_modulus = is_a(layer, "sympy.QuotientRing", "sympy.MonogenicFiniteExtension")
        if has_modulus or layer.is_FiniteField:
            raise InvalidInputError(f"the coefficients must be integers, but lie in {domain}")
        layer = layer.dom if layer.is_Composite else None


def _names_of_symbols(x: Any) -> set[str]:
    """SymPy's `free_symbols` would visit a part once for each place where it occurs."""
    names, seen, waiting = set(), set(), [x]
    while waiting:
        part = waiting.pop()
        if part in seen:
            continue
        seen.add(part)
        waiting += part.args
        if part.is_Symbol:
            names.add(part.name)
    return names


def _expression(x: Any) -> Any:
    """`x` as an expression of SymPy's, in which the rules of polynomials over the integers hold."""
    sympy = import_sympy()
    if is_a(x, "symengine.Basic"):
        x = x._sympy_()
    if isinstance(x, sympy.Poly):
        _check_domain(x.domain)
        x = x.as_expr()
    if not isinstance(x, sympy.Expr | int) or isinstance(x, bool):
        raise TypeError(
            f"x must be an expression of SymPy's or SymEngine's, not {type(x).__name__}"
        )
    x = sympy.sympify(x)
    if x.is_commutative is False:
        raise InvalidInputError(
            "the expression has factors that do not commute, but our variables and functions do"
        )
    variables = map(variable_named, _names_of_symbols(x))
    check_room_for_keys(variable[1] for variable in variables if variable)
    return x


def from_sympy(x: SymPyExpression, *, beta: SupportsIndex | None = None) -> AnySum:
    """Converts a SymPy expression, and so undoes `to_sympy`.

    Products are multiplied out. SymEngine's expressions, which schubmult returns, are read too.

    Parameters
    ----------
    x
        A polynomial in `x1, x2, ...`, or an expression that `to_sympy` gives. The coefficients must
        be integers.
    beta
        The number that you have put in the place of a symbolic $β$. By default $β$ is the one in
        the name of the functions, where `G` is at -1.

    Returns
    -------
    The sum for which `to_sympy` gives `x`. A number is a `Polynomial`. With `y1, y2, ...` the
    result is a `DoublePolynomial`; `a1, a2, ...` and `e1, e2, ...` are other alphabets.

    Examples
    --------
    >>> f = rh.schubert_polynomial("132").to_sympy()
    >>> rh.from_sympy(f**2 - 1)
    x1^2 + 2*x1*x2 + x2^2 - 1
    >>> x = rh.stable_grothendieck("2143").to_sympy(beta="b")
    >>> rh.from_sympy(x.subs("b", 2), beta=2) == rh.stable_grothendieck("2143", beta=2)
    True
    """
    number = None if beta is None else _core.read_integer(beta, "beta")
    try:
        return _read(_expression(x), number)
    except RecursionError:
        raise LimitError("the expression is nested deeper than Python's recursion limit") from None
