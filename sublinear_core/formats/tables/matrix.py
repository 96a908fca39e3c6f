"""Adjacency matrices: square or triangular, with or without labels."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.memory_budget import check_listed
from sublinear_core.formats.reading import GRAVE, Reading
from sublinear_core.formats.tables.columns import SIDES
from sublinear_core.formats.tables.edge_collector import Collector
from sublinear_core.formats.tables.matrix_layout import (
    NO_EDGE,
    ONE,
    TICKS,
    Layout,
    all_entries,
    is_entry,
    label_in,
    plain_label,
)
from sublinear_core.formats.tables.preamble import skip_preamble
from sublinear_core.formats.tables.rows import Row, is_number, trimmed
from sublinear_core.graphs.stored import StoredGraph


class _Entries(NamedTuple):
    line: int
    label: str
    length: int
    filled: int  # The length without the blanks at the end.
    found: list[tuple[int, str]]  # The place and text of each entry that is an edge.


def read_matrix(
    first: Sequence[Row],
    rows: Iterator[Row],
    found: Layout | None,
    separator: str,
    reading: Reading,
) -> StoredGraph:
    """Read all the `rows`, of which `first` are the first, in the layout found for them."""
    if not first:
        raise InputError("It has no rows.")
    layout = _choose_layout(first, found, reading)
    start = first[layout.skipped][0]
    body = ((line, layout.cells(cells)) for line, cells in rows if line >= start)
    labels = trimmed(next(body)[1]) if layout.above else []
    sample = [layout.cells(cells) for _, cells in first[layout.skipped + layout.above :]]
    if not sample:
        raise InputError("It has a header but no rows.")
    if labels and layout.beside and _has_corner(labels, sample):
        labels = labels[1:]
    if "" in labels or len(set(labels)) < len(labels):
        raise InputError(f"Line {start}: each column of a matrix needs a label of its own.")
    sides = "with labels" if layout.above or layout.beside else "with vertices numbered from 0"
    sides += " in its last column" if layout.label_column else ""
    half = "" if layout.shape == "square" else f"the {layout.shape} half of "
    reading.notes.append(
        f"It is {half}a matrix {sides}. A zero or a blank means no edge; direction is ignored."
    )
    entries = list(_entries(body, layout))
    reading.begun = True
    if layout.loose and not layout.beside:
        reading.suspect(GRAVE, "It has no labels and is not square, so it was read as two-mode.")
        entries = [row._replace(label=f"{k} (row)") for k, row in enumerate(entries, 1)]
        labels = [f"{k + 1} (column)" for k in range(entries[0].length)]
        layout = replace(layout, beside=True)
    elif labels and layout.beside:
        labels = _matched(labels, entries, layout, reading)
    if reading.partial:  # Its first rows are not square.
        return StoredGraph(len(entries), [])
    return _graph(entries, labels, layout, Collector(reading, separator, headed=True))


def _choose_layout(first: Sequence[Row], found: Layout | None, reading: Reading) -> Layout:
    top, last = first[0][1], first[-1][1]
    layout = found or Layout(0, 0, not top[0] or not all_entries([top]), not is_entry(last[0]))
    if not layout.above and layout.skipped:
        return replace(layout, skipped=skip_preamble(first, layout.skipped, reading)[0])
    if layout.skipped:  # Here the option is about the labels, so this only makes the notes.
        skip_preamble(first, layout.skipped, Reading(reading.name, notes=reading.notes))
    choices = {"header": "Header", "data": "Data"}
    above = reading.choose("header", choices, "header" if layout.above else "data") == "header"
    if above == layout.above:
        return layout
    # Labels that are numbers stand on both sides.
    return replace(layout, above=above, beside=above or not is_entry(layout.cells(last)[0]))


def _has_corner(labels: list[str], sample: list[list[str]]) -> bool:
    beside = {label_in(cells[0]) for cells in sample}
    if not labels[0] or labels[0] in labels[1:]:
        return True
    return labels[0] not in beside and len(labels) >= max(len(trimmed(row)) for row in sample)


def _entries(rows: Iterable[Row], layout: Layout) -> Iterator[_Entries]:
    empty: set[str] = set()
    edges = 0
    for line, cells in rows:
        label, cells = (label_in(cells[0]), cells[1:]) if layout.beside else ("", cells)
        if layout.beside and not label:
            raise InputError(f"Line {line} has no label.")
        for cell in set(cells) - empty:
            if NO_EDGE.fullmatch(cell):
                empty.add(cell)
            elif not is_entry(cell):
                raise InputError(f"Line {line}: the entry {quoted(cell)} is not a number.")
        found = [(at, cell) for at, cell in enumerate(cells) if cell not in empty]
        check_listed(edges := edges + len(found))
        yield _Entries(line, label, len(cells), len(trimmed(cells)), found)


def _matched(
    labels: list[str], rows: list[_Entries], layout: Layout, reading: Reading
) -> list[str]:
    """The labels above, spelt as they are beside the rows. Either all rows have one or none has."""
    beside = {row.label for row in rows}
    plain = str.casefold if layout.loose else plain_label
    spelling = {plain(label): label for label in beside}
    labels = [each if each in beside else spelling.get(plain(each), each) for each in labels]
    strays = beside.difference(labels)
    if layout.loose and strays != beside and {*labels} != beside:
        reading.suspect(GRAVE, "Only some labels stand both above and beside its entries.")
        apart = "apart" if all(map(is_number, beside)) else "shared"
        if reading.choose("sides", SIDES, apart) == "apart":
            return [f"{label} (column)" for label in labels]
    elif strays == beside:
        reading.notes.append("Rows and columns have different labels, so the graph is bipartite.")
    elif strays:
        row = next(row for row in rows if row.label in strays)
        raise InputError(f"Line {row.line}: no column has the label {quoted(row.label)}.")
    return labels


def _graph(
    rows: list[_Entries], labels: list[str], layout: Layout, edges: Collector
) -> StoredGraph:
    beside = [row.label for row in rows]
    halved = layout.shape != "square" and not layout.diagonal
    size = len(rows) + (halved and all(row.length for row in rows))
    if not labels:
        labels = beside if layout.beside else [str(v) for v in range(size)]
    if (
        len(labels) != size
        and not layout.loose
        and (not layout.beside or set(beside) <= set(labels))
    ):
        raise InputError(f"The matrix has {len(rows):,} rows but {len(labels):,} columns.")
    names = beside if layout.beside else labels[-len(rows) :] if layout.shape == "lower" else labels
    for label in labels:
        edges.add_vertex(rows[0].line, label)
    weighted = any(cell not in TICKS and not ONE.fullmatch(cell) for *_, e in rows for _, cell in e)
    for name, (line, _, length, filled, found) in zip(names, rows, strict=False):
        if filled > len(labels) or (layout.shape == "square" and length < len(labels)):
            raise InputError(
                f"Line {line} has {length:,} entries, but a row of this matrix needs "
                f"{len(labels):,}."
            )
        edges.add_vertex(line, name)
        shift = len(labels) - length if layout.shape == "upper" else 0
        for at, cell in found:
            weight = ("1" if cell in TICKS else cell) if weighted else None
            edges.add_edge(line, name, labels[at + shift], weight)
    edges.offer_weights("The entries")
    return edges.graph()
