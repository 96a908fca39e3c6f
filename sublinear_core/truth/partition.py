"""The best set of the whole graph, the parts' total, and the assumptions that tie the two."""

import math
from typing import NamedTuple

from sublinear_core.algorithms.partition.exact_solver import best_set
from sublinear_core.algorithms.partition.partition import OUT_OF_RANGE, SETS
from sublinear_core.common.errors import LimitError
from sublinear_core.common.wording import number
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.query_model.algorithm import Plan
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.runs.runner import Job
from sublinear_core.truth.cover import minimum_cover
from sublinear_core.truth.model import EstimatorTruth, Quantity
from sublinear_core.truth.solvers.domination import minimum_dominating
from sublinear_core.truth.solvers.planarity import is_planar
from sublinear_core.truth.solvers.whole_partition import every_part

# The work that building and solving the parts may take: a fraction of a second, or a few seconds.
_QUICK_WORK, _THOROUGH_WORK = 100_000, 1_500_000


class Totals(NamedTuple):
    best: int  # The sum of the parts' own optima.
    cut: int  # The edges between parts.
    spread: float  # The standard deviation of an estimate from one sample.


def truth(job: Job[KnownGraph], thorough: bool) -> EstimatorTruth:
    graph, problem = job.graph, job.plan.arguments["problem"]
    low, high = optimum(graph, problem, thorough)
    totals = _totals(job, _THOROUGH_WORK if thorough else _QUICK_WORK)
    planar = is_planar(graph, thorough)
    unbuilt = totals is None and isinstance(graph, StoredGraph)
    total = Quantity.exactly("parts' total", totals.best) if totals else None
    return EstimatorTruth(
        Quantity(SETS[problem], low, high),
        job.plan.band,
        [total] if total else [],
        settles=total,
        broken=_not_planar(planar, thorough) + _too_biased(job.plan, totals, low, high),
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
    meter, best, ends, squares = Oracle(graph, work), 0, 0, 0.0
    try:
        meter.count_call(2 * (graph.n + graph.m))
        for part in every_part(graph, job.seed, arguments["size"], arguments["reach"], meter):
            own = len(best_set(arguments["problem"], part.lists, meter.count_call))
            best += own
            squares += own**2 / len(part.lists)
            ends += len(part.cut)
    except LimitError:
        return None
    return Totals(best, ends // 2, math.sqrt(max(0, graph.n * squares - best**2)))


def _not_planar(planar: bool | None, thorough: bool) -> list[str]:
    if planar or (planar is None and not thorough):
        return []
    fault = "is too large to test for being planar" if planar is None else "is not planar"
    return [f"This graph {fault}. {OUT_OF_RANGE}"]


def _too_biased(plan: Plan, totals: Totals | None, low: int, high: int) -> list[str]:
    """With one standard error of room, about 5 polls in 6 stay in the band. With less, say so."""
    if totals is None or plan.basis == "custom":
        return []
    bias, allowed = max(low - totals.best, totals.best - high), plan.band.above
    if bias + totals.spread / math.sqrt(plan.arguments["samples"]) <= allowed:
        return []
    return [
        f"Cutting this graph puts the parts' total {'' if low == high else 'at least '}"
        f"{number(bias)} from the optimum. That leaves the samples too little of the "
        f"±{number(allowed)} aimed at. Larger pieces would cut less."
    ]
