"""Arrays in the integer type that the user asks for. The core fills unsigned ones of that size."""

from typing import Any

from .._errors import InvalidInputError


def integer_type(dtype: Any, largest: int, is_signed: bool = False) -> Any:
    """The NumPy type, if it holds the numbers up to `largest`, and -1 if they are signed."""
    import numpy as np

    if (dtype := np.dtype(dtype)).kind not in "iu":
        raise TypeError(f"dtype must be an integer type, not {dtype}")
    if largest > np.iinfo(dtype).max:
        raise InvalidInputError(f"the entries go up to {largest}, which {dtype} cannot hold")
    if is_signed and dtype.kind == "u":
        raise InvalidInputError(f"the entries include -1, which {dtype} cannot hold")
    return dtype


def least_type(largest: int, is_signed: bool) -> Any:
    """The smallest NumPy type that holds the numbers up to `largest`, and -1 if they are signed."""
    import numpy as np

    return np.min_scalar_type(-largest - 1 if is_signed else largest)


def as_type(unsigned: Any, dtype: Any) -> Any:
    return unsigned.view(dtype.newbyteorder("=")).astype(dtype, copy=False)
