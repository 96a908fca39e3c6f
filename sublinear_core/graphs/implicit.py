"""Graphs that answer from a formula, in constant memory however many vertices they have."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from sublinear_core.graphs.stored import Floats, StoredGraph


class ImplicitGraph(ABC):
    """A graph given by a rule for each vertex's list. Lists increase, as a stored graph's do."""

    n: int
    m: int
    max_degree: int
    component_sizes: Mapping[int, int]

    @abstractmethod
    def _list(self, v: int) -> Sequence[int]: ...

    def __repr__(self) -> str:
        return f"<implicit graph with {self.n:,} vertices and {self.m:,} edges>"

    def degree(self, v: int) -> int:
        return len(self._list(v))

    def neighbor(self, v: int, i: int) -> int | None:
        neighbors = self._list(v)
        return neighbors[i] if i < len(neighbors) else None

    def name(self, v: int) -> str:
        return str(v)

    def stored(self) -> StoredGraph:
        """The same graph, held in memory."""
        edges = [(v, w) for v in range(self.n) for w in self._list(v) if v < w]
        return StoredGraph(self.n, edges, positions=self._positions())

    def _positions(self) -> Floats | None:
        return None


class Cycle(ImplicitGraph):
    """With one or two vertices it is a path, since there are no loops or repeated edges."""

    def __init__(self, n: int) -> None:
        self.n = n
        self.m = n if n > 2 else n - 1
        self.max_degree = min(2, n - 1)
        self.component_sizes = {n: 1}

    def _list(self, v: int) -> Sequence[int]:
        return sorted({(v - 1) % self.n, (v + 1) % self.n} - {v})

    def _positions(self) -> Floats:
        angles = np.arange(self.n) * 2 * np.pi / self.n
        radius = max(self.n / (2 * np.pi), 0.6)
        return np.column_stack([radius * np.sin(angles), -radius * np.cos(angles)])


class Star(ImplicitGraph):
    """Vertex 0 is the hub."""

    def __init__(self, n: int) -> None:
        self.n = n
        self.m = self.max_degree = n - 1
        self.component_sizes = {n: 1}

    def _list(self, v: int) -> Sequence[int]:
        return (0,) if v else range(1, self.n)

    def _positions(self) -> Floats:
        """A sunflower's spiral, which spreads the leaves evenly round the hub."""
        v = np.arange(self.n)
        radii = np.where(v > 0, 0.6 * np.sqrt(v + 6), 0)
        angles = v * np.pi * (3 - np.sqrt(5))
        return np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])


class Repeated(ImplicitGraph):
    """Separate copies of a tile. The last copy keeps only its first vertices, to make n in all."""

    def __init__(self, tile: StoredGraph, n: int) -> None:
        self.n = n
        self._size = tile.n
        copies, rest = divmod(n, tile.n)
        self._cut = n - rest
        self._tile = tile
        self._last = tile
        self.parts = [(tile, copies)] if copies else []  # Each stored part, and how many of it.
        if rest:
            self._last = StoredGraph(rest, tile.edges[tile.edges[:, 1] < rest])
            self.parts.append((self._last, 1))
        self.m = sum(part.m * count for part, count in self.parts)
        self.max_degree = max(part.max_degree for part, _ in self.parts)
        sizes: Counter[int] = Counter()
        for part, count in self.parts:
            sizes.update({size: k * count for size, k in part.component_sizes.items()})
        self.component_sizes = dict(sizes)

    def _list(self, v: int) -> Sequence[int]:
        part = self._tile if v < self._cut else self._last
        local = v % self._size
        return [v - local + w for w in part.neighbors(local)]
