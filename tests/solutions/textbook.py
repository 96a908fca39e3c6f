"""A right solution of each problem, as the lessons give it. Tests make wrong ones by editing it."""

import math
from collections import deque

import sublinear_core as sl


def search(graph, u, cap, heaviest=None):
    seen, queue = {u}, deque([u])
    while queue and len(seen) < cap:
        v = queue.popleft()
        for i in range(graph.degree(v)):
            w = graph.neighbor(v, i)
            if w not in seen and (heaviest is None or graph.weight(v, i) <= heaviest):
                seen.add(w)
                queue.append(w)
    return min(len(seen), cap)


class Greedy:
    def __init__(self, graph, rng):
        self.graph, self.rng, self.ranks, self.memo = graph, rng, {}, {}

    def edges(self, v):
        edges = [(min(v, w), max(v, w)) for w in self.graph.neighbors(v)]
        return [(self.ranks.setdefault(edge, self.rng.random()), edge) for edge in edges]

    def has(self, rank, edge):
        if edge not in self.memo:
            near = sorted(self.edges(edge[0]) + self.edges(edge[1]))
            self.memo[edge] = not any(self.has(r, f) for r, f in near if r < rank and f != edge)
        return self.memo[edge]

    def share(self, samples):
        hits = 0
        for _ in range(samples):
            u = self.graph.random_vertex()
            hits += any(self.has(*ranked) for ranked in sorted(self.edges(u)))
        return hits / samples


@sl.solves("poll")
def poll(graph, eps, rng):
    samples = math.ceil(1 / eps**2)
    vertices = (graph.random_vertex() for _ in range(samples))
    return sum(graph.degree(u) >= graph.threshold for u in vertices) / samples


@sl.solves("connectivity")
def connectivity(graph, eps, rng):
    d = max(1, graph.max_degree)
    cap, samples = math.ceil(8 / (eps * d)) + 1, math.ceil(16 / (eps * d))
    for _ in range(samples):
        if search(graph, graph.random_vertex(), cap) < min(cap, graph.n):
            return False
    return True


@sl.solves("components")
def components(graph, eps, rng):
    cap, samples = math.ceil(2 / eps), math.ceil(4 / eps**2)
    total = 0
    for k in range(samples):
        u = graph.random_vertex()
        total += 1 / search(graph, u, cap)
        yield graph.n * total / (k + 1)


@sl.solves("mst")
def mst(graph, eps, rng):
    top = graph.max_weight
    cap, samples = math.ceil(2 * top / eps), math.ceil(2 * math.log(6 * top) * (top / eps) ** 2)
    weight = graph.n - top
    for level in range(1, top):
        sizes = (search(graph, graph.random_vertex(), cap, level) for _ in range(samples))
        weight += graph.n * sum(1 / size for size in sizes) / samples
    return weight


@sl.solves("degree")
def degree(graph, eps, rng):
    samples, edges = math.ceil(96 * math.sqrt(graph.n) / eps**2), math.ceil(864 / eps**2)
    found = [(graph.degree(u := graph.random_vertex()), u) for _ in range(samples)]
    away = 0
    for d, u in rng.choices(found, [d for d, _ in found], k=edges):
        v = graph.neighbor(u, rng.randrange(d))
        away += (d, u) < (graph.degree(v), v)
    return sum(d for d, _ in found) / samples * 2 * away / edges


@sl.solves("matching")
def matching(graph, eps, rng):
    return graph.n / 2 * Greedy(graph, rng).share(math.ceil(1 / eps**2))


@sl.solves("cover")
def cover(graph, eps, rng):
    return graph.n * (Greedy(graph, rng).share(math.ceil(4 / eps**2)) + eps / 2)
