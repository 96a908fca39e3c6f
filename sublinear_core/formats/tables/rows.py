"""Rows of cells, and what their cells hold."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

Row = tuple[int, list[str]]  # A line's number and its cells.

SPACE = " "  # As a separator, any run of white space.
SAMPLE = 200  # The lines from which the shape of a file is decided.

_NUMBER = re.compile(r"[-+−]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?")
_TIME = re.compile(
    r"(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.](19|20)\d\d|\d\d?/\d\d?/\d\d)([ T].*)?"
    r"|\d\d?:\d\d(:\d\d)?( ?[AP]M)?|1\d{9}(\d{3})?"
)


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def is_time(cell: str) -> bool:
    return _TIME.fullmatch(cell[:99]) is not None


def is_counting(cells: Sequence[str]) -> bool:
    """Whether they are 0, 1, 2 and so on, or 1, 2, 3."""
    return any(all(cell == str(k) for k, cell in enumerate(cells, first)) for first in (0, 1))


def trimmed(cells: list[str]) -> list[str]:
    """The cells without the empty ones that spreadsheets add at the end."""
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]


def names_in(rows: Iterable[Row]) -> set[str]:
    """What is in the first two columns."""
    return {cell for _, cells in rows for cell in cells[:2] if cell}


def usual_width(table: Sequence[list[str]]) -> int:
    """The usual number of cells in a row that is not a lone name."""
    table = [cells for cells in table if sum(map(bool, cells)) > 1]
    if len({len(cells) for cells in table}) == 1:
        return max(len(trimmed(cells)) for cells in table)
    return Counter(len(trimmed(cells)) for cells in table).most_common(1)[0][0] if table else 2
