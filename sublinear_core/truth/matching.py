"""The greedy matching under a run's own ranks, and the maximum matching."""

from contextlib import suppress
from itertools import groupby, islice
from weakref import WeakKeyDictionary

import numpy as np

from sublinear_core.common.errors import LimitError
from sublinear_core.graphs.implicit import formula_of
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.repeated import Repeated
from sublinear_core.graphs.shapes import Shape
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.runs.runner import Job
from sublinear_core.truth.model import EstimatorTruth, Quantity
from sublinear_core.truth.solvers.blossoms import augmentations
from sublinear_core.truth.solvers.double_cover import FREE, fractional, matched_in_components
from sublinear_core.truth.solvers.greedy_matching import greedy_size
from sublinear_core.truth.solvers.repeated_graphs import matching_of_copies

# The work that Edmonds' search may take: a fraction of a second, or a few seconds.
_BLOSSOM_WORK = {False: 200_000, True: 8_000_000}

_searched: WeakKeyDictionary[StoredGraph, tuple[int, int]] = WeakKeyDictionary()


def matching(job: Job[KnownGraph], thorough: bool) -> EstimatorTruth:
    graph = job.graph
    low, high = maximum_matching(graph, thorough)
    if job.algorithm.solution:  # Its ranks are its own, so there is no greedy matching to build.
        maximum = Quantity("maximum matching", low, high)
        return EstimatorTruth(maximum, job.plan.band, improvable=low < high and not thorough)
    greedy = greedy_size(job, (low, high), thorough)
    if greedy.exact:
        low, high = max(low, int(greedy.low)), min(high, 2 * int(greedy.low))
    return EstimatorTruth(
        greedy,
        job.plan.band,
        [Quantity("maximum matching", low, high)],
        settles=greedy,
        improvable=(low < high or not greedy.exact) and not thorough,
    )


def maximum_matching(graph: KnownGraph, thorough: bool) -> tuple[int, int]:
    """Bounds on the size of a maximum matching. `thorough` spends seconds to make them meet."""
    graph = formula_of(graph)
    if isinstance(graph, Shape):
        return graph.maximum_matching, graph.maximum_matching
    if isinstance(graph, Repeated):
        return matching_of_copies(graph, lambda part: maximum_matching(part, thorough))
    assert isinstance(graph, StoredGraph)
    if graph in _searched:
        return _searched[graph]
    low, high = _by_search(graph, thorough)
    if thorough or low == high:
        _searched[graph] = low, high
    return low, high


def _by_search(graph: StoredGraph, thorough: bool) -> tuple[int, int]:
    """Round a fractional matching, and then augment in each component where that lost anything."""
    labels, relaxed = graph.component_labels, fractional(graph, thorough)
    # A maximal matching has at least half the edges of a maximum one.
    ends = np.minimum(relaxed.halves * (1 if relaxed.optimal else 2), np.bincount(labels))
    mates = relaxed.rounded()
    lows, highs = matched_in_components(graph, mates) // 2, ends // 2
    free = np.flatnonzero((mates == FREE) & (lows < highs)[labels])
    meter = Oracle(graph, _BLOSSOM_WORK[thorough])
    with suppress(LimitError):
        for k, own in groupby(sorted(free.data, key=labels.item), labels.item):
            for _ in islice(augmentations(graph, mates.data, list(own), meter), highs[k] - lows[k]):
                lows[k] += 1
            highs[k] = lows[k]
    return int(lows.sum()), int(highs.sum())
