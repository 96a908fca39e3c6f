"""A maximum matching of the bipartite double cover, which bounds matchings and vertex covers.

The double cover has a left and a right copy of each vertex, and joins each copy to the other copies
of its neighbours. scipy's own matching and flow can take minutes on a grid with holes, in one call
that stops every other thread. A few breadth-first searches from all the free vertices do not.
"""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order

from sublinear_core.graphs.stored import Ints, StoredGraph

# Searches × (vertices + edges), at once and when thorough. Most graphs need under 20 searches.
_WORK = {False: 75_000_000, True: 400_000_000}
FREE = -1


class Fractional(NamedTuple):
    following: Ints  # The mates of one side's copies. They form disjoint paths and cycles.
    halves: Ints  # How many there are, in each component of the graph.
    optimal: bool  # They are then twice the fractional optima. If not, they are only maximal.

    def rounded(self) -> Ints:
        """Each vertex's mate in a matching of the graph: every second edge of those."""
        mates = np.full(len(self.following), FREE, dtype=np.int64)
        mate, following = mates.data, self.following.data
        followers = np.bincount(self.following + 1, minlength=len(mates) + 1)[1:]
        for v in np.argsort(followers, kind="stable").data:  # A path from its start.
            while v != FREE and (w := following[v]) != FREE and mate[v] == mate[w] == FREE:
                mate[v], mate[w] = w, v
                v = following[w]
        return mates


_found: WeakKeyDictionary[StoredGraph, Fractional] = WeakKeyDictionary()


def fractional(graph: StoredGraph, thorough: bool) -> Fractional:
    if graph in _found:
        return _found[graph]
    mates, optimal = _matching(graph, _WORK[thorough] // (graph.n + graph.m))
    found = Fractional(mates, matched_in_components(graph, mates), optimal)
    if optimal:
        _found[graph] = found
    return found


def matched_in_components(graph: StoredGraph, mates: Ints) -> Ints:
    return np.bincount(graph.component_labels, mates != FREE).astype(np.int64)


def _matching(graph: StoredGraph, searches: int) -> tuple[Ints, bool]:
    """The mates of one side's copies, and whether the searches were enough to make it maximum."""
    left = _lowest_degree_first(graph)
    right = left.copy()
    for _ in range(searches):
        if not _augment(graph, left, right):
            return left, True
        left, right = right, left  # A tree that crowds out the others seldom does so both ways.
    return left, False


def _lowest_degree_first(graph: StoredGraph) -> Ints:
    """Each vertex's mate in a maximal matching."""
    mates = np.full(graph.n, FREE, dtype=np.int64)
    mate = mates.data
    for v in np.argsort(graph.degrees, kind="stable").data:
        if mate[v] == FREE:
            for w in graph.neighbors(v):
                if mate[w] == FREE:
                    mate[v], mate[w] = w, v
                    break
    return mates


def _augment(graph: StoredGraph, left: Ints, right: Ints) -> bool:
    """Flip one augmenting path in each tree of the search that has one. False if none has."""
    parents, root = _alternating_forest(graph, left, right), graph.n
    left_mate, right_mate = left.data, right.data
    used, flipped = bytearray(graph.n), False
    for end in np.flatnonzero(right == FREE).data:
        for v in graph.neighbors(end):
            path = []
            while v != root and parents[v] >= 0 and not used[v]:
                used[v] = 1
                path.append(v)
                v = parents[v]
            if v == root:
                w = end
                for x in path:
                    left_mate[x], right_mate[w], w = w, x, left_mate[x]
                flipped = True
                break
    return flipped


def _alternating_forest(graph: StoredGraph, left: Ints, right: Ints) -> memoryview:
    """Each left copy's parent, in a search that steps to the mates of its neighbours.

    The free copies hang from a root numbered n. One that is not reached has a negative parent.
    """
    root, (starts, targets) = graph.n, graph.rows
    onwards = np.where(right == FREE, root, right).astype(np.int32)
    free = np.flatnonzero(left == FREE)
    heads = np.concatenate([onwards[np.asarray(targets)], free], dtype=np.int32)
    firsts = np.append(starts, len(heads)).astype(np.int32)
    steps = csr_array((np.ones(len(heads)), heads, firsts), shape=(root + 1, root + 1))
    return breadth_first_order(steps, root)[1].data
