"""Words, compatible pairs and set-valued tableaux."""

from typing import Any, SupportsIndex

from .. import _core
from .._core import Listing, Options, read_integer, read_permutation
from .._types import Numbers, PermutationLike
from .base import LazySet, flag

Word = tuple[int, ...]


def _is_word_for(word: Word, w: _core.Permutation) -> bool:
    return max(word, default=-1) < len(w.one_line) and _core.hecke_product(word) == w


class _Words(LazySet[Word]):
    __slots__ = ("_length", "_w")
    _w: _core.Permutation
    _length: int

    def _build(self, options: Options) -> Listing:
        return Listing.words(self._w, self._length)

    def _as_member(self, value: Any) -> Word | None:
        word = tuple(_core.read_numbers(value, "a word", "letter", 1))
        return word if len(word) == self._length and _is_word_for(word, self._w) else None


class HeckeWords(_Words):
    """The Hecke words for `w` with `length` letters, in lexicographic order."""

    __module__ = "rowhecke"
    __slots__ = ()

    def __init__(
        self,
        w: PermutationLike,
        length: SupportsIndex,
        *,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> None:
        self._w, self._length = read_permutation(w), read_integer(length, "length", 0)
        super().__init__(
            {"w": self._w, "length": self._length}, {}, Options(threads, progress, memory_limit)
        )


class ReducedWords(_Words):
    """The reduced words for `w`, in lexicographic order."""

    __module__ = "rowhecke"
    __slots__ = ()

    def __init__(
        self,
        w: PermutationLike,
        *,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> None:
        self._w = read_permutation(w)
        self._length = self._w.length()
        super().__init__({"w": self._w}, {}, Options(threads, progress, memory_limit))


class CompatiblePairs(LazySet[_core.CompatiblePair]):
    """CP_w: the compatible pairs for `w` with labels up to `max_label`.

    With `bounded`, every letter is at least its label, and `max_label` may be left out. Pairs are
    ordered lexicographically by the letters under the largest label, then the next, and so on.
    """

    __module__ = "rowhecke"
    __slots__ = ("_bounded", "_max_label", "_reduced", "_w")

    def __init__(
        self,
        w: PermutationLike,
        max_label: SupportsIndex | None = None,
        *,
        reduced: bool = False,
        bounded: bool = False,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> None:
        self._w = read_permutation(w)
        self._max_label = None if max_label is None else read_integer(max_label, "max_label", 0)
        self._reduced, self._bounded = flag(reduced, "reduced"), flag(bounded, "bounded")
        super().__init__(
            {"w": self._w, "max_label": self._max_label},
            {"reduced": self._reduced, "bounded": self._bounded},
            Options(threads, progress, memory_limit),
        )
        # This is quick, and refuses an infinite set now rather than at its first use.
        self._listing(self._defaults)

    def _build(self, options: Options) -> Listing:
        return Listing.pairs(self._w, self._max_label, self._reduced, self._bounded)

    def _as_member(self, value: Any) -> _core.CompatiblePair | None:
        try:
            word, labels = value
        except ValueError:
            return None
        pair = _core.CompatiblePair(word, labels)
        is_member = (
            _is_word_for(pair.word, self._w)
            and (self._max_label is None or max(pair.labels, default=0) <= self._max_label)
            and (not self._reduced or pair.is_reduced())
            and (not self._bounded or pair.is_bounded())
        )
        return pair if is_member else None


class SetValuedTableaux(LazySet[_core._SetValuedTableau]):
    """The set-valued tableaux of `shape` with entries up to `max_entry`, ordered by their `rows`.

    Reverse ones are ordered as their images when each x is replaced by max_entry + 1 - x.
    """

    __module__ = "rowhecke"
    __slots__ = ("_max_entry", "_reverse", "_semistandard", "_shape")

    def __init__(
        self,
        shape: Numbers,
        max_entry: SupportsIndex,
        *,
        reverse: bool = False,
        semistandard: bool = False,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> None:
        self._shape = tuple(_core.read_partition(shape))
        self._max_entry = read_integer(max_entry, "max_entry", 0)
        self._reverse = flag(reverse, "reverse")
        self._semistandard = flag(semistandard, "semistandard")
        super().__init__(
            {"shape": self._shape, "max_entry": self._max_entry},
            {"reverse": self._reverse, "semistandard": self._semistandard},
            Options(threads, progress, memory_limit),
        )

    def _build(self, options: Options) -> Listing:
        return Listing.set_valued(self._shape, self._max_entry, self._reverse, self._semistandard)

    def _as_member(self, value: Any) -> _core._SetValuedTableau | None:
        member = _core.ReverseSetValuedTableau if self._reverse else _core.SetValuedTableau
        if isinstance(value, _core._Value) and not isinstance(value, member):
            return None
        tableau = member(value)
        is_member = (
            tableau.shape == self._shape
            and all(cell[-1] <= self._max_entry for row in tableau.rows for cell in row)
            and (not self._semistandard or tableau.is_semistandard())
        )
        return tableau if is_member else None
