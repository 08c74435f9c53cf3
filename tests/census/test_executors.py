"""A census on other processes either works, or says why it cannot."""

import concurrent.futures
import multiprocessing
import os
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor

import pytest

import rowhecke as rh
from support import python

PROGRAM = """
import multiprocessing, rowhecke as rh
from concurrent.futures import ProcessPoolExecutor

def early(w):
    return w.length()

def attempt(statistic):
    try:
        return rh.census(3, statistic, executor=pool).total
    except rh.RowHeckeError as error:
        return error

if __name__ == "__main__":
    with ProcessPoolExecutor(1, multiprocessing.get_context({method!r})) as pool:
        print(attempt(early))

        def late(w):
            return w.length()

        print(attempt(late))
        print(attempt(rh.Permutation.length))
"""
NOT_LOADED = "the executor's processes cannot load the statistic"


def check_output(output, finds_early):
    early, late, ours = output.splitlines()
    assert early == "9" if finds_early else early.startswith(NOT_LOADED)
    assert late.startswith(NOT_LOADED)
    assert "'late'" in late
    # The pool is still of use.
    assert ours == "9"


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_a_function_that_the_workers_cannot_find(method, tmp_path):
    program = PROGRAM.format(method=method)
    check_output(python(program).stdout, finds_early=method == "fork")
    script = tmp_path / "script.py"
    script.write_text(program)
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, check=True)
    check_output(done.stdout, finds_early=True)


def test_a_function_from_a_notebook(tmp_path):
    import nbclient
    import nbformat

    cell = nbformat.v4.new_code_cell(PROGRAM.format(method="spawn"))
    nbclient.execute(nbformat.v4.new_notebook(cells=[cell]), cwd=tmp_path)
    printed = [output.text for output in cell.outputs if output.name == "stdout"]
    check_output("".join(printed), finds_early=False)


def test_a_worker_that_dies(tmp_path):
    path = tmp_path / "census.json"
    context = multiprocessing.get_context("spawn")
    with (
        ProcessPoolExecutor(1, context, initializer=os._exit, initargs=[1]) as pool,
        pytest.raises(rh.RowHeckeError, match=r"worker of the executor died.*run again to resume"),
    ):
        rh.census(5, executor=pool, checkpoint=path)
    assert rh.census(5, checkpoint=path) == rh.census(5)


UNGUARDED = """
import multiprocessing, rowhecke as rh
from concurrent.futures import ProcessPoolExecutor
with ProcessPoolExecutor(1, multiprocessing.get_context({method!r})) as pool:
    try:
        rh.census(3, executor=pool)
    except rh.RowHeckeError as error:
        print(error)
"""


@pytest.mark.parametrize("method", sorted({*multiprocessing.get_all_start_methods()} - {"fork"}))
def test_a_main_program_that_the_workers_cannot_import(method, tmp_path):
    script = tmp_path / "script.py"
    script.write_text(UNGUARDED.format(method=method))
    for source in (script, "-"):
        done = subprocess.run(
            [sys.executable, source],
            input=script.read_text(),
            capture_output=True,
            text=True,
            timeout=120,
        )
        assert (done.returncode, "must be a file that starts its work" in done.stdout) == (0, True)


since_3_14 = pytest.mark.skipif(sys.version_info < (3, 14), reason="needs Python 3.14")


@since_3_14
@pytest.mark.parametrize("statistic", ["hecke", rh.Permutation.length])
def test_subinterpreters_are_refused(statistic):
    with (
        concurrent.futures.InterpreterPoolExecutor(1) as pool,
        pytest.raises(rh.InvalidInputError, match="use a ProcessPoolExecutor"),
    ):
        rh.census(4, statistic, executor=pool)


@since_3_14
@pytest.mark.parametrize("annotation", ["Missing", "Missing[int] | None", "rh.Missing"])
def test_annotations_are_not_evaluated(annotation, tmp_path):
    def with_default(k):
        names = {"rh": rh}
        exec(f"def f(w: {annotation}, k={k}) -> {annotation}: return w.length()", names)
        return names["f"]

    path = tmp_path / "census.json"
    assert rh.census(4, with_default(1), checkpoint=path).total == 72
    with pytest.warns(UserWarning, match="another value of k"):
        rh.census(4, with_default(2), checkpoint=path)
