import pytest

import sublinear_core as sl
from sublinear_core.experiments.forecast import TooLongError, check_affordable, expected_work
from sublinear_core.graphs.repeated import scale_up
from sublinear_core.query_model.steps import Recorder
from sublinear_core.runs.runner import prepare
from tests.support import CountedRings


def test_a_run_never_passes_its_query_limit_and_gives_no_result_at_it():
    needed = sl.run("components", CountedRings()).queries
    assert sl.run("components", CountedRings(), max_queries=needed).queries == needed
    graph = CountedRings()
    with pytest.raises(sl.LimitError, match="no result"):
        sl.run("components", graph, max_queries=needed - 1)
    assert graph.asked == needed - 1


def test_calls_that_need_no_query_count_towards_the_limit():
    with pytest.raises(sl.LimitError, match="recursive calls"):
        sl.run("matching", sl.generate("star:n=60"), order="all", memo=False, max_queries=9000)


@pytest.mark.parametrize("settings", [{"eps": 1e-9}, {"samples": 1e12, "cap": 1}], ids=str)
def test_a_run_too_long_is_foreseen_and_the_smaller_run_offered_fits(settings):
    graph, limit = sl.generate("islands:n=1000"), {"max_queries": 100_000}
    with pytest.raises(TooLongError, match="limit is 100,000") as caught:
        check_affordable(prepare("components", graph, settings | limit))
    smaller = settings | limit | dict(caught.value.offers.values())
    check_affordable(prepare("components", graph, smaller))
    assert sl.run("components", graph, **smaller).samples > 1000


def test_a_tester_that_stops_early_is_not_refused_for_its_planned_samples():
    job = prepare("connectivity", sl.generate("islands:n=99"), {"eps": 1e-9, "max_queries": 500})
    check_affordable(job)
    assert job.execute(Recorder()).estimate is False


def test_a_search_whose_length_depends_on_the_answer_is_foreseen_too():
    graph = sl.generate("hidden-clique:n=40000")
    job = prepare("degree-ordered", graph, {"eps": 0.2, "max_queries": 30_000})
    assert 0.6 < expected_work(job).samples / sl.run("degree-ordered", graph, eps=0.2).samples < 1.6
    with pytest.raises(TooLongError):
        check_affordable(job)


def test_a_run_that_gets_cheaper_as_it_remembers_is_not_refused_for_its_first_samples():
    settings = {"eps": 0.05, "max_queries": 5_000_000}
    job = prepare("cover-rounds", sl.generate("regular:n=1000,d=4"), settings)
    check_affordable(job)
    assert job.execute(Recorder()).samples == 8000


def test_the_forecast_allows_for_later_levels_being_dearer():
    graph, settings = sl.generate("grid:n=2500,weights=6"), {"eps": 0.3, "max_queries": 500_000}
    with pytest.raises(TooLongError) as caught:
        check_affordable(prepare("mst", graph, settings))
    samples = dict(caught.value.offers.values())["samples"]
    assert 100_000 < sl.run("mst", graph, samples=samples, **settings).queries < 400_000


@pytest.mark.parametrize("algorithm", ["components-coins", "degree-feige", "moments", "poll"])
def test_a_tiny_eps_is_refused_beforehand(algorithm):
    job = prepare(algorithm, sl.generate("cycle:n=1e12"), {"eps": 1e-9, "max_queries": 20_000})
    with pytest.raises(TooLongError):
        check_affordable(job)


@pytest.mark.parametrize(
    ("algorithm", "settings"),
    [("connectivity", {"samples": 2}), ("diameter", {"samples": 2}), ("connectivity-doubling", {})],
)
def test_a_tester_that_cannot_reject_is_refused_for_the_least_that_it_costs(algorithm, settings):
    graph, settings = sl.generate("star:n=1e6"), settings | {"eps": 1e-7}
    least = sum(prepare(algorithm, graph, settings).plan.least_queries)
    job = prepare(algorithm, graph, settings | {"max_queries": least - 1})
    assert expected_work(job).queries == least
    with pytest.raises(TooLongError):
        check_affordable(job, rehearse=False)


@pytest.mark.parametrize("algorithm", ["connectivity", "connectivity-doubling", "diameter"])
@pytest.mark.parametrize("spec", ["path:n=1", "star:n=5", "star:n=99", "lollipop:n=20,head=20"])
def test_no_accepting_run_costs_less_than_its_plan_says(algorithm, spec):
    job = prepare(algorithm, sl.generate(spec), {"eps": 0.1})
    assert job.execute(Recorder()).queries >= sum(job.plan.least_queries)


def test_rounds_too_short_to_reject_are_foreseen_though_a_later_one_would():
    settings = {"eps": 1e-9, "max_queries": 5000}
    job = prepare("connectivity-doubling", scale_up(sl.generate("cycle:n=5"), 1000), settings)
    assert expected_work(job).queries == sum(job.plan.least_queries[:2])
    with pytest.raises(TooLongError, match="at least"):
        check_affordable(job, rehearse=False)


@pytest.mark.parametrize(
    ("spec", "samples"), [("lollipop:n=1e4,head=1e4", 2), ("lollipop:n=1e8,head=1e5", 3000)]
)
def test_a_run_that_trials_cannot_foresee_is_refused_before_it_is_recorded(spec, samples):
    settings = {"samples": samples, "max_queries": 15_000 + 20 * samples}
    job = prepare("matching", sl.generate(spec), settings)
    check_affordable(job, rehearse=False)
    with pytest.raises(sl.LimitError, match="no result"):
        check_affordable(job)


def test_a_run_that_is_mostly_calls_is_not_made_twice():
    settings = {"order": "all", "memo": False, "samples": 5, "max_queries": 100_000}
    job = prepare("matching", sl.generate("lollipop:n=6,head=6"), settings)
    calls = job.execute(Recorder()).calls
    job = prepare("matching", job.graph, settings | {"max_queries": 3 * calls // 2})
    object.__setattr__(job, "execute", None)  # The trials are jobs of their own.
    check_affordable(job)
