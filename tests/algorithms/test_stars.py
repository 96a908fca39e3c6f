import math
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given

import sublinear_core as sl
from sublinear_core.algorithms.subgraphs.stars import SAMPLE_FACTOR, guesses
from sublinear_core.common import limits
from sublinear_core.experiments.forecast import expected_work
from sublinear_core.graphs.implicit import formula_of
from sublinear_core.query_model.oracle import RANDOM_EDGE
from sublinear_core.runs.runner import prepare
from sublinear_core.trace.recording import Recording
from sublinear_core.truth.stars import star_count
from tests.support import (
    assert_unbiased,
    assert_usually_between,
    estimates,
    small_graphs,
    to_networkx,
    truth,
)


@given(small_graphs())
def test_the_truth_counts_every_star_and_the_first_guess_is_no_lower(graph):
    copy = to_networkx(graph)
    for leaves in (2, 3):
        count = sum(1 for v in copy for _ in combinations(copy[v], leaves))
        assert star_count(graph, leaves) == count
        assert next(guesses(graph.n, graph.m, 0.5, leaves), (0, 0))[0] >= count


def test_the_truth_of_a_huge_graph_has_a_closed_form():
    n = 10**12
    assert star_count(sl.generate("book:n=1e12"), 2) == 2 * math.comb(n - 1, 2) + n - 2


@pytest.mark.parametrize("leaves", [2, 4])
@pytest.mark.parametrize("spec", ["example:karate", "lollipop:n=1e6,head=900"])
def test_a_score_is_the_count_on_average(spec, leaves):
    graph = sl.generate(spec)
    found = estimates("stars", graph, 60, samples=200, leaves=leaves)
    assert_unbiased(found, star_count(graph, leaves))


def test_one_sample_of_a_regular_graph_is_exact():
    assert sl.run("stars", sl.generate("regular:n=50,d=5"), samples=1, leaves=3).estimate == 500


@pytest.mark.parametrize("spec", ["star:n=1e12", "book:n=1e9", "hidden-clique:n=50000"])
def test_it_keeps_its_promise_with_far_fewer_queries_than_vertices(spec):
    graph = sl.generate(spec)
    runs = [sl.run("stars", graph, eps=0.6, seed=seed) for seed in range(20)]
    assert_usually_between([run.estimate for run in runs], *truth("stars", graph, eps=0.6).band)
    assert max(run.queries for run in runs) < min(graph.n / 4, 20_000)
    assert runs[0].basis == "proved"


def test_the_constant_is_large_enough_for_the_proof():
    """The sum in docs/reference/algorithms/subgraphs.md, for p = 2, where it is largest."""
    too_high = math.sqrt(2) + sum(2 ** (j / 2) / (2**j - 1) ** 2 for j in range(1, 60))
    assert math.sqrt(2) / SAMPLE_FACTOR * (too_high + 1 + 4) < 1 / 3


@pytest.mark.parametrize(("spec", "leaves"), [("cycle:n=5000", 3), ("grid:n=2500", 2)])
def test_where_stars_are_few_it_asks_every_degree_as_foreseen(spec, leaves):
    graph = sl.generate(spec)
    result = sl.run("stars", graph, eps=0.5, leaves=leaves)
    assert result.estimate == star_count(graph, leaves)
    assert graph.n < result.queries <= 2 * graph.n
    job = prepare("stars", graph, {"eps": 0.5, "leaves": leaves})
    assert expected_work(job).samples == result.samples


def test_storing_a_graph_does_not_change_the_run():
    graph = sl.generate("lollipop:n=500,head=30")
    assert sl.run("stars", graph, samples=50) == sl.run("stars", formula_of(graph), samples=50)


@pytest.mark.parametrize("spec", ["grid:n=30,weights=3", "towns:n=1e9"])
def test_every_window_holds_the_edges_of_its_own_samples(spec, monkeypatch):
    monkeypatch.setattr(limits, "WINDOW_STEPS", 9)
    recording = Recording(prepare("stars", sl.generate(spec), {"samples": 12}))
    assert len(recording.run_index.windows) > 2
    for log in map(recording.window_log, range(len(recording.run_index.windows))):
        edges = {step: (a, b) for step, a, kind, b in log.queries if kind == RANDOM_EDGE}
        numbered = enumerate(log.taken, log.window.step)
        roots = {k: taken.values["u"] for k, taken in numbered if taken.step.kind == "sampled"}
        assert edges.keys() == roots.keys()
        assert all(roots[k] in edges[k] for k in roots)


def test_what_if_shows_the_chosen_vertex_and_no_other_edge():
    log = Recording(prepare("stars", sl.generate("star:n=9"), {"samples": 5})).detour(0, 3)
    assert [query[1:] for query in log.queries] == [(0, None, 8)]
    assert log.taken[-1].values["score"] == 56


def test_the_first_guess_is_capped_by_the_degrees_too():
    result = sl.run("stars", sl.from_networkx(nx.complete_graph(250)))
    assert (result.estimate, result.queries) == (250 * math.comb(249, 2), 250)
