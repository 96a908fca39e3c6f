"""The shape of a table, decided from its first rows: titles, header, ends and weight."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from sublinear_core.errors import InputError, quoted
from sublinear_core.formats import headings, recognise
from sublinear_core.formats.rows import SEPARATORS, SPACE, Row, is_number, trimmed

_TITLE_ROWS = 20
_KONECT = re.compile(r"%\s*(a?sym|bip|bipartite|(un)?directed|(?=unweighted))\b[\w\s-]*$")
_TIMESTAMP = re.compile(r"\d{9,10}|\d{13}")


@dataclass
class Columns:
    """Where a table keeps what. Columns count from 0 and lines from 1."""

    separator: str
    first_line: int  # Lines above this one are titles or the header.
    width: int
    header: list[str] | None
    ends: tuple[int, int] = (0, 1)
    weight: int | None = None
    bipartite: bool = False
    notes: list[str] = field(default_factory=list)

    def name(self, column: int) -> str:
        if self.header and self.header[column]:
            return quoted(self.header[column])
        return str(column + 1)

    def others(self) -> list[int]:
        return [at for at in range(self.width) if at not in (*self.ends, self.weight)]


def find_columns(rows: list[Row], comments: list[Row], separator: str) -> Columns:
    """Decide from the first rows and the comments among them how to read every row."""
    above = [cells[0] for number, cells in comments if number < rows[0][0]]
    notes = [f"Columns are separated by {SEPARATORS[separator]}."]
    titles, header, body = _split_top(rows)
    if titles:
        notes.append(_title_note(titles))
    if not body:
        raise InputError("It has a header but no edges.")
    table = [cells for _, cells in body]
    width = len(trimmed(header[1])) if header else _width(table)
    names = header[1][:width] if header else _header_in_comment(above, width)
    if header:
        notes.append(f"Line {header[0]} is the header.")
    else:
        notes.append("A comment names the columns." if names else "There is no header.")
    columns = Columns(separator, body[0][0], width, names, notes=notes)
    full = [cells for cells in table if len(cells) >= width and sum(map(bool, cells)) > 1]
    _choose_ends(columns, full)
    _choose_weight(columns, full)
    _apply_konect(columns, above)
    notes.extend(_column_notes(columns, full))
    return columns


def _split_top(rows: list[Row]) -> tuple[list[Row], Row | None, list[Row]]:
    """The titles, the header if there is one, and the rest."""
    for at, (_, cells) in enumerate(rows[:_TITLE_ROWS]):
        if _is_known_header(cells, rows[:at], rows[at + 1 :]):
            return rows[:at], rows[at], rows[at + 1 :]
    recognise.refuse_matrix([cells for _, cells in rows])
    at = 0
    while at < min(_TITLE_ROWS, len(rows) - 1) and _is_title(rows[at], rows[at + 1 :]):
        at += 1
    if 2 * at >= len(rows):  # As many titles as edges is prose.
        at = 0
    table = [cells for _, cells in rows[at:]]
    recognise.refuse_matrix(table)
    recognise.refuse_neighbour_lists(table)
    if _is_unknown_header(table[0], rows[at + 1 :]):
        return rows[:at], rows[at], rows[at + 1 :]
    return rows[:at], None, rows[at:]


def _width(table: Sequence[list[str]]) -> int:
    """The usual number of cells in a row that is not a lone name."""
    table = [cells for cells in table if sum(map(bool, cells)) > 1]
    if len({len(cells) for cells in table}) == 1:
        return max(len(trimmed(cells)) for cells in table)
    return Counter(len(trimmed(cells)) for cells in table).most_common(1)[0][0] if table else 2


def _names(rows: Sequence[Row]) -> set[str]:
    return {cell for _, cells in rows for cell in cells[:2] if cell}


def _is_known_header(cells: list[str], above: list[Row], below: list[Row]) -> bool:
    """Headings like 'u v' or 'node1 node2' could be an edge: the other rows tell."""
    ends = headings.end_columns(cells)
    if ends is None:
        return False
    same = [row for row in above if len(trimmed(row[1])) == len(trimmed(cells))]
    if headings.is_plain_header(cells):
        return len(same) < 3 and not (same and {cells[at] for at in ends} & _names(same))
    if same or any(map(is_number, cells)):
        return False
    if below and below[0][1] != cells and headings.end_columns(below[0][1]) == ends:
        return False
    stems = {cells[at].rstrip("0123456789") for at in ends}
    names = {row[at] for _, row in below if row != cells for at in ends if at < len(row)}
    alike = stems & {name.rstrip("0123456789") for name in names}
    return not alike or headings.weight_column(cells[2:]) is not None


def _is_unknown_header(cells: list[str], below: list[Row]) -> bool:
    """Words that are not used as names, above a column of numbers."""
    words = [cell for cell in cells if cell]
    if len(words) < 2 or any(map(is_number, words)) or words[-1].startswith("{"):
        return False
    if {"id", "label"} <= {word.lower() for word in words}:
        raise recognise.looks_like("a table of vertices")
    table = [row for _, row in below if len(row) >= len(trimmed(cells)) and row != cells]
    if set(words) & {cell for row in table for cell in row}:
        return False
    if len(words) > 2 and headings.weight_column(words) is not None:
        return True
    return any(
        cell.lower() not in ("", "nan", "inf", "-inf")
        and 2 * sum(is_number(row[at]) for row in table) > len(table)
        for at, cell in enumerate(trimmed(cells))
    )


def _is_title(row: Row, below: list[Row]) -> bool:
    """A row of another shape than the edges, which has nothing of an edge or a vertex."""
    words, names = [cell for cell in row[1] if cell], _names(below)
    width = _width([cells for _, cells in below])
    if is_number(words[0]) or names & set(words[:2]):
        return False
    if len(words) > 1 and width in (len(words), len(trimmed(row[1]))):
        return False
    edges = [cells for _, cells in below if len(trimmed(cells)) == width]
    if 2 * len(edges) <= len(below):
        return False
    numbered = 2 * sum(is_number(cells[0]) for cells in edges) > len(edges)
    set_apart = below[0][0] > row[0] + 1 or words[-1].endswith(":")
    wordy = len(words) > max(width, 3) or (len(words) == 1 and (" " in words[0] or "=" in words[0]))
    return numbered or set_apart or wordy or _is_unknown_header(below[0][1], below[1:])


def _header_in_comment(comments: list[str], width: int) -> list[str] | None:
    cells = re.split(r"[\s,;|]+", comments[-1].strip("#% \t")) if comments else []
    return cells if len(cells) == width and headings.end_columns(cells) else None


def _choose_ends(columns: Columns, table: list[list[str]]) -> None:
    header = columns.header
    if header and (ends := headings.end_columns(header)):
        columns.ends = ends
        return
    free = [at for at in range(columns.width) if any(cells[at] for cells in table)]
    if header:
        weight = headings.weight_column(header)
        likely = [at for at in free if at != weight and not headings.is_label(header[at])]
        if weight is not None and len(likely) < 2 and table:
            raise InputError(
                "Its header does not have two columns for the ends of an edge. "
                "Name them source and target."
            )
        free = likely if len(likely) > 1 else free
    if len(free) > 1:
        columns.ends = free[0], free[1]
    if table:
        recognise.refuse_prose([cells[at] for cells in table for at in columns.ends])


def _choose_weight(columns: Columns, table: list[list[str]]) -> None:
    others = [at for at in columns.others() if any(cells[at] for cells in table)]
    if not others:
        return
    if columns.header:
        columns.weight = _headed_weight(columns.header, others, table)
        return
    values = [cells[others[0]] for cells in table]
    if all(_TIMESTAMP.fullmatch(value) for value in values):
        columns.notes.append(f"Column {others[0] + 1} looks like timestamps, not weights.")
    elif any(map(_is_weight, values)):
        columns.weight = others[0]
    elif _could_be_names(values, columns, table):
        raise InputError(
            f"Line {columns.first_line} does not look like an edge: two names and perhaps a "
            f"weight, which {quoted(values[0])} is not. If the file is a table of edges, put a "
            "header above them that names the columns source and target."
        )


def _is_weight(cell: str) -> bool:
    return is_number(cell) or cell[:1] == "{" or cell.lower().lstrip("+-") in ("nan", "inf")


def _could_be_names(values: list[str], columns: Columns, table: list[list[str]]) -> bool:
    """Words in a third column are safe to ignore only if they are clearly labels of edges."""
    names = {cells[at] for cells in table for at in columns.ends}
    varied = len(set(values)) == len(values) and (columns.separator == SPACE or len(values) < 2)
    return varied or not names.isdisjoint(values)


def _headed_weight(header: list[str], others: list[int], table: list[list[str]]) -> int | None:
    """The column headed like a weight, or else the only other column, if it holds numbers."""
    named = headings.weight_column([header[at] for at in others])
    if named is not None:
        return others[named]
    only = others[0]
    numbers = sum(is_number(cells[only]) for cells in table)
    if len(others) == 1 and 2 * numbers > len(table) and not headings.is_label(header[only]):
        return only
    return None


def _apply_konect(columns: Columns, comments: list[str]) -> None:
    """KONECT's first comment says whether the graph is bipartite and whether it is weighted."""
    words = next((line[1:].split() for line in comments if _KONECT.match(line)), [])
    if "unweighted" in words and columns.weight is not None:
        columns.weight = None
        columns.notes.append("A comment says that the graph is unweighted.")
    if {"bip", "bipartite"} & set(words):
        columns.bipartite = True
        columns.notes.append(
            "A comment says that the graph is bipartite, so each end has its own vertices, "
            "marked left and right."
        )


def _title_note(titles: list[Row]) -> str:
    (first, cells), last = titles[0], titles[-1][0]
    where = f"Line {first} was" if first == last else f"Lines {first} to {last} were"
    return f"{where} skipped as a title: {quoted(' '.join(filter(None, cells)))}."


def _column_notes(columns: Columns, table: list[list[str]]) -> list[str]:
    first, second = map(columns.name, columns.ends)
    notes = [f"Each edge joins columns {first} and {second}; direction is ignored."]
    if columns.weight is not None and not table[0][columns.weight].startswith("{"):
        notes.append(f"The weight is column {columns.name(columns.weight)}.")
    if ignored := columns.others():
        more = f" and {len(ignored) - 5:,} more" if len(ignored) > 5 else ""
        notes.append(f"Columns ignored: {', '.join(map(columns.name, ignored[:5]))}{more}.")
    return notes
