"""What the reference says of one name, from its docstring and annotations, and what is amiss."""

from collections.abc import Iterator
from dataclasses import dataclass

import griffe

from docstrings import Docstring, Item
from source import definition, is_exported, is_of_the_oracle, look_up, public_members
from type_names import written

_HEADINGS = {"Parameters", "Attributes", "Returns", "Raises", "Examples"}
#: Exported classes that only our own calls make, so that their constructors are not shown.
_RESULTS = {"Batch", "Census", "CrystalGraph", "GrowthDiagram", "Table"}
#: The methods of this class have one entry for all the sets.
BASE_OF_SETS = "rowhecke._sets.base.LazySet"


def docstring_of(item: griffe.Object) -> Docstring:
    return Docstring(item.docstring.value if item.docstring else "")


@dataclass
class Entry:
    item: griffe.Object
    #: For a method or property, the class under which it is shown, which may only inherit it.
    owner: griffe.Class | None = None

    def __post_init__(self) -> None:
        self.docstring = docstring_of(self.item)

    def function(self) -> griffe.Function | None:
        """The function or constructor whose parameters are shown."""
        if self.item.is_function:
            return self.item
        if self.item.is_class and is_exported(self.item) and self.item.name not in _RESULTS:
            members = self.item.all_members
            constructor = members.get("__init__", members.get("__new__"))
            return None if constructor is None else definition(constructor)
        return None

    def parameters(self) -> dict[str, griffe.Parameter]:
        function = self.function()
        every = function.parameters if function else ()
        return {each.name: each for each in every if each.name not in ("self", "cls")}

    def attributes(self) -> dict[str, griffe.Attribute]:
        """The public fields of a named tuple or a data class."""
        members = self.item.all_members if self.item.is_class else {}
        return {
            name: definition(member)
            for name, member in members.items()
            if name[0] != "_" and member.is_attribute and "property" not in member.labels
        }

    def described_parameters(self) -> list[Item]:
        """The descriptions in the order of the signature, with the shared ones filled in.

        `shared_options` has the parameters that get a link instead.
        """
        items = [item for item in self.docstring.items("Parameters") if item.description]
        own = [item for item in items if not item.module_pointed_to()]
        shared = self._shared("Parameters")
        described = own + [Item([name], description) for name, description in shared.items()]
        places = {name: place for place, name in enumerate(self.parameters())}
        return sorted(described, key=lambda item: places.get(item.names[0], len(places)))

    def shared_options(self) -> list[str]:
        """Such parameters as `threads`, which the package describes under Other Parameters."""
        return list(self._shared("Other Parameters"))

    def _shared(self, heading: str) -> dict[str, str]:
        """The descriptions that are taken from under a heading in the docstring of a module."""
        items = self.docstring.items("Parameters")
        modules = {name: item.module_pointed_to() for item in items for name in item.names}
        if is_of_the_oracle(self.item):
            modules = dict.fromkeys(self.parameters(), "rowhecke.oracle") | modules
        found = {
            name: docstring_of(look_up(module)).descriptions(heading).get(name)
            for name, module in modules.items()
            if module
        }
        return {name: description for name, description in found.items() if description}

    def type_of(self, annotation: griffe.Expr | str) -> str:
        return written(annotation, self.owner)

    def examples(self) -> str:
        """For an inherited member, only the examples about the class under which it is shown."""
        if self.owner is None or self.item.parent is self.owner:
            return self.docstring.examples()
        return self.docstring.examples(self.owner.name)

    def methods_of_every_set(self) -> list[str]:
        """For a set, the names of the methods that it has from the base of all sets."""
        base = look_up(BASE_OF_SETS)
        is_a_set = self.item.is_class and base in self.item.mro()
        return list(public_members(base)) if is_a_set else []

    def members(self) -> list["Entry"]:
        members = public_members(self.item) if self.item.is_class else {}
        elsewhere = self.methods_of_every_set()
        return [Entry(item, self.item) for name, item in members.items() if name not in elsewhere]

    def _annotations(self) -> Iterator[tuple[str, griffe.Expr | str | None]]:
        for name, typed in (self.parameters() | self.attributes()).items():
            yield name, typed.annotation
        if self.item.is_function or self.item.is_attribute:
            yield "the result", self.item.annotation

    def faults(self) -> Iterator[str]:
        if not self.docstring.prose:
            yield "has no summary"
        for heading in self.docstring.sections.keys() - _HEADINGS:
            yield f"has the unknown heading {heading}"

        described = {name for item in self.described_parameters() for name in item.names}
        described.update(self.shared_options())
        described.update(self.docstring.descriptions("Attributes"))
        present = self.parameters() | self.attributes()
        for name in present.keys() - described:
            yield f"does not describe {name}"
        for name in (described | self.docstring.descriptions("Parameters").keys()) - present.keys():
            yield f"describes {name}, which it lacks"
        if self.item.is_function and not self.docstring.sections.get("Returns"):
            yield "does not describe the result"

        for name, annotation in self._annotations():
            if annotation is None or "Any" in self.type_of(annotation).split(" | "):
                yield f"shows no type for {name}"
        if not self.examples():
            yield "has no example of its own"
