"""What makes a graph an unlikely reading of its file, whatever the file's layout."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sublinear_core.common.errors import quoted
from sublinear_core.formats.reading import FATAL, GRAVE, SLIGHT, Reading
from sublinear_core.formats.tables.rows import SAMPLE, is_number, is_time
from sublinear_core.graphs.stored import Floats

_FLAGS = {"0", "1", "0.0", "1.0", "true", "false", "yes", "no"}


def unlike_names(cells: set[str]) -> str | None:
    """What the different cells of a column look like, if it is not names."""
    if {cell.lower() for cell in cells} <= _FLAGS and cells not in ({"0"}, {"1"}):
        return "0 and 1, or yes and no"
    if 2 * sum(map(is_time, cells)) > len(cells):
        return "times"
    numbers = (float(cell.replace(",", ".").replace("−", "-")) for cell in cells if is_number(cell))
    return "measurements" if 2 * sum(not x.is_integer() for x in numbers) > len(cells) else None


def judge_edges(names: list[str], pairs: NDArray[Any], headed: bool, reading: Reading) -> None:
    """Note the faults of the first edges, which are pairs of places in `names`."""
    edges = [(names[u], names[v]) for u, v in pairs[: 2 * SAMPLE].tolist()]
    if not edges:
        return reading.suspect(GRAVE, "No edge was found in it.")
    first, second = sides = [{edge[side] for edge in edges} for side in (0, 1)]
    apart = first.isdisjoint(second)
    for side in sides if len(edges) > 2 else ():
        if not (kind := unlike_names(side)):
            continue
        # Numbers that the two ends have in common are likely to be names after all.
        named = not apart and len(names) > 2 and all(map(is_number, side))
        weight = FATAL if not named else SLIGHT if headed or kind != "measurements" else GRAVE
        reading.suspect(weight, f"One end of its edges seems to hold {kind}: {quoted(max(side))}.")
    if len(edges) > 3 and 2 * sum(u == v for u, v in edges) > len(edges):
        reading.suspect(GRAVE, "Most of its first rows are self-loops.")
    if (totals := {"total", "totals", "sum"} & {name.lower() for name in first | second}) and apart:
        reading.suspect(GRAVE, f"{quoted(min(totals))} was read as a vertex. Remove any totals.")
    unweighted = (
        len(pairs) > 9 and (made := reading.decisions.get("weight")) and made.taken == "none"
    )
    if unweighted and "weight" not in reading.overrules and _lists_every_pair(len(names), pairs):
        text = "Every pair is listed. If a column tells which are edges, set the weight to it."
        reading.suspect(GRAVE, text)
    if headed:
        return None
    if len({frozenset(map(is_number, side)) for side in sides}) > 1:
        reading.suspect(SLIGHT, "Some ends are numbers and others are words.")
    if len(edges) > 5 and 3 * len({*edges}) < len(edges):
        reading.suspect(GRAVE, "Most of its first rows repeat an edge.")
    if not reading.partial and np.count_nonzero(np.bincount(pairs.ravel())) > 1.8 * len(pairs) > 10:
        reading.suspect(GRAVE, "Nearly every name occurs only once.")
    return None


def _lists_every_pair(n: int, pairs: NDArray[Any]) -> bool:
    """Or every pair across two sides."""
    first, second = (np.flatnonzero(np.bincount(side)) for side in pairs.T)
    across = not np.intersect1d(first, second).size and min(len(first), len(second)) > 1
    possible = len(first) * len(second) if across else n * (n - 1) // 2
    if n < 4 or len(pairs) < possible:
        return False
    links = np.sort(pairs[pairs[:, 0] != pairs[:, 1]].astype(np.int64))
    return len(np.unique(links @ [n, 1])) >= possible


def zero_means_no_edge(n: int, pairs: NDArray[Any], weights: Floats, reading: Reading) -> bool:
    """It does where every pair is listed, unless they are a few weights that happen to be 0."""
    links = pairs[:, 0] != pairs[:, 1]
    zeros, listed = np.count_nonzero(weights[links] == 0), np.count_nonzero(links)
    top = f"{weights.max():.0f}"
    if re.fullmatch(r"9{3,}", top) and 5 * np.sum(weights == int(top)) > listed:
        reading.suspect(GRAVE, f"Many weights are {top}. If that means no edge, change it to 0.")
    if not zeros:
        return False
    every = zeros < listed and _lists_every_pair(n, pairs)
    many = n > 4 and 4 * zeros >= listed
    likely = every and (many or weights.max() == 1 or listed >= n * (n - 1))
    choices = {"edge": "An edge", "none": "No edge"}
    none = reading.choose("zero", choices, "none" if likely else "edge") == "none"
    fate = "Pairs with 0, taken to have no edge" if none else "Edges of weight 0, kept"
    reading.notes.append(f"{fate}: {zeros:,}.")
    if not none and (every or 3 * zeros >= listed):
        reading.suspect(GRAVE, f"{zeros:,} of its {listed:,} weights are 0.", zero="none")
    return none
