"""One vertex's edges in order of rank."""

from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

import numpy as np


class Edge(NamedTuple):
    """Edges compare by rank, and by their ends (a < b) should two ranks be equal."""

    rank: float
    a: int
    b: int


class RankedList:
    """A short list, which is kept as its edges."""

    __slots__ = ("_listed", "_sorted")

    def __init__(self, edges: list[Edge]) -> None:
        self._listed, self._sorted = edges, sorted(edges)

    def __len__(self) -> int:
        return len(self._listed)

    def count_below(self, e: Edge) -> int:
        return bisect_left(self._sorted, e)

    def lowest(self, count: int, as_listed: bool) -> Iterator[Edge]:
        """So many edges of lowest rank: the lowest first, or else in the order of the list."""
        if as_listed and count:
            return filter(self._sorted[count - 1].__ge__, self._listed)
        return islice(self._sorted, count)


class PackedList:
    """The same for a long one. It is ranked as a whole, and an edge is made when it is used."""

    def __init__(self, v: int, neighbors: "array[int]", rank: Callable[[Any, Any], Any]) -> None:
        others, own = np.frombuffer(neighbors, dtype=np.uint64), np.uint64(v)
        ranks = rank(np.minimum(others, own), np.maximum(others, own))
        order = np.argsort(ranks)
        if not np.diff(ranks[order]).all():  # Two ranks are equal, so the slower sort is needed.
            order = np.lexsort((others, ranks))
        self._v, self._neighbors, self._ranks = v, neighbors, ranks.data
        self._order: Sequence[int] = order.data  # Positions in the list.

    def __len__(self) -> int:
        return len(self._neighbors)

    def count_below(self, e: Edge) -> int:
        return bisect_left(self._order, e, key=self._edge)

    def lowest(self, count: int, as_listed: bool) -> Iterator[Edge]:
        positions = self._order[:count]
        return map(self._edge, np.sort(positions).data if as_listed else positions)

    def _edge(self, i: int) -> Edge:
        v, w = self._v, self._neighbors[i]
        return Edge(self._ranks[i], v, w) if v < w else Edge(self._ranks[i], w, v)
