"""The worst success rate over some hard cases, at each calibrated constant and below it.

Run it as: python -m tests.benchmarks.calibration
"""

from unittest.mock import patch

import networkx as nx

import sublinear_core as sl
from sublinear_core.algorithms.components import components_coins
from sublinear_core.algorithms.degrees import degree_buckets, degree_feige, moments
from sublinear_core.algorithms.spanning_tree import mst_coins
from sublinear_core.query_model.steps import Recorder
from sublinear_core.runs.runner import prepare
from sublinear_core.truth import truth_of
from tests.support import alternating_path, copies, half_isolated, lone_clique

TRIALS = 100
DEGREES = ["star", "cycle", "bipartite", "hidden-clique", "attachment"]


def success_rate(algorithm, graph, eps):
    jobs = [prepare(algorithm, graph, {"eps": eps, "seed": seed}) for seed in range(TRIALS)]
    truth = truth_of(jobs[0])
    return sum(truth.allows(job.execute(Recorder()).estimate) for job in jobs) / TRIALS


def measure(algorithm, module, candidates, graphs, eps):
    for constants in candidates:
        with patch.multiple(module, **constants):
            rates = {name: success_rate(algorithm, graph, eps) for name, graph in graphs.items()}
        worst = min(rates, key=rates.get)
        print(f"{algorithm}, ε = {eps}, {constants}: {rates[worst]:.0%} on {worst}", flush=True)


def factors(name, *values):
    return [{name: value} for value in values]


def main():
    counted = {
        "single edges": sl.from_networkx(copies(nx.path_graph(2), 2000)),
        "triangles": sl.from_networkx(copies(nx.complete_graph(3), 1500)),
        "half isolated": sl.from_networkx(half_isolated(4000)),
        "islands": sl.generate("islands:n=4000"),
    }
    measure("components-coins", components_coins, factors("SAMPLE_FACTOR", 1, 4), counted, 0.1)

    weighted = {
        "alternating": sl.from_networkx(alternating_path(4000, 2)),
        "tree": sl.generate("tree:n=4000,weights=3"),
        "attachment": sl.generate("attachment:n=4000,weights=4"),
    }
    measure("mst-coins", mst_coins, factors("SAMPLE_FACTOR", 1, 24), weighted, 0.2)

    graphs = {family: sl.generate(f"{family}:n=10000") for family in DEGREES}
    measure("degree-feige", degree_feige, factors("GROUP_FACTOR", 1), graphs, 0.2)
    graphs["lone clique"] = sl.from_networkx(lone_clique(10_000))
    lone = {"lone clique": graphs["lone clique"]}
    measure("degree-feige", degree_feige, factors("GROUP_FACTOR", 1, 4), lone, 0.2)
    for algorithm in ("degree-buckets", "degree-neighbors"):
        measure(algorithm, degree_buckets, factors("FEWEST_HITS", 1, 10), graphs, 0.2)
        measure(algorithm, degree_buckets, factors("FEWEST_HITS", 10), graphs, 0.5)
    both = [{"VERTEX_FACTOR": c, "EDGE_FACTOR": c} for c in (1, 4)]
    measure("degree-ordered", moments, both, graphs, 0.3)
    measure("moments", moments, both, graphs, 0.5)


if __name__ == "__main__":
    main()
