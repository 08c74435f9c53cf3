"""A census of any set or draws, by member and by chunk."""

import json
import pickle
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest

import rowhecke as rh
from rowhecke import _core, batch
from rowhecke._census.job import Job
from rowhecke._census.sweep import Sweep
from sets.test_chunks import SMALL, entries
from support import SENDING_CTRL_C, send_ctrl_c


def shape(word):
    return rh.rsk(word).P.shape


def shapes(words):
    return batch.rsk(words).shapes


def mass(member):
    return sum((1 + sum(index)) * x for index, x in entries(member).items()) % 7


def masses(chunk):
    array = np.stack(chunk, axis=1) if isinstance(chunk, tuple) else chunk
    weights = 1 + np.indices(array.shape[1:]).sum(axis=0)
    return (array * weights).reshape(len(array), -1).sum(axis=1) % 7


@pytest.mark.parametrize(
    "members", [s for s in SMALL if not isinstance(s, rh.BumplessPipeDreams)], ids=repr
)
def test_both_forms_against_a_loop(members):
    for over in (members, members.draws(70, seed=0)):
        listed = list(over)
        values = list(map(mass, listed))
        result = rh.census(over, mass)
        assert list(result.histogram.items()) == sorted(Counter(values).items())
        assert (result.over, result.total, result.maximum) == (over, sum(values), max(values))
        assert result.witness == listed[values.index(max(values))]
        assert rh.census(over, masses, chunked=True, name="mass", threads=2) == result
        assert rh.from_json(result.to_json()) == result == pickle.loads(pickle.dumps(result))
        assert "\n" not in repr(result)


@pytest.mark.parametrize(
    ("of_member", "of_chunk"),
    [
        (shape, shapes),
        (lambda w: rh.rsk(w).P.rows, lambda x: batch.rsk(x).tableaux),
        (lambda w: (w[0] - 1, shape(w), 0), lambda x: (x[:, 0] - 1, shapes(x), 0 * x[:, 0])),
        (lambda w: (rh.is_reduced(w),), lambda x: (batch.is_reduced(x),)),
        (lambda w: -(10**30) * w[1], lambda x: [-(10**30) * int(w[1]) for w in x]),
    ],
)
def test_the_kinds_of_value(of_member, of_chunk):
    words = rh.Words(3, 5)
    result = rh.census(words, of_member, name="f")
    assert list(result.histogram.items()) == sorted(Counter(map(of_member, words)).items())
    assert result.witness == max(words, key=of_member)
    assert rh.census(words, of_chunk, chunked=True, name="f") == result


def test_a_group_is_one_thing_however_it_is_given():
    assert rh.census(rh.Permutations(6), "hecke") == rh.census(6, "hecke")
    by_member = rh.census(6, rh.Permutation.length, name="length")
    assert rh.census(6, batch.length, chunked=True) == by_member
    assert (by_member.n, by_member.over) == (6, rh.Permutations(6))
    for name in ("edelman-greene", "hecke", "multiplicity"):
        parts = [rh.census(rh.Permutations(5, length=k), name) for k in range(11)]
        total = sum((Counter(part.histogram) for part in parts), Counter())
        assert (total, parts[0].n) == (rh.census(5, name).histogram, None)


def test_a_set_without_members(tmp_path):
    for _ in range(2):
        result = rh.census(rh.Words(0, 1), shapes, chunked=True, checkpoint=tmp_path / "a")
        assert (result.histogram, result.witness, result.maximum, result.total) == (
            {},
            None,
            None,
            0,
        )


def test_one_result_on_any_workers():
    import distributed

    draws = rh.Words(6, 12).draws(30_000, seed=1)
    expected = rh.census(draws, shapes, chunked=True, threads=1)
    assert expected.histogram == batch.tally(shapes(draws))
    assert rh.census(draws, shapes, chunked=True, threads=3, memory_limit=10**6) == expected
    local = {"processes": False, "protocol": "tcp", "host": "127.0.0.1", "dashboard_address": None}
    for make in (ThreadPoolExecutor, ProcessPoolExecutor, lambda _: distributed.Client(**local)):
        with make(2) as executor:
            assert rh.census(draws, shapes, chunked=True, executor=executor) == expected


def test_a_worker_builds_its_set_once():
    job = Job.of_set(rh.IncreasingTableaux("2143"), "mass", False, 1)
    sent = pickle.dumps(Sweep(job, mass, None, False))
    first = pickle.loads(sent)
    first(0)
    assert pickle.loads(sent).job.over._built is first.job.over._built is not None
    other = pickle.dumps(Sweep(replace(job, over=rh.IncreasingTableaux("21")), mass, None, False))
    assert pickle.loads(other).job.over == rh.IncreasingTableaux("21")


def test_what_a_function_of_chunks_is_given():
    seen = set()

    def note(chunk):
        default, asked = (_core.Options(k, None, None).thread_count() for k in (None, 3))
        seen.add((chunk.dtype.name, default, asked))
        return chunk

    for members in (rh.Words(255, 1), rh.Words(256, 1), rh.BumplessPipeDreams("2143")):
        assert sum(rh.census(members, note, chunked=True).histogram.values()) == len(members)
    assert seen == {("uint8", 1, 3), ("uint16", 1, 3), ("int8", 1, 3)}


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda x: x[1:, 0], r"returned 1 rows on the chunk of 2 that starts with member 0, \(1, "),
        (lambda x: (x, x[:1]), "returned 1 rows"),
        (lambda x: x.sum(), "a row for each member"),
        (lambda x: x / 2, "integers, not of float"),
        (lambda x: (), "empty tuple"),
        (lambda x: [None] * len(x), r"member 0, \(1, 1, 1\): TypeError"),
        (lambda x: x[:, 1 // (int(x[0, 0]) - 3)], r"member 32, \(3, 1, 1\): ZeroDivisionError"),
        (lambda x: x if x[0, 0] == 2 else x[:, 0], r"must be alike.* at \(.* at \(2, 1, 2\)"),
    ],
)
def test_a_faulty_function_of_chunks(function, message):
    with pytest.raises(rh.RowHeckeError, match=message):
        rh.census(rh.Words(4, 3), function, chunked=True, threads=1)


def test_calls_that_are_refused():
    for call, error, message in [
        (lambda: rh.census(rh.Words(2, 2)), rh.InvalidInputError, "is for permutations"),
        (lambda: rh.census(4, chunked=True), rh.InvalidInputError, "only for a statistic"),
        (lambda: rh.census([(1, 2)], len), TypeError, "one of rowhecke's sets"),
        (lambda: rh.census(rh.Permutations(3).draws(1), "x"), rh.InvalidInputError, "statistic"),
        (lambda: rh.census(rh.Words(2, 3), lambda w: 1 // (w[2] - 2)), rh.RowHeckeError, "1, 2\\)"),
        (
            lambda: rh.census(rh.Words(9, 6), lambda x: x, chunked=True, memory_limit=3 * 10**6),
            rh.LimitError,
            "memory_limit",
        ),
    ]:
        with pytest.raises(error, match=message):
            call()


def test_a_checkpoint_of_another_job_is_refused(tmp_path):
    path, words = tmp_path / "a.json", rh.Words(3, 5)
    draws = words.draws(100, seed=1)
    first = rh.census(draws, shapes, chunked=True, name="f", checkpoint=path)
    content = path.read_bytes()
    others = [words, words.draws(100, seed=2), words.draws(101, seed=1), words.draws(100), 5]
    for over in [*others, rh.Words(3, 6).draws(100, seed=1)]:
        with pytest.raises(rh.InvalidInputError, match=r"another job, census\(Words.*seed=1\)"):
            rh.census(over, shapes, chunked=True, name="f", checkpoint=path)
    with pytest.raises(rh.InvalidInputError, match=r"another job.*chunked=True"):
        rh.census(draws, shape, name="f", checkpoint=path)
    with pytest.raises(rh.InvalidInputError, match="another function"):
        rh.census(draws, lambda x: shapes(x[:, 1:]), chunked=True, name="f", checkpoint=path)
    assert path.read_bytes() == content
    assert rh.census(draws, shapes, chunked=True, name="f", checkpoint=path) == first


def test_a_set_that_is_too_large_to_finish(tmp_path):
    calls = []

    def stops(word):
        calls.append(word)
        if len(calls) % 6000 == 0:
            raise KeyboardInterrupt
        return word[-1]

    for shards in (1, 2):
        with pytest.raises(KeyboardInterrupt):
            rh.census(rh.Words(9, 700), stops, checkpoint=tmp_path / "a", progress=True, threads=1)
        assert json.loads((tmp_path / "a").read_text())["done"] == [[0, shards]]


KILLED = """
import signal, sys, time, rowhecke as rh
signal.signal(signal.SIGINT, signal.default_int_handler)
def shapes(words):
    time.sleep(0.2)
    return rh.batch.rsk(words).shapes
rh.census(rh.HeckeWords("4321", 11), shapes, chunked=True, checkpoint=sys.argv[1], threads=2)
"""


@pytest.mark.parametrize(
    "how",
    [pytest.param(send_ctrl_c, marks=pytest.mark.posix(SENDING_CTRL_C)), subprocess.Popen.kill],
)
def test_resuming_after_a_signal(tmp_path, how):
    path = tmp_path / "census.json"
    with subprocess.Popen([sys.executable, "-c", KILLED, path], stderr=subprocess.DEVNULL) as run:
        while not (path.exists() and json.loads(path.read_text())["done"]):
            assert run.poll() is None
            time.sleep(0.005)
        how(run)
    fields = json.loads(path.read_text())
    assert fields["done"] != [[0, fields["shards"]]]
    words = rh.HeckeWords("4321", 11)
    resumed = rh.census(words, shapes, chunked=True, checkpoint=path)
    assert resumed == rh.census(words, shapes, chunked=True)


def test_our_statistic_and_a_function_of_its_name_have_different_checkpoints(tmp_path):
    draws = rh.Permutations(5).draws(50, seed=1)
    ours = {"statistic": "hecke"}
    theirs = {"statistic": rh.Permutation.length, "name": "hecke"}
    for number, (first, second) in enumerate([(ours, theirs), (theirs, ours)]):
        path = tmp_path / f"{number}.json"
        result = rh.census(draws, **first, checkpoint=path)
        with pytest.raises(rh.InvalidInputError, match="belongs to"):
            rh.census(draws, **second, checkpoint=path)
        assert rh.census(draws, **first, checkpoint=path) == result


def test_our_statistics_obey_the_memory_limit_on_any_set():
    with pytest.raises(rh.LimitError):
        rh.census(rh.Permutations(20).draws(3, seed=1), "hecke", memory_limit=10**5)


def test_a_list_of_arrays_is_not_taken_for_rows():
    with pytest.raises(rh.RowHeckeError, match="return a tuple"):
        rh.census(rh.Words(2, 6), lambda words: [words[:, 0], words[:, 1]], chunked=True)


def test_few_sampled_draws_share_one_sampler():
    sizes = []

    def first_letters(words):
        sizes.append(len(words))
        return words[:, 0]

    rh.census(rh.HeckeWords("4321", 8).draws(320, seed=1), first_letters, chunked=True)
    assert sizes == [320]


def test_chunks_can_be_closed_and_a_result_matched():
    chunks = rh.IncreasingTableaux("2143").chunks(1)
    chunks.close()
    assert list(chunks) == []
    match rh.census(4):
        case rh.Census(n, statistic, histogram):
            assert (n, statistic, histogram) == (4, "edelman-greene", {1: 23, 2: 1})
