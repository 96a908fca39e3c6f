"""An algorithm on the whole collection, at each ε and with each setting that alters a promise."""

import math
from collections import Counter

from sublinear_core.graphs.arboricity import arboricity
from tests.hard_graphs.cases import TOO_DEAR, Case
from tests.hard_graphs.collection import COLLECTION, hard_graph

EPSILONS = (0.8, 0.5, 0.2, 0.1)


def least_promise(graph):
    """The lowest arboricity that is not known to be false, and so the smallest sample."""
    return max(1, arboricity(graph).needed)


def variants(algorithm, graph):
    hubs = [{"average_degree": math.ceil(2 * graph.m / graph.n) or 1}]
    covers = [{}, *(hubs if graph.max_degree > 6 else [])]
    return {
        "poll": [{"threshold": 2}],
        "diameter": [{"diameter": 2}, {"diameter": 6}],
        "moments": [{"power": 2}, {"power": 3}],
        "moments-sparse": [{"power": s, "arboricity": least_promise(graph)} for s in (1, 2, 3)],
        "cliques": [{"size": 3}, {"size": 4}, {"size": 6}],
        "matching": [{"sample": "vertices"}, {"sample": "slots"}],
        **dict.fromkeys(["cover-greedy", "cover-rounds", "cover-lazy"], covers),
        "distance-repair": [{"property": p} for p in ("connected", "eulerian", "two-edge")],
        "stars": [{"leaves": 2}, {"leaves": 3}],
        "partition": [{"problem": problem} for problem in ("cover", "independent", "dominating")],
    }.get(algorithm, [{}])


def survey(algorithm, limit):
    """The cases that carry a promise, each run once, and a count of the others by their reason.

    Costs grow at least as 1/ε, and nearly all as 1/ε². So once a run passes `limit`, or would pass
    it by that rule, the smaller ε are too dear without being tried.
    """
    cases, left_out = [], Counter()
    for name in COLLECTION:
        graph = hard_graph(name)
        for variant in variants(algorithm, graph):
            unit = 0  # The last run's work, times its ε².
            for eps in EPSILONS:
                seed = 1000 * len(cases)  # Shared seeds would make like graphs lucky together.
                case = Case(algorithm, name, graph, {"eps": eps, **variant}, seed)
                obstacle = case.obstacle(limit if unit <= 2 * limit * eps**2 else 0)
                if obstacle:
                    left_out[obstacle] += 1
                    unit = math.inf if obstacle == TOO_DEAR else unit
                else:
                    cases.append(case)
                    unit = case.work * eps**2
    return cases, left_out
