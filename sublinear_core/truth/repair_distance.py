"""The fewest edges to add or delete to make a graph connected, Eulerian or 2-edge-connected."""

from collections import Counter
from weakref import WeakKeyDictionary

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from sublinear_core.graphs.implicit import formula_of
from sublinear_core.graphs.protocol import KnownGraph, component_count, degree_counts
from sublinear_core.graphs.repeated import Repeated
from sublinear_core.graphs.shapes import CliqueOnPath
from sublinear_core.graphs.stored import Ints, StoredGraph
from sublinear_core.runs.runner import Job
from sublinear_core.truth.model import EstimatorTruth, Quantity

Stubs = Counter[int]  # For each size of piece, the edge ends that all such pieces lack.

_pieces: WeakKeyDictionary[StoredGraph, Ints] = WeakKeyDictionary()


def truth(job: Job[KnownGraph], thorough: bool) -> EstimatorTruth:
    graph, goal, cap = job.graph, job.plan.arguments["goal"], job.plan.arguments["cap"]
    stubs = {"connected": _of_islands, "eulerian": _of_tour, "two-edge": _of_bridges}[goal](graph)
    if graph.n == 1:
        stubs.clear()
    low = high = (stubs.total() + 1) // 2
    if goal == "connected":
        low = high = component_count(graph) - 1
    elif goal == "eulerian":
        more = _one_more(graph)
        low, high = low + (more is True), high + (more is not False)
    capped = sum(ends for size, ends in stubs.items() if size <= cap) / 2
    settles = Quantity.exactly("in small pieces", capped)
    value = Quantity("true distance", low, high)
    return EstimatorTruth(value, job.plan.band, [settles] * (capped < low - 1), settles=settles)


def _of_islands(graph: KnownGraph) -> Stubs:
    return Counter({size: 2 * k for size, k in graph.component_sizes.items() if size < graph.n})


def _odd_vertices(graph: KnownGraph) -> int:
    return sum(k for degree, k in degree_counts(graph).items() if degree % 2)


def _of_tour(graph: KnownGraph) -> Stubs:
    """One for each odd vertex, and two for each island that has none."""
    stubs = Counter({1: _odd_vertices(graph)})
    if component_count(graph) == 1:
        return stubs
    for part, count, links in _copies(graph):
        labels = part.component_labels
        even = np.bincount(labels, part.degrees % 2) == 0
        even[labels[0]] &= not links  # A component with a bridge has an odd vertex.
        for size, k in Counter(np.bincount(labels)[even].tolist()).items():
            stubs[size] += 2 * k * count
    return stubs


def _one_more(graph: KnownGraph) -> bool | None:
    """Whether a tour takes an edge more than its stubs say. None if that is not known.

    Two even islands cannot be joined by just two edges. And if one odd vertex has a bridge to
    every other, pairing it off would cut the graph.
    """
    odd, components = _odd_vertices(graph), component_count(graph)
    if components > 1 or not 0 < odd <= graph.max_degree + 1:
        return components == 2 and not odd
    if not isinstance(graph, StoredGraph):
        return None
    pieces = _bridgeless_pieces(graph)[graph.edges]
    between = (graph.degrees[graph.edges] % 2).all(axis=1) & (pieces[:, 0] != pieces[:, 1])
    return bool(np.bincount(graph.edges[between].ravel(), minlength=1).max() == odd - 1)


def _of_bridges(graph: KnownGraph) -> Stubs:
    """Two for a bridgeless piece that no bridge leaves, and one if just one does."""
    stubs: Stubs = Counter()
    if not isinstance(graph, StoredGraph | Repeated):
        # A large shape has a bridge only if it has a leaf. A lone leaf has the rest opposite it.
        stubs[1] = degree_counts(graph)[1]
        if stubs[1] == 1:
            stubs[len(graph.clique) if isinstance(graph, CliqueOnPath) else graph.n - 1] += 1
        return stubs
    for part, count, links in _copies(graph):
        labels = _bridgeless_pieces(part)
        sizes, ends = np.bincount(labels), labels[part.edges]
        leaving = np.bincount(ends[ends[:, 0] != ends[:, 1]].ravel(), minlength=len(sizes))
        leaving[labels[0]] += links
        lacking = np.bincount(sizes, np.maximum(0, 2 - leaving))
        for size in np.flatnonzero(lacking).tolist():
            stubs[size] += int(lacking[size]) * count * (size < graph.n)
    return stubs


def _copies(graph: KnownGraph) -> list[tuple[StoredGraph, int, int]]:
    """Stored parts, each with how many there are, and the links at the vertex 0 of each."""
    formula = formula_of(graph)
    if not isinstance(formula, Repeated):
        assert isinstance(graph, StoredGraph)
        return [(graph, 1, 0)]
    if not formula.links:
        return [(part, count, 0) for part, count in formula.parts]
    tile, last = formula.parts[0][0], formula.parts[-1][0]
    return [(tile, 1, 1), (tile, formula.links - 1, 2), (last, 1, 1)]


def _bridgeless_pieces(graph: StoredGraph) -> Ints:
    """Each vertex's piece. They are the strong components once the edges of a depth-first forest
    point down and all others up (Robbins)."""
    if graph not in _pieces:
        parents, depths = [-1] * graph.n, [0] * graph.n
        stack = [(-1, iter(range(graph.n)))]
        while stack:
            for w in stack[-1][1]:
                if not depths[w]:
                    parents[w], depths[w] = stack[-1][0], len(stack)
                    stack.append((w, iter(graph.neighbors(w))))
                    break
            else:
                stack.pop()
        a, b = graph.edges.T
        depth = np.array(depths)
        upper, lower = np.where(depth[a] < depth[b], (a, b), (b, a))
        ends = np.where(np.array(parents)[lower] == upper, (upper, lower), (lower, upper))
        arcs = csr_array((np.ones(graph.m), tuple(ends.astype(np.int32))), (graph.n, graph.n))
        _pieces[graph] = connected_components(arcs, connection="strong")[1].astype(np.int64)
    return _pieces[graph]
