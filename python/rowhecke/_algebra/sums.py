"""The arithmetic that expansions and polynomials share."""

from abc import abstractmethod
from typing import Any, Self, SupportsIndex, TypeGuard

from .. import _core, _seam
from .._base.types import AnySum
from .._errors import InvalidInputError
from .._inputs import foreign
from .mapping import MONOMIALS, K, Key, TermMap, beta_or_default


def is_scalar(value: object) -> TypeGuard[SupportsIndex]:
    if type(value) is int:
        return True
    has_one_number = isinstance(value, SupportsIndex) and not getattr(value, "ndim", 0)
    return has_one_number and not foreign.is_residue(value)


class WithArithmetic(TermMap[K]):
    """A sum that can be added and multiplied."""

    __slots__ = ()

    def _operand(self, other: object) -> Any:
        """`other` as a sum like this one, or None."""
        if isinstance(other, Sum):
            raise TypeError(
                "cannot mix an Expansion with a Polynomial; convert it with .polynomial(n)"
            )
        if foreign.is_algebraic(other):
            library = "sympy" if foreign.is_from(other, "sympy") else "sage"
            raise TypeError(
                f"cannot mix {type(self).__name__} with {type(other).__name__}; convert one of "
                f"them, with .to_{library}() or rowhecke.from_{library}()"
            )
        return None

    def _with(self, terms: _core.Terms, is_graded: bool, other: TermMap[K] | None = None) -> Self:
        """A sum like this one, whose terms were made from its own and from those of `other`."""
        chosen = self._chosen_beta
        if other is not None and other._chosen_beta is not None and chosen in (None, -1):
            chosen = other._chosen_beta
        is_graded = is_graded and self._is_graded
        return self._of(self._basis, terms, self._beta, is_graded, chosen, self._form)

    def _aligned(self, other: Self) -> tuple[Self, Self]:
        """The two, with their keys stored alike."""
        return self, other

    @abstractmethod
    def _times(self, other: Self) -> Self: ...

    def _summand(self, other: object) -> Any:
        if is_scalar(other):
            return self._with(MONOMIALS.collect([((), other)]), True)
        return self._operand(other)

    def __add__(self, other: Self | SupportsIndex) -> Self:
        if (summand := self._summand(other)) is None:
            return NotImplemented
        own, summand = self._aligned(summand)
        return own._with(own._terms.add(summand._terms), not summand, summand)

    def __mul__(self, other: Self | SupportsIndex) -> Self:
        if is_scalar(other):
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
        count, options = (
            _core.read_integer(exponent, "the exponent", 0),
            _core.Options(None, None, None),
        )
        return self._with(
            self._basis.power(self._terms, count, self._beta_of_elements, options), True
        )


class Sum(WithArithmetic[Key]):
    """A sum of the elements of one basis, which may be the monomials."""

    __slots__ = ()

    def _note_cut(self, *factors: "Sum") -> None:
        """For a new sum that is what some bounds have left of the product of `factors`.

        Powers of β are counted from the least degree. If the terms of that degree were all cut, or
        have cancelled, the others no longer show their powers.
        """
        if self._is_graded and self._beta and self:
            uncut = sum(factor._basis.least_degree(factor._terms) for factor in factors)
            self._is_graded = self._basis.least_degree(self._terms) == uncut

    def _refuse_unless_in_x(self, action: str) -> None:
        if self._form.alphabets != "x" and self._constant() is None:
            raise InvalidInputError(
                f"{action} is for polynomials in x, but this one is in {self._form.alphabets}"
            )

    def to_basis(
        self,
        basis: str,
        *,
        beta: SupportsIndex | None = None,
        max_rows: SupportsIndex | None = None,
        max_degree: SupportsIndex | None = None,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> AnySum:
        """The same function in another basis.

        Between "schur" and "grothendieck" the sum is infinite, so `max_rows` or `max_degree` is
        needed. Between "schur" and "dual-grothendieck" it is finite.

        Parameters
        ----------
        basis
            The name of the new basis: one that `Expansion` takes, or "monomial".
        beta
            The $β$ of the new basis. By default it is an expansion's own. If that is 0, or the sum
            is a `Polynomial`, it is -1, which warns if the sum was made at another.
        max_rows
            Keeps the partitions with at most so many rows. It is also the number of variables in
            which a symmetric function is a polynomial. By default there is no bound.
        max_degree, threads, progress, memory_limit
            See `help(rowhecke)`.

        Returns
        -------
        An `Expansion`, or in the basis "monomial" a `Polynomial`.

        Raises
        ------
        InvalidInputError
            If a bound is needed and not given, if a polynomial that is not symmetric is to become a
            symmetric function, or if a $G_λ$ is to be written in the $g_λ$.

        Examples
        --------
        >>> rh.grothendieck_polynomial("132").to_basis("schubert")  # Polynomial
        S[1,3,2] - S[2,3,1]
        >>> rh.Polynomial({(2,): 1, (0, 2): 1}).to_basis("schur")
        -s[1,1] + s[2]

        >>> rh.stanley("21").to_basis("grothendieck", max_degree=3)  # Expansion
        G[1] + G[1,1] + G[1,1,1]
        """
        self._refuse_unless_in_x("a change of basis")
        target, own = _core.Basis(basis), self._beta_of_elements
        known = self._known_beta()
        if beta is None and (own or not target.has_beta):
            wanted = own
        else:
            wanted = beta_or_default(beta, known)
        new, options = wanted * target.has_beta, _core.Options(threads, progress, memory_limit)
        terms = self._basis.change(
            self._terms, own, (target, new), (max_rows, None, max_degree), options
        )
        if target.family == MONOMIALS.family:
            made = _seam.Polynomial._of(target, terms, self._beta, self._is_graded, known)
        else:
            is_graded = self._is_graded and self._beta in (0, new) and not target.has_lower_terms
            made = _seam.Expansion._of(target, terms, new, is_graded, known)
        if max_rows is not None:
            made._note_cut(self)
        return made
