"""Graphs and checks that several test modules use."""

import math

import networkx as nx
from hypothesis import strategies as st
from scipy.stats import binom

import sublinear_core as sl
from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.query_model.steps import Recorder
from sublinear_core.runs.runner import prepare
from sublinear_core.truth import truth_of

# test_points.py asks of the others what the common tests ask of these.
ON_GRAPHS = [name for name, algorithm in ALGORITHMS.items() if not algorithm.takes_points]


def to_networkx(graph):
    """A copy made through the query interface alone."""
    copy = nx.empty_graph(graph.n)
    copy.add_edges_from((v, graph.neighbor(v, i)) for v in copy for i in range(graph.degree(v)))
    return copy


def copies(part, count):
    return nx.disjoint_union_all([part] * count)


def half_isolated(n):
    """Scores are 1 or nearly 0, each half the time: the greatest variance there can be."""
    return nx.disjoint_union(nx.path_graph(n // 2), nx.empty_graph(n // 2))


def lone_clique(n):
    """Average degree just over 1, all of it in √n vertices: the hardest case for the degrees."""
    graph = nx.empty_graph(n)
    graph.update(nx.complete_graph(math.isqrt(n) + 2))
    return graph


def shelf(books, pages):
    """Separate books. Each spine is one edge in very many triangles."""
    return copies(nx.complete_multipartite_graph(1, 1, pages), books)


def hidden_apex(side, n):
    """One vertex, of unremarkable degree, is in every triangle. Only a probe shows it is heavy."""
    graph = nx.complete_bipartite_graph(side, side)
    graph.add_edges_from((2 * side, v) for v in range(side // 2, side + side // 2))
    graph.add_nodes_from(range(n))
    return graph


def alternating_path(n, heaviest):
    """Below the top level, it is n/2 single edges."""
    graph = nx.Graph()
    graph.add_weighted_edges_from((v, v + 1, heaviest if v % 2 else 1) for v in range(n - 1))
    return graph


@st.composite
def small_graphs(draw, most_vertices=10, most_edges=14):
    n = draw(st.integers(1, most_vertices))
    vertex = st.integers(0, n - 1)
    graph = nx.empty_graph(n)
    graph.add_edges_from(draw(st.lists(st.tuples(vertex, vertex), max_size=most_edges)))
    return sl.from_networkx(graph)


def assert_rate_at_least(successes, chance):
    """Fail if a method that succeeds with this chance would do so badly under 1 time in 1,000."""
    assert sum(successes) >= binom.ppf(0.001, len(successes), chance)


def assert_unbiased(estimates, expected):
    """Fail if the mean is more than four standard errors out."""
    count = len(estimates)
    mean = sum(estimates) / count
    variance = sum((x - mean) ** 2 for x in estimates) / (count - 1)
    assert abs(mean - expected) <= 4 * (variance / count) ** 0.5 + 1e-9 * abs(expected)


def estimates(algorithm, graph, trials, **settings):
    return [sl.run(algorithm, graph, seed=seed, **settings).estimate for seed in range(trials)]


def truth(algorithm, graph, **settings):
    return truth_of(prepare(algorithm, graph, settings))


def steps(algorithm, graph, **settings):
    log = Log()
    prepare(algorithm, graph, settings).execute(log)
    return log


def assert_usually_between(values, low, high):
    assert_rate_at_least([low <= value <= high for value in values], 2 / 3)


class CountedRings:
    """A hand-made graph: rings of one size. It notes every query, and every member that is read."""

    def __init__(self, n=10**12, size=5):
        self.__dict__.update(asked=0, touched=set(), _n=n, _size=size)

    def __getattr__(self, name):
        self.touched.add(name)
        members = {
            "n": self._n,
            "max_degree": 2,
            "degree": self._degree,
            "neighbor": self._neighbor,
        }
        members |= {"max_weight": 2, "weight": lambda v, i: 1 + ((v - i) % 5 < 2)}
        members |= {"m": self._n, "has_edge": self._has_edge, "random_edge": self._random_edge}
        if name not in members:
            raise AttributeError(name)
        return members[name]

    def _degree(self, v):
        self.asked += 1
        return 2

    def _neighbor(self, v, i):
        self.asked += 1
        return self._beside(v, (1, -1)[i]) if i < 2 else None

    def _has_edge(self, u, v):
        self.asked += 1
        return v in (self._beside(u, 1), self._beside(u, -1))

    def _random_edge(self, rng):
        self.asked += 1
        v = rng.randrange(self._n)
        return v, self._beside(v, 1)

    def _beside(self, v, way):
        return v - v % self._size + (v + way) % self._size


class Log(Recorder):
    """Keeps every step as (kind, values, queries so far)."""

    def __init__(self):
        super().__init__()
        self.on = True
        self.steps = []

    def watch(self, oracle, rng):
        self.oracle = oracle

    def step(self, step, /, **values):
        super().step(step, **values)
        self.steps.append((step.kind, values, self.oracle.queries))

    def values(self, kind):
        return [values for step_kind, values, _ in self.steps if step_kind == kind]


def input_for(algorithm, spec):
    """This graph's spec or, for a method that takes points, that of as many points."""
    if not ALGORITHMS[algorithm].takes_points:
        return spec
    return f"points-uniform:n={min(sl.generate(spec).n, 1000)}"
