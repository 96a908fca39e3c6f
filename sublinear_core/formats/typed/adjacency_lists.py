"""Adjacency lists with a sign after the vertex: 'a: b, c', 'a -> b c' or {a: [b, c]}."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from sublinear_core.formats.reading import SLIGHT, Reading
from sublinear_core.formats.tables import headings
from sublinear_core.formats.tables.counts_line import Counts
from sublinear_core.formats.tables.edge_collector import Collector
from sublinear_core.formats.tables.preamble import skip_preamble
from sublinear_core.formats.tables.rows import SAMPLE, SPACE, TITLE_ROWS, is_number
from sublinear_core.formats.tables.table import Table, offer_separator
from sublinear_core.formats.typed.edge_pairs import LINK
from sublinear_core.formats.typed.statements import Statement, items, name_and_weight, unbracketed
from sublinear_core.graphs.stored import StoredGraph

SIGN = re.compile(rf":(?!\S)|{LINK.pattern}|[:=]")
_NUMBERED_HEAD = re.compile(r"(?i)^(?:node|vertex) (?=\d+$)")
_WORD = re.compile(r"(?:[(\[{][^)\]}]*+[)\]}]| ?: ?| (?=\(\d[\d.]*+\))|[^\s(\[{:])++")
_NOBODY = ("", "-", "–", "∅", "set()")
HEADING = re.compile(r"(?i)neighbo|adjacen|nachbar|voisin|vecino|friends|connect")


class Entry(NamedTuple):
    line: int
    vertex: str
    near: list[tuple[str, str | None]]  # Each neighbour with its weight.

    @property
    def is_simple(self) -> bool:
        """Whether it lists no neighbour twice, and not the vertex itself."""
        return len({self.vertex, *dict(self.near)}) > len(self.near)


def is_mutual(entries: Sequence[Entry]) -> bool:
    """Whether neighbours list each other, too often for chance."""
    lists = {vertex: {name for name, _ in near} for _, vertex, near in entries}
    pairs = [(u, v) for u, near in lists.items() for v in near if v in lists]
    closed = len(pairs) == sum(map(len, lists.values()))
    if len(lists) < len(entries) or len(pairs) <= (len(lists) if closed else max(len(lists), 6)):
        return False
    return all(u != v and u in lists[v] for u, v in pairs)


def typed_entry(statement: Statement, spaces: bool) -> Entry | None:
    """What a statement like 'a: b, c' says. With `spaces`, they too separate neighbours."""
    sign = SIGN.search(statement.text)
    head, rest = statement.text[: sign.start()] if sign else statement.text, ""
    if sign:
        rest = statement.text[sign.end() :].strip()
    if not head.strip() or re.search(r"[,\[\]{}]" if sign else r"[\s,()\[\]{}]", head):
        return None
    inside = unbracketed(rest)
    if inside is not None and not (rest[0] == "(" and _is_weighted_pair(items(inside))):
        rest = inside
    rest = LINK.sub(",", re.sub(r"(->|→) *(NULL|null|nil|NIL|/)$", "", rest))
    found = [] if rest in _NOBODY else items(rest)
    if spaces:
        found = [word for item in found for word in _WORD.findall(item)]
    near = [_neighbour(item, statement) for item in found]
    if any(not name for name, _ in near):
        return None
    return Entry(statement.line, _NUMBERED_HEAD.sub("", statement.plain(head)), near)


def _is_weighted_pair(cells: list[str]) -> bool:
    """Whether '(b, 3)' is a neighbour with its weight, and not a tuple of two neighbours."""
    return len(cells) == 2 and is_number(cells[1]) and not is_number(cells[0])


def _neighbour(item: str, statement: Statement) -> tuple[str, str | None]:
    cells = items(inside) if (inside := unbracketed(item)) else []
    name, weight = cells if len(cells) == 2 else name_and_weight(item, statement)
    return "" if re.search(r"[\[\]{}]|: ", name) else statement.plain(name), weight


def first_entry(sample: Sequence[Statement]) -> int:
    """The place of the first statement that is not a title, a header or counts."""
    for at, statement in enumerate(sample[:TITLE_ROWS]):
        entry = typed_entry(statement, spaces=False)
        if entry is None or (not SIGN.search(statement.text) and entry.vertex.isdigit()):
            continue
        again = any(entry.vertex in other.plain(other.text) for other in sample[at + 1 :])
        counted = re.fullmatch(r"n ?= ?\d+.*", statement.text)
        wordy = headings.is_title(entry.vertex) or HEADING.search(statement.text)
        if not counted and (again or not wordy):
            return at
    return 0


def spaces_separate(sample: Sequence[Statement]) -> bool:
    """Whether 'a: b c' has two neighbours, and not one with a space in its name."""
    entries = [entry for each in sample if (entry := typed_entry(each, spaces=False))]
    names = {name for entry in entries for name, _ in entry.near} | {e.vertex for e in entries}
    if any(" " in entry.vertex for entry in entries) or any(len(e.near) > 1 for e in entries):
        return False
    words = [word for name in names if " " in name for word in name.split()]
    return not names.isdisjoint(words) or all(len(word) < 3 or not word.isalpha() for word in words)


def indexed_entry(vertex: int, statement: Statement) -> Entry | None:
    """What the item at this place in a list of lists says: [[1, 2], [0], [0]]."""
    inside = unbracketed(statement.text)
    if inside is None:
        return None
    near = [_neighbour(item, statement) for item in items(inside)]
    return Entry(statement.line, str(vertex), near) if all(v.isdigit() for v, _ in near) else None


def typed_entries(
    sample: Sequence[Statement], body: Iterable[Statement], spaces: bool | None
) -> Iterator[Entry]:
    indexed = unbracketed(sample[-1].text) is not None
    spaces = spaces_separate(sample[first_entry(sample) :]) if spaces is None else spaces
    for at, statement in enumerate(body):
        entry = indexed_entry(at, statement) if indexed else typed_entry(statement, spaces)
        if entry is None or (indexed and not entry.is_simple):
            raise statement.fault("a vertex and its neighbours, written like a: b, c")
        yield entry


def read_typed_lists(table: Table, sample: Sequence[Statement]) -> StoredGraph:
    reading, indexed = table.reading, unbracketed(sample[-1].text) is not None
    skipped, counts = skip_preamble([s.as_row() for s in sample], first_entry(sample), reading)
    likely = SPACE if spaces_separate(sample[skipped:]) else ","
    spaces = not indexed and offer_separator(reading, likely, ", ") == SPACE
    if indexed:
        reading.notes.append("The vertices are numbered from 0 in the order of their lists.")
    entries = typed_entries(sample, islice(table.statements(), skipped, None), spaces)
    return lists_graph(entries, counts, reading)


def lists_graph(entries: Iterable[Entry], counts: Counts | None, reading: Reading) -> StoredGraph:
    reading.notes.append("Each vertex is joined to those listed after it; direction is ignored.")
    edges = Collector(reading, SPACE)
    heads: list[str] = []
    for entry in entries:
        line, vertex, near = entry
        if len(heads) < SAMPLE:
            heads.append(vertex)
            if vertex in heads[:-1] or not entry.is_simple:
                reading.suspect(SLIGHT, "A vertex has two lists, or is twice in one.")
        if not near:
            edges.add_vertex(line, vertex)
        for name, weight in near:
            edges.add_edge(line, vertex, name, weight)
    edges.offer_weights("The numbers beside the neighbours")
    return edges.graph(counts)
