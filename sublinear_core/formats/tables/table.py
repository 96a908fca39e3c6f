"""Text seen as rows of cells. Its first rows decide how all of it is read."""

import re
from collections.abc import Iterator
from functools import cached_property

from sublinear_core.common.errors import InputError
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.tables.rows import (
    SAMPLE,
    SAMPLE_CHARACTERS,
    SEPARATORS,
    SPACE,
    Comment,
    Row,
    choose_separator,
    sample_lines,
    split_rows,
)

HASH_HINT = "Put a name that starts with # or % in double quotes."
_IDS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|", "space": SPACE}
_EXCEL_LINE = re.compile(r'\n{0,9}"?sep=([\t;,| ])"?[\t;,]*$', re.IGNORECASE | re.MULTILINE)
_GAP = re.compile(r"(?<=\S) {2,}+(?=\S)")
_TUPLE = r"\(-?\d++(?:, -?\d++)++\)"
_TUPLE_ROW = re.compile(rf"({_TUPLE})([\t; ])({_TUPLE})(\2[^(]++)?")


class Table:
    def __init__(self, text: str, reading: Reading) -> None:
        self.reading = reading
        self._comments: list[Comment] = []
        declared = _EXCEL_LINE.match(text)
        self.text = "\n" * declared[0].count("\n") + text[declared.end() :] if declared else text
        self.lines = sample_lines(self.text)
        if _has_tuples_as_names(self.lines):
            self.text = re.sub(_TUPLE, r'"\g<0>"', self.text)
            self.lines = sample_lines(self.text)
        if _is_aligned(self.lines):
            self.text = _GAP.sub("\t", self.text)
            self.lines = sample_lines(self.text)
        self._likely = declared[1] if declared else choose_separator(self.lines)
        given = reading.overrules.get("separator", "").lower().removesuffix("s")
        self.separator = _IDS.get(given, self._likely)

    @cached_property
    def rows(self) -> list[Row]:
        """The first rows."""
        rows, size = [], 0
        for row in split_rows(self.text, self.separator, self._comments):
            rows.append(row)
            size += sum(map(len, row[1])) + len(row[1])
            if len(rows) == SAMPLE or (size > SAMPLE_CHARACTERS and len(rows) > 5):
                break
        if not rows or not self.lines:
            raise InputError(f"It has only comments or empty rows, and no edges. {HASH_HINT}")
        return rows

    @property
    def comments(self) -> list[Comment]:
        """Those among the first rows, which are gathered as these are split."""
        return self._comments if self.rows else []

    @cached_property
    def is_whole(self) -> bool:
        """Whether `rows` has every row."""
        return not any(line > self.rows[-1][0] for line, _ in self.all_rows())

    def all_rows(self) -> Iterator[Row]:
        return split_rows(self.text, self.separator, [])

    def offer_separator(self) -> None:
        self.separator = offer_separator(self.reading, self._likely)
        self.reading.notes.append(f"Columns are separated by {SEPARATORS[self.separator]}.")


def _is_aligned(lines: list[str]) -> bool:
    """Whether wide gaps make regular columns of names that themselves hold spaces."""
    gaps = {len(_GAP.findall(line)) for line in lines}
    plain = not any(re.search(r'[\t,;|"#:{>]| \d+ \d| - ', line) for line in lines)
    uneven = len({len(line.split()) for line in lines}) > 1
    return len(gaps) == 1 and gaps != {0} and plain and uneven


def _has_tuples_as_names(lines: list[str]) -> bool:
    """Whether '(0, 0) (0, 1)' is one edge, as networkx writes a grid, and not two."""
    rows = [found for line in lines if (found := _TUPLE_ROW.fullmatch(line))]
    if not rows or len(rows) < len(lines) - 1:
        return False
    recur = len({name for row in rows for name in (row[1], row[3])}) < 2 * len(rows)
    return recur or all(row[2] != SPACE or row[4] for row in rows)


def offer_separator(reading: Reading, likely: str, marks: str = "\t;,| ") -> str:
    labels = {key: SEPARATORS[mark].capitalize() for key, mark in _IDS.items() if mark in marks}
    key = next(key for key, mark in _IDS.items() if mark == likely)
    return _IDS[reading.choose("separator", labels, key)]
