"""Threads that share an input or a result, or change an input while a call reads it.

With the GIL they only take turns, so there these tests are short. They do their real work on a
free-threaded Python, under `make test-free-threaded`.
"""

import array
import os
import re
import sys
import sysconfig
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import count, cycle
from pathlib import Path

import numpy as np
import pytest

import rowhecke as rh
from rowhecke import _core
from support import group, python

IS_FREE_THREADED = bool(sysconfig.get_config_var("Py_GIL_DISABLED"))
ROUNDS = 2000 if IS_FREE_THREADED else 10
free_threaded = pytest.mark.skipif(not IS_FREE_THREADED, reason="needs a free-threaded Python")


@pytest.fixture(autouse=True)
def _frequent_turns():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    yield
    sys.setswitchinterval(interval)


@contextmanager
def meanwhile(*changes):
    """Makes these changes over and over on another thread."""
    is_over = threading.Event()

    def repeat():
        for change in cycle(changes):
            if is_over.is_set():
                return
            change()

    with ThreadPoolExecutor(1) as pool:
        changing = pool.submit(repeat)
        try:
            yield
        finally:
            is_over.set()
        changing.result()


def at_once(work, threads=4):
    """The results of `work` on several threads that start together."""
    barrier = threading.Barrier(threads)

    def start(_):
        barrier.wait()
        return work()

    with ThreadPoolExecutor(threads) as pool:
        return list(pool.map(start, range(threads)))


def assign(target, source):
    def change():
        target[:] = source()

    return change


@free_threaded
def test_the_import_leaves_the_gil_off():
    code = "import sys, rowhecke as rh\nrh.batch.rsk([[1, 2]]).shapes\nprint(sys._is_gil_enabled())"
    unforced = {name: value for name, value in os.environ.items() if name != "PYTHON_GIL"}
    done = python(code, env=unforced)
    assert (done.stdout, done.stderr) == ("False\n", "")


WORD_CALLS = [rh.is_reduced, rh.hecke_reduce, rh.hecke_product, rh.rsk, rh.hecke_rsk]


@pytest.mark.parametrize("call", WORD_CALLS)
def test_a_list_of_ints_is_read_as_it_was_at_one_moment(call):
    # Each assignment frees the integers that were in the list, as those above 256 are not shared.
    states = [lambda: range(1000, 1200), lambda: [int("2000")] * 3, tuple, lambda: range(500, 520)]
    answers = {call(list(state())) for state in states}
    word = []
    with meanwhile(*(assign(word, state) for state in states)):
        assert {call(word) for _ in range(ROUNDS)} <= answers


def answers_or_refuses(call, *arguments):
    """A crash ends the process, and a panic is not one of these errors."""
    for _ in range(ROUNDS):
        with suppress(rh.InvalidInputError, TypeError):
            call(*arguments)


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(
    "call",
    [
        rh.IncreasingTableau,
        rh.SetValuedTableau,
        rh.SkewIncreasingTableau,
        rh.BumplessPipeDream,
        rh.PipeDream,
        rh.batch.rsk,
        rh.batch.hecke_product,
        rh.batch.stanley,
        lambda rows: rh.batch.rsk(rows, rows),
        lambda rows: rh.Permutation(rows[0]),
        lambda rows: rh.CompatiblePair(rows[0], rows[1]),
        lambda rows: rh.grothendieck_product(rows[0], rows[1], max_rows=1),
    ],
)
def test_lists_of_lists_that_change(call):
    first, second = [1, 2], [2, 1]
    rows = [first, second]
    with meanwhile(
        assign(first, lambda: [np.int64(1), int("300"), int("301")]),
        second.clear,
        assign(rows, lambda: [first, second, [int("400")], "x"]),
        assign(second, lambda: [2, 1]),
        assign(first, lambda: [1, 2]),
        assign(rows, lambda: [first, second]),
    ):
        answers_or_refuses(call, rows)


@pytest.mark.parametrize("call", WORD_CALLS)
@pytest.mark.parametrize("holder", [bytearray, lambda: array.array("i")])
def test_a_buffer_that_is_resized(call, holder):
    word = holder()

    def grow_and_shrink():
        # Python refuses to resize a buffer while we have borrowed it.
        with suppress(BufferError):
            word.extend([1, 2] * 200)
            del word[:]

    with meanwhile(grow_and_shrink):
        answers_or_refuses(call, word)


def saved_and_undone(words):
    saved = rh.batch.rsk(words).arrays()
    return rh.batch.rsk_inverse(rh.batch.Batch.from_arrays(*saved))


@pytest.mark.parametrize("dtype", ["uint8", "int64"])
@pytest.mark.parametrize(
    "call",
    [
        lambda words: rh.rsk(words[0]),
        lambda words: rh.is_reduced(words.ravel()),
        lambda words: rh.IncreasingTableau(words[:1]),
        lambda words: rh.batch.rsk(words, words).shapes,
        lambda words: rh.batch.rsk(words, where=words.view(bool)[:, :6]).shapes,
        saved_and_undone,
        rh.batch.hecke_product,
        rh.batch.hecke_reduce,
        rh.batch.is_reduced,
        rh.batch.length,
        rh.batch.pipe_dream_counts,
        rh.batch.stanley,
        rh.batch.tally,
    ],
)
def test_an_array_that_is_overwritten(call, dtype):
    """Calls read arrays without the GIL, so what they have checked can change on any Python."""
    words = np.ones((300, 6), dtype)
    rows = [[1] * 6, [1, 2, 3, 4, 5, 6], [100, 0, 0, 0, 0, 0], [6, 5, 4, 3, 2, 1], [0, 1, 0] * 2]
    with meanwhile(*(assign(words, row.copy) for row in rows)):
        answers_or_refuses(call, words)


def test_saved_arrays_that_are_overwritten():
    words = np.random.default_rng(1).integers(1, 6, (2, 300, 8))
    one, other = (np.concatenate([part, words[1, :1], words[0, :1]]) for part in words)
    both = rh.batch.rsk(np.concatenate([one, other])).arrays()
    saved = [part[: len(one)].copy() for part in both]
    halves = [slice(len(one), None), slice(len(one))]
    changes = [
        assign(target, part[half].copy)
        for half in halves
        for target, part in zip(saved, both, strict=True)
    ]
    with meanwhile(*changes):
        answers_or_refuses(lambda: rh.batch.rsk_inverse(rh.batch.Batch.from_arrays(*saved)))


def test_a_python_set_or_dict_that_changes():
    cell, terms = {1, 2}, {(1,): 1}
    changes = [lambda: cell.update(range(300, 340)), cell.clear, lambda: cell.add(1)]
    changes += [lambda: terms.update({(k, 1): k for k in range(300, 340)}), terms.clear]
    with meanwhile(*changes):
        for _ in range(ROUNDS):
            # Python's own error for a set or a dict that changes during a loop is a RuntimeError.
            with suppress(rh.InvalidInputError, RuntimeError):
                assert len(rh.SetValuedTableau([[cell]]).rows[0][0]) <= 42
            with suppress(RuntimeError):
                assert len(rh.Polynomial(terms)) <= 41


SHARED_SETS = [
    lambda: rh.Words(4, 5),
    lambda: rh.HeckeWords("4321", 8),
    lambda: rh.IncreasingTableaux("21436587"),
    lambda: rh.PipeDreams("15432"),
    lambda: rh.BumplessPipeDreams("15432"),
    lambda: rh.BumplessPipeDreams("15432", marked=True),
    lambda: rh.CompatiblePairs("2143", 4),
    lambda: rh.SetValuedTableaux([2, 1], 4),
    lambda: rh.Permutations(6).draws(300, seed=1),
]


@pytest.mark.parametrize("make", SHARED_SETS)
def test_a_set_whose_first_use_is_on_several_threads(make):
    def answers(members):
        chunks = [np.asarray(chunk).tolist() for chunk in members.chunks(50)]
        return members.count(), members[3], list(members), chunks, hash(members)

    expected = answers(make())
    for _ in range(1 + ROUNDS // 400):
        members = make()
        assert at_once(lambda members=members: answers(members)) == [expected] * 4


def test_a_batch_whose_first_use_is_on_several_threads():
    words = np.random.default_rng(2).integers(1, 8, (600, 12), dtype="uint8")

    def answers(batch):
        arrays = [batch.shapes, *batch.arrays(), *rh.batch.rsk_inverse(batch)]
        return [array.tolist() for array in arrays], batch[7], list(batch[[1, 599]])

    expected = answers(rh.batch.rsk(words))
    for _ in range(1 + ROUNDS // 400):
        batch = rh.batch.rsk(words)
        assert at_once(lambda batch=batch: answers(batch)) == [expected] * 4


def iterators():
    """Ways to start an iterator, one for each sort that the package has."""
    by_permutation = dict(zip(group(6), count(2**70)))
    sums = [rh.Expansion(by_permutation, basis="schubert"), rh.double_schubert_polynomial("15432")]
    sums += [rh.EquivariantExpansion(by_permutation, beta=beta) for beta in (0, 1)]
    for terms in sums:
        yield from (terms.__iter__, terms.values().__iter__, terms.items().__iter__)
        yield terms.__reversed__
    for make in SHARED_SETS:
        yield make().__iter__
    yield lambda: map(np.ndarray.tobytes, rh.Words(4, 5).chunks(3))
    yield rh.batch.rsk(rh.Words(4, 4)).__iter__
    yield rh.batch.stanley(rh.Permutations(5)).__iter__
    yield rh.KKnuthClasses(4).__iter__


def test_threads_that_share_an_iterator_get_each_item_once():
    for start in iterators():
        expected = Counter(map(repr, start()))
        for _ in range(1 + ROUNDS // 1000):
            shared = start()
            parts = at_once(lambda shared=shared: list(shared))
            assert Counter(repr(item) for part in parts for item in part) == expected


FIRST_CALLS = """
import threading, rowhecke as rh
from concurrent.futures import ThreadPoolExecutor
calls = [
    lambda: str(rh.stanley("2143")),
    lambda: rh.from_json(rh.rsk([1, 2]).P.to_json()).rows,
    lambda: rh.HeckeWords("321", 4).count(),
    lambda: rh.batch.rsk([[1, 2]]).shapes.tolist(),
    lambda: rh.census(3, rh.Permutation.length).total,
    lambda: rh.Polynomial("x1 + x2").latex(),
]
barrier = threading.Barrier(len(calls))
with ThreadPoolExecutor(len(calls)) as pool:
    together = list(pool.map(lambda call: (barrier.wait(), call())[1], calls))
print(together == [call() for call in calls])
"""


def test_the_package_is_loaded_by_several_threads_at_once():
    for _ in range(1 + ROUNDS // 400):
        done = python(FIRST_CALLS)
        assert (done.stdout, done.stderr) == ("True\n", "")


def test_no_package_imports_its_own_files():
    """Python locks a file and then its package, so such an import can deadlock two threads."""
    packages = Path(rh.__file__).parent.glob("_*/**/__init__.py")
    # The command line has one thread.
    sources = [path.read_text(encoding="utf-8") for path in packages if "_cli" not in path.parts]
    assert len(sources) > 5
    assert not re.findall(r"^from \.[^.].*", "\n".join(sources), re.MULTILINE)


def test_a_census_takes_every_core_exactly_if_there_is_no_gil():
    cores = _core.Options(None, None, None).thread_count()
    has_gil = not IS_FREE_THREADED or sys._is_gil_enabled()
    expected = 1 if has_gil else min(cores, 30)
    # No thread gets past its first member until all have begun.
    barrier, seen = threading.Barrier(expected, timeout=60), set()

    def length(w):
        if threading.get_ident() not in seen:
            seen.add(threading.get_ident())
            barrier.wait()
        return w.length()

    assert rh.census(6, length).total == 5400
    assert len(seen) == expected
    assert (threading.get_ident() in seen) == (expected == 1)
