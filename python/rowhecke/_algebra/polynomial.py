"""Polynomials, as sums of monomials."""

import math
import re
from abc import abstractmethod
from collections.abc import Mapping
from typing import Any, Self, SupportsIndex

from .. import _core, _seam
from .._base.types import AnySum, PermutationLike, PointLike, RingElement
from .._errors import InvalidInputError, LimitError
from .mapping import MONOMIALS, K, Key, TermMap, beta_or_default, items_of
from .points import point as read_point
from .roots import hash_in_roots
from .sizes import bits_of_powers
from .sums import Sum, WithArithmetic


class WithOperators(WithArithmetic[K]):
    """What polynomials in one alphabet and in two have in common."""

    __slots__ = ()

    @abstractmethod
    def _apply_operator(self, i: int, beta: int | None) -> Self:
        """A new polynomial: the divided difference, or with a β the Demazure operator."""

    @abstractmethod
    def _ready_to_permute(self, w: _core.Permutation) -> Self:
        """The same polynomial, in whose keys each place that `w` moves is that of an x."""

    def _times(self, other: Self) -> Self:
        is_graded = other._is_graded and self._beta == other._beta
        own, other = self._aligned(other)
        try:
            return own._with(own._terms.multiply(other._terms), is_graded, other)
        except LimitError as error:
            raise own._in_own_variables(error) from None

    def __pow__(self, exponent: SupportsIndex) -> Self:
        try:
            return super().__pow__(exponent)
        except LimitError as error:
            raise self._in_own_variables(error) from None

    def _name_of_variable(self, place: int) -> str:
        return f"{self._form.alphabets}{place}"

    def _in_own_variables(self, error: LimitError) -> LimitError:
        """The core's arithmetic knows no alphabets, and calls every place of a key an x."""
        text = re.sub(r"\bx(\d+)", lambda found: self._name_of_variable(int(found[1])), str(error))
        return LimitError(text)

    def permuted(self, w: PermutationLike) -> Self:
        """Permutes the variables $x$.

        Parameters
        ----------
        w
            The permutation.

        Returns
        -------
        The polynomial with $x_{w(i)}$ in the place of each $x_i$.

        Examples
        --------
        >>> rh.Polynomial({(2, 1): 1}).permuted("231")  # Polynomial
        x2^2*x3

        >>> rh.double_schubert_polynomial("21").permuted("21")  # DoublePolynomial
        x2 - y1
        """
        w = _core.read_permutation(w)
        own = self._ready_to_permute(w)
        return own._with(own._terms.permuted(w), True)

    def divided_difference(self, i: SupportsIndex) -> Self:
        """The divided difference of this polynomial $f$.

        Parameters
        ----------
        i
            The operator acts on $x_i$ and $x_{i+1}$. It counts from 1.

        Returns
        -------
        $(f - s_i f) / (x_i - x_{i+1})$, where $s_i$ swaps those two variables.

        Examples
        --------
        >>> rh.schubert_polynomial("312").divided_difference(1)  # Polynomial
        x1 + x2

        >>> rh.double_schubert_polynomial("312").divided_difference(1)  # DoublePolynomial
        x1 + x2 - y1 - y2
        """
        return self._apply_operator(_core.read_integer(i, "i", 1), None)

    def demazure(self, i: SupportsIndex, *, beta: SupportsIndex | None = None) -> Self:
        """The Demazure operator, applied to this polynomial $f$.

        The operator moves a larger part of a Lascoux polynomial from place $i$ to $i + 1$.

        Parameters
        ----------
        i
            The operator acts on $x_i$ and $x_{i+1}$. It counts from 1.
        beta
            The $β$ of the operator. By default it is -1, which warns if the polynomial was made at
            another.

        Returns
        -------
        The divided difference at $i$ of $x_i (1 + βx_{i+1}) f$.

        Examples
        --------
        >>> rh.Polynomial({(1,): 1}).demazure(1)  # Polynomial
        -x1*x2 + x1 + x2

        >>> rh.double_schubert_polynomial("21").demazure(1, beta=0)  # DoublePolynomial
        x1 + x2 - y1
        """
        i = _core.read_integer(i, "i", 1)
        # A key or Schubert polynomial is at β = 0, though nobody chose that.
        known = self._beta if self._is_graded else self._chosen_beta
        used = beta_or_default(beta, known)
        chosen = self._chosen_beta if beta is None else used
        made = self._apply_operator(i, used)
        return self._of(MONOMIALS, made._terms, 0, False, chosen, made._form)


class Polynomial(WithOperators[Key], Sum):
    """A polynomial in $x_1, x_2, …$, as a mapping from exponents to non-zero integers.

    It has `+`, `-`, `*` and `**` with polynomials and integers. Polynomials in different alphabets
    do not mix, but a constant has no alphabet.

    Parameters
    ----------
    terms
        The coefficients, by tuples of exponents; or the text that a polynomial prints. Terms that
        are 0 are dropped.
    alphabet
        "x"; or for the coefficients of an `EquivariantExpansion`, "a" for the simple roots and "e"
        for their characters. By default it is the alphabet that `terms` shows, or else "x".

    Examples
    --------
    >>> f = rh.Polynomial({(1,): 1, (0, 1): 1})
    >>> f * f, f(2, 3)
    (x1^2 + 2*x1*x2 + x2^2, 5)
    """

    __module__ = "rowhecke"
    __slots__ = ()

    def __init__(self, terms: Mapping[Key, int] | str, *, alphabet: str | None = None) -> None:
        if isinstance(terms, str):
            read: Polynomial = _seam.read_polynomial(terms, alphabet)
            terms = read
        if alphabet is not None:
            self._form = _core.TermForm.of_alphabet(alphabet)
        elif isinstance(terms, Polynomial):
            self._form = terms._form
        self._adopt(MONOMIALS, MONOMIALS.collect(items_of(terms)))
        self._beta, self._is_graded = 0, False
        if isinstance(terms, TermMap):
            self._chosen_beta = terms._known_beta()

    @property
    def alphabet(self) -> str:
        """The letter of the variables: "x", "a" or "e".

        Examples
        --------
        >>> rh.equivariant_coefficient("21", "21", "21").alphabet
        'a'
        """
        return self._form.alphabets

    def _operand(self, other: object) -> Any:
        if isinstance(other, dict):
            return Polynomial(other, alphabet=self.alphabet)
        if not isinstance(other, Polynomial):
            return super()._operand(other)
        if self._constant() is not None or other._constant() is not None:
            return other
        if other._form != self._form:
            raise InvalidInputError(
                f"cannot mix a polynomial in {self.alphabet} with one in {other.alphabet}; "
                "call one of them with its variables written in the other's"
            )
        if self.alphabet == "e" and {self._chosen_beta, other._chosen_beta} == {1, -1}:
            raise InvalidInputError("cannot mix the characters at beta=1 with those at beta=-1")
        return other

    def _aligned(self, other: Self) -> tuple[Self, Self]:
        """A constant takes the alphabet of the other, and in the characters also its β."""
        if self._form == other._form and self.alphabet != "e":
            return self, other
        if other._constant() is not None:
            return self, other._constant_like(self)
        if self._constant() is not None:
            return self._constant_like(other), other
        return self, other

    def _constant_like(self, other: Self) -> Self:
        return self._of(MONOMIALS, self._terms, 0, False, other._chosen_beta, other._form)

    def __hash__(self) -> int:
        if self.alphabet == "a" and self._constant() is None:
            return hash_in_roots(self.items(), 0)
        return super().__hash__()

    def _apply_operator(self, i: int, beta: int | None) -> Self:
        self._refuse_unless_in_x("a divided difference")
        return self._with(self._terms.divided_difference(i, beta), False)

    def _ready_to_permute(self, w: _core.Permutation) -> Self:
        self._refuse_unless_in_x("permuting the variables")
        return self

    def to_lascoux(
        self,
        *,
        beta: SupportsIndex | None = None,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> AnySum:
        """The polynomial in Lascoux polynomials, which at `beta=0` are the key polynomials.

        Parameters
        ----------
        beta
            The $β$ of the Lascoux polynomials. By default it is -1, which warns if the polynomial
            was made at another.
        threads, progress, memory_limit
            See `help(rowhecke)`.

        Returns
        -------
        An `Expansion` in the basis "lascoux".

        Examples
        --------
        >>> rh.Polynomial({(0, 1): 1}).to_lascoux()
        L[0,1] - L[1] + L[1,1]
        """
        return self.to_basis(
            "lascoux", beta=beta, threads=threads, progress=progress, memory_limit=memory_limit
        )

    def __call__(self, *values: RingElement | PointLike) -> RingElement:
        """Evaluates the polynomial, in any ring.

        Parameters
        ----------
        values
            The values of $x_1, x_2, …$, up to the last variable that occurs, or further. Give them
            one at a time, or in one list.

        Returns
        -------
        The value at that point.

        Examples
        --------
        >>> rh.schubert_polynomial("2143")(1, 2, 3)
        6
        """
        point = read_point(values, self._terms.width())
        self._admit_value(point, bits_of_powers)
        total: Any = 0
        for exponents, coefficient in self.items():
            if len(exponents) > len(point):
                needed = self._terms.width()
                raise InvalidInputError(f"the polynomial needs {needed} values, not {len(point)}")
            total = total + math.prod(map(pow, point, exponents), start=coefficient)
        return total
