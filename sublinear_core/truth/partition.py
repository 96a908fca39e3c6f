"""The best set of the whole graph, the parts' total, and the assumptions that tie the two."""

from typing import NamedTuple

from sublinear_core.algorithms.partition.exact_solver import best_set
from sublinear_core.algorithms.partition.partition import MOST_DEGREE, SETS
from sublinear_core.common.errors import LimitError
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.runs.runner import Job
from sublinear_core.truth.cover import minimum_cover
from sublinear_core.truth.domination import minimum_dominating
from sublinear_core.truth.model import EstimatorTruth, Quantity
from sublinear_core.truth.planarity import is_planar
from sublinear_core.truth.whole_partition import every_part

# The work that building and solving the parts may take: a fraction of a second, or a few seconds.
_QUICK_WORK, _THOROUGH_WORK = 100_000, 1_500_000


class Totals(NamedTuple):
    best: int  # The sum of the parts' own optima.
    cut: int  # The edges between parts.


def truth(job: Job[KnownGraph], thorough: bool) -> EstimatorTruth:
    graph, problem = job.graph, job.plan.arguments["problem"]
    low, high = optimum(graph, problem, thorough)
    totals = _totals(job, _THOROUGH_WORK if thorough else _QUICK_WORK)
    planar = is_planar(graph, thorough)
    unbuilt = totals is None and isinstance(graph, StoredGraph)
    return EstimatorTruth(
        Quantity(SETS[problem], low, high),
        job.plan.band,
        [Quantity.exactly("parts' total", totals.best)] if totals else [],
        broken=_broken(graph, planar, thorough),
        details={"cut": totals.cut, "share": totals.cut / max(1, graph.m)} if totals else {},
        improvable=(low < high or planar is None or unbuilt) and not thorough,
    )


def optimum(graph: KnownGraph, problem: str, thorough: bool) -> tuple[int, int]:
    """Bounds on it. What a smallest cover leaves out is a largest independent set."""
    if problem == "dominating":
        return minimum_dominating(graph, thorough)
    low, high = minimum_cover(graph, thorough)
    return (low, high) if problem == "cover" else (graph.n - high, graph.n - low)


def _totals(job: Job[KnownGraph], work: int) -> Totals | None:
    """Of the whole partition, if the graph is stored and that takes no more than so much work."""
    graph, arguments = job.graph, job.plan.arguments
    if not isinstance(graph, StoredGraph):
        return None
    meter, best, ends = Oracle(graph, work), 0, 0
    try:
        meter.count_call(2 * (graph.n + graph.m))
        for part in every_part(graph, job.seed, arguments["size"], arguments["reach"], meter):
            best += len(best_set(arguments["problem"], part.lists, meter.count_call))
            ends += len(part.cut)
    except LimitError:
        return None
    return Totals(best, ends // 2)


def _broken(graph: KnownGraph, planar: bool | None, thorough: bool) -> list[str]:
    faults = []
    if planar is False:
        faults.append("is not planar")
    if planar is None and thorough:
        faults.append("is too large to test for being planar")
    if graph.max_degree > MOST_DEGREE:
        faults.append(f"has a vertex of degree {graph.max_degree:,}")
    if not faults:
        return []
    return [
        f"This graph {' and '.join(faults)}. The part size was measured on planar graphs of degree "
        f"at most {MOST_DEGREE}, so here only the cut edges limit the error."
    ]
