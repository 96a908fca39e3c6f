"""From lines to rows of cells: separators, quotes and comments."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import islice

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.bytes.lines import numbered_lines

Row = tuple[int, list[str]]  # A line's number and its cells.
Comment = tuple[int, str]  # A line's number and its text.

SPACE = " "  # As a separator, any run of white space.
SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", SPACE: "white space"}
SAMPLE = 200  # The lines from which the shape of a file is decided.
SAMPLE_CHARACTERS = 1_000_000
TITLE_ROWS = 20  # The most rows above the data.

_NUMBER = re.compile(r"[-+−]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?")
_TIME = re.compile(
    r"(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.](19|20)\d\d|\d\d?/\d\d?/\d\d)([ T].*)?"
    r"|\d\d?:\d\d(:\d\d)?( ?[AP]M)?|1\d{9}(\d{3})?"
)
_QUOTED = re.compile(r'(?<![^\s,;|])"[^"]*"')
_ATTRIBUTES = re.compile(r"[\s,;|]\{(?=['\"}])")  # The dictionary that networkx puts last.
_RULE = re.compile(r"[-=+|: \t]*")
_FILLED_LINE = re.compile(r"^(?![ \t]*+[#%])[ \t,;]*+[^\n].*", re.MULTILINE)
_TAB_BEFORE_WEIGHT = re.compile(r"\S+ \S+\t[-\d.]+")
_SPECIAL = re.compile(r'["{#%]|---|// |```')
_REMARK = re.compile(r"\s[#%](\s|$)")
_REMARK_AFTER_NUMBER = re.compile(r"(?<=[,;|\t]) ?[-+.\d][-+.\deE]*+( +#)")


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def is_time(cell: str) -> bool:
    return _TIME.fullmatch(cell[:99]) is not None


def is_counting(cells: Sequence[str]) -> bool:
    """Whether they are 0, 1, 2 and so on, or 1, 2, 3."""
    return any(all(cell == str(k) for k, cell in enumerate(cells, first)) for first in (0, 1))


def is_comment(line: str) -> bool:
    """Also true of a line ruled across a table, and of the fence round a block of Markdown."""
    ruled = "---" in line and _RULE.fullmatch(line) is not None
    return ruled or line.lstrip().startswith(("#", "%", "// ", "```"))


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


def sample_lines(text: str) -> list[str]:
    """The first lines that are neither blank nor comments."""
    lines = (found[0][: SAMPLE_CHARACTERS // 10] for found in _FILLED_LINE.finditer(text))
    return list(islice((line for line in lines if not is_comment(line)), SAMPLE))


def choose_separator(lines: Sequence[str]) -> str:
    """The mark that splits most lines alike, or white space if none does."""
    text = _QUOTED.sub("q", "\n".join(_cut_attributes(line)[0][:2000] for line in lines))
    bare = [_REMARK.split(line)[0].strip(" ") for line in text.split("\n")]
    if (
        len({line.count("\t") for line in bare}) == 1
        and len({len(s.split()) for s in bare}) > 1
        and "\t\t" in text
    ):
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
        elif is_comment(line):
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
