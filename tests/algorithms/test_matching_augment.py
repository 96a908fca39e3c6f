from itertools import pairwise

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sublinear_core as sl
from sublinear_core.algorithms.matching import augmenting_paths
from sublinear_core.algorithms.matching.augmenting_paths import Path, PhasedMatching, ranked
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Recorder
from sublinear_core.truth.augmented_matching import phased_matching
from sublinear_core.truth.solvers.greedy_matching import greedy_matching
from tests.support import (
    assert_rate_at_least,
    assert_unbiased,
    copies,
    estimates,
    small_graphs,
    to_networkx,
    truth,
)

SEEDS = st.integers(0, 2**32)


def oracle_for(graph, seed):
    return PhasedMatching(Oracle(graph), Randomness(seed), Recorder())


def local_mates(graph, seed, phases):
    oracle = oracle_for(graph, seed)
    return {v: w for v in range(graph.n) if (w := oracle.mate(v, phases)) is not None}


def shortest_augmenting_path(whole, mates):
    """By trying every simple path between free vertices."""
    free = [v for v in whole if v not in mates]
    paths = (path for v in free for path in nx.all_simple_paths(whole, v, set(free) - {v}))
    lengths = (
        len(path) - 1
        for path in paths
        if all((mates.get(a) == b) == k % 2 for k, (a, b) in enumerate(pairwise(path)))
    )
    return min(lengths, default=float("inf"))


@settings(max_examples=60, deadline=None)
@given(small_graphs(14, 26), SEEDS, st.integers(1, 4))
def test_a_fresh_oracle_at_each_vertex_gives_the_global_matching(graph, seed, phases):
    mates = phased_matching(graph, seed, phases)
    for v in range(graph.n):
        assert oracle_for(graph, seed).mate(v, phases) == mates.get(v)


@pytest.mark.parametrize("spec", ["grid:n=225", "regular:n=200", "random:n=200,degree=3"])
def test_so_it_does_where_every_phase_has_paths_to_flip(spec):
    graph = sl.generate(spec)
    found = [local_mates(graph, 1, phases) for phases in (1, 2, 3, 4)]
    assert found == [phased_matching(graph, 1, phases) for phases in (1, 2, 3, 4)]
    assert all(set(before) < set(after) for before, after in pairwise(found))
    assert sorted(e for e in found[0].items() if e[0] < e[1]) == sorted(greedy_matching(graph, 1))


@settings(max_examples=80, deadline=None)
@given(small_graphs(11, 16), SEEDS, st.integers(1, 4))
def test_it_is_a_matching_with_no_short_augmenting_path(graph, seed, phases):
    whole, mates = to_networkx(graph), local_mates(graph, seed, phases)
    assert all(mates[w] == v and whole.has_edge(v, w) for v, w in mates.items())
    assert shortest_augmenting_path(whole, mates) > 2 * phases - 1
    assert len(mates) // 2 * (phases + 1) >= phases * len(nx.max_weight_matching(whole))


@pytest.mark.parametrize("phases", [1, 2, 3])
def test_the_bound_is_met_exactly_on_short_paths(phases):
    """A path of 2k + 1 edges can be left with k of its k + 1, and one phase more mends that."""
    length = 2 * phases + 2
    graph = sl.from_networkx(copies(nx.path_graph(length), 150))
    mates = local_mates(graph, 1, phases)
    sizes = {sum(first + k in mates for k in range(length)) for first in range(0, graph.n, length)}
    assert sizes == {2 * phases, length}
    assert len(local_mates(graph, 1, phases + 1)) == graph.n


def test_a_path_has_one_rank_from_either_end_and_another_by_another_way():
    rng = Randomness(4)
    assert ranked(rng, (1, 5, 2, 9)) == ranked(rng, (9, 2, 5, 1))
    assert len({ranked(rng, walk).rank for walk in [(1, 5, 2, 9), (1, 2, 5, 9), (1, 5, 3, 9)]}) == 3


def test_the_estimate_is_unbiased_for_the_phases_own_matching():
    graph = sl.generate("random:n=150,degree=2")
    found = estimates("matching-augment", graph, 80, samples=100)
    sizes = [len(phased_matching(graph, seed, 2)) / 2 for seed in range(80)]
    assert_unbiased([x - size for x, size in zip(found, sizes, strict=True)], 0)


@pytest.mark.parametrize(
    ("spec", "phases"),
    [("grid:n=900", 2), ("grid:n=1e12", 1), ("cycle:n=1e12", 4), ("tree:n=500", 3)],
)
def test_success_rate(spec, phases):
    graph, options = sl.generate(spec), {"eps": 0.15, "phases": phases}
    exact = truth("matching-augment", graph, **options)
    assert exact.value.exact
    found = estimates("matching-augment", graph, 20, **options)
    assert_rate_at_least([exact.allows(x) for x in found], 2 / 3)


def test_the_truth_shows_the_maximum_the_phases_matching_and_the_bound_for_k():
    graph = sl.generate("grid:n=400")
    exact = truth("matching-augment", graph, eps=0.1, phases=3, seed=2)
    assert exact.band == pytest.approx((150 - 20, 200 + 20))
    assert exact.references[0].low == len(local_mates(graph, 2, 3)) / 2 < 200


def test_a_chain_of_falling_ranks_does_not_overflow_the_stack(monkeypatch):
    monkeypatch.setattr(
        augmenting_paths, "ranked", lambda _, walk: Path(min(walk) / 1e4, tuple(sorted(walk)))
    )
    assert oracle_for(sl.generate("path:n=6000"), 1).mate(5999, 1) == 5998


def test_a_dense_graph_stops_the_run_at_its_limit_and_does_not_hang_the_truth():
    clique = sl.from_networkx(nx.complete_graph(41))
    with pytest.raises(sl.LimitError, match="recursive calls"):
        sl.run("matching-augment", clique, phases=8, samples=300, max_queries=50_000)
    with pytest.raises(sl.LimitError):
        phased_matching(clique, 1, 8, work=50_000)


def test_a_long_list_reaches_the_limit_before_its_paths_are_ranked(monkeypatch):
    monkeypatch.setattr(augmenting_paths, "ranked", None)
    with pytest.raises(sl.LimitError, match="recursive calls"):
        sl.run("matching-augment", sl.generate("lollipop:n=1e4,head=1e4"), max_queries=50_000)
