"""The partition's worst success rate and bias over some planar graphs, at its reach and below it.

Run it as: python -m tests.benchmarks.part_size
"""

from unittest.mock import patch

import networkx as nx

import sublinear_core as sl
from sublinear_core.algorithms.partition import partition
from sublinear_core.runs.runner import prepare
from sublinear_core.truth import truth_of
from tests.support import estimates

TRIALS = 20
GRAPHS = {
    "path": sl.generate("path:n=1000"),
    "grid": sl.generate("grid:n=900"),
    "thinned grid": sl.generate("grid:n=900,removed=0.3"),
    "hexagons": sl.from_networkx(nx.hexagonal_lattice_graph(20, 20)),
    "triangles": sl.from_networkx(nx.triangular_lattice_graph(24, 48)),
    "binary tree": sl.from_networkx(nx.balanced_tree(2, 9)),
    "5-ary tree": sl.from_networkx(nx.balanced_tree(5, 4)),
}


def measured(graph, **settings):
    """An estimate that the truth's bounds cannot judge is a failure, and the bias is the most."""
    truth = truth_of(prepare("partition", graph, settings))
    found = estimates("partition", graph, TRIALS, **settings)
    mean = sum(found) / TRIALS
    bias = max(abs(mean - truth.value.low), abs(mean - truth.value.high)) / graph.n
    return sum(truth.allows(x) is True for x in found) / TRIALS, bias, truth.details["share"]


def report(eps):
    """The independent set's error is the cover's with its sign changed, so it is not run."""
    rows = {
        f"{name}, {problem}": measured(graph, eps=eps, problem=problem)
        for name, graph in GRAPHS.items()
        for problem in ("cover", "dominating")
    }
    rate, bias = min(rows, key=lambda k: rows[k][0]), max(rows, key=lambda k: rows[k][1])
    print(
        f"c = {partition.REACH}, ε = {eps}, (k, r) = {partition.size_and_reach(eps, None)}: "
        f"rate {rows[rate][0]:.0%} ({rate}), bias {rows[bias][1]:.2f}n ({bias}), "
        f"{rows['grid, cover'][2]:.0%} of the grid's edges cut",
        flush=True,
    )


if __name__ == "__main__":
    for eps in (0.25, 0.17, 0.125, 0.1):  # The least ε for each reach, where the aim is tightest.
        report(eps)
    with patch.object(partition, "REACH", partition.REACH / 2):
        report(0.125)
