"""Problems on testing connectivity."""

import math
from collections.abc import Sequence
from fractions import Fraction
from random import Random

from sublinear_core.common.wording import listed
from sublinear_core.teaching.problems.answers import (
    Built,
    Number,
    Wholes,
    at_least,
)
from sublinear_core.teaching.problems.choices import one_of, risk
from sublinear_core.teaching.problems.drawing import (
    random_drawing,
)
from sublinear_core.teaching.problems.model import Kinds, Problem
from sublinear_core.teaching.problems.proofs import Line, Proof, Step, find_the_flaw, order_a_proof
from sublinear_core.teaching.problems.small_graphs import (
    Edge,
    Graph,
    component_sizes,
    paths,
    random_sizes,
)
from sublinear_core.teaching.problems.typeset import decimal, equals, rounded_up

kinds = Kinds("connectivity")


@kinds.titled("Set up the tester")
def tester_settings(rng: Random) -> Problem:
    eps, d = one_of(rng, "0.01 0.02 0.03 0.04 0.05 0.08 0.1"), rng.randint(3, 8)
    delta = risk(rng)
    cap = 8 / (eps * d)
    searches = math.log(1 / delta) * cap
    return Problem(
        f"Every degree is at most d = {d}, and ε = {decimal(eps)}. The tester must reject an ε-far "
        f"graph except with a chance of δ = {decimal(delta)}. After how many new vertices is a "
        "search cut off? With the proof's p and (1 − p)^s ≤ e^(−ps), how many searches are needed? "
        "Round both up.",
        Wholes(
            {
                "the cut-off": at_least(cap),
                "the searches": at_least(searches, (2 * cap, "16/(εd) is the number for δ = 1/3.")),
            }
        ),
        "In an ε-far graph, a random vertex leads to a witness with chance p ≥ εd/8.",
        f"The cut-off is ⌈8/(εd)⌉ {rounded_up(cap)}, whatever δ is.\n"
        f"With p = εd/8 = {decimal(1 / cap)}, e^(−ps) ≤ δ needs s = ⌈ln(1/δ)/p⌉ "
        f"{rounded_up(searches)}.",
    )


def _witnesses(sizes: Sequence[int], cap: int) -> int:
    return sum(size for size in sizes if size <= cap and size < sum(sizes))


@kinds.titled("The chance of a rejection")
def rejection_chance(rng: Random) -> Problem | None:
    drawing = random_drawing(rng, 4, rng.randint(3, 4), rng.randint(9, 12))
    sizes, cap, s = component_sizes(drawing.graph), rng.randint(2, 4), rng.randint(2, 4)
    n, hits = sum(sizes), _witnesses(sizes, cap)
    if not 2 <= hits <= n / 2:
        return None
    p = Fraction(hits, n)
    chance = 1 - (1 - p) ** s
    return Problem(
        f"The tester makes {s} searches, from independent random vertices. Each is cut off as soon "
        f"as it has found {cap} new vertices, not counting its start. What is the chance that the "
        "tester rejects this graph?",
        Number(
            chance,
            {
                p: "That is the chance for one search.",
                s * p: "Adding the searches' chances gives only an upper bound.",
                1 - chance: "That is the chance that it accepts.",
            },
        ),
        f"A search runs out in a component of at most {cap} vertices. When do all searches miss?",
        f"The components have sizes {listed(map(str, sizes))}. Those of at most {cap} are "
        f"witnesses, and hold {hits} of the {n} vertices, so p = {p}.\n"
        f"The tester rejects unless every search misses: 1 − ({1 - p})^{s} {equals(chance)}.",
        drawing,
    )


@kinds.titled("Hide the components")
def build_witnesses(rng: Random) -> Problem | None:
    n, cap = rng.randint(9, 13), rng.randint(2, 3)
    sizes = random_sizes(rng, n, rng.randint(3, 5))
    hits = _witnesses(sizes, cap)
    if hits == n:
        return None

    def measure(graph: Graph, _: Sequence[Edge]) -> dict[str, object]:
        found = component_sizes(graph)
        return {
            "the number of components": len(found),
            "the number of vertices that lead to a witness": _witnesses(found, cap),
        }

    return Problem(
        f"A search is cut off as soon as it has found {cap} new vertices, not counting its start. "
        f"Build a graph on {n} vertices with exactly {len(sizes)} components, in which the number "
        f"of vertices that lead to a witness is exactly {hits}.",
        Built(n, paths(sizes), measure),
        f"Only the components' sizes matter, and a witness has at most {cap} vertices.",
        f"Take paths of {listed(map(str, sizes))} vertices. The number of vertices in those of at "
        f"most {cap} is {hits}, and a search in any other is cut off.",
    )


@kinds.titled("Order the proof")
def connectivity_proof(rng: Random) -> Problem:
    rejects = Proof(
        "Prove that 16/(εd) searches reject an ε-far graph, with C components, two times in three.",
        [
            Step("Changing at most 2C entries gives every component two free entries."),
            Step("Joining up the free entries connects the graph, with under 4C changes.", (0,)),
            Step("The graph is ε-far, so C > εdn/4.", (1,)),
            Step("At most εdn/8 components have more than 8/(εd) vertices."),
            Step("So a random vertex leads to a witness with chance p ≥ εd/8.", (2, 3)),
            Step("All the searches miss with a chance of at most e^(−ps) ≤ e^(−2) < 1/3.", (4,)),
        ],
        [
            ("Every component has at most 8/(εd) vertices.", "One may hold most of the graph."),
            ("Every disconnected graph is ε-far.", "Two long cycles are joined by a few changes."),
            ("Every component already has a free entry.", "With d = 2, a cycle has none."),
        ],
    )
    cost = Proof(
        "Prove that the tester makes O(1/(ε²d)) queries.",
        [
            Step("A search is cut off after O(1/(εd)) vertices."),
            Step("A vertex takes a degree query and at most d neighbour queries."),
            Step("So one search takes O(1/ε) queries.", (0, 1)),
            Step("There are O(1/(εd)) searches."),
            Step("Multiplying gives O(1/(ε²d)) queries in all.", (2, 3)),
        ],
        [
            (
                "A search makes one query for each vertex that it finds.",
                "It also pays for degrees, and for entries that name a vertex again.",
            ),
            ("Every search reads its whole component.", "In a large one it is cut off."),
        ],
    )
    return order_a_proof(rng, rejects, cost)


@kinds.titled("Find the flaw")
def connectivity_flaw(rng: Random) -> Problem:
    cap = rng.choice([10, 16, 20, 25, 40, 50])
    return find_the_flaw(
        rng,
        f"Here is an account of the tester, for graphs of any size, with 8/(εd) = {cap}.",
        "Try each line on a tiny connected graph, on two long cycles, and on a far graph with one "
        "huge component.",
        Line(
            f"Make {2 * cap} searches from random vertices, each cut off after {cap} new vertices.",
            f"Make {2 * cap} searches from the vertices numbered 1 to {2 * cap}, each cut off "
            f"after {cap} new vertices.",
            "A far graph can have all of those vertices in one large component.",
        ),
        Line(
            "Reject if a search runs out of vertices without having found all n.",
            "Reject whenever a search runs out of vertices before it is cut off.",
            f"That rejects a connected graph of at most {cap} vertices.",
        ),
        Line(
            "A graph that is rejected is certainly not connected.",
            "A graph that is rejected is certainly ε-far from connected.",
            "A long path and one stray vertex are nearly connected, yet the stray may be drawn.",
        ),
        Line(
            f"An ε-far graph has more than n/{cap} components of at most {cap} vertices.",
            f"An ε-far graph has most of its vertices in components of at most {cap} vertices.",
            "Beside enough isolated vertices to make it far, all the rest may be one component.",
        ),
        Line(
            "So an ε-far graph is rejected with probability at least 2/3.",
            "So a disconnected graph is rejected with probability at least 2/3.",
            "Two long cycles have no witness, and are always accepted.",
        ),
    )
