"""SymPy's expressions."""

import re
from collections import Counter
from math import prod
from typing import Any

from .._algebra.expansion import Expansion
from .._algebra.polynomial import Polynomial
from .._algebra.tensor import TensorExpansion
from .._errors import InvalidInputError
from .names import meaning_of, name_of, optional_import


def _sympy() -> Any:
    return optional_import("sympy", "SymPy, which the extra rowhecke[sympy] installs")


def to_sympy(value: Any, beta: Any) -> Any:
    sympy = _sympy()
    terms, number = value.items(), value._beta
    if beta is not None:
        symbol = sympy.Symbol(beta) if isinstance(beta, str) else sympy.sympify(beta, strict=True)
        terms = [(key, count * symbol**excess) for key, count, excess in _ungraded(value)]
        number = int(symbol) if symbol.is_Integer else None
    if isinstance(value, TensorExpansion):
        names = (name_of("grothendieck", number, i) for i in range(1, value._factors + 1))
        elements = list(map(sympy.Function, names))
        return sympy.Add(
            *(c * prod(G(*mu) for G, mu in zip(elements, key, strict=True)) for key, c in terms)
        )
    if isinstance(value, Expansion):
        element = sympy.Function(name_of(value.basis, number))
        # In every basis the element of the empty key is 1.
        return sympy.Add(*(c * element(*key) if key else c for key, c in terms))
    variables = sympy.symbols(f"x1:{max(map(len, value), default=0) + 1}")
    return sympy.Add(*(sympy.Mul(c, *map(pow, variables, key)) for key, c in terms))


def _ungraded(value: Any) -> list[tuple[Any, int, int]]:
    """Each key, its coefficient without the powers of β, and their number."""
    beta, lowest = value._beta, min(map(value._degree, value), default=0)
    excesses = [(key, c, value._degree(key) - lowest) for key, c in value.items()]
    if not (beta and value._is_graded) or any(c % beta**excess for _, c, excess in excesses):
        raise InvalidInputError(
            "a symbolic beta needs a result computed at a non-zero beta, or a product of such; "
            "convert the terms of a sum one by one"
        )
    return [(key, c // beta**excess, excess) for key, c, excess in excesses]


#: What a factor belongs to: None for a variable, or else the basis, β and whether it is a tensor.
_Kind = tuple[str, int, bool] | None


def _factor(base: Any, power: Any) -> tuple[_Kind, int, Any]:
    """Its kind, the number of its variable or tensor factor, and its key."""
    if power.is_Integer and power > 0:
        if base.is_Symbol and (match := re.fullmatch(r"x_?([1-9]\d{0,5})", base.name)):
            return None, int(match[1]), None
        if base.is_Function and (meaning := meaning_of(base.func.__name__)):
            basis, beta, place = meaning
            return (basis, beta, place is not None), place or 0, base.args
    raise InvalidInputError(
        f"{base**power!s:.60} is not an integer, nor a power of x1, x2, ... or of a function that "
        "to_sympy gives; a symbolic beta needs a number first, by .subs"
    )


def from_sympy(x: Any) -> Any:
    """A polynomial in x1, x2, ..., or the sum for which `to_sympy()` gives `x`.

    The coefficients must be integers. Products are multiplied out, and a number is a `Polynomial`.

    >>> f = rh.schubert_polynomial("132").to_sympy()
    >>> rh.from_sympy(f**2 - 1)
    x1^2 + 2*x1*x2 + x2^2 - 1
    """
    sympy = _sympy()
    if isinstance(x, sympy.Poly):
        if x.domain.is_FiniteField:
            raise InvalidInputError(f"the coefficients must be integers, but lie in {x.domain}")
        x = x.as_expr()
    if not isinstance(x, sympy.Expr | int) or isinstance(x, bool):
        raise TypeError(f"x must be an expression of SymPy's, not {type(x).__name__}")
    kinds: set[_Kind] = set()
    terms: list[tuple[int, list[tuple[int, Any, int]]]] = []
    for term in sympy.Add.make_args(sympy.expand(x)):
        coefficient, rest = term.as_coeff_Mul()
        if not coefficient.is_Integer:
            raise InvalidInputError(f"the coefficient of {term!s:.60} is not an integer")
        terms.append((int(coefficient), []))
        for base, power in (part.as_base_exp() for part in sympy.Mul.make_args(rest) if part != 1):
            kind, number, key = _factor(base, power)
            kinds.add(kind)
            terms[-1][1].append((number, key, int(power)))
    if len(kinds) > 1:
        raise InvalidInputError("the expression mixes bases, values of beta, or x1, x2, ...")
    if (kind := next(iter(kinds), None)) is None:
        return _polynomial(terms)
    return _tensor(terms, kind[1]) if kind[2] else _expansion(terms, *kind[:2])


def _polynomial(terms: Any) -> Polynomial:
    total = Counter[tuple[int, ...]]()
    for coefficient, factors in terms:
        exponents = [0] * max((number for number, _, _ in factors), default=0)
        for number, _, power in factors:
            exponents[number - 1] += power
        total[tuple(exponents)] += coefficient
    return Polynomial(total)


def _expansion(terms: Any, basis: str, beta: int) -> Expansion:
    total = Counter[Any]()
    for coefficient, factors in terms:
        product = None
        for _, key, power in factors:
            element = Expansion({key: 1}, basis=basis, beta=beta)
            element = element**power if power > 1 else element
            product = element if product is None else product * element
        total.update({key: coefficient * c for key, c in (product or {(): 1}).items()})
    return Expansion(total, basis=basis, beta=beta)


def _tensor(terms: Any, beta: int) -> TensorExpansion:
    count = max(number for _, factors in terms for number, _, _ in factors)
    total = Counter[Any]()
    for coefficient, factors in terms:
        shapes = {number: key for number, key, power in factors if power == 1}
        if len(shapes) != len(factors):
            raise InvalidInputError("a term of a tensor has one function for each factor at most")
        total[tuple(shapes.get(number, ()) for number in range(1, count + 1))] += coefficient
    return TensorExpansion(total, beta=beta)
