"""A stored graph as GraphML, written so that it reads back as the same graph."""

import re
from collections.abc import Iterator
from html import escape

from sublinear_core.graphs.stored import StoredGraph

# A graph with this attribute has coordinates that need no scaling.
DRAWN_KEY = "unit_edges"

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write_graphml(graph: StoredGraph) -> bytes:
    """The vertices in order with their names and positions, and the edges with their weights.

    A control character that XML cannot hold becomes U+FFFD.
    """
    return "\n".join(_lines(graph)).encode()


def _lines(graph: StoredGraph) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    yield _key("label", "node", "string")
    if graph.positions is not None:
        yield from (_key(axis, "node", "double") for axis in "xy")
        yield _key(DRAWN_KEY, "graph", "boolean")
    if graph.weights is not None:
        yield _key("weight", "edge", "double")
    yield '<graph edgedefault="undirected">'
    if graph.positions is not None:
        yield _data(DRAWN_KEY, "true")
    yield from _nodes(graph)
    yield from _edges(graph)
    yield "</graph>\n</graphml>\n"


def _nodes(graph: StoredGraph) -> Iterator[str]:
    for v in range(graph.n):
        data = _data("label", _escaped(graph.name(v)))
        if graph.positions is not None:
            x, y = graph.positions[v].tolist()
            data += _data("x", x) + _data("y", 0.0 - y)  # In the file, y points up.
        yield f'<node id="n{v}">{data}</node>'


def _edges(graph: StoredGraph) -> Iterator[str]:
    weights = [] if graph.weights is None else graph.weights.tolist()
    for at, (u, v) in enumerate(zip(*graph.edges.T.tolist(), strict=True)):
        end = f">{_data('weight', weights[at])}</edge>" if weights else "/>"
        yield f'<edge source="n{u}" target="n{v}"{end}'


def _key(name: str, owner: str, kind: str) -> str:
    return f'<key id="{name}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>'


def _data(key: str, value: str | float) -> str:
    return f'<data key="{key}">{value}</data>'


def _escaped(name: str) -> str:
    """In ASCII, since a reader would normalise accents, line ends and unusual spaces."""
    text = escape(_FORBIDDEN.sub("\ufffd", name), quote=False).replace("\r", "&#13;")
    return text.encode("ascii", "xmlcharrefreplace").decode()
