"""The table that `write_csv` makes, whose numbered vertices keep their order and exact names."""

import csv
import io
import math
import re
from array import array

from sublinear_core.common.errors import InputError
from sublinear_core.formats.build import simple_graph
from sublinear_core.formats.memory_budget import check_size
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.write_csv import NUMBER_HEADINGS, unescape_cell
from sublinear_core.graphs.stored import StoredGraph

_WEIGHT_CHOICES = {"3": "weight", "none": "None"}
_HEADERS = tuple(
    ",".join(["source", "target", *weight, *NUMBER_HEADINGS]).encode()
    for weight in ([], ["weight"])
)


def is_weighted_download(data: bytes) -> bool:
    """Whether it is one whose names are their own numbers. A weight of 0 in it is an edge's."""
    head = re.match(
        rb"\xef\xbb\xbfsource,target,weight\r\n((?:\d+,\d*,[-+.\de]*\r\n)*+)", data[:9999]
    )
    pairs = re.findall(rb"(\d{1,20}),(\d{1,20}),", head[1]) if head else []
    return bool(pairs) and all(int(u) < int(v) for u, v in pairs)


def recognise(data: bytes) -> bool:
    return data[:100].removeprefix(b"\xef\xbb\xbf").split(b"\n")[0].rstrip() in _HEADERS


def read(data: bytes, reading: Reading) -> StoredGraph:
    """Raises InputError if the table was edited so that its numbers and names disagree."""
    if not recognise(data):
        raise InputError("Its header is not that of a downloaded table.")
    rows = csv.reader(io.TextIOWrapper(io.BytesIO(data), "utf-8-sig", newline=""))
    names: dict[int, str] = {}
    ends, weights = array("q"), array("d")
    try:
        weighted = "weight" in next(rows)
        for row in filter(None, rows):
            source, target, *weight, u, v = row
            for number, name in ((u, source), (v, target)) if v or target else ((u, source),):
                if names.setdefault(int(number), name) != name or len(weight) != weighted:
                    raise ValueError
            if v:
                ends.extend((int(u), int(v)))
                weights.extend(map(float, weight))
            check_size(len(names), len(ends) // 2)
        ordered = [unescape_cell(names[v]) for v in range(len(names))]
        if not all(map(math.isfinite, weights)):
            raise ValueError
    except InputError:
        raise
    except (ValueError, KeyError, OverflowError, csv.Error):
        raise InputError(
            f"By line {rows.line_num}, its rows no longer fit the numbers of its vertices."
        ) from None
    reading.notes.append("The vertices keep the numbers that they have in the last two columns.")
    if weighted := weighted and reading.choose("weight", _WEIGHT_CHOICES, "3") == "3":
        reading.notes.append("The weight is column 'weight'.")
    return simple_graph(len(ordered), ends, weights if weighted else None, reading.notes, ordered)
