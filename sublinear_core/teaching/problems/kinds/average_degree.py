"""Problems on the average degree from degrees alone, and on buckets."""

import math
from collections import Counter
from fractions import Fraction
from random import Random

from sublinear_core.common.wording import listed
from sublinear_core.teaching.problems.answers import (
    Number,
    Whole,
    Wholes,
    at_least,
)
from sublinear_core.teaching.problems.choices import accuracy, risk
from sublinear_core.teaching.problems.drawing import (
    letters,
    random_drawing,
)
from sublinear_core.teaching.problems.model import Kinds, Problem
from sublinear_core.teaching.problems.proofs import Proof, Step, order_a_proof
from sublinear_core.teaching.problems.small_graphs import (
    degrees,
)
from sublinear_core.teaching.problems.typeset import decimal, equals, rounded_up

kinds = Kinds("average-degree")


@kinds.titled("Miss the hubs")
def missed_hubs(rng: Random) -> Problem:
    n, hubs, s = rng.choice([1000, 2000, 5000]), rng.randint(2, 6), rng.randint(2, 20) * 10
    chance = (1 - hubs / n) ** s
    return Problem(
        f"Of n = {n:,} vertices, {hubs} hubs are each joined to all the vertices that are not "
        f"hubs, and there is no other edge. A plain poll takes the mean of s = {s} independent "
        "random degrees. What is the chance that it says less than 0.6 times the average degree?",
        Number(chance, {1 - chance: "That is the chance of hitting a hub."}),
        "What does the poll say if it meets no hub? What if it meets even one?",
        f"The average degree is 2 · {hubs} · {n - hubs:,}/{n:,} = "
        f"{decimal(2 * hubs * (n - hubs) / n)}. With no hub the poll says {hubs}, about half of "
        f"that. With even one it says at least {decimal((n - hubs + (s - 1) * hubs) / s, 3)}.\n"
        f"So it is that low just when it misses them all: (1 − {hubs}/{n:,})^{s} {equals(chance)}.",
    )


@kinds.titled("Keep the least")
def least_mean(rng: Random) -> Problem | None:
    size, hub = rng.randint(4, 5), rng.randint(4, 9) * 10
    polls = [rng.choices([1, 2, 3, 4, 5, 6, 7, hub], k=size) for _ in range(rng.choice([3, 5]))]
    means = [Fraction(sum(poll), size) for poll in polls]
    if len(set(means)) < len(means) or max(map(max, polls)) < hub:
        return None
    shown = [f"({k}) {', '.join(map(str, poll))}" for k, poll in enumerate(polls, 1)]
    return Problem(
        "\n".join(["Feige's method takes these polls of degrees. What does it return?", *shown]),
        Number(
            min(means),
            {
                sum(means) / len(means): "That is one large plain poll, which a hub drags up.",
                sorted(means)[len(means) // 2]: "That is the median. One poll may be too high "
                "more often than not, for all that Markov's inequality says.",
            },
        ),
        "Take each poll's mean. Which error can a lucky hub cause, and which mean escapes it?",
        f"The means are {listed(map(decimal, means))}. It keeps the least, {decimal(min(means))}.",
    )


@kinds.titled("Choose the number of polls")
def number_of_polls(rng: Random) -> Problem:
    eps, delta = accuracy(rng), risk(rng)
    bound = math.log(1 / delta) / math.log(1 + eps)
    return Problem(
        f"Let ε = {decimal(eps)}. The least of g independent polls may exceed (1 + ε)d̄ with a "
        f"chance of at most δ = {decimal(delta)}. What is the least g for which Markov's "
        "inequality promises that?",
        at_least(bound, (math.log(6) / math.log(1 + eps), "That is the number for δ = 1/6.")),
        "Bound the chance that one poll is too high. The least is too high only if all are.",
        "One poll has expectation d̄, so it is too high with a chance of at most 1/(1 + ε). All g "
        "are with a chance of at most (1 + ε)^(−g).\n"
        f"That is at most δ from g = ⌈ln(1/δ)/ln(1 + ε)⌉ {rounded_up(bound)}.",
    )


@kinds.titled("Find the missing half")
def dropped_buckets(rng: Random) -> Problem | None:
    drawing = random_drawing(rng, 4, 3, rng.randint(12, 18), connected=True)
    degree = degrees(drawing.graph)
    dropped = [v for v in range(12) if degree[v] > 3]
    both = Counter(sum(v in dropped for v in e) for e in drawing.edges)
    if not 2 <= len(dropped) <= 4 or not both[2]:
        return None
    kept = 2 * both[0] + both[1]
    total = {sum(degree): "That is 2m. An edge between two dropped vertices is never seen."}
    return Problem(
        "Suppose that the vertices of degree above 3 are in dropped buckets, and that all the "
        "others are measured exactly. What do the kept degrees add up to? What does that sum "
        "become when each edge from a kept vertex to a dropped one is counted twice?",
        Wholes({"the plain sum": Whole(kept), "the mended sum": Whole(kept + both[1], total)}),
        "Sort the edges by how many of their ends are dropped: none, one or both.",
        f"{letters(dropped)} are dropped. The numbers of edges with no, one and two dropped ends "
        f"are {both[0]}, {both[1]} and {both[2]}.\nThe kept degrees add up to 2 · {both[0]} + "
        f"{both[1]} = {kept}. Mended, that is {kept} + {both[1]} = {kept + both[1]}, where "
        f"2m = {sum(degree)}. Only the edges among the dropped vertices are still missing.",
        drawing,
    )


@kinds.titled("Order the proof")
def feige_proof(rng: Random) -> Problem:
    low = Proof(
        "Prove that one large poll is seldom below (1/2 − ε)d̄. A hub has a degree above "
        "B = √(2m/ε), and Y is a random vertex's degree, or 0 if it is a hub.",
        [
            Step("The degrees add up to 2m, so there are fewer than √(2εm) hubs."),
            Step("So fewer than εm edges have a hub at both ends.", (0,)),
            Step("Every other edge adds to Y at some end, so E[Y] ≥ (1 − ε)d̄/2.", (1,)),
            Step("Since 0 ≤ Y ≤ B, Var[Y] ≤ B · E[Y]."),
            Step(
                "By Chebyshev's inequality, the mean of many Y is seldom below (1 − ε)²d̄/2.", (2, 3)
            ),
            Step("A degree is never less than its Y, so neither is the poll that low.", (4,)),
        ],
        [
            ("Fewer than εm edges touch a hub.", "In a star, all of them do."),
            ("Y has expectation d̄.", "In a star it has about half of that."),
        ],
    )
    high = Proof(
        "Prove that the least of g = ⌈ln 6/ln(1 + ε)⌉ polls is seldom above (1 + ε)d̄.",
        [
            Step("One random degree has expectation 2m/n = d̄."),
            Step("By linearity, so has the mean of a whole poll.", (0,)),
            Step("So one poll is too high with a chance of at most 1/(1 + ε).", (1,)),
            Step("By independence, all g are with a chance of at most (1 + ε)^(−g) ≤ 1/6.", (2,)),
            Step(
                "Unless all are too high, the least is not: that has a chance of 5/6 or more.", (3,)
            ),
        ],
        [
            ("The least of the polls has expectation d̄.", "Taking the least pulls it down."),
            ("A poll is as likely to be above d̄ as below it.", "On a star it is mostly below."),
        ],
    )
    return order_a_proof(rng, low, high)
