import math
import random
import sys

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import sublinear_core as sl
from sublinear_core.algorithms.matching.greedy_oracle import GreedyMatching
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Recorder
from sublinear_core.runs.runner import prepare
from sublinear_core.truth import truth_of
from sublinear_core.truth.matching import maximum_matching
from sublinear_core.truth.solvers.blossoms import augmentations
from sublinear_core.truth.solvers.double_cover import FREE
from sublinear_core.truth.solvers.greedy_matching import greedy_matching
from tests.support import (
    Log,
    assert_rate_at_least,
    assert_unbiased,
    copies,
    small_graphs,
    to_networkx,
)

ORDERS = ["sorted", "listed", "all"]


def global_greedy(graph, rank):
    """The definition, written without any of the product's code."""
    matching, used = set(), set()
    for a, b in sorted(map(sorted, to_networkx(graph).edges), key=lambda e: (rank(*e), e)):
        if not used & {a, b}:
            matching.add((a, b))
            used |= {a, b}
    return matching


def local(graph, rank, order="sorted", memo=False):
    oracle = Oracle(graph)
    return oracle, GreedyMatching(oracle, rank, Recorder(), order=order, memo=memo)


@pytest.mark.parametrize("memo", [True, False])
@pytest.mark.parametrize("order", ORDERS)
@given(graph=small_graphs(), seed=st.integers(0, 2**53 - 1), tied=st.booleans())
def test_the_local_oracle_equals_the_global_greedy_matching(order, memo, graph, seed, tied):
    exact = Randomness(seed).rank
    rank = (lambda a, b: round(exact(a, b) * 2)) if tied else exact
    expected = global_greedy(graph, rank)
    _, matching = local(graph, rank, order, memo)
    assert {(a, b) for a, b in graph.edges.tolist() if matching.has(b, a)} == expected
    assert {v for v in range(graph.n) if matching.covers(v)} == {v for e in expected for v in e}
    assert set(greedy_matching(graph, seed)) == global_greedy(graph, exact)


def test_florys_constant():
    result = sl.run("matching", sl.generate("cycle:n=1e12"), samples=30_000)
    assert 2 * result.estimate / 10**12 == pytest.approx(1 - math.exp(-2), abs=0.008)  # 4 s.e.


def mean_calls(d, order, trials):
    graph, calls = sl.generate(f"regular:n=5000,d={d}"), 0
    for seed, (a, b) in enumerate(random.Random(1).choices(graph.edges.tolist(), k=trials)):
        oracle, matching = local(graph, Randomness(seed).rank, order)
        matching.has(a, b)
        calls += oracle.calls
    return calls / trials


def expected_calls_asking_all(d):
    """Exact on the d-regular tree, where each chain of k + 1 edges falls with chance 1/(k + 1)!.

    A chain takes j edges at a vertex, in order, and moves on along the last of them.
    """
    chains = [1]
    for k in range(1, 80):
        chains.append(sum(math.perm(d - 1, j) * chains[k - j] for j in range(1, min(k + 1, d))))
    return 1 + 2 * sum(chains[k] / math.factorial(k + 1) for k in range(1, 80))


@pytest.mark.parametrize(
    ("order", "d", "calls"),
    [
        ("all", 3, 8),
        ("all", 4, 32),
        ("all", 5, expected_calls_asking_all(5)),
        ("listed", 3, 3.8),
        ("listed", 4, 7.4),
        ("listed", 5, 11),
        ("listed", 8, 70),
        ("sorted", 3, 2.6),
        ("sorted", 4, 3.3),
        ("sorted", 5, 3.6),
        ("sorted", 8, 5.2),
    ],
)
def test_the_table_of_mean_calls(order, d, calls):
    """The counts have long tails: a few hundred trials can give 116 for 136, or 46 for 70."""
    measured = mean_calls(d, order, 4000)
    assert measured == pytest.approx(calls, rel=0.15)
    assert order != "sorted" or measured <= d


@pytest.mark.parametrize("order", ORDERS)
@given(graph=small_graphs(), seed=st.integers(0, 99))
def test_calls_are_those_of_the_plain_recursion(order, graph, seed):
    rank, calls = Randomness(seed).rank, []

    def matched(e):
        calls.append(e)
        adjacent = [tuple(sorted((v, w))) for v in e for w in graph.neighbors(v)]
        lower = [f for f in adjacent if rank(*f) < rank(*e)]
        answers = map(
            matched, sorted(lower, key=lambda f: rank(*f)) if order == "sorted" else lower
        )
        return not any(list(answers) if order == "all" else answers)

    oracle, matching = local(graph, rank, order)
    for a, b in graph.edges.tolist():
        assert (matching.has(a, b), oracle.calls) == (matched((a, b)), len(calls))


def test_trap_asking_all_costs_more_than_e_to_the_d():
    assert round(expected_calls_asking_all(7)) == 3880
    assert 1.5 * math.exp(7) < mean_calls(7, "all", 120) < math.exp(14)


def test_trap_deep_recursion_does_not_overflow_the_stack():
    n = 10 * sys.getrecursionlimit()
    oracle, matching = local(sl.from_networkx(nx.path_graph(n)), lambda a, b: a / n)
    assert matching.has(n - 2, n - 1)
    assert oracle.calls == n - 1


def test_trap_the_estimate_is_of_the_greedy_matching_and_must_be_doubled_to_bound_the_optimum():
    graph, eps = sl.from_networkx(copies(nx.path_graph(4), 500)), 0.05
    optimum, slack = 1000, eps * graph.n
    estimates = [sl.run("matching", graph, eps=eps, seed=seed).estimate for seed in range(30)]
    assert max(estimates) < optimum - slack / 2
    assert all(optimum <= 2 * x + slack <= 2 * optimum + 2 * slack for x in estimates)


@pytest.mark.parametrize("sample", ["vertices", "slots"])
@pytest.mark.parametrize(
    "source",
    [
        nx.random_regular_graph(3, 600, seed=1),
        nx.gnm_random_graph(600, 500, seed=1),
        copies(nx.star_graph(3), 150),  # Half the vertices are matched: the greatest variance.
    ],
    ids=str,
)
def test_estimates_keep_the_promise_without_bias(source, sample):
    graph, eps, errors = sl.from_networkx(source), 0.25, []
    for seed in range(100):
        size = len(global_greedy(graph, Randomness(seed).rank))
        errors.append(sl.run("matching", graph, eps=eps, seed=seed, sample=sample).estimate - size)
    assert_rate_at_least([abs(error) <= eps * graph.n / 2 for error in errors], 2 / 3)
    assert_unbiased(errors, 0)


def test_sample_counts():
    graph = sl.generate("regular:n=100,d=4")
    assert sl.run("matching", graph, eps=0.1).samples == 100
    assert sl.run("matching", graph, eps=0.1, sample="slots").samples == 1200


def test_order_and_memo_change_the_cost_but_not_the_answer():
    graph = sl.generate("regular:n=200,d=4")
    runs = {
        (order, memo): sl.run("matching", graph, eps=0.1, order=order, memo=memo)
        for order in ORDERS
        for memo in (True, False)
    }
    assert len({run.estimate for run in runs.values()}) == 1
    assert runs["sorted", False].calls < runs["listed", False].calls < runs["all", False].calls
    assert all(runs[order, True].queries < runs[order, False].queries for order in ORDERS)


@pytest.mark.parametrize("order", ORDERS)
def test_calls_follow_the_order_that_their_step_announced(order):
    log = Log()
    prepare("matching", sl.generate("regular:n=50"), {"order": order, "samples": 9}).execute(log)
    waiting = []
    for kind, values, _ in log.steps:
        if kind == "listed":
            waiting[-1] = list(values["edges"])
        if kind in ("called", "remembered"):
            assert waiting[-1].pop(0) == (values["rank"], values["a"], values["b"])
        if kind in ("sampled", "called"):
            waiting.append([])
        if kind in ("returned", "scored"):
            skipped = waiting.pop()
            assert not (order == "all" and skipped)
    assert log.values("remembered")


@pytest.mark.parametrize("sample", ["vertices", "slots"])
@pytest.mark.parametrize("n", [1, 6])
def test_a_graph_with_no_edges_has_an_empty_matching(n, sample):
    assert sl.run("matching", sl.from_networkx(nx.empty_graph(n)), sample=sample).estimate == 0


@given(small_graphs(14, 22))
def test_bounds_on_the_maximum_matching_hold_and_then_meet(graph):
    size = len(nx.max_weight_matching(to_networkx(graph), maxcardinality=True))
    low, high = maximum_matching(graph, thorough=False)
    assert low <= size <= high
    assert maximum_matching(graph, thorough=True) == (size, size)


def test_an_implicit_graph_gets_an_interval_that_claims_no_more_than_it_knows():
    truth = truth_of(prepare("matching", sl.generate("cycle:n=1e6"), {"eps": 0.1}))
    assert 425_000 < truth.value.low < 432_332 < truth.value.high < 440_000
    assert [truth.allows(x) for x in (432_000, 382_332, 300_000)] == [True, None, False]


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("tied", [False, True])
def test_a_packed_list_makes_the_same_calls_as_a_short_one(order, tied, monkeypatch):
    graph, exact = sl.generate("attachment:n=40,links=3"), Randomness(3).rank
    rank = (lambda a, b: exact(a, b) // 0.25) if tied else exact

    def answers(long):
        monkeypatch.setattr("sublinear_core.algorithms.search.adjacency_list._LONG", long)
        oracle, matching = local(graph, rank, order, memo=True)
        return [(matching.covers(v), oracle.queries, oracle.calls) for v in range(graph.n)]

    assert answers(1) == answers(5) == answers(graph.n)


@pytest.mark.parametrize("seed", range(40))
def test_blossoms_enlarge_any_matching_to_a_maximum_one(seed):
    source = nx.random_geometric_graph(40, 0.2, seed=seed)
    graph, mates = sl.from_networkx(source), np.full(40, FREE)
    for a, b in greedy_matching(graph, seed):
        mates[[a, b]] = b, a
    list(augmentations(graph, mates.data, np.flatnonzero(mates == FREE).tolist(), Oracle(graph)))
    found = {(min(e), max(e)) for e in enumerate(mates.tolist()) if FREE not in e}
    assert nx.is_matching(source, found)
    assert len(found) == len(nx.max_weight_matching(source))
    assert maximum_matching(graph, thorough=False) == (len(found), len(found))
