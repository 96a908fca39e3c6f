"""The shapes in which JSON holds a graph, each brought to a list of nodes and one of edges."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.tables.headings import end_columns

Record = dict[str, Any]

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
    nodes: list[Record] | None  # None if the edges alone give the vertices.
    edges: Iterator[Edge]
    directed: bool = False
    closed: bool = True  # Whether every end should be among the nodes.


def graphs_in(document: Any) -> list[Any]:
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


def shape_of(graph: Any) -> Shape:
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
    return Shape("a list of edges", None, _edges(graph), closed=False)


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
        return Shape("nodes and edges", nodes, _edges(links), directed, closed=nodes is not None)
    nodes = nodes or []
    lists = graph.get("adjacency", [_field(node, _NEIGHBOURS) for node in nodes])
    if (
        not isinstance(lists, list)
        or len(lists) != len(nodes)
        or not any(near is not None for near in lists)
    ):
        raise InputError("It has nodes, but no 'links', 'edges' or 'adjacency' to go with them.")
    pairs = zip(nodes, lists, strict=True)
    edges = (edge for node, near in pairs for edge in _neighbours(node, near or []))
    return Shape("nodes and their neighbours", nodes, edges, directed)


def _nodes(listed: Any) -> list[Record] | None:
    if isinstance(listed, dict):
        described = listed.items()
        return [
            {**(_flat(node) if isinstance(node, dict) else {"label": node}), "id": key}
            for key, node in described
        ]
    if isinstance(listed, list):
        return [_flat(node) if isinstance(node, dict) else {"id": node} for node in listed]
    return None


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
