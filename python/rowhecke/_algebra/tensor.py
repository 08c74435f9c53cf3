"""Sums of tensor products of G_λ."""

from collections.abc import Mapping
from typing import Any, Self, SupportsIndex

from .. import _core, _seam
from .._base.room import within_memory
from .._base.types import Array, NumPyArray
from .._errors import InvalidInputError
from .._inputs import foreign
from .mapping import MONOMIALS, Key, TermMap, beta_or_default, items_of

Shapes = tuple[Key, ...]


def _joined(key: Any, factors: int | None) -> Key:
    """As the core keeps a key: one list, with the parts of each shape and then a 0."""
    shapes = list(foreign.items(key, "a key") or ())
    if factors is not None and len(shapes) != factors:
        example = ((2, 1), *[()] * (min(factors, 5) - 1)) if factors else ()
        raise InvalidInputError(f"a key must be {factors} partitions in a tuple, as in {example}")
    return tuple(part for shape in shapes for part in (*_core.read_partition(shape), 0))


class TensorExpansion(TermMap[Shapes]):
    """A sum of tensors $G_λ ⊗ G_μ ⊗ ⋯$, as a mapping from tuples of shapes to non-zero integers.

    Parameters
    ----------
    terms
        The coefficients, by tuples of equally many partitions; or the text that a sum prints.
    beta
        The $β$ of the $G_λ$. By default it is -1, which warns if `terms` is a sum that was made at
        another.

    Examples
    --------
    >>> t = rh.TensorExpansion({((1,), ()): 2, ((), (1, 1)): 1})
    >>> t, t[(1,), ()]
    (G[] ⊗ G[1,1] + 2*G[1] ⊗ G[], 2)
    """

    __module__ = "rowhecke"
    __slots__ = ()

    def __init__(
        self, terms: Mapping[Shapes, int] | str, *, beta: SupportsIndex | None = None
    ) -> None:
        if isinstance(terms, str):
            read: tuple[Mapping[Shapes, int], int | None] = _seam.read_tensor(terms, beta)
            terms, beta = read
        items = items_of(terms)
        self._form = _core.TermForm.of_tensor(len(next(iter(terms), ())))
        made_at = terms.beta if isinstance(terms, TensorExpansion) else None
        joined = ((_joined(key, self._form.factors), c) for key, c in items)
        self._fill(MONOMIALS, joined, beta_or_default(beta, made_at))
        texts = [shape for key in terms for shape in key if isinstance(shape, str)]
        if texts and any(part > 9 for key in self for shape in key for part in shape):
            for text in texts:
                if MONOMIALS.doubt_key(text, lambda _: True):
                    break

    @classmethod
    def _with_factors(cls, terms: _core.Terms, beta: int, factors: int) -> Self:
        return cls._of(MONOMIALS, terms, beta, True, None, _core.TermForm.of_tensor(factors))

    @property
    def beta(self) -> int:
        """The $β$ of the $G_λ$.

        Examples
        --------
        >>> rh.grothendieck_coproduct([1], beta=0).beta
        0
        """
        return self._beta

    def _kind(self) -> object:
        return "tensors", self._form.factors, self._beta

    def _constant(self) -> int | None:
        return None if self and self._form.factors else super()._constant()

    def _degree(self, key: Shapes) -> int:
        return sum(map(sum, key))

    def _read_key(self, key: object) -> Key:
        # A sum that was given no terms does not know its number of factors.
        return super()._read_key(
            _joined(key, self._form.factors if self or self._form.factors else None)
        )

    @within_memory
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
        The keys, by term, factor and row, padded with zeros; and the coefficients. The coefficients
        are `int64` if all fit, and otherwise Python integers.

        Examples
        --------
        >>> [array.tolist() for array in rh.grothendieck_coproduct([1]).arrays()]
        [[[[0], [1]], [[1], [0]], [[1], [1]]], [1, 1, -1]]
        """
        import numpy as np

        joined, coefficients = super().arrays(fixed_points=fixed_points, memory_limit=memory_limit)
        # Each column of the joined keys goes to the factor and row that its term has reached.
        factor, row = np.zeros((2, len(self)), np.intp)
        places = []
        for column in joined.T:
            terms = column.nonzero()[0]
            places.append(((terms, factor[terms], row[terms]), column[terms]))
            factor, row = factor + (column == 0), (row + 1) * (column != 0)
        height = max((place[2].max(initial=0) + 1 for place, _ in places), default=0)
        keys = np.zeros((len(self), self._form.factors, height), np.int32)
        for place, parts in places:
            keys[place] = parts
        return keys, coefficients
