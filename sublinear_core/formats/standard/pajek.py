"""Pajek's networks (.net) and projects (.paj).

networkx reads a second heading or a list of neighbours as an edge, and fails on a file without
lines for its vertices.
"""

import re
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.build import labelled, simple_graph
from sublinear_core.formats.bytes.lines import numbered_matches
from sublinear_core.formats.coordinates import Axes, Coordinates, place
from sublinear_core.formats.memory_budget import check_size
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.standard.decisions import DIRECTED, choose_part, choose_values
from sublinear_core.formats.standard.numbers import COUNT, Numerals, number, read_rows
from sublinear_core.graphs.stored import Floats, Ints, StoredGraph

_FLAGS = re.IGNORECASE | re.MULTILINE
OPENING = re.compile(
    r"(?:\s*+(?:[%#]|/\*).*+)*+\s*+(?:[^*\n].*+\s++){0,3}?"
    r"\* ?(?:vertices[ \t:]++\d++(?:[ \t]++\d++)?[ \t]*+(?:%|$)|network\b.*+\s++[*%]"
    r"|(?:edges|arcs)(?:list)?[ \t]*+\n\s*+\d)",
    _FLAGS,
)
_HEADING = re.compile(r"^[ \t]*+\* ?([a-z]++)(.*)", _FLAGS)
_COUNTS = re.compile(rf"[ \t:]*+({COUNT})(?:[ \t]++({COUNT}))?")
_STYLE = r"(?:ellipse|box|diamond|triangle|cross|empty|house|man|woman|[ibl]c|[xy]_fact|s_size)\b"
_VERTEX = re.compile(
    r'([0-9]{1,15}+)(?:\s++(?:"(.*?)(?:"(?!\S)|$)'
    rf"|(\S++(?: (?!{_STYLE})[^\W\d]\S*+)*+))(?:\s++(\S++)\s++(\S++))?.*)?"
)
_COMMENT = re.compile(r"[%#].*")
# Comments, the number of a relation before an edge, and the colours and times after it.
_DECORATION = re.compile(r'[%#].*|^[ \t]*+\d++:|(?<=[\d.])[ \t]++(?!nan\b|inf)[a-z\["].*', _FLAGS)
_LINKS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
_OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")


class Section(NamedTuple):
    kind: str
    heading: str  # What follows the kind on its line.
    line: int
    body: str  # It starts with the end of the heading's line.


@dataclass
class Part:
    title: str = ""
    vertices: Section | None = None
    links: list[Section] = field(default_factory=list)


class Vertex(NamedTuple):
    line: int
    label: str
    x: float | None
    y: float | None


class Links(NamedTuple):
    ids: Floats  # A pair for each edge.
    values: Floats
    lines: Ints


def read(text: str, reading: Reading) -> StoredGraph:
    parts = _parts(text, reading.notes)
    part = parts[choose_part(reading, [part.title for part in parts])]
    n, first_mode = _counts(part.vertices)
    vertices = _vertices(part.vertices)
    links = _all_links(part, n, first_mode, reading.notes)
    ids, ends = _numbering(n, vertices, links, reading.notes)
    listed = {bisect_left(ids.numbers, key): vertex for key, vertex in vertices.items()}
    names = _names(ids, listed, reading)
    only_matrices = all(section.kind == "matrix" for section in part.links)
    likely = not only_matrices or bool((links.values != 1).any())
    weights = choose_values(reading, {"value": links.values}, likely)
    graph = simple_graph(len(ids), ends, weights, reading.notes, names=names)
    return place(graph, _coordinates(graph.n, listed), reading.notes)


def _sections(text: str) -> list[Section]:
    headings = list(numbered_matches(_HEADING, text))
    ends = [found.start() for _, found in headings[1:]] + [len(text)]
    return [
        Section(found[1].lower(), found[2].strip(), line, text[found.end() : end])
        for (line, found), end in zip(headings, ends, strict=False)
    ]


def _parts(text: str, notes: list[str]) -> list[Part]:
    """The networks. A project's partitions and vectors have a *Vertices line too."""
    parts, in_network = [Part()], True
    for section in _sections(text):
        if section.kind == "network":
            parts.append(Part(section.heading))
            in_network = True
        elif section.kind in _OTHER_OBJECTS:
            in_network = False
        elif section.kind in _LINKS:
            parts[-1].links.append(section)
        elif section.kind != "vertices":
            raise InputError(f"Line {section.line} has the unknown heading {quoted(section.kind)}.")
        elif in_network and parts[-1].vertices:
            parts.append(Part(vertices=section))
        elif in_network:
            parts[-1].vertices = section
    if not in_network:
        notes.append("The project's partitions and vectors are ignored.")
    return [part for part in parts if part.vertices or part.links]


def _counts(section: Section | None) -> tuple[int | None, int]:
    """The number of vertices, and how many are of the first kind in a two-mode network."""
    if section is None:
        return None, 0
    found = _COUNTS.match(section.heading)
    if found is None or int(found[2] or 0) > int(found[1]):
        raise InputError(f"Line {section.line} should give the number of vertices.")
    check_size(int(found[1]), 0)
    return int(found[1]), int(found[2] or 0)


def _vertices(section: Section | None) -> dict[int, Vertex]:
    vertices: dict[int, Vertex] = {}
    for line, text in enumerate(section.body.split("\n"), section.line) if section else ():
        if not (text := text.strip()) or text.startswith(("%", "#")):
            continue
        if (found := _VERTEX.fullmatch(text)) is None:
            raise InputError(f"Line {line} should start with a vertex's number: {quoted(text)}.")
        key, in_quotes, bare, x, y = found.groups("")
        vertex = Vertex(line, in_quotes or bare, number(x) if x else None, number(y) if y else None)
        if vertices.setdefault(int(key), vertex) is not vertex:
            raise InputError(f"Line {line} describes vertex {key} a second time.")
    return vertices


def _all_links(part: Part, n: int | None, first_mode: int, notes: list[str]) -> Links:
    if first_mode:
        notes.append(f"It is a two-mode network, with {first_mode:,} vertices of the first kind.")
    if not part.links:
        notes.append("It has no section of edges. The file may be cut short.")
    found = [Links(np.empty((0, 2)), np.empty(0), np.empty(0, np.int64))]
    directed = False
    for section in part.links:
        matrix = section.kind == "matrix"
        found.append(_matrix(section, n or 0, first_mode) if matrix else _links(section))
        directed |= section.kind.startswith("arcs") and len(found[-1].ids) > 0
    if directed:
        notes.append(DIRECTED)
    return Links(*(np.concatenate(column) for column in zip(*found, strict=True)))


def _links(section: Section) -> Links:
    rows = read_rows(section.body, section.line, _DECORATION).filled()
    if not section.kind.endswith("list"):
        return Links(rows.pairs(), rows.column(2), rows.lines)
    owners, others = rows.tails(1)
    ids = np.abs(np.column_stack([rows.column(0)[owners], others]))  # A sign only styles the line.
    return Links(ids, np.full(len(ids), np.nan), rows.lines[owners])


def _matrix(section: Section, n: int, first_mode: int) -> Links:
    rows = read_rows(section.body, section.line, _COMMENT)
    owners, values = rows.tails(0)
    height, width = first_mode or n, n - first_mode
    if len(values) != height * width:
        raise InputError(
            f"The matrix below line {section.line} should have {height:,} rows of {width:,} "
            f"numbers, but has {len(values):,} numbers in all."
        )
    at = np.flatnonzero(values)
    ids = np.column_stack(np.divmod(at, width)) + np.array([1.0, 1.0 + first_mode])
    return Links(ids, values[at], rows.lines[owners[at]])


def _numbering(
    n: int | None, vertices: dict[int, Vertex], links: Links, notes: list[str]
) -> tuple[Numerals, Ints]:
    """The number that the file gives each vertex, and the ends of the edges as indices."""
    if n is None:
        notes.append("It has no *Vertices line, so the largest id gives the number of vertices.")
        n = int(links.ids.max(initial=0)) + int((links.ids == 0).any())
        check_size(n, 0)
    keys = np.array(list(vertices), np.float64)
    if len(keys) == n and np.isin(links.ids, keys).all():  # Any numbers will do if all are listed.
        return Numerals(sorted(vertices)), np.searchsorted(np.sort(keys), links.ids)
    numbers = Numerals.fitting(np.concatenate([keys, links.ids.ravel()]), n, notes)
    numbers.indices(keys, np.array([vertex.line for vertex in vertices.values()]))
    return numbers, numbers.indices(links.ids, links.lines)


def _names(ids: Numerals, vertices: dict[int, Vertex], reading: Reading) -> Sequence[str]:
    labels = {v: vertex.label for v, vertex in vertices.items() if vertex.label}
    if not labels:
        return ids
    taken = reading.choose("names", {"label": "label", "id": "id"}, "label")
    reading.notes.append(f"The vertices are named by their {taken}s.")
    return labelled(ids, labels, reading.notes) if taken == "label" else ids


def _coordinates(n: int, vertices: dict[int, Vertex]) -> Coordinates | None:
    placed = {v: (x, y) for v, (_, _, x, y) in vertices.items() if x is not None and y is not None}
    if not placed:
        return None
    points = np.full((n, 2), np.nan)
    points[list(placed)] = list(placed.values())
    return Coordinates(points, Axes.DOWN)
