"""The decisions and notes that all the formats share."""

from collections.abc import Mapping, Sequence

import numpy as np

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, LimitError, quoted
from sublinear_core.formats.reading import Reading
from sublinear_core.graphs.stored import Floats

DIRECTED = "The edges have a direction, which is ignored."


def choose_part(reading: Reading, titles: Sequence[str]) -> int:
    """The index of the graph to read, among those of a file. A title may be empty."""
    if not titles:
        raise InputError("It holds no graph.")
    if len(titles) == 1:
        return 0
    if "part" in reading.decisions:  # The choice was spent on a file of an archive.
        reading.notes.append(
            f"It holds {len(titles):,} graphs, and the first is read. Unpack it to choose another."
        )
        return 0
    offered = titles[: limits.FILE_GRAPHS]
    choices = {str(at): title or f"Graph {at}" for at, title in enumerate(offered, 1)}
    taken = reading.choose("part", choices, "1")
    rest = f" Only the first {len(choices):,} can be chosen." if len(titles) > len(choices) else ""
    reading.notes.append(f"It holds {len(titles):,} graphs, and number {taken} is read.{rest}")
    return int(taken) - 1


def check_parts(count: int) -> None:
    if count > limits.FILE_GRAPHS:
        raise LimitError(
            f"It holds over {limits.FILE_GRAPHS:,} graphs, the limit for one file. Split it."
        )


def choose_weight(reading: Reading, offered: Mapping[str, str], likely: str | None) -> str | None:
    """The id of the weight, or None. `offered` gives each id a phrase such as 'the cost'."""
    choices = {**{key: key for key in offered}, "none": "None"}
    taken = reading.choose("weight", choices, likely or "none")
    if taken != "none":
        reading.notes.append(f"The weight is {offered[taken]}.")
        return taken
    if offered:
        others = ", ".join(map(quoted, list(offered)[:5]))
        reading.notes.append(f"The edges are read without weights. On offer as one: {others}.")
    return None


def choose_values(
    reading: Reading, columns: Mapping[str, Floats], likely: bool = True
) -> Floats | None:
    """The weights from one of some columns, likely the first. NaN stands for a missing value."""
    offered = {key: f"each edge's {key}" for key in columns if not np.isnan(columns[key]).all()}
    taken = choose_weight(reading, offered, next(iter(offered), None) if likely else None)
    return None if taken is None else filled(reading, columns[taken])


def filled(reading: Reading, weights: Floats) -> Floats:
    """The weights with 1 for each that is missing."""
    missing = np.isnan(weights)
    if count := np.count_nonzero(missing):
        reading.notes.append(f"Edges without a weight, given weight 1: {count:,}.")
    return np.where(missing, 1.0, weights)


def compare_count(reading: Reading, what: str, declared: int, found: int) -> None:
    if declared != found:
        doubt = " The file may be cut short." if found < declared else ""
        reading.notes.append(f"It declares {declared:,} {what} but lists {found:,}.{doubt}")
