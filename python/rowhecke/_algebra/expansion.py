"""Sums of the elements of a basis."""

from collections.abc import Mapping
from typing import Any, Self, SupportsIndex

from .. import _core
from .._errors import InvalidInputError
from .mapping import Key, items_of
from .polynomial import Polynomial
from .sums import Sum

BASES = ("schur", "grothendieck", "lascoux")


class Expansion(Sum):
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
        made = cls._of(terms, beta, is_graded)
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
        return self._beta

    def _operand(self, other: object) -> Any:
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
    ) -> Polynomial:
        """The sum as a polynomial in the first `n` variables, with the others set to 0.

        >>> rh.stanley("2143").polynomial(2)
        x1^2 + 2*x1*x2 + x2^2
        """
        options = _core.Options(threads, progress, memory_limit)
        variables = _core.read_integer(n, "n", 0)
        terms = self._terms.expand(self._basis == "lascoux", self.beta, variables, options)
        return Polynomial._of(terms, self._beta, self._is_graded)
