"""Truths that follow from the sizes of the components."""

from sublinear_core.algorithms.connectivity import degree_bound
from sublinear_core.graphs.protocol import KnownGraph, component_count
from sublinear_core.runner import Job
from sublinear_core.truth.model import EstimatorTruth, Quantity, TesterTruth, Verdict


def components(job: Job[KnownGraph], thorough: bool) -> EstimatorTruth:
    cap = job.plan.arguments["cap"]
    sizes = job.graph.component_sizes
    capped = sum(count * size / min(size, cap) for size, count in sizes.items())
    return EstimatorTruth(
        Quantity.exactly("true C", component_count(job.graph)),
        job.plan.error,
        [Quantity.exactly("capped sum Ĉ", capped)],
    )


def connectivity(job: Job[KnownGraph], thorough: bool) -> TesterTruth:
    """Joining C components changes at least 2(C − 1) list entries, and 4C − 2 are enough."""
    graph, cap = job.graph, job.plan.arguments["cap"]
    count = component_count(graph)
    if count == 1:
        return TesterTruth("must accept", "The graph is connected.", 0.0)
    least, most = 2 * (count - 1), 4 * count - 2
    allowance = round(job.eps * degree_bound(graph.max_degree) * graph.n, 9)
    verdict: Verdict = "not known to be far"
    if least > allowance:
        verdict = "must reject"
    elif most <= allowance:
        verdict = "either answer allowed"
    witnesses = sum(size * k for size, k in graph.component_sizes.items() if size <= cap)
    reason = (
        f"Joining its {count:,} components changes {least:,} to {most:,} list entries, and "
        f"ε-far means more than εdn = {allowance:,.12g}."
    )
    return TesterTruth(verdict, reason, witnesses / graph.n)
