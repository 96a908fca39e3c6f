"""Text cut into rows of cells, by separators, quotes and comments. Its first rows decide how."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache, cached_property
from itertools import islice

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.bytes.lines import numbered_lines
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.tables.rows import SAMPLE, SPACE, Row, is_counting, is_number
from sublinear_core.formats.typed.statements import HEAD, Cutter, Statement, are_packed

Comment = tuple[int, str]  # A line's number and its text.

SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", SPACE: "white space"}
SAMPLE_CHARACTERS = 1_000_000
TITLE_ROWS = 20  # The most rows above the data.
HASH_HINT = "Put a name that starts with # or % in double quotes."
_QUOTED = re.compile(r'(?<![^\s,;|])"[^"]*"')
_ATTRIBUTES = re.compile(r"[\s,;|]\{(?=['\"}])")  # The dictionary that networkx puts last.
_RULE = re.compile(r"[-=+|: \t]*")
_FILLED_LINE = re.compile(r"^(?![ \t]*+[#%])[ \t,;]*+[^\n].*", re.MULTILINE)
_TAB_BEFORE_WEIGHT = re.compile(r"\S+ \S+\t[-\d.]+")
_SPECIAL = re.compile(r'["{#%]|---|// |```')
_REMARK = re.compile(r"\s[#%](\s|$)")
_REMARK_AFTER_NUMBER = re.compile(r"(?<=[,;|\t]) ?[-+.\d][-+.\deE]*+( +#)")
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
        self._likely = declared[1] if declared else _choose_separator(self.lines)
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
        in_quotes = all(line[0] == '"' for line in self.lines) and all(map(str.isdigit, names))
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

    @cached_property
    def sample(self) -> list[Statement]:
        """The first statements, for text that was typed."""
        found: list[Statement] = []
        with suppress(InputError):  # The reader reports it, if the text proves to be of its kind.
            for statement in islice(Cutter(self.text[:HEAD]).statements(), SAMPLE):
                found.append(statement)
        return found

    @cached_property
    def is_bracketed(self) -> bool:
        return are_packed(self.sample, self.lines)

    def all_rows(self) -> Iterator[Row]:
        return iter(self.rows) if self.reading.partial else self._split([])

    def statements(self) -> Iterator[Statement]:
        return iter(self.sample) if self.reading.partial else Cutter(self.text).statements()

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
    several = len(names) > len(rows) or "{" in "".join(lines)
    return several and (len(set(names)) < len(names) or apart)


def offer_separator(reading: Reading, likely: str, marks: str = "\t;,| ") -> str:
    labels = {key: SEPARATORS[mark].capitalize() for key, mark in _IDS.items() if mark in marks}
    key = next(key for key, mark in _IDS.items() if mark == likely)
    return _IDS[reading.choose("separator", labels, key)]


def _is_comment(line: str) -> bool:
    """Also true of a line ruled across a table, and of the fence round a block of Markdown."""
    ruled = "---" in line and _RULE.fullmatch(line) is not None
    return ruled or line.lstrip().startswith(("#", "%", "// ", "```"))


def sample_lines(text: str) -> list[str]:
    """The first lines that are neither blank nor comments."""
    lines = (found[0][: SAMPLE_CHARACTERS // 10] for found in _FILLED_LINE.finditer(text))
    return list(islice((line for line in lines if not _is_comment(line)), SAMPLE))


def _choose_separator(lines: Sequence[str]) -> str:
    """The mark that splits most lines alike, or white space if none does."""
    text = _QUOTED.sub("q", "\n".join(_cut_attributes(line)[0][:2000] for line in lines))
    bare = [_REMARK.split(line)[0].strip(" ") for line in text.split("\n")]
    same_tabs = len({line.count("\t") for line in bare}) == 1
    if same_tabs and len({len(line.split()) for line in bare}) > 1 and "\t\t" in text:
        return "\t"  # A grid with empty cells.
    bare = [line.strip() for line in bare]
    mark = max("\t;,|", key=lambda mark: _agreement(bare, mark))
    marked = [line for line in bare if mark in line]
    spaced = [line for line in bare if mark not in line and len(line.split()) > 1]
    if not marked or len(marked) < _agreement(spaced, None) or _only_spacing(bare, mark):
        return SPACE
    return mark


def _agreement(lines: Sequence[str], mark: str | None) -> int:
    """The number of lines that have the commonest number of cells, two or more."""
    widths = Counter(len(line.split(mark)) for line in lines)
    return max((count for width, count in widths.items() if width > 1), default=0)


def _only_spacing(lines: Sequence[str], mark: str) -> bool:
    """Whether the mark is just a decimal comma, or a tab used like a space."""
    words = [line.split() for line in lines if mark in line]
    if mark == ",":
        return all(map(_has_decimal_commas, words))
    if mark != "\t":
        return False
    numeric = all(is_number(word) for row in words for word in row)
    uneven = _agreement(lines, None) > _agreement(lines, mark)
    padded = all("\t\t" in line for line in lines) and not any(" " in line for line in lines)
    return numeric or uneven or padded or all(map(_TAB_BEFORE_WEIGHT.fullmatch, lines))


def _has_decimal_commas(words: list[str]) -> bool:
    with_commas = [word for word in words if "," in word]
    if not all(is_number(word) and not word.endswith(",") for word in with_commas):
        return False
    return len(with_commas) > 1 or with_commas[0] not in words[:2]


def _plain_cells(line: str, separator: str) -> list[str]:
    return line.split() if separator == SPACE else [*map(str.strip, line.split(separator))]


def split_rows(text: str, separator: str, comments: list[Comment], first: int = 1) -> Iterator[Row]:
    """The rows that hold something. The first comment lines are added to `comments`."""
    lines = numbered_lines(text, first)
    for number, line in lines:
        if len(line) > limits.LINE_CHARACTERS:
            raise InputError(f"Line {number} is too long to be an edge. Write one edge a line.")
        if not _SPECIAL.search(line):
            cells = _plain_cells(line, separator)
        elif _is_comment(line):
            if len(comments) < 10 * SAMPLE:
                comments.append((number, line.strip()))
            continue
        else:
            cells = _careful_cells(number, line, separator, lines)
        if any(cells):
            yield number, cells


def _careful_cells(
    number: int, line: str, separator: str, later: Iterator[tuple[int, str]]
) -> list[str]:
    """Split a line that may hold quotes, a closing remark or networkx's attributes."""
    rest, attributes = _cut_attributes(line)
    cells = _cells(rest, separator)
    # A spreadsheet cell can hold line breaks, and its row then goes on below.
    for _, more in islice(later, limits.CELL_LINES if cells is None and separator != SPACE else 0):
        rest += " " + more
        if len(rest) > limits.LINE_CHARACTERS or (cells := _cells(rest, separator)) is not None:
            break
    if cells is None:
        raise InputError(f"Line {number} has a quote that does not end a cell: {quoted(line)}.")
    return cells + attributes


def _cut_attributes(line: str) -> tuple[str, list[str]]:
    found = _ATTRIBUTES.search(line) if line.rstrip().endswith("}") else None
    if found is None:
        return line, []
    return line[: found.start()].rstrip(" ,;|"), [line[found.start() + 1 :].rstrip()]


def _cells(line: str, separator: str) -> list[str] | None:
    """The cells of a line, or None if a quote is left open."""
    if '"' not in line and separator == SPACE:
        return _REMARK.split(line, maxsplit=1)[0].split()
    if '"' not in line:
        remark = _REMARK_AFTER_NUMBER.search(line)
        return _plain_cells(line[: remark and remark.start(1)], separator)
    cells: list[str] = []
    line, at = line.strip() if separator == SPACE else line, 0
    while found := _cell_pattern(separator).match(line, at):
        inside, plain, end = found.groups()
        if separator == SPACE and plain in ("#", "%"):
            return cells
        cells.append((plain if inside is None else inside.replace('""', '"')).strip())
        if not end:
            return cells
        at = found.end()
    return None


@cache
def _cell_pattern(separator: str) -> re.Pattern[str]:
    inside = r'"((?:[^"]++|"")*+)"'
    if separator == SPACE:
        return re.compile(rf'(?:{inside}|(?!")(\S++))(\s+|$)')
    return re.compile(rf' *+(?:{inside} *+|(?!")([^{separator}]*+))([{separator}]|$)')
