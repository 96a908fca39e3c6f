"""A sheet of an Excel workbook as tab-separated text, with one line for each row."""

import io
import warnings
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, LimitError, quoted
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.tables.headings import end_columns
from sublinear_core.formats.tables.rows import SAMPLE, trimmed

_VERTEX_SHEETS = ("nodes", "vertices", "readme", "notes", "about", "info")


def sheet_text(data: bytes, reading: Reading) -> str:
    """Formulas give the values that were saved with them. Nothing is calculated."""
    import openpyxl  # It parses with defusedxml, which refuses entities.

    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(
                io.BytesIO(data), read_only=True, data_only=True, keep_links=False
            )
            sheets = {sheet.title: sheet for sheet in book.worksheets}
            likely = max(sheets, key=lambda title: _promise(sheets[title]))
            title = reading.choose("part", {title: title for title in sheets}, likely)
            among = f", one of {len(sheets):,}" if len(sheets) > 1 else ""
            reading.notes.append(f"Read from the Excel sheet {quoted(title)}{among}.")
            return "\n".join(_lines(sheets[title]))
    except InputError:
        raise
    except Exception:  # A damaged workbook can make openpyxl raise almost anything.
        raise InputError("This workbook is damaged. Save it again as xlsx or CSV.") from None


def _promise(sheet: Any) -> tuple[bool, ...]:
    """How much a sheet's name and first rows look like a graph."""
    rows = [row for row in islice(_rows(sheet), SAMPLE) if row]
    title = sheet.title.lower()
    return (
        bool(rows),
        any(end_columns(row) for row in rows[:10]),
        title not in _VERTEX_SHEETS,
        sum(len(row) > 1 for row in rows) > 1,
        "edge" in title,
        sheet.sheet_state == "visible",
    )


def _rows(sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # Some programs declare a wrong size.
    cells = 0
    for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
        cells += len(row)
        if number > limits.SHEET_ROWS or cells > limits.SHEET_CELLS:
            raise LimitError("The sheet spans too many cells. Copy the graph to a new sheet.")
        yield trimmed(["" if value is None else _cell(value) for value in row])


def _lines(sheet: Any) -> Iterator[str]:
    rows, size = _rows(sheet), 0
    first = list(islice(rows, SAMPLE))
    width = max(map(len, first), default=0)
    for row in chain(first, rows):
        size += sum(map(len, row)) + width  # Many cells can share one long text.
        if size > limits.SHEET_CHARACTERS:
            raise LimitError(
                f"The sheet's text is over the limit of {limits.SHEET_CHARACTERS / 1e6:g} MB. "
                "Use a smaller one."
            )
        if width > 1 and row:
            row = [*map(_protected, row), *[""] * (width - len(row))]
        yield "\t".join(row)


def _cell(value: object) -> str:
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return " ".join(str(value).split())


def _protected(cell: str) -> str:
    """The cell, in quotes if it could be taken for several cells or for a remark."""
    if any(sign in cell for sign in '",;| ') or cell[:1] in ("#", "%"):
        return cell if cell.startswith(("# ", "% ")) else '"' + cell.replace('"', '""') + '"'
    return cell
