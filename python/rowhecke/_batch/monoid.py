"""The 0-Hecke monoid on many words, and the lengths of many permutations."""

from collections.abc import Iterable
from typing import Any, SupportsIndex

from .. import _core
from .._base.types import Array, ArrayLike, NumPyArray, PermutationLike, WordsLike
from .._errors import InvalidInputError
from .inputs import call_on_words, is_chunk_of_pairs, kernel, readable_permutations


def _check_labels(given: Any, where: Any) -> None:
    """A product does not read the labels of a chunk. Unchecked, they could be more words."""
    if not is_chunk_of_pairs(given):
        return
    import numpy as np

    words, labels = (np.ma.filled(np.asanyarray(part), 0) for part in given)
    if words.shape != labels.shape:
        raise InvalidInputError(
            f"the words have the shape {words.shape}, but their labels have {labels.shape}"
        )
    if where is not None:
        # A place that is dropped may hold anything, and the mask has a row for each word.
        return
    rises = labels[:, 1:] > labels[:, :-1]
    repeats = (labels[:, 1:] == labels[:, :-1]) & (labels[:, 1:] != 0)
    is_faulty = (words == 0) != (labels == 0)
    is_faulty[:, 1:] |= rises | (repeats & (words[:, 1:] <= words[:, :-1]))
    if is_faulty.any():
        index, place = np.argwhere(is_faulty)[0]
        raise InvalidInputError(
            f"two arrays are read as (words, labels), but label {place + 1} of words[{index}] is "
            "not compatible with it; if both are words, join them with numpy.concatenate"
        )


def hecke_product(
    words: WordsLike,
    *,
    where: ArrayLike | None = None,
    n: SupportsIndex | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Array:
    """`rowhecke.hecke_product` of each word.

    Parameters
    ----------
    words, where
        See `help(rowhecke.batch)`.
    n
        The number of places of each product. By default it is as many as the largest letter needs,
        so give `n` if the products of several calls are to be compared or tallied.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    A permutation in each row, in one-line notation, filled out with fixed points.

    Examples
    --------
    >>> rh.batch.hecke_product([[1, 2], [1, 1]]).tolist()
    [[2, 3, 1], [2, 1, 3]]
    >>> rh.batch.hecke_product([1, 2, 1], where=[[True, False, True]], n=3).tolist()
    [[2, 1, 3]]
    """
    options = _core.Options(threads, progress, memory_limit)
    places = None if n is None else _core.read_integer(n, "n", 0)

    def multiply(words: object, labels: object, mask: object) -> Array:
        return _core.batch_hecke_product(words, mask, places, kernel(), options)

    _check_labels(words, where)
    return call_on_words(multiply, words, None, where, options)


def hecke_reduce(
    words: WordsLike,
    *,
    where: ArrayLike | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> Array:
    """`rowhecke.hecke_reduce` of each word.

    Parameters
    ----------
    words, where
        See `help(rowhecke.batch)`.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    A reduced word in each row, padded with zeros to the width of `words`.

    Examples
    --------
    >>> rh.batch.hecke_reduce([[1, 2, 1, 2], [1, 1]]).tolist()
    [[1, 2, 1, 0], [1, 0, 0, 0]]
    """
    options = _core.Options(threads, progress, memory_limit)

    def reduce(words: object, labels: object, mask: object) -> Array:
        return _core.batch_hecke_reduce(words, mask, kernel(), options)

    _check_labels(words, where)
    return call_on_words(reduce, words, None, where, options)


def is_reduced(
    words: WordsLike,
    *,
    where: ArrayLike | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> NumPyArray:
    """`rowhecke.is_reduced` of each word.

    Parameters
    ----------
    words, where
        See `help(rowhecke.batch)`.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    An array of bool, which is true for each word that is reduced.

    Examples
    --------
    >>> rh.batch.is_reduced([[1, 2, 1], [1, 1]]).tolist()
    [True, False]
    """
    options = _core.Options(threads, progress, memory_limit)

    def test(words: object, labels: object, mask: object) -> Any:
        return _core.batch_is_reduced(words, mask, kernel(), options)

    _check_labels(words, where)
    return call_on_words(test, words, None, where, options)


def length(
    permutations: Iterable[PermutationLike],
    *,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> NumPyArray:
    """The length of each permutation.

    Parameters
    ----------
    permutations
        See `help(rowhecke.batch)`.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    The numbers of inversions, as an `int64` array.

    Examples
    --------
    >>> rh.batch.length(rh.Permutations(3)).tolist()
    [0, 1, 1, 2, 2, 3]
    """
    options = _core.Options(threads, progress, memory_limit)
    return _core.batch_length(readable_permutations(permutations, options), kernel(), options)
