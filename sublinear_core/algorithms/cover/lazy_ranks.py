"""Random ranks that are decided only when they are needed, lowest first, an interval at a time.

A vertex has revealed all its edges of rank below some mark. To double the mark, it lets chance pick
the entries of its list that fall in the new interval, and reads only those. The other end is told
each rank, so the two agree without knowing the edge's position in each other's list.

An edge with no rank yet is above the marks of both its ends, and nothing else is known of it. Each
step keeps its rank uniform on what is left, so in whatever order the vertices are asked, the ranks
are independent and uniform on [0, 1).
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from heapq import heappop, heappush
from typing import Any

from sublinear_core.algorithms.matching.edges_by_rank import Edge
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Recorder, Step

_NAMED = 31  # A step names this many of a vertex's dropped edges, and as many of the others.


@dataclass
class _List:
    """What is known of one vertex's list."""

    degree: int | None = None
    mark: float = 0.0  # Every edge of lower rank is known.
    read: set[int] = field(default_factory=set)  # Positions.
    left: list[Edge] = field(default_factory=list)  # A heap of the edges known and not dropped.
    dropped: list[Edge] = field(default_factory=list)


class LazyRanks:
    def __init__(self, graph: Oracle, rng: Randomness, trace: Recorder) -> None:
        self._graph, self._rng, self._trace = graph, rng, trace
        self._lists: dict[int, _List] = {}
        self._ranks: dict[tuple[int, int], float] = {}

    def visit(self, v: int) -> None:
        """Turn to v's list, asking its degree if this is the first time."""
        known = self._list(v)
        step = OPENED if known.degree is None else RESUMED
        if known.degree is None:
            known.degree = self._graph.degree(v)
            known.mark = 0.0 if known.degree else 1.0
        if self._trace.on:
            self._trace.step(step, **self.summary(v))

    def lowest(self, v: int) -> Edge | None:
        """The lowest edge at a visited vertex that has not been dropped."""
        known = self._lists[v]
        while known.degree and known.mark < 1:
            if known.left and known.left[0].rank < known.mark:
                break
            self._reveal(v, known, known.degree)
        return known.left[0] if known.left else None

    def drop_lowest(self, v: int) -> None:
        known = self._lists[v]
        known.dropped.append(heappop(known.left))

    def summary(self, v: int) -> dict[str, Any]:
        """The values from which the close-up draws v's list, whenever it was read."""
        known = self._lists[v]
        return {
            "v": v,
            "degree": known.degree,
            "mark": known.mark,
            "read": len(known.read),
            "dropped": known.dropped[-_NAMED:],
            "left": known.left[:_NAMED],  # The top of the heap.
        }

    def _list(self, v: int) -> _List:
        if v not in self._lists:
            self._lists[v] = _List()
        return self._lists[v]

    def _reveal(self, v: int, known: _List, degree: int) -> None:
        """Double v's mark. The first interval holds one or two of its edges on average."""
        self._graph.count_call()
        low = known.mark
        high = 2 * low or 2.0 ** (1 - degree.bit_length())
        chosen = self._each_with_chance((high - low) / (1 - low), degree)
        picked = [i for i in chosen if i not in known.read]
        known.mark = high
        known.read.update(picked)
        if self._trace.on:
            step = DOUBLED if low else BEGUN
            self._trace.step(step, v=v, degree=degree, low=low, mark=high, count=len(picked))
        for i in picked:
            self._read(v, i, low, high)

    def _each_with_chance(self, chance: float, count: int) -> Iterator[int]:
        """Toss a coin for each number below `count`, by drawing the gaps between the heads."""
        log_tails = math.log1p(-chance) if chance < 1 else -math.inf
        i = -1
        while (i := i + 1 + int(math.log(self._rng.uniform()) / log_tails)) < count:
            yield i

    def _read(self, v: int, i: int, low: float, high: float) -> None:
        w = self._graph.neighbor(v, i)
        ends = (v, w) if v < w else (w, v)
        other, step = self._list(w), AGREED
        if ends not in self._ranks:
            rank, step = self._between(low, high), RANKED
            if rank < other.mark:  # Then w would have found it.
                rank, step = self._between(other.mark, 1), RAISED
            self._ranks[ends] = rank
            for end in {v, w}:
                heappush(self._lists[end].left, Edge(rank, *ends))
        if self._trace.on:
            self._trace.step(step, v=v, i=i, w=w, rank=self._ranks[ends], floor=other.mark)

    def _between(self, low: float, high: float) -> float:
        return high - (high - low) * self._rng.uniform()


OPENED = Step("visited", "{v:name} has {degree:edge|edges}. Its list is not read yet.")
RESUMED = Step(
    "told",
    "{v:name} was met earlier. It has read {read} of its {degree:entry|entries}, and knows all its "
    "edges below its mark, {mark}.",
)
BEGUN = Step(
    "told",
    "{v:name} sets its mark at {mark}, to reveal the ranks below that. Chance picks {count} of its "
    "{degree:entry|entries} to read.",
)
DOUBLED = Step(
    "told",
    "{v:name} has no edge left below {low}, so it doubles its mark to {mark}. Chance picks "
    "{count:more entry|more entries} to read.",
    label="mark doubled",
)
RANKED = Step(
    "asked",
    "The {i:nth} neighbour of {v:name} is {w:name}. The edge draws the rank {rank} from this "
    "interval, and both ends note it.",
)
AGREED = Step(
    "asked",
    "The {i:nth} neighbour of {v:name} is {w:name}, which has already given this edge the rank "
    "{rank}. That stands.",
)
RAISED = Step(
    "asked",
    "The {i:nth} neighbour of {v:name} is {w:name}, which knows all its edges below {floor}. This "
    "is not one, so its rank is drawn again above that: {rank}.",
)
VISIT_STEPS = (OPENED, RESUMED)
INTERVAL_STEPS = (BEGUN, DOUBLED)
READ_STEPS = (RANKED, AGREED, RAISED)
