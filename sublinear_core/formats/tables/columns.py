"""Which columns of a table hold the ends of an edge and its weight."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import combinations

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.not_a_graph import is_prose
from sublinear_core.formats.reading import ABSURD, FATAL, GRAVE, SLIGHT, Reading
from sublinear_core.formats.tables import headings
from sublinear_core.formats.tables.faults import unlike_names
from sublinear_core.formats.tables.preamble import Top
from sublinear_core.formats.tables.rows import SPACE, is_counting, is_number, trimmed, usual_width
from sublinear_core.formats.tables.table import Table

_KONECT = re.compile(r"%\s*(a?sym|bip|bipartite|(un)?directed|(?=unweighted))\b[\w\s-]*$")
_TIMESTAMP = re.compile(r"\d{9,10}|\d{13}")
SIDES = {"shared": "One set of vertices", "apart": "Each has its own"}
_NAME_THEM = "If each line is an edge, head its two ends source and target."
_OFFERED = 500  # The most columns in a menu.


@dataclass
class Columns:
    """Where a table keeps what. Columns count from 0 and lines from 1."""

    separator: str
    first_line: int  # Lines above this one are titles, counts or the header.
    width: int
    header: list[str] | None
    sample: list[list[str]]  # Those of the first rows that have every column.
    ends: tuple[int, int] = (0, 1)
    weight: int | None = None
    bipartite: bool = False
    declared: bool = False  # Whether a comment says that it is a graph, as KONECT's do.

    def cells(self, column: int) -> list[str]:
        return [row[column] for row in self.sample]

    def name(self, column: int) -> str:
        if self.header and self.header[column]:
            return quoted(self.header[column])
        return str(column + 1)

    @property
    def is_headed(self) -> bool:
        return self.declared or {*(headings.end_columns(self.header or []) or ())} == {*self.ends}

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
    full = [cells for cells in rows if len(cells) >= width and sum(map(bool, cells)) > 1]
    konect = next((line[1:].split() for line in above if _KONECT.match(line)), [])
    columns = Columns(table.separator, top.body[0][0], width, header, full, declared=bool(konect))
    _choose_ends(columns, reading)
    _choose_weight(columns, "unweighted" in konect, reading)
    sides = "apart" if {"bip", "bipartite"} & set(konect) else "shared"
    columns.bipartite = reading.choose("sides", SIDES, sides) == "apart"
    if columns.bipartite:
        reading.notes.append("Each end has its own vertices, marked left and right.")
    if full:
        _note_columns(columns, reading.notes)
    if full and not columns.is_headed:
        _judge(columns, reading)
    if not {"source", "target"} & reading.overrules.keys():
        reading.other_ends += _other_ends(columns)
    return columns


def _header_in_comment(comments: list[str], width: int) -> list[str] | None:
    cells = re.split(r"[\s,;|]+", comments[-1].strip("#% \t")) if comments else []
    return cells if len(cells) == width and headings.end_columns(cells) else None


def _choose_ends(columns: Columns, reading: Reading) -> None:
    likely = _likely_ends(columns)
    choices = columns.choices(sorted({*range(min(columns.width, _OFFERED)), *likely}))
    first, second = (str(at + 1) for at in likely)
    source = reading.choose("source", choices, first)
    target = reading.choose("target", choices, first if source == second else second)
    if source == target:
        source = reading.choose("source", choices, second)
    columns.ends = u, v = int(source) - 1, int(target) - 1
    if u == v:
        raise InputError(f"Both ends are set to column {columns.name(u)}. Choose two columns.")


def _likely_ends(columns: Columns) -> tuple[int, int]:
    header = columns.header
    if header and (ends := headings.end_columns(header)):
        return ends
    free = [at for at in range(columns.width) if any(columns.cells(at))]
    if header:
        weight = headings.weight_column(header)
        likely = [at for at in free if at != weight and not headings.is_label(header[at])]
        free = likely if len(likely) > 1 else free
    return (free[0], free[1]) if len(free) > 1 else (0, 1)


def _other_ends(columns: Columns) -> list[dict[str, str]]:
    """Among the columns that could be names: those so headed, those most alike, and the first."""
    names = [set(columns.cells(at)) for at in range(min(columns.width, 40))]
    free = [at for at, each in enumerate(names) if len(each) > 1 and not unlike_names(each)]
    pairs = list(combinations(free, 2))
    shares = {(u, v): len(names[u] & names[v]) / len(names[u] | names[v]) for u, v in pairs}
    likely = [pair for pair, share in Counter(shares).most_common(2) if share]
    first, second = (set(columns.cells(at)) for at in columns.ends)
    if not likely and not columns.is_headed and (columns.header or first.isdisjoint(second)):
        likely = pairs[:1]
    if columns.header and (ends := headings.end_columns([columns.header[at] for at in free])):
        likely = [(free[ends[0]], free[ends[1]])]
    others = (pair for pair in likely if {*pair} != {*columns.ends})
    return [{"source": str(u + 1), "target": str(v + 1)} for u, v in others]


def _choose_weight(columns: Columns, unweighted: bool, reading: Reading) -> None:
    others = [at for at in columns.others() if any(columns.cells(at))][:_OFFERED]
    if not others:
        return
    values = columns.cells(others[0])
    if not columns.header and values[0].startswith("{"):
        columns.weight = others[0]  # The choice is among the attributes, once they are known.
        return
    likely = None
    if unweighted:
        reading.notes.append("A comment says that the graph is unweighted.")
    elif columns.header:
        likely = _headed_weight(columns.header, others, columns.sample)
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
    """The column headed like a weight, or else the only one of numbers that is no label."""
    named = headings.weight_column([header[at] for at in others])
    if named is not None:
        return others[named]
    only, *more = [at for at in others if at or header[at]] or others  # Not the rows' names.
    numbers = sum(_is_weight(row[only]) and not _TIMESTAMP.fullmatch(row[only]) for row in table)
    return None if more or 2 * numbers <= len(table) or headings.is_label(header[only]) else only


def _judge(columns: Columns, reading: Reading) -> None:
    """Note what speaks against these columns being the ends, when no headings name them."""
    header = columns.header or []
    first, second = map(columns.cells, columns.ends)
    ends, apart = {*first, *second}, set(first).isdisjoint(second)
    if headings.weight_column(header) in columns.ends:
        reading.suspect(ABSURD, f"Its header does not have two columns for the ends. {_NAME_THEM}")
    if is_prose(first, second):
        reading.suspect(ABSURD, f"It does not look like a graph. {_NAME_THEM}")
    ignored = list(filter(any, map(columns.cells, columns.others()[:_OFFERED])))
    alike = sum(ends.issuperset(filter(None, column)) for column in ignored)
    if 2 * len(ignored) > columns.width and (apart or 2 * alike > len(ignored)):
        reading.suspect(GRAVE, "No headings name the ends, and most of its columns are ignored.")
    words = {cell for column in ignored if not is_number(column[0]) for cell in column}
    if apart and columns.width > 2 and len(first) > 2 and is_counting(first):
        reading.suspect(FATAL if header else SLIGHT, "One end only counts the rows.")
    elif apart and words & ends:
        reading.suspect(FATAL, "The two ends share no name, though a column that is ignored does.")
    elif header and apart and len({*first}) == len(first) > 3 and ignored:
        reading.suspect(FATAL, "Its rows look like records, since one end is never the same twice.")
    kinds = header and headings.are_two_kinds(*(header[at] for at in columns.ends))
    if kinds and not apart and all(map(is_number, ends)):
        reading.suspect(SLIGHT, "The ends seem to number two kinds of thing.", sides="apart")
    # Words in a third column are safe to ignore only if they are clearly labels of edges.
    third = ignored[0] if ignored and not header and columns.weight is None else []
    varied = len(set(third)) == len(third) and (columns.separator == SPACE or len(third) < 2)
    if third and not any(map(is_number, third)) and (varied or not ends.isdisjoint(third)):
        reading.suspect(
            ABSURD,
            f"Line {columns.first_line} does not look like an edge: two names and perhaps a "
            f"weight, which {quoted(third[0])} is not. If the file is a table of edges, set the "
            "weight to none. If each line lists neighbours, choose the format adjacency list.",
        )


def _note_columns(columns: Columns, notes: list[str]) -> None:
    first, second = map(columns.name, columns.ends)
    notes.append(f"Each edge joins columns {first} and {second}; direction is ignored.")
    if columns.weight is not None and not columns.sample[0][columns.weight].startswith("{"):
        notes.append(f"The weight is column {columns.name(columns.weight)}.")
    if ignored := columns.others():
        more = f" and {len(ignored) - 5:,} more" if len(ignored) > 5 else ""
        notes.append(f"Columns ignored: {', '.join(map(columns.name, ignored[:5]))}{more}.")
