"""Counting triangles exactly from a full read, for when they are too few to be worth sampling."""

from sublinear_core.algorithms.search.adjacency_list import READ, read_list
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Recorder, Step


def count_all(graph: Oracle, rng: Randomness, trace: Recorder) -> float:
    """In n + 2m queries. Each triangle is counted at its corner of highest id."""
    earlier: dict[int, set[int]] = {}  # Each vertex's neighbours of lower id, if it has any.
    total = 0
    for u in map(rng.unless_pinned, range(graph.n)):
        trace.step(NEXT, u=u)
        own = {w for w in read_list(graph, u, trace, OPENED) if w < u}
        completed = sum(len(own & earlier[w]) for w in own if w in earlier)
        total += completed
        if own:
            earlier[u] = own
        if trace.on:
            trace.step(ADDED, v=u, completed=completed, estimate=total)
    return float(total)


NEXT = Step("sampled", "Read the whole list of vertex {u:name}.")
OPENED = Step("visited", "{v:name} has degree {degree}.")
ADDED = Step(
    "scored",
    "{v:name} makes {completed:triangle|triangles} with the vertices before it.",
    "That is {estimate} so far.",
)
STEPS = (NEXT, OPENED, READ, ADDED)
