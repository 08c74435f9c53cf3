"""Makes the calls of `lopsided.py`, with the same arguments, and watches what they use.

The last line of the output has the public names that were not used. A function, class or method is
used when it is called, and a property when it is read. An inherited member counts once for all the
classes that share it.
"""

import ast
import inspect
import sys
from contextlib import suppress

import lopsided
from rowhecke import InvalidInputError
from support import public_names

#: The `id` of each function, class, method and property that has been used.
used = set()


def call(function, /, *arguments, **options):
    used.add(id(function))
    return function(*arguments, **options)


def call_member(owner, name, /, *arguments, **options):
    used.add(id(inspect.getattr_static(owner, name, None)))
    return getattr(owner, name)(*arguments, **options)


def read_member(owner, name):
    value = getattr(owner, name)
    if not callable(value):
        used.add(id(inspect.getattr_static(owner, name, None)))
    return value


class Watch(ast.NodeTransformer):
    """Rewrites each call and attribute of an expression to go through the functions above."""

    def visit_Call(self, node):
        if isinstance(node.func, ast.Attribute):
            watcher, first = "call_member", [node.func.value, ast.Constant(node.func.attr)]
        else:
            watcher, first = "call", [node.func]
        return self._through(watcher, [*first, *node.args], node.keywords)

    def visit_Attribute(self, node):
        return self._through("read_member", [node.value, ast.Constant(node.attr)], [])

    def _through(self, watcher, arguments, keywords):
        arguments, keywords = (list(map(self.visit, nodes)) for nodes in (arguments, keywords))
        return ast.Call(ast.Name(watcher), arguments, keywords)


def evaluate(text, names):
    watchers = {watcher.__name__: watcher for watcher in (call, call_member, read_member)}
    # At a small size, some inputs are invalid rather than too large.
    with suppress(InvalidInputError):
        eval(ast.unparse(Watch().visit(ast.parse(text, mode="eval"))), names | watchers)


def unused_names():
    public = public_names()
    for name, value in public.items():
        owner, _, member = name.rpartition(".")
        if owner and not owner.startswith("rowhecke"):
            classes = (public.get(f"{module}.{owner}") for module in ("rowhecke", "rowhecke.batch"))
            value = inspect.getattr_static(next(filter(None, classes)), member)
        if "oracle" not in name and not inspect.ismodule(value) and id(value) not in used:
            yield name


if __name__ == "__main__":
    lopsided.main(*sys.argv[1:], evaluate=evaluate)
    print(*unused_names())
