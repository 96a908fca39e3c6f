"""Graphs in JSON: node-link, Cytoscape, adjacency, and plain lists of edges or neighbours.

networkx has a reader for three of these, but each must be told the keys, and none takes an end
that is a position in the list of nodes together with ids, or Cytoscape's flat list of elements.
"""

import json
import re
from typing import Any

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.coordinates import Axes
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.standard.decisions import choose_part
from sublinear_core.formats.standard.json_shapes import Record, Shape, graphs_in, shape_of
from sublinear_core.formats.standard.network import NESTED, Network
from sublinear_core.graphs.stored import StoredGraph

_STRING = r'"(?:[^"\\]++|\\.)*+"'
_GAP = r"\s*+(?://.*+\s*+)*+"
_OPENING = re.compile(
    rf"{_GAP}(?:(?:\[\s*+)*+\{{{_GAP}{_STRING}\s*+:|(?:\[\s*+){{2,}}+(?:{_STRING}|-?[\d.]++)\s*+,"
    r"|(?:\[\s*+){10}|(?:\[\s*+\]|\{\s*+\})\s*+\Z)"
)
_STRINGS = re.compile(r'"(?:[^"\\]++|\\.?)*+"?|//.*')
_PYTHON = re.compile(r"['(]|\{\s*+[,\d]")  # With strings and comments taken out.
_BY_HAND = re.compile(rf'("(?:[^"\\]++|\\.?)*+"?)|//.*|,(?={_GAP}[\]}}])')
_IDS = ("id", "key", "_id", "ID", "Id")
_NAMES = ("name", "label", "Name", "Label")

Ids = list[str | None]


def recognise(text: str) -> bool:
    """Python's tuples, sets and single quotes are left to the readers of hand notations."""
    return bool(_OPENING.match(text)) and not _PYTHON.search(_STRINGS.sub("", text[:2000]))


def read(text: str, reading: Reading) -> StoredGraph:
    try:
        graphs = graphs_in(_parsed(text))
        shape = shape_of(graphs[choose_part(reading, [""] * len(graphs))])
        reading.notes.append(f"The JSON holds {shape.description}.")
        network = _network(shape)
    except RecursionError:
        raise InputError("Its JSON is nested too deeply.") from None
    return network.finish(reading)


def _parsed(text: str) -> Any:
    try:
        try:
            return json.loads(text, strict=False)
        except json.JSONDecodeError:  # Typed by hand, it may have comments, or a last comma.
            return json.loads(_BY_HAND.sub(r"\1", text), strict=False)
    except json.JSONDecodeError as error:
        unfinished = error.msg.startswith("Unterminated") or not error.doc[error.pos + 5 :].strip()
        doubt = " The file may be cut short." if unfinished else ""
        cause = error.msg[0].lower() + error.msg[1:].removesuffix(" starting at")
        raise InputError(f"Line {error.lineno} is not valid JSON: {cause}.{doubt}") from None
    except ValueError:
        raise InputError("It has a number with thousands of digits.") from None


def _network(shape: Shape) -> Network:
    network = Network(Axes.DOWN, "Item {:,} of its list".format)
    network.directed = shape.directed
    nodes, edges = shape.nodes or [], list(shape.edges)
    ends = [end for edge in edges for end in edge[:2]]
    if (key := _identifier(nodes, ends)) is None:
        network.remarks.add("The ends of the edges are positions in the list of nodes, from 0.")
        ids, named = _by_position(nodes, ends)
    else:
        ids, named = _ids(nodes, key), [_text(_end(end, key)) for end in ends]
    for at, (node, own) in enumerate(zip(nodes, ids, strict=True), 1):
        skip = "id" if _text(node.get("id")) == own else None
        network.of_vertices.add(network.declare(own, at), _texts(node, skip))
        if node.get("parent") is not None and "data" in node:
            network.remarks.add(NESTED)
    for end in () if shape.closed else filter(None, named):
        network.vertex(end)
    for at, edge in enumerate(edges):
        network.add_edge(named[2 * at], named[2 * at + 1], _texts(edge.values), at + 1)
    return network


def _identifier(nodes: list[Record], ends: list[Any]) -> str | None:
    """The key by which edges refer to nodes, or None if they give positions in the list."""
    if not nodes:
        return "id"
    ids = [key for key in _IDS if any(key in node for node in nodes)]
    names = [key for key in _NAMES if all(key in node for node in nodes)]
    positions = all(_is_position(_end(end, "index"), len(nodes)) for end in ends)
    for key in ids if positions else ids + names:
        known = set(_ids(nodes, key)) - {None}
        if known.issuperset(_text(_end(end, key)) for end in ends):
            return key
    if positions or (not ids and not any(isinstance(end, str | dict) for end in ends)):
        return None
    return next(iter(ids + names), None)


def _by_position(nodes: list[Record], ends: list[Any]) -> tuple[Ids, Ids]:
    """The ids of the nodes and of the ends. Nodes without distinct ids get their positions."""
    ids = _ids(nodes, "id")
    if len(set(ids) - {None}) < len(nodes):
        ids = [str(at) for at in range(len(nodes))]
    owners = {id(node): at for at, node in enumerate(nodes)}  # Of lists of neighbours.
    places = [owners.get(id(end), _end(end, "index")) for end in ends]
    for at, place in enumerate(places):
        if not _is_position(place, len(nodes)):
            raise InputError(
                f"Edge {at // 2 + 1:,} ends at {quoted(ends[at])}, which is neither the id or name "
                f"of a node nor a position from 0 to {len(nodes) - 1}."
            )
    return ids, [ids[place] for place in places]


def _is_position(end: Any, n: int) -> bool:
    return type(end) is int and 0 <= end < n


def _ids(nodes: list[Record], key: str) -> Ids:
    return [_text(node.get(key)) for node in nodes]


def _end(end: Any, key: str) -> Any:
    """After a d3 simulation, an end is a copy of its node."""
    return end.get(key) if isinstance(end, dict) else end


def _text(value: Any) -> str | None:
    if value is None or isinstance(value, str):
        return value
    if type(value) in (int, float):
        return repr(value).removesuffix(".0")
    return json.dumps(value, ensure_ascii=False)


def _texts(values: Record, skip: str | None = None) -> dict[str, str]:
    """The attributes that are text, numbers or a point."""
    return {
        key if key.isascii() else key.encode(errors="replace").decode(): _text(value) or ""
        for key, value in values.items()
        if key != skip and (type(value) in (str, int, float) or key == "pos")
    }
