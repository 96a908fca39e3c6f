"""Adjacency lists: rows like 'a b c', or with a sign, as 'a: b, c', 'a -> b c' or {a: [b, c]}."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from sublinear_core.common.errors import InputError
from sublinear_core.formats.reading import ABSURD, SLIGHT, Reading
from sublinear_core.formats.tables import headings
from sublinear_core.formats.tables.edge_collector import Collector
from sublinear_core.formats.tables.header_detection import known_header
from sublinear_core.formats.tables.preamble import Counts, as_counts, skip_preamble
from sublinear_core.formats.tables.rows import SAMPLE, SPACE, Row, is_number, trimmed
from sublinear_core.formats.tables.table import TITLE_ROWS, Table, offer_separator
from sublinear_core.formats.typed.edge_pairs import LINK
from sublinear_core.formats.typed.statements import Statement, items, unbracketed
from sublinear_core.graphs.stored import StoredGraph

_SIGN = re.compile(rf":(?!\S)|{LINK.pattern}|[:=]")
_NUMBERED_HEAD = re.compile(r"(?i)^(?:node|vertex) (?=\d+$)")
_WORD = re.compile(r"(?:[(\[{][^)\]}]*+[)\]}]| ?: ?| (?=\(\d[\d.]*+\))|[^\s(\[{:])++")
_NOBODY = ("", "-", "–", "∅", "set()")
_HEADING = re.compile(r"(?i)neighbo|adjacen|nachbar|voisin|vecino|friends|connect")
_NETWORKX = re.compile(r"# GMT \w{3} \w{3} ")


class Entry(NamedTuple):
    line: int
    vertex: str
    near: list[tuple[str, str | None]]  # Each neighbour with its weight.

    @property
    def is_simple(self) -> bool:
        """Whether it lists no neighbour twice, and not the vertex itself."""
        return len({self.vertex, *dict(self.near)}) > len(self.near)


def read_lists(table: Table) -> StoredGraph:
    entries, counts = _typed_lists(table) if _is_marked(table) else _row_lists(table)
    reading = table.reading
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


def _is_marked(table: Table) -> bool:
    """Whether lists would be in brackets, or mostly have a colon or an arrow."""
    body = table.sample[_first_entry(table.sample) :]
    unsigned = [each.text for each in body if not _SIGN.search(each.text)]
    several = sum(bool(re.search(r"[\s,|]", text)) for text in unsigned)
    return table.is_bracketed or (len(body) - len(unsigned) > several and not table.is_multiline)


def has_paths(table: Table) -> bool:
    """Whether it has 'a -> b -> c' or '[a, b]', which are seldom lists of neighbours."""
    return table.is_bracketed or any(len(LINK.findall(each.text)) > 1 for each in table.sample)


def surely_lists(table: Table) -> bool:
    """Whether a heading, networkx or the file's name says so, or neighbours list each other."""
    if _is_marked(table):
        body = table.sample[_first_entry(table.sample) :]
        with suppress(InputError):
            return _is_mutual(
                list(_typed_entries(body, _is_indexed(table), _spaces_separate(body)))
            )
        return False
    rows, at = table.rows, _first_list(table.rows)
    if _has_list_header(rows) or table.is_multiline:
        return True
    if any(_NETWORKX.match(line) for _, line in table.comments):
        return True
    if at and headings.weight_column(rows[at - 1][1][2:]) is not None:
        return False
    entries = list(_row_entries(row for row in rows[at:] if row[1][0]))
    if table.reading.name.lower().endswith(".adjlist") and known_header(rows) is None:
        return not any(re.search(r"\.\d|\{", name) for e in entries for name, _ in e.near[1:])
    return any(len(entry.near) > 1 for entry in entries) and _is_mutual(entries)


def _is_mutual(entries: Sequence[Entry]) -> bool:
    """Whether neighbours list each other, too often for chance."""
    lists = {vertex: {name for name, _ in near} for _, vertex, near in entries}
    pairs = [(u, v) for u, near in lists.items() for v in near if v in lists]
    closed = len(pairs) == sum(map(len, lists.values()))
    if len(lists) < len(entries) or len(pairs) <= (len(lists) if closed else max(len(lists), 6)):
        return False
    return all(u != v and u in lists[v] for u, v in pairs)


def _typed_entry(statement: Statement, spaces: bool) -> Entry | None:
    """What a statement like 'a: b, c' says. With `spaces`, they too separate neighbours."""
    sign = _SIGN.search(statement.text)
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
    name, weight = cells if len(cells) == 2 else statement.name_and_weight(item)
    return "" if re.search(r"[\[\]{}]|: ", name) else statement.plain(name), weight


def _first_entry(sample: Sequence[Statement]) -> int:
    """The place of the first statement that is not a title, a header or counts."""
    for at, statement in enumerate(sample[:TITLE_ROWS]):
        entry = _typed_entry(statement, spaces=False)
        if entry is None or (not _SIGN.search(statement.text) and entry.vertex.isdigit()):
            continue
        again = any(entry.vertex in other.plain(other.text) for other in sample[at + 1 :])
        counted = re.fullmatch(r"n ?= ?\d+.*", statement.text)
        wordy = headings.is_title(entry.vertex) or _HEADING.search(statement.text)
        if not counted and (again or not wordy):
            return at
    return 0


def _spaces_separate(sample: Sequence[Statement]) -> bool:
    """Whether 'a: b c' has two neighbours, and not one with a space in its name."""
    entries = [entry for each in sample if (entry := _typed_entry(each, spaces=False))]
    names = {name for entry in entries for name, _ in entry.near} | {e.vertex for e in entries}
    if any(" " in entry.vertex for entry in entries) or any(len(e.near) > 1 for e in entries):
        return False
    words = [word for name in names if " " in name for word in name.split()]
    return not names.isdisjoint(words) or all(len(word) < 3 or not word.isalpha() for word in words)


def _indexed_entry(vertex: int, statement: Statement) -> Entry | None:
    """What the item at this place in a list of lists says: [[1, 2], [0], [0]]."""
    inside = unbracketed(statement.text)
    if inside is None:
        return None
    near = [_neighbour(item, statement) for item in items(inside)]
    return Entry(statement.line, str(vertex), near) if all(v.isdigit() for v, _ in near) else None


def _is_indexed(table: Table) -> bool:
    return unbracketed(table.sample[-1].text) is not None


def _typed_entries(body: Iterable[Statement], indexed: bool, spaces: bool) -> Iterator[Entry]:
    for at, statement in enumerate(body):
        entry = _indexed_entry(at, statement) if indexed else _typed_entry(statement, spaces)
        if entry is None or (indexed and not entry.is_simple):
            raise statement.fault("a vertex and its neighbours, written like a: b, c")
        yield entry


def _typed_lists(table: Table) -> tuple[Iterator[Entry], Counts | None]:
    reading, sample, indexed = table.reading, table.sample, _is_indexed(table)
    skipped, counts = skip_preamble([s.as_row() for s in sample], _first_entry(sample), reading)
    likely = SPACE if _spaces_separate(sample[skipped:]) else ","
    spaces = not indexed and offer_separator(reading, likely, ", ") == SPACE
    if indexed:
        reading.notes.append("The vertices are numbered from 0 in the order of their lists.")
    return _typed_entries(islice(table.statements(), skipped, None), indexed, spaces), counts


def _row_entries(rows: Iterable[Row], packed: bool = False) -> Iterator[Entry]:
    """The rows as entries. If `packed`, a cell can hold several neighbours."""
    for line, cells in rows:
        if packed:
            marks = "[,;|]" if re.search("[,;|]", "".join(cells[1:])) else " "
            parts = (part for cell in cells[1:] for part in re.split(marks, cell))
            cells = [cells[0], *(part.strip(" []'") for part in parts)]
        if not cells[0]:
            raise InputError(f"Line {line} has neighbours but no vertex before them.")
        yield Entry(line, cells[0], [(name, None) for name in cells[1:] if name])


def _first_list(rows: Sequence[Row]) -> int:
    """The place of the first row that is not a title, a header or counts."""
    for at, (line, cells) in enumerate(rows[: min(TITLE_ROWS, len(rows) - 1)]):
        below = {cell for _, others in rows[at + 1 :] for cell in others}
        heads = {others[0] for _, others in rows[at + 1 :]}
        text, counts = " ".join(cells), as_counts((line, cells))
        wordy = headings.is_title(text) or _HEADING.search(text) or headings.is_kind(cells[0])
        unlike = all(map(is_number, heads)) and not is_number(cells[0])
        counted = counts and counts.n == len(rows) - at - 1
        counted = counted and (cells[0] in heads or below.isdisjoint(cells[:1]))
        if not counted and not ((wordy or unlike) and cells[0] not in below):
            return at
    return 0


def _has_list_header(rows: Sequence[Row]) -> bool:
    """Whether a heading such as 'neighbours' stands above cells that hold several names."""
    at = _first_list(rows)
    above = trimmed(rows[at - 1][1])[1:] if at else []
    headed = bool(above) and all(map(_HEADING.search, above))
    entries = list(_row_entries((row for row in rows[at:] if row[1][0]), packed=True))
    heads = {entry.vertex for entry in entries}
    several = any(len(heads & {name for name, _ in entry.near}) > 1 for entry in entries)
    return headed and len(heads) == len(entries) and several


def _multiline_entries(rows: Iterator[Row]) -> Iterator[Entry]:
    """networkx's: a vertex and a count, and then that many rows of a neighbour and attributes."""
    for line, (vertex, *count) in rows:
        if not re.fullmatch(r"\d{1,9}", " ".join(count)):
            raise InputError(f"Line {line} is not a vertex and the number of its neighbours.")
        near = [(name, " ".join(more)) for _, (name, *more) in islice(rows, int(count[0]))]
        if not all(more.startswith("{") for _, more in near):
            raise InputError(f"Line {line} is followed by fewer neighbours than it counts.")
        yield Entry(line, vertex, [(name, None if more == "{}" else more) for name, more in near])


def _judge_rows(entries: list[Entry], reading: Reading) -> None:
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


def _row_lists(table: Table) -> tuple[Iterator[Entry], Counts | None]:
    table.offer_separator()
    if table.is_multiline:
        return _multiline_entries(table.all_rows()), None
    skipped, counts = skip_preamble(table.rows, _first_list(table.rows), table.reading)
    if not surely_lists(table):
        _judge_rows(list(_row_entries(table.rows[skipped:])), table.reading)
    rows = islice(table.all_rows(), skipped, None)
    return _row_entries(rows, _has_list_header(table.rows)), counts
