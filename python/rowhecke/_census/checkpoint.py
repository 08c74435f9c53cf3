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
from .._errors import InvalidInputError, RowHeckeError
from .._json import check_version, parse_json
from .lock import Held, locked
from .result import Partial, read_histogram, shard_count, write_histogram
from .values import read_value, write_value

VERSION = 1
_TYPE = "CensusCheckpoint"
_MOST_BYTES = 1 << 28
#: Saving may take one part in this many of the time.
_RUN_PER_SAVE = 10


def _checksum(fields: dict[str, Any]) -> str:
    return hashlib.sha256(json.dumps(fields, sort_keys=True).encode()).hexdigest()


def encode(partial: Partial) -> bytes:
    fields = {
        "type": _TYPE,
        "version": VERSION,
        **{name: getattr(partial, name) for name in ("n", "statistic", "shards", "done")},
        "histogram": write_histogram(partial.histogram),
        "witness": partial.witness,
    }
    if partial.is_function:
        probes = [
            ([image + 1 for image in line], write_value(value))
            for line, value in partial.probes.items()
        ]
        fields |= {
            "function": True,
            "padded": partial.is_padded,
            "probes": probes,
            "captured": partial.captured,
        }
    return json.dumps(fields | {"sha256": _checksum(fields)}).encode() + b"\n"


def _arrangement(one_line: Any, n: int) -> bytes:
    return bytes(image - 1 for image in _core.Permutation(one_line).padded(n))


def decode(content: bytes) -> Partial:
    fields = parse_json(content)
    if not isinstance(fields, dict) or fields.get("type") != _TYPE:
        raise InvalidInputError("it is not a census checkpoint")
    check_version(fields.get("version"), VERSION)
    if fields.pop("sha256", None) != _checksum(fields):
        raise InvalidInputError("its checksum does not match")
    try:
        n, statistic = _core.read_integer(fields["n"], "n", 0), fields["statistic"]
        done = tuple((start, stop) for start, stop in fields["done"])
        bounds = _core.read_numbers([bound for span in done for bound in span], "done", "bound", 0)
        is_function = fields.get("function") is True
        shards = shard_count(n, statistic, is_function)
        if (
            fields["shards"] != shards
            or list(bounds) != sorted(set(bounds))
            or max(bounds, default=0) > shards
        ):
            raise ValueError("its shards are not those of this census")
        witness = _core.read_numbers(fields["witness"], "the witness", "entry", 1)
        histogram = read_histogram(fields["histogram"], is_function)
        partial = Partial(n, statistic, shards, done, histogram, witness, is_function)
        if not is_function:
            return partial
        probes = {_arrangement(w, n): read_value(value) for w, value in fields.get("probes", ())}
        is_padded = fields.get("padded") is True or not done
        captured = dict(fields.get("captured", {}))
        return replace(partial, probes=probes, captured=captured, is_padded=is_padded)
    except (KeyError, TypeError, ValueError) as error:
        raise InvalidInputError(f"its fields are not valid: {error}") from None


def _job(partial: Partial) -> str:
    return f"census({partial.n}, {'..., name=' * partial.is_function}{partial.statistic!r})"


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
            with open(self.path, "rb") as file:
                self._saved = decode(file.read(min(os.fstat(file.fileno()).st_size, _MOST_BYTES)))
        except FileNotFoundError:
            # Saving now shows a path that cannot be written before any work is done.
            self.save(fresh)
            return fresh
        except RowHeckeError as error:
            raise InvalidInputError(
                f"the checkpoint {self.path} is damaged or cannot be used, and is left as it "
                f"is: {error}"
            ) from None
        if _job(self._saved) != _job(fresh):
            raise InvalidInputError(
                f"the checkpoint {self.path} belongs to another job, {_job(self._saved)}; "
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
