"""The number of cliques of a given size."""

import math
from contextlib import suppress
from weakref import WeakKeyDictionary

import numpy as np
from scipy.sparse import csr_array

from sublinear_core.graphs.blowup import Blowup
from sublinear_core.graphs.implicit import formula_of
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.repeated import Repeated
from sublinear_core.graphs.shapes import Bipartite, CliqueOnPath, Grid
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.runs.runner import Job
from sublinear_core.truth import triangles
from sublinear_core.truth.model import EstimatorTruth, Quantity
from sublinear_core.truth.triangles import Count

# In operations on sets of vertices, by whether the count is thorough. A second does some millions.
_WORK = {False: 2_000_000, True: 40_000_000}
_LOOKUPS = 8  # So many entries of a list take as long as one such operation.

_counts: WeakKeyDictionary[StoredGraph, dict[tuple[int, bool], Count]] = WeakKeyDictionary()


def truth(job: Job[KnownGraph], thorough: bool) -> EstimatorTruth:
    if (size := job.plan.arguments["size"]) == 3:
        return triangles.truth(job, thorough)
    low, high, likely = _count(job.graph, size, thorough)
    value, improvable = Quantity("true count", float(low), float(high)), low < high and not thorough
    return EstimatorTruth(value, job.plan.band, improvable=improvable, likely=likely)


def _count(graph: KnownGraph, size: int, thorough: bool) -> Count:
    """For a size of 4 or more."""
    shape = formula_of(graph)
    if isinstance(shape, Bipartite | Grid | CliqueOnPath):
        count = math.comb(len(shape.clique), size) if isinstance(shape, CliqueOnPath) else 0
        return Count(count, count, count)
    if isinstance(shape, Blowup):
        return Count(*[shape.cliques(size)] * 3)
    if isinstance(shape, Repeated):  # A link between copies is on no cycle.
        parts = [(_count(part, size, thorough), copies) for part, copies in shape.parts]
        return Count._make(sum(each[k] * copies for each, copies in parts) for k in range(3))
    if not isinstance(graph, StoredGraph):
        return Count(0, graph.n * math.comb(graph.max_degree, size - 1) // size, 0)
    known = _counts.setdefault(graph, {})
    if (size, thorough) not in known:
        quick = known.get((size, False))
        exact = quick if quick and quick.low == quick.high else None
        known[size, thorough] = exact or _Counter(graph, _WORK[thorough]).count(size)
    return known[size, thorough]


class _OutOfWorkError(Exception):
    pass


class _Counter:
    """Points each edge at its end of higher degree, and counts a clique at its first vertex."""

    def __init__(self, graph: StoredGraph, work: int) -> None:
        a, b = graph.edges.T
        flip = graph.degrees[a] > graph.degrees[b]
        ends = np.where(flip, b, a), np.where(flip, a, b)
        up = csr_array((np.ones(graph.m, dtype=np.bool_), ends), shape=(graph.n, graph.n))
        self._starts, self._targets, self._left = up.indptr.data, up.indices.data, work

    def count(self, size: int) -> Count:
        """The vertices come in a shuffled order, so that a count cut short is a fair sample."""
        lengths = np.diff(self._starts)
        firsts = np.random.default_rng(0).permutation(np.flatnonzero(lengths >= size - 1))
        kinds = enumerate(np.bincount(lengths).tolist())
        most = sum(count * math.comb(length, size - 1) for length, count in kinds)
        found = checked = 0
        with suppress(_OutOfWorkError):
            for v in firsts.tolist():
                rows = self._rows(v)
                found += self._among((1 << len(rows)) - 1, size - 1, rows)
                checked += math.comb(len(rows), size - 1)
        return Count(found, found + most - checked, found * most / checked if checked else most)

    def _up(self, v: int) -> memoryview:
        return self._targets[self._starts[v] : self._starts[v + 1]]

    def _rows(self, v: int) -> list[int]:
        """For each vertex that v points at, the others of them that it points at, as bits."""
        bits = {w: 1 << k for k, w in enumerate(self._up(v))}
        lists = list(map(self._up, bits))
        self._spend(2 * len(lists) + sum(map(len, lists)) // _LOOKUPS)
        return [sum(filter(None, map(bits.get, each))) for each in lists]

    def _among(self, among: int, size: int, rows: list[int]) -> int:
        if (count := among.bit_count()) < size:
            return 0
        self._spend(count)
        shared, rest = [], among
        while rest:
            k = rest.bit_length() - 1
            shared.append(among & rows[k])
            rest ^= 1 << k
        edges = sum(map(int.bit_count, shared))
        if size == 2:
            return edges
        if edges == math.comb(count, 2):
            return math.comb(count, size)
        return sum(self._among(each, size - 1, rows) for each in shared)

    def _spend(self, work: int) -> None:
        self._left -= work
        if self._left < 0:
            raise _OutOfWorkError
