"""Connected implicit graphs of a regular shape, whose truths have closed forms."""

import math
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

import numpy as np

from sublinear_core.common.errors import InputError
from sublinear_core.graphs.implicit import ImplicitGraph, stretches
from sublinear_core.graphs.stored import Floats, Ints, StoredGraph


class Shape(ImplicitGraph):
    diameter: int
    maximum_matching: int
    minimum_cover: int
    triangles = 0

    def __init__(self, n: int) -> None:
        self.n = n
        self.component_sizes = {n: 1}

    @abstractmethod
    def _runs(self, v: int) -> Iterable[Sequence[int]]:
        """The list of v, in pieces, so that a long one can be made of ranges."""

    @abstractmethod
    def _positions(self) -> Floats | None: ...

    def degree(self, v: int) -> int:
        return sum(map(len, self._runs(v)))

    def neighbor(self, v: int, i: int) -> int | None:
        for run in self._runs(v):
            if i < len(run):
                return run[i]
            i -= len(run)
        return None

    def list_of(self, v: int) -> tuple[int, Iterator[int]]:
        """The degree of v and its entries, far quicker than by asking for each."""
        runs = list(self._runs(v))
        return sum(map(len, runs)), chain.from_iterable(runs)

    def has_edge(self, u: int, v: int) -> bool:
        return any(v in run for run in self._runs(u))

    def _built(self) -> StoredGraph:
        edges = [(v, w) for v in range(self.n) for run in self._runs(v) for w in run if v < w]
        return StoredGraph(self.n, edges, positions=self._positions())


class CliqueOnPath(Shape):
    """A path, or a cycle if `closed`, in which `size` vertices from `first` on are all joined."""

    def __init__(self, n: int, first: int, size: int, *, closed: bool) -> None:
        super().__init__(n)
        self.clique = range(first, first + size)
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
        self.triangles = math.comb(size, 3) + (closed and length == 3)

    def _runs(self, v: int) -> Iterable[Sequence[int]]:
        n, clique = self.n, self.clique
        if 0 < v < n - 1:
            beside = [v - 1, v + 1]
        else:
            beside = sorted({w % n for w in (v - 1, v + 1) if self._closed or 0 <= w < n})
        if v not in clique:
            return (beside,)
        below = [w for w in beside if w < clique.start]
        above = [w for w in beside if w >= clique.stop]
        return below, range(clique.start, v), range(v + 1, clique.stop), above

    def edge(self, k: int) -> tuple[int, int]:
        """The path's edges, the one that closes it, and then the clique's chords."""
        if k < self.n - 1 + self._closed:
            return (k, k + 1) if k < self.n - 1 else (0, k)
        k -= self.n - 1 + self._closed
        row = (math.isqrt(8 * k + 1) - 1) // 2  # The clique's vertex row + 2 ends row + 1 chords.
        return self.clique[k - row * (row + 1) // 2], self.clique[row + 2]

    def representatives(self, radius: int) -> Iterable[tuple[int, int]]:
        return stretches(self.n, (self.clique.start, self.clique.stop), radius + 1)

    def _positions(self) -> Floats | None:
        """The path goes round a circle, and the clique sits on it as a small ring."""
        clique = self.clique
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


def path(n: int) -> CliqueOnPath:
    return CliqueOnPath(n, 0, 1, closed=False)


class Bipartite(Shape):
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

    def edge(self, k: int) -> tuple[int, int]:
        return k % self._a, self._a + k // self._a

    def representatives(self, radius: int) -> Iterable[tuple[int, int]]:
        return [(0, self._a), (self._a, self.n - self._a)][: self.n]

    def _positions(self) -> Floats:
        """A sunflower's spiral, which spreads the other vertices evenly round the hubs."""
        v = np.arange(self.n)
        radii = np.where(v < self._a, 1.2 * np.sqrt(v), 0.6 * np.sqrt(v + 6 * self._a))
        angles = v * np.pi * (3 - np.sqrt(5))
        return np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])


class Book(Bipartite):
    """Two hubs that are also joined to each other, so that every triangle has that edge."""

    def __init__(self, n: int) -> None:
        super().__init__(n, 2)
        self.m += 1
        self.max_degree = n - 1
        self.diameter = 1 if n == 3 else 2
        self.minimum_cover = 2
        self.triangles = n - 2

    def _runs(self, v: int) -> Iterable[Sequence[int]]:
        return ([1 - v], range(2, self.n)) if v < 2 else (range(2),)

    def edge(self, k: int) -> tuple[int, int]:
        return super().edge(k - 1) if k else (0, 1)


def book(n: int) -> Shape:
    """With one or two vertices, there is only the spine."""
    return Book(n) if n > 2 else path(n)


class Grid(Shape):
    """A square grid, filled row by row, so that its last row may be short."""

    def __init__(self, n: int) -> None:
        super().__init__(n)
        self.width = math.isqrt(n - 1) + 1
        self.rows = -(-n // self.width)
        self.m = 2 * n - self.rows - self.width
        self.max_degree = max(self.degree(v) for v, _ in self.representatives(1))
        self.diameter = self.width + self.rows - 2
        # A path can snake through every vertex, and the graph is bipartite.
        self.maximum_matching = self.minimum_cover = n // 2

    def _runs(self, v: int) -> Iterable[Sequence[int]]:
        width, column = self.width, v % self.width
        around = v - width, v - 1 if column else -1, v + 1 if column < width - 1 else -1, v + width
        return ([w for w in around if 0 <= w < self.n],)

    def representatives(self, radius: int) -> Iterable[tuple[int, int]]:
        for row, rows in stretches(self.rows, (), radius + 1):
            for column, columns in stretches(self.width, [self.n % self.width], radius):
                if (v := row * self.width + column) < self.n:
                    yield v, rows * columns

    def edge(self, k: int) -> tuple[int, int]:
        across = self.n - self.rows
        if k >= across:
            return k - across, k - across + self.width
        v = k + k // (self.width - 1)  # The last vertex of each row has no edge to its right.
        return v, v + 1

    def edges(self) -> Ints:
        """Those along the rows, and then those down the columns."""
        v, width = np.arange(self.n), self.width
        across = v[(v % width < width - 1) & (v + 1 < self.n)]
        down = v[v + width < self.n]
        return np.column_stack([np.r_[across, down], np.r_[across + 1, down + width]])

    def _positions(self) -> Floats:
        return np.column_stack(np.divmod(np.arange(self.n), self.width)[::-1]).astype(np.float64)

    def _built(self) -> StoredGraph:
        return self.keeping(self.edges())

    def keeping(self, edges: Ints) -> StoredGraph:
        return StoredGraph(self.n, edges, positions=self._positions())
