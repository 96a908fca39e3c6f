"""Graphs that answer from a formula, in constant memory however many vertices they have."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

import numpy as np

from sublinear_core.errors import InputError
from sublinear_core.graphs.stored import Floats, StoredGraph


class ImplicitGraph(ABC):
    """A graph given by a rule for each vertex's list. Lists increase, as a stored graph's do."""

    n: int
    m: int
    max_degree: int
    max_weight = 1.0
    component_sizes: Mapping[int, int]

    @abstractmethod
    def _runs(self, v: int) -> Iterable[Sequence[int]]:
        """The list of v, in pieces, so that a long one can be made of ranges."""

    @abstractmethod
    def representatives(self, radius: int) -> Iterable[tuple[int, int]]: ...

    def __repr__(self) -> str:
        return f"<implicit graph with {self.n:,} vertices and {self.m:,} edges>"

    def degree(self, v: int) -> int:
        return sum(map(len, self._runs(v)))

    def neighbor(self, v: int, i: int) -> int | None:
        for run in self._runs(v):
            if i < len(run):
                return run[i]
            i -= len(run)
        return None

    def weight(self, v: int, i: int) -> float:
        return 1.0

    def name(self, v: int) -> str:
        return str(v)

    def stored(self) -> StoredGraph:
        """The same graph, held in memory."""
        edges = [(v, w) for v in range(self.n) for run in self._runs(v) for w in run if v < w]
        return StoredGraph(self.n, edges, positions=self._positions())

    def _positions(self) -> Floats | None:
        return None


class ConnectedFamily(ImplicitGraph):
    """An implicit graph with closed forms for the truths that a stored one has computed."""

    diameter: int
    maximum_matching: int
    minimum_cover: int

    def __init__(self, n: int) -> None:
        self.n = n
        self.component_sizes = {n: 1}


class CliqueOnPath(ConnectedFamily):
    """A path, or a cycle if `closed`, in which `size` vertices from `first` on are all joined."""

    def __init__(self, n: int, first: int, size: int, *, closed: bool) -> None:
        super().__init__(n)
        self._clique = range(first, first + size)
        self._closed = closed
        self.m = n - 1 + closed + (size - 1) * (size - 2) // 2
        self.max_degree = max(self.degree(v) for v, _ in self.representatives(1))
        self.maximum_matching = n // 2
        # From outside, the clique is one edge, and its inner vertices hang on both ends of that.
        length = n - max(size - 2, 0)
        if closed:
            self.diameter = (length + (size > 2)) // 2
            independent = length // 2 if size < 3 else 1 + (n - size + 1) // 2
        else:
            assert first == 0
            self.diameter = length - 1
            independent = (n + 1) // 2 if size == 1 else 1 + (n - size + 1) // 2
        self.minimum_cover = n - independent

    def _runs(self, v: int) -> Iterable[Sequence[int]]:
        n, clique = self.n, self._clique
        if 0 < v < n - 1:
            beside = [v - 1, v + 1]
        else:
            beside = sorted({w % n for w in (v - 1, v + 1) if self._closed or 0 <= w < n})
        if v not in clique:
            return (beside,)
        below = [w for w in beside if w < clique.start]
        above = [w for w in beside if w >= clique.stop]
        return below, range(clique.start, v), range(v + 1, clique.stop), above

    def representatives(self, radius: int) -> Iterable[tuple[int, int]]:
        """Each vertex near an end of the path or the clique, and one for each stretch between."""
        marks = (0, self._clique.start, self._clique.stop)
        near = {(mark + k) % self.n for mark in marks for k in range(-radius - 1, radius + 2)}
        return [(v, after - v) for v, after in pairwise([*sorted(near), self.n])]

    def _positions(self) -> Floats | None:
        """The path goes round a circle, and the clique sits on it as a small ring."""
        clique = self._clique
        if len(clique) > self.n / 2:
            return None
        v = np.arange(self.n)
        width = len(clique) / np.pi + 1
        along = np.where(v < clique.start, v, v - len(clique) + width)
        along[clique.start : clique.stop] = clique.start + (width - 1) / 2
        length = (self.n - len(clique) + width) * (1 if self._closed else 1.1)
        turns = np.exp(2j * np.pi * along / length)
        points = turns * max(length / (2 * np.pi), 0.6)
        ring = np.exp(1j * np.pi * (2 * (np.arange(len(clique)) + 0.5) / len(clique) - 1))
        points[clique.start : clique.stop] += (
            turns[clique.start] * ring * (width - 1) / 2 * (len(clique) > 1)
        )
        return np.column_stack([points.imag, -points.real])


def cycle(n: int) -> CliqueOnPath:
    """With one or two vertices it is a path, since there are no loops or repeated edges."""
    return CliqueOnPath(n, 0, 1, closed=n > 2)


class Bipartite(ConnectedFamily):
    """The first `a` vertices are each joined to all the rest. With a = 1 it is a star."""

    def __init__(self, n: int, a: int) -> None:
        if a >= max(n, 2):
            raise InputError(f"With {a:,} hubs, n must be more than {a:,}, and it is {n:,}.")
        super().__init__(n)
        self._a = a
        self.m = a * (n - a)
        self.max_degree = max(a, n - a) if self.m else 0
        self.diameter = min(2, n - 1)
        self.maximum_matching = self.minimum_cover = min(a, n - a)

    def _runs(self, v: int) -> Iterable[Sequence[int]]:
        return (range(self._a, self.n) if v < self._a else range(self._a),)

    def representatives(self, radius: int) -> Iterable[tuple[int, int]]:
        return [(0, self._a), (self._a, self.n - self._a)][: self.n]

    def _positions(self) -> Floats:
        """A sunflower's spiral, which spreads the other vertices evenly round the hubs."""
        v = np.arange(self.n)
        radii = np.where(v < self._a, 1.2 * np.sqrt(v), 0.6 * np.sqrt(v + 6 * self._a))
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

    def _runs(self, v: int) -> Iterable[Sequence[int]]:
        part = self._tile if v < self._cut else self._last
        local = v % self._size
        return ([v - local + w for w in part.neighbors(local)],)

    def representatives(self, radius: int) -> Iterable[tuple[int, int]]:
        whole = [(v, self._cut // self._size) for v in range(min(self._size, self._cut))]
        return whole + [(v, 1) for v in range(self._cut, self.n)]
