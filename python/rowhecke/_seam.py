"""The only place where a lower layer reaches a higher one.

Values, in Rust and in Python, have methods that draw, store and convert them. The modules that do
this work import the values, so the values reach them through the names here, each of which is
imported on first use.
"""

from collections.abc import Callable
from importlib import import_module
from typing import Any

_HOMES = {
    "_algebra.expansion": ("Expansion",),
    "_algebra.keys": ("PermutationKey",),
    "_algebra.polynomial": ("Polynomial",),
    "_algebra.views": ("Items", "Keys", "Values"),
    "_inputs.foreign": (
        "form_of",
        "group_element",
        "held",
        "is_masked",
        "is_residue",
        "is_set",
        "items",
    ),
    "_inputs.crosses": ("crosses_of_graph", "crosses_of_grid"),
    "_base.progress": ("Bar",),
    "_base.warn": ("warn",),
    "_insertion.results": ("Ejection", "Insertion", "SlideTrace", "Step", "TableauPair", "Trace"),
    "_base.value_methods": ("Picture",),
    "_display.crystals": ("dot",),
    "_display.html": ("html",),
    "_display.latex": ("latex", "portable_latex"),
    "_display.text": ("text",),
    "_printed.bumpless": ("sign_matrix",),
    "_printed.formula": (
        "read_double",
        "read_equivariant",
        "read_expansion",
        "read_polynomial",
        "read_tensor",
    ),
    "_printed.pipes": ("dream_of_text",),
    "_interop.networkx": ("to_networkx",),
    "_interop.sage": ("stand_in", "to_sage"),
    "_interop.to_sympy": ("to_sympy",),
    "_storage": ("from_json", "reduce", "to_json"),
}

html: Callable[[object, bool], str]
latex: Callable[[object, bool], str]
portable_latex: Callable[[object, bool], str]
text: Callable[[object, bool], str]
reduce: Callable[[object], tuple[Any, ...]]
to_json: Callable[[object], str]


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return globals().setdefault(name, getattr(import_module(f"rowhecke.{module}"), name))
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
