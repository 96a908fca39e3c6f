"""What is false in the problems about arguments, each with a counterexample that is computed.

A key is a pattern that only the false line matches.
"""

import math
from itertools import pairwise, permutations, product

import networkx as nx
from scipy.stats import binom

import sublinear_core as sl
from sublinear_core.algorithms.search.bfs import bounded_bfs
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Recorder
from tests.teaching.problems.solvers import Lists, calls_of, drawing, feige, finds_witness, planned


def graph(edges, n=0):
    """The edges' ranks or weights rise in the order given."""
    labels = {tuple(e): k for k, e in enumerate(edges, 1)}
    return Lists(max(n, 1 + max(map(max, labels))), labels)


def queries(of, start, cap):
    bounded_bfs(oracle := Oracle(of), start, cap, Recorder())
    return oracle.queries


def whole(of, cap):
    return of.estimate(range(of.n), cap)


def least_of_two(degrees):
    pairs = product(range(STAR.n), repeat=2)
    return sum(feige(Oracle(degrees), drawing(p), Recorder(), samples=2, groups=2) for p in pairs)


TRIANGLE = graph([(0, 1), (0, 2), (1, 2)])
STAR = graph([(0, v) for v in range(1, 20)])
PATH = graph(pairwise(range(60)))
RISING = graph([(0, 1), (1, 2), (2, 3)])  # Its tree weighs 6.
MIDDLE_FIRST = graph([(1, 2), (0, 1), (2, 3)])
STRAY = graph(pairwise(range(59)), 60)  # Two entries from connected.
# Connecting it changes 50 entries, and εdn = 48 for a cap of 10.
FAR = graph(pairwise(range(35)), 60)
CYCLES = graph([*pairwise(range(30)), (0, 29), *pairwise(range(30, 60)), (30, 59)])
CHAIN = graph(map(sorted, nx.ring_of_cliques(12, 5).edges))
FORK = graph([(0, 1), (0, 2), (3, 4), (3, 5), (0, 3)])


def _samples(delta):
    return planned("components", "cycle:n=9", eps=0.1, delta=delta)["samples"]


def _clique_edges():
    return sl.generate("hidden-clique:n=10000").m - 10000


FALSE = {
    # Connectivity.
    "vertices numbered": lambda: (
        not finds_witness(Oracle(FAR), drawing(range(20)), Recorder(), 20, 10)
    ),
    "Reject whenever": lambda: bounded_bfs(Oracle(TRIANGLE), 0, 11, Recorder()) < 11,
    "certainly ε-far": lambda: STRAY.witnesses(10) > 0,
    "most of its vertices": lambda: 2 * (FAR.count() - 1) > 48 and FAR.witnesses(10) < 30,
    "So a disconnected|Every disconnected": lambda: (
        CYCLES.count() == 2 and not CYCLES.witnesses(10)
    ),
    "Every component has at most": lambda: FAR.witnesses(10) < FAR.n,
    "already has a free": lambda: {len(one) for one in CYCLES.lists} == {2},
    "one query for each vertex|at most cap queries": lambda: queries(PATH, 0, 10) > 20,
    "reads its whole component": lambda: queries(PATH, 0, 10) < PATH.n,
    # Components.
    "random end of a random edge": lambda: FAR.estimate(range(35), 10) < FAR.count() - 0.2 * FAR.n,
    "turns up in a list": lambda: sum(map(len, TRIANGLE.lists)) > TRIANGLE.n,
    "Score count/": lambda: TRIANGLE.n * 3 / 10 != whole(TRIANGLE, 10),
    "between C − n|has expectation C|only lower a score": lambda: whole(PATH, 10) > PATH.count(),
    "±εC": lambda: whole(PATH, 10) > 1.2 * PATH.count(),
    "in components above the cap": lambda: PATH.witnesses(10) == 0,
    "Halving δ doubles": lambda: _samples(0.05) < 1.5 * _samples(0.1),
    "make the bias smaller": lambda: math.isclose(PATH.estimate([0], 10), whole(PATH, 10)),
    # Spanning trees.
    "weight exactly i": lambda: graph([(1, 2)], 4).count() - 1 != 1,
    "weighs n − 1": lambda: 4 - 1 + RISING.count(1) + RISING.count(2) != RISING.matrix.sum() / 2,
    "follow every edge": lambda: not math.isclose(whole(RISING, 10), RISING.count(1)),
    r"each C_i within ±εn\.": lambda: sum(whole(PATH, 10) - 1 for _ in range(4)) > 0.2 * PATH.n,
    "with chance 1/3,": lambda: binom.pmf(0, 2, 1 / 3) < 2 / 3,
    "the cost is O.dW³": lambda: _level_work(16) * 15 / (_level_work(8) * 7) > 2**4,
    # Average degree.
    "edges touch a hub": lambda: STAR.degree(0) == len(STAR.edges) > math.sqrt(38 / 0.5),
    "Y has expectation": lambda: sum(map(len, STAR.lists[1:])) < 2 * len(STAR.edges),
    "least of the polls has": lambda: least_of_two(STAR) / 20**2 < 1.5,
    "as likely to be above": lambda: binom.pmf(0, 5, 1 / STAR.n) > 0.5,
    # Diameter.
    r"fewer than \d+ others": lambda: len(TRIANGLE.bad(1, 8)) == 3,
    "finishes its list": lambda: queries(STAR, 0, 3) < STAR.degree(0),
    r"at most \d+ of these": lambda: (PATH.distances()[2::5, 2::5] > 4).sum() > 4 * 3,
    "within D of a centre": lambda: 2 not in CYCLES.bad(1, 2) and CYCLES.distances()[0, 2] == 2,
    "has a diameter of at most": lambda: not CHAIN.bad(1, 4) and CHAIN.distances().max() > 6,
    # Matching.
    "fresh random rank": lambda: RISING.oracle().has(0, 1) and MIDDLE_FIRST.oracle().has(1, 2),
    "it has no neighbour of lower": lambda: (2, 3) in RISING.matching(),
    "at most d neighbours": lambda: _direct_calls() > max(map(len, FORK.lists)),
    r"chance of 1/2\^": lambda: sum(a > b > c for a, b, c in permutations(range(3))) / 6 != 1 / 4,
    "times n, estimates|within εn/2 of .M": lambda: sum(map(RISING.oracle().covers, range(4))) != 2,
    r"between \|M\|/2|same size whatever|is in M\*|at most one edge of M": lambda: (
        len(MIDDLE_FIRST.matching()) < len(RISING.matching())
    ),
    "No chain of calls": lambda: max(d for _, d in calls_of(PATH, (58, 59), "sorted")) > 4,
    "that has an edge is matched": lambda: not STAR.oracle().covers(2),
    # Vertex cover.
    "Taking one end": lambda: TRIANGLE.cover() > len(TRIANGLE.matching()),
    r"at least 2\|M\|": lambda: FORK.cover() < 2 * len(FORK.matching()),
    "figure itself": lambda: binom.cdf(266, 400, 2 / 3) > 1 / 3,
    r"\(2 \+ ε\)vc": lambda: 2 * len(STAR.matching()) + 0.2 * STAR.n / 2 > 2.2,
    # Lower bounds.
    "same reply to every|G′ is ε-far": lambda: PATH.degree(59) - STRAY.degree(59) == 1,
    "same average degree": lambda: 2 * len(STAR.edges) / STAR.n > 1.5,
    "about √n edges": lambda: _clique_edges() > 9000,
}


def _level_work(top):
    plan = planned("components", "cycle:n=9", eps=0.5 / top, delta=1 / (3 * top))
    return plan["cap"] * plan["samples"]


def _direct_calls():
    return sum(depth == 1 for _, depth in calls_of(FORK, (0, 3), "all"))
