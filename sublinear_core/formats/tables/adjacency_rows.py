"""Adjacency lists as rows of a table, as networkx writes them: a vertex, then its neighbours."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from sublinear_core.common.errors import InputError
from sublinear_core.formats.reading import ABSURD, SLIGHT, Reading
from sublinear_core.formats.tables import headings
from sublinear_core.formats.tables.counts_line import as_counts
from sublinear_core.formats.tables.header_detection import known_header
from sublinear_core.formats.tables.preamble import skip_preamble
from sublinear_core.formats.tables.rows import TITLE_ROWS, Row, is_number, trimmed
from sublinear_core.formats.tables.table import Table
from sublinear_core.formats.typed.adjacency_lists import HEADING, Entry, is_mutual, lists_graph
from sublinear_core.graphs.stored import StoredGraph

_NETWORKX = re.compile(r"# GMT \w{3} \w{3} ")


def row_entries(rows: Iterable[Row], packed: bool = False) -> Iterator[Entry]:
    """The rows as entries. If `packed`, a cell can hold several neighbours."""
    for line, cells in rows:
        if packed:
            marks = "[,;|]" if re.search("[,;|]", "".join(cells[1:])) else " "
            parts = (part for cell in cells[1:] for part in re.split(marks, cell))
            cells = [cells[0], *(part.strip(" []'") for part in parts)]
        if not cells[0]:
            raise InputError(f"Line {line} has neighbours but no vertex before them.")
        yield Entry(line, cells[0], [(name, None) for name in cells[1:] if name])


def first_list(rows: Sequence[Row]) -> int:
    """The place of the first row that is not a title, a header or counts."""
    for at, (line, cells) in enumerate(rows[: min(TITLE_ROWS, len(rows) - 1)]):
        below = {cell for _, others in rows[at + 1 :] for cell in others}
        heads = {others[0] for _, others in rows[at + 1 :]}
        text, counts = " ".join(cells), as_counts((line, cells))
        wordy = headings.is_title(text) or HEADING.search(text) or headings.is_kind(cells[0])
        unlike = all(map(is_number, heads)) and not is_number(cells[0])
        counted = counts and counts.n == len(rows) - at - 1
        counted = counted and (cells[0] in heads or below.isdisjoint(cells[:1]))
        if not counted and not ((wordy or unlike) and cells[0] not in below):
            return at
    return 0


def has_list_header(rows: Sequence[Row]) -> bool:
    """Whether a heading such as 'neighbours' stands above cells that hold several names."""
    at = first_list(rows)
    above = trimmed(rows[at - 1][1])[1:] if at else []
    headed = bool(above) and all(map(HEADING.search, above))
    entries = list(row_entries((row for row in rows[at:] if row[1][0]), packed=True))
    heads = {entry.vertex for entry in entries}
    several = any(len(heads & {name for name, _ in entry.near}) > 1 for entry in entries)
    return headed and len(heads) == len(entries) and several


def surely_lists(table: Table) -> bool:
    """Whether a heading, networkx or the file's name says so, or neighbours list each other."""
    rows, at = table.rows, first_list(table.rows)
    if has_list_header(rows) or table.is_multiline:
        return True
    if any(_NETWORKX.match(line) for _, line in table.comments):
        return True
    if at and headings.weight_column(rows[at - 1][1][2:]) is not None:
        return False
    entries = list(row_entries(row for row in rows[at:] if row[1][0]))
    if table.reading.name.lower().endswith(".adjlist") and known_header(rows) is None:
        return not any(re.search(r"\.\d|\{", name) for e in entries for name, _ in e.near[1:])
    return any(len(entry.near) > 1 for entry in entries) and is_mutual(entries)


def _multiline_entries(rows: Iterator[Row]) -> Iterator[Entry]:
    """networkx's: a vertex and a count, and then that many rows of a neighbour and attributes."""
    for line, (vertex, *count) in rows:
        if not re.fullmatch(r"\d{1,9}", " ".join(count)):
            raise InputError(f"Line {line} is not a vertex and the number of its neighbours.")
        near = [(name, " ".join(more)) for _, (name, *more) in islice(rows, int(count[0]))]
        if not all(more.startswith("{") for _, more in near):
            raise InputError(f"Line {line} is followed by fewer neighbours than it counts.")
        yield Entry(line, vertex, [(name, None if more == "{}" else more) for name, more in near])


def _judge(entries: list[Entry], reading: Reading) -> None:
    """Whether the cells after the second are likelier weights or labels than neighbours."""
    heads = {entry.vertex for entry in entries}
    known = heads | {entry.near[0][0] for entry in entries if entry.near}
    later = {name for entry in entries for name, _ in entry.near[1:]}
    sizes = [len(entry.near) for entry in entries if entry.near]
    unlike = any("{" in name or (is_number(name) and not name.isdigit()) for name in later)
    unmet = heads.isdisjoint(name for entry in entries for name, _ in entry.near)
    verb = len({entry.near[0][0] for entry in entries if entry.near}) < 2
    if unlike or unmet or (verb and known - heads) or not later or len(heads) < len(entries):
        reading.suspect(ABSURD, "Its rows do not look like lists of neighbours.")
    elif len(set(sizes)) < 3 and not known | later <= heads:
        slip = sum(size > 1 for size in sizes) < 2 and max(map(len, known)) > 2
        named = not any(map(is_number, later)) and not later.isdisjoint(known)
        if slip or not (named or later <= known):
            reading.suspect(SLIGHT, "What follows a row's second name may be no neighbour.")


def read_row_lists(table: Table) -> StoredGraph:
    table.offer_separator()
    if table.is_multiline:
        return lists_graph(_multiline_entries(table.all_rows()), None, table.reading)
    skipped, counts = skip_preamble(table.rows, first_list(table.rows), table.reading)
    if not surely_lists(table):
        _judge(list(row_entries(table.rows[skipped:])), table.reading)
    rows = islice(table.all_rows(), skipped, None)
    return lists_graph(row_entries(rows, has_list_header(table.rows)), counts, table.reading)
