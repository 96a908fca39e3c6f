"""A local oracle for a greedy packing of triangles, of which no two share an edge.

Take the triangles in order of random rank, keeping each that shares no edge with one kept before.
This is the greedy matching's oracle, with triangles for edges.
"""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import replace
from heapq import merge
from itertools import combinations, islice
from typing import NamedTuple

from sublinear_core.algorithms.matching.greedy_oracle_steps import NAMED
from sublinear_core.algorithms.search.adjacency_list import OPENED, READ, read_list
from sublinear_core.algorithms.search.deep_recursion import Call, run_recursion
from sublinear_core.query_model.oracle import WholeLists
from sublinear_core.query_model.steps import Recorder, Step


class Triangle(NamedTuple):
    """Triangles compare by rank. Their corners are in order."""

    rank: float
    a: int
    b: int
    c: int


class GreedyPacking:
    """Answers questions about one packing. Lists and answers are kept for good."""

    def __init__(
        self, graph: WholeLists, rank: Callable[[int, int, int], float], trace: Recorder
    ) -> None:
        self._graph, self._rank, self._trace = graph, rank, trace
        self._lists: dict[int, frozenset[int]] = {}
        self._on_edge: dict[tuple[int, int], list[Triangle]] = {}
        self._settled: dict[Triangle, bool] = {}

    def count_at(self, u: int) -> int:
        """How many of the triangles at u are packed."""
        around = sorted(self._neighbors(u, OWN_OPENED, OWN_READ))
        self._graph.count_call(1 + len(around))
        for w in around:
            self._neighbors(w, OWN_OPENED, OWN_READ)
        own = sorted({t for w in around for t in self._triangles_on(min(u, w), max(u, w))})
        self._trace.step(OWN, u=u, count=len(own), edges=own[:NAMED])
        return sum(run_recursion(self._packed(t)) for t in own)

    def _packed(self, t: Triangle) -> Call[bool]:
        """The pseudocode's packed(T). `yield` makes a recursive call, and gives its answer."""
        self._graph.count_call()
        if t in self._settled:
            answer = self._settled[t]
            return self._told(RECALLED_IN if answer else RECALLED_OUT, t, answer)
        self._trace.step(CALLED, **t._asdict())
        sides = [self._triangles_on(a, b) for a, b in combinations(t[1:], 2)]
        lower = [side[: bisect_left(side, t)] for side in sides]
        if self._trace.on and (count := sum(map(len, lower))):
            first = list(islice(merge(*lower), NAMED))
            self._trace.step(LOWER, **t._asdict(), count=count, edges=first)
        for other in merge(*lower):
            if (yield self._packed(other)):
                return self._told(BLOCKED, t, False)
        return self._told(PACKED, t, True)

    def _told(self, step: Step, t: Triangle, answer: bool) -> bool:
        self._settled[t] = answer
        if self._trace.on:
            self._trace.step(step, **t._asdict(), answer=answer)
        return answer

    def _triangles_on(self, a: int, b: int) -> list[Triangle]:
        if (a, b) not in self._on_edge:
            thirds = self._neighbors(a) & self._neighbors(b)
            self._graph.count_call(len(thirds))
            corners = (sorted((a, b, c)) for c in thirds)
            self._on_edge[a, b] = sorted(Triangle(self._rank(*x), *x) for x in corners)
        return self._on_edge[a, b]

    def _neighbors(self, v: int, opened: Step = OPENED, read: Step = READ) -> frozenset[int]:
        if v not in self._lists:
            self._lists[v] = frozenset(read_list(self._graph, v, self._trace, opened, read))
        return self._lists[v]


_T = "{a:name}–{b:name}–{c:name}"

OWN = Step("listed", "The lists show {count:triangle|triangles} at {u:name}.")
# The lists round the sampled vertex are read outside packed(T), so these light the caller's line.
OWN_OPENED, OWN_READ = replace(OPENED), replace(READ)
OWN_STEPS = (OWN_OPENED, OWN_READ, OWN)
CALLED = Step("called", f"Is the triangle {_T}, of rank {{rank:rank}}, packed?")
LOWER = Step(
    "listed",
    "It shares an edge with {count:triangle|triangles} of rank below its {rank:rank}, which the "
    "greedy order reaches first.",
)
PACKED = Step(
    "returned",
    f"No lower triangle on its edges is packed, so {_T} is.",
    label="packed",
    finds="triangle",
)
BLOCKED = Step(
    "returned", f"A lower triangle on one of its edges is packed, so {_T} is not.", label="blocked"
)
RECALLED_IN = Step("remembered", f"{_T} was settled earlier: it is packed.", label="remembered")
RECALLED_OUT = Step(
    "remembered", f"{_T} was settled earlier: it is not packed.", label="remembered"
)
