"""The names that basis elements have in other systems.

Elements that differ must get different names there, so the name carries β: `G` and `L` are at the
default of -1, and others are `G_beta_1` or `L_beta_minus_2`. At β = 0, `G` and `g` are `s`
and `Groth` is `Schub`, and likewise for atoms and glides. No name is one of SymPy's own,
which `sympify` would take it for.
"""

import re
from decimal import Decimal
from importlib import import_module
from typing import Any

from .._algebra.mapping import MONOMIALS
from .._core import Basis
from .._display.numbers import decimal

_NAME = re.compile(r"([A-Za-z]+)([1-9]\d{0,5})?(?:_beta_(minus_)?(\d+))?")
#: The symbols that SymPy has a use for, and the names that stand in for them.
_RENAMED = {"S": "Schub", "Atom": "DAtom"}


def _stem(basis: Basis) -> str:
    return _RENAMED.get(basis.symbols[0], basis.symbols[0])


#: The double polynomials, as the elements of an equivariant expansion at each β.
EQUIVARIANT_NAMES = {0: "DSchub", -1: "DGroth", 1: "DGroth_beta_1"}
EQUIVARIANT_BETAS = {name: beta for beta, name in EQUIVARIANT_NAMES.items()}
_BY_SYMBOL = {_stem(b): b for b in Basis.all() if b.family != MONOMIALS.family}
_AT_ZERO = {b.family: b for b in _BY_SYMBOL.values() if not b.has_beta}


def optional_import(module: str, package: str) -> Any:
    try:
        return import_module(module)
    except ImportError as error:
        raise ImportError(f"this conversion needs {package}: {error}") from error


def import_sympy() -> Any:
    return optional_import("sympy", "SymPy, which the extra rowhecke[sympy] installs")


def variable_named(name: str) -> tuple[str, int] | None:
    """("x", 3) for x3 or x_3, and likewise for y, a and e. None for any other name."""
    match = re.fullmatch(r"([xyae])_?([1-9]\d{0,5})", name)
    return (match[1], int(match[2])) if match else None


def name_of(basis: str, beta: int | None, factor: int | None = None) -> str:
    """`beta` is None if it is a symbol. `factor` numbers the factors of a tensor, from 1."""
    known = Basis(basis)
    # Users' expressions have `L_beta_0` for this basis, so only "key" gets the name `Key`.
    if beta == 0 and known.name != "lascoux":
        return f"{_stem(_AT_ZERO[known.family_at_zero])}{factor or ''}"
    stem = f"{_stem(Basis(known.family))}{factor or ''}"
    if beta is None or beta == -1:
        return stem
    return f"{stem}_beta_{'minus_' * (beta < 0)}{decimal(abs(beta))}"


def meaning_of(name: str) -> tuple[str, int, int | None] | None:
    """The arguments for which `name_of` gives this name, if there are any.

    The symbols in `_RENAMED` are taken too.
    """
    name = _RENAMED.get(name, name)
    match = _NAME.fullmatch(name)
    if not match or match[1] not in _BY_SYMBOL:
        return None
    known, factor = _BY_SYMBOL[match[1]], int(match[2]) if match[2] else None
    if factor and known.family != "grothendieck":
        return None
    basis = known.name
    if match[4]:
        beta = int(Decimal(match[4])) * (-1 if match[3] else 1)
    else:
        beta = -1 if known.has_beta else 0
    return (basis, beta, factor) if name_of(basis, beta, factor) == name else None
