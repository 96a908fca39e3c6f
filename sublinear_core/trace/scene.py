"""What the player draws: vertices with names and positions, and edges between them."""

import secrets
from collections.abc import Iterable
from typing import Any
from weakref import WeakKeyDictionary

from sublinear_core.graphs.layout import layout
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.trace.survey import Query

Scene = dict[str, Any]

_whole: WeakKeyDictionary[StoredGraph, Scene] = WeakKeyDictionary()


def whole_scene(graph: KnownGraph) -> Scene:
    """All of a graph that can be drawn. It is laid out once, however many runs use it."""
    assert isinstance(graph, StoredGraph)
    if graph not in _whole:
        _whole[graph] = _scene(graph, list(range(graph.n)), graph)
    return _whole[graph]


def explored_scene(graph: KnownGraph, roots: Iterable[int], queries: Iterable[Query]) -> Scene:
    """The sampled vertices and what the queries revealed, laid out as a graph of their own."""
    edges = [(v, w) for _, v, i, w in queries if i is not None and w is not None]
    ids = sorted({*roots, *(v for edge in edges for v in edge)})
    place = {v: k for k, v in enumerate(ids)}
    return _scene(graph, ids, StoredGraph(len(ids), [(place[v], place[w]) for v, w in edges]))


def _scene(graph: KnownGraph, ids: list[int], part: StoredGraph) -> Scene:
    x, y = layout(part).round(2).T.tolist()
    return {
        "key": secrets.token_hex(8),
        "ids": ids,
        "names": [graph.name(v) for v in ids],
        "x": x,
        "y": y,
        "edges": part.edges.tolist(),  # As places in `ids`.
    }
