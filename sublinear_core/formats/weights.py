"""A column of weights: plain numbers, decimal commas, or networkx's attribute dictionaries."""

import math
import re
from array import array
from collections.abc import Iterable, Sequence

import numpy as np

from sublinear_core.errors import InputError, quoted
from sublinear_core.formats.headings import weight_column
from sublinear_core.formats.rows import is_number
from sublinear_core.graphs.stored import Floats

_ATTRIBUTE = re.compile(r"""[{,] ?['"]([^'"]*+)['"]: ?(?:np\.\w+\()?['"]?([^,})'"]*)""")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")


class Weights:
    """Collects one weight an edge. What depends on the whole column is decided by `finish`."""

    def __init__(self, separator: str) -> None:
        self._separator = separator
        self._values = array("d")
        self._first: dict[str, tuple[int, str]] = {}  # The first weight with each decimal mark.
        self._certain: set[str] = set()  # The marks that cannot be separators of thousands.
        self._attribute: str | None = None

    def extend(self, numbers: Iterable[int], cells: Sequence[str]) -> None:
        """Add the weights on the lines with these numbers, reading each distinct one once."""
        values: dict[str, float] = {}
        for number, cell in zip(numbers, cells, strict=True):
            if cell not in values:
                values[cell] = self._value(number, cell)
        self._values.extend(map(values.__getitem__, cells))

    def _value(self, number: int, cell: str) -> float:
        """The weight in a cell. NaN stands for attributes that hold none."""
        if cell.startswith("{") and cell.endswith("}"):
            if (found := self._from_attributes(cell)) is None:
                return math.nan
            cell = found
        try:
            value = float(cell)
        except ValueError:
            value = _with_local_signs(number, cell)
        if not math.isfinite(value) or "_" in cell:
            raise InputError(f"Line {number}: the weight {quoted(cell)} is not a finite number.")
        mark = "." if "." in cell else "," if "," in cell else None
        if mark and mark not in self._certain:
            self._first.setdefault(mark, (number, cell))
            if not _THOUSANDS.fullmatch(cell):
                self._certain.add(mark)
        return value

    def finish(self, notes: list[str]) -> Floats | None:
        """The weights, or None if no edge had one. Adds to `notes` how they were read."""
        values: Floats = np.array(self._values)
        missing = np.count_nonzero(np.isnan(values))
        if missing == len(values):
            notes.append("No edge has a weight among its attributes.")
            return None
        if self._attribute:
            notes.append(f"The weight is the attribute {quoted(self._attribute)}.")
        if missing:
            notes.append(f"Edges without a weight, given weight 1: {missing:,}.")
        self._check_marks()
        if "," in self._first:
            notes.append(f"The comma in weights like {quoted(self._first[','][1])} is decimal.")
        elif self._separator == ";" and self._first and not self._certain:
            notes.append(f"The point in weights like {quoted(self._first['.'][1])} is decimal.")
        values[np.isnan(values)] = 1
        return values

    def _from_attributes(self, cell: str) -> str | None:
        """The text of the weight. The dictionary is only searched, never evaluated."""
        attributes: dict[str, str] = dict(_ATTRIBUTE.findall(cell))
        if self._attribute is None and attributes:
            column = weight_column(list(attributes))
            self._attribute = None if column is None else list(attributes)[column]
        return attributes.get(self._attribute) if self._attribute else None

    def _check_marks(self) -> None:
        if "," not in self._first:
            return
        number, cell = self._first[","]
        if "." in self._first:
            raise InputError(
                f"Line {number} has a comma in the weight {quoted(cell)}, but line "
                f"{self._first['.'][0]} has a point. Use one decimal mark, and none for thousands."
            )
        if not self._certain and self._separator != ";":
            raise InputError(
                f"Line {number}: the comma in the weight {quoted(cell)} could mark decimals or "
                "thousands. Use a decimal point, and no mark for thousands."
            )


def _with_local_signs(number: int, cell: str) -> float:
    if not cell:
        raise InputError(f"Line {number} has no weight, though other lines have one.")
    if not is_number(cell):
        raise InputError(
            f"Line {number}: the weight {quoted(cell)} is not a number. "
            "Write it like 1234.5, with no unit and no mark for thousands."
        )
    return float(cell.replace(",", ".").replace("−", "-"))
