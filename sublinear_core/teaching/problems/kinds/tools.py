"""Problems on the tools of probability."""

import math
from collections import Counter
from fractions import Fraction
from random import Random

from sublinear_core.teaching.problems.answers import (
    Number,
    at_least,
)
from sublinear_core.teaching.problems.choices import one_of, risk
from sublinear_core.teaching.problems.drawing import (
    random_drawing,
)
from sublinear_core.teaching.problems.model import Kinds, Problem
from sublinear_core.teaching.problems.small_graphs import (
    degrees,
)
from sublinear_core.teaching.problems.typeset import decimal, equals, rounded_up

kinds = Kinds("tools")


@kinds.titled("Linearity")
def expected_isolated(rng: Random) -> Problem:
    drawing = random_drawing(rng, 3, 2, rng.randint(5, 8), connected=True)
    p, degree = one_of(rng, "1/2 1/3 2/3 1/4 3/4"), degrees(drawing.graph)
    mean = sum((p**x for x in degree), Fraction())
    terms = " + ".join(f"{times} · ({p})^{x}" for x, times in sorted(Counter(degree).items()))
    return Problem(
        f"Each edge is deleted with chance {p}, independently of the others. What is the expected "
        "number of vertices that are left with no edge?",
        Number(mean, {sum((1 - p) ** x for x in degree): f"{p} is the chance of being deleted."}),
        "Find each vertex's chance of losing all its edges. Dependent chances may still be added.",
        f"A vertex of degree k loses every edge with chance ({p})^k. The degrees, from A on, are "
        f"{', '.join(map(str, degree))}.\nBy linearity the mean is {terms} {equals(mean)}.",
        drawing,
    )


@kinds.titled("Markov's inequality")
def markov_bound(rng: Random) -> Problem:
    floor = rng.choice([0, 0, 5, 10, 20])
    mean = floor + rng.randint(2, 12) * 5
    a = mean + rng.randint(2, 30) * 10
    bound = Fraction(mean - floor, a - floor)
    shifted = f"X − {floor}" if floor else "X"
    return Problem(
        f"A search makes X queries. You know only that X is never below {floor}, and that its mean "
        f"is {mean}. What is the best upper bound on Pr[X ≥ {a}] that follows?",
        Number(bound, {Fraction(mean, a): f"That holds, but does not use that X ≥ {floor}."}),
        "Markov's inequality holds for anything that is never negative, such as X less its floor.",
        f"{shifted} is never negative, and has mean {mean - floor}. So Pr[{shifted} ≥ {a - floor}] "
        f"≤ {mean - floor}/{a - floor} {equals(bound)}.\n"
        f"Nothing better follows, since X might take only the values {floor} and {a}.",
    )


@kinds.titled("Chebyshev's inequality")
def chebyshev_samples(rng: Random) -> Problem:
    top, mean = rng.randint(2, 20) * 10, rng.choice([2, 4, 5, 8])
    eps, delta = one_of(rng, "0.1 0.2 0.25 0.5"), one_of(rng, "1/3 1/4 1/6 1/10 1/12")
    t = eps * mean
    bound = top * mean / (t**2 * delta)
    return Problem(
        f"A score X lies between 0 and B = {top}, and has mean μ = {mean}. The mean of s "
        f"independent scores must be within a factor 1 ± ε of μ, for ε = {decimal(eps)}, except "
        f"with a chance of δ = {delta}. With Var[X] ≤ Bμ, what is the least s for which "
        "Chebyshev's inequality promises that?",
        at_least(bound, (top * mean / (eps**2 * delta), "The error allowed is t = εμ, not ε.")),
        "The chance of an error of t is at most Var[X]/(st²). Which t does a factor 1 ± ε allow?",
        f"Here t = εμ = {decimal(t)} and Var[X] ≤ {top * mean:,}. We need Var[X]/(st²) ≤ δ.\n"
        f"So s = ⌈Bμ/(t²δ)⌉ {rounded_up(bound)}.",
    )


@kinds.titled("The median trick and the union bound")
def median_runs(rng: Random) -> Problem:
    count, delta = rng.choice([3, 4, 5, 8, 10, 12, 20, 50]), risk(rng)
    bound = 18 * math.log(count / delta)
    return Problem(
        f"You estimate {count} quantities. One run for one of them is right with probability 2/3, "
        "and you take the median of k runs for each. All the medians must be right, except with a "
        f"chance of δ = {decimal(delta)}. What is the least k, odd or even, for which the lesson's "
        "bounds promise that?",
        at_least(bound, (18 * math.log(1 / delta), f"That serves one quantity, not all {count}.")),
        "One median misses with a chance of at most e^(−k/18). Add that up over the quantities.",
        f"By the union bound, some median misses with a chance of at most {count}e^(−k/18).\n"
        f"That is at most δ from k = ⌈18 ln({count}/δ)⌉ {rounded_up(bound)}.",
    )
