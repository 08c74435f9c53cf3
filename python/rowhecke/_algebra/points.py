"""The point at which a polynomial is evaluated.

Integers of a fixed width overflow unsaid. So whatever holds such integers, they become Python's own
before any arithmetic, or else they are refused. Floats, and the elements of other rings, stay.
"""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import islice
from numbers import Number
from typing import Any

from .. import _core
from .._errors import InvalidInputError
from .._inputs.foreign import is_a, is_frame, is_from, is_masked, items

#: A slot in an array of objects, and a small integer.
_BYTES_PER_ENTRY = 40
_MISSING = "a coordinate of the point is masked or missing"
_INEXACT_TYPE = re.compile("float|double|complex", re.IGNORECASE)


def point(values: tuple[Any, ...], variables: int) -> list[Any]:
    """The value of each variable, from the arguments of a polynomial."""
    if len(values) == 1 and not _is_column_for_one_variable(values[0], variables):
        listed = coordinates(values[0], variables, "f(*array)")
        if listed is not None:
            return listed
    return list(map(exact, values))


def _is_column_for_one_variable(value: Any, variables: int) -> bool:
    """A column of polars or Arrow that is too long to be the point has a point in each row."""
    return variables <= 1 and _is_column(value) and len(value) > 1


def _refuse_a_formula(value: Any) -> None:
    """`pl.col("a")` and its like do not show the type of the column that they stand for."""
    if is_a(value, "polars.Expr", "pandas.Expression", "pyarrow.Expression"):
        raise TypeError("a formula for a column could overflow; pass the column itself")


def _is_column(value: Any) -> bool:
    """Whether it is an array that does not tell its number of axes, as it can have only one."""
    if hasattr(value, "ndim") or is_frame(value):
        return False
    return _is_array(value) and hasattr(value, "__len__")


def coordinates(values: Any, variables: int, clear_form: str) -> list[Any] | None:
    """The value of each variable, if `values` is a list of them.

    An error for an array whose axes are in doubt advises `clear_form`.
    """
    if type(values) is list or type(values) is tuple:
        return list(map(exact, values[:variables]))
    _refuse_a_formula(values)
    if is_frame(values):
        raise TypeError("a data frame is no point; pass one of its columns for each variable")
    axes = getattr(values, "ndim", 0)
    if axes > 1 and (len(values) != variables or variables in values.shape[1:]):
        raise InvalidInputError(
            f"an array of shape {values.shape} does not show which axis has the "
            f"{variables} variables; pass an array for each, as in {clear_form}"
        )
    if (
        axes > 0
        or isinstance(values, Sequence | Iterator)
        or _is_column(values)
        or is_a(values, "_ctypes.Array", "sympy.Tuple")
        or is_a(values, "sage.FreeModuleElement", "sage.CombinatorialObject")
    ):
        return list(map(exact, islice(items(values, "a point") or (), variables)))
    return None


def _is_array(value: Any) -> bool:
    """Whether it holds machine numbers, and computes with each by itself.

    The values of algebra systems do not, nor do the integers of gmpy2 and the polynomials of NumPy,
    though all of these can be turned into arrays.
    """
    if is_from(value, "rowhecke", "sage", "symengine", "sympy"):
        return False
    if isinstance(value, Number) or is_a(value, "numpy.poly1d"):
        return False
    return hasattr(type(value), "__array__") or hasattr(value, "dtype")


def exact(value: Any) -> Any:
    """One coordinate, which may be an array of many, in a form that cannot overflow."""
    if type(value) is int or type(value) is float:
        return value
    _refuse_a_formula(value)
    if value is None or (is_masked(value) and not value.ndim):
        raise TypeError(_MISSING)
    if isinstance(value, Fraction) and {type(value.numerator), type(value.denominator)} != {int}:
        return Fraction(int(value.numerator), int(value.denominator))
    if is_a(value, "numpy.generic"):
        return value.item()
    if is_a(value, "pyarrow.Scalar"):
        return exact(value.as_py())
    if is_a(value, "_ctypes._SimpleCData"):
        return value.value
    if is_a(value, "numpy.poly1d"):
        return type(value)(exact(value.coeffs), variable=value.variable)
    if is_a(value, "_ctypes.Array", "builtins.memoryview") or _is_array(value):
        return _exact_array(value)
    return value


def _exact_array(array: Any) -> Any:
    import numpy as np

    has_floats = _INEXACT_TYPE.search(str(getattr(array, "dtype", "")))
    if has_floats and not is_a(array, "numpy.ndarray"):
        return array
    if getattr(array, "ndim", None) == 0:
        entry = np.asarray(array).item()
        if entry is array:
            raise _no_integers(array)
        return exact(entry)
    if has_floats:
        return array
    if is_masked(array):
        raise TypeError(_MISSING)
    _core.check_room(min(_BYTES_PER_ENTRY * _size(array), 2**62))
    is_of_integers = getattr(getattr(array, "dtype", None), "kind", None) in ("i", "u", "b")
    objects = _in_own_class(array)
    if objects is None:
        objects = _in_numpy(array).astype(object)
    if is_of_integers or set(map(type, np.asarray(objects).flat)) <= {int}:
        return objects
    return np.frompyfunc(exact, 1, 1)(objects)


def _size(array: Any) -> int:
    size = getattr(array, "size", None)
    return size if isinstance(size, int) else len(array)


def _in_own_class(array: Any) -> Any:
    """The array with Python's objects and its own labels; None if its class cannot have those."""
    # A masked array can hold them, but cannot take their powers.
    if is_a(array, "numpy.MaskedArray"):
        return None
    try:
        objects = array.astype(object)
    except (AttributeError, TypeError, ValueError):
        return None
    return objects if is_frame(objects) or objects.dtype == object else None


def _in_numpy(array: Any) -> Any:
    import numpy as np

    # NumPy would turn the integers of a column with gaps into floats.
    gaps = getattr(array, "null_count", 0)
    if not is_frame(array) and (gaps() if callable(gaps) else gaps):
        raise TypeError(_MISSING)
    converted = np.asarray(array)
    if is_frame(array) or converted.ndim == 0:
        raise _no_integers(array)
    return converted


def _no_integers(array: object) -> TypeError:
    return TypeError(
        f"the integers of this {type(array).__name__} could overflow; pass a NumPy array instead"
    )
