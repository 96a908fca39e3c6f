import networkx as nx
import pytest

import sublinear_core as sl
from sublinear_core.runner import prepare
from sublinear_core.truth import truth_of
from tests.support import Log, assert_rate_at_least, assert_unbiased, copies, to_networkx

GRAPHS = {
    "islands": to_networkx(sl.generate("islands:n=2000")),
    "sparse": nx.gnm_random_graph(1500, 900, seed=1),
    # The scores are 1 or nearly 0, each half the time: the greatest variance there can be.
    "half isolated": nx.disjoint_union(nx.path_graph(1000), nx.empty_graph(1000)),
}


@pytest.mark.parametrize("name", GRAPHS)
def test_estimates_keep_the_promise_and_centre_on_the_capped_sum(name):
    source = GRAPHS[name]
    graph, eps, cap = sl.from_networkx(source), 0.2, 10
    sizes = [len(part) for part in nx.connected_components(source)]
    capped = sum(size / min(size, cap) for size in sizes)
    estimates = [sl.run("components", graph, eps=eps, seed=seed).estimate for seed in range(150)]

    assert_rate_at_least([abs(x - len(sizes)) <= eps * graph.n for x in estimates], 2 / 3)
    assert_unbiased(estimates, capped)
    truth = truth_of(prepare("components", graph, {"eps": eps}))
    assert (truth.value.low, truth.value.high) == (len(sizes), len(sizes))
    assert truth.references[0].low == pytest.approx(capped)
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
    log = Log()
    prepare("components", sl.generate("star:n=1e12"), {"eps": 0.5, "samples": 1}).execute(log)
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
