"""The types of arguments and results. The reference explains each one that has a docstring."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, TypeAlias

from .._core import (
    CompatiblePair,
    Permutation,
    SkewIncreasingTableau,
    _SetValuedTableau,
    _StrictTableau,
)

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Array: TypeAlias = "NDArray[np.int32]"
Convention: TypeAlias = Literal["standard", "paper"]
CrystalName: TypeAlias = Literal[
    "set-valued", "square-root", "reduced", "star", "DS", "IR", "IS", "DR"
]
"""A crystal: "set-valued", "square-root", "reduced" or "star"; or a kind, such as "DS"."""

Numbers: TypeAlias = Iterable[SupportsIndex] | str
"""Integers in a list, tuple, array or other iterable; or text, such as "2,4,1" or "241"."""

WordLike: TypeAlias = Numbers
"""The letters of a word, which are positive: `[2, 4, 1]`, "241", "2 4 1" or "s2*s4*s1"."""

PermutationLike: TypeAlias = Permutation | Numbers
"""A `Permutation`, or one-line notation from 1: `[3, 1, 2]` or "312"."""

ShapeLike: TypeAlias = Numbers
"""The parts of a partition, which weakly decrease: `[2, 1]` or "21"."""

CompositionLike: TypeAlias = Numbers
"""The parts of a weak composition, which may be 0: `[1, 0, 2]` or "1,0,2"."""

CellLike: TypeAlias = Iterable[SupportsIndex]
"""A cell as `(row, column)`, both counted from 1."""

TableauLike: TypeAlias = _StrictTableau | Iterable[Iterable[SupportsIndex]] | str
"""An `IncreasingTableau` or `DecreasingTableau`, or its rows: `[[1, 3], [2]]` or "13/2"."""

SkewTableauLike: TypeAlias = (
    SkewIncreasingTableau | TableauLike | Iterable[Iterable[SupportsIndex | None]]
)
"""A `SkewIncreasingTableau` or `IncreasingTableau`, or its rows: `[[None, 2], [1, 3]]`."""

SetValuedLike: TypeAlias = (
    _SetValuedTableau | Iterable[Iterable[Iterable[SupportsIndex] | SupportsIndex]] | str
)
"""A `SetValuedTableau` or `ReverseSetValuedTableau`, or its rows: `[[1, [1, 3]], [2]]`."""

VertexLike: TypeAlias = SetValuedLike | CompatiblePair | WordLike | tuple[Numbers, Numbers]
"""A set-valued tableau of either order, or a `CompatiblePair` or its text: "241 | 331". In a
crystal that is only on pairs, `(word, labels)` is a pair too, and a bare word of $n$ letters has
the labels $n, …, 1$. In any other crystal, two lists are the rows of a tableau.
"""

WordsLike: TypeAlias = Iterable[Any]
"""Many words: a 2-D array of integers that is padded on the right with 0, a list of words, or a
set of words or its draws.
"""

# A type checker lets anything pass for the types below. Some come from packages that may not be
# installed, and for the others the class depends on the value of an argument.

KeyLike: TypeAlias = Any
"""The key of a term. Its shape, permutation or exponents may be in any of their forms."""

Found: TypeAlias = Any
"""A coefficient, or the default that was given for a term that is absent."""

MatrixLike: TypeAlias = Any
"""The rows of a matrix of integers, in lists, an array or text; or a matrix of Sage or SymPy."""

RingElement: TypeAlias = Any
"""Anything that has `+`, `*` and `**` with integers, such as a number or a SymPy symbol."""

PointLike: TypeAlias = Any
"""A list, vector or column with a value for each variable."""

SetMember: TypeAlias = Any
"""A member of the set in question."""

Chunk: TypeAlias = Any
"""A NumPy array with a row for each member; for compatible pairs, a tuple of two such arrays."""

AnyTableau: TypeAlias = Any
"""An increasing, decreasing, set-valued or reverse set-valued tableau, as the input decides."""

Vertex: TypeAlias = Any
"""A set-valued tableau of either order, or a `CompatiblePair`, as the input decides."""

AnySum: TypeAlias = Any
"""An `Expansion`, a `Polynomial` or another of the sums, as the arguments decide."""

AnyValue: TypeAlias = Any
"""An object of any of rowhecke's classes, as the input decides."""

ArrayLike: TypeAlias = Any
"""A NumPy array, or nested lists that have its rows."""

NumPyArray: TypeAlias = Any
"""A NumPy array, whose `dtype` the description gives."""

DTypeLike: TypeAlias = Any
"""A type of NumPy's, or its name, such as "uint8"."""

ExecutorLike: TypeAlias = Any
"""A `concurrent.futures.Executor`, or a Dask `Client`."""

NetworkXGraph: TypeAlias = Any
"""A `DiGraph` of networkx."""

SageObject: TypeAlias = Any
"""An object of Sage, or of passagemath."""

SymPyExpression: TypeAlias = Any
"""An expression of SymPy."""
