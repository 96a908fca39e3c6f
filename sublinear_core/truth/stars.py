"""The number of stars, which follows from the degrees."""

import math

from sublinear_core.graphs.protocol import KnownGraph, degree_counts
from sublinear_core.runs.runner import Job
from sublinear_core.truth.model import EstimatorTruth, Quantity


def truth(job: Job[KnownGraph], thorough: bool) -> EstimatorTruth:
    count = star_count(job.graph, job.settings["leaves"])
    value = count if count < 2**53 else float(count)  # numpy and JavaScript hold no larger integer.
    return EstimatorTruth(Quantity.exactly("true count", value), job.plan.band)


def star_count(graph: KnownGraph, leaves: int) -> int:
    return sum(k * math.comb(degree, leaves) for degree, k in degree_counts(graph).items())
