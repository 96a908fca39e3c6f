"""A small graph written out in full, as JSON values or as text that fits in a link.

The text is `1.` for the format's version, and then the JSON, deflated, in URL-safe base 64. Links
hold it, so every later release must read it. docs/reference/graphs.md describes the members.
"""

import base64
import json
import zlib
from typing import Any

import numpy as np

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, LimitError
from sublinear_core.graphs.stored import StoredGraph

_VERSION = "1"
_MOST_JSON = 1_000_000
_DAMAGED = "The graph in this link is damaged or cut short. Copy the whole link again."


def as_values(graph: StoredGraph) -> dict[str, Any]:
    return {
        "n": graph.n,
        "edges": graph.edges.ravel().tolist(),
        "weights": None if graph.weights is None else graph.weights.tolist(),
        "names": None if graph.names is None else list(graph.names),
        "xy": None if graph.positions is None else graph.positions.round(2).ravel().tolist(),
    }


def from_values(values: Any) -> StoredGraph:
    """The reverse of `as_values`. The values come from a browser, so nothing is taken on trust."""
    try:
        n, names = values["n"], values.get("names")
        edges = np.array(values["edges"], dtype=np.int64).reshape(-1, 2)
        weights, xy = _numbers(values.get("weights"), len(edges)), values.get("xy")
        if type(n) is not int or not 0 < n <= limits.DRAWN_VERTICES:
            raise ValueError
        if ((edges < 0) | (edges >= n)).any():
            raise ValueError
        if names is not None:
            names = [str(name).encode(errors="replace").decode() for name in names]
            if len(names) != n:
                raise ValueError
        positions = _numbers(xy, 2 * n)
    except (AttributeError, KeyError, OverflowError, TypeError, ValueError):
        raise InputError(_DAMAGED) from None
    positions = None if positions is None else positions.clip(-1e6, 1e6).reshape(n, 2)
    return StoredGraph(n, edges, weights=weights, names=names, positions=positions)


def _numbers(given: Any, count: int) -> Any:
    if given is None:
        return None
    numbers = np.array(given, dtype=np.float64).reshape(count)
    if not np.isfinite(numbers).all():
        raise ValueError
    return numbers


def encode(graph: StoredGraph, title: str) -> str:
    too_large = LimitError(
        f"This graph, with {graph.n:,} vertices and {graph.m:,} edges, is too large for a link."
    )
    if graph.n > limits.DRAWN_VERTICES or graph.m > limits.DRAWN_EDGES:
        raise too_large
    data = json.dumps({"title": title, **as_values(graph)}, separators=(",", ":")).encode()
    text = base64.urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip("=")
    if len(text) > limits.LINK_GRAPH_CHARACTERS or len(data) > _MOST_JSON:
        raise too_large
    return f"{_VERSION}.{text}"


def decode(text: str) -> tuple[StoredGraph, str]:
    """The graph and its title."""
    version, _, body = text.partition(".")
    if version != _VERSION:
        raise InputError("The graph in this link is damaged, or comes from a later release.")
    try:
        stream = zlib.decompressobj()
        data = stream.decompress(base64.urlsafe_b64decode(body + "=="), _MOST_JSON + 1)
        values = json.loads(data) if stream.eof else {}
    except (RecursionError, ValueError, zlib.error):
        raise InputError(_DAMAGED) from None
    graph = from_values(values)
    return graph, str(values.get("title", "Graph")).encode(errors="replace").decode()[:200]
