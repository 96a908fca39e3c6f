"""A table of coordinates, with a row for each point."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

import numpy as np

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, LimitError, quoted
from sublinear_core.common.wording import listed
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.tables.rows import SAMPLE, Row, is_counting, trimmed
from sublinear_core.formats.tables.table import TITLE_ROWS, Table
from sublinear_core.formats.tables.weights import MARKS, STYLES, THOUSANDS
from sublinear_core.graphs.points import StoredPoints, from_degrees
from sublinear_core.graphs.stored import Floats

_AXES = {
    "x": "x|easting|east",
    "y": "y|northing|north",
    "z": "z",
    "longitude": "longitude|long?|lng",
    "latitude": "latitude|lat",
}
_ENDS = re.compile(r"(?i)(source|target|from|to|src|dst|u|v|head|tail|(node|vertex) ?[_]?[12ab])")
_LABEL = re.compile(r"(?i)|id|index|name|label|no\.?|point|unnamed: 0")
_TOTAL = re.compile(r"(?i)(grand |sub)?total:?|sum|mean|average")
_NOT_FINITE = re.compile(r"(?i)[-+]?(nan|inf|infinity)")
_STYLES = {mark: re.compile(style) for mark, style in STYLES.items()}
_PACKED = re.compile(r"\s*\[?\s*[(\[]\s*[-+.\d]")


class _Layout(NamedTuple):
    header: list[str]  # Empty if there is none.
    line: int  # The first that holds a point.
    columns: list[int]  # Those of the coordinates.
    named: bool  # Whether their headings say that they are coordinates.
    width: int
    sample: list[list[str]]


def _numeric(cell: str) -> bool:
    return any(style.match(cell) for style in (*_STYLES.values(), _NOT_FINITE))


def _axis(heading: str) -> str | None:
    """
    >>> [_axis(heading) for heading in ("X (km)", "pos_y", "Lat", "x1", "year")]
    ['x', 'y', 'latitude', None, None]
    """
    words = re.findall(r"[^\W_]+", heading.lower())
    return next((axis for axis, own in _AXES.items() for w in words if re.fullmatch(own, w)), None)


def _table(text: str, reading: Reading) -> Table:
    if _PACKED.match(text):  # Typed as (1, 2), (3, 4).
        text = re.sub(r"[(\[\])]", "", re.sub(r"[)\]],? *(?=[(\[])|[)\]],", "\n", text))
    return Table(text, reading)


def _layout(table: Table, told: str | None = None) -> _Layout:
    """`told` is what the user says that the first row is."""
    rows = [(line, trimmed(cells)) for line, cells in islice(table.all_rows(), SAMPLE)]
    heads = (k for k, (_, cells) in enumerate(rows[:TITLE_ROWS]) if _named_columns(cells))
    if told in ("header", "data"):
        start = int(told == "header")
    elif (head := next(heads, None)) is not None:
        start = head + 1
    elif rows and len(rows[0][1]) > 2 and not rows[0][1][0] and is_counting(rows[0][1][1:]):
        start = 1  # pandas numbers the columns that have no names.
    else:
        most = min(2, max((sum(map(_numeric, cells)) for _, cells in rows), default=0))
        start = next((k for k, (_, row) in enumerate(rows) if sum(map(_numeric, row)) >= most), 0)
    sample = [cells for _, cells in rows[start:]]
    if not sample:
        raise InputError("It has no rows of coordinates.")
    header = rows[start - 1][1] if start else []
    if len(header) < len(sample[0]) - 1 or (len(header) == 1 and len(sample[0]) > 1):
        header = []  # It is a title.
    elif header and all(len(cells) == len(header) + 1 for cells in sample):
        header = ["", *header] if is_counting([cells[0] for cells in sample]) else header
    width = len(header) or len(sample[0])
    if named := _named_columns(header):
        return _Layout(header, rows[start][0], named, True, width, sample)
    cells = [[row[k] for row in sample if k < len(row)] for k in range(width)]
    columns = [k for k in range(width) if 2 * sum(map(_numeric, cells[k])) > len(sample)]
    if header:
        columns = [k for k in columns if not _LABEL.fullmatch(header[k])]
    elif len(columns) > 2 and len(sample) > 2 and is_counting(cells[0]):
        columns = columns[1:]
    return _Layout(header, rows[start][0], columns, False, width, sample)


def _named_columns(header: Sequence[str]) -> list[int]:
    axes = [_axis(heading) for heading in header]
    for wanted in (("x", "y", "z"), ("x", "y"), ("longitude", "latitude")):
        if all(axes.count(axis) == 1 for axis in wanted):
            return [axes.index(axis) for axis in wanted]
    return []


def holds_points(text: str, reading: Reading) -> bool:
    """Pairs of whole numbers may as well be edges, so they are points only if points are wanted."""
    if reading.overrules.keys() & {"x", "y"}:
        return True
    hinted = reading.for_points or re.search(r"(?i)(?<![a-z])(y\b|y_|lat|north)", text[:2000])
    if not hinted or reading.overrules.keys() & {"source", "target", "weight"}:
        return False
    try:
        layout = _layout(_table(text, replace(reading, notes=[], decisions={})))
    except InputError:
        return reading.for_points
    if sum(bool(_ENDS.fullmatch(heading)) for heading in layout.header) > 1:
        return False
    if reading.for_points:
        return layout.named or len(layout.columns) >= min(2, layout.width)
    return layout.named and not _may_be_edges(layout)


def _may_be_edges(layout: _Layout) -> bool:
    """Whether x and y could name vertices, or the first two other columns could."""
    rows = [row for row in layout.sample if len(row) == layout.width]
    if _could_be_ids(row[k].lstrip("-−") for row in rows for k in layout.columns[:2]):
        return True
    if min(layout.columns) < 2:
        return False
    firsts = {row[0] for row in rows}
    return len(firsts) < len(rows) or any(row[1] in firsts and row[1] != row[0] for row in rows)


def _all_whole(layout: _Layout) -> bool:
    return _could_be_ids(row[k] for row in layout.sample for k in layout.columns if k < len(row))


def _could_be_ids(cells: Iterable[str]) -> bool:
    return not any(_numeric(cell) and not cell.isdecimal() for cell in cells)


def read_points(text: str, reading: Reading) -> StoredPoints:
    table = _table(text, reading)
    table.offer_separator()
    layout = _layout(table)
    likely = "header" if layout.header else "data"
    if (
        told := reading.choose("header", {"header": "A header", "data": "A point"}, likely)
    ) != likely:
        layout = _layout(table, told)
    headings = layout.header or [f"column {k + 1}" for k in range(layout.width)]
    columns = _chosen(layout, headings, reading)
    reading.notes.append(f"The coordinates are {listed(quoted(headings[k]) for k in columns)}.")
    rows = _rows(table, layout, reading)
    values = _numbers(rows, columns, table.separator, reading)
    if [_axis(headings[k]) for k in columns] == ["longitude", "latitude"]:
        values = _on_a_map(values, rows, reading)
    if not layout.named and not reading.overrules.keys() & {"format", "x", "y"}:
        if not layout.header and _all_whole(layout):
            reading.doubts.append(
                "Its whole numbers were read as coordinates. If they are the ends of edges, set "
                "the format to edges."
            )
        elif len(columns) > 2:
            reading.doubts.append(
                f"All {len(columns)} columns of numbers were read as coordinates. To take two of "
                "them, set x and y."
            )
    if rows[0][1] == ["0", "1"] and not _all_whole(layout) and "header" not in reading.overrules:
        reading.doubts.append(
            "The first row, 0 and 1, was read as a point. If it numbers the columns, set the first "
            "row to header."
        )
    label = next((k for k in range(layout.width) if k not in columns), None)
    names = [cells[label] for _, cells in rows if label is not None and label < len(cells)]
    usable = label == 0 and all(names) and len(set(names)) == len(rows)
    points = StoredPoints(values, names=names if usable else None)
    if repeats := points.n - len(np.unique(values, axis=0)):
        reading.notes.append(f"Points that repeat an earlier one, and add no weight: {repeats:,}.")
    return points


def _chosen(layout: _Layout, headings: Sequence[str], reading: Reading) -> list[int]:
    columns = layout.columns
    if layout.width > 1:
        choices = {str(k + 1): heading or f"column {k + 1}" for k, heading in enumerate(headings)}
        x, y = columns[:2] if len(columns) > 1 else (0, 1)
        pair = [int(reading.choose(a, choices, str(k + 1))) - 1 for a, k in (("x", x), ("y", y))]
        if pair[0] == pair[1]:
            raise InputError("x and y are the same column. Choose two.")
        if reading.overrules.keys() & {"x", "y"} or len(columns) < 2:
            return pair
    return columns or [0]


def _rows(table: Table, layout: _Layout, reading: Reading) -> list[Row]:
    rows: list[Row] = []
    for line, cells in table.all_rows():
        if line < layout.line or trimmed(cells) == layout.header:
            continue
        if _TOTAL.fullmatch(cells[0]):
            reading.notes.append(f"Line {line} is left out, since it begins {quoted(cells[0])}.")
            continue
        if len(cells) > layout.width and len(trimmed(cells)) > layout.width:
            raise InputError(
                f"Line {line} has {len(trimmed(cells))} cells, where {layout.width} are expected. "
                "Check its separators and decimal marks."
            )
        rows.append((line, cells))
        if len(rows) > limits.STORED_POINTS:
            raise LimitError(f"It passes the limit of {limits.STORED_POINTS:,} points. Use fewer.")
    if not rows:
        raise InputError("It has no rows of coordinates.")
    return rows


def _numbers(rows: list[Row], columns: list[int], separator: str, reading: Reading) -> Floats:
    cells = [(line, row[k] if k < len(row) else "") for line, row in rows for k in columns]
    misfits = {
        mark: next((k for k, (_, cell) in enumerate(cells) if not style.match(cell)), len(cells))
        for mark, style in _STYLES.items()
    }
    commas = next((cell for _, cell in cells if "," in cell), None)
    preferred = ("comma", "point") if commas and separator != "," else ("point", "comma")
    mark = reading.choose("decimal", MARKS, max(preferred, key=misfits.__getitem__))
    if misfits[mark] < len(cells):
        raise _not_a_coordinate(*cells[misfits[mark]], mark)
    if commas:
        role = "is decimal" if mark == "comma" else "marks thousands"
        sure = min(misfits.values()) < len(cells) or "decimal" in reading.overrules
        said = f"The comma in numbers like {quoted(commas)} {role}."
        reading.notes.append(said)
        reading.doubts += [f"{said} If not, set the decimal mark."] * (not sure)
    groups, values = re.compile(THOUSANDS[mark]), []
    for line, cell in cells:
        values.append(float(groups.sub("", cell).replace(",", ".").replace("−", "-")))
        if not math.isfinite(values[-1]):
            raise _not_a_coordinate(line, cell, mark)
    return np.array(values).reshape(len(rows), -1)


def _not_a_coordinate(line: int, cell: str, mark: str) -> InputError:
    if not cell:
        return InputError(f"Line {line} lacks a coordinate. Fill it in, or remove the line.")
    fault = "is not a number. Write it like 1234.5, with no unit"
    if _NOT_FINITE.fullmatch(cell) or _STYLES[mark].match(cell):
        fault = "is not a finite number"
    elif _numeric(cell):
        fault = f"has no decimal {mark}. Use one decimal mark"
    return InputError(f"Line {line}: the coordinate {quoted(cell)} {fault}.")


def _on_a_map(degrees: Floats, rows: list[Row], reading: Reading) -> Floats:
    if (beyond := (np.abs(degrees) > (360, 90)).any(axis=1)).any():
        raise InputError(
            f"Line {rows[beyond.argmax()][0]} has a latitude beyond 90 or a longitude beyond 360. "
            "If these are not degrees, head the columns x and y."
        )
    reading.notes.append(
        "Degrees became kilometres on a flat map, true to scale at its middle latitude. Over a "
        "continent or more, its distances are not those of the globe."
    )
    return from_degrees(degrees)
