"""A crystal graph as a graph of networkx."""

from typing import Any

from .. import _core
from .._base.room import within_memory
from .._insertion.crystals import CrystalGraph
from .names import optional_import

#: networkx keeps several dictionaries for each vertex and edge.
_BYTES_PER_ITEM = 600


@within_memory
def to_networkx(graph: CrystalGraph) -> Any:
    networkx = optional_import("networkx", "networkx, which the extra rowhecke[networkx] installs")
    vertices, edges = graph.vertices, graph.edges
    _core.check_room(_BYTES_PER_ITEM * (len(vertices) + len(edges)))
    made = networkx.DiGraph()
    made.add_nodes_from(vertices)
    made.add_edges_from((source, target, {"label": i}) for source, i, target in edges)
    return made
