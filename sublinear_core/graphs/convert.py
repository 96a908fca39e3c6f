"""Graphs from networkx."""

import math
from typing import TYPE_CHECKING, Any

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.graphs.stored import StoredGraph

if TYPE_CHECKING:
    import networkx as nx


def from_networkx(graph: "nx.Graph[Any]") -> StoredGraph:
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
