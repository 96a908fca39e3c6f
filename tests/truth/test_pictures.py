"""The truth's side of the pictures: empty promises, skylines and whole answers."""

import re

import networkx as nx
import pytest

import sublinear_core as sl
from sublinear_core.runs.runner import prepare
from sublinear_core.trace.recording import Recording
from sublinear_core.truth import truth_of
from sublinear_core.truth.blind_guess import empty_promise
from sublinear_core.truth.global_answer import global_answer
from sublinear_core.truth.skyline import skyline


def emptiness(algorithm, spec, eps):
    job = prepare(algorithm, sl.generate(spec), {"eps": eps})
    return empty_promise(job, truth_of(job))


@pytest.mark.parametrize(
    ("algorithm", "spec", "eps", "guess"),
    [
        ("components", "example:minnesota", 0.1, "0"),
        ("matching", "grid:n=400", 0.3, "n/2"),
        ("mst-threshold", "grid:n=400,weights=2", 0.3, "n"),
        ("cover-greedy", "star:n=9", 0.4, "n/2"),
    ],
)
def test_an_empty_promise_names_its_guess_and_an_eps_that_mends_it(algorithm, spec, eps, guess):
    empty = emptiness(algorithm, spec, eps)
    assert empty.guess == guess
    advised = float(re.search(r"Use ε = ([\d.e-]+)", empty.note)[1])
    assert emptiness(algorithm, spec, advised) is None
    assert emptiness(algorithm, spec, 1.2 * advised) is not None


def test_no_eps_is_advised_where_the_factor_alone_allows_the_guess():
    assert "No ε can help" in emptiness("cover-greedy", "cycle:n=100", 0.1).note
    assert emptiness("triangles", "cycle:n=100", 0.1) is None


@pytest.mark.parametrize("spec", ["attachment:n=300", "star:n=1e12", "hidden-clique:n=1e12"])
@pytest.mark.parametrize("power", [1, 2])
def test_a_skyline_has_the_area_of_the_sum_before_and_after_ordering(spec, power):
    job = prepare("moments", sl.generate(spec), {"power": power})
    columns, total = skyline(job, by_vertex=False), truth_of(job).value.low * job.graph.n
    assert sum(column.vertices for column in columns) == job.graph.n
    assert sum(c.vertices * c.height for c in columns) == pytest.approx(total)
    assert sum(c.vertices * c.ordered for c in columns) == pytest.approx(total, rel=1e-3)


@pytest.mark.parametrize(
    "algorithm",
    [
        "poll",
        "matching",
        "matching-augment",
        "cover-greedy",
        "cover-rounds",
        "cover-lazy",
        "partition",
    ],
)
def test_all_that_a_run_settles_is_part_of_the_whole_answer(algorithm):
    job = prepare(algorithm, sl.generate("grid:n=200,removed=0.3"), {"samples": 30})
    answer, found = global_answer(job), Recording(job).run_index.highlights.found
    pieces = [set(piece) for piece in answer.get("edges", []) + answer.get("parts", [])]
    vertices = set(answer.get("vertices", [])).union(*pieces)
    assert len(found) > 5
    for kind, own in found:
        assert set(own) in pieces if pieces and kind != "vertex" else set(own) <= vertices


@pytest.mark.parametrize("algorithm", ["matching", "cover-greedy"])
@pytest.mark.parametrize("hub", [3, 60])
def test_weights_as_ranks_give_the_blackboards_matching_whatever_the_seed(algorithm, hub):
    source = nx.Graph()
    source.add_weighted_edges_from([(0, 1, 5), (1, 2, 3), (2, 3, 4), (3, 4, 7)])
    source.add_weighted_edges_from((4, 5 + k, 9 + k) for k in range(hub))
    for seed in range(3):
        job = prepare(
            algorithm, sl.from_networkx(source), {"ranks": "weights", "seed": seed, "eps": 0.05}
        )
        recording = Recording(job)
        assert {own for _, own in recording.run_index.highlights.found} == {(1, 2), (3, 4)}
        assert recording.result.basis == "custom"
        answer = global_answer(job)
        assert answer.get("edges") == [(1, 2), (3, 4)] or answer["vertices"] == [1, 2, 3, 4]
