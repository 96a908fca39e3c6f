"""The weight of a minimum spanning forest, and the components at each level."""

from collections import Counter

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import minimum_spanning_tree

from sublinear_core.algorithms.spanning_tree.reduction_to_components import level_of
from sublinear_core.common import limits
from sublinear_core.graphs.protocol import KnownGraph, component_count
from sublinear_core.graphs.repeated import Repeated
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.runs.runner import Job
from sublinear_core.truth.model import EstimatorTruth, Quantity


def spanning_tree(job: Job[KnownGraph], thorough: bool) -> EstimatorTruth:
    graph, arguments = job.graph, job.plan.arguments
    heaviest, connected = arguments["heaviest"], component_count(graph) == 1
    edges = _forest_edges(graph)
    at_level: Counter[int] = Counter()
    for weight, count in edges.items():
        at_level[level_of(weight, arguments["unit"])] += count
    components = [graph.n]
    for level in range(1, min(heaviest, limits.RUN_LEVELS + 1) + 1):
        components.append(components[-1] - at_level[level])

    label = "true weight" if connected else "true forest weight"
    value = Quantity.exactly(label, _total(edges))
    return EstimatorTruth(value, job.plan.band, details={"levels": components[1:]})


def forest_weight(graph: KnownGraph) -> float:
    return _total(_forest_edges(graph))


def _total(edges: Counter[float]) -> float:
    return sum((weight * count for weight, count in sorted(edges.items())), 0.0)


def _forest_edges(graph: KnownGraph) -> Counter[float]:
    """How many of the forest's edges have each weight."""
    if isinstance(graph, Repeated):  # Every link is a bridge, so it is in the forest.
        edges = Counter({graph.max_weight: graph.links})
        for part, count in graph.parts:
            edges.update({weight: k * count for weight, k in _forest_edges(part).items()})
        return edges
    if not isinstance(graph, StoredGraph) or graph.weights is None:
        return Counter({1.0: graph.n - component_count(graph)})
    # scipy takes a weight of 0 for no edge, so it is given each weight's place in order.
    distinct, places = np.unique(graph.weights, return_inverse=True)
    a, b = graph.edges.T.astype(np.int32)
    forest = minimum_spanning_tree(csr_array((places + 1.0, (a, b)), shape=(graph.n, graph.n)))
    return Counter(distinct[forest.data.astype(np.int64) - 1].tolist())
