import hashlib
import random
from collections import Counter
from functools import partial
from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import cdist, pdist
from scipy.stats import chisquare

import sublinear_core as sl
from sublinear_core.common.randomness import keyed_uniform
from sublinear_core.graphs import generators
from sublinear_core.graphs.families import FAMILIES, read_spec, write_spec
from sublinear_core.graphs.layout import layout
from sublinear_core.graphs.protocol import position_of
from sublinear_core.graphs.repeated import Repeated
from sublinear_core.graphs.shapes import Bipartite, CliqueOnPath, Grid, book, cycle, path
from sublinear_core.truth.spanning_forest import forest_weight
from sublinear_core.truth.triangles import triangle_count
from tests.support import to_networkx


def lists(graph):
    return [[graph.neighbor(v, i) for i in range(graph.degree(v) + 1)] for v in range(graph.n)]


def assert_figures_are_right(graph):
    copy = to_networkx(graph)
    assert lists(graph) == [[*sorted(copy[v]), None] for v in range(graph.n)]
    assert nx.number_of_selfloops(copy) == 0
    assert graph.m == copy.number_of_edges()
    assert graph.max_degree == max(degree for _, degree in copy.degree)
    assert graph.component_sizes == Counter(map(len, nx.connected_components(copy)))
    assert triangle_count(graph) == sum(nx.triangles(copy).values()) // 3
    assert sorted(map(graph.edge, range(graph.m))) == sorted(tuple(sorted(e)) for e in copy.edges)
    some = sorted({*range(0, graph.n, 50), *range(graph.n)[:20], *range(graph.n)[-20:]})
    for u, v in [*product(some, some), *copy.edges]:
        assert graph.has_edge(u, v) == graph.has_edge(v, u) == copy.has_edge(u, v)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("n", [4, 10, 1234])
def test_every_family_gives_a_simple_graph_with_right_figures(family, n):
    n = min(n, 123) if family == "blowup" else n  # It is dense.
    graph = sl.generate(f"{family}:n={n}")
    assert graph.n == n
    assert_figures_are_right(graph)


@pytest.mark.parametrize(
    "make",
    [
        cycle,
        path,
        Grid,
        book,
        partial(generators.communities, size=7, density=0.6, seed=1),
        partial(generators.towns, weights=5, seed=1),
        partial(Bipartite, a=1),
        partial(generators.islands, largest=16, seed=1),
        partial(generators.hidden_clique, seed=1),
        partial(generators.lollipop, head=None),
    ],
)
@pytest.mark.parametrize("n", [1, 2, 3, 1000, 2517])
def test_an_implicit_graph_is_the_same_when_stored(make, n):
    graph = make(n)
    assert_figures_are_right(graph)
    stored = graph.stored()
    assert lists(graph) == lists(stored)
    slots = [(v, i) for v in range(n) for i in range(graph.degree(v))]
    assert [graph.weight(*slot) for slot in slots] == [stored.weight(*slot) for slot in slots]
    assert (graph.max_weight, forest_weight(graph)) == (stored.max_weight, forest_weight(stored))


@pytest.mark.parametrize(
    ("spec", "digest"),
    [
        ("islands:n=1500", "729077cd12f4"),
        ("islands:n=300,largest=40,seed=7", "7a5527bfef78"),
        ("grid:n=500,removed=0.4", "47dc2ba61665"),
        ("random:n=500,degree=3", "743400656809"),
        ("regular:n=500,d=6", "02297b6d408c"),
        ("grid:n=500", "adc309384e2d"),
        ("grid:n=500,weights=3", "b26c006b188f"),
        ("towns:n=900", "b822da68a2c6"),
        ("blowup:n=40,parts=7,chords=0.5", "31c3319f8dc7"),
        ("triangular:n=300,removed=0.2", "5048548c14f2"),
        ("tree:n=300,weights=5", "d1bb260b9b71"),
        ("attachment:n=300", "d0ba21ad5bdc"),
        ("hidden-clique:n=300", "34e32125895b"),
        ("regular:n=10,d=7,seed=2", "cbcc236d6625"),
    ],
)
def test_a_spec_means_the_same_graph_in_every_release(spec, digest):
    """Saved links depend on this. Add a parameter rather than change a generator."""
    graph = sl.generate(spec)
    text = str(graph.edges.tolist()) + (
        "" if graph.weights is None else str(graph.weights.tolist())
    )
    assert hashlib.sha256(text.encode()).hexdigest()[:12] == digest


def small_connected_families():
    yield from map(Grid, range(1, 32))
    for n in range(1, 13):
        yield book(n)
        yield from (generators.blowup(n, *base, 1) for base in [(2, 0), (4, 0), (5, 0), (7, 0.4)])
        yield from (Bipartite(n, a) for a in range(1, max(n, 2)))
        yield from (generators.lollipop(n, head) for head in range(1, n + 1))
        for size in range(1, n if n > 2 else 0):
            yield from (CliqueOnPath(n, first, size, closed=True) for first in {0, 1, n - size})


def test_closed_forms_equal_networkx():
    for graph in small_connected_families():
        assert_figures_are_right(graph)
        copy = to_networkx(graph)
        independent = nx.max_weight_clique(nx.complement(copy), None)[1]
        matching = len(nx.max_weight_matching(copy, maxcardinality=True))
        expected = nx.diameter(copy), matching, graph.n - independent
        assert (graph.diameter, graph.maximum_matching, graph.minimum_cover) == expected
        assert np.isfinite(layout(graph.stored())).all()


@pytest.mark.parametrize("radius", [1, 4])
def test_representatives_stand_for_vertices_that_see_as_much(radius):
    graphs = [
        generators.hidden_clique(150, 1),
        generators.lollipop(99, 20),
        Bipartite(30, 3),
        book(9),
    ]
    graphs += [Grid(n) for n in (400, 381, 391, 399)]
    graphs += [Repeated(sl.generate("star:n=3"), 70, chained=True), path(40)]
    for graph in [*graphs, generators.islands(2100, 16, 1)]:
        copy = to_networkx(graph)
        sizes = {v: len(nx.single_source_shortest_path_length(copy, v, radius)) for v in copy}
        found = Counter()
        for v, count in graph.representatives(radius):
            found[sizes[v]] += count
        assert found == Counter(sizes.values())


@pytest.mark.parametrize("spec", ["random:n=9,degree=3", "book:n=7", "lollipop:n=9,head=5"])
def test_random_edges_are_uniform(spec):
    graph, rng = sl.generate(spec), random.Random(1)
    drawn = Counter(graph.random_edge(rng) for _ in range(5000))
    assert sorted(drawn) == list(map(tuple, graph.edges.tolist()))
    assert chisquare(list(drawn.values())).pvalue > 0.001


@pytest.mark.parametrize("family", ["grid", "towns", "hidden-clique", "book", "communities"])
def test_a_trillion_vertices_answer_pairs_and_give_real_edges(family):
    graph, rng = sl.generate(f"{family}:n=1e12"), random.Random(1)
    for a, b in [graph.edge(graph.m - 1), *(graph.random_edge(rng) for _ in range(200))]:
        assert graph.has_edge(b, a)
        assert graph.neighbor(a, position_of(graph, a, b)) == b
    assert not graph.has_edge(5, graph.n // 2)


def test_regular_graphs_exist_for_every_possible_small_degree():
    for n in range(1, 15):
        for d in range(0, n, 1 + n % 2):
            for seed in range(8):
                assert set(sl.generate(f"regular:n={n},d={d},seed={seed}").degrees) == {d}


def test_parameters_mean_what_they_say():
    assert sl.generate("grid:n=100,removed=0.25").m == 135
    assert sl.generate("grid:n=100,removed=1").m == 0
    assert sl.generate("random:n=1000,degree=3").m == 1500
    assert sl.generate("random:n=12,degree=100").m == 66
    assert set(sl.generate("grid:n=400,weights=4").weights) == {1, 2, 3, 4}
    assert nx.is_tree(to_networkx(sl.generate("tree:n=200")))
    assert sl.generate("attachment:n=5000").max_degree > 80
    assert sl.generate("hidden-clique:n=1e12").m == pytest.approx(2e12, rel=1e-5)
    sizes = sl.generate("islands:n=1e12,largest=9").component_sizes
    assert sorted(sizes) == list(range(1, 10))
    assert sum(size * count for size, count in sizes.items()) == 10**12


def test_specs_have_one_written_form():
    assert write_spec(*read_spec(" Grid: seed=1, removed=.50, n=1e3")) == "grid:n=1000,removed=0.5"


@pytest.mark.parametrize(
    ("spec", "cause"),
    [
        ("", "no graph family"),
        ("torus:n=5", "no graph family 'torus'"),
        ("cycle:5", "key=value"),
        ("cycle:n=5,n=6", "twice"),
        ("cycle:k=5", "no setting 'k'"),
        ("cycle:n=0", "n must be a whole number"),
        ("cycle:n=2.5", "n must be a whole number"),
        ("cycle:n=nan", "n must be a whole number"),
        ("cycle:n=1e999999999", "1,000,000,000,000"),
        ("grid:n=9,removed=2", "from 0 to 1"),
        ("grid:n=1e12,removed=0.1", "scale a small one up"),
        ("tree:n=1e12", "limit"),
        ("example:web", "no example 'web'"),
        ("random:n=1e6,degree=100", "limit"),
        ("bipartite:n=3", "more than 3"),
        ("lollipop:n=3,head=4", "head of 4"),
        ("regular:n=5,d=3", "even"),
        ("regular:n=3,d=4", "more than 4 vertices"),
    ],
)
def test_a_bad_spec_is_refused_with_its_cause(spec, cause):
    with pytest.raises(sl.InputError, match=cause):
        sl.generate(spec)


def test_from_networkx_simplifies_a_copy():
    source = nx.MultiDiGraph()
    source.add_weighted_edges_from([("b", "a", 5), ("a", "b", 2), ("c", "c", 1), ("a", "d", 0)])
    source.add_edge("d", "e")
    before = nx.to_dict_of_dicts(source.copy())
    graph = sl.from_networkx(source)
    assert nx.to_dict_of_dicts(source) == before
    assert [graph.name(v) for v in range(graph.n)] == ["b", "a", "c", "d", "e"]
    assert [(graph.neighbor(1, i), graph.weight(1, i)) for i in range(2)] == [(0, 2), (3, 0)]
    assert (graph.m, graph.max_weight, forest_weight(graph)) == (3, 2, 3)


def test_from_networkx_keeps_integer_ids():
    assert sl.from_networkx(nx.Graph([(2, 0), (2, 1)])).degree(2) == 2


def test_from_networkx_refuses_what_it_cannot_hold():
    with pytest.raises(sl.InputError, match="no vertices"):
        sl.from_networkx(nx.Graph())
    with pytest.raises(sl.InputError, match="'heavy'"):
        sl.from_networkx(nx.Graph([(0, 1, {"weight": "heavy"})]))


def test_forest_weight_equals_networkx_with_zero_and_negative_weights():
    source = nx.gnm_random_graph(60, 80, seed=1)
    nx.set_edge_attributes(source, {(a, b): (a * b) % 7 - 2 for a, b in source.edges}, "weight")
    expected = nx.minimum_spanning_tree(source).size("weight")
    assert forest_weight(sl.from_networkx(source)) == expected


def test_the_keyed_hash_is_uniform_and_the_same_for_arrays():
    a = np.arange(20_000, dtype=np.uint64) + 10**12
    many = keyed_uniform(3, a, a + 1)
    assert many[:50].tolist() == [keyed_uniform(3, v, v + 1) for v in a[:50].tolist()]
    assert np.histogram(many, 10, (0, 1))[0] == pytest.approx([2000] * 10, rel=0.08)
    assert abs(np.corrcoef(many[1:], many[:-1])[0, 1]) < 0.03


@pytest.mark.parametrize("spec", ["islands:n=200", "random:n=300", "random:n=9,degree=0"])
def test_layout_keeps_vertices_and_components_apart(spec):
    graph = sl.generate(spec)
    points = layout(graph)
    assert pdist(points).min() > 0.4
    parts = [points[list(part)] for part in nx.connected_components(to_networkx(graph))]
    assert min(cdist(p, q).min() for p, q in combinations(parts, 2)) > 0.79
