"""The Rust core. A test keeps these docstrings equal to those of the extension."""

from collections.abc import Iterable, Iterator
from typing import Any, Self, SupportsIndex, TypeAlias, final

from typing_extensions import disjoint_base

from ._display import Picture
from ._results import Ejection, Insertion, TableauPair, Trace
from ._types import Array, Numbers, PermutationLike

__all__ = [
    "VERSION",
    "Batch",
    "CompatiblePair",
    "DecreasingTableau",
    "IncreasingTableau",
    "Listing",
    "Options",
    "Permutation",
    "ReverseSetValuedTableau",
    "SetValuedTableau",
    "Terms",
    "_SetValuedTableau",
    "_StrictTableau",
    "_Value",
    "batch_hecke_product",
    "census_shard",
    "census_shard_count",
    "count_shapes",
    "count_tableaux",
    "evacuate",
    "grothendieck_polynomial",
    "grothendieck_product",
    "grothendieck_to_lascoux",
    "hecke_equivalent",
    "hecke_insert",
    "hecke_product",
    "hecke_reduce",
    "hecke_reverse_insert",
    "hecke_rsk",
    "hecke_rsk_inverse",
    "is_reduced",
    "kernels",
    "lascoux_polynomial",
    "lascoux_times_stable",
    "phi",
    "psi",
    "read_integer",
    "read_numbers",
    "read_partition",
    "read_permutation",
    "rsk",
    "rsk_inverse",
    "stable_grothendieck",
    "stable_polynomial",
    "trace_phi",
    "trace_psi",
    "transition",
]

_Word: TypeAlias = tuple[int, ...]
_Cell: TypeAlias = tuple[int, int]
_CellLike: TypeAlias = Iterable[SupportsIndex]
_StrictLike: TypeAlias = _StrictTableau | Iterable[Iterable[SupportsIndex]]
_SetValuedLike: TypeAlias = (
    _SetValuedTableau | Iterable[Iterable[Iterable[SupportsIndex] | SupportsIndex]]
)

VERSION: str

class _Value:
    """An immutable, hashable value that cannot be built invalid."""
    def latex(self, *, french: bool = False) -> str:
        """LaTeX source for math mode; tableaux need the `ytableau` package."""
    def picture(self, *, french: bool = False) -> Picture:
        """The picture that `print` or a notebook shows, in English or French notation."""
    def to_json(self) -> str:
        """Versioned JSON text, which `rowhecke.from_json` reads."""
    def to_sage(self) -> Any:
        """The matching Sage object."""
    def _repr_html_(self) -> str: ...

@final
class Permutation(_Value):
    """A permutation of the positive integers, from one-line notation.

    `Permutation([3, 1, 2])`, `Permutation("312")` and `Permutation("3,1,2,4")` are equal:
    trailing fixed points do not count. `w(i)` is the image of `i`, and `(u * v)(i) == u(v(i))`.
    """
    def __new__(cls, one_line: PermutationLike) -> Self: ...
    @staticmethod
    def from_code(code: Numbers) -> Permutation:
        """The permutation with this Lehmer code."""
    @staticmethod
    def grassmannian(shape: Numbers) -> Permutation:
        """The permutation with one descent, at `len(shape)`, whose Stanley function is s_shape."""
    @property
    def one_line(self) -> _Word:
        """The images of 1, 2, ... up to the last number moved."""
    def length(self) -> int:
        """The number of inversions."""
    def inverse(self) -> Permutation:
        """The inverse permutation."""
    def code(self) -> _Word:
        """The Lehmer code, without trailing zeros."""
    def descents(self) -> _Word:
        """The positions `i` with `w(i) > w(i + 1)`."""
    def reduced_word(self) -> _Word:
        """The lexicographically first reduced word."""
    def demazure(self, v: PermutationLike) -> Permutation:
        """The product with `v` in the 0-Hecke monoid."""
    def __call__(self, i: SupportsIndex) -> int: ...
    def __mul__(self, other: PermutationLike, /) -> Permutation: ...
    def __rmul__(self, other: Numbers, /) -> Permutation: ...

@final
class CompatiblePair(_Value):
    """A word with weakly decreasing labels, whose letters increase where labels repeat.

    It unpacks as `word, labels`.
    """
    def __new__(cls, word: Numbers, labels: Numbers) -> Self: ...
    @property
    def word(self) -> _Word:
        """The letters."""
    @property
    def labels(self) -> _Word:
        """The label of each letter."""
    def weight(self) -> _Word:
        """How often each of 1, 2, ... occurs as a label, without trailing zeros."""
    def permutation(self) -> Permutation:
        """The Hecke product of the word."""
    def is_reduced(self) -> bool:
        """Whether the word is reduced."""
    def is_bounded(self) -> bool:
        """Whether every letter is at least its label."""
    def __iter__(self) -> Iterator[_Word]: ...

@disjoint_base
class _StrictTableau(_Value):
    """A tableau whose rows and columns are strictly monotone."""
    @property
    def rows(self) -> tuple[_Word, ...]:
        """The rows, from the top."""
    @property
    def shape(self) -> _Word:
        """The lengths of the rows."""
    @property
    def size(self) -> int:
        """The number of cells."""
    def corners(self) -> tuple[_Cell, ...]:
        """The removable cells `(row, column)`, from the top row down."""
    def row_word(self) -> _Word:
        """The rows from the bottom up, each from left to right."""
    def permutation(self) -> Permutation:
        """The `w` whose Inc_w or Dec_w holds this tableau."""
    def ejectable(self) -> _Word:
        """The ejectable values, in the order of the first row."""
    def bumping_path(self, cell: _CellLike) -> tuple[tuple[_Cell, int], ...]:
        """The reverse bumping path as `(cell, value)` pairs, from the corner `cell` up to row 1."""
    def transpose(self) -> Self:
        """The tableau with rows and columns exchanged."""

@final
class DecreasingTableau(_StrictTableau):
    """A tableau that strictly decreases along its rows and down its columns."""
    def __new__(cls, rows: _StrictLike) -> Self: ...
    def right_key(self) -> ReverseSetValuedTableau:
        """The right key, as a reverse semistandard tableau."""

@final
class IncreasingTableau(_StrictTableau):
    """A tableau that strictly increases along its rows and down its columns."""
    def __new__(cls, rows: _StrictLike) -> Self: ...
    def left_key(self) -> ReverseSetValuedTableau:
        """The left key, as a reverse semistandard tableau."""

@disjoint_base
class _SetValuedTableau(_Value):
    """A tableau of sets, weakly monotone along rows and strictly monotone down columns."""
    @property
    def rows(self) -> tuple[tuple[_Word, ...], ...]:
        """The rows, from the top; each cell is an ascending tuple."""
    @property
    def shape(self) -> _Word:
        """The lengths of the rows."""
    def weight(self) -> _Word:
        """How often each of 1, 2, ... occurs, without trailing zeros."""
    def is_semistandard(self) -> bool:
        """Whether every cell has exactly one entry."""

@final
class SetValuedTableau(_SetValuedTableau):
    """A tableau of sets that weakly increase along rows and strictly increase down columns.

    A cell may be given as any collection of integers, or as a bare integer.
    """
    def __new__(cls, rows: _SetValuedLike) -> Self: ...

@final
class ReverseSetValuedTableau(_SetValuedTableau):
    """A tableau of sets that weakly decrease along rows and strictly decrease down columns.

    A cell may be given as any collection of integers, or as a bare integer.
    """
    def __new__(cls, rows: _SetValuedLike) -> Self: ...
    def left_key(self) -> ReverseSetValuedTableau:
        """The left key, as a reverse semistandard tableau."""

def hecke_product(word: Numbers) -> Permutation:
    """The permutation of `word` in the 0-Hecke monoid.

    From the identity, each letter `s` in turn swaps positions `s` and `s + 1` if they are in
    increasing order, and is absorbed otherwise.
    """

def hecke_reduce(word: Numbers) -> _Word:
    """The word less its absorbed letters: a reduced word of the same permutation."""

def is_reduced(word: Numbers) -> bool:
    """Whether no letter of `word` is absorbed."""

def hecke_equivalent(a: Numbers, b: Numbers) -> bool:
    """Whether two words have the same product in the 0-Hecke monoid."""

def phi(P: _StrictLike, letter: SupportsIndex) -> Insertion:
    """Insert `letter` into `P` by the row rule Φ, giving `(tableau, cell, alpha)`.

    `cell` is the corner where insertion ended, and `alpha` is 1 if that cell is new. Plain rows
    mean a decreasing tableau.
    """

def psi(P: _StrictLike, cell: _CellLike, alpha: SupportsIndex) -> Ejection:
    """Undo `phi` from the corner `cell`, giving `(tableau, letter)`; `alpha=1` removes the cell."""

def trace_phi(P: _StrictLike, letter: SupportsIndex) -> Trace:
    """The steps of `phi(P, letter)`, one for each row that it visits.

    Each has `row`, `column`, `case` ("D", "DR", "IR1", "IR2", "T1" or "T2"), the `letter` put
    into the row, an `alpha`, and the `tableau` after the step. The last `alpha` is that of the
    result; an earlier one is what `psi` would bring back up into the row.
    """

def trace_psi(P: _StrictLike, cell: _CellLike, alpha: SupportsIndex) -> Trace:
    """The steps of `psi(P, cell, alpha)`; with `alpha=1` they start in the row above the corner.

    Each has `row`, `column`, `case` ("D", "DR", "IR" or "NR"), the `letter` ejected from the
    row, the `alpha` passed up, and the `tableau` after the step.
    """

def hecke_insert(P: _StrictLike, letter: SupportsIndex, *, by: str = "column") -> Insertion:
    """Classical Hecke insertion by `"column"` or `"row"`, giving `(tableau, cell, alpha)`.

    Plain rows mean an increasing tableau.
    """

def hecke_reverse_insert(
    P: _StrictLike, cell: _CellLike, alpha: SupportsIndex, *, by: str = "column"
) -> Ejection:
    """Undo `hecke_insert` from the corner `cell`, giving `(tableau, letter)`."""

def rsk(
    word: Numbers | CompatiblePair,
    labels: Numbers | None = None,
    *,
    kind: str = "DS",
    rule: str | None = None,
) -> TableauPair:
    """Send a compatible pair to its tableaux `(P, Q)`. The labels default to n, ..., 2, 1.

    `kind` says whether P is Decreasing or Increasing and Q is Set-valued or Reverse set-valued:
    "DS" and "IR" use the row rule Φ, "IS" and "DR" Hecke column insertion.
    `rule="edelman-greene"` insists on a reduced word. `rule="hecke-row"` tries classical Hecke
    row insertion for "DS" or "IR", and fails where Q stops being set-valued.
    """

def rsk_inverse(
    P: _StrictLike, Q: _SetValuedLike, *, kind: str | None = None, rule: str | None = None
) -> CompatiblePair:
    """The compatible pair that `rsk` sends to `(P, Q)`.

    The types of P and Q give the kind; plain rows need `kind`.
    """

def hecke_rsk(word: Numbers) -> TableauPair:
    """Classical Hecke row insertion of `word` from the left, recorded by 1, 2, 3, ...

    The result `(P, Q)` is that of Sage's `RSK(word, insertion=RSK.rules.Hecke)`.
    """

def hecke_rsk_inverse(P: _StrictLike, Q: _SetValuedLike) -> _Word:
    """The word that `hecke_rsk` sends to `(P, Q)`."""

def evacuate(T: _StrictLike | _SetValuedLike) -> Any:
    """Evacuate a semistandard or reduced strict tableau into one of the opposite order.

    Semistandard and reverse semistandard tableaux correspond, as do reduced increasing and
    reduced decreasing ones. Plain rows will do where they can be read in only one way.
    """

# What follows serves the Python modules of the package.

def read_integer(value: object, name: str, least: int | None = None) -> int:
    """An integer of any size, or one from `least` to 2**31 - 1."""

def read_numbers(numbers: object, name: str, noun: str, least: int) -> list[int]:
    """A list of integers that are at least `least`, or its notation as text."""

def read_partition(shape: object) -> list[int]:
    """A partition, without trailing zeros."""

def read_permutation(w: object) -> Permutation:
    """A permutation, which is not copied if it already is one."""

@final
class Options:
    """The checked `threads`, `progress` and `memory_limit` of a call."""
    def __new__(
        cls, threads: int | None, progress: bool | None, memory_limit: int | None
    ) -> Self: ...
    @property
    def threads(self) -> int | None: ...
    @property
    def progress(self) -> bool | None: ...
    @property
    def memory_limit(self) -> int | None: ...
    def thread_count(self) -> int:
        """The number of threads to use."""
    def memory_allowed(self) -> int:
        """The bytes that a call may use now."""
    def cancel(self) -> None:
        """Interrupts every call that runs with these options, from any thread."""

@final
class Batch:
    """The packed results behind `rowhecke.batch.Batch`."""
    def __new__(
        cls, words: object, labels: object, kind: str, kernel: str | None, options: Options
    ) -> Self: ...
    @property
    def kind(self) -> str:
        """ "DS", "IR", "IS" or "DR"."""
    def __len__(self) -> int: ...
    def pair(self, index: int) -> TableauPair:
        """The tableaux of one word."""
    def shapes(self, options: Options) -> Array:
        """The row lengths, by word and row."""
    def tableaux(self, options: Options) -> Array:
        """The entries of P, by word, row and column."""
    def cells(self, options: Options) -> Array:
        """The row and column that record each letter, by word and position."""
    def words(self, kernel: str | None, options: Options) -> Array:
        """The words, found by undoing every insertion."""
    def labels(self, options: Options) -> Array:
        """The labels, by word and position."""

def kernels() -> list[str]:
    """The names of the batch kernels that this processor runs, fastest first."""

def batch_hecke_product(words: object, options: Options) -> Array:
    """The Hecke product of each word, one to a row."""

@final
class Listing:
    """A set that can be counted, listed, ranked and sampled."""
    @staticmethod
    def tableaux(
        w: Permutation, increasing: bool, reduced: bool, shape: _Word | None, options: Options
    ) -> Listing:
        """Inc_w or Dec_w."""
    @staticmethod
    def words(w: Permutation, length: int) -> Listing:
        """The Hecke words of one length."""
    @staticmethod
    def pairs(w: Permutation, max_label: int | None, reduced: bool, bounded: bool) -> Listing:
        """The compatible pairs."""
    @staticmethod
    def set_valued(shape: _Word, max_entry: int, reverse: bool, semistandard: bool) -> Listing:
        """The set-valued tableaux of one shape."""
    def is_empty(self) -> bool:
        """Whether there is no member."""
    def count(self, options: Options) -> int:
        """The number of members."""
    def member_at(self, rank: int, options: Options) -> Any:
        """The member of a rank, which must be below the count."""
    def rank(self, value: object, options: Options) -> int | None:
        """The rank of a value, or None if it is not a member."""
    def sample(self, size: int, seed: bytes, options: Options) -> list[Any]:
        """Independent uniform members, from a seed of 32 bytes."""
    def chunk(self, start: int, size: int, options: Options) -> Array:
        """Tableaux of consecutive ranks, by member, row and column."""
    def __iter__(self) -> Iterator[Any]: ...

def count_tableaux(w: Permutation, reduced: bool, options: Options) -> int:
    """The size of Inc_w, which is that of Dec_w."""

def count_shapes(w: Permutation, reduced: bool, options: Options) -> Terms:
    """The shapes of Inc_w, which are those of Dec_w."""

@final
class Terms:
    """Non-zero integers by tuple, in lexicographic order."""
    def __new__(cls, items: Iterable[tuple[object, object]], partitions: bool) -> Self: ...
    def __len__(self) -> int: ...
    def get(self, key: object) -> int | None:
        """The coefficient of a key, or None."""
    def item(self, index: int) -> tuple[_Word, int]:
        """The key and coefficient at a position."""
    def read(self, keys: bool, coefficients: bool) -> Iterator[Any]:
        """Iterates over the keys, the coefficients, or pairs of both."""
    def check_fits_dict(self, options: Options) -> None:
        """Raises LimitError if a dict of the terms would pass the memory limit."""
    def add(self, other: Terms) -> Terms:
        """The sum of two polynomials."""
    def multiply(self, other: Terms) -> Terms:
        """The product of two polynomials."""
    def expand(self, lascoux: bool, beta: int, variables: int, options: Options) -> Terms:
        """The polynomial of an expansion in Lascoux polynomials, or else in the G_λ."""

def stable_grothendieck(w: Permutation, beta: int, options: Options) -> Terms:
    """G_w in the G_λ, by peeling rows."""

def transition(w: Permutation, beta: int, options: Options) -> Terms:
    """G_w in the G_λ, by the transition recursion: the second engine, for tests and benchmarks."""

def grothendieck_product(lam: Numbers, mu: Numbers, beta: int, options: Options) -> Terms:
    """G_lam G_mu in the G_λ."""

def grothendieck_to_lascoux(w: Permutation, beta: int, options: Options) -> Terms:
    """A Grothendieck polynomial in Lascoux polynomials."""

def lascoux_times_stable(alpha: Numbers, w: Permutation, beta: int, options: Options) -> Terms:
    """A Lascoux polynomial times G_w, in Lascoux polynomials."""

def grothendieck_polynomial(w: Permutation, beta: int, options: Options) -> Terms:
    """A Grothendieck polynomial in monomials."""

def lascoux_polynomial(alpha: Numbers, beta: int, options: Options) -> Terms:
    """A Lascoux polynomial in monomials."""

def stable_polynomial(shape: Numbers, n: int, beta: int, options: Options) -> Terms:
    """G_shape in n variables, in monomials."""

def census_shard_count(n: int, statistic: str) -> int:
    """The number of shards in a census."""

def census_shard(
    n: int, statistic: str, shard: int, options: Options, *, by_transition: bool = False
) -> tuple[dict[int, int], list[int]]:
    """One shard's histogram, and its first permutation with the largest value, in n entries."""
