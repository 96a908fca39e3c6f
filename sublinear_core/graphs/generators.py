"""Random graphs.

A saved link must give the same graph for ever, so these draw on `keyed_uniform` alone: the streams
of numpy's and networkx's generators may change from one release to the next.
"""

import math
from array import array
from bisect import bisect
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import accumulate, count

import numpy as np

from sublinear_core.common import limits
from sublinear_core.common.errors import InputError, LimitError
from sublinear_core.common.randomness import keyed_uniform
from sublinear_core.graphs.blowup import Blowup
from sublinear_core.graphs.repeated import Repeated
from sublinear_core.graphs.shapes import CliqueOnPath, Grid, cycle
from sublinear_core.graphs.stored import Floats, Ints, StoredGraph, check_size

_TILE = 1000
_TOWN = 400
_ISLAND_DEGREE = 4
_SALT = 2**63  # Above every vertex id, so a graph and a run with equal seeds share no numbers.
_WEIGHT_BATCH = 2**32
_STRETCH = 2**15


def islands(n: int, largest: int, seed: int) -> Repeated:
    """Many small components: a random tile of 1,000 vertices, repeated.

    An island has k vertices with a chance in proportion to k^−1.25.
    """
    draws = _stream(seed)
    ladder = list(accumulate(k**-1.25 for k in range(1, largest + 1)))
    edges: list[tuple[int, int]] = []
    first = 0
    while first < _TILE:
        size = min(1 + bisect(ladder, next(draws) * ladder[-1]), _TILE - first)
        edges += [(first + a, first + b) for a, b in _island(size, draws)]
        first += size
    return Repeated(StoredGraph(_TILE, edges), n)


def _island(size: int, draws: Iterator[float]) -> list[tuple[int, int]]:
    """A random tree of degree at most 4, in which some vertices also close a triangle."""
    lists: list[list[int]] = [[] for _ in range(size)]

    def join(v: int, among: list[int]) -> None:
        free = [w for w in among if w != v and len(lists[w]) < _ISLAND_DEGREE]
        if free:
            w = free[int(next(draws) * len(free))]
            lists[v].append(w)
            lists[w].append(v)

    for v in range(1, size):
        join(v, list(range(v)))
        if next(draws) < 0.25:
            join(v, lists[lists[v][0]])
    return [(v, w) for v in range(size) for w in lists[v] if v < w]


def communities(n: int, size: int, density: float, seed: int) -> Repeated:
    """A dense random graph of `size` vertices, repeated. It has that share of all its pairs."""
    pairs = np.column_stack(np.triu_indices(size, 1))
    kept = _shuffled(len(pairs), seed)[: round(density * len(pairs))]
    return Repeated(StoredGraph(size, pairs[kept]), n)


def blowup(n: int, parts: int, chords: float, seed: int) -> Blowup:
    """Of a cycle through the parts, with that share of its chords."""
    ring = cycle(parts).stored()
    absent = np.argwhere(np.triu(ring.matrix().toarray() == 0, 1))
    added = absent[_shuffled(len(absent), seed)[: round(chords * len(absent))]]
    return Blowup(StoredGraph(parts, np.r_[ring.edges, added]), n)


def triangular(n: int, removed: float, seed: int) -> StoredGraph:
    """A grid with every second row shifted by half a step, and a diagonal in each square."""
    check_size(n, 3 * n)
    square = Grid(n)
    row, column = np.divmod(v := np.arange(n), square.width)
    lean = 2 * (row % 2) - 1
    below = v + square.width + lean
    fits = (below < n) & (column + lean >= 0) & (column + lean < square.width)
    edges = np.r_[square.edges(), np.column_stack([v, below])[fits]]
    kept = edges[_shuffled(len(edges), seed)[round(removed * len(edges)) :]]
    return StoredGraph(n, kept, positions=np.column_stack([column + row % 2 / 2, row * 0.866]))


def grid(n: int, removed: float, weights: int, seed: int) -> Grid | StoredGraph:
    """A square grid with a share of its edges removed at random. The plain one is implicit."""
    whole = Grid(n)
    if not removed and weights == 1:
        return whole
    if n > limits.STORED_VERTICES:
        raise LimitError(
            f"A grid with weights or with edges removed is held in memory, where the limit is "
            f"{limits.STORED_VERTICES:,} vertices. Use the plain grid, or scale a small one up."
        )
    kept = _shuffled(whole.m, seed)[round(removed * whole.m) :]
    return _weighted(whole.keeping(whole.edges()[kept]), weights, seed)


def towns(n: int, weights: int, seed: int) -> Repeated:
    """A grid of 400 vertices with random weights, repeated, and each joined to the next."""
    return Repeated(_weighted(Grid(min(n, _TOWN)).stored(), weights, seed), n, chained=True)


def sparse(n: int, degree: float, seed: int) -> StoredGraph:
    """Erdős and Rényi's G(n, m) with m = n·degree/2, or the complete graph if that has fewer."""
    m = min(round(n * degree / 2), n * (n - 1) // 2)
    check_size(n, m)
    keys = np.empty(0, dtype=np.int64)
    for attempt in count():
        if len(keys) >= m:
            break
        a, b = (_uniforms(2 * (m + 50), seed, attempt) * n).astype(np.int64).reshape(2, -1)
        keys = np.r_[keys, (np.minimum(a, b) * n + np.maximum(a, b))[a != b]]
        keys = keys[np.sort(np.unique(keys, return_index=True)[1])]
    return StoredGraph(n, np.column_stack(np.divmod(keys[:m], n)))


def regular(n: int, d: int, seed: int) -> StoredGraph:
    """A random d-regular graph: ends paired at random, then loops and repeats switched away."""
    if d >= n:
        raise InputError(f"A {d}-regular graph needs more than {d} vertices, and n is {n}.")
    if n * d % 2:
        raise InputError(f"No {d}-regular graph has {n:,} vertices: n times d must be even.")
    check_size(n, n * d // 2)
    if 2 * d >= n:  # Switching stalls in a dense graph, so build the complement.
        absent = regular(n, n - 1 - d, seed).matrix().toarray()
        return StoredGraph(n, np.argwhere(absent == 0))
    edges = np.sort(_shuffled(n * d, seed).reshape(-1, 2) // max(d, 1), axis=1)
    _switch_until_simple(edges, n, _stream(seed))
    return StoredGraph(n, edges)


def _switch_until_simple(edges: Ints, n: int, draws: Iterator[float]) -> None:
    """Trade ends between each faulty edge and a random other, which keeps every degree."""
    keys = edges[:, 0] * n + edges[:, 1]
    original = np.sort(keys)
    change: Counter[int] = Counter()

    def key(a: int, b: int) -> int:
        return min(a, b) * n + max(a, b)

    def copies(a: int, b: int) -> int:
        first, end = np.searchsorted(original, [key(a, b), key(a, b) + 1])
        return int(end - first) + change[key(a, b)]

    repeated = original[1:][original[1:] == original[:-1]]
    pending = np.flatnonzero(np.isin(keys, repeated) | (edges[:, 0] == edges[:, 1])).tolist()
    while pending:
        i = pending.pop(0)
        a, b = edges[i].tolist()
        if a != b and copies(a, b) == 1:
            continue
        j, flip = divmod(int(next(draws) * 2 * len(edges)), 2)
        x, y = edges[j, flip].item(), edges[j, 1 - flip].item()
        # One new edge must be sound. Insisting on both can leave a small graph with no move.
        if i != j and a != x and not copies(a, x):
            change.subtract([key(a, b), key(x, y)])
            change.update([key(a, x), key(b, y)])
            edges[i], edges[j] = (a, x), (b, y)
            pending.append(j)
        pending.append(i)


def tree(n: int, seed: int) -> StoredGraph:
    """Each vertex joins one of those before it, chosen uniformly."""
    check_size(n, n - 1)
    v = np.arange(1, n)
    return StoredGraph(n, np.column_stack([v, (_uniforms(n - 1, seed) * v).astype(np.int64)]))


def attachment(n: int, links: int, seed: int) -> StoredGraph:
    """Barabási and Albert's: each vertex picks earlier ones in proportion to their degrees."""
    check_size(n, n * links)
    draws = iter(_uniforms(n * links, seed).data)
    ends = array("q")
    for v in range(1, n):
        picked = {ends[int(next(draws) * len(ends))] if ends else 0 for _ in range(links)}
        for w in sorted(picked):
            ends.extend((v, w))
    return StoredGraph(n, ends)


def hidden_clique(n: int, seed: int) -> CliqueOnPath:
    """A cycle in which √(2n) vertices in a row are all joined, which doubles its average degree."""
    size = min(math.isqrt(2 * n), max(1, n - 1))
    return CliqueOnPath(n, int(next(_stream(seed)) * (n - size + 1)), size, closed=n > 2)


def lollipop(n: int, head: int | None) -> CliqueOnPath:
    if head is not None and head > n:
        raise InputError(f"A lollipop of {n:,} vertices cannot have a head of {head:,}.")
    return CliqueOnPath(n, 0, head or math.isqrt(n), closed=False)


def with_weights(build: Callable[..., StoredGraph]) -> Callable[..., StoredGraph]:
    """The same generator, which also takes `weights`."""
    return lambda weights, seed, **shape: _weighted(build(seed=seed, **shape), weights, seed)


def _weighted(graph: StoredGraph, most: int, seed: int) -> StoredGraph:
    """The graph with whole weights from 1 to `most`, each as likely as another."""
    if most == 1:
        return graph
    return graph.with_weights(1 + np.floor(most * _uniforms(graph.m, seed, _WEIGHT_BATCH)))


def _stream(seed: int) -> Iterator[float]:
    return (keyed_uniform(seed, _SALT, i) for i in count())


def _uniforms(size: int, seed: int, batch: int = 0) -> Floats:
    """Made a stretch at a time, since the hash needs several times the memory of its result."""
    draws = np.empty(size)
    for first in range(0, size, _STRETCH):
        keys = np.arange(first, min(size, first + _STRETCH), dtype=np.uint64)
        draws[first : first + _STRETCH] = keyed_uniform(seed, _SALT + 1 + batch, keys)
    return draws


def _shuffled(size: int, seed: int) -> Ints:
    return np.argsort(_uniforms(size, seed), kind="stable")
