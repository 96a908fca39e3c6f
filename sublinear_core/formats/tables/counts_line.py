"""A first line that counts the vertices and edges: 'n', 'm', 'n m' or 'n n m'."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from sublinear_core.common.errors import InputError
from sublinear_core.formats.build import is_integer
from sublinear_core.formats.memory_budget import check_size
from sublinear_core.formats.tables.rows import SAMPLE, Row, names_in, trimmed

_COUNT = re.compile(r"[0-9]{1,30}")
_EMPTY_LINE = re.compile(r"\n(?![^\s#%,;])(?=[ \t,;]*+([\n#%]|\Z))")


class Counts(NamedTuple):
    line: int
    n: int | None
    m: int | None
    rows: int = 1  # Two if m has a line of its own.


def as_counts(row: Row) -> Counts | None:
    """What the row would declare, if it has the form of counts."""
    line, cells = row[0], [cell for cell in row[1] if cell]
    if not 0 < len(cells) < 4 or not all(map(_COUNT.fullmatch, cells)):
        return None
    if len(cells) == 3 and cells[0] != cells[1]:
        return None
    return Counts(line, int(cells[0]), int(cells[-1]) if len(cells) > 1 else None)


def declared_counts(row: Row) -> Counts:
    """The counts in a row that is said to hold them."""
    counts = as_counts(row) or as_counts((row[0], row[1][:2]))
    if counts is None:
        raise InputError(f"Line {row[0]} does not hold counts, which are whole numbers.")
    return counts


def counts_above_edges(rows: Sequence[Row], text: str) -> Counts | None:
    """The first row as counts, if they fit the edges below it. The rows are the text's first."""
    counts = as_counts(rows[0])
    if counts is None or counts.n is None or len(rows) < 2:
        return None
    edges = [trimmed(cells) for _, cells in rows[1:] if len(trimmed(cells)) > 1]
    lone = len(rows) - 1 - len(edges)
    listed = len(edges) if len(rows) < SAMPLE // 2 else _lines_below(text, counts.line) - lone
    names = names_in(rows[1:])
    if not edges:
        return None
    if counts.m is None:
        second = as_counts(rows[1])
        if (
            second
            and second.m is None
            and second.n == listed
            and _within(names_in(rows[2:]), counts.n)
        ):
            return Counts(counts.line, counts.n, listed, rows=2)
        if counts.n == len(names) or (not lone and _within(names, counts.n)):
            return counts
        return Counts(counts.line, None, listed) if counts.n == listed and not lone else None
    if not any(map(is_integer, names)):
        return counts
    fits = _within(names, counts.n) or (counts.n == len(names) and counts.m == listed > 10)
    if len(trimmed(rows[0][1])) != len(edges[0]):
        return counts if fits else None
    pairs = {(u, v) for u, v, *_ in edges}
    both_ways = len(edges) < listed or all((v, u) in pairs for u, v in pairs)
    agrees = counts.m == listed or (2 * counts.m == listed and both_ways)
    return counts if fits and agrees and counts.m > 1 else None


def _lines_below(text: str, line: int) -> int:
    """The number of lines after this one that are neither blank nor comments."""
    start = -1
    for _ in range(line):
        start = text.find("\n", start + 1)
    return text.count("\n", start) - sum(1 for _ in _EMPTY_LINE.finditer(text, start))


def _within(names: set[str], n: int) -> bool:
    """Whether the names could be among n vertices."""
    if all(map(is_integer, names)):
        return all(0 <= int(name) <= n for name in names)
    return len(names) <= n


def counts_note(counts: Counts) -> str:
    sizes = ((counts.n, "vertices"), (counts.m, "edges"))
    said = " and ".join(f"{size:,} {what}" for size, what in sizes if size is not None)
    return f"Line {counts.line} was read as a count of {said}."


def add_declared(names: list[str], listed: int, counts: Counts, notes: list[str]) -> None:
    """Add to `names` the vertices that are counted but never mentioned."""
    if counts.m is not None and listed not in (counts.m, 2 * counts.m):
        notes.append(f"The count of edges is {counts.m:,}, but the file lists {listed:,}.")
    if counts.n is None or counts.n == len(names):
        return
    if counts.n < len(names):
        notes.append(f"The count of vertices is {counts.n:,}, but the file has {len(names):,}.")
        return
    check_size(counts.n, 0)
    missing = counts.n - len(names)
    if all(map(is_integer, names)):
        used = set(map(int, names))
        first = 0 if 0 in used else 1
        spare = (str(v) for v in range(first, first + counts.n) if v not in used)
    else:
        taken = set(names)
        spare = (name for v in range(counts.n) if (name := f"unnamed {v + 1}") not in taken)
    names += [next(spare) for _ in range(missing)]
    notes.append(f"Vertices that are counted but in no edge, kept as isolated: {missing:,}.")
