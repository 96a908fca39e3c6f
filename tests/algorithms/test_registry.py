"""What every algorithm must do. A new one is covered as soon as it is registered."""

import ast
import itertools
import json
import re
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pytest

import sublinear_core as sl
from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.common.paths import APP_ROOT
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model.oracle import ModelError, Oracle
from sublinear_core.query_model.steps import Recorder
from sublinear_core.runs.runner import prepare
from sublinear_core.trace.recording import Recording
from sublinear_core.truth import truth_of
from sublinear_core.views.player_requests import ServedRun
from tests.algorithms.variants import WEIGHTED, every_graph_variant, every_variant
from tests.support import ON_GRAPHS, CountedRings, Log, input_for

MEMBERS = {"pair": {"has_edge"}, "edge": {"m", "random_edge"}}


@every_graph_variant
def test_a_hand_made_graph_of_a_trillion_vertices_counts_the_same_queries(algorithm, options):
    """Nothing in proportion to n could finish here, behind the oracle or in front of it."""
    graph = CountedRings()
    result = sl.run(algorithm, graph, eps=0.2, seed=3, samples=60, **options)
    assert 0 < result.queries == graph.asked < 10_000
    common = {"n", "degree", "neighbor", "max_degree", "max_weight", "weight"}
    assert graph.touched <= common.union(*(MEMBERS[kind] for kind in ALGORITHMS[algorithm].model))
    assert sum(result.queries_by_kind.values()) == result.queries
    assert result.basis == "custom"
    assert result.samples == 60 or result.estimate is False


@pytest.mark.parametrize("algorithm", ON_GRAPHS)
def test_with_its_own_sample_size_it_reads_a_small_part_of_a_large_graph(algorithm):
    larger = {"triangles": {"n": 3 * 10**7, "size": 3}, "moments": {"n": 3 * 10**7}}
    graph = CountedRings(**larger.get(algorithm, {"n": 10**7}))
    assert sl.run(algorithm, graph, eps=0.9).queries == graph.asked < graph.n / 5


class Transcript:
    """A graph that knows only the answers given so far, once its source is taken away."""

    def __init__(self, source):
        self.n, self.max_degree, self.max_weight = source.n, source.max_degree, source.max_weight
        self.m = source.m  # The oracle gives it only to an algorithm that may have random edges.
        self.source, self.answers, self.log = source, {}, []

    def ask(self, *query):
        if self.source:
            self.answers[query] = getattr(self.source, query[0])(*query[1:])
        self.log.append(query)
        return self.answers[query]

    def degree(self, v):
        return self.ask("degree", v)

    def neighbor(self, v, i):
        return self.ask("neighbor", v, i)

    def has_edge(self, u, v):
        return self.ask("has_edge", u, v)

    def random_edge(self, rng):
        self.log.append(query := ("random_edge", len(self.log)))
        if self.source:
            self.answers[query] = self.source.random_edge(rng)
        return self.answers[query]

    def weight(self, v, i):
        assert self.log.pop() == ("neighbor", v, i), "A weight is free only with its neighbour."
        weight = self.ask("weight", v, i)
        self.log[-1] = "neighbor", v, i
        return weight


@every_graph_variant
def test_a_run_depends_on_nothing_but_the_answers_to_its_counted_queries(algorithm, options):
    """So it cannot have used the true m, moment or number of components."""
    graph = sl.generate(WEIGHTED)
    transcript = Transcript(graph)
    if algorithm.startswith("mst"):  # Our own graph would be found not to be connected.
        options = {"forest": True} | options
    sl.run(algorithm, transcript, eps=0.5, **options)
    transcript.source, transcript.log = None, []
    blind = sl.run(algorithm, transcript, eps=0.5, **options)
    assert blind == sl.run(algorithm, graph, eps=0.5, **options)
    kinds = {"has_edge": "pair", "random_edge": "edge"}
    asked = Counter(kinds.get(name, name) for name, *_ in transcript.log)
    assert (blind.queries, Counter(blind.queries_by_kind)) == (asked.total(), asked)


@pytest.mark.parametrize(
    ("needed", "use"),
    [
        ("pair", lambda oracle: oracle.has_edge(0, 1)),
        ("edge", lambda oracle: sum(oracle.random_edge(Randomness(1))) == 1),
        ("edge", lambda oracle: oracle.m == 1),
    ],
)
def test_only_a_declared_model_gives_pairs_random_edges_and_m(needed, use):
    graph = sl.generate("path:n=2")
    assert use(Oracle(graph, model=frozenset({needed})))
    with pytest.raises(ModelError):
        use(Oracle(graph, model=frozenset(MEMBERS) - {needed}))


def test_an_algorithm_is_held_to_its_own_model_in_its_plan_and_its_run():
    job = prepare("stars", sl.generate("star:n=9"), {})
    modest = replace(job.algorithm, model=frozenset({"pair"}))
    with patch.dict(ALGORITHMS, stars=modest), pytest.raises(ModelError):
        prepare("stars", job.graph, {})
    with pytest.raises(ModelError):
        replace(job, algorithm=modest).execute(Recorder())


@pytest.mark.parametrize("algorithm", ON_GRAPHS)
@pytest.mark.parametrize("n", [1, 2, 40])
def test_one_vertex_and_no_edges_get_a_right_answer(algorithm, n):
    job = prepare(algorithm, sl.generate(f"random:n={n},degree=0"), {})
    recording = Recording(job)
    assert truth_of(job).allows(recording.result.estimate) is True
    assert json.loads(ServedRun(recording, step=1).payload)["run"]["steps"] >= 2


def test_the_hand_made_graph_gets_the_right_answers():
    assert sl.run("components", CountedRings(), eps=0.1).estimate == pytest.approx(2e11)
    assert sl.run("connectivity", CountedRings(), eps=0.1).estimate is False
    assert sl.run("matching", CountedRings(), eps=0.1).estimate == pytest.approx(4e11, abs=5e10)


@every_variant
def test_recorded_and_unrecorded_runs_agree(algorithm, options):
    graph = sl.generate(input_for(algorithm, WEIGHTED))
    options = {"eps": 0.5, **options}
    job = prepare(algorithm, graph, {"seed": 5, **options})
    assert Recording(job).result == job.execute(Log()) == job.execute(Recorder())
    recorded, plain = (how(algorithm, graph, seed=5, **options) for how in (sl.record, sl.run))
    assert (recorded.estimate, recorded.queries) == (plain.estimate, plain.queries)


@every_graph_variant
def test_every_query_has_a_step_of_its_own(algorithm, options):
    log = Log()
    job = prepare(algorithm, sl.generate(WEIGHTED), {"eps": 0.5, **options})
    result = job.execute(log)
    counts = [queries for _, _, queries in log.steps]
    assert {b - a for a, b in itertools.pairwise(counts)} == {0, 1}
    assert counts[-1] == result.queries
    assert job.plan.samples in (None, result.samples) or result.estimate is False
    assert len(log.values("sampled")) == len(log.values("scored")) == result.samples


@pytest.mark.parametrize("algorithm", ON_GRAPHS)
def test_numpy_answers_give_the_same_run(algorithm):
    graph = sl.generate("regular:n=100")

    class Arrays:
        n, max_degree, max_weight = np.int64(graph.n), np.int64(3), np.float32(1)
        m = np.int32(graph.m)

        def has_edge(self, u, v):
            return np.bool_(graph.has_edge(u, v))

        def random_edge(self, rng):
            return graph.edges[rng.integers(self.m)][::-1]

        def degree(self, v):
            return np.int32(graph.degree(v))

        def neighbor(self, v, i):
            return np.int32(graph.neighbor(v, i))

    assert sl.run(algorithm, Arrays(), seed=np.int64(4)) == sl.run(algorithm, graph, seed=4)


def test_a_fresh_process_gives_the_same_runs_without_loading_streamlit():
    code = (
        "import sys, sublinear_core as sl\n"
        f"print([sl.run(a, sl.generate('random:n=500'), eps=.5) for a in {ON_GRAPHS}])\n"
        "run = sl.record('matching', sl.generate('cycle:n=9')); run.figure(); run.network()\n"
        "assert 'streamlit' not in sys.modules"
    )
    printed = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert printed.returncode == 0, printed.stderr
    here = [sl.run(algorithm, sl.generate("random:n=500"), eps=0.5) for algorithm in ON_GRAPHS]
    assert printed.stdout.strip() == str(here)


def test_no_algorithm_reaches_round_the_oracle_by_a_private_member():
    paths = (Path(sl.__file__).parent / "algorithms").rglob("*.py")
    nodes = [node for path in paths for node in ast.walk(ast.parse(path.read_text("utf-8")))]
    members = {
        node.attr
        for node in nodes
        if isinstance(node, ast.Attribute) and getattr(node.value, "id", None) != "self"
    }
    assert "degree" in members
    members.discard("_asdict")  # A named tuple's own, and public.
    assert [name for name in members if re.match("_[a-z]", name)] == []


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


def test_every_algorithm_and_parameter_is_in_the_docs():
    pages = (APP_ROOT / "docs/reference/algorithms").glob("*.md")
    text = "".join(path.read_text("utf-8") for path in pages)
    names = {*ALGORITHMS, *(p.id for a in ALGORITHMS.values() for p in a.parameters)}
    assert [name for name in names if f"`{name}`" not in text] == []
