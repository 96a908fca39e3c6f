"""Edmonds' search for augmenting paths, which enlarges a matching of any graph."""

from collections.abc import Iterator

from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.truth.solvers.double_cover import FREE


def augmentations(
    graph: StoredGraph, mate: memoryview, free: list[int], meter: Oracle
) -> Iterator[None]:
    """Flip a path for each item taken, until none is left. `free` has a component's free vertices.

    The `meter` counts the work, and stops it at its limit.
    """
    while len(free) > 1:
        yield from _Forest(graph, mate, free).grow(meter)
        before, free = free, [v for v in free if mate[v] == FREE]
        if free == before:
            return


class _Forest:
    """A tree of alternating paths from each free vertex.

    A vertex is even if such a path of even length reaches it. A blossom is an odd cycle, which
    makes all its vertices even, and then acts as the one that is nearest the root: its base.
    """

    def __init__(self, graph: StoredGraph, mate: memoryview, free: list[int]) -> None:
        self.graph, self.mate = graph, mate
        self.root = {v: v for v in free}
        self.even, self.queue = set(free), list(free)
        self.before: dict[int, int] = {}  # Where a path to the root goes on, by an unmatched edge.
        self.inside: dict[int, int] = {}  # A step towards the base of a vertex's blossom.

    def grow(self, meter: Oracle) -> Iterator[None]:
        """Where two trees meet, flip the path between their roots, and drop them both."""
        mate, root = self.mate, self.root
        for v in self.queue:
            if mate[root[v]] != FREE:
                continue
            meter.count_call(4 + self.graph.degree(v))
            for w in self.graph.neighbors(v):
                if w not in root:
                    self.before[w] = v
                    root[w] = root[mate[w]] = root[v]
                    self._make_even(mate[w])
                elif w not in self.even or mate[root[w]] != FREE:
                    continue
                elif root[w] != root[v]:
                    self._flip(v, w)
                    self._flip(w, v)
                    yield
                    break
                elif self._base(v) != self._base(w):
                    base = self._meeting(v, w)
                    self._shrink(v, w, base, meter)
                    self._shrink(w, v, base, meter)

    def _make_even(self, v: int) -> None:
        if v not in self.even:
            self.even.add(v)
            self.queue.append(v)

    def _base(self, v: int) -> int:
        inside = self.inside
        while v in inside:
            inside[v] = inside.get(inside[v], inside[v])
            v = inside[v]
        return v

    def _meeting(self, v: int, w: int) -> int:
        """The first base that is on the paths of both to their root."""
        passed = set()
        while True:
            if v != FREE:
                if (v := self._base(v)) in passed:
                    return v
                passed.add(v)
                v = self.before.get(self.mate[v], FREE)
            v, w = w, v

    def _shrink(self, v: int, w: int, base: int, meter: Oracle) -> None:
        """Put v's side of the cycle in the blossom. Its paths can now go round by way of w."""
        while self._base(v) != base:
            meter.count_call()
            self.before[v], w = w, self.mate[v]
            self._make_even(w)
            self.inside.setdefault(v, base)
            self.inside.setdefault(w, base)
            v = self.before[w]

    def _flip(self, v: int, w: int) -> None:
        """Give v the mate w, and flip the path from v to its root."""
        mate = self.mate
        while (old := mate[v]) != FREE:
            mate[v], mate[old] = w, self.before[old]
            v, w = mate[old], old
        mate[v] = w
