import math
from functools import partial

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import sublinear_core as sl
from sublinear_core.runs.runner import prepare
from sublinear_core.truth import truth_of
from tests import support
from tests.support import assert_rate_at_least, assert_unbiased, copies, small_graphs, to_networkx

truth = partial(support.truth, "connectivity")
both_testers = pytest.mark.parametrize("tester", ["connectivity", "connectivity-doubling"])


@both_testers
@pytest.mark.parametrize("eps", [0.01, 0.2, 0.9])
@pytest.mark.parametrize(
    "source",
    [nx.path_graph(n) for n in (1, 2, 3, 20, 21, 400)] + [nx.complete_graph(30), nx.star_graph(99)],
    ids=str,
)
def test_trap_a_connected_graph_is_accepted_however_small(tester, source, eps):
    graph = sl.from_networkx(source)
    assert support.estimates(tester, graph, 3, eps=eps) == [True] * 3
    assert truth(graph, eps=eps).verdict == "must accept"


@both_testers
@given(graph=small_graphs(), eps=st.floats(0.05, 0.99), seed=st.integers(0, 100))
def test_a_rejection_is_always_right(tester, graph, eps, seed):
    accepted = sl.run(tester, graph, eps=eps, seed=seed).estimate
    assert accepted or not nx.is_connected(to_networkx(graph))


@pytest.mark.parametrize(
    "source",
    [
        copies(nx.cycle_graph(9), 100),
        nx.gnm_random_graph(1000, 400, seed=3),
        # Barely far, with the fewest witnesses that it can have.
        nx.disjoint_union(nx.cycle_graph(899), nx.empty_graph(101)),
    ],
    ids=str,
)
@both_testers
def test_a_far_graph_is_rejected(tester, source):
    graph = sl.from_networkx(source)
    assert 2 * (nx.number_connected_components(source) - 1) > 0.1 * graph.max_degree * graph.n
    assert truth(graph, eps=0.1).verdict == "must reject"
    answers = support.estimates(tester, graph, 200, eps=0.1)
    assert_rate_at_least([answer is False for answer in answers], 2 / 3)


def test_the_rejection_rate_is_the_one_charted():
    source = nx.disjoint_union_all([nx.cycle_graph(959), nx.cycle_graph(20), nx.cycle_graph(21)])
    graph = sl.from_networkx(source)
    known = truth(graph, eps=0.2)  # The cap is 20, so only the ring of 20 is a witness.
    assert known.stages == [(40, 0.02)]
    assert known.rejection_chance(40) == pytest.approx(1 - 0.98**40)
    rejected = [not sl.run("connectivity", graph, eps=0.2, seed=s).estimate for s in range(400)]
    assert_unbiased(rejected, known.rejection_chance(40))


def test_an_accepting_run_takes_every_sample_and_stops_at_the_cap():
    result = sl.run("connectivity", sl.generate("star:n=1e6"), eps=1e-6)
    assert result.samples == math.ceil(16 / 0.999999)
    assert result.queries == result.samples * (2 + 1 + 8)  # A leaf, the hub, and 8 more leaves.


def test_trap_degree_bound_zero():
    graph = sl.from_networkx(nx.empty_graph(5))
    result = sl.run("connectivity", graph)
    assert (result.estimate, result.samples) == (False, 1)
    assert truth(graph).verdict == "must reject"


def test_trap_large_eps_times_d_still_samples_and_says_that_it_proves_little():
    graph = sl.from_networkx(copies(nx.complete_graph(60), 2))
    job = prepare("connectivity", graph, {"eps": 0.9})
    assert job.plan.arguments == {"samples": 1, "cap": 1}
    assert "no graph is ε-far" in job.plan.caveats[0]
    assert truth_of(job).verdict == "either answer allowed"


@pytest.mark.parametrize(
    ("eps", "verdict", "accept", "reject"),
    [
        (0.089, "must reject", False, True),
        (0.09, "not known to be far", None, True),
        (0.189, "not known to be far", None, True),
        (0.19, "either answer allowed", True, True),
    ],
)
def test_the_verdict_changes_where_the_bounds_on_the_distance_do(eps, verdict, accept, reject):
    known = truth(sl.from_networkx(copies(nx.cycle_graph(10), 10)), eps=eps)  # 18 to 38 entries.
    assert (known.verdict, known.allows(True), known.allows(False)) == (verdict, accept, reject)


def test_doubling_takes_its_rounds_and_rejects_as_often_as_charted():
    source = nx.disjoint_union_all([nx.cycle_graph(2990), nx.cycle_graph(8), nx.path_graph(2)])
    graph = sl.from_networkx(source)
    known = support.truth("connectivity-doubling", graph, eps=0.5)
    assert known.stages == [(48, 2 / 3000), (24, 2 / 3000), (12, 10 / 3000)]  # L = 3.
    answers = support.estimates("connectivity-doubling", graph, 500, eps=0.5)
    assert_unbiased([not answer for answer in answers], known.rejection_chance(84))


def test_doubling_is_cheaper_once_eps_is_small():
    graph = sl.generate("cycle:n=10000")
    doubling, plain = (
        sl.run(a, graph, eps=0.008) for a in ("connectivity-doubling", "connectivity")
    )
    assert doubling.queries < plain.queries / 1.5
