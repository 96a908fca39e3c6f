"""The whole answer that a local oracle gives piece by piece, to be drawn under those pieces."""

from contextlib import suppress
from typing import Any

import numpy as np

from sublinear_core.common import limits
from sublinear_core.common.errors import LimitError
from sublinear_core.graphs.points import PointSet
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.query_model import problems
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.runs.runner import Job
from sublinear_core.truth.augmented_matching import phased_matching
from sublinear_core.truth.cover import polled_cover
from sublinear_core.truth.solvers.greedy_matching import run_matching
from sublinear_core.truth.solvers.whole_partition import every_part
from sublinear_core.truth.triangle_distance import greedy_packing

_WORK = 5_000_000


def global_answer(job: Job[KnownGraph]) -> dict[str, Any] | None:
    """Its label, and its "edges", "vertices", "triangles" or "parts". None if there is none."""
    graph, problem, arguments = job.graph, job.algorithm.problem, job.plan.arguments
    if isinstance(graph, PointSet) and graph.n <= limits.DRAWN_POINTS:
        return {"label": "true tree", "edges": graph.tree[0].tolist()}
    if not isinstance(graph, StoredGraph):
        return None
    with suppress(LimitError):
        if problem is problems.POLL:
            marked = np.flatnonzero(graph.degrees >= arguments["threshold"])
            return {"label": "all marked", "vertices": marked.tolist()}
        if problem is problems.MATCHING and not job.algorithm.solution:
            return {"label": "all of M", "edges": run_matching(job, graph)}
        if problem is problems.MAXIMUM_MATCHING:
            mates = phased_matching(graph, job.seed, arguments["phases"], _WORK)
            return {"label": "last phase", "edges": [e for e in mates.items() if e[0] < e[1]]}
        if problem is problems.COVER and (cover := polled_cover(job)) is not None:
            return {"label": "whole cover", "vertices": np.flatnonzero(cover).tolist()}
        if problem is problems.TO_TRIANGLE_FREE:
            return {"label": "all packed", "triangles": greedy_packing(graph, job.seed)}
        if problem is problems.PLANAR:
            shape, meter = (arguments["size"], arguments["reach"]), Oracle(graph, _WORK)
            parts = every_part(graph, job.seed, *shape, meter)
            return {"label": "all parts", "parts": [list(part.lists) for part in parts]}
    return None
