"""Reads plain rows where no argument says what kind of tableau they are."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from . import _core
from ._errors import InvalidInputError


def tableau_to_evacuate(rows: Any) -> _core._Value:
    """The tableau that `rows` must mean, provided that other readings evacuate alike."""
    if iter(rows) is rows:
        raise TypeError("plain rows to evacuate must be a sequence, not an iterator")
    weak: list[_core._SetValuedTableau] = []
    faults = []
    for set_valued in (_core.SetValuedTableau, _core.ReverseSetValuedTableau):
        try:
            weak.append(set_valued(rows))
        except InvalidInputError as fault:
            faults.append(str(fault))
    if not weak:
        reasons = "; and ".join(dict.fromkeys(faults))
        raise InvalidInputError(f"the rows are not a tableau of either order: {reasons}")
    if any(isinstance(cell, Iterable) for row in rows for cell in row):
        return weak[0]
    for strict in (_core.IncreasingTableau, _core.DecreasingTableau):
        with suppress(InvalidInputError):
            tableau = strict(rows)
            break
    else:
        return weak[0]
    as_semistandard = _core.evacuate(weak[0]).rows
    entries = tuple(tuple(entry for (entry,) in row) for row in as_semistandard)
    if not _core.is_reduced(tableau.row_word()) or _core.evacuate(tableau).rows == entries:
        return tableau
    names = f"{type(tableau).__name__}(rows) or {type(weak[0]).__name__}(rows)"
    raise InvalidInputError(f"these rows can be evacuated in two different ways; pass {names}")
