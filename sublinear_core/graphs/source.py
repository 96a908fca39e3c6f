"""A graph by name, which any process can make for itself and keeps for a while."""

import math
from dataclasses import dataclass, field, replace

from sublinear_core.common import limits
from sublinear_core.common.bounded_store import Store
from sublinear_core.graphs.points import PointSet
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.remove_edges import remove_edges
from sublinear_core.graphs.repeated import scale_up, stored_part
from sublinear_core.graphs.specs import generate


def rough_bytes(graph: KnownGraph) -> int:
    if isinstance(graph, PointSet):
        return 50 * graph.dimensions * (graph.n if stored_part(graph) else math.isqrt(graph.n))
    held = stored_part(graph)
    return 80 * held.n + 48 * held.m if held else 0


_graphs = Store[KnownGraph](limits.KEPT_GRAPHS, limits.KEPT_GRAPH_BYTES, rough_bytes)


class NotHereError(Exception):
    """This process has not been given the graph of a source that came `by_name`."""


@dataclass(frozen=True)
class Source:
    name: str  # A spec or, if the graph is `given`, any text that belongs to that graph alone.
    scale: int | None = None  # It is repeated up to this many vertices,
    chained: bool = False  # and the copies are joined.
    removed: float = 0.0  # This share of its edges goes first.
    given: bool = False
    graph: KnownGraph | None = field(default=None, compare=False)

    @classmethod
    def of(cls, graph: KnownGraph, name: str) -> "Source":
        return cls(name, given=True, graph=graph)

    def by_name(self) -> "Source":
        """Cheap to send to a process that may have the graph already."""
        return replace(self, graph=None)

    def base(self) -> KnownGraph:
        """The graph before any edges are removed, and before it is scaled up."""
        if self.graph is not None:
            return self.graph
        if not self.given:
            return _graphs.made(self.name, lambda: generate(self.name))
        if (graph := _graphs.get(self.name)) is None:
            raise NotHereError
        return graph

    def keep(self) -> None:
        """Let this process find a given graph by its name from now on."""
        if self.graph is not None:
            _graphs.put(self.name, self.graph)

    def load(self) -> KnownGraph:
        base, scale = self.base(), self.scale
        if self.removed:
            whole, key = base, replace(self.by_name(), scale=None, chained=False)
            base = _graphs.made(key, lambda: remove_edges(whole, self.removed))
        if scale is None:
            return base
        return _graphs.made(self.by_name(), lambda: scale_up(base, scale, chained=self.chained))
