"""The methods that values written in Python share, as `_core._Value` has them for Rust's."""

from typing import Any

from .. import _seam


class Picture:
    """A value in English or French notation, as the method `picture` returns it.

    It shows itself when it is printed, and in a notebook.

    Examples
    --------
    >>> rh.IncreasingTableau([[1, 2], [3]]).picture(french=True)
    ┌───┐
    │ 3 │
    ├───┼───┐
    │ 1 │ 2 │
    └───┴───┘
    """

    def __init__(self, value: object, french: bool) -> None:
        self._value, self._french = value, french

    def latex(self) -> str:
        r"""LaTeX source for math mode, in the notation of the picture.

        Returns
        -------
        What the value's own `latex` gives in that notation.

        Examples
        --------
        >>> print(rh.IncreasingTableau([[1, 2], [3]]).picture(french=True).latex())
        {\begin{ytableau}
        3 \\
        1 & 2
        \end{ytableau}}
        """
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

        Returns
        -------
        One JSON object, which every later release can read.

        Examples
        --------
        >>> rh.from_json(rh.ReducedWords("321").to_json())  # LazySet
        ReducedWords(Permutation([3, 2, 1]))

        >>> rh.from_json(rh.Words(2, 3).draws(5, seed=1).to_json())  # Draws
        Words(2, 3).draws(5, seed=1)

        >>> rh.from_json(rh.batch.rsk([[2, 1], [1, 2]]).to_json()).shapes.tolist()  # Batch
        [[1, 1], [2, 0]]

        >>> rh.from_json(rh.batch.stanley(["2143", "321"]).to_json())[1]  # Table
        s[2,1]

        >>> rh.from_json(rh.census(4).to_json()).histogram  # Census
        {1: 23, 2: 1}

        >>> rh.KKnuthClasses(2).to_json()  # KKnuthClasses
        '{"n": 2, "type": "KKnuthClasses", "version": 1}'

        >>> rh.growth_diagram("21").to_json()  # GrowthDiagram
        '{"word": [2, 1], "rule": null, "type": "GrowthDiagram", "version": 1}'

        >>> rh.from_json(rh.crystal_graph([[2]], 2).to_json())  # CrystalGraph
        crystal_graph(SetValuedTableau([[[1]]]), 2, crystal='set-valued')

        >>> rh.from_json(rh.stanley("2143").to_json())  # Expansion
        s[1,1] + s[2]

        >>> rh.from_json(rh.schubert_polynomial("132").to_json())  # Polynomial
        x1 + x2

        >>> rh.from_json(rh.double_schubert_polynomial("21").to_json())  # DoublePolynomial
        x1 - y1

        >>> rh.from_json(rh.grothendieck_coproduct([1]).to_json())  # TensorExpansion
        G[] ⊗ G[1] + G[1] ⊗ G[] - G[1] ⊗ G[1]

        >>> rh.from_json(rh.equivariant_product("21", "21").to_json())  # EquivariantExpansion
        a1*S[2,1] + S[3,1,2]

        >>> rh.rsk([1]).to_json()  # TableauPair
        '{"P": [[1]], "Q": [[[1]]], "kind": "DS", "type": "TableauPair", "version": 1}'

        >>> rh.from_json(rh.phi([[2]], 1).to_json())  # Insertion
        (DecreasingTableau([[2, 1]]), (1, 2), 1)

        >>> rh.from_json(rh.psi([[2, 1]], (1, 2), 1).to_json())  # Ejection
        (DecreasingTableau([[2]]), 1)

        >>> rh.from_json(rh.trace_phi([[2]], 1).to_json())  # Trace
        trace_phi(DecreasingTableau([[2]]), 1)

        >>> rh.from_json(rh.trace_phi([[2]], 1)[0].to_json())  # Step
        (1, 2, 'T1', 1, 1, DecreasingTableau([[2, 1]]))

        >>> trace = rh.SkewIncreasingTableau([[None, 1]]).trace_slide([(1, 1)])  # SlideTrace
        >>> rh.from_json(trace.to_json())
        SkewIncreasingTableau([[None, 1]]).trace_slide([(1, 1)])
        """
        return _seam.to_json(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return _seam.reduce(self)


class Shown(Stored):
    """Text, HTML and LaTeX."""

    __slots__ = ()

    def picture(self, *, french: bool = False) -> Picture:
        """The picture that `print` or a notebook shows, in English or French notation.

        Parameters
        ----------
        french
            See `help(rowhecke)`.

        Returns
        -------
        An object that shows itself in that notation, in text or in a notebook.

        Examples
        --------
        >>> rh.rsk([1, 1]).picture()  # TableauPair
        ┌───┐  ┌─────┐
        │ 1 │  │ 1,2 │
        └───┘  └─────┘

        >>> rh.stanley("2143").picture()  # Expansion
        s[1,1] + s[2]

        >>> rh.schubert_polynomial("312").picture()  # Polynomial
        x1^2

        >>> rh.double_schubert_polynomial("21").picture()  # DoublePolynomial
        x1 - y1

        >>> rh.grothendieck_coproduct([1]).picture()  # TensorExpansion
        G[] ⊗ G[1] + G[1] ⊗ G[] - G[1] ⊗ G[1]

        >>> rh.equivariant_product("21", "21").picture()  # EquivariantExpansion
        a1*S[2,1] + S[3,1,2]

        >>> rh.growth_diagram("1").picture()  # GrowthDiagram
          ∅───1
        1 │ × │
          ∅───∅
            1

        >>> rh.crystal_graph([[1]], 2).picture()  # CrystalGraph
        1 ─1→ 2

        >>> rh.trace_phi([[2]], 1).picture()  # Trace
        ┌───┐     T1     ┌───┬───┐
        │ 2 │  ───────→  │ 2 │[1]│
        └───┘  N=1, α=1  └───┴───┘

        >>> rh.SkewIncreasingTableau([[None, 1]]).trace_slide([(1, 1)]).picture()  # SlideTrace
        ┌───┬───┐   1   ┌───┬───┐
        │ ● │ 1 │  ──→  │ 1 │ ● │
        └───┴───┘       └───┴───┘
        """
        return Picture(self, french)

    def latex(self, *, french: bool = False) -> str:
        r"""LaTeX source for math mode. Tableaux need the package `ytableau`.

        Parameters
        ----------
        french
            See `help(rowhecke)`.

        Returns
        -------
        The whole source, which is never abbreviated.

        Examples
        --------
        >>> rh.stanley("2143").latex()  # Expansion
        's_{1,1} + s_{2}'

        >>> print(rh.schubert_polynomial("132").latex())  # Polynomial
        x_{1} + x_{2}

        >>> print(rh.double_schubert_polynomial("21").latex())  # DoublePolynomial
        x_{1} - y_{1}

        >>> print(rh.grothendieck_coproduct([1]).latex())  # TensorExpansion
        G_{\emptyset} \otimes G_{1} + G_{1} \otimes G_{\emptyset} - G_{1} \otimes G_{1}

        >>> print(rh.equivariant_product("21", "21").latex())  # EquivariantExpansion
        a_{1} \mathfrak{S}_{2,1} + \mathfrak{S}_{3,1,2}

        >>> rh.rsk([2, 1]).latex().count("begin{ytableau}")  # TableauPair
        2

        >>> rh.growth_diagram("21").latex().splitlines()[0]  # GrowthDiagram
        '\\begin{array}{cccccc}'

        >>> rh.crystal_graph([[1]], 3).latex().count("longrightarrow")  # CrystalGraph
        2

        >>> rh.trace_phi([[2]], 1).latex().count("begin{ytableau}")  # Trace
        2

        >>> trace = rh.SkewIncreasingTableau([[None, 1]]).trace_slide([(1, 1)])  # SlideTrace
        >>> trace.latex().count("begin{ytableau}")
        2
        """
        return _seam.latex(self, french)

    def _latex_(self) -> str:
        """What Sage's `latex` asks for."""
        return _seam.portable_latex(self, False)

    def __str__(self) -> str:
        return _seam.text(self, False)

    def _repr_html_(self) -> str:
        return _seam.html(self, False)
