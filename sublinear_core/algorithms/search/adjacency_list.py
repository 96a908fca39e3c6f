"""Reading the whole of one vertex's list, as the local oracles do."""

from array import array
from collections.abc import Callable, Iterator, Sequence
from itertools import filterfalse

from sublinear_core.algorithms.search.hubs import Hubs
from sublinear_core.common.limits import SAMPLE_STEPS
from sublinear_core.query_model.oracle import WholeLists
from sublinear_core.query_model.steps import Recorder, Step

_LONG = 48  # From this length a list is packed into an array, which takes a fifth of the memory.

OPENED = Step(
    "visited", "To see the edges at {v:name}, ask its degree: it has {degree:edge|edges}."
)
READ = Step("asked", "The {i:nth} neighbour of {v:name} is {w:name}.")
READ_RANKED = Step(
    "asked", "The {i:nth} neighbour of {v:name} is {w:name}, and that edge has rank {rank:rank}."
)


def read_list(
    graph: WholeLists,
    v: int,
    trace: Recorder,
    opened: Step = OPENED,
    read: Step = READ,
    *,
    rank: Callable[[int, int], float] | None = None,
    hubs: Hubs | None = None,
) -> Sequence[int]:
    """The neighbours of v but for the hubs, with a step for each query.

    A step also has the `rank` of its edge, which is asked for with the smaller end first.
    """
    degree, neighbors = graph.open_all(v)
    if trace.on:
        trace.step(opened, v=v, degree=degree)
        neighbors = _told(v, neighbors, trace, read, rank)
    if hubs:
        neighbors = filterfalse(hubs.has, neighbors)
    return array("q", neighbors) if degree >= _LONG and graph.n < 2**63 else list(neighbors)


def _told(
    v: int,
    neighbors: Iterator[int],
    trace: Recorder,
    read: Step,
    rank: Callable[[int, int], float] | None,
) -> Iterator[int]:
    for i, w in enumerate(neighbors):
        if rank and i < SAMPLE_STEPS:  # Later steps are only counted, and hashing is slow.
            trace.step(read, v=v, i=i, w=w, rank=rank(v, w) if v < w else rank(w, v))
        else:
            trace.step(read, v=v, i=i, w=w)
        yield w
