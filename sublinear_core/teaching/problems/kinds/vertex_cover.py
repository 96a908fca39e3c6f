"""Problems on vertex cover."""

from collections.abc import Sequence
from itertools import pairwise
from random import Random

from sublinear_core.teaching.problems.answers import Built, Whole, Wholes
from sublinear_core.teaching.problems.choices import one_of
from sublinear_core.teaching.problems.drawing import edge_names, letters, random_drawing
from sublinear_core.teaching.problems.model import Kinds, Problem
from sublinear_core.teaching.problems.proofs import Line, find_the_flaw
from sublinear_core.teaching.problems.small_graphs import (
    Edge,
    Graph,
    components,
    greedy,
    smallest_cover,
)
from sublinear_core.teaching.problems.typeset import decimal

kinds = Kinds("vertex-cover")


@kinds.titled("Compare two covers")
def cover_sizes(rng: Random) -> Problem:
    columns, rows = rng.choice([(3, 2), (4, 2), (3, 3), (4, 3), (4, 3), (3, 4)])
    n = columns * rows
    drawing, order = random_drawing(rng, columns, rows, n + rng.randint(-2, 3)).ranked(rng)
    taken, best = greedy(order), smallest_cover(drawing.graph)
    return Problem(
        "The edges' labels are their ranks. How many vertices has the cover that is made from the "
        "greedy matching M? How many has a smallest cover?",
        Wholes(
            {
                "the greedy cover": Whole(
                    2 * len(taken), {len(taken): "Take both ends of an edge."}
                ),
                "vc": Whole(len(best)),
            }
        ),
        "|M| ≤ vc ≤ 2|M|. A leaf's neighbour is a safe pick, and a triangle needs two.",
        f"Greedy takes {edge_names(*taken)}, so its cover has {2 * len(taken)} vertices.\n"
        f"{letters(best)} touch every edge, and trying the cases shows that no fewer do. So "
        f"vc = {len(best)}, between |M| = {len(taken)} and 2|M| = {2 * len(taken)}.",
        drawing,
    )


@kinds.titled("Run the estimator")
def cover_estimate(rng: Random) -> Problem:
    eps, n = one_of(rng, "0.04 0.05 0.1 0.2"), rng.randint(1, 9) * 10_000
    s = int(4 / eps**2)
    hits = s * rng.randint(6, 19) // 25
    polled, shift = n * hits // s, int(eps * n / 2)
    estimate, least = polled + shift, (polled - shift) // 2
    return Problem(
        f"A graph has n = {n:,} vertices, and ε = {decimal(eps)}. Of s = {s:,} samples, {hits:,} "
        "are matched. What is the estimate? If it keeps the theorem's promise, what is the least "
        "that vc can be?",
        Wholes(
            {
                "the estimate": Whole(
                    estimate,
                    {polled: "Add the shift.", polled + 2 * shift: "The shift is εn/2, not εn."},
                ),
                "the least vc": Whole(least, {estimate // 2: "Take off the εn before halving."}),
            }
        ),
        "Scale the share up, and shift it. The promise is vc ≤ estimate ≤ 2vc + εn.",
        f"n times the share is {polled:,}, and εn/2 = {shift:,}, so the estimate is {estimate:,}.\n"
        f"From {estimate:,} ≤ 2vc + {2 * shift:,}, vc is at least {least:,}.",
    )


@kinds.titled("Set the gap")
def build_cover(rng: Random) -> Problem:
    size = rng.randint(2, 4)
    triangles = rng.randint(1, min(size, 3))
    n = 2 * size + triangles + rng.randint(0, 1)
    edges = [(2 * k, 2 * k + 1) for k in range(size)]
    edges += [(2 * k + end, 2 * size + k) for k in range(triangles) for end in (0, 1)]
    edges += [*pairwise(range(0, 2 * size, 2)), *((0, v) for v in range(2 * size + triangles, n))]

    def measure(graph: Graph, order: Sequence[Edge]) -> dict[str, object]:
        return {
            "the number of components": len(components(graph)),
            "|M|": len(greedy(order)),
            "vc": len(smallest_cover(graph)),
        }

    return Problem(
        f"Build a connected graph on {n} vertices with |M| = {size} and vc = {size + triangles}. "
        "The greedy matching M goes through the edges in the order that you list.",
        Built(n, edges, measure),
        "A lone edge has |M| = 1 and vc = 1. A triangle has |M| = 1 and vc = 2.",
        f"List {size} separate edges first, and give {triangles} of them a third vertex, joined "
        "to both ends. A triangle needs two vertices of a cover and a lone edge one, so "
        f"{size + triangles} in all. Join everything up at vertices that are both matched and in "
        "that cover, which changes neither number.",
    )


@kinds.titled("Find the flaw")
def cover_flaw(rng: Random) -> Problem:
    return find_the_flaw(
        rng,
        "Here is an account of estimating vc, the size of a smallest cover, from the greedy "
        "matching M.",
        "Try each line on a triangle and on a star. Then ask what a poll that is too low would do.",
        Line(
            "Taking both ends of each edge of M gives a cover.",
            "Taking one end of each edge of M gives a cover.",
            "In a triangle, M has one edge, and no one vertex touches all three edges.",
        ),
        Line(
            "Every cover has at least |M| vertices.",
            "Every cover has at least 2|M| vertices.",
            "A star has |M| = 1, and its hub alone is a cover.",
        ),
        Line(
            "With 4/ε² samples, n times the matched share is probably within εn/2 of 2|M|.",
            "With 4/ε² samples, n times the matched share is probably within εn/2 of |M|.",
            "The poll counts matched vertices, and there are 2|M| of those.",
        ),
        Line(
            "If so, that figure plus εn/2 is at least vc.",
            "If so, that figure itself is at least vc.",
            "On separate triangles 2|M| = vc, and the poll is too low about half of the time.",
        ),
        Line(
            "And that figure plus εn/2 is then at most 2vc + εn.",
            "And that figure plus εn/2 is then at most (2 + ε)vc.",
            "A star has vc = 1, while the shift alone is εn/2.",
        ),
    )
