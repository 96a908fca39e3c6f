"""The questions of predict mode can be answered from what is shown, for every algorithm."""

import re
from collections import Counter

import networkx as nx
import numpy as np
import pytest

import sublinear_core as sl
from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.runs.runner import prepare
from sublinear_core.trace.recording import Recording
from sublinear_core.views.practice import practice_run
from sublinear_core.views.trace_payload import window_payload
from tests.algorithms.variants import WEIGHTED, every_variant
from tests.support import input_for


def questions_of(recording):
    """Those of its last window, each with its right options."""
    asked = window_payload(recording, len(recording.run_index.windows) - 1)["questions"]
    for q in asked:
        options = [*q["choices"], *q["targets"]]
        assert len(set(options)) == len(options) != 1
        q["answer"] = [options[k] for k in q["right"]] if options else q["right"]
    return asked


def figures(text):
    return set(re.findall(r"\d+(?:\.\d+)?", re.sub(r"\{\d+\}|,(?=\d)", "", text)))


def check_the_final_estimate(recording):
    """The sum that explains it comes to the run's answer, and needs only what was given."""
    if isinstance(recording.result.estimate, bool):
        verdict = "Accept" if recording.result.estimate else "Reject"
        assert questions_of(recording)[-1]["answer"] == [verdict]
        return
    last = questions_of(recording)[-1]
    working = re.fullmatch(r"It returns (.*) = .*", last["why"])[1]
    python = re.sub(r",(?=\d)", "", working).replace("×", "*").replace("−", "-")
    assert last["answer"] == [recording.result.estimate]
    assert eval(python) == pytest.approx(recording.result.estimate, rel=1e-3)
    assert figures(working) - {"2"} <= figures(last["given"])


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_on_a_fresh_graph_every_kind_of_question_can_be_mastered(algorithm):
    settings, recording = practice_run(ALGORITHMS[algorithm], 1)
    assert recording.named
    assert Recording(settings.job()).result == recording.result
    asked = questions_of(recording)
    kinds = Counter(q["kind"] for q in asked)
    assert [q.kind for q in ALGORITHMS[algorithm].questions if kinds[q.kind] < q.needs] == []
    for q in asked:
        assert q["at"] < q["settled"]
        assert re.search(r"\{\d+\}", q["why"]) or not (q["choices"] or q["targets"])
    check_the_final_estimate(recording)


@every_variant
def test_the_final_estimate_of_a_longer_run_can_be_worked_out_too(algorithm, options):
    graph = sl.generate(input_for(algorithm, WEIGHTED))
    check_the_final_estimate(Recording(prepare(algorithm, graph, {"samples": 45, **options})))


@pytest.mark.parametrize("algorithm", ["components", "connectivity", "diameter", "mst-threshold"])
@pytest.mark.parametrize("seed", range(3))
def test_a_searchs_next_move_follows_from_the_drawing_and_the_words(algorithm, seed):
    recording = practice_run(ALGORITHMS[algorithm], seed)[1]
    graph = recording.job.graph
    asked = [q for q in questions_of(recording) if "Cut it off" in q["choices"]]
    assert len(asked) > 7
    for q in asked:

        def stated(pattern, default, given=q["given"]):
            return int(match[1]) if (match := re.search(pattern, given)) else default

        drawn = nx.empty_graph(graph.n)
        weights = np.ones(graph.m) if graph.weights is None else graph.weights
        drawn.add_edges_from(graph.edges[weights <= stated(r"weights up to (\d+)", 9)].tolist())
        found = [int(v) for v in re.findall(r"\{(\d+)\}", q["given"])]
        edges = nx.bfs_edges(drawn, found[0], False, stated(r"D = (\d+)", None), sorted)
        coming = [(w,) for _, w in edges][len(found) - 1 :]
        limit = stated(r"found = cap = (\d+)", 0) or 1 + stated(r"(?:cap =|X =|when) (\d+)", 0)
        move = "Cut it off" if len(found) == limit else [*coming, "It runs out"][0]
        assert q["answer"] == [move]


@pytest.mark.parametrize("seed", range(6))
def test_the_greedy_oracles_next_move_follows_from_the_ranks_on_show(seed):
    recording = practice_run(ALGORITHMS["matching"], seed)[1]
    edges = set(map(tuple, recording.job.graph.edges.tolist()))
    asked = [q for q in questions_of(recording) if q["targets"]]
    assert len(asked) > 6
    for q in asked:
        ranks = {e: float(rank) for e, rank in q["labels"]}
        told = re.findall(r"\{(\d+)\}–\{(\d+)\} is (not )?in M", q["given"])
        known = {(int(a), int(b)): not denied for a, b, denied in told}
        own = tuple(map(int, re.findall(r"\d+", re.search(r"\{\S+\}", q["given"])[0])))
        assert set(ranks) == {e for e in edges if set(e) & set(own)}
        left = [e for e in sorted(ranks, key=ranks.get) if ranks[e] < ranks.get(own, 1)]
        left = [*(e for e in left if e not in known), "It is in M"]
        assert q["answer"] == ["It is not in M" if any(known.values()) else left[0]]
