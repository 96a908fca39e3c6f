import math
from functools import cache

import networkx as nx
import numpy as np
import pytest

import sublinear_core as sl
from sublinear_core.algorithms.degrees import degree_buckets, degree_feige
from sublinear_core.algorithms.degrees.degree_buckets import Buckets
from sublinear_core.runs.runner import prepare
from tests.support import (
    assert_rate_at_least,
    assert_unbiased,
    assert_usually_between,
    estimates,
    half_isolated,
    lone_clique,
    steps,
    to_networkx,
    truth,
)

FAMILIES = ["star", "bipartite", "hidden-clique", "attachment"]


@cache
def graph_and_degrees(name):
    n = 2500
    graph = sl.from_networkx(lone_clique(n)) if name == "lone" else sl.generate(f"{name}:n={n}")
    return graph, np.array([degree for _, degree in to_networkx(graph).degree])


@pytest.mark.parametrize(
    "source",
    [half_isolated(400), nx.star_graph(50), nx.gnm_random_graph(500, 400, seed=1)],
    ids=str,
)
def test_a_poll_keeps_its_promise_without_bias(source):
    graph, share = sl.from_networkx(source), np.mean([d >= 2 for _, d in source.degree])
    found = estimates("poll", graph, 200, eps=0.1, threshold=2)
    assert_usually_between(found, share - 0.1, share + 0.1)
    assert_unbiased(found, share)
    assert truth("poll", graph, threshold=2).value.low == pytest.approx(share)
    assert sl.run("poll", graph, eps=0.1).queries == 100


def test_the_naive_mean_is_unbiased_and_yet_gives_half_on_a_star():
    for name in ("attachment", "hidden-clique"):
        graph, degrees = graph_and_degrees(name)
        assert_unbiased(estimates("degree-naive", graph, 300), degrees.mean())
    star = sl.generate("star:n=1e9")
    assert estimates("degree-naive", star, 20) == [1] * 20
    assert sl.run("degree-naive", star).basis == "unproved"


@pytest.mark.parametrize(
    ("algorithm", "low", "name"),
    [
        *(("degree-feige", 1 / 2 - 0.3, name) for name in [*FAMILIES, "lone"]),
        *(("degree-buckets", 1 / 2.3, name) for name in [*FAMILIES, "lone"]),
        *(("degree-neighbors", 0.7, name) for name in [*FAMILIES, "lone"]),
        *(("degree-ordered", 0.7, name) for name in [*FAMILIES, "lone"]),
    ],
)
def test_the_average_degree_is_within_its_band(algorithm, low, name):
    graph, degrees = graph_and_degrees(name)
    band = low * degrees.mean(), 1.3 * degrees.mean()
    assert_usually_between(estimates(algorithm, graph, 30, eps=0.3), *band)
    known = truth(algorithm, graph, eps=0.3)
    assert (known.band, known.broken) == (pytest.approx(band), [])
    assert sl.run(algorithm, graph, eps=0.3).basis == (
        "proved" if "feige" in algorithm else "calibrated"
    )


@pytest.mark.parametrize("name", [*FAMILIES, "lone"])
def test_the_second_moment_is_within_its_band(name):
    graph, degrees = graph_and_degrees(name)
    moment = (degrees**2).mean()
    assert_usually_between(estimates("moments", graph, 20, eps=0.6), 0.4 * moment, 1.6 * moment)
    assert truth("moments", graph).value.low == pytest.approx(moment)


@pytest.mark.parametrize("power", [1, 2, 3])
@pytest.mark.parametrize("name", ["attachment", "hidden-clique"])
def test_one_pass_of_the_ordered_estimator_is_unbiased(name, power):
    graph, degrees = graph_and_degrees(name)
    found = estimates("moments", graph, 150, power=power, samples=600)
    assert_unbiased(found, (degrees**power).mean())


def test_feige_returns_the_least_of_its_groups():
    log = steps("degree-feige", graph_and_degrees("attachment")[0], eps=0.5)
    degrees = np.array([values["degree"] for values in log.values("scored")])
    assert log.values("finished") == [{"estimate": degrees.reshape(5, -1).mean(axis=1).min()}]


def spread_core(size, rest):
    """i and j are joined when i + j ≥ size, so the core has a vertex of nearly every degree."""
    rest.add_edges_from((i, j) for i in range(size) for j in range(i) if i + j >= size)
    return sl.from_networkx(rest)


@pytest.mark.parametrize("algorithm", ["degree-buckets", "degree-neighbors"])
@pytest.mark.parametrize(
    ("size", "rest", "average"), [(200, nx.empty_graph, 1.98), (300, nx.cycle_graph, 6.44)]
)
def test_trap_a_core_whose_degrees_spread_over_many_buckets_is_kept(algorithm, size, rest, average):
    graph = spread_core(size, rest(10_000))
    known = truth(algorithm, graph)
    assert (known.value.low, known.broken) == (pytest.approx(average, abs=0.005), [])
    assert_rate_at_least([known.allows(x) for x in estimates(algorithm, graph, 12)], 0.9)


def test_feige_keeps_its_promise_on_a_clique_among_isolated_vertices():
    clique = nx.empty_graph(10_000)
    clique.update(nx.complete_graph(101))
    graph = sl.from_networkx(clique)
    assert sl.run("degree-feige", graph).notes == ()
    found = estimates("degree-feige", graph, 12)
    assert_rate_at_least([0.3 * 1.01 <= x <= 1.2 * 1.01 for x in found], 0.9)


@pytest.mark.parametrize("name", [*FAMILIES, "lone"])
@pytest.mark.parametrize("eps", [0.05, 0.2, 0.45])
def test_feiges_group_size_meets_chernoffs_bound_on_the_real_degrees(name, eps):
    graph, degrees = graph_and_degrees(name)
    size = degree_feige.group_size(graph.n, degrees.mean(), eps)
    slope, floor = math.sqrt(4 * eps / (3 * graph.m)), (1 / 2 - eps) * degrees.mean()
    too_low = np.exp(slope * (floor - degrees)).mean() ** size
    groups = degree_feige.group_count(eps)
    assert max(groups * too_low, (1 + eps) ** -groups) <= 1 / 6


def test_trap_feige_shows_what_a_proof_would_cost():
    plan = prepare("degree-feige", sl.generate("cycle:n=3e11"), {"eps": 0.2}).plan
    assert plan.cost.endswith("293{,}938{,}769{,}134")  # About n itself.


def test_an_average_below_d0_is_pointed_out():
    (note,) = sl.run("degree-buckets", sl.generate("random:n=99,degree=0.5")).notes
    assert "below the 1 assumed" in note


def test_trap_without_a_floor_one_hit_makes_the_hub_count(monkeypatch):
    star = sl.generate("star:n=10000")

    def successes():
        return [abs(x - 2) <= 0.4 for x in estimates("degree-neighbors", star, 30, eps=0.2)]

    assert_rate_at_least(successes(), 0.99)
    monkeypatch.setattr(degree_buckets, "FEWEST_HITS", 1)
    monkeypatch.setattr(degree_buckets, "HITS_FACTOR", 0)
    monkeypatch.setattr(degree_buckets, "SAMPLE_FACTOR", 25)
    assert sum(successes()) < 25


def test_trap_buckets_are_half_open_leave_out_degree_zero_and_sum_to_a_lower_bound():
    buckets = Buckets(beta=1, threshold=1)
    assert [buckets.of(d) for d in (1, 2, 3, 4, 7, 8, 2**29 - 1, 2**29)] == [
        0,
        1,
        1,
        2,
        2,
        3,
        28,
        29,
    ]
    for degree in (0, 1, 3, 7):
        buckets.add(degree)
    assert (sum(buckets.hits.values()), buckets.estimate()) == (3, (1 + 2 + 4) / 4)


def test_neighbours_win_back_the_half_that_buckets_lose():
    star = sl.generate("star:n=1e6")
    found = [sl.run(a, star, eps=0.5).estimate for a in ("degree-buckets", "degree-neighbors")]
    assert found == [1, 2]


def test_trap_the_search_starts_from_the_largest_guess_and_halves_until_it_is_supported():
    log = steps("degree-ordered", sl.generate("cycle:n=1025"), eps=0.5)
    verdicts = [values for values in log.values("noted") if "found" in values]
    assert [values["guess"] for values in verdicts] == [1024 / 2**k for k in range(len(verdicts))]
    supported = [values["found"] >= values["guess"] for values in verdicts]
    assert supported == [False] * (len(verdicts) - 1) + [True]
    assert log.values("finished") == [{"estimate": verdicts[-1]["found"]}]


@pytest.mark.parametrize("algorithm", ["degree-ordered", "moments"])
def test_trap_the_search_ends_on_a_graph_with_no_edges(algorithm):
    result = sl.run(algorithm, sl.from_networkx(nx.empty_graph(2000)), eps=0.1)
    assert result.estimate == 0
    assert result.queries < 15 * 2000


@pytest.mark.parametrize("algorithm", ["degree-buckets", "degree-neighbors"])
def test_a_high_d0_still_leaves_enough_samples_for_many_buckets(algorithm):
    graph, settings = sl.generate("attachment:n=1000,links=50"), {"eps": 0.3, "d0": 80}
    band = truth(algorithm, graph, **settings).band
    assert_usually_between(estimates(algorithm, graph, 20, **settings), *band)
