"""Whether rows are a regular table, so that any dashes, colons and brackets are parts of names."""

import re
from collections.abc import Sequence

from sublinear_core.formats.tables.rows import Row, is_number, trimmed, usual_width
from sublinear_core.formats.typed.edge_pairs import LINK
from sublinear_core.formats.typed.statements import NUMBER

_SIGN = re.compile(r"\S ?(?:[-–—−]+|[:=]) ?\S|^[(\[{].*[-,; ]")
# An arrow, a bullet, a sign cut from its names, a weighted neighbour, or half a pair of brackets.
_TYPED = re.compile(
    r"[-–—=]>|<[-–—]|[→←↔⟶⟷⇒⇔⇄]|[-–—−:=,;]$|^[-–—−:=]\D|^(?:\d+[.)]|[*•])(?: |$)|: .*:"
    r"|[(\[{][^)\]}]*+$|^[^(\[{]*+[)\]}]"
)
_WEIGHT = re.compile(rf"{NUMBER}|[(\[](?:\w+ ?= ?)?[-\d.]+[)\]]|\{{.*")
_LAST_WEIGHT = re.compile(rf"[:=] ?{NUMBER}$")
_PLAIN = re.compile(r"[^\s,;:=()\[\]{}]+")  # A name with no sign but dashes.
_SHORT_EDGE = re.compile(r"(?:\w|\d{1,3})[-–—−]+(?:\w|\d{1,3})")


def is_regular(rows: Sequence[Row], separator: str) -> bool:
    """Whether each row holds two names, as 'Bob-Eve Ann-Bob' does and 'a-b 3' does not."""
    edges = _edge_rows([cells for _, cells in rows])
    if not edges or any(_TYPED.search(cell[:200]) for cells in edges for cell in cells[:3]):
        return False
    if 2 * sum(_ends_in_weight(*cells[:2]) for cells in edges) >= len(edges):
        return False
    names = [name for pair in {(u, v) for u, v, *_ in edges} for name in pair]
    signed = list(filter(_has_sign, names))
    may_be_title = len(edges) > 1 and all(names.count(name) == 1 for name in edges[0][:2])
    # An edge is not typed twice, and every typed line below a title starts with one.
    if len(set(signed)) < len(signed) or not all(_has_sign(row[0]) for row in edges[may_be_title:]):
        return True
    if all(map(_has_third_edge, edges)) or all("--" in name for name in names):
        return False
    if separator in ",;" and len(edges[0]) == 2 and all(map(_SHORT_EDGE.fullmatch, names)):
        return False
    return separator == "\t" or all(map(_PLAIN.fullmatch, names))


def _edge_rows(table: list[list[str]]) -> list[list[str]]:
    """The rows of the usual width, if the others can only be titles and lone vertices."""
    width = usual_width(table)
    edges = [trimmed(cells) for cells in table if len(trimmed(cells)) == width]
    names = {name for cells in edges for name in cells[:2]}
    titles, below_edges = 0, False
    for cells in table:
        filled = trimmed(cells)
        if len(filled) == width:
            below_edges = True
        elif len(filled) == 1 and (len(cells) > 1 or cells[0] in names):
            continue
        elif any(map(_is_statement, filled)) or (below_edges and len(filled) > 1):
            return []
        else:
            titles += not below_edges
    return edges if len(edges) > titles else []


def _has_sign(cell: str) -> bool:
    return _SIGN.search(cell[:200]) is not None and not is_number(cell)


def _is_statement(cell: str) -> bool:
    return _has_sign(cell) or LINK.search(cell[:200]) is not None


def _ends_in_weight(first: str, second: str) -> bool:
    """Whether two cells are one weighted edge: 'a-b' and '3', or 'a' and 'b: 3'."""
    if _has_sign(first) and _WEIGHT.fullmatch(second):
        return True
    return bool(_LAST_WEIGHT.search(second)) and not _has_sign(first)


def _has_third_edge(cells: list[str]) -> bool:
    """Whether the third cell is like the 'c-d' of 'a-b b-c c-d', and no weight or date."""
    return len(cells) > 2 and _has_sign(cells[2]) and not re.match(r"\{|\d{4}-\d\d-", cells[2])
