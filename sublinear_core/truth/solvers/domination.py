"""The smallest dominating set: the fewest vertices that include or neighbour every vertex."""

import math
from weakref import WeakKeyDictionary

import numpy as np
from scipy.sparse import eye_array
from scipy.sparse.csgraph import dijkstra

from sublinear_core.graphs.implicit import formula_of
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.repeated import Repeated
from sublinear_core.graphs.shapes import Bipartite, CliqueOnPath, Grid
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.truth.solvers.integer_program import PROGRAM_EDGES, fewest_columns
from sublinear_core.truth.solvers.repeated_graphs import sum_of_copies

_FORMULA_SIDE = 16  # The formula for grids holds from this side on.

_solved: WeakKeyDictionary[StoredGraph, tuple[int, int]] = WeakKeyDictionary()


def minimum_dominating(graph: KnownGraph, thorough: bool) -> tuple[int, int]:
    """Bounds on its size. `thorough` spends seconds to make them meet."""
    low, high = _by_formula(formula_of(graph), thorough)
    if low < high and isinstance(graph, StoredGraph):
        searched = _by_search(graph, thorough)
        return max(low, searched[0]), min(high, searched[1])
    return low, high


def _by_formula(graph: KnownGraph, thorough: bool) -> tuple[int, int]:
    if isinstance(graph, Bipartite):
        size = 1 if graph.max_degree == graph.n - 1 else 2  # A star or a book needs only a hub.
        return size, size
    if isinstance(graph, CliqueOnPath):
        # An end of the clique dominates all of it and one more vertex, as if it were a single edge.
        size = _thirds(graph.n - max(0, len(graph.clique) - 2))
        return size, size
    if isinstance(graph, Grid) and graph.n // graph.width >= _FORMULA_SIDE:
        return _of_grid(graph)
    if isinstance(graph, Repeated):  # A link saves at most one vertex.
        low, high = sum_of_copies(graph, lambda part: minimum_dominating(part, thorough))
        return max(1, low - graph.links), high
    return 1, graph.n


def _of_grid(grid: Grid) -> tuple[int, int]:
    """Gonçalves, Pinlou, Rao and Thomassé's formula. A short last row is dropped, or filled up."""

    def full(rows: int) -> int:
        return (grid.width + 2) * (rows + 2) // 5 - 4

    rows, rest = divmod(grid.n, grid.width)
    if not rest:
        return full(rows), full(rows)
    return full(rows + 1) - _thirds(grid.width - rest), full(rows) + _thirds(rest)


def _thirds(length: int) -> int:
    """The answer for a path or a cycle."""
    return -(-length // 3)


def _by_search(graph: StoredGraph, thorough: bool) -> tuple[int, int]:
    """Working inwards from the farthest vertices makes the two bounds meet on a forest."""
    if graph in _solved:
        return _solved[graph]
    roots = np.unique(graph.component_labels, return_index=True)[1]
    depths = dijkstra(graph.matrix(), indices=roots, min_only=True)
    inwards = np.argsort(-depths, kind="stable").tolist()
    low, high = max(_far_apart(graph, inwards), _by_shares(graph)), _greedy(graph, inwards)
    if thorough and low < high and graph.m <= PROGRAM_EDGES:
        bound, best = fewest_columns(graph.matrix() + eye_array(graph.n, format="csr"))
        low, high = _solved[graph] = max(low, bound), min(high, best)
    return low, high


def _far_apart(graph: StoredGraph, order: list[int]) -> int:
    """A count of vertices of which no two can share a dominator."""
    claimed, count = bytearray(graph.n), 0
    for v in order:
        around = [v, *graph.neighbors(v)]
        if not any(claimed[w] for w in around):
            count += 1
            for w in around:
                claimed[w] = 1
    return count


def _by_shares(graph: StoredGraph) -> int:
    """Each vertex takes up at least 1/(degree + 1) of whichever vertex dominates it."""
    highest = graph.degrees.copy()
    np.maximum.at(highest, graph.edges.ravel(), graph.degrees[graph.edges[:, ::-1].ravel()])
    return math.ceil(float((1 / (highest + 1)).sum()) - 1e-6)


def _greedy(graph: StoredGraph, order: list[int]) -> int:
    """The size of one dominating set: each vertex still left gets its most useful dominator."""
    gains, dominated, count = (graph.degrees + 1).tolist(), bytearray(graph.n), 0
    for v in order:
        if dominated[v]:
            continue
        count += 1
        chosen = max([v, *graph.neighbors(v)], key=gains.__getitem__)
        for w in [w for w in (chosen, *graph.neighbors(chosen)) if not dominated[w]]:
            dominated[w] = 1
            for x in (w, *graph.neighbors(w)):
                gains[x] -= 1
    return count
