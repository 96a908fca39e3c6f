"""The fewest edges whose removal leaves a bipartite graph: m less the largest cut."""

import math
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from sublinear_core.graphs.blowup import Blowup
from sublinear_core.graphs.implicit import formula_of
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.repeated import Repeated
from sublinear_core.graphs.shapes import Bipartite, CliqueOnPath, Grid
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.runs.runner import Job
from sublinear_core.truth.cover import has_odd_cycle
from sublinear_core.truth.model import EstimatorTruth, Quantity
from sublinear_core.truth.solvers.repeated_graphs import sum_of_copies

_ENUMERATED = 24  # Vertices in a component,
_COLOURINGS = 2**25  # and colourings in all. A small component costs as much as
_LEAST_COST = 2**16  # this many.
_SPECTRAL = 1_500  # Vertices.
_FLIP_WORK = 20_000_000

_known: WeakKeyDictionary[StoredGraph, tuple[int, int]] = WeakKeyDictionary()


def truth(job: Job[KnownGraph], thorough: bool) -> EstimatorTruth:
    low, high = bipartite_distance(job.graph)
    return EstimatorTruth(Quantity("true distance", float(low), float(high)), job.plan.band)


def bipartite_distance(graph: KnownGraph) -> tuple[int, int]:
    """Bounds, which meet for a formula and where the components with odd cycles are small."""
    graph = formula_of(graph)
    if isinstance(graph, Repeated):  # A link is on no cycle.
        return sum_of_copies(graph, bipartite_distance)
    if isinstance(graph, StoredGraph):
        if graph not in _known:
            _known[graph] = _by_components(graph)
        return _known[graph]
    exact = _by_formula(graph)
    return exact, exact


def _by_formula(graph: KnownGraph) -> int:
    if isinstance(graph, Blowup):  # Twins have the same best side, so no part need be split.
        sizes = np.array(graph.sizes, dtype=object)
        return _enumerated(np.outer(sizes, sizes) * (graph.base.matrix().toarray() > 0))
    if isinstance(graph, CliqueOnPath):  # Its clique can be halved to suit the rest of a cycle.
        size = len(graph.clique)
        return (size - 1) ** 2 // 4 if size > 2 else int(graph.m == graph.n and graph.n % 2)
    assert isinstance(graph, Bipartite | Grid)
    return min(graph.triangles, 1)  # A book's spine.


def _by_components(graph: StoredGraph) -> tuple[int, int]:
    labels, matrix, left = graph.component_labels, graph.matrix(), has_odd_cycle(graph)
    sizes, order = np.bincount(labels), np.argsort(labels, kind="stable")
    ends, exact, work = np.cumsum(sizes), 0, 0
    for k in np.flatnonzero(left & (sizes <= _ENUMERATED)).tolist():
        if (work := work + max(_LEAST_COST, 2 ** int(sizes[k] - 1))) > _COLOURINGS:
            break
        members = order[ends[k] - sizes[k] : ends[k]]
        exact += _enumerated(matrix[members][:, members].toarray().astype(np.int16))
        left[k] = False
    if not left.any():
        return exact, exact
    members = np.flatnonzero(left[labels])
    rest = matrix[members][:, members]
    return exact + max(int(left.sum()), _spectral_bound(rest)), exact + _local_search(rest)


def _enumerated(weights: NDArray[Any]) -> int:
    """The least weight inside the sides, over all colourings with vertex 0 on side A."""
    inside = np.zeros(1, dtype=weights.dtype)
    for v in range(1, len(weights)):
        on_b = np.zeros(1, dtype=weights.dtype)
        for w in range(1, v):
            on_b = np.concatenate([on_b, on_b + weights[v, w]])
        inside = np.concatenate([inside + (sum(weights[v, :v].tolist()) - on_b), inside + on_b])
    return int(inside.min())


def _spectral_bound(matrix: "csr_array[Any]") -> int:
    """No cut has more than nλ/4 edges, where λ ≤ n is the Laplacian's largest eigenvalue."""
    n = matrix.shape[-1]
    top = float(n)
    if n <= _SPECTRAL:
        top = np.linalg.eigvalsh(np.diag(np.diff(matrix.indptr)) - matrix.toarray())[-1]
    return math.ceil(matrix.nnz / 2 - n * top / 4 - 1e-6)


def _local_search(matrix: "csr_array[Any]") -> int:
    """Vertices with most neighbours on their own side move: many at once, and then one by one."""
    n, rng = matrix.shape[-1], np.random.default_rng(0)
    sides = rng.choice([-1.0, 1.0], n)
    for chance in np.geomspace(0.5, 0.02, 30):
        sides[(sides * (matrix @ sides) > 0) & (rng.random(n) < chance)] *= -1
    pull = matrix @ sides
    for _ in range(_FLIP_WORK // n):
        v = int((sides * pull).argmax())
        if sides[v] * pull[v] <= 0:
            break
        sides[v] *= -1
        pull[matrix.indices[matrix.indptr[v] : matrix.indptr[v + 1]]] += 2 * sides[v]
    return min(int(matrix.nnz) // 4, round(float(matrix.nnz + sides @ pull) / 4))
