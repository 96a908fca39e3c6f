"""The collection: each graph's name, and how to build it."""

from functools import cache

from sublinear_core import from_networkx, generate
from tests import support
from tests.hard_graphs import constructions as c
from tests.hard_graphs.planar import PLANAR

CORES = {
    "spread core of 200 among 10,000": lambda: c.among_isolated(c.spread_core(200), 10_000),
    "spread core of 300 on a cycle": lambda: c.on_cycle(c.spread_core(300), 10_000),
    "spread core of 64 among 1,980": lambda: c.among_isolated(c.spread_core(64), 1_980),
    "geometric core among 3,000": lambda: c.among_isolated(c.geometric_core(500), 3_000),
    "two-level core among 2,000": lambda: c.among_isolated(c.two_level_core(12, 80), 2_000),
    "K_101 among 10,000": lambda: c.among_isolated(c.clique(101), 10_000),
    "K_33 among 1,000": lambda: c.among_isolated(c.clique(33), 1_000),
    "K_28 among 300": lambda: c.among_isolated(c.clique(28), 300),
    "K_15 among 120": lambda: c.among_isolated(c.clique(15), 120),
    "K_12 among 1,000": lambda: c.among_isolated(c.clique(12), 1_000),
    "K_60": lambda: c.clique(60),
    "K_50 on a cycle": lambda: c.on_cycle(c.clique(50), 2_000),
    "K_40,40 among 3,000": lambda: c.among_isolated(c.biclique(40, 40), 3_000),
    "K_8,130 among 2,000": lambda: c.among_isolated(c.biclique(8, 130), 2_000),
    "one edge among 300": lambda: c.among_isolated(c.path(2), 300),
}

HUBS = {
    "star": lambda: c.biclique(1, 1_999),
    "star of 100 among 1,000": lambda: c.among_isolated(c.biclique(1, 100), 1_000),
    "ten stars": lambda: c.repeated(c.biclique(1, 199), 10),
    "three hubs beside K_60": lambda: c.beside(c.biclique(3, 1_000), c.clique(60)),
    "two hubs and K_40 among 3,000": lambda: c.among_isolated(
        c.beside(c.biclique(2, 400), c.clique(40)), 3_000
    ),
    "wheel": lambda: c.with_hub(c.cycle(1_000)),
}

LEAVES = {
    "K_40 with 40 leaves at each vertex": lambda: c.with_leaves(c.clique(40), 40),
    "spread core with 20 leaves at each vertex": lambda: c.with_leaves(c.spread_core(60), 20),
    "cycle with a leaf at each vertex": lambda: c.with_leaves(c.cycle(500), 1),
    "triangles with a leaf at each vertex": lambda: c.with_leaves(c.repeated(c.clique(3), 150), 1),
}

GADGETS = {
    "subdivided K_40": lambda: c.subdivided(c.clique(40)),
    "subdivided star": lambda: c.subdivided(c.biclique(1, 500)),
    "chain of K_5": lambda: c.chained(c.clique(5), 200),
    "chain of 5-cycles": lambda: c.chained(c.cycle(5), 200),
    "chain of stars": lambda: c.chained(c.biclique(1, 19), 50),
}

# Every cap that a search has at ε = 0.1, 0.2, 0.5 or 0.8 on these graphs, and one more than it.
_CAPS = (3, 4, 5, 8, 10, 20, 40)
SIZES = sorted({2, *_CAPS, *(cap + 1 for cap in _CAPS)})
WEIGHTED_SIZES = (1, 2, 5, 6, 8, 9, 10, 11, 16, 17, 20, 21, 40, 41, 80, 81)

COMPONENTS = {
    **{f"paths of {k}": lambda k=k: c.repeated(c.path(k), 400 // k) for k in SIZES},
    "half isolated": lambda: from_networkx(support.half_isolated(1_000)),
    "a cycle, and a quarter isolated": lambda: c.among_isolated(c.cycle(300), 400),
    "a cycle, and single edges": lambda: c.beside(c.cycle(200), c.repeated(c.path(2), 100)),
    "a cycle, and paths of 3": lambda: c.beside(c.cycle(300), c.repeated(c.path(3), 50)),
    "stars of 4": lambda: c.repeated(c.biclique(1, 4), 100),
    "no edges": lambda: c.empty(300),
}

WEIGHTS = {
    **{
        f"light paths of {k}, joined by weight 2": lambda k=k: c.heavy_between(c.path(400), k, 2)
        for k in WEIGHTED_SIZES
    },
    "path of weights 1 and 6 in turn": lambda: from_networkx(support.alternating_path(400, 6)),
    "path of weight 1, with a tenth at 8": lambda: c.bunched(c.path(400), 1, 8, 0.1),
    "path of weight 1, with one edge at 8": lambda: c.bunched(c.path(400), 1, 8, 0),
    "path of weight 4, with a tenth at 1": lambda: c.bunched(c.path(400), 4, 1, 0.1),
    "star of weight 1, with a fifth at 4": lambda: c.bunched(c.biclique(1, 400), 1, 4, 0.2),
    "light K_4s, joined by weight 4": lambda: c.heavy_between(c.chained(c.clique(4), 100), 4, 4),
    "forest of edges of weight 1 and 3": lambda: c.bunched(c.repeated(c.path(2), 200), 1, 3, 0.5),
    "path of weights 1 and 1.49": lambda: c.bunched(c.path(400), 1.49, 1, 0.1),
}

IDS = {
    "spread core on a cycle, ids reversed": lambda: c.renumbered(
        c.on_cycle(c.spread_core(90), 2_000), "reversed"
    ),
    "K_30 with leaves, numbered first": lambda: c.renumbered(
        c.with_leaves(c.clique(30), 15), "by rising degree"
    ),
    "K_30,30 among 1,800, ids shuffled": lambda: c.renumbered(
        c.among_isolated(c.biclique(30, 30), 1_800), "shuffled"
    ),
    "chain of stars, hubs first": lambda: c.renumbered(
        c.chained(c.biclique(1, 5), 100), "by falling degree"
    ),
}

TRIANGLES = {
    "book": lambda: c.two_level_core(2, 3_000),
    "ten books": lambda: from_networkx(support.shelf(10, 500)),
    "windmill of K_20": lambda: c.windmill(40, 20),
    "one vertex in every triangle": lambda: from_networkx(support.hidden_apex(150, 1_000)),
    "K_60 beside K_100,100": lambda: c.beside(c.clique(60), c.biclique(100, 100)),
    "K_40 beside a star": lambda: c.beside(c.clique(40), c.biclique(1, 5_000)),
    "communities": lambda: generate("communities:n=240,size=60"),
}

KINDS = {
    "cores": CORES,
    "hubs": HUBS,
    "leaves": LEAVES,
    "gadgets": GADGETS,
    "components": COMPONENTS,
    "weights": WEIGHTS,
    "ids": IDS,
    "triangles": TRIANGLES,
    "planar": {name: lambda build=build: from_networkx(build()) for name, build in PLANAR.items()},
}
COLLECTION = {name: build for kind in KINDS.values() for name, build in kind.items()}


@cache
def hard_graph(name):
    return COLLECTION[name]()
