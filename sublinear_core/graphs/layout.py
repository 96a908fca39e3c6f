"""Positions for drawing, about one unit to an edge.

Each component starts from pivot MDS (Brandes and Pich), is relaxed by sparse stress (Ortmann,
Klimenta and Brandes), and is then packed, so that no two components overlap. networkx's
spring layout tangles components and is many times slower. Points are complex numbers here.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import KDTree

from sublinear_core.common import limits
from sublinear_core.graphs.points import PointSet
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.stored import Floats, Ints, StoredGraph

Points = NDArray[np.complex128]

_PIVOTS = 32
_ROUNDS = 50
_CLEARANCE = 0.8  # Between any two vertices.
_GAP = 1.2  # Between components.
_COLUMN = 0.4  # The width of the strips in which outlines are measured.
_ASPECT = 1.3


def can_draw(graph: KnownGraph) -> bool:
    if isinstance(graph, PointSet):
        return graph.n <= limits.DRAWN_POINTS
    small = graph.n <= limits.DRAWN_VERTICES and graph.m <= limits.DRAWN_EDGES
    return small and isinstance(graph, StoredGraph)


def layout(graph: StoredGraph) -> Floats:
    """An (x, y) row for each vertex: the graph's own coordinates if it has them."""
    if graph.positions is not None:
        return graph.positions
    labels = graph.component_labels
    components = np.split(np.argsort(labels, kind="stable"), np.cumsum(np.bincount(labels))[:-1])
    pivots, distances = _pivots(graph)
    rng = np.random.default_rng(0)
    points = 0.1 * np.exp(2j * np.pi * rng.random(graph.n))  # Parts vertices that look alike.
    for members in components:
        if len(members) > 2:
            points[members] += _pivot_mds(distances[members, : len(members)])
    points = _relaxed(graph, points, pivots, distances)
    points = _packed(graph, _parted(points, labels), components, rng)
    return np.column_stack([points.real, points.imag])


def _pivots(graph: StoredGraph) -> tuple[Ints, Floats]:
    """For each vertex, its component's far-apart pivots and its distance from each."""
    labels, matrix = graph.component_labels, graph.matrix()
    lasts = np.cumsum(np.bincount(labels)) - 1
    nearest = np.full(graph.n, np.inf)
    pivots, distances = [], []
    for _ in range(min(_PIVOTS, max(graph.component_sizes))):
        farthest = np.lexsort((nearest, labels))[lasts]
        reach = dijkstra(matrix, indices=farthest, min_only=True)
        nearest = np.minimum(nearest, reach)
        pivots.append(farthest[labels])
        distances.append(reach)
    return np.column_stack(pivots), np.column_stack(distances)


def _pivot_mds(distances: Floats) -> Points:
    centred = distances**2 - (distances**2).mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    values, vectors = np.linalg.eigh(centred.T @ centred)
    plane = centred @ vectors[:, -2:] / np.maximum(values[-2:], 1e-9) ** 0.25
    points: Points = plane[:, 1] + 1j * plane[:, 0]
    return points * float(distances.max() / 2 / max(np.abs(points).max(), 1e-9))


def _relaxed(graph: StoredGraph, points: Points, pivots: Ints, distances: Floats) -> Points:
    """Move each vertex to where its edges and its pivots would have it, again and again."""
    sizes = np.bincount(graph.component_labels)[graph.component_labels, None]
    used = (distances > 0) & (np.arange(pivots.shape[1]) < sizes)
    # A pivot speaks for its share of the component, but a near one only for its surroundings.
    voices = np.clip(sizes / _PIVOTS, 1, np.maximum(distances, 1))
    a, b = graph.edges.T
    moved = np.r_[np.nonzero(used)[0], a, b]
    anchor = np.r_[pivots[used], b, a]
    length = np.r_[distances[used], np.ones(2 * graph.m)]
    weight = np.r_[voices[used] / distances[used] ** 2, np.ones(2 * graph.m)]
    weight /= np.bincount(moved, weight, graph.n)[moved]
    for _ in range(_ROUNDS):
        apart = points[moved] - points[anchor]
        pull = apart * (weight * (length / (np.abs(apart) + 1e-9) - 1))
        points = points + 0.8 * _summed(moved, pull, graph.n)
    return points


def _parted(points: Points, labels: Ints) -> Points:
    """Push apart the vertices of a component that would be drawn on top of each other."""
    n = len(points)
    sizes = np.bincount(labels)
    centred = points - (_summed(labels, points, len(sizes)) / sizes)[labels]
    # A component of small diameter must first be blown up, to have room for its vertices: all of
    # it a little, and its core until the k-th vertex from the middle is about √k away.
    radii = np.abs(centred) + 1e-9
    spread = np.sqrt(np.bincount(labels, radii**2) / sizes)
    places = np.empty(n)
    places[np.lexsort((radii, labels))] = np.arange(n) - np.repeat(np.cumsum(sizes) - sizes, sizes)
    growth = np.maximum(1, 0.3 * np.sqrt(sizes) / spread)[labels]
    points = centred * np.maximum(growth, 0.5 * np.sqrt(places) / radii)
    for _ in range(25):
        space = np.column_stack([points.real, points.imag, labels * 2.0])
        _, near = KDTree(space).query(space, k=[2, 3, 4, 5], distance_upper_bound=_CLEARANCE)
        found = np.asarray(near) < n
        v, w = np.nonzero(found)[0], np.asarray(near)[found]
        apart = points[v] - points[w]
        points = points + _summed(v, 0.5 * apart * (_CLEARANCE / (np.abs(apart) + 1e-9) - 1), n)
    return points


def _packed(
    graph: StoredGraph, points: Points, components: list[Ints], rng: np.random.Generator
) -> Points:
    """Drop the components into a box, sizes mixed, each where its outline sinks the deepest."""
    labels = graph.component_labels
    for members in components:  # Lay each on its long side.
        own = points[members] - points[members].mean()
        own *= np.exp(-0.5j * np.angle((own**2).sum()))
        points[members] = own - own.real.min()
    a, b = graph.edges.T
    marks = np.concatenate([points, (points[a] + points[b]) / 2])
    owners = np.r_[labels, labels[a]]
    by_owner = np.split(marks[np.argsort(owners)], np.cumsum(np.bincount(owners))[:-1])
    outlines = [_outline(own) for own in by_owner]

    area = sum(float((top - bottom).sum()) for bottom, top in outlines) * _COLUMN
    columns = max(int(1.1 * np.sqrt(area * _ASPECT) / _COLUMN), *(len(t) for _, t in outlines))
    skyline = np.zeros(columns)
    # A large component goes in early, or it would be left standing on top.
    turns = rng.random(len(components)) * (1 - np.bincount(labels) / graph.n * 25).clip(0)
    for k in np.lexsort((-np.bincount(labels), turns)):
        bottom, top = outlines[k]
        lifts = (sliding_window_view(skyline, len(top)) - bottom).max(axis=1)
        left = int(lifts.argmin())
        skyline[left : left + len(top)] = lifts[left] + top
        points[components[k]] += complex(left * _COLUMN, lifts[left])
    return points


def _outline(marks: Points) -> tuple[Floats, Floats]:
    """The least and greatest height in each strip, with half the gap added all round."""
    strips = np.rint(marks.real / _COLUMN).astype(np.int64)
    reach = round(_GAP / _COLUMN)
    bottom, top = (np.full(strips.max() + reach, start) for start in (np.inf, -np.inf))
    for shift in range(reach):
        np.minimum.at(bottom, strips + shift, marks.imag - _GAP / 2)
        np.maximum.at(top, strips + shift, marks.imag + _GAP / 2)
    crossed = np.isinf(top)  # Only a long edge passes through these.
    bottom[crossed], top[crossed] = bottom.min(), top.max()
    return bottom, top


def _summed(groups: Ints, values: Points, size: int) -> Points:
    real, imaginary = (np.bincount(groups, part, size) for part in (values.real, values.imag))
    return (real + 1j * imaginary).astype(np.complex128)
