"""The greedy packing of triangles under a run's own ranks, and the distance to having none."""

import math
from weakref import WeakKeyDictionary

import numpy as np
from scipy.sparse import csr_array

from sublinear_core.common.randomness import keyed_uniform
from sublinear_core.graphs.implicit import formula_of
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.repeated import Repeated
from sublinear_core.graphs.stored import Ints, StoredGraph
from sublinear_core.runs.runner import Job
from sublinear_core.truth.bipartite_distance import bipartite_distance
from sublinear_core.truth.matching import maximum_matching
from sublinear_core.truth.model import EstimatorTruth, Quantity
from sublinear_core.truth.solvers.integer_program import PROGRAM_EDGES, fewest_columns
from sublinear_core.truth.solvers.repeated_graphs import sum_of_copies
from sublinear_core.truth.triangles import triangle_count

_LISTED = 500_000  # Triangles.
_MEASURED = 200_000  # Triangles in the copies that are packed to stand for all the others.
_DOUBT = 1e-6

# A row for each triangle: its corners in order, and the numbers of its edges.
_listed: WeakKeyDictionary[StoredGraph, tuple[Ints, Ints] | None] = WeakKeyDictionary()
_solved: WeakKeyDictionary[StoredGraph, tuple[int, int]] = WeakKeyDictionary()
_means: WeakKeyDictionary[StoredGraph, tuple[float, float]] = WeakKeyDictionary()


def truth(job: Job[KnownGraph], thorough: bool) -> EstimatorTruth:
    low, high = triangle_distance(job.graph, thorough)
    size = packing_size(job)
    distance = Quantity(
        "distance", max(low, size.low if size.exact else 0), min(high, 3 * size.high)
    )
    improvable = low < high and not thorough
    return EstimatorTruth(size, job.plan.band, [distance], settles=size, improvable=improvable)


def packing_size(job: Job[KnownGraph]) -> Quantity:
    graph = job.graph
    if isinstance(graph, StoredGraph) and _triangles(graph):
        return Quantity.exactly("true P", len(greedy_packing(graph, job.seed)))
    least, most = _any_packing(graph)
    graph = formula_of(graph)
    if least == most or not isinstance(graph, Repeated) or not _triangles(graph.parts[0][0]):
        return Quantity("true P", float(least), float(most))
    # Copies are packed independently, so Hoeffding's bound holds their total near its mean.
    (tile, count), *rest = graph.parts
    (fewest, fullest), (low, high) = _any_packing(tile), _mean(tile)
    spread = (fullest - fewest) * math.sqrt(count * math.log(4 / _DOUBT) / 2)
    high = count * high + spread + sum(_any_packing(part)[1] for part, _ in rest)
    bounds = max(least, math.floor(count * low - spread)), min(most, math.ceil(high))
    return Quantity(f"true P ({1 - _DOUBT:.4%} sure)", *bounds)


def greedy_packing(graph: StoredGraph, seed: int) -> list[list[int]]:
    """The corners of each packed triangle, or none at all if there are too many to list."""
    if not (listed := _triangles(graph)):
        return []
    corners, sides = listed
    a, b, c = corners.astype(np.uint64).T
    order = np.argsort(keyed_uniform(seed, a, b, c), kind="stable")
    packed: list[list[int]] = corners[order[_disjoint(sides[order])]].tolist()
    return packed


def _disjoint(sides: Ints) -> list[int]:
    """The rows that are kept, if each is whenever its three edges are free."""
    used: set[int] = set()
    kept = []
    for k, edges in enumerate(sides.tolist()):
        if used.isdisjoint(edges):
            used.update(edges)
            kept.append(k)
    return kept


def _mean(tile: StoredGraph) -> tuple[float, float]:
    """Bounds on the mean of P over the ranks, but for half of the doubt."""
    if tile not in _means:
        runs = max(1, _MEASURED // (triangle_count(tile) + 40))
        mean = sum(len(greedy_packing(tile, seed)) for seed in range(runs)) / runs
        fewest, fullest = _any_packing(tile)
        spread = (fullest - fewest) * math.sqrt(math.log(4 / _DOUBT) / (2 * runs))
        _means[tile] = mean - spread, mean + spread
    return _means[tile]


def _any_packing(graph: KnownGraph) -> tuple[int, int]:
    """Bounds that hold whatever the ranks."""
    if isinstance(formula := formula_of(graph), Repeated):
        return sum_of_copies(formula, _any_packing)
    low, high = triangle_distance(graph, thorough=False)
    return -(-low // 3), min(high, graph.m // 3)


def triangle_distance(graph: KnownGraph, thorough: bool) -> tuple[int, int]:
    """Bounds on the edges that must go. `thorough` spends seconds to make them meet."""
    if isinstance(formula := formula_of(graph), Repeated):  # A link is in no triangle.
        return sum_of_copies(formula, lambda part: triangle_distance(part, thorough))
    if not (count := triangle_count(graph)):
        return 0, 0
    if not isinstance(graph, StoredGraph) or not (listed := _triangles(graph)):
        # An edge is in fewer than d triangles, and a bipartite graph has none.
        return -(-count // (graph.max_degree - 1)), min(count, bipartite_distance(graph)[1])
    if graph in _solved:
        return _solved[graph]
    sides = listed[1]
    loads = np.bincount(sides.ravel())
    if loads.max() <= 2:
        return _by_pairing(sides, thorough)
    # A triangle takes up at least 1/load of the deletion that removes it.
    low = max(len(_disjoint(sides)), math.ceil((1 / loads[sides].max(axis=1)).sum() - 1e-6))
    high = _deleted_greedily(sides, loads)
    if high > max(low, graph.m / 3):
        high = min(high, bipartite_distance(graph)[1])
    if thorough and low < high and count <= PROGRAM_EDGES:
        rows, columns = (
            np.repeat(np.arange(count), 3),
            np.unique(sides.ravel(), return_inverse=True),
        )
        bound, best = fewest_columns(csr_array((np.ones(3 * count), (rows, columns[1]))))
        low, high = _solved[graph] = max(low, bound), min(high, best)
    return low, high


def _by_pairing(sides: Ints, thorough: bool) -> tuple[int, int]:
    """Where no edge is in three triangles, a deletion is saved for each pair that share one."""
    order = np.argsort(sides.ravel())
    shared = np.flatnonzero(np.diff(sides.ravel()[order]) == 0)
    pairs = np.column_stack([order[shared], order[shared + 1]]) // 3
    low, high = maximum_matching(StoredGraph(len(sides), pairs), thorough)
    return len(sides) - high, len(sides) - low


def _deleted_greedily(sides: Ints, loads: Ints) -> int:
    """Each triangle that is still whole loses the edge that was in the most."""
    busiest = sides[np.arange(len(sides)), loads[sides].argmax(axis=1)]
    gone: set[int] = set()
    for edges, edge in zip(sides.tolist(), busiest.tolist(), strict=True):
        if gone.isdisjoint(edges):
            gone.add(edge)
    return len(gone)


def _triangles(graph: StoredGraph) -> tuple[Ints, Ints] | None:
    """None if there are too many."""
    if graph not in _listed:
        count = triangle_count(graph)
        _listed[graph] = _list(graph, count) if count <= _LISTED else None
    return _listed[graph]


def _list(graph: StoredGraph, count: int) -> tuple[Ints, Ints]:
    """Each edge points at its end of higher degree, so that hubs are cheap."""
    a, b = graph.edges.T
    up: dict[int, set[int]] = {}
    if count:
        for v, w in np.where(graph.degrees[a] > graph.degrees[b], (b, a), (a, b)).T.tolist():
            up.setdefault(v, set()).add(w)
    found = [(u, v, w) for u in up for v in up[u] if v in up for w in up[u] & up[v]]
    corners = np.sort(np.array(found, dtype=np.int64).reshape(-1, 3), axis=1)
    keys = corners[:, [0, 0, 1]] * graph.n + corners[:, [1, 2, 2]]
    return corners, np.searchsorted(a * graph.n + b, keys).astype(np.int64)
