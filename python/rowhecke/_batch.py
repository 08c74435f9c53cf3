"""Many words at once, for `rowhecke.batch`."""

import os
from collections.abc import Iterable, Iterator
from typing import Any, Literal, SupportsIndex, get_args, overload

from . import _core
from ._columns import is_known, is_series, listed, names_rows
from ._dtypes import as_type, integer_type
from ._errors import InvalidInputError
from ._foreign import is_frame
from ._results import TableauPair
from ._types import Array, Numbers
from ._value_methods import Stored

Kind = Literal["DS", "IR", "IS", "DR"]
Rule = Literal["edelman-greene", "hecke-row"]


def _kernel() -> str | None:
    return os.environ.get("ROWHECKE_KERNEL") or None


def _check_columns(names: list[object], name: str) -> None:
    """A frame is read as an array, so each of its columns must be one place of the words."""
    if not names or (is_series(names) and not any(map(names_rows, names))):
        return
    if len(names) > 1 or is_known(names[0]):
        raise InvalidInputError(
            f"the columns of {name} are not one series of places: {listed(names)}; select "
            "those that are, with .to_numpy() to insist, or a column of whole words with "
            ".astype(str); read_csv drops a saved index with index_col=0"
        )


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
    if array.dtype.kind not in "iu":
        raise TypeError(f"{name} must be an array of integers, not of {array.dtype}")
    if array.ndim != 2:
        raise InvalidInputError(f"{name} must be a 2-D array with one to a row, not {array.ndim}-D")
    if array.dtype.isnative and array.flags.aligned:
        return array
    return array.astype(array.dtype.newbyteorder("="))


class Batch(Stored):
    """The tableaux of many words, as `rsk` returns them; `batch[k]` is `(P, Q)` for word `k`.

    Its attributes are read-only `int32` arrays, padded with zeros, and built on first use.

    >>> batch = rh.batch.rsk([[2, 1], [1, 2]])
    >>> len(batch), batch[1].P
    (2, DecreasingTableau([[2, 1]]))
    """

    __module__ = "rowhecke.batch"
    __slots__ = ("_arrays", "_options", "_packed")
    _arrays: dict[str, Array]
    _options: _core.Options
    _packed: _core.Batch

    def __init__(self) -> None:
        raise TypeError("a Batch is made by rowhecke.batch.rsk")

    def _array(self, name: str, *size: int) -> Array:
        if name not in self._arrays:
            array = getattr(self._packed, name)(self._options, *size)
            array.flags.writeable = False
            self._arrays.setdefault(name, array.view("int32"))
        return self._arrays[name]

    @property
    def kind(self) -> str:
        """The bijection: one of "DS", "IR", "IS" and "DR".

        >>> rh.batch.rsk([[2, 1]], kind="IR").kind
        'IR'
        """
        return self._packed.kind

    @property
    def rule(self) -> str | None:
        """The `rule` that `rsk` was given, which `rsk_inverse` undoes.

        >>> rh.batch.rsk([[2, 1]], rule="hecke-row").rule
        'hecke-row'
        """
        return self._packed.rule

    @property
    def shapes(self) -> Array:
        """The row lengths, indexed by word and row.

        >>> rh.batch.rsk([[2, 1], [1, 2]]).shapes.tolist()
        [[1, 1], [2, 0]]
        """
        return self._array("shapes")

    @property
    def tableaux(self) -> Array:
        """The entries of P, indexed by word, row and column.

        >>> rh.batch.rsk([[2, 1], [1, 2]]).tableaux.tolist()
        [[[2, 0], [1, 0]], [[2, 1], [0, 0]]]
        """
        return self._array("tableaux", 4)

    @property
    def cells(self) -> Array:
        """`cells[k, j]` is the row and column, from 1, where Q records `words[k][j]`.

        >>> rh.batch.rsk([[2, 1]]).cells.tolist()
        [[[2, 1], [1, 1]]]
        """
        return self._array("cells", 4)

    def arrays(self, *, dtype: Any = "int32") -> tuple[Any, Any]:
        """New arrays like `tableaux` and `cells`, in any integer type that holds the letters.

        Writing them takes most of the time of a batch, so the smallest type is the fastest.

        >>> rh.batch.rsk([[1, 2]]).arrays(dtype="uint8")[0]
        array([[[2, 1]]], dtype=uint8)
        """
        dtype = integer_type(dtype, self._packed.largest())
        return (
            as_type(self._packed.tableaux(self._options, dtype.itemsize), dtype),
            as_type(self._packed.cells(self._options, dtype.itemsize), dtype),
        )

    def __len__(self) -> int:
        return len(self._packed)

    def __iter__(self) -> Iterator[TableauPair]:
        return map(self._packed.pair, range(len(self)))

    @overload
    def __getitem__(self, k: SupportsIndex) -> TableauPair: ...
    @overload
    def __getitem__(self, k: slice) -> list[TableauPair]: ...
    def __getitem__(self, k: SupportsIndex | slice) -> TableauPair | list[TableauPair]:
        if isinstance(k, slice):
            return [self._packed.pair(index) for index in range(len(self))[k]]
        if not -len(self) <= (index := _core.read_integer(k, "an index")) < len(self):
            raise IndexError("batch index out of range")
        return self._packed.pair(index % len(self))

    def __repr__(self) -> str:
        by_rule = f", by the rule {self.rule}" if self.rule else ""
        return f"<Batch of {len(self):,} tableau pairs of kind {self.kind}{by_rule}>"


def rsk(
    words: Iterable[Numbers],
    labels: Iterable[Numbers] | None = None,
    *,
    kind: Kind = "DS",
    rule: Rule | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Batch:
    """`rowhecke.rsk` of each word, with the matching row of `labels` if given.

    >>> rh.batch.rsk([[2, 4, 1, 3, 1], [1, 1]])[0] == rh.rsk([2, 4, 1, 3, 1])
    True
    >>> [rh.batch.rsk([[3, 1, 2, 4, 2]], rule=r).shapes.tolist() for r in (None, "hecke-row")]
    [[[3, 2]], [[3, 1]]]
    """
    batch = object.__new__(Batch)
    batch._arrays, batch._options = {}, _core.Options(threads, progress, memory_limit)
    batch._packed = _core.Batch(
        readable(words, "words"), readable(labels, "labels"), kind, rule, _kernel(), batch._options
    )
    return batch


def rsk_inverse(
    batch: Batch | Iterable[Any],
    *,
    kind: Kind | None = None,
    rule: Rule | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> tuple[Array, Array]:
    """The words and labels of a batch, by undoing each insertion, as zero-padded arrays.

    `batch` may also be any list of pairs `(P, Q)` of one kind, each as `rowhecke.rsk_inverse`
    takes it. A `Batch` knows its rule, but pairs taken out of one do not, so pass `rule` again:
    each rule undoes them to different words. The pairs of `hecke_rsk` are undone only by
    `hecke_rsk_inverse`.

    >>> batch = rh.batch.rsk([[2, 1, 2], [3], [1, 2]])
    >>> words, labels = rh.batch.rsk_inverse(batch)
    >>> words.tolist(), labels.tolist()
    ([[2, 1, 2], [3, 0, 0], [1, 2, 0]], [[3, 2, 1], [1, 0, 0], [2, 1, 0]])
    >>> one_row = [(P, Q) for P, Q in batch if len(P.shape) == 1]
    >>> rh.batch.rsk_inverse(one_row)[0].tolist()
    [[3, 0], [1, 2]]
    """
    options = _core.Options(threads, progress, memory_limit)
    if isinstance(batch, TableauPair):
        raise TypeError("batch must be a Batch or a list of pairs (P, Q), not one pair")
    if is_frame(batch) or not isinstance(batch, Iterable):
        kind_given = type(batch).__name__
        raise TypeError(f"batch must be a Batch or a list of pairs (P, Q), not {kind_given}")
    if not isinstance(batch, Batch):
        words, labels = _core.batch_rsk_inverse(batch, kind, rule, _kernel(), options)
        return words, labels
    if kind not in (None, batch.kind):
        raise InvalidInputError(f"the batch is of kind {batch.kind}, not {kind}")
    if rule not in (None, *get_args(Rule)):
        raise InvalidInputError(f"rule must be None, 'edelman-greene' or 'hecke-row', not {rule!r}")
    if rule not in (None, batch.rule):
        raise InvalidInputError(
            f"the batch was made with rule={batch.rule!r}, not {rule!r}; to undo its pairs by "
            "another rule, pass list(batch)"
        )
    return batch._packed.words(_kernel(), options), batch._packed.labels(options)


def hecke_product(
    words: Iterable[Numbers],
    *,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Array:
    """The Hecke product of each word in one-line notation, filled out with fixed points.

    >>> rh.batch.hecke_product([[1, 2], [1, 1]]).tolist()
    [[2, 3, 1], [2, 1, 3]]
    """
    options = _core.Options(threads, progress, memory_limit)
    return _core.batch_hecke_product(readable(words, "words"), _kernel(), options)
