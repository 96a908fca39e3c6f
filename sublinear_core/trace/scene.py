"""What the player draws: vertices with names and positions, and edges between them."""

import secrets
import threading
from collections.abc import Iterable
from typing import Any
from weakref import WeakKeyDictionary

from sublinear_core.common.randomness import Randomness
from sublinear_core.graphs.layout import can_draw, layout
from sublinear_core.graphs.points import PointSet
from sublinear_core.graphs.protocol import KnownGraph, position_of
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.query_model.oracle import PAIR_APART
from sublinear_core.trace.plane_scene import plane_scene
from sublinear_core.trace.window_log import Query

Scene = dict[str, Any]

_GLIMPSED = 250  # Vertices in all,
_PATCH = 60  # and in one patch.

_whole: WeakKeyDictionary[StoredGraph, Scene] = WeakKeyDictionary()
_turns: WeakKeyDictionary[StoredGraph, threading.Lock] = WeakKeyDictionary()


def whole_scene(graph: KnownGraph) -> Scene:
    """All of a graph that can be drawn. It is laid out once, however many runs use it."""
    if isinstance(graph, PointSet):
        return plane_scene(graph)
    assert isinstance(graph, StoredGraph)
    with _turns.setdefault(graph, threading.Lock()):  # A whole class may ask at once.
        if graph not in _whole:
            _whole[graph] = _scene(graph, list(range(graph.n)), graph)
    return _whole[graph]


def explored_scene(graph: KnownGraph, roots: Iterable[int], queries: Iterable[Query]) -> Scene:
    """The sampled vertices and what the queries revealed, laid out as a graph of their own."""
    if isinstance(graph, PointSet):
        return plane_scene(graph, roots)
    asked = [(v, i, w) for _, v, i, w in queries]
    pairs = [(v, i, w) for v, i, w in asked if i is not None and w is not None]
    ids = sorted({*roots, *(v for v, _, _ in asked), *(w for _, _, w in pairs)}) or [0]
    read = [(v, i, w) for v, i, w in pairs if i != PAIR_APART]
    place = {v: k for k, v in enumerate(ids)}
    weights = [graph.weight(v, i if i >= 0 else position_of(graph, v, w)) for v, i, w in read]
    part = StoredGraph(len(ids), [(place[v], place[w]) for v, _, w in read], weights=weights)
    return _scene(graph, ids, part)


def preview(graph: KnownGraph) -> Scene:
    return whole_scene(graph) if can_draw(graph) or isinstance(graph, PointSet) else _glimpse(graph)


def _glimpse(graph: KnownGraph) -> Scene:
    """A few patches of a graph that is too large to draw, each round a random vertex."""
    rng = Randomness(0)
    near: set[int] = set()
    queries: list[Query] = []
    for _ in range(_GLIMPSED):
        patch = [rng.vertex(graph.n)]
        for v in patch:
            for i in range(min(graph.degree(v), _PATCH)):
                w = graph.neighbor(v, i)
                if w is not None and w not in patch and len(patch) < _PATCH:
                    patch.append(w)
                if w in patch:
                    queries.append((0, v, i, w))
        near.update(patch)
        if len(near) >= _GLIMPSED:
            break
    return explored_scene(graph, near, queries)


def _scene(graph: KnownGraph, ids: list[int], part: StoredGraph) -> Scene:
    x, y = layout(part).round(2).T.tolist()
    return {
        "key": secrets.token_hex(8),
        "ids": ids,
        "names": [graph.name(v) for v in ids],
        "x": x,
        "y": y,
        "edges": part.edges.tolist(),  # As places in `ids`.
        "weights": None if part.weights is None else part.weights.tolist(),
    }
