"""Guessing which of a table's first rows are titles, and whether the next one is a header."""

import re

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.build import is_integer
from sublinear_core.formats.reading import SLIGHT
from sublinear_core.formats.tables import headings
from sublinear_core.formats.tables.faults import unlike_names
from sublinear_core.formats.tables.rows import (
    SPACE,
    Row,
    is_counting,
    is_number,
    is_time,
    names_in,
    trimmed,
    usual_width,
)
from sublinear_core.formats.tables.table import TITLE_ROWS, Table


def known_header(rows: list[Row]) -> int | None:
    """The place of a row whose headings name the two ends of an edge."""
    for at, (_, cells) in enumerate(rows[:TITLE_ROWS]):
        if _is_known_header(cells, rows[:at], rows[at + 1 :]):
            return at
    return None


def below_titles(table: Table) -> tuple[int, str]:
    """The place of the first row that is no title, and whether it is a header or data."""
    rows = table.rows
    if (at := known_header(rows)) is not None:
        return at, "header"
    given = (table.reading.overrules.get(key, "") for key in ("source", "target", "weight"))
    named = {name.casefold() for name in given if name and name != "none" and not is_number(name)}
    for at, (_, cells) in enumerate(rows[:TITLE_ROWS]):
        if named & {cell.casefold() for cell in cells}:
            return at, "header"
    at = 0
    while at < min(TITLE_ROWS, len(rows) - 1) and _is_title(rows[at], rows[at + 1 :]):
        at += 1
    if 2 * at >= len(rows):  # As many titles as edges is prose.
        at = 0
    cells, below = rows[at][1], rows[at + 1 :]
    is_header = _is_unlike_columns(cells, below) or _is_above_numbers(cells, below)
    is_header = is_header or _is_above_names(rows[at:], table)
    return at, "header" if is_header else "data"


def _is_known_header(cells: list[str], above: list[Row], below: list[Row]) -> bool:
    """Headings like 'u v' or 'node1 node2' could be an edge: the other rows tell."""
    ends = headings.end_columns(cells)
    if ends is None or cells[-1].startswith("{"):
        return False
    same = [row for row in above if len(trimmed(row[1])) == len(trimmed(cells))]
    if headings.is_plain_header(cells):
        return len(same) < 3 and not (same and {cells[at] for at in ends} & names_in(same))
    if same or any(map(is_number, cells)):
        return False
    if below and below[0][1] != cells and headings.end_columns(below[0][1]) == ends:
        return False
    stems = {cells[at].rstrip("0123456789") for at in ends}
    names = {row[at] for _, row in below if row != cells for at in ends if at < len(row)}
    alike = stems & {name.rstrip("0123456789") for name in names}
    return not alike or headings.weight_column(cells[2:]) is not None


def _is_unlike_columns(cells: list[str], below: list[Row]) -> bool:
    """An empty corner above the names of the rows, or pandas' 0, 1, 2 above something else."""
    columns = list(zip(*(row for _, row in below if len(row) == len(cells) > 1), strict=True))
    if not columns or not cells[0]:
        return len(columns) > 2 and all(columns[0]) and all(cells[1:3])
    unlike = any(not any(map(is_integer, column)) for column in columns[:2])
    fractions = len(columns) > 2 and all("." in cell for cell in columns[2])
    return cells[0] == "0" and is_counting(cells) and (unlike or fractions)


def _is_above_numbers(cells: list[str], below: list[Row]) -> bool:
    """Words that are not used as names, above a column of numbers."""
    words = [cell for cell in cells if cell]
    values = any(is_number(word) or is_time(word) for word in words)
    if len(words) < 2 or values or words[-1].startswith("{"):
        return False
    if {"id", "label"} <= {word.lower() for word in words}:
        raise InputError("It looks like a table of vertices. Choose the table of edges instead.")
    width = len(trimmed(cells))
    table = [row for _, row in below if len(row) >= width and row != cells]
    if set(words) & {cell for row in table for cell in row}:
        return False
    if len(words) > 2 and headings.weight_column(words) is not None:
        return True
    headed = (at for at in range(width) if cells[at].lower() not in ("", "nan", "inf", "-inf"))
    columns = ([row[at] for row in table] for at in headed if table)
    return any(2 * sum(map(is_number, c)) > len(c) or unlike_names(set(c)) for c in columns)


def _may_be_header(rows: list[Row], table: Table) -> bool:
    """Whether the first row holds only words that come nowhere else in the file."""
    words = [cell for cell in rows[0][1] if cell]
    if words[0] == "0" and is_counting(words) and table.separator != SPACE and len(rows) > 2:
        firsts = [cells[0].zfill(20) for _, cells in rows]  # A list that starts so is in order.
        again = {*rows[1][1][:2]} == {"0", "1"} or names_in(rows[1:]).isdisjoint("01")
        return len(words) > 2 or again or firsts != sorted(firsts)
    wordy = any(len(word) > 2 for word in words) or words[:2] in (["u", "v"], ["i", "j"])
    if len(names_in(rows[1:])) < 2 or len(words) < 2 or not wordy:
        return False
    if any(is_number(word) or word.startswith("{") for word in words):
        return False
    below = {cell.casefold() for _, cells in rows[1:] for cell in cells}
    return below.isdisjoint(map(str.casefold, words)) and (
        table.is_whole or all(table.text.count(word) <= words.count(word) for word in words[:2])
    )


def suspect_first_row(rows: list[Row], table: Table) -> None:
    """It may be a header, or a title: one word that is in none of the edges below it."""
    line, (word, *rest) = rows[0]
    edges = [row for row in rows[1:] if len(trimmed(row[1])) > 1]
    if _may_be_header(rows, table):
        text = f"Line {line} was read as an edge, but may be a header."
        table.reading.suspect(SLIGHT, text, header="header")
    elif edges and not any(rest) and not is_number(word) and word not in names_in(edges):
        text = f"Line {line}, {quoted(word)}, was read as a vertex, but may be a title."
        table.reading.suspect(SLIGHT, text, header="title")


def _is_above_names(rows: list[Row], table: Table) -> bool:
    """Whether a first row that could be a header is likelier one than an edge apart."""
    words = [cell for cell in rows[0][1] if cell]
    names = names_in(rows[1:])
    if len(words) == 1:
        return all(len(trimmed(cells)) == 1 for _, cells in rows) and headings.is_kind(words[0])
    if len(rows) < 2 or names & set(words) or any(map(is_number, words)):
        return False
    kinds = any(headings.is_kind(word) and not re.search(r"\d\d|-\d", word) for word in words)
    if kinds and not words[-1].startswith("{") and not any(map(headings.is_kind, names)):
        return True
    if not _may_be_header(rows, table):
        return False
    shapes = set(map(_shape, names))
    if len(names) > 2 and len(shapes) < 3 and shapes.isdisjoint(map(_shape, words[:2])):
        return True
    # A column of a few labels, with another word above it.
    labels = [cells[2] for _, cells in rows[1:] if len(cells) > 2]
    few = 0 < 5 * len(set(labels)) <= len(labels)
    return len(words) > 2 and (few or headings.is_label(words[2]))


def _shape(name: str) -> tuple[bool, ...]:
    """How a name is written: a letter, a code, in capitals or in small letters."""
    return len(name) < 2, any(map(str.isdigit, name)), name.isupper(), name.islower()


def _is_title(row: Row, below: list[Row]) -> bool:
    """A row of another shape than the edges, which has nothing of an edge or a vertex."""
    words, names = [cell for cell in row[1] if cell], names_in(below)
    width = usual_width([cells for _, cells in below])
    if words[0].endswith(":") and not any(name.endswith(":") for name in names):
        return True
    has_corner = not row[1][0] and len(row[1]) == width > 2
    if is_number(words[0]) or has_corner or names & set(words[:2]):
        return False
    if len(words) > 1 and width in (len(words), len(trimmed(row[1]))):
        return words[-1].endswith(":")
    edges = [cells for _, cells in below if len(trimmed(cells)) == width]
    if 2 * len(edges) <= len(below):
        return False
    numbered = 2 * sum(is_number(cells[0]) for cells in edges) > len(edges)
    set_apart = below[0][0] > row[0] + 1 or words[-1].endswith(":")
    wordy = len(words) > max(width, 3) or (len(words) == 1 and (" " in words[0] or "=" in words[0]))
    plural = len(words) == 1 and words[0].endswith("s") and headings.is_kind(words[0])
    wordy = wordy or headings.is_title(" ".join(words))
    wordy = wordy or (plural and not any(map(headings.is_kind, names)))
    return numbered or set_apart or wordy or _is_above_numbers(below[0][1], below[1:])
