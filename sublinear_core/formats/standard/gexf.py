"""GEXF, Gephi's format, of any version.

networkx finds no graph unless the namespace is one that it lists, and builds the whole tree with
entities expanded.
"""

import re

from sublinear_core.common.errors import InputError
from sublinear_core.formats.coordinates import Axes
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.standard.decisions import compare_count
from sublinear_core.formats.standard.network import NESTED, Network
from sublinear_core.formats.standard.numbers import COUNT
from sublinear_core.formats.standard.xml_stream import Stream
from sublinear_core.graphs.stored import StoredGraph

_DYNAMIC = "The graph changes over time. Every node and edge is read, with its last values."


class _Gexf(Stream):
    def __init__(self) -> None:
        super().__init__()
        self.network = Network(Axes.UP)
        self.declared: dict[str, int] = {}  # The counts of nodes and edges, where given.
        self._owner = "node"  # Whose attributes are being defined.
        self._titles: dict[tuple[str, str], str] = {}  # Of attributes, by owner and id.
        self._title = ""

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name in ("node", "edge"):
            if name == "edge":
                self.network.directed |= attributes.pop("type", None) == "directed"
            elif self.open or "pid" in attributes:
                self.network.remarks.add(NESTED)
            self.start_member(self.network, name, attributes)
        elif self.open:
            self._describe(name, attributes)
        elif name == "graph":
            self.network.directed = attributes.get("defaultedgetype") == "directed"
            if attributes.get("mode") == "dynamic":
                self.network.remarks.add(_DYNAMIC)
        elif name == "attributes":
            self._owner = attributes.get("class", "node")
        elif name == "attribute":
            key = attributes.get("id", "")
            self._title = self._titles[self._owner, key] = attributes.get("title") or key
        elif name == "default":
            self.collect_text()
        elif name in ("nodes", "edges") and re.fullmatch(COUNT, attributes.get("count", "")):
            self.declared[name] = int(attributes["count"])

    def end(self, name: str) -> None:
        network = self.network
        if name in ("node", "edge"):
            self.end_member(network)
        elif name == "default":
            owners = network.of_edges if self._owner == "edge" else network.of_vertices
            owners.column(self._title).default = "".join(self.pieces)

    def _describe(self, name: str, attributes: dict[str, str]) -> None:
        kind, _, values, *_ = self.open[-1]
        if name == "attvalue":
            key = attributes.get("for") or attributes.get("id", "")
            title = self._titles.get((kind, key), key)
            if title in ("", "source", "target") or (title == "label" and title in values):
                title += " (attribute)"
            values["weight" if title == "Weight" else title] = attributes.get("value", "")
        elif name == "position":
            values.update({f"position.{axis}": attributes.get(axis, "") for axis in "xy"})


def read(text: str, reading: Reading) -> StoredGraph:
    stream = _Gexf()
    stream.parse(text)
    network = stream.network
    if not network.n:
        raise InputError("It has no nodes.")
    for what, found in ("nodes", network.n), ("edges", network.edge_count):
        if NESTED not in network.remarks:
            compare_count(reading, what, stream.declared.get(what, found), found)
    return network.finish(reading)
