import csv
import io
import itertools
import json
import math
import statistics
from contextlib import closing

import pytest
from scipy.stats import binomtest

import sublinear_core as sl
from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.cli import main
from sublinear_core.common import limits
from sublinear_core.experiments import comparisons, sweeps, trials
from sublinear_core.experiments import statistics as stats
from sublinear_core.experiments.case import Case
from sublinear_core.experiments.experiment import Cell, Experiment
from sublinear_core.experiments.outcome import outcomes
from sublinear_core.experiments.pool import Pool
from sublinear_core.graphs.source import Source
from sublinear_core.views import sweep_charts, trial_charts
from tests.support import input_for, truth


def case(algorithm, spec, curves=0, **settings):
    return Case(algorithm, Source(spec), {"seed": 1, **settings}, curves=curves)


def finished(cells):
    Experiment(cells).run()
    return outcomes(cells)


def answers(cell):
    return [trial._replace(seconds=0) for trial in cell.trials]


@pytest.mark.parametrize(("successes", "count"), [(0, 10), (10, 10), (1, 1), (81, 263), (199, 200)])
def test_the_interval_is_clopper_and_pearsons(successes, count):
    expected = binomtest(successes, count).proportion_ci(method="exact")
    assert stats.confidence_interval(successes, count) == pytest.approx(tuple(expected))


def test_majorities_slopes_and_crossings_have_their_known_values():
    assert stats.majority_chance(1 / 3, 3) == pytest.approx(7 / 27)
    groups = list(itertools.combinations([1, 1, 1, 0, 0, 0, 0], 3))
    assert stats.share_of_groups(3, 7, 3, 2) == sum(sum(g) >= 2 for g in groups) / len(groups)
    assert stats.fitted_power([1, 4, 16, 64], [3, 6, 12, 0]) == pytest.approx((0.5, 3))
    assert stats.fitted_power([1, 2], [5, 0]) is None
    assert stats.last_crossing([1, 10, 1000, 10**4], [0.5, 10, 0.1, 0.01]) == pytest.approx(100)
    assert (
        stats.last_crossing([1, 10], [0.5, 2]) is stats.last_crossing([1, 10], [0.5, 0.1]) is None
    )


def test_a_trial_is_the_run_with_its_seed_judged_by_that_seeds_truth():
    graph, settings = sl.generate("grid:n=100,removed=0.3"), {"eps": 0.1, "samples": 20}
    result = sl.trials("matching", graph, 30, seed=7, **settings)
    runs = {seed: sl.run("matching", graph, seed=seed, **settings) for seed in range(7, 37)}
    kept = [
        truth("matching", graph, seed=s, **settings).allows(r.estimate) for s, r in runs.items()
    ]
    assert result.estimates == tuple(run.estimate for run in runs.values())
    assert 0 < result.success_rate == sum(kept) / 30 < 1
    assert result.mean_queries == pytest.approx(statistics.mean(r.queries for r in runs.values()))


def test_the_command_line_gives_the_librarys_numbers(capsys):
    line = "trials mst-threshold --graph grid:n=64,removed=0.5,weights=3 --eps 0.5 --seed 3"
    assert main([*line.split(), "--trials", "9", "--median", "3", "--json"]) == 0
    shown = json.loads(capsys.readouterr().out)
    graph = sl.generate("grid:n=64,removed=0.5,weights=3")
    own = sl.trials("mst-threshold", graph, 9, median=3, eps=0.5, seed=3)
    assert (shown["trials"], shown["success_rate"]) == (9, own.success_rate)
    assert (tuple(shown["estimates"]), shown["mean_queries"]) == (own.estimates, own.mean_queries)
    assert main([*line.split(), "--median", "2"]) == main([*line.split(), "--trials", "0"]) == 2


def test_a_median_makes_failures_die_out():
    graph, settings = sl.generate("islands:n=1e12"), {"eps": 0.1, "samples": 10}
    one, nine = (sl.trials("components", graph, 150, median=k, **settings) for k in (1, 9))
    singles = sl.trials("components", graph, 9, **settings).estimates
    assert nine.estimates[0] == statistics.median(singles)
    assert one.success_rate < 0.8 < 0.97 < nine.success_rate
    (single,) = finished([Cell(case("components", "islands:n=1e12", **settings), 150)])
    observed = trials.boosting(single).observed
    assert observed[0] == pytest.approx(1 - one.success_rate)
    assert observed == sorted(observed, reverse=True)


def test_a_testers_rejections_match_the_exact_chance():
    (outcome,) = finished([Cell(case("connectivity", "grid:n=900,removed=0.3", eps=0.3), 400)])
    low, high = stats.confidence_interval(outcome.rejections, 400)
    assert 0.1 < low < outcome.rejection_chance < high < 0.9
    assert outcome.boosted(3).rejections / 133 == pytest.approx(
        1 - (1 - outcome.rejection_chance) ** 3, abs=0.1
    )


def test_only_a_proved_run_is_said_to_be_promised():
    def said(algorithm, **settings):
        (outcome,) = finished([Cell(case(algorithm, "islands:n=99", eps=0.5, **settings), 5)])
        return trials.summary(outcome, 1)

    assert "proof promises a right answer at least 95%" in said("components", delta=0.05)
    assert "calibrated aim" in said("components-coins")
    assert "Nothing is promised" in said("components", samples=3)


def test_results_do_not_depend_on_the_workers_or_on_being_stopped(monkeypatch):
    def cells():
        given = Source.of(sl.generate("example:lesmis"), "mine")
        too_long = case("components", "cycle:n=50", eps=0.001, max_queries=1000)
        return [Cell(Case("matching", given, {"seed": 5}, curves=4), 150), Cell(too_long, 2)]

    alone, pooled = cells(), cells()
    finished(alone)
    with closing(Pool(2)) as pool:
        pool.submit(alone[0].case, None, range(1)).result()
        monkeypatch.setattr(pool, "awake", lambda start: True)
        experiment = Experiment(pooled)
        experiment.run(pool, lambda: not pooled[0].trials)
        assert 0 < len(pooled[0].trials) < 150
        experiment.run(pool)
    assert answers(pooled[0]) == answers(alone[0])
    assert pooled[1].refusal.offers == alone[1].refusal.offers != {}


def test_a_truth_that_starts_as_an_interval_ends_exact():
    (outcome,) = finished([Cell(case("cover-greedy", "regular:n=40", eps=0.5), 2)])
    assert outcome.facts.truth.value.exact


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_every_algorithm_gets_its_charts_and_sentences(algorithm):
    settings = {"eps": 0.8, "samples": 12}
    spec = input_for(algorithm, "grid:n=36,removed=0.2,weights=3")
    (single,) = finished([Cell(case(algorithm, spec, curves=3, **settings), 3)])
    result = sl.run(algorithm, sl.generate(spec), **settings)
    assert single.trials[0].curve[-1] == (result.samples, result.estimate)
    cells = sweeps.sweep(case(algorithm, spec, **settings), "samples", 2)[:3]
    points = finished(cells)
    figures = [
        trial_charts.histogram(single.boosted(3), single),
        (trial_charts.rejections if single.tester else trial_charts.fan)(single),
        trial_charts.failures(trials.boosting(single), 1, single.tester),
        sweep_charts.errors(points, "samples"),
        sweep_charts.queries(points, "samples"),
    ]
    assert all(figure.layout.xaxis.title.text and figure.data for figure in figures)
    words = trials.summary(single, 1) + sweeps.summary(points, "samples")
    assert "nan" not in words
    rows = sweeps.table(points, "samples")
    csv.DictWriter(io.StringIO(), list(rows[0])).writerows(rows)


def test_a_sweep_finds_the_flat_cost_and_where_it_starts_to_win():
    points = finished(sweeps.sweep(case("poll", "cycle:n=10", eps=0.1), "n", 2))
    assert points[-1].x == 10**12
    assert sweeps.winning_size(points) == pytest.approx(100)
    assert "slope of 0.00 on log axes" in sweeps.summary(points, "n")
    assert "at about n = 100" in sweeps.summary(points, "n")
    assert [p.facts.exact_seconds is not None for p in (points[0], points[-1])] == [True, False]
    assert "does not beat asking every degree" in sweeps.summary(points[:2], "n")


def test_a_sweep_leaves_out_what_costs_too_much(monkeypatch):
    monkeypatch.setattr(limits, "POINT_QUERIES", 30_000)
    cells = sweeps.sweep(case("degree-feige", "cycle:n=10", eps=0.5), "n", 1)
    points = finished(cells)
    assert stats.fitted_power([p.x for p in points], list(map(sweeps.mean_queries, points)))[0] == (
        pytest.approx(0.5, abs=0.02)
    )
    assert "1 trillion. This run would take" in sweeps.left_out(cells, "n")


@pytest.mark.parametrize("vary", sweeps.VARY.choices)
@pytest.mark.parametrize("spec", ["example:karate", "random:n=50", "cycle:n=1"])
def test_every_setting_can_be_swept_on_any_graph(spec, vary):
    points = finished(sweeps.sweep(case("components", spec, eps=0.9), vary, 1)[:2])
    assert len({point.x for point in points}) == 2


def test_the_ready_made_comparisons_show_what_they_are_for():
    def series(name, keep):
        cells = comparisons.COMPARISONS[name].cells(case("poll", "cycle:n=9"))
        points = finished([cell for cell in cells if keep(cell)])
        assert "nan" not in comparisons.COMPARISONS[name].summary(points)
        return list(comparisons.by_series(points).values())

    errors = [line[0].error() for line in series("star", lambda cell: cell.x == 300)]
    assert errors == pytest.approx([0.5, 0.5, 0.5, 0, 0], abs=0.001)
    lowest, _, every = series("orders", lambda cell: cell.x in (3, 5))
    assert comparisons.calls_each(lowest[1]) < 5 < 80 < comparisons.calls_each(every[1])
    plain, *quick = series("trees", lambda cell: cell.x == 4)
    assert all(5 * sweeps.mean_queries(line[0]) < sweeps.mean_queries(plain[0]) for line in quick)
    ((small, large),) = series("cap", lambda cell: cell.x in (2, 50))
    assert comparisons.bias(small) > 10 * comparisons.bias(large)
    assert 10 * comparisons.spread(small) < comparisons.spread(large)
    assert math.isclose(sweeps.mean_queries(small), sweeps.mean_queries(large), rel_tol=0.2)
