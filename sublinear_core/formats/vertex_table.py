"""A table of vertices beside the edges, which adds the vertices that are in no edge."""

import re
from collections.abc import Callable, Mapping
from itertools import chain, islice, zip_longest
from pathlib import PurePosixPath
from typing import NamedTuple

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.build import named_graph
from sublinear_core.formats.memory_budget import check_size
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.tables.headings import end_columns
from sublinear_core.formats.tables.rows import is_counting
from sublinear_core.formats.tables.table import Table
from sublinear_core.graphs.stored import StoredGraph

PEEK = 20_000  # Bytes.
NAMED = re.compile(r"(?i)^(?!.*(edge|link)).*(node(s|list|\b|_)|vert(ex|ices))")
PROSE = re.compile(
    r"(?i)read_?me|licen[cs]e|copying|citation|^(meta|ent|rel)\.|^(notes?|about|info|description)\b"
    r"|\.(md|rst|pdf|html?|png|jpe?g|svg|docx?|bib|py|r|m|ipynb)$"
)
_KEY = re.compile(r"(?i)(.*[\W_]|node|user)?(id|name|label|key)s?|(?-i:.*[a-z]I[dD])|nodes?|vertex")
_KIND = re.compile(r"(?i)vertices|people|city|(person|user|member|actor|character|station)s?")
_ROW_NUMBER = re.compile(r"(?i)|unnamed.*|index|row.*|line|n[or]?\.?|#")


class Listed(NamedTuple):
    is_likely: bool  # If not, it is only reported.
    ends: int  # How many of the graph's vertices it holds.
    names: list[str]
    has_unsure_top: bool  # Whether the first name could be a heading.


def first_rows(data: bytes) -> list[list[str]]:
    """A rough look at a file or a sheet, to choose among several."""
    text = "" if b"\0" in data[:PEEK] else data[:PEEK].decode("utf-8-sig", "replace")
    mark = next((mark for mark in "\t;,|" if mark in text), None)
    lines = text.replace('"', "").splitlines()[:200]
    return [line.split(mark) for line in lines if line.strip()]


def part_with_edges(likely: str, heads: Mapping[str, list[list[str]]]) -> str:
    """The likely part, unless its first rows list the vertices of another's edges."""
    if _kind_of_table(rows := heads[likely]) != "vertices":
        return likely
    cells, is_keyed = set(chain(*rows)), _has_headings(rows[0][:2], set())
    for part, other in heads.items():
        held = sum(len(cells.intersection(row)) > 1 for row in other)
        if _kind_of_table(other) == "edges" and (is_keyed or 2 * held >= len(other)):
            return part
    return likely


def _kind_of_table(rows: list[list[str]]) -> str | None:
    if len(rows) < 2 or end_columns(rows[0]):
        return "edges" if rows[1:] else None
    if len({len(row) for row in rows[2:-1]}) > 1:
        return None
    first = next((at for at, cell in enumerate(rows[-1]) if cell), 0)
    one, two = ({row[at] for row in rows if row[at:]} for at in (first, first + 1))
    is_single = max(len(one), len(two)) >= len(rows) - 1
    if one & two and not (is_single and _has_headings(rows[0], set())):
        return "edges"
    is_matrix = len(rows[0]) > 2 and rows[0][-1] in one
    return "vertices" if is_single and not is_matrix else None


def with_vertices(
    graph: StoredGraph, parts: Mapping[str, bytes], text_of: Callable[[str], str], reading: Reading
) -> StoredGraph:
    """The graph with the vertices of the chosen part, or else of the one that best lists them."""
    known = set(map(graph.name, range(graph.n)))
    choices = {**{part: PurePosixPath(part).name for part in parts}, "none": "None"}
    chosen = reading.choose("vertices", choices, "none") if "vertices" in reading.overrules else ""
    unasked = (part for part in parts if parts[part] and not PROSE.search(choices[part]))
    found, faults = {}, []
    for part in parts.keys() & {chosen} if chosen else list(reading.beside or unasked):
        given = bool(chosen or reading.beside)
        trusted = given or NAMED.search(choices[part]) is not None
        try:
            found[part] = _listed(text_of(part), known, trusted, given)
        except InputError as error:
            fault = f"{quoted(part)} cannot be used as a table of vertices. {error}"
            if chosen:
                raise type(error)(fault) from None
            faults += [fault] if trusted else []
    best = max(found, key=lambda part: found[part][:2], default="")
    if best and found[best].is_likely:
        reading.choose("vertices", choices, best)
    else:
        reading.choose("vertices", choices, "none")
        reading.doubts.extend(faults)
    return _extended(graph, known, quoted(best), found[best], reading) if best else graph


def _extended(
    graph: StoredGraph, known: set[str], part: str, listed: Listed, reading: Reading
) -> StoredGraph:
    new = [name for name in listed.names if name not in known]
    if missing := known.difference(listed.names):
        reading.doubts.append(
            f"{part} looks like a table of vertices, but lacks {len(missing):,} of the "
            f"{graph.n:,} that the edges use, such as {quoted(min(missing))}."
        )
    if not listed.is_likely:
        advice = f"To add {len(new):,} isolated vertices from {part}, set vertices to that part."
        reading.doubts.extend([advice] if new else [])
        return graph
    if listed.has_unsure_top:
        reading.doubts.append(
            f"{quoted(new[0])} at the top of {part} is read as a vertex. If it is a heading, "
            "change it to 'id'."
        )
    reading.notes.append(f"Isolated vertices added from the table {part}: {len(new):,}.")
    names = [*map(graph.name, range(graph.n)), *new]
    return named_graph(names, graph.edges, graph.weights, reading.notes) if new else graph


def _listed(text: str, known: set[str], trusted: bool, given: bool) -> Listed:
    """The column that lists the vertices. Less is asked of a table named or given as one."""
    whole_lines = known.intersection(line[0].strip() for line in re.finditer(".+", text))
    is_plain_list = 2 * len(whole_lines) >= len(known)  # Its names may hold any separator.
    table = Table(text, Reading("", {"separator": "tab"} if is_plain_list else {}))
    rows = [cells[:100] for _, cells in islice(table.all_rows(), 200)] or [[""]]
    if len(rows[0]) + 1 == len(rows[-1]) and known.isdisjoint(rows[0]):
        rows[0].insert(0, "")  # R gives no heading to the names of rows.
    top = next((at for at, row in enumerate(rows[:10]) if _has_headings(row, known)), 0)
    columns = list(zip_longest(*rows[top:], fillvalue=""))
    at = _key_column(columns, known)
    first, unfit = columns[at][0], InputError("No column of it holds the edges' ends, once each.")
    if not trusted and _is_other_table(columns, at, known):
        raise unfit
    cells = (row[at] for _, row in islice(table.all_rows(), top + 1, None) if row[at:] and row[at])
    names = list(islice(cells, limits.STORED_VERTICES + 1))
    check_size(len(names), 0)
    headed = _has_headings(rows[top], known) or not first or any(map(_stands_out, columns))
    is_data = first not in names and (first in known or not headed)
    names = [first, *names] if is_data else names
    distinct = list(dict.fromkeys(names))
    ends = len(known.intersection(distinct))
    is_single = given or len(distinct) >= len(names) * (0.8 if trusted else 1)
    if not ends or not is_single or (not trusted and 2 * ends < len(known)):
        raise unfit
    # Rows that are numbered 1, 2, 3 hold the ends of any graph that is numbered so.
    keys = sum(bool(_KEY.fullmatch(column[0])) for column in columns)
    is_keyed = _KEY.fullmatch(first) and (keys > 1 or len(names) <= 2 * ends)
    by_chance = is_counting(names) and not (trusted or is_keyed or len(columns) == 1)
    is_likely = given or (4 * ends >= 3 * len(known) and not by_chance)
    unsure = is_data and first not in known and not re.search(r"\d", first)
    return Listed(is_likely, ends, distinct, unsure)


def _has_headings(row: list[str], known: set[str]) -> bool:
    words = any(_KEY.fullmatch(cell[:100]) or _KIND.fullmatch(cell) for cell in row)
    return words and known.isdisjoint(row)


def _stands_out(column: tuple[str, ...]) -> bool:
    """Whether the first cell is written unlike all the others, as a heading often is."""
    top, *rest = ((cell[:1].isupper(), any(map(str.isdigit, cell[:100]))) for cell in column)
    return bool(column[0]) and top not in rest


def _key_column(columns: list[tuple[str, ...]], known: set[str]) -> int:
    """Of the columns with most ends, one that is headed like a key. Row numbers come last."""
    hits = [len(known.intersection(column)) for column in columns]
    ranks = [
        (2 * count > max(hits), not _ROW_NUMBER.fullmatch(top), bool(_KEY.fullmatch(top)), count)
        for count, top in zip(hits, (column[0][:100] for column in columns), strict=True)
    ]
    return ranks.index(max(ranks))


def _is_other_table(columns: list[tuple[str, ...]], at: int, known: set[str]) -> bool:
    """Whether this column only numbers the rows, or is an end in another list of edges."""
    heading, *names = columns[at]
    if _ROW_NUMBER.fullmatch(heading) and is_counting(names):
        return True
    edge_ends = end_columns([column[0] for column in columns]) or ()
    others = (
        column
        for column in columns
        if not _ROW_NUMBER.fullmatch(column[0]) and (edge_ends or not _KEY.fullmatch(heading))
    )
    links = (sum(b in known and b != a for a, b in zip(names, c[1:], strict=True)) for c in others)
    return at in edge_ends or 2 * max(links, default=0) > len(names)
