"""Graphs in JSON: node-link, Cytoscape, adjacency, and plain lists of edges or neighbours.

networkx has a reader for three of these, but each must be told the keys, and none takes an end
that is a position in the list of nodes together with ids, or Cytoscape's flat list of elements.
Each shape is first brought to a list of nodes and one of edges.
"""

import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.coordinates import Axes
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.standard.decisions import choose_part
from sublinear_core.formats.standard.network import NESTED, Network
from sublinear_core.formats.tables.headings import end_columns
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

Record = dict[str, Any]
Ids = list[str | None]

_NODES = ("nodes", "vertices")
_EDGES = ("links", "edges", "arcs")
_WRAPPERS = ("elements", "graph", "graphs", "network", "data", "adjacency", "adjacency_list")
_INNER = ("data", "attributes", "properties", "metadata")
_NEIGHBOURS = ("neighbors", "neighbours", "adjacency", "adjacencies", "edges", "links")
_FAR_END = ("id", "target", "to", "node", "nodeTo", "name")


class Edge(NamedTuple):
    source: Any
    target: Any
    values: Record


class Shape(NamedTuple):
    description: str
    nodes: list[Record]
    edges: Iterator[Edge]
    directed: bool = False
    closed: bool = True  # Whether every end should be among the nodes.


def recognise(text: str) -> bool:
    """Python's tuples, sets and single quotes are left to the readers of hand notations."""
    return bool(_OPENING.match(text)) and not _PYTHON.search(_STRINGS.sub("", text[:2000]))


def read(text: str, reading: Reading) -> StoredGraph:
    try:
        graphs = _graphs_in(_parsed(text))
        shape = _shape_of(graphs[choose_part(reading, [""] * len(graphs))])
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
    nodes, edges = shape.nodes, list(shape.edges)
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


def _graphs_in(document: Any) -> list[Any]:
    """The graphs, without the objects that wrap them."""
    while isinstance(document, dict) and not _has_lists(document):
        inner = [document.get(key) for key in _WRAPPERS]
        wrapped = [each for each in inner if _is_wrapped(each, alone=len(document) == 1)]
        if not wrapped:
            break
        document = wrapped[0]
    if _is_list_of(document, dict) and document and all(map(_is_whole_graph, document)):
        return list(document)
    return [document]


def _shape_of(graph: Any) -> Shape:
    if isinstance(graph, dict) and _has_lists(graph):
        return _node_link(graph)
    if isinstance(graph, dict) and graph and _is_list_of([*graph.values()], list | dict):
        nodes = [{"id": key} for key in graph]
        edges = (edge for key, near in graph.items() for edge in _neighbours(key, near))
        return Shape("the neighbours of each vertex", nodes, edges, closed=False)
    if not isinstance(graph, list) or not graph:
        raise InputError(
            "It is JSON, but holds no graph: neither 'nodes' with 'links' or 'edges', nor "
            "'elements', nor a list of edges, nor the neighbours of each vertex."
        )
    if _is_list_of(graph, dict) and all(isinstance(each.get("data"), dict) for each in graph):
        return _elements(graph)
    if _is_matrix(graph):
        return _matrix(graph)
    return Shape("a list of edges", [], _edges(graph), closed=False)


def _is_list_of(value: Any, kind: Any) -> bool:
    return isinstance(value, list) and all(isinstance(each, kind) for each in value)


def _field(graph: Record, names: tuple[str, ...]) -> Any:
    """The value under one of these keys, in any case. One that holds something comes first."""
    found = [value for key, value in graph.items() if key.lower() in names]
    return next(filter(None, found), found[0] if found else None)


def _has_lists(graph: Record) -> bool:
    """Whether 'nodes' and 'edges' are what they say, not two vertices of those names."""
    nodes, edges = _field(graph, _NODES), _field(graph, _EDGES)
    if _is_list_of(edges, list | dict) and (edges or nodes is not None):
        return True
    if isinstance(nodes, dict) and isinstance(edges, dict):
        return _is_list_of([*edges.values()], dict)
    return bool(nodes) and _is_list_of(nodes, dict)


def _is_whole_graph(graph: Record) -> bool:
    return _field(graph, _NODES) is not None and _has_lists(graph)


def _is_wrapped(value: Any, alone: bool) -> bool:
    if isinstance(value, dict):
        return _has_lists(value) or (alone and _is_list_of([*value.values()], list | dict))
    return bool(value) and _is_list_of(value, dict | list if alone else dict)


def _node_link(graph: Record) -> Shape:
    listed, links = _field(graph, _NODES), _field(graph, _EDGES)
    nodes = _nodes(listed)
    directed = graph.get("directed") is True
    if links is not None:
        links = list(links.values()) if isinstance(links, dict) else links
        if not isinstance(links, list):
            raise InputError("Its edges are not a list.")
        closed = isinstance(listed, list | dict)
        return Shape("nodes and edges", nodes, _edges(links), directed, closed)
    lists = graph.get("adjacency", [_field(node, _NEIGHBOURS) for node in nodes])
    one_each = isinstance(lists, list) and len(lists) == len(nodes)
    if not one_each or all(near is None for near in lists):
        raise InputError("It has nodes, but no 'links', 'edges' or 'adjacency' to go with them.")
    pairs = zip(nodes, lists, strict=True)
    edges = (edge for node, near in pairs for edge in _neighbours(node, near or []))
    return Shape("nodes and their neighbours", nodes, edges, directed)


def _nodes(listed: Any) -> list[Record]:
    if isinstance(listed, dict):
        return [_node(node, "label") | {"id": key} for key, node in listed.items()]
    return [_node(node, "id") for node in listed] if isinstance(listed, list) else []


def _node(node: Any, bare_key: str) -> Record:
    return _flat(node) if isinstance(node, dict) else {bare_key: node}


def _flat(record: Record) -> Record:
    """A node or edge with what Cytoscape and others keep one level down."""
    for key in _INNER:
        if isinstance(inner := record.get(key), dict):
            record = inner | record
    if isinstance(position := record.get("position"), dict):
        record = record | {f"position.{axis}": position.get(axis) for axis in "xy"}
    return record


def _elements(elements: list[Record]) -> Shape:
    """Cytoscape's flat list, in which a group or a pair of ends marks an edge."""
    nodes, links = [], []
    for element in elements:
        has_ends = "source" in element["data"] and "target" in element["data"]
        if element.get("group") == "edges" or (has_ends and element.get("group") != "nodes"):
            links.append(element["data"])
        else:
            nodes.append(_flat(element))
    return Shape("a list of elements", nodes, _edges(links))


def _edges(links: list[Any]) -> Iterator[Edge]:
    source, target = "source", "target"
    for at, link in enumerate(links, 1):
        if isinstance(link, list) and len(link) in (2, 3):
            yield Edge(link[0], link[1], _values(link[2]) if len(link) == 3 else {})
            continue
        values = _flat(link) if isinstance(link, dict) else {}
        if source not in values or target not in values:
            keys = list(values)
            if (ends := end_columns(keys)) is None:
                raise InputError(f"Edge {at:,} should have a source and a target: {quoted(link)}.")
            source, target = keys[ends[0]], keys[ends[1]]
        yield Edge(values.pop(source), values.pop(target), values)


def _values(third: Any) -> Record:
    return third if isinstance(third, dict) else {"weight": third}


def _neighbours(owner: Any, near: Any) -> Iterator[Edge]:
    """From names, pairs of a name and a weight, objects, or an object with names for keys."""
    if isinstance(near, dict):
        if _is_list_of([*near.values()], str | list) and near:
            raise InputError(f"It is JSON, but {quoted(owner)} holds no neighbours or weights.")
        yield from (Edge(owner, other, _values(value)) for other, value in near.items())
        return
    for entry in near if isinstance(near, list) else [near]:
        if isinstance(entry, dict):
            key = next((key for key in _FAR_END if key in entry), None)
            if key is None:
                raise InputError(f"A neighbour of {quoted(owner)} has no id: {quoted(entry)}.")
            yield Edge(owner, entry[key], {k: v for k, v in _flat(entry).items() if k != key})
        elif isinstance(entry, list) and len(entry) == 2:
            yield Edge(owner, entry[0], _values(entry[1]))
        else:
            yield Edge(owner, entry, {})


def _is_matrix(rows: list[Any]) -> bool:
    """Two pairs or three triples are edges, unless the diagonal is all 0."""
    square = all(_is_list_of(row, int | float) and len(row) == len(rows) for row in rows)
    return square and (len(rows) > 3 or not any(row[at] for at, row in enumerate(rows)))


def _matrix(rows: list[list[float]]) -> Shape:
    weighted = any(value not in (0, 1) for row in rows for value in row)
    edges = (
        Edge(u, v, {"value": value} if weighted else {})
        for u, row in enumerate(rows)
        for v, value in enumerate(row)
        if value
    )
    return Shape("an adjacency matrix", [{"id": v} for v in range(len(rows))], edges)
