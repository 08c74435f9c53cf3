"""What expansions, polynomials and tensors share: a read-only mapping over terms in Rust."""

import operator
from collections.abc import Collection, ItemsView, Iterable, Iterator, Mapping
from numbers import Number
from typing import Any, Self, SupportsIndex, TypeVar

from .. import _core, _seam
from .._base.threads import each_once
from .._base.types import Array, Found, KeyLike, NumPyArray, SageObject, SymPyExpression
from .._base.value_methods import Shown
from .._base.warn import warn
from .._errors import InvalidInputError, LimitError, is_number_too_large

Key = tuple[int, ...]
K = TypeVar("K")
MONOMIALS = _core.Basis("monomial")


class _KeyOfWrongType(TypeError, KeyError):
    """A lookup may be guarded against either error."""

    __str__ = TypeError.__str__


class _InvalidKey(InvalidInputError, KeyError):
    """A lookup may be guarded against either error."""

    __str__ = ValueError.__str__


class TermMap(_core._TermMap, Shown, Mapping[K, int]):
    __slots__ = ()

    def _fill(self, basis: _core.Basis, items: Iterable[tuple[Any, int]], beta: object) -> None:
        """For terms that the user gives, which show their powers of β only if they have none."""
        self._adopt(basis, basis.collect(items))
        self._beta = _core.read_integer(beta, "beta")
        self._is_graded = not basis.has_lower_terms and len(set(map(self._degree, self))) <= 1

    def _degree(self, key: Any) -> int:
        return self._basis.degree(key)

    def _coefficient(self, key: Any) -> int | None:
        """None for a key that is absent. What is no key at all must not pass for one of those."""
        try:
            coefficient = self._find(self._read_key(key))
        except LimitError as error:
            if is_number_too_large(error):
                return None
            raise
        except InvalidInputError as error:
            raise _InvalidKey(f"{key!r:.60} is not a key: {error}") from None
        except TypeError as error:
            is_bare = hasattr(key, "__index__") and not hasattr(key, "__len__")
            if is_bare and not self._form.is_nested:
                raise _KeyOfWrongType(
                    f"a key is a tuple; write ({key},), or a comma between its parts"
                ) from None
            raise _KeyOfWrongType(f"{key!r:.60} is not a key: {error}") from None
        if isinstance(key, str):
            self._basis.doubt_key(key, lambda part: self._find((part,)) is not None)
        return coefficient

    def _read_key(self, key: object) -> Key:
        return self._basis.read_key(key)

    def _kind(self) -> object:
        """Sums of one kind have the same elements. At β = 0, for instance, the G_λ are the s_λ."""
        beta = self._beta_of_elements
        family = self._basis.family if beta else self._basis.family_at_zero
        return family, beta, self._form.alphabets

    def _simplest(self) -> "TermMap[Any]":
        """The equal sum by which this one is compared and hashed."""
        return self

    @property
    def _beta_of_elements(self) -> int:
        return self._beta if self._basis.has_beta else 0

    def _known_beta(self) -> int | None:
        """The β of the elements, or else the one chosen for what this was made from, if any."""
        return self._beta if self._basis.has_beta else self._chosen_beta

    def _look_up(self, key: object) -> int:
        coefficient = self._coefficient(key)
        if coefficient is None:
            raise KeyError(key)
        return coefficient

    def __contains__(self, key: object) -> bool:
        could_be_meant = not (key is None or (isinstance(key, str) and key.isalpha()))
        return could_be_meant and self._coefficient(key) is not None

    def __reversed__(self) -> Iterator[K]:
        indices = each_once(range(len(self))[::-1])
        return map(operator.itemgetter(0), map(self._item, indices))

    def support(self) -> list[Any]:
        """The keys that have a term.

        Returns
        -------
        The keys in order. Keys that are permutations come as `Permutation`, and any others as
        tuples.

        Examples
        --------
        >>> rh.schubert_product("132", "132").support(), rh.stanley("2143").support()  # Expansion
        ([Permutation([1, 4, 2, 3]), Permutation([2, 3, 1])], [(1, 1), (2,)])

        >>> rh.schubert_polynomial("132").support()  # Polynomial
        [(0, 1), (1,)]

        >>> rh.double_schubert_polynomial("21").support()  # DoublePolynomial
        [((), (1,)), ((1,), ())]

        >>> rh.grothendieck_coproduct([1]).support()  # TensorExpansion
        [((), (1,)), ((1,), ()), ((1,), (1,))]
        """
        if self._basis.keys == "permutations":
            return list(map(_core.read_permutation, self))
        return list(self)

    def get(self, key: KeyLike, default: object = None) -> Found:
        """Looks up a coefficient, with a default.

        Parameters
        ----------
        key
            The key of the term.
        default
            What to return if there is no such term.

        Returns
        -------
        The coefficient, which is an integer; or `default`.

        Raises
        ------
        KeyError
            If `key` could not be a key, such as `(2.0,)` or a shape whose parts increase.

        Examples
        --------
        >>> rh.stanley("2143").get((3,), 0)  # Expansion
        0

        >>> rh.schubert_polynomial("132").get((0, 1), 0)  # Polynomial
        1

        >>> rh.double_schubert_polynomial("21").get(((), (1,)), 0)  # DoublePolynomial
        -1

        >>> rh.grothendieck_coproduct([1]).get(((1,), (1,)), 0)  # TensorExpansion
        -1
        """
        coefficient = self._coefficient(key)
        return default if coefficient is None else coefficient

    def degree(self) -> int:
        """The greatest degree of a term.

        An element of a basis counts by the size of its key, or the length if the key is a
        permutation. That is its least degree, or for a $g_λ$ its greatest.

        Returns
        -------
        That degree, or -1 for the sum 0, as in Sage.

        Examples
        --------
        >>> rh.stable_grothendieck("2143").degree()  # Expansion
        3

        >>> rh.grothendieck_polynomial("1432").degree()  # Polynomial
        5

        >>> rh.double_grothendieck_polynomial("21").degree()  # DoublePolynomial
        2

        >>> rh.grothendieck_coproduct([1]).degree()  # TensorExpansion
        2
        """
        greatest = self._basis.greatest_degree(self._terms)
        return -1 if greatest is None else greatest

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
        >>> rh.grothendieck_polynomial("1432").homogeneous(5)  # Polynomial
        x1^2*x2^2*x3

        >>> rh.stable_grothendieck("2143").homogeneous(2)  # Expansion
        G[1,1] + G[2]

        >>> rh.double_grothendieck_polynomial("21").homogeneous(1)  # DoublePolynomial
        x1 + y1

        >>> rh.grothendieck_coproduct([1]).homogeneous(1)  # TensorExpansion
        G[] ⊗ G[1] + G[1] ⊗ G[]
        """
        wanted = _core.read_integer(d, "d")
        # No key has a negative degree, or the largest one that the core can be asked for.
        terms = self._basis.homogeneous(self._terms, wanted if 0 <= wanted < 2**63 else 2**63)
        # Powers of β are counted from the least degree, so a higher part no longer shows its own.
        is_least = not len(terms) or wanted == self._basis.least_degree(self._terms)
        is_graded = self._is_graded and (is_least or not self._beta)
        return self._of(self._basis, terms, self._beta, is_graded, self._chosen_beta, self._form)

    def arrays(
        self, *, fixed_points: bool = False, memory_limit: int | None = None
    ) -> tuple[Array, NumPyArray]:
        """The terms as two NumPy arrays.

        Parameters
        ----------
        fixed_points
            If true, keys that are permutations are padded with fixed points and not with zeros, so
            that each row is a key.
        memory_limit
            See `help(rowhecke)`.

        Returns
        -------
        The keys, one to a row and padded with zeros; and the coefficients. The coefficients are
        `int64` if all fit, and otherwise Python integers.

        Examples
        --------
        >>> [array.tolist() for array in rh.stable_grothendieck("2143").arrays()]  # Expansion
        [[[1, 1], [2, 0], [2, 1]], [1, 1, -1]]
        >>> (rh.schubert_product("132", "21") + 1).arrays(fixed_points=True)[0].tolist()
        [[1, 2, 3], [2, 3, 1], [3, 1, 2]]

        >>> [array.tolist() for array in rh.schubert_polynomial("132").arrays()]  # Polynomial
        [[[0, 1], [1, 0]], [1, 1]]
        """
        import numpy as np

        if fixed_points not in (True, False):
            raise TypeError(f"fixed_points must be True or False, not {fixed_points!r}")
        keys, coefficients = self._terms.arrays(_core.Options(None, False, memory_limit))
        if fixed_points and self._basis.keys == "permutations":
            places = np.arange(1, keys.shape[1] + 1, dtype=keys.dtype)
            np.copyto(keys, places, where=keys == 0)
        if coefficients is None:
            coefficients = np.fromiter(self.values(), object, len(self))
        return keys, coefficients

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        """To NumPy this is one object, and not the sequence of its keys."""
        import numpy as np

        if dtype is not None and np.dtype(dtype) != object:
            raise TypeError(f"this {type(self).__name__} is no {dtype}; see its .arrays()")
        return np.fromiter([self], object, 1).reshape(())

    def _sage_(self) -> Any:
        """What Sage asks for before it combines one of its values with this."""
        return _seam.stand_in()

    def _constant(self) -> int | None:
        return 0 if not self else self._find(()) if len(self) == 1 else None

    def _own_key(self, key: object) -> Key | None:
        """The key of the term that `key` names, in any form; None if it names none."""
        try:
            own = self._read_key(key)
        except LimitError as error:
            if is_number_too_large(error):
                return None
            raise
        except (InvalidInputError, TypeError):
            return None
        return None if self._find(own) is None else own

    def _has_exactly(self, items: Collection[tuple[object, object]]) -> bool:
        """Whether these pairs (key, coefficient) are the terms, each once."""
        if len(items) != len(self):
            return False
        seen = set()
        for key, coefficient in items:
            own = self._own_key(key)
            if own is None or self._find(own) != coefficient:
                return False
            seen.add(own)
        return len(seen) == len(self)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, TermMap):
            own = self._simplest()
            other = other._simplest()
            is_alike = own._kind() == other._kind() or own._constant() is not None
            is_alike = is_alike and len(own) == len(other)
            return is_alike and all(map(operator.eq, own.items(), other.items()))
        if isinstance(other, Shown):
            # Another of our values, such as an equivariant expansion, is not a plain mapping.
            return NotImplemented
        if isinstance(other, Mapping):
            if len(self) != len(other):
                return False
            # The first test is quicker, and settles it if the keys are written as ours are.
            is_same = all(other.get(key) == c for key, c in self.items())
            return is_same or self._has_exactly(other.items())
        if isinstance(other, Number):
            return (constant := self._constant()) is not None and bool(operator.eq(other, constant))
        return NotImplemented

    def __hash__(self) -> int:
        constant = self._constant()
        if constant is not None:
            return hash(constant)
        return hash(sum(map(hash, self._simplest().items())))

    def __repr__(self) -> str:
        return str(self)

    def to_sage(self) -> SageObject:
        """The sum as an object of Sage, which must be installed, whole or as passagemath.

        Returns
        -------
        A polynomial, or a sum in a basis that Sage has, or else a formal sum. The elements at each
        $β$ other than -1 have a name of their own, such as `G_beta_1`.

        Examples
        --------
        >>> rh.stanley("2143").to_sage()  # Expansion
        s[1, 1] + s[2]

        >>> rh.schubert_polynomial("132").to_sage()  # Polynomial
        x1 + x2

        >>> rh.double_schubert_polynomial("21").to_sage()  # DoublePolynomial
        x1 - y1

        >>> rh.grothendieck_coproduct([1], beta=0).to_sage()  # TensorExpansion
        s[] # s[1] + s[1] # s[]
        """
        return _seam.to_sage(self)

    def to_sympy(self, *, beta: SymPyExpression | str | None = None) -> SymPyExpression:
        """The sum as a SymPy expression.

        Parameters
        ----------
        beta
            A symbol, or its name, to take the place of the number that $β$ had. By default the
            number stays, and the functions at each $β$ other than -1 have a name of their own, such
            as `G_beta_1`.

        Returns
        -------
        An expression in variables such as `x1`, or in functions named as the basis prints. Schubert
        polynomials are `Schub`, as `S` is SymPy's own.

        Raises
        ------
        InvalidInputError
            If `beta` is given but the terms do not show their powers of $β$, as at $β = 0$ or after
            a `+`.

        Examples
        --------
        >>> rh.grothendieck_polynomial("132").to_sympy(beta="b")  # Polynomial
        b*x1*x2 + x1 + x2

        >>> rh.stable_grothendieck("2143").to_sympy()  # Expansion
        G(2) + G(1, 1) - G(2, 1)

        >>> rh.double_grothendieck_polynomial("21").to_sympy(beta="b")  # DoublePolynomial
        b*x1*y1 + x1 + y1

        >>> rh.grothendieck_coproduct([1]).to_sympy()  # TensorExpansion
        G1()*G2(1) + G1(1)*G2() - G1(1)*G2(1)
        """
        return _seam.to_sympy(self, beta)


def named_beta(beta: int) -> str:
    """For a message. Python refuses to print a very long integer."""
    return f"beta={beta}" if beta.bit_length() < 200 else "beta=..."


def beta_or_default(beta: object, known: int | None) -> int:
    """The argument `beta`, or -1 if it is None. That warns if the input has another β, `known`."""
    if beta is not None:
        return _core.read_integer(beta, "beta")
    if known is not None and known != -1:
        shown = named_beta(known)
        warn(
            f"the input was made at {shown}, but this call takes beta=-1 unless it is told; "
            f"pass {shown} or beta=-1"
        )
    return -1


def items_of(terms: Mapping[K, int]) -> ItemsView[K, int]:
    if not isinstance(terms, Mapping):
        raise TypeError(f"terms must be a mapping, not {type(terms).__name__}")
    return terms.items()
