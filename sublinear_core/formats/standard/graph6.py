"""graph6, digraph6 and sparse6: one graph a line, six bits to a character.

networkx visits every pair of vertices in Python, and makes the vertices that a line declares
before their number can be checked.
"""

import re

import numpy as np
from numpy.typing import NDArray

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.formats.build import simple_graph
from sublinear_core.formats.bytes.lines import numbered_matches
from sublinear_core.formats.memory_budget import check_size
from sublinear_core.formats.reading import Reading
from sublinear_core.formats.standard.decisions import DIRECTED, choose_part, choose_values
from sublinear_core.graphs.stored import Ints, StoredGraph

Sixes = NDArray[np.uint8]

_HEADER = r">>(?:sparse|graph|digraph)6<<"
_OPENING = re.compile(rf"\s*+{_HEADER}")
_CODES = re.compile(r"\s*+(?:[:&]?[?-~]++[ \t]*+(?:\n\s*+|\Z))++")
_LINE = re.compile(rf"^[ \t]*+(?:{_HEADER})?+(\S.*)", re.MULTILINE)
_CODE = re.compile(r"([:&]?)(~~[?-~]{6}|~[?-}][?-~]{2}|[?-}])([?-~]*+)")
_EDGE = re.compile(r"\s*+[A-Za-z]++\|[A-Za-z]++\s*+")  # Such as D|C, which is valid graph6 too.


def family(text: str) -> str | None:
    """Whether the text is surely 'graph6' or 'sparse6'."""
    if header := _OPENING.match(text):
        return "sparse6" if "sparse" in header[0] else "graph6"
    if not _CODES.fullmatch(text) or _EDGE.fullmatch(text):
        return None
    lines = text.split(maxsplit=100)[:100]
    for line in lines:
        code = _CODE.fullmatch(line)
        if not code or (code[1] != ":" and len(code[3]) != _length(code[1], _order(code[2]))):
            return None
    return "sparse6" if lines[0].startswith(":") else "graph6"


def read(text: str, reading: Reading) -> StoredGraph:
    spans = [(line, *found.span(1)) for line, found in numbered_matches(_LINE, text)]
    line, start, end = spans[choose_part(reading, [""] * len(spans))]
    if (code := _CODE.fullmatch(written := text[start:end].rstrip())) is None:
        raise InputError(f"Line {line} is neither graph6 nor sparse6: {quoted(written)}.")
    mark, n = code[1], _order(code[2])
    check_size(n, 0)
    sixes = np.frombuffer(code[3].encode(), np.uint8) - np.uint8(63)
    if mark != ":" and len(sixes) != _length(mark, n):
        raise InputError(
            f"Line {line} should have {_length(mark, n):,} characters for the edges of "
            f"{n:,} vertices, but has {len(sixes):,}."
        )
    ends = {"": _triangle, "&": _square, ":": _sparse}[mark](sixes, n)
    if mark == "&":
        reading.notes.append(DIRECTED)
    return simple_graph(n, ends, choose_values(reading, {}), reading.notes)


def _order(code: str) -> int:
    digits = code[{1: 0, 4: 1, 8: 2}[len(code)] :]
    return sum((ord(digit) - 63) << 6 * at for at, digit in enumerate(reversed(digits)))


def _length(mark: str, n: int) -> int:
    return ((n * n if mark == "&" else n * (n - 1) // 2) + 5) // 6


def _bits(sixes: Sixes) -> Sixes:
    return np.unpackbits(sixes[:, None], axis=1)[:, 2:]


def _ones(sixes: Sixes, bits: int, listings: int) -> Ints:
    """The places of the bits that are set. Each edge sets at most `listings` of them."""
    check_size(0, int(np.bitwise_count(sixes).sum()) // listings)
    busy = np.flatnonzero(sixes)
    which, offsets = np.nonzero(_bits(sixes[busy]))
    places: Ints = 6 * busy[which] + offsets
    return places[places < bits]


def _triangle(sixes: Sixes, n: int) -> Ints:
    places = _ones(sixes, n * (n - 1) // 2, 1)
    starts = np.arange(n) * np.arange(-1, n - 1) // 2
    larger = np.searchsorted(starts, places, side="right") - 1
    return np.column_stack([places - starts[larger], larger])


def _square(sixes: Sixes, n: int) -> Ints:
    return np.column_stack(np.divmod(_ones(sixes, n * n, 2), n))


def _sparse(sixes: Sixes, n: int) -> Ints:
    """Each record (b, x) adds b to a vertex v, and then moves v up to x or joins x to v."""
    width = 1 + max((n - 1).bit_length(), 1)
    count = 6 * len(sixes) // width
    check_size(n, count - n)  # Fewer than n records move v.
    records = _bits(sixes).ravel()[: count * width].reshape(count, width)
    x = np.zeros(count, np.int64)
    for bit in records.T[1:]:
        x = 2 * x + bit
    steps = np.cumsum(records[:, 0], dtype=np.int64)
    jumps = np.maximum.accumulate(np.concatenate([[0], x - steps]))
    v = steps + jumps[:-1]
    return np.column_stack([x, v])[(x <= v) & (v < n)]
