"""How large the powers of an exact number are, so that they can be refused before they are made."""

from numbers import Rational
from typing import Any

from .._inputs.foreign import is_a


def bits_of_powers(value: Any) -> int:
    """About the bits that a power of `value` gains for each unit of its exponent.

    It is 0 for what does not grow, as a float or a residue, and for rings that are not known here.
    """
    if isinstance(value, int):
        return max(value.bit_length() - 1, 0)
    if isinstance(value, float):
        return 0
    if getattr(value, "ndim", 0) > 0:
        return _bits_of_array(value)
    if is_a(value, "sympy.Expr"):
        return _bits_of_expression(value)
    if isinstance(value, Rational):
        return _bits_of_fraction(value)
    return 0


def _bits_of_fraction(value: Any) -> int:
    parts = (value.numerator, value.denominator)
    # In Sage these two are methods.
    return sum(bits_of_powers(int(part() if callable(part) else part)) for part in parts)


def _bits_of_array(array: Any) -> int:
    import numpy as np

    entries = np.asarray(array).ravel()
    if entries.dtype != object:
        return 0
    try:
        return sum(map(int.bit_length, entries)) - int(np.count_nonzero(entries))
    except TypeError:
        return sum(map(bits_of_powers, entries))


def _bits_of_expression(expression: Any) -> int:
    """SymPy works out the powers of the numbers in a product, and leaves a sum as it stands."""
    bits = 0
    for factor in expression.args if expression.is_Mul else [expression]:
        base, exponent = factor.as_base_exp()
        if base.is_Rational and exponent.is_Rational:
            bits += _bits_of_fraction(base) * int(abs(exponent).ceiling())
    return bits
