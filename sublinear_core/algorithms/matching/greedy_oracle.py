"""A local oracle for the greedy matching: is this edge in it, without building the rest?

Take the edges in order of random rank, keeping each one that touches none kept before. So an edge
is kept exactly when no adjacent edge of lower rank is (Nguyen and Onak). Asking about the lowest
first makes the expected number of calls linear in the degree (Yoshida, Yamamoto and Ito).
"""

import math
from array import array
from collections.abc import Callable, Iterator
from functools import lru_cache
from heapq import merge
from itertools import chain, islice

from sublinear_core.algorithms.matching import greedy_oracle_steps as told
from sublinear_core.algorithms.matching.edges_by_rank import Edge, PackedList, RankedList
from sublinear_core.algorithms.search.adjacency_list import OPENED, READ_RANKED, read_list
from sublinear_core.algorithms.search.deep_recursion import Call, run_recursion
from sublinear_core.algorithms.search.hubs import Hubs
from sublinear_core.common.parameters import Choice, Switch
from sublinear_core.query_model.algorithm import Size
from sublinear_core.query_model.formulas import tex
from sublinear_core.query_model.oracle import WholeLists
from sublinear_core.query_model.steps import Recorder, Step


class GreedyMatching:
    """Answers questions about one matching M.

    A list is read once for each question. With `memo`, lists and answers are kept for good.
    With `hubs`, the matching is that of the graph without them.
    `rank` takes the two ends of an edge, smaller first, or two arrays of them.
    """

    def __init__(
        self,
        graph: WholeLists,
        rank: Callable[[int, int], float],
        trace: Recorder,
        *,
        order: str,
        memo: bool,
        hubs: Hubs | None = None,
    ) -> None:
        self._graph, self._rank, self._trace = graph, rank, trace
        self._order, self._memo, self._hubs = order, memo, hubs
        self._as_listed = order != "sorted"
        # A step that reads an entry has its rank, which is then needed again.
        self._recent_rank = lru_cache(maxsize=64)(rank)
        self._lists: dict[int, RankedList | PackedList] = {}
        self._settled: dict[Edge, bool] = {}

    def _in_m(self, e: Edge) -> Call[bool]:
        """The pseudocode's inM(e). `yield` makes a recursive call, and gives its answer."""
        self._graph.count_call()
        if e in self._settled:
            return self._recall(e)
        self._trace.step(told.CALLED, a=e.a, b=e.b, rank=e.rank)
        lower = self._lower_neighbors(e)
        for f in lower:
            if (yield self._in_m(f)):
                yield from self._ask_the_rest(lower)
                return self._settle(e, False)
        return self._settle(e, True)

    def _has_edge_in_m(self, u: int) -> Call[bool]:
        self._graph.count_call()
        edges = self._own_edges(u)
        for e in edges:
            if (yield self._in_m(e)):
                yield from self._ask_the_rest(edges)
                return True
        return False

    def covers(self, u: int) -> bool:
        """Is one of u's edges in M?"""
        return self._answer(self._has_edge_in_m(u))

    def has(self, v: int, w: int) -> bool:
        """Is the edge between v and w in M?"""
        return self._answer(self._in_m(self.edge(v, w)))

    def edge(self, v: int, w: int) -> Edge:
        a, b = (v, w) if v < w else (w, v)
        return Edge(self._recent_rank(a, b), a, b)

    def _answer(self, question: Call[bool]) -> bool:
        answer = run_recursion(question)
        if not self._memo:
            self._lists.clear()
        return answer

    def _ask_the_rest(self, edges: Iterator[Edge]) -> Call[None]:
        """Only the order "all" goes on asking once the answer is known."""
        if self._order == "all":
            for f in edges:
                yield self._in_m(f)

    def _settle(self, e: Edge, answer: bool) -> bool:
        self._trace.step(told.KEPT if answer else told.BLOCKED, a=e.a, b=e.b, answer=answer)
        if self._memo:
            self._settled[e] = answer
        return answer

    def _recall(self, e: Edge) -> bool:
        answer = self._settled[e]
        step = told.RECALLED_IN if answer else told.RECALLED_OUT
        self._trace.step(step, a=e.a, b=e.b, rank=e.rank, answer=answer)
        return answer

    def _own_edges(self, u: int) -> Iterator[Edge]:
        edges = self._edges_at(u, told.OWN_OPENED, told.OWN_READ)
        if self._trace.on and edges:
            named = list(islice(edges.lowest(len(edges), self._as_listed), told.NAMED))
            self._trace.step(told.OWN_EDGES, u=u, count=len(edges), edges=named)
        return edges.lowest(len(edges), self._as_listed)

    def _lower_neighbors(self, e: Edge) -> Iterator[Edge]:
        at_a, at_b = self._edges_at(e.a), self._edges_at(e.b)
        below_a, below_b = at_a.count_below(e), at_b.count_below(e)

        def lower() -> Iterator[Edge]:
            """Lazily, since a hub's list is mostly never needed."""
            both = at_a.lowest(below_a, self._as_listed), at_b.lowest(below_b, self._as_listed)
            return chain(*both) if self._as_listed else iter(merge(*both))

        if self._trace.on and (count := below_a + below_b):
            named = list(islice(lower(), told.NAMED))
            self._trace.step(told.LOWER, a=e.a, b=e.b, rank=e.rank, count=count, edges=named)
        return lower()

    def _edges_at(
        self, v: int, opened: Step = OPENED, read: Step = READ_RANKED
    ) -> RankedList | PackedList:
        if v not in self._lists:
            neighbors = read_list(
                self._graph, v, self._trace, opened, read, rank=self._recent_rank, hubs=self._hubs
            )
            if isinstance(neighbors, array):
                self._lists[v] = PackedList(v, neighbors, self._rank)
            else:
                self._lists[v] = RankedList([self.edge(v, w) for w in neighbors])
        return self._lists[v]


def greedy_cost(samples: int, order: str) -> str:
    calls = r"\le d" if order == "sorted" else r"\le e^{2d}"
    return (
        rf"s = {tex(samples)} \text{{ samples}},\qquad"
        rf"\mathbb{{E}}[\text{{calls for a random edge}}] {calls},\qquad "
        r"O(d) \text{ queries a call}"
    )


def greedy_growth(x: Size) -> tuple[str, float]:
    if x.settings.get("order", "sorted") == "sorted":
        return "d²/ε²", x.d**2 / x.eps**2
    return "d·e^(2d)/ε²", x.d * math.exp(min(600, 2 * x.d)) / x.eps**2


ORDER = Choice(
    id="order",
    label="Order of the calls",
    default="sorted",
    choices={"sorted": "Lowest rank first", "listed": "As listed", "all": "Ask them all"},
    help="The first two stop at a matched neighbour. The last never stops early.",
)
MEMO = Switch(
    id="memo",
    label="Remember answers",
    default=True,
    help="Keep every answer and list for later calls and samples.",
)
