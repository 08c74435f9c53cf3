"""The directives of the reference. Each fault in an entry is a warning, and so fails the build.

- `autoentry` shows a function, a class with its members, or a module with all that it exports.
- `autotypes` shows the aliases of types in the package, or in the oracle.
- `autooptions` shows the options that long calls share.

Sphinx's autodoc would not do, as the extension has its types only in the stubs.
"""

from collections.abc import Iterable, Iterator
from textwrap import indent

import griffe
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

from docstrings import Item
from entries import BASE_OF_SETS, Entry, docstring_of
from source import explained_types, is_exported, is_of_the_oracle, look_up, name_on_site

_LOGGER = logging.getLogger(__name__)
_INDENT = "   "
_STARS = {griffe.ParameterKind.var_positional: "*", griffe.ParameterKind.var_keyword: "**"}


def _block(head: str, parts: Iterable[str]) -> str:
    return f"{head}\n\n" + indent("\n\n".join(filter(None, parts)), _INDENT)


def _field(name: str, parts: list[str]) -> str:
    return _block(f":{name}:", parts) if parts else ""


def _definition(term: str, description: str) -> str:
    return f"{term}\n{indent(description, _INDENT)}"


def _in_code(names: Iterable[str]) -> str:
    return ", ".join(f"``{name}``" for name in names)


def _signature(entry: Entry) -> str:
    if entry.function() is None:
        return ""
    parts: list[str] = []
    for name, parameter in entry.parameters().items():
        is_starred = any(part.startswith("*") for part in parts)
        if parameter.kind is griffe.ParameterKind.keyword_only and not is_starred:
            parts.append("*")
        if parameter.kind in _STARS:
            parts.append(_STARS[parameter.kind] + name)
        else:
            parts.append(name if parameter.default is None else f"{name}={parameter.default}")
    return f"({', '.join(parts)})"


def _type_and_default(entry: Entry, parameter: griffe.Parameter) -> str:
    shown = entry.type_of(parameter.annotation)
    if parameter.default is None or parameter.kind in _STARS:
        return shown
    return f"{shown}, default " + str(parameter.default).replace("'", '"')


def _parameters(entry: Entry) -> Iterator[str]:
    parameters = entry.parameters()
    for item in entry.described_parameters():
        # Names that share a description may differ in their types or defaults.
        kinds = dict.fromkeys(_type_and_default(entry, parameters[name]) for name in item.names)
        yield _definition(f"{_in_code(item.names)} : {'; '.join(kinds)}", item.description)
    if options := entry.shared_options():
        yield _definition(_in_code(options), "See the :ref:`shared options <long-call-options>`.")


def _attributes(entry: Entry) -> Iterator[str]:
    for item in entry.docstring.items("Attributes"):
        shown = entry.type_of(entry.attributes()[item.names[0]].annotation)
        yield _definition(f"{_in_code(item.names)} : {shown}", item.description)


def _fields(entry: Entry) -> Iterator[str]:
    yield _field("Parameters", list(_parameters(entry)))
    yield _field("Attributes", list(_attributes(entry)))
    if entry.item.is_function:
        result = entry.type_of(entry.item.annotation)
        yield _field("Returns", [_definition(result, entry.docstring.sections["Returns"])])
    elif entry.item.is_attribute:
        yield _field("Type", [entry.type_of(entry.item.annotation)])
    raised = entry.docstring.items("Raises")
    yield _field("Raises", [_definition(_in_code(each.names), each.description) for each in raised])
    base = name_on_site(look_up(BASE_OF_SETS))
    links = [f":py:meth:`~{base}.{name}`" for name in entry.methods_of_every_set()]
    yield _field("Methods of every set", [", ".join(links)] if links else [])
    yield _field("Examples", [entry.examples()])


def _directive(entry: Entry) -> str:
    item = entry.item
    if entry.owner is None:
        is_error = item.is_class and item.name.endswith("Error")
        kind = "exception" if is_error else item.kind.value
        module, _, name = name_on_site(item).rpartition(".")
        if not is_exported(item):
            module, name = "", name_on_site(item)
        return f".. py:{kind}:: {name}{_signature(entry)}\n{_INDENT}:module: {module}"
    if item.is_attribute:
        return f".. py:property:: {item.name}"
    flags = item.labels & {"staticmethod", "classmethod"}
    options = "".join(f"\n{_INDENT}:{flag}:" for flag in flags)
    return f".. py:method:: {item.name}{_signature(entry)}{options}"


def _written(entry: Entry) -> str:
    if faults := list(entry.faults()):
        name = entry.item.path if entry.owner is None else f"{entry.owner.name}.{entry.item.name}"
        _LOGGER.warning("%s %s", name, ", and ".join(faults))
        return ""
    members = map(_written, entry.members())
    return _block(_directive(entry), [entry.docstring.prose, *_fields(entry), *members])


def _module(module: griffe.Module) -> str:
    docstring = docstring_of(module)
    # Each function shows the shared arguments itself, so the last paragraph, which brings those
    # in, is left out with them.
    prose = docstring.prose.rpartition("\n\n")[0]
    entries = (Entry(look_up(f"{module.path}.{name}")) for name in module.exports)
    # The module is not made current, as the entries after it name their own.
    head = f".. py:module:: {module.path}\n.. py:currentmodule:: None"
    return "\n\n".join([head, prose, docstring.examples(), *map(_written, entries)])


class AutoEntry(SphinxDirective):
    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        item = look_up(self.arguments[0])
        return self.parse_text_to_nodes(_module(item) if item.is_module else _written(Entry(item)))


class AutoTypes(SphinxDirective):
    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        module = look_up(self.arguments[0])
        wants_the_oracle = module.name == "oracle"
        blocks = (
            _block(f".. py:type:: {name_on_site(alias)}", [alias.docstring.value])
            for alias in explained_types(module)
            if is_of_the_oracle(alias) == wants_the_oracle
        )
        return self.parse_text_to_nodes("\n\n".join(blocks))


class AutoOptions(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        example = Entry(look_up("rowhecke.stanley"))

        def option(item: Item) -> str:
            shown = _type_and_default(example, example.parameters()[item.names[0]])
            return _definition(f"{_in_code(item.names)} : {shown}", item.description)

        options = docstring_of(look_up("rowhecke")).items("Other Parameters")
        return self.parse_text_to_nodes("\n\n".join(map(option, options)))


def setup(app: Sphinx) -> None:
    app.add_directive("autoentry", AutoEntry)
    app.add_directive("autotypes", AutoTypes)
    app.add_directive("autooptions", AutoOptions)
