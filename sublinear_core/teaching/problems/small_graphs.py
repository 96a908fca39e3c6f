"""What a student works out by hand on a small graph, whose vertices are 0 to n − 1."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from random import Random
from typing import TypeAlias

import networkx as nx

Edge: TypeAlias = tuple[int, int]
Graph: TypeAlias = "nx.Graph[int]"


def graph_on(n: int, edges: Iterable[Edge]) -> Graph:
    graph: Graph = nx.Graph()
    graph.add_nodes_from(range(n))
    graph.add_edges_from(edges)
    return graph


def degrees(graph: Graph) -> list[int]:
    return [len(graph[v]) for v in graph]


def components(graph: Graph) -> list[list[int]]:
    return sorted(sorted(part) for part in nx.connected_components(graph))


def component_sizes(graph: Graph) -> list[int]:
    return [len(part) for part in components(graph)]


def ball(graph: Graph, v: int, radius: int) -> set[int]:
    return set(nx.single_source_shortest_path_length(graph, v, radius))


def pointed_to(graph: Graph, v: int) -> list[int]:
    """The neighbours that come after v by degree, and then by id."""
    return sorted(w for w in graph[v] if (len(graph[w]), w) > (len(graph[v]), v))


def greedy(order: Iterable[Edge]) -> list[Edge]:
    taken: list[Edge] = []
    for e in order:
        if all(set(e).isdisjoint(f) for f in taken):
            taken.append(e)
    return taken


def ends(edges: Iterable[Edge]) -> list[int]:
    return sorted({v for e in edges for v in e})


def smallest_cover(graph: Graph) -> list[int]:
    independent, _ = nx.max_weight_clique(nx.complement(graph), weight=None)
    return sorted(set(graph) - set(independent))


def random_sizes(rng: Random, n: int, parts: int) -> list[int]:
    cuts = [0, *sorted(rng.sample(range(1, n), parts - 1)), n]
    return sorted(b - a for a, b in pairwise(cuts))


def paths(sizes: Sequence[int]) -> list[Edge]:
    """
    >>> paths([1, 3, 2])
    [(1, 2), (2, 3), (4, 5)]
    """
    return [e for a, b in pairwise([0, *accumulate(sizes)]) for e in pairwise(range(a, b))]
