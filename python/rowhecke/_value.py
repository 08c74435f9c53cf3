"""What the values written in Python share, as `_core._Value` does for those written in Rust."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._display import Picture


class Stored:
    """Pickles and JSON, in one versioned format."""

    __slots__ = ()

    def to_json(self) -> str:
        """Versioned JSON text, which `rowhecke.from_json` reads."""
        from ._storage import to_json

        return to_json(self)

    def __reduce__(self) -> tuple[Any, ...]:
        from ._storage import reduce

        return reduce(self)


class Shown(Stored):
    """Text, HTML and LaTeX."""

    __slots__ = ()

    def picture(self, *, french: bool = False) -> "Picture":
        """The picture that `print` or a notebook shows, in English or French notation."""
        from ._display import Picture

        return Picture(self, french)

    def latex(self, *, french: bool = False) -> str:
        """LaTeX source for math mode; tableaux need the `ytableau` package."""
        return self.picture(french=french).latex()

    def __str__(self) -> str:
        return str(self.picture())

    def _repr_html_(self) -> str:
        return self.picture()._repr_html_()
