"""Which columns of a table hold the ends of an edge and its weight."""

import re
from dataclasses import dataclass

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.not_a_graph import refuse_prose
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.tables import headings
from sublinear_core.formats.tables.preamble import Top
from sublinear_core.formats.tables.rows import SPACE, is_number, trimmed, usual_width
from sublinear_core.formats.tables.table import Table

_KONECT = re.compile(r"%\s*(a?sym|bip|bipartite|(un)?directed|(?=unweighted))\b[\w\s-]*$")
_TIMESTAMP = re.compile(r"\d{9,10}|\d{13}")
_OFFERED = 500  # The most columns in a menu.


@dataclass
class Columns:
    """Where a table keeps what. Columns count from 0 and lines from 1."""

    separator: str
    first_line: int  # Lines above this one are titles, counts or the header.
    width: int
    header: list[str] | None
    ends: tuple[int, int] = (0, 1)
    weight: int | None = None
    bipartite: bool = False

    def name(self, column: int) -> str:
        if self.header and self.header[column]:
            return quoted(self.header[column])
        return str(column + 1)

    def others(self) -> list[int]:
        return [at for at in range(self.width) if at not in (*self.ends, self.weight)]

    def choices(self, columns: list[int]) -> dict[str, str]:
        header = self.header or [""] * self.width
        return {str(at + 1): header[at] or f"Column {at + 1}" for at in columns}


def find_columns(table: Table, top: Top) -> Columns:
    """Decide from the first rows and the comments above them how to read every row."""
    if not top.body:
        raise InputError(f"It has a {'header' if top.header else 'first row'} but no edges.")
    reading, rows = table.reading, [cells for _, cells in top.body]
    above = [line for number, line in table.comments if number < table.rows[0][0]]
    if top.header:
        width = max(2, len(trimmed(top.header[1])))
        header: list[str] | None = [*top.header[1], ""][:width]
    else:
        width = usual_width(rows)
        header = _header_in_comment(above, width)
        reading.notes.append("A comment names the columns." if header else "There is no header.")
    columns = Columns(table.separator, top.body[0][0], width, header)
    full = [cells for cells in rows if len(cells) >= width and sum(map(bool, cells)) > 1]
    konect = next((line[1:].split() for line in above if _KONECT.match(line)), [])
    _choose_ends(columns, full, reading)
    _choose_weight(columns, full, "unweighted" in konect, reading)
    if not konect and not {"header", "source", "target", "weight"} & set(reading.overrules):
        _refuse_other_tables(columns, full)
    if {"bip", "bipartite"} & set(konect):
        columns.bipartite = True
        reading.notes.append(
            "A comment says that the graph is bipartite, so each end has its own vertices, "
            "marked left and right."
        )
    reading.notes += _column_notes(columns, full)
    return columns


def _header_in_comment(comments: list[str], width: int) -> list[str] | None:
    cells = re.split(r"[\s,;|]+", comments[-1].strip("#% \t")) if comments else []
    return cells if len(cells) == width and headings.end_columns(cells) else None


def _choose_ends(columns: Columns, table: list[list[str]], reading: Reading) -> None:
    first, second = _likely_ends(columns, table)
    choices = columns.choices(sorted({*range(min(columns.width, _OFFERED)), first, second}))
    source = int(reading.choose("source", choices, str(first + 1))) - 1
    target = int(
        reading.choose("target", choices, str((first if source == second else second) + 1))
    )
    if source == target - 1 and "source" not in reading.overrules:
        source = int(reading.choose("source", choices, str(second + 1))) - 1
    if source == target - 1:
        raise InputError(f"Both ends are set to column {columns.name(source)}. Choose two columns.")
    columns.ends = source, target - 1


def _likely_ends(columns: Columns, table: list[list[str]]) -> tuple[int, int]:
    header = columns.header
    if header and (ends := headings.end_columns(header)):
        return ends
    free = [at for at in range(columns.width) if any(cells[at] for cells in table)]
    if header:
        weight = headings.weight_column(header)
        likely = [at for at in free if at != weight and not headings.is_label(header[at])]
        free = likely if len(likely) > 1 else free
    elif len(free) > 2 and _is_verb(*({cells[at] for cells in table} for at in free[:3])):
        del free[1]
    return (free[0], free[1]) if len(free) > 1 else (0, 1)


def _is_verb(before: set[str], between: set[str], after: set[str]) -> bool:
    """Whether a column holds one word that stands between names, as in 'a knows b'."""
    word = len(between) == 1 and min(between).isalpha() and between.isdisjoint(before | after)
    return word and not before.isdisjoint(after)


def _choose_weight(
    columns: Columns, table: list[list[str]], unweighted: bool, reading: Reading
) -> None:
    others = [at for at in columns.others() if any(cells[at] for cells in table)][:_OFFERED]
    if not others:
        return
    values = [cells[others[0]] for cells in table]
    if not columns.header and values[0].startswith("{"):
        columns.weight = others[0]  # The choice is among the attributes, once they are known.
        return
    likely = None
    if unweighted:
        reading.notes.append("A comment says that the graph is unweighted.")
    elif columns.header:
        likely = _headed_weight(columns.header, others, table)
    elif all(_TIMESTAMP.fullmatch(value) for value in values):
        reading.notes.append(f"Column {others[0] + 1} looks like timestamps, not weights.")
    elif any(map(_is_weight, values)):
        likely = others[0]
    choices = columns.choices(others) | {"none": "None"}
    taken = reading.choose("weight", choices, "none" if likely is None else str(likely + 1))
    columns.weight = None if taken == "none" else int(taken) - 1


def _is_weight(cell: str) -> bool:
    digits = cell.replace(",", "").replace(".", "")
    special = cell[:1] == "{" or cell.lower().lstrip("+-") in ("nan", "inf")
    return is_number(cell) or special or (digits.isdigit() and "," in cell and "." in cell)


def _headed_weight(header: list[str], others: list[int], table: list[list[str]]) -> int | None:
    """The column headed like a weight, or else the only other column, if it holds numbers."""
    named = headings.weight_column([header[at] for at in others])
    if named is not None:
        return others[named]
    only = others[0]
    numbers = sum(_is_weight(cells[only]) for cells in table)
    if len(others) == 1 and 2 * numbers > len(table) and not headings.is_label(header[only]):
        return only
    return None


def _refuse_other_tables(columns: Columns, table: list[list[str]]) -> None:
    """Refuse what is unlikely to be a graph. A user who has overruled a decision knows better."""
    header = columns.header
    if not table or (header and headings.end_columns(header)):
        return
    if header and headings.weight_column(header) in columns.ends:
        raise InputError(
            "Its header does not have two columns for the ends of an edge. "
            "Name them source and target."
        )
    ends = [cells[at] for cells in table for at in columns.ends]
    refuse_prose(ends)
    third = next((at for at in columns.others() if any(cells[at] for cells in table)), None)
    if header or columns.weight is not None or third is None:
        return
    # Words in a third column are safe to ignore only if they are clearly labels of edges.
    values = [cells[third] for cells in table]
    varied = len(set(values)) == len(values) and (columns.separator == SPACE or len(values) < 2)
    if not any(map(is_number, values)) and (varied or not set(ends).isdisjoint(values)):
        raise InputError(
            f"Line {columns.first_line} does not look like an edge: two names and perhaps a "
            f"weight, which {quoted(values[0])} is not. If the file is a table of edges, set the "
            "weight to none. If each line lists neighbours, choose the format adjacency list."
        )


def _column_notes(columns: Columns, table: list[list[str]]) -> list[str]:
    if not table:
        return []
    first, second = map(columns.name, columns.ends)
    notes = [f"Each edge joins columns {first} and {second}; direction is ignored."]
    if columns.weight is not None and not table[0][columns.weight].startswith("{"):
        notes.append(f"The weight is column {columns.name(columns.weight)}.")
    if ignored := columns.others():
        more = f" and {len(ignored) - 5:,} more" if len(ignored) > 5 else ""
        notes.append(f"Columns ignored: {', '.join(map(columns.name, ignored[:5]))}{more}.")
    return notes
