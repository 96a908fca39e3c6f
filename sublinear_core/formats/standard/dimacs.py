"""DIMACS and PACE files, which open with a `p` line, and SteinLib's files of sections.

No library that the project uses reads them.
"""

import re

import numpy as np

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.build import simple_graph
from sublinear_core.formats.bytes.lines import cut_short, line_at
from sublinear_core.formats.coordinates import Axes, Coordinates, place
from sublinear_core.formats.memory_budget import check_size
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.standard.decisions import DIRECTED, choose_values, compare_count
from sublinear_core.formats.standard.numbers import COUNT, Numerals, Rows, read_rows
from sublinear_core.graphs.stored import StoredGraph

_FLAGS = re.IGNORECASE | re.MULTILINE
_COMMENTS = r"(?:\s*+[c%#].*+)*+\s*+"
_PROBLEM = re.compile(
    rf"{_COMMENTS}p[ \t]++(?P<kind>[a-z][\w-]*+)?(?P<counts>(?:[ \t]*+{COUNT}\b){{2,4}})[ \t]*+$",
    _FLAGS,
)
_AFTER_PROBLEM = re.compile(rf"{_COMMENTS}(?:(?P<tag>[aenvdx][ \t])|-?\d|\Z)", _FLAGS)
_NOT_EDGES = re.compile(r"^[ \t]*+(?:[ae](?=[ \t]++\S)|[c%#].*|[nvdx][ \t].*)", _FLAGS)
_VERTEX_LINE = re.compile(r"\n[nv][ \t]")
_ARC = re.compile(r"\n[ \t]*+[aA][ \t]")
_DIMACS_KINDS = {"edge", "edges", "col", "clq", "sp", "max", "min", "asn", "mat"}
_PACE_KINDS = {"tw", "td", "tdp", "tww", "ds", "ocr", "cep", "vc"}
_NOT_GRAPHS = {"cnf": "a formula", "wcnf": "a formula", "hs": "a hypergraph", "htd": "a hypergraph"}
# The places on an edge's line of what can be its weight, the likeliest first.
_COLUMNS = {"max": {"capacity": 2}, "min": {"cost": 4, "capacity": 3}, "sp": {"length": 2}}

_STEINER = re.compile(
    r"(?:\s*+#.*+)*+\s*+(?:\w{1,8} STP File\b|section[ \t]++(?:graph\s++nodes[ \t]++\d"
    r'|comments?\s++\w++[ \t]++"))',
    _FLAGS,
)
_END = re.compile(r"^[ \t]*+end[ \t]*+$", _FLAGS)
_STEINER_WORDS = re.compile(
    r"^[ \t]*+(?:(?:[ea]|d++)(?=[ \t]++\S)|(?:nodes|edges|arcs)\b.*)|#.*", _FLAGS
)


def family(text: str) -> str | None:
    """Whether the text is surely 'dimacs' or 'pace', whose edges have no letter before them."""
    if _STEINER.match(text):
        return "pace"
    problem = _PROBLEM.match(text)
    after = problem and _AFTER_PROBLEM.match(text, problem.end())
    if not problem or not after or not problem["kind"]:
        return None
    kind = problem["kind"].lower()
    if kind in _PACE_KINDS:
        return "pace"
    if kind in _DIMACS_KINDS or kind in _NOT_GRAPHS:
        return "dimacs"
    return "pace" if len(kind) > 1 and after[0][-1:].isdigit() else None


def read(text: str, reading: Reading) -> StoredGraph:
    if _STEINER.match(text):
        return _read_steiner(text, reading)
    if (problem := _PROBLEM.match(text)) is None:
        raise InputError("It does not start with a line of counts such as 'p edge 5 7'.")
    kind, counts = (problem["kind"] or "").lower(), list(map(int, problem["counts"].split()))
    if kind in _NOT_GRAPHS:
        raise InputError(f"Its line {quoted('p ' + kind)} declares {_NOT_GRAPHS[kind]}.")
    two_sided = kind == "ocr" and len(counts) > 2
    n, m = (counts[0] + counts[1], counts[2]) if two_sided else counts[:2]
    check_size(n, m // 2)  # Each edge may be listed from both ends.
    body = text[problem.end() :]
    rows = read_rows(body, line_at(text, problem.end()), _NOT_EDGES).filled()
    if two_sided and len(counts) == 4:
        rows = rows[n:]  # An order of the vertices comes first.
    if _VERTEX_LINE.search(body):
        reading.notes.append("The lines that describe single vertices are ignored.")
    if _ARC.search(body):
        reading.notes.append(DIRECTED)
    return _graph(n, m, rows, _COLUMNS.get(kind, {"value": 2}), reading)


def _graph(n: int, m: int, rows: Rows, places: dict[str, int], reading: Reading) -> StoredGraph:
    pairs = rows.pairs()
    names = Numerals.fitting(pairs, n, reading.notes)
    ends = names.indices(pairs, rows.lines)
    compare_count(reading, "edges", m, len(rows))
    weights = choose_values(reading, {key: rows.column(at) for key, at in places.items()})
    return simple_graph(n, ends, weights, reading.notes, names=names)


def _read_steiner(text: str, reading: Reading) -> StoredGraph:
    if (section := _section(text, "graph")) is None:
        raise InputError("It has no 'SECTION Graph'.")
    body, line = section
    n, m = _declared(body, "nodes"), _declared(body, "edges") + _declared(body, "arcs")
    check_size(n, m // 2)
    if _ARC.search(body):
        reading.notes.append(DIRECTED)
    if _section(text, "terminals"):
        reading.notes.append("The terminals are read as ordinary vertices.")
    graph = _graph(n, m, read_rows(body, line, _STEINER_WORDS).filled(), {"cost": 2}, reading)
    return place(graph, _coordinates(text, n, int(graph.name(0))), reading.notes)


def _section(text: str, title: str) -> tuple[str, int] | None:
    """The text of a section, and the number of its first line."""
    if (start := re.search(rf"^[ \t]*+section[ \t]++{title}\b", text, _FLAGS)) is None:
        return None
    if (end := _END.search(text, start.end())) is None:
        raise cut_short(f"the END of its section {title.title()}")
    return text[start.end() : end.start()], line_at(text, start.start())


def _declared(body: str, what: str) -> int:
    found = re.search(rf"^[ \t]*+{what}[ \t]++({COUNT})", body, _FLAGS)
    return int(found[1]) if found else 0


def _coordinates(text: str, n: int, first: int) -> Coordinates | None:
    if (section := _section(text, "coordinates")) is None:
        return None
    rows = read_rows(*section, _STEINER_WORDS).filled()
    points = np.full((n, 2), np.nan)
    vertices = Numerals(range(first, first + n)).indices(rows.column(0), rows.lines)
    points[vertices] = np.column_stack([rows.column(1), rows.column(2)])
    return Coordinates(points, Axes.UP)
