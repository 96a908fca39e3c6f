"""METIS: a line of counts, then the neighbours of each vertex on a line of their own.

No library that the project uses reads it.
"""

import re
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from sublinear_core.common.errors import InputError
from sublinear_core.formats.build import simple_graph
from sublinear_core.formats.bytes.lines import cut_short, line_at, numbered_matches
from sublinear_core.formats.memory_budget import check_size
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.standard.decisions import choose_values, compare_count
from sublinear_core.formats.standard.numbers import COUNT, Numerals, Rows, read_rows
from sublinear_core.graphs.stored import Floats, Ints, StoredGraph

_HEADER = re.compile(
    rf"(?:\s*+%.*+)*+\s*+({COUNT})[ \t]++({COUNT})"
    r"(?:[ \t]++([01]{1,3})(?:[ \t]++([0-9]{1,4}))?)?[ \t]*+(?:%.*+)?(?:\n|\Z)"
)
_COMMENT = re.compile("%.*")
_COMMENT_LINE = re.compile(r"^[ \t]*+%", re.MULTILINE)


class Header(NamedTuple):
    n: int
    m: int
    skip: int  # How many numbers describe the vertex itself, before its neighbours.
    weighted: bool
    end: int  # Where in the text the lines of the vertices start.


def recognise(text: str) -> bool:
    """Whether the counts are right, and every edge is listed from both ends as it must be."""
    header = _header(text)
    if header is None or header.m == 0:
        return False
    comments = text.count("\n%", header.end - 1)
    least = text.rstrip().count("\n", header.end) + 1 - comments
    if not least <= header.n <= text.count("\n", header.end) + 2:
        return False
    with suppress(InputError):
        ends, _, _ = _entries(text, header, [])
        return len(ends) == 2 * header.m and not (ends[:, 0] == ends[:, 1]).any()
    return False


def read(text: str, reading: Reading) -> StoredGraph:
    if (header := _header(text)) is None:
        raise InputError("It does not start with the numbers of vertices and edges.")
    ends, values, names = _entries(text, header, reading.notes)
    if header.skip:
        reading.notes.append("The weights and sizes of vertices are ignored.")
    weights = choose_values(reading, {} if values is None else {"value": values})
    graph = simple_graph(header.n, *_once(ends, weights, header.n), reading.notes, names=names)
    compare_count(reading, "edges", header.m, graph.m)
    return graph


def _header(text: str) -> Header | None:
    if (found := _HEADER.match(text)) is None:
        return None
    sizes, vertex_weights, edge_weights = map(int, (found[3] or "").zfill(3))
    skip = sizes + vertex_weights * max(int(found[4] or 1), 1)
    return Header(int(found[1]), int(found[2]), skip, bool(edge_weights), found.end())


def _entries(text: str, header: Header, notes: list[str]) -> tuple[Ints, Floats | None, Numerals]:
    """Each (vertex, neighbour) pair, the weights, and the numbers of the vertices."""
    check_size(header.n, header.m)
    rows = _vertex_rows(text, header)
    rows.refuse(rows.lengths < header.skip, "lacks the weights of its vertex")
    owners, ids = rows.tails(header.skip)
    weights = None
    if header.weighted:
        rows.refuse((rows.lengths - header.skip) % 2 == 1, "has a neighbour without a weight")
        owners, ids, weights = owners[::2], ids[::2], ids[1::2]
    if header.m and not len(ids):
        raise cut_short("any vertex has a neighbour")
    # An editor may have dropped the blank lines of isolated vertices at the end.
    if len(rows) < header.n and len(ids) < 2 * header.m:
        raise cut_short(f"the line of vertex {len(rows) + 1:,} of {header.n:,}")
    names = Numerals.fitting(ids, header.n, notes)
    ends = np.column_stack([owners, names.indices(ids, rows.lines[owners])])
    if (at := _one_sided(ends, header.n)) is not None:
        if len(ends) != header.m or len(rows) < header.n:
            u, v = (names[end] for end in ends[at].tolist())
            raise InputError(
                f"Line {rows.lines[owners[at]]} gives vertex {u} the neighbour {v}, but the line "
                f"of vertex {v} does not list {u}."
            )
        notes.append("Each edge is listed from one end only, where METIS asks for both.")
    return ends, weights, names


def _vertex_rows(text: str, header: Header) -> Rows:
    """A blank line is an isolated vertex, but a comment is none."""
    body = text[header.end :].removesuffix("\n")
    rows = read_rows(body, line_at(text, header.end), _COMMENT)
    if "%" in body:
        kept = np.ones(len(rows), np.bool_)
        kept[[line - 1 for line, _ in numbered_matches(_COMMENT_LINE, body)]] = False
        rows = rows[kept]
    extra = rows[header.n :]
    extra.refuse(extra.lengths > 0, f"is one too many for the {header.n:,} vertices declared")
    return rows[: header.n]


def _one_sided(ends: Ints, n: int) -> int | None:
    """The index of the first pair whose reverse is missing."""
    listed, reverses = np.sort(ends @ (n, 1)), ends @ (1, n)
    if np.array_equal(listed, np.sort(reverses)):
        return None
    missing = ~np.isin(reverses, listed)
    return int(missing.argmax()) if missing.any() else None


def _once(ends: Ints, weights: Floats | None, n: int) -> tuple[Ints, Floats | None]:
    """The entries without the second listing of each edge, which is no repeat to report."""
    values = np.zeros(len(ends)) if weights is None else weights
    keys = np.sort(ends, axis=1) @ (n, 1)
    down, up = ends[:, 0] > ends[:, 1], ends[:, 0] < ends[:, 1]
    listed = keys + 1j * values
    if not np.array_equal(np.sort(listed[down]), np.sort(listed[up])):
        return ends, weights
    return ends[~down], None if weights is None else weights[~down]
