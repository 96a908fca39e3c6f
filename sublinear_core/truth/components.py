"""Truths that follow from the sizes of the components."""

from sublinear_core.algorithms.testers.connectivity import degree_bound
from sublinear_core.graphs.protocol import KnownGraph, component_count
from sublinear_core.runs.runner import Job
from sublinear_core.truth.model import EstimatorTruth, Quantity, TesterTruth, Verdict


def components(job: Job[KnownGraph], thorough: bool) -> EstimatorTruth:
    """Also what the estimate settles on, where that has a simple form. The gap is the bias."""
    cap, sizes = job.plan.arguments.get("cap", 1), job.graph.component_sizes.items()
    settles = {
        "components": ("capped sum Ĉ", sum(k * size / min(size, cap) for size, k in sizes)),
        "components-threshold": (f"of size ≤ {cap:,}:", sum(k for size, k in sizes if size <= cap)),
    }.get(job.algorithm.id)
    return EstimatorTruth(
        Quantity.exactly("true C", component_count(job.graph)),
        job.plan.band,
        [Quantity.exactly(*settles)] if settles else [],
        settles=Quantity.exactly(*settles) if settles else None,
    )


def connectivity(job: Job[KnownGraph], thorough: bool) -> TesterTruth:
    """Joining C components changes at least 2(C − 1) list entries, and 4C − 2 are enough."""
    graph, arguments = job.graph, job.plan.arguments
    own, count = job.algorithm.solution, component_count(graph)
    rounds = [] if own else arguments.get("rounds") or [(arguments["samples"], arguments["cap"])]
    if count == 1:
        none = None if own else [(job.plan.samples or 0, 0.0)]
        return TesterTruth("must accept", "The graph is connected.", none)
    least, most = 2 * (count - 1), 4 * count - 2
    allowance = round(job.eps * degree_bound(graph.max_degree) * graph.n, 9)
    verdict: Verdict = "not known to be far"
    if least > allowance:
        verdict = "must reject"
    elif most <= allowance:
        verdict = "either answer allowed"
    sizes = graph.component_sizes.items()
    stages = [(s, sum(size * k for size, k in sizes if size <= cap) / graph.n) for s, cap in rounds]
    reason = (
        f"Joining its {count:,} components changes {least:,} to {most:,} list entries, and "
        f"ε-far means more than εdn = {allowance:,.12g}."
    )
    return TesterTruth(verdict, reason, stages or None)
