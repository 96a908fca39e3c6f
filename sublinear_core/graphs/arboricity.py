"""The arboricity: the fewest forests into which a graph's edges can be split."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from sublinear_core.graphs.implicit import formula_of
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.repeated import Repeated
from sublinear_core.graphs.shapes import Bipartite, CliqueOnPath, Grid
from sublinear_core.graphs.stored import StoredGraph


class Forests(NamedTuple):
    needed: int  # Fewer cannot hold the edges,
    enough: int  # and this many can.


_peeled: WeakKeyDictionary[StoredGraph, Forests] = WeakKeyDictionary()


def arboricity(graph: KnownGraph) -> Forests:
    """
    >>> from sublinear_core import generate
    >>> arboricity(generate("bipartite:n=1e12")), arboricity(generate("regular:n=50,d=5"))
    (Forests(needed=3, enough=3), Forests(needed=3, enough=5))
    """
    shape, whole = formula_of(graph), _needed(graph.n, graph.m)
    if isinstance(shape, Bipartite | Grid | CliqueOnPath):  # Its densest part is known.
        size = len(shape.clique) if isinstance(shape, CliqueOnPath) else 1
        exact = max(whole, _needed(size, size * (size - 1) // 2))
        return Forests(exact, exact)
    if isinstance(shape, Repeated):  # A link between copies is on no cycle, so any forest takes it.
        each = [arboricity(part) for part, _ in shape.parts]
        return Forests._make(max(whole, *bounds) for bounds in zip(*each, strict=True))
    if not isinstance(graph, StoredGraph):
        return Forests(whole, graph.max_degree)
    if graph not in _peeled:
        _peeled[graph] = _peel(graph)
    return _peeled[graph]


def _needed(n: int, m: int) -> int:
    """A forest on n vertices has at most n − 1 edges."""
    return -(-m // max(1, n - 1))


def _peel(graph: StoredGraph) -> Forests:
    """Remove the vertices of least degree, again and again.

    Whatever is left at some time must fit in the forests. And if no vertex takes more than g edges
    with it, g forests are enough, each getting one of those edges. That g is the degeneracy.
    """
    degrees, left = graph.degrees.copy(), np.arange(graph.n)
    degree_of, needed, level = degrees.data, 0, 0
    while len(left):
        needed = max(needed, _needed(len(left), int(degrees[left].sum()) // 2))
        level = int(degrees[left].min())
        leaving = left[degrees[left] == level].tolist()
        for v in leaving:  # The list grows as it is read.
            for w in graph.neighbors(v):
                degree_of[w] -= 1
                if degree_of[w] == level:
                    leaving.append(w)
        left = left[degrees[left] > level]
    return Forests(needed, level)
