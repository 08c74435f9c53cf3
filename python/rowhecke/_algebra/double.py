"""Polynomials in two alphabets."""

import math
from collections.abc import Mapping
from typing import Any, Self

from .. import _core, _seam
from .._base.types import Array, NumPyArray, PointLike, RingElement
from .._errors import InvalidInputError
from .._inputs import foreign
from .mapping import MONOMIALS, Key, TermMap, items_of
from .points import coordinates
from .polynomial import Polynomial, WithOperators
from .sizes import bits_of_powers

Pair = tuple[Key, Key]
#: No term has this key, as it ends in 0.
_ABSENT = (0,)


def _read_pair(key: Any) -> Pair:
    parts = list(foreign.items(key, "a key") or ())
    if len(parts) != 2 or any(isinstance(part, int) for part in parts):
        raise InvalidInputError(
            "a key must be the exponents of x and of y, as in ((1, 0, 2), (1,))"
        )
    return MONOMIALS.read_key(parts[0]), MONOMIALS.read_key(parts[1])


def _joined(pair: Pair, x_places: int) -> Key:
    """As the core keeps a key: the exponents of x, padded to so many places, then those of y."""
    of_x, of_y = pair
    if not of_y:
        return of_x
    return of_x + (0,) * (x_places - len(of_x)) + of_y


class DoublePolynomial(WithOperators[Pair]):
    """A polynomial in $x_1, x_2, …$ and $y_1, y_2, …$, as a mapping from exponents to integers.

    It has `+`, `-`, `*` and `**`, also with integers and with a `Polynomial` in $x$. Its operators,
    such as `divided_difference`, act on the $x$.

    Parameters
    ----------
    terms
        The coefficients, by pairs of the exponents of $x$ and those of $y$; or the text that a
        polynomial prints. Terms that are 0 are dropped.

    Examples
    --------
    >>> p = rh.DoublePolynomial({((1,), ()): 1, ((), (1,)): -1})
    >>> p * p, (p * p)[(1,), (1,)], p([5], [3])
    (x1^2 - 2*x1*y1 + y1^2, -2, 2)
    """

    __module__ = "rowhecke"
    __slots__ = ()

    def __init__(self, terms: Mapping[Pair, int] | str) -> None:
        if isinstance(terms, str):
            read: DoublePolynomial = _seam.read_double(terms)
            terms = read
        if isinstance(terms, Polynomial | DoublePolynomial):
            given = self._operand(terms)
            self._adopt(MONOMIALS, given._terms)
            self._form = given._form
            self._chosen_beta = given._chosen_beta
        else:
            pairs = [(_read_pair(key), coefficient) for key, coefficient in items_of(terms)]
            x_places = max((len(of_x) for (of_x, _), _ in pairs), default=0)
            joined = ((_joined(pair, x_places), coefficient) for pair, coefficient in pairs)
            self._adopt(MONOMIALS, MONOMIALS.collect(joined))
            self._form = _core.TermForm.of_pairs(x_places)
        self._beta = 0
        self._is_graded = False

    def _like(self, other: TermMap[Any], terms: _core.Terms, x_places: int) -> Self:
        """These terms, with what `other` knows of its β."""
        form = _core.TermForm.of_pairs(x_places)
        return self._of(MONOMIALS, terms, other._beta, other._is_graded, other._chosen_beta, form)

    def _with_x_places(self, least: int) -> Self:
        """The same polynomial, stored with at least so many places for x."""
        own = self._form.x_places
        return self if least <= own else self._like(self, self._terms.respaced(own, least), least)

    def _widths(self) -> tuple[int, int]:
        """The numbers of the last x and of the last y that occur."""
        x_places = self._form.x_places
        return self._terms.x_width(x_places), max(self._terms.width() - x_places, 0)

    def _simplest(self) -> TermMap[Any]:
        if self._terms.width() > self._form.x_places:
            return self
        return Polynomial._of(MONOMIALS, self._terms, 0, False)

    def _degree(self, key: Pair) -> int:
        return sum(key[0]) + sum(key[1])

    def _read_key(self, key: object) -> Key:
        pair = _read_pair(key)
        x_places = self._form.x_places
        return _ABSENT if len(pair[0]) > x_places else _joined(pair, x_places)

    def _operand(self, other: object) -> Any:
        if isinstance(other, DoublePolynomial):
            return other
        if isinstance(other, dict):
            return DoublePolynomial(other)
        if not isinstance(other, Polynomial):
            return super()._operand(other)
        if other.alphabet != "x" and other._constant() is None:
            raise InvalidInputError(
                f"cannot mix a polynomial in x and y with one in {other.alphabet}; "
                "call that one with its variables written in the y"
            )
        return self._like(other, other._terms, other._terms.width())

    def _aligned(self, other: Self) -> tuple[Self, Self]:
        return self._with_x_places(other._form.x_places), other._with_x_places(self._form.x_places)

    def _name_of_variable(self, place: int) -> str:
        x_places = self._form.x_places
        return f"x{place}" if place <= x_places else f"y{place - x_places}"

    def _apply_operator(self, i: int, beta: int | None) -> Self:
        if i > self._form.x_places:
            # It is symmetric in x_i and x_(i+1), as it has neither.
            return self._with(self._terms.scaled(0) if beta is None else self._terms, False)
        wide = self._with_x_places(i + 1)
        return wide._with(wide._terms.divided_difference(i, beta), False)

    def _ready_to_permute(self, w: _core.Permutation) -> Self:
        return self._with_x_places(w._degree)

    def arrays(
        self, *, fixed_points: bool = False, memory_limit: int | None = None
    ) -> tuple[Array, NumPyArray]:
        """The terms as two NumPy arrays.

        Parameters
        ----------
        fixed_points
            Has no effect, as the keys are not permutations.
        memory_limit
            See `help(rowhecke)`.

        Returns
        -------
        The exponents by term, alphabet and variable, padded with zeros; and the coefficients. So
        `keys[:, 0]` has the exponents of $x$, and `keys[:, 1]` those of $y$. The coefficients are
        `int64` if all fit, and otherwise Python integers.

        Examples
        --------
        >>> [array.tolist() for array in rh.double_schubert_polynomial("21").arrays()]
        [[[[0], [1]], [[1], [0]]], [-1, 1]]
        """
        import numpy as np

        joined, coefficients = super().arrays(fixed_points=fixed_points, memory_limit=memory_limit)
        x_width, y_width = self._widths()
        shape = (len(self), 2, max(x_width, y_width))
        _core.check_room(4 * math.prod(shape))
        keys = np.zeros(shape, np.int32)
        keys[:, 0, :x_width] = joined[:, :x_width]
        keys[:, 1, :y_width] = joined[:, self._form.x_places :]
        return keys, coefficients

    def __call__(self, x: PointLike, y: PointLike) -> RingElement:
        """Evaluates the polynomial, in any ring.

        Parameters
        ----------
        x, y
            The values of $x_1, x_2, …$ and of $y_1, y_2, …$, up to the last variable that occurs,
            or further.

        Returns
        -------
        The value at that point.

        Examples
        --------
        >>> rh.double_schubert_polynomial("312")([5], [1, 2])
        12
        """
        widths = self._widths()
        point: list[Any] = []
        for letter, given, width in zip("xy", (x, y), widths, strict=True):
            values = coordinates(given, width, f"list({letter})")
            if values is None:
                raise TypeError(f"{letter} must be a list of values, not {type(given).__name__}")
            if len(values) < width:
                raise InvalidInputError(
                    f"the polynomial needs {width} values of {letter}, not {len(values)}"
                )
            # The y come after all the places for x, of which the last few may be unused.
            point += [0] * (self._form.x_places - len(point) if letter == "y" else 0)
            point += values[:width]
        self._admit_value(point, bits_of_powers)
        at_y = point[self._form.x_places :]

        # The terms with one monomial in x come in a run, and the monomials in y recur.
        powers_of_y: dict[Key, Any] = {}
        by_x: dict[Key, Any] = {}
        for (of_x, of_y), coefficient in self.items():
            if of_y not in powers_of_y:
                powers_of_y[of_y] = math.prod(map(pow, at_y, of_y))
            by_x[of_x] = by_x.get(of_x, 0) + coefficient * powers_of_y[of_y]
        total: Any = 0
        for of_x, factor in by_x.items():
            total = total + math.prod(map(pow, point, of_x)) * factor
        return total
