"""The connected components of crystals. The operators themselves are in the extension."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import SupportsIndex

from .. import _core, _seam
from .._algebra.mapping import MONOMIALS
from .._algebra.polynomial import Polynomial
from .._base.types import CrystalName, NetworkXGraph, Vertex, VertexLike
from .._base.value_methods import Shown
from .._errors import InvalidInputError, LimitError, is_number_too_large


class CrystalGraph(Shown):
    """A connected component of a crystal, as `crystal_graph` returns it.

    It has `len`, iteration and `in` for its vertices. Printing it lists its edges; for a drawing,
    see `to_dot`. Two are equal if they have the same vertices, crystal and `max_label`.

    Examples
    --------
    >>> print(rh.crystal_graph([[1], [2]], 3))
    1/2 ─2→ 1/3
    1/3 ─1→ 2/3
    """

    __module__ = "rowhecke"
    __slots__ = ("_component", "_edges", "_max_label", "_options", "_vertices")

    def __init__(self, component: _core.Component, max_label: int, options: _core.Options) -> None:
        self._component = component
        self._max_label = max_label
        self._options = options
        self._vertices: tuple[Vertex, ...] | None = None
        self._edges: tuple[tuple[Vertex, int, Vertex], ...] | None = None

    @property
    def vertices(self) -> tuple[Vertex, ...]:
        """The vertices, sorted.

        Examples
        --------
        >>> [T.weight() for T in rh.crystal_graph([[1]], 2, crystal="square-root").vertices]
        [(1,), (1, 1), (0, 1)]
        """
        if self._vertices is None:
            self._vertices = self._component.vertices()
        return self._vertices

    @property
    def edges(self) -> tuple[tuple[Vertex, int, Vertex], ...]:
        """The triples `(x, i, x.f(i))`, sorted.

        Examples
        --------
        >>> rh.crystal_graph([[1]], 2).edges
        ((SetValuedTableau([[[1]]]), 1, SetValuedTableau([[[2]]])),)
        """
        if self._edges is None:
            self._edges = self._component.edges(self.vertices)
        return self._edges

    @property
    def highest_weights(self) -> tuple[Vertex, ...]:
        """The vertices that every $e_i$ takes to 0, sorted.

        Only a component of a square-root crystal can have more than one.

        Examples
        --------
        >>> rh.crystal_graph([[2, 3]], 3).highest_weights
        (SetValuedTableau([[[1], [1]]]),)
        """
        return self._component.highest_weights(self._options)

    def character(self) -> Polynomial:
        """The sum of the weights.

        Returns
        -------
        The polynomial that has a monomial for each vertex, whose exponents are its `weight()`.

        Examples
        --------
        >>> rh.crystal_graph([[1]], 2, crystal="square-root").character()
        x1*x2 + x1 + x2
        """
        return Polynomial._of(MONOMIALS, self._component.character(self._options), 0, False)

    def to_dot(self) -> str:
        r"""The graph in the language of Graphviz, which `dot -Tsvg` draws.

        Returns
        -------
        The whole source. The nodes are numbered as in `vertices`, and each $i$ has a colour.

        Examples
        --------
        >>> print(rh.crystal_graph([[1]], 2).to_dot())
        digraph {
          node [shape=box, style=rounded, fontname="monospace", width=0, height=0];
          0 [label="1\l"];
          1 [label="2\l"];
          0 -> 1 [label=" 1", color="#2a78d6", fontcolor="#2a78d6"];
        }
        """
        source: str = _seam.dot(self)
        return source

    def to_networkx(self) -> NetworkXGraph:
        """The graph for networkx, which must be installed.

        Returns
        -------
        A `DiGraph` on the vertices themselves. Each edge has its $i$ as the attribute "label".

        Examples
        --------
        >>> list(rh.crystal_graph([[1]], 2).to_networkx().edges(data="label"))
        [(SetValuedTableau([[[1]]]), SetValuedTableau([[[2]]]), 1)]
        """
        return _seam.to_networkx(self)

    @property
    def _parameters(self) -> tuple[Vertex, int, str]:
        """Arguments of `crystal_graph` that give this graph, and are the same for equal graphs."""
        return self._component.vertex(0), self._max_label, self._component.crystal

    def __len__(self) -> int:
        return self._component.sizes()[0]

    def __iter__(self) -> Iterator[Vertex]:
        return iter(self.vertices)

    def __contains__(self, x: object) -> bool:
        try:
            wanted = self._component.read(x)
        except (InvalidInputError, TypeError):
            return False
        except LimitError as error:
            if is_number_too_large(error):
                return False
            raise
        if type(wanted) is not type(self._component.vertex(0)):
            return False
        index = bisect_left(range(len(self)), wanted, key=self._component.vertex)
        return index < len(self) and self._component.vertex(index) == wanted

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, CrystalGraph):
            return NotImplemented
        return self._parameters == other._parameters

    def __hash__(self) -> int:
        return hash(self._parameters)

    def __repr__(self) -> str:
        return "crystal_graph({!r}, {}, crystal={!r})".format(*self._parameters)


def crystal_graph(
    x: VertexLike,
    max_label: SupportsIndex,
    *,
    crystal: CrystalName | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    memory_limit: int | None = None,
) -> CrystalGraph:
    """The connected component of a tableau or a compatible pair in a crystal.

    Parameters
    ----------
    x
        A vertex of the component.
    max_label
        The operators are the $e_i$ and $f_i$ with $i$ below this. Any larger entries or labels of
        `x` stay as they are.
    crystal
        For a tableau, "set-valued", which is the default, or "square-root". For a pair it must be
        given: "reduced", "star" or "square-root"; or a kind such as "DS", to act on the $Q$ of that
        kind.
    threads, progress, memory_limit
        See `help(rowhecke)`.

    Returns
    -------
    All that those operators reach from `x`, with an edge for each $f_i$.

    Raises
    ------
    InvalidInputError
        If `x` is not in the crystal.

    Examples
    --------
    >>> g = rh.crystal_graph(rh.CompatiblePair([2, 1], [2, 1]), 3, crystal="reduced")
    >>> len(g), g.character().to_basis("schur")
    (3, s[1,1])
    """
    largest = _core.read_integer(max_label, "max_label", 0)
    options = _core.Options(threads, progress, memory_limit)
    return CrystalGraph(_core.Component(x, largest, crystal, options), largest, options)
