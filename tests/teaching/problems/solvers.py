"""Solves each kind from its text alone, with none of the generators' code.

The routes are the app's real algorithms, brute force, scipy, and a search for the least number that
meets a bound where a generator uses a closed form.
"""

import math
import re
from bisect import bisect_left
from fractions import Fraction
from functools import cache
from itertools import combinations, permutations, product
from statistics import mean
from types import SimpleNamespace

import networkx as nx
import numpy as np
from scipy.optimize import linprog
from scipy.sparse.csgraph import connected_components, floyd_warshall, minimum_spanning_tree
from scipy.stats import binom

import sublinear_core as sl
from sublinear_core import algorithms
from sublinear_core.algorithms.components.components import count_components
from sublinear_core.algorithms.degrees.degree_feige import least_mean as feige
from sublinear_core.algorithms.degrees.moments import estimate_moment
from sublinear_core.algorithms.degrees.poll import poll
from sublinear_core.algorithms.matching.greedy_oracle import GreedyMatching
from sublinear_core.algorithms.matching.matching import matching_size
from sublinear_core.algorithms.search.bfs import bounded_bfs
from sublinear_core.algorithms.testers.connectivity import finds_witness
from sublinear_core.algorithms.testers.diameter import looks_small
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Recorder
from sublinear_core.runs.runner import prepare
from tests.support import Log

NUMBER = r"(\d+(?:,\d{3})*(?:[./]\d+)?)"


def given(text, *patterns):
    """The numbers that stand where the patterns have #."""
    found = [
        Fraction(number.replace(",", ""))
        for pattern in patterns
        for number in re.search(re.escape(pattern).replace(r"\#", NUMBER), text).groups()
    ]
    found = [int(x) if x.denominator == 1 else x for x in found]
    return found if len(found) > 1 else found[0]


def named(text, before):
    listed = re.search(rf"{before} ((?:[A-Z], )*[A-Z])\b", text)[1]
    return [ord(name) - 65 for name in listed.split(", ")]


class Lists:
    """A small graph, in the forms that the app's algorithms and scipy take."""

    def __init__(self, n, labels):
        self.n, self.labels, self.edges = n, labels, list(labels)
        self.lists = [sorted(sum(e) - v for e in labels if v in e) for v in range(n)]
        self.matrix = np.zeros((n, n))
        for (a, b), label in labels.items():
            self.matrix[a, b] = self.matrix[b, a] = label

    def degree(self, v):
        return len(self.lists[v])

    def neighbor(self, v, i):
        return self.lists[v][i]

    def rank(self, a, b):
        return self.labels[a, b]

    def distances(self):
        return floyd_warshall(self.matrix, unweighted=True)

    def count(self, heaviest=math.inf):
        return connected_components(self.matrix * (self.matrix <= heaviest))[0]

    def oracle(self, trace=None, order="sorted"):
        return GreedyMatching(Oracle(self), self.rank, trace or Recorder(), order=order, memo=False)

    def matching(self):
        oracle = self.oracle()
        return [e for e in self.edges if oracle.has(*e)]

    def cover(self):
        sets = np.arange(2**self.n)
        covers = np.all([sets & (1 << a | 1 << b) for a, b in self.edges], axis=0)
        return int(np.bitwise_count(sets[covers]).min())

    def estimate(self, sample, cap):
        return count_components(
            Oracle(self), drawing(sample), Recorder(), samples=len(sample), cap=cap
        )

    def witnesses(self, cap):
        return sum(
            finds_witness(Oracle(self), drawing([v]), Recorder(), 1, cap) for v in range(self.n)
        )

    def bad(self, radius, needed):
        settings = {"samples": 1, "diameter": radius, "needed": needed}
        return [
            v
            for v in range(self.n)
            if not looks_small(Oracle(self), drawing([v]), Recorder(), **settings)
        ]

    def load(self, v, power):
        """The real estimator is exact when it is fed each of one vertex's edges once."""
        d = self.degree(v)
        return round(estimate_moment(Oracle(self), drawing([v], range(d)), Recorder(), power, 1, d))


def drawn(text):
    listed = re.findall(r"\b([A-Z])([A-Z])\b ?([\d.]*\d)?", text.splitlines()[0])
    labels = {(ord(a) - 65, ord(b) - 65): float(label or 1) for a, b, label in listed}
    return Lists(given(text, "has # vertices"), labels)


def drawing(vertices, others=(), rank=None):
    """Randomness that draws just these."""
    vertices, others = iter(vertices), iter(others)
    return SimpleNamespace(vertex=lambda _: next(vertices), below=lambda _: next(others), rank=rank)


def least(enough):
    return bisect_left(range(10**9), True, lo=1, key=enough)


def planned(algorithm, spec, **settings):
    settings = {key: float(value) for key, value in settings.items()}
    return prepare(algorithm, sl.generate(spec), settings).plan.arguments


def spelt(items):
    return ", ".join("".join(chr(65 + v) for v in np.ravel(item)) for item in items)


def read_or_poll(text):
    n, m, eps = given(text, "n = #", "m = #", "±#")
    return n + m + m, planned("poll", "cycle:n=9", eps=eps)["samples"]


def poll_estimate(text):
    sample, k = named(text, "draws"), given(text, "at least #")
    return poll(Oracle(drawn(text)), drawing(sample), Recorder(), samples=len(sample), threshold=k)


def poll_samples(text):
    eps, delta = given(text, "±#", "δ = #")
    return least(lambda s: 2 * math.exp(-2 * s * eps**2) <= delta)


def expected_isolated(text):
    graph, p = drawn(text), float(given(text, "chance #"))
    m = len(graph.edges)
    return sum(
        p ** (m - k) * (1 - p) ** k * (graph.n - len({v for e in kept for v in e}))
        for k in range(m + 1)
        for kept in combinations(graph.edges, k)
    )


def markov_bound(text):
    floor, average, a = given(text, "below #", "mean is #", "≥ #")
    values = np.arange(floor, a + 50, 5)
    return -linprog(-1.0 * (values >= a), A_eq=[values, values**0], b_eq=[average, 1]).fun


def chebyshev_samples(text):
    top, mu, eps, delta = given(text, "B = #", "μ = #", "ε = #", "δ = #")
    return least(lambda s: Fraction(top * mu, s) / (eps * mu) ** 2 <= delta)


def median_runs(text):
    count, delta = given(text, "estimate #", "δ = #")
    return least(lambda k: count * math.exp(-2 * k / 36) <= delta)


def tester_settings(text):
    d, eps, delta = given(text, "d = #", "ε = #", "δ = #")
    cap = planned("connectivity", f"star:n={d + 1}", eps=eps)["cap"]
    return cap, least(lambda s: math.exp(-s * eps * d / 8) <= delta)


def rejection_chance(text):
    graph, (s, cap) = drawn(text), given(text, "makes #", "found #")
    return binom.sf(0, s, graph.witnesses(cap) / graph.n)


def components_settings(text):
    n, error, delta = given(text, "n = #", "±#", "δ = #")
    plan = planned("components", "cycle:n=9", eps=error / n, delta=delta)
    return plan["cap"], plan["samples"]


def capped_sum(text):
    graph = drawn(text)
    return graph.estimate(range(graph.n), given(text, "cap of #"))


def components_estimate(text):
    return drawn(text).estimate(named(text, "samples are"), given(text, "cap of #"))


def search_queries(text):
    oracle = Oracle(drawn(text))
    bounded_bfs(oracle, named(text, "starts at")[0], given(text, "cap of #"), Recorder())
    return oracle.queries


def components_cost(text):
    b, a = given(text, "d = n^#", "±n^#")
    n = 1e100
    size = SimpleNamespace(d=n**b, eps=n**a / n)
    return math.log(algorithms.find("components").growth(size)[1], n)


def level_counts(text):
    return tuple(drawn(text).count(i) for i in given(text, "are C_#, C_# and C_#"))


def tree_weight(text):
    return round(minimum_spanning_tree(drawn(text).matrix).sum())


def weight_from_counts(text):
    """On a path that has those counts, and so is its own tree."""
    n, top, asked = given(text, "n = #", "W = #", "exactly #")
    counts = [n, *(given(text, f"C_{i} = #") for i in range(1, top))]
    weights = [sum(k < count for count in counts) for k in range(1, n)]
    assert all(1 + sum(w > i for w in weights) == count for i, count in enumerate(counts))
    return sum(weights), weights.count(asked)


def tree_settings(text):
    top, eps = given(text, "W = #", "ε = #")
    plan = planned("components", "cycle:n=9", eps=eps / top, delta=1 / (3 * top))
    return plan["cap"], plan["samples"]


def missed_hubs(text):
    n, hubs, s, share = given(text, "n = #", "# hubs are", "s = #", "than #")
    hit = np.arange(s + 1)
    low = (hit * (n - hubs) + (s - hit) * hubs) / s < float(share) * 2 * hubs * (n - hubs) / n
    return binom.pmf(hit[low], s, hubs / n).sum()


def least_mean(text):
    polls = re.findall(r"(?m)^\(\d\) (.*)", text)
    degrees = [int(x) for one in polls for x in one.split(",")]
    graph = Oracle(SimpleNamespace(n=100, degree=lambda v: v, neighbor=None))
    return feige(graph, drawing(degrees), Recorder(), samples=len(degrees), groups=len(polls))


def number_of_polls(text):
    eps, delta = given(text, "ε = #", "δ = #")
    return least(lambda g: (1 / float(1 + eps)) ** g <= delta)


def dropped_buckets(text):
    matrix = drawn(text).matrix
    kept = matrix.sum(axis=0) <= given(text, "above #")
    return int(matrix[kept].sum()), int((matrix[kept] * np.where(kept, 1, 2)).sum())


def out_degrees(text):
    asked = re.findall(r"d⁺\((.)\)", text.splitlines()[-1])
    return tuple(drawn(text).load(ord(v) - 65, 1) // 2 for v in asked)


def ordered_estimate(text):
    graph, sample = drawn(text), named(text, "vertices are")
    picked = re.findall(r"([A-Z]) to ([A-Z])", text.splitlines()[1])
    ends = [(chr(65 + u), chr(65 + v)) for u in sample for v in graph.lists[u]]
    rng = drawing(sample, map(ends.index, picked))
    return estimate_moment(Oracle(graph), rng, Recorder(), 1, len(sample), len(picked))


def ordered_samples(text):
    """By the inequality in step 3 of the lesson's proof."""
    n, m, eps = given(text, "n = #", "m = #", "ε = #")
    root = Fraction(math.sqrt(n * n / (2 * m)))
    return least(lambda x: x * x > 2 * m) - 1, least(lambda r: 12 * 8 * root <= r * eps**2)


def degree_moment(text):
    graph, s = drawn(text), given(text, "s = #")
    return mean(graph.load(v, s) if graph.lists[v] else 0.0 for v in range(graph.n))


def vertex_load(text):
    return drawn(text).load(named(text, "load of")[0], given(text, "s = #"))


def moments_cost(text):
    s, growth, finer = given(text, "s = #", "multiplied by #", "divided by #")
    return round(growth ** (1 - 1 / (s + 1)) / (1 / finer) ** 2)


def diameter_settings(text):
    radius, eps = given(text, "D = #", "ε = #")
    plan = planned("diameter", "cycle:n=1e6", eps=eps)
    return plan["needed"], plan["samples"], 2 * (radius + radius + 1)


def bad_vertices(text):
    radius, eps = given(text, "D = #", "ε = #")
    return spelt(drawn(text).bad(radius, int(2 / eps)))


def ball_centres(text):
    graph, (radius, eps) = drawn(text), given(text, "D = #", "ε = #")
    apart, centres = graph.distances() > 2 * radius, []
    for v in sorted(set(range(graph.n)) - set(graph.bad(radius, int(2 / eps)))):
        centres += [v] * bool(apart[v, centres].all())
    return spelt(centres)


def greedy_matching(text):
    return spelt(drawn(text).matching())


def calls_of(graph, e, order):
    """Each call as its edge and its depth."""
    log = Log()
    log.watch(SimpleNamespace(queries=0), None)
    graph.oracle(log, order).has(*e)
    depth = 0
    for kind, values, _ in log.steps:
        if kind == "called":
            yield (values["a"], values["b"]), depth
        depth += (kind == "called") - ("answer" in values)


def oracle_calls(text):
    e = [ord(v) - 65 for v in re.search(r"whether (\w\w)", text)[1]]
    return spelt(f for f, _ in calls_of(drawn(text), e, "sorted"))


def matching_estimate(text):
    graph, sample = drawn(text), named(text, "samples are")
    settings = {"slots": None, "order": "sorted", "memo": True, "ranks": "random"}
    rng = drawing(sample, rank=graph.rank)
    return matching_size(Oracle(graph), rng, Recorder(), samples=len(sample), **settings)


def matching_samples(text):
    share, delta = given(text, "±#n", "δ = #")
    return least(lambda s: 2 * math.exp(-2 * s * (share / Fraction(1, 2)) ** 2) <= delta)


def expected_calls(text):
    """Over every order of each two other edges with e, as the real oracle treats those three."""
    graph = drawn(text)
    e = tuple(ord(v) - 65 for v in re.search(r"f = (\w\w)", text)[1])
    pairs = combinations([f for f in graph.edges if f != e], 2)
    shapes = (tuple(bool({*x} & {*y}) for x, y in ((e, f), (e, g), (f, g))) for f, g in pairs)
    return sum(map(_deep_calls, shapes))


@cache
def _deep_calls(shape):
    for f, g in product(combinations(range(6), 2), repeat=2):
        three = (0, 1), f, g
        if len({*three}) == 3 and shape == tuple(
            bool({*x} & {*y}) for x, y in combinations(three, 2)
        ):
            graphs = (Lists(6, dict(zip(three, r, strict=True))) for r in permutations((1, 2, 3)))
            return sum(d == 2 for one in graphs for _, d in calls_of(one, (0, 1), "all")) / 6
    raise AssertionError(shape)


def cover_sizes(text):
    return 2 * len(drawn(text).matching()), drawn(text).cover()


def cover_estimate(text):
    n, eps, s, hits = given(text, "n = #", "ε = #", "s = #", "# are matched")
    plan = planned("cover-greedy", "cycle:n=10", eps=eps)
    assert plan["samples"] == s
    estimate = round(n * hits / s + plan["shift"] * n / 10)
    return estimate, least(lambda vc: estimate <= 2 * vc + eps * n)


def notice_chance(text):
    n = given(text, "1 to #")
    asked = [int(v) - 1 for v in re.findall(r"\d+", text.partition("degrees of")[2].split(".")[0])]
    path = nx.path_graph(n)
    views = (nx.restricted_view(path, [], [e]) for e in path.edges)
    return mean(float(any(view.degree(v) != path.degree(v) for v in asked)) for view in views)


def clique_size(text):
    n, target = given(text, "n = #", "at least #")
    return least(lambda k: 2 * (n + math.comb(k, 2)) >= target * n)


def queries_needed(text):
    n, k, sure = given(text, "n = #", "k = #", "at least #")
    return least(lambda q: sure - q * Fraction(k, n) <= 1 - sure)


# A kind that asks for a graph has a judge instead.


def build_witnesses(text, graph):
    cap, count, hits = given(text, "found #", "exactly # components", "is exactly #")
    return (graph.count(), graph.witnesses(cap)) == (count, hits)


def build_bias(text, graph):
    count, cap, bias = given(text, "C = #", "cap of #", "exactly #")
    total = graph.estimate(range(graph.n), cap)
    return graph.count() == count and math.isclose(total, count + bias)


def build_out_degree(text, graph):
    v, degree, out = given(text, "vertex # has degree #", ") = #")
    sizes = len(graph.edges), graph.degree(v - 1)
    return sizes == (given(text, "with # edges"), degree) and graph.load(v - 1, 1) == 2 * out


def build_accepted(text, graph):
    radius, eps, length = given(text, "D = #", "ε = #", "exactly #")
    return graph.distances().max() == length and not graph.bad(radius, int(2 / eps))


def build_short_greedy(text, graph):
    """A random Tutte matrix has twice the rank of a maximum matching's size."""
    upper = np.triu(graph.matrix > 0) * np.random.default_rng(0).uniform(1, 2, graph.matrix.shape)
    best = np.linalg.matrix_rank(upper - upper.T) // 2
    return [graph.count(), len(graph.matching()), best] == [1, *given(text, "exactly #", "has #")]


def build_cover(text, graph):
    wanted = given(text, "|M| = #", "vc = #")
    return [graph.count(), len(graph.matching()), graph.cover()] == [1, *wanted]
