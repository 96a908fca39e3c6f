"""Counting cliques exactly from a full read, for when they are too few to be worth sampling."""

import math
from collections.abc import Callable, Mapping, Set

from sublinear_core.algorithms.search.adjacency_list import READ, read_list
from sublinear_core.algorithms.subgraphs.triangles_exact import NEXT, OPENED
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Recorder, Step

_NONE: Set[int] = frozenset()
_CALL_STEPS = 32  # So many vertices and edges count as one recursive call against the limit.


def count_all(graph: Oracle, rng: Randomness, trace: Recorder, size: int) -> float:
    """In n + 2m queries. Each clique is counted at its vertex of highest id."""
    earlier: dict[int, Set[int]] = {}  # Each vertex's neighbours of lower id, if it has any.
    total = 0
    for u in map(rng.unless_pinned, range(graph.n)):
        trace.step(NEXT, u=u)
        own = {w for w in read_list(graph, u, trace, OPENED) if w < u}
        completed = cliques_among(own, size - 1, earlier, graph.count_call)
        total += completed
        if own:
            earlier[u] = own
        if trace.on:
            trace.step(ADDED, v=u, completed=float(completed), estimate=float(total))
    return float(total)


def cliques_among(
    among: Set[int], size: int, onward: Mapping[int, Set[int]], spend: Callable[[int], None]
) -> int:
    """Those of 2 or more vertices. `onward` has each edge at one end, and makes no cycle.

    >>> cliques_among({0, 1, 2, 3}, 3, {0: {1, 2}, 1: {2, 3}, 2: {3}}, lambda work: None)
    2
    """
    if len(among) < size:
        return 0
    shared = [among & onward.get(w, _NONE) for w in among]
    edges = sum(map(len, shared))
    spend(1 + (len(among) + edges) // _CALL_STEPS)
    if size == 2:
        return edges
    if edges == math.comb(len(among), 2):
        return math.comb(len(among), size)
    return sum(cliques_among(rest, size - 1, onward, spend) for rest in shared)


ADDED = Step(
    "scored",
    "{v:name} makes {completed:clique|cliques} with the vertices before it.",
    "That is {estimate} so far.",
)
STEPS = (NEXT, OPENED, READ, ADDED)
