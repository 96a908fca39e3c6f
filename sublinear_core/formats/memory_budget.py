"""Refusing a file that is over a limit or would take too much memory, before that is spent.

The costs are estimates in bytes, measured on files that are as dense as each format permits.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from sublinear_core.common import limits
from sublinear_core.common.errors import LimitError
from sublinear_core.graphs import stored

_VERTEX, _EDGE = 200, 150
_CHARACTER = ""  # A text has this mark at every place.
_XML = {"=": 300, "&": 60}
_NUMBERS = {"\n": 40, " ": 30, "\t": 30}
# What a format's reader holds for each of these marks, besides the graph.
_MARKS: Mapping[str, Mapping[str, int]] = {
    "json": {",": 350, "[": 100, "{": 150},
    "graphml": _XML,
    "gexf": _XML,
    "gml": {_CHARACTER: 18},
    "dot": {_CHARACTER: 35},
    "pajek": _NUMBERS | {"\n": 450},
    "graph6": {"\n": 180},
    "sparse6": {"\n": 180, _CHARACTER: 20},
    **dict.fromkeys(("matrix-market", "dimacs", "pace", "metis"), _NUMBERS),
}


@dataclass
class _Allowance:
    limit: int
    contents: int = 0  # The file's bytes and its text, which are held throughout.


_allowance: ContextVar[_Allowance | None] = ContextVar("allowance", default=None)


@contextmanager
def allowing(limit: int | None) -> Iterator[None]:
    """The checks below hold to this limit in this thread, so that no reader need pass it on."""
    token = _allowance.set(None if limit is None else _Allowance(limit))
    try:
        yield
    finally:
        _allowance.reset(token)


def need(size: int) -> None:
    allowance = _allowance.get()
    if allowance and allowance.contents + size > allowance.limit:
        raise LimitError(
            f"Reading it would take more than {allowance.limit / 1e6:g} MB of memory, the limit "
            "for an upload. A plain edge list takes the least, and the sublinear command reads "
            "larger files."
        )


def hold_contents(data: bytes, *beside: bytes) -> None:
    """One wide character makes every character of a text wide, and cleaning it makes a copy."""
    if allowance := _allowance.get():
        allowance.contents = len(data) * (2 if data.isascii() else 5) + sum(map(len, beside))
        need(len(data))


def check_text(kind: str, text: str) -> None:
    if _allowance.get():
        need(sum(cost * text.count(mark) for mark, cost in _MARKS.get(kind, {}).items()))


def check_graph(n: int, m: int) -> None:
    need(_VERTEX * n + _EDGE * m)


def check_listed(edges: int) -> None:
    if edges > limits.STORED_EDGES:
        raise too_many(limits.STORED_EDGES, "edges")
    check_graph(0, edges)


def too_many(limit: int, what: str) -> LimitError:
    return LimitError(
        f"It lists more than {limit:,} {what}, the limit for a graph held in memory. "
        "Use a smaller one."
    )


def check_size(n: int, m: int) -> None:
    """Refuse a graph too large to hold at all, or too large for this reading."""
    stored.check_size(n, m)
    check_graph(n, m)
