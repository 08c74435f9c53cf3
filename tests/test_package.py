"""The public names, the stubs, and the docs with their examples."""

import ast
import doctest
import inspect
import re
import subprocess
import sys
from pathlib import Path

import pytest

import rowhecke as rh
from rowhecke import _core
from support import ROOT, python, run_command

PACKAGE = Path(rh.__file__).parent
PAGES = [
    page
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    if ">>>" in page.read_text(encoding="utf-8")
]


def test_importing_loads_next_to_nothing():
    code = "import sys; old = {*sys.modules}; import rowhecke; print(*sorted({*sys.modules} - old))"
    assert python(code).stdout.split() == ["rowhecke", "rowhecke._core", "rowhecke._errors"]
    code = "import sys, rowhecke as rh; rh.stanley('312'); rh.batch.rsk([[1]])[0]\n"
    code += "print('numpy' in sys.modules)"
    assert python(code).stdout == "False\n"


def test_the_oracle_imports_only_the_errors():
    for path in (PACKAGE / "oracle").glob("*.py"):
        source = path.read_text(encoding="utf-8")
        assert set(re.findall(r"^\s*from (\.\.\w*|rowhecke\S*)", source, re.MULTILINE)) <= {
            ".._errors"
        }
        assert "import rowhecke" not in source


def test_the_stubs_have_the_docstrings_of_the_extension():
    def check(nodes, owner):
        for node in nodes:
            if isinstance(node, ast.ClassDef) or (
                isinstance(node, ast.FunctionDef) and node.name[0] != "_"
            ):
                found = getattr(owner, node.name)
                assert (ast.get_docstring(node) or "").split() == (found.__doc__ or "").split(), (
                    node.name
                )
                check(node.body, found)

    check(ast.parse((PACKAGE / "_core.pyi").read_text(encoding="utf-8")).body, _core)


def test_the_reference_covers_every_public_name():
    documented = set(
        re.findall(
            r"\w+",
            " ".join(re.findall(r"`[^`]+`", (ROOT / "docs/api.md").read_text(encoding="utf-8"))),
        )
    )
    public = {name for name in vars(rh) if name[0] != "_"}
    assert public <= set(rh.__all__)
    for module in (rh, rh.batch, rh.oracle):
        for name in module.__all__:
            value = getattr(module, name)
            is_ours = inspect.isclass(value) and not issubclass(value, Exception)
            members = [member for member in dir(value) if member[0] != "_"] if is_ours else []
            assert {name, *members} <= documented
            assert value.__doc__


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_in_the_docs(page):
    results = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert results.attempted
    assert not results.failed


def test_the_console_examples():
    page = (ROOT / "docs/command-line.md").read_text(encoding="utf-8")
    examples = re.findall(r"^\$ (.*)\n(.*)", page, re.MULTILINE)
    assert examples
    for pipeline, expected in examples:
        output = ""
        for command in pipeline.split(" | "):
            output = run_command(command.removeprefix("rowhecke"), input=output).stdout
        assert output == f"{expected}\n"


def test_the_example_in_the_package_docstring():
    assert doctest.testmod(rh).failed == 0


@pytest.mark.parametrize(
    ("script", "arguments", "expected"),
    [
        ("demo.py", [], "All come back: True"),
        ("dask_tableaux.py", [], "99653 tableaux"),
        (
            "average_shape.py",
            ["shape.png", "8"],
            "first row - longest increasing: from 0 to 0",
        ),
    ],
)
def test_the_example_scripts(script, arguments, expected, tmp_path):
    command = [sys.executable, ROOT / "examples" / script, *arguments]
    assert (
        expected
        in subprocess.run(
            command, cwd=tmp_path, capture_output=True, encoding="utf-8", check=True
        ).stdout
    )


def test_the_notebook_renders_its_values():
    import nbclient
    import nbformat

    notebook = nbclient.execute(nbformat.read(ROOT / "examples/tour.ipynb", 4), timeout=120)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("text/html" in output.get("data", {}) for output in outputs) == 9
