"""The edges and lone vertices of a file, gathered by name and then made into a graph."""

import numpy as np

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError
from sublinear_core.formats.build import named_graph
from sublinear_core.formats.memory_budget import check_graph, check_listed, too_many
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.tables.arrow_columns import Texts, numbered, release_memory, texts
from sublinear_core.formats.tables.faults import judge_edges, zero_means_no_edge
from sublinear_core.formats.tables.preamble import Counts, add_declared
from sublinear_core.formats.tables.weights import NO_ATTRIBUTES, read_weights
from sublinear_core.graphs.stored import Floats, Ints, StoredGraph

_BATCH = 20_000


class Collector:
    """Vertices are numbered in order of first appearance, and weights stay text until the end."""

    def __init__(self, reading: Reading, separator: str, headed: bool = False) -> None:
        self._headed = headed  # Whether headings name the two ends.
        self._reading = reading
        self._separator = separator
        self._pending: list[tuple[int, str, str, str | None]] = []  # A lone vertex has None.
        self._ends: list[Texts] = []
        self._weights: list[Texts] = []
        self._lines: list[Ints] = []
        self._lone: list[int] = []  # Which pairs of ends stand for a lone vertex.
        self._pairs = 0
        self.weighted = False  # Whether any edge was given a weight.

    def add_edge(self, line: int, u: str, v: str, weight: str | None = None) -> None:
        self.weighted |= weight is not None
        self._reading.begun = True
        self._add(line, u, v, NO_ATTRIBUTES if weight is None else weight)

    def add_vertex(self, line: int, name: str) -> None:
        self._add(line, name, name, None)

    def add_edges(self, lines: Ints, ends: Texts, weights: Texts | None) -> None:
        """Add many edges, whose ends alternate. Either all edges have weights or none has."""
        self._flush()
        self._ends.append(ends)
        self._pairs += len(lines)
        if weights is not None:
            self.weighted = True
            self._weights.append(weights)
            self._lines.append(lines)
        self._check_size()

    def _add(self, line: int, u: str, v: str, weight: str | None) -> None:
        self._pending.append((line, u, v, weight))
        if len(self._pending) >= _BATCH:
            self._flush()

    def _flush(self) -> None:
        rows, self._pending = self._pending, []
        if not rows:
            return
        self._ends.append(texts([name for row in rows for name in row[1:3]]))
        self._lone += [at for at, row in enumerate(rows, self._pairs) if row[3] is None]
        self._pairs += len(rows)
        if weights := [row[3] for row in rows if row[3] is not None]:
            self._weights.append(texts(weights))
            self._lines.append(np.array([row[0] for row in rows if row[3] is not None]))
        self._check_size()

    def _check_size(self) -> None:
        check_listed(self._pairs - len(self._lone))
        if len(self._lone) > 2 * limits.STORED_VERTICES:
            raise too_many(limits.STORED_VERTICES, "vertices")
        check_graph(0, self._pairs)

    def offer_weights(self, label: str) -> None:
        """Let the user switch off weights that have no column of their own."""
        choices = {"given": label, "none": "None"}
        if self.weighted:
            self.weighted = self._reading.choose("weight", choices, "given") != "none"
            used = f"The weights are {label.lower()}."
            self._reading.notes.append(used if self.weighted else "The weights are ignored.")

    def _read_weights(self) -> Floats | None:
        cells, lines, self._weights, self._lines = self._weights, self._lines, [], []
        if not self.weighted:
            return None
        return read_weights(cells, np.concatenate(lines), self._separator, self._reading)

    def graph(self, counts: Counts | None = None) -> StoredGraph:
        self._flush()
        if not self._pairs:
            raise InputError("It has no edges and no vertices.")
        distinct, ends = numbered(self._ends)
        self._ends.clear()
        release_memory()
        if len(distinct) > limits.STORED_VERTICES:
            raise too_many(limits.STORED_VERTICES, "vertices")
        check_graph(len(distinct), self._pairs)
        pairs = ends.reshape(-1, 2)
        if self._lone:
            pairs = np.delete(pairs, self._lone, axis=0)
        names = distinct.to_pylist()
        weights = self._read_weights()
        release_memory()
        reading, listed = self._reading, len(pairs)
        judge_edges(names, pairs, self._headed, reading)
        if reading.partial:
            return named_graph(names, pairs, weights, [])
        if weights is not None and zero_means_no_edge(len(names), pairs, weights, reading):
            pairs, weights = pairs[weights != 0], weights[weights != 0]
            weights = None if (weights == 1).all() else weights
        if counts:
            add_declared(names, listed, counts, reading.notes)
        return named_graph(names, pairs, weights, reading.notes)
