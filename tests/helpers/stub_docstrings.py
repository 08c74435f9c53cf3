"""Copies the docstrings of the built extension into its stubs, where editors look for them."""

import ast
import inspect

from rowhecke import _core
from support import ROOT


def documented(nodes, owner):
    """Each class and public function of the stubs, with the object that it describes."""
    for node in nodes:
        if (isinstance(node, ast.ClassDef) and node.name != "_Sorted") or (
            isinstance(node, ast.FunctionDef) and node.name[0] != "_"
        ):
            yield node, getattr(owner, node.name)
            yield from documented(node.body, getattr(owner, node.name))


if __name__ == "__main__":
    path = ROOT / "python/rowhecke/_core.pyi"
    lines = path.read_text(encoding="utf-8").splitlines()
    for node, found in reversed(list(documented(ast.parse("\n".join(lines)).body, _core))):
        if ast.get_docstring(node) is not None:
            old, text = node.body[0], inspect.cleandoc(found.__doc__)
            quoted = "r" * ("\\" in text) + f'"""{text}' + "\n" * ("\n" in text) + '"""'
            indented = [(" " * old.col_offset + line).rstrip() for line in quoted.splitlines()]
            lines[old.lineno - 1 : old.end_lineno] = indented
    path.write_text("\n".join([*lines, ""]), encoding="utf-8")
