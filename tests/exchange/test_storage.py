"""Pickles, JSON and checkpoints, as written today and as committed for each format version."""

import copy
import io
import json
import pickle
import shutil

import pytest

import released
import rowhecke as rh
from samples import FOLDER, GROUPS, VALUES, census_of_draws, group_checkpoint
from support import run_command

pytestmark = pytest.mark.emulated


def assert_same(found, value):
    assert type(found) is type(value)
    if isinstance(value, rh.batch.Batch | rh.batch.Table):
        assert list(found) == list(value)
    else:
        assert (found, hash(found)) == (value, hash(value))
    assert found.to_json() == value.to_json()


@pytest.mark.parametrize(
    "value",
    [value for group in GROUPS.values() for value in group],
    ids=lambda value: type(value).__name__,
)
def test_round_trips(value):
    assert_same(rh.from_json(value.to_json()), value)
    assert_same(copy.deepcopy(value), value)
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        assert_same(pickle.loads(pickle.dumps(value, protocol)), value)


@pytest.mark.parametrize("value", VALUES, ids=lambda value: type(value).__name__)
def test_repr_evaluates_to_the_value(value):
    assert eval(repr(value), {name: getattr(rh, name) for name in rh.__all__}) == value


@pytest.mark.parametrize(("name", "values"), GROUPS.items(), ids=GROUPS)
def test_version_1_values_open(name, values):
    from_text = map(rh.from_json, (FOLDER / f"{name}-1.jsonl").read_text().splitlines())
    for stored in (from_text, pickle.loads((FOLDER / f"{name}-1.pickle").read_bytes())):
        for found, value in zip(stored, values, strict=True):
            assert_same(found, value)


@pytest.mark.parametrize("form", ["text", "json", "csv"])
def test_version_1_command_output_opens(form):
    stored = (FOLDER / f"insert-1.{form}").read_text(encoding="utf-8")
    assert run_command("uninsert", input=stored).stdout == "2 4 1 3 1 | 3 3 2 2 1\n"


def test_orders_and_seeded_samples_are_those_released():
    digests = {repr(members): released.digest(members) for members in released.SETS}
    assert digests == json.loads((FOLDER / "released-1.json").read_text())


def test_pickles_of_released_functions_open():
    assert pickle.loads((FOLDER / "released-1.pickle").read_bytes()) == released.NAMED


@pytest.mark.parametrize("release", ["11f71a6", "37fa02b", "3f109e9", "3a5b7cf"])
def test_every_name_that_a_released_pickle_can_hold_is_found(release):
    names = (FOLDER / f"names-{release}.txt").read_text().split()
    assert len(names) > 100
    unpickler = pickle.Unpickler(io.BytesIO(pickle.dumps(None, protocol=4)))
    # Reading the protocol's number lets the unpickler follow dotted names, as methods have.
    unpickler.load()
    for name in names:
        assert callable(unpickler.find_class(*name.split(":"))), name


def test_a_version_1_checkpoint_resumes(tmp_path):
    path = shutil.copy(FOLDER / "checkpoint-1-s9.json", tmp_path)
    assert rh.census(9, "multiplicity", checkpoint=path) == rh.census(9, "multiplicity")


@pytest.mark.parametrize("n", [7, 9, 10, 11])
def test_shard_numbers_still_mean_what_version_1_recorded(n):
    stored = (FOLDER / f"checkpoint-1-s{n}.json").read_bytes()
    fields = json.loads(stored)
    numbers = [number for span in fields["done"] for number in range(*span)]
    assert group_checkpoint(n, fields["statistic"], numbers) == stored


@pytest.mark.filterwarnings("ignore:.*another value of most_chunks")
def test_a_checkpoint_of_draws_resumes(tmp_path):
    path = shutil.copy(FOLDER / "checkpoint-1-draws.json", tmp_path)
    assert json.loads((FOLDER / "checkpoint-1-draws.json").read_text())["done"] == [[0, 20]]
    assert census_of_draws(path) == census_of_draws(None)


@pytest.mark.parametrize(
    ("stored", "message"),
    [
        ([1], "must be an object"),
        ({"type": "Permutation", "version": 2, "one_line": []}, "upgrade"),
        ({"type": "eval", "version": 1}, "unknown type"),
        ({"type": "Permutation", "version": 1}, "one_line"),
        ({"type": "DecreasingTableau", "version": 1, "rows": [[1, 2]]}, "strictly decrease"),
        (
            {"type": "TableauPair", "version": 1, "P": [[1]], "Q": [], "kind": "DS"},
            "different shapes",
        ),
        (
            {"type": "Polynomial", "version": 1, "beta": None, "terms": [[[1], 1], [[1], 2]]},
            "repeated",
        ),
        (
            {
                "type": "Expansion",
                "version": 1,
                "beta": 0,
                "basis": "schur",
                "terms": [[[1, 2], 1]],
            },
            "not a partition",
        ),
        (
            {
                "type": "Census",
                "version": 1,
                "n": 3,
                "statistic": "hecke",
                "histogram": [[1, 5]],
                "witness": [],
            },
            "3!",
        ),
    ],
)
def test_stored_data_is_checked(stored, message):
    with pytest.raises(rh.InvalidInputError, match=message):
        rh.from_json(json.dumps(stored))
