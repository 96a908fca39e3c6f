"""Finding the non-empty cells of a grid by counting the points in boxes."""

from collections.abc import Iterator
from typing import NamedTuple

from sublinear_core.query_model.oracle import Oracle

Cell = tuple[int, int]
Block = tuple[int, int, int, int]  # Of cells: left, bottom, right, top. The last two are left out.


class Grid(NamedTuple):
    x: float
    y: float
    side: float

    def holds(self, graph: Oracle, block: Block) -> int:
        (x, y, side), (left, bottom, right, top) = self, block
        return graph.count((x + left * side, y + bottom * side, x + right * side, y + top * side))


def quartered(graph: Oracle, cells: list[Cell], side: float) -> list[Cell]:
    """The non-empty quarters of these cells. A quarter has this side."""
    grid = Grid(0, 0, side)
    quarters = ((2 * i + a, 2 * j + b) for i, j in cells for a in (0, 1) for b in (0, 1))
    return [(i, j) for i, j in quarters if grid.holds(graph, (i, j, i + 1, j + 1))]


def in_reach(cell: Cell, block: Block, k: int) -> bool:
    """Whether some centre in the block is within k + ½ cells of this cell's.

    >>> [in_reach((0, 0), (i, j, i + 1, j + 1), 2) for i, j in [(2, 1), (2, 2), (-3, 0)]]
    [True, False, False]
    """
    (i, j), (left, bottom, right, top) = cell, block
    across, up = max(left - i, 0, i - right + 1), max(bottom - j, 0, j - top + 1)
    return across**2 + up**2 <= (k + 0.5) ** 2


def new_neighbours(
    graph: Oracle, grid: Grid, cell: Cell, k: int, known: dict[Cell, int], asked: list[Block]
) -> Iterator[tuple[Cell, int]]:
    """The non-empty cells in reach that are not `known`, each with its count, by halving a box.

    Only one half is asked, since the other holds the rest. `asked` gets each block that is.
    """
    near = [
        (c, count)
        for c, count in known.items()
        if max(abs(c[0] - cell[0]), abs(c[1] - cell[1])) <= k
    ]

    def unknown(block: Block) -> int:
        asked.append(block)
        left, bottom, right, top = block
        inside = (count for (i, j), count in near if left <= i < right and bottom <= j < top)
        return grid.holds(graph, block) - sum(inside)

    whole = cell[0] - k, cell[1] - k, cell[0] + k + 1, cell[1] + k + 1
    waiting = [(whole, unknown(whole))]
    while waiting:
        block, count = waiting.pop()
        if count <= 0 or not in_reach(cell, block, k):
            continue
        left, bottom, right, top = block
        if right - left == top - bottom == 1:
            yield (left, bottom), count
            continue
        if right - left >= top - bottom:
            middle = (left + right) // 2
            one, other = (left, bottom, middle, top), (middle, bottom, right, top)
        else:
            middle = (bottom + top) // 2
            one, other = (left, bottom, right, middle), (left, middle, right, top)
        part = unknown(one)
        waiting += [(one, part), (other, count - part)]
