"""What follows for a repeated graph from bounds on its parts. Exact parts give exact answers.

In a chain, the links form a path through each copy's vertex 0, which is called its port here.
"""

from collections.abc import Callable
from typing import NamedTuple
from weakref import WeakKeyDictionary

from scipy.sparse.csgraph import dijkstra

from sublinear_core.graphs.repeated import Repeated
from sublinear_core.graphs.stored import StoredGraph

Bounds = Callable[[StoredGraph], tuple[int, int]]

_portless: WeakKeyDictionary[StoredGraph, StoredGraph] = WeakKeyDictionary()


class _Copy(NamedTuple):
    whole: int
    portless: int  # The same figure for the copy without its port.


def matching_of_copies(graph: Repeated, bounds: Bounds) -> tuple[int, int]:
    """A link is worth having if both its copies match as many edges without their ports."""

    def chain(count: int, each: _Copy, last: _Copy) -> int:
        def row(k: int) -> int:
            return max(k * each.whole, k * each.portless + k // 2)

        linked = row(count - 1) + each.portless + 1 + last.portless
        return max(row(count) + last.whole, linked)

    return _of_copies(graph, bounds, chain)


def cover_of_copies(graph: Repeated, bounds: Bounds) -> tuple[int, int]:
    """If no smallest cover of a copy holds its port, every second port is added."""

    def chain(count: int, each: _Copy, last: _Copy) -> int:
        def row(k: int) -> int:
            return min(k * (each.portless + 1), k * each.whole + k // 2)

        uncovered = row(count - 1) + each.portless + 1 + last.whole
        return min(row(count) + last.portless + 1, uncovered)

    return _of_copies(graph, bounds, chain)


def sum_of_copies(graph: Repeated, bounds: Bounds) -> tuple[int, int]:
    """The parts' bounds added up, with no regard to the links."""
    found = [(bounds(part), count) for part, count in graph.parts]
    return sum(low * k for (low, _), k in found), sum(high * k for (_, high), k in found)


def _of_copies(
    graph: Repeated, bounds: Bounds, chain: Callable[[int, _Copy, _Copy], int]
) -> tuple[int, int]:
    """`chain` gets how many copies come before the last. It never falls as a figure rises."""
    if not graph.links:
        return sum_of_copies(graph, bounds)
    each, last = (_copy_bounds(graph.parts[k][0], bounds) for k in (0, -1))
    return chain(graph.links, each[0], last[0]), chain(graph.links, each[1], last[1])


def _copy_bounds(part: StoredGraph, bounds: Bounds) -> list[_Copy]:
    if part.n > 1 and part not in _portless:
        _portless[part] = part.among(1, part.n)
    portless = bounds(_portless[part]) if part.n > 1 else (0, 0)
    return [_Copy(*pair) for pair in zip(bounds(part), portless, strict=True)]


def diameter_of_copies(
    graph: Repeated, bounds: Callable[[StoredGraph], tuple[float, float]]
) -> tuple[float, float]:
    """For a connected one. The longest way lies inside a copy, or runs between the far ones."""
    (tile, whole), (last, _) = graph.parts[0], graph.parts[-1]
    depth, last_depth = (float(dijkstra(p.matrix(), indices=[0]).max()) for p in (tile, last))
    across = depth + graph.links + last_depth if graph.links else 0
    if whole > 1:
        across = max(across, 2 * depth + whole - 1)
    if across >= 2 * max(depth, last_depth):
        return across, across
    lows, highs = zip(*(bounds(part) for part, _ in graph.parts), strict=True)
    return max(across, *lows), max(across, *highs)
