"""Edge lists and tables of edges: one edge a row."""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain, count, groupby, islice

from sublinear_core import limits
from sublinear_core.errors import InputError, LimitError, quoted
from sublinear_core.formats.build import build_graph, is_integer
from sublinear_core.formats.columns import Columns, find_columns
from sublinear_core.formats.recognise import refuse_notation
from sublinear_core.formats.rows import (
    SAMPLE,
    SEPARATORS,
    SPACE,
    Row,
    choose_separator,
    sample_lines,
    split_columns,
    split_rows,
    trimmed,
)
from sublinear_core.formats.text import numbered_blocks
from sublinear_core.formats.weights import Weights
from sublinear_core.graphs.stored import StoredGraph

_WORD = re.compile(r"-?\d+|\w[\w#+'.]*(?<!\.)")
_HASH_HINT = "Put a name that starts with # or % in double quotes."


def read_edge_list(text: str, notes: list[str]) -> StoredGraph:
    lines = sample_lines(text)
    refuse_notation(lines)
    separator = choose_separator(lines)
    comments: list[Row] = []
    sample = list(islice(split_rows(text, separator, comments), SAMPLE))
    if not sample or not lines:
        raise InputError(f"It has only comments or empty rows, and no edges. {_HASH_HINT}")
    columns = find_columns(sample, comments, separator)

    edges = _Edges(columns)
    for number, block in numbered_blocks(text):
        edges.add_block(number, block)
    notes = [*notes, *columns.notes, *_comment_notes(edges.comments, columns)]
    notes += edges.check_lone_names()
    if columns.header is None:
        _refuse_counts(next(row for row in sample if row[0] == columns.first_line), edges)
    weights = None if columns.weight is None else edges.weights.finish(notes)
    return build_graph(list(edges.ids), edges.ends, weights, notes)


class _Edges:
    """The edges read so far, with vertices numbered in order of first appearance."""

    def __init__(self, columns: Columns) -> None:
        self.columns = columns
        self.ids: dict[str, int] = defaultdict(count().__next__)
        self.comments: list[Row] = []
        self.ends = array("i")
        self.weights = Weights(columns.separator)
        self.lone: dict[str, int] = {}  # Names alone on a line, with the line's number.

    def add_block(self, first: int, block: str) -> None:
        columns = self.columns
        table = split_columns(block, columns.separator, columns.width)
        header = columns.header
        if table and first > columns.first_line and not (header and header[0] in table[0]):
            self._add_edges(range(first, first + len(table[0])), table)
        else:
            self._add_rows(split_rows(block, columns.separator, self.comments, first))
        if len(self.ids) > limits.STORED_VERTICES:
            raise _too_many(limits.STORED_VERTICES, "vertices")
        if len(self.ends) > 2 * limits.STORED_EDGES:
            raise _too_many(limits.STORED_EDGES, "edges")

    def _add_edges(self, numbers: Iterable[int], table: Sequence[Sequence[str]]) -> None:
        us, vs = (table[at] for at in self.columns.ends)
        if self.columns.bipartite:
            us, vs = [f"{u} (left)" for u in us], [f"{v} (right)" for v in vs]
        self.ends.extend(map(self.ids.__getitem__, chain.from_iterable(zip(us, vs, strict=True))))
        if self.columns.weight is not None:
            self.weights.extend(numbers, table[self.columns.weight])

    def _add_rows(self, rows: Iterable[Row]) -> None:
        """Add each run of edges together, so that lone names keep their place in the order."""
        columns = self.columns
        body = (
            row
            for row in rows
            if row[0] >= columns.first_line and row[1][: columns.width] != columns.header
        )
        for is_edge, run in groupby(body, lambda row: self._is_edge(*row)):
            numbers, table = zip(*run, strict=True)
            if is_edge:
                self._add_edges(numbers, list(zip(*table, strict=False)))
            else:
                for number, cells in zip(numbers, table, strict=True):
                    self._add_lone_name(number, "".join(cells), padded=len(cells) > 1)

    def _is_edge(self, number: int, cells: list[str]) -> bool:
        """True for an edge and False for a lone name. Any other row is a fault."""
        columns = self.columns
        if len(cells) == columns.width and all(cells):
            return True
        filled = [at for at, cell in enumerate(cells) if cell]
        if len(filled) == 1 and (len(cells) == 1 or filled[0] in columns.ends):
            return False
        if not filled[-1] < columns.width <= len(cells):
            raise _ragged(number, cells, columns)
        for end in columns.ends:
            if not cells[end]:
                raise InputError(f"Line {number} has no name in column {columns.name(end)}.")
        return True

    def _add_lone_name(self, number: int, name: str, padded: bool) -> None:
        if self.columns.bipartite or not (padded or name in self.ids or _WORD.fullmatch(name)):
            raise _not_an_edge(number, name, self.columns)
        self.ids[name]  # Looking a name up gives it its number.
        self.lone.setdefault(name, number)

    def check_lone_names(self) -> list[str]:
        """Lone names count as vertices only beside edges whose names are of the same kind."""
        if not self.lone:
            return []
        name, number = next(iter(self.lone.items()))
        if not self.ends:
            raise InputError(f"It has no edges: line {number}, like the rest, holds only one name.")
        linked = set(self.ends)
        if all(is_integer(each) for each, at in self.ids.items() if at in linked):
            for word, line in self.lone.items():
                if not is_integer(word):
                    raise _not_an_edge(line, word, self.columns)
        return [
            f"Names alone on a line, kept as vertices: {len(self.lone):,}, "
            f"starting with {quoted(name)} on line {number}."
        ]


def _refuse_counts(row: Row, edges: _Edges) -> None:
    """Refuse a first row that fits as the size of the rest: 'n', 'm', 'n m' or 'n n m'."""
    number, cells = row[0], trimmed(row[1])
    if len(cells) > 3 or not all(map(is_integer, cells)):
        return
    n, m, lines = int(cells[0]), int(cells[-1]), len(edges.ends) // 2
    if len(cells) == 1:
        fits = n in (lines, len(edges.ids), len(edges.ids) - 1)
    else:
        others = (name for name in edges.ids if name != cells[-1])
        fits = cells[0] == cells[-2] and m == lines - 1 > 1
        fits = fits and all(is_integer(name) and int(name) <= n for name in others)
    if fits:
        raise InputError(
            f"Line {number} looks like a count of the vertices or edges below it. If it is, "
            "delete it. If not, put a header above it that names the columns source and target."
        )


def _comment_notes(comments: list[Row], columns: Columns) -> list[str]:
    """A note on comments that could be edges, such as '#tag,word'."""
    mark = None if columns.separator == SPACE else columns.separator
    for number, (line,) in comments:
        if line[1:2].isalnum() and len(line.split(mark)) == columns.width:
            return [f"Lines like line {number}, {quoted(line)}, are comments. {_HASH_HINT}"]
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


def _too_many(limit: int, what: str) -> LimitError:
    return LimitError(
        f"It lists more than {limit:,} {what}, the limit for a graph held in memory. "
        "Use a smaller one."
    )
