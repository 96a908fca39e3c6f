"""Adjacency lists as rows of a table, as networkx writes them: a vertex, then its neighbours."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from sublinear_core.common.errors import InputError
from sublinear_core.formats.tables import headings
from sublinear_core.formats.tables.counts_line import as_counts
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


def are_lists(table: Table) -> tuple[bool, bool]:
    """Whether the rows surely are adjacency lists, and whether they probably are."""
    if has_list_header(table.rows) or any(_NETWORKX.match(line) for _, line in table.comments):
        return True, True
    at = first_list(table.rows)
    if at and headings.weight_column(table.rows[at - 1][1][2:]) is not None:
        return False, False
    entries = list(row_entries(row for row in table.rows[at:] if row[1][0]))
    heads = {entry.vertex for entry in entries}
    near = [name for entry in entries for name, _ in entry.near]
    sizes = {len(entry.near) for entry in entries}
    if len(heads) < len(entries) or max(sizes, default=0) < 2:
        return False, False
    repeats = not all(entry.is_simple for entry in entries)
    if is_mutual(entries) or (len(sizes) > 1 and heads.issuperset(near) and not repeats):
        return True, True
    return False, not heads.isdisjoint(near) and _go_on_with_names(entries, repeats)


def _go_on_with_names(entries: list[Entry], repeats: bool) -> bool:
    """Whether the cells after the second are likelier neighbours than weights or labels."""
    later = {name for entry in entries for name, _ in entry.near[1:]}
    seconds = [entry.near[0][0] for entry in entries if entry.near]
    known = {*seconds, *(entry.vertex for entry in entries)}
    sizes = [len(entry.near) for entry in entries if entry.near]
    if any("{" in name or (is_number(name) and not name.isdigit()) for name in later):
        return False
    if len(set(sizes)) > 2:
        return True
    # One long row is likelier a slip, and one word in every second cell is a verb: 'a knows b'.
    slip = sum(size > 1 for size in sizes) < 2 and max(map(len, known)) > 2
    if slip or len(set(seconds)) < 2:
        return False
    named = not any(map(is_number, later)) and not later.isdisjoint(known)
    return named or (len(set(sizes)) > 1 and later <= known and not repeats)


def read_row_lists(table: Table) -> StoredGraph:
    table.offer_separator()
    skipped, counts = skip_preamble(table.rows, first_list(table.rows), table.reading)
    rows = islice(table.all_rows(), skipped, None)
    return lists_graph(row_entries(rows, has_list_header(table.rows)), counts, table.reading)
