"""The three distances: their truths against brute force, their expectations, and their traps."""

import random
from itertools import combinations, product

import networkx as nx
import pytest

import sublinear_core as sl
from sublinear_core.algorithms.distances import distance_repair
from sublinear_core.algorithms.distances.triangle_packing import GreedyPacking
from sublinear_core.common.randomness import Randomness
from sublinear_core.experiments.case import Case, work
from sublinear_core.experiments.forecast import TooLongError, check_affordable
from sublinear_core.graphs import generators
from sublinear_core.graphs.repeated import Repeated
from sublinear_core.graphs.shapes import Bipartite, CliqueOnPath, Grid, book, cycle, path
from sublinear_core.graphs.source import Source
from sublinear_core.graphs.stored import StoredGraph
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Recorder
from sublinear_core.runs.runner import exact_cost, prepare
from sublinear_core.truth import bipartite_distance as cuts
from sublinear_core.truth.blind_guess import empty_promise
from sublinear_core.truth.triangle_distance import greedy_packing, triangle_distance
from tests.hard_graphs import constructions as c
from tests.support import (
    assert_rate_at_least,
    assert_unbiased,
    estimates,
    steps,
    to_networkx,
    truth,
)

BIPARTITE, REPAIR, TRIANGLES = "distance-bipartite", "distance-repair", "distance-triangles"
GOALS = {
    "connected": nx.is_connected,
    "eulerian": nx.is_eulerian,
    "two-edge": lambda graph: nx.is_connected(graph) and not nx.has_bridges(graph),
}


def random_graphs(count, most, degree):
    rng = random.Random(1)
    for seed in range(count):
        yield generators.sparse(rng.randint(3, most), rng.uniform(0, degree), seed)


def plain(shape):
    """The same graph, with no formula to go by."""
    return StoredGraph(shape.n, shape.stored().edges)


def shapes():
    yield from (make(n) for make in (cycle, path, book, Grid) for n in (3, 7, 10, 13))
    yield from (Bipartite(9, a) for a in (1, 2, 8))
    yield from (generators.lollipop(11, head) for head in (3, 4, 10, 11))
    yield from (CliqueOnPath(n, 1, size, closed=True) for n in (9, 10) for size in (2, 3, 6))
    yield from (generators.blowup(n, 5, chords, 1) for n in (4, 6, 13) for chords in (0, 0.5))
    for tile in (c.clique(3), c.beside(c.path(2), c.cycle(4)), c.empty(1)):
        yield from (Repeated(tile, n, chained=on) for n in (6, 20) for on in (False, True))


def test_the_distance_to_bipartite_is_that_of_the_best_colouring():
    for graph in random_graphs(25, 8, 7):
        edges, colourings = graph.edges.tolist(), product("AB", repeat=graph.n)
        least = min(sum(sides[a] == sides[b] for a, b in edges) for sides in colourings)
        assert cuts.bipartite_distance(graph) == (least, least)


def test_formulas_for_the_distance_to_bipartite_agree_with_enumeration():
    for shape in shapes():
        assert cuts.bipartite_distance(shape) == cuts.bipartite_distance(plain(shape))
    assert cuts.bipartite_distance(sl.generate("blowup:n=1e12")) == (10**24 // 25,) * 2


def test_bounds_on_the_distance_to_bipartite_hold_it():
    for parts, chords in [(5, 0), (3, 0), (9, 0.5), (12, 1)]:
        shape = generators.blowup(100, parts, chords, 1)
        low, high = cuts.bipartite_distance(plain(shape))
        exact = cuts.bipartite_distance(shape)[0]
        assert exact / 3 < low <= exact <= high < 1.3 * exact


@pytest.mark.parametrize("seed", range(5))
def test_a_bipartite_run_with_all_in_its_core_finds_the_samples_optimum(seed):
    graph = sl.generate("random:n=12,degree=7")
    log = steps(BIPARTITE, graph, samples=8, seed=seed)
    sample = [values["u"] for values in log.values("sampled")]
    edges = [(j, k) for j, k in combinations(range(8), 2) if graph.has_edge(sample[j], sample[k])]
    least = cuts.bipartite_distance(StoredGraph(8, edges))[0]
    assert log.values("finished")[0]["estimate"] == pytest.approx(12**2 / 2 * least / 28)


@pytest.mark.parametrize(
    "spec", ["blowup:n=1e12", "blowup:n=1e12,parts=3", "lollipop:n=400,head=300"]
)
def test_the_distance_to_bipartite_keeps_its_promise_and_leans_low(spec):
    graph = sl.generate(spec)
    known, found = truth(BIPARTITE, graph, eps=0.14), estimates(BIPARTITE, graph, 25, eps=0.14)
    assert_rate_at_least(list(map(known.allows, found)), 0.9)
    assert 0.5 * known.value.low < sum(found) / 25 < 1.05 * known.value.low


def test_a_vertex_drawn_twice_is_not_joined_to_itself_and_costs_no_query():
    class Joined:
        n, degree, neighbor = 1, None, None

        def has_edge(self, u, v):
            return True

    result = sl.run(BIPARTITE, Joined(), samples=20)
    assert (result.estimate, result.queries) == (0, 0)


def test_the_distance_to_bipartite_says_when_its_band_means_nothing():
    def notes(spec, eps):
        return " ".join(sl.run(BIPARTITE, sl.generate(spec), eps=eps).notes)

    assert "for dense graphs" in notes("grid:n=400", 0.1)
    assert "n²/8" in notes("blowup:n=400,chords=1", 0.25)
    assert notes("blowup:n=400", 0.1) == ""
    job = prepare(BIPARTITE, sl.generate("blowup:n=400"), {"eps": 0.1})
    assert empty_promise(job, truth(BIPARTITE, job.graph, eps=0.1)).guess == "0"
    assert exact_cost(job).queries == 400 * 399 / 2


def test_a_bipartite_run_is_refused_by_its_pairs_and_not_by_its_samples():
    job = prepare(BIPARTITE, sl.generate("blowup:n=1e6"), {"eps": 0.01, "max_queries": 5_000_000})
    with pytest.raises(TooLongError, match="50,000,000 queries"):
        check_affordable(job)


@pytest.mark.parametrize("goal", GOALS)
@pytest.mark.parametrize("n", [3, 4, 5])
def test_the_distance_to_a_repair_is_that_of_brute_force(goal, n):
    pairs = list(combinations(range(n), 2))

    def build(bits):
        graph = nx.empty_graph(n)
        graph.add_edges_from(pair for k, pair in enumerate(pairs) if bits >> k & 1)
        return graph

    good = [bits for bits in range(2 ** len(pairs)) if GOALS[goal](build(bits))]
    for graph in (graph for graph in nx.graph_atlas_g()[:53] if len(graph) == n):
        own = sum(graph.has_edge(*pair) << k for k, pair in enumerate(pairs))
        value = truth(REPAIR, sl.from_networkx(graph), property=goal).value
        assert value.low == value.high == min((own ^ bits).bit_count() for bits in good)


@pytest.mark.parametrize("goal", GOALS)
def test_formulas_for_a_repair_agree_with_the_stored_graph(goal):
    for shape in shapes():
        by_formula, stored = (
            truth(REPAIR, x, property=goal, eps=0.4) for x in (shape, plain(shape))
        )
        assert (
            by_formula.value.low <= stored.value.low == stored.value.high <= by_formula.value.high
        )
        assert by_formula.settles == stored.settles


def total_score(graph, cap, goal):
    oracle = Oracle(graph)
    pieces = [distance_repair._piece(oracle, u, cap, goal, Recorder()) for u in range(graph.n)]
    return sum(piece.stubs / 2 / piece.size for piece in pieces)


@pytest.mark.parametrize("goal", GOALS)
def test_the_scores_of_a_repair_total_the_distance_but_for_the_cap(goal):
    for graph in random_graphs(40, 22, 3.5):
        known = truth(REPAIR, graph, property=goal, eps=0.4)
        assert abs(total_score(graph, graph.n, goal) - known.value.low) <= 1 + 1e-9
        assert total_score(graph, 5, goal) == pytest.approx(known.settles.low)


@pytest.mark.parametrize("goal", GOALS)
def test_a_repair_is_unbiased_for_its_small_pieces(goal):
    graph, settings = sl.generate("islands:n=1e12"), {"property": goal, "eps": 0.3}
    expected = truth(REPAIR, graph, **settings).settles.low
    assert_unbiased(estimates(REPAIR, graph, 60, **settings), expected)


def test_the_second_search_of_a_repair_gets_round_a_cycle():
    """After a breadth-first search, both of the root's edges would be barred."""
    assert sl.run(REPAIR, c.repeated(c.cycle(4), 2), property="two-edge").estimate == 2


def test_a_repair_may_raise_a_degree_and_needs_three_vertices():
    assert truth(REPAIR, c.repeated(c.cycle(4), 2)).value.low == 1
    for goal in ("eulerian", "two-edge"):
        assert truth(REPAIR, c.empty(1), property=goal).value.high == 0
        with pytest.raises(sl.InputError, match="two vertices"):
            sl.run(REPAIR, c.path(2), property=goal)


def test_the_local_packing_of_triangles_is_the_global_one_and_bounds_the_distance():
    for seed, graph in enumerate(random_graphs(25, 7, 5)):
        packed, copy = greedy_packing(graph, seed), to_networkx(graph)
        local = GreedyPacking(Oracle(graph), Randomness(seed).rank, Recorder())
        assert [local.count_at(u) for u in copy] == [sum(u in t for t in packed) for u in copy]
        sides = [set(combinations(t, 2)) for t in combinations(copy, 3)]
        sides = [edges for edges in sides if all(copy.has_edge(*e) for e in edges)]
        used = sorted(set().union(*sides))
        cuts = (cut for k in range(len(used) + 1) for cut in combinations(used, k))
        distance = len(next(cut for cut in cuts if not any(s.isdisjoint(cut) for s in sides)))
        low, high = triangle_distance(graph, thorough=False)
        assert low <= distance <= high
        assert triangle_distance(graph, thorough=True) == (distance, distance)
        assert len(packed) <= distance <= 3 * len(packed)


@pytest.mark.parametrize("n", [400, 10**12])
def test_the_estimate_is_of_the_packing_of_triangles_and_not_of_the_distance(n):
    graph = sl.generate(f"communities:n={n},size=4,density=1")
    known = truth(TRIANGLES, graph)
    assert (known.value.low, known.references[0].low) == (pytest.approx(n / 4), n / 2)
    assert_unbiased(estimates(TRIANGLES, graph, 30), n / 4)


def test_each_seed_is_unbiased_for_its_own_packing_of_triangles():
    graph = sl.generate("triangular:n=100")
    sizes = [len(greedy_packing(graph, seed)) for seed in range(40)]
    found = estimates(TRIANGLES, graph, 40)
    assert_unbiased([x - size for x, size in zip(found, sizes, strict=True)], 0)
    assert len(set(sizes)) > 3


def test_the_interval_for_copies_holds_the_mean_packing_of_triangles():
    tile = sl.generate("communities:n=14,size=14,density=0.8")
    mean = sum(len(greedy_packing(tile, seed)) for seed in range(10**6, 10**6 + 300)) / 300
    value = truth(TRIANGLES, Repeated(tile, 14 * 10**9)).value
    assert 0.85 * mean < value.low / 1e9 < mean < value.high / 1e9 < 1.15 * mean


def test_hubs_empty_the_band_of_the_packing_of_triangles():
    graph = sl.generate("book:n=200")
    known = truth(TRIANGLES, graph)
    assert (known.value.high, known.references[0].high, known.allows(0)) == (1, 1, True)
    assert "no hubs" in sl.run(TRIANGLES, graph).notes[0]
    assert sl.run(TRIANGLES, sl.generate("triangular:n=200")).notes == ()


def test_trials_hold_each_seed_to_its_own_packing_of_triangles():
    case = Case(TRIANGLES, Source("triangular:n=100"), {"seed": 1})
    for seed in range(1, 6):
        (trial,) = work(case, None, range(seed - 1, seed))[1]
        assert trial.own_truth.low == len(greedy_packing(case.source.load(), seed))
