"""A dense graph of any size, made by replacing each vertex of a small one with many twins."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import Any

import numpy as np
from scipy.sparse.csgraph import dijkstra

from sublinear_core.graphs.shapes import Shape
from sublinear_core.graphs.stored import Floats, StoredGraph


class _Players(Sequence[int]):
    """The numbers below n that leave one of these remainders, in order."""

    def __init__(self, n: int, period: int, remainders: Sequence[int]) -> None:
        self._period, self._remainders = period, remainders
        self._length = sum(len(range(r, n, period)) for r in remainders)

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, i: Any) -> Any:
        turn, k = divmod(i, len(self._remainders))
        return turn * self._period + self._remainders[k]

    def __iter__(self) -> Iterator[int]:
        return map(self.__getitem__, range(self._length))


class Blowup(Shape):
    """Vertex v plays vertex v mod b of the `base`, and is joined to all who play its neighbours.

    The base must have a cycle through its b vertices in order, so that 0, 1, 2, … is a path here.

    >>> graph = Blowup(StoredGraph(3, [(0, 1), (1, 2), (2, 0)]), 7)
    >>> graph.sizes, graph.m, list(graph.list_of(4)[1])
    ([3, 2, 2], 16, [0, 2, 3, 5, 6])
    """

    def __init__(self, base: StoredGraph, n: int) -> None:
        super().__init__(n)
        self.base = base = base.among(0, min(n, base.n))
        parts = range(base.n)
        self.sizes = [len(range(a, n, base.n)) for a in parts]
        self._lists = [_Players(n, base.n, list(base.neighbors(a))) for a in parts]
        self.m = sum(self.sizes[a] * self.sizes[b] for a, b in base.edges.tolist())
        self.max_degree = max(map(len, self._lists))
        self.diameter = max(int(dijkstra(base.matrix()).max()), 2 * (n > base.n))
        self.maximum_matching = n // 2
        self.triangles = self.cliques(3)
        independent: list[list[int]] = [[]]
        for a in parts:
            independent += [[*s, a] for s in independent if set(s).isdisjoint(base.neighbors(a))]
        self.minimum_cover = n - max(sum(self.sizes[a] for a in s) for s in independent)

    def cliques(self, size: int) -> int:
        """Each has one player of each vertex of a clique of the base."""
        return sum(
            math.prod(self.sizes[a] for a in parts)
            for parts in combinations(range(self.base.n), size)
            if all(self.base.has_edge(a, b) for a, b in combinations(parts, 2))
        )

    def _runs(self, v: int) -> Iterable[Sequence[int]]:
        return (self._lists[v % self.base.n],)

    def has_edge(self, u: int, v: int) -> bool:
        return self.base.has_edge(u % self.base.n, v % self.base.n)

    def edge(self, k: int) -> tuple[int, int]:
        """All that one edge of the base becomes, and then all that the next does."""
        for a, b in self.base.edges.tolist():
            if k < self.sizes[a] * self.sizes[b]:
                break
            k -= self.sizes[a] * self.sizes[b]
        u, v = a + k // self.sizes[b] * self.base.n, b + k % self.sizes[b] * self.base.n
        return min(u, v), max(u, v)

    def representatives(self, radius: int) -> Iterable[tuple[int, int]]:
        return enumerate(self.sizes)

    def _positions(self) -> Floats:
        """Round a circle, with each part's twins side by side."""
        twin, part = np.divmod(np.arange(self.n), self.base.n)
        turns = 2 * np.pi * (part + 0.7 * twin / self.sizes[0]) / self.base.n
        radius = max(1, self.n / 5)
        return np.column_stack([radius * np.sin(turns), -radius * np.cos(turns)])

    def _built(self) -> StoredGraph:
        part = np.arange(self.n) % self.base.n
        joined = self.base.matrix().toarray().astype(np.bool_)[np.ix_(part, part)]
        return StoredGraph(self.n, np.argwhere(np.triu(joined)), positions=self._positions())
