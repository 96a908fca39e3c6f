"""A small graph repeated, up to any size."""

from collections import Counter
from collections.abc import Iterable

import numpy as np

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, LimitError
from sublinear_core.common.parameters import Switch, Whole
from sublinear_core.graphs.convert import NetworkxGraph, as_known_graph
from sublinear_core.graphs.implicit import ImplicitGraph, stretches
from sublinear_core.graphs.points import PointSet
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.stored import StoredGraph

SCALE = Whole(
    id="scale",
    label="Scale up",
    low=1,
    high=limits.IMPLICIT_VERTICES,
    help="Repeat the graph as many whole times as fit in this many vertices.",
)
CHAINED = Switch(
    id="chained",
    label="Chain the copies",
    default=False,
    help="Join the first vertex of each copy to that of the next, by an edge of the top weight.",
)


class Repeated(ImplicitGraph):
    """Copies of a tile. The last copy keeps only its first vertices, to make n in all.

    If they are `chained`, a link of the largest weight joins each copy's vertex 0 to the next's.
    """

    def __init__(self, tile: StoredGraph, n: int, *, chained: bool = False) -> None:
        self.n, self.tile, self.chained = n, tile, chained
        self._size = tile.n
        copies, rest = divmod(n, tile.n)
        self._cut = n - rest
        self._last = tile.among(0, rest) if rest else tile
        # Each stored part, and how many of it.
        self.parts = [(tile, copies)] * (copies > 0) + [(self._last, 1)] * (rest > 0)
        self.copies = copies + (rest > 0)
        self.links = self.copies - 1 if chained else 0
        self.m = self.links + sum(part.m * count for part, count in self.parts)
        self.max_weight = max(part.max_weight for part, _ in self.parts)
        firsts = (self.degree(copy * tile.n) for copy, _ in stretches(self.copies, (), 1))
        self.max_degree = max(*firsts, *(part.max_degree for part, _ in self.parts))
        self.component_sizes = self._component_sizes()

    def with_tile(self, tile: StoredGraph) -> "Repeated":
        return Repeated(tile, self.n, chained=self.chained)

    def _component_sizes(self) -> dict[int, int]:
        sizes: Counter[int] = Counter()
        chain = 0
        for part, count in self.parts:
            sizes.update({size: k * count for size, k in part.component_sizes.items()})
            if self.chained:
                linked = int((part.component_labels == part.component_labels[0]).sum())
                sizes[linked] -= count
                chain += linked * count
        sizes[chain] += self.chained
        return dict(+sizes)

    def degree(self, v: int) -> int:
        local = v % self._size
        inside = (self.tile if v < self._cut else self._last).degree(local)
        if local or not self.chained:
            return inside
        return (v > 0) + inside + (v + self._size < self.n)

    def neighbor(self, v: int, i: int) -> int | None:
        local = v % self._size
        part = self.tile if v < self._cut else self._last
        if self.chained and not local:
            i -= v > 0
            if i < 0:
                return v - self._size
            if i == part.degree(0) and v + self._size < self.n:
                return v + self._size
        w = part.neighbor(local, i)
        return None if w is None else v - local + w

    def has_edge(self, u: int, v: int) -> bool:
        (copy, a), (other, b) = divmod(u, self._size), divmod(v, self._size)
        if copy == other:
            return self.tile.has_edge(a, b)
        return self.chained and a == b == 0 and abs(copy - other) == 1

    def edge(self, k: int) -> tuple[int, int]:
        """The links, then the whole copies' edges, and then the last copy's."""
        if k < self.links:
            return k * self._size, (k + 1) * self._size
        k -= self.links
        in_whole = self._cut // self._size * self.tile.m
        if k < in_whole:
            first, (a, b) = k // self.tile.m * self._size, self.tile.edge(k % self.tile.m)
        else:
            first, (a, b) = self._cut, self._last.edge(k - in_whole)
        return first + a, first + b

    def weight(self, v: int, i: int) -> float:
        local = v % self._size
        part = self.tile if v < self._cut else self._last
        i -= self.chained and not local and v > 0
        return part.weight(local, i) if 0 <= i < part.degree(local) else self.max_weight

    def name(self, v: int) -> str:
        if self.tile.names is None:
            return str(v)
        return f"{self.tile.name(v % self._size)}·{v // self._size + 1}"

    def representatives(self, radius: int) -> Iterable[tuple[int, int]]:
        for copy, count in stretches(self.copies, (), radius + 1 if self.chained else 0):
            for v in range(copy * self._size, min((copy + 1) * self._size, self.n)):
                yield v, count

    def _built(self) -> StoredGraph:
        firsts = np.arange(self.copies) * self._size
        links = np.column_stack([firsts[:-1], firsts[1:]])[: self.links]
        edges = np.r_[(firsts[:, None, None] + self.tile.edges).reshape(-1, 2), links]
        kept = edges[:, 1] < self.n
        weights = None
        if self.tile.weights is not None:
            inside = np.tile(self.tile.weights, self.copies)
            weights = np.r_[inside, np.full(self.links, self.max_weight)][kept]
        names = None if self.tile.names is None else list(map(self.name, range(self.n)))
        positions = self.tile.positions if self.n == self._size else None
        return StoredGraph(self.n, edges[kept], weights=weights, names=names, positions=positions)


def scale_up(graph: "KnownGraph | NetworkxGraph", n: float, *, chained: bool = False) -> KnownGraph:
    """As many whole copies of a small graph as fit in n vertices, in constant memory.

    If they are `chained`, each copy's vertex 0 is joined to the next's, at the largest weight.

    >>> from sublinear_core import generate
    >>> scale_up(generate("cycle:n=4"), 1e12, chained=True)
    <implicit graph with 1,000,000,000,000 vertices and 1,249,999,999,999 edges>
    """
    most = SCALE.parse(n)
    graph = as_known_graph(graph, "scale_up")
    if isinstance(graph, PointSet):
        raise InputError("Points cannot be scaled up. Choose a family of points with a larger n.")
    if not isinstance(graph, StoredGraph) or not can_scale(graph):
        raise LimitError(
            f"A graph can be scaled up if it has at most {limits.TILE_VERTICES:,} vertices and "
            f"{limits.TILE_EDGES:,} edges. This one has {graph.n:,} and {graph.m:,}."
        )
    if most < graph.n:
        raise InputError(f"This graph has {graph.n:,} vertices, so it does not fit in {most:,}.")
    return Repeated(graph, most - most % graph.n, chained=CHAINED.parse(chained)).stored_if_small()


def can_scale(graph: KnownGraph) -> bool:
    small = graph.n <= limits.TILE_VERTICES and graph.m <= limits.TILE_EDGES
    return small and not isinstance(graph, PointSet)


def stored_part(graph: object) -> StoredGraph | None:
    """What a graph holds in memory: itself, its tile, or nothing. All its weights are there."""
    part = graph.tile if isinstance(graph, Repeated) else graph
    return part if isinstance(part, StoredGraph) else None
