"""Breadth-first search that gives up once it has found enough."""

from sublinear_core.oracle import Oracle
from sublinear_core.trace.steps import Line, Recorder, Step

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
)
EXHAUSTED = Step(
    "exhausted",
    "The queue is empty, so the search has seen the whole component: {size:vertex|vertices}.",
)


def bfs_lines(stop: str) -> list[Line]:
    """The search's pseudocode, as the body of a loop. `stop` says when it is cut off."""
    return [
        Line("  while the queue is not empty:", EXHAUSTED),
        Line("    take v from it; ask v's degree", VISITED),
        Line("    for each neighbour w of v:", KNOWN),
        Line("      if w is new: add it to the queue", DISCOVERED),
        Line(f"      if {stop}: cut off", TRUNCATED),
    ]


def bounded_bfs(graph: Oracle, root: int, limit: int, trace: Recorder) -> int:
    """min(limit, the size of root's component), reading no further than that takes."""
    found = {root}
    queue = [root] if limit > 1 else []
    for v in queue:
        degree = graph.degree(v)
        if trace.on:
            trace.step(VISITED, v=v, degree=degree)
        for i in range(degree):
            w = graph.neighbor(v, i)
            if w not in found:
                found.add(w)
                queue.append(w)
                if trace.on:
                    trace.step(DISCOVERED, v=v, i=i, w=w, size=len(found), limit=limit)
                if len(found) == limit:
                    break
            elif trace.on:
                trace.step(KNOWN, v=v, i=i, w=w)
        if len(found) == limit:
            break
    if trace.on:
        trace.step(TRUNCATED if len(found) == limit else EXHAUSTED, size=len(found))
    return len(found)
