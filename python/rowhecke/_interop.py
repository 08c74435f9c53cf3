"""Conversion to Sage and SymPy, neither of which is imported until asked for."""

import sys
from contextlib import suppress
from importlib import import_module
from math import prod
from typing import Any

from . import _core
from ._display.formula import ELEMENT_NAMES
from ._errors import InvalidInputError
from ._tensors import TensorExpansion
from ._terms import Expansion, Polynomial


def _optional(module: str, package: str) -> Any:
    try:
        return import_module(module)
    except ImportError as error:
        raise ImportError(f"this conversion needs {package}: {error}") from error


def _sage(module: str) -> Any:
    if "sage.all" not in sys.modules:
        # Sage's modules work only after one of its top-level imports.
        for top in ("sage.all__sagemath_combinat", "sage.all__sagemath_modules", "sage.all"):
            with suppress(ImportError):
                import_module(top)
    return _optional(f"sage.{module}", "Sage, or passagemath-combinat and passagemath-modules")


def to_sage(value: object) -> Any:
    match value:
        case _core.Permutation():
            return _sage("combinat.permutation").Permutation(list(value.one_line))
        case _core.IncreasingTableau():
            return _sage("combinat.tableau").IncreasingTableau(value.rows)
        case _core._StrictTableau() | _core._SetValuedTableau():
            return _sage("combinat.tableau").Tableau(value.rows)
        case _core.CompatiblePair():
            return tuple(_sage("combinat.words.word").Word(part) for part in value)
        case Polynomial():
            count = max(1, max(map(len, value), default=0))
            names = [f"x{index}" for index in range(1, count + 1)]
            ring = _sage("rings.polynomial.polynomial_ring_constructor").PolynomialRing(
                _integers(), count, names
            )
            return ring({key + (0,) * (count - len(key)): c for key, c in value.items()})
        case Expansion():
            return _sage_expansion(value)
        case TensorExpansion() if value._factors:
            return _sage_tensor(value)
    raise TypeError(f"{type(value).__name__} has no counterpart in Sage")


def _integers() -> Any:
    return _sage("rings.integer_ring").ZZ


def _sage_expansion(expansion: Expansion) -> Any:
    integers = _integers()
    if expansion.basis == "lascoux":
        indices = _sage("combinat.integer_vector").IntegerVectors()
    else:
        indices = _sage("combinat.partition").Partitions()
    if expansion.basis == "schur":
        module = _sage("combinat.sf.sf").SymmetricFunctions(integers).schur()
    else:
        module = _sage("combinat.free_module").CombinatorialFreeModule(
            integers, indices, prefix=ELEMENT_NAMES[expansion.basis]
        )
    return module.sum_of_terms((indices(list(key)), integers(c)) for key, c in expansion.items())


def _sage_tensor(tensor: TensorExpansion) -> Any:
    factor = _sage_expansion(Expansion({}, basis="grothendieck")).parent()
    module = _sage("categories.tensor").tensor([factor] * tensor._factors)
    shape = factor.basis().keys()
    return module.sum_of_terms(
        (tuple(shape(list(mu)) for mu in key), _integers()(c)) for key, c in tensor.items()
    )


def to_sympy(value: Any, beta: Any) -> Any:
    sympy = _optional("sympy", "SymPy, which the extra rowhecke[sympy] installs")
    terms: Any = value.items()
    if beta is not None:
        symbol = sympy.Symbol(beta) if isinstance(beta, str) else sympy.sympify(beta, strict=True)
        terms = [(key, count * symbol**excess) for key, count, excess in _ungraded(value)]
    if isinstance(value, TensorExpansion):
        elements = [sympy.Function(f"G{i}") for i in range(1, value._factors + 1)]
        return sympy.Add(
            *(c * prod(G(*mu) for G, mu in zip(elements, key, strict=True)) for key, c in terms)
        )
    if isinstance(value, Expansion):
        element = sympy.Function(ELEMENT_NAMES[value.basis])
        return sympy.Add(*(c * element(*key) for key, c in terms))
    variables = sympy.symbols(f"x1:{max(map(len, value), default=0) + 1}")
    return sympy.Add(*(sympy.Mul(c, *map(pow, variables, key)) for key, c in terms))


def _ungraded(value: Any) -> list[tuple[Any, int, int]]:
    """Each key, its coefficient without the powers of β, and their number."""

    def degree(key: Any) -> int:
        return int(sum(key if value._factors is None else map(sum, key)))

    lowest, is_graded = (
        min(map(degree, value), default=0),
        value._beta and getattr(value, "_is_graded", True),
    )
    if not is_graded or any(c % value._beta ** (degree(key) - lowest) for key, c in value.items()):
        raise InvalidInputError(
            "a symbolic beta needs a result computed at a non-zero beta, or a product of such; "
            "convert the terms of a sum one by one"
        )
    excesses = ((key, c, degree(key) - lowest) for key, c in value.items())
    return [(key, c // value._beta**excess, excess) for key, c, excess in excesses]
