"""Counts the values in the rows of arrays."""

import math
from collections.abc import Sequence
from typing import Any

from .. import _core
from .._base.progress import Bar
from .._base.types import ArrayLike
from .._errors import InvalidInputError
from .._inputs.foreign import is_truth_value
from .._sets.sequence import LazySequence
from .inputs import in_place


def as_array(value: Any, name: str) -> Any:
    """An array of integers whose first axis is the member; or else a list of the rows."""
    import numpy as np

    if isinstance(value, tuple) and any(hasattr(part, "__array__") and part.ndim for part in value):
        raise TypeError(f"{name} is a tuple of arrays; pass each by itself, as in tally(*arrays)")
    if isinstance(value, np.ma.MaskedArray):
        if value.ndim == 1 and np.ma.is_masked(value):
            raise InvalidInputError(f"{name}[{int(np.argmax(value.mask))}] is masked")
        value = value.filled(0)
    if isinstance(value, list | tuple):
        return list(value)
    array = np.asarray(value)
    if not array.ndim:
        raise TypeError(f"{name} must be an array with a row for each member, not {value!r:.60}")
    if array.dtype.kind == "O":
        return list(array)
    return array.view("uint8") if array.dtype.kind == "b" else in_place(array, name)


def _in_one_group(given: Any) -> Any:
    """A list of permutations as one-line notations of one length, so that equal ones are alike."""
    if not isinstance(given, list) or not all(isinstance(w, _core.Permutation) for w in given):
        return given
    n = max((len(w.one_line) for w in given), default=0)
    return [w.padded(n).one_line for w in given]


def _value_of(row: Any, name: str) -> Any:
    """The value of one row of a list."""
    if isinstance(row, bool) or is_truth_value(row):
        return int(bool(row))
    if not isinstance(row, list | tuple) and not getattr(row, "ndim", 0):
        return _core.read_integer(row, name)
    parts = [part if type(part) is int else _value_of(part, f"an entry of {name}") for part in row]
    while parts and not parts[-1]:
        parts.pop()
    return tuple(parts)


def add_rows(
    histogram: _core.Histogram,
    arrays: Sequence[Any],
    is_joint: bool,
    options: _core.Options,
    on_threads: bool = False,
) -> None:
    """Counts the rows of `arrays`, which come from `as_array` and have equally many."""
    if any(isinstance(array, list) for array in arrays):
        for index, rows in enumerate(zip(*arrays, strict=True)):
            _core.check_interrupts()
            values = tuple(_value_of(row, f"row {index}") for row in rows)
            histogram.add(values if is_joint else values[0])
        return
    flat = [
        (array.reshape(len(array), math.prod(array.shape[1:])), array.shape[1:]) for array in arrays
    ]
    histogram.add_rows(flat, is_joint, on_threads, options)


def _add_members(histogram: _core.Histogram, members: Any, options: _core.Options) -> None:
    """Counts a set or its draws, a chunk at a time."""
    quiet = _core.Options(options.threads, False, options.memory_limit)
    ranks = members._ranks(options)
    bar = Bar(options.progress)
    try:
        for chunk in members._small_chunks(ranks, quiet):
            is_joint = isinstance(chunk, tuple)
            add_rows(histogram, chunk if is_joint else [chunk], is_joint, quiet)
            bar.report(histogram.total(), ranks.stop)
    finally:
        bar.close()


def tally(
    *arrays: ArrayLike,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> dict[Any, int]:
    """Counts how often each value occurs in the rows of arrays.

    A row of an array of one dimension is an int. A row of one of two dimensions is a tuple without
    trailing zeros, of three a tuple of those without trailing empty ones, and so on.

    Parameters
    ----------
    arrays
        Arrays of integers or bool, with equally many rows. Several arrays give a tuple of their
        values. A set or its draws stands for its chunks.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The number of rows that have each value, sorted by value.

    Examples
    --------
    >>> batch = rh.batch.rsk(rh.Words(2, 3))
    >>> rh.batch.tally(batch.shapes)
    {(1,): 2, (1, 1): 2, (2,): 2, (2, 1): 2}
    >>> rh.batch.tally(batch.shapes[:, 0], rh.batch.is_reduced(rh.Words(2, 3)))
    {(1, 0): 4, (2, 0): 2, (2, 1): 2}
    """
    options = _core.Options(threads, progress, memory_limit)
    if not arrays:
        raise TypeError("tally needs at least one array")
    histogram = _core.Histogram()
    if len(arrays) == 1 and isinstance(arrays[0], LazySequence):
        _add_members(histogram, arrays[0], options)
        return _core.unpack_histogram(histogram.packed(True, options))

    read: list[Any] = []
    for number, given in enumerate(arrays, 1):
        if isinstance(given, LazySequence):
            whole = given._whole(options)
            read += whole if isinstance(whole, tuple) else [whole]
        else:
            read.append(_in_one_group(as_array(given, f"array {number}")))
        if len(read[-1]) != len(read[0]):
            shorter = min(len(read[-1]), len(read[0]))
            raise InvalidInputError(
                f"array 1 has {len(read[0])} rows but array {number} has {len(read[-1])}, so "
                f"member {shorter} has no value in one of them"
            )
    add_rows(histogram, read, len(read) > 1, options, on_threads=True)
    return _core.unpack_histogram(histogram.packed(True, options))
