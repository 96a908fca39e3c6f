"""The lightest tree that joins points whose coordinates are all known."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import minimum_spanning_tree

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

_FEW = 60  # Up to here, trying every pair is quicker than triangulating.
_EVERY_PAIR = 10_000  # And up to here it is affordable.
_FLAT = 1e-12  # Points this near a line, as a share of its length, lie on it.


def lightest_tree(points: Floats, power: int = 2) -> tuple[Ints, Floats]:
    """Its edges and their lengths. Of equal points, only the first has any edge.

    With `power` 1, a distance is the sum of the coordinates' differences.

    >>> lightest_tree(np.array([[0.0, 0.0], [3.0, 4.0], [0.0, 0.0], [6.0, 8.0]]))[1].tolist()
    [5.0, 5.0]
    """
    apart, first = np.unique(points, axis=0, return_index=True)
    planar = points.shape[1] == 2 and power == 2 and len(apart) > _FEW
    edges = _in_plane(apart) if planar else _prim(apart, power)
    return first[edges], lengths(apart[edges[:, 0]] - apart[edges[:, 1]], power)


def lengths(differences: Floats, power: int = 2) -> Floats:
    if power == 1:
        return np.asarray(np.abs(differences).sum(axis=1))
    return np.asarray(np.sqrt(np.einsum("ij,ij->i", differences, differences)))


def _prim(points: Floats, power: int) -> Ints:
    """Row by row, so the table of all distances is never held."""
    n = len(points)
    nearest, parent = np.full(n, np.inf), np.zeros(n, np.int64)
    outside, v, edges = np.ones(n, bool), 0, []
    for _ in range(n - 1):
        outside[v], nearest[v] = False, np.inf
        row = lengths(points - points[v], power)
        closer = outside & (row < nearest)
        nearest[closer], parent[closer] = row[closer], v
        v = int(nearest.argmin())
        edges.append((parent[v], v))
    return np.array(edges, np.int64).reshape(-1, 2)


def _in_plane(points: Floats) -> Ints:
    """The tree lies within the Delaunay triangulation, which points on one line do not have."""
    from scipy.spatial import Delaunay, QhullError  # Slow to import.

    n = len(points)
    scaled = (points - points[0]) / np.ptp(points, axis=0).max()
    dx, dy = scaled[lengths(scaled).argmax()]
    if np.abs(scaled @ (dy, -dx)).max() <= _FLAT:
        along = np.argsort(scaled @ (dx, dy))
        return np.column_stack([along[:-1], along[1:]])
    try:
        mesh = Delaunay(scaled)
    except QhullError:
        mesh = None
    if mesh is None or len(mesh.coplanar) or mesh.simplices.max() >= n:  # Rounding lost points.
        if n <= _EVERY_PAIR:
            return _prim(points, 2)
        mesh = Delaunay(scaled, qhull_options="QJ")
    starts, b = mesh.vertex_neighbor_vertices
    a = np.repeat(np.arange(n), np.diff(starts))
    weights = lengths(scaled[a] - scaled[b]) + np.finfo(float).tiny  # A 0 would mean no edge.
    tree = minimum_spanning_tree(coo_array((weights, (a.astype(b.dtype), b)), shape=(n, n)))
    return np.column_stack(tree.nonzero()).astype(np.int64)
