"""What the batch calls accept, put in the forms that the core reads."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

from .. import _core
from .._errors import InvalidInputError, LimitError
from .._inputs.column_names import is_series, listed, names_rows
from .._inputs.foreign import is_frame
from .._sets.sequence import LazySequence

Result = TypeVar("Result")

#: An item of a list, with room for the list to grow.
_BYTES_PER_ITEM = 16
_AS_WORDS = {
    "permutations": "to take their one-line notations as words, pass one of their .chunks()",
    "pipe dreams": "their words are those of CompatiblePairs(w.inverse(), bounded=True)",
}


def kernel() -> str | None:
    return os.environ.get("ROWHECKE_KERNEL") or None


def _check_columns(names: list[object], name: str) -> None:
    """A frame is read as an array, so each of its columns must be one place of the words.

    A single column is as likely to hold whole words, such as 2413, whatever its name.
    """
    if not names or (len(names) > 1 and is_series(names) and not any(map(names_rows, names))):
        return
    raise InvalidInputError(
        f"the columns of {name} are not one series of places: {listed(names)}; select "
        "those that are, with .to_numpy() to insist, or a column of whole words with "
        ".astype(str); read_csv drops a saved index with index_col=0"
    )


def in_place(array: Any, name: str) -> Any:
    """An array of integers in a layout that the core can read."""
    if array.dtype.kind not in "iu":
        raise TypeError(f"{name} must be an array of integers, not of {array.dtype}")
    if array.dtype.isnative and array.flags.aligned:
        return array
    return array.astype(array.dtype.newbyteorder("="))


def readable(words: Any, name: str) -> Any:
    """Arrays in a layout that the core reads in place; anything else as it is."""
    if not hasattr(words, "__array__") and not isinstance(words, memoryview):
        return words
    import numpy as np

    if is_frame(words):
        _check_columns(list(getattr(words, "column_names", words.columns)), name)

    if isinstance(words, np.ma.MaskedArray):
        # A masked number is padding. A masked string is a word that is missing, and becomes None.
        words = np.array(words.tolist(), object) if words.dtype.kind in "UT" else words.filled(0)
    array = np.asarray(words)
    if array.dtype.kind == "O" and not array.ndim:
        return words
    if array.dtype.kind == "O" or array.shape == (0,):
        return list(array)
    if array.dtype.kind in "UT" and array.ndim == 1:
        return array.tolist()
    array = in_place(array, name)
    if array.ndim != 2:
        raise InvalidInputError(f"{name} must be a 2-D array with one to a row, not {array.ndim}-D")
    return array


def readable_permutations(permutations: object, options: _core.Options) -> Any:
    if isinstance(permutations, str):
        raise TypeError("permutations must be a sequence of permutations, not str")
    if isinstance(permutations, _core.Permutation):
        raise TypeError("permutations must be a sequence of permutations; for one, write [w]")
    if isinstance(permutations, LazySequence) and permutations._sort in ("permutations", "words"):
        return permutations._whole(options)
    return readable(permutations, "permutations")


def are_arrays(value: object, *dimensions: int) -> bool:
    """Whether `value` is a tuple or list of arrays that have these numbers of dimensions."""
    if not isinstance(value, tuple | list) or len(value) != len(dimensions):
        return False
    return tuple(getattr(part, "ndim", None) for part in value) == dimensions


def is_chunk_of_pairs(value: object) -> bool:
    """Whether `value` is `(words, labels)`. A list of two arrays may be two chunks of words."""
    return isinstance(value, tuple) and are_arrays(value, 2, 2)


def three_axes(value: Any, name: str, axes: str) -> tuple[Any, tuple[int, int]]:
    """An array of three dimensions with its last two laid end to end, and the sizes of those."""
    import numpy as np

    try:
        array = np.ma.filled(value, 0)
    except ValueError:
        raise InvalidInputError(f"{name} must be padded with zeros to one size") from None
    if not array.size and array.ndim <= 3:
        # Lists without numbers show neither their type nor their later axes.
        array = np.zeros((*array.shape, 0, 0, 0)[:3], "uint8")
    if array.ndim != 3:
        raise InvalidInputError(f"{name} must be indexed by {axes}, but it is {array.ndim}-D")
    count, height, width = array.shape
    return in_place(array, name).reshape(count, height * width), (height, width)


def selected_indices(selection: Any, count: int) -> Any:
    """The indices from 0 that a mask, or a list of indices, selects among `count` words."""
    import numpy as np

    if np.ma.is_masked(selection):
        raise InvalidInputError("a selection must not have masked entries")
    array = np.asarray(selection)
    if array.ndim != 1:
        raise InvalidInputError(f"a batch is selected by a 1-D array, not a {array.ndim}-D one")
    if array.dtype.kind == "b":
        if len(array) != count:
            raise InvalidInputError(
                f"the mask has {len(array)} entries for {count} words, so nothing goes with "
                f"number {min(len(array), count)}"
            )
        return np.flatnonzero(array).view(np.uintp)
    if isinstance(selection, list) or array.dtype.kind == "O":
        # NumPy would make a number of a bool, and a float of a huge number.
        array = np.array([_core.read_integer(k, "an index") for k in selection], object)
    elif array.dtype.kind not in "iu" and array.size:
        raise TypeError(f"a batch is selected by integers or bools, not by {array.dtype}")
    if array.size and not -count <= int(array.min()) <= int(array.max()) < count:
        position = next(j for j, k in enumerate(array.tolist()) if not -count <= k < count)
        raise IndexError(f"entry {position} of the selection is out of range for {count} words")
    return (array.astype(np.intp) % max(count, 1)).view(np.uintp)


def _readable_mask(where: Any) -> Any:
    """The mask as a 2-D array of bytes."""
    import numpy as np

    if np.ma.is_masked(where):
        raise InvalidInputError("where must not have masked entries")
    try:
        mask = np.asarray(where)
    except ValueError:
        raise InvalidInputError(
            "the rows of where must have one length; pad the short ones with False"
        ) from None
    if mask.dtype.kind != "b" and (mask.size or not isinstance(where, list | tuple)):
        raise TypeError(
            f"where must be an array of bool, not of {mask.dtype}; for 0 and 1, write where == 1"
        )
    if mask.ndim not in (1, 2):
        raise InvalidInputError(
            f"where must be a 2-D array with a row for each word, not {mask.ndim}-D"
        )
    return np.atleast_2d(mask).astype(bool, copy=False).view("uint8")


def _as_rows(words: Any, name: str) -> Any:
    """As `readable`, where a single word is one row. An iterator is read into a list."""
    if isinstance(words, Iterator):
        words = list(words)
    if hasattr(words, "__array__") and getattr(words, "ndim", 0) == 1:
        import numpy as np

        array = np.asanyarray(words)
        if array.dtype.kind not in "OUT":
            return readable(array[np.newaxis], name)
    rows = readable(words, name)
    if isinstance(rows, str | _core.CompatiblePair):
        return [rows]
    if isinstance(rows, Sequence) or (hasattr(rows, "__len__") and not hasattr(rows, "ndim")):
        # What is not kept may be anything, such as None, so every item is looked at.
        first_row_or_letter = next((item for item in rows if _is_row(item) or _is_letter(item)), ())
        if _is_letter(first_row_or_letter):
            return [rows]
    return rows


def _is_row(item: object) -> bool:
    return hasattr(item, "__len__") and getattr(item, "ndim", 1) > 0


def _is_letter(item: object) -> bool:
    return hasattr(item, "__index__") and not _is_row(item)


def _without_dropped(rows: Any, mask: Any) -> Any:
    """Lists with the letter 1 in each place that the mask drops."""
    if not isinstance(rows, list | tuple) or (len(mask) not in (1, len(rows)) and len(rows) != 1):
        return rows
    count = max(len(rows), len(mask))
    # A mask that NumPy has broadcast can stand for far more rows than there is memory for.
    _core.check_room(min(sys.maxsize, _BYTES_PER_ITEM * count * (mask.shape[1] + 8)))
    cleaned = []
    for index in range(count):
        row = rows[index % len(rows)]
        keep = mask[index % len(mask)].tolist()
        is_plain = isinstance(row, list | tuple) or hasattr(row, "__array__")
        if is_plain and _is_row(row) and len(row) <= len(keep):
            row = [item if is_kept else 1 for item, is_kept in zip(row, keep, strict=False)]
        cleaned.append(row)
    return cleaned


def _unpacked(words: Any, labels: Any, options: _core.Options) -> tuple[Any, Any]:
    """The words and the labels, where `words` may be a set, its draws or a chunk of pairs."""
    if isinstance(words, LazySequence):
        if words._sort not in ("words", "pairs"):
            advice = _AS_WORDS.get(words._sort, "pass words or compatible pairs")
            raise TypeError(f"the members of {words!r:.100} are not words; {advice}")
        words = words._whole(options)
    if is_chunk_of_pairs(words):
        if labels is not None:
            raise InvalidInputError("the words have their own labels, so no others can apply")
        return words[0], words[1]
    if isinstance(words, list | tuple) and getattr(next(iter(words), None), "ndim", 0) == 2:
        raise TypeError(
            "words[0]: a word must be a sequence of letters, not a 2-D array; pass one chunk at a "
            "time, or join them with numpy.concatenate; a chunk of pairs is a tuple (words, labels)"
        )
    return words, labels


def call_on_words(
    call: Callable[[object, object, object], Result],
    words: Any,
    labels: Any,
    where: Any,
    options: _core.Options,
) -> Result:
    """`call(words, labels, mask)`, with each of the three as the core reads it."""
    if not hasattr(words, "ndim"):
        words, labels = _unpacked(words, labels, options)
    if where is None:
        return call(readable(words, "words"), readable(labels, "labels"), None)

    mask = _readable_mask(where)
    words = _as_rows(words, "words")
    labels = _as_rows(labels, "labels")
    try:
        return call(words, labels, mask)
    except (TypeError, InvalidInputError, LimitError):
        if not isinstance(words, list | tuple) and not isinstance(labels, list | tuple):
            raise
    # The core reads a list whole, so the fault may have been in a place that is dropped.
    return call(_without_dropped(words, mask), _without_dropped(labels, mask), mask)
