"""What a graph must answer."""

from collections.abc import Mapping
from typing import Protocol


class Graph(Protocol):
    """A simple undirected graph on the vertices 0 to n − 1, as an algorithm may query it."""

    @property
    def n(self) -> int: ...

    def degree(self, v: int, /) -> int: ...

    def neighbor(self, v: int, i: int, /) -> int | None:
        """Entry i of v's list, counting from 0, or None past its end."""


class KnownGraph(Graph, Protocol):
    """One of our own graphs, whose figures are known. Algorithms never see these members."""

    @property
    def m(self) -> int: ...

    @property
    def max_degree(self) -> int: ...

    @property
    def component_sizes(self) -> Mapping[int, int]:
        """How many components there are of each size."""

    def name(self, v: int, /) -> str: ...


def component_count(graph: KnownGraph) -> int:
    return sum(graph.component_sizes.values())


def full_read(graph: KnownGraph) -> int:
    """The queries that reading everything takes: each degree, and each edge from both ends."""
    return graph.n + 2 * graph.m
