"""The keys of sums that are indexed by permutations."""

from typing import Any, Self


class PermutationKey(tuple[int, ...]):
    """A tuple in every way, which also equals the `Permutation` that it stands for.

    A plain tuple may be a word, and so equals no permutation. `Permutation` does the comparing, and
    has the hash of its key.
    """

    # Without fields, the extension can make a key out of a tuple without copying the tuple.
    __slots__ = ()

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle of `dict(expansion)` opens without rowhecke."""
        return tuple, (tuple(self),)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self
