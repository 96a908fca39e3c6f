import math

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import sublinear_core as sl
from tests.support import (
    assert_rate_at_least,
    assert_unbiased,
    copies,
    estimates,
    small_graphs,
    to_networkx,
    truth,
)


@given(small_graphs(12, 20), st.integers(0, 4), st.floats(0.1, 0.99))
def test_the_truth_equals_networkx_and_a_small_diameter_is_always_accepted(graph, target, eps):
    source, known = to_networkx(graph), truth("diameter", graph, diameter=target, eps=eps)
    small = nx.is_connected(source) and nx.diameter(source) <= target
    assert (known.verdict == "must accept") == small
    needed = min(math.ceil(2 / eps - 1e-12), graph.n - 1)
    bad = [len(nx.ego_graph(source, v, target)) <= needed for v in source]
    assert known.stages[0][1] == sum(bad) / graph.n
    assert not small or all(estimates("diameter", graph, 3, diameter=target, eps=eps))


@pytest.mark.parametrize(
    "source",
    [
        nx.cycle_graph(600),
        copies(nx.complete_graph(3), 100),
        # Barely far, with a hub that makes every other vertex good.
        nx.disjoint_union(nx.star_graph(978), nx.empty_graph(21)),
    ],
    ids=str,
)
def test_a_far_graph_is_rejected(source):
    graph, settings = sl.from_networkx(source), {"diameter": 2, "eps": 0.02}
    assert truth("diameter", graph, **settings).verdict == "must reject"
    answers = estimates("diameter", graph, 100, **settings)
    assert_rate_at_least([answer is False for answer in answers], 2 / 3)


def test_the_rejection_rate_is_the_one_charted():
    graph = sl.generate("lollipop:n=200,head=180")
    known = truth("diameter", graph, diameter=4, eps=0.25)
    assert known.stages == [(16, 4 / 200)]  # Only the last four have fewer than 8 within 4.
    answers = estimates("diameter", graph, 400, diameter=4, eps=0.25)
    assert_unbiased([not answer for answer in answers], known.rejection_chance(16))


def test_trap_a_graph_with_fewer_than_two_over_eps_vertices_is_not_rejected_for_that():
    assert all(
        estimates("diameter", sl.from_networkx(nx.complete_graph(4)), 5, diameter=1, eps=0.1)
    )


def test_trap_the_search_stops_inside_a_hubs_list():
    result = sl.run("diameter", sl.generate("star:n=1e12"), diameter=2, eps=0.1)
    assert (result.estimate, result.queries) == (True, 40 * (2 + 1 + 19))


def test_implicit_graphs_have_a_truth_too():
    assert truth("diameter", sl.generate("bipartite:n=1e12"), diameter=2).verdict == "must accept"
    ring = truth("diameter", sl.generate("cycle:n=1e12"), diameter=1, eps=0.025)
    assert (ring.verdict, ring.stages) == ("must reject", [(160, 1.0)])
