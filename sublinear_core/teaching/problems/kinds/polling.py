"""Problems on queries and polls."""

import math
from fractions import Fraction
from random import Random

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
from sublinear_core.teaching.problems.small_graphs import (
    degrees,
)
from sublinear_core.teaching.problems.typeset import decimal, rounded_up

kinds = Kinds("polling")


@kinds.titled("Count the queries")
def read_or_poll(rng: Random) -> Problem:
    n, d, eps = rng.randrange(20, 99) * 1000, rng.randint(3, 9), accuracy(rng)
    m = n * d // 2
    return Problem(
        f"A graph has n = {n:,} vertices and m = {m:,} edges. How many queries does a full read "
        "take? How many does the lesson's poll take, to find the share of marked vertices within "
        f"±ε = ±{decimal(eps)} with probability 2/3?",
        Wholes(
            {
                "the full read": Whole(n + 2 * m, {n + m: "Each edge is read from both ends."}),
                "the poll": at_least(1 / eps**2, (1 / eps, "The ε is squared.")),
            }
        ),
        "A full read asks every degree and every entry of every list. The poll's size has no n.",
        f"A full read takes n + 2m = {n + 2 * m:,} queries.\n"
        f"The poll takes one for each sample, and s = ⌈1/ε²⌉ {rounded_up(1 / eps**2)}.",
    )


@kinds.titled("Run a poll")
def poll_estimate(rng: Random) -> Problem | None:
    drawing, k = random_drawing(rng, 4, 3, rng.randint(12, 17)), rng.randint(3, 4)
    degree, sample = degrees(drawing.graph), rng.choices(range(12), k=rng.randint(5, 9))
    hits = sum(degree[v] >= k for v in sample)
    share, p = Fraction(hits, len(sample)), Fraction(sum(x >= k for x in degree), 12)
    if share in (0, 1, p):
        return None
    above = Fraction(sum(degree[v] > k for v in sample), len(sample))
    once = Fraction(sum(degree[v] >= k for v in set(sample)), len(set(sample)))
    return Problem(
        f"A vertex is marked if its degree is at least {k}. A poll draws {letters(sample)}. "
        "What is its estimate of the share p of marked vertices?",
        Number(
            share,
            {
                once: "A vertex that is drawn twice counts twice.",
                above: f"A degree of exactly {k} is marked too.",
                p: "That is p itself. The poll sees only its samples.",
            },
        ),
        "Find each sample's degree. A vertex counts as often as it is drawn.",
        f"The samples have degrees {', '.join(str(degree[v]) for v in sample)}. So {hits} of "
        f"{len(sample)} are marked, and the estimate is {share}. The truth is p = {p}.",
        drawing,
    )


@kinds.titled("Choose the sample size")
def poll_samples(rng: Random) -> Problem:
    eps, delta, power = accuracy(rng), risk(rng), rng.randint(7, 12)
    bound = math.log(2 / delta) / (2 * eps**2)
    return Problem(
        f"A poll of a graph with 10^{power} vertices must be within ±ε = ±{decimal(eps)} of p, "
        f"except with a chance of δ = {decimal(delta)}. What is the least s for which Hoeffding's "
        "bound promises that?",
        at_least(
            bound,
            (1 / eps**2, "1/ε² is the size for a chance of failure of 1/3."),
            (math.log(1 / delta) / (2 * eps**2), "The poll can err on both sides: keep the 2."),
            (math.log10(2 / delta) / (2 * eps**2), "Use the natural logarithm."),
        ),
        "The chance of failing is at most 2e^(−2sε²). Set that to δ, and take logarithms.",
        f"2e^(−2sε²) ≤ δ means 2sε² ≥ ln(2/δ) = ln {decimal(2 / delta)}.\n"
        f"So s = ⌈ln(2/δ)/(2ε²)⌉ {rounded_up(bound)}. The size of the graph plays no part.",
    )
