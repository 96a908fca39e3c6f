"""A local oracle for the cover that a distributed algorithm would build, round by round.

Marko and Ron's algorithm. In a round, an active edge with k active neighbours selects itself with
chance 1/(4k), or surely if k = 0. Adjacent selections cancel. An edge that survives is taken: both
its ends join the cover, and its neighbours retire. Each edge left at the end adds its first end.

The ball that could affect an edge is the whole graph, so every question is asked lazily, and the
coin is looked at first: three times in four it settles that a neighbour does not select itself.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

from sublinear_core.algorithms.search.adjacency_list import OPENED, READ, read_list
from sublinear_core.algorithms.search.hubs import HUB_STEPS, Hubs
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Line, Recorder, Step

Edge = tuple[int, int]  # The smaller end first.


class Rounds:
    def __init__(
        self,
        graph: Oracle,
        coin: Callable[[int, int, int], float],
        trace: Recorder,
        rounds: int,
        hubs: Hubs | None = None,
    ) -> None:
        self._graph, self._trace = graph, trace
        self._coin = lru_cache(maxsize=1 << 15)(coin)  # The edges at a hub look at the same ones.
        self._rounds, self._hubs = rounds, hubs
        self._lists: dict[int, Sequence[int]] = {}
        self._lasted: dict[Edge, int] = {}  # The last round that it is known to have outlived.
        self._ended: dict[Edge, Step] = {}  # How it ended, in the round after that.
        self._selections: dict[tuple[Edge, int], bool] = {}
        self._survivals: dict[tuple[Edge, int], bool] = {}

    def covers(self, u: int) -> bool:
        self._graph.count_call()
        active = [(u, w) if u < w else (w, u) for w in self._list(u)]
        for t in range(1, self._rounds + 1):
            if not active:
                return False
            if self._trace.on:
                self._trace.step(ROUND, v=u, t=t, count=len(active), edges=active[:_NAMED])
            for e in active:
                known = e in self._ended
                if not self._active_after(e, t):
                    if known:
                        self._tell(self._ended[e], e, t)
                    if self._ended[e] is TAKEN:
                        return True
            active = [e for e in active if self._active_after(e, t)]
        return any(a == u for a, _ in active)

    def _active_after(self, e: Edge, last: int) -> bool:
        while self._lasted.get(e, 0) < last and e not in self._ended:
            t = self._lasted.get(e, 0) + 1
            if self._survives(e, t):
                break
            if any(self._survives(f, t) for f in self._rivals(e, t)):
                self._ended[e] = RETIRED
                self._tell(RETIRED, e, t)
            else:
                self._lasted[e] = t
        return self._lasted.get(e, 0) >= last

    def _survives(self, e: Edge, t: int) -> bool:
        """Asked only of an edge that is active as round t begins, as are the next two."""
        if (e, t) not in self._survivals:
            selected = self._selects(e, t)
            cancelled = selected and any(True for _ in self._rivals(e, t))
            if selected:
                self._tell(CANCELLED if cancelled else TAKEN, e, t)
            if selected and not cancelled:
                self._ended[e] = TAKEN
            self._survivals[e, t] = selected and not cancelled
        return self._survivals[e, t]

    def _rivals(self, e: Edge, t: int) -> Iterator[Edge]:
        """The neighbours that select themselves. With e beside them, that takes a coin below ¼."""
        for f in self._neighbors(e):
            if self._coin(*f, t) < 1 / 4 and self._active_after(f, t - 1) and self._selects(f, t):
                yield f

    def _selects(self, e: Edge, t: int) -> bool:
        if (e, t) not in self._selections:
            coin, k = self._coin(*e, t), 0
            for f in self._neighbors(e):
                k += self._active_after(f, t - 1)
                if 4 * k * coin >= 1:
                    break
            self._selections[e, t] = selects = 4 * k * coin < 1
            if selects:
                self._tell(SELECTED if k else ALONE, e, t, k=k, odds=4 * k, coin=coin)
        return self._selections[e, t]

    def _neighbors(self, e: Edge) -> Iterator[Edge]:
        """There are d(a) + d(b) − 2 of them. Going through a long list counts as several calls."""
        a, b = e
        at_a, at_b = self._list(a), self._list(b)
        self._graph.count_call(1 + max(0, len(at_a) + len(at_b) - 2) // 8)
        for v, other, neighbors in (a, b, at_a), (b, a, at_b):
            for w in neighbors:
                if w != other:
                    yield (v, w) if v < w else (w, v)

    def _list(self, v: int) -> Sequence[int]:
        if v not in self._lists:
            self._lists[v] = read_list(self._graph, v, self._trace, hubs=self._hubs)
        return self._lists[v]

    def _tell(self, step: Step, e: Edge, t: int, **more: float) -> None:
        if self._trace.on:
            self._trace.step(step, a=e[0], b=e[1], t=t, event=_EVENTS[step], **more)


_NAMED = 4
_EDGE = "In round {t}, {a:name}–{b:name} "

ROUND = Step(
    "round", "Round {t} begins, and {v:name} has {count:active edge|active edges}.", unit=True
)
SELECTED = Step(
    "decided",
    _EDGE + "has {k:active neighbour|active neighbours} and draws {coin:rank}, below 1/{odds}. It "
    "selects itself.",
)
ALONE = Step("decided", _EDGE + "has no active neighbour left, so it selects itself.")
CANCELLED = Step(
    "decided",
    _EDGE + "is cancelled, since an adjacent edge selected itself too.",
    label="edge cancelled",
)
TAKEN = Step(
    "decided",
    _EDGE + "has no rival, so it is taken. Both its ends join the cover.",
    label="edge taken",
    finds="edge",
)
RETIRED = Step(
    "decided",
    _EDGE + "retires, since an adjacent edge was taken and covers it.",
    label="edge retired",
)

_EVENTS = {
    SELECTED: "selected",
    ALONE: "selected",
    CANCELLED: "cancelled",
    TAKEN: "taken",
    RETIRED: "retired",
}

ROUND_LINES = [
    Line("in round t = 1 to {rounds}, each active edge:", ROUND),
    Line("  counts the k active edges that touch it", OPENED, READ, *HUB_STEPS),
    Line("  selects itself with chance 1/(4k),", SELECTED),
    Line("    or surely if k = 0", ALONE),
    Line("  cancels if a neighbour did too", CANCELLED),
    Line("  else is taken: its ends are covered,", TAKEN),
    Line("    and its neighbours retire", RETIRED),
    Line("an edge still active covers its lower id"),
]
