"""Point sets. Each is also a graph with no edges, so links, runs and experiments can carry it."""

import math
from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, LimitError, quoted
from sublinear_core.common.euclidean_tree import lengths, lightest_tree
from sublinear_core.graphs.implicit import ImplicitGraph
from sublinear_core.graphs.stored import Floats, Ints, StoredGraph

Box = tuple[float, float, float, float]  # Left, bottom, right, top. The last two are left out.

_DEGREE = 6371 * math.pi / 180  # Kilometres.
_LARGEST, _SMALLEST = 1e100, 1e-100  # The squares of these are still numbers.


class PointSet(ABC):
    """Coordinates are measured from the corner of the smallest bounding square."""

    n: int
    side: float  # Of that square.
    dimensions = 2
    power = 2  # 1 for bit strings, whose distance is the number of places that differ.

    @property
    def in_plane(self) -> bool:
        return self.dimensions == 2 and self.power == 2

    @abstractmethod
    def places(self, ids: Ints) -> Floats:
        """A row of coordinates for each of these points."""

    @abstractmethod
    def count(self, box: Box) -> int: ...

    @property
    @abstractmethod
    def tree_lengths(self) -> tuple[Floats, Ints]:
        """The lengths above 0 in the lightest tree, increasing, and how many edges have each."""

    @property
    def tree_weight(self) -> float:
        return float(np.dot(*self.tree_lengths))

    @cached_property
    def tree(self) -> tuple[Ints, Floats]:
        """The lightest tree's edges and their lengths. It lists every point."""
        return lightest_tree(self.places(np.arange(self.n)), self.power)

    def point(self, i: int) -> tuple[float, float]:
        x, y = self.places(np.array([i]))[0].tolist()
        return x, y

    def distances(self, u: int, others: Ints) -> Floats:
        return lengths(self.places(others) - self.places(np.array([u])), self.power)

    def distance(self, u: int, v: int) -> float:
        return float(self.distances(u, np.array([v]))[0])


class StoredPoints(PointSet, StoredGraph):
    def __init__(self, rows: Floats, *, power: int = 2, names: Sequence[str] | None = None) -> None:
        _check(rows)
        StoredGraph.__init__(self, len(rows), (), names=names)
        self.coordinates = rows  # As they were given.
        if rows.shape[1] == 1:
            rows = np.column_stack([rows, np.zeros(self.n)])
        self._places: Floats = rows - rows.min(axis=0)
        self.side, self.dimensions, self.power = float(self._places.max()), rows.shape[1], power
        if 0 < self.side < _SMALLEST:
            raise InputError(f"The points all lie within {_SMALLEST:g}. Use a smaller unit.")

    def __repr__(self) -> str:
        return f"<{self.n:,} points>"

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(StoredPoints, power=self.power, names=self.names), (self.coordinates,)

    def places(self, ids: Ints) -> Floats:
        return self._places.take(ids, axis=0)

    def distances(self, u: int, others: Ints) -> Floats:
        return lengths(self.places(others) - self._places[u], self.power)

    @cached_property
    def _sorted(self) -> list[tuple[Any, Floats]]:
        """For each axis, its coordinates in order, and the other axis's in the same order."""
        x, y = self._places.T
        return [(a[order].data, b[order]) for a, b in ((x, y), (y, x)) for order in [a.argsort()]]

    def count(self, box: Box) -> int:
        """Through whichever strip, upright or level, holds fewer points."""
        left, bottom, right, top = box
        (xs, their_y), (ys, their_x) = self._sorted
        upright = their_y[bisect_left(xs, left) : bisect_left(xs, right)]
        level = their_x[bisect_left(ys, bottom) : bisect_left(ys, top)]
        if len(upright) < len(level):
            return int(np.count_nonzero((bottom <= upright) & (upright < top)))
        return int(np.count_nonzero((left <= level) & (level < right)))

    @cached_property
    def tree_lengths(self) -> tuple[Floats, Ints]:
        return np.unique(self.tree[1], return_counts=True)


class ProductPoints(PointSet, ImplicitGraph):
    """The first n points of A × A, row by row. A increases from 0, and has ⌈√n⌉ members."""

    m = max_degree = 0

    def __init__(self, n: int, axis: Floats) -> None:
        self.n, self._axis, self.side = n, axis, float(axis[-1])
        self.component_sizes = {1: n}
        self._rows, self._rest = divmod(n, len(axis))

    def __repr__(self) -> str:
        return f"<{self.n:,} implicit points>"

    def places(self, ids: Ints) -> Floats:
        return self._axis.take(np.column_stack(np.divmod(ids, len(self._axis))[::-1]))

    def point(self, i: int) -> tuple[float, float]:
        row, column = divmod(i, len(self._axis))
        return self._axis.item(column), self._axis.item(row)

    def count(self, box: Box) -> int:
        left, bottom, right, top = map(partial(bisect_left, self._axis.data), box)
        whole = max(0, right - left) * max(0, min(top, self._rows) - bottom)
        return whole + (bottom <= self._rows < top) * max(0, min(right, self._rest) - left)

    @cached_property
    def tree_lengths(self) -> tuple[Floats, Ints]:
        """Two points are joined at t just when they are joined along each axis."""
        gaps, rows, rest = np.diff(self._axis), self._rows, self._rest

        def pieces(t: float) -> int:
            def runs(count: int) -> int:
                return 1 + int(np.count_nonzero(gaps[: count - 1] > t))

            loose = runs(rest) if rest and gaps[rows - 1] > t else 0  # The unfinished row.
            return runs(len(self._axis)) * runs(rows) + loose

        found = np.unique(gaps)
        return found, -np.diff([self.n, *map(pieces, found)])

    def degree(self, v: int) -> int:
        return 0

    def neighbor(self, v: int, i: int) -> None:
        return None

    def has_edge(self, u: int, v: int) -> bool:
        return False

    def edge(self, k: int) -> tuple[int, int]:
        raise IndexError(k)

    def representatives(self, radius: int) -> Iterable[tuple[int, int]]:
        return [(0, self.n)]

    def _built(self) -> StoredPoints:
        return StoredPoints(self.places(np.arange(self.n)))

    def stored_if_small(self) -> "ProductPoints":
        """The formula answers faster at any size."""
        return self


def from_points(points: ArrayLike) -> StoredPoints:
    """A point set, from n rows of coordinates or from n strings of 0s and 1s. It is a copy.

    Distance is Euclidean or, between bit strings, the number of places that differ.

    >>> from_points([(0, 0), (3, 4)]).distance(0, 1), from_points(["011", "110"]).distance(0, 1)
    (5.0, 2.0)
    """
    expected = "from_points needs n rows of numbers, all of one length, such as [(0, 0), (3, 4)]."
    try:
        given = np.asarray(points)
        if given.ndim == 1 and given.size and all(isinstance(row, str) for row in given):
            return _bit_strings(given.tolist())
        if given.dtype.kind in "cmM" or given.ndim not in (1, 2):
            raise TypeError
        rows = np.ma.filled(points, math.nan) if np.ma.is_masked(points) else given
        rows = rows.astype(np.float64)
    except InputError:
        raise
    except (TypeError, ValueError, OverflowError):
        raise InputError(expected) from None
    return StoredPoints(rows[:, None] if rows.ndim == 1 else rows)


def _bit_strings(strings: list[str]) -> StoredPoints:
    for k, bits in enumerate(strings):
        if bits.strip("01") or len(bits) != len(strings[0]):
            raise InputError(
                f"Row {k} is {quoted(bits)}. A row of text must be 0s and 1s, as many as in row 0."
            )
    return StoredPoints(np.array([list(bits) for bits in strings], np.float64), power=1)


def _check(rows: Floats) -> None:
    if not rows.size:
        raise InputError("There are no points, or they have no coordinates.")
    if len(rows) > limits.STORED_POINTS:
        raise LimitError(
            f"There are {len(rows):,} points, and the limit is {limits.STORED_POINTS:,}. Use fewer."
        )
    if len(bad := np.argwhere(~(np.abs(rows) <= _LARGEST))):
        value = rows[tuple(bad[0])]
        fault = f"is beyond ±{_LARGEST:g}" if np.isfinite(value) else "is not a finite number"
        raise InputError(f"Point {bad[0][0]} has the coordinate {value:g}, which {fault}.")


def from_degrees(degrees: Floats) -> Floats:
    """Longitudes and latitudes as kilometres, on a flat map that is true at its middle latitude."""
    longitude, latitude = degrees.T
    if np.ptp(longitude % 360) < 180 < np.ptp(longitude):
        longitude = longitude % 360  # The map straddles the date line.
    middle = np.radians((latitude.min() + latitude.max()) / 2)
    return np.column_stack([longitude * np.cos(middle) * _DEGREE, latitude * _DEGREE])
