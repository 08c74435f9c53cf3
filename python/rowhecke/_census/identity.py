"""Whether a checkpoint is resumed with the function that began it. A name cannot show that."""

import hashlib
import inspect
import sys
import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from numbers import Number
from typing import Any

from .. import _core
from .._errors import InvalidInputError, RowHeckeError
from .counts import QUIET
from .partial import Partial
from .values import Value

#: A warning points at the caller of `census`.
_CALLER = 3
#: The values of the function at some members, each given by its rank or as a permutation.
ValuesAt = Callable[[list[Any]], list[Value]]


def _is_plain(value: object) -> bool:
    if isinstance(value, tuple):
        return all(map(_is_plain, value))
    return isinstance(value, Number | str | _core.Permutation)


def _signature(function: Any) -> inspect.Signature:
    if sys.version_info >= (3, 14):
        from annotationlib import Format

        # Annotations would be evaluated only now, and may name what is imported for type checking.
        return inspect.signature(function, annotation_format=Format.STRING)
    return inspect.signature(function)


def captured(function: Any) -> dict[str, str]:
    """A digest of each number, string or tuple that the function reads from around it."""
    found: dict[Any, object] = {}
    while isinstance(function, partial):
        found |= dict(enumerate(function.args)) | function.keywords
        function = function.func
    # Not every callable can be looked into, and a huge number has no `repr`.
    with suppress(TypeError, ValueError):
        parameters = _signature(function).parameters
        found = {name: parameter.default for name, parameter in parameters.items()} | found
        around = inspect.getclosurevars(function)
        found |= {**around.globals, **around.nonlocals}
    digests = {}
    for name, value in found.items():
        with suppress(ValueError):
            if _is_plain(value):
                digests[str(name)] = hashlib.sha256(repr(value).encode()).hexdigest()[:16]
    return digests


def check(stored: Partial, fresh: Partial, values_at: ValuesAt, path: str) -> None:
    """Refuses a function whose values differ from those stored, and warns of lesser signs."""
    for rank, found, expected in _comparisons(stored, values_at):
        if found != expected:
            member = stored.job.over._member_at(rank, QUIET)
            raise InvalidInputError(
                f"the checkpoint {path} belongs to another function named "
                f"{stored.job.statistic!r}: this one gives another value at {member!r:.200}; "
                "choose another path"
            )
    if not stored.is_padded:
        warnings.warn(
            f"the permutations counted so far in the checkpoint {path} were not padded to "
            f"{stored.job.n} places; if the function depends on trailing fixed points, as a count "
            "of them or a test for a pattern does, start again with another path",
            stacklevel=_CALLER,
        )
    both = sorted(stored.captured.keys() & fresh.captured.keys())
    if changed := [name for name in both if stored.captured[name] != fresh.captured[name]]:
        warnings.warn(
            f"the checkpoint {path} was begun with another value of {', '.join(changed)}; if that "
            "changes the function anywhere, start again with another path",
            stacklevel=_CALLER,
        )


def _comparisons(stored: Partial, values_at: ValuesAt) -> list[tuple[int, Value, Value]]:
    """Ranks, each with the function's value and the stored one."""
    ranks = list(stored.probes)
    if ranks or stored.record is None:
        return list(zip(ranks, values_at(ranks), stored.probes.values(), strict=True))
    # A file without probes still knows the value at its witness, which was then not padded.
    largest, rank = stored.record
    with suppress(RowHeckeError, TypeError):
        bare = _core.Permutation(stored.job.over._member_at(rank, QUIET).one_line)
        if values_at([bare]) == [largest]:
            return []
    return [(rank, values_at([rank])[0], largest)]
