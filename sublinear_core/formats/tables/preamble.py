"""What stands above the data: titles, and then perhaps a header or counts."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from sublinear_core.common.errors import quoted
from sublinear_core.formats.reading import SLIGHT, Reading
from sublinear_core.formats.tables.counts_line import (
    Counts,
    as_counts,
    counts_above_edges,
    counts_note,
    declared_counts,
)
from sublinear_core.formats.tables.header_detection import below_titles, may_be_header, may_be_title
from sublinear_core.formats.tables.rows import Row
from sublinear_core.formats.tables.table import Table

_FIRST_ROW = {"title": "Title", "header": "Header", "counts": "Counts", "data": "Data"}
_COUNTS_IN_WORDS = re.compile(r"(?i)n ?= ?(\d+)(?:[ ,;]+m ?= ?(\d+))?")


class Top(NamedTuple):
    header: Row | None
    counts: Counts | None
    body: list[Row]  # The first rows of data.


def read_top(table: Table) -> Top:
    """The top of a table of edges."""
    rows, reading = table.rows, table.reading
    at, likely = below_titles(table)
    counts = counts_above_edges(rows[at:], table.text) if likely == "data" else None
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
        counts = counts or declared_counts(rows[at])
        reading.notes.append(counts_note(counts))
        return Top(None, counts, rows[at + counts.rows :])
    _suspect_first_row(rows[at:], table)
    return Top(None, None, rows[at:])


def _suspect_first_row(body: list[Row], table: Table) -> None:
    line, cells = body[0]
    if may_be_header(body, table):
        text = f"Line {line} was read as an edge, but may be a header."
        table.reading.suspect(SLIGHT, text, header="header")
    elif may_be_title(body):
        text = f"Line {line}, {quoted(cells[0])}, was read as a vertex, but may be a title."
        table.reading.suspect(SLIGHT, text, header="title")


def skip_preamble(first: Sequence[Row], guess: int, reading: Reading) -> tuple[int, Counts | None]:
    """How many of the first rows of a matrix or of typed lines are skipped, and their counts."""
    rows = first[: max(guess, 1)]
    if not rows:
        return 0, None
    counts = _typed_counts(rows[-1])
    if counts and len(rows) > 1 and counts.m is None and (above := _typed_counts(rows[-2])):
        counts = Counts(above.line, above.n, counts.n, rows=2)
    taken = reading.choose(
        "header", _FIRST_ROW, "data" if not guess else "counts" if counts else "title"
    )
    if taken == "data":
        return 0, None
    counts = (counts or declared_counts(rows[-1])) if taken == "counts" else None
    _note_titles(rows[: len(rows) - counts.rows] if counts else rows, reading)
    if counts:
        reading.notes.append(counts_note(counts))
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
