"""The crosses of a pipe dream that is given in another form than its cells."""

from collections.abc import Sequence
from numbers import Number
from typing import Any

from .._base.warn import warn
from .._errors import InvalidInputError
from .foreign import is_a, is_frame, is_truth_value

Cells = list[tuple[int, int]]


def crosses_of_graph(value: Any) -> Cells | None:
    """The crosses of one of schubmult's pipe dreams; None for what is not schubmult's."""
    if is_a(value, "schubmult.PipeDream"):
        value = value.to_wc_graph()
    elif is_a(value, "schubmult.AntiRCGraph"):
        value = value.to_rc_graph()
    if is_a(value, "schubmult.WCGraph"):
        return _crosses_of_letters(value)
    if is_a(value, "rowhecke.BumplessPipeDream"):
        raise TypeError("a BumplessPipeDream is another kind of pipe dream; see its .pipe_dream()")
    if is_a(value, "schubmult.SchubertMonomialGraph", "schubmult.MBPD"):
        raise TypeError(f"schubmult's {type(value).__name__} is another kind of pipe dream")
    return None


def _crosses_of_letters(rows: Any) -> Cells:
    """Row i lists the letter i + j - 1 for its cross in column j."""
    crosses = []
    for row, letters in enumerate(rows, 1):
        for letter in letters:
            if letter < row:
                raise InvalidInputError(
                    f"row {row} of the graph holds the letter {letter}, but its letters must be "
                    f"at least {row}"
                )
            crosses.append((row, letter - row + 1))
    return crosses


def listed(value: Any) -> Sequence[Any] | None:
    """The rows of a matrix, or the entries of a row; None for anything else."""
    if is_frame(value) and hasattr(value, "to_numpy"):
        return list(value.to_numpy())
    if is_a(value, "xarray.DataArray"):
        return listed(value.values)
    if is_a(value, "sympy.MatrixBase"):
        return list(value.tolist())
    if is_a(value, "numpy.ndarray") and value.ndim in (1, 2):
        # A list of its rows could be far larger than the array, if that is broadcast.
        rows: Sequence[Any] = value
        return rows
    if getattr(value, "ndim", 0) in (1, 2) or is_a(value, "sage.Matrix", "sage.FreeModuleElement"):
        return list(value)
    if is_a(value, "_ctypes.Array"):
        return list(value)
    if isinstance(value, Sequence) and not isinstance(value, str | bytes | bytearray):
        return value
    return None


def _is_bit(entry: Any) -> bool:
    return (isinstance(entry, Number) or is_truth_value(entry)) and entry in (0, 1)


def crosses_of_grid(value: Any) -> Cells | None:
    """The places of the ones in rows of 0 and 1; None if `value` is not such a grid.

    Rows of two entries look like cells. As tuples they are taken for cells.
    """
    rows = listed(value)
    if rows is None or all(isinstance(row, tuple) and len(row) == 2 for row in rows):
        return None
    crosses: Cells = []
    for row, given in enumerate(rows, 1):
        entries = listed(given)
        if entries is None or not all(map(_is_bit, entries)):
            return None
        crosses.extend((row, column) for column, entry in enumerate(entries, 1) if entry)
    if len(rows) == 1 and crosses == [(1, 1), (1, 2)] and _are_pairs_of_numbers(rows):
        # This is the cell (1, 1), in numbers that a cell cannot have, such as floats.
        return None
    if _may_be_cells_from_zero(rows, crosses):
        warn(
            "these rows of two entries are read as a grid of 0 and 1; if they are cells that "
            "count from 0, add 1 to each, and if they are a grid, add a column of zeros"
        )
    return crosses


def _are_pairs_of_numbers(rows: Sequence[Any]) -> bool:
    if any(len(row) != 2 for row in rows):
        return False
    return not isinstance(rows[0][0], bool) and not is_truth_value(rows[0][0])


def _may_be_cells_from_zero(rows: Sequence[Any], crosses: Cells) -> bool:
    """Whether `numpy.argwhere` could have given these rows, for other crosses than the grid's."""
    if not _are_pairs_of_numbers(rows):
        return False
    cells = [(int(row) + 1, int(column) + 1) for row, column in rows]
    return cells == sorted(set(cells)) and cells != crosses
