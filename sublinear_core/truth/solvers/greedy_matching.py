"""The greedy matching M under a run's own ranks, and an interval for |M| where it cannot be built.

Deleting a vertex changes M along one alternating path, so |M| falls by 0 or 1. Two things follow.
Cutting k vertices out of a graph moves |M| by at most k. And by McDiarmid's inequality, |M| is more
than t from its mean with a chance of at most 2·exp(−2t²/n) over the ranks.
"""

import math
from weakref import WeakKeyDictionary

import numpy as np

from sublinear_core.algorithms.matching.weights_as_ranks import tie_broken
from sublinear_core.common import limits
from sublinear_core.common.randomness import keyed_uniform
from sublinear_core.graphs.blowup import Blowup
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.repeated import Repeated
from sublinear_core.graphs.shapes import Bipartite, CliqueOnPath, Grid
from sublinear_core.graphs.stored import Floats, StoredGraph
from sublinear_core.runs.runner import Job
from sublinear_core.truth.model import Quantity

_DOUBT = 1e-6
_FLORY = (1 - math.exp(-2)) / 2  # The mean of |M| on a path of k vertices is within 1 of this × k.
_BLOCK = 600_000  # Vertices plus edges in the block that is measured.

_means: WeakKeyDictionary[KnownGraph, tuple[float, float]] = WeakKeyDictionary()


def greedy_matching(graph: StoredGraph, seed: int) -> list[tuple[int, int]]:
    return take_greedily(graph, edge_ranks(graph, seed), bytearray(graph.n))


def edge_ranks(graph: StoredGraph, seed: int) -> Floats:
    """The rank that a run gives each of `graph.edges`."""
    ends = graph.edges.astype(np.uint64)
    return keyed_uniform(seed, ends[:, 0], ends[:, 1])


def run_ranks(job: Job[KnownGraph], graph: StoredGraph) -> Floats:
    """The same for a run that may take the weights for ranks. `graph` is the run's own."""
    ranks = edge_ranks(graph, job.seed)
    if by_weight(job):
        ranks = tie_broken(1.0 if graph.weights is None else graph.weights, ranks)
    return ranks


def by_weight(job: Job[KnownGraph]) -> bool:
    return job.plan.arguments.get("ranks") == "weights"


def run_matching(job: Job[KnownGraph], graph: StoredGraph) -> list[tuple[int, int]]:
    return take_greedily(graph, run_ranks(job, graph), bytearray(graph.n))


def take_greedily(graph: StoredGraph, ranks: Floats, taken: bytearray) -> list[tuple[int, int]]:
    """Take each edge, in order of rank, if neither end is `taken` yet, and mark them so."""
    a, b = graph.edges[np.argsort(ranks, kind="stable")].T.copy()
    edges = []
    for v, w in zip(a.data, b.data, strict=True):
        if not (taken[v] or taken[w]):
            taken[v] = taken[w] = 1
            edges.append((v, w))
    return edges


def greedy_size(job: Job[KnownGraph], maximum: tuple[int, int], thorough: bool) -> Quantity:
    """|M|, given bounds on the size of a maximum matching."""
    graph = job.graph
    if thorough and isinstance(graph, Grid) and graph.n <= limits.STORED_VERTICES:
        graph = graph.stored()
    if isinstance(graph, StoredGraph):
        return Quantity.exactly("true |M|", len(run_matching(job, graph)))
    # Any maximal matching has half the maximum's edges, and in a complete bipartite graph all.
    least, most = maximum[0] if type(graph) is Bipartite else (maximum[0] + 1) // 2, maximum[1]
    # A book's has one edge or two. A blow-up, and ranks that are not random, have no mean to go by.
    if least == most or isinstance(graph, Bipartite | Blowup) or by_weight(job):
        return Quantity("true |M|", least, most)
    if graph not in _means:
        _means[graph] = _mean(graph)
    low, high = _means[graph][0] - _spread(graph.n), _means[graph][1] + _spread(graph.n)
    label = f"true |M| ({1 - _DOUBT:.4%} sure)"
    return Quantity(label, max(least, math.floor(low)), min(most, math.ceil(high)))


def _spread(n: int) -> float:
    """How far |M| can be from its mean, but for half of the doubt."""
    return math.sqrt(n * math.log(4 / _DOUBT) / 2)


def _mean(graph: KnownGraph) -> tuple[float, float]:
    """Bounds on the mean of |M|, from the pieces that are left when a few vertices are cut out."""
    if isinstance(graph, CliqueOnPath):
        on_paths = _FLORY * (graph.n - len(graph.clique))
        return on_paths - 2, on_paths + 2 + len(graph.clique)
    block, count = _block(graph)
    size, spread = len(greedy_matching(block, seed=0)), _spread(block.n)
    return count * (size - spread), count * (size + spread) + graph.n - count * block.n


def _block(graph: KnownGraph) -> tuple[StoredGraph, int]:
    """A part of the graph, and how many copies of it there are with no edge between them."""
    if isinstance(graph, Grid):
        side = math.isqrt(_BLOCK // 3)
        return Grid(side**2).stored(), (graph.width // (side + 1)) * (graph.rows // (side + 1))
    assert isinstance(graph, Repeated)
    tile, whole = graph.parts[0]
    count = math.ceil(whole / max(2, _BLOCK // (tile.n + tile.m + 1)))
    block = Repeated(tile, whole // count * tile.n, chained=graph.chained).stored()
    return block.among(int(graph.chained), block.n), count  # The first vertex holds the link.
