"""Expansions and polynomials, and calculating with them."""

import math
from abc import abstractmethod
from collections.abc import Mapping
from typing import Any, Self, SupportsIndex, TypeGuard

from . import _core, _foreign
from ._errors import InvalidInputError
from ._term_map import Key, TermMap, items_of

BASES = ("schur", "grothendieck", "lascoux")
_DO_NOT_MIX = "cannot mix an Expansion with a Polynomial; convert it with .polynomial(n)"


def _is_scalar(value: object) -> TypeGuard[SupportsIndex]:
    return isinstance(value, SupportsIndex) and not getattr(value, "ndim", 0)


class _Sum(TermMap[Key]):
    """The arithmetic that follows from one kind of operand and one product."""

    __slots__ = ()

    def _operand(self, other: object) -> Any:
        """`other` as a sum like this one, or None."""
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


class Expansion(_Sum):
    """Non-zero coefficients by partition, or by composition in the Lascoux basis.

    `basis` is "schur", "grothendieck" or "lascoux", and `beta` is the β of its elements. Equal
    expansions have the same elements, and those of "grothendieck" at β = 0 are those of "schur".
    Expansions in the same elements have `+` and `-`, and outside the Lascoux basis `*` and `**`.

    >>> e = rh.Expansion({(2,): 1, (1, 1): 3}, basis="schur")
    >>> e, e[1, 1]
    (3*s[1,1] + s[2], 3)
    """

    __module__ = "rowhecke"
    __slots__ = ("_basis",)
    _basis: str

    def __init__(self, terms: Mapping[Key, int], *, basis: str, beta: SupportsIndex = -1) -> None:
        if basis not in BASES:
            raise InvalidInputError(f"basis must be one of {BASES}, not {basis!r}")
        self._basis = basis
        self._fill(
            _core.Terms(items_of(terms), basis != "lascoux"), 0 if basis == "schur" else beta
        )

    @classmethod
    def _in(cls, basis: str, terms: _core.Terms, beta: int, is_graded: bool = True) -> Self:
        made = object.__new__(cls)
        made._terms, made._beta, made._basis, made._is_graded = terms, beta, basis, is_graded
        return made

    def _read_key(self, key: object) -> Key:
        return super()._read_key(key) if self._basis == "lascoux" else _core.read_partition(key)

    def _kind(self) -> object:
        # At β = 0, the G_λ are the Schur functions.
        return self._basis == "lascoux", self.beta

    @property
    def basis(self) -> str:
        """One of "schur", "grothendieck" and "lascoux".

        >>> rh.stanley("2143").basis
        'schur'
        """
        return self._basis

    @property
    def beta(self) -> int:
        """The β of the basis elements, which is 0 for Schur functions.

        >>> rh.stable_grothendieck("2143").beta
        -1
        """
        return self._beta

    def _operand(self, other: object) -> Any:
        if isinstance(other, Polynomial):
            raise TypeError(_DO_NOT_MIX)
        if not isinstance(other, Expansion):
            return super()._operand(other)
        if other._kind() != self._kind():
            raise InvalidInputError(
                f"cannot mix an expansion in the basis {self.basis!r} at beta={self.beta} with "
                f"one in the basis {other.basis!r} at beta={other.beta}"
            )
        return other

    def _with(self, terms: _core.Terms, is_graded: bool) -> Self:
        return self._in(self._basis, terms, self.beta, is_graded and self._is_graded)

    def _check_products(self) -> None:
        if self._basis == "lascoux":
            raise InvalidInputError(
                "there is no product in the basis 'lascoux'; multiply the results of "
                ".polynomial(n), and go back with .to_lascoux()"
            )

    def _times(self, other: Self) -> Self:
        return self.multiply(other)

    def _power(self, count: int) -> _core.Terms:
        self._check_products()
        return self._terms.power(count, self.beta, _core.Options(None, None, None))

    def multiply(
        self,
        other: "Expansion",
        *,
        max_rows: SupportsIndex | None = None,
        max_columns: SupportsIndex | None = None,
        max_degree: SupportsIndex | None = None,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> Self:
        """The product, of which only the shapes within the bounds are sought.

        Cut to a rectangle, this is the product in the K-theory of a Grassmannian.

        >>> G = rh.stable_grothendieck("2143")
        >>> G.multiply(G, max_rows=2, max_columns=2)
        2*G[2,2]
        """
        if self._operand(other) is None:
            raise TypeError(f"the other factor must be an Expansion, not {type(other).__name__}")
        self._check_products()
        limits, options = (
            (max_rows, max_columns, max_degree),
            _core.Options(threads, progress, memory_limit),
        )
        terms = self._terms.multiply_stable(other._terms, limits, self.beta, options)
        return self._with(terms, other._is_graded)

    def polynomial(
        self,
        n: SupportsIndex,
        *,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> "Polynomial":
        """The sum as a polynomial in the first `n` variables, with the others set to 0.

        >>> rh.stanley("2143").polynomial(2)
        x1^2 + 2*x1*x2 + x2^2
        """
        options = _core.Options(threads, progress, memory_limit)
        variables = _core.read_integer(n, "n", 0)
        terms = self._terms.expand(self._basis == "lascoux", self.beta, variables, options)
        return Polynomial._of(terms, self._beta, self._is_graded)


class Polynomial(_Sum):
    """Non-zero integer coefficients by the exponents of x1, x2, ...

    Supports `+`, `-`, `*` and `**` with polynomials and integers, and evaluation by calling.

    >>> f = rh.Polynomial({(1,): 1, (0, 1): 1})
    >>> f * f, f(2, 3)
    (x1^2 + 2*x1*x2 + x2^2, 5)
    """

    __module__ = "rowhecke"
    __slots__ = ()

    def __init__(self, terms: Mapping[Key, int]) -> None:
        self._terms, self._beta, self._is_graded = _core.Terms(items_of(terms), False), 0, False

    def _operand(self, other: object) -> Any:
        if isinstance(other, dict):
            return Polynomial(other)
        if isinstance(other, Expansion):
            raise TypeError(_DO_NOT_MIX)
        return other if isinstance(other, Polynomial) else super()._operand(other)

    def _with(self, terms: _core.Terms, is_graded: bool) -> Self:
        return self._of(terms, self._beta, is_graded and self._is_graded)

    def _times(self, other: Self) -> Self:
        is_graded = other._is_graded and self._beta == other._beta
        return self._with(self._terms.multiply(other._terms), is_graded)

    def _power(self, count: int) -> _core.Terms:
        return self._terms.power(count, None, _core.Options(None, None, None))

    def to_lascoux(
        self,
        *,
        beta: SupportsIndex = -1,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> Expansion:
        """The polynomial in Lascoux polynomials, which at `beta=0` are the key polynomials.

        >>> rh.Polynomial({(0, 1): 1}).to_lascoux()
        L[0,1] - L[1] + L[1,1]
        """
        beta = _core.read_integer(beta, "beta")
        terms = self._terms.in_lascoux(beta, _core.Options(threads, progress, memory_limit))
        return Expansion._in("lascoux", terms, beta, self._is_graded and self._beta == beta)

    def __call__(self, *values: Any) -> Any:
        """The value at x1, x2, ..., given one by one or as a list, in any ring."""
        point = _foreign.point(values, self._terms.width())
        total: Any = 0
        for exponents, coefficient in self.items():
            if len(exponents) > len(point):
                needed = self._terms.width()
                raise InvalidInputError(f"the polynomial needs {needed} values, not {len(point)}")
            total = total + math.prod(map(pow, point, exponents), start=coefficient)
        return total
