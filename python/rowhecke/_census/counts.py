"""A histogram as the core packs it. It stays packed until the user reads it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from .. import _core
from .._errors import InvalidInputError
from .values import Value, check_alike, read_value, write_value

QUIET = _core.Options(1, False, None)
#: A value that is packed in fewer bytes holds no integer that is too long for decimal digits.
_LONG_INTEGER_BYTES = 250


@dataclass(frozen=True)
class Counts:
    """The sum of some packed histograms.

    Adding one up takes time for all its values. So new parts wait until they outweigh the first
    part, and the time for all the adding stays in proportion to the parts.
    """

    parts: tuple[bytes, ...] = ()

    def including(self, part: bytes, options: _core.Options) -> "Counts":
        parts = (*self.parts, part)
        if sum(map(len, parts)) <= 4 * len(parts[0]):
            return Counts(parts)
        return Counts((Counts(parts).packed(False, options),))

    def packed(self, is_sorted: bool, options: _core.Options) -> bytes:
        histogram = _core.Histogram()
        histogram.add_packed(self.parts, options)
        return histogram.packed(is_sorted, options)


def write_histogram(packed: bytes) -> list[tuple[Any, int]]:
    """The pairs of a value and its count, as JSON can hold them."""
    pairs = _core.unpack_histogram(packed).items()
    if _core.longest_key(packed) < _LONG_INTEGER_BYTES:
        return list(pairs)
    return [(write_value(value), count) for value, count in pairs]


def read_histogram(pairs: Iterable[Any], is_function: bool) -> _core.Histogram:
    """Undoes `write_histogram`. Our own statistics have only positive integers as values."""
    histogram = _core.Histogram()
    for stored_value, stored_count in pairs:
        value = read_value(stored_value)
        count = _core.read_integer(stored_count, "a count")
        if not 0 < count < 2**64 or not (is_function or (isinstance(value, int) and value > 0)):
            raise InvalidInputError("the histogram holds a number that is not positive")
        histogram.add(value, count)
    if extremes := histogram.extremes(1):
        check_alike(extremes[0][0], extremes[-1][0], lambda: ("at one end", "at the other"))
    return histogram


def largest_value(histogram: _core.Histogram) -> Value:
    """None if the histogram is empty."""
    extremes = histogram.extremes(1)
    return extremes[-1][0] if extremes else None
