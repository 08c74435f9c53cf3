"""Writes an annotation for a reader, in reStructuredText.

A class of the package, or an alias that has a docstring, becomes a link. Any other alias is
replaced by what it stands for.
"""

import ast

import griffe

from source import look_up, name_on_site

#: Names that a reader is spared.
_PLAINER = {"SupportsIndex": "int"}
#: Private classes, each with the classes that a user meets in its place.
_SUBCLASSES = {
    "_StrictTableau": ("rowhecke.IncreasingTableau", "rowhecke.DecreasingTableau"),
    "_SetValuedTableau": ("rowhecke.SetValuedTableau", "rowhecke.ReverseSetValuedTableau"),
    "LazySequence": ("rowhecke._sets.base.LazySet", "rowhecke._sets.base.Draws"),
}


def link(item: griffe.Object) -> str:
    return f":py:obj:`{item.name} <{name_on_site(item)}>`"


def _of_name(name: griffe.ExprName | griffe.ExprAttribute, owner: griffe.Class | None) -> str:
    path = name.canonical_path
    last = path.rpartition(".")[2]
    if last == "Self":
        return link(owner)
    if last in _SUBCLASSES:
        return " | ".join(link(look_up(subclass)) for subclass in _SUBCLASSES[last])
    if not path.startswith("rowhecke."):
        return _PLAINER.get(last, last)
    item = look_up(path)
    if item.is_class or item.docstring:
        return link(item)
    meaning = item.value
    if isinstance(meaning, str):
        # The alias is in quotes, as it names a package that is not imported.
        return ast.literal_eval(meaning).replace("np.", "")
    return written(meaning, owner)


def written(annotation: griffe.Expr | str, owner: griffe.Class | None) -> str:
    """`owner` is the class that `Self` stands for."""
    match annotation:
        case griffe.ExprName() | griffe.ExprAttribute():
            return _of_name(annotation, owner)
        case griffe.ExprBinOp(left=left, right=right):
            return f"{written(left, owner)} | {written(right, owner)}"
        case griffe.ExprTuple(elements=elements):
            return ", ".join(written(element, owner) for element in elements)
        case griffe.ExprList(elements=elements):
            return "[" + ", ".join(written(element, owner) for element in elements) + "]"
        case griffe.ExprSubscript(left=left, slice=inside):
            if left.canonical_path == "typing.Literal":
                return str(inside).replace("'", '"').replace(", ", " | ")
            if left.canonical_path.endswith(".LazySequence"):
                return written(left, owner)
            # The escaped space ends a link, and does not show.
            return rf"{written(left, owner)}\ [{written(inside, owner)}]"
    return str(annotation)
