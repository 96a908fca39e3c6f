"""The attributes of vertices or of edges, and the coordinates among them."""

import math
import re
from array import array
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from sublinear_core.common import limits
from sublinear_core.common.errors import LimitError
from sublinear_core.formats.coordinates import Axes, Coordinates
from sublinear_core.formats.standard.numbers import number
from sublinear_core.graphs.stored import Floats

_GLOBE = (("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("long", "lat"))
_SCREEN = (("geometry.x", "geometry.y"), ("positionx", "positiony"))
_PLANE = (("position.x", "position.y"), ("graphics.x", "graphics.y"), ("x", "y"))
_POINT = re.compile(r"[\s(\[]*+([^\s,]++)[\s,]++([^\s,!)\]]++)")


@dataclass
class Column:
    """The values of one attribute. Most owners may have none, so each value has its index."""

    owners: "array[int]" = field(default_factory=lambda: array("q"))
    values: list[str] = field(default_factory=list)
    default: str | None = None

    def texts(self, count: int) -> dict[int, str]:
        texts = {} if self.default is None else dict.fromkeys(range(count), self.default)
        return texts | dict(zip(self.owners, self.values, strict=True))

    def numbers(self, count: int) -> Floats:
        """Each owner's number, or NaN."""
        numbers = np.full(count, _or_nan(self.default or ""))
        numbers[self.owners] = list(map(_or_nan, self.values))
        return numbers

    def has_number(self) -> bool:
        return any(math.isfinite(_or_nan(text)) for text in (*self.values, self.default or ""))


class Attributes(dict[str, Column]):
    def add(self, owner: int, values: Mapping[str, str]) -> None:
        for name, value in values.items():
            column = self.get(name) or self.column(name)
            column.owners.append(owner)
            column.values.append(value)

    def column(self, name: str) -> Column:
        if name not in self and len(self) >= limits.FILE_ATTRIBUTES:
            raise LimitError(
                f"Its attributes have over {limits.FILE_ATTRIBUTES:,} different names, the limit "
                "for one graph. Save it with fewer."
            )
        return self.setdefault(name, Column())

    def by_lower_name(self) -> dict[str, str]:
        return {name.lower(): name for name in reversed(self)}


def find_coordinates(attributes: Attributes, n: int, axes: Axes) -> Coordinates | None:
    """The first complete set of coordinates, or else any. `axes` is what x and y mean here."""
    incomplete = None
    for found in _all_coordinates(attributes, n, axes):
        if np.isfinite(found.points).all():
            return found
        if incomplete is None and not np.isnan(found.points).all():
            incomplete = found
    return incomplete


def _all_coordinates(attributes: Attributes, n: int, axes: Axes) -> Iterator[Coordinates]:
    columns = {lower: attributes[name] for lower, name in attributes.by_lower_name().items()}
    for pairs, meaning in ((_GLOBE, Axes.GLOBE), (_SCREEN, Axes.DOWN), (_PLANE, axes)):
        for x, y in pairs:
            if x in columns and y in columns:
                points = np.column_stack([columns[x].numbers(n), columns[y].numbers(n)])
                yield Coordinates(points, meaning)
    if "pos" in columns:  # Both numbers in one text, as Graphviz and networkx keep them.
        points = np.full((n, 2), np.nan)
        for v, text in columns["pos"].texts(n).items():
            if found := _POINT.match(text[:200]):
                points[v] = _or_nan(found[1]), _or_nan(found[2])
        yield Coordinates(points, Axes.UP)


def _or_nan(text: str) -> float:
    value = number(text)
    return math.nan if value is None else value
