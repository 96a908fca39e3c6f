"""From named edges to a stored graph, with notes on what was dropped or merged."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import filterfalse, islice
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sublinear_core.common.errors import quoted
from sublinear_core.formats.memory_budget import check_graph, check_size
from sublinear_core.formats.tables.rows import is_number
from sublinear_core.graphs.stored import StoredGraph

_INTEGER = re.compile(r"-?[0-9]{1,100}")
_SURROGATE = re.compile("[\ud800-\udfff]")  # JSON can spell these, but they cannot be shown.


def named_graph(
    names: list[str], pairs: NDArray[Any], weights: ArrayLike | None, notes: list[str]
) -> StoredGraph:
    """The graph whose `pairs` index `names`, which are put in order if they are all integers."""
    check_size(len(names), 0)
    words = list(islice(filterfalse(_INTEGER.fullmatch, names), len(names) // 4 + 1))
    if not words:
        dtype = np.int64 if max(map(len, names), default=0) < 19 else object
        order = np.argsort(np.array(list(map(int, names)), dtype), kind="stable")
        names, pairs = [names[at] for at in order.tolist()], np.argsort(order)[pairs]
    notes += _lookalikes(names)
    if words and 4 * len(words) < len(names):
        notes.append(f"Most names are whole numbers, but {quoted(words[0])} is a vertex too.")
    return simple_graph(len(names), pairs, weights, notes, names)


def simple_graph(
    n: int,
    ends: ArrayLike,
    weights: ArrayLike | None,
    notes: list[str],
    names: Sequence[str] | None = None,
) -> StoredGraph:
    """The graph with its vertices in the order given. What it drops or merges goes in `notes`."""
    check_size(n, 0)
    pairs = np.asarray(ends, dtype=np.int64).reshape(-1, 2)
    check_graph(n, len(pairs))
    graph = StoredGraph(n, pairs, weights=weights, names=names)
    if loops := int(np.count_nonzero(pairs[:, 0] == pairs[:, 1])):
        notes.append(f"Self-loops dropped, with their vertices kept: {loops:,}.")
    if repeats := len(pairs) - loops - graph.m:
        into = "" if weights is None else " into the lightest"
        notes.append(f"Repeated or reversed edges merged{into}: {repeats:,}.")
    return graph


def _lookalikes(names: list[str]) -> list[str]:
    """A note on the first two names that may be one vertex, typed in two ways."""
    seen: dict[str | float, str] = {}
    for name in names[:5_000]:
        number = is_number(name) and len(name) < 16 and "," not in name and "−" not in name
        other = seen.setdefault(float(name) if number else name.casefold(), name)
        if other != name:
            return [f"Names are compared exactly: {quoted(other)} and {quoted(name)} differ."]
    return []


def labelled(ids: Sequence[str], labels: Mapping[int, str], notes: list[str]) -> list[str]:
    """Each vertex's label, or else its id. Vertices that share a name get their ids added.

    >>> labelled(["a", "b", "c"], {0: "Oak", 1: "Oak"}, [])
    ['Oak (a)', 'Oak (b)', 'c']
    """
    names = [labels.get(v) or key for v, key in enumerate(ids)]
    if _SURROGATE.search("".join(names)):
        names = [_SURROGATE.sub("\ufffd", name) for name in names]
    if labels and (bare := len(ids) - sum(map(bool, labels.values()))):
        notes.append(f"Vertices without a label, named by their ids: {bare:,}.")
    uses = Counter(names)
    shared = [v for v, name in enumerate(names) if uses[name] > 1]
    for v in shared:
        suffix = _SURROGATE.sub("\ufffd", f" ({ids[v]})")
        name = names[v] + suffix
        while name in uses:
            name += f" ({v + 1})"
        names[v], uses[name] = name, 1
    if shared:
        notes.append(
            f"Vertices that share a name, told apart as in {quoted(names[shared[0]])}: "
            f"{len(shared):,}."
        )
    return names


def is_integer(name: str) -> bool:
    return _INTEGER.fullmatch(name) is not None
