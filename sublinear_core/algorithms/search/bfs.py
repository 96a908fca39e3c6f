"""Breadth-first search that gives up once it has found enough.

>>> import sublinear_core as sl
>>> from sublinear_core.query_model.oracle import Oracle
>>> graph = Oracle(sl.generate("cycle:n=1e12"))
>>> bounded_bfs(graph, 0, 5, Recorder()), graph.queries
(5, 9)
"""

import math
from collections import deque
from collections.abc import Callable, Collection, Iterator

from sublinear_core.query_model.oracle import Lists
from sublinear_core.query_model.steps import Line, Recorder, Step


def bounded_bfs(
    graph: Lists, root: int, limit: int, trace: Recorder, radius: float = math.inf
) -> int:
    """min(limit, how many vertices root reaches within `radius` steps)."""
    found = {root: 0}  # Each with its distance from the root.
    queue = deque([root])
    neighbors = _with_steps(graph, found, limit, trace) if trace.on else graph.neighbors
    while queue and len(found) < limit and found[queue[0]] < radius:
        v = queue.popleft()
        for w in neighbors(v):
            if w not in found:
                found[w] = found[v] + 1
                queue.append(w)
            if len(found) == limit:
                break
    ending = TRUNCATED if len(found) == limit else OUT_OF_REACH if queue else EXHAUSTED
    trace.step(ending, size=len(found))
    return len(found)


def _with_steps(
    graph: Lists, found: Collection[int], limit: int, trace: Recorder
) -> Callable[[int], Iterator[int]]:
    """`graph.neighbors`, with a step for each query that it makes."""

    def neighbors(v: int) -> Iterator[int]:
        degree, entries = graph.open(v)
        trace.step(VISITED, v=v, degree=degree)
        for i, w in enumerate(entries):
            if w is None:  # An edge that a filter hides.
                continue
            if w in found:
                trace.step(KNOWN, v=v, i=i, w=w)
            else:
                trace.step(DISCOVERED, v=v, i=i, w=w, size=len(found) + 1, limit=limit)
            yield w

    return neighbors


VISITED = Step(
    "visited",
    "Take {v:name} from the queue and ask its degree: it has {degree:neighbour|neighbours}.",
)
KNOWN = Step(
    "asked",
    "The {i:nth} neighbour of {v:name} is {w:name}, which was already found and is not counted "
    "again.",
)
DISCOVERED = Step(
    "discovered",
    "The {i:nth} neighbour of {v:name} is {w:name}. It is new and joins the queue: {size} found, "
    "and the search stops at {limit}.",
)
TRUNCATED = Step(
    "truncated",
    "With {size:vertex|vertices} found, the search is cut off. However much more there is of "
    "this component, it stays unread.",
    label="cut off",
)
EXHAUSTED = Step(
    "exhausted",
    "The queue is empty, so the search has seen the whole component: {size:vertex|vertices}.",
    label="ran out",
)
OUT_OF_REACH = Step(
    "exhausted",
    "The search has come as far as it may, and has found every vertex in reach: {size} in all.",
    label="out of reach",
)
SAMPLED = Step("sampled", "Start a search from vertex {u:name}.", "It is picked at random.")
SEARCH_STEPS = (VISITED, KNOWN, DISCOVERED, TRUNCATED, EXHAUSTED)


def bfs_lines(stop: str, go_on: str = "the queue is not empty") -> list[Line]:
    """The search's pseudocode, as the body of a loop. `stop` says when it is cut off."""
    return [
        Line(f"  while {go_on}:", EXHAUSTED, OUT_OF_REACH),
        Line("    take v from it; ask v's degree", VISITED),
        Line("    for each neighbour w of v:", KNOWN),
        Line("      if w is new: queue it; found ← found + 1", DISCOVERED),
        Line(f"      if {stop}: cut off", TRUNCATED),
    ]
