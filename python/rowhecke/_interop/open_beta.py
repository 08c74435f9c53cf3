"""SymPy's functions for basis elements whose β is a symbol.

`G(2, 1)` is the element at β = -1 where `to_sympy` was given no `beta`, and at the symbol where it
was. The two print alike and are equal, so that a user's own `Function("G")` matches both. But the
second is of the class here, by which `from_sympy` knows that it must be told β.

The mark is a safeguard with one gap: SymPy's cache compares by equality, so it may exchange a sum
of marked functions for an equal sum of plain ones that the user has built. Unequal functions would
close the gap, but then `x.coeff(G(2, 1))` would be 0 for the user's own G.

Pickles name `rowhecke._interop.open_beta.function`, so that name must stay.
"""

import copyreg
from functools import cache
from typing import Any

from .names import import_sympy


@cache
def _class_of_functions() -> Any:
    plain: Any = import_sympy().core.function.UndefinedFunction

    class OpenBetaFunction(plain):  # type: ignore[misc]
        def __eq__(self, other: Any) -> bool:
            return isinstance(other, plain) and bool(plain.__eq__(other, self))

        def __hash__(self) -> int:
            # With the same hash, SymPy's cache would hand out a plain G(2, 1) for this one. The
            # hash of G(2, 1) itself comes from the name alone, so those two do agree.
            return hash((plain.__hash__(self), "open beta"))

    copyreg.pickle(OpenBetaFunction, lambda made: (function, (made.name,)))
    return OpenBetaFunction


@cache
def function(name: str) -> Any:
    return _class_of_functions()(name)


def has_open_beta(element: Any) -> bool:
    return type(element.func) is _class_of_functions()
