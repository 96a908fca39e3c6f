"""The partition's worst bias and success rate over hard planar graphs and a search for more.

Run it as: python -m tests.benchmarks.part_size [random graphs] [seed of the search]
"""

import random
import sys
from statistics import fmean

import sublinear_core as sl
from sublinear_core.algorithms.partition.exact_solver import best_set
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.runs.runner import prepare
from sublinear_core.truth.partition import optimum
from sublinear_core.truth.solvers.whole_partition import every_part
from tests.hard_graphs.planar import BASES, PLANAR, random_planar

EPSILONS = (0.5, 0.25, 0.167, 0.125, 0.1)  # From 0.25 down, the least ε for each reach.
PROBLEMS = ("cover", "dominating")  # The independent set's error is the cover's, negated.
PARTITIONS, POLLS, VERTICES = 5, 200, 500
WIDEST = 0.02  # An optimum that is not known to this share of n cannot judge a run.


def scores(graph, seed, problem, size, reach):
    """What each vertex would score as a sample."""
    meter = Oracle(graph)
    return [
        score
        for part in every_part(graph, seed, size, reach, meter)
        for score in [len(best_set(problem, part.lists, meter.count_call)) / len(part.lists)]
        for _ in part.lists
    ]


def measured(graph, problem, eps, bounds):
    """The bias as a share of n, and the success rate, against the worse of the optimum's bounds."""
    plan = prepare("partition", graph, {"problem": problem, "eps": eps}).plan.arguments
    rng = random.Random(0)
    every = [scores(graph, s, problem, plan["size"], plan["reach"]) for s in range(PARTITIONS)]
    polls = [fmean(rng.choices(one, k=plan["samples"])) for one in every for _ in range(POLLS)]

    def error(share):
        return max(abs(share - bound / graph.n) for bound in bounds)

    return error(fmean(map(fmean, every))), fmean(error(poll) <= eps for poll in polls)


def graphs(count, seed):
    yield from ((name, build()) for name, build in PLANAR.items())
    yield from ((name, build(VERTICES)) for name, build in BASES.items())
    rng = random.Random(seed)
    yield from (random_planar(rng, VERTICES) for _ in range(count))


def report(count=100, seed=0):
    rows = {(eps, problem): [] for eps in EPSILONS for problem in PROBLEMS}
    for name, built in graphs(count, seed):
        graph = sl.from_networkx(built)
        for problem in PROBLEMS:
            low, high = optimum(graph, problem, True)
            if high - low > WIDEST * graph.n:
                print(f"Left out: {name}, {problem}, between {low} and {high}", flush=True)
                continue
            for eps in EPSILONS:
                rows[eps, problem].append((*measured(graph, problem, eps, (low, high)), name))
    for (eps, problem), found in rows.items():
        bias, _, biased = max(found)
        _, rate, failing = min(found, key=lambda row: row[1])
        print(
            f"ε = {eps}, {problem}, {len(found)} graphs: "
            f"bias {bias:.3f}n ({biased}), rate {rate:.1%} ({failing})"
        )


if __name__ == "__main__":
    report(*map(int, sys.argv[1:]))
