"""Planar graphs of degree at most 6 that are hard to cut into small parts without bias.

Each is a base, perhaps with gadgets in place of its edges, and with more hung on its vertices.
The vertices are 0 to n − 1.
"""

import math
import random

import networkx as nx

MOST_DEGREE = 6


def numbered(graph):
    plain = nx.convert_node_labels_to_integers(graph)
    copy = nx.empty_graph(len(plain))
    copy.add_edges_from(plain.edges)
    return copy


def grid(n):
    side = max(2, math.isqrt(n))
    return numbered(nx.grid_2d_graph(side, side))


def triangular(n):
    side = max(2, math.isqrt(n) - 1)
    return numbered(nx.triangular_lattice_graph(side, 2 * side))


def hexagonal(n):
    side = max(1, math.isqrt(n // 2) - 1)
    return numbered(nx.hexagonal_lattice_graph(side, side))


def strip(n, width):
    return numbered(nx.grid_2d_graph(width, max(2, n // width)))


def kagome(n):
    return numbered(nx.line_graph(hexagonal(2 * n // 3)))


def cactus(n, clique):
    """A tree of cliques of 3 or 4, as many at each vertex as its degree allows."""
    graph, v = nx.empty_graph(1), 0
    while len(graph) < n:
        if graph.degree(v) + clique - 1 > MOST_DEGREE:
            v += 1
        else:
            graph.update(nx.complete_graph([v, *range(len(graph), len(graph) + clique - 1)]))
    return graph


def hyperbolic(n, degree):
    """Rings of squares, `degree` of them round each inner vertex. Most of it is near the rim."""
    graph, ring = nx.cycle_graph(4), range(4)
    while 2 * len(graph) < n:
        first = len(graph)
        for v in ring:
            for spoke in range(degree - graph.degree(v)):
                if spoke:
                    graph.add_node(len(graph))
                graph.add_edge(v, len(graph))
        ring = range(first, len(graph))
        nx.add_cycle(graph, ring)
    return graph


def doubled_tree(n, children):
    """Two copies of a tree, with each vertex joined to its twin."""
    return numbered(nx.cartesian_product(nx.full_rary_tree(children, n // 2), nx.path_graph(2)))


BASES = {
    "path": nx.path_graph,
    "ladder": lambda n: strip(n, 2),
    "strip of 4": lambda n: strip(n, 4),
    "strip of triangles": lambda n: nx.power(nx.path_graph(n), 2),
    "strip of tetrahedra": lambda n: nx.power(nx.path_graph(n), 3),
    "grid": grid,
    "triangular lattice": triangular,
    "hexagonal lattice": hexagonal,
    "kagome lattice": kagome,
    "tree of triangles": lambda n: cactus(n, 3),
    "tree of tetrahedra": lambda n: cactus(n, 4),
    **{f"squares, {d} at a vertex": lambda n, d=d: hyperbolic(n, d) for d in (5, 6)},
    **{f"doubled {r}-ary tree": lambda n, r=r: doubled_tree(n, r) for r in (2, 4)},
    **{f"{r}-ary tree": lambda n, r=r: nx.full_rary_tree(r, n) for r in (2, 3, 4, 5)},
}

# Vertex 0 of each is the vertex that it hangs on.
PENDANTS = {
    "leaf": nx.path_graph(2),
    **{f"path of {k}": nx.path_graph(k + 1) for k in (2, 3, 4, 5, 7)},
    "triangle": nx.cycle_graph(3),
    "square": nx.cycle_graph(4),
    "pentagon": nx.cycle_graph(5),
    "tetrahedron": nx.complete_graph(4),
    "triangle on a stalk": nx.Graph([(0, 1), (1, 2), (1, 3), (2, 3)]),
    **{f"star of {k}": nx.Graph([(0, 1), *((1, 2 + v) for v in range(k))]) for k in (2, 3, 5)},
    "spider": nx.Graph([(0, 1), (1, 2), (1, 3), (1, 4), (2, 5), (3, 6), (4, 7)]),
    "comb": nx.Graph([(0, 1), (1, 2), (2, 3), (1, 4), (2, 5), (3, 6)]),
    "binary tree": nx.balanced_tree(2, 2),
}

# Vertices 0 and 1 of each are the ends of the edge that it replaces.
LINKS = {
    **{f"{k} between": nx.path_graph([0, *range(2, 2 + k), 1]) for k in (1, 2, 3)},
    "triangle": nx.cycle_graph(3),
    "square": nx.cycle_graph([0, 2, 1, 3]),
    "diamond": nx.Graph([(0, 2), (0, 3), (2, 3), (1, 2), (1, 3)]),
    "three paths": nx.complete_bipartite_graph(2, 3),
    "star": nx.star_graph([2, 0, 1, 3, 4, 5, 6]),
}


def _attach(graph, gadget, ends):
    """Identify the gadget's first vertices with `ends`, if their degrees allow it."""
    if any(graph.degree(v) + gadget.degree(k) > MOST_DEGREE for k, v in enumerate(ends)):
        return False
    names = [*ends, *range(len(graph), len(graph) + len(gadget) - len(ends))]
    graph.add_edges_from((names[a], names[b]) for a, b in gadget.edges)
    return True


def hung(base, pendant, count=1, on=None):
    """With `count` copies of a pendant, or as many as fit, at each vertex of `on`, or of all."""
    graph = base.copy()
    for v in base if on is None else on:
        for _ in range(count):
            _attach(graph, PENDANTS[pendant], [v])
    return graph


def linked(base, link):
    """With a gadget in place of each edge where it fits."""
    graph = base.copy()
    for edge in base.edges:
        graph.remove_edge(*edge)
        if not _attach(graph, LINKS[link], edge):
            graph.add_edge(*edge)
    return graph


def thinned(base, removed, rng):
    graph = base.copy()
    graph.remove_edges_from([edge for edge in base.edges if rng.random() < removed])
    return graph


ORDERS = {
    "as built": lambda graph, v, rng: v,
    "reversed": lambda graph, v, rng: -v,
    "low degrees first": lambda graph, v, rng: graph.degree(v),
    "high degrees first": lambda graph, v, rng: -graph.degree(v),
    "shuffled": lambda graph, v, rng: rng.random(),
}


def reordered(graph, order, rng=None):
    """With new ids, and so with each vertex's neighbours in a new order."""
    ranked = sorted(graph, key=lambda v: ORDERS[order](graph, v, rng))
    ids = {v: k for k, v in enumerate(ranked)}
    copy = nx.empty_graph(len(graph))
    copy.add_edges_from(sorted(sorted((ids[a], ids[b])) for a, b in graph.edges))
    return copy


def random_planar(rng: random.Random, n=1000):
    """A description, and a graph of roughly n vertices."""
    base, order = rng.choice(list(BASES)), rng.choice(list(ORDERS))
    removed = rng.choice([0, 0, 0, 0, 0.15, 0.3])
    link = rng.choice(list(LINKS)) if rng.random() < 0.3 else None
    layers = [
        (
            rng.choice(["leaf"] * 5 + list(PENDANTS)),
            rng.choice([1, 1, 2, 5]),
            rng.choice([1, 1, 0.5]),
        )
        for _ in range(rng.choice([0, 1, 1, 1, 1, 2, 2]))
    ]

    def build(size):
        graph = thinned(BASES[base](size), removed, rng)
        graph = linked(graph, link) if link else graph
        for pendant, count, share in layers:
            graph = hung(graph, pendant, count, [v for v in graph if rng.random() < share])
        return graph

    words = [
        base,
        *([f"{removed:.0%} of edges removed"] if removed else []),
        *([f"each edge a gadget ({link})"] if link else []),
        *(f"up to {count} × {name} on {share:.0%}" for name, count, share in layers),
        f"ids {order}",
    ]
    size = max(4, 36 * n // len(build(36)))
    return ", ".join(words), reordered(build(size), order, rng)


PLANAR = {
    "path with four leaves at each vertex": lambda: hung(nx.path_graph(200), "leaf", 4),
    "grid with a leaf at each vertex": lambda: hung(grid(400), "leaf"),
    "grid with two leaves at each vertex": lambda: hung(grid(400), "leaf", 2),
    "grid with a triangle at each vertex": lambda: hung(grid(324), "triangle"),
    "grid with a path of 3 at each vertex": lambda: hung(grid(256), "path of 3"),
    "grid with leaves, numbered first": lambda: reordered(hung(grid(400), "leaf"), "reversed"),
    "hexagons with three leaves at each vertex": lambda: hung(hexagonal(250), "leaf", 3),
    "hexagons with a tetrahedron at each vertex": lambda: hung(hexagonal(250), "tetrahedron"),
    "4-ary tree with a leaf at each vertex": lambda: hung(nx.full_rary_tree(4, 500), "leaf"),
    "5-ary tree": lambda: nx.full_rary_tree(5, 781),
    "tree of tetrahedra": lambda: cactus(1000, 4),
    "triangular lattice": lambda: triangular(625),
    "subdivided triangular lattice": lambda: linked(triangular(256), "1 between"),
    "hexagons with a square for each edge": lambda: linked(hexagonal(250), "square"),
    "chain of three-path gadgets": lambda: linked(nx.path_graph(250), "three paths"),
}
