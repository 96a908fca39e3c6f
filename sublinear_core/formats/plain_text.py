"""Text that does not say what it is: a table of edges, a matrix, lists or typed edges."""

import re
from contextlib import suppress
from functools import cached_property

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError
from sublinear_core.formats.memory_budget import too_many
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.tables.adjacency_rows import are_lists, read_row_lists
from sublinear_core.formats.tables.edge_list import read_edge_list
from sublinear_core.formats.tables.header_detection import known_header
from sublinear_core.formats.tables.matrix import read_matrix
from sublinear_core.formats.tables.matrix_layout import find_layout
from sublinear_core.formats.tables.rows import SAMPLE, SPACE, Row
from sublinear_core.formats.tables.table import Table
from sublinear_core.formats.typed.adjacency_lists import read_typed_lists
from sublinear_core.formats.typed.edge_pairs import LINK, read_pairs
from sublinear_core.formats.typed.notation import Typed, as_rows
from sublinear_core.formats.typed.statements import statements
from sublinear_core.formats.typed.table_check import is_regular
from sublinear_core.graphs.stored import StoredGraph


class Undeclared:
    """The first lines are tested both as rows of cells and as typed statements."""

    def __init__(self, text: str, reading: Reading) -> None:
        if len(text) > limits.STORED_EDGES and text.count("\n") > 3 * limits.STORED_EDGES + SAMPLE:
            raise too_many(limits.STORED_EDGES, "edges")
        self._table = Table(text, reading)
        self._typed = Typed(self._table)

    def likely(self) -> str:
        typed, by_rows = self._typed, None
        if typed.is_bracketed and not self._is_regular:
            return "lists" if typed.has_indexed_lists() else "matrix" if typed.layout else "pairs"
        with suppress(InputError):  # Typed text need not make rows.
            by_rows = self._kind_of_rows()
        if by_rows in ("edges", "matrix") or self._is_regular:
            return by_rows or "edges"
        if typed.has_lists():
            return "lists"
        return "pairs" if typed.has_pairs() else by_rows or "edges"

    def read(self, kind: str) -> StoredGraph:
        table, typed = self._table, self._typed
        if kind == "pairs":
            return read_pairs(table, typed.sample)
        if kind == "lists":
            signed = typed.has_signs or typed.is_bracketed
            return read_typed_lists(table, typed.sample) if signed else read_row_lists(table)
        if kind == "matrix" and typed.is_bracketed:
            first, rows = list(as_rows(typed.sample)), as_rows(statements(table.text))
            return read_matrix(first, rows, typed.layout, SPACE, table.reading)
        if kind == "matrix":
            table.offer_separator()
            layout = find_layout(table.rows, table.is_whole)
            return read_matrix(table.rows, table.all_rows(), layout, table.separator, table.reading)
        if "format" not in table.reading.overrules and self._may_be_pairs():
            table.reading.notes.append(
                "Dashes were read as parts of names. If each dash is an edge, set the format to "
                "pairs (edges written by hand)."
            )
        return read_edge_list(table)

    @cached_property
    def _is_regular(self) -> bool:
        with suppress(InputError):
            return is_regular(self._table.rows, self._table.separator)
        return False

    def _may_be_pairs(self) -> bool:
        """Whether the rows of a table without a known header also make sense as typed edges."""
        dashed = all(re.search(r"\w ?[-–—]+ ?\w", line) for line in self._table.lines[-2:])
        return dashed and known_header(self._table.rows) is None and self._typed.has_pairs()

    def _kind_of_rows(self) -> str | None:
        table = self._table
        layout = find_layout(table.rows, table.is_whole)
        if layout and layout.above and layout.beside:
            return "matrix"
        surely, probably = are_lists(table)
        if not surely and _has_header_of_edges(table.rows):
            return "edges"
        if layout and not surely:
            return "matrix"
        named = table.reading.name.lower().endswith(".adjlist")
        uneven = len({len(cells) for _, cells in table.rows}) > 1
        whole = not any("." in cell or "{" in cell for _, row in table.rows for cell in row[2:3])
        return "lists" if surely or probably or (named and (uneven or whole)) else None


def _has_header_of_edges(rows: list[Row]) -> bool:
    """A header such as 'from to', unless it is typed like 'from -> to' or 'u: v'."""
    at = known_header(rows)
    if at is None or any(LINK.fullmatch(cell) for _, cells in rows for cell in cells[1:2]):
        return False
    header = " ".join(rows[at][1])
    return not LINK.search(header) and ": " not in header
