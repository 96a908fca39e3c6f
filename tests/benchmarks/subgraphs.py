"""How often `triangles` and `stars` succeed on hard cases, and at what cost.

Run it as: python -m tests.benchmarks.subgraphs
"""

from statistics import mean
from unittest.mock import patch

import sublinear_core as sl
from sublinear_core.algorithms.subgraphs import triangles
from sublinear_core.graphs.protocol import full_read
from tests.support import hidden_apex, lone_clique, shelf, truth

TRIALS = 60


def report(algorithm, name, graph, **settings):
    """Runs that end by reading the graph are exact, so their share is shown too."""
    known = truth(algorithm, graph, **settings)
    runs = [sl.run(algorithm, graph, seed=seed, **settings) for seed in range(TRIALS)]
    rate = mean(known.allows(run.estimate) for run in runs)
    exact = mean(run.estimate == known.value.low for run in runs)
    cost = mean(run.queries for run in runs) / full_read(graph)
    print(f"  {name}: {rate:.0%} succeed, {exact:.0%} exact, {cost:.1%} of a read", flush=True)


def main():
    graphs = {
        "communities": sl.generate("communities:n=240,size=60"),
        "book": sl.generate("book:n=20000"),
        "shelf": sl.from_networkx(shelf(40, 2000)),
        "lone clique": sl.from_networkx(lone_clique(10_000)),
        "hidden apex": sl.from_networkx(hidden_apex(400, 4000)),
        "hidden clique": sl.generate("hidden-clique:n=10000"),
        "random": sl.generate("random:n=400,degree=100"),
    }
    cheap = {name: graph for name, graph in graphs.items() if graph.m < 100_000}
    for eps, cases in ((0.8, graphs), (0.5, graphs), (0.3, cheap)):
        print(f"triangles, ε = {eps}")
        for name, graph in cases.items():
            report("triangles", name, graph, eps=eps)
    print("triangles, ε = 0.5, with a quarter of the vertices and edges")
    with patch.multiple(triangles, VERTEX_FACTOR=1, EDGE_FACTOR=1):
        for name, graph in graphs.items():
            report("triangles", name, graph, eps=0.5)
    print("stars, ε = 0.5")
    for spec in ("star:n=1e12", "book:n=1e12", "hidden-clique:n=1e5", "bipartite:n=1e5"):
        report("stars", spec, sl.generate(spec), eps=0.5)


if __name__ == "__main__":
    main()
