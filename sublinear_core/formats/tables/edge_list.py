"""Edge lists and tables of edges: one edge a row."""

import re
from collections.abc import Iterable

import numpy as np
import pyarrow.compute as pc

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.build import is_integer
from sublinear_core.formats.bytes.lines import numbered_blocks
from sublinear_core.formats.reading import FATAL, GRAVE
from sublinear_core.formats.tables.arrow_columns import split_block, take, to_numpy, with_endings
from sublinear_core.formats.tables.columns import Columns, find_columns
from sublinear_core.formats.tables.edge_collector import Collector
from sublinear_core.formats.tables.header_detection import known_header
from sublinear_core.formats.tables.headings import end_columns
from sublinear_core.formats.tables.preamble import read_top
from sublinear_core.formats.tables.rows import SPACE, Row, is_number, is_time, names_in, trimmed
from sublinear_core.formats.tables.table import HASH_HINT, SEPARATORS, Comment, Table, split_rows
from sublinear_core.graphs.stored import StoredGraph

_WORD = re.compile(r"-?\d+|\w[\w#+'.]{0,100}(?<!\.)")
# An arrow, a bullet, a sign cut from its names, a weighted neighbour, or half a pair of brackets.
_NOTATION = re.compile(
    r"[-–—=]>|<[-–—]|[→←↔⟶⟷⇒⇔⇄]|[-–—−:=,;]$|^[-–—−:=]\D|^(?:\d+[.)]|[*•])(?: |$)|: .*:"
    r"|[(\[{][^)\]}]*+$|^[^(\[{]*+[)\]}]|^\w+: "
)
_SIGNED = re.compile(r"\S ?(?:[-–—−]+|[:=]) ?\S|^[(\[{].*[-,; ]")
_WEIGHT = re.compile(r"-?[\d.,]+|[(\[](?:\w+ ?= ?)?[-\d.]+[)\]]|\{.*")
_ARROWS = ("-", "--", "->", "<->", "→")
_MARKED = re.compile(r"--|[,;=()\[\]{}]|: ")
_SHORT_EDGE = re.compile(r"(?:\w|\d{1,3})[-–—−]+(?:\w|\d{1,3})")
_SIDES = (" (left)", " (right)")


def read_edge_list(table: Table) -> StoredGraph:
    table.offer_separator()
    _suspect_notation(table)
    top = read_top(table)
    columns = find_columns(table, top)
    edges = _Edges(columns, Collector(table.reading, columns.separator, columns.is_headed))
    if table.reading.partial:
        edges.add_rows(top.body)
    for number, block in () if table.reading.partial else numbered_blocks(table.text):
        edges.add_block(number, block)
    _suspect_comments(edges.comments, columns, table)
    table.reading.notes += edges.notes()
    graph = edges.collector.graph(top.counts)
    edges.check_lone_names(graph)
    return graph


class _Edges:
    def __init__(self, columns: Columns, collector: Collector) -> None:
        self.columns = columns
        self.collector = collector
        self.comments: list[Comment] = []
        self._headers = 0
        self._needed = max(*columns.ends, columns.weight or 0) + 1
        self._lone: dict[str, int] = {}  # Names alone on a line, with the line's number.
        self._doubtful: set[str] = set()  # Those of them that may be a mistyped edge.

    def add_block(self, first: int, block: str) -> None:
        columns = self.columns
        if block.isspace() or (first > columns.first_line and self._add_regular(first, block)):
            return
        self.add_rows(split_rows(block, columns.separator, self.comments, first))

    def add_rows(self, rows: Iterable[Row]) -> None:
        for number, cells in (row for row in rows if row[0] >= self.columns.first_line):
            if cells[: self.columns.width] == self.columns.header:
                self._headers += 1
            else:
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
            self._doubtful.add(name)

    def notes(self) -> list[str]:
        notes = [f"Repeats of the header, skipped: {self._headers:,}."] if self._headers else []
        for name, number in list(self._lone.items())[:1]:
            notes.append(
                f"Names alone on a line, kept as vertices: {len(self._lone):,}, "
                f"starting with {quoted(name)} on line {number}."
            )
        return notes

    def check_lone_names(self, graph: StoredGraph) -> None:
        """A lone name must be in an edge, or look like a name of the same kind as the others."""
        if not self._lone:
            return
        linked = {graph.name(v) for v in np.flatnonzero(graph.degrees).tolist()}
        numbered = bool(linked) and all(map(is_integer, linked))
        for name, line in self._lone.items():
            if name not in linked and (name in self._doubtful or numbered > is_integer(name)):
                raise _not_an_edge(line, name, self.columns)


def _suspect_notation(table: Table) -> None:
    """Whether the cells are pieces of typed edges, or whole ones, and not names."""
    if (at := known_header(table.rows)) is not None:
        linked = any(cells[1:2] and cells[1] in _ARROWS for _, cells in table.rows)
        if not linked and not re.search(r"->|→|: | - ", " ".join(table.rows[at][1])):
            return  # A header such as 'from to' says that it is a table, unless it is typed too.
    rows = [filled for _, cells in table.rows if len(filled := trimmed(cells)[:3]) > 1]
    signed = [cell for cells in rows for cell in cells[:2] if _has_sign(cell)]
    has_top = len(rows) > 1 and not _has_sign(rows[0][0])
    body = rows[1:] if has_top and rows[0][0] not in names_in(table.rows[1:]) else rows
    cut = sum(
        any(_NOTATION.search(cell[:200]) for cell in cells[:2]) or cells[-1] in _ARROWS
        for cells in body
    )
    text = "Its names hold dashes, arrows or brackets, as if each were an edge or a part of one."
    if 2 * cut >= len(body) > 0:
        table.reading.suspect(FATAL, text)
    elif signed and len({*signed}) == len(signed) and all(_has_sign(cells[0]) for cells in body):
        # Each comes once, as an edge would. 'Bob-Eve Ann-Joe' is still likelier two names.
        more = any(_WEIGHT.fullmatch(v) or any(map(_has_sign, rest)) for _, v, *rest in body)
        listed = table.separator in ",;" and all(map(_SHORT_EDGE.fullmatch, signed))
        marked = table.separator != "\t" and any(map(_MARKED.search, signed))
        table.reading.suspect(FATAL if more or listed or marked else 1, text)


def _has_sign(cell: str) -> bool:
    is_signed = _SIGNED.search(cell[:200]) is not None
    return is_signed and not (cell.startswith("{'") or is_number(cell) or is_time(cell))


def _suspect_comments(comments: list[Comment], columns: Columns, table: Table) -> None:
    """A comment may be a row of the table, such as '#tag,word' or, below the top, '% rise,tax'."""
    mark = None if columns.separator == SPACE else columns.separator
    for number, line in comments:
        like_a_row = line[1:2].isalnum() or (mark and number > table.rows[0][0])
        cells = line.split(mark)
        if like_a_row and len(cells) == columns.width and not end_columns(cells):
            text = f"Line {number}, {quoted(line)}, was skipped as a comment. {HASH_HINT}"
            table.reading.suspect(GRAVE, text)
            break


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
