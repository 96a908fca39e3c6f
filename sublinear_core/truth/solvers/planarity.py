"""Whether a graph can be drawn in the plane with no edges crossing."""

from weakref import WeakKeyDictionary

import numpy as np

from sublinear_core.graphs.blowup import Blowup
from sublinear_core.graphs.implicit import formula_of
from sublinear_core.graphs.protocol import KnownGraph, component_count
from sublinear_core.graphs.repeated import Repeated
from sublinear_core.graphs.shapes import Bipartite, CliqueOnPath, Grid
from sublinear_core.graphs.stored import StoredGraph

# Vertices plus edges that networkx tests in a fraction of a second, and in a few seconds.
_QUICK_SIZE, _THOROUGH_SIZE = 8_000, 150_000

_tested: WeakKeyDictionary[StoredGraph, bool] = WeakKeyDictionary()


def is_planar(graph: KnownGraph, thorough: bool) -> bool | None:
    """None if finding out would take too long."""
    graph = formula_of(graph)
    if isinstance(graph, Grid):
        return True
    if isinstance(graph, Bipartite):
        return graph.minimum_cover < 3  # Its smaller side.
    if isinstance(graph, CliqueOnPath):
        return len(graph.clique) < 5
    if isinstance(graph, Repeated):  # A link is a bridge, so it need cross nothing.
        answers = {is_planar(part, thorough) for part, _ in graph.parts}
        return False if False in answers else None if None in answers else True
    if isinstance(graph, Blowup):
        if graph.m > 3 * graph.n:
            return False
        graph = graph.stored()
    assert isinstance(graph, StoredGraph)
    if graph.m == graph.n - component_count(graph) or _lies_on_a_grid(graph):
        return True
    if graph.m > 3 * graph.n - 6:
        return False
    if graph not in _tested and graph.n + graph.m <= (_THOROUGH_SIZE if thorough else _QUICK_SIZE):
        import networkx as nx  # Slow to import.

        _tested[graph] = nx.is_planar(nx.Graph(graph.edges.tolist()))
    return _tested.get(graph)


def _lies_on_a_grid(graph: StoredGraph) -> bool:
    """Its own coordinates are whole and distinct, and every edge is one unit long."""
    points = graph.positions
    if points is None or (points != points.round()).any():
        return False
    lengths = np.abs(points[graph.edges[:, 0]] - points[graph.edges[:, 1]]).sum(axis=1)
    return bool((lengths == 1).all()) and len(np.unique(points @ [1, 1j])) == graph.n
