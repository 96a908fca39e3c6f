"""What stands above the data: titles, and then perhaps a header or counts."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.build import is_integer
from sublinear_core.formats.memory_budget import check_size
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.tables.header_detection import below_titles, suspect_first_row
from sublinear_core.formats.tables.rows import SAMPLE, Row, names_in, trimmed
from sublinear_core.formats.tables.table import Table

_FIRST_ROW = {"title": "Title", "header": "Header", "counts": "Counts", "data": "Data"}
_COUNTS_IN_WORDS = re.compile(r"(?i)n ?= ?(\d+)(?:[ ,;]+m ?= ?(\d+))?")
_COUNT = re.compile(r"[0-9]{1,30}")
_EMPTY_LINE = re.compile(r"\n(?![^\s#%,;])(?=[ \t,;]*+([\n#%]|\Z))")


class Counts(NamedTuple):
    """A first line that counts the vertices and edges: 'n', 'm', 'n m' or 'n n m'."""

    line: int
    n: int | None
    m: int | None
    rows: int = 1  # Two if m has a line of its own.

    @property
    def note(self) -> str:
        sizes = ((self.n, "vertices"), (self.m, "edges"))
        said = " and ".join(f"{size:,} {what}" for size, what in sizes if size is not None)
        return f"Line {self.line} was read as a count of {said}."


class Top(NamedTuple):
    header: Row | None
    counts: Counts | None
    body: list[Row]  # The first rows of data.


def read_top(table: Table) -> Top:
    """The top of a table of edges."""
    rows, reading = table.rows, table.reading
    at, likely = below_titles(table)
    counts = _counts_above_edges(rows[at:], table.text) if likely == "data" else None
    if likely == "data":
        likely = "counts" if counts else "title" if at else "data"
    taken = reading.choose("header", _FIRST_ROW, likely)
    if taken == "title" and likely != "title":
        at += 1
    elif taken == "data" and likely == "title":
        at = 0
    _note_titles(rows[:at], reading)
    if taken == "header":
        reading.notes.append(f"Line {rows[at][0]} is the header.")
        return Top(rows[at], None, rows[at + 1 :])
    if taken == "counts":
        counts = counts or _declared_counts(rows[at])
        reading.notes.append(counts.note)
        return Top(None, counts, rows[at + counts.rows :])
    if rows[at:]:
        suspect_first_row(rows[at:], table)
    return Top(None, None, rows[at:])


def skip_preamble(first: Sequence[Row], guess: int, reading: Reading) -> tuple[int, Counts | None]:
    """How many of the first rows of a matrix or of typed lines are skipped, and their counts."""
    rows = first[: max(guess, 1)]
    if not rows:
        return 0, None
    counts = _typed_counts(rows[-1])
    if counts and len(rows) > 1 and counts.m is None and (above := _typed_counts(rows[-2])):
        counts = Counts(above.line, above.n, counts.n, rows=2)
    likely = "data" if not guess else "counts" if counts else "title"
    taken = reading.choose("header", _FIRST_ROW, likely)
    if taken == "data":
        return 0, None
    counts = (counts or _declared_counts(rows[-1])) if taken == "counts" else None
    _note_titles(rows[: len(rows) - counts.rows] if counts else rows, reading)
    if counts:
        reading.notes.append(counts.note)
    return len(rows), counts


def _typed_counts(row: Row) -> Counts | None:
    line, text = row[0], " ".join(row[1]).strip()
    found = _COUNTS_IN_WORDS.fullmatch(text)
    return as_counts((line, list(found.groups("")) if found else re.split(r"[\s,;]+", text)))


def _note_titles(titles: Sequence[Row], reading: Reading) -> None:
    if titles:
        (first, cells), last = titles[0], titles[-1][0]
        where = f"Line {first} was" if first == last else f"Lines {first} to {last} were"
        text = quoted(" ".join(filter(None, cells)))
        reading.notes.append(f"{where} skipped as a title: {text}.")


def as_counts(row: Row) -> Counts | None:
    """What the row would declare, if it has the form of counts."""
    line, cells = row[0], [cell for cell in row[1] if cell]
    if not 0 < len(cells) < 4 or not all(map(_COUNT.fullmatch, cells)):
        return None
    if len(cells) == 3 and cells[0] != cells[1]:
        return None
    return Counts(line, int(cells[0]), int(cells[-1]) if len(cells) > 1 else None)


def _declared_counts(row: Row) -> Counts:
    """The counts in a row that is said to hold them."""
    counts = as_counts(row) or as_counts((row[0], row[1][:2]))
    if counts is None:
        raise InputError(f"Line {row[0]} does not hold counts, which are whole numbers.")
    return counts


def _counts_above_edges(rows: Sequence[Row], text: str) -> Counts | None:
    """The first row as counts, if they fit the edges below it. The rows are the text's first."""
    counts = as_counts(rows[0])
    edges = [trimmed(cells) for _, cells in rows[1:] if len(trimmed(cells)) > 1]
    if counts is None or counts.n is None or not edges:
        return None
    lone = len(rows) - 1 - len(edges)
    listed = len(edges) if len(rows) < SAMPLE // 2 else _lines_below(text, counts.line) - lone
    names = names_in(rows[1:])
    if counts.m is None:
        second = as_counts(rows[1])
        counts_edges = second and second.m is None and second.n == listed
        if counts_edges and _within(names_in(rows[2:]), counts.n):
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
