import json
import random
import sys

import numpy as np
import pytest

import sublinear_core as sl
from sublinear_core.common import limits
from sublinear_core.solutions.variables import VERTEX_MARK
from sublinear_core.views.player_payload import dumps, player_payload
from sublinear_core.views.trace_payload import detour_payload, window_payload
from tests.solutions import textbook

GRID = sl.generate("grid:n=30,removed=0.4")


def steps(run):
    """Each step's kind, source line and values, over all the windows."""
    recording = run._recording
    source = dict(recording.job.algorithm.solution.lines)
    logs = (recording.window_log(k) for k in range(len(recording.run_index.windows)))
    return [
        (step.kind, source.get(values.get("at", values.get("line")), "").strip(), values)
        for log in logs
        for step, _, values in log.taken
    ]


@sl.solves("components")
def by_its_own_choice(graph, eps, rng):
    total = 0
    for _ in range(40):
        u = random.randrange(graph.n) if rng.random() < 0.5 else np.random.randint(graph.n)
        total += 1 / textbook.search(graph, u, 3)
    return graph.n * total / 40


@pytest.mark.parametrize(
    "problem", ["poll", "connectivity", "components", "mst", "matching", "cover"]
)
def test_a_solution_is_run_recorded_and_tried_as_ours_are(problem):
    function, graph = getattr(textbook, problem), sl.generate("towns:n=1e12,weights=2")
    plain, recorded = (call(function, graph, eps=0.5, seed=3) for call in (sl.run, sl.record))
    assert (plain.estimate, plain.queries) == (recorded.estimate, recorded.queries)
    assert json.loads(dumps(player_payload(recorded._recording, 0)))["truth"]["text"]
    assert sl.trials(function, graph, 4, eps=0.5).success_rate == 1


def test_a_step_has_its_line_its_query_and_its_variables():
    told = steps(sl.record(textbook.components, GRID, eps=0.9))
    _, line, values = next(step for step in told if step[0] == "asked")
    assert line == "w = graph.neighbor(v, i)"
    assert values["w"] == GRID.neighbor(values["v"], values["i"])
    assert values["variables"]["w"] == f"{VERTEX_MARK}{values['w']}{VERTEX_MARK}"
    assert {"seen.add(w)", "total += 1 / search(graph, u, cap)"} < {line for _, line, _ in told}
    assert told[-1][0] == "finished"


@pytest.mark.parametrize("function", [textbook.components, textbook.matching, by_its_own_choice])
def test_replayed_windows_join_up_to_the_run_made_in_one(function, monkeypatch):
    monkeypatch.setattr(limits, "CODE_LINE_STEPS", 400)
    whole = steps(sl.record(function, GRID, eps=0.2))
    monkeypatch.setattr(limits, "CODE_WINDOW_STEPS", 50)
    state = random.getstate()
    run = sl.record(function, GRID, eps=0.2)
    assert len(run._recording.run_index.windows) > 3
    assert [step[:2] for step in steps(run)] == [step[:2] for step in whole]
    assert (run.notes, random.getstate()) == ((), state)


def test_what_if_needs_random_vertex():
    recording = sl.record(textbook.components, GRID, eps=0.9)._recording
    assert detour_payload(recording, 7, 0)["queries"][0][1] == 7
    with pytest.raises(sl.InputError, match="random_vertex"):
        detour_payload(sl.record(by_its_own_choice, GRID)._recording, 7, 0)


def test_code_that_cannot_be_replayed_is_told_why(monkeypatch):
    @sl.solves("degree")
    def unseeded(graph, eps, rng):
        return np.mean([graph.degree(v) for v in np.random.default_rng().integers(30, size=90)])

    monkeypatch.setattr(limits, "CODE_WINDOW_STEPS", 20)
    run = sl.record(unseeded, GRID)
    assert "no seed" in run.notes[0]
    assert window_payload(run._recording, 0) == window_payload(run._recording, 0)
    with pytest.raises(sl.InputError, match="same seed"):
        window_payload(run._recording, 1)


def swallowing(graph):
    while True:
        try:  # noqa: SIM105
            graph.degree(0)
        except Exception:
            pass


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (lambda graph: graph.degree(-1), r"graph.degree\(-1\) asks about no vertex"),
        (lambda graph: graph.degree(graph.neighbor(0, 4)), "i counts from 0"),
        (lambda graph: graph.neighbor(0, -1), "out of range"),
        (lambda graph: graph.edges, "no graph.edges .* It has n, max_degree"),
        (lambda graph: graph.weight(0, 0), "no graph.weight"),
        (lambda graph: graph[0], "no list or dict"),
        (lambda graph: {}["{a}"], "KeyError: '{a}'"),
        (lambda graph: sys.exit(3), "called exit"),
        (lambda graph: input(), "EOFError"),
        (lambda graph: "7", "The answer is '7', and must be a finite number"),
        (lambda graph: float("nan"), "finite number"),
        (lambda graph: None, "Is a return missing"),
        (swallowing, "limit of 500 queries"),
    ],
)
def test_a_mistake_is_named_with_its_line_and_is_the_last_step(mistake, words):
    @sl.solves("components")
    def wrong(graph, eps, rng):
        graph.degree(graph.random_vertex())
        return mistake(graph)

    with pytest.raises(sl.InputError, match=rf"^Line \d+ of test_running.py: .*{words}"):
        sl.run(wrong, GRID, max_queries=500)
    run = sl.record(wrong, GRID, max_queries=500)
    *before, (kind, _, values) = steps(run)
    assert (kind, values["fault"] in run.notes[0]) == ("finished", True)
    assert "visited" in [step[0] for step in before]
    assert json.loads(dumps(player_payload(run._recording, 10**9)))["run"]["caveats"] == [
        *run.notes
    ]


def test_an_error_shows_the_variables_of_the_function_that_raised_it():
    def share(size):
        return 1 / size

    @sl.solves("components")
    def wrong(graph, eps, rng):
        return share(graph.degree(0) * 0)

    *_, (_, _, values) = steps(sl.record(wrong, GRID))
    assert (values["scope"], values["variables"]) == ("share", {"size": "0"})


def test_endless_printing_is_cut_short_and_stopped(monkeypatch, capsys):
    @sl.solves("poll")
    def chatty(graph, eps, rng):
        while True:
            print("again")

    monkeypatch.setattr(limits, "CODE_STALL_SECONDS", 0.1)
    with pytest.raises(sl.InputError, match="without a query"):
        sl.run(chatty, GRID)
    assert 1000 < len(capsys.readouterr().out) < 3000


def test_a_function_must_be_marked_and_take_three_arguments():
    for function, words in (
        (len, "under @sl.solves"),
        (sl.solves("poll")(lambda g: 0), "must take"),
    ):
        with pytest.raises(sl.InputError, match=words):
            sl.run(function, GRID)
    with pytest.raises(sl.InputError, match="of: poll, connectivity"):
        sl.solves("triangles")
