"""Polynomials, as sums of monomials."""

import math
from collections.abc import Mapping
from typing import Any, Self, SupportsIndex

from .. import _core, _foreign
from .._errors import InvalidInputError
from .mapping import MONOMIALS, Key, TermMap, beta_or_default, items_of
from .sizes import bits_of_powers
from .sums import Sum


class Polynomial(Sum):
    """Non-zero integer coefficients by the exponents of x1, x2, ...

    Supports `+`, `-`, `*` and `**` with polynomials and integers, and evaluation by calling.

    >>> f = rh.Polynomial({(1,): 1, (0, 1): 1})
    >>> f * f, f(2, 3)
    (x1^2 + 2*x1*x2 + x2^2, 5)
    """

    __module__ = "rowhecke"
    __slots__ = ()

    def __init__(self, terms: Mapping[Key, int]) -> None:
        self._adopt(MONOMIALS, MONOMIALS.collect(items_of(terms)))
        self._beta, self._is_graded = 0, False
        if isinstance(terms, TermMap):
            self._chosen_beta = terms._known_beta()

    def _operand(self, other: object) -> Any:
        if isinstance(other, dict):
            return Polynomial(other)
        return other if isinstance(other, Polynomial) else super()._operand(other)

    def _times(self, other: Self) -> Self:
        is_graded = other._is_graded and self._beta == other._beta
        return self._with(self._terms.multiply(other._terms), is_graded, other)

    def divided_difference(self, i: SupportsIndex) -> Self:
        """(f - s_i f) / (x_i - x_(i+1)), where s_i swaps those two variables.

        >>> rh.schubert_polynomial("312").divided_difference(1)
        x1 + x2
        """
        return self._with(
            self._terms.divided_difference(_core.read_integer(i, "i", 1), None), False
        )

    def demazure(self, i: SupportsIndex, *, beta: SupportsIndex | None = None) -> Self:
        """The divided difference at `i` of x_i (1 + beta x_(i+1)) f.

        It moves a larger part of a Lascoux polynomial from place i to i + 1. `beta` is -1 by
        default, which warns if the polynomial was made at another.

        >>> rh.Polynomial({(1,): 1}).demazure(1)
        -x1*x2 + x1 + x2
        """
        i = _core.read_integer(i, "i", 1)
        # A key or Schubert polynomial is at β = 0, though nobody chose that.
        known = self._beta if self._is_graded else self._chosen_beta
        used = beta_or_default(beta, known)
        chosen = self._chosen_beta if beta is None else used
        return self._of(MONOMIALS, self._terms.divided_difference(i, used), 0, False, chosen)

    def to_lascoux(
        self,
        *,
        beta: SupportsIndex | None = None,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> Any:
        """The polynomial in Lascoux polynomials, which at `beta=0` are the key polynomials.

        `beta` is -1 by default, which warns if the polynomial was made at another.

        >>> rh.Polynomial({(0, 1): 1}).to_lascoux()
        L[0,1] - L[1] + L[1,1]
        """
        return self.to_basis(
            "lascoux", beta=beta, threads=threads, progress=progress, memory_limit=memory_limit
        )

    def __call__(self, *values: Any) -> Any:
        """The value at x1, x2, ..., given one by one or as a list, in any ring."""
        point = _foreign.point(values, self._terms.width())
        self._admit_value(point, bits_of_powers)
        total: Any = 0
        for exponents, coefficient in self.items():
            if len(exponents) > len(point):
                needed = self._terms.width()
                raise InvalidInputError(f"the polynomial needs {needed} values, not {len(point)}")
            total = total + math.prod(map(pow, point, exponents), start=coefficient)
        return total
