"""A crystal graph as a list of its edges, and as source for Graphviz. Nothing is laid out here."""

from collections.abc import Callable, Iterator

from .. import _core
from .._base.room import joined, within_memory
from .._base.types import Vertex
from .._insertion.crystals import CrystalGraph
from .drawing import colour_of
from .figure import ELLIPSIS, shortened

_MOST_EDGES = 40
#: With more labels than this, most factors would be empty, so a pair shows as its word and labels.
_MOST_FACTORS = 20
#: In characters.
_LONGEST_NAME = 200


def _lines(vertex: Vertex, max_label: int) -> list[str]:
    """The rows of a tableau; or on one line, the factors of a pair from the largest label."""
    if isinstance(vertex, _core.CompatiblePair):
        count = max((max_label, *vertex.labels[:1]))
        if count > _MOST_FACTORS:
            word, labels = (" ".join(map(str, numbers)) for numbers in vertex)
            return [f"{word} | {labels}" if word else "∅"]
        factors = vertex.factors(count)
        return ["".join(f"({' '.join(map(str, factor))})" for factor in factors) or "∅"]
    step = -1 if isinstance(vertex, _core.ReverseSetValuedTableau) else 1
    rows = [" ".join(",".join(map(str, cell[::step])) for cell in row) for row in vertex.rows]
    return rows or ["∅"]


def _edges(graph: CrystalGraph, most: int | None) -> Iterator[tuple[int, int, int]]:
    _, count = graph._component.sizes()
    return map(graph._component.edge, range(count)[:most])


def edge_lines(
    graph: CrystalGraph, name: Callable[[Vertex], str], arrow: str, whole: bool
) -> Iterator[str]:
    """A line for each edge, in which `arrow` is formatted with i; or the vertex if it is alone."""
    vertex = graph._component.vertex
    vertices, edges = graph._component.sizes()
    if not edges:
        yield name(vertex(0))
    for source, i, target in _edges(graph, None if whole else _MOST_EDGES):
        yield name(vertex(source)) + arrow.format(i) + name(vertex(target))
    if not whole and edges > _MOST_EDGES:
        yield f"{ELLIPSIS} ({vertices} vertices and {edges} edges)"


def edge_text(graph: CrystalGraph) -> str:
    def name(vertex: Vertex) -> str:
        return "".join(shortened("/".join(_lines(vertex, graph._max_label)), _LONGEST_NAME))

    return "\n".join(edge_lines(graph, name, " ─{}→ ", whole=False))


def _dot_lines(graph: CrystalGraph) -> Iterator[str]:
    yield "digraph {\n"
    yield '  node [shape=box, style=rounded, fontname="monospace", width=0, height=0];\n'
    for index in range(len(graph)):
        lines = _lines(graph._component.vertex(index), graph._max_label)
        # Graphviz sets a line that ends in \l flush left.
        label = "".join(f"{line}\\l" for line in lines)
        yield f'  {index} [label="{label}"];\n'
    for source, i, target in _edges(graph, None):
        colour = f'"#{colour_of(i)}"'
        yield f'  {source} -> {target} [label=" {i}", color={colour}, fontcolor={colour}];\n'
    yield "}"


@within_memory
def dot(graph: CrystalGraph) -> str:
    return joined(_dot_lines(graph))
