"""The insertion of many words, and the way back."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Literal, SupportsIndex, get_args, overload

from .. import _core
from .._base.dtypes import as_type, integer_type
from .._base.threads import each_once
from .._base.types import Array, ArrayLike, DTypeLike, Numbers, NumPyArray, WordsLike
from .._base.value_methods import Stored
from .._errors import InvalidInputError
from .._inputs.foreign import is_frame
from .._insertion.results import TableauPair
from .inputs import are_arrays, call_on_words, kernel, readable, selected_indices, three_axes

Kind = Literal["DS", "IR", "IS", "DR"]
Rule = Literal["edelman-greene", "hecke-row"]


class Batch(Stored):
    """The tableaux of many words, as `batch.rsk` returns them.

    `batch[k]` is the pair $(P, Q)$ of word `k`, and a slice is a list of pairs. A mask of bool, or
    an array or list of indices, selects a new `Batch`. The attributes that are arrays are
    read-only, padded with zeros, and built on first use.

    Examples
    --------
    >>> batch = rh.batch.rsk([[2, 1], [1, 2]])
    >>> len(batch), batch[1].P
    (2, DecreasingTableau([[2, 1]]))
    >>> batch[batch.shapes[:, 0] == 2].tableaux.tolist()
    [[[2, 1]]]
    """

    __module__ = "rowhecke.batch"
    __slots__ = ("_arrays", "_options", "_packed")
    _arrays: dict[str, Array]
    _options: _core.Options
    _packed: _core.Batch

    def __init__(self) -> None:
        raise TypeError("a Batch is made by rowhecke.batch.rsk or Batch.from_arrays")

    @classmethod
    def _of(cls, packed: _core.Batch, options: _core.Options) -> "Batch":
        batch = object.__new__(cls)
        batch._arrays = {}
        batch._options = options
        batch._packed = packed
        return batch

    @classmethod
    def from_arrays(
        cls,
        tableaux: ArrayLike,
        cells: ArrayLike,
        labels: Iterable[Numbers] | None = None,
        *,
        kind: Kind = "DS",
        rule: Rule | None = None,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> "Batch":
        """Makes a batch again from its `arrays`, which are checked.

        The arrays do not record the `labels`, `kind` or `rule`, so give those that `rsk` was given.
        Under the wrong rule, the same arrays are those of other words.

        Parameters
        ----------
        tableaux
            The entries of $P$, indexed by word, row and column.
        cells
            The row and column where $Q$ records each letter, indexed by word and position.
        labels
            A row of labels for each word. By default a word of $n$ letters has $n, …, 2, 1$.
        kind, rule, threads, progress, memory_limit
            See `help(rowhecke)`.

        Returns
        -------
        The batch whose `arrays` are these.

        Raises
        ------
        InvalidInputError
            If no word has these arrays.

        Examples
        --------
        >>> tableaux, cells = rh.batch.rsk([[2, 1, 2], [3]]).arrays(dtype="uint8")
        >>> rh.batch.rsk_inverse(rh.batch.Batch.from_arrays(tableaux, cells))[0].tolist()
        [[2, 1, 2], [3, 0, 0]]
        """
        options = _core.Options(threads, progress, memory_limit)
        entries, (_, columns) = three_axes(tableaux, "tableaux", "word, row and column")
        numbers, (positions, per_cell) = three_axes(cells, "cells", "word, position and 0 or 1")
        if positions and per_cell != 2:
            raise InvalidInputError(
                f"cells must have a row and a column for each letter, but its last axis has size "
                f"{per_cell}; the order is from_arrays(tableaux, cells)"
            )
        arrays = entries, numbers, readable(labels, "labels")
        packed = _core.Batch.from_arrays(arrays, columns, kind, rule, kernel(), options)
        return cls._of(packed, options)

    def _array(self, name: str, *size: int) -> Array:
        if name not in self._arrays:
            array = getattr(self._packed, name)(self._options, *size)
            array.flags.writeable = False
            self._arrays.setdefault(name, array.view("int32"))
        return self._arrays[name]

    @property
    def kind(self) -> str:
        """The bijection: one of "DS", "IR", "IS" and "DR".

        Examples
        --------
        >>> rh.batch.rsk([[2, 1]], kind="IR").kind
        'IR'
        """
        return self._packed.kind

    @property
    def rule(self) -> str | None:
        """The `rule` that `rsk` was given, which `rsk_inverse` undoes.

        Examples
        --------
        >>> rh.batch.rsk([[2, 1]], rule="hecke-row").rule
        'hecke-row'
        """
        return self._packed.rule

    @property
    def shapes(self) -> Array:
        """The row lengths, indexed by word and row.

        Examples
        --------
        >>> rh.batch.rsk([[2, 1], [1, 2]]).shapes.tolist()
        [[1, 1], [2, 0]]
        """
        return self._array("shapes")

    @property
    def tableaux(self) -> Array:
        """The entries of $P$, indexed by word, row and column.

        Examples
        --------
        >>> rh.batch.rsk([[2, 1], [1, 2]]).tableaux.tolist()
        [[[2, 0], [1, 0]], [[2, 1], [0, 0]]]
        """
        return self._array("tableaux", 4)

    @property
    def cells(self) -> Array:
        """`cells[k, j]` is the row and column, from 1, where $Q$ records `words[k][j]`.

        Examples
        --------
        >>> rh.batch.rsk([[2, 1]]).cells.tolist()
        [[[2, 1], [1, 1]]]
        """
        return self._array("cells", 4)

    def arrays(self, *, dtype: DTypeLike = "int32") -> tuple[NumPyArray, NumPyArray]:
        """New arrays like `tableaux` and `cells`, to save or to change.

        Parameters
        ----------
        dtype
            Any integer type that holds the numbers. Writing the arrays takes most of the time of a
            batch, so the smallest type is the fastest.

        Returns
        -------
        The entries of $P$, and the cells where $Q$ records the letters.

        Examples
        --------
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
        return map(self._packed.pair, each_once(range(len(self))))

    @overload
    def __getitem__(self, k: SupportsIndex) -> TableauPair: ...
    @overload
    def __getitem__(self, k: slice) -> list[TableauPair]: ...
    @overload
    def __getitem__(self, k: Sequence[SupportsIndex]) -> "Batch": ...
    def __getitem__(self, k: Any) -> "TableauPair | list[TableauPair] | Batch":
        if isinstance(k, slice):
            return [self._packed.pair(index) for index in range(len(self))[k]]
        if isinstance(k, list | range) or getattr(k, "ndim", 0) > 0:
            indices = selected_indices(k, len(self))
            return self._of(self._packed.select(indices, self._options), self._options)
        if not -len(self) <= (index := _core.read_integer(k, "an index")) < len(self):
            raise IndexError("batch index out of range")
        return self._packed.pair(index % len(self))

    def __repr__(self) -> str:
        by_rule = f", by the rule {self.rule}" if self.rule else ""
        return f"<Batch of {len(self):,} tableau pairs of kind {self.kind}{by_rule}>"


def rsk(
    words: WordsLike,
    labels: WordsLike | None = None,
    *,
    kind: Kind = "DS",
    rule: Rule | None = None,
    where: ArrayLike | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Batch:
    """`rowhecke.rsk` of each word.

    Parameters
    ----------
    words
        See `help(rowhecke.batch)`.
    labels
        A row of labels for each word. By default they are those of the compatible pairs, or else
        $n, …, 2, 1$ for a word of $n$ letters.
    kind, rule
        See `help(rowhecke)`.
    where
        See `help(rowhecke.batch)`.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The tableaux of all the words, in their order.

    Examples
    --------
    >>> rh.batch.rsk([[2, 4, 1, 3, 1], [1, 1]])[0] == rh.rsk([2, 4, 1, 3, 1])
    True
    >>> [rh.batch.rsk([[3, 1, 2, 4, 2]], rule=r).shapes.tolist() for r in (None, "hecke-row")]
    [[[3, 2]], [[3, 1]]]
    >>> rh.batch.rsk([1, 2, 1], where=[[True, True, False], [True, False, True]]).shapes.tolist()
    [[2], [1]]
    """
    options = _core.Options(threads, progress, memory_limit)

    def insert(words: object, labels: object, mask: object) -> _core.Batch:
        return _core.Batch(words, labels, mask, kind, rule, kernel(), options)

    return Batch._of(call_on_words(insert, words, labels, where, options), options)


def rsk_inverse(
    batch: Batch | Iterable[Any],
    *,
    kind: Kind | None = None,
    rule: Rule | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> tuple[Array, Array]:
    """The words and labels of a batch, by undoing each insertion.

    The pairs of `hecke_rsk` are undone only by `hecke_rsk_inverse`.

    Parameters
    ----------
    batch
        A `Batch`; or a list of pairs $(P, Q)$ of one kind, each as `rowhecke.rsk_inverse` takes it;
        or the tuple that `Batch.arrays` returns.
    kind
        "DS", "IR", "IS" or "DR". By default it is the kind of the batch or of the tableaux, so only
        arrays and plain rows need it.
    rule
        The `rule` that `rsk` was given. A `Batch` knows its rule, but pairs or arrays taken out of
        one do not, so pass it again: each rule undoes them to different words.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The words and the labels, each with a row for each word, padded with zeros.

    Examples
    --------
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
    if are_arrays(batch, 3, 3) or are_arrays(batch, 3, 3, 2):
        if kind is None:
            raise InvalidInputError("arrays do not record their kind, so pass kind=")
        batch = Batch.from_arrays(
            *batch,
            kind=kind,
            rule=rule,
            threads=threads,
            progress=progress,
            memory_limit=memory_limit,
        )
    if not isinstance(batch, Batch):
        words, labels = _core.batch_rsk_inverse(batch, kind, rule, kernel(), options)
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
    return batch._packed.words(kernel(), options), batch._packed.labels(options)
