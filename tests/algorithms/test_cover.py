import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import sublinear_core as sl
from sublinear_core.algorithms.cover.distributed_rounds import Rounds
from sublinear_core.algorithms.matching.greedy_oracle import GreedyMatching
from sublinear_core.algorithms.search.hubs import Hubs
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Recorder
from sublinear_core.truth.cover import algorithms_cover, minimum_cover
from tests.support import (
    assert_unbiased,
    assert_usually_between,
    copies,
    estimates,
    small_graphs,
    steps,
    to_networkx,
    truth,
)

both_covers = pytest.mark.parametrize("algorithm", ["cover-greedy", "cover-rounds"])


def smallest_cover(source):
    return len(source) - nx.max_weight_clique(nx.complement(source), None)[1]


def global_rounds(source, coin, rounds, hub):
    """The distributed algorithm as it is defined, without any of the product's code."""
    cover = {v for v, degree in source.degree if hub is not None and degree > hub}
    active = {tuple(sorted(e)) for e in source.edges if not cover & set(e)}
    for t in range(1, rounds + 1):
        beside = {e: {f for f in active if f != e and set(e) & set(f)} for e in active}
        selected = {e for e in active if not beside[e] or coin(*e, t) < 1 / (4 * len(beside[e]))}
        cover |= {v for e in selected if not beside[e] & selected for v in e}
        active = {e for e in active if not cover & set(e)}
    return cover | {a for a, _ in active}


def local_cover(graph, make, hub):
    oracle = Oracle(graph)
    hubs = None if hub is None else Hubs(oracle, Recorder(), hub)
    covers = make(oracle, hubs).covers
    return {v for v in reversed(range(graph.n)) if (hubs and hubs.has(v)) or covers(v)}


HUBS = st.sampled_from([None, 2, 3])


@given(small_graphs(14, 24), st.integers(0, 999), st.sampled_from([1, 2, 5, 60]), HUBS)
def test_local_emulation_equals_the_global_run_under_the_same_coins(graph, seed, rounds, hub):
    coin = Randomness(seed).coin
    expected = global_rounds(to_networkx(graph), coin, rounds, hub)
    assert local_cover(graph, lambda o, h: Rounds(o, coin, Recorder(), rounds, h), hub) == expected
    assert set(algorithms_cover(graph, seed, hub, rounds).nonzero()[0]) == expected
    assert all(a in expected or b in expected for a, b in graph.edges.tolist())


def test_they_agree_on_a_graph_large_enough_for_deep_recursion():
    graph, coin = sl.generate("regular:n=200,d=4"), Randomness(1).coin
    expected = global_rounds(to_networkx(graph), coin, 80, None)
    assert local_cover(graph, lambda o, _: Rounds(o, coin, Recorder(), 80), None) == expected


@given(small_graphs(), st.integers(0, 999), HUBS)
def test_the_greedy_oracle_gives_a_cover_at_most_twice_the_smallest_hubs_aside(graph, seed, hub):
    def make(oracle, hubs):
        rank = Randomness(seed).rank
        return GreedyMatching(oracle, rank, Recorder(), order="sorted", memo=True, hubs=hubs)

    cover = local_cover(graph, make, hub)
    assert cover == set(algorithms_cover(graph, seed, hub, None).nonzero()[0])
    assert all(a in cover or b in cover for a, b in graph.edges.tolist())
    hubs = (graph.degrees > (hub or graph.n)).sum()
    assert len(cover) <= 2 * smallest_cover(to_networkx(graph)) + hubs


@given(small_graphs(12, 22))
def test_bounds_on_the_smallest_cover_hold_and_then_meet(graph):
    size = smallest_cover(to_networkx(graph))
    low, high = minimum_cover(graph, thorough=False)
    assert low <= size <= high
    assert minimum_cover(graph, thorough=True) == (size, size)


@both_covers
@pytest.mark.parametrize(
    "part",
    # The cover found is as small as the smallest, twice as large, and in between.
    [nx.complete_graph(3), nx.star_graph(3), nx.petersen_graph()],
    ids=str,
)
def test_estimates_keep_the_promise_and_centre_on_the_shifted_cover(algorithm, part):
    graph, eps, size = sl.from_networkx(copies(part, 30)), 0.25, 30 * smallest_cover(part)
    found = estimates(algorithm, graph, 40, eps=eps)
    assert_usually_between(found, size, 2 * size + eps * graph.n)
    truths = [truth(algorithm, graph, eps=eps, seed=seed) for seed in range(40)]
    assert truths[0].band == pytest.approx((size, 2 * size + eps * graph.n))
    errors = [x - known.references[0].low for x, known in zip(found, truths, strict=True)]
    assert_unbiased(errors, eps * graph.n / (2 if algorithm == "cover-greedy" else 4))


def test_trap_without_the_shift_the_lower_bound_would_fail():
    graph = sl.from_networkx(copies(nx.complete_graph(3), 100))  # 2|M| = vc = 200.
    found = estimates("cover-greedy", graph, 200, eps=0.2)
    assert sum(x < 200 for x in found) < 15
    assert sum(x - 0.2 * 300 / 2 < 200 for x in found) > 70


def test_trap_an_edge_has_its_ends_degrees_less_two_neighbours():
    log = steps("cover-rounds", sl.generate("regular:n=500,d=3"), samples=30)
    first_round = [v for v in log.values("decided") if (v["t"], v["event"]) == (1, "selected")]
    assert {values["k"] for values in first_round} == {4}
    assert max(values["coin"] for values in first_round) < 1 / 16


def test_the_emulation_stays_near_its_vertex():
    graph = sl.generate("grid:n=40000")
    assert sum(sl.run("cover-rounds", graph, samples=1, seed=s).queries for s in range(30)) < 30_000


@both_covers
def test_the_average_degree_makes_a_graph_with_hubs_affordable(algorithm):
    graph, settings = sl.generate("bipartite:n=1e12"), {"eps": 0.3, "max_queries": 5000}
    with pytest.raises(sl.LimitError):
        sl.run(algorithm, graph, **settings)
    known = truth(algorithm, graph, average_degree=6, eps=0.3)
    assert known.allows(sl.run(algorithm, graph, average_degree=6, **settings).estimate)
    assert (known.value.low, known.broken) == (3, [])
    assert "above the 2 given" in truth(algorithm, graph, average_degree=2).broken[0]


@pytest.mark.parametrize("algorithm", ["cover-greedy", "cover-rounds", "cover-lazy"])
def test_no_cover_is_estimated_above_n(algorithm):
    assert sl.run(algorithm, sl.from_networkx(nx.complete_graph(12)), eps=0.5).estimate == 12
    graph = sl.generate("grid:n=1600,removed=0.3")
    assert max(v["estimate"] for v in steps(algorithm, graph, eps=0.25).values("scored")) == 1600
