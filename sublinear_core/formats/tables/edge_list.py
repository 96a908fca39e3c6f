"""Edge lists and tables of edges: one edge a row."""

import re

import numpy as np
import pyarrow.compute as pc

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.build import is_integer
from sublinear_core.formats.bytes.lines import numbered_blocks
from sublinear_core.formats.tables.arrow_columns import take, to_numpy, with_endings
from sublinear_core.formats.tables.bulk_splitting import split_block
from sublinear_core.formats.tables.columns import Columns, find_columns
from sublinear_core.formats.tables.edge_collector import Collector
from sublinear_core.formats.tables.preamble import read_top
from sublinear_core.formats.tables.rows import SEPARATORS, SPACE, Comment, split_rows, trimmed
from sublinear_core.formats.tables.table import HASH_HINT, Table
from sublinear_core.graphs.stored import StoredGraph

_WORD = re.compile(r"-?\d+|\w[\w#+'.]{0,100}(?<!\.)")
_SIDES = (" (left)", " (right)")


def read_edge_list(table: Table) -> StoredGraph:
    table.offer_separator()
    top = read_top(table)
    columns = find_columns(table, top)
    edges = _Edges(columns, Collector(table.reading, columns.separator))
    for number, block in numbered_blocks(table.text):
        edges.add_block(number, block)
    table.reading.notes += [*_comment_notes(edges.comments, columns), *edges.lone_notes()]
    graph = edges.collector.graph(top.counts)
    edges.check_lone_names(graph)
    return graph


class _Edges:
    def __init__(self, columns: Columns, collector: Collector) -> None:
        self.columns = columns
        self.collector = collector
        self.comments: list[Comment] = []
        self._needed = max(*columns.ends, columns.weight or 0) + 1
        self._lone: dict[str, int] = {}  # Names alone on a line, with the line's number.
        self._doubtful: dict[str, int] = {}  # Those of them that may be a mistyped edge.

    def add_block(self, first: int, block: str) -> None:
        columns = self.columns
        if block.isspace() or (first > columns.first_line and self._add_regular(first, block)):
            return
        for number, cells in split_rows(block, columns.separator, self.comments, first):
            if number >= columns.first_line and cells[: columns.width] != columns.header:
                self._add_row(number, cells)

    def _add_regular(self, first: int, block: str) -> bool:
        """Add the block in bulk, if every line of it is a plain edge."""
        columns = self.columns
        split = split_block(block, columns.separator, columns.width)
        if split is None or not len(split[0]):
            return False
        lines, cells = split
        starts = np.arange(0, len(cells), columns.width)
        ends = take(cells, (starts[:, None] + columns.ends).ravel())
        if not to_numpy(pc.binary_length(ends)).all():
            return False
        if columns.header and (heading := columns.header[columns.ends[0]]) in block:
            found = to_numpy(pc.match_like(ends, re.sub(r"[\\%_]", r"\\\g<0>", heading)))
            if found.any():  # The header may come again.
                return False
        if columns.bipartite:
            ends = with_endings(ends, _SIDES)
        weights = None if columns.weight is None else take(cells, starts + columns.weight)
        self.collector.add_edges(lines + first, ends, weights)
        return True

    def _add_row(self, number: int, cells: list[str]) -> None:
        columns = self.columns
        if len(cells) != columns.width or not all(cells):
            filled = [at for at, cell in enumerate(cells) if cell]
            if len(filled) == 1 and (len(cells) == 1 or filled[0] in columns.ends):
                self._add_lone_name(number, cells[filled[0]], padded=len(cells) > 1)
                return
            if filled[-1] >= columns.width or len(cells) < self._needed:
                raise _ragged(number, cells, columns)
            for end in columns.ends:
                if not cells[end]:
                    raise InputError(f"Line {number} has no name in column {columns.name(end)}.")
        u, v = cells[columns.ends[0]], cells[columns.ends[1]]
        if columns.bipartite:
            u, v = u + _SIDES[0], v + _SIDES[1]
        weight = None if columns.weight is None else cells[columns.weight]
        self.collector.add_edge(number, u, v, weight)

    def _add_lone_name(self, number: int, name: str, padded: bool) -> None:
        if self.columns.bipartite:
            raise _not_an_edge(number, name, self.columns)
        self.collector.add_vertex(number, name)
        self._lone.setdefault(name, number)
        if not padded and not _WORD.fullmatch(name):
            self._doubtful.setdefault(name, number)

    def lone_notes(self) -> list[str]:
        if not self._lone:
            return []
        name, number = next(iter(self._lone.items()))
        return [
            f"Names alone on a line, kept as vertices: {len(self._lone):,}, "
            f"starting with {quoted(name)} on line {number}."
        ]

    def check_lone_names(self, graph: StoredGraph) -> None:
        """A lone name must be in an edge, or look like a name of the same kind as the others."""
        if not self._lone:
            return
        linked = {graph.name(v) for v in np.flatnonzero(graph.degrees).tolist()}
        numbered = bool(linked) and all(map(is_integer, linked))
        for name, line in self._lone.items():
            if name not in linked and (name in self._doubtful or numbered > is_integer(name)):
                raise _not_an_edge(line, name, self.columns)


def _comment_notes(comments: list[Comment], columns: Columns) -> list[str]:
    """A note on comments that could be edges, such as '#tag,word'."""
    mark = None if columns.separator == SPACE else columns.separator
    for number, line in comments:
        if line[1:2].isalnum() and len(line.split(mark)) == columns.width:
            return [f"Lines like line {number}, {quoted(line)}, are comments. {HASH_HINT}"]
    return []


def _ragged(number: int, cells: list[str], columns: Columns) -> InputError:
    cells = trimmed(cells)
    like = "the header has" if columns.header else "other lines have"
    return InputError(
        f"Line {number} has {len(cells):,} columns where {like} {columns.width:,}: "
        f"{quoted(columns.separator.join(cells))}. An edge list or CSV table has one edge a line, "
        f"and a name that holds {SEPARATORS[columns.separator]} goes in double quotes."
    )


def _not_an_edge(number: int, text: str, columns: Columns) -> InputError:
    return InputError(
        f"Line {number} is not an edge: {quoted(text)}. An edge list or CSV table has two names "
        f"a line, here separated by {SEPARATORS[columns.separator]}."
    )
