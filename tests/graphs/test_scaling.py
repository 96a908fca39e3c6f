"""Graphs too large to hold: scaled-up ones, and what can be said of their greedy matching."""

import math
import tracemalloc
from collections import Counter

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sublinear_core as sl
from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.graphs import generators, shapes
from sublinear_core.graphs.protocol import degree_counts
from sublinear_core.graphs.repeated import Repeated
from sublinear_core.runs.runner import prepare
from sublinear_core.truth import model, truth_of
from sublinear_core.truth.cover import minimum_cover
from sublinear_core.truth.diameter import _bounds
from sublinear_core.truth.matching import maximum_matching
from sublinear_core.truth.solvers import greedy_matching
from sublinear_core.truth.spanning_forest import forest_weight
from sublinear_core.views.json_reports import graph_report
from tests.graphs.test_graphs import assert_figures_are_right, lists
from tests.support import ON_GRAPHS, small_graphs, to_networkx, truth

IMPLICIT = ["islands", "cycle", "path", "grid", "star", "bipartite", "hidden-clique", "towns"]


@settings(max_examples=300)
@given(small_graphs(most_vertices=5, most_edges=9), st.integers(1, 22), st.booleans())
def test_every_truth_of_a_repeated_graph_equals_networkx(tile, n, chained):
    tile = tile.with_weights([1 + (k * k + n) % 4 for k in range(tile.m)])
    graph = Repeated(tile, n, chained=chained)
    assert_figures_are_right(graph)
    assert lists(graph) == lists(graph.stored())
    copy = to_networkx(graph)
    for v in copy:
        for i in range(graph.degree(v)):
            w = graph.neighbor(v, i)
            assert copy[v][w].setdefault("w", graph.weight(v, i)) == graph.weight(v, i)
    assert forest_weight(graph) == nx.minimum_spanning_tree(copy, "w").size("w")
    assert forest_weight(graph) == forest_weight(graph.stored())
    assert degree_counts(graph) == Counter(degree for _, degree in copy.degree)
    matching = len(nx.max_weight_matching(copy, maxcardinality=True))
    assert maximum_matching(graph, True) == (matching, matching)
    cover = n - nx.max_weight_clique(nx.complement(copy), None)[1]
    assert minimum_cover(graph, True) == (cover, cover)
    diameter = nx.diameter(copy) if nx.is_connected(copy) else math.inf
    assert _bounds(graph, 3, 10**6) == (diameter, diameter)


@pytest.mark.parametrize("family", IMPLICIT)
def test_a_trillion_vertices_take_almost_no_memory(family):
    tracemalloc.start()
    graph = sl.generate(f"{family}:n=1e12")
    report, counts = graph_report(graph), degree_counts(graph)
    result = sl.run("components", graph, eps=0.2)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2_000_000
    assert sum(counts.values()) == report["n"] == 10**12
    assert sum(degree * k for degree, k in counts.items()) == 2 * report["m"]
    assert truth("components", graph, eps=0.2).allows(result.estimate)


def test_the_cost_stays_where_it_was_from_a_thousand_to_a_trillion():
    graphs = [sl.generate(f"islands:n=1e{power}") for power in range(3, 13)]
    runs = [sl.run("components", graph, eps=0.1) for graph in graphs]
    assert max(run.queries for run in runs) < 1.2 * min(run.queries for run in runs)
    for graph, run in zip(graphs, runs, strict=True):
        assert truth("components", graph, eps=0.1).allows(run.estimate)


def test_scaling_takes_whole_copies_and_keeps_names():
    graph = sl.scale_up(sl.generate("example:lesmis"), 1e12, chained=True)
    copies = 10**12 // 77
    assert (graph.n, graph.m) == (77 * copies, 255 * copies - 1)
    assert graph.name(77 * 4) == "Napoleon·5"
    assert graph_report(graph)["msf_weight"] == 105 * copies + 31 * (copies - 1)


@pytest.mark.parametrize("settings", [{}, {"classes": 2}])
def test_real_weights_are_fitted_on_a_scaled_graph(settings):
    tile = sl.from_networkx(nx.Graph([(0, 1, {"weight": 0.5}), (1, 2, {"weight": 1.25})]))
    graph = sl.scale_up(tile, 3e9, chained=True)
    known = truth("mst-threshold", graph, eps=0.4, **settings)
    assert known.value.low == (5e9 - 2 if settings else 3e9 - 1.25)
    assert known.allows(sl.run("mst-threshold", graph, eps=0.4, **settings).estimate)


@pytest.mark.parametrize(
    ("spec", "n", "cause"),
    [("cycle:n=50", 49, "does not fit"), ("cycle:n=1e9", 1e12, "at most"), ("star", 1e13, "whole")],
)
def test_what_cannot_be_scaled_is_refused(spec, n, cause):
    with pytest.raises(sl.InputError, match=cause):
        sl.scale_up(sl.generate(spec), n)


@pytest.mark.parametrize(
    "graph",
    [
        shapes.cycle(60_000),
        generators.lollipop(60_000, 200),
        shapes.Grid(90_000),
        generators.islands(90_500, 16, 1),
        generators.towns(90_100, 3, 1),
        Repeated(sl.generate("path:n=1"), 90_000, chained=True),
    ],
    ids=["cycle", "lollipop", "grid", "islands", "towns", "points"],
)
def test_the_interval_for_the_greedy_matching_holds_its_real_size(graph, monkeypatch):
    monkeypatch.setattr(greedy_matching, "_BLOCK", 29_000)
    job = prepare("matching", graph, {"seed": 5})
    interval = greedy_matching.greedy_size(job, maximum_matching(graph, False), thorough=False)
    assert "99.9999% sure" in interval.label
    assert interval.low <= len(greedy_matching.greedy_matching(graph.stored(), 5)) <= interval.high
    assert interval.high - interval.low < 0.11 * graph.n


def test_the_greedy_matching_of_a_huge_cycle_or_hub_is_known_closely():
    share = truth("matching", sl.generate("cycle:n=1e12")).value
    assert (2e-12 * share.low, 2e-12 * share.high) == pytest.approx((0.86466, 0.86466), abs=2e-5)
    assert not share.exact
    hubs = truth("matching", sl.generate("bipartite:n=1e12")).value
    assert (hubs.low, hubs.high) == (3, 3)


def test_the_examples_have_their_published_figures():
    figures = {"karate": (34, 78, 1), "lesmis": (77, 254, 1), "minnesota": (2642, 3303, 2)}
    for name, expected in figures.items():
        report = graph_report(sl.generate(f"example:{name}"))
        assert (report["n"], report["m"], report["components"]) == expected


@pytest.mark.parametrize("family", [*IMPLICIT, "book", "lollipop", "communities"])
def test_every_problem_has_a_truth_on_every_implicit_family(family):
    """Even where a run would be refused for its length, since one with few samples is not."""
    graph = sl.generate(f"{family}:n=1e9")
    for algorithm in {a.problem: a.id for a in map(ALGORITHMS.get, ON_GRAPHS)}.values():
        known = truth_of(prepare(algorithm, graph, {"samples": 1}), thorough=False)
        assert isinstance(known, model.TesterTruth) or 0 <= known.value.low <= known.value.high


def test_a_book_is_dominated_by_one_hub():
    assert truth("partition", sl.generate("book:n=1e6"), problem="dominating").value.high == 1
