"""A seeded sample of tests/benchmarks/input_sweep.py, and the faults that the sweep has found."""

import time

import pytest

import sublinear_core as sl
from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.common import limits
from sublinear_core.experiments.forecast import check_affordable
from sublinear_core.graphs.families import FAMILIES
from sublinear_core.graphs.repeated import scale_up
from sublinear_core.runs.runner import prepare
from sublinear_core.truth import truth_of
from sublinear_core.truth.cover import minimum_cover
from sublinear_core.truth.matching import maximum_matching
from tests.benchmarks.input_sweep import describe, graphs, links, outcome, step_through, vary

LINKS = links(seed=1)
EACH = 4


@pytest.fixture(autouse=True)
def short_runs(monkeypatch):
    monkeypatch.setattr(limits, "RUN_QUERIES", 3000)
    monkeypatch.setattr(limits, "POINT_QUERIES", 3000)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_run_at_the_ends_of_its_controls_is_shown_or_refused_plainly(algorithm):
    answered = 0
    for link in (link for link in LINKS if link["algorithm"] == algorithm):
        answered += outcome(step_through, link) != "refused"
        if answered == EACH:
            break
    assert answered == EACH


@pytest.mark.parametrize("family", FAMILIES)
def test_the_smallest_and_largest_of_a_family_are_described_or_refused_plainly(family):
    specs = [f"{family}:n={n}" for n in (1, 2, limits.IMPLICIT_VERTICES)]
    scaled = [link for link in graphs() if link["graph"] == f"{family}:n=60"][-1]
    outcomes = [outcome(describe, link) for link in (*({"graph": s} for s in specs), scaled)]
    assert outcomes[-1] == "answered"


@pytest.mark.parametrize("what", ["n", "eps", "d", "W", "samples"])
def test_an_experiment_can_vary_anything_from_a_single_vertex(what, monkeypatch):
    monkeypatch.setattr(limits, "POINT_QUERIES", 100_000)
    assert vary({"algorithm": "poll", "graph": "path:n=1", "vary": what}) == "answered"


@pytest.mark.parametrize(
    "algorithm", ["matching", "matching-augment", "cover-greedy", "cover-rounds", "partition"]
)
def test_a_list_longer_than_the_limit_is_refused_unread(algorithm):
    job = prepare(algorithm, sl.generate("star:n=1e12"), {"max_queries": 1_000_000})
    with pytest.raises(sl.LimitError, match="degree 999,999,999,999"):
        check_affordable(job)


def test_a_list_that_just_fits_is_read():
    star, settings = sl.generate("star:n=50"), {"samples": 1, "order": "sorted"}
    run = sl.run("matching", star, **settings)
    assert sl.run("matching", star, max_queries=max(run.queries, run.calls), **settings) == run


def test_a_dear_first_trial_does_not_refuse_a_run_that_fits(monkeypatch):
    monkeypatch.setattr("sublinear_core.experiments.forecast._TRIAL_LIMIT", 1000)
    star = sl.generate("star:n=2000")
    check_affordable(prepare("matching", star, {"max_queries": 5000}))
    assert sl.run("matching", star, max_queries=5000).queries > 2000


def test_samples_of_a_graph_with_no_edges_are_foreseen():
    graph, limit = sl.generate("path:n=1"), {"max_queries": 5000}
    check_affordable(prepare("moments", graph, limit | {"samples": 10_000}))
    with pytest.raises(sl.LimitError, match="would take"):
        check_affordable(prepare("moments", graph, limit | {"samples": 1e15}))


def test_counting_witnesses_among_vertices_with_no_edges_is_given_up():
    graph = scale_up(sl.generate("random:n=1e5,degree=0"), 1e12, chained=True)
    job = prepare("diameter", graph, {"diameter": 10_000, "eps": 0.001})
    began = time.process_time()
    assert truth_of(job, thorough=False).stages is None
    assert time.process_time() - began < 5


def test_the_truth_of_a_grid_with_holes_takes_few_searches(monkeypatch):
    graph = sl.generate("grid:n=1e5,removed=0.1")
    work = {False: 20 * (graph.n + graph.m)}
    monkeypatch.setattr("sublinear_core.truth.solvers.double_cover._WORK", work)
    assert minimum_cover(graph, thorough=False) == (49_993, 49_993)
    assert maximum_matching(graph, thorough=False) == (49_993, 49_993)


@pytest.mark.parametrize("solve", [maximum_matching, minimum_cover])
@pytest.mark.parametrize("spec", ["grid:n=400,removed=0.2", "random:n=200,degree=4"])
def test_a_search_that_runs_out_of_work_still_gives_true_bounds(solve, spec, monkeypatch):
    truth, same = solve(sl.generate(spec), thorough=True)
    monkeypatch.setattr("sublinear_core.truth.solvers.double_cover._WORK", {False: 0})
    monkeypatch.setattr("sublinear_core.truth.matching._BLOSSOM_WORK", {False: 50})
    low, high = solve(sl.generate(spec), thorough=False)
    assert low <= truth == same <= high
    assert low < high
