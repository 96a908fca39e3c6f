"""Nodes and edges with attributes, as GML, GraphML, GEXF, DOT and JSON hold them."""

import math
from array import array
from collections.abc import Callable, Mapping, Sequence
from itertools import islice

import numpy as np

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.build import simple_graph
from sublinear_core.formats.coordinates import Axes, place
from sublinear_core.formats.memory_budget import check_size
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.standard.attributes import Attributes, Column, find_coordinates
from sublinear_core.formats.standard.decisions import (
    DIRECTED,
    NO_WEIGHT,
    choose_part,
    choose_weight,
    filled,
)
from sublinear_core.formats.standard.names import labelled
from sublinear_core.formats.standard.numbers import number
from sublinear_core.formats.tables.headings import weight_column
from sublinear_core.graphs.stored import Floats, StoredGraph

NESTED = "Groups are flattened: a node that holds others is a vertex, and so is each of them."

_LABELS = ("label", "name", "shared_name", "maintext", "labelgraphics.text", "title")
_MISSING = ("", "na", "nan", "none", "null")
_OFFERED = 200  # The most attributes among which a choice is made.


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
        return place(graph, find_coordinates(self.of_vertices, self.n, self.axes), reading.notes)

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
        offered = _keyed(numeric, reserved=NO_WEIGHT)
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
                    f"which is not a finite number. Correct it, or set the weight to {NO_WEIGHT}."
                )
        return weights


def finish_one(networks: Sequence[Network], reading: Reading) -> StoredGraph:
    """The chosen graph among those of a file."""
    return networks[choose_part(reading, [network.title for network in networks])].finish(reading)


def _keyed(names: list[str], reserved: str) -> dict[str, str]:
    """Attributes by the ids under which they are offered, none of which is the reserved one."""
    return {f"{name} (attribute)" if name == reserved else name: name for name in names}
