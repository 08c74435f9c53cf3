"""Sums of the elements of a basis."""

from collections.abc import Mapping
from typing import Any, Self, SupportsIndex

from .. import _core, _seam
from .._base.types import KeyLike
from .._errors import InvalidInputError
from .mapping import MONOMIALS, TermMap, beta_or_default, items_of, named_beta
from .polynomial import Polynomial
from .sums import Sum


class Expansion(Sum):
    """A sum in a basis, as a mapping from the keys of the elements to non-zero integers.

    Expansions in the same elements have `+`, `-`, `*` and `**`, and only those can be equal.

    Parameters
    ----------
    terms
        The coefficients by key; or the text that an expansion prints, which shows the basis but not
        $β$.
    basis
        The keys are partitions in "grothendieck", permutations in "grothendieck-polynomial", and
        compositions in "lascoux", "lascoux-atom" and "glide". At $β = 0$ these bases are also
        called "schur", "schubert", "key", "atom" and "slide". The functions $g_λ$ that are dual to
        the $G_λ$ are "dual-grothendieck". The basis may be left out only if `terms` is text that
        shows it.
    beta
        The $β$ of the elements. By default it is -1, which warns if `terms` is a sum that was made
        at another. A basis such as "schur" ignores it, and is at 0.

    Examples
    --------
    >>> e = rh.Expansion({(2,): 1, (1, 1): 3}, basis="schur")
    >>> e, e[1, 1]
    (3*s[1,1] + s[2], 3)
    """

    __module__ = "rowhecke"
    __slots__ = ()

    def __init__(
        self,
        terms: Mapping[KeyLike, int] | str,
        *,
        basis: str | None = None,
        beta: SupportsIndex | None = None,
    ) -> None:
        if isinstance(terms, str):
            read: tuple[Mapping[Any, int], str, int | None]
            read = _seam.read_expansion(terms, basis, beta)
            terms, basis, beta = read
        if basis is None:
            raise TypeError("an Expansion needs its basis, as in basis='schur'")
        known = _core.Basis(basis)
        if known.family == MONOMIALS.family:
            raise InvalidInputError("this basis has a class of its own, Polynomial")
        made_at = terms._known_beta() if isinstance(terms, TermMap) else None
        self._fill(known, items_of(terms), beta_or_default(beta, made_at) if known.has_beta else 0)

    @property
    def basis(self) -> str:
        """The name of the basis.

        Examples
        --------
        >>> rh.stanley("2143").basis
        'schur'
        """
        return self._basis.name

    @property
    def beta(self) -> int:
        """The $β$ of the basis elements, which is 0 in a basis such as "schur" or "key".

        Examples
        --------
        >>> rh.stable_grothendieck("2143").beta
        -1
        """
        return self._beta

    def _operand(self, other: object) -> Any:
        if not isinstance(other, Expansion):
            return super()._operand(other)
        if other._kind() != self._kind():
            raise InvalidInputError(
                f"cannot mix an expansion in the basis {self.basis!r} at {named_beta(self.beta)} "
                f"with one in the basis {other.basis!r} at {named_beta(other.beta)}; "
                "see .to_basis()"
            )
        return other

    def _times(self, other: Self) -> Self:
        return self.multiply(other)

    def multiply(
        self,
        other: "Expansion",
        *,
        n: SupportsIndex | None = None,
        max_rows: SupportsIndex | None = None,
        max_columns: SupportsIndex | None = None,
        max_degree: SupportsIndex | None = None,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> Self:
        """The product, of which only the terms within the bounds are sought.

        Partitions cut to a rectangle give the K-theory of a Grassmannian. Permutations cut to those
        of $S_n$ give that of the flag variety.

        Parameters
        ----------
        other
            The other factor, in the same elements.
        n
            Only the permutations of $S_n$ are sought. By default there is no bound.
        max_rows, max_columns, max_degree, threads, progress, memory_limit
            See `help(rowhecke)`.

        Returns
        -------
        The product, in the same elements.

        Raises
        ------
        InvalidInputError
            If the factors are in different elements, if `n` is given for keys that are not
            permutations, or `max_rows` or `max_columns` for keys that are not partitions.

        Examples
        --------
        >>> S = rh.Expansion({"132": 1}, basis="schubert")
        >>> S * S, S.multiply(S, n=3)
        (S[1,4,2,3] + S[2,3,1], S[2,3,1])
        >>> G = rh.stable_grothendieck("2143")
        >>> G.multiply(G, max_rows=2, max_columns=2)
        2*G[2,2]
        """
        if self._operand(other) is None:
            raise TypeError(f"the other factor must be an Expansion, not {type(other).__name__}")
        limits = max_rows, max_columns, max_degree
        options = _core.Options(threads, progress, memory_limit)
        terms = self._basis.multiply((self._terms, other._terms), limits, n, self.beta, options)
        product = self._with(terms, other._is_graded, other)
        if n is not None or max_rows is not None or max_columns is not None:
            product._note_cut(self, other)
        return product

    def polynomial(
        self,
        n: SupportsIndex | None = None,
        *,
        threads: int | None = None,
        progress: bool | None = None,
        memory_limit: int | None = None,
    ) -> Polynomial:
        """The sum written out in monomials.

        Parameters
        ----------
        n
            The number of variables to keep; the later ones are set to 0. By default all are kept,
            which only a basis of polynomials allows.
        threads, progress, memory_limit
            See `help(rowhecke)`.

        Returns
        -------
        A polynomial in $x_1, …, x_n$.

        Examples
        --------
        >>> rh.stanley("2143").polynomial(2)
        x1^2 + 2*x1*x2 + x2^2
        """
        options = _core.Options(threads, progress, memory_limit)
        variables = None if n is None else _core.read_integer(n, "n", 0)
        terms = self._basis.polynomial(self._terms, variables, self.beta, options)
        made = Polynomial._of(MONOMIALS, terms, self._beta, self._is_graded, self._known_beta())
        if n is not None:
            made._note_cut(self)
        return made
