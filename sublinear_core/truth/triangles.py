"""The number of triangles."""

from itertools import pairwise
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from scipy.sparse import csr_array

from sublinear_core.graphs.implicit import formula_of
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.repeated import Repeated
from sublinear_core.graphs.shapes import Shape
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.runs.runner import Job
from sublinear_core.truth.model import EstimatorTruth, Quantity

_PATHS_AT_ONCE = 4_000_000
_QUICK_PATHS = 40_000_000  # About a second's worth.
_MANY_PATHS = 300  # From one vertex. Then looking each one up is quicker than a matrix product.


class Count(NamedTuple):
    low: int
    high: int
    likely: float


_counts: WeakKeyDictionary[StoredGraph, Count] = WeakKeyDictionary()


def truth(job: Job[KnownGraph], thorough: bool) -> EstimatorTruth:
    low, high, likely = _count(job.graph, thorough)
    value = Quantity("true count", low, high)
    return EstimatorTruth(value, job.plan.band, improvable=low < high, likely=likely)


def triangle_count(graph: KnownGraph) -> int:
    return _count(graph, thorough=True).low


def _count(graph: KnownGraph, thorough: bool) -> Count:
    """It is exact if `thorough`."""
    graph = formula_of(graph)
    if isinstance(graph, Shape):
        return Count(graph.triangles, graph.triangles, graph.triangles)
    if isinstance(graph, Repeated):  # A link between copies is on no cycle.
        parts = [(_count(part, thorough), copies) for part, copies in graph.parts]
        return Count._make(sum(each[k] * copies for each, copies in parts) for k in range(3))
    assert isinstance(graph, StoredGraph)
    known = _counts.get(graph)
    if known is None or (thorough and known.low < known.high):
        known = _counts[graph] = _counted(graph, thorough)
    return known


def _counted(graph: StoredGraph, thorough: bool) -> Count:
    """Point each edge at its end of higher degree, and count the two-step paths with a short cut.

    No vertex then points at more than √(2m) others, so hubs are cheap. The paths are formed for a
    few vertices at a time, which bounds the memory. Those are spread evenly over the graph, so
    that a count which stops early has seen a fair sample.
    """
    a, b = graph.edges.T
    flip = graph.degrees[a] > graph.degrees[b]
    ends = np.where(flip, b, a).astype(np.int32), np.where(flip, a, b).astype(np.int32)
    up = csr_array((np.ones(graph.m, dtype=np.int32), ends), shape=(graph.n, graph.n))
    paths = up @ np.diff(up.indptr).astype(np.int64)
    starts, total = np.argsort(-paths, kind="stable"), int(paths.sum())
    blocks, found, checked = 1 + total // _PATHS_AT_ONCE, 0, 0
    for k in range(blocks):
        block = starts[k::blocks]
        many = paths[block] >= _MANY_PATHS
        found += _by_lookup(up, up[block[many]]) + _by_product(up, up[block[~many]])
        checked += int(paths[block].sum())
        if checked >= _QUICK_PATHS and not thorough:
            break
    return Count(found, found + total - checked, found * total / max(1, checked))


def _by_product(up: "csr_array[Any]", rows: "csr_array[Any]") -> int:
    return int((rows @ up).multiply(rows).sum(dtype=np.int64))


def _by_lookup(up: "csr_array[Any]", rows: "csr_array[Any]") -> int:
    second, marked, found = up[rows.indices], np.zeros(up.shape[-1], dtype=np.bool_), 0
    for first, end in pairwise(rows.indptr.tolist()):
        marked[rows.indices[first:end]] = True
        reached = second.indices[second.indptr[first] : second.indptr[end]]
        found += int(np.count_nonzero(marked.take(reached)))
        marked[rows.indices[first:end]] = False
    return found
