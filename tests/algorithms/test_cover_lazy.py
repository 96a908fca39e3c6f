import itertools
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import chisquare, kstest

import sublinear_core as sl
from sublinear_core.algorithms.cover.cover_lazy import LazyMatching
from sublinear_core.algorithms.cover.lazy_ranks import LazyRanks
from sublinear_core.algorithms.matching.greedy_oracle import GreedyMatching
from sublinear_core.algorithms.search.hubs import Hubs
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Recorder
from sublinear_core.runs.runner import prepare
from sublinear_core.truth import truth_of
from sublinear_core.truth.cover import polled_cover
from sublinear_core.truth.solvers.lazy_ranks import Decisions
from tests.support import (
    assert_unbiased,
    assert_usually_between,
    copies,
    estimates,
    small_graphs,
    steps,
    truth,
)

SEEDS = st.integers(0, 999)
HUBS = st.sampled_from([None, 3, 5])
# Degrees 1, 2, 4 and 5, so that neighbours begin with intervals of different widths.
UNEVEN = sl.from_networkx(
    nx.Graph([(0, 1), (0, 2), (0, 3), (0, 4), (0, 5), (1, 2), (1, 3), (1, 4)])
)


def ask(graph, vertices, seed, hub=None):
    """The lazy oracle's answers, its queries, and a completion of the ranks that it decided."""
    oracle, decisions = Oracle(graph), Decisions()
    hubs = None if hub is None else Hubs(oracle, decisions, hub)
    matching = LazyMatching(oracle, LazyRanks(oracle, Randomness(seed), decisions), decisions, hubs)
    answers = [bool(hubs and hubs.has(v)) or matching.covers(v) for v in vertices]
    edges = map(tuple, graph.edges.tolist())
    return answers, oracle.queries, dict(zip(edges, decisions.completed(graph, seed), strict=True))


def global_cover(graph, ranks, hub=None):
    cover = {v for v in range(graph.n) if hub is not None and graph.degree(v) > hub}
    for edge in sorted(ranks, key=ranks.get):
        if cover.isdisjoint(edge):
            cover.update(edge)
    return cover


@st.composite
def graphs_and_vertices(draw):
    dense = st.builds(nx.gnp_random_graph, st.integers(8, 24), st.floats(0.2, 1), SEEDS)
    graph = draw(small_graphs() | dense.map(sl.from_networkx))
    return graph, draw(st.lists(st.integers(0, graph.n - 1), min_size=1, max_size=30))


@given(graphs_and_vertices(), SEEDS, HUBS)
def test_it_equals_the_global_greedy_matching_under_a_completion_of_its_ranks(case, seed, hub):
    graph, vertices = case
    answers, _, ranks = ask(graph, vertices, seed, hub)
    cover = global_cover(graph, ranks, hub)
    assert answers == [v in cover for v in vertices]


@given(graphs_and_vertices(), SEEDS, HUBS)
def test_under_the_same_ranks_it_never_makes_more_queries_than_reading_whole_lists(case, seed, hub):
    graph, vertices = case
    answers, queries, ranks = ask(graph, vertices, seed, hub)
    oracle, trace = Oracle(graph), Recorder()
    hubs = None if hub is None else Hubs(oracle, trace, hub)
    eager = GreedyMatching(oracle, lambda *e: ranks[e], trace, order="sorted", memo=True, hubs=hubs)
    assert answers == [bool(hubs and hubs.has(v)) or eager.covers(v) for v in vertices]
    assert queries <= oracle.queries


@pytest.mark.parametrize("vertices", [(0,), (5, 2, 3, 4)])
def test_the_ranks_are_independent_and_uniform_whichever_vertices_are_asked(vertices):
    ranks = np.array([list(ask(UNEVEN, vertices, seed)[2].values()) for seed in range(2500)])
    assert min(kstest(column, "uniform").pvalue for column in ranks.T) > 1e-4
    for three in itertools.combinations(range(UNEVEN.m), 3):
        orders = Counter(map(tuple, ranks[:, three].argsort(axis=1).tolist()))
        assert len(orders) == 6
        assert chisquare(list(orders.values())).pvalue > 1e-5


def test_a_long_list_comes_out_in_order_with_uniform_ranks_and_is_read_once():
    oracle = Oracle(sl.from_networkx(nx.star_graph(5000)))
    ranks, found, cost = LazyRanks(oracle, Randomness(1), Recorder()), [], []
    ranks.visit(0)
    while edge := ranks.lowest(0):
        found.append(edge.rank)
        cost.append(oracle.queries)
        ranks.drop_lowest(0)
    assert found == sorted(found)
    assert kstest(found, "uniform").pvalue > 1e-3
    assert len(found) == 5000 == oracle.queries - 1
    assert all(queries < 3 * k + 20 for k, queries in enumerate(cost))


def test_a_cycle_has_florys_share_of_matched_vertices():
    found = estimates("cover-lazy", sl.generate("cycle:n=1e12"), 40, eps=0.2)
    assert_unbiased(found, 1e12 * (1 - np.exp(-2) + 0.1))


@pytest.mark.parametrize(
    ("source", "smallest"),
    [
        (nx.grid_2d_graph(12, 12), 72),
        (copies(nx.complete_graph(3), 30), 60),  # The cover found is as small as the smallest,
        (nx.complete_bipartite_graph(10, 40), 10),  # and here twice as large.
    ],
    ids=["grid", "triangles", "bipartite"],
)
def test_estimates_keep_the_promise_and_centre_on_the_shifted_cover(source, smallest):
    graph, eps = sl.from_networkx(source), 0.25
    found = estimates("cover-lazy", graph, 30, eps=eps)
    assert_usually_between(found, smallest, 2 * smallest + eps * graph.n)
    truths = [truth("cover-lazy", graph, eps=eps, seed=seed) for seed in range(30)]
    assert truths[0].band == pytest.approx((smallest, 2 * smallest + eps * graph.n))
    # The answer is capped at n, so it is the poll behind it that has no bias.
    logs = [steps("cover-lazy", graph, eps=eps, seed=seed).values("scored") for seed in range(30)]
    polls = [graph.n * log[-1]["hits"] / len(log) for log in logs]
    assert found == pytest.approx([min(graph.n, x + eps * graph.n / 2) for x in polls])
    assert_unbiased([x - t.references[0].low for x, t in zip(polls, truths, strict=True)], 0)


@pytest.mark.parametrize("options", [{}, {"average_degree": 0.3}], ids=str)
def test_the_truths_cover_is_the_one_that_the_run_polled(options):
    graph, settings = sl.generate("grid:n=300,removed=0.2"), {"seed": 7, **options}
    log = steps("cover-lazy", graph, **settings)
    cover = polled_cover(prepare("cover-lazy", graph, settings))
    scores = [values["score"] for values in log.values("scored")]
    assert scores == [cover[values["u"]] for values in log.values("sampled")]
    assert cover[graph.edges].any(axis=1).all()
    assert truth("cover-lazy", graph, **settings).references[0].low == cover.sum()


def test_the_truth_shows_no_cover_until_it_has_the_runs_ranks():
    graph = sl.generate("grid:n=100")
    quick = truth_of(prepare("cover-lazy", graph, {}), thorough=False)
    assert (quick.references, quick.improvable) == ([], True)
    assert truth("cover-lazy", graph, max_queries=5).references == []


def test_it_makes_far_fewer_queries_than_cover_greedy_and_the_gap_grows_with_the_degree():
    def gap(d):
        graph = sl.generate(f"regular:n=1000,d={d}")
        lazy, greedy = (
            sum(sl.run(algorithm, graph, samples=5, seed=seed).queries for seed in range(8))
            for algorithm in ("cover-lazy", "cover-greedy")
        )
        return greedy / lazy

    low, middle, high = map(gap, (4, 16, 64))
    assert 1 < low < middle / 1.5 < high / 3
    assert high > 8


@pytest.mark.parametrize("spec", ["star:n=1e12", "bipartite:n=1e12", "lollipop:n=1e6,head=1e6"])
def test_huge_degrees_are_affordable(spec):
    graph = sl.generate(spec)
    result = sl.run("cover-lazy", graph, eps=0.3, max_queries=50_000)
    assert truth("cover-lazy", graph, eps=0.3).allows(result.estimate)


def test_work_without_queries_counts_against_the_limit():
    with pytest.raises(sl.LimitError, match="recursive calls"):
        sl.run("cover-lazy", sl.generate("path:n=2"), samples=10**9, max_queries=1000)


def test_a_recursion_far_deeper_than_pythons_stack():
    class FallingRanks(LazyRanks):
        """Each vertex of a path reads its whole list, and each new rank is the lowest yet."""

        rank = 0.4

        def _each_with_chance(self, chance, count):
            return range(count)

        def _between(self, low, high):
            self.rank -= 1e-5
            return self.rank

    def first_is_matched(n):
        oracle, trace = Oracle(sl.from_networkx(nx.path_graph(n))), Recorder()
        ranks = FallingRanks(oracle, Randomness(1), trace)
        return LazyMatching(oracle, ranks, trace, None).covers(0)

    assert (first_is_matched(3000), first_is_matched(3001)) == (True, False)
