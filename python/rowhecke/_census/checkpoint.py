"""The checkpoint file: JSON with a checksum, replaced whole and atomically."""

import hashlib
import json
import os
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace
from typing import Any

from .. import _core
from .._base.json import check_version, parse_json, read_integer, write_integer
from .._errors import InvalidInputError, RowHeckeError
from .._storage import document, restore_sequence
from .counts import QUIET, Counts, largest_value, read_histogram, write_histogram
from .job import Job
from .lock import Held, locked
from .partial import Partial
from .values import Record, read_value, write_value

VERSION = 1
_TYPE = "CensusCheckpoint"
#: A larger file is read only if it starts as our checkpoints do.
_BYTES_READ_ON_TRUST = 1 << 28
_START = json.dumps({"type": _TYPE}).removesuffix("}").encode()
#: Saving may take one part in this many of the time.
_RUN_PER_SAVE = 10


def _checksum(fields: dict[str, Any]) -> str:
    return hashlib.sha256(json.dumps(fields, sort_keys=True).encode()).hexdigest()


def _write_member(job: Job, rank: int) -> Any:
    """A permutation of a whole group is in one-line notation, and any other member is a rank."""
    return write_integer(rank) if job.n is None else job.over._member_at(rank, QUIET).one_line


def _read_member(job: Job, stored: Any) -> int:
    if job.n is not None:
        return job.rank_of(_core.read_numbers(stored, "a permutation", "entry", 1))
    rank = read_integer(stored)
    if not 0 <= rank < job.over.count():
        raise ValueError("it names a member that the set does not have")
    return rank


def _write_job(job: Job) -> dict[str, Any]:
    if job.n is not None:
        return {"n": job.n, "statistic": job.statistic}
    return {
        "over": document(job.over),
        "statistic": job.statistic,
        "chunked": job.is_chunked,
        "named": job.is_named,
        "shard_size": job.shard_size,
    }


def _read_job(fields: dict[str, Any], expected: Job | None) -> Job:
    if "over" not in fields:
        n = _core.read_integer(fields["n"], "n", 0)
        return Job.of_group(n, fields["statistic"], fields.get("function") is True)
    over = restore_sequence(fields["over"])
    if expected is not None and over == expected.over:
        # This set has been counted already.
        over = expected.over
    size = _core.read_integer(fields["shard_size"], "shard_size", 1)
    job = Job.of_set(over, fields["statistic"], fields["chunked"] is True, size)
    return replace(job, is_named=fields.get("named") is True)


def encode(partial: Partial) -> bytes:
    job = partial.job
    fields = {
        "type": _TYPE,
        "version": VERSION,
        **_write_job(job),
        "shards": write_integer(job.shards),
        "done": partial.done,
        "histogram": write_histogram(partial.counts.packed(True, QUIET)),
        "witness": () if partial.record is None else _write_member(job, partial.record.rank),
    }
    if job.is_function:
        probes = [
            (_write_member(job, rank), write_value(value)) for rank, value in partial.probes.items()
        ]
        fields |= {
            "function": True,
            "padded": partial.is_padded,
            "probes": probes,
            "captured": partial.captured,
        }
    return json.dumps(fields | {"sha256": _checksum(fields)}).encode() + b"\n"


def decode(content: bytes, expected: Job | None = None) -> Partial:
    """`expected` is the job that the file is likely to be of."""
    fields = parse_json(content)
    if not isinstance(fields, dict) or fields.get("type") != _TYPE:
        raise InvalidInputError("it is not a census checkpoint")
    check_version(fields.get("version"), VERSION)
    if fields.pop("sha256", None) != _checksum(fields):
        raise InvalidInputError("its checksum does not match")
    try:
        job = _read_job(fields, expected)
        done = tuple((read_integer(start), read_integer(stop)) for start, stop in fields["done"])
        bounds = [bound for span in done for bound in span]
        are_in_order = bounds == sorted(set(bounds))
        are_in_range = all(0 <= bound <= job.shards for bound in bounds)
        if read_integer(fields["shards"]) != job.shards or not are_in_order or not are_in_range:
            raise ValueError("its shards are not those of this census")
        histogram = read_histogram(fields["histogram"], job.is_function)
        record = None
        if histogram.total():
            record = Record(largest_value(histogram), _read_member(job, fields["witness"]))
        partial = Partial(job, done, Counts((histogram.packed(False, QUIET),)), record)
        if not job.is_function:
            return partial
        stored_probes = fields.get("probes", ())
        probes = {_read_member(job, place): read_value(value) for place, value in stored_probes}
        is_padded = fields.get("padded") is True or not done
        captured = dict(fields.get("captured", {}))
        return replace(partial, probes=probes, captured=captured, is_padded=is_padded)
    except (KeyError, TypeError, ValueError, OverflowError) as error:
        raise InvalidInputError(f"its fields are not valid: {error}") from None


def _read_file(path: str) -> bytes:
    with open(path, "rb") as file:
        size = os.fstat(file.fileno()).st_size
        if size > _BYTES_READ_ON_TRUST and file.read(len(_START)) != _START:
            raise InvalidInputError("it is not a census checkpoint")
        _core.check_room(size)
        file.seek(0)
        return file.read(size)


def _replace(draft: str, path: str) -> None:
    """On Windows this fails while a virus scanner or an indexer has either file open, so it is
    tried again for ten seconds."""
    for pause in [0.01 * 2**k for k in range(10)] if sys.platform == "win32" else []:
        with suppress(PermissionError):
            return os.replace(draft, path)
        time.sleep(pause)
    os.replace(draft, path)


def _sync_folder(path: str) -> None:
    """Makes a rename outlast a crash of the machine. Some systems cannot, and need not."""
    with suppress(OSError):
        descriptor = os.open(os.path.dirname(path), os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


class Checkpoint:
    """A file that this process has locked."""

    def __init__(self, path: str) -> None:
        self.path = path
        self._saved: Partial | None = None
        self._due = 0.0

    def resume(self, fresh: Partial) -> Partial:
        """What the file records, or `fresh` if there is no file yet."""
        try:
            self._saved = decode(_read_file(self.path), fresh.job)
        except FileNotFoundError:
            # Saving now shows a path that cannot be written before any work is done.
            self.save(fresh)
            return fresh
        except RowHeckeError as error:
            raise InvalidInputError(
                f"the checkpoint {self.path} is damaged or cannot be used, and is left as it "
                f"is: {error}"
            ) from None
        if not self._saved.job.asks_the_same(fresh.job):
            raise InvalidInputError(
                f"the checkpoint {self.path} belongs to another job, {self._saved.job}; "
                "choose another path"
            )
        return self._saved if self._saved.finished else fresh

    def save_if_due(self, partial: Partial) -> None:
        if time.monotonic() >= self._due:
            self.save(partial)

    def save(self, partial: Partial) -> None:
        if partial is self._saved:
            return
        started, draft = time.monotonic(), f"{self.path}.tmp"
        try:
            with open(draft, "wb") as file:
                file.write(encode(partial))
                file.flush()
                os.fsync(file.fileno())
            _replace(draft, self.path)
            _sync_folder(self.path)
        except OSError as error:
            reason = f"{error.strerror}; the checkpoint keeps what it had already recorded"
            raise OSError(error.errno, reason, self.path) from None
        finally:
            with suppress(OSError):
                os.remove(draft)
        self._saved = partial
        self._due = started + _RUN_PER_SAVE * (time.monotonic() - started)


@contextmanager
def opened(path: str | os.PathLike[str]) -> Iterator[Checkpoint]:
    resolved = os.path.realpath(path)
    if os.path.exists(resolved) and not os.path.isfile(resolved):
        raise InvalidInputError(f"the checkpoint {resolved} is not a regular file")
    with ExitStack() as stack:
        try:
            stack.enter_context(locked(f"{resolved}.lock"))
        except Held:
            raise InvalidInputError(
                f"the checkpoint {resolved} is in use by a running census"
            ) from None
        except OSError as error:
            raise OSError(error.errno, error.strerror, resolved) from None
        yield Checkpoint(resolved)
