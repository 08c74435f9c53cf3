"""The Rust core. A test keeps these docstrings equal to those of the extension."""

from collections.abc import Callable, ItemsView, Iterable, Iterator, KeysView, Sequence, ValuesView
from typing import Any, Literal, Never, Self, SupportsIndex, TypeAlias, final, type_check_only

from typing_extensions import disjoint_base

from ._algebra.expansion import Expansion
from ._base.types import (
    AnyTableau,
    Array,
    CellLike,
    Convention,
    CrystalName,
    MatrixLike,
    Numbers,
    PermutationLike,
    SageObject,
    SetValuedLike,
    ShapeLike,
    SkewTableauLike,
    TableauLike,
    Vertex,
    WordLike,
)
from ._base.value_methods import Picture
from ._insertion.results import Ejection, Insertion, SlideTrace, TableauPair, Trace

__all__ = [
    "VERSION",
    "Basis",
    "Batch",
    "BumplessPipeDream",
    "CompatiblePair",
    "Component",
    "DecreasingTableau",
    "EquivariantTerms",
    "Histogram",
    "IncreasingTableau",
    "KnuthClasses",
    "Listing",
    "Options",
    "Permutation",
    "PipeDream",
    "PlainWords",
    "ReverseSetValuedTableau",
    "SetValuedTableau",
    "SkewIncreasingTableau",
    "Stop",
    "Table",
    "TermForm",
    "Terms",
    "_SetValuedTableau",
    "_StrictTableau",
    "_TermMap",
    "_Value",
    "_View",
    "batch_hecke_product",
    "batch_hecke_reduce",
    "batch_is_reduced",
    "batch_length",
    "batch_rsk_inverse",
    "bruhat_interval",
    "census_shard",
    "census_shard_count",
    "check_interrupts",
    "check_room",
    "count_bumpless",
    "count_shapes",
    "count_tableaux",
    "crowd",
    "double_polynomial",
    "engine_names",
    "equivariant_beta",
    "equivariant_by",
    "equivariant_coefficient",
    "equivariant_product",
    "evacuate",
    "grothendieck_coproduct",
    "grothendieck_polynomial",
    "grothendieck_product",
    "grothendieck_to_lascoux",
    "growth",
    "hecke_equivalent",
    "hecke_insert",
    "hecke_product",
    "hecke_reduce",
    "hecke_reverse_insert",
    "hecke_rsk",
    "hecke_rsk_inverse",
    "in_other_roots",
    "indexed",
    "is_reduced",
    "k_knuth_equivalent",
    "kernels",
    "lascoux_composition",
    "lascoux_polynomial",
    "lascoux_times_stable",
    "littlewood_richardson",
    "longest_key",
    "on_one_thread",
    "phi",
    "pipe_dream_counts",
    "pipe_dream_counts_of_group",
    "plain_list_width",
    "product_by",
    "product_coefficient_by",
    "psi",
    "quiver_coefficients",
    "read_integer",
    "read_numbers",
    "read_pair",
    "read_partition",
    "read_permutation",
    "read_skew_shape",
    "rsk",
    "rsk_inverse",
    "schubert_by",
    "schubert_coefficient",
    "schubert_coefficient_vanishes",
    "schubert_product",
    "spaced",
    "split_tableaux",
    "stable_by",
    "stable_coefficient",
    "stable_count_by",
    "stable_grothendieck",
    "stable_polynomial",
    "stanley",
    "trace_phi",
    "trace_psi",
    "transition",
    "unpack_histogram",
    "write_decimal",
    "write_nested",
]

_Word: TypeAlias = tuple[int, ...]
_Cell: TypeAlias = tuple[int, int]

VERSION: str

class _Value:
    """An immutable, hashable value that cannot be built invalid."""
    def latex(self, *, french: bool = False) -> str:
        r"""LaTeX source for math mode. Tableaux need `ytableau`, and pipe dreams `tikz`.

        Parameters
        ----------
        french
            See `help(rowhecke)`.

        Returns
        -------
        The whole source, which is never abbreviated.

        Examples
        --------
        >>> print(rh.IncreasingTableau([[1, 2]]).latex())  # IncreasingTableau
        {\begin{ytableau}
        1 & 2
        \end{ytableau}}

        >>> rh.Permutation("312").latex()  # Permutation
        '312'

        >>> print(rh.CompatiblePair([2, 1], [3, 1]).latex())  # CompatiblePair
        \begin{array}{c|cc}
        i & 3 & 1 \\
        a & 2 & 1
        \end{array}

        >>> print(rh.DecreasingTableau([[2, 1]]).latex())  # DecreasingTableau
        {\begin{ytableau}
        2 & 1
        \end{ytableau}}

        >>> print(rh.SkewIncreasingTableau([[None, 2]]).latex())  # SkewIncreasingTableau
        {\begin{ytableau}
        \cdot & 2
        \end{ytableau}}

        >>> print(rh.SetValuedTableau([[1, [1, 2]]]).latex())  # SetValuedTableau
        {\begin{ytableau}
        1 & \scriptstyle 1,2
        \end{ytableau}}

        >>> print(rh.ReverseSetValuedTableau([[2, [1, 2]]]).latex())  # ReverseSetValuedTableau
        {\begin{ytableau}
        2 & \scriptstyle 2,1
        \end{ytableau}}

        >>> rh.PipeDream([(1, 2)]).latex().splitlines()[0]  # PipeDream
        '\\vcenter{\\hbox{\\begin{tikzpicture}'

        >>> rh.BumplessPipeDream.rothe("21").latex().splitlines()[0]  # BumplessPipeDream
        '\\vcenter{\\hbox{\\begin{tikzpicture}'
        """
    def picture(self, *, french: bool = False) -> Picture:
        """The picture that `print` or a notebook shows, in English or French notation.

        Parameters
        ----------
        french
            See `help(rowhecke)`.

        Returns
        -------
        An object that shows itself in that notation, in text or in a notebook.

        Examples
        --------
        >>> rh.IncreasingTableau([[1, 2], [3]]).picture(french=True)  # IncreasingTableau
        ┌───┐
        │ 3 │
        ├───┼───┐
        │ 1 │ 2 │
        └───┴───┘

        >>> rh.Permutation("312").picture()  # Permutation
        312

        >>> rh.CompatiblePair([2, 1], [3, 1]).picture()  # CompatiblePair
        i │ 3 1
        a │ 2 1

        >>> rh.DecreasingTableau([[2, 1]]).picture()  # DecreasingTableau
        ┌───┬───┐
        │ 2 │ 1 │
        └───┴───┘

        >>> rh.SkewIncreasingTableau([[None, 2]]).picture()  # SkewIncreasingTableau
        ┌───┬───┐
        │ · │ 2 │
        └───┴───┘

        >>> rh.SetValuedTableau([[1, [1, 2]]]).picture()  # SetValuedTableau
        ┌───┬─────┐
        │ 1 │ 1,2 │
        └───┴─────┘

        >>> rh.ReverseSetValuedTableau([[2, [1, 2]]]).picture()  # ReverseSetValuedTableau
        ┌───┬─────┐
        │ 2 │ 2,1 │
        └───┴─────┘

        >>> rh.PipeDream([(1, 1)]).picture(french=True)  # PipeDream
        1 ─╮
           │
        2 ─┼───╮
           1   2

        >>> rh.BumplessPipeDream.rothe("21").picture(french=True)  # BumplessPipeDream
        1 2
        ╰─┼─ 1
        · ╰─ 2
        """
    def to_json(self) -> str:
        """Versioned JSON text, which `rowhecke.from_json` reads.

        Returns
        -------
        One JSON object, which every later release can read.

        Examples
        --------
        >>> rh.Permutation("312").to_json()  # Permutation
        '{"one_line": [3, 1, 2], "type": "Permutation", "version": 1}'

        >>> rh.CompatiblePair([2, 1], [3, 1]).to_json()  # CompatiblePair
        '{"word": [2, 1], "labels": [3, 1], "type": "CompatiblePair", "version": 1}'

        >>> rh.IncreasingTableau([[1, 2]]).to_json()  # IncreasingTableau
        '{"rows": [[1, 2]], "type": "IncreasingTableau", "version": 1}'

        >>> rh.DecreasingTableau([[2, 1]]).to_json()  # DecreasingTableau
        '{"rows": [[2, 1]], "type": "DecreasingTableau", "version": 1}'

        >>> rh.SkewIncreasingTableau([[None, 2]]).to_json()  # SkewIncreasingTableau
        '{"rows": [[null, 2]], "type": "SkewIncreasingTableau", "version": 1}'

        >>> rh.SetValuedTableau([[[1, 2]]]).to_json()  # SetValuedTableau
        '{"rows": [[[1, 2]]], "type": "SetValuedTableau", "version": 1}'

        >>> rh.ReverseSetValuedTableau([[2, 1]]).to_json()  # ReverseSetValuedTableau
        '{"rows": [[[2], [1]]], "type": "ReverseSetValuedTableau", "version": 1}'

        >>> rh.PipeDream([(1, 2)]).to_json()  # PipeDream
        '{"crosses": [[1, 2]], "type": "PipeDream", "version": 1}'

        >>> rh.BumplessPipeDream.rothe("21").to_json()  # BumplessPipeDream
        '{"matrix": [[0, 1], [1, 0]], "type": "BumplessPipeDream", "version": 1}'
        """
    def to_sage(self) -> SageObject:
        """The matching object of Sage, which must be installed, whole or as passagemath.

        Returns
        -------
        A permutation or tableau of Sage's; two words for a compatible pair; a `Diagram`, whose
        cells count from 0, for a pipe dream; an `AlternatingSignMatrix` for a bumpless one.

        Examples
        --------
        >>> rh.Permutation("312").to_sage().cycle_type()  # Permutation
        [3]

        >>> rh.CompatiblePair([2, 1], [3, 1]).to_sage()  # CompatiblePair
        (word: 21, word: 31)

        >>> rh.IncreasingTableau([[1, 2], [3]]).to_sage().shape()  # IncreasingTableau
        [2, 1]

        >>> rh.DecreasingTableau([[2, 1]]).to_sage()  # DecreasingTableau
        [[2, 1]]

        >>> rh.SkewIncreasingTableau([[None, 2]]).to_sage().inner_shape()  # SkewIncreasingTableau
        [1]

        >>> rh.SetValuedTableau([[1, [1, 2]]]).to_sage()  # SetValuedTableau
        [[(1,), (1, 2)]]

        >>> rh.ReverseSetValuedTableau([[2, [1, 2]]]).to_sage()  # ReverseSetValuedTableau
        [[(2,), (1, 2)]]

        >>> rh.PipeDream([(1, 2)]).to_sage()  # PipeDream
        [(0, 1)]

        >>> rh.BumplessPipeDream.rothe("21").to_sage()  # BumplessPipeDream
        [0 1]
        [1 0]
        """
    def _latex_(self) -> str: ...
    def _repr_html_(self) -> str: ...

@type_check_only
class _Sorted:
    def __lt__(self, other: Self, /) -> bool: ...
    def __le__(self, other: Self, /) -> bool: ...
    def __gt__(self, other: Self, /) -> bool: ...
    def __ge__(self, other: Self, /) -> bool: ...

@final
class Permutation(_Value, _Sorted):
    """A permutation of the positive integers, from one-line notation.

    `Permutation([3, 1, 2])`, `Permutation("312")` and `Permutation("3,1,2,4")` are equal: trailing
    fixed points do not count. `w(i)` is the image of `i`, `(u * v)(i) == u(v(i))`, and `w ** k` is
    a power.

    A permutation iterates and sorts as its one-line notation, to which `padded` adds fixed points.
    It equals the key of its term in an expansion, but no plain tuple, as that may be a word.

    Parameters
    ----------
    one_line
        The images of $1, …, n$, which must be those numbers in some order.

    Examples
    --------
    >>> w = rh.Permutation("312")
    >>> w(1), w * w
    (3, Permutation([2, 3, 1]))
    """
    def __new__(cls, one_line: PermutationLike) -> Self: ...
    @staticmethod
    def from_code(code: Numbers) -> Permutation:
        """The permutation with a given Lehmer code.

        Parameters
        ----------
        code
            Integers from 0. Entry $i$ counts the values after place $i$ that are smaller than
            $w(i)$.

        Returns
        -------
        The permutation $w$ for which `w.code()` gives these numbers, less any trailing zeros.

        Examples
        --------
        >>> rh.Permutation.from_code([2, 0, 2])
        Permutation([3, 1, 5, 2, 4])
        """
    @staticmethod
    def grassmannian(shape: ShapeLike) -> Permutation:
        """The permutation with one descent whose Stanley function is the Schur function of `shape`.

        Parameters
        ----------
        shape
            A partition. The text "21" is the shape (2, 1) here, not a permutation.

        Returns
        -------
        The permutation, whose descent is at the number of rows of the shape. The empty shape gives
        the identity.

        Examples
        --------
        >>> rh.Permutation.grassmannian([3, 1])
        Permutation([2, 5, 1, 3, 4])
        """
    @staticmethod
    def from_skew(outer: ShapeLike, inner: ShapeLike) -> Permutation:
        """The permutation whose Stanley function is the skew Schur function of `outer`/`inner`.

        Its stable Grothendieck function is Buch's $G$ of that skew shape.

        Parameters
        ----------
        outer
            The outer partition. The text "21" is the shape (2, 1) here, not a permutation.
        inner
            The inner partition, which must fit in `outer`.

        Returns
        -------
        A permutation that avoids 321.

        Examples
        --------
        >>> rh.Permutation.from_skew([3, 2], [1])
        Permutation([3, 1, 5, 2, 4])
        """
    @property
    def one_line(self) -> _Word:
        """The images of 1, 2, ... up to the last number moved, or as far as `padded` has asked.

        Examples
        --------
        >>> rh.Permutation("3124").one_line
        (3, 1, 2)
        """
    def padded(self, n: SupportsIndex) -> Permutation:
        """An equal permutation, with the same hash, that is written with `n` places.

        Iteration, `one_line`, `to_sage()`, `inverse()`, products and storage keep those places.

        Parameters
        ----------
        n
            The number of places. It must be at least the largest number that the permutation moves.

        Returns
        -------
        The same permutation, with fixed points added to its one-line notation.

        Examples
        --------
        >>> w = rh.Permutation("21").padded(4)
        >>> list(w), w == rh.Permutation("21")
        ([2, 1, 3, 4], True)
        """
    @property
    def _degree(self) -> int: ...
    @property
    def _is_padded(self) -> bool: ...
    def __pow__(self, k: SupportsIndex, modulus: None = None, /) -> Permutation: ...
    def __rpow__(self, base: Never, modulus: None = None, /) -> Never: ...
    @staticmethod
    def longest(n: SupportsIndex) -> Permutation:
        """The longest element of $S_n$.

        Parameters
        ----------
        n
            The number of places.

        Returns
        -------
        The permutation that reverses $1, …, n$.

        Examples
        --------
        >>> rh.Permutation.longest(4)
        Permutation([4, 3, 2, 1])
        """
    @staticmethod
    def layered(sizes: Numbers) -> Permutation:
        """A layered permutation: longest elements, side by side.

        Parameters
        ----------
        sizes
            The number of places in each block, from the left. Each must be positive.

        Returns
        -------
        The permutation that reverses each block.

        Examples
        --------
        >>> rh.Permutation.layered([2, 1, 3])
        Permutation([2, 1, 3, 6, 5, 4])
        """
    def shifted(self, k: SupportsIndex) -> Permutation:
        """The permutation with fixed points put in front.

        Parameters
        ----------
        k
            The number of fixed points to put in front.

        Returns
        -------
        The permutation that fixes $1, …, k$, and sends $k + i$ to $k + w(i)$.

        Examples
        --------
        >>> rh.Permutation("312").shifted(2)
        Permutation([1, 2, 5, 3, 4])
        """
    def rajchgot_code(self) -> _Word:
        """The Rajchgot code, whose sum is the degree of the Grothendieck polynomial.

        Returns
        -------
        The code, without trailing zeros. Entry $i$ counts the places from $i$ on that a longest
        increasing subsequence from place $i$ leaves out.

        Examples
        --------
        >>> rh.Permutation("293417568").rajchgot_code()
        (3, 7, 2, 2, 1, 2)
        """
    def inversions(self) -> tuple[tuple[int, int], ...]:
        """The inversions, as pairs of places.

        Returns
        -------
        The pairs $(i, j)$ with $i < j$ and $w(i) > w(j)$, sorted.

        Examples
        --------
        >>> rh.Permutation("3142").inversions()
        ((1, 2), (1, 4), (3, 4))
        """
    def diagram(self) -> tuple[tuple[int, int], ...]:
        """The Rothe diagram.

        Returns
        -------
        The cells $(i, w(j))$ for the inversions $(i, j)$, sorted.

        Examples
        --------
        >>> rh.Permutation("3142").diagram()
        ((1, 1), (1, 2), (3, 2))
        """
    def essential_set(self) -> tuple[tuple[int, int], ...]:
        """Fulton's essential set.

        Returns
        -------
        The cells of the diagram that have no cell of it just below or just to the right, sorted.

        Examples
        --------
        >>> rh.Permutation("3142").essential_set()
        ((1, 2), (3, 2))
        """
    def avoids(self, *patterns: PermutationLike, n: SupportsIndex | None = None) -> bool:
        """Whether the permutation avoids every one of some patterns.

        Parameters
        ----------
        patterns
            The patterns, in one-line notation. A pattern keeps its trailing fixed points, so a
            `Permutation` must be padded to be one.
        n
            The number of places of this permutation, which matters only if a pattern ends in a
            fixed point. By default, the places to which the permutation is padded.

        Returns
        -------
        True if no subsequence has its values in the order of one of the patterns.

        Raises
        ------
        InvalidInputError
            If a pattern ends in a fixed point, and neither `n` nor `padded` gives the number of
            places.

        Examples
        --------
        >>> w = rh.Permutation("3124")
        >>> w.avoids("312"), w.avoids("231", "321"), w.avoids("123", n=3), w.avoids("123", n=4)
        (False, True, True, False)
        """
    def is_vexillary(self) -> bool:
        """Whether the permutation avoids 2143.

        Returns
        -------
        True exactly if the Stanley function is one Schur function.

        Examples
        --------
        >>> rh.Permutation("1432").is_vexillary(), rh.Permutation("31524").is_vexillary()
        (True, False)
        """
    def is_dominant(self) -> bool:
        """Whether the permutation avoids 132.

        Returns
        -------
        True exactly if the Schubert polynomial is one monomial.

        Examples
        --------
        >>> rh.Permutation("4213").is_dominant(), rh.Permutation("1432").is_dominant()
        (True, False)
        """
    def is_grassmannian(self) -> bool:
        """Whether the permutation is Grassmannian.

        Returns
        -------
        True if the permutation has at most one descent.

        Examples
        --------
        >>> rh.Permutation("2413").is_grassmannian(), rh.Permutation("3142").is_grassmannian()
        (True, False)
        """
    def bruhat_le(self, w: PermutationLike) -> bool:
        """Compares two permutations in Bruhat order. The operator `<=` is lexicographic instead.

        Parameters
        ----------
        w
            The permutation to compare with.

        Returns
        -------
        True if this permutation is `w`, or is below `w`.

        Examples
        --------
        >>> rh.Permutation("132").bruhat_le("312"), rh.Permutation("231").bruhat_le("312")
        (True, False)
        """
    def weak_le(self, w: PermutationLike, *, side: Literal["right", "left"] = "right") -> bool:
        """Compares two permutations in the right or the left weak order.

        Parameters
        ----------
        w
            The permutation to compare with.
        side
            Which weak order. The right one adds letters at the end of a reduced word, and the left
            one at its start.

        Returns
        -------
        True if some reduced word of `w` starts with a reduced word of this permutation, or in the
        left order ends with one.

        Examples
        --------
        >>> u = rh.Permutation("213")
        >>> u.weak_le("231"), u.weak_le("231", side="left")
        (True, False)
        """
    def lower_covers(self) -> list[Permutation]:
        """The permutations just below this one in Bruhat order.

        Returns
        -------
        Those that are below and have one inversion fewer, sorted.

        Examples
        --------
        >>> rh.Permutation("312").lower_covers()
        [Permutation([1, 3, 2]), Permutation([2, 1])]
        """
    def upper_covers(self, n: SupportsIndex) -> list[Permutation]:
        """The permutations of $S_n$ just above this one in Bruhat order.

        Parameters
        ----------
        n
            The number of places. It must be at least the largest number that the permutation moves.

        Returns
        -------
        Those that are above and have one inversion more, sorted.

        Examples
        --------
        >>> rh.Permutation("21").upper_covers(3)
        [Permutation([2, 3, 1]), Permutation([3, 1, 2])]
        """
    def length(self) -> int:
        """The Coxeter length.

        Returns
        -------
        The number of inversions, which is the length of a reduced word.

        Examples
        --------
        >>> rh.Permutation("31524").length()
        4
        """
    def inverse(self) -> Permutation:
        """The inverse permutation.

        Returns
        -------
        The permutation that sends $w(i)$ to $i$. It is padded if this one is.

        Examples
        --------
        >>> rh.Permutation("312").inverse()
        Permutation([2, 3, 1])
        """
    def code(self) -> _Word:
        """The Lehmer code.

        Returns
        -------
        The code, without trailing zeros. Entry $i$ counts the values after place $i$ that are
        smaller than $w(i)$.

        Examples
        --------
        >>> rh.Permutation("31524").code()
        (2, 0, 2)
        """
    def descents(self) -> _Word:
        """The places of the descents.

        Returns
        -------
        The places $i$ with $w(i) > w(i + 1)$, in ascending order.

        Examples
        --------
        >>> rh.Permutation("31524").descents()
        (1, 3)
        """
    def reduced_word(self) -> _Word:
        """One reduced word. `ReducedWords` has all of them.

        Returns
        -------
        The lexicographically first of the shortest words whose Hecke product is this permutation.

        Examples
        --------
        >>> rh.Permutation("31524").reduced_word()
        (2, 1, 4, 3)
        """
    def demazure(self, v: PermutationLike) -> Permutation:
        """The Demazure product, which is the product in the 0-Hecke monoid.

        It takes time $n log n$ for $n$ places, and less if either factor has few inversions.

        Parameters
        ----------
        v
            The right factor.

        Returns
        -------
        The Hecke product of a word for this permutation followed by a word for `v`.

        Examples
        --------
        >>> rh.Permutation("213").demazure("231")
        Permutation([2, 3, 1])
        """
    def __iter__(self) -> Iterator[int]: ...
    def __call__(self, i: SupportsIndex) -> int: ...
    def __mul__(self, other: PermutationLike, /) -> Permutation: ...
    def __rmul__(self, other: Numbers, /) -> Permutation: ...

@final
class CompatiblePair(_Value, _Sorted):
    """A word with weakly decreasing labels, whose letters increase where labels repeat.

    A pair unpacks as `word, labels`.

    Parameters
    ----------
    word
        The letters. It may also be a whole pair, or the text that a pair prints.
    labels
        A positive label for each letter. Leave them out only if `word` has its own.

    Examples
    --------
    >>> word, labels = rh.CompatiblePair([2, 4, 1], [3, 3, 1])
    >>> labels
    (3, 3, 1)
    """
    def __new__(cls, word: WordLike | CompatiblePair, labels: Numbers | None = None) -> Self: ...
    @staticmethod
    def from_factors(factors: Iterable[WordLike]) -> CompatiblePair:
        """The pair of an increasing factorisation.

        Parameters
        ----------
        factors
            Strictly increasing words, of which some may be empty.

        Returns
        -------
        The factors joined. If there are $k$ of them, they get the labels $k, …, 1$ from the left.

        Examples
        --------
        >>> rh.CompatiblePair.from_factors([[2, 3], [], [1, 2]])
        CompatiblePair([2, 3, 1, 2], [3, 3, 1, 1])
        """
    def factors(self, k: SupportsIndex | None = None) -> tuple[_Word, ...]:
        """The pair as an increasing factorisation.

        Parameters
        ----------
        k
            The number of factors, which must be at least the largest label. By default it is that
            label.

        Returns
        -------
        The letters under each of the labels $k, …, 1$.

        Examples
        --------
        >>> rh.CompatiblePair([2, 3, 1, 2], [3, 3, 1, 1]).factors(4)
        ((), (2, 3), (), (1, 2))
        """
    @property
    def word(self) -> _Word:
        """The letters.

        Examples
        --------
        >>> rh.CompatiblePair([2, 4, 1], [3, 3, 1]).word
        (2, 4, 1)
        """
    @property
    def labels(self) -> _Word:
        """The label of each letter.

        Examples
        --------
        >>> rh.CompatiblePair([2, 4, 1], [3, 3, 1]).labels
        (3, 3, 1)
        """
    def weight(self) -> _Word:
        """The weight of the labels.

        Returns
        -------
        How often each of 1, 2, ... occurs as a label, without trailing zeros.

        Examples
        --------
        >>> rh.CompatiblePair([2, 4, 1], [3, 3, 1]).weight()
        (1, 0, 2)
        """
    def permutation(self) -> Permutation:
        """The Hecke product of the word.

        Returns
        -------
        The permutation $w$ for which the pair is in $CP_w$.

        Examples
        --------
        >>> rh.CompatiblePair([2, 4, 1], [3, 3, 1]).permutation()
        Permutation([3, 1, 2, 5, 4])
        """
    def is_reduced(self) -> bool:
        """Whether the word is reduced.

        Returns
        -------
        True if the word is a shortest one for its permutation.

        Examples
        --------
        >>> rh.CompatiblePair([1, 1], [2, 1]).is_reduced()
        False
        """
    def pipe_dream(self) -> PipeDream:
        """A bounded pair as a pipe dream.

        Returns
        -------
        The pipe dream with the cross $(i, a - i + 1)$ for each letter $a$ with the label $i$.

        Raises
        ------
        InvalidInputError
            If a letter is less than its label.

        Examples
        --------
        >>> rh.CompatiblePair([3, 1], [2, 1]).pipe_dream()
        PipeDream([(1, 1), (2, 2)])
        """
    def f(self, i: SupportsIndex, *, crystal: CrystalName | None = None) -> Self | None:
        """The lowering operator $f_i$ of a crystal, which trades a label $i$ for a label $i + 1$.

        In the square-root crystal that takes two steps: one adds a letter, and one takes a letter
        away.

        Parameters
        ----------
        i
            The smaller of the two labels that the operator looks at, from 1.
        crystal
            "reduced", "star" or "square-root"; or a kind such as "DS", to act on the $Q$ of that
            kind and keep its $P$. It must be given.

        Returns
        -------
        A pair with the same permutation, or None for 0.

        Raises
        ------
        InvalidInputError
            If the crystal is "reduced" and the word is not, or if it is "star" and the permutation
            contains 321.

        Examples
        --------
        >>> rh.CompatiblePair([1, 1, 2], [2, 1, 1]).f(1, crystal="star")
        CompatiblePair([1, 2, 2], [2, 2, 1])
        """
    def e(self, i: SupportsIndex, *, crystal: CrystalName | None = None) -> Self | None:
        """The raising operator $e_i$ of a crystal, which undoes `f`.

        Parameters
        ----------
        i
            The smaller of the two labels that the operator looks at, from 1.
        crystal
            "reduced", "star" or "square-root"; or a kind such as "DS", to act on the $Q$ of that
            kind and keep its $P$. It must be given.

        Returns
        -------
        A pair with the same permutation, or None for 0.

        Raises
        ------
        InvalidInputError
            If the crystal is "reduced" and the word is not, or if it is "star" and the permutation
            contains 321.

        Examples
        --------
        >>> rh.CompatiblePair([1, 2, 2], [2, 2, 1]).e(1, crystal="star")
        CompatiblePair([1, 1, 2], [2, 1, 1])
        """
    def is_bounded(self) -> bool:
        """Whether the pair is bounded, and so is a pipe dream.

        Returns
        -------
        True if every letter is at least its label.

        Examples
        --------
        >>> rh.CompatiblePair([3, 4, 1], [3, 3, 1]).is_bounded()
        True
        """
    def __iter__(self) -> Iterator[_Word]: ...

@disjoint_base
class _StrictTableau(_Value, _Sorted):
    """A tableau whose rows and columns are strictly monotone."""
    @property
    def rows(self) -> tuple[_Word, ...]:
        """The rows, from the top.

        Examples
        --------
        >>> rh.IncreasingTableau([[1, 3], [2]]).rows  # IncreasingTableau
        ((1, 3), (2,))

        >>> rh.DecreasingTableau([[3, 1], [2]]).rows  # DecreasingTableau
        ((3, 1), (2,))
        """
    @property
    def shape(self) -> _Word:
        """The lengths of the rows.

        Examples
        --------
        >>> rh.IncreasingTableau([[1, 3], [2]]).shape  # IncreasingTableau
        (2, 1)

        >>> rh.DecreasingTableau([[3, 1], [2]]).shape  # DecreasingTableau
        (2, 1)
        """
    @property
    def size(self) -> int:
        """The number of cells.

        Examples
        --------
        >>> rh.IncreasingTableau([[1, 3], [2]]).size  # IncreasingTableau
        3

        >>> rh.DecreasingTableau([[3, 1], [2]]).size  # DecreasingTableau
        3
        """
    def corners(self) -> tuple[_Cell, ...]:
        """The cells that end both their row and their column.

        Returns
        -------
        The cells as `(row, column)`, counted from 1, from the top down.

        Examples
        --------
        >>> rh.IncreasingTableau([[1, 3], [2]]).corners()  # IncreasingTableau
        ((1, 2), (2, 1))

        >>> rh.DecreasingTableau([[3, 1], [2]]).corners()  # DecreasingTableau
        ((1, 2), (2, 1))
        """
    def row_word(self) -> _Word:
        """The row word.

        Returns
        -------
        The entries by rows from the bottom up, each row from left to right.

        Examples
        --------
        >>> rh.IncreasingTableau([[1, 3], [2]]).row_word()  # IncreasingTableau
        (2, 1, 3)

        >>> rh.DecreasingTableau([[3, 1], [2]]).row_word()  # DecreasingTableau
        (2, 3, 1)
        """
    def permutation(self) -> Permutation:
        """The Hecke product of the row word, which is reversed first if the tableau decreases.

        Returns
        -------
        The permutation $w$ for which the tableau is in $Inc_w$ or $Dec_w$.

        Examples
        --------
        >>> rh.DecreasingTableau([[4, 2], [3, 1]]).permutation()  # DecreasingTableau
        Permutation([3, 1, 5, 2, 4])

        >>> rh.IncreasingTableau([[1, 3], [2, 4]]).permutation()  # IncreasingTableau
        Permutation([3, 1, 5, 2, 4])
        """
    def ejectable(self) -> _Word:
        """The ejectable values of the first row.

        In a decreasing tableau, $x$ is ejectable if $x$ is in the first row, and $x - 1$ either is
        not in that row or is ejectable in the tableau of the other rows. In an increasing tableau,
        $x + 1$ takes the place of $x - 1$. The row word absorbs such an $x$ at its end.

        Returns
        -------
        Those values, in the order of the first row.

        Examples
        --------
        >>> rh.DecreasingTableau([[7, 6, 3, 2], [5, 2, 1], [3, 1]]).ejectable()  # DecreasingTableau
        (6, 3, 2)

        >>> rh.IncreasingTableau([[1, 2, 5], [3]]).ejectable()  # IncreasingTableau
        (2, 5)
        """
    def bumping_path(self, cell: CellLike) -> tuple[tuple[_Cell, int], ...]:
        """The reverse bumping path from a corner.

        In each row the path takes the last entry that is larger than the one taken in the row
        below, or smaller if the tableau increases.

        Parameters
        ----------
        cell
            The corner at which the path starts.

        Returns
        -------
        A pair `(cell, value)` for each row, from the corner up to row 1.

        Examples
        --------
        >>> rh.DecreasingTableau([[5, 4, 2], [3, 2]]).bumping_path((2, 2))  # DecreasingTableau
        (((2, 2), 2), ((1, 2), 4))

        >>> rh.IncreasingTableau([[1, 2, 4], [3, 4]]).bumping_path((2, 2))  # IncreasingTableau
        (((2, 2), 4), ((1, 2), 2))
        """
    def bender_knuth(self, i: SupportsIndex) -> Self:
        """The K-Bender–Knuth move, which is an involution.

        Parameters
        ----------
        i
            The smaller of the two entries that the move swaps, from 1.

        Returns
        -------
        The tableau in which $i$ and $i + 1$ have swapped in each cell that has neither next to it.

        Examples
        --------
        >>> rh.IncreasingTableau([[1, 2, 4], [3, 4]]).bender_knuth(2)  # IncreasingTableau
        IncreasingTableau([[1, 3, 4], [2, 4]])

        >>> rh.DecreasingTableau([[4, 3, 1], [2, 1]]).bender_knuth(2)  # DecreasingTableau
        DecreasingTableau([[4, 2, 1], [3, 1]])
        """
    def k_promotion(self, max_entry: SupportsIndex) -> Self:
        """K-promotion, as in Sage.

        Parameters
        ----------
        max_entry
            The bound $m$ on the entries, which no entry may exceed.

        Returns
        -------
        The tableau after the K-Bender–Knuth moves $1, 2, …, m - 1$ in turn. A decreasing tableau
        takes those moves from the other end.

        Examples
        --------
        >>> rh.IncreasingTableau([[1, 2, 4], [3, 4]]).k_promotion(5)  # IncreasingTableau
        IncreasingTableau([[1, 3, 5], [2, 5]])

        >>> rh.DecreasingTableau([[5, 4, 2], [3, 2]]).k_promotion(5)  # DecreasingTableau
        DecreasingTableau([[5, 3, 1], [4, 1]])
        """
    def k_evacuation(self, max_entry: SupportsIndex) -> Self:
        """K-evacuation, which is an involution.

        Parameters
        ----------
        max_entry
            The bound $m$ on the entries, which no entry may exceed.

        Returns
        -------
        The tableau after `k_promotion` up to $m$, then up to $m - 1$, and so on.

        Examples
        --------
        >>> rh.IncreasingTableau([[1, 2, 4], [3, 4]]).k_evacuation(4)  # IncreasingTableau
        IncreasingTableau([[1, 2, 4], [3, 4]])

        >>> rh.DecreasingTableau([[5, 4, 2], [3, 2]]).k_evacuation(5)  # DecreasingTableau
        DecreasingTableau([[4, 3, 1], [2, 1]])
        """
    def insert(self, word: WordLike, *, rule: str | None = None) -> Self:
        """Inserts the letters of a word by the row rule Φ, from the left.

        This is a loop over `phi`, at the speed of `rsk`. Note that `rsk` inserts from the left for
        the kind "IR", but from the right for "DS".

        Parameters
        ----------
        word
            The letters to insert.
        rule
            By default Φ. "hecke-row" takes classical Hecke row insertion instead, and
            "edelman-greene" insists that the row word stays reduced.

        Returns
        -------
        The tableau after the last letter.

        Examples
        --------
        >>> rh.DecreasingTableau([[4, 2, 1]]).insert([4, 3])  # DecreasingTableau
        DecreasingTableau([[4, 3, 1], [2, 1]])
        >>> rh.DecreasingTableau([[4, 2, 1]]).insert([4, 3], rule="hecke-row")
        DecreasingTableau([[4, 3, 1], [2]])

        >>> rh.IncreasingTableau([[1, 3]]).insert([2, 1])  # IncreasingTableau
        IncreasingTableau([[1, 2], [2], [3]])
        """
    def transpose(self) -> Self:
        """The tableau with rows and columns exchanged.

        Returns
        -------
        A tableau of the same class and the conjugate shape.

        Examples
        --------
        >>> rh.IncreasingTableau([[1, 3], [2]]).transpose()  # IncreasingTableau
        IncreasingTableau([[1, 2], [3]])

        >>> rh.DecreasingTableau([[3, 1], [2]]).transpose()  # DecreasingTableau
        DecreasingTableau([[3, 2], [1]])
        """

@final
class DecreasingTableau(_StrictTableau):
    """A tableau that strictly decreases along its rows and down its columns.

    Parameters
    ----------
    rows
        The rows from the top, with positive entries.

    Examples
    --------
    >>> print(rh.DecreasingTableau([[3, 1], [1]]))
    ┌───┬───┐
    │ 3 │ 1 │
    ├───┼───┘
    │ 1 │
    └───┘
    """
    def __new__(cls, rows: TableauLike) -> Self: ...
    def right_key(self) -> ReverseSetValuedTableau:
        """The right key.

        For column $j$ of the key, read the columns from $j$ on, each upwards, into a set, in which
        each letter pushes out the smallest member that is at least as large.

        Returns
        -------
        The key, as a reverse semistandard tableau with nested columns.

        Examples
        --------
        >>> rh.DecreasingTableau([[5, 3, 1], [4, 2], [2]]).right_key()
        ReverseSetValuedTableau([[[5], [3], [1]], [[3], [1]], [[1]]])
        """

@final
class IncreasingTableau(_StrictTableau):
    """A tableau that strictly increases along its rows and down its columns.

    Parameters
    ----------
    rows
        The rows from the top, with positive entries.

    Examples
    --------
    >>> print(rh.IncreasingTableau([[1, 3], [3]]))
    ┌───┬───┐
    │ 1 │ 3 │
    ├───┼───┘
    │ 3 │
    └───┘
    """
    def __new__(cls, rows: TableauLike) -> Self: ...
    def left_key(self) -> ReverseSetValuedTableau:
        """The left key.

        For column $j$ of the key, carry column $j$ leftwards: in each column, the members carried,
        largest first, move to the largest free entry that is smaller.

        Returns
        -------
        The key, as a reverse semistandard tableau with nested columns.

        Examples
        --------
        >>> rh.IncreasingTableau([[1, 3, 5], [2, 4], [5]]).left_key()
        ReverseSetValuedTableau([[[5], [2], [2]], [[2], [1]], [[1]]])
        """

    def k_knuth_class(
        self,
        *,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> list[IncreasingTableau]:
        """The K-Knuth class of the tableau.

        Parameters
        ----------
        threads, progress, memory_limit
            See `help(rowhecke)`.

        Returns
        -------
        The increasing tableaux whose row words are K-Knuth equivalent to that of this tableau,
        sorted. This tableau is among them.

        Examples
        --------
        >>> [P.rows for P in rh.IncreasingTableau([[1, 2, 4], [3]]).k_knuth_class()]
        [((1, 2, 4), (3,)), ((1, 2, 4), (3, 4))]
        """
    def is_unique_rectification_target(
        self,
        *,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> bool:
        """Whether the tableau is alone in its K-Knuth class.

        Parameters
        ----------
        threads, progress, memory_limit
            See `help(rowhecke)`.

        Returns
        -------
        True if so. A skew tableau that rectifies to this tableau in one order then does so in every
        order.

        Examples
        --------
        >>> rh.IncreasingTableau([[1, 2, 3], [4]]).is_unique_rectification_target()
        True
        """

@final
class SkewIncreasingTableau(_Value, _Sorted):
    """A skew tableau that strictly increases along its rows and down its columns.

    Parameters
    ----------
    rows
        The rows from the top, with None in the cells of the inner shape, as in Sage. The text that
        a tableau prints is read too.

    Examples
    --------
    >>> print(rh.SkewIncreasingTableau([[None, 2], [1, 3]]))
    ┌───┬───┐
    │ · │ 2 │
    ├───┼───┤
    │ 1 │ 3 │
    └───┴───┘
    """
    def __new__(cls, rows: SkewTableauLike) -> Self: ...
    @property
    def rows(self) -> tuple[tuple[int | None, ...], ...]:
        """The rows from the top, with None in the inner cells.

        Examples
        --------
        >>> rh.SkewIncreasingTableau([[None, 2], [1]]).rows
        ((None, 2), (1,))
        """
    @property
    def inner(self) -> _Word:
        """The shape of the cells that hold None.

        Examples
        --------
        >>> rh.SkewIncreasingTableau([[None, 2], [1]]).inner
        (1,)
        """
    @property
    def outer(self) -> _Word:
        """The lengths of the rows, with their inner cells.

        Examples
        --------
        >>> rh.SkewIncreasingTableau([[None, 2], [1]]).outer
        (2, 1)
        """
    def row_word(self) -> _Word:
        """The row word.

        Returns
        -------
        The entries by rows from the bottom up, each row from left to right.

        Examples
        --------
        >>> rh.SkewIncreasingTableau([[None, 2], [1, 3]]).row_word()
        (1, 3, 2)
        """
    def permutation(self) -> Permutation:
        """The Hecke product of the row word.

        Returns
        -------
        A permutation that no slide changes.

        Examples
        --------
        >>> rh.SkewIncreasingTableau([[None, 2], [1]]).permutation()
        Permutation([2, 3, 1])
        """
    def slide(self, corners: Iterable[CellLike]) -> SkewIncreasingTableau:
        """A slide of K-jeu de taquin into some corners of the inner shape.

        Put a hole in each corner. Then for $k = 1, 2, …$, all at once, each hole next to a $k$
        becomes a $k$, and each $k$ next to a hole becomes a hole. The holes end outside the shape.

        Parameters
        ----------
        corners
            Corners of the inner shape.

        Returns
        -------
        The tableau after the slide. It is of this class even if it has no inner cells left.

        Examples
        --------
        >>> rh.SkewIncreasingTableau([[None, 1], [1, 2]]).slide([(1, 1)])
        SkewIncreasingTableau([[1, 2], [2]])
        """
    def reverse_slide(self, corners: Iterable[CellLike]) -> SkewIncreasingTableau:
        """A slide outwards, which undoes a `slide` whose holes ended in the given cells.

        Parameters
        ----------
        corners
            Cells that can each be added to the outer shape.

        Returns
        -------
        The tableau after the slide.

        Examples
        --------
        >>> rh.SkewIncreasingTableau([[1, 2], [2]]).reverse_slide([(2, 2)])
        SkewIncreasingTableau([[None, 1], [1, 2]])
        """
    def trace_slide(self, corners: Iterable[CellLike]) -> SlideTrace:
        """The steps of `slide`.

        Parameters
        ----------
        corners
            Corners of the inner shape.

        Returns
        -------
        A step for each entry that moves. Printing the trace draws the steps.

        Examples
        --------
        >>> rh.SkewIncreasingTableau([[None, 1], [1, 2]]).trace_slide([(1, 1)])[0]
        SlideStep(entry=1, holes=((1, 2), (2, 1)), rows=((1, None), (None, 2)))
        """
    def rectify(self, order: TableauLike | None = None) -> IncreasingTableau:
        """Slides until no inner cell is left.

        Parameters
        ----------
        order
            An increasing tableau of the inner shape. The first slide is into the cells of its
            largest entry, the second into those of the next, and so on. By default it is the
            superstandard tableau, which numbers the cells row by row.

        Returns
        -------
        The tableau of straight shape that those slides lead to.

        Examples
        --------
        >>> rh.SkewIncreasingTableau([[None, None, 2], [None, 1], [2]]).rectify()
        IncreasingTableau([[1, 2], [2]])
        """
    def rectifications(
        self,
        *,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> list[IncreasingTableau]:
        """The rectifications in all orders.

        Parameters
        ----------
        threads, progress, memory_limit
            See `help(rowhecke)`.

        Returns
        -------
        The tableaux that `rectify` gives for some order, sorted, and each once.

        Examples
        --------
        >>> T = rh.SkewIncreasingTableau([[None] * 3 + [2], [None, None, 2], [1, 3, 4]])
        >>> [P.rows for P in T.rectifications()]
        [((1, 2, 4), (3,)), ((1, 2, 4), (3, 4))]
        """

@final
class KnuthClasses:
    """The K-Knuth classes on exactly the letters from 1 to some number."""
    def __new__(cls, letters: int, options: Options) -> Self: ...
    def __len__(self) -> int: ...
    def tableaux(self, number: int) -> list[IncreasingTableau]:
        """The members of the class with this number, sorted."""
    def sizes(self, options: Options) -> Array:
        """The size of each class."""

@final
class Component:
    """A connected component of a crystal."""
    def __new__(cls, x: object, max_label: int, crystal: object, options: Options) -> Self: ...
    @property
    def crystal(self) -> str:
        """The name of the crystal."""
    def sizes(self) -> tuple[int, int]:
        """The numbers of vertices and of edges."""
    def vertex(self, index: int) -> Vertex:
        """The vertex with this index."""
    def read(self, x: object) -> Vertex:
        """A tableau or a pair, for which plain data is read as the vertices are."""
    def edge(self, index: int) -> tuple[int, int, int]:
        """The edge with this index as (source, i, target), with the indices of its vertices."""
    def vertices(self) -> tuple[Vertex, ...]:
        """All the vertices, sorted."""
    def edges(self, vertices: tuple[Vertex, ...]) -> tuple[tuple[Vertex, int, Vertex], ...]:
        """All the edges, sorted, with the objects in `vertices` at their ends."""
    def highest_weights(self, options: Options) -> tuple[Vertex, ...]:
        """The vertices that no edge leads to, sorted."""
    def character(self, options: Options) -> Terms:
        """The number of vertices of each weight."""

def crowd(S: SetValuedLike, F: SkewTableauLike) -> SetValuedTableau:
    """Undoes `SetValuedTableau.uncrowd`.

    Parameters
    ----------
    S
        A semistandard tableau.
    F
        A skew increasing tableau whose outer shape is the shape of `S`. It must be flagged: the
        entries of row $s$ are below $s$.

    Returns
    -------
    The set-valued tableau that uncrowds to `S` and `F`. Its shape is the inner shape of `F`.

    Raises
    ------
    InvalidInputError
        If a cell of `S` has several entries, if the shapes differ, or if `F` is not flagged.

    Examples
    --------
    >>> rh.crowd([[1, 1], [2, 2], [3]], [[None, None], [None, 1], [1]])
    SetValuedTableau([[[1], [1, 2]], [[2, 3]]])
    """

def k_knuth_equivalent(first: object, second: object, options: Options) -> bool:
    """Whether two words are K-Knuth equivalent."""

def read_skew_shape(outer: object, inner: object) -> tuple[_Word, _Word]:
    """Two partitions, of which the second must fit in the first."""

def lascoux_composition(
    alpha: _Word, w: Permutation, reduced: bool, tableau: IncreasingTableau
) -> _Word | None:
    """The composition of a tableau in Orelowitz and Yu's rule, or None for any other tableau."""

@disjoint_base
class _SetValuedTableau(_Value, _Sorted):
    """A tableau of sets, weakly monotone along rows and strictly monotone down columns."""
    @property
    def rows(self) -> tuple[tuple[_Word, ...], ...]:
        """The rows, from the top; each cell is an ascending tuple.

        Examples
        --------
        >>> rh.SetValuedTableau([[1, [1, 3]], [2]]).rows  # SetValuedTableau
        (((1,), (1, 3)), ((2,),))

        >>> rh.ReverseSetValuedTableau([[3, [1, 3]], [2]]).rows  # ReverseSetValuedTableau
        (((3,), (1, 3)), ((2,),))
        """
    @property
    def shape(self) -> _Word:
        """The lengths of the rows.

        Examples
        --------
        >>> rh.SetValuedTableau([[1, [1, 3]], [2]]).shape  # SetValuedTableau
        (2, 1)

        >>> rh.ReverseSetValuedTableau([[3, [1, 3]], [2]]).shape  # ReverseSetValuedTableau
        (2, 1)
        """
    def weight(self) -> _Word:
        """The weight of the entries.

        Returns
        -------
        How often each of 1, 2, ... occurs, without trailing zeros.

        Examples
        --------
        >>> rh.SetValuedTableau([[1, [1, 3]], [2]]).weight()  # SetValuedTableau
        (2, 1, 1)

        >>> rh.ReverseSetValuedTableau([[3, [1, 3]], [2]]).weight()  # ReverseSetValuedTableau
        (1, 1, 2)
        """
    def bender_knuth(self, i: SupportsIndex) -> Self:
        """The K-Bender–Knuth move, which is an involution.

        Parameters
        ----------
        i
            The smaller of the two entries that the move swaps, from 1.

        Returns
        -------
        A tableau of the same shape, whose weight has the parts $i$ and $i + 1$ swapped.

        Examples
        --------
        >>> rh.SetValuedTableau([[1, 1, 1, [1, 2]], [2, 3]]).bender_knuth(1)  # SetValuedTableau
        SetValuedTableau([[[1], [1, 2], [2], [2]], [[2], [3]]])

        >>> rh.ReverseSetValuedTableau([[2, 2, [1, 2]]]).bender_knuth(1)  # ReverseSetValuedTableau
        ReverseSetValuedTableau([[[1, 2], [1], [1]]])
        """
    def f(self, i: SupportsIndex, *, crystal: CrystalName | None = None) -> Self | None:
        """The lowering operator $f_i$ of a crystal, which turns an $i$ into an $i + 1$.

        In the square-root crystal that takes two steps, with a cell that holds both in between.

        Parameters
        ----------
        i
            The smaller of the two entries that the operator looks at, from 1.
        crystal
            "set-valued", which is the default, or "square-root".

        Returns
        -------
        A tableau of the same class and shape, or None for 0.

        Examples
        --------
        >>> rh.SetValuedTableau([[1, [1, 2]]]).f(1)  # SetValuedTableau
        SetValuedTableau([[[1, 2], [2]]])
        >>> rh.SetValuedTableau([[1, 1]]).f(1, crystal="square-root")
        SetValuedTableau([[[1], [1, 2]]])

        >>> rh.ReverseSetValuedTableau([[1, 1]]).f(1)  # ReverseSetValuedTableau
        ReverseSetValuedTableau([[[2], [1]]])
        """
    def e(self, i: SupportsIndex, *, crystal: CrystalName | None = None) -> Self | None:
        """The raising operator $e_i$ of a crystal, which undoes `f`.

        Parameters
        ----------
        i
            The smaller of the two entries that the operator looks at, from 1.
        crystal
            "set-valued", which is the default, or "square-root".

        Returns
        -------
        A tableau of the same class and shape, or None for 0.

        Examples
        --------
        >>> rh.SetValuedTableau([[[1, 2], 2]]).e(1)  # SetValuedTableau
        SetValuedTableau([[[1], [1, 2]]])

        >>> rh.ReverseSetValuedTableau([[2], [1]]).e(1) is None  # ReverseSetValuedTableau
        True
        """
    def is_semistandard(self) -> bool:
        """Whether the tableau is an ordinary one, without sets.

        Returns
        -------
        True if every cell has exactly one entry.

        Examples
        --------
        >>> rh.SetValuedTableau([[1, [1, 3]], [2]]).is_semistandard()  # SetValuedTableau
        False

        >>> rh.ReverseSetValuedTableau([[3, 3], [2]]).is_semistandard()  # ReverseSetValuedTableau
        True
        """

@final
class SetValuedTableau(_SetValuedTableau):
    """A tableau of sets that weakly increase along rows and strictly increase down columns.

    Parameters
    ----------
    rows
        The rows from the top. A cell is a non-empty collection of positive integers, or one bare
        integer.

    Examples
    --------
    >>> rh.SetValuedTableau([[1, {1, 3}], [2]])
    SetValuedTableau([[[1], [1, 3]], [[2]]])
    """
    def __new__(cls, rows: SetValuedLike) -> Self: ...
    def uncrowd(self) -> tuple[SetValuedTableau, SkewIncreasingTableau]:
        """Uncrowding, which moves the extra entries of the cells into new cells.

        Each cell keeps its least entry. From the bottom row up, the other entries of a row are
        inserted into the next row as in RSK, from the largest. `crowd` is the way back.

        Returns
        -------
        The pair `(S, F)`. `S` is semistandard, and has the same weight. `F` fills the new cells,
        each with the number of rows that it lies below the entry that caused it.

        Examples
        --------
        >>> S, F = rh.SetValuedTableau([[1, [1, 2]], [[2, 3]]]).uncrowd()
        >>> S
        SetValuedTableau([[[1], [1]], [[2], [2]], [[3]]])
        >>> F
        SkewIncreasingTableau([[None, None], [None, 1], [1]])
        """

@final
class ReverseSetValuedTableau(_SetValuedTableau):
    """A tableau of sets that weakly decrease along rows and strictly decrease down columns.

    Parameters
    ----------
    rows
        The rows from the top. A cell is a non-empty collection of positive integers, or one bare
        integer.

    Examples
    --------
    >>> rh.ReverseSetValuedTableau([[3, {3, 1}], [2]])
    ReverseSetValuedTableau([[[3], [1, 3]], [[2]]])
    """
    def __new__(cls, rows: SetValuedLike) -> Self: ...
    def left_key(self) -> ReverseSetValuedTableau:
        """The left key.

        Keep each cell's largest entry. For column $j$ of the key, carry column $j$ leftwards: in
        each column, the members carried, smallest first, move to the smallest free entry that is at
        least as large.

        Returns
        -------
        The key, as a reverse semistandard tableau with nested columns.

        Examples
        --------
        >>> rh.ReverseSetValuedTableau([[3, [2, 1]], [1]]).left_key()
        ReverseSetValuedTableau([[[3], [3]], [[1]]])
        """
    def entrywise_le(self, other: SetValuedLike) -> bool:
        """Compares two keys entry by entry. The operator `<=` is not this order: it only sorts.

        Parameters
        ----------
        other
            The key to compare with.

        Returns
        -------
        True if each entry is at most that of `other` in the same cell.

        Raises
        ------
        InvalidInputError
            Unless both tableaux have the same shape, and one entry in each cell.

        Examples
        --------
        >>> K = rh.ReverseSetValuedTableau([[3, 3], [2]])
        >>> L = rh.ReverseSetValuedTableau([[4, 1], [1]])
        >>> K.entrywise_le(L), K <= L, K.entrywise_le([[4, 4], [2]])
        (False, True, True)
        """

def hecke_product(word: WordLike) -> Permutation:
    """The permutation of a word in the 0-Hecke monoid.

    From the identity, each letter $s$ in turn swaps positions $s$ and $s + 1$ if they are in
    increasing order, and is absorbed otherwise.

    Parameters
    ----------
    word
        The letters. In an array they may be of any number.

    Returns
    -------
    The permutation after the last letter.

    Examples
    --------
    >>> rh.hecke_product([2, 4, 1, 3, 1])
    Permutation([3, 1, 5, 2, 4])
    """

def hecke_reduce(word: WordLike) -> _Word:
    """Drops the absorbed letters of a word.

    A letter is absorbed if it leaves the Hecke product of the letters before it unchanged.

    Parameters
    ----------
    word
        The letters.

    Returns
    -------
    A reduced word of the same permutation.

    Examples
    --------
    >>> rh.hecke_reduce([2, 4, 1, 3, 1])
    (2, 4, 1, 3)
    """

def is_reduced(word: WordLike) -> bool:
    """Whether a word is a shortest one for its Hecke product.

    Parameters
    ----------
    word
        The letters. In an array they may be of any number.

    Returns
    -------
    True if no letter is absorbed.

    Examples
    --------
    >>> rh.is_reduced([1, 2, 1]), rh.is_reduced([1, 2, 1, 2])
    (True, False)
    """

def hecke_equivalent(a: WordLike, b: WordLike) -> bool:
    """Whether two words have the same product in the 0-Hecke monoid.

    Its relations are $ii = i$, $iji = jij$, and $ij = ji$ where $i$ and $j$ are not adjacent.

    Parameters
    ----------
    a, b
        The two words. In an array, a word may be of any length.

    Returns
    -------
    True if those relations turn one word into the other.

    Examples
    --------
    >>> rh.hecke_equivalent([1, 2, 1], [2, 1, 2, 2])
    True
    """

def phi(P: TableauLike, letter: SupportsIndex) -> Insertion:
    """Inserts a letter into a tableau by the row rule Φ.

    This is the insertion of Huang, Shimozono and Yu. The new row word is Hecke equivalent to the
    old one followed by `letter`; `trace_phi` shows the steps.

    Parameters
    ----------
    P
        An increasing or decreasing tableau. Plain rows mean a decreasing one.
    letter
        The letter to insert, from 1.

    Returns
    -------
    The new `tableau`, the corner `cell` where the insertion ended, and `alpha`, which is 1 if that
    cell is new.

    Examples
    --------
    >>> rh.phi([[4, 2, 1], [2]], 3)
    (DecreasingTableau([[4, 3, 1], [2, 1]]), (2, 2), 1)
    """

def psi(P: TableauLike, cell: CellLike, alpha: SupportsIndex) -> Ejection:
    """Undoes `phi`, by the reverse row rule Ψ of Huang, Shimozono and Yu.

    Parameters
    ----------
    P
        An increasing or decreasing tableau. Plain rows mean a decreasing one.
    cell
        The corner from which to start.
    alpha
        1 to remove that cell, or 0 to keep the shape.

    Returns
    -------
    The new `tableau`, and the `letter` that came out.

    Examples
    --------
    >>> rh.psi([[4, 3, 1], [2, 1]], (2, 2), 1)
    (DecreasingTableau([[4, 2, 1], [2]]), 3)
    """

def trace_phi(P: TableauLike, letter: SupportsIndex) -> Trace:
    """The steps of `phi(P, letter)`.

    Parameters
    ----------
    P
        An increasing or decreasing tableau. Plain rows mean a decreasing one.
    letter
        The letter to insert, from 1.

    Returns
    -------
    A step for each row that the insertion visits. Printing the trace draws the steps.

    Examples
    --------
    >>> [(step.case, step.letter) for step in rh.trace_phi([[4, 2, 1], [2]], 3)]
    [('IR2', 3), ('T1', 1)]
    """

def trace_psi(P: TableauLike, cell: CellLike, alpha: SupportsIndex) -> Trace:
    """The steps of `psi(P, cell, alpha)`.

    Parameters
    ----------
    P
        An increasing or decreasing tableau. Plain rows mean a decreasing one.
    cell
        The corner from which to start.
    alpha
        1 to remove that cell, or 0 to keep the shape.

    Returns
    -------
    A step for each row, from the bottom up. With `alpha=1` the steps start in the row above the
    corner. Printing the trace draws them.

    Examples
    --------
    >>> [step.case for step in rh.trace_psi([[4, 3, 1], [2, 1]], (2, 2), 0)]
    ['NR', 'NR']
    """

def hecke_insert(P: TableauLike, letter: SupportsIndex, *, by: str = "column") -> Insertion:
    """Inserts a letter into a tableau by classical Hecke insertion.

    This is the rule of Buch, Kresch, Shimozono, Tamvakis and Yong. In each line the letter bumps
    the first entry beyond it, and takes the place of that entry only if the tableau stays strict.

    Parameters
    ----------
    P
        An increasing or decreasing tableau. Plain rows mean an increasing one.
    letter
        The letter to insert, from 1.
    by
        "column" or "row". The default is columns, whereas `hecke_rsk` and `phi` go by rows.

    Returns
    -------
    The new `tableau`, the corner `cell` where the insertion ended, and `alpha`, which is 1 if that
    cell is new.

    Examples
    --------
    >>> rh.hecke_insert([[1, 3], [2]], 2, by="row")
    (IncreasingTableau([[1, 2], [2, 3]]), (2, 2), 1)
    """

def hecke_reverse_insert(
    P: TableauLike, cell: CellLike, alpha: SupportsIndex, *, by: str = "column"
) -> Ejection:
    """Undoes `hecke_insert`.

    Parameters
    ----------
    P
        An increasing or decreasing tableau. Plain rows mean an increasing one.
    cell
        The corner from which to start.
    alpha
        1 to remove that cell, or 0 to keep the shape.
    by
        "column" or "row", as for the insertion that is to be undone.

    Returns
    -------
    The new `tableau`, and the `letter` that came out.

    Examples
    --------
    >>> rh.hecke_reverse_insert([[1, 2], [2, 3]], (2, 2), 1, by="row")
    (IncreasingTableau([[1, 3], [2]]), 2)
    """

def rsk(
    word: WordLike | CompatiblePair,
    labels: Numbers | None = None,
    *,
    kind: str = "DS",
    rule: str | None = None,
) -> TableauPair:
    """Sends a compatible pair to its tableaux $(P, Q)$, by one of the four bijections.

    Parameters
    ----------
    word
        The letters, or a whole compatible pair.
    labels
        A label for each letter. The labels weakly decrease, and letters with one label increase. By
        default they are those of the pair, or else $n, …, 2, 1$ for a word of $n$ letters.
    kind, rule
        See `help(rowhecke)`.

    Returns
    -------
    The insertion tableau `P`, and the recording tableau `Q`, which holds the labels.

    Raises
    ------
    InvalidInputError
        If the labels are not compatible with the word, or if the `rule` fails on it.

    Examples
    --------
    >>> P, Q = rh.rsk([2, 4, 1, 3, 1], [3, 3, 2, 2, 1])
    >>> P
    DecreasingTableau([[4, 2], [3, 1], [1]])
    >>> Q
    SetValuedTableau([[[1], [2]], [[2], [3]], [[3]]])
    """

def rsk_inverse(
    P: TableauLike, Q: SetValuedLike, *, kind: str | None = None, rule: str | None = None
) -> CompatiblePair:
    """Undoes `rsk`.

    Parameters
    ----------
    P
        The insertion tableau.
    Q
        The recording tableau, of the same shape.
    kind
        "DS", "IR", "IS" or "DR". By default the classes of `P` and `Q` give the kind, so only plain
        rows need it.
    rule
        The `rule` that `rsk` was given. Another rule undoes the same tableaux to another word.

    Returns
    -------
    The compatible pair that `rsk` sends to $(P, Q)$.

    Examples
    --------
    >>> rh.rsk_inverse([[4, 2], [3, 1], [1]], [[1, 2], [2, 3], [3]], kind="DS")
    CompatiblePair([2, 4, 1, 3, 1], [3, 3, 2, 2, 1])
    """

def hecke_rsk(word: WordLike) -> TableauPair:
    """Classical Hecke row insertion of a word, from the left.

    The result is that of Sage's `RSK(word, insertion=RSK.rules.Hecke)`. One step is `hecke_insert`
    with `by="row"`, which is not the default there.

    Parameters
    ----------
    word
        The letters.

    Returns
    -------
    An increasing tableau `P`, and a set-valued tableau `Q` that records the positions 1, 2, ... of
    the letters.

    Examples
    --------
    >>> rh.hecke_rsk([2, 1, 1])
    (IncreasingTableau([[1], [2]]), SetValuedTableau([[[1]], [[2, 3]]]))
    """

def hecke_rsk_inverse(P: TableauLike, Q: SetValuedLike) -> _Word:
    """Undoes `hecke_rsk`.

    Parameters
    ----------
    P
        An increasing tableau.
    Q
        A set-valued tableau of the same shape, which holds each of $1, …, n$ once.

    Returns
    -------
    The word that `hecke_rsk` sends to $(P, Q)$.

    Examples
    --------
    >>> rh.hecke_rsk_inverse([[1], [2]], [[1], [[2, 3]]])
    (2, 1, 1)
    """

def evacuate(T: TableauLike | SetValuedLike) -> AnyTableau:
    """Evacuation, which gives a tableau of the opposite order.

    Semistandard and reverse semistandard tableaux correspond under Knuth equivalence, and reduced
    increasing and decreasing ones under Coxeter–Knuth equivalence.

    Parameters
    ----------
    T
        A tableau of one of those four kinds. Plain rows will do where they can be read in only one
        way.

    Returns
    -------
    The tableau of the opposite order whose row word, reversed, is equivalent to that of `T`.

    Raises
    ------
    InvalidInputError
        If a cell has several entries, or the row word of an increasing or decreasing tableau is not
        reduced.

    Examples
    --------
    >>> rh.evacuate([[1, 1], [2]])
    ReverseSetValuedTableau([[[2], [1]], [[1]]])
    """

# What follows serves the Python modules of the package.

def read_integer(value: object, name: str, least: int | None = None) -> int:
    """An integer of any size, or one from `least` to 2**31 - 1."""

def read_numbers(numbers: object, name: str, noun: str, least: int) -> _Word:
    """A list of integers that are at least `least`, or its notation as text."""

def read_partition(shape: object) -> _Word:
    """A partition, without trailing zeros."""

def read_pair(word: object, labels: object) -> CompatiblePair:
    """A word with the labels that it carries, or else `labels`, or else n, ..., 2, 1."""

def split_tableaux(text: str) -> list[str]:
    """The text of each tableau in a text of one or more, such as a pair (P, Q)."""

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

@final
class Stop:
    """Interrupts our calls on other threads, as Ctrl-C does on the main one."""
    def __new__(cls) -> Self: ...
    def run(self, function: Callable[[Any], Any], argument: Any) -> Any:
        """Calls `function(argument)`, within which our calls obey this flag."""
    def set(self) -> None:
        """Raises KeyboardInterrupt in those calls, from any thread."""

def check_interrupts() -> None:
    """Raises `KeyboardInterrupt` after Ctrl-C, or once this thread's `Stop` is set."""

@final
class PipeDream(_Value, _Sorted):
    """A set of crosses in a grid. Every other cell is two elbows.

    Pipes run from the left edge to the top. Where two meet that have crossed before, the cross is
    absorbed, and the pipes turn as at elbows. A pipe dream is a bounded `CompatiblePair`, drawn.

    Parameters
    ----------
    crosses
        The cells that have a cross. It may also be the rows of a grid of 0 and 1, the text that a
        pipe dream prints, or schubmult's `RCGraph`.

    Examples
    --------
    >>> d = rh.PipeDream([(1, 2), (2, 1)])
    >>> d.permutation(), d.weight(), d.is_reduced()
    (Permutation([1, 3, 2]), (1, 1), False)
    """
    def __new__(cls, crosses: Iterable[CellLike] | PipeDream | str) -> Self: ...
    @property
    def crosses(self) -> tuple[_Cell, ...]:
        """The cells with a cross, row by row.

        Examples
        --------
        >>> rh.PipeDream({(2, 1), (1, 2)}).crosses
        ((1, 2), (2, 1))
        """
    def bumpless(self) -> BumplessPipeDream:
        """Huang, Shimozono and Yu's bijection, to a marked bumpless pipe dream.

        On a reduced pipe dream it is Gao and Huang's, and the result has no marks.

        Returns
        -------
        The bumpless pipe dream of the same permutation and weight.

        Examples
        --------
        >>> rh.PipeDream([(1, 2)]).bumpless()
        BumplessPipeDream([[0, 1, 0], [1, -1, 1], [0, 1, 0]])
        >>> rh.PipeDream([(1, 2), (2, 1)]).bumpless()
        BumplessPipeDream([[0, 1, 0], [1, -1, 1], [0, 1, 0]], marks=[(2, 2)])
        """
    def _absorbed(self) -> tuple[_Cell, ...]: ...
    def permutation(self) -> Permutation:
        """The permutation that the pipes make. It is the inverse of `pair().permutation()`.

        Returns
        -------
        The permutation $w$ such that the pipe from row $i$ ends in column $w(i)$.

        Examples
        --------
        >>> rh.PipeDream([(1, 1), (1, 2)]).permutation()
        Permutation([3, 1, 2])
        """
    def weight(self) -> _Word:
        """The weight, which gives the exponents of the pipe dream's monomial.

        Returns
        -------
        The number of crosses in each row, without trailing zeros.

        Examples
        --------
        >>> rh.PipeDream([(1, 1), (1, 2), (3, 1)]).weight()
        (2, 0, 1)
        """
    def is_reduced(self) -> bool:
        """Whether the pipe dream is reduced.

        Returns
        -------
        True if no two pipes meet twice, so that no cross is absorbed.

        Examples
        --------
        >>> rh.PipeDream([(1, 1), (2, 1)]).is_reduced()
        True
        """
    def pair(self) -> CompatiblePair:
        """The pipe dream as a bounded compatible pair, whose permutation is the inverse.

        Returns
        -------
        The pair with the letter `row + column - 1` and the label `row` for each cross.

        Examples
        --------
        >>> rh.PipeDream([(1, 1), (2, 2)]).pair()
        CompatiblePair([3, 1], [2, 1])
        """
    def _repr_svg_(self) -> str: ...

@final
class Table:
    """The expansions behind `rowhecke.batch.Table`."""
    def __new__(
        cls, permutations: object, convention: Convention, beta: int, options: Options
    ) -> Self: ...
    @staticmethod
    def restore(shapes: object, lengths: object, columns: object, coefficients: object) -> Table:
        """From the shapes, the number of entries in each row, and the entries."""
    def __len__(self) -> int: ...
    def extent(self) -> tuple[int, int]:
        """The number of shapes, and of coefficients that are not 0."""
    def row(self, row: int) -> Terms:
        """The terms of one permutation."""
    def arrays(self, options: Options) -> list[Any]:
        """The shapes, and the row, column and coefficient of each entry."""

@final
class Batch:
    """The packed results behind `rowhecke.batch.Batch`."""
    def __new__(
        cls,
        words: object,
        labels: object,
        mask: object,
        kind: str,
        rule: str | None,
        kernel: str | None,
        options: Options,
    ) -> Self: ...
    @staticmethod
    def from_arrays(
        arrays: tuple[object, object, object],
        columns: int,
        kind: str,
        rule: str | None,
        kernel: str | None,
        options: Options,
    ) -> Batch:
        """From the arrays of P, of the cells and of any labels, each with one row for a word."""
    def select(self, indices: Any, options: Options) -> Batch:
        """The words with these indices, which are a contiguous array of `uintp`."""
    @property
    def kind(self) -> str:
        """ "DS", "IR", "IS" or "DR"."""
    @property
    def rule(self) -> str | None:
        """None, "edelman-greene" or "hecke-row"."""
    def __len__(self) -> int: ...
    def pair(self, index: int) -> TableauPair:
        """The tableaux of one word."""
    def shapes(self, options: Options) -> Array:
        """The row lengths, by word and row."""
    def largest(self) -> int:
        """The largest number in `tableaux` and `cells`."""
    def tableaux(self, options: Options, bytes: int) -> Array:
        """The entries of P, by word, row and column, in integers of so many bytes."""
    def cells(self, options: Options, bytes: int) -> Array:
        """The row and column that record each letter, by word and position, likewise."""
    def words(self, kernel: str | None, options: Options) -> Array:
        """The words, found by undoing every insertion."""
    def labels(self, options: Options) -> Array:
        """The labels, by word and position."""

def kernels() -> list[str]:
    """The names of the batch kernels that this processor runs, fastest first."""

def batch_rsk_inverse(
    pairs: object, kind: str | None, rule: str | None, kernel: str | None, options: Options
) -> Array:
    """The words and the labels of pairs (P, Q), as the two halves of one array."""

def batch_hecke_product(
    words: object, mask: object, n: int | None, kernel: str | None, options: Options
) -> Array:
    """The Hecke product of each word, in `n` places or in as many as the words need."""

def batch_hecke_reduce(words: object, mask: object, kernel: str | None, options: Options) -> Array:
    """Each word without its absorbed letters, one to a row."""

def batch_is_reduced(words: object, mask: object, kernel: str | None, options: Options) -> Any:
    """Whether each word is reduced."""

def batch_length(permutations: object, kernel: str | None, options: Options) -> Any:
    """The number of inversions of each permutation."""

@final
class Histogram:
    """How often each value has come. A value is an integer, or a tuple of values."""
    def __new__(cls) -> Self: ...
    def add(self, value: object, times: int = 1) -> None:
        """Counts a value so many times."""
    def add_rows(
        self,
        arrays: Sequence[tuple[object, Sequence[int]]],
        is_joint: bool,
        on_threads: bool,
        options: Options,
    ) -> None:
        """Counts the values in the rows of arrays. `on_threads` may lose which came first."""
    def add_packed(self, parts: Sequence[bytes], options: Options) -> None:
        """Adds the histograms that `packed` wrote."""
    def packed(self, is_sorted: bool, options: Options) -> bytes:
        """The values and their counts as bytes, with the values ascending if `is_sorted`."""
    def extremes(self, count: int) -> list[tuple[Any, int]]:
        """So many of the least and of the greatest values, each with its first index."""
    def total(self) -> int:
        """How many values have been counted."""

def unpack_histogram(packed: bytes) -> dict[Any, int]:
    """From each value to its count, in the order in which `Histogram.packed` wrote them."""

def longest_key(packed: bytes) -> int:
    """The most bytes that any one value takes in what `Histogram.packed` wrote."""

@final
class Listing:
    """A set that can be counted, listed, ranked and sampled."""
    @staticmethod
    def tableaux(
        w: Permutation, increasing: bool, reduced: bool, shape: _Word | None, options: Options
    ) -> Listing:
        """Inc_w or Dec_w."""
    @staticmethod
    def permutations(n: int, length: int | None) -> Listing:
        """The permutations of n places, of one length or of any."""
    @staticmethod
    def bumpless(w: Permutation, reduced: bool) -> Listing:
        """The bumpless pipe dreams."""
    @staticmethod
    def marked_bumpless(w: Permutation, reduced: bool) -> Listing:
        """The marked bumpless pipe dreams, which are listed as the pairs of their pipe dreams."""
    @staticmethod
    def all_words(letters: int, length: int) -> Listing:
        """All the words of one length in the letters from 1 to `letters`."""
    @staticmethod
    def pipe_dreams(w: Permutation, reduced: bool) -> Listing:
        """The pipe dreams, which are listed as their pairs."""
    @staticmethod
    def words(w: Permutation, length: int) -> Listing:
        """The Hecke words of one length."""
    @staticmethod
    def pairs(w: Permutation, max_label: int | None, reduced: bool, bounded: bool) -> Listing:
        """The compatible pairs."""
    @staticmethod
    def set_valued(
        shape: _Word, max_entry: int, reverse: bool, semistandard: bool, standard: bool
    ) -> Listing:
        """The set-valued tableaux of one shape."""
    @staticmethod
    def fillings(outer: _Word, inner: _Word, max_entry: int) -> Listing:
        """The increasing tableaux of one straight or skew shape."""
    @staticmethod
    def lascoux_tableaux(alpha: _Word, w: Permutation, reduced: bool, options: Options) -> Listing:
        """The tableaux of Orelowitz and Yu's rule."""
    def is_empty(self) -> bool:
        """Whether there is no member."""
    def count(self, options: Options) -> int:
        """The number of members."""
    def member_at(self, rank: int, options: Options) -> Any:
        """The member of a rank, which must be below the count."""
    def rank(self, value: object, options: Options) -> int | None:
        """The rank of a value, or None if it is not a member."""
    def sample(self, size: int, method: str, seed: bytes, options: Options) -> list[Any]:
        """Independent uniform members, from a seed of 32 bytes."""
    def chunk_form(self) -> tuple[int, list[int], int]:
        """The number of arrays in a chunk, the sizes of a member, and a bound on its numbers."""
    def chunk(self, key: bytes | None, start: int, count: int, bytes: int, options: Options) -> Any:
        """The arrays of `count` members from the rank `start`, or with a `key`, of so many draws.
        They are stacked in one array of unsigned integers that have so many `bytes`.
        """
    def members(self, start: int, options: Options) -> Iterator[Any]:
        """Iterates over the members from the rank `start`, which is 0 or below the count."""
    def draws(
        self, key: bytes, start: int, stop: int, together: int, options: Options
    ) -> Iterator[Any]:
        """Iterates over the draws from `start` up to `stop`, and makes so many `together` first."""

def count_tableaux(w: Permutation, reduced: bool, shape: Numbers | None, options: Options) -> int:
    """The size of Inc_w, which is that of Dec_w."""

def count_shapes(w: Permutation, reduced: bool, options: Options) -> Terms:
    """The shapes of Inc_w, which are those of Dec_w."""

@final
class Terms:
    """Non-zero integers by tuple, in lexicographic order."""
    def __len__(self) -> int: ...
    def width(self) -> int:
        """The length of the longest key."""
    def items(self) -> Iterator[tuple[_Word, int]]:
        """The keys with their coefficients."""
    def scaled(self, factor: int) -> Terms:
        """The terms times a number."""
    def arrays(self, options: Options) -> tuple[Array, Any]:
        """The keys as rows, and the coefficients unless one is too large for `int64`."""
    def check_fits_dict(self, options: Options) -> None:
        """Raises LimitError if a dict of the terms would pass the memory limit."""
    def add(self, other: Terms) -> Terms:
        """The sum."""
    def multiply(self, other: Terms) -> Terms:
        """The product of two polynomials."""
    def permuted(self, w: Permutation) -> Terms:
        """A polynomial with x_w(i) in the place of each x_i."""
    def x_width(self, x_places: int) -> int:
        """The last x that occurs in a polynomial in two alphabets."""
    def respaced(self, old: int, new: int) -> Terms:
        """A polynomial in two alphabets, with another number of x places."""
    def divided_difference(self, i: int, beta: int | None) -> Terms:
        """The divided difference of a polynomial; with a beta, its Demazure operator."""

@final
class TermForm:
    """How the keys of a sum are encoded, and which alphabets its variables are from."""
    @staticmethod
    def of_alphabet(letter: str) -> TermForm:
        """For a polynomial in x, in the simple roots a, or in their characters e."""
    @staticmethod
    def of_pairs(x_places: int) -> TermForm:
        """For a polynomial in x and y, whose keys have so many places for x."""
    @staticmethod
    def of_tensor(factors: int) -> TermForm:
        """For a tensor of so many factors."""
    @property
    def alphabets(self) -> str:
        """A letter for each alphabet."""
    @property
    def is_nested(self) -> bool:
        """Whether a key is a tuple of tuples."""
    @property
    def factors(self) -> int:
        """The partitions in a key of a tensor, and 0 for any other sum."""
    @property
    def x_places(self) -> int:
        """The places for x in a key of a double polynomial, and otherwise 0."""

@final
class EquivariantTerms:
    """Polynomials by permutation: in the simple roots, or in K-theory in their characters."""
    @staticmethod
    def collect(items: Iterable[tuple[object, Terms]]) -> EquivariantTerms:
        """The sum of pairs of a permutation and the terms of a polynomial."""
    def numbers(self) -> Terms:
        """The permutations, each with the number of its polynomial."""
    def polynomial(self, number: int) -> Terms:
        """The polynomial with this number, from 1."""
    def add(self, other: EquivariantTerms) -> EquivariantTerms:
        """The sum."""
    def multiply(
        self, other: EquivariantTerms, n: object, beta: int, options: Options
    ) -> EquivariantTerms:
        """The product, within S_n if n is given."""
    def ordinary(self, beta: int) -> Terms:
        """The sum in which every simple root is 0."""

def equivariant_beta(beta: object) -> int:
    """The beta of an equivariant expansion, checked."""

def equivariant_product(
    u: object, v: object, n: object, beta: int, options: Options
) -> EquivariantTerms:
    """The product of two double polynomials, in those of S_n if n is given."""

def equivariant_coefficient(u: object, v: object, w: object, beta: int, options: Options) -> Terms:
    """One coefficient of that product, in the form in which it would be kept there."""

def in_other_roots(polynomial: Terms, is_in_characters: bool, beta: int, options: Options) -> Terms:
    """A polynomial in the characters as one in the roots, or the reverse. beta is 1 or -1."""

def double_polynomial(w: Permutation, beta: int | None, options: Options) -> tuple[Terms, int]:
    """A double Grothendieck polynomial, or without a beta a Schubert one, and its x places."""

_Limits: TypeAlias = tuple[object, object, object]

@final
class Basis:
    """The basis of this name."""
    def __new__(cls, name: str) -> Self: ...
    @staticmethod
    def all() -> list[Basis]:
        """Every basis."""
    @property
    def name(self) -> str:
        """What `basis=` calls it."""
    @property
    def family(self) -> str:
        """The name of the basis that has these elements at any beta."""
    @property
    def family_at_zero(self) -> str:
        """The name of the first family that has these elements at beta = 0."""
    @property
    def has_lower_terms(self) -> bool:
        """Whether the powers of beta lower the degree."""
    @property
    def has_beta(self) -> bool:
        """If not, its beta is 0."""
    @property
    def symbols(self) -> list[str]:
        """The name of an element in plain text, in Unicode and in LaTeX."""
    @property
    def keys(self) -> str:
        """ "partitions", "compositions" or "permutations"."""
    def read_key(self, key: object) -> _Word:
        """A key in any of its forms, as the terms have it."""
    def degree(self, key: object) -> int:
        """The least degree of an element."""
    def greatest_degree(self, terms: Terms) -> int | None:
        """The greatest degree of any key, or None if there is none."""
    def homogeneous(self, terms: Terms, degree: int) -> Terms:
        """The terms whose keys have one degree."""
    def least_degree(self, terms: Terms) -> int:
        """The least degree of any term, or 0 if there is none."""
    def doubt_key(self, key: object, could_be_part: Callable[[int], bool]) -> bool:
        """Warns if the key is unseparated digits that may be meant as one part, which they can
        be if `could_be_part` holds of their number. Returns whether it warned.
        """
    def collect(self, items: Iterable[tuple[object, object]]) -> Terms:
        """The sum of pairs (key, coefficient)."""
    def multiply(
        self, factors: tuple[Terms, Terms], limits: _Limits, n: object, beta: int, options: Options
    ) -> Terms:
        """The product of two sums."""
    def power(self, base: Terms, count: int, beta: int, options: Options) -> Terms:
        """A power of a sum."""
    def polynomial(self, terms: Terms, n: int | None, beta: int, options: Options) -> Terms:
        """A sum in monomials, with the variables after the first n set to 0."""
    def change(
        self, terms: Terms, beta: int, target: tuple[Basis, int], limits: _Limits, options: Options
    ) -> Terms:
        """A sum in another basis, which is given with its beta."""

@disjoint_base
class _TermMap:
    """Terms in a basis. Only the code that makes one sets its attributes."""

    _beta: int
    _is_graded: bool
    _chosen_beta: int | None
    _form: TermForm
    def __new__(cls, *args: Any, **kwargs: Any) -> Self: ...
    @classmethod
    def _of(
        cls,
        basis: Basis,
        terms: Terms,
        beta: int,
        is_graded: bool = True,
        chosen_beta: int | None = None,
        form: TermForm | None = None,
    ) -> Self: ...
    def _adopt(self, basis: Basis, terms: Terms) -> None: ...
    @property
    def _terms(self) -> Terms: ...
    @property
    def _basis(self) -> Basis: ...
    def _find(self, key: object) -> int | None: ...
    def _item(self, index: int) -> tuple[Any, int]: ...
    def _admit_value(self, point: list[Any], bits_of: Callable[[Any], int]) -> None: ...
    def __getitem__(self, key: Any, /) -> int: ...
    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[Any]: ...
    def keys(self) -> KeysView[Any]:
        """The keys, without trailing zeros or fixed points.

        Returns
        -------
        A view of the keys, in lexicographic order.

        Examples
        --------
        >>> list(rh.stanley("2143").keys())  # Expansion
        [(1, 1), (2,)]

        >>> list(rh.schubert_polynomial("132").keys())  # Polynomial
        [(0, 1), (1,)]

        >>> list(rh.double_schubert_polynomial("21").keys())  # DoublePolynomial
        [((), (1,)), ((1,), ())]

        >>> list(rh.grothendieck_coproduct([1]).keys())  # TensorExpansion
        [((), (1,)), ((1,), ()), ((1,), (1,))]
        """
    def values(self) -> ValuesView[int]:
        """The coefficients.

        Returns
        -------
        A view of the coefficients, in the order of the keys.

        Examples
        --------
        >>> sum(rh.stanley("214365").values())  # Expansion
        4

        >>> list(rh.grothendieck_polynomial("132").values())  # Polynomial
        [1, 1, -1]

        >>> list(rh.double_schubert_polynomial("21").values())  # DoublePolynomial
        [-1, 1]

        >>> list(rh.grothendieck_coproduct([1]).values())  # TensorExpansion
        [1, 1, -1]
        """
    def items(self) -> ItemsView[Any, int]:
        """The terms.

        Returns
        -------
        A view of the pairs `(key, coefficient)`, in lexicographic order.

        Examples
        --------
        >>> list(rh.stable_grothendieck("2143").items())  # Expansion
        [((1, 1), 1), ((2,), 1), ((2, 1), -1)]

        >>> list(rh.schubert_polynomial("132").items())  # Polynomial
        [((0, 1), 1), ((1,), 1)]

        >>> list(rh.double_schubert_polynomial("21").items())  # DoublePolynomial
        [(((), (1,)), -1), (((1,), ()), 1)]

        >>> list(rh.grothendieck_coproduct([1], beta=0).items())  # TensorExpansion
        [(((), (1,)), 1), (((1,), ()), 1)]
        """

@disjoint_base
class _View:
    """The keys, values or items of a mapping."""
    def __new__(cls, mapping: _TermMap, part: int) -> Self: ...
    @property
    def _mapping(self) -> _TermMap: ...
    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[Any]: ...

def schubert_product(u: object, v: object, n: object, beta: int, options: Options) -> Terms:
    """The product of two Grothendieck polynomials, in those of S_n if n is given."""

def schubert_coefficient(u: object, v: object, w: object, beta: object, options: Options) -> int:
    """One coefficient of that product."""

def grothendieck_coproduct(nu: Numbers, beta: int, options: Options) -> Terms:
    """The coproduct of G_nu."""

def quiver_coefficients(ranks: object, beta: int, options: Options) -> tuple[Terms, int]:
    """The quiver coefficients of a triangle of ranks, and its number of arrows."""

def growth(
    word: Numbers, is_classical: bool, options: Options
) -> tuple[_Word, tuple[tuple[_Word, ...], ...], Any]:
    """The word of a growth diagram, its shapes, and its pair of tableaux."""

def stable_coefficient(w: Permutation, shape: Numbers, beta: int, options: Options) -> int:
    """The coefficient of G_shape in G_w."""

def stanley(
    w: PermutationLike,
    *,
    convention: Convention = "standard",
    max_rows: SupportsIndex | None = None,
    max_columns: SupportsIndex | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Expansion:
    """The Stanley symmetric function $F_w$ in Schur functions.

    The coefficient of $s_λ$ counts the increasing tableaux of shape $λ$ whose row word is a reduced
    word for the inverse of `w`, as in Sage.

    Parameters
    ----------
    w
        The permutation. The text "21" is a permutation here, not a shape.
    convention, max_rows, max_columns, threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The coefficients by shape, in the basis "schur".

    Examples
    --------
    >>> rh.stanley("31524")
    s[2,2] + s[3,1]
    """

def stable_grothendieck(
    w: PermutationLike,
    *,
    beta: SupportsIndex = -1,
    convention: Convention = "standard",
    max_rows: SupportsIndex | None = None,
    max_columns: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Expansion:
    """The stable Grothendieck function $G_w$ in the $G_λ$.

    Each increasing tableau of shape $λ$ whose row word is a Hecke word for the inverse of `w` adds
    $G_λ$, times `beta` for each cell beyond the length of `w`.

    `beta` is -1 by default.

    Parameters
    ----------
    w
        The permutation. The text "21" is a permutation here, not a shape.
    beta, convention, max_rows, max_columns, max_degree, threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The coefficients by shape, in the basis "grothendieck".

    Examples
    --------
    >>> rh.stable_grothendieck("31524")
    G[2,2] + G[3,1] - G[3,2]
    >>> rh.stable_grothendieck("31524", max_degree=4)
    G[2,2] + G[3,1]
    """

def littlewood_richardson(
    lam: ShapeLike,
    mu: ShapeLike,
    nu: ShapeLike,
    *,
    beta: SupportsIndex = -1,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> int:
    """The coefficient of $G_ν$ in $G_λ G_μ$.

    `beta` is -1 by default, so the classical coefficient of Schur functions needs `beta=0`.

    Parameters
    ----------
    lam, mu
        The shapes $λ$ and $μ$ of the factors. The text "21" is the shape (2, 1) here, not a
        permutation.
    nu
        The shape $ν$ of the term.
    beta, threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The coefficient, which is 0 if there is no such term.

    Examples
    --------
    >>> rh.littlewood_richardson([2, 1], [2, 1], [3, 2, 1])
    2
    """

def grothendieck_product(
    lam: ShapeLike,
    mu: ShapeLike,
    *,
    beta: SupportsIndex = -1,
    max_rows: SupportsIndex | None = None,
    max_columns: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Expansion:
    """The product $G_λ G_μ$ in the $G_ν$; at `beta=0`, a product of Schur functions.

    $G_λ$ sums over the set-valued tableaux of shape $λ$, with a factor `beta` for each extra entry.
    Bounds on both the rows and the columns give the K-theory of a Grassmannian.

    `beta` is -1 by default.

    Parameters
    ----------
    lam, mu
        The shapes $λ$ and $μ$ of the factors. The text "21" is the shape (2, 1) here, not a
        permutation.
    beta, max_rows, max_columns, max_degree, threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The coefficients by shape $ν$.

    Examples
    --------
    >>> rh.grothendieck_product([1], [1])
    G[1,1] + G[2] - G[2,1]
    """

def indexed(w: PermutationLike, convention: Convention) -> Permutation:
    """The permutation whose expansion, in the standard convention, is the one asked for."""

def engine_names() -> dict[str, list[str]]:
    """The engines of each plan."""

def stable_by(
    engine: str | None, w: Permutation, limits: _Limits, beta: int, options: Options
) -> Terms | None:
    """G_w in the G_λ."""

def stable_count_by(
    engine: str | None, w: Permutation, shape: object, reduced: bool, options: Options
) -> int | None:
    """The number of tableaux behind G_w, or behind one of its terms."""

def product_by(
    engine: str | None, first: Terms, second: Terms, limits: _Limits, beta: int, options: Options
) -> Terms | None:
    """The product of two sums of G_λ."""

def product_coefficient_by(
    engine: str | None, lam: object, mu: object, nu: object, beta: int, options: Options
) -> int | None:
    """The coefficient of G_nu in G_lam G_mu."""

def schubert_by(
    engine: str | None,
    factors: tuple[Permutation, Permutation],
    n: int | None,
    w: Permutation | None,
    beta: int,
    options: Options,
) -> Terms | None:
    """The product of two Grothendieck polynomials, within S_n or only at w if one is given."""

def equivariant_by(
    engine: str | None,
    factors: tuple[Permutation, Permutation],
    n: int | None,
    w: Permutation | None,
    beta: int,
    options: Options,
) -> EquivariantTerms | None:
    """The product of two double polynomials, within S_n or only at w if one is given."""

def transition(w: Permutation, beta: int, options: Options) -> Terms:
    """G_w in the G_λ, by the transition recursion, which is a check on the engines."""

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

def plain_list_width(text: str) -> int:
    """If the text is just a list of two or more numbers, the most digits of any; otherwise 0."""

@final
class PlainWords:
    """Words that follow one another in a file, and are written in the plainest way."""
    @staticmethod
    def of_lines(
        lines: list[str], start: int, cells: tuple[str, int, int, int] | None
    ) -> PlainWords:
        """The words of `lines` from number `start` on, for as long as they are plain.

        For a table, `cells` is its separator, its width, and the range of the word's columns.
        """
    @staticmethod
    def of_items(text: str, start: int) -> tuple[PlainWords, list[int], int]:
        """The plain items of a list in ASCII, from the place `start` on.

        Also gives the place where each begins, and the place after the last.
        """
    @property
    def widest(self) -> int:
        """The most digits of any letter."""
    def reduced(self) -> list[str]:
        """Each word after `hecke_reduce`, as `spaced` writes it."""
    def __len__(self) -> int: ...
    def __getitem__(self, index: int, /) -> _Word: ...

def spaced(numbers: Numbers) -> str:
    """Numbers with spaces between them, or in brackets where they would be misread without."""

def on_one_thread(function: Callable[[Any], Any], argument: object) -> Any:
    """Calls `function(argument)`, within which our calls take one thread by default."""

def check_room(size: int) -> None:
    """Raises LimitError unless the process can get so many more bytes."""

def write_decimal(number: int) -> str:
    """The decimal digits of the absolute value, however many."""

def write_nested(tuples: tuple[Any, ...], separator: str) -> str:
    """Tuples of integers, up to three deep, as JSON writes them with this separator."""

def bruhat_interval(
    u: PermutationLike,
    w: PermutationLike,
    *,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> list[Permutation]:
    """An interval in Bruhat order.

    Parameters
    ----------
    u
        The lower end.
    w
        The upper end.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The permutations from `u` to `w`, both included, sorted. There are none unless `u.bruhat_le(w)`.
    They are padded if either end is.

    Examples
    --------
    >>> [str(v) for v in rh.bruhat_interval("132", "321")]
    ['132', '231', '312', '321']
    """

def schubert_coefficient_vanishes(
    u: object, v: object, w: object, seed: bytes, options: Options
) -> bool:
    """Whether that coefficient is 0 at beta = 0, from a seed of 32 bytes."""

def pipe_dream_counts(permutations: object, reduced: bool, options: Options) -> Any:
    """The number of pipe dreams of each permutation, as an array."""

@final
class BumplessPipeDream(_Value, _Sorted):
    """A bumpless pipe dream, which is an alternating sign matrix, drawn.

    An entry 1 is an elbow that turns right, and -1 one that turns up. Pipes enter at the bottom,
    named by their columns, and read as $w$ down the right. Trailing fixed points do not count.

    Parameters
    ----------
    matrix
        The alternating sign matrix, or the text that a bumpless pipe dream prints. Sage's
        `AlternatingSignMatrix` and schubmult's `BPD` and `MBPD` are read too. An entry -2 is a
        marked -1, as in a chunk.
    marks
        The cells `(row, column)` to mark, counted from 1. Each must have the entry -1. A marked
        cell is drawn as ●, and counts in the weight as a blank does.

    Examples
    --------
    >>> print(rh.BumplessPipeDream([[0, 1, 0], [1, -1, 1], [0, 1, 0]]))
    · ╭─── 1
    ╭─╯ ╭─ 3
    │ ╭─┼─ 2
    1 2 3
    >>> rh.BumplessPipeDream([[0, 1, 0], [1, -1, 1], [0, 1, 0]], marks=[(2, 2)]).weight()
    (1, 1)
    """
    def __new__(cls, matrix: MatrixLike, marks: Iterable[CellLike] = ()) -> Self: ...
    @property
    def marks(self) -> tuple[_Cell, ...]:
        """The marked cells (row, column), from 1, sorted.

        Examples
        --------
        >>> rh.PipeDream([(1, 2), (2, 1)]).bumpless().marks
        ((2, 2),)
        """
    @property
    def _marked_matrix(self) -> tuple[_Word, ...]: ...
    def _repr_svg_(self) -> str: ...
    @staticmethod
    def rothe(w: PermutationLike) -> BumplessPipeDream:
        """The Rothe pipe dream of a permutation.

        Parameters
        ----------
        w
            The permutation.

        Returns
        -------
        The bumpless pipe dream whose matrix is that of `w`, and whose blanks are `w.diagram()`.

        Examples
        --------
        >>> rh.BumplessPipeDream.rothe("231")
        BumplessPipeDream([[0, 1, 0], [0, 0, 1], [1, 0, 0]])
        """
    @property
    def matrix(self) -> tuple[_Word, ...]:
        """The rows of the alternating sign matrix, up to the largest number that $w$ moves.

        The marks do not show in it.

        Examples
        --------
        >>> rh.BumplessPipeDream.rothe("213").matrix
        ((0, 1), (1, 0))
        """
    @property
    def blanks(self) -> tuple[tuple[int, int], ...]:
        """The cells (row, column), from 1, that no pipe passes through, sorted.

        Examples
        --------
        >>> rh.BumplessPipeDream.rothe("3142").blanks
        ((1, 1), (1, 2), (3, 2))
        """
    def _tiles(self) -> list[str]:
        """."""
    def permutation(self) -> Permutation:
        """The permutation that the pipes make.

        Two pipes that have crossed before turn away from each other where they meet again.

        Returns
        -------
        The permutation $w$ such that the pipe that leaves row $i$ came from column $w(i)$.

        Examples
        --------
        >>> rh.BumplessPipeDream([[0, 1, 0], [1, -1, 1], [0, 1, 0]]).permutation()
        Permutation([1, 3, 2])
        """
    def is_reduced(self) -> bool:
        """Whether the bumpless pipe dream is reduced.

        Returns
        -------
        True if no two pipes meet twice and no cell is marked, so that the weight adds up to the
        length of the permutation.

        Examples
        --------
        >>> [b.is_reduced() for b in rh.BumplessPipeDreams("2143")].count(False)
        1
        """
    def weight(self) -> _Word:
        """The weight, which gives the exponents of the bumpless pipe dream's monomial.

        Returns
        -------
        The number of blanks and marked cells in each row, without trailing zeros.

        Examples
        --------
        >>> rh.BumplessPipeDream.rothe("3142").weight()
        (2, 0, 1)
        """
    def pipe_dream(self) -> PipeDream:
        """Huang, Shimozono and Yu's bijection, to a pipe dream.

        On the reduced ones it is Gao and Huang's. `PipeDream.bumpless` is the way back.

        Returns
        -------
        The pipe dream of the same permutation and weight.

        Examples
        --------
        >>> rh.BumplessPipeDream.rothe("132").pipe_dream()
        PipeDream([(2, 1)])
        >>> rh.BumplessPipeDream([[0, 1, 0], [1, -1, 1], [0, 1, 0]], marks=[(2, 2)]).pipe_dream()
        PipeDream([(1, 2), (2, 1)])
        """

def count_bumpless(w: Permutation, reduced: bool, options: Options) -> int:
    """The number of bumpless pipe dreams."""

def pipe_dream_counts_of_group(n: int, reduced: bool, options: Options) -> Any:
    """The same for all of S_n, in lexicographic order."""
