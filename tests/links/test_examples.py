"""What each algorithm's three examples must show."""

import json
from functools import cache

import pytest

from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.cli import main
from sublinear_core.links.examples import EXAMPLE, FOCUS, example_of
from sublinear_core.links.settings import Settings
from sublinear_core.query_model.steps import Recorder
from sublinear_core.runs.runner import exact_cost
from sublinear_core.teaching.lesson_values import HOME_RUN, figures
from sublinear_core.trace.recording import Recording
from sublinear_core.truth import truth_of
from sublinear_core.truth.blind_guess import empty_promise

every_algorithm = pytest.mark.parametrize("algorithm", ALGORITHMS)

# Cases that only other settings, or a graph too large to follow by hand, can bring about.
BEYOND_A_SMALL_RUN = {"hub", "heavy vertex", "too large", "met a hub", "out of reach"}


@cache
def settings(algorithm, name):
    return Settings.example(ALGORITHMS[algorithm], name)


@every_algorithm
def test_there_are_three_each_with_its_line_and_its_picture(algorithm):
    for name in EXAMPLE.choices:
        example = example_of(algorithm, name)
        assert settings(algorithm, name).example_name == name
        assert 30 < len(example.look) < 100
        assert example.focus in FOCUS.choices


@every_algorithm
def test_small_can_be_followed_by_hand_and_shows_every_case(algorithm):
    recording = Recording(settings(algorithm, "small").job())
    graph, plan = recording.job.graph, recording.job.plan
    assert recording.named
    assert max(len(graph.name(v)) for v in range(graph.n)) <= 2
    assert recording.run_index.steps < 250
    cases = {step.label for line in plan.pseudocode for step in line.steps if step.label}
    if algorithm == "diameter":  # Either of its two ways of finding too few will do.
        cases -= {"ran out"}
    assert cases - BEYOND_A_SMALL_RUN <= set(recording.run_index.highlights.counts)


@every_algorithm
def test_main_is_right_for_half_the_cost_where_no_blind_guess_is(algorithm):
    job = settings(algorithm, "main").job()
    result, truth = job.execute(Recorder()), truth_of(job)
    assert truth.allows(result.estimate) is True
    assert (truth.broken, result.basis == "custom") == ([], False)
    assert result.queries <= exact_cost(job).queries / 2
    if isinstance(result.estimate, bool):
        assert (truth.verdict, result.samples > 1) == ("must reject", True)
        return
    n, band = job.graph.n, truth.promise
    halves = [n / 2] * (job.algorithm.problem.id in ("matching", "maximum", "cover", "planar"))
    assert [guess for guess in (0, n, *halves) if truth.allows(guess) is not False] == []
    assert empty_promise(job, truth) is None
    if band.low == band.high == 1:
        assert band.above <= truth.value.low / 4
    elif not band.above:
        assert band.high <= 1.25


@every_algorithm
def test_hard_meets_the_methods_assumptions(algorithm):
    job = settings(algorithm, "hard").job()
    truth = truth_of(job, thorough=False)
    assert truth.broken == []
    # Only the plain mean promises nothing, and its hard example is where that shows.
    assert (truth.allows(job.execute(Recorder()).estimate) is False) == (
        algorithm == "degree-naive"
    )


def test_the_home_page_promises_a_tenth_or_better():
    run = figures(HOME_RUN)
    assert run["low"] >= 0.9 * run["truth"]
    assert run["low"] <= run["estimate"] <= run["high"]


@pytest.mark.parametrize("algorithm", ["components", "cover-greedy", "components-coins"])
@pytest.mark.parametrize("name", EXAMPLE.choices)
def test_the_command_line_runs_the_same_example(capsys, algorithm, name):
    assert main(["run", algorithm, "--example", name, "--json"]) == 0
    data, job = json.loads(capsys.readouterr().out), settings(algorithm, name).job()
    assert (data["n"], data["queries"]) == (job.graph.n, job.execute(Recorder()).queries)


def test_flags_overrule_an_example(capsys):
    words = "run cover-greedy --example main --graph cycle:n=50 --seed 77 --json"
    assert main(words.split()) == 0
    data = json.loads(capsys.readouterr().out)
    eps = float(example_of("cover-greedy").link["eps"])
    assert (data["n"], data["seed"], data["eps"]) == (50, 77, eps)
