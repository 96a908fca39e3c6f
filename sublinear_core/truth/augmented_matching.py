"""The maximum matching, and the matching that the phases build under a run's own ranks."""

from collections.abc import Iterator

from sublinear_core.algorithms.matching.augmenting_paths import WORK_PER_VERTEX, ranked
from sublinear_core.common.errors import LimitError
from sublinear_core.common.randomness import Randomness
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.runs.runner import Job
from sublinear_core.truth.matching import maximum_matching
from sublinear_core.truth.model import EstimatorTruth, Quantity
from sublinear_core.truth.solvers.greedy_matching import greedy_matching

# The work that building the matching may take: a fraction of a second, or a few seconds.
_QUICK_WORK, _THOROUGH_WORK = 300_000, 5_000_000


def truth(job: Job[KnownGraph], thorough: bool) -> EstimatorTruth:
    graph, phases = job.graph, job.plan.arguments["phases"]
    low, high = maximum_matching(graph, thorough)
    references, unbuilt = [], False
    if isinstance(graph, StoredGraph):
        work = _THOROUGH_WORK if thorough else _QUICK_WORK
        try:
            size = len(phased_matching(graph, job.seed, phases, work)) // 2
        except LimitError:
            unbuilt = True
        else:
            references.append(Quantity.exactly("its matching", size))
            low, high = max(low, size), min(high, size * (phases + 1) // phases)
    return EstimatorTruth(
        Quantity("maximum", low, high),
        job.plan.band,
        references,
        settles=references[0] if references else None,
        improvable=(low < high or unbuilt) and not thorough,
    )


def phased_matching(
    graph: StoredGraph, seed: int, phases: int, work: int | None = None
) -> dict[int, int]:
    """Each matched vertex's mate. Raises LimitError rather than do more than so much work."""
    rng, meter = Randomness(seed), Oracle(graph, work)
    meter.count_call((graph.n + graph.m) // 2)
    mates = {v: w for edge in greedy_matching(graph, seed) for v, w in (edge, edge[::-1])}
    for phase in range(2, phases + 1):
        paths = sorted(ranked(rng, walk) for walk in _augmenting(graph, mates, phase, meter))
        used: set[int] = set()
        for path in paths:
            if used.isdisjoint(path.vertices):
                used.update(path.vertices)
                mates.update({v: path.mate_of(v) for v in path.vertices})
    return mates


def _augmenting(
    graph: StoredGraph, mates: dict[int, int], phase: int, meter: Oracle
) -> Iterator[tuple[int, ...]]:
    """Every augmenting path of 2·phase − 1 edges, from its smaller end."""
    walks: list[tuple[int, ...]] = [(v,) for v in range(graph.n) if v not in mates]
    while walks:
        walk = walks.pop()
        meter.count_call(1 + graph.degree(walk[-1]))
        for w in graph.neighbors(walk[-1]):
            if len(walk) < 2 * phase - 1:
                if w in mates and w not in walk:
                    walks.append((*walk, w, mates[w]))
            elif w not in mates and w > walk[0]:
                meter.count_call(WORK_PER_VERTEX * len(walk))
                yield (*walk, w)
