"""Whether the first rows of a file make an adjacency matrix, and where its labels are."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from sublinear_core.formats.tables import headings
from sublinear_core.formats.tables.rows import TITLE_ROWS, Row, is_number, trimmed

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

    def cells(self, row: list[str]) -> list[str]:
        """A row without the margin, and with its label first."""
        return _to_front(row[self.margin :], self.label_column)


def find_layout(rows: Sequence[Row], whole: bool) -> Layout | None:
    """How the first rows of a file make a matrix, if they do."""
    for skipped in range(min(TITLE_ROWS, len(rows) - 1)):
        table = [cells for _, cells in rows[skipped:]]
        margin = min(next(at for at, cell in enumerate(cells) if cell) for cells in table)
        table = [cells[margin:] for cells in table]
        if (
            layout := _labelled(table, whole)
            or _by_shape(table, whole)
            or _labelled_last(table, whole)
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


def label_in(cell: str) -> str:
    return cell.removesuffix(":") or cell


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
        set(beside) <= set(top) and len(top) >= len(beside) and len(set(top[1:])) == len(top) - 1
    )
    if again and is_number(top[0]):  # Numbers can be so by chance.
        plain = top[-len(beside) :] == beside if whole else len(top) > len(table)
        again = plain and len(beside) > 2 and _is_square(body, whole)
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
    above = above or _is_numbering(table[0], len(table) - 1, whole)
    beside = not any(is_entry(cells[0]) and cells[0] not in TICKS for cells in table[above:])
    body = [cells[beside:] for cells in table[above:]]
    if above and beside and len(table[0]) == 1:
        above, body = False, [[], *body]
    elif above and (beside or len(trimmed(table[0])) < max(len(trimmed(row)) for row in body)):
        return None
    if len(body) < 3 or not all_entries(body):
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


def _is_numbering(cells: list[str], rows: int, whole: bool) -> bool:
    """Whether the cells count the rows below them from 0 or 1."""
    counting = any(cells == [str(v + first) for v in range(len(cells))] for first in (0, 1))
    return counting and len(cells) > 3 and (len(cells) == rows if whole else len(cells) > rows)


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
    cells = {cell for row in body for cell in row[:500]}
    binary = all(NO_EDGE.fullmatch(cell) or ONE.fullmatch(cell) for cell in cells)
    if not whole:
        return size > len(body)
    no_loops = all(NO_EDGE.fullmatch(row[i]) for i, row in enumerate(body) if i < len(row))
    if size != len(body) or alike < len(body):
        return size > 3 and abs(size - len(body)) < 3 and (binary or no_loops)
    mirrored = all(body[i][j] == body[j][i] for i in range(size) for j in range(i))
    return size > 5 or no_loops or binary or (mirrored and size > 3)
