"""All words, Hecke words and reduced words."""

from typing import Any, SupportsIndex

from .. import _core
from .._base.types import PermutationLike
from .._core import Listing, Options, read_integer, read_permutation
from .base import LazySet, is_word_for

Word = tuple[int, ...]


class Words(LazySet[Word]):
    """All the words of one length in given letters, in lexicographic order.

    Parameters
    ----------
    letters
        The largest letter; the letters start at 1.
    length
        The number of letters in a word.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Examples
    --------
    >>> list(rh.Words(2, 2))
    [(1, 1), (1, 2), (2, 1), (2, 2)]
    >>> rh.Words(7, 30)[-1] == (7,) * 30
    True
    """

    __module__ = "rowhecke"
    __slots__ = ("_length", "_letters")
    _sort_of_members = "words"
    _positional = ("letters", "length")

    def __init__(
        self,
        letters: SupportsIndex,
        length: SupportsIndex,
        *,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> None:
        self._letters = read_integer(letters, "letters", 0)
        self._length = read_integer(length, "length", 0)
        super().__init__(threads, progress, memory_limit)

    def _build(self, options: Options) -> Listing:
        return Listing.all_words(self._letters, self._length)

    def _is_quick_to_index(self) -> bool:
        return True

    def _as_member(self, value: Any) -> Word | None:
        word = _core.read_numbers(value, "a word", "letter", 1)
        return word if len(word) == self._length and max(word, default=0) <= self._letters else None


class _Words(LazySet[Word]):
    __slots__ = ("_length", "_w")
    _sort_of_members = "words"
    _w: _core.Permutation
    _length: int

    def _build(self, options: Options) -> Listing:
        return Listing.words(self._w, self._length)

    def _as_member(self, value: Any) -> Word | None:
        word = _core.read_numbers(value, "a word", "letter", 1)
        return word if len(word) == self._length and is_word_for(word, self._w) else None


class HeckeWords(_Words):
    """The words of one length whose Hecke product is `w`, in lexicographic order.

    Parameters
    ----------
    w
        The permutation.
    length
        The number of letters in a word. The set is empty if that is below the length of `w`.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Examples
    --------
    >>> list(rh.HeckeWords("231", 3))
    [(1, 1, 2), (1, 2, 2)]
    """

    __module__ = "rowhecke"
    __slots__ = ()
    _positional = ("w", "length")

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
        super().__init__(threads, progress, memory_limit)


class ReducedWords(_Words):
    """The shortest words whose Hecke product is `w`, in lexicographic order.

    Parameters
    ----------
    w
        The permutation.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Examples
    --------
    >>> list(rh.ReducedWords("321"))
    [(1, 2, 1), (2, 1, 2)]
    """

    __module__ = "rowhecke"
    __slots__ = ()
    _positional = ("w",)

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
        super().__init__(threads, progress, memory_limit)
