"""What the batch calls do with arrays, on plain lists."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from .._errors import InvalidInputError
from ._bijections import rsk, rsk_inverse
from ._tableaux import Numbers, Rows, RowsLike, SetRows


def _value(row: Any) -> Any:
    if not isinstance(row, list | tuple):
        return int(row)
    parts = [_value(part) for part in row]
    while parts and parts[-1] in (0, ()):
        parts.pop()
    return tuple(parts)


def tally(*arrays: Iterable[Any]) -> dict[Any, int]:
    """How often each row of nested lists occurs, once it is rid of its padding.

    Parameters
    ----------
    arrays
        Lists with equally many rows. Several give a tuple of their values.

    Returns
    -------
    The counts, sorted by value.

    Examples
    --------
    >>> oracle.tally([[2, 1], [3, 0], [2, 1]])
    {(2, 1): 2, (3,): 1}
    """
    rows = [tuple(map(_value, parts)) for parts in zip(*arrays, strict=True)]
    counts = Counter(rows if len(arrays) > 1 else [value for (value,) in rows])
    return dict(sorted(counts.items()))


def _recording_cells(word: Any, kind: str, rule: str | None) -> tuple[tuple[int, int], ...]:
    """With the labels n, ..., 2, 1, the label of a letter shows where Q records that letter."""
    _, Q = rsk(word, kind=kind, rule=rule)
    places = {
        label: (r, c)
        for r, row in enumerate(Q, start=1)
        for c, cell in enumerate(row, start=1)
        for label in cell
    }
    return tuple(places[label] for label in range(len(word), 0, -1))


def from_arrays(
    tableau: RowsLike,
    cells: Iterable[Iterable[int]],
    labels: Numbers | None = None,
    *,
    kind: str = "DS",
    rule: str | None = None,
) -> tuple[Rows, SetRows]:
    """The tableaux of the word that has this $P$, and whose letters are recorded in these `cells`.

    Parameters
    ----------
    tableau
        The rows of $P$, which may be padded with zeros.
    cells
        The cell of $Q$ that records each letter of the word.

    Returns
    -------
    The rows of $P$ and of $Q$.

    Examples
    --------
    >>> oracle.from_arrays([[2, 0], [1, 0]], [[2, 1], [1, 1], [0, 0]])
    (((2,), (1,)), (((1,),), ((2,),)))
    """
    P, cells = _value(tableau), _value(cells)
    labels = range(len(cells), 0, -1) if labels is None else _value(labels)
    if len(labels) != len(cells):
        raise InvalidInputError("there must be a label for each cell")
    Q = [
        [
            [label for cell, label in zip(cells, labels, strict=True) if cell == (r, c)]
            for c in range(1, len(row) + 1)
        ]
        for r, row in enumerate(P, start=1)
    ]
    word, found_labels = rsk_inverse(P, Q, kind=kind, rule=rule)
    if found_labels != tuple(labels) or _recording_cells(word, kind, rule) != cells:
        raise InvalidInputError("no word is recorded in these cells")
    return rsk(word, labels, kind=kind, rule=rule)
