"""Matrix Market, with Network Repository's variants.

scipy's mmread refuses those variants, whose banner has one % and whose size line is commented
out or missing, and it allocates whatever the size line declares.
"""

import re
from typing import NamedTuple

import numpy as np

from sublinear_core.common.errors import InputError
from sublinear_core.formats.build import simple_graph
from sublinear_core.formats.bytes.lines import cut_short
from sublinear_core.formats.memory_budget import check_size
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.standard.decisions import DIRECTED, choose_values, compare_count
from sublinear_core.formats.standard.numbers import COUNT, Numerals, Rows, read_rows
from sublinear_core.graphs.stored import Floats, Ints, StoredGraph

BANNER = re.compile(r"\s*+%++ ?Matrix ?Market\b(.*)", re.IGNORECASE)
_COMMENT = re.compile(r"[%#].*")
_HEAD = re.compile(r"(?:\s*+[%#].*+)*+\s*+")
_COMMENTED_SIZE = re.compile(rf"^%++[ \t]*+({COUNT})[ \t]++({COUNT})[ \t]++({COUNT})[ \t]*$", re.M)
_SYMMETRIC = {"symmetric", "skew-symmetric", "hermitian"}
_COMMAS = re.compile(r"\d++,")


class Size(NamedTuple):
    height: int
    width: int
    entries: int

    def check(self) -> None:
        check_size(self.height + (self.width if self.width != self.height else 0), 0)


def read(text: str, reading: Reading) -> StoredGraph:
    banner = BANNER.match(text)
    words = set(banner[1].lower().split()) if banner else set()
    if "vector" in words:
        raise InputError("It holds a vector, not a matrix.")
    head = found[0] if (found := _HEAD.match(text)) else ""
    if _COMMAS.match(text, len(head)):
        text = text.replace(",", " ")
    rows = read_rows(text, 1, _COMMENT).filled()
    if "array" in words:
        size, ends, values = _read_array(rows, words, reading)
        names, likely = Numerals(range(1, size.height + 1)), bool((values != 1).any())
    else:
        size, rows = _size(rows, head, reading)
        names, ends, values = _read_entries(rows, size, reading)
        likely = "pattern" not in words
    if "complex" in words:
        reading.notes.append("The values are complex numbers, which cannot be weights.")
    weights = choose_values(reading, {} if "complex" in words else {"value": values}, likely)
    height, width, _ = size
    if height != width:
        names, ends = Numerals(range(1, height + width + 1), height), [ends[0], ends[1] + height]
        reading.notes.append(
            f"The matrix is {height:,} by {width:,}, so each row and each column is a vertex."
        )
    elif not words & _SYMMETRIC:
        reading.notes.append(DIRECTED)
    return simple_graph(len(names), np.column_stack(ends), weights, reading.notes, names=names)


def _read_entries(rows: Rows, size: Size, reading: Reading) -> tuple[Numerals, list[Ints], Floats]:
    """The numbers of the matrix's rows, the row and column of each entry, and its value."""
    size.check()
    pairs = rows.pairs()
    if len(rows):
        rows.refuse(rows.lengths != rows.lengths[0], "has not as many numbers as the first entry")
    compare_count(reading, "entries", size.entries, len(rows))
    if size.height == size.width:
        sides = [Numerals.fitting(pairs, size.height, reading.notes)] * 2
    else:
        sides = [Numerals(range(1, count + 1)) for count in size[:2]]
    ends = [side.indices(pairs[:, at], rows.lines) for at, side in enumerate(sides)]
    values = rows.column(2)
    if zeros := np.count_nonzero((values == 0) & (ends[0] != ends[1])):
        reading.notes.append(f"Entries that are listed with value 0, kept as edges: {zeros:,}.")
    return sides[0], ends, values


def _read_array(rows: Rows, words: set[str], reading: Reading) -> tuple[Size, list[Ints], Floats]:
    """All the values, column by column; only the lower triangle if the matrix is symmetric."""
    if not len(rows):
        raise cut_short("its size line")
    if len(counts := _counts(rows)) not in (2, 3):
        raise InputError(f"Line {rows.lines[0]} should give the numbers of rows and columns.")
    size = Size(counts[0], counts[1], 0)
    size.check()
    tops = np.zeros(size.width, np.int64)  # The first row that is listed of each column.
    if words & _SYMMETRIC and size.height == size.width:
        tops = np.arange(size.width) + ("skew-symmetric" in words)
    lengths = size.height - tops
    values = rows[1:].tails(0)[1]
    if len(values) != (due := int(lengths.sum()) * (2 if "complex" in words else 1)):
        raise InputError(f"Its size calls for {due:,} numbers, but it has {len(values):,}.")
    if "complex" in words:
        values = np.hypot(values[::2], values[1::2])
    at, stops = np.flatnonzero(values), np.cumsum(lengths)
    columns = np.searchsorted(stops, at, side="right")
    reading.notes.append("A value of 0 means no edge.")
    return size, [at - stops[columns] + size.height, columns], values[at]


def _size(rows: Rows, head: str, reading: Reading) -> tuple[Size, Rows]:
    """The size, and the rows that are entries."""
    stated = Size(*counts) if len(counts := _counts(rows)) == 3 else None
    commented = _commented_size(head)
    if commented and _fits(commented, rows):
        also = stated and _fits(stated, rows[1:]) and commented.entries != len(rows)
        if not also:
            reading.notes.append("The size is taken from a comment.")
            return commented, rows
    if stated:
        return stated, rows[1:]
    if len(rows) < 2:
        raise cut_short("a size line and its entries")
    if len(counts) == 2:
        n, other = counts
        if other in (n, len(rows) - 1) and _fits(size := Size(n, n, len(rows) - 1), rows[1:]):
            reading.notes.append(f"Line {rows.lines[0]} is taken as a size line, though short.")
            return size, rows[1:]
    if not BANNER.match(head):
        raise InputError("It has neither a MatrixMarket banner nor a size line.")
    reading.notes.append("No size line fits, so the largest id gives the number of vertices.")
    pairs = rows.pairs()
    n = int(pairs.max()) + int(pairs.min() == 0)
    return Size(n, n, len(rows)), rows


def _commented_size(head: str) -> Size | None:
    if (found := _COMMENTED_SIZE.search(head)) is None:
        return None
    a, b, c = map(int, found.groups())
    return Size(b, c, a) if a != b == c else Size(a, b, c)  # KONECT puts the entries first.


def _counts(rows: Rows) -> list[int]:
    """The numbers of the first row, if they could all be counts."""
    numbers = rows[:1].tails(0)[1]
    return list(map(int, numbers)) if ((numbers >= 0) & (numbers % 1 == 0)).all() else []


def _fits(size: Size, rows: Rows) -> bool:
    return not any((rows.column(at) > float(size[at])).any() for at in (0, 1))
