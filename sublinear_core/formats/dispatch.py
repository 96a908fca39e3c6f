"""Which format a file has, and the call to its reader."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from sublinear_core.common.errors import InputError, LimitError, quoted
from sublinear_core.formats.bytes.archives import is_workbook, unpack
from sublinear_core.formats.bytes.lines import cleaned, decode
from sublinear_core.formats.bytes.workbook import choose_sheet, table_text
from sublinear_core.formats.memory_budget import check_text, hold_contents
from sublinear_core.formats.not_a_graph import refuse_other_bytes, refuse_other_text
from sublinear_core.formats.reading import Decision, Reading
from sublinear_core.formats.standard.registry import DECLARED
from sublinear_core.formats.tables import numbered_csv
from sublinear_core.formats.vertex_table import with_vertices
from sublinear_core.graphs.stored import StoredGraph

_DECLARED = {each.id: each for each in DECLARED}
# The label of every format, by its id.
FORMATS = {
    "edges": "Edge list or table",
    "pairs": "Edges written by hand",
    "lists": "Adjacency list",
    "matrix": "Adjacency matrix",
    "points": "Table of coordinates",
    **{each.id: each.label for each in DECLARED},
    "download": "CSV from Sublinear Lab",
}


def read_contents(data: bytes, reading: Reading) -> StoredGraph:
    reading.choose("format", FORMATS, "edges")  # So that it is offered whatever fails.
    data, name, others = unpack(data, reading)
    # Where an archive has several files, the choice of a part is the choice among them.
    part = reading.decisions.get("part")
    overrules = dict(reading.overrules)
    if part:
        overrules.pop("part", None)
    try:
        graph = _read_file(data, others, replace(reading, name=name, overrules=overrules))
    finally:
        if part:
            reading.decisions["part"] = part
    others |= reading.beside
    if reading.decisions["format"].taken in (*_DECLARED, "download", "points"):
        unused = "This format lists its own vertices, so {} was not used."
        reading.notes.extend(unused.format(quoted(name)) for name in reading.beside)
    elif others:
        return with_vertices(graph, others, lambda name: table_text(others[name], name), reading)
    return graph


def _read_file(data: bytes, others: dict[str, bytes], reading: Reading) -> StoredGraph:
    """A workbook's other sheets are added to `others`."""
    if is_workbook(data):
        data, sheets = choose_sheet(data, reading)
        others |= sheets
        hold_contents(data, *others.values(), *reading.beside.values())
        return _read_as(None, cleaned(data.decode()), data, reading)
    refuse_other_bytes(data)
    hold_contents(data, *others.values(), *reading.beside.values())
    if numbered_csv.recognise(data) and set(reading.overrules) <= {"format", "weight", "vertices"}:
        read = partial(_read_as, "download", "", data, reading)
        if "format" not in reading.overrules:
            return _either(read, lambda: _read_text(data, reading), reading, "download")
        if reading.decisions["format"].taken == "download":
            return read()
    return _read_text(data, reading)


def _read_text(data: bytes, reading: Reading) -> StoredGraph:
    text = decode(data, reading)
    if numbered_csv.is_weighted_download(data):
        reading = replace(reading, overrules={"zero": "edge", **reading.overrules})
    sure = next((each for each in DECLARED if each.recognise(text)), None)
    if sure and sure.id == "json" and _lists_neighbours(text, reading):
        return _read_as("lists", text, data, reading)
    if sure:
        return _read_as(sure.id, text, data, reading)
    named = next((each for each in DECLARED if reading.name.lower().endswith(each.endings)), None)
    otherwise = partial(_read_as, None, text, data, reading)
    if named is None or "format" in reading.overrules:
        return otherwise()
    return _either(partial(_read_as, named.id, text, data, reading), otherwise, reading, named.id)


def _lists_neighbours(text: str, reading: Reading) -> bool:
    """Whether the text is like [[1, 2], [0], [0]], which is valid JSON but has no edges in it."""
    if not re.match(r"\s*\[\s*\[", text):
        return False
    from sublinear_core.formats.plain_text import Undeclared  # It loads Arrow, which is slow.

    return Undeclared(text, reading).ranked()[0].overrules["format"] == "lists"


def _either(
    first: Callable[[], StoredGraph], second: Callable[[], StoredGraph], reading: Reading, kind: str
) -> StoredGraph:
    """Try the format that a hint suggests, and then the content. If both fail, the hint stands."""
    notes, decisions = list(reading.notes), dict(reading.decisions)
    try:
        return first()
    except LimitError:
        raise
    except InputError as error:
        failure, tried = error, dict(reading.decisions)
    _restore(reading, notes, decisions)
    try:
        graph = second()
    except LimitError:
        raise
    except InputError:
        _restore(reading, notes, tried)
        raise failure from None
    reading.notes.append(f"It was first tried as {FORMATS[kind]}, which failed. {failure}")
    return graph


def _restore(reading: Reading, notes: list[str], decisions: dict[str, Decision]) -> None:
    reading.notes[:] = notes
    reading.decisions.clear()
    reading.decisions.update(decisions)


def _read_as(likely: str | None, text: str, data: bytes, reading: Reading) -> StoredGraph:
    """In the format that the user gave, or else the likely one, or else the one that fits best."""
    kind = None
    if likely or "format" in reading.overrules:
        kind = _choose_format(likely or "edges", reading)
    else:
        refuse_other_text(text)
    if kind == "download":
        return numbered_csv.read(data, reading)
    if kind in _DECLARED:
        check_text(kind, text)
        return _DECLARED[kind].read(text, reading)
    from sublinear_core.formats.plain_text import Undeclared  # It loads Arrow, which is slow.
    from sublinear_core.formats.tables.point_table import holds_points, read_points

    if kind is None and holds_points(text, reading):
        kind = _choose_format("points", reading)
    if kind == "points":
        return read_points(text, reading)
    content = Undeclared(text, reading)
    best, *others = content.ranked(kind)
    if kind is None:
        _choose_format(best.overrules["format"], reading)
    return content.read(best, others)


def _choose_format(likely: str, reading: Reading) -> str:
    kind = reading.choose("format", FORMATS, likely)
    reading.notes.insert(0, f"Format: {FORMATS[kind]}.")
    return kind
