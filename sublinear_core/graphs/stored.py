"""A graph held in memory as compressed sparse rows."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property, partial
from itertools import repeat
from random import Random
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, LimitError
from sublinear_core.graphs.protocol import KnownGraph

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]


def check_size(n: int, m: int) -> None:
    """Refuse a graph too large to hold, before any memory is spent on it."""
    for count, limit, what in (
        (n, limits.STORED_VERTICES, "vertices"),
        (m, limits.STORED_EDGES, "edges"),
    ):
        if count > limit:
            raise LimitError(
                f"This graph has {count:,} {what}, and the limit for a graph held in memory is "
                f"{limit:,}. Use a smaller one."
            )


class StoredGraph:
    """A simple undirected graph with each list in increasing order.

    Direction and self-loops are dropped, and repeated edges merge into the lightest.

    >>> graph = StoredGraph(3, [(0, 1), (1, 0), (2, 2)], weights=[5, 4, 1])
    >>> graph.m, graph.neighbor(0, 0), graph.weight(0, 0), graph.neighbor(2, 0)
    (1, 1, 4.0, None)
    """

    def __init__(
        self,
        n: int,
        edges: ArrayLike,
        *,
        weights: ArrayLike | None = None,
        names: Sequence[str] | None = None,
        positions: Floats | None = None,
        notes: Sequence[str] = (),
    ) -> None:
        if n < 1:
            raise InputError("The graph has no vertices.")
        pairs = np.asarray(edges, dtype=np.int64).reshape(-1, 2)
        self.n = n
        self.names = names
        self.positions = positions  # The graph's own coordinates, about one unit to an edge.
        self.notes = tuple(notes)  # How it was read, for the user.
        self.doubts: tuple[str, ...] = ()  # Why its file may have been misread.
        self.formula: KnownGraph | None = None  # The implicit graph that it was made from.
        self.edges, self.weights = _simplified(n, pairs, weights)
        self.m = len(self.edges)
        check_size(n, self.m)

        # Edges are sorted, so a stable sort that has the larger ends first orders each list.
        smaller, larger = self.edges.T
        order = np.argsort(np.concatenate([larger, smaller], dtype=np.int32), kind="stable")
        self.degrees: Ints = np.bincount(self.edges.ravel(), minlength=n)
        self.max_degree = int(self.degrees.max())
        # A memoryview gives plain Python numbers, several times faster than an array does.
        self._starts = np.concatenate([[0], np.cumsum(self.degrees)]).data
        self._targets = np.concatenate([smaller, larger], dtype=np.int32)[order].data
        self.rows = self._starts, self._targets  # List v lies from its start to the next one.
        self._weights = None if self.weights is None else np.tile(self.weights, 2)[order].data

    def __repr__(self) -> str:
        return f"<graph with {self.n:,} vertices and {self.m:,} edges>"

    def __reduce__(self) -> tuple[Any, ...]:
        """For sending it to a worker process. A memoryview cannot be sent."""
        build = partial(StoredGraph, weights=self.weights, names=self.names)
        return build, (self.n, self.edges), {"formula": self.formula}

    def degree(self, v: int) -> int:
        return self._starts[v + 1] - self._starts[v]

    def neighbor(self, v: int, i: int) -> int | None:
        at = self._starts[v] + i
        return self._targets[at] if at < self._starts[v + 1] else None

    def neighbors(self, v: int) -> Sequence[int]:
        return self._targets[self._starts[v] : self._starts[v + 1]]

    def has_edge(self, u: int, v: int) -> bool:
        end = self._starts[u + 1]
        at = bisect_left(self._targets, v, self._starts[u], end)
        return at < end and self._targets[at] == v

    def edge(self, k: int) -> tuple[int, int]:
        """Edge number k, from 0 to m − 1."""
        return self.edges.item(k, 0), self.edges.item(k, 1)

    def random_edge(self, rng: Random) -> tuple[int, int]:
        """A formula numbers the edges in its own way, and storing it must not change a run."""
        return self.formula.random_edge(rng) if self.formula else self.edge(rng.randrange(self.m))

    def weight(self, v: int, i: int) -> float:
        """The weight of the edge at entry i of v's list; 1 in an unweighted graph."""
        return 1.0 if self._weights is None else self._weights[self._starts[v] + i]

    @cached_property
    def max_weight(self) -> float:
        return 1.0 if self.weights is None or not self.m else float(self.weights.max())

    def representatives(self, radius: int) -> Iterable[tuple[int, int]]:
        return zip(range(self.n), repeat(1))

    def with_weights(self, weights: ArrayLike) -> "StoredGraph":
        """The same graph with other weights, given in the order of `edges`."""
        return StoredGraph(
            self.n, self.edges, weights=weights, names=self.names, positions=self.positions
        )

    def among(self, first: int, end: int) -> "StoredGraph":
        """The part on the vertices from `first` up to `end`, numbered from 0."""
        kept = (self.edges[:, 0] >= first) & (self.edges[:, 1] < end)
        weights = None if self.weights is None else self.weights[kept]
        return StoredGraph(end - first, self.edges[kept] - first, weights=weights)

    def name(self, v: int) -> str:
        return str(v) if self.names is None else self.names[v]

    def matrix(self) -> "csr_array[Any]":
        """The symmetric 0/1 adjacency matrix."""
        ones = np.ones(2 * self.m, dtype=np.float64)
        starts = np.asarray(self._starts, dtype=np.int32)
        return csr_array((ones, np.asarray(self._targets), starts), shape=(self.n, self.n))

    @cached_property
    def component_labels(self) -> Ints:
        """Each vertex's component, numbered from 0."""
        return connected_components(self.matrix(), directed=False)[1].astype(np.int64)

    @cached_property
    def component_sizes(self) -> dict[int, int]:
        return dict(Counter(np.bincount(self.component_labels).tolist()))


def _simplified(n: int, pairs: Ints, weights: ArrayLike | None) -> tuple[Ints, Floats | None]:
    """Each edge once, as (smaller end, larger end) in increasing order, at its least weight."""
    proper = pairs[:, 0] != pairs[:, 1]
    keys = (np.minimum(*pairs.T) * n + np.maximum(*pairs.T))[proper]
    order = np.argsort(keys)
    keys = keys[order]
    firsts = np.flatnonzero(np.diff(keys, prepend=-1))
    edges = np.column_stack(np.divmod(keys[firsts], n))
    if weights is None:
        return edges, None
    return edges, np.minimum.reduceat(np.asarray(weights, np.float64)[proper][order], firsts)
