"""Cores, and ways to surround, repeat, weigh and renumber them. Each gives a StoredGraph."""

import numpy as np

from sublinear_core.graphs.stored import StoredGraph


def empty(n):
    return StoredGraph(n, [])


def path(n):
    return StoredGraph(n, [(v, v + 1) for v in range(n - 1)])


def cycle(n):
    return with_edges(path(n), [(0, n - 1)])


def _joined_where(n, rule):
    i, j = np.triu_indices(n, 1)
    return StoredGraph(n, np.column_stack([i, j])[rule(i, j)])


def clique(n):
    return _joined_where(n, np.less)


def spread_core(n):
    """i and j are joined when i + j ≥ n, so nearly every degree below n occurs once."""
    return _joined_where(n, lambda i, j: i + j >= n)


def geometric_core(n):
    """Vertex i has a degree of about n/i, so each doubling of degree has as many edge ends."""
    return StoredGraph(n, [(i, j) for i in range(n) for j in range(i + 1, n // (i + 1))])


def biclique(few, many):
    return StoredGraph(few + many, np.argwhere(np.ones((few, many))) + np.array([0, few]))


def two_level_core(high, low):
    """A clique, all joined to an independent set. With `high` = 2 it is a book."""
    return with_edges(biclique(high, low), clique(high).edges)


def windmill(blades, size):
    """Cliques that share vertex 0, which is therefore in many triangles."""
    return with_hub(repeated(clique(size - 1), blades))


def with_edges(graph, edges, n=0):
    """With more edges, and at least n vertices. Weights are dropped."""
    edges = np.asarray(edges, dtype=np.int64).reshape(-1, 2)
    return StoredGraph(max(n, graph.n), np.concatenate([graph.edges, edges]))


def among_isolated(graph, n):
    return with_edges(graph, [], n)


def on_cycle(graph, n):
    """With a cycle through its own vertices and enough new ones to make n."""
    return with_edges(graph, cycle(max(n, graph.n)).edges, n)


def beside(first, second):
    return with_edges(first, second.edges + first.n, first.n + second.n)


def with_hub(graph):
    """With a new vertex 0 that is joined to all the others."""
    return with_edges(biclique(1, graph.n), graph.edges + 1)


def with_leaves(graph, each):
    stems = np.repeat(np.arange(graph.n), each)
    leaves = graph.n + np.arange(len(stems))
    return with_edges(graph, np.column_stack([stems, leaves]), graph.n + len(stems))


def subdivided(graph):
    middles = graph.n + np.arange(graph.m)
    halves = np.column_stack([graph.edges.ravel(), np.repeat(middles, 2)])
    return StoredGraph(graph.n + graph.m, halves)


def repeated(part, count):
    return StoredGraph(part.n * count, part.edges + part.n * np.arange(count).reshape(-1, 1, 1))


def chained(part, count):
    """Copies, each with its last vertex joined to the first of the next."""
    firsts = part.n * np.arange(1, count)
    return with_edges(repeated(part, count), np.column_stack([firsts - 1, firsts]))


def heavy_between(graph, size, heaviest):
    """Edges weigh 1 within each run of `size` ids, and `heaviest` between two runs."""
    a, b = (graph.edges // size).T
    return graph.with_weights(np.where(a == b, 1, heaviest))


def bunched(graph, usual, rare, share):
    """An evenly spread share of the edges, and at least one, has the rare weight."""
    weights = np.full(graph.m, usual)
    weights[np.linspace(0, graph.m - 1, max(1, round(share * graph.m)), dtype=int)] = rare
    return graph.with_weights(weights)


# The old ids, in their new order. Ids break ties of degree, and set the order of every list.
ORDERS = {
    "as built": lambda graph: np.arange(graph.n),
    "reversed": lambda graph: np.arange(graph.n)[::-1],
    "by rising degree": lambda graph: np.argsort(graph.degrees, kind="stable"),
    "by falling degree": lambda graph: np.argsort(-graph.degrees, kind="stable"),
    "shuffled": lambda graph: np.random.default_rng(0).permutation(graph.n),
}


def renumbered(graph, order):
    ids = np.argsort(ORDERS[order](graph))
    return StoredGraph(graph.n, ids[graph.edges], weights=graph.weights)
