"""The smallest vertex cover, and the cover that an algorithm's oracle speaks for."""

import math
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import block_array, csr_array
from scipy.sparse.csgraph import connected_components

from sublinear_core.common.errors import LimitError
from sublinear_core.common.randomness import keyed_uniform
from sublinear_core.graphs.implicit import formula_of
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.repeated import Repeated
from sublinear_core.graphs.shapes import Shape
from sublinear_core.graphs.stored import Floats, Ints, StoredGraph
from sublinear_core.runs.runner import Job
from sublinear_core.truth.model import EstimatorTruth, Quantity
from sublinear_core.truth.solvers.double_cover import fractional
from sublinear_core.truth.solvers.greedy_matching import (
    by_weight,
    edge_ranks,
    run_ranks,
    take_greedily,
)
from sublinear_core.truth.solvers.integer_program import PROGRAM_EDGES, fewest_columns
from sublinear_core.truth.solvers.lazy_ranks import Decisions
from sublinear_core.truth.solvers.repeated_graphs import cover_of_copies

_LAZY = "cover-lazy"
_solved: WeakKeyDictionary[StoredGraph, tuple[int, int]] = WeakKeyDictionary()


def cover(job: Job[KnownGraph], thorough: bool) -> EstimatorTruth:
    graph = job.graph
    low, high = minimum_cover(graph, thorough)
    references, settles = [], None
    # Lazy ranks are had only by making the run again, which a quick truth does not wait for.
    postponed = job.algorithm.id == _LAZY and isinstance(graph, StoredGraph) and not thorough
    if not postponed and (own := polled_cover(job)) is not None:
        references.append(Quantity.exactly("its cover", int(own.sum())))
        high = min(high, int(own.sum()))
        settles = Quantity.exactly("its cover, shifted", own.sum() + job.plan.arguments["shift"])
    return EstimatorTruth(
        Quantity("smallest", low, high),
        job.plan.band,
        references,
        settles=settles,
        improvable=postponed or (low < high and not thorough),
    )


def polled_cover(job: Job[KnownGraph]) -> NDArray[np.bool_] | None:
    """The cover that this very run's samples are drawn from, if it can be built."""
    graph, arguments = job.graph, job.plan.arguments
    if not isinstance(graph, StoredGraph) or job.algorithm.solution:
        return None
    if job.algorithm.id == _LAZY:
        decisions = Decisions()
        try:
            job.execute(decisions)
        except LimitError:
            return None
        return _cover_by_rank(graph, decisions.completed(graph, job.seed), arguments["hub"])
    if by_weight(job):
        return _cover_by_rank(graph, run_ranks(job, graph), arguments["hub"])
    return algorithms_cover(graph, job.seed, arguments["hub"], arguments.get("rounds"))


def algorithms_cover(
    graph: StoredGraph, seed: int, hub: int | None, rounds: int | None
) -> NDArray[np.bool_]:
    """The hubs, and a cover of the rest: by so many rounds, or else by the greedy matching."""
    if rounds is None:
        return _cover_by_rank(graph, edge_ranks(graph, seed), hub)
    return _cover_by_rounds(graph, seed, rounds, hub)


def _hubs(graph: StoredGraph, hub: int | None) -> NDArray[np.bool_]:
    return graph.degrees > (math.inf if hub is None else hub)


def _cover_by_rank(graph: StoredGraph, ranks: Floats, hub: int | None) -> NDArray[np.bool_]:
    covered = bytearray(_hubs(graph, hub))
    take_greedily(graph, ranks, covered)
    return np.frombuffer(covered, dtype=np.bool_)


def _cover_by_rounds(
    graph: StoredGraph, seed: int, rounds: int, hub: int | None
) -> NDArray[np.bool_]:
    covered = _hubs(graph, hub)
    edges = graph.edges[~covered[graph.edges].any(axis=1)]
    for t in range(1, rounds + 1):
        if not len(edges):
            break
        neighbors = np.bincount(edges.ravel(), minlength=graph.n)[edges].sum(axis=1) - 2
        ends = edges.astype(np.uint64)
        selected = edges[4 * neighbors * keyed_uniform(seed, ends[:, 0], ends[:, 1], t) < 1]
        alone = (np.bincount(selected.ravel(), minlength=graph.n)[selected] == 1).all(axis=1)
        covered[selected[alone]] = True
        edges = edges[~covered[edges].any(axis=1)]
    covered[edges[:, 0]] = True
    return covered


def minimum_cover(graph: KnownGraph, thorough: bool) -> tuple[int, int]:
    """Bounds on its size. They meet on bipartite components by König's theorem, and on the rest if
    `thorough` and an integer program is solved in time."""
    graph = formula_of(graph)
    if isinstance(graph, Shape):
        return graph.minimum_cover, graph.minimum_cover
    if isinstance(graph, Repeated):
        return cover_of_copies(graph, lambda part: minimum_cover(part, thorough))
    assert isinstance(graph, StoredGraph)
    if graph in _solved:
        return _solved[graph]
    _, halves, optimal = fractional(graph, thorough)
    lows = (halves + 1) // 2
    unsettled = has_odd_cycle(graph) if optimal else np.ones(len(lows), dtype=np.bool_)
    edges = graph.edges[unsettled[graph.component_labels[graph.edges[:, 0]]]]
    settled, low = int(lows[~unsettled].sum()), int(lows[unsettled].sum())
    high = _cover_by_degree(graph, edges)
    if thorough and low < high and len(edges) <= PROGRAM_EDGES:
        bound, best = _program(edges)
        low, high = max(low, bound), min(high, best)
        _solved[graph] = settled + low, settled + high
    return settled + low, settled + high


def has_odd_cycle(graph: StoredGraph) -> NDArray[np.bool_]:
    """For each component. It has one exactly when its double cover is in one piece."""
    labels, matrix = graph.component_labels, graph.matrix()
    pieces = connected_components(block_array([[None, matrix], [matrix, None]]))[1]
    odd = np.zeros(labels.max() + 1, dtype=np.bool_)
    odd[labels] = pieces[: graph.n] == pieces[graph.n :]
    return odd


def _cover_by_degree(graph: StoredGraph, edges: Ints) -> int:
    """The size of one cover: all but an independent set that is picked lowest degree first."""
    vertices = np.unique(edges)
    covered = bytearray(graph.n)
    for v in vertices[np.argsort(graph.degrees[vertices], kind="stable")].tolist():
        if not covered[v]:
            for w in graph.neighbors(v):
                covered[w] = 1
    return covered.count(1)


def _program(edges: Ints) -> tuple[int, int]:
    columns = np.unique(edges.ravel(), return_inverse=True)[1]
    rows = np.repeat(np.arange(len(edges)), 2)
    return fewest_columns(csr_array((np.ones(len(rows)), (rows, columns))))
