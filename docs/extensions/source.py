"""The package as griffe reads it from the source, with the stubs in the place of the extension."""

from functools import cache
from pathlib import Path

import griffe

_PUBLIC_MODULES = ("rowhecke", "rowhecke.batch", "rowhecke.oracle")


@cache
def _modules() -> griffe.ModulesCollection:
    source = Path(__file__).parents[2] / "python"
    package = griffe.load("rowhecke", search_paths=[source], allow_inspection=False)
    return package.modules_collection


def definition(found: griffe.Object | griffe.Alias) -> griffe.Object:
    """What an imported or inherited name stands for."""
    return found.final_target if found.is_alias else found


def look_up(path: str) -> griffe.Object:
    return definition(_modules()[path])


@cache
def _exports() -> dict[str, str]:
    """From the path at which an object is defined to the path at which users find it."""
    paths = (f"{module}.{name}" for module in _PUBLIC_MODULES for name in look_up(module).exports)
    return {look_up(path).path: path for path in paths}


def is_exported(item: griffe.Object) -> bool:
    return item.path in _exports()


def is_of_the_oracle(item: griffe.Object) -> bool:
    return item.path.startswith("rowhecke.oracle.")


def name_on_site(item: griffe.Object) -> str:
    """The public path. A class or type that has none, such as `Trace`, goes by its bare name."""
    bare = f"oracle.{item.name}" if is_of_the_oracle(item) else item.name
    return _exports().get(item.path, bare)


def public_members(owner: griffe.Class) -> dict[str, griffe.Object]:
    """The properties and then the methods, each in alphabetical order."""
    members = {name: definition(member) for name, member in sorted(owner.all_members.items())}
    properties = {
        name: member
        for name, member in members.items()
        if name[0] != "_" and "property" in member.labels
    }
    methods = {
        name: member
        for name, member in members.items()
        if member.is_function and (name[0] != "_" or (name == "__call__" and member.docstring))
    }
    return properties | methods


def explained_types(module: griffe.Module) -> list[griffe.Attribute]:
    """The aliases of types that have a docstring, in a module and in those below it."""
    own = [member for member in module.members.values() if not member.is_alias]
    found = [member for member in own if member.is_attribute and member.docstring]
    for member in own:
        if member.is_module:
            found += explained_types(member)
    return sorted(found, key=lambda alias: alias.name)
