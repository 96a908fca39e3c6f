"""The weight of a minimum spanning forest."""

import math

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import minimum_spanning_tree

from sublinear_core.graphs.stored import StoredGraph


def forest_weight(graph: StoredGraph) -> float:
    """scipy takes a weight of 0 for no edge, so it is given each weight's place in order."""
    weights = np.ones(graph.m) if graph.weights is None else graph.weights
    distinct, places = np.unique(weights, return_inverse=True)
    a, b = graph.edges.T.astype(np.int32)
    forest = minimum_spanning_tree(csr_array((places + 1.0, (a, b)), shape=(graph.n, graph.n)))
    return math.fsum(distinct[forest.data.astype(np.int64) - 1])
