import json

import pytest

import sublinear_core as sl
from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.common import limits
from sublinear_core.runs.runner import prepare
from sublinear_core.trace.recording import Recording
from sublinear_core.views.player_requests import ServedRun
from sublinear_core.views.trace_payload import detour_payload, run_payload, window_payload
from tests.support import ON_GRAPHS, Log, input_for


def record(algorithm, spec, **settings):
    return Recording(prepare(algorithm, sl.generate(spec), settings))


def unpacked(window):
    types = window["types"]
    return [
        (types[t]["kind"], dict(zip(types[t]["fields"], values, strict=True)), queries)
        for t, queries, *values in window["rows"]
    ]


def windows(recording):
    return [window_payload(recording, k) for k in range(len(recording.run_index.windows))]


@pytest.mark.parametrize("algorithm", ON_GRAPHS)
@pytest.mark.parametrize("drawn", [True, False])
def test_windows_join_up_into_the_whole_run(monkeypatch, algorithm, drawn):
    monkeypatch.setattr(limits, "DRAWN_VERTICES", 100 * drawn)
    monkeypatch.setattr(limits, "WINDOW_STEPS", 20)
    recording = record(algorithm, "grid:n=100,weights=3", eps=0.5, samples=50)
    log = Log()
    recording.job.execute(log)
    parts = windows(recording)
    assert len(parts) > 3
    assert [step for part in parts for step in unpacked(part)] == log.steps
    assert run_payload(recording)["steps"] == len(log.steps)
    replayed = window_payload(recording, 0)  # The first time, it came from the run's index.
    assert replayed | {"scene": None} == parts[0] | {"scene": None}

    seen, counts = set(), []
    for _, values, _ in log.steps:
        seen |= {values[key] for key in "uvw" if values.get(key) is not None}
        counts.append(len(seen))
    assert [count for part in parts for count in part["seen"]] == counts

    for part in parts:
        posts = (values.get("update", {}) for _, values, _ in log.steps[: part["first"]])
        assert part["overview"] == {key: value for update in posts for key, value in update.items()}


def test_a_late_window_knows_all_that_was_seen_before_it(monkeypatch):
    whole = window_payload(record("components", "grid:n=100"), 0)
    monkeypatch.setattr(limits, "WINDOW_STEPS", 100)
    last = windows(record("components", "grid:n=100"))[-1]

    def first_times(window):
        return {tuple(query): step for step, *query in reversed(window["queries"])}

    assert first_times(last) == first_times(whole)
    before = unpacked(whole)[: last["first"]]
    assert set(last["roots"]) == {values["u"] for kind, values, _ in before if kind == "sampled"}
    assert last["estimate"] == before[-1][1]["estimate"]


def test_a_very_long_sample_is_abridged_but_fully_counted(monkeypatch):
    monkeypatch.setattr(limits, "SAMPLE_STEPS", 30)
    recording = record("components", "cycle:n=500", cap=100, samples=2)
    log = Log()
    recording.job.execute(log)
    window = window_payload(recording, 0)
    steps = unpacked(window)
    hidden = [values["hidden"] for kind, values, _ in steps if kind == "abridged"]
    assert len(steps) == recording.run_index.steps == 2 + 2 * (30 + 2)
    assert len(steps) - len(hidden) + sum(hidden) == len(log.steps)
    assert steps[-1] == log.steps[-1]
    assert len({w for _, _, i, w in window["queries"] if i is not None}) == window["seen"][-1]


def test_the_curve_is_thinned_evenly_and_keeps_its_ends(monkeypatch):
    monkeypatch.setattr(limits, "CURVE_POINTS", 50)
    recording = record("components", "islands:n=300", samples=1003)
    log = Log()
    recording.job.execute(log)
    estimates = [values["estimate"] for values in log.values("scored")]
    samples = [point.sample for point in recording.run_index.curve]
    assert samples == [*range(1, 1003, 32), 1003]
    assert all(estimates[sample - 1] == estimate for sample, estimate in recording.run_index.curve)


def test_a_graph_too_large_to_draw_sends_only_what_was_seen():
    recording = record("components", "islands:n=1e12", samples=2000)
    assert run_payload(recording)["scene"] is None
    parts = windows(recording)
    assert all(len(part["scene"]["ids"]) < limits.WINDOW_VERTICES + 20 for part in parts)
    assert sum(len(part["scene"]["ids"]) for part in parts) == parts[-1]["seen"][-1]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_detour_is_what_the_run_does_at_that_vertex(algorithm):
    """That is, as the first sample of the last level, group or guess, where there are such."""
    recording = record(algorithm, input_for(algorithm, "grid:n=100,weights=3"), eps=0.6)
    before = windows(recording)
    steps = [step for window in before for step in unpacked(window)]
    began = max((step for step, _ in recording.run_index.stages), default=0)
    first = next(k for k in range(began, len(steps)) if steps[k][0] == "sampled")
    _, sampled, queries = steps[first]
    detour = unpacked(detour_payload(recording, sampled["u"], len(steps) - 1))
    assert [(kind, values, q + queries) for kind, values, q in detour] == steps[first:][
        : len(detour)
    ]
    assert [kind for kind, _, _ in detour].index("scored") == len(detour) - 1
    assert unpacked(detour_payload(recording, 77, len(steps) - 1))[0][1]["u"] == 77
    assert windows(recording) == before


def test_a_request_out_of_range_gets_an_error_and_not_a_traceback():
    show = ServedRun(record("components", "cycle:n=9"), step=10**9)
    assert json.loads(show.payload)["start"] == json.loads(show.payload)["run"]["steps"] - 1
    for ask in ("window/1", "window/-1", "detour/9/0", "detour/x"):
        assert "must be a whole number" in json.loads(show.answer(ask))["error"]


def test_a_slow_truth_is_left_out_until_it_is_asked_for():
    show = ServedRun(record("components", "cycle:n=200000"), step=0)
    assert json.loads(show.payload)["truth"] is None
    assert json.loads(show.answer("truth"))["text"] == "1"
