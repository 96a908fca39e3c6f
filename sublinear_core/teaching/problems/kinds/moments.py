"""Problems on the moments of the degrees."""

from fractions import Fraction
from random import Random

from sublinear_core.common.wording import listed
from sublinear_core.teaching.problems.answers import Number, Whole
from sublinear_core.teaching.problems.drawing import letter, random_drawing
from sublinear_core.teaching.problems.model import Kinds, Problem
from sublinear_core.teaching.problems.small_graphs import degrees, pointed_to
from sublinear_core.teaching.problems.typeset import equals

kinds = Kinds("moments")


@kinds.titled("Work out a moment")
def degree_moment(rng: Random) -> Problem:
    drawing, s = random_drawing(rng, 4, 2, rng.randint(7, 11)), rng.randint(2, 3)
    degree = degrees(drawing.graph)
    total = sum(x**s for x in degree)
    return Problem(
        f"What is the s-th moment of this graph's degrees, for s = {s}?",
        Number(
            Fraction(total, 8),
            {
                total: "That is the sum M. The moment is M/n.",
                Fraction(sum(degree), 8) ** s: "Take the powers first, and then their mean.",
            },
        ),
        "It is the mean of degree^s over all the vertices.",
        f"The degrees, from A on, are {', '.join(map(str, degree))}. So M = "
        f"{' + '.join(str(x**s) for x in degree)} = {total}, and the moment is {total}/8 "
        f"{equals(Fraction(total, 8))}.",
        drawing,
    )


@kinds.titled("Work out a load")
def vertex_load(rng: Random) -> Problem | None:
    drawing = random_drawing(rng, 4, 3, rng.randint(14, 19), connected=True)
    v, s, degree = rng.randrange(12), rng.randint(2, 3), degrees(drawing.graph)
    later = pointed_to(drawing.graph, v)
    if not 0 < len(later) < degree[v]:
        return None
    carried = {w: degree[v] ** (s - 1) + degree[w] ** (s - 1) for w in drawing.graph[v]}
    load = sum(carried[w] for w in later)
    terms = " + ".join(f"({degree[v] ** (s - 1)} + {degree[w] ** (s - 1)})" for w in later)
    return Problem(
        f"Let s = {s}, and break ties in degree alphabetically. What is the load of {letter(v)}?",
        Whole(
            load,
            {
                sum(carried.values()): "A vertex is given only the edges on which it comes first.",
                sum(degree[v] ** s + degree[w] ** s for w in later): "The power is s − 1, not s.",
            },
        ),
        "An edge uv carries d(u)^(s−1) + d(v)^(s−1), and gives it all to the end that comes first.",
        f"{letter(v)} has degree {degree[v]}, and of its neighbours it comes before "
        f"{listed(f'{letter(w)} (degree {degree[w]})' for w in later)}.\n"
        f"So its load is {terms} = {load}.",
        drawing,
    )


@kinds.titled("Scale the cost")
def moments_cost(rng: Random) -> Problem:
    s, base, finer = rng.randint(1, 4), rng.choice([2, 3, 5, 10]), rng.randint(2, 5)
    growth, factor = base ** (s + 1), base**s * finer**2
    return Problem(
        f"You estimate the s-th moment, for s = {s}. Then n is multiplied by {growth:,}, and ε is "
        f"divided by {finer}. By what factor does the theorem's bound on the queries grow?",
        Whole(factor, {base**s * finer: "The ε is squared."}),
        "The bound is O(n^(1 − 1/(s+1))/ε²).",
        f"The exponent of n is {s}/{s + 1}, and {growth:,}^({s}/{s + 1}) = {base**s:,}. The "
        f"smaller ε gives {finer}² = {finer**2}. Together that is {factor:,}.",
    )
