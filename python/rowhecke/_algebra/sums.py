"""The arithmetic that expansions and polynomials share."""

from abc import abstractmethod
from typing import Any, Self, SupportsIndex, TypeGuard

from .. import _core, _foreign
from .mapping import Key, TermMap


def _is_scalar(value: object) -> TypeGuard[SupportsIndex]:
    return isinstance(value, SupportsIndex) and not getattr(value, "ndim", 0)


class Sum(TermMap[Key]):
    """The arithmetic that follows from one kind of operand and one product."""

    __slots__ = ()

    def _operand(self, other: object) -> Any:
        """`other` as a sum like this one, or None."""
        if isinstance(other, Sum):
            raise TypeError(
                "cannot mix an Expansion with a Polynomial; convert it with .polynomial(n)"
            )
        if _foreign.is_algebraic(other):
            library = "sympy" if type(other).__module__.startswith("sympy") else "sage"
            raise TypeError(
                f"cannot mix {type(self).__name__} with {type(other).__name__}; convert one of "
                f"them, with .to_{library}() or rowhecke.from_{library}()"
            )
        return None

    @abstractmethod
    def _with(self, terms: _core.Terms, is_graded: bool) -> Self: ...

    @abstractmethod
    def _times(self, other: Self) -> Self: ...

    @abstractmethod
    def _power(self, count: int) -> _core.Terms: ...

    def _summand(self, other: object) -> Any:
        if _is_scalar(other):
            return self._with(_core.Terms([((), other)], False), True)
        return self._operand(other)

    def __add__(self, other: Self | SupportsIndex) -> Self:
        if (summand := self._summand(other)) is None:
            return NotImplemented
        return self._with(self._terms.add(summand._terms), not summand)

    def __mul__(self, other: Self | SupportsIndex) -> Self:
        if _is_scalar(other):
            return self._with(self._terms.scaled(_core.read_integer(other, "a coefficient")), True)
        operand = self._operand(other)
        return NotImplemented if operand is None else self._times(operand)

    __radd__ = __add__
    __rmul__ = __mul__

    def __pos__(self) -> Self:
        return self

    def __neg__(self) -> Self:
        return self * -1

    def __sub__(self, other: Self | SupportsIndex) -> Self:
        if (summand := self._summand(other)) is None:
            return NotImplemented
        return self.__add__(-summand)

    def __rsub__(self, other: SupportsIndex) -> Self:
        return (-self).__add__(other)

    def __pow__(self, exponent: SupportsIndex) -> Self:
        return self._with(self._power(_core.read_integer(exponent, "the exponent", 0)), True)
