"""The public names, the stubs, and the docs with their examples."""

import ast
import doctest
import re
import subprocess
import sys
from collections import Counter
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import rowhecke as rh
from rowhecke import _core
from stub_docstrings import documented
from support import EXHAUSTIVE, ROOT, fast_path_tests, public_names, python, run_command

PACKAGE = Path(rh.__file__).parent
PAGES = [
    page
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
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


def test_imports_run_one_way_but_for_one_seam():
    imports = {}
    for path in PACKAGE.rglob("*.py"):
        parts = path.relative_to(PACKAGE).with_suffix("").parts
        found = imports[parts[:-1] if parts[-1] == "__init__" else parts] = set()
        for node in ast.walk(ast.parse(source := path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                home = (*parts[: -node.level], *filter(None, (node.module or "").split(".")))
                found |= {home} if node.module else {(*home, name.name) for name in node.names}
        assert "import_module" not in source or path.stem in ("__init__", "_seam", "names", "sage")
    assert ("_algebra", "expansion") in imports["_storage",]
    TopologicalSorter(imports).prepare()
    for path in (ROOT / "src").rglob("*.rs"):
        named = re.findall(r'(?:"|!\()rowhecke\.(\w+)', path.read_text(encoding="utf-8"))
        assert set(named) <= ({"_seam", "_errors"} if path.name == "seam.rs" else {"_core"})


def test_the_stubs_have_the_docstrings_of_the_extension():
    stubs = ast.parse((PACKAGE / "_core.pyi").read_text(encoding="utf-8"))
    pairs = list(documented(stubs.body, _core))
    assert len(pairs) > 50
    for node, found in pairs:
        assert (ast.get_docstring(node) or "").split() == (found.__doc__ or "").split(), node.name


def test_the_reference_covers_every_public_name():
    pages = _sources("docs/reference/*.md")
    listed = re.findall(r"^\.\. autoentry:: rowhecke\.(\w+)$", pages, re.MULTILINE)
    assert {name for name in vars(rh) if name[0] != "_"} <= set(rh.__all__)
    assert sorted(listed) == sorted(rh.__all__)


def test_the_front_page_of_the_reference_has_a_row_for_each_page():
    rows = re.findall(r"^\| \[.*?\]\(reference/(.*?)\)", _sources("docs/api.md"), re.MULTILINE)
    assert sorted(rows) == sorted(page.name for page in ROOT.glob("docs/reference/*.md"))


@pytest.mark.sage
def test_every_function_has_a_purpose_whose_call_runs():
    calls = re.findall(r"`([^`]*rh\.[^`]*)`", _sources("docs/how-to.md"))
    assert all(eval(call, {"rh": rh}) is not None for call in calls)
    functions = {name for name in rh.__all__ if name[0].islower()}
    assert functions <= set(re.findall(r"rh\.(\w+)", " ".join(calls)))


def test_the_citation_is_of_this_version():
    assert f"\nversion: {rh.__version__}\n" in _sources("CITATION.cff")


@pytest.mark.parametrize(("name", "value"), public_names().items(), ids=public_names())
def test_every_public_name_has_an_example_that_runs(name, value):
    names = {"rh": rh, "oracle": rh.oracle}
    example = doctest.DocTestParser().get_doctest(value.__doc__, names, name, None, None)
    results = doctest.DocTestRunner().run(example)
    assert results.attempted
    assert not results.failed


def test_the_table_of_the_paper_names_what_exists():
    page = (ROOT / "docs/paper.md").read_text(encoding="utf-8")
    tests = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("tests/**/*.py"))
    names = {name.split(".")[-1] for name in public_names()}
    for found in re.findall(r"\| `([\w/.]+)`|, `([\w/.]+)`", page):
        name = "".join(found)
        assert (
            name in names
            or f"def {name}(" in tests
            or (ROOT / "src" / name).exists()
            or (name in ("src/", "tests/"))
        )
    assert page.count("`test_") > 20


def _sources(*patterns):
    paths = (path for pattern in patterns for path in ROOT.glob(pattern))
    return "".join(path.read_text(encoding="utf-8") for path in paths)


def test_every_fast_path_has_a_row_a_benchmark_and_a_test():
    marked = set(re.findall(r'fast_path!\("([\w-]+)"\)', _sources("src/**/*.rs")))
    rows = fast_path_tests()
    jobs, subjects = _sources("benches/overall/fast_paths.py").split("SUBJECTS = ")
    timed = re.findall(r'^    "([\w-]+)": ', jobs, re.MULTILINE)
    assert marked <= set(re.findall(r"[\w-]+", subjects))
    assert marked == set(rows) == set(timed)
    tests = set(re.findall(r"(?:def|fn) (\w+)\(", _sources("tests/**/*.py", "src/**/*.rs")))
    assert set(rows.values()) - {""} <= tests


def test_a_name_means_one_type_in_the_core():
    core = _sources(
        *(f"src/{path.name}/**/*.rs" for path in ROOT.glob("src/*/") if path.name != "python")
    )
    names = re.findall(r"^(?:pub\S* )?(?:struct|enum|trait|type) (\w+)", core, re.MULTILINE)
    assert len(names) > 50
    assert [name for name, count in Counter(names).items() if count > 1] == []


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


@pytest.mark.parametrize(
    ("script", "arguments", "expected"),
    [
        ("conjecture.py", ["7"], "0 counterexamples"),
        ("crystal.py", [], '[label="()()(1 2)\\l"]'),
        ("large_pipe_dream.py", ["dream.svg", "4", "10", "12"], "with 117 crosses"),
        ("random_pipe_dream.py", ["dream.png", "100"], "2448 crosses, of which 1262"),
        (
            "average_shape.py",
            ["shape.png", "8"],
            "first row - longest increasing: from 0 to 0",
        ),
    ],
)
def test_the_example_scripts(script, arguments, expected, tmp_path):
    assert expected in output_of(ROOT / "examples" / script, *arguments, folder=tmp_path)


def output_of(script, *arguments, folder):
    command = [sys.executable, script, *arguments]
    options = {"capture_output": True, "encoding": "utf-8", "check": True}
    return subprocess.run(command, cwd=folder, **options).stdout


def test_the_demo(tmp_path):
    source = (ROOT / "examples/demo.py").read_text(encoding="utf-8")
    if not EXHAUSTIVE:
        source = source.replace("1_000_000", "10_000").replace("= 6, 10", "= 6, 5")
    (tmp_path / "demo.py").write_text(source, encoding="utf-8")
    output = output_of("demo.py", folder=tmp_path)
    assert "All come back: True" in output
    assert (output.count(" = "), output.count("!=")) == (5, 0)


@pytest.mark.parametrize("has_own_cluster", [False, True] if EXHAUSTIVE else [False])
@pytest.mark.parametrize(
    ("script", "arguments", "expected"),
    [
        ("sorting_networks.py", ["5"], "768 words have the shape (4, 3, 2, 1) and come back"),
        ("dask_tableaux.py", [], "99653 tableaux"),
    ],
)
def test_the_examples_for_dask(script, arguments, expected, has_own_cluster, tmp_path):
    """A cluster of threads in this process starts far sooner than the script's own."""
    from distributed import LocalCluster

    local = {"protocol": "tcp", "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(processes=False, n_workers=1, threads_per_worker=1, **local) as cluster:
        address = [] if has_own_cluster else [cluster.scheduler_address]
        output = output_of(ROOT / "examples" / script, *arguments, *address, folder=tmp_path)
    assert expected in output


def test_the_notebook_renders_its_values():
    import nbclient
    import nbformat

    notebook = nbclient.execute(nbformat.read(ROOT / "examples/tour.ipynb", 4), timeout=120)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("text/html" in output.get("data", {}) for output in outputs) == 9
