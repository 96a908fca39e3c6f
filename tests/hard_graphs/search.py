"""A seeded search for a calibrated method's worst graph: random recipes, then hill climbing."""

import math
import random

import numpy as np

from sublinear_core import from_networkx
from sublinear_core.graphs.stored import StoredGraph
from tests.hard_graphs import constructions as c
from tests.hard_graphs.cases import Case, standing
from tests.hard_graphs.planar import random_planar
from tests.hard_graphs.survey import least_promise

_GENES = 24


class Recipe(random.Random):
    """A source of random numbers whose first few are given, so that they can be varied."""

    def __init__(self, genes):
        super().__init__(0)
        self._genes, self.used = genes, 0

    def random(self):
        self.used += 1
        return self._genes[self.used - 1] if self.used <= len(self._genes) else super().random()

    def choice(self, options):
        return options[int(self.random() * len(options))]

    def scale(self, low, high):
        """A whole number, with each order of magnitude as likely."""
        return round(low * (high / low) ** self.random())


def _core(rng, edges):
    """One with about so many edges."""
    side, few = math.isqrt(2 * edges) + 2, rng.scale(1, math.isqrt(edges))
    many, size = edges // few, max(3, few)
    blades, spread, tail = 2 * edges // size**2 + 1, round(1.4 * side), edges // 3 + 2
    name, build = rng.choice(
        [
            (f"K_{side}", lambda: c.clique(side)),
            (f"spread core of {spread}", lambda: c.spread_core(spread)),
            (f"geometric core of {tail}", lambda: c.geometric_core(tail)),
            (f"K_{few},{many}", lambda: c.biclique(few, many)),
            (f"K_{few} joined to {many} others", lambda: c.two_level_core(few, many)),
            (f"{few} stars of {many}", lambda: c.repeated(c.biclique(1, many), few)),
            (f"{blades} × K_{size}", lambda: c.repeated(c.clique(size), blades)),
            (f"windmill of {blades} × K_{size}", lambda: c.windmill(blades, size)),
        ]
    )
    return name, build()


def _dressed(rng, name, graph):
    each = rng.scale(1, max(1, 2 * graph.m // graph.n))
    words, dress = rng.choice(
        [
            *[("", lambda: graph)] * 4,
            (f" with leaves, {each} at each vertex", lambda: c.with_leaves(graph, each)),
            (", subdivided", lambda: c.subdivided(graph)),
        ]
    )
    return name + words, dress()


def _in_some_order(rng, name, graph):
    order = rng.choice(list(c.ORDERS))
    return f"{name}, ids {order}", c.renumbered(graph, order)


def random_cores(rng, most_edges):
    """One or two cores, hidden among isolated vertices or on a cycle."""
    edges = rng.scale(most_edges // 50, most_edges)
    name, graph = _dressed(rng, *_core(rng, edges))
    other, second = _core(rng, rng.scale(edges // 10 + 1, 2 * edges))
    if rng.random() < 0.4:
        name, graph = f"{name} beside {other}", c.beside(graph, second)
    n = max(graph.n, rng.scale(graph.m // 8 + 1, 2 * graph.m))
    if rng.random() < 0.8:
        return _in_some_order(rng, f"{name}, among {n:,}", c.among_isolated(graph, n))
    return _in_some_order(rng, f"{name}, on a cycle of {n:,}", c.on_cycle(graph, n))


def _piece(rng):
    size = rng.scale(1, 45)
    shapes = {"paths": c.path, "cliques": c.clique, "stars": lambda k: c.biclique(1, k - 1)}
    shape = rng.choice(list(shapes))
    return f"{shape} of {size}", shapes[shape](size)


def random_components(rng):
    """Many copies of two small pieces."""
    (name, first), (other, second), share = _piece(rng), _piece(rng), rng.random()
    a, b = math.ceil(600 * share / first.n) or 1, math.ceil(600 * (1 - share) / second.n)
    graph = c.beside(c.repeated(first, a), c.repeated(second, b))
    return _in_some_order(rng, f"{a} {name} and {b} {other}", graph)


def random_weighted(rng):
    """Light pieces joined by heavy edges, or weights bunched at one end. Some are forests."""
    (name, piece), heaviest, share = _piece(rng), rng.scale(2, 12), rng.random()
    count = 600 // piece.n
    forest = rng.random() < 0.25 and piece.m
    graph = (c.repeated if forest else c.chained)(piece, count)
    name = f"{count} {'separate' if forest else 'chained'} {name}"
    if rng.random() < 0.4 and not forest:
        graph, words = c.heavy_between(graph, piece.n, heaviest), "the links"
    else:
        graph, words = c.bunched(graph, 1, heaviest, share), f"{share:.0%} of the edges"
    return _in_some_order(rng, f"{name}, {words} of weight {heaviest}", graph)


def _cores(rng):
    return *random_cores(rng, 2_000), {}


def _cores_with_tight_d0(rng):
    """The highest d0 that keeps the promise, and so the smallest sample."""
    name, graph = random_cores(rng, 20_000)
    return name, graph, {"d0": math.floor(200 * graph.m / graph.n) / 100}


def _dense(rng):
    """Random pairs, two planted sides with noise, or a clique among isolated vertices.

    Samples are drawn with replacement, so a graph that is small enough for an exact truth stands
    for all its blow-ups. tests/benchmarks/dense_bias.py has the large random ones.
    """
    n, across, inside = rng.scale(4, 24), rng.random(), rng.random()
    size, kind = max(2, round(n * rng.random())), rng.choice(["random", "planted", "clique"])
    i, j = np.triu_indices(n, 1)
    name, chance = {
        "random": (f"{across:.0%} of the pairs", across),
        "planted": (
            f"{across:.0%} across and {across * inside:.0%} inside a side of {size}",
            np.where((i < size) == (j < size), across * inside, across),
        ),
        "clique": (f"K_{size}", j < size),
    }[kind]
    joined = np.random.default_rng(n).random(len(i)) < chance
    return f"{name}, among {n}", StoredGraph(n, np.column_stack([i, j])[joined]), {}


def _cores_with_tight_arboricity(rng):
    name, graph = random_cores(rng, 2_000)
    return name, graph, {"power": rng.choice([1, 2, 3]), "arboricity": least_promise(graph)}


def _planar(rng):
    problem = rng.choice(["cover", "independent", "dominating"])
    name, graph = random_planar(rng, 400)
    return name, from_networkx(graph), {"problem": problem}


# Each gives a description, a graph and the settings other than ε.
DRAWS = {
    "components-coins": lambda rng: (*random_components(rng), {}),
    "mst-coins": lambda rng: (*random_weighted(rng), {}),
    "degree-buckets": _cores_with_tight_d0,
    "degree-neighbors": _cores_with_tight_d0,
    "degree-ordered": _cores,
    "moments": lambda rng: (*random_cores(rng, 500), {"power": rng.choice([2, 3])}),
    "moments-sparse": _cores_with_tight_arboricity,
    "triangles": lambda rng: (*random_cores(rng, 20_000), {}),
    "partition": _planar,
    "distance-bipartite": _dense,
}


def varied(genes, used, rng):
    """With one or two of the genes that mattered nudged, or drawn anew."""
    genes = list(genes)
    for k in rng.sample(range(min(used, _GENES)), rng.choice([1, 2])):
        genes[k] = (genes[k] + rng.gauss(0, 0.12)) % 1 if rng.random() < 0.7 else rng.random()
    return genes


def search(algorithm, seed, *, draws, climbs, limit, effort):
    """Every case found that carries a promise. `effort` is the arguments of a case's `extend`."""
    rng, found = random.Random(f"{algorithm} {seed}"), {}
    for k in range(draws + climbs):
        if k < draws or not standing(found):
            genes = [rng.random() for _ in range(_GENES)]
        else:
            parent = rng.choice(sorted(standing(found), key=lambda case: -case.risk)[:4])
            parent.extend(len(parent.verdicts) + effort[0])  # So that bad luck does not last.
            genes = varied(*found[parent], rng)
        recipe = Recipe(genes)
        # A partition's bias is worst at a small ε, and a sample's scatter at a large one.
        eps = (
            recipe.scale(10, 99) if algorithm == "partition" else 114 - recipe.scale(15, 99)
        ) / 100
        if algorithm == "distance-bipartite":  # From 0.25 up, a blind guess keeps its promise.
            eps = round(eps / 4 + 0.03, 2)
        name, graph, settings = DRAWS[algorithm](recipe)
        case = Case(algorithm, name, graph, {"eps": eps, **settings}, rng.randrange(2**40))
        if str(case) not in map(str, found) and not case.obstacle(limit):
            found[case.extend(*effort)] = genes, recipe.used
    return standing(found)
