"""Expansions and polynomials: read-only mappings over terms that stay in Rust."""

import math
import operator
from collections.abc import ItemsView, Iterator, KeysView, Mapping, ValuesView
from numbers import Number
from typing import Any, Self, SupportsIndex

from . import _core, _foreign, _seam
from ._errors import InvalidInputError, RowHeckeError
from ._value_methods import Shown

Key = tuple[int, ...]
BASES = ("schur", "grothendieck", "lascoux")


class _BareNumber(TypeError, KeyError):
    """A number where a key is needed. A lookup may be guarded against either error."""

    __str__ = TypeError.__str__


class _Keys(KeysView[Key]):
    _mapping: "_TermMap"

    def __iter__(self) -> Iterator[Key]:
        return iter(self._mapping)


class _Items(ItemsView[Key, int]):
    _mapping: "_TermMap"

    def __iter__(self) -> Iterator[tuple[Key, int]]:
        return self._mapping._terms.read(True, True)


class _Values(ValuesView[int]):
    _mapping: "_TermMap"

    def __iter__(self) -> Iterator[int]:
        return self._mapping._terms.read(False, True)


class _TermMap(Shown, Mapping[Key, int]):
    __slots__ = ("_beta", "_terms")
    _terms: _core.Terms
    #: The β that each unit of excess carries, if the terms are known to be graded so.
    _beta: int | None

    @classmethod
    def _of(cls, terms: _core.Terms, beta: int | None) -> Self:
        made = object.__new__(cls)
        made._terms, made._beta = terms, beta
        return made

    def _coefficient(self, key: Any) -> int | None:
        if isinstance(key, tuple):
            return self._terms.get(key)
        if hasattr(key, "__index__") and not hasattr(key, "__len__"):
            raise _BareNumber(f"a key is a tuple; write ({key},), or a comma between its parts")
        try:
            return self._terms.get(self._read_key(key))
        except (RowHeckeError, TypeError):
            # A list of numbers that is ambiguous must not pass for a key that is absent.
            if isinstance(key, str) and key.isdigit() and "0" in key:
                raise
            return None

    def _read_key(self, key: object) -> Key:
        return _core.read_numbers(key, "a key", "exponent", 0)

    def _kind(self) -> object:
        """What the keys are indices of."""
        return Polynomial

    def __getitem__(self, key: Key) -> int:
        coefficient = self._terms.get(key) if type(key) is tuple else self._coefficient(key)
        if coefficient is None:
            raise KeyError(key)
        return coefficient

    def __contains__(self, key: object) -> bool:
        return self._coefficient(key) is not None

    def __iter__(self) -> Iterator[Key]:
        return self._terms.read(True, False)

    def __reversed__(self) -> Iterator[Key]:
        return (self._terms.item(index)[0] for index in reversed(range(len(self))))

    def __len__(self) -> int:
        return len(self._terms)

    def get(self, key: Any, default: Any = None) -> Any:
        """The coefficient of `key`, or `default` if there is no such term.

        >>> rh.stanley("2143").get((3,), 0)
        0
        """
        coefficient = self._coefficient(key)
        return default if coefficient is None else coefficient

    def keys(self) -> KeysView[Key]:
        """The keys, without trailing zeros, in lexicographic order.

        >>> list(rh.stanley("2143").keys())
        [(1, 1), (2,)]
        """
        return _Keys(self)

    def items(self) -> ItemsView[Key, int]:
        """The keys with their coefficients, in lexicographic order.

        >>> list(rh.stable_grothendieck("2143").items())
        [((1, 1), 1), ((2,), 1), ((2, 1), -1)]
        """
        return _Items(self)

    def values(self) -> ValuesView[int]:
        """The coefficients, in the order of the keys.

        >>> sum(rh.stanley("214365").values())
        4
        """
        return _Values(self)

    def _constant(self) -> int | None:
        return 0 if not self else self._terms.get(()) if len(self) == 1 else None

    def __eq__(self, other: object) -> bool:
        if isinstance(other, _TermMap):
            is_alike = self._kind() == other._kind() or self._constant() is not None
            is_alike = is_alike and len(self) == len(other)
            return is_alike and all(map(operator.eq, self.items(), other.items()))
        if isinstance(other, Mapping):
            return len(self) == len(other) and all(other.get(key) == c for key, c in self.items())
        if isinstance(other, Number):
            return (constant := self._constant()) is not None and bool(operator.eq(other, constant))
        return NotImplemented

    def __hash__(self) -> int:
        constant = self._constant()
        return hash(sum(map(hash, self.items())) if constant is None else constant)

    def __repr__(self) -> str:
        return str(self)

    def to_sage(self) -> Any:
        """A Sage polynomial, symmetric function, or formal sum of G or Lascoux elements.

        >>> rh.stanley("2143").to_sage()
        s[1, 1] + s[2]
        """
        return _seam.to_sage(self)

    def to_sympy(self, *, beta: Any = None) -> Any:
        """A SymPy expression in `x1, x2, ...`, or in the functions `s`, `G` or `L`.

        `beta`, a symbol or its name, takes the place of the number that β had.

        >>> rh.grothendieck_polynomial("132").to_sympy(beta="b")
        b*x1*x2 + x1 + x2
        """
        return _seam.to_sympy(self, beta)


class Expansion(_TermMap):
    """Non-zero coefficients by partition, or by composition in the Lascoux basis.

    `basis` is "schur", "grothendieck" or "lascoux", and `beta` is the β of its elements. Equal
    expansions have the same elements, and those of "grothendieck" at β = 0 are those of "schur".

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
        self._terms = _core.Terms(_items(terms), basis != "lascoux")
        self._basis = basis
        self._beta = 0 if basis == "schur" else _core.read_integer(beta, "beta")

    @classmethod
    def _in(cls, basis: str, terms: _core.Terms, beta: int) -> Self:
        made = cls._of(terms, beta)
        made._basis = basis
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
        return self._beta or 0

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
        return Polynomial._of(terms, self._beta)


class Polynomial(_TermMap):
    """Non-zero integer coefficients by the exponents of x1, x2, ...

    Supports `+`, `-` and `*` with polynomials and integers, and evaluation by calling.

    >>> f = rh.Polynomial({(1,): 1, (0, 1): 1})
    >>> f * f, f(2, 3)
    (x1^2 + 2*x1*x2 + x2^2, 5)
    """

    __module__ = "rowhecke"
    __slots__ = ()
    # Keeps NumPy integers from treating a polynomial as a sequence to broadcast over.
    __array_ufunc__ = None

    def __init__(self, terms: Mapping[Key, int]) -> None:
        self._terms, self._beta = _core.Terms(_items(terms), False), None

    def _operand(self, other: object) -> "Polynomial | None":
        if isinstance(other, Polynomial):
            return other
        if isinstance(other, dict):
            return Polynomial(other)
        if isinstance(other, SupportsIndex):
            return Polynomial._of(_core.Terms([((), other)], False), self._beta)
        return None

    def __add__(self, other: "Polynomial | SupportsIndex") -> "Polynomial":
        if (operand := self._operand(other)) is None:
            return NotImplemented
        return Polynomial._of(self._terms.add(operand._terms), None)

    def __mul__(self, other: "Polynomial | SupportsIndex") -> "Polynomial":
        if (operand := self._operand(other)) is None:
            return NotImplemented
        beta = self._beta if self._beta == operand._beta else None
        return Polynomial._of(self._terms.multiply(operand._terms), beta)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> "Polynomial":
        return self * -1

    def __sub__(self, other: "Polynomial | SupportsIndex") -> "Polynomial":
        if (operand := self._operand(other)) is None:
            return NotImplemented
        return self + -operand

    def __rsub__(self, other: SupportsIndex) -> "Polynomial":
        return -self + other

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


def _items(terms: Mapping[Key, int]) -> ItemsView[Key, int]:
    if not isinstance(terms, Mapping):
        raise TypeError(f"terms must be a mapping, not {type(terms).__name__}")
    return terms.items()
