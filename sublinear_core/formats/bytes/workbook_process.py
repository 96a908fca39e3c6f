"""A program that is given a workbook, and prints its sheets as tab-separated text, in JSON.

calamine holds every cell between a sheet's corners, and aborts its process if it cannot. So it has
a process of its own, which imports nothing from this package in order to start quickly.
"""

import json
import sys
from collections.abc import Iterator
from datetime import date
from io import BytesIO
from itertools import chain, islice

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum


def sheets(data: bytes, limit: int) -> Iterator[tuple[str, bool, str]]:
    """Each sheet's title, whether it is visible, and its text until that passes the limit."""
    book = CalamineWorkbook.from_filelike(BytesIO(data))
    for each in book.sheets_metadata:
        if each.typ == SheetTypeEnum.WorkSheet:
            lines = _lines(book.get_sheet_by_name(each.name), limit)
            yield each.name, each.visible == SheetVisibleEnum.Visible, "\n".join(lines)


def _lines(sheet: CalamineSheet, limit: int) -> Iterator[str]:
    margin = "\t" * sheet.start[1] if sheet.start else ""
    cells = sheet.iter_rows() if sheet.start else ()
    texts = ("\t".join(["" if value == "" else _cell(value) for value in row]) for row in cells)
    rows = ((margin + text).rstrip("\t") for text in texts)
    first = list(islice(rows, 200))
    tabs = max((row.count("\t") for row in first), default=0)
    for row in chain(first, rows):
        if tabs and row:
            row = "\t".join(map(_protected, row.split("\t"))) + "\t" * (tabs - row.count("\t"))
        yield row
        if (limit := limit - len(row) - 1) < -1:  # Many cells can share one long text.
            return


def _cell(value: object) -> str:
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    # calamine leaves out the time at midnight, and a column should be written in one way.
    return f"{value} 00:00:00" if type(value) is date else " ".join(str(value).split())


def _protected(cell: str) -> str:
    """The cell, in quotes if it could be taken for several cells or for a remark."""
    if any(sign in cell for sign in '",;| ') or cell[:1] in ("#", "%"):
        return cell if cell.startswith(("# ", "% ")) else '"' + cell.replace('"', '""') + '"'
    return cell


if __name__ == "__main__":
    print(json.dumps(list(sheets(sys.stdin.buffer.read(), int(sys.argv[1])))))
