"""SymPy's functions for basis elements whose β is a symbol.

`G(2, 1)` is the element at β = -1 where `to_sympy` was given no `beta`, and at the symbol where it
was. The two print alike and are equal, so that a user's own `Function("G")` matches both. But the
second is of the class here, by which `from_sympy` knows that it must be told β.

SymPy's cache compares by equality, so it may exchange a sum of marked functions for an equal sum of
plain ones. It is therefore emptied whenever `to_sympy` changes from one kind to the other. A gap
remains for a user who holds both kinds and works on them in turns. Unequal functions would close
it, but then `x.coeff(G(2, 1))` would be 0 for the user's own G.

Pickles name `rowhecke._interop.open_beta.function`, so that name must stay.
"""

import copyreg
from functools import cache
from typing import Any

from .names import import_sympy

_last_were_open = False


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


def prepare_cache(*, is_open: bool) -> None:
    """Called before functions are handed out, so that none of the other kind take their place."""
    global _last_were_open
    if is_open != _last_were_open:
        import_sympy().core.cache.clear_cache()
        _last_were_open = is_open


def has_open_beta(element: Any) -> bool:
    return type(element.func) is _class_of_functions()
