import tracemalloc

import networkx as nx
import pytest
from hypothesis import given

import sublinear_core as sl
from sublinear_core.algorithms.subgraphs import triangles, triangles_exact
from sublinear_core.algorithms.subgraphs.heavy_vertices import Lightness, Shares
from sublinear_core.algorithms.subgraphs.wedges import Corner, Found, Wedges
from sublinear_core.common.randomness import Randomness
from sublinear_core.experiments.forecast import TooLongError, check_affordable, expected_work
from sublinear_core.graphs.protocol import full_read
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.query_model.oracle import PAIR_APART, PAIR_JOINED, Oracle
from sublinear_core.query_model.steps import Recorder
from sublinear_core.runs.runner import prepare
from sublinear_core.trace.recording import Recording
from sublinear_core.trace.scene import explored_scene
from sublinear_core.truth import triangles as exact
from sublinear_core.truth.triangles import triangle_count
from tests.support import (
    assert_unbiased,
    assert_usually_between,
    estimates,
    hidden_apex,
    lone_clique,
    small_graphs,
    steps,
    to_networkx,
)


def tools(graph, seed=1):
    return Oracle(graph, model=frozenset({"pair"})), Randomness(seed), Recorder()


@given(small_graphs(most_vertices=8, most_edges=24))
def test_the_truth_and_the_full_read_equal_networkx(graph):
    count = sum(nx.triangles(to_networkx(graph)).values()) // 3
    oracle, rng, trace = tools(graph)
    assert triangle_count(graph) == triangles_exact.count_all(oracle, rng, trace) == count
    assert oracle.queries == full_read(graph)


def test_the_truth_is_the_same_in_many_blocks(monkeypatch):
    monkeypatch.setattr(exact, "_PATHS_AT_ONCE", 50)
    source = nx.gnp_random_graph(60, 0.3, seed=1)
    assert triangle_count(sl.from_networkx(source)) == sum(nx.triangles(source).values()) // 3


def test_hubs_cost_the_truth_little_memory():
    n = 50_000
    edges = sl.generate(f"book:n={n}").edges
    graph = StoredGraph(n, (edges + n // 2) % n)  # In order of id, the hubs would be midway.
    tracemalloc.start()
    count, peak = triangle_count(graph), tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert count == n - 2
    assert peak < 20_000_000


def test_the_truth_of_a_scaled_graph_comes_from_one_copy():
    graph = sl.scale_up(sl.generate("example:karate"), 34e9, chained=True)
    assert triangle_count(graph) == 45 * 10**9


@pytest.mark.parametrize("most", [(99, 999), (8, 999), (0, 999), (99, 6)], ids=str)
def test_the_estimate_is_the_count_on_average_whoever_is_heavy(most):
    """No corner, the hubs, every corner, or those that tests pick out."""
    graph, found = sl.generate("example:karate"), []
    for seed in range(150):
        sample = triangles.VertexSample(*tools(graph, seed))
        sample.grow_to(20)
        found.append(triangles.estimate_triangles(sample, 60, Lightness(*most)))
    assert_unbiased(found, 45)


@pytest.mark.parametrize("spec", ["book:n=30", "lollipop:n=40,head=20"])
def test_a_custom_run_is_the_count_on_average(spec):
    graph = sl.generate(spec)
    assert_unbiased(estimates("triangles", graph, 150, samples=100), triangle_count(graph))


def test_a_books_spine_is_heavy_and_leaves_each_triangle_to_its_page():
    told = steps("triangles", sl.generate("book:n=5000"), eps=0.6).values("told")
    shared = [values for values in told if "share" in values]
    assert {values["share"] for values in shared if values["v"] > 1} == {1}
    assert all(heavy == (v < 2) for values in shared for v, _, heavy in values["corners"])


def test_a_vertex_of_low_degree_in_every_triangle_is_found_heavy_by_probing():
    graph = sl.from_networkx(hidden_apex(100, 201))
    apex, other = (Corner(graph.degree(v), v) for v in (200, 99))
    most = Lightness.for_guess(2500, graph.m, eps=0.2)
    assert apex.degree < other.degree < most.degree
    for seed in range(10):
        shares = Shares(Wedges(*tools(graph, seed), graph.m), most, allowance=1)
        assert shares.of_first_corner(Found((other, Corner(101, 100), apex), 1)) > 1 / 3


def test_the_heavy_tests_stop_at_their_allowance():
    oracle, rng, trace = tools(sl.generate("communities:n=60,size=60,density=1"))
    shares = Shares(Wedges(oracle, rng, trace, 1770), Lightness(99, 100), allowance=100)
    for v in range(0, 60, 3):
        shares.of_first_corner(Found(tuple(Corner(59, v + k) for k in range(3)), 1))
    assert len(shares.tested) == 6  # Each takes 25 edges, and a triangle's are made together.


@pytest.mark.parametrize(
    "spec", ["book:n=20000", "communities:n=240,size=60", "hidden-clique:n=10000", "lone"]
)
def test_with_many_triangles_it_is_usually_right_and_beats_a_full_read(spec):
    graph = sl.from_networkx(lone_clique(10_000)) if spec == "lone" else sl.generate(spec)
    runs = [sl.run("triangles", graph, eps=0.7, seed=seed) for seed in range(20)]
    count = triangle_count(graph)
    assert_usually_between([run.estimate for run in runs], 0.3 * count, 1.7 * count)
    assert_usually_between([run.queries for run in runs], 0, full_read(graph) / 2)


@pytest.mark.parametrize(
    "spec", ["grid:n=2500", "cycle:n=3000", "bipartite:n=200,a=100", "random:n=500,degree=0"]
)
def test_with_no_triangles_it_says_0_after_about_the_work_foreseen(spec):
    graph = sl.generate(spec)
    result = sl.run("triangles", graph, eps=0.5)
    assert result.estimate == 0
    assert full_read(graph) < result.queries < 2.3 * full_read(graph)
    foreseen = triangles.expected_work(graph.n, graph.m, 0, 0.5).queries
    assert foreseen == pytest.approx(result.queries, rel=0.25)
    job = prepare("triangles", graph, {"eps": 0.5})
    assert expected_work(job).samples == pytest.approx(result.samples, rel=0.5)


def test_a_clique_whose_corners_are_all_heavy_is_still_counted():
    graph = sl.generate("lollipop:n=150,head=150")
    assert Lightness.for_guess(551_300, graph.m, eps=0.5).triangles < 149 * 148 / 2
    assert_usually_between(estimates("triangles", graph, 10, eps=0.5), 551_300 / 2, 551_300 * 1.5)


def test_a_few_triangles_are_counted_exactly():
    graph = sl.generate("lollipop:n=3000,head=4")
    assert estimates("triangles", graph, 5, eps=0.5) == [4] * 5


def test_a_huge_graph_is_refused_without_triangles_and_allowed_with_many():
    settings = {"eps": 0.5, "max_queries": 5_000_000}
    check_affordable(prepare("triangles", sl.generate("hidden-clique:n=1e8"), settings))
    with pytest.raises(TooLongError):
        check_affordable(prepare("triangles", sl.generate("grid:n=1e8"), settings))


def test_a_pair_with_no_edge_is_recorded_as_such_and_drawn_as_no_edge():
    graph = sl.generate("communities:n=1e9,size=8")
    log = Recording(prepare("triangles", graph, {"samples": 80})).window_log(0)
    pairs = [(a, b, i) for _, a, i, b in log.queries if i in (PAIR_JOINED, PAIR_APART)]
    assert {(graph.has_edge(a, b), i) for a, b, i in pairs} == {
        (True, PAIR_JOINED),
        (False, PAIR_APART),
    }
    scene = explored_scene(graph, log.roots(), log.queries)
    drawn = {(scene["ids"][a], scene["ids"][b]) for a, b in scene["edges"]}
    assert all(((min(a, b), max(a, b)) in drawn) == (i == PAIR_JOINED) for a, b, i in pairs)


@pytest.mark.parametrize(("vertex", "wedges"), [(3, 1), (9, 0)])
def test_what_if_probes_an_edge_of_the_chosen_vertex(vertex, wedges):
    source = nx.complete_graph(9)
    source.add_node(9)
    recording = Recording(prepare("triangles", sl.from_networkx(source), {"samples": 10}))
    taken = recording.detour(vertex, recording.run_index.steps - 1).taken
    assert taken[0].values["u"] == vertex
    followed = [step.values["v"] for step in taken if step.values.get("event") == "followed"]
    assert followed[:1] == [vertex] * wedges


def test_a_graph_with_no_pair_queries_is_refused_with_the_cause():
    source = sl.generate("communities:n=100,size=50")

    class Lists:
        n, degree, neighbor = source.n, source.degree, source.neighbor

    with pytest.raises(sl.InputError, match="has_edge"):
        sl.run("triangles", Lists())


def test_a_quick_count_is_an_interval_and_the_forecast_does_not_wait_for_more(monkeypatch):
    for name, value in ("_PATHS_AT_ONCE", 2000), ("_QUICK_PATHS", 8000), ("_MANY_PATHS", 200):
        monkeypatch.setattr(exact, name, value)
    source = nx.gnp_random_graph(120, 0.4, seed=1)
    count = sum(nx.triangles(source).values()) // 3
    job = prepare("triangles", sl.from_networkx(source), {"eps": 0.5})
    foreseen, quick = expected_work(job), exact.truth(job, thorough=False)
    assert quick.improvable
    assert quick.value.low < count < quick.value.high
    assert exact.truth(job, thorough=True).value.low == count
    assert 0.5 < foreseen.queries / expected_work(job).queries < 2
