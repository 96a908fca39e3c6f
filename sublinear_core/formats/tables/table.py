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
    is_counting,
    is_number,
    sample_lines,
    split_rows,
)
from sublinear_core.formats.typed.statements import Statement, first_statements, statements

HASH_HINT = "Put a name that starts with # or % in double quotes."
_IDS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|", "space": SPACE}
_EXCEL_LINE = re.compile(r'\n{0,9}"?sep=([\t;,| ])"?[\t;,]*$', re.IGNORECASE | re.MULTILINE)
_GAP = re.compile(r"(?<=\S) {2,}+(?=\S)")
_TUPLE = r"\(-?\d++(?:, -?\d++)++\)"
_NEIGHBOUR = re.compile(r"""("[^"]*"|[^\s,;:{]+)(?<![:=>]) \{(\}|'\w+': [^{]*\})$""")
_TUPLE_ROW = re.compile(rf"{_TUPLE}(?:[\t; ]{_TUPLE})*+(?P<rest>[\t; ][^(]++)?")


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
        for row in self._split(self._comments):
            rows.append(row)
            size += sum(map(len, row[1])) + len(row[1])
            if len(rows) == SAMPLE or (size > SAMPLE_CHARACTERS and len(rows) > 5):
                break
        if not rows or not self.lines:
            raise InputError(f"It has only comments or empty rows, and no edges. {HASH_HINT}")
        if self._has_row_names(rows):
            rows[0][1].insert(0, "")
        return rows

    def _has_row_names(self, rows: list[Row]) -> bool:
        """R, and pandas on the screen, put no heading above the names of the rows."""
        names = [cells[0] for _, cells in rows[1:] if len(cells) == len(rows[0][1]) + 1 > 2]
        if len(set(names)) < len(rows) - 1 or not names:
            return False
        indented = self.lines[0][0].isspace() and is_counting(names)
        if any(map(is_number, rows[0][1])):
            return indented and is_counting(rows[0][1])
        in_quotes = all(line.startswith('"') for line in self.lines) and all(
            map(str.isdigit, names)
        )
        return in_quotes or indented or (is_counting(names) and not is_number(rows[1][1][1]))

    @property
    def comments(self) -> list[Comment]:
        """Those among the first rows, which are gathered as these are split."""
        return self._comments if self.rows else []

    @cached_property
    def is_whole(self) -> bool:
        """Whether `rows` has every row."""
        return not any(line > self.rows[-1][0] for line, _ in self._split([]))

    @cached_property
    def is_multiline(self) -> bool:
        """Whether it is networkx's list with a line for each neighbour, such as 'b {}'."""
        return any(_NEIGHBOUR.match(line) for line in self.lines)

    def all_rows(self) -> Iterator[Row]:
        return iter(self.rows) if self.reading.partial else self._split([])

    def statements(self) -> Iterator[Statement]:
        return iter(first_statements(self.text)) if self.reading.partial else statements(self.text)

    def _split(self, comments: list[Comment]) -> Iterator[Row]:
        return split_rows(self.text, self.separator, comments)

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
    names = [name for row in rows for name in re.findall(_TUPLE, row[0])]
    apart = all(row["rest"] or re.search("[\t;]", row[0]) for row in rows)
    return (len(names) > len(rows) or "{" in "".join(lines)) and (
        len(set(names)) < len(names) or apart
    )


def offer_separator(reading: Reading, likely: str, marks: str = "\t;,| ") -> str:
    labels = {key: SEPARATORS[mark].capitalize() for key, mark in _IDS.items() if mark in marks}
    key = next(key for key, mark in _IDS.items() if mark == likely)
    return _IDS[reading.choose("separator", labels, key)]
