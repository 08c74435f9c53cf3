"""Sums of double Schubert or Grothendieck polynomials, with polynomials as coefficients."""

import operator
from collections.abc import ItemsView, Iterator, KeysView, Mapping, ValuesView
from numbers import Number
from typing import Any, Self, SupportsIndex

from .. import _core, _seam
from .._base.types import Array, Found, KeyLike, NumPyArray, SageObject, SymPyExpression
from .._base.value_methods import Shown
from .._errors import InvalidInputError
from .._inputs import foreign
from .double import DoublePolynomial
from .expansion import Expansion
from .mapping import MONOMIALS, Key, TermMap, items_of
from .polynomial import Polynomial
from .roots import hash_in_roots
from .sums import is_scalar

_IN_ROOTS = _core.TermForm.of_alphabet("a")
_IN_CHARACTERS = _core.TermForm.of_alphabet("e")
_SCHUBERT = _core.Basis("schubert")
_GROTHENDIECK = _core.Basis("grothendieck-polynomial")
_USUAL_OPTIONS = _core.Options(None, None, None)


def in_roots(kept: _core.Terms, beta: int, options: _core.Options) -> Polynomial:
    """A coefficient in the simple roots, from the form in which it is kept."""
    terms = _core.in_other_roots(kept, True, beta, options) if beta else kept
    return Polynomial._of(MONOMIALS, terms, 0, False, None, _IN_ROOTS)


def in_characters(kept: _core.Terms, beta: int) -> Polynomial:
    """A coefficient in K-theory. The characters depend on β, so it remembers that."""
    return Polynomial._of(MONOMIALS, kept, 0, False, beta, _IN_CHARACTERS)


def check_has_characters(beta: int) -> None:
    if not beta:
        raise InvalidInputError("the characters e1, e2, ... belong to K-theory, but beta is 0")


def _as_kept(coefficient: object, beta: int) -> _core.Terms:
    """A coefficient that the user gives, in the roots at β = 0, and otherwise in the characters."""
    if is_scalar(coefficient):
        return MONOMIALS.collect([((), coefficient)])
    if isinstance(coefficient, dict):
        coefficient = Polynomial(coefficient, alphabet="a")
    if isinstance(coefficient, DoublePolynomial):
        coefficient = coefficient._simplest()
    if not isinstance(coefficient, Polynomial):
        raise TypeError(
            "a coefficient must be an integer or a Polynomial in the simple roots, "
            f"not {type(coefficient).__name__}"
        )
    if coefficient._constant() is not None:
        return coefficient._terms
    if coefficient.alphabet == "x":
        raise InvalidInputError(
            "a coefficient must be a polynomial in the simple roots, not in x; "
            "make one with Polynomial(terms, alphabet='a')"
        )
    if coefficient.alphabet == "e":
        check_has_characters(beta)
        if coefficient._chosen_beta not in (None, beta):
            raise InvalidInputError(
                f"cannot mix the characters at beta={coefficient._chosen_beta} with an expansion "
                f"at beta={beta}"
            )
    if coefficient.alphabet == "a" and beta:
        return _core.in_other_roots(coefficient._terms, False, beta, _USUAL_OPTIONS)
    return coefficient._terms


class _Items(ItemsView[Key, Polynomial]):
    _mapping: "EquivariantExpansion"

    def __iter__(self) -> Iterator[tuple[Key, Polynomial]]:
        # One iterator gives both parts, so that threads which share it cannot part them.
        expansion = self._mapping
        return map(expansion._term, expansion._numbers.items())


class _Values(ValuesView[Polynomial]):
    _mapping: "EquivariantExpansion"

    def __iter__(self) -> Iterator[Polynomial]:
        expansion = self._mapping
        return map(expansion._in_roots, expansion._numbers.values())


class EquivariantExpansion(Shown, Mapping[Key, Polynomial]):
    """A sum of double Schubert or Grothendieck polynomials, with coefficients in the simple roots.

    It is a mapping from permutations to non-zero polynomials in $a_1, a_2, …$, and has `+`, `-`,
    `*` and `**`, also with integers and with such polynomials.

    At `beta=0` the elements are the double Schubert polynomials, and $a_i = y_{i+1} - y_i$. At
    `beta` 1 or -1 they are the double Grothendieck polynomials, and $1 + βa_i$ is the character
    $e_i = (1 + βy_i) / (1 + βy_{i+1})$. There a coefficient is kept in the characters, and is
    expanded each time that it is read.

    Parameters
    ----------
    terms
        The coefficients by permutation, each an integer or a `Polynomial` in the roots or
        characters; or the text that a sum prints.
    beta
        0, 1 or -1. By default it is 0, or that of `terms` if that is an expansion.

    Examples
    --------
    >>> a1 = rh.Polynomial({(1,): 1}, alphabet="a")
    >>> E = rh.EquivariantExpansion({"21": 1})
    >>> E * E - a1 * E, (E * E)["21"]
    (S[3,1,2], a1)
    """

    __module__ = "rowhecke"
    __slots__ = ("_beta", "_numbers", "_options", "_store")
    _beta: int
    _store: _core.EquivariantTerms
    #: The permutations, each with the number of its coefficient in the store.
    _numbers: Expansion
    #: Those of the call that made it, which hold for the expanding of coefficients too.
    _options: _core.Options
    #: NumPy leaves its operators to ours.
    __array_ufunc__ = None

    def __init__(
        self, terms: Mapping[Any, Any] | str, *, beta: SupportsIndex | None = None
    ) -> None:
        if isinstance(terms, str):
            read: EquivariantExpansion = _seam.read_equivariant(terms, beta)
            terms = read
        made_at = terms.beta if isinstance(terms, Expansion | EquivariantExpansion) else None
        number = _core.equivariant_beta((made_at or 0) if beta is None else beta)
        if made_at not in (None, number):
            raise InvalidInputError(
                f"the terms are at beta={made_at}, so they are not a sum of the elements at "
                f"beta={number}; to use their coefficients all the same, pass dict(terms)"
            )
        if isinstance(terms, TermMap) and terms._basis.keys != "permutations":
            raise InvalidInputError("the keys of an equivariant expansion must be permutations")
        if isinstance(terms, EquivariantExpansion):
            store = terms._store
        else:
            pairs = ((w, _as_kept(coefficient, number)) for w, coefficient in items_of(terms))
            store = _core.EquivariantTerms.collect(pairs)
        self._adopt(store, number, _USUAL_OPTIONS)

    def _adopt(self, store: _core.EquivariantTerms, beta: int, options: _core.Options) -> None:
        self._store = store
        self._beta = beta
        self._options = options
        self._numbers = Expansion._of(_GROTHENDIECK if beta else _SCHUBERT, store.numbers(), beta)

    @classmethod
    def _of(cls, store: _core.EquivariantTerms, beta: int, options: _core.Options) -> Self:
        made = object.__new__(cls)
        made._adopt(store, beta, options)
        return made

    @property
    def beta(self) -> int:
        """The $β$ of the elements, which is 0 for double Schubert polynomials.

        Examples
        --------
        >>> rh.equivariant_product("21", "21", beta=1).beta
        1
        """
        return self._beta

    @property
    def basis(self) -> str:
        """The basis of the `ordinary` form: "schubert" or "grothendieck-polynomial".

        Examples
        --------
        >>> rh.equivariant_product("21", "21").basis
        'schubert'
        """
        return self._numbers.basis

    def __len__(self) -> int:
        return len(self._numbers)

    def __iter__(self) -> Iterator[Key]:
        return iter(self._numbers)

    def __reversed__(self) -> Iterator[Key]:
        return reversed(self._numbers)

    def __contains__(self, w: object) -> bool:
        return w in self._numbers

    def __getitem__(self, w: object) -> Polynomial:
        return self._in_roots(self._numbers[w])

    def get(self, key: KeyLike, default: object = None) -> Found:
        """Looks up a coefficient, with a default.

        Parameters
        ----------
        key
            A permutation.
        default
            What to return if there is no such term.

        Returns
        -------
        The coefficient, as a `Polynomial` in the simple roots; or `default`.

        Examples
        --------
        >>> rh.equivariant_product("21", "21").get("321", 0)
        0
        """
        return default if self._numbers.get(key) is None else self[key]

    def keys(self) -> KeysView[Key]:
        """The permutations that have a term, as tuples without trailing fixed points.

        Returns
        -------
        A view of the keys, in lexicographic order.

        Examples
        --------
        >>> list(rh.equivariant_product("21", "21").keys())
        [(2, 1), (3, 1, 2)]
        """
        return self._numbers.keys()

    def values(self) -> ValuesView[Polynomial]:
        """The coefficients, in the simple roots.

        Returns
        -------
        A view of the coefficients, in the order of the keys.

        Examples
        --------
        >>> list(rh.equivariant_product("21", "21", beta=1).values())
        [a1, a1 + 1]
        """
        return _Values(self)

    def items(self) -> ItemsView[Key, Polynomial]:
        """The terms, with their coefficients in the simple roots.

        Returns
        -------
        A view of the pairs `(key, coefficient)`, in lexicographic order.

        Examples
        --------
        >>> list(rh.equivariant_product("21", "21").items())
        [((2, 1), a1), ((3, 1, 2), 1)]
        """
        return _Items(self)

    def _in_roots(self, number: int) -> Polynomial:
        """The coefficient with this number, in the simple roots."""
        return in_roots(self._store.polynomial(number), self._beta, self._options)

    def _term(self, numbered: tuple[Key, int]) -> tuple[Key, Polynomial]:
        w, number = numbered
        return w, in_roots(self._store.polynomial(number), self._beta, self._options)

    def _kept(self, number: int) -> Polynomial:
        """The coefficient with this number, in the form in which it is kept."""
        kept = self._store.polynomial(number)
        return in_characters(kept, self._beta) if self._beta else in_roots(kept, 0, self._options)

    def _kept_items(self) -> Iterator[tuple[Key, Polynomial]]:
        return ((w, self._kept(number)) for w, number in self._numbers.items())

    def characters(self, w: KeyLike) -> Polynomial:
        """One coefficient in K-theory, in the characters $e_i = 1 + βa_i$.

        This is the form in which the coefficient is kept, and it is mostly far shorter.

        Parameters
        ----------
        w
            The permutation whose coefficient is wanted.

        Returns
        -------
        A polynomial whose `alphabet` is "e".

        Raises
        ------
        InvalidInputError
            If `beta` is 0.
        KeyError
            If `w` has no term.

        Examples
        --------
        >>> rh.equivariant_product("21", "21", beta=1).characters("21")
        e1 - 1
        """
        check_has_characters(self._beta)
        return self._kept(self._numbers[w])

    def support(self) -> list[_core.Permutation]:
        """The permutations that have a term.

        Returns
        -------
        The keys in order, each as a `Permutation`.

        Examples
        --------
        >>> rh.equivariant_product("21", "21").support()
        [Permutation([2, 1]), Permutation([3, 1, 2])]
        """
        return self._numbers.support()

    def degree(self) -> int:
        """The greatest degree of a term.

        A permutation counts by its length, and each simple root by 1. So at `beta=0` all the terms
        of a product have one degree.

        Returns
        -------
        That degree, or -1 for the sum 0.

        Examples
        --------
        >>> rh.equivariant_product("21", "21").degree()
        2
        """
        # Writing the characters in the roots keeps the greatest degree.
        degrees = (self._numbers._degree(w) + kept.degree() for w, kept in self._kept_items())
        return max(degrees, default=-1)

    def homogeneous(self, d: SupportsIndex) -> Self:
        """The part of one degree.

        Parameters
        ----------
        d
            The degree, which is counted as for `degree`.

        Returns
        -------
        The sum of the terms of that degree.

        Examples
        --------
        >>> rh.equivariant_product("21", "21", beta=1).homogeneous(2)
        a1*Groth[2,1] + Groth[3,1,2]
        """
        wanted = _core.read_integer(d, "d")
        parts = []
        for w, number in self._numbers.items():
            in_the_roots = wanted - self._numbers._degree(w)
            if 0 <= in_the_roots <= self._kept(number).degree():
                part = self._in_roots(number).homogeneous(in_the_roots)
                parts.append((w, _as_kept(part, self._beta)))
        return self._with(_core.EquivariantTerms.collect(parts))

    def arrays(
        self, *, fixed_points: bool = False, memory_limit: int | None = None
    ) -> tuple[Array, NumPyArray]:
        """The terms as two NumPy arrays.

        Parameters
        ----------
        fixed_points
            If true, the keys are padded with fixed points and not with zeros, so that each row is a
            key.
        memory_limit
            See `help(rowhecke)`.

        Returns
        -------
        The keys, one to a row; and an array of objects with the coefficients. Those are polynomials
        in the simple roots, each with `arrays` of its own.

        Examples
        --------
        >>> [array.tolist() for array in rh.equivariant_product("21", "21").arrays()]
        [[[2, 1, 0], [3, 1, 2]], [a1, 1]]
        """
        import numpy as np

        keys, _ = self._numbers.arrays(fixed_points=fixed_points, memory_limit=memory_limit)
        limited = self
        if memory_limit is not None:
            options = _core.Options(self._options.threads, False, memory_limit)
            limited = self._of(self._store, self._beta, options)
        return keys, np.fromiter(limited.values(), object, len(self))

    def ordinary(self) -> Expansion:
        """The sum in ordinary cohomology or K-theory.

        Returns
        -------
        What is left when every simple root is 0.

        Examples
        --------
        >>> rh.equivariant_product("132", "132", beta=-1).ordinary()
        Groth[1,4,2,3] + Groth[2,3,1] - Groth[2,4,1,3]
        """
        return Expansion(
            Expansion._of(self._numbers._basis, self._store.ordinary(self._beta), self._beta),
            basis=self.basis,
            beta=self._beta,
        )

    def _operand(self, other: object) -> Self | None:
        """`other` as a sum like this one, or None."""
        if isinstance(other, EquivariantExpansion):
            if other._beta != self._beta:
                raise InvalidInputError(
                    f"cannot mix an equivariant expansion at beta={self._beta} "
                    f"with one at beta={other._beta}"
                )
            return self._with(other._store)
        if isinstance(other, DoublePolynomial):
            other = other._simplest()
        if is_scalar(other) or isinstance(other, Polynomial):
            return self._with(_core.EquivariantTerms.collect([((), _as_kept(other, self._beta))]))
        if isinstance(other, TermMap) or foreign.is_algebraic(other):
            raise TypeError(
                f"cannot mix an EquivariantExpansion with {type(other).__name__}; it takes "
                "integers, polynomials in the simple roots, and its own kind"
            )
        return None

    def _with(self, store: _core.EquivariantTerms) -> Self:
        return self._of(store, self._beta, self._options)

    def multiply(
        self,
        other: "EquivariantExpansion",
        *,
        n: SupportsIndex | None = None,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> Self:
        """The product, as by `*`, but with a bound and options.

        Parameters
        ----------
        other
            The other factor, at the same `beta`.
        n
            Only the permutations of $S_n$ are sought. By default there is no bound.
        threads, progress, memory_limit
            See `help(rowhecke)`.

        Returns
        -------
        The product, in the same elements.

        Examples
        --------
        >>> E = rh.EquivariantExpansion({"132": 1})
        >>> E.multiply(E, n=3)
        a2*S[1,3,2] + S[2,3,1]
        """
        operand = self._operand(other)
        if operand is None:
            raise TypeError(
                f"the other factor must be an EquivariantExpansion, not {type(other).__name__}"
            )
        options = _core.Options(threads, progress, memory_limit)
        store = self._store.multiply(operand._store, n, self._beta, options)
        return self._of(store, self._beta, options)

    def __add__(self, other: object) -> Self:
        operand = self._operand(other)
        return NotImplemented if operand is None else self._with(self._store.add(operand._store))

    def __mul__(self, other: object) -> Self:
        operand = self._operand(other)
        if operand is None:
            return NotImplemented
        return self._with(self._store.multiply(operand._store, None, self._beta, self._options))

    __radd__ = __add__
    __rmul__ = __mul__

    def __pos__(self) -> Self:
        return self

    def __neg__(self) -> Self:
        return self * -1

    def __sub__(self, other: object) -> Self:
        operand = self._operand(other)
        return NotImplemented if operand is None else self + -operand

    def __rsub__(self, other: object) -> Self:
        return (-self).__add__(other)

    def __pow__(self, exponent: SupportsIndex) -> Self:
        count = _core.read_integer(exponent, "the exponent", 0)
        power = self * 0 + 1
        scalar = self._scalar()
        if scalar is not None:
            return power * scalar**count
        for _ in range(count):
            power *= self
        return power

    def _scalar(self) -> Polynomial | None:
        """What it is a multiple of 1 by, in the form in which that is kept; None if it is none."""
        if not self:
            return Polynomial({}, alphabet="a")
        number = self._numbers._constant()
        return None if number is None else self._kept(number)

    def _is_scalar_equal_to(self, other: Any) -> bool:
        """Whether it is a multiple of 1 that equals a number, or a sum of another kind."""
        scalar = self._scalar()
        if scalar is None:
            return False
        if scalar._constant() is not None:
            return bool(other == scalar)
        # Expanding in the roots can take any amount of memory, so the hashes are compared first.
        if isinstance(other, Number) or hash(other) != hash(self):
            return False
        return bool(other == self[()])

    def __eq__(self, other: object) -> bool:
        if isinstance(other, EquivariantExpansion) and self._beta == other._beta:
            is_as_long = len(self) == len(other)
            return is_as_long and all(map(operator.eq, self._kept_items(), other._kept_items()))
        if isinstance(other, Number | TermMap | EquivariantExpansion):
            return self._is_scalar_equal_to(other)
        if not isinstance(other, Mapping):
            return NotImplemented
        try:
            return len(self) == len(other) and self == EquivariantExpansion(other, beta=self._beta)
        except (InvalidInputError, TypeError):
            return False

    def __hash__(self) -> int:
        scalar = self._scalar()
        if scalar is None:
            return hash(sum(hash((w, TermMap.__hash__(kept))) for w, kept in self._kept_items()))
        if scalar._constant() is None:
            return hash_in_roots(scalar.items(), self._beta)
        return hash(scalar)

    def __repr__(self) -> str:
        return str(self)

    __array__ = TermMap.__array__
    _sage_ = TermMap._sage_

    def to_sage(self) -> SageObject:
        """The sum as an object of Sage, which must be installed, whole or as passagemath.

        Returns
        -------
        A formal sum, over the polynomials in `a1, a2, ...`.

        Examples
        --------
        >>> rh.equivariant_product("21", "21").to_sage()
        a1*DSchub[[2, 1]] + DSchub[[3, 1, 2]]
        """
        return _seam.to_sage(self)

    def to_sympy(self) -> SymPyExpression:
        """The sum as a SymPy expression.

        Returns
        -------
        An expression in `a1, a2, ...` and the functions `DSchub` or `DGroth`. At `beta=1` the name
        is `DGroth_beta_1`.

        Examples
        --------
        >>> rh.equivariant_product("21", "21").to_sympy()
        a1*DSchub(2, 1) + DSchub(3, 1, 2)
        """
        return _seam.to_sympy(self, None)
