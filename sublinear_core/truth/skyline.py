"""All of a graph's vertices in order of degree, each as tall as what it adds to the answer."""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from sublinear_core.graphs.protocol import KnownGraph, degree_counts
from sublinear_core.graphs.stored import Floats, StoredGraph
from sublinear_core.runs.runner import Job

_LOOKED_AT = 60  # Of an implicit graph: vertices of one degree, and entries of one list.


class Column(NamedTuple):
    key: int  # The vertex if it stands alone, and otherwise the degree.
    degree: int
    vertices: int
    height: float  # The degree, its power, or the stars at such a vertex.
    ordered: float | None  # The mean height once each edge is given to its earlier end.


def skyline(job: Job[KnownGraph], *, by_vertex: bool) -> list[Column]:
    """The highest degree first. The columns' area is 2m, or the sum that is being estimated."""
    graph, arguments = job.graph, job.plan.arguments
    power = arguments.get("power")

    def height(degree: int) -> float:
        leaves = arguments.get("leaves")
        return float(math.comb(degree, leaves) if leaves else degree ** (power or 1))

    if by_vertex:
        assert isinstance(graph, StoredGraph)
        loads = _loads(graph, power).tolist() if power else [None] * graph.n
        order = sorted(((graph.degree(v), v) for v in range(graph.n)), reverse=True)
        return [Column(v, degree, 1, height(degree), loads[v]) for degree, v in order]
    means = _mean_loads(graph, power) if power else {}
    counts = sorted(degree_counts(graph).items(), reverse=True)
    return [Column(d, d, count, height(d), means.get(d)) for d, count in counts]


def _loads(graph: StoredGraph, power: int) -> Floats:
    degrees, (a, b) = graph.degrees.astype(np.float64), graph.edges.T
    scores = degrees[a] ** (power - 1) + degrees[b] ** (power - 1)
    earlier = np.where(degrees[a] <= degrees[b], a, b)
    return np.bincount(earlier, scores, graph.n).astype(np.float64)


def _mean_loads(graph: KnownGraph, power: int) -> dict[int, float]:
    """By degree. Of an implicit graph they are judged from the commonest kinds of vertex."""
    if isinstance(graph, StoredGraph):
        degrees, places, counts = np.unique(graph.degrees, return_inverse=True, return_counts=True)
        means = np.bincount(places, _loads(graph, power)) / counts
        return dict(zip(degrees.tolist(), means.tolist(), strict=True))
    kinds = defaultdict[int, list[tuple[int, int]]](list)
    for v, count in graph.representatives(2):
        kinds[graph.degree(v)].append((count, v))
    found = {}
    for degree, vertices in kinds.items():
        counts_of, commonest = zip(*sorted(vertices)[-_LOOKED_AT:], strict=True)
        loads = [_load(graph, v, degree, power) for v in commonest]
        found[degree] = float(np.average(loads, weights=counts_of))
    return found


def _load(graph: KnownGraph, v: int, degree: int, power: int) -> float:
    """An edge between equal degrees is shared, as it is on average over all such vertices."""
    looked = min(degree, _LOOKED_AT)
    total = 0.0
    for k in range(looked):
        other = graph.degree(graph.neighbor(v, (2 * k + 1) * degree // (2 * looked)) or 0)
        share = (other > degree) + (other == degree) / 2
        total += share * (degree ** (power - 1) + other ** (power - 1))
    return total * degree / max(1, looked)
