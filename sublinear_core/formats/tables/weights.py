"""A column of weights: plain numbers, decimal commas, or networkx's attribute dictionaries."""

import re
from collections.abc import Sequence
from contextlib import suppress

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.tables.arrow_columns import Texts, matches, take, to_numpy
from sublinear_core.formats.tables.headings import weight_column
from sublinear_core.graphs.stored import Floats, Ints

NO_ATTRIBUTES = "{}"  # Stands for a missing weight, as networkx writes it.

_KEY = re.compile(r"""[{,] ?['"]([^'"]{1,100})['"]: ?""")
MARKS = {"point": "Point (1,234.5)", "comma": "Comma (1.234,5)"}
_STYLE = (
    r"^[-+−]?((\d+|[1-9]\d{{0,2}}({group}\d{{3}})+)({mark}\d*)?|{mark}\d+)([eE][-+−]?\d+)?$"
).format
THOUSANDS = {"point": "[, '’\u202f]", "comma": "[. '’\u202f]"}  # By the decimal mark.
STYLES = {
    "point": _STYLE(mark=r"\.", group=THOUSANDS["point"]),
    "comma": _STYLE(mark=",", group=THOUSANDS["comma"]),
}


def read_weights(
    chunks: Sequence[Texts], lines: Ints, separator: str, reading: Reading
) -> Floats | None:
    """One weight for each cell, or None if no edge has one. Each cell's line is in `lines`."""
    cells = pa.concat_arrays(chunks)
    if not to_numpy(pc.starts_with(cells, "{")).any():
        return _numbers(cells, lines, separator, reading)
    cells = _from_attributes(cells, reading)
    given = np.flatnonzero(~matches(cells, r"^\{.*\}$"))
    if not len(given):
        reading.notes.append("No attribute of the edges is used as a weight.")
        return None
    if missing := len(cells) - len(given):
        reading.notes.append(f"Edges without a weight, given weight 1: {missing:,}.")
    values = np.ones(len(cells))
    values[given] = _numbers(take(cells, given), lines[given], separator, reading)
    return values


def _from_attributes(cells: Texts, reading: Reading) -> Texts:
    """Each dictionary that has a weight replaced by its text. Nothing is evaluated."""
    filled = np.flatnonzero(matches(cells, r"^\{[^}]"))
    spread = take(cells, filled[:: len(filled) // 2000 + 1]).to_pylist()
    keys = list(dict.fromkeys(key for cell in spread for key in _KEY.findall(cell)))[:100]
    if "weight" not in keys and matches(cells, r"""['"]weight['"]:""").any():
        keys.append("weight")
    if not keys:
        return cells
    best = weight_column(keys)
    key = "none" if best is None else keys[best]
    if "weight" not in reading.decisions:
        key = reading.choose("weight", {each: each for each in keys} | {"none": "None"}, key)
    if key == "none":
        return cells
    reading.notes.append(f"The weight is the attribute {quoted(key)}.")
    value = rf"""^(?:\{{.*,|\{{) ?['"]{re.escape(key)}['"]: ?(?:np\.\w+\()?['"]?([^,}})'"]*).*$"""
    encoded = cells.dictionary_encode()
    return pc.replace_substring_regex(encoded.dictionary, value, r"\1").take(encoded.indices)


def _numbers(cells: Texts, lines: Ints, separator: str, reading: Reading) -> Floats:
    values = None
    if separator != ";" and "decimal" not in reading.overrules:
        with suppress(pa.ArrowInvalid):
            values = to_numpy(cells.cast(pa.float64()))
    if values is None:
        mark = _choose_mark(cells, lines, separator, reading)
        plain = pc.replace_substring_regex(cells, THOUSANDS[mark], "")
        plain = pc.replace_substring(pc.replace_substring(plain, ",", "."), "−", "-")
        values = to_numpy(plain.cast(pa.float64()))
    if not (finite := np.isfinite(values)).all():
        raise _not_a_number(cells, lines, int(finite.argmin()))
    return values


def _choose_mark(cells: Texts, lines: Ints, separator: str, reading: Reading) -> str:
    """The decimal mark that fits every cell, with a note if it matters."""
    fits = {mark: matches(cells, style) for mark, style in STYLES.items()}
    if not (either := fits["point"] | fits["comma"]).all():
        raise _not_a_number(cells, lines, int(either.argmin()))
    commas, points = (to_numpy(pc.match_substring(cells, sign)) for sign in ",.")
    if not commas.any() and not points.any():
        return "point"
    possible = [mark for mark in MARKS if fits[mark].all()]
    if not possible:
        comma, point = (int(fits[mark].argmin()) for mark in MARKS)
        raise InputError(
            f"Line {lines[comma]} has a comma in the weight {quoted(cells[comma])}, but line "
            f"{lines[point]} has a point. Use one decimal mark."
        )
    # Where 1,234 could be either: semicolons stand between columns because commas are decimal.
    likely = possible[-1] if separator != "," and commas.any() else possible[0]
    mark = reading.choose("decimal", MARKS, likely)
    if mark not in possible:
        at = int(fits[mark].argmin())
        raise InputError(f"Line {lines[at]}: the weight {quoted(cells[at])} has no decimal {mark}.")
    for sign, found in (("comma", commas), ("point", points)):
        if found.any() and (sign == "comma" or mark == "comma" or len(possible) > 1):
            role = "is decimal" if sign == mark else "marks thousands"
            example = quoted(cells[int(found.argmax())])
            reading.notes.append(f"The {sign} in weights like {example} {role}.")
    return mark


def _not_a_number(cells: Texts, lines: Ints, at: int) -> InputError:
    cell, line = str(cells[at]), lines[at]
    if not cell:
        return InputError(
            f"Line {line} has no weight, though other lines have one. Give it one, or set the "
            "weight to none."
        )
    if re.fullmatch(r"(?i)[-+]?(nan|inf|infinity|[\d.]+e[-+]?\d+)", cell):
        return InputError(f"Line {line}: the weight {quoted(cell)} is not a finite number.")
    return InputError(
        f"Line {line}: the weight {quoted(cell)} is not a number. Write it like 1234.5, with no "
        "unit, or set the weight to none."
    )
