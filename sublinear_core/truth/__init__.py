"""Exact answers, or labelled bounds. These read the whole graph; no algorithm imports them."""

from collections.abc import Callable
from dataclasses import replace

from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.runs.runner import Job
from sublinear_core.truth import (
    augmented_matching,
    bipartite_distance,
    cliques,
    components,
    cover,
    degrees,
    diameter,
    matching,
    partition,
    point_tree,
    repair_distance,
    spanning_forest,
    stars,
    triangle_distance,
    triangles,
)
from sublinear_core.truth.model import Truth

_BY_PROBLEM: dict[str, Callable[[Job[KnownGraph], bool], Truth]] = {
    "poll": degrees.marked_share,
    "connectivity": components.connectivity,
    "diameter": diameter.diameter,
    "components": components.components,
    "mst": spanning_forest.spanning_tree,
    "metric-tree": point_tree.truth,
    "plane-tree": point_tree.truth,
    "degree": degrees.moment,
    "moments": degrees.moment,
    "matching": matching.matching,
    "cover": cover.cover,
    "triangles": triangles.truth,
    "stars": stars.truth,
    "cliques": cliques.truth,
    "maximum": augmented_matching.truth,
    "planar": partition.truth,
    "to-bipartite": bipartite_distance.truth,
    "to-repair": repair_distance.truth,
    "to-triangle-free": triangle_distance.truth,
}


def truth_of(job: Job[KnownGraph], *, thorough: bool = True) -> Truth:
    """The truth that a run is measured against. Without `thorough`, slow figures stay bounds."""
    truth = _BY_PROBLEM[job.algorithm.problem.id](job, thorough)
    return replace(truth, broken=[*job.plan.broken, *truth.broken])
