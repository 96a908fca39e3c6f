"""Lines of numbers as arrays, for the formats that number their vertices."""

import math
import re
from array import array
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain
from typing import overload

import numpy as np
from numpy.typing import NDArray

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.memory_budget import check_size
from sublinear_core.graphs.stored import Floats, Ints

COUNT = "[0-9]{1,30}+"  # A pattern for a declared count.

_BLOCK = 1 << 16
# A decimal comma that cannot mark thousands, or Fortran's D for an exponent.
_UNUSUAL = re.compile(r"[-+]?+(?![1-9]\d{0,2},\d{3}$)(\d++[.,]?\d*+|[.,]\d++)([dDeE][-+]?\d++)?")
_USUAL = str.maketrans(",dD", ".ee")


def number(text: str) -> float | None:
    """The number that the text spells, which may be infinite or NaN.

    >>> number("1e3"), number("2,5"), number("1,234"), number("1_0")
    (1000.0, 2.5, None, None)
    """
    try:
        return None if "_" in text else float(text)
    except ValueError:
        return float(text.translate(_USUAL)) if _UNUSUAL.fullmatch(text) else None


@dataclass(frozen=True)
class Rows:
    """Row i is `values[starts[i]:][:lengths[i]]`, and stands on line `lines[i]`."""

    values: Floats
    starts: Ints
    lengths: Ints
    lines: Ints

    def __len__(self) -> int:
        return len(self.lines)

    def __getitem__(self, which: slice | NDArray[np.bool_]) -> "Rows":
        return Rows(self.values, self.starts[which], self.lengths[which], self.lines[which])

    def filled(self) -> "Rows":
        return self[self.lengths > 0]

    def column(self, at: int) -> Floats:
        """Each row's number at this place, or NaN if the row is too short."""
        column = np.full(len(self), np.nan)
        reaches = self.lengths > at
        column[reaches] = self.values[self.starts[reaches] + at]
        return column

    def tails(self, skip: int) -> tuple[Ints, Floats]:
        """The numbers after the first few of each row, and the index of the row of each."""
        lengths = np.maximum(self.lengths - skip, 0)
        owners = np.repeat(np.arange(len(self)), lengths)
        shifts = self.starts + skip - (np.cumsum(lengths) - lengths)
        return owners, self.values[np.arange(len(owners)) + shifts[owners]]

    def refuse(self, bad: NDArray[np.bool_], fault: str) -> None:
        if bad.any():
            raise InputError(f"Line {self.lines[bad.argmax()]} {fault}.")

    def pairs(self) -> Floats:
        """The first two numbers of each row, which are the ends of an edge."""
        check_size(0, len(self) // 2)  # Each edge may be listed from both ends.
        self.refuse(self.lengths < 2, "has only one end of an edge")
        return np.column_stack([self.column(0), self.column(1)])


def read_rows(text: str, first_line: int, ignore: re.Pattern[str]) -> Rows:
    """A row for every line, blank ones too. What `ignore` matches within a line is left out."""
    values, lengths = array("d"), array("q")
    start = 0
    while start <= len(text):
        end = text.find("\n", start + _BLOCK)
        end = len(text) if end < 0 else end
        values.extend(_block(ignore.sub("", text[start:end]), first_line + len(lengths), lengths))
        start = end + 1
    sizes = np.frombuffer(lengths, np.int64)
    lines = np.arange(first_line, first_line + len(sizes))
    return Rows(np.frombuffer(values), np.cumsum(sizes) - sizes, sizes, lines)


def _block(block: str, first_line: int, lengths: "array[int]") -> "array[float]":
    """The numbers in some lines. How many each line has is added to `lengths`."""
    rows = list(map(str.split, block.split("\n")))
    lengths.extend(map(len, rows))
    with suppress(ValueError):
        values = array("d", map(float, chain.from_iterable(rows)))
        if "_" not in block and np.isfinite(values).all():
            return values
    cells = ((line, cell) for line, row in enumerate(rows, first_line) for cell in row)
    return array("d", (_finite(line, cell) for line, cell in cells))


def _finite(line: int, cell: str) -> float:
    value = number(cell)
    if value is None or not math.isfinite(value):
        raise InputError(f"Line {line} has {quoted(cell)} where a finite number should be.")
    return value


class Numerals(Sequence[str]):
    """Numbers as names, made on demand, since a short file can declare millions of vertices.

    >>> list(Numerals(range(1, 3))), list(Numerals(range(1, 4), rows=2))
    (['1', '2'], ['1 (row)', '2 (row)', '1 (column)'])
    """

    def __init__(self, numbers: Sequence[int], rows: int | None = None) -> None:
        self.numbers, self._rows = numbers, rows

    def __len__(self) -> int:
        return len(self.numbers)

    @overload
    def __getitem__(self, at: int) -> str: ...
    @overload
    def __getitem__(self, at: slice) -> list[str]: ...
    def __getitem__(self, at: int | slice) -> str | list[str]:
        if isinstance(at, slice):
            return [self[v] for v in range(len(self))[at]]
        number = self.numbers[at]
        if self._rows is None:
            return str(number)
        return f"{number} (row)" if at < self._rows else f"{number - self._rows} (column)"

    @classmethod
    def fitting(cls, ids: Floats, n: int, notes: list[str]) -> "Numerals":
        """The numbers of n vertices: from 1, unless the ids only fit a count from 0."""
        if ids.size and ids.min() == 0 and ids.max() < n:
            notes.append("The vertices are numbered from 0, though this format starts at 1.")
            return cls(range(n))
        return cls(range(1, n + 1))

    def indices(self, ids: Floats, lines: Ints) -> Ints:
        """The places of ids among consecutive numbers. Row i of `ids` is from line `lines[i]`."""
        first, n = next(iter(self.numbers), 1), len(self)
        bad = np.argwhere((ids < first) | (ids >= first + n) | (ids != np.floor(ids)))
        if len(bad):
            raise InputError(
                f"Line {lines[bad[0, 0]]} has the vertex {ids[tuple(bad[0])]:.15g}, but the "
                f"vertices are numbered from {first} to {first + n - 1}."
            )
        return ids.astype(np.int64) - first
