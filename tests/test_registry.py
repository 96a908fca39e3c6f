"""What every algorithm must do. A new one is covered as soon as it is registered."""

import ast
import itertools
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import sublinear_core as sl
from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.forecast import TooLongError, check_affordable
from sublinear_core.parameters import Choice, Switch
from sublinear_core.runner import prepare
from sublinear_core.trace.recording import Recording
from sublinear_core.trace.steps import Recorder
from tests.support import CountedRings, Log


def variants(algorithm):
    """Every combination of an algorithm's choices and switches."""
    values = {p.id: list(p.choices) for p in algorithm.parameters if isinstance(p, Choice)}
    values |= {p.id: [True, False] for p in algorithm.parameters if isinstance(p, Switch)}
    return [dict(zip(values, x, strict=True)) for x in itertools.product(*values.values())]


VARIANTS = [(a.id, options) for a in ALGORITHMS.values() for options in variants(a)]
every_variant = pytest.mark.parametrize(("algorithm", "options"), VARIANTS, ids=str)


@every_variant
def test_a_hand_made_graph_of_a_trillion_vertices_counts_the_same_queries(algorithm, options):
    graph = CountedRings()
    result = sl.run(algorithm, graph, eps=0.2, seed=3, **options)
    assert 0 < result.queries == graph.asked < 10_000
    assert graph.touched <= {"n", "degree", "neighbor", "max_degree"}


def test_the_hand_made_graph_gets_the_right_answers():
    assert sl.run("components", CountedRings(), eps=0.1).estimate == pytest.approx(2e11)
    assert sl.run("connectivity", CountedRings(), eps=0.1).estimate is False
    assert sl.run("matching", CountedRings(), eps=0.1).estimate == pytest.approx(4e11, abs=5e10)


@every_variant
def test_recorded_and_unrecorded_runs_agree(algorithm, options):
    graph = sl.generate("grid:n=400,removed=0.3")
    job = prepare(algorithm, graph, {"eps": 0.2, "seed": 5, **options})
    assert Recording(job).result == job.execute(Log()) == job.execute(Recorder())
    recorded, plain = (how(algorithm, graph, seed=5, **options) for how in (sl.record, sl.run))
    assert (recorded.estimate, recorded.queries) == (plain.estimate, plain.queries)


@every_variant
def test_every_query_has_a_step_of_its_own(algorithm, options):
    log = Log()
    result = prepare(algorithm, sl.generate("grid:n=100"), options).execute(log)
    counts = [queries for _, _, queries in log.steps]
    assert {b - a for a, b in itertools.pairwise(counts)} == {0, 1}
    assert counts[-1] == result.queries
    assert len(log.values("sampled")) == len(log.values("scored")) == result.samples


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_numpy_answers_give_the_same_run(algorithm):
    graph = sl.generate("regular:n=100")

    class Arrays:
        n, max_degree = np.int64(graph.n), np.int64(3)

        def degree(self, v):
            return np.int32(graph.degree(v))

        def neighbor(self, v, i):
            return np.int32(graph.neighbor(v, i))

    assert sl.run(algorithm, Arrays(), seed=np.int64(4)) == sl.run(algorithm, graph, seed=4)


def test_a_fresh_process_gives_the_same_runs_without_loading_streamlit():
    code = (
        "import sys, sublinear_core as sl\n"
        f"print([sl.run(a, sl.generate('random:n=500'), seed=9) for a in {list(ALGORITHMS)}])\n"
        "run = sl.record('matching', sl.generate('cycle:n=9')); run.figure(); run.network()\n"
        "assert 'streamlit' not in sys.modules"
    )
    printed = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert printed.returncode == 0, printed.stderr
    here = [sl.run(algorithm, sl.generate("random:n=500"), seed=9) for algorithm in ALGORITHMS]
    assert printed.stdout.strip() == str(here)


def test_algorithms_import_neither_the_truth_nor_a_graph():
    allowed = ("algorithms", "errors", "oracle", "parameters", "randomness", "trace.steps")
    imported = {
        node.module.removeprefix("sublinear_core.")
        for path in (Path(sl.__file__).parent / "algorithms").glob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.ImportFrom) and node.module.startswith("sublinear_core")
    }
    assert "oracle" in imported
    assert [name for name in imported if not name.startswith(allowed)] == []


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        *(({"eps": eps}, "eps must be") for eps in (0, 1, -0.1, 1e-300, float("nan"), "x", True)),
        ({"samples": 0}, "samples must be"),
        ({"samples": 2.5}, "samples must be"),
        ({"seed": -1}, "seed must be"),
        ({"order": "best"}, "one of sorted, listed, all"),
        ({"memo": "maybe"}, "on or off"),
        ({"delta": 0.1}, "no setting 'delta'"),
    ],
    ids=str,
)
def test_bad_settings_are_refused_with_their_cause(settings, cause):
    with pytest.raises(sl.InputError, match=cause):
        sl.run("matching", sl.generate("cycle:n=9"), **settings)


def test_what_is_not_a_graph_is_refused():
    with pytest.raises(sl.InputError, match="from_networkx"):
        sl.run("components", {0: [1]})
    with pytest.raises(sl.InputError, match="Use run"):
        sl.record("components", CountedRings())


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
    smaller = settings | limit | {"samples": caught.value.samples}
    check_affordable(prepare("components", graph, smaller))
    assert sl.run("components", graph, **smaller).samples > 1000


def test_a_tester_that_stops_early_is_not_refused_for_its_planned_samples():
    job = prepare("connectivity", sl.generate("islands:n=99"), {"eps": 1e-9, "max_queries": 500})
    check_affordable(job)
    assert job.execute(Recorder()).estimate is False
