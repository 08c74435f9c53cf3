"""What expansions, polynomials and tensors share: a read-only mapping over terms in Rust."""

import operator
from collections.abc import ItemsView, Iterator, KeysView, Mapping, ValuesView
from numbers import Number
from typing import Any, Self, TypeVar

from . import _core, _seam
from ._errors import RowHeckeError
from ._types import Array
from ._value_methods import Shown

Key = tuple[int, ...]
K = TypeVar("K")


class _BareNumber(TypeError, KeyError):
    """A number where a key is needed. A lookup may be guarded against either error."""

    __str__ = TypeError.__str__


class _Keys(KeysView[K]):
    _mapping: "TermMap[K]"

    def __iter__(self) -> Iterator[K]:
        return iter(self._mapping)


class _Items(ItemsView[K, int]):
    _mapping: "TermMap[K]"

    def __iter__(self) -> Iterator[tuple[K, int]]:
        return self._mapping._terms.read(True, True, self._mapping._factors)


class _Values(ValuesView[int]):
    _mapping: "TermMap[Any]"

    def __iter__(self) -> Iterator[int]:
        return self._mapping._terms.read(False, True)


class TermMap(Shown, Mapping[K, int]):
    __slots__ = ("_beta", "_terms")
    _terms: _core.Terms
    #: The β that each unit of excess carries, if the terms are known to be graded so.
    _beta: int | None
    #: For a tensor, the number of partitions in a key.
    _factors: int | None = None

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
        return "monomials"

    def __getitem__(self, key: K) -> int:
        coefficient = self._terms.get(key) if isinstance(key, tuple) else self._coefficient(key)
        if coefficient is None:
            raise KeyError(key)
        return coefficient

    def __contains__(self, key: object) -> bool:
        return self._coefficient(key) is not None

    def __iter__(self) -> Iterator[K]:
        return self._terms.read(True, False, self._factors)

    def __reversed__(self) -> Iterator[K]:
        return (self._item(index)[0] for index in reversed(range(len(self))))

    def _item(self, index: int) -> tuple[Any, int]:
        return self._terms.item(index)

    def __len__(self) -> int:
        return len(self._terms)

    def get(self, key: Any, default: Any = None) -> Any:
        """The coefficient of `key`, or `default` if there is no such term.

        >>> rh.stanley("2143").get((3,), 0)
        0
        """
        coefficient = self._coefficient(key)
        return default if coefficient is None else coefficient

    def keys(self) -> KeysView[K]:
        """The keys, without trailing zeros, in lexicographic order.

        >>> list(rh.stanley("2143").keys())
        [(1, 1), (2,)]
        """
        return _Keys(self)

    def items(self) -> ItemsView[K, int]:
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

    def arrays(self, *, memory_limit: int | None = None) -> tuple[Array, Any]:
        """The keys, as `int32` rows padded with zeros, and the coefficients, as NumPy arrays.

        The coefficients are `int64` if all fit, and otherwise Python integers.

        >>> [array.tolist() for array in rh.stable_grothendieck("2143").arrays()]
        [[[1, 1], [2, 0], [2, 1]], [1, 1, -1]]
        """
        import numpy as np

        keys, coefficients = self._terms.arrays(_core.Options(None, False, memory_limit))
        if coefficients is None:
            coefficients = np.fromiter(self.values(), object, len(self))
        return keys, coefficients

    def _constant(self) -> int | None:
        return 0 if not self else self._terms.get(()) if len(self) == 1 else None

    def __eq__(self, other: object) -> bool:
        if isinstance(other, TermMap):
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


def items_of(terms: Mapping[K, int]) -> ItemsView[K, int]:
    if not isinstance(terms, Mapping):
        raise TypeError(f"terms must be a mapping, not {type(terms).__name__}")
    return terms.items()
