"""What the diameter tester must answer, and how many vertices would make it reject."""

import math

import numpy as np
from scipy.sparse.csgraph import dijkstra

from sublinear_core.graphs.implicit import formula_of
from sublinear_core.graphs.protocol import KnownGraph, component_count
from sublinear_core.graphs.repeated import Repeated
from sublinear_core.graphs.shapes import Shape
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.runs.runner import Job
from sublinear_core.truth.model import TesterTruth, Verdict
from sublinear_core.truth.solvers.repeated_graphs import diameter_of_copies

# Steps of work allowed at once, and when thorough: in Python for the witnesses, in scipy for the
# searches that settle the diameter.
_COUNTING = {False: 200_000, True: 2_500_000}
_SEARCHING = {False: 3_000_000, True: 150_000_000}


def diameter(job: Job[KnownGraph], thorough: bool) -> TesterTruth:
    graph, arguments = job.graph, job.plan.arguments
    target, needed = arguments["diameter"], arguments["needed"]
    relaxed, allowance = 4 * target + 2, round(job.eps * graph.n, 9)
    low, high = _bounds(graph, target, _SEARCHING[thorough])
    bad = 0 if high <= target else _bad_vertices(graph, target, needed, _COUNTING[thorough])

    # Of vertices more than 4D + 2 apart, all but one need a new edge to end near them.
    apart = 1 if math.isinf(low) else low // (relaxed + 1) + 1
    fewest = max(component_count(graph) - 1, math.ceil((apart - 1) / 2))
    # It is enough to join each bad vertex, and one of each disjoint ball, to one centre.
    enough = graph.n - 1 if bad is None else min(graph.n - 1, bad + graph.n // (needed + 1))
    enough = 0 if high <= relaxed else enough

    verdict: Verdict = "not known to be far"
    if high <= target:
        verdict = "must accept"
    elif fewest > allowance:
        verdict = "must reject"
    elif enough <= allowance and (low > target or bad):
        verdict = "either answer allowed"
    size = f"{low:,.0f}" if low == high else f"between {low:,.0f} and {high:,.0f}"
    reason = "The graph is not connected." if math.isinf(low) else f"The diameter is {size}."
    if verdict != "must accept" and enough:
        reason += (
            f" Bringing the diameter to 4D + 2 = {relaxed:,} takes {fewest:,} to {enough:,} new "
            f"edges, and far means more than εn = {allowance:,.12g}."
        )
    stages = None if bad is None else [(arguments["samples"], bad / graph.n)]
    unsettled = bad is None or low <= target < high
    return TesterTruth(verdict, reason, stages, improvable=unsettled and not thorough)


def _bounds(graph: KnownGraph, target: int, work: int) -> tuple[float, float]:
    """Bounds on the diameter. If the work allows, they tell whether it is at most `target`."""
    if component_count(graph) > 1:
        return math.inf, math.inf
    graph = formula_of(graph)
    if isinstance(graph, Shape):
        return graph.diameter, graph.diameter
    if isinstance(graph, Repeated):
        return diameter_of_copies(graph, lambda part: _bounds(part, target, work))
    assert isinstance(graph, StoredGraph)
    matrix = graph.matrix()
    # A vertex's eccentricity is at most its distance from any other plus that one's eccentricity.
    ceilings, low = np.full(graph.n, np.inf), 0.0
    source = int(graph.degrees.argmax())
    for search in range(max(3, work // (graph.n + 2 * graph.m))):
        distances = dijkstra(matrix, indices=[source], min_only=True)
        low = max(low, distances.max())
        ceilings = np.minimum(ceilings, distances + distances.max())
        source = int(ceilings.argmax())
        if ceilings[source] <= low or (search >= 30 and not low <= target < ceilings[source]):
            break
    return float(low), float(max(low, ceilings[source]))


def _bad_vertices(graph: KnownGraph, radius: int, needed: int, work: int) -> int | None:
    """How many vertices have fewer than `needed` others within the radius, if the work allows."""
    bad = 0
    for root, count in graph.representatives(min(radius, needed) + 1):
        if (work := work - 1) < 0:  # A vertex with no edges takes time too.
            return None
        near, ring = {root}, [root]
        for _ in range(radius):
            if len(near) > needed or not ring:
                break
            ahead = (
                graph.neighbor(v, i) for v in ring for i in range(min(graph.degree(v), needed))
            )
            ring = []
            for w in ahead:
                work -= 1
                if work < 0:
                    return None
                if w is not None and w not in near:
                    near.add(w)
                    ring.append(w)
        bad += count * (len(near) <= needed)
    return bad
