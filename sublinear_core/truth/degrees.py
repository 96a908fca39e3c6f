"""Truths that follow from the degrees."""

from sublinear_core.graphs.protocol import KnownGraph, degree_counts
from sublinear_core.runs.runner import Job
from sublinear_core.truth.model import EstimatorTruth, Quantity


def marked_share(job: Job[KnownGraph], thorough: bool) -> EstimatorTruth:
    threshold = job.plan.arguments["threshold"]
    marked = sum(k for degree, k in degree_counts(job.graph).items() if degree >= threshold)
    share = Quantity.exactly("true share", marked / job.graph.n)
    return EstimatorTruth(share, job.plan.band, settles=share)


def moment(job: Job[KnownGraph], thorough: bool) -> EstimatorTruth:
    graph, power = job.graph, job.plan.arguments.get("power", 1)
    if power == 1:
        mean = 2 * graph.m / graph.n
    else:
        mean = sum(k * degree**power for degree, k in degree_counts(graph).items()) / graph.n
    label = "true average" if power == 1 else "true mean"
    return EstimatorTruth(Quantity.exactly(label, mean), job.plan.band)
