"""Problems on lower bounds."""

import math
from fractions import Fraction
from random import Random

from sublinear_core.common.wording import listed
from sublinear_core.teaching.problems.answers import (
    Number,
    Whole,
    at_least,
)
from sublinear_core.teaching.problems.choices import one_of
from sublinear_core.teaching.problems.model import Kinds, Problem
from sublinear_core.teaching.problems.proofs import Proof, Step, order_a_proof
from sublinear_core.teaching.problems.typeset import rounded_up

kinds = Kinds("lower-bounds")


@kinds.titled("Notice a missing edge")
def notice_chance(rng: Random) -> Problem | None:
    n = rng.randint(14, 30)
    asked = sorted(rng.sample(range(1, n + 1), rng.randint(4, 6)))
    seen = sorted({a for v in asked for a in (v - 1, v) if 1 <= a < n})
    if len(seen) == 2 * len(asked):
        return None
    chance = Fraction(len(seen), n - 1)
    union = Fraction(2 * len(asked), n - 1)
    return Problem(
        f"G is the path through the vertices 1 to {n}, in order. G′ lacks one of its edges, chosen "
        f"at random. An algorithm asks the degrees of {listed(map(str, asked))}. What is the exact "
        "chance that some reply on G′ differs from that on G?",
        Number(chance, {union: "That is the union bound. Here it counts too many edges."}),
        "Which edges have an end that is asked about? Count each of them once.",
        f"It notices the loss of any of {', '.join(f'{a}-{a + 1}' for a in seen)}. Those "
        f"are {len(seen)} of the {n - 1} edges, so the chance is {chance}.\n"
        f"The proof's union bound, qp = {len(asked)} · 2/{n - 1}, is a little more.",
    )


@kinds.titled("Hide a clique")
def clique_size(rng: Random) -> Problem:
    n, target = rng.randint(2, 90) * 1000, rng.randint(3, 8)
    extra = (target - 2) * n
    k = math.isqrt(extra)
    while k * (k - 1) < extra:
        k += 1
    return Problem(
        f"G is a cycle on n = {n:,} vertices. G′ adds a clique on k of them, no two of which were "
        f"neighbours. What is the least k that gives G′ an average degree of at least {target}?",
        Whole(k, {k - 1: "Not quite enough: a clique adds k(k − 1) edge ends, not k²."}),
        "The cycle gives an average of 2. How much does the clique add to the sum of the degrees?",
        f"The average is 2 + k(k − 1)/n, so k(k − 1) must reach {extra:,}.\n"
        f"{k - 1} · {k - 2} = {(k - 1) * (k - 2):,} falls short, and {k} · {k - 1} = "
        f"{k * (k - 1):,} is enough. So k = {k}, which grows like √n.",
    )


@kinds.titled("Derive a lower bound")
def queries_needed(rng: Random) -> Problem:
    n, k = rng.randint(1, 9) * 100_000, rng.randint(8, 40) * 50
    sure = one_of(rng, "2/3 3/4 4/5 9/10")
    gap = 2 * sure - 1
    return Problem(
        f"G has n = {n:,} vertices. G′ differs from it only in the lists of k = {k:,} random "
        "vertices, and needs a different answer. An algorithm is right with probability at least "
        f"{sure} on every graph. How many queries must it make, by the lesson's argument?",
        at_least(
            gap * n / k,
            (Fraction(n, k), "It need not notice the change every time."),
            (Fraction(n, 3 * k), "1/(3p) is the bound for a probability of 2/3."),
        ),
        "One query notices with chance p = k/n. How often does G′ then get G's answer?",
        f"On G′ it gives G's answer with probability at least {sure} − qp, and that may be at most "
        f"{1 - sure}. So qp ≥ {gap}.\nWith p = k/n, q ≥ ⌈({gap}) · n/k⌉ {rounded_up(gap * n / k)}.",
    )


@kinds.titled("Order the proof")
def lower_bound_proof(rng: Random) -> Problem:
    def proof(claim: str, pair: str, p: str, bound: str, false: tuple[str, str]) -> Proof:
        return Proof(
            f"Prove that an algorithm that is right two times in three needs {claim}.",
            [
                Step(pair),
                Step(f"Any one query notices that change with a chance of at most p = {p}.", (0,)),
                Step("By the union bound, q queries notice with a chance of at most qp.", (1,)),
                Step("So G′ gets G's answer with probability at least 2/3 − qp.", (2,)),
                Step(f"That may be at most 1/3, so q ≥ {bound}.", (3,)),
            ],
            [false, ("G and G′ give the same reply to every query.", "A few replies do differ.")],
        )

    return order_a_proof(
        rng,
        proof(
            "Ω(n) queries to say whether a graph is connected",
            "Let G be a path, and let G′ lack one random edge of it.",
            "2/(n − 1)",
            "(n − 1)/6",
            ("G′ is ε-far from connected.", "One edge connects it."),
        ),
        proof(
            "Ω(n) queries, if it asks only degrees, to beat a factor 2 for the average degree",
            "Let G be a perfect matching, and G′ a star with a random hub.",
            "1/n",
            "n/3",
            ("G and G′ have the same average degree.", "G has 1, and G′ nearly 2."),
        ),
        proof(
            "Ω(√n) queries to find the average degree within 30%",
            "Let G be a cycle, and let G′ add a clique on k = ⌈√(2n)⌉ random vertices.",
            "k/n",
            "n/(3k)",
            ("The clique adds about √n edges.", "It adds about k²/2, which is n."),
        ),
    )
