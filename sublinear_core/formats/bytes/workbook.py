"""The sheets of an xlsx, xls or ods workbook as text, with one line for each row."""

import json
import re
import sys
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path
from subprocess import PIPE

import psutil

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, LimitError, quoted
from sublinear_core.formats.bytes.archives import is_workbook, unpack
from sublinear_core.formats.bytes.lines import decode
from sublinear_core.formats.memory_budget import need
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.tables.headings import end_columns
from sublinear_core.formats.vertex_table import NAMED, first_rows, part_with_edges

_PROGRAM = Path(__file__).with_name("workbook_process.py")
_OUT_OF_MEMORY = re.compile(rb"memory allocation|MemoryError|[Cc]ell limit")
_BESIDE = ("nodes", "vertices", "readme", "notes", "about", "info")


def choose_sheet(data: bytes, reading: Reading) -> tuple[bytes, dict[str, bytes]]:
    """The text of the sheet that holds the graph, and the other sheets that hold anything."""
    converted = _converted(data)
    sheets = {title: text.encode() for title, _, text in converted}
    heads = {title: first_rows(text) for title, text in sheets.items()}
    ranks = {title: (*_promise(title, heads[title]), shown) for title, shown, _ in converted}
    likely = part_with_edges(max(ranks, key=ranks.__getitem__), heads)
    title = reading.choose("part", {title: title for title in sheets}, likely)
    among = f", one of {len(sheets):,}" if len(sheets) > 1 else ""
    reading.notes.append(f"Read from the sheet {quoted(title)}{among}.")
    if len(text := sheets.pop(title)) > limits.SHEET_CHARACTERS:
        raise LimitError(
            f"The sheet's text is over the limit of {limits.SHEET_CHARACTERS / 1e6:g} MB. "
            "Use a smaller one."
        )
    if long := re.search(rb"\d\.\d{14,16}e\+1[6-9]", text):
        reading.doubts.append(
            f"Long numbers such as {long[0].decode()} have lost their last digits. If they name "
            "vertices, store them as text."
        )
    return text, {other: content for other, content in sheets.items() if content}


def table_text(data: bytes, name: str) -> str:
    """The text of a table of vertices, which may itself be packed or in a workbook."""
    data, _, _ = unpack(data, reading := Reading(name))
    if is_workbook(data):
        texts = {title: text for title, _, text in _converted(data)}
        best = max(texts, key=lambda title: (bool(texts[title]), bool(NAMED.search(title))))
        data = texts[best].encode()
    need(5 * len(data))
    return decode(data, reading)


def _promise(title: str, rows: list[list[str]]) -> tuple[bool, ...]:
    """How much a sheet's name and first rows look like a graph."""
    return (
        bool(rows),
        any(end_columns(row) for row in rows[:10]),
        title.lower() not in _BESIDE,
        sum(any(row[1:]) for row in rows) > 1,
        "edge" in title.lower(),
    )


def _converted(data: bytes) -> list[tuple[str, bool, str]]:
    """Formulas give the values that were saved with them. Nothing is calculated."""
    too_wide = LimitError(
        "Its sheets span too many cells, or it is damaged. Copy the graph to a new workbook."
    )
    command = [sys.executable, "-P", str(_PROGRAM), str(limits.SHEET_CHARACTERS)]
    with ThreadPoolExecutor(1) as pool:
        process = psutil.Popen(command, stdin=PIPE, stdout=PIPE, stderr=PIPE)
        talk = pool.submit(process.communicate, data, limits.WORKBOOK_SECONDS)
        try:
            while wait([talk], 0.01).not_done:
                with suppress(psutil.NoSuchProcess):
                    need(held := process.memory_info().rss)
                    if held > limits.WORKBOOK_MEMORY:
                        raise too_wide
        finally:
            with suppress(psutil.NoSuchProcess):
                process.kill()
    if talk.exception() or _OUT_OF_MEMORY.search(talk.result()[1]):
        raise too_wide
    if process.returncode or not (sheets := json.loads(talk.result()[0])):
        raise InputError(
            "This workbook is damaged, is encrypted or spans too many cells, or it is another "
            "kind of Office file. Save the graph as plain xlsx or CSV."
        )
    return list(sheets)
