"""The entries of the reference, and the checks that the build of the manual makes."""

import ast
import doctest
import re

import griffe
import pytest

import rowhecke as rh
from entries import Entry
from page_faults import faults_of_page, faults_of_style
from source import is_exported, look_up
from support import ROOT, public_names


def _entries():
    pages = "".join(page.read_text(encoding="utf-8") for page in ROOT.glob("docs/reference/*.md"))
    for path in re.findall(r"^\.\. autoentry:: (\S+)$", pages, re.MULTILINE):
        item = look_up(path)
        for each in [f"{path}.{name}" for name in item.exports] if item.is_module else [path]:
            entry = Entry(look_up(each))
            yield each, entry
            yield from ((f"{entry.item.name}.{m.item.name}", m) for m in entry.members())


@pytest.fixture(scope="module")
def entries():
    return dict(_entries())


def test_no_entry_has_a_fault(entries):
    assert [(name, *entry.faults()) for name, entry in entries.items() if any(entry.faults())] == []


def test_the_reference_shows_what_help_does(entries):
    for name, value in public_names().items():
        if name in ("rowhecke", "rowhecke.batch", "rowhecke.oracle"):
            continue
        if name not in entries:
            owner, member = name.split(".")
            assert member in entries[f"rowhecke.{owner}"].methods_of_every_set()
            name = f"LazySet.{member}"
        assert entries[name].item.docstring.value.split() == value.__doc__.split(), name


def _objects_asked_for(member, examples):
    """The objects of which the examples use this attribute."""
    names = {"rh": rh}
    for example in doctest.DocTestParser().get_examples(examples):
        (statement,) = ast.parse(example.source).body
        for node in ast.walk(statement):
            if isinstance(node, ast.Attribute) and node.attr == member:
                yield eval(ast.unparse(node.value), names)
        if isinstance(statement, ast.Assign):
            exec(example.source, names)


def test_each_example_is_about_its_name(entries):
    for name, entry in entries.items():
        member, examples = entry.item.name, entry.examples()
        if entry.owner is not None and entry.item.parent is not entry.owner:
            classes = [type(found).__mro__ for found in _objects_asked_for(member, examples)]
            assert entry.owner.name in {base.__name__ for bases in classes for base in bases}, name
        elif entry.function() is not None and member != "__call__":
            assert f".{member}" in examples or f"{member}(" in examples, name
        elif entry.item.is_attribute:
            assert f".{member}" in examples, name


def test_the_examples_of_names_that_are_not_exported(entries):
    """`test_package.py` runs the others."""
    tested = set(public_names())
    runner = doctest.DocTestRunner()
    for name, entry in entries.items():
        if name not in tested and not is_exported(entry.item) and "to_sage" not in name:
            names = {"rh": rh, "oracle": rh.oracle}
            runner.run(doctest.DocTestParser().get_doctest(entry.examples(), names, name, None, 0))
    assert runner.tries > 30
    assert runner.failures == 0


SOUND = '''
from typing import Any

def double(n: int, *, threads: int | None = None) -> int:
    """Twice a number.

    Parameters
    ----------
    n
        The number.
    threads
        See `help(rowhecke)`.

    Returns
    -------
    The double.

    Examples
    --------
    >>> double(1)
    2
    """
'''


@pytest.mark.parametrize(
    ("old", "new", "faults"),
    [
        ("", "", []),
        ("*,", "m: int, *,", ["does not describe m"]),
        ("        The number.\n", "", ["does not describe n"]),
        ("The number.", "See `help(rowhecke)`.", ["does not describe n"]),
        ("n: int, ", "", ["describes n, which it lacks"]),
        (", *, threads: int | None = None", "", ["describes threads, which it lacks"]),
        ("n: int", "n", ["shows no type for n"]),
        ("n: int", "n: Any | None", ["shows no type for n"]),
        (" -> int", "", ["shows no type for the result"]),
        ("Returns", "Result", ["has the unknown heading Result", "does not describe the result"]),
        ("Examples\n    --------", "", ["has no example of its own"]),
    ],
)
def test_the_faults_of_an_entry(old, new, faults):
    with griffe.temporary_visited_module(SOUND.replace(old, new)) as module:
        assert list(Entry(module["double"]).faults()) == faults


@pytest.mark.parametrize(
    ("html", "faults"),
    [
        ("<p>the sum G_λ of x^2</p>", ["G_λ is not typeset", "x^2 is not typeset"]),
        ("<p><em>$w$</em></p>", ["$w$ is not typeset"]),
        ("<pre>x^2<br></pre><code><b>a</b>_b</code>y_i", ["y_i is not typeset"]),
        ('<span class="pre">max_rows</span> <a href="https://example.org">a</a>', []),
        (
            '<script src="https://example.org/a.js"></script>',
            ["<script> loads https://example.org/a.js"],
        ),
        (
            '<link href="//example.org/a.css"><img src="a.png">',
            ["<link> loads //example.org/a.css"],
        ),
        (
            "<style>@import 'http://example.org';</style>",
            ["a style loads @import 'http://example.org"],
        ),
    ],
)
def test_the_faults_of_a_page(html, faults):
    assert faults_of_page(html) == faults


def test_the_faults_of_a_style():
    style = 'a { src: url("https://example.org/a.woff"); background: url(a.png) }'
    assert faults_of_style(style) == ['a style loads url("https://example.org/a.woff']
