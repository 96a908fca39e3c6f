"""GraphML, with yEd's labels and geometry.

networkx builds the whole tree with entities expanded, drops most nested graphs, does not apply
defaults, and refuses a file over one undeclared key or mistyped value.
"""

from sublinear_core.common.errors import InputError
from sublinear_core.formats.coordinates import Axes
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.standard.decisions import check_parts, choose_part
from sublinear_core.formats.standard.network import NESTED, Network
from sublinear_core.formats.standard.numbers import number
from sublinear_core.formats.standard.xml_stream import Element, Stream
from sublinear_core.formats.write_graphml import DRAWN_KEY
from sublinear_core.graphs.stored import StoredGraph

_YED_LABELS = ("NodeLabel", "EdgeLabel", "Label.Text")
_YED_BOXES = ("Geometry", "RectD")
_DEGREES = ("epsg:4326", "longlat", "wgs84")


class _GraphML(Stream):
    def __init__(self) -> None:
        super().__init__()
        self.networks: list[Network] = []
        self.defaults: dict[tuple[str, str], str] = {}  # By owner and attribute.
        self._names: dict[tuple[str, str], str] = {}  # Of attributes, by owner and key.
        self._key = ("", "")  # The owner and attribute of the latest key.
        self._data = ""  # The attribute of the latest data.

    def start(self, name: str, attributes: dict[str, str]) -> None:
        parent = self.path[-1]
        if name == "data" and self.open and parent == self.open[-1].kind:
            key = attributes.get("key", "")
            self._data = self._names.get((parent, key)) or self._names.get(("all", key), key)
            self.collect_text()
        elif "data" in self.path:
            self._start_yed(name, attributes)
        elif name in ("node", "edge"):
            if not self.open:
                raise InputError(f"Line {self.line} has a <{name}> outside any <graph>.")
            if name == "edge":
                self.networks[-1].directed |= attributes.pop("directed", None) in ("true", "1")
            self.start_member(self.networks[-1], name, attributes)
        elif name == "graph":
            self._start_graph(attributes)
        elif name == "key":
            owner, key = attributes.get("for", "all"), attributes.get("id", "")
            self._names[owner, key] = attributes.get("attr.name") or key
            self._key = owner, self._names[owner, key]
        elif name == "default":
            self.collect_text()
        elif name == "hyperedge":
            raise InputError(
                f"Line {self.line} has a hyperedge. Only edges with two ends are read."
            )

    def end(self, name: str) -> None:
        if name == "data" and self.open and self.path[-1] == self.open[-1].kind:
            if self._data:
                self.open[-1].values[self._data] = "".join(self.pieces)
        elif "data" in self.path:
            if name in _YED_LABELS:
                self._set_label("".join(self.pieces))
        elif name in ("node", "edge"):
            self.end_member(self.networks[-1])
        elif name == "graph":
            self._end_graph()
        elif name == "default" and (text := "".join(self.pieces)).strip():
            self.defaults[self._key] = text

    def _start_graph(self, attributes: dict[str, str]) -> None:
        if self.open:
            self.networks[-1].remarks.add(NESTED)
        else:
            self.networks.append(Network(Axes.UP))
            self.networks[-1].title = attributes.get("id", "")
            check_parts(len(self.networks))
        self.networks[-1].directed |= attributes.get("edgedefault") == "directed"
        self.open.append(Element("graph", self.line, {}))

    def _end_graph(self) -> None:
        network, values = self.networks[-1], self.open.pop().values
        if DRAWN_KEY in values:
            network.axes = Axes.DRAWN
        elif _is_in_degrees(values.get("crs", "").lower()):
            network.axes = Axes.GLOBE

    def _start_yed(self, name: str, attributes: dict[str, str]) -> None:
        self._data = ""  # Data that holds elements is not itself a value.
        if name in _YED_LABELS:
            self.collect_text()
        elif name == "Label":
            self._set_label(attributes.get("Text", ""))
        elif name in _YED_BOXES and self.open:
            box = {key.lower(): number(value) for key, value in attributes.items()}
            for axis, size in ("x", "width"), ("y", "height"):
                if (corner := box.get(axis)) is not None:
                    middle = corner + (box.get(size) or 0) / 2
                    self.open[-1].values.setdefault(f"geometry.{axis}", str(middle))

    def _set_label(self, text: str) -> None:
        if self.open and text.strip():
            self.open[-1].values.setdefault("label", text.strip())
            self.networks[-1].labels_are_weights = True


def _is_in_degrees(crs: str) -> bool:
    """Whether OSMnx's x and y are a longitude and a latitude."""
    return "utm" not in crs and any(system in crs for system in _DEGREES)


def read(text: str, reading: Reading) -> StoredGraph:
    stream = _GraphML()
    stream.parse(text)
    network = stream.networks[choose_part(reading, [each.title for each in stream.networks])]
    for (owner, name), value in stream.defaults.items():
        if owner in ("node", "all"):
            network.of_vertices.column(name).default = value
        if owner in ("edge", "all"):
            network.of_edges.column(name).default = value
    return network.finish(reading)
