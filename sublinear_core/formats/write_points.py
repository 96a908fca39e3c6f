"""A point set as a table of coordinates, which reads back as the same points."""

from sublinear_core.graphs.points import StoredPoints
from sublinear_core.graphs.stored import StoredGraph


def write_points(points: StoredGraph) -> bytes:
    """
    >>> from sublinear_core import from_points
    >>> write_points(from_points([(1, 2.5)]))
    b'x,y\\n1.0,2.5\\n'
    """
    assert isinstance(points, StoredPoints)
    width = points.coordinates.shape[1]
    header = "xyz"[:width] if width <= 3 else [f"x{k + 1}" for k in range(width)]
    rows = (header, *points.coordinates.tolist())
    return "".join(",".join(map(str, row)) + "\n" for row in rows).encode()
