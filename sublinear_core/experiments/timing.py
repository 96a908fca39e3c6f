"""How long the exact answer takes, for a graph that is already in memory."""

import time
from dataclasses import replace

from sublinear_core.graphs.points import StoredPoints
from sublinear_core.graphs.protocol import KnownGraph, degree_counts
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.query_model import problems
from sublinear_core.runs.runner import Job
from sublinear_core.truth import truth_of
from sublinear_core.truth.cover import minimum_cover
from sublinear_core.truth.matching import maximum_matching
from sublinear_core.truth.partition import optimum
from sublinear_core.truth.solvers.greedy_matching import greedy_matching


def exact_seconds(job: Job[KnownGraph]) -> float | None:
    """None for an implicit graph. For a hard problem it is the time of the quick bounds alone."""
    if not isinstance(job.graph, StoredGraph):
        return None
    # A copy has nothing remembered, and no formula to take a short cut by.
    fresh = StoredGraph(job.graph.n, job.graph.edges, weights=job.graph.weights)
    if isinstance(job.graph, StoredPoints):
        fresh = StoredPoints(job.graph.coordinates, power=job.graph.power)
    # Some truths also build what the algorithm's oracle speaks for, which is no part of the answer.
    began = time.thread_time()
    if job.algorithm.problem is problems.MATCHING:
        greedy_matching(fresh, job.seed)
    elif job.algorithm.problem is problems.DEGREE:  # Its truth would just look up m.
        degree_counts(fresh)
    elif job.algorithm.problem is problems.MAXIMUM_MATCHING:
        maximum_matching(fresh, False)
    elif job.algorithm.problem is problems.PLANAR:
        optimum(fresh, job.settings["problem"], False)
    elif job.algorithm.problem is problems.COVER:
        minimum_cover(fresh, False)
    else:
        truth_of(replace(job, graph=fresh), thorough=False)
    return time.thread_time() - began
