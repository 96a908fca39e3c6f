"""Truths that follow from the degrees."""

import numpy as np
from scipy.special import logsumexp

from sublinear_core.graphs.protocol import KnownGraph, degree_counts
from sublinear_core.runs.runner import Job
from sublinear_core.truth.model import EstimatorTruth, Quantity


def marked_share(job: Job[KnownGraph], thorough: bool) -> EstimatorTruth:
    threshold = job.plan.arguments["threshold"]
    marked = sum(k for degree, k in degree_counts(job.graph).items() if degree >= threshold)
    return EstimatorTruth(Quantity.exactly("true share", marked / job.graph.n), job.plan.band)


def moment(job: Job[KnownGraph], thorough: bool) -> EstimatorTruth:
    graph, power = job.graph, job.plan.arguments.get("power", 1)
    if power == 1:
        mean = 2 * graph.m / graph.n
    else:
        mean = sum(k * degree**power for degree, k in degree_counts(graph).items()) / graph.n
    d0 = job.plan.named.get("d0", 0)
    too_sparse = f"The average degree is below the {d0:g} assumed, so the sample may be too small."
    label = "true average" if power == 1 else "true mean"
    broken = [too_sparse] if mean < d0 else []
    if not broken and job.algorithm.id == "degree-feige" and _may_fall_short(job, mean):
        broken = ["So few vertices hold these edges that some group may miss them. Lower d0."]
    return EstimatorTruth(Quantity.exactly(label, mean), job.plan.band, broken=broken)


def _may_fall_short(job: Job[KnownGraph], mean: float) -> bool:
    """Whether Chernoff's bound leaves a chance above 1/3 that some group's mean is below the band.

    The calibrated group size is too small for a clique among isolated vertices.
    """
    floor, groups = job.plan.band.low * mean, job.plan.arguments["groups"]
    degrees, counts = np.array(list(degree_counts(job.graph).items()), dtype=np.float64).T
    if floor <= degrees.min():
        return False
    slopes = np.geomspace(0.01 / degrees.max(), 100, 200)[:, None]
    each = logsumexp(slopes * (floor - degrees), b=counts / job.graph.n, axis=1).min()
    return bool(groups * np.exp(each * (job.plan.arguments["samples"] // groups)) > 1 / 3)
