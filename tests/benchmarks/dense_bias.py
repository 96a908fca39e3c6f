"""The error of `distance-bipartite` on huge dense graphs, as a share of its band.

Run it as: python -m tests.benchmarks.dense_bias
"""

from statistics import fmean

import sublinear_core as sl
from sublinear_core.common.randomness import keyed_uniform
from sublinear_core.truth.bipartite_distance import bipartite_distance

N = 10**12
SEEDS = {0.2: 100, 0.1: 40, 0.05: 5}  # For each ε.


class Planted:
    """Each pair has its own coin. Evens and odds are the best sides, up to a share of 10⁻⁶."""

    n, degree, neighbor = N, None, None

    def __init__(self, across, inside):
        self._chances = inside, across
        self.distance = inside * N**2 / 4

    def has_edge(self, u, v):
        return keyed_uniform(0, min(u, v), max(u, v)) < self._chances[(u + v) % 2]


def main():
    graphs = {
        "Each pair joined by a fair coin": Planted(0.5, 0.5),
        "Two sides: 50% across, 30% inside": Planted(0.5, 0.3),
        "Two sides: 10% across, none inside": Planted(0.1, 0),
        **{
            f"`blowup:n=1e12,parts={parts}`": sl.generate(f"blowup:n=1e12,parts={parts}")
            for parts in (3, 5, 12)
        },
    }
    print("| graph |", " | ".join(f"ε = {eps}" for eps in SEEDS), "|\n|---|---|---|---|")
    for name, graph in graphs.items():
        truth = graph.distance if isinstance(graph, Planted) else bipartite_distance(graph)[0]
        cells = []
        for eps, seeds in SEEDS.items():
            runs = (sl.run("distance-bipartite", graph, eps=eps, seed=k) for k in range(seeds))
            errors = [(run.estimate - truth) / (eps * N**2 / 2) for run in runs]
            cells.append(f"{fmean(errors):+z.2f}, {sum(abs(x) <= 1 for x in errors)}/{seeds}")
        print(f"| {name} |", " | ".join(cells).replace("-", "−"), "|", flush=True)


if __name__ == "__main__":
    main()
