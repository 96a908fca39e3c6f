"""Adjacency matrices: square or triangular, with or without labels."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.memory_budget import check_listed
from sublinear_core.formats.reading import GRAVE, Reading
from sublinear_core.formats.tables import headings
from sublinear_core.formats.tables.columns import SIDES
from sublinear_core.formats.tables.edge_collector import Collector
from sublinear_core.formats.tables.preamble import skip_preamble
from sublinear_core.formats.tables.rows import SAMPLE, SPACE, Row, is_counting, is_number, trimmed
from sublinear_core.formats.tables.table import TITLE_ROWS, Table
from sublinear_core.formats.typed.statements import HEAD, as_rows
from sublinear_core.graphs.stored import StoredGraph

_NO_EDGE = re.compile(
    r"(?i)[-+]?0*[.,]?0*(e[-+]\d+)?|[-–—_·∞]|inf(inity)?|n/?a|nan|none|null|false"
)
_TICKS = ("x", "X", "✓", "True", "TRUE", "true")
_NUMBER = re.compile(r"[-+−]?[.,]?\d(?:[.,]| (?=\d{3})|\d)*+(?:[eE][-+]?\d+)?")
_ONE = re.compile(r"1([.,]0*)?([eE]\+0+)?")


@dataclass(frozen=True)
class Layout:
    above: bool  # Whether there are labels above the columns.
    beside: bool  # Whether there are labels beside the rows.
    shape: str = "square"  # Or "lower" or "upper", whose rows leave out the other half.
    diagonal: bool = True  # Whether a triangle has it.
    label_column: int = 0  # Where the labels beside the rows are, after the margin.
    loose: bool = False  # Rows and columns are two kinds of thing, as in many another table.
    skipped: int = 0  # The rows of titles or counts.
    margin: int = 0  # The empty columns on the left.

    def cells(self, row: list[str]) -> list[str]:
        """A row without the margin, and with its label first."""
        cells, at = row[self.margin :], self.label_column
        return [*cells[at : at + 1], *cells[:at], *cells[at + 1 :]] if at else cells


class _Entries(NamedTuple):
    line: int
    label: str
    length: int
    filled: int  # The length without the blanks at the end.
    found: list[tuple[int, str]]  # The place and text of each entry that is an edge.


def read_matrix(table: Table) -> StoredGraph:
    reading = table.reading
    if table.is_bracketed:
        first, rows = list(as_rows(table.sample)), as_rows(table.statements())
        found, separator = _packed_layout(table), SPACE
    else:
        table.offer_separator()
        first, rows = table.rows, table.all_rows()
        found, separator = _layout_of(first, table.is_whole), table.separator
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
    layout = found or Layout(not top[0] or not _all_entries([top]), not _is_entry(last[0]))
    if not layout.above and layout.skipped:
        return replace(layout, skipped=skip_preamble(first, layout.skipped, reading)[0])
    if layout.skipped:  # Here the option is about the labels, so this only makes the notes.
        skip_preamble(first, layout.skipped, Reading(reading.name, notes=reading.notes))
    choices = {"header": "Header", "data": "Data"}
    above = reading.choose("header", choices, "header" if layout.above else "data") == "header"
    if above == layout.above:
        return layout
    # Labels that are numbers stand on both sides.
    return replace(layout, above=above, beside=above or not _is_entry(layout.cells(last)[0]))


def _has_corner(labels: list[str], sample: list[list[str]]) -> bool:
    beside = {_label_in(cells[0]) for cells in sample}
    if not labels[0] or labels[0] in labels[1:]:
        return True
    return labels[0] not in beside and len(labels) >= max(len(trimmed(row)) for row in sample)


def _entries(rows: Iterable[Row], layout: Layout) -> Iterator[_Entries]:
    empty: set[str] = set()
    edges = 0
    for line, cells in rows:
        label, cells = (_label_in(cells[0]), cells[1:]) if layout.beside else ("", cells)
        if layout.beside and not label:
            raise InputError(f"Line {line} has no label.")
        for cell in sorted(set(cells) - empty):
            if _NO_EDGE.fullmatch(cell):
                empty.add(cell)
            elif not _is_entry(cell):
                raise InputError(f"Line {line}: the entry {quoted(cell)} is not a number.")
        found = [(at, cell) for at, cell in enumerate(cells) if cell not in empty]
        check_listed(edges := edges + len(found))
        yield _Entries(line, label, len(cells), len(trimmed(cells)), found)


def _matched(
    labels: list[str], rows: list[_Entries], layout: Layout, reading: Reading
) -> list[str]:
    """The labels above, spelt as they are beside the rows. Either all rows have one or none has."""
    beside = {row.label for row in rows}
    plain = str.casefold if layout.loose else _plain_label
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
    one_kind = not layout.loose and (not layout.beside or set(beside) <= set(labels))
    if one_kind and len(labels) != size:
        raise InputError(f"The matrix has {len(rows):,} rows but {len(labels):,} columns.")
    names = beside if layout.beside else labels[-len(rows) :] if layout.shape == "lower" else labels
    for label in labels:
        edges.add_vertex(rows[0].line, label)
    weighted = any(
        cell not in _TICKS and not _ONE.fullmatch(cell) for *_, e in rows for _, cell in e
    )
    for name, (line, _, length, filled, found) in zip(names, rows, strict=False):
        if filled > len(labels) or (layout.shape == "square" and length < len(labels)):
            raise InputError(
                f"Line {line} has {length:,} entries, but a row of this matrix needs "
                f"{len(labels):,}."
            )
        edges.add_vertex(line, name)
        shift = len(labels) - length if layout.shape == "upper" else 0
        for at, cell in found:
            weight = ("1" if cell in _TICKS else cell) if weighted else None
            edges.add_edge(line, name, labels[at + shift], weight)
    edges.offer_weights("The entries")
    return edges.graph()


def find_layout(table: Table) -> Layout | None:
    """How the first rows make a matrix, whether they are packed or split by a separator."""
    packed = _packed_layout(table) if table.is_bracketed else None
    return packed or _layout_of(table.rows, table.is_whole)


def _packed_layout(table: Table) -> Layout | None:
    whole = len(table.sample) < SAMPLE and len(table.text) <= HEAD
    return _layout_of(list(as_rows(table.sample)), whole)


def _layout_of(rows: Sequence[Row], whole: bool) -> Layout | None:
    for skipped in range(min(TITLE_ROWS, len(rows) - 1)):
        table = [cells for _, cells in rows[skipped:]]
        margin = min(next(at for at, cell in enumerate(cells) if cell) for cells in table)
        table = [cells[margin:] for cells in table]
        layout = _labelled(table, whole) or _by_shape(table, whole) or _labelled_last(table, whole)
        if layout := layout or _two_mode(table):
            return replace(layout, skipped=skipped, margin=margin)
        if sum(map(_is_entry, trimmed(table[0]))) > 1 and len(table[0]) >= len(table[1]):
            break  # A row of numbers is no title.
    return None


def _is_entry(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell) or cell in _TICKS or _NO_EDGE.fullmatch(cell))


def _all_entries(table: Iterable[list[str]]) -> bool:
    return all(map(_is_entry, {cell for cells in table for cell in cells[:500]}))


def _is_binary(table: Iterable[list[str]]) -> bool:
    cells = {cell for row in table for cell in row[:500]}
    return all(cell in _TICKS or _NO_EDGE.fullmatch(cell) or _ONE.fullmatch(cell) for cell in cells)


def _label_in(cell: str) -> str:
    return cell.removesuffix(":") or cell


def _plain_label(label: str) -> str:
    """Without what R does to a heading: V1 and X1 for 1, and New.York for New York."""
    return re.sub(r"(?i)^[VX](?=\d)|\.0$|\W", "", label).casefold()


def _two_mode(table: list[list[str]]) -> Layout | None:
    """People by groups, say: 0 and 1 or, under labels, any entries with many gaps."""
    above = not _all_entries(table[:1]) or not table[0][0]
    body = [cells[above:] for cells in table[above:]]
    if len(body) < 2 or len({*map(len, body)}) > 1 or len(body[0]) < 3 - above:
        return None
    gaps = [bool(_NO_EDGE.fullmatch(cell)) for row in body[:50] for cell in trimmed(row)[:100]]
    fits = _is_binary(body) or (above and _all_entries(body) and 4 * sum(gaps) > len(gaps))
    distinct = not above or len({row[0] for row in table[1:]}) == len(body)
    return Layout(above, above, loose=True) if fits and distinct else None


def _labelled(table: list[list[str]], whole: bool) -> Layout | None:
    """A matrix whose labels above come again beside it, or that has an empty corner."""
    top, beside = trimmed(table[0]), [_label_in(cells[0]) for cells in table[1:]]
    if len(beside) < 2 or len(set(beside)) < len(beside) or len(top) < 2:
        return None
    body = [cells[1:] for cells in table[1:]]
    if top[0] and max(map(len, body)) < 2:
        return None
    if top[0].endswith(":") and top[0] != ":" and is_number(top[1]):  # A first list of neighbours.
        return None
    again = (
        set(map(_plain_label, beside)) <= set(map(_plain_label, top))
        and len(top) >= len(beside)
        and len(set(top[1:])) == len(top) - 1
    )
    if again and is_number(top[0]):  # Numbers can be so by chance.
        ordered = top[-len(beside) :] == beside and _is_rising(beside)
        many = len(beside) > (2 if is_counting(beside) else 4)
        again = (ordered if whole else len(top) > len(table)) and many and _is_square(body, whole)
    elif again and is_counting(beside) and (len(beside) < 4 or top[-len(beside) :] != beside):
        zeros = all(cells[k : k + 1] in ([], ["0"], ["0.0"], [""]) for k, cells in enumerate(body))
        again = len(top) < len(beside) + 2 and (zeros or _is_square(body, whole)) if whole else True
    words = not any(map(is_number, beside))
    two_sided = not top[0] and words and len(top) > 2 and not headings.end_columns(top)
    if not (again or (two_sided and _all_entries(body))):
        return None
    if not any(_all_entries([cells[:2]]) for cells in body[:2]):
        return None
    size = len(top) - (top[0] not in beside or top[0] in top[1:])
    return Layout(True, True, _shape(body), max(map(len, body)) >= size)


def _by_shape(table: list[list[str]], whole: bool) -> Layout | None:
    """A square or a triangle of entries, with words above it, beside it or nowhere."""
    above = not any(map(is_number, table[0])) and not _all_entries(table[:1])
    width, rows = len(table[0]), len(table) - 1
    numbered = is_counting(table[0]) or (width > 3 and _is_rising(table[0]))
    above = above or (numbered and width > 2 and (width == rows if whole else width > rows))
    beside = not any(_is_entry(cells[0]) and cells[0] not in _TICKS for cells in table[above:])
    body = [cells[beside:] for cells in table[above:]]
    if above and beside and len(table[0]) == 1:
        above, body = False, [[], *body]
    elif above and (beside or len(trimmed(table[0])) < max(len(trimmed(row)) for row in body)):
        return None
    named = above and not beside and len(body) > 3 and _is_rising([cells[0] for cells in body[1:]])
    if len(body) < 3 or not _all_entries(body) or (named and _is_binary(row[1:] for row in body)):
        return None
    shape = _shape(body)
    if shape == "square":
        return Layout(above, beside) if _is_square(body, whole) else None
    corners = [cells[-1 if shape == "lower" else 0] for cells in body if cells]
    diagonal = all(body) and all(map(_NO_EDGE.fullmatch, corners))
    ends_short = not whole or min(map(len, body)) < 2
    return Layout(above, beside, shape, diagonal) if ends_short else None


def _labelled_last(table: list[list[str]], whole: bool) -> Layout | None:
    """A square matrix with its labels in the last column."""
    size = len(trimmed(table[-1])) - 1
    body = table[-size:] if whole else table[1:]
    fits = size <= len(table) <= size + 1 if whole else size >= len(body)
    if size < 2 or not fits or any(len(trimmed(cells)) != size + 1 for cells in body):
        return None
    if len({cells[size] for cells in body}) < len(body):
        return None
    turned = list(map(Layout(False, False, label_column=size).cells, table))
    layout = _labelled(turned, whole) or _by_shape(turned, whole)
    if layout and layout.beside and layout.shape == "square":
        return replace(layout, label_column=size)
    return None


def _is_rising(cells: list[str]) -> bool:
    rising = all(a.zfill(30) < b.zfill(30) for a, b in pairwise(cells))
    return rising and all(map(str.isdigit, cells))


def _shape(body: list[list[str]]) -> str:
    steps = {len(below) - len(cells) for cells, below in pairwise(body)}
    return "lower" if steps == {1} else "upper" if steps == {-1} else "square"


def _is_square(body: list[list[str]], whole: bool) -> bool:
    """Whether rows of numbers are likelier a matrix, perhaps a mistyped one, than edges."""
    width, alike = Counter(map(len, body)).most_common(1)[0]
    size = max(len(trimmed(cells)) for cells in body) if alike == len(body) else width
    size = len(body) if size < len(body) <= width else size
    if size < 3 or 2 * alike <= len(body):
        return False
    binary = _is_binary(body)
    if not whole:
        return size > len(body)
    no_loops = all(_NO_EDGE.fullmatch(row[i]) for i, row in enumerate(body) if i < len(row))
    if size != len(body) or alike < len(body):
        return size > 3 and abs(size - len(body)) < 3 and (binary or no_loops)
    mirrored = all(body[i][j] == body[j][i] for i in range(size) for j in range(i))
    return size > 5 or no_loops or binary or (mirrored and size > 3)
