"""What the player draws of a point set."""

import math
import secrets
from collections.abc import Iterable
from typing import Any

import numpy as np

from sublinear_core.common import limits
from sublinear_core.graphs.points import PointSet
from sublinear_core.graphs.protocol import KnownGraph

_GLIMPSED = 4_000


def plane_scene(points: KnownGraph, named: Iterable[int] = ()) -> dict[str, Any]:
    """All the points or, of too many, a fixed random few with those `named`. Here y points up."""
    assert isinstance(points, PointSet)
    if points.n <= limits.DRAWN_POINTS:
        ids = np.arange(points.n)
    else:
        few = np.random.default_rng(0).integers(points.n, size=_GLIMPSED)
        ids = np.union1d(few, np.array([0, *named]))
    places = points.places(ids)
    if points.dimensions > 2:  # Seen from the side on which they spread the most.
        centred = places - places.mean(axis=0)
        axes = np.linalg.svd(centred, full_matrices=False)[2][:2]
        places = np.pad(centred @ axes.T, ((0, 0), (0, 2 - len(axes))))
        places -= places.min(axis=0)
    x, y = places.round(9 - math.floor(math.log10(points.side or 1))).T.tolist()
    return {
        "key": secrets.token_hex(8),
        "ids": ids.tolist(),
        "names": [points.name(v) for v in ids.tolist()],
        "x": x,
        "y": y,
        "edges": [],
        "weights": None,
        "plane": {"side": points.side, "exact": points.in_plane},
    }
