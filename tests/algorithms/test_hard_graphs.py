"""A seeded sample of the hard graphs. `python -m tests.benchmarks.hard_graphs` runs them all."""

import random
from itertools import islice

import networkx as nx
import pytest

import sublinear_core as sl
from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.algorithms.degrees import moments
from tests.hard_graphs import constructions as c
from tests.hard_graphs.cases import NO_PROMISE, TOO_DEAR, Case, worst_of
from tests.hard_graphs.collection import COLLECTION, KINDS, SIZES, WEIGHTED_SIZES, hard_graph
from tests.hard_graphs.search import DRAWS, search
from tests.hard_graphs.survey import EPSILONS, variants
from tests.support import ON_GRAPHS, assert_rate_at_least, to_networkx

# The kinds of graph that bear on each problem. The others take cores, hubs, leaves and ids.
_SPARSE = ["leaves", "gadgets", "planar"]
BEARING = {
    **dict.fromkeys(["connectivity", "diameter", "components", "poll"], ("components", "gadgets")),
    **dict.fromkeys(["matching", "cover", "maximum"], _SPARSE),
    "mst": ["weights"],
    "triangles": ["triangles", "cores"],
    "cliques": ["triangles", "cores"],
    "planar": ["planar"],
    "to-repair": ["components", "gadgets"],
    "to-triangle-free": ["gadgets", "leaves"],
}


def sampled_cases(algorithm):
    """Affordable ones that carry a promise, in a seeded order."""
    rng = random.Random(algorithm)
    kinds = BEARING.get(ALGORITHMS[algorithm].problem.id, ["cores", "hubs", "leaves", "ids"])
    names = [name for kind in kinds for name in KINDS[kind]]
    for name in rng.sample(names, len(names)):
        graph = hard_graph(name)
        settings = {"eps": rng.choice([0.2, 0.5]), **rng.choice(variants(algorithm, graph))}
        case = Case(algorithm, name, graph, settings)
        if not case.obstacle(limit=15_000):
            yield case


@pytest.mark.parametrize("algorithm", [a for a in ON_GRAPHS if a != "degree-naive"])
def test_the_promise_is_kept_on_a_sample_of_the_collection(algorithm):
    cases = list(islice(sampled_cases(algorithm), 3))
    assert len(cases) == 3
    for case in cases:
        case.extend(12, 60, work=40_000)
        print(case)
        assert_rate_at_least(case.successes, 2 / 3)
        if getattr(case.truth, "verdict", None) == "must accept":
            assert case.rate == 1


def test_the_plain_mean_promises_nothing_and_usually_misses_on_a_star():
    case = Case("degree-naive", "star", hard_graph("star"), {"eps": 0.2})
    assert case.obstacle(10**6) == NO_PROMISE
    assert case.extend(30).rate < 1 / 3


def test_ordered_edges_have_room_to_spare_on_a_small_clique_at_a_large_eps():
    """With both constants at 4 the rate here is about 72%."""
    case = Case("degree-ordered", "", hard_graph("K_28 among 300"), {"eps": 0.9})
    assert_rate_at_least(case.extend(1000).successes, 0.8)


def test_a_case_is_left_out_only_for_a_withdrawn_promise_or_its_cost():
    def obstacle(algorithm, name, limit=10**6, **settings):
        return Case(algorithm, name, hard_graph(name), {"eps": 0.5, **settings}).obstacle(limit)

    assert obstacle("degree-buckets", "K_12 among 1,000") == NO_PROMISE
    assert obstacle("degree-buckets", "K_12 among 1,000", d0=0.1) is None
    assert obstacle("connectivity", "half isolated", eps=0.9) == NO_PROMISE
    assert obstacle("connectivity", "no edges") is None
    assert obstacle("moments", "star", limit=100) == TOO_DEAR


def test_the_search_exposes_constants_that_are_too_small(monkeypatch):
    monkeypatch.setattr(moments, "VERTEX_FACTOR", 1)
    monkeypatch.setattr(moments, "EDGE_FACTOR", 1)
    cases = search("degree-ordered", 0, draws=15, climbs=10, limit=2_000, effort=(15,))
    worst = worst_of(cases, [(2, 200)])
    assert len(worst.verdicts) == 200
    assert worst.rate < 0.6


def test_every_calibrated_method_is_searched():
    graph = c.bunched(c.path(20), 1, 2, 0.5)
    assert set(DRAWS) == {a for a in ON_GRAPHS if sl.run(a, graph, eps=0.5).basis == "calibrated"}


@pytest.mark.parametrize("eps", EPSILONS)
def test_the_collection_has_components_on_both_sides_of_each_cap(eps):
    graph = c.heavy_between(c.path(400), 2, 2)
    for algorithm in ON_GRAPHS:
        if cap := Case(algorithm, "", graph, {"eps": eps}).job.plan.arguments.get("cap"):
            assert {cap, cap + 1} <= set(WEIGHTED_SIZES if "mst" in algorithm else SIZES)


def test_no_graph_hides_another_of_the_same_name():
    assert len(COLLECTION) == sum(map(len, KINDS.values()))


@pytest.mark.parametrize(
    ("built", "expected"),
    [
        (
            c.spread_core(5),
            nx.disjoint_union(nx.Graph([(1, 4), (2, 3), (2, 4), (3, 4)]), nx.empty_graph(1)),
        ),
        (c.two_level_core(2, 5), nx.complete_multipartite_graph(1, 1, 5)),
        (c.windmill(3, 4), nx.windmill_graph(3, 4)),
        (c.with_leaves(c.path(3), 2), nx.corona_product(nx.path_graph(3), nx.empty_graph(2))),
        (c.subdivided(c.cycle(4)), nx.cycle_graph(8)),
        (c.chained(c.clique(4), 2), nx.barbell_graph(4, 0)),
        (c.renumbered(c.biclique(2, 5), "shuffled"), nx.complete_bipartite_graph(2, 5)),
    ],
)
def test_a_construction_is_the_graph_that_it_says(built, expected):
    assert nx.is_isomorphic(to_networkx(built), expected)
