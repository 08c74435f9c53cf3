"""Fuzzes the readers of JSON, pickled state, checkpoints and word files with atheris.

Each must give a value or one of the package's own errors. Arguments go to libFuzzer.
"""

import argparse
import contextlib
import io
import json
import pickle
import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["rowhecke"]):
    import rowhecke as rh
    from rowhecke import _storage
    from rowhecke._census import checkpoint
    from rowhecke._cli import inserting

STORED = Path(__file__).parent.parent / "tests/stored"
STATES = [
    value.__reduce__()[1][0] for value in pickle.loads((STORED / "values-1.pickle").read_bytes())
]
CHECKPOINT = json.loads((STORED / "checkpoint-1-s7.json").read_text())
ODD_VALUES = [
    None,
    True,
    -1,
    0,
    1,
    3,
    2**31,
    2**70,
    1.5,
    "",
    "12",
    "0x",
    "DS",
    "\ud800",
    [],
    [[]],
    {},
    b"1",
]


def damaged(value, source):
    """The value with one part replaced, repeated or removed."""
    if (
        not isinstance(value, dict | list | tuple)
        or not value
        or source.ConsumeIntInRange(0, 4) == 0
    ):
        return source.PickValueInList([*ODD_VALUES, [value], [value, value]])
    copy = dict(value) if isinstance(value, dict) else list(value)
    key = source.PickValueInList(list(copy) if isinstance(copy, dict) else list(range(len(copy))))
    if source.ConsumeIntInRange(0, 7) == 0:
        del copy[key]
    else:
        copy[key] = damaged(copy[key], source)
    return copy


def state(source):
    value = _storage.restore(damaged(source.PickValueInList(STATES), source))
    assert rh.from_json(value.to_json()).to_json() == value.to_json()


def text(source):
    rh.from_json(source.ConsumeBytes(1000))


def checkpoint_with_a_valid_checksum(source):
    fields = damaged({key: CHECKPOINT[key] for key in CHECKPOINT if key != "sha256"}, source)
    fields = json.loads(json.dumps(fields, default=str))
    if isinstance(fields, dict):
        fields["sha256"] = checkpoint._checksum(fields)
    partial = checkpoint.decode(json.dumps(fields).encode())
    assert partial.finished + len(list(partial.missing())) == partial.shards


def file(source):
    command = source.PickValueInList([inserting.insert, inserting.uninsert])
    options = {
        "input": [],
        "column": None,
        "labels": None,
        "kind": "DS",
        "rule": None,
        "trace": False,
        "format": "json",
    }
    with (
        tempfile.NamedTemporaryFile() as saved,
        contextlib.redirect_stdout(io.StringIO()),
        contextlib.redirect_stderr(io.StringIO()),
    ):
        saved.write(source.ConsumeBytes(300))
        saved.flush()
        command(argparse.Namespace(file=saved.name, **options))


def check(data):
    source = atheris.FuzzedDataProvider(data)
    with contextlib.suppress(rh.RowHeckeError):
        source.PickValueInList([state, text, checkpoint_with_a_valid_checksum, file])(source)


atheris.Setup(sys.argv, check)
atheris.Fuzz()
