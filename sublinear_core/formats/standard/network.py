"""Nodes and edges with attributes, as GML, GraphML, GEXF, DOT and JSON hold them."""

import math
import re
from array import array
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, LimitError, quoted
from sublinear_core.formats.build import labelled, simple_graph
from sublinear_core.formats.coordinates import Axes, Coordinates, place
from sublinear_core.formats.memory_budget import check_size
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.standard.decisions import DIRECTED, choose_part, choose_weight, filled
from sublinear_core.formats.standard.numbers import number
from sublinear_core.formats.tables.headings import weight_column
from sublinear_core.graphs.stored import Floats, StoredGraph

_GLOBE = (("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("long", "lat"))
_SCREEN = (("geometry.x", "geometry.y"), ("positionx", "positiony"))
_PLANE = (("position.x", "position.y"), ("graphics.x", "graphics.y"), ("x", "y"))
_POINT = re.compile(r"[\s(\[]*+([^\s,]++)[\s,]++([^\s,!)\]]++)")
NESTED = "Groups are flattened: a node that holds others is a vertex, and so is each of them."

_LABELS = ("label", "name", "shared_name", "maintext", "labelgraphics.text", "title")
_MISSING = ("", "na", "nan", "none", "null")
_OFFERED = 200  # The most attributes among which a choice is made.


@dataclass
class Column:
    """The values of one attribute. Most owners may have none, so each value has its index."""

    owners: "array[int]" = field(default_factory=lambda: array("q"))
    values: list[str] = field(default_factory=list)
    default: str | None = None

    def texts(self, count: int) -> dict[int, str]:
        texts = {} if self.default is None else dict.fromkeys(range(count), self.default)
        return texts | dict(zip(self.owners, self.values, strict=True))

    def numbers(self, count: int) -> Floats:
        """Each owner's number, or NaN."""
        numbers = np.full(count, _or_nan(self.default or ""))
        numbers[self.owners] = list(map(_or_nan, self.values))
        return numbers

    def has_number(self) -> bool:
        return any(math.isfinite(_or_nan(text)) for text in (*self.values, self.default or ""))


class Attributes(dict[str, Column]):
    def add(self, owner: int, values: Mapping[str, str]) -> None:
        for name, value in values.items():
            column = self.get(name) or self.column(name)
            column.owners.append(owner)
            column.values.append(value)

    def column(self, name: str) -> Column:
        if name not in self and len(self) >= limits.FILE_ATTRIBUTES:
            raise LimitError(
                f"Its attributes have over {limits.FILE_ATTRIBUTES:,} different names, the limit "
                "for one graph. Save it with fewer."
            )
        return self.setdefault(name, Column())

    def by_lower_name(self) -> dict[str, str]:
        return {name.lower(): name for name in reversed(self)}


def _find_coordinates(attributes: Attributes, n: int, axes: Axes) -> Coordinates | None:
    """The first complete set of coordinates, or else any. `axes` is what x and y mean here."""
    incomplete = None
    for found in _all_coordinates(attributes, n, axes):
        if np.isfinite(found.points).all():
            return found
        if incomplete is None and not np.isnan(found.points).all():
            incomplete = found
    return incomplete


def _all_coordinates(attributes: Attributes, n: int, axes: Axes) -> Iterator[Coordinates]:
    columns = {lower: attributes[name] for lower, name in attributes.by_lower_name().items()}
    for pairs, meaning in ((_GLOBE, Axes.GLOBE), (_SCREEN, Axes.DOWN), (_PLANE, axes)):
        for x, y in pairs:
            if x in columns and y in columns:
                points = np.column_stack([columns[x].numbers(n), columns[y].numbers(n)])
                yield Coordinates(points, meaning)
    if "pos" in columns:  # Both numbers in one text, as Graphviz and networkx keep them.
        points = np.full((n, 2), np.nan)
        for v, text in columns["pos"].texts(n).items():
            if found := _POINT.match(text[:200]):
                points[v] = _or_nan(found[1]), _or_nan(found[2])
        yield Coordinates(points, Axes.UP)


def _or_nan(text: str) -> float:
    value = number(text)
    return math.nan if value is None else value


class Network:
    """Collects a graph in the file's terms. `finish` picks its names, weights and positions.

    A reader says where in the file a thing is by a number, which `locate` puts into words.
    """

    def __init__(self, axes: Axes, locate: Callable[[int], str] = "Line {}".format) -> None:
        self.title = ""
        self.axes = axes
        self.directed = False
        self.labels_are_weights = False  # In a drawing, a number written on an edge is its weight.
        self.layout_hints: tuple[str, ...] = ()  # Attributes that only sound like weights.
        self.remarks: set[str] = set()  # Notes, each made once.
        self.index: dict[str, int] = {}
        self.of_vertices, self.of_edges = Attributes(), Attributes()
        self._locate = locate
        self._undeclared: dict[str, int] = {}
        self._repeated = 0
        self._ends = array("i")
        # Edges come in batches that share their attributes and their place in the file.
        self._batch_sizes, self._batch_places = array("q"), array("q")

    @property
    def n(self) -> int:
        return len(self.index)

    @property
    def edge_count(self) -> int:
        return len(self._ends) // 2

    def vertex(self, key: str) -> int:
        """The index of the vertex with this id, which is added if it is new."""
        return self.index.setdefault(key, len(self.index))

    def declare(self, key: str | None, where: int) -> int:
        if key is None:
            raise InputError(f"{self._locate(where)} has a node without an id.")
        if key in self.index and self._undeclared.pop(key, None) is None:
            self._repeated += 1
        return self.vertex(key)

    def add_edge(
        self, source: str | None, target: str | None, values: Mapping[str, str], where: int
    ) -> None:
        if source is None or target is None:
            lacking = "source" if source is None else "target"
            raise InputError(f"{self._locate(where)} has an edge without a {lacking}.")
        for key in source, target:
            if key not in self.index:
                self._undeclared[key] = where
            self._ends.append(self.vertex(key))
        self._close_batch(1, values, where)

    def join(
        self, sources: Sequence[int], targets: Sequence[int], values: Mapping[str, str], where: int
    ) -> None:
        """Add an edge from each of some vertices to each of some others."""
        size = len(sources) * len(targets)
        if size == 1:
            self._ends.extend((sources[0], targets[0]))
        else:
            pairs = np.stack(np.meshgrid(sources, targets, copy=False), axis=-1, dtype=np.intc)
            self._ends.frombytes(pairs.tobytes())
        self._close_batch(size, values, where)

    def _close_batch(self, size: int, values: Mapping[str, str], where: int) -> None:
        self.of_edges.add(len(self._batch_sizes), values)
        self._batch_sizes.append(size)
        self._batch_places.append(where)

    def finish(self, reading: Reading) -> StoredGraph:
        check_size(self.n, 0)
        reading.notes.extend(self._notes())
        names, weights = self._names(reading), self._weights(reading)
        graph = simple_graph(self.n, self._ends, weights, reading.notes, names=names)
        return place(graph, _find_coordinates(self.of_vertices, self.n, self.axes), reading.notes)

    def _notes(self) -> list[str]:
        notes = [*sorted(self.remarks), *([DIRECTED] if self.directed else [])]
        if self._repeated:
            notes.append(f"Nodes with the id of an earlier one, merged: {self._repeated:,}.")
        for key, where in islice(self._undeclared.items(), 1):
            notes.append(
                f"Vertices that only edges mention, added: {len(self._undeclared):,}. "
                f"{self._locate(where)} has the first, {quoted(key)}."
            )
        return notes

    def _names(self, reading: Reading) -> list[str]:
        known = self.of_vertices.by_lower_name()
        labels = [known[name] for name in _LABELS if name in known]
        labels = [name for name in labels if any(self.of_vertices[name].values)]
        offered = _keyed([*labels, *islice(self.of_vertices, _OFFERED)], reserved="id")
        choices = {key: key for key in ("id", *offered)}
        taken = reading.choose("names", choices, labels[0] if labels else "id")
        if taken == "id":
            reading.notes.append("The vertices are named by their ids.")
            return labelled(list(self.index), {}, reading.notes)
        reading.notes.append(f"The vertices are named by the attribute {quoted(offered[taken])}.")
        texts = self.of_vertices[offered[taken]].texts(self.n)
        return labelled(list(self.index), texts, reading.notes)

    def _weights(self, reading: Reading) -> Floats | None:
        names = list(islice(self.of_edges, _OFFERED)) if self.edge_count else []
        numeric = [name for name in names if self.of_edges[name].has_number()]
        likely = self._likely_weight([name for name in numeric if name not in self.layout_hints])
        words = [name for name in names if name not in numeric]
        if likely is None and (at := weight_column(words)) is not None:
            reading.notes.append(f"The attribute {quoted(words[at])} holds no plain numbers.")
        offered = _keyed(numeric, reserved="none")
        phrases = {key: f"the attribute {quoted(name)}" for key, name in offered.items()}
        if (taken := choose_weight(reading, phrases, likely)) is None:
            return None
        weights = self._checked(self.of_edges[offered[taken]])
        return filled(reading, np.repeat(weights, self._batch_sizes))

    def _likely_weight(self, numeric: list[str]) -> str | None:
        if (at := weight_column(numeric)) is not None:
            return numeric[at]
        if self.labels_are_weights and "label" in numeric:
            labels = self.of_edges["label"].numbers(len(self._batch_sizes))
            return "label" if np.isfinite(labels).all() else None
        return None

    def _checked(self, column: Column) -> Floats:
        """The weight of each batch, or NaN where it has none."""
        weights = column.numbers(len(self._batch_sizes))
        texts = {} if np.isfinite(weights).all() else column.texts(len(weights))
        for batch, text in texts.items():
            value = number(text)
            if (value is None or math.isinf(value)) and text.strip().lower() not in _MISSING:
                raise InputError(
                    f"{self._locate(self._batch_places[batch])} has the weight {quoted(text)}, "
                    f"which is not a finite number. Correct it, or set the weight to none."
                )
        return weights


def finish_one(networks: Sequence[Network], reading: Reading) -> StoredGraph:
    """The chosen graph among those of a file."""
    return networks[choose_part(reading, [network.title for network in networks])].finish(reading)


def _keyed(names: list[str], reserved: str) -> dict[str, str]:
    """Attributes by the ids under which they are offered, none of which is the reserved one."""
    return {f"{name} (attribute)" if name == reserved else name: name for name in names}
