import networkx as nx
import numpy as np
import pytest

import sublinear_core as sl
from sublinear_core.experiments.forecast import TooLongError, check_affordable
from sublinear_core.query_model.steps import Recorder
from sublinear_core.runs.runner import prepare
from sublinear_core.truth import truth_of
from tests.support import (
    CountedRings,
    alternating_path,
    assert_unbiased,
    assert_usually_between,
    copies,
    estimates,
    steps,
    truth,
)

every_method = pytest.mark.parametrize("algorithm", ["mst", "mst-threshold", "mst-coins"])


def weighted(source, choices):
    weights = np.random.default_rng(1).choice(choices, source.number_of_edges()).tolist()
    nx.set_edge_attributes(source, dict(zip(source.edges, weights, strict=True)), "weight")
    return source


def kruskal(source):
    return nx.minimum_spanning_tree(source).size("weight")


@every_method
@pytest.mark.parametrize(
    "source",
    [
        alternating_path(1000, 2),  # The greatest variance for its weight.
        weighted(nx.grid_2d_graph(25, 25), [1, 2, 2, 2]),
        weighted(nx.barabasi_albert_graph(600, 1, seed=1), [1, 2, 3]),
    ],
    ids=str,
)
def test_estimates_keep_the_promise(algorithm, source):
    graph, weight = sl.from_networkx(source), kruskal(source)
    error = 0.4 * (graph.n if algorithm == "mst" else weight)
    found = estimates(algorithm, graph, 30, eps=0.4)
    assert_usually_between(found, weight - error, weight + error)
    assert truth(algorithm, graph, eps=0.4).band == pytest.approx((weight - error, weight + error))


@every_method
def test_trap_each_level_counts_its_own_subgraph_without_bias(algorithm):
    """The promise is loose, so this is what would catch a wrong formula or the wrong graph."""
    source = nx.Graph()
    source.add_weighted_edges_from((v, v + 1, (1, 2, 1, 3)[v % 4]) for v in range(399))
    graph = sl.from_networkx(source)
    assert_unbiased(estimates(algorithm, graph, 60, eps=0.3, samples=300), kruskal(source))
    assert truth(algorithm, graph).details["levels"] == [200, 100, 1]


@every_method
def test_a_forest_is_estimated_without_bias_and_within_its_bound(algorithm):
    source = copies(weighted(nx.cycle_graph(4), [1, 2, 3]), 100)
    graph, settings = sl.from_networkx(source), {"eps": 0.6, "forest": True}
    found, known = estimates(algorithm, graph, 60, **settings), truth(algorithm, graph, **settings)
    assert known.value.low == kruskal(source)
    assert_unbiased(found, kruskal(source))
    assert_usually_between(found, *known.band)


def test_a_disconnected_graph_gets_the_forest_or_a_warning():
    graph = sl.generate("grid:n=100,removed=0.6,weights=3")
    assert prepare("mst", graph, {}).plan.arguments["forest"] is True
    assert "not connected" in sl.run("mst", graph, eps=0.9, forest=False).notes[0]
    assert "not connected" in truth("mst", graph, forest=False).broken[0]


def test_the_library_estimates_the_forest_of_its_own_disconnected_graph():
    graph = sl.from_networkx(
        nx.Graph([(v, v + 1, {"weight": 1 + 2 * (v < 2)}) for v in range(0, 1000, 2)])
    )
    found = estimates("mst-threshold", graph, 40)
    assert_unbiased(found, 502)
    assert "spanning forest" in sl.run("mst-threshold", graph).notes[0]


def test_a_users_own_graph_is_told_that_it_is_taken_to_be_connected():
    assert "connected" in sl.run("mst-threshold", CountedRings(), eps=0.9).notes[0]


def test_trap_the_sample_size_and_that_delta_is_the_chance_of_failure():
    def samples(algorithm, heaviest, **settings):
        graph = sl.from_networkx(alternating_path(5, heaviest))
        return prepare(algorithm, graph, settings).plan.samples

    assert samples("mst", 3, eps=0.3) == 2 * 579
    assert samples("mst", 10, eps=0.1) == pytest.approx(737_000, rel=1e-3)
    assert samples("mst", 3, eps=0.3, delta=0.01) > samples("mst", 3, eps=0.3, delta=0.3)
    assert samples("mst-threshold", 10, eps=0.1) == 9 * 2400


def test_trap_the_cost_grows_like_the_fourth_power_of_w():
    def queries(heaviest):
        source = nx.cycle_graph(200)
        nx.set_edge_attributes(source, {(0, 1): heaviest}, "weight")
        return sl.run("mst", sl.from_networkx(source), eps=0.9).queries

    assert queries(8) > 2**4 * queries(4)


def test_a_heavy_edge_costs_its_query():
    source = nx.cycle_graph(10)
    nx.set_edge_attributes(source, 2, "weight")
    log = steps("mst", sl.from_networkx(source), samples=7)
    assert (log.steps[-1][1], log.steps[-1][2]) == ({"estimate": 18}, 7 * 3)


@every_method
def test_real_weights_are_rounded_and_the_band_allows_for_it(algorithm):
    source = weighted(nx.grid_2d_graph(20, 20), [0.021, 0.026, 0.034])
    graph = sl.from_networkx(source)
    job = prepare(algorithm, graph, {"eps": 0.5})
    assert (job.plan.arguments["unit"], job.plan.arguments["heaviest"]) == (0.0105, 3)
    known = truth_of(job)
    assert known.value.low == pytest.approx(kruskal(source))
    found = estimates(algorithm, graph, 10, eps=0.5)
    assert_usually_between(found, *known.band)
    assert np.mean(found) == pytest.approx(kruskal(source), rel=0.25)


def test_too_many_levels_are_offered_classes_which_make_another_graph():
    graph = sl.from_networkx(weighted(nx.grid_2d_graph(20, 20), np.geomspace(1.5, 9000, 500)))
    with pytest.raises(TooLongError, match="levels") as caught:
        check_affordable(prepare("mst-threshold", graph, {"max_queries": 10**6}))
    job = prepare("mst-threshold", graph, dict(caught.value.offers.values()))
    assert np.bincount(job.graph.weights.astype(int))[1:] == pytest.approx([190] * 4, abs=4)
    assert (np.diff(job.graph.weights[np.argsort(graph.weights)]) >= 0).all()
    assert "not the original" in job.plan.caveats[0]
    assert truth_of(job).allows(job.execute(Recorder()).estimate)


@pytest.mark.parametrize("weight", [0, -2.5])
def test_a_weight_that_is_not_positive_is_refused_by_its_edge(weight):
    graph = sl.from_networkx(nx.Graph([("a", "b", {"weight": 2}), ("b", "c", {"weight": weight})]))
    with pytest.raises(sl.InputError, match=f"from 'b' to 'c' has the weight {weight}"):
        sl.run("mst", graph)


def test_a_hand_made_graph_with_a_bad_weight_is_refused_when_it_is_met():
    graph = CountedRings()
    graph.weight = lambda v, i: 1.5
    with pytest.raises(sl.InputError, match=r"has the weight 1\.5.*unless unit is set"):
        sl.run("mst", graph)


def test_more_levels_than_vertices_loses_the_relative_promise():
    assert (
        "W is above n" in truth("mst-threshold", sl.from_networkx(alternating_path(4, 9))).broken[0]
    )


def test_a_unit_too_large_for_the_lightest_class_is_refused():
    with pytest.raises(sl.InputError, match="unit can be at most 2"):
        sl.run("mst", sl.generate("grid:n=100,weights=9"), classes=2, unit=3.9)
