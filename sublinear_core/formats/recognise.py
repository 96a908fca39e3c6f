"""Telling other kinds of file from edge lists, so that none is misread as one."""

import re
from collections.abc import Sequence
from itertools import product
from pathlib import PurePath

from sublinear_core.errors import InputError
from sublinear_core.formats.rows import SAMPLE, is_number, sample_lines

_BYTES = {
    "a compressed file": rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|\x28\xb5\x2f\xfd",
    "an Excel workbook": rb"PK\x03\x04.*xl/|\xd0\xcf\x11\xe0",
    "a zip archive": rb"PK\x03\x04",
    "a PDF document": rb"%PDF-",
}
# These are matched at the start of the text without its comments and blank lines.
_TEXT = {
    "GraphML": r"(?=<)(?s:.*)<graphml\b",
    "GEXF": r"(?=<)(?s:.*)<gexf\b",
    "XML or HTML": r"<[?!]|<\w+ [\w:]+=|<\w(?s:.*)</\w+>",
    "JSON": r'\{\s*("[^"\n]*"\s*:|\}\Z)|\[\s*([\[{]|\]\Z)',
    "rich text (RTF)": r"\{\\rtf",
    "GML": r"(.*\n){0,5}graph\s*\[",
    "DOT": r'(.*\n){0,20}(strict )?(di)?graph\b *("[^"\n]*"|\w+)?\s*\{(?![\'}])',
    "Pajek": r"\*(vertices|network|edges|arcs)\b",
    "DIMACS or PACE": r"(c\b.*\n)*p[ \t]+[a-z]{2,}[ \t]+\d+[ \t]+\d+|(c\b.*\n)*(e \d+ \d+\n){2}",
    "graph6 or sparse6": r">>(sparse|(di)?graph)6<<",
    "UCINET DL": r"dl\s+n *=",
    "GDF": r"nodedef>",
    "LEDA": r"leda\.graph\b",
}
# Small files of these kinds can be valid edge lists too, so only the name tells them apart.
_SUFFIXES = {
    ".adjlist": "an adjacency list",
    ".metis": "METIS",
    ".g6": "graph6",
    ".s6": "sparse6",
}
_METIS_COUNTS = re.compile(r"(\d{1,9})[ \t]+\d+([ \t]+[01]{1,3}([ \t]+\d+)?)?\n")
_NOTATION = re.compile(
    r"->|<-|[→↔]|^\S+ ?(--|[–—]) ?\S+$|^[^\s,;]+ (-+|[–—]|=>?) [^\s,;]+( [\d.]+)?$"
    r"|^[^\s,;]+ ?:( |$)|^[(\[{][^()\[\]{}]*,[^()\[\]{}]*[)\]}],?$"
)
_NOT_A_NAME = re.compile(r"(\S+ +){4}|.*[.!?]$|\W+$|.*[=(){}]|-?\d+\.\d*[1-9]$")


def looks_like(kind: str) -> InputError:
    return InputError(
        f"It looks like {kind}. Only edge lists and CSV tables with one edge a line are read."
    )


def refuse_other_bytes(data: bytes) -> None:
    for kind, pattern in _BYTES.items():
        if re.match(pattern, data[:4096], re.DOTALL):
            raise looks_like(kind)


def refuse_other_text(text: str, name: str) -> None:
    if re.match(r"\s*%+ ?MatrixMarket", text, re.IGNORECASE):
        raise looks_like("Matrix Market")
    head = "\n".join(line.strip()[:500] for line in sample_lines(text))
    for kind, pattern in _TEXT.items():
        if re.match(pattern, head, re.IGNORECASE):
            raise looks_like(kind)
    suffix = PurePath(name).suffix.lower()
    if suffix in _SUFFIXES:
        raise looks_like(f"{_SUFFIXES[suffix]}, going by its name")
    if suffix == ".graph" and _has_metis_counts(text, head):
        raise looks_like("METIS")


def _has_metis_counts(text: str, head: str) -> bool:
    """METIS starts with the number of vertices, and then has one line for each."""
    counts = _METIS_COUNTS.match(head)
    lines = text.count("\n") - text.count("\n%") - text.startswith("%")
    return counts is not None and 0 <= lines - int(counts[1]) <= 2


def refuse_notation(lines: Sequence[str]) -> None:
    """Refuse lines such as 'a -> b', '(a, b)' and 'a: b c', whose signs would become names."""
    if 2 * sum(bool(_NOTATION.search(line.strip()[:200])) for line in lines) > len(lines):
        raise looks_like("edges or neighbours written with arrows, dashes, colons or brackets")


def refuse_matrix(table: Sequence[list[str]]) -> None:
    """Refuse a square of numbers, with or without labels above it and beside it."""
    for top, left in product((0, 1), repeat=2):
        if _is_matrix([row[left:] for row in table[top:]], cut=len(table) > SAMPLE // 2):
            raise looks_like("an adjacency matrix")
    corner, *labels = table[0]
    beside = [row[0] for row in table[1:]]
    if len(beside) > 1 and not is_number(corner) and labels[:SAMPLE] == beside:
        raise looks_like("an adjacency matrix")


def _is_matrix(table: Sequence[list[str]], cut: bool) -> bool:
    size = len(table[0]) if table else 0
    square = size == len(table) or (cut and size > len(table))
    if size < 3 or not square or any(len(row) != size for row in table):
        return False
    cells = {cell for row in table for cell in row[:SAMPLE]}
    if not all(is_number(cell) or cell.lower() in ("", "-", "inf", "∞") for cell in cells):
        return False
    no_loops = not any(row[i].strip("0.,e+-") for i, row in enumerate(table))
    return size > 5 or no_loops or cells <= {"0", "1"}


def refuse_neighbour_lists(table: Sequence[list[str]]) -> None:
    """Refuse rows that each start with a new vertex and go on with its neighbours."""
    lists = {row[0]: set(row[1:]) - {""} for row in table}
    if len(lists) < len(table) or any(u in near for u, near in lists.items()):
        return
    pairs = [(u, v) for u, near in lists.items() for v in near if v in lists]
    sizes = {len(near) for near in lists.values()}
    mutual = len(pairs) > max(len(lists), 6) and all(u in lists[v] for u, v in pairs)
    if (mutual and max(sizes) > 1) or (len(sizes) > 3 and len(pairs) >= len(lists)):
        raise looks_like("an adjacency list")


def refuse_prose(ends: Sequence[str]) -> None:
    """Refuse 'edges' that never meet, and whose ends read like sentences, code or readings."""
    odd = sum(bool(_NOT_A_NAME.match(end[:200])) for end in ends)
    kinds = [set(map(is_number, ends[side::2])) for side in (0, 1)]
    measured = len(ends) > 2 and kinds == [{False}, {True}]  # Such as names and ages.
    if len(set(ends)) == len(ends) and (measured or 4 * odd >= len(ends)):
        raise InputError(
            "It does not look like a graph. If each line is an edge, put a header above them "
            "that names the columns source and target."
        )
