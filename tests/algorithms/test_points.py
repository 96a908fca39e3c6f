"""The two trees through points: their truths, their promises, their traps and their oracle."""

import json
import math
import pickle
from statistics import fmean

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform

import sublinear_core as sl
from sublinear_core.algorithms.points import cells, mst_euclidean
from sublinear_core.common import euclidean_tree, limits
from sublinear_core.experiments import sweeps
from sublinear_core.experiments.case import Case
from sublinear_core.graphs.source import Source
from sublinear_core.query_model.oracle import ModelError, Oracle
from sublinear_core.query_model.steps import Recorder
from sublinear_core.runs.runner import prepare
from sublinear_core.trace.recording import Recording
from sublinear_core.truth.global_answer import global_answer
from sublinear_core.views.player_requests import ServedRun
from sublinear_core.views.trace_payload import window_payload
from tests.hard_graphs.point_sets import beads, hard_points, ratios
from tests.links.test_released_links import fingerprint
from tests.support import assert_rate_at_least, assert_unbiased, estimates, steps

both = pytest.mark.parametrize("algorithm", ["mst-metric", "mst-euclidean"])
RANDOM = np.random.default_rng(1).random((90, 3))
LINE = np.arange(90)[:, None] * [0.6, 0.8]


def by_networkx(rows, metric="euclidean"):
    table = squareform(pdist(np.unique(rows, axis=0), metric))
    return nx.minimum_spanning_tree(nx.from_numpy_array(table)).size("weight")


class ByHand:
    """A user's own points, which count what they are asked."""

    def __init__(self, points, power=1):
        self.n, self.side, self.asked = points.n, points.side, 0
        self._points, self._power = points, power

    def distance(self, u, v):
        self.asked += 1
        return self._points.distance(u, v) ** self._power

    def point(self, i):
        self.asked += 1
        return self._points.point(i)

    def count(self, box):
        self.asked += 1
        return self._points.count(box)


@pytest.mark.parametrize(
    "rows",
    [
        RANDOM,
        RANDOM[:, :2],
        RANDOM[:, :2] + 1e9,
        np.vstack([RANDOM[:, :2]] * 2),
        np.vstack([RANDOM[:, :2] * 1e-9, [(1, 1), (0, 1)]]),
        LINE,
        LINE + 1e-9 * RANDOM[:, :2],
        LINE * [0, 1],
    ],
    ids=["space", "plane", "far off", "repeated", "tight", "line", "nearly a line", "upright"],
)
def test_the_truth_is_exact_where_a_triangulation_would_fail(rows):
    assert sl.from_points(rows).tree_weight == pytest.approx(by_networkx(rows), rel=1e-10)


def test_a_set_too_large_for_every_pair_is_still_weighed_when_rounding_loses_points(monkeypatch):
    monkeypatch.setattr(euclidean_tree, "_EVERY_PAIR", 0)
    rows = np.vstack([RANDOM[:, :2] * 1e-9, [(1, 1), (0, 1)]])
    assert sl.from_points(rows).tree_weight == pytest.approx(by_networkx(rows), rel=1e-6)


@pytest.mark.parametrize("n", [1, 2, 3, 5, 16, 18, 21, 40, 70])
@pytest.mark.parametrize("family", ["points-lattice", "points-dust"])
def test_a_formula_gives_the_counts_and_the_weight_of_its_points(family, n):
    points = sl.generate(f"{family}:n={n}")
    rows = np.array([points.point(i) for i in range(n)])
    assert points.tree_weight == pytest.approx(by_networkx(rows))
    for low, size in np.random.default_rng(n).integers(0, 6, (20, 2, 2)):
        inside = ((low <= rows) & (rows < low + size)).all(axis=1).sum()
        box = (*low, *(low + size))
        assert points.count(box) == sl.from_points(rows).count(box) == inside


@pytest.mark.parametrize("spec", ["points-clusters:n=90", "points-dust:n=70"])
def test_the_tree_that_is_drawn_is_the_lightest(spec):
    points = sl.generate(spec)
    edges = global_answer(prepare("mst-metric", points, {}))["edges"]
    assert nx.is_tree(nx.Graph(edges))
    assert sum(points.distance(*edge) for edge in edges) == pytest.approx(points.tree_weight)


def test_bit_strings_are_as_far_apart_as_they_differ():
    bits = (np.random.default_rng(2).random((40, 12)) < 0.5).astype(int)
    points = sl.from_points(["".join(map(str, row)) for row in bits])
    assert pickle.loads(pickle.dumps(points)).tree_weight == by_networkx(bits, "cityblock")
    assert sl.trials("mst-metric", points, 10, eps=0.4).success_rate > 0.6
    assert "plane" in ServedRun(Recording(prepare("mst-metric", points, {"samples": 3})), 0).payload


@both
@pytest.mark.parametrize("name", ["two points", "two heaps of repeats", "slanted line", "uniform"])
def test_the_promise_is_kept_on_a_sample_of_the_hard_sets(algorithm, name):
    found = ratios(algorithm, hard_points(name), 0.6, range(12))
    assert_rate_at_least([abs(ratio - 1) <= 0.6 for ratio in found], 2 / 3)


@both
def test_the_darts_measure_the_area(algorithm):
    """Here neither skipping nor rounding matters much, and counting C for C − 1 would."""
    points = sl.from_points([(0, 0), (0, 0), (3, 4), (3, 16)])
    assert_unbiased(estimates(algorithm, points, 20, eps=0.1, samples=200), 17)


@both
@pytest.mark.parametrize("rows", [[(1, 2)], [(1, 2)] * 5])
def test_one_place_weighs_nothing(algorithm, rows):
    recording = Recording(prepare(algorithm, sl.from_points(rows), {}))
    assert recording.result.estimate == 0
    assert json.loads(ServedRun(recording, 1).payload)["truth"]["value"] == 0


@both
def test_a_run_sees_only_its_counted_queries(algorithm):
    points = sl.generate("points-clusters:n=150,size=10,spread=60")
    own = ByHand(points)
    result = sl.run(algorithm, own, eps=0.6)
    assert result == sl.run(algorithm, points, eps=0.6)
    assert result.queries == own.asked == sum(result.queries_by_kind.values())
    with pytest.raises(sl.LimitError):
        sl.run(algorithm, points, eps=0.6, max_queries=result.queries - 1)


def test_each_model_gives_only_its_own_queries():
    points = sl.generate("points-lattice:n=4")
    with pytest.raises(ModelError):
        Oracle(points, model=frozenset({"metric"})).point(0)
    with pytest.raises(ModelError):
        Oracle(points, model=frozenset({"range"})).distances(0, np.array([1]))


@both
@pytest.mark.parametrize("drawn", [0, 100])
def test_windows_join_up_into_the_whole_run(algorithm, drawn, monkeypatch):
    monkeypatch.setattr(limits, "DRAWN_POINTS", drawn)
    monkeypatch.setattr(limits, "WINDOW_STEPS", 20)
    points = sl.generate("points-uniform:n=50")
    recording = Recording(prepare(algorithm, points, {"samples": 40}))
    windows = [window_payload(recording, k) for k in range(len(recording.run_index.windows))]
    costs = [queries for _, _, queries in steps(algorithm, points, samples=40).steps]
    assert len(windows) > 3
    assert [row[1] for window in windows for row in window["rows"]] == costs


def test_without_skipping_a_tight_cluster_exhausts_the_cap():
    job = prepare("mst-metric", sl.from_points(beads(4, 30, 1e-3)), {"eps": 0.5, "samples": 1500})
    assert job.execute(Recorder()).estimate > 1.5
    job.plan.arguments["skip"] = 0
    assert job.execute(Recorder()).estimate < 0.3


def test_squared_distances_are_no_metric_and_the_run_says_what_it_assumes():
    squared = ByHand(sl.from_points([0, 1, 2]), power=2)
    assert squared.distance(0, 2) > squared.distance(0, 1) + squared.distance(1, 2)
    assert "triangle inequality" in sl.run("mst-metric", squared, eps=0.9).notes[0]
    assert sl.run("mst-metric", sl.from_points([0, 1, 2]), eps=0.9).notes == ()


def test_without_the_half_rounding_is_one_sided(monkeypatch):
    def mean():
        pair = sl.from_points([(0, 0), (1, 0)])
        return fmean(estimates("mst-euclidean", pair, 2, eps=0.5, samples=1500))

    assert mean() == pytest.approx(1, abs=0.06)
    monkeypatch.setattr(mst_euclidean, "ROUNDING", 0)
    assert mean() < 0.9


def test_the_square_is_widened_or_its_far_sides_are_lost():
    corners = Oracle(sl.generate("points-lattice:n=4"), model=frozenset({"range"}))
    assert len(cells.quartered(corners, [(0, 0)], corners.side / 2)) == 1
    first = steps("mst-euclidean", sl.generate("points-lattice:n=4"), samples=1).values("noted")[0]
    assert first["count"] == 4


def test_the_plane_method_reads_little_of_a_huge_set():
    points = sl.generate("points-dust:n=16777216")
    result = sl.run("mst-euclidean", points, eps=0.5)
    assert result.estimate == pytest.approx(points.tree_weight, rel=0.5)
    assert result.queries < points.n / 200


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([(0, 0), (1, math.nan)], "Point 1 .* not a finite number"),
        ([(math.inf, 0)], "Point 0 .* not a finite number"),
        ([(0, None)], "not a finite number"),
        ([(0, 0), (1e300, 0)], "beyond"),
        ([(0, 0), (1e-300, 0)], "smaller unit"),
        ([], "no points"),
        ([(0, 0), (1,)], "all of one length"),
        ([("a", "b")], "rows of numbers"),
        ([1j], "rows of numbers"),
        (["01", "012"], "Row 1"),
        (None, "rows of numbers"),
    ],
)
def test_bad_points_are_refused_with_their_cause(rows, cause):
    with pytest.raises(sl.InputError, match=cause):
        sl.from_points(rows)


@pytest.mark.parametrize(
    ("algorithm", "given", "offer"),
    [
        ("components", sl.from_points(LINE), "needs a graph.*use mst-euclidean or mst-metric"),
        ("mst-metric", nx.path_graph(3), "needs points.*use mst-threshold.*from_points"),
        ("mst-euclidean", sl.from_points(RANDOM), "in the plane.*use mst-metric"),
        ("mst-metric", sl.generate("points-lattice:n=10001"), "10,000 points.*mst-euclidean"),
        ("mst-euclidean", LINE, "from_points"),
    ],
)
def test_a_method_and_an_input_that_do_not_fit_get_an_offer(algorithm, given, offer):
    for how in (sl.run, sl.record, sl.trials):
        with pytest.raises(sl.InputError, match=offer):
            how(algorithm, given)


def test_a_sweep_of_points_varies_what_points_have():
    case = Case("mst-metric", Source("points-dust:n=9"), {})
    assert max(cell.x for cell in sweeps.sweep(case, "n", 1)) == limits.METRIC_POINTS
    with pytest.raises(sl.InputError, match="no degrees"):
        sweeps.sweep(case, "d", 1)


@pytest.mark.parametrize(
    ("link", "steps"),
    [
        (
            "algorithm=mst-metric&graph=points-clusters:n=60,size=6,spread=50&eps=0.6&seed=2",
            "1014 steps, 6081 queries, answer 2045.7649, 343c3946250a2793",
        ),
        (
            "algorithm=mst-euclidean&graph=points-uniform:n=300&eps=0.6&seed=2",
            "461 steps, 829 queries, answer 9866.00244, 35d75ee20c697079",
        ),
    ],
)
def test_a_link_to_points_gives_the_same_steps(link, steps):
    assert fingerprint(link) == steps
