"""The methods that values written in Python share, as `_core._Value` has them for Rust's."""

from typing import Any

from .. import _seam


class Picture:
    """A value in English or French notation, for `print`, a notebook or LaTeX."""

    def __init__(self, value: object, french: bool) -> None:
        self._value, self._french = value, french

    def latex(self) -> str:
        return _seam.latex(self._value, self._french)

    def _latex_(self) -> str:
        return _seam.portable_latex(self._value, self._french)

    def __repr__(self) -> str:
        return _seam.text(self._value, self._french)

    def _repr_html_(self) -> str:
        return _seam.html(self._value, self._french)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Picture) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash((self._value, self._french))


class Stored:
    """Pickles and JSON, in one versioned format."""

    __slots__ = ()

    def to_json(self) -> str:
        """Versioned JSON text, which `rowhecke.from_json` reads.

        >>> rh.from_json(rh.ReducedWords("321").to_json())
        ReducedWords(Permutation([3, 2, 1]))
        """
        return _seam.to_json(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return _seam.reduce(self)


class Shown(Stored):
    """Text, HTML and LaTeX."""

    __slots__ = ()

    def picture(self, *, french: bool = False) -> Picture:
        """The picture that `print` or a notebook shows, in English or French notation.

        >>> rh.rsk([1, 1]).picture()
        ┌───┐  ┌─────┐
        │ 1 │  │ 1,2 │
        └───┘  └─────┘
        """
        return Picture(self, french)

    def latex(self, *, french: bool = False) -> str:
        """LaTeX source for math mode; tableaux need the `ytableau` package.

        >>> rh.stanley("2143").latex()
        's_{1,1} + s_{2}'
        """
        return _seam.latex(self, french)

    def _latex_(self) -> str:
        """What Sage's `latex` asks for."""
        return _seam.portable_latex(self, False)

    def __str__(self) -> str:
        return _seam.text(self, False)

    def _repr_html_(self) -> str:
        return _seam.html(self, False)
