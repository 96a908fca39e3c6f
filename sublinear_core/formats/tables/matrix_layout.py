"""Whether the first rows of a file make an adjacency matrix, and where its labels are."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from sublinear_core.formats.tables import headings
from sublinear_core.formats.tables.rows import TITLE_ROWS, Row, is_counting, is_number, trimmed
from sublinear_core.formats.tables.table import Table

NO_EDGE = re.compile(r"(?i)[-+]?0*[.,]?0*(e[-+]\d+)?|[-–—_·∞]|inf(inity)?|n/?a|nan|none|null|false")
TICKS = ("x", "X", "✓", "True", "TRUE", "true")
_NUMBER = re.compile(r"[-+−]?[.,]?\d(?:[.,]| (?=\d{3})|\d)*+(?:[eE][-+]?\d+)?")
ONE = re.compile(r"1([.,]0*)?([eE]\+0+)?")


@dataclass(frozen=True)
class Layout:
    skipped: int  # The rows of titles or counts.
    margin: int  # The empty columns on the left.
    above: bool  # Whether there are labels above the columns.
    beside: bool  # Whether there are labels beside the rows.
    shape: str = "square"  # Or "lower" or "upper", whose rows leave out the other half.
    diagonal: bool = True  # Whether a triangle has it.
    label_column: int = 0  # Where the labels beside the rows are, after the margin.
    loose: bool = False  # Rows and columns are two kinds of thing, as in many another table.

    def cells(self, row: list[str]) -> list[str]:
        """A row without the margin, and with its label first."""
        return _to_front(row[self.margin :], self.label_column)


def find_layout(table: Table) -> Layout | None:
    return layout_of(table.rows, table.is_whole)


def layout_of(rows: Sequence[Row], whole: bool) -> Layout | None:
    """How the first rows of a file make a matrix, if they do."""
    for skipped in range(min(TITLE_ROWS, len(rows) - 1)):
        table = [cells for _, cells in rows[skipped:]]
        margin = min(next(at for at, cell in enumerate(cells) if cell) for cells in table)
        table = [cells[margin:] for cells in table]
        if (
            layout := _labelled(table, whole)
            or _by_shape(table, whole)
            or _labelled_last(table, whole)
            or _two_mode(table)
        ):
            return replace(layout, skipped=skipped, margin=margin)
        if sum(map(is_entry, trimmed(table[0]))) > 1 and len(table[0]) >= len(table[1]):
            break  # A row of numbers is no title.
    return None


def is_entry(cell: str) -> bool:
    return (
        _NUMBER.fullmatch(cell) is not None or cell in TICKS or NO_EDGE.fullmatch(cell) is not None
    )


def all_entries(table: Iterable[list[str]]) -> bool:
    return all(map(is_entry, {cell for cells in table for cell in cells[:500]}))


def _is_binary(table: Iterable[list[str]]) -> bool:
    cells = {cell for row in table for cell in row[:500]}
    return all(cell in TICKS or NO_EDGE.fullmatch(cell) or ONE.fullmatch(cell) for cell in cells)


def label_in(cell: str) -> str:
    return cell.removesuffix(":") or cell


def plain_label(label: str) -> str:
    """Without what R does to a heading: V1 and X1 for 1, and New.York for New York."""
    return re.sub(r"^[VX](?=\d)|\W", "", label).casefold()


def _two_mode(table: list[list[str]]) -> Layout | None:
    """People by groups, say: 0 and 1 or, under labels, any entries with many gaps."""
    above = not all_entries(table[:1]) or not table[0][0]
    body = [cells[above:] for cells in table[above:]]
    if len(body) < 2 or len({*map(len, body)}) > 1 or len(body[0]) < 3 - above:
        return None
    gaps = [bool(NO_EDGE.fullmatch(cell)) for row in body[:50] for cell in trimmed(row)[:100]]
    fits = _is_binary(body) or (above and all_entries(body) and 4 * sum(gaps) > len(gaps))
    distinct = not above or len({row[0] for row in table[1:]}) == len(body)
    return Layout(0, 0, above, above, loose=True) if fits and distinct else None


def _labelled(table: list[list[str]], whole: bool) -> Layout | None:
    """A matrix whose labels above come again beside it, or that has an empty corner."""
    top, beside = trimmed(table[0]), [label_in(cells[0]) for cells in table[1:]]
    if len(beside) < 2 or len(set(beside)) < len(beside) or len(top) < 2:
        return None
    body = [cells[1:] for cells in table[1:]]
    if top[0] and max(map(len, body)) < 2:
        return None
    if top[0].endswith(":") and top[0] != ":" and is_number(top[1]):  # A first list of neighbours.
        return None
    again = (
        set(map(plain_label, beside)) <= set(map(plain_label, top))
        and len(top) >= len(beside)
        and len(set(top[1:])) == len(top) - 1
    )
    if again and is_number(top[0]):  # Numbers can be so by chance.
        plain = (
            top[-len(beside) :] == beside and _is_rising(beside) if whole else len(top) > len(table)
        )
        again = (
            plain and len(beside) > (2 if is_counting(beside) else 4) and _is_square(body, whole)
        )
    elif again and is_counting(beside) and (len(beside) < 4 or top[-len(beside) :] != beside):
        zeros = all(cells[k : k + 1] in ([], ["0"], ["0.0"], [""]) for k, cells in enumerate(body))
        again = len(top) < len(beside) + 2 and (zeros or _is_square(body, whole)) if whole else True
    words = not any(map(is_number, beside))
    two_sided = not top[0] and words and len(top) > 2 and not headings.end_columns(top)
    if not (again or (two_sided and all_entries(body))):
        return None
    shape = _shape(body)
    if not any(all_entries([cells[:2]]) for cells in body[:2]):
        return None
    size = len(top) - (top[0] not in beside or top[0] in top[1:])
    return Layout(0, 0, True, True, shape, max(map(len, body)) >= size)


def _by_shape(table: list[list[str]], whole: bool) -> Layout | None:
    """A square or a triangle of entries, with words above it, beside it or nowhere."""
    above = not any(map(is_number, table[0])) and not all_entries(table[:1])
    width, rows = len(table[0]), len(table) - 1
    numbered = is_counting(table[0]) or (width > 3 and _is_rising(table[0]))
    above = above or (numbered and width > 2 and (width == rows if whole else width > rows))
    beside = not any(is_entry(cells[0]) and cells[0] not in TICKS for cells in table[above:])
    body = [cells[beside:] for cells in table[above:]]
    if above and beside and len(table[0]) == 1:
        above, body = False, [[], *body]
    elif above and (beside or len(trimmed(table[0])) < max(len(trimmed(row)) for row in body)):
        return None
    named = above and not beside and len(body) > 3 and _is_rising([cells[0] for cells in body[1:]])
    if len(body) < 3 or not all_entries(body) or (named and _is_binary(row[1:] for row in body)):
        return None
    shape = _shape(body)
    if shape == "square":
        return Layout(0, 0, above, beside) if _is_square(body, whole) else None
    corners = [cells[-1 if shape == "lower" else 0] for cells in body if cells]
    diagonal = all(body) and all(map(NO_EDGE.fullmatch, corners))
    ends_short = not whole or min(map(len, body)) < 2
    return Layout(0, 0, above, beside, shape, diagonal) if ends_short else None


def _labelled_last(table: list[list[str]], whole: bool) -> Layout | None:
    """A square matrix with its labels in the last column."""
    size = len(trimmed(table[-1])) - 1
    body = table[-size:] if whole else table[1:]
    fits = size <= len(table) <= size + 1 if whole else size >= len(body)
    if size < 2 or not fits or any(len(trimmed(cells)) != size + 1 for cells in body):
        return None
    if len({cells[size] for cells in body}) < len(body):
        return None
    turned = [_to_front(cells, size) for cells in table]
    layout = _labelled(turned, whole) or _by_shape(turned, whole)
    if layout and layout.beside and layout.shape == "square":
        return replace(layout, label_column=size)
    return None


def _to_front(cells: list[str], column: int) -> list[str]:
    return [*cells[column : column + 1], *cells[:column], *cells[column + 1 :]] if column else cells


def _is_rising(cells: list[str]) -> bool:
    return all(map(str.isdigit, cells)) and all(
        a.zfill(30) < b.zfill(30) for a, b in pairwise(cells)
    )


def _shape(body: list[list[str]]) -> str:
    steps = {len(below) - len(cells) for cells, below in pairwise(body)}
    return "lower" if steps == {1} else "upper" if steps == {-1} else "square"


def _is_square(body: list[list[str]], whole: bool) -> bool:
    """Whether rows of numbers are likelier a matrix, perhaps a mistyped one, than edges."""
    width, alike = Counter(map(len, body)).most_common(1)[0]
    size = max(len(trimmed(cells)) for cells in body) if alike == len(body) else width
    size = len(body) if size < len(body) <= width else size
    if size < 3 or 2 * alike <= len(body):
        return False
    binary = _is_binary(body)
    if not whole:
        return size > len(body)
    no_loops = all(NO_EDGE.fullmatch(row[i]) for i, row in enumerate(body) if i < len(row))
    if size != len(body) or alike < len(body):
        return size > 3 and abs(size - len(body)) < 3 and (binary or no_loops)
    mirrored = all(body[i][j] == body[j][i] for i in range(size) for j in range(i))
    return size > 5 or no_loops or binary or (mirrored and size > 3)
