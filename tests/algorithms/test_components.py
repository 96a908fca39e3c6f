import networkx as nx
import pytest

import sublinear_core as sl
from tests.support import (
    assert_rate_at_least,
    assert_unbiased,
    assert_usually_between,
    copies,
    estimates,
    half_isolated,
    steps,
    to_networkx,
    truth,
)

GRAPHS = {
    "islands": to_networkx(sl.generate("islands:n=2000")),
    "sparse": nx.gnm_random_graph(1500, 900, seed=1),
    "half isolated": half_isolated(2000),
}


@pytest.mark.parametrize("name", GRAPHS)
def test_estimates_keep_the_promise_and_centre_on_the_capped_sum(name):
    source = GRAPHS[name]
    graph, eps, cap = sl.from_networkx(source), 0.2, 10
    sizes = [len(part) for part in nx.connected_components(source)]
    capped = sum(size / min(size, cap) for size in sizes)
    found = estimates("components", graph, 150, eps=eps)

    assert_rate_at_least([abs(x - len(sizes)) <= eps * graph.n for x in found], 2 / 3)
    assert_unbiased(found, capped)
    known = truth("components", graph, eps=eps)
    assert (known.value.low, known.value.high) == (len(sizes), len(sizes))
    assert known.references[0].low == pytest.approx(capped)
    assert 0 <= capped - len(sizes) <= eps * graph.n / 2


def test_delta_buys_a_higher_success_rate():
    graph = sl.from_networkx(GRAPHS["half isolated"])
    runs = [sl.run("components", graph, eps=0.3, delta=0.01, seed=seed) for seed in range(200)]
    assert runs[0].samples == 118  # 2·ln(200)/0.09, rounded up.
    assert_rate_at_least([abs(run.estimate - 1001) <= 600 for run in runs], 0.99)


def test_trap_a_vertex_counts_once_however_often_it_is_met():
    graph = sl.from_networkx(copies(nx.complete_graph(4), 15_000))
    assert sl.run("components", graph, eps=0.1).estimate == 15_000


@pytest.mark.parametrize(
    ("eps", "samples", "cap"), [(0.1, 400, 20), (0.3, 45, 7), (0.2, 100, 10), (0.99, 5, 3)]
)
def test_counts_and_caps_are_rounded_up(eps, samples, cap):
    result = sl.run("components", sl.generate("cycle:n=1000"), eps=eps)
    assert result.samples == samples
    assert result.estimate == pytest.approx(1000 / cap)


def test_the_search_stops_inside_a_hub_list():
    log = steps("components", sl.generate("star:n=1e12"), eps=0.5, samples=1)
    kinds = "started sampled visited discovered visited discovered discovered truncated"
    assert [kind for kind, _, _ in log.steps][:-2] == kinds.split()


def test_only_the_sample_size_of_the_proof_is_called_proved():
    graph = sl.generate("islands:n=100")
    settings = [{}, {"delta": 0.1}, {"samples": 5}, {"cap": 1}]
    results = [sl.run("components", graph, **given) for given in settings]
    assert [result.basis for result in results] == ["proved", "proved", "custom", "custom"]
    assert (results[-1].estimate, results[-1].queries) == (100, 0)


@pytest.mark.parametrize("n", [1, 7])
def test_a_graph_with_no_edges_is_counted_exactly(n):
    assert sl.run("components", sl.from_networkx(nx.empty_graph(n))).estimate == n


@pytest.mark.parametrize("algorithm", ["components-threshold", "components-coins"])
@pytest.mark.parametrize("name", [*GRAPHS, "single edges"])
def test_the_cheaper_counts_keep_the_promise(algorithm, name):
    source = GRAPHS.get(name) or copies(nx.path_graph(2), 500)
    graph, count = sl.from_networkx(source), nx.number_connected_components(source)
    found = estimates(algorithm, graph, 100, eps=0.15)
    assert_usually_between(found, count - 0.15 * graph.n, count + 0.15 * graph.n)


def test_trap_the_threshold_is_floored_so_it_counts_the_small_components_without_bias():
    """Rounding would let a pair score two times in three, and give 4/3 of this."""
    graph = sl.from_networkx(nx.disjoint_union(copies(nx.path_graph(2), 300), nx.path_graph(11)))
    assert_unbiased(estimates("components-threshold", graph, 300, eps=0.2), 300)
    assert truth("components-threshold", graph, eps=0.2).references[0].low == 300


def test_the_threshold_searches_are_short_on_average():
    graph = sl.generate("cycle:n=1e12")
    cheap, plain = (sl.run(a, graph, eps=0.03) for a in ("components-threshold", "components"))
    assert cheap.samples == plain.samples
    assert cheap.queries < plain.queries / 8


@pytest.mark.parametrize(
    "part", [nx.path_graph(2), nx.complete_graph(4), nx.star_graph(3), nx.path_graph(7)], ids=str
)
def test_coins_count_small_components_without_bias(part):
    graph = sl.from_networkx(copies(part, 100))
    assert_unbiased(estimates("components-coins", graph, 150, eps=0.1, samples=100), 100)


def test_trap_an_isolated_vertex_scores_two_with_no_flip():
    log = steps("components-coins", sl.from_networkx(nx.empty_graph(9)), samples=5)
    assert [values["score"] for values in log.values("scored")] == [2] * 5
    assert log.values("drawn") == []
    assert log.values("finished") == [{"estimate": 9}]


def test_coins_give_up_at_a_hub_so_that_it_costs_little():
    log = steps("components-coins", sl.generate("star:n=1e12"), eps=0.1)
    assert log.values("finished") == [{"estimate": 0}]
    assert log.steps[-1][2] <= 40 + 4 * 400
