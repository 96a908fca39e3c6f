"""The weight of the lightest tree through a point set, and the curve whose area it is."""

import numpy as np

from sublinear_core.graphs.points import PointSet
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.runs.runner import Job
from sublinear_core.truth.model import EstimatorTruth, Quantity

_CORNERS = 120


def truth(job: Job[KnownGraph], thorough: bool) -> EstimatorTruth:
    points = job.graph
    assert isinstance(points, PointSet)
    weight = Quantity.exactly("true weight", points.tree_weight)
    return EstimatorTruth(weight, job.plan.band, details={"curve": _curve(points)})


def _curve(points: PointSet) -> list[tuple[float, int]]:
    """Each t at which C(t) falls, with C − 1 just before it. Of many, mostly the last are kept."""
    lengths, counts = points.tree_lengths
    longer = np.cumsum(counts[::-1])[::-1]
    kept = np.arange(len(lengths))
    if len(kept) > _CORNERS:
        kept = len(kept) - np.unique(np.geomspace(1, len(kept), _CORNERS).round().astype(int))[::-1]
    return list(zip(lengths[kept].tolist(), longer[kept].tolist(), strict=True))
