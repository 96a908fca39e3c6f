from itertools import combinations
from statistics import median

import networkx as nx
import pytest

import sublinear_core as sl
from sublinear_core.experiments.case import Case
from sublinear_core.experiments.comparisons import COMPARISONS
from sublinear_core.graphs.arboricity import arboricity
from sublinear_core.graphs.source import Source
from tests.hard_graphs import constructions as c
from tests.support import CountedRings, assert_usually_between, estimates, to_networkx, truth


def by_nash_williams(graph):
    """The most forests that any set of vertices needs."""
    edges = list(to_networkx(graph).edges)
    parts = (set(x) for k in range(2, graph.n + 1) for x in combinations(range(graph.n), k))
    return max(-(-sum(a in x and b in x for a, b in edges) // (len(x) - 1)) for x in parts)


@pytest.mark.parametrize(
    "spec",
    [
        *("path:n=6", "cycle:n=6", "star:n=6", "grid:n=8", "book:n=7", "bipartite:n=9,a=4"),
        *("hidden-clique:n=4", "hidden-clique:n=9", "lollipop:n=9,head=7", "tree:n=9"),
    ],
)
def test_the_arboricity_of_a_shape_is_exact(spec):
    graph = sl.generate(spec)
    assert set(arboricity(graph)) == {by_nash_williams(graph)}


@pytest.mark.parametrize("seed", range(12))
def test_peeling_brackets_the_arboricity_and_finds_the_degeneracy(seed):
    source = nx.gnm_random_graph(9, 3 * seed, seed=seed)
    graph = sl.from_networkx(source)
    needed, enough = arboricity(graph)
    assert needed <= by_nash_williams(graph) <= enough == max(nx.core_number(source).values())
    assert enough <= 2 * needed
    assert arboricity(sl.scale_up(graph, 1e12)) == (needed, enough)


def test_a_false_promise_gives_half_and_a_note():
    graph, settings = sl.generate("hidden-clique:n=1e12"), {"power": 1, "eps": 0.2}
    found = estimates("moments-sparse", graph, 20, **settings)
    assert max(found) < 3 < truth("moments-sparse", graph, **settings).value.low
    assert median(found) == pytest.approx(2, rel=0.1)
    (note,) = sl.run("moments-sparse", graph, **settings).notes
    assert "arboricity 3 is false" in note
    assert truth("moments-sparse", graph, **settings).broken == [note]


def test_a_promise_is_refuted_left_in_doubt_or_confirmed():
    def notes(graph, **settings):
        return " ".join(sl.run("moments-sparse", graph, eps=0.9, power=1, **settings).notes)

    core = c.on_cycle(c.clique(12), 500)  # Its average degree gives nothing away.
    assert "is false: this graph needs at least 6 forests" in notes(core, arboricity=5)
    assert "not confirmed: this graph needs from 6 to 11" in notes(core, arboricity=6)
    assert notes(core, arboricity=11) == notes(core, arboricity=5, samples=9) == ""
    assert "cannot check, that the arboricity is at most 3" in notes(CountedRings())


@pytest.mark.parametrize("power", [1, 2, 3])
def test_the_cost_on_a_few_hubs_does_not_grow_with_n(power):
    for n in (1e6, 1e12):
        graph, settings = sl.generate(f"bipartite:n={n}"), {"power": power, "eps": 0.3}
        result = sl.run("moments-sparse", graph, **settings)
        assert truth("moments-sparse", graph, **settings).allows(result.estimate)
        assert result.queries < 2_000


def test_a_small_star_is_found_though_that_takes_root_n():
    graph = c.beside(c.repeated(c.path(2), 1_200), c.biclique(1, 70))
    settings = {"arboricity": 1, "eps": 0.5}
    known = truth("moments-sparse", graph, **settings)
    assert known.band[0] > 1.1  # The single edges alone give 1.
    assert_usually_between(estimates("moments-sparse", graph, 20, **settings), *known.band)
    assert sl.run("moments-sparse", graph, **settings).queries > graph.n**0.5 / 0.5**2


def test_with_no_edges_it_stops_after_a_few_times_n():
    result = sl.run("moments-sparse", c.empty(1_000), eps=0.3)
    assert result.estimate == 0
    assert result.queries < 10_000


def test_the_comparison_sets_it_beside_moments_with_a_true_promise():
    cells = COMPARISONS["forests"].cells(Case("poll", Source("cycle:n=9"), {"seed": 1}))
    general, sparse = (cell.case.job() for cell in cells if cell.x == 10**6)
    assert (general.algorithm.id, sparse.plan.broken) == ("moments", [])
    costs = [sl.run(job.algorithm, job.graph, **job.settings).queries for job in (general, sparse)]
    assert costs[0] > 100 * costs[1]
