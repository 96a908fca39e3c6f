import random
from dataclasses import replace
from itertools import combinations, product
from types import SimpleNamespace

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sublinear_core as sl
from sublinear_core.algorithms.partition import partition, partition_oracle
from sublinear_core.algorithms.partition.exact_solver import best_set
from sublinear_core.algorithms.partition.partition import SETS
from sublinear_core.algorithms.partition.partition_oracle import Partition, Turn
from sublinear_core.common.randomness import Randomness
from sublinear_core.graphs.shapes import Grid
from sublinear_core.query_model.algorithm import Band
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Recorder
from sublinear_core.runs.runner import prepare
from sublinear_core.truth import truth_of
from sublinear_core.truth.solvers.domination import minimum_dominating
from sublinear_core.truth.solvers.planarity import is_planar
from sublinear_core.truth.solvers.whole_partition import every_part
from tests.hard_graphs.planar import BASES, PLANAR, random_planar
from tests.support import (
    assert_rate_at_least,
    assert_unbiased,
    copies,
    estimates,
    small_graphs,
    steps,
    to_networkx,
    truth,
)

SEEDS = st.integers(0, 2**32)
every_problem = pytest.mark.parametrize("problem", SETS)


def oracle_for(graph, seed, size, reach):
    return Partition(Oracle(graph), Randomness(seed), Recorder(), size=size, reach=reach)


def global_parts(graph, seed, size, reach):
    return [set(part.lists) for part in every_part(graph, seed, size, reach, Oracle(graph))]


def is_solution(problem, whole, chosen):
    if problem == "dominating":
        return nx.is_dominating_set(whole, chosen)
    ends = [(a in chosen) + (b in chosen) for a, b in whole.edges]
    return 0 not in ends if problem == "cover" else 2 not in ends


def brute_force(problem, whole):
    sizes = sorted(range(len(whole) + 1), reverse=problem == "independent")
    return next(
        k for k in sizes if any(is_solution(problem, whole, s) for s in combinations(whole, k))
    )


def quick_truth(graph, **options):
    return truth_of(prepare("partition", graph, options), thorough=False)


@settings(max_examples=80, deadline=None)
@given(small_graphs(20, 36), SEEDS, st.integers(1, 9), st.integers(1, 3))
def test_parts_are_narrow_connected_and_the_same_from_any_vertex(graph, seed, size, reach):
    whole, parts = to_networkx(graph), global_parts(graph, seed, size, reach)
    assert sorted(v for part in parts for v in part) == list(whole)
    for part in parts:
        assert nx.radius(whole.subgraph(part)) <= 3 * reach + 1  # Raises if not connected.
        for v in part:
            assert set(oracle_for(graph, seed, size, reach).part(v).lists) == part


@pytest.mark.parametrize("spec", ["grid:n=900", "attachment:n=300", "grid:n=900,removed=0.4"])
@pytest.mark.parametrize(("size", "reach"), [(7, 2), (25, 3)])
def test_what_the_oracle_remembers_does_not_change_its_parts(spec, size, reach):
    graph = sl.generate(spec)
    oracle = oracle_for(graph, 3, size, reach)
    expected = {v: part for part in global_parts(graph, 3, size, reach) for v in part}
    assert {v: set(oracle.part(v).lists) for v in range(graph.n)} == expected


@pytest.mark.parametrize(
    ("edges", "parts"),
    [
        ([(0, 1), (1, 2), (1, 3), (3, 4)], [{0, 1, 2, 3, 4}]),  # Two scraps, of one host.
        ([(0, 1), (1, 2), (2, 3), (3, 4)], [{0, 1}, {2, 3, 4}]),  # 4 is left after the turn of 2.
        ([(0, 3), (1, 2), (2, 4), (3, 4)], [{0, 3}, {1, 2, 4}]),  # The first edge of 4 is to 2.
    ],
)
def test_a_scrap_joins_the_piece_at_its_first_edge_out(monkeypatch, edges, parts):
    monkeypatch.setattr(partition_oracle, "turn_of", lambda _, v: Turn(v / 100, v))
    graph = sl.from_networkx(nx.Graph(edges))
    for part in parts:
        assert all(set(oracle_for(graph, 1, 5, 1).part(v).lists) == part for v in part)


@pytest.mark.parametrize(
    ("name", "problem", "eps", "optimum"),
    [
        ("path with four leaves at each vertex", "dominating", 0.25, 200),
        ("grid with a leaf at each vertex", "cover", 0.125, 400),
    ],
)
def test_leaves_stay_with_their_neighbours_and_bring_no_bias(name, problem, eps, optimum):
    graph, options = sl.from_networkx(PLANAR[name]()), {"problem": problem, "eps": eps}
    exact = quick_truth(graph, **options)
    assert (exact.value.low, exact.value.high, exact.broken) == (optimum, optimum, [])
    assert estimates("partition", graph, 5, **options) == pytest.approx([optimum] * 5)


@pytest.mark.parametrize("seed", range(12))
def test_the_bias_on_a_random_construction_leaves_room_for_the_samples(seed):
    built = random_planar(random.Random(seed), 300)[1]
    assert nx.is_planar(built)
    graph = sl.from_networkx(built)
    for problem, eps in product(SETS, (0.25, 0.1)):
        exact = quick_truth(graph, problem=problem, eps=eps, seed=seed)
        total, room = exact.references[0].low, 0.75 * eps * graph.n
        assert exact.value.low - room <= total <= exact.value.high + room
        assert not exact.broken


@every_problem
def test_a_bias_that_fills_the_band_withdraws_the_promise(monkeypatch, problem):
    graph, options = sl.from_networkx(BASES["hexagonal lattice"](200)), {"problem": problem}
    assert not truth("partition", graph, eps=0.1, **options).broken
    monkeypatch.setattr(partition, "size_and_reach", lambda *_: (5, 1))
    (note,) = truth("partition", graph, eps=0.05, **options).broken
    assert "too little of the ±19.8" in note


def test_the_room_that_the_samples_need_is_one_standard_error():
    """Single edges score 1/2 and lone vertices 0, so with no bias that is n/4 over √s."""
    graph = sl.from_networkx(nx.disjoint_union(copies(nx.path_graph(2), 25), nx.empty_graph(50)))
    job = prepare("partition", graph, {"eps": 0.25})
    for allowed, notes in ((6.2, 1), (6.3, 0)):
        narrow = replace(job, plan=replace(job.plan, band=Band.additive(allowed)))
        assert len(truth_of(narrow).broken) == notes


@every_problem
@settings(max_examples=40, deadline=None)
@given(graph=small_graphs(10, 22), seed=SEEDS, size=st.integers(1, 6))
def test_parts_are_solved_exactly_and_the_cut_bounds_their_total(problem, graph, seed, size):
    whole = to_networkx(graph)
    optimum = brute_force(problem, whole)
    chosen = best_set(problem, {v: list(whole[v]) for v in whole}, lambda _: None)
    assert is_solution(problem, whole, chosen)
    assert len(chosen) == optimum
    exact = truth("partition", graph, problem=problem, size=size, seed=seed)
    assert exact.value.low == exact.value.high == optimum
    excess = exact.references[0].low - optimum
    assert 0 <= (-excess if problem == "cover" else excess) <= exact.details["cut"]


@every_problem
def test_the_estimate_and_the_sampled_cut_are_unbiased(problem):
    graph, errors, cut_errors = sl.generate("grid:n=64,removed=0.2"), [], []
    for seed in range(50):
        options = {"problem": problem, "size": 8, "seed": seed, "samples": 60}
        (end,) = steps("partition", graph, **options).values("finished")
        exact = quick_truth(graph, **options)
        errors.append(end["estimate"] - exact.references[0].low)
        cut_errors.append(end["cut"] - exact.details["cut"])
    assert_unbiased(errors, 0)
    assert_unbiased(cut_errors, 0)


@every_problem
@pytest.mark.parametrize(("spec", "eps"), [("grid:n=400", 0.25), ("cycle:n=1e12", 0.15)])
def test_success_rate(problem, spec, eps):
    graph, options = sl.generate(spec), {"problem": problem, "eps": eps}
    exact = quick_truth(graph, **options)
    assert exact.value.exact
    found = estimates("partition", graph, 15, **options)
    assert_rate_at_least([exact.allows(x) for x in found], 2 / 3)


def test_larger_parts_cut_fewer_edges():
    graph = sl.generate("grid:n=900")
    shares = [quick_truth(graph, size=size).details["share"] for size in (1, 5, 13, 41)]
    assert 1 > shares[0] > shares[1] > shares[2] > shares[3] > 0


def test_no_run_is_called_proved_and_a_small_eps_is_not_promised():
    graph = sl.generate("cycle:n=1000")
    plans = [prepare("partition", graph, s).plan for s in ({}, {"size": 9}, {"eps": 0.01})]
    assert [plan.basis for plan in plans] == ["calibrated", "custom", "calibrated"]
    assert [(plan.band.above, len(plan.caveats)) for plan in plans[::2]] == [(200, 0), (100, 1)]


@pytest.mark.parametrize(
    ("spec", "faults"),
    [
        ("regular:n=100", ["is not planar."]),
        ("star:n=1e9", ["has a vertex of degree 999,999,999."]),
        ("bipartite:n=30", ["has a vertex of degree 27.", "is not planar."]),
    ],
)
def test_a_broken_assumption_is_named(spec, faults):
    notes = quick_truth(sl.generate(spec)).broken
    assert all(fault in note for fault, note in zip(faults, notes, strict=True))


def test_a_high_or_unknown_degree_is_noted_with_no_truth():
    assert not sl.run("partition", sl.generate("star:n=7")).notes
    assert "degree 7." in sl.run("partition", sl.generate("star:n=8")).notes[0]
    lone = SimpleNamespace(n=9, degree=lambda _: 0, neighbor=lambda *_: None)
    assert "cannot check" in sl.run("partition", lone).notes[0]


def test_a_part_of_thousands_of_vertices_is_solved():
    tree = nx.balanced_tree(5, 5)
    lists = {v: list(tree[v]) for v in tree}
    assert len(best_set("cover", lists, lambda _: None)) == 625 + 25 + 1
    assert len(best_set("dominating", lists, lambda _: None)) == 625 + 5


def test_a_part_with_many_narrow_branches_takes_little_work():
    graph = sl.from_networkx(BASES["doubled 2-ary tree"](254))
    lists = {v: graph.neighbors(v) for v in range(graph.n)}
    assert len(best_set("cover", lists, Oracle(graph, 50_000).count_call)) == 127


SHAPES = [
    *(f"{family}:n={n}" for family in ("path", "cycle", "star") for n in range(1, 8)),
    *(f"hidden-clique:n={n}" for n in range(2, 16)),
    *(f"lollipop:n={n},head={head}" for n in range(6, 10) for head in range(1, 7)),
    *(f"bipartite:n=7,a={a}" for a in range(1, 7)),
    *(f"grid:n={n}" for n in (5, 12, 14)),
]


def test_the_closed_forms_agree_with_a_search():
    chain = sl.scale_up(sl.generate("path:n=4"), 12, chained=True)
    for graph in (chain, *map(sl.generate, SHAPES)):
        whole = to_networkx(graph)
        assert minimum_dominating(graph, True) == (brute_force("dominating", whole),) * 2
        assert is_planar(graph, False) == nx.is_planar(whole)


@pytest.mark.parametrize("n", [256, 17 * 16 + 1, 17 * 17 - 1])
def test_the_grid_formula_lies_between_the_bounds_of_a_search(n):
    low, high = minimum_dominating(Grid(n), False)
    least, most = minimum_dominating(sl.from_networkx(to_networkx(Grid(n))), False)
    assert least <= low <= high <= min(most, low + 3)
    assert n != 256 or low == high == 60


def test_domination_is_exact_on_a_forest_with_no_integer_program():
    low, high = minimum_dominating(sl.generate("tree:n=3000"), False)
    assert low == high


def test_a_chain_of_falling_ranks_does_not_overflow_the_stack(monkeypatch):
    monkeypatch.setattr(partition_oracle, "turn_of", lambda _, v: Turn(v / 1e4, v))
    part = oracle_for(sl.generate("path:n=6000"), 1, 2, 1).part(5999)
    assert list(part.lists) == [5996, 5997, 5998, 5999]


@pytest.mark.parametrize(
    ("spec", "options"),
    [("star:n=2000", {}), ("regular:n=128,d=5", {"size": 128, "problem": "dominating"})],
)
def test_a_hub_or_a_hard_part_stops_the_run_at_its_limit_and_does_not_hang_the_truth(spec, options):
    graph = sl.generate(spec)
    with pytest.raises(sl.LimitError, match="recursive calls"):
        sl.run("partition", graph, max_queries=50_000, **options)
    assert quick_truth(graph, **options).broken


def test_going_through_a_known_part_again_counts_towards_the_limit():
    oracle = Oracle(sl.generate("lollipop:n=20,head=20"))
    local = Partition(oracle, Randomness(1), Recorder(), size=20, reach=1)
    part, calls = local.part(0), oracle.calls
    assert local.part(0) is part
    assert oracle.calls - calls > 20 * 19 // 4 - 1
