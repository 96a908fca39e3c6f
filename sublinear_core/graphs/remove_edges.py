"""A stored graph with a share of its edges removed."""

import numpy as np

from sublinear_core.common.errors import InputError
from sublinear_core.common.parameters import Real
from sublinear_core.common.randomness import keyed_uniform
from sublinear_core.graphs.layout import can_draw, layout
from sublinear_core.graphs.points import PointSet
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.stored import StoredGraph

REMOVED = Real(
    id="removed",
    label="Edges removed",
    default=0.0,
    low=0,
    high=1,
    step=0.05,
    help="The share of the edges that is removed at random. A larger share removes the same and "
    "more, so the graph can be watched falling apart.",
)
_SALT = 2**62  # Not a run's seed, so that which edges go has nothing to do with their ranks.


def remove_edges(graph: KnownGraph, share: float) -> StoredGraph:
    """The vertices stay where they were drawn. A link must give the same graph for ever."""
    if isinstance(graph, PointSet):
        raise InputError("These are points, which have no edges to remove.")
    if not isinstance(graph, StoredGraph):
        raise InputError(
            f"Edges can be removed only from a graph that is held in memory, and this one of "
            f"{graph.n:,} vertices is not. Remove them from a smaller one, and scale that up."
        )
    ends = graph.edges.astype(np.uint64)
    order = np.argsort(keyed_uniform(_SALT, ends[:, 0], ends[:, 1]), kind="stable")
    kept = order[round(share * graph.m) :]
    return StoredGraph(
        graph.n,
        graph.edges[kept],
        weights=None if graph.weights is None else graph.weights[kept],
        names=graph.names,
        positions=layout(graph) if can_draw(graph) else graph.positions,
    )
