"""Pictures of values. `figure` and `formula` decide what is shown; the other modules, how."""

from dataclasses import dataclass

from . import html, latex, text


@dataclass(frozen=True, repr=False)
class Picture:
    """A value in English or French notation, for `print`, a notebook or LaTeX."""

    _value: object
    _french: bool

    def latex(self) -> str:
        return latex.latex(self._value, self._french)

    def __repr__(self) -> str:
        return text.text(self._value, self._french)

    def _repr_html_(self) -> str:
        return html.html(self._value, self._french)
