"""The plain data that stands in for values."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Literal, SupportsIndex, TypeAlias

from .._core import Permutation

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Numbers: TypeAlias = Iterable[SupportsIndex] | str
PermutationLike: TypeAlias = Permutation | Numbers
Array: TypeAlias = "NDArray[np.int32]"
Convention: TypeAlias = Literal["standard", "paper"]
