"""Graphs from networkx."""

import math
import sys
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar, cast

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.graphs.implicit import ImplicitGraph
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.stored import StoredGraph

if TYPE_CHECKING:
    import networkx as nx

G = TypeVar("G")
NetworkxGraph: TypeAlias = "nx.Graph[Any]"


def as_graph(graph: "G | NetworkxGraph") -> G | StoredGraph:
    """A copy of a networkx graph that cannot answer queries itself. Anything else is as it was."""
    networkx = sys.modules.get("networkx")  # Whoever holds one of its graphs has imported it.
    if networkx and isinstance(graph, networkx.Graph) and not hasattr(graph, "neighbor"):
        return from_networkx(graph)
    return cast(G, graph)


def as_known_graph(graph: object, caller: str, why: str = "") -> KnownGraph:
    """The same, for a function that cannot work from queries alone."""
    known = as_graph(graph)
    if not isinstance(known, StoredGraph | ImplicitGraph):
        raise InputError(
            f"{caller} needs a graph from generate, read_graph, from_points or networkx"
            + (f", since {why}. Use run for a graph object of your own." if why else ".")
        )
    return known


def from_networkx(graph: NetworkxGraph) -> StoredGraph:
    """A simple undirected copy of a networkx graph, which is left as it was.

    Nodes 0 to n − 1 keep their numbers. Any others are numbered in the graph's order and keep
    their names. If any edge has a `weight`, the copy is weighted, and a missing weight is 1.

    >>> import networkx as nx
    >>> from_networkx(nx.DiGraph([("a", "b"), ("b", "a")])).m
    1
    """
    n = len(graph)
    nodes: list[Any] = list(range(n)) if all(v in graph for v in range(n)) else list(graph)
    number = {node: v for v, node in enumerate(nodes)}
    edges = [(a, b, data.get("weight")) for a, b, data in graph.edges(data=True)]
    weighted = any(weight is not None for _, _, weight in edges)
    return StoredGraph(
        n,
        [(number[a], number[b]) for a, b, _ in edges],
        weights=[_weight(*edge) for edge in edges] if weighted else None,
        names=[str(node) for node in nodes],
    )


def _weight(a: object, b: object, given: Any) -> float:
    try:
        weight = 1.0 if given is None else float(given)
    except (TypeError, ValueError):
        weight = math.nan
    if not math.isfinite(weight):
        raise InputError(
            f"The edge from {quoted(a)} to {quoted(b)} has the weight {quoted(given)}, "
            "which is not a finite number."
        )
    return weight
