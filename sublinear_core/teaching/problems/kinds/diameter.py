"""Problems on testing the diameter."""

from collections.abc import Sequence
from random import Random

import networkx as nx

from sublinear_core.teaching.problems.answers import Built, Vertices, Whole, Wholes, at_least
from sublinear_core.teaching.problems.choices import accuracy
from sublinear_core.teaching.problems.drawing import letter, letters, random_drawing
from sublinear_core.teaching.problems.model import Kinds, Problem
from sublinear_core.teaching.problems.proofs import Line, find_the_flaw
from sublinear_core.teaching.problems.small_graphs import Edge, Graph, ball, graph_on, paths
from sublinear_core.teaching.problems.typeset import decimal, rounded_up

kinds = Kinds("diameter")


def _bad(graph: Graph, radius: int, needed: int) -> list[int]:
    return [v for v in graph if len(ball(graph, v, radius)) - 1 < needed]


@kinds.titled("Set up the tester")
def diameter_settings(rng: Random) -> Problem:
    eps, radius = accuracy(rng), rng.randint(2, 12)
    return Problem(
        f"The tester is run on a huge graph, with D = {radius} and ε = {decimal(eps)}. How many "
        "other vertices must a good vertex have nearby? How many samples are taken? A graph is far "
        "if εn new edges cannot bring it down to which diameter? Round up where needed.",
        Wholes(
            {
                "the others": at_least(2 / eps),
                "the samples": at_least(
                    4 / eps, (4 / eps**2, "Hitting a witness needs no square.")
                ),
                "the diameter": Whole(
                    4 * radius + 2, {2 * radius + 1: "That is only the way to the chosen vertex."}
                ),
            }
        ),
        "The proof allows εn/2 centres, must hit a share of ε/2, and routes through one vertex.",
        f"Balls of more than ⌈2/ε⌉ {rounded_up(2 / eps)} vertices leave room for εn/2 centres.\n"
        f"A share ε/2 of bad vertices is likely hit by ⌈4/ε⌉ {rounded_up(4 / eps)} samples.\n"
        f"Every vertex comes within 2D + 1 of the chosen one, and 4D + 2 = {4 * radius + 2}.",
    )


@kinds.titled("Find the bad vertices")
def bad_vertices(rng: Random) -> Problem | None:
    drawing, needed = (
        random_drawing(rng, 4, 3, rng.randint(12, 14), connected=True),
        rng.randint(4, 5),
    )
    bad = _bad(drawing.graph, 2, needed)
    if not 2 <= len(bad) <= 5:
        return None
    near = [
        f"{letter(v)} reaches only {letters(sorted(ball(drawing.graph, v, 2) - {v}))}." for v in bad
    ]
    return Problem(
        f"Let D = 2 and ε = {decimal(2 / needed)}. Which vertices are bad?",
        Vertices(drawing, bad),
        f"A bad vertex has fewer than 2/ε = {needed} others within two steps. Do not count itself.",
        "\n".join(
            [f"A good vertex has {needed} others within two steps.", *near, "The rest are good."]
        ),
        drawing,
    )


@kinds.titled("Pick the centres")
def ball_centres(rng: Random) -> Problem | None:
    drawing = random_drawing(rng, 4, 4, rng.randint(17, 20), connected=True)
    good = [v for v in drawing.graph if len(drawing.graph[v]) >= 3]
    centres, covered, story = [], set[int](), []
    for v in good:
        near = ball(drawing.graph, v, 1)
        if covered.isdisjoint(near):
            centres.append(v)
            covered |= near
            story.append(f"{letter(v)} is the next that fits. Its ball is {letters(sorted(near))}.")
    if len(centres) < 2:
        return None
    return Problem(
        "Let D = 1 and ε = 2/3. Pick centres as the proof does, trying the good vertices in "
        "alphabetical order. Which are picked?",
        Vertices(drawing, centres),
        "Here a good vertex has at least 3 neighbours. No two centres' balls may share a vertex.",
        "\n".join(
            [
                f"The good vertices have 2/ε = 3 neighbours or more: {letters(good)}.",
                *story,
                "Any other good vertex's ball meets one of these.",
            ]
        ),
        drawing,
    )


@kinds.titled("Get past the tester")
def build_accepted(rng: Random) -> Problem | None:
    radius, needed, length = rng.randint(2, 3), rng.randint(4, 5), rng.randint(4, 8)
    spine, left, right = length - 1, rng.randint(2, 4), rng.randint(2, 4)
    n = spine + left + right
    edges = paths([spine]) + [(0 if v < spine + left else spine - 1, v) for v in range(spine, n)]
    if _bad(graph_on(n, edges), radius, needed):
        return None

    def measure(graph: Graph, _: Sequence[Edge]) -> dict[str, object]:
        return {
            "the diameter": nx.diameter(graph) if nx.is_connected(graph) else "infinite",
            "the number of bad vertices": len(_bad(graph, radius, needed)),
        }

    return Problem(
        f"Let D = {radius} and ε = {decimal(2 / needed)}. Build a graph on {n} vertices whose "
        f"diameter is exactly {length}, but which the tester always accepts.",
        Built(n, edges, measure),
        f"Every vertex needs {needed} others within distance {radius}. On a path, which lack them?",
        f"Take a path of {spine} vertices, with {left} leaves on one end and {right} on the other. "
        f"Opposite leaves are {length} apart. Yet every vertex has {needed} others within distance "
        f"{radius}, so none is bad. That is allowed: the graph is not far.",
    )


@kinds.titled("Find the flaw")
def diameter_flaw(rng: Random) -> Problem:
    k = rng.choice([8, 10, 20, 40])
    return find_the_flaw(
        rng,
        f"Here is an account of the tester, for graphs of any size and degree, with 2/ε = {k}.",
        "Try each line on a triangle, on a huge star, and on a long path.",
        Line(
            f"Reject on a bad vertex, with fewer than min({k}, n − 1) others within distance D.",
            f"Reject on a bad vertex, with fewer than {k} others within distance D.",
            "Then a triangle, whose diameter is 1, has only bad vertices and is rejected.",
        ),
        Line(
            "A search that stops as soon as it has enough takes O(1/ε²) queries.",
            "A search that finishes its list once it has enough takes O(1/ε²) queries.",
            "A hub's list can be as long as n.",
        ),
        Line(
            "In a large graph, choose good vertices with disjoint balls until no more fit. There "
            f"are at most n/{k} of these centres.",
            "In a large graph, choose good vertices with disjoint balls until no more fit. There "
            f"are at most {k} of these centres.",
            "Their number grows with n. It is the size of a ball that is at least 2/ε.",
        ),
        Line(
            "Then every good vertex is within 2D of a centre.",
            "Then every good vertex is within D of a centre.",
            "Its ball only has to meet a centre's ball, and the way there and on is up to 2D.",
        ),
        Line(
            "A graph with no bad vertex is within εn new edges of diameter 4D + 2.",
            "A graph with no bad vertex has a diameter of at most 4D + 2.",
            "A long chain of large cliques has no bad vertex, and any diameter you like.",
        ),
    )
