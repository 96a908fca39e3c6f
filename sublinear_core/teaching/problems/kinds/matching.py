"""Problems on the greedy matching and its local oracle."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from random import Random

import networkx as nx

from sublinear_core.common.wording import listed
from sublinear_core.teaching.problems.answers import (
    Built,
    Edges,
    Number,
    at_least,
)
from sublinear_core.teaching.problems.choices import one_of, risk
from sublinear_core.teaching.problems.drawing import (
    Drawing,
    edge_names,
    letters,
    random_drawing,
)
from sublinear_core.teaching.problems.model import Kinds, Problem
from sublinear_core.teaching.problems.proofs import Line, Proof, Step, find_the_flaw, order_a_proof
from sublinear_core.teaching.problems.small_graphs import (
    Edge,
    Graph,
    components,
    ends,
    greedy,
)
from sublinear_core.teaching.problems.typeset import decimal, equals, rounded_up

kinds = Kinds("matching")


_RANKS = "The edges' labels are their ranks."


def _greedy_story(drawing: Drawing, order: Sequence[Edge]) -> str:
    taken = listed(f"{edge_names(e)} ({drawing.labels[e]})" for e in greedy(order))
    return (
        f"In order of rank, greedy takes {taken}. Each other edge touches an earlier one of these."
    )


@kinds.titled("Build the greedy matching")
def greedy_matching(rng: Random) -> Problem:
    drawing, order = random_drawing(rng, 4, 3, rng.randint(13, 15), connected=True).ranked(rng)
    return Problem(
        f"{_RANKS} Which edges are in the greedy matching M?",
        Edges(drawing, greedy(order)),
        "Start from the lowest rank. When you take an edge, cross out all that touch it.",
        _greedy_story(drawing, order),
        drawing,
    )


def _ask(e: Edge, order: Sequence[Edge], calls: list[Edge], story: list[str]) -> bool:
    """Is e in M? Notes each call, and tells what came of it."""
    calls.append(e)
    name, earlier = edge_names(e), [f for f in order[: order.index(e)] if set(e) & set(f)]
    if not earlier:
        story.append(f"{name} has no earlier neighbour, so it is in M.")
        return True
    story.append(f"{name} must ask, lowest first, about {edge_names(*earlier)}.")
    for f in earlier:
        if _ask(f, order, calls, story):
            story.append(f"So {name} is not in M, and asks no further.")
            return False
    story.append(f"No earlier neighbour of {name} is in M, so {name} is.")
    return True


@kinds.titled("Run the oracle")
def oracle_calls(rng: Random) -> Problem | None:
    drawing, order = random_drawing(rng, 3, 3, rng.randint(10, 12), connected=True).ranked(rng)
    e, calls, story = rng.choice(order[4:]), list[Edge](), list[str]()
    _ask(e, order, calls, story)
    if not 4 <= len(calls) <= 6:
        return None
    return Problem(
        f"{_RANKS} The oracle is asked whether {edge_names(e)} is in M. It asks about the lowest "
        "rank first, stops at the first neighbour that is in M, and remembers nothing. Which edges "
        f"is it called on? Begin with {edge_names(e)}, and list every call, repeats too.",
        Edges(drawing, calls, ordered=True),
        "Look at both ends for neighbours of lower rank. Settle each one fully before the next.",
        "\n".join(story),
        drawing,
    )


@kinds.titled("Run the estimator")
def matching_estimate(rng: Random) -> Problem | None:
    drawing = random_drawing(rng, 4, 3, rng.randint(11, 13), connected=True)
    drawing, order = drawing.ranked(rng)
    matched, sample = ends(greedy(order)), rng.choices(range(12), k=rng.randint(5, 9))
    hits = [v for v in sample if v in matched]
    share = Fraction(len(hits), len(sample))
    if share in (0, 1) or 12 * share == len(matched):
        return None
    return Problem(
        f"{_RANKS} The samples are {letters(sample)}. What is the estimate of |M|?",
        Number(
            6 * share,
            {
                12 * share: "That estimates the matched vertices. Each edge has two.",
                share: "That is the matched share. Scale it up to a number of edges.",
                len(matched) // 2: "That is |M| itself. The estimate uses only the samples.",
            },
        ),
        "Find which samples are matched. A share 2|M|/n of all the vertices is.",
        f"{_greedy_story(drawing, order)}\nThe matched samples are {letters(hits)}. So the "
        f"estimate is (12/2) · {len(hits)}/{len(sample)} {equals(6 * share)}.",
        drawing,
    )


@kinds.titled("Choose the sample size")
def matching_samples(rng: Random) -> Problem:
    share, delta = one_of(rng, "0.01 0.015 0.02 0.025 0.03 0.04 0.05 0.1"), risk(rng)
    bound = math.log(2 / delta) / (8 * share**2)
    return Problem(
        f"You want |M| within ±{decimal(share)}n, except with a chance of δ = {decimal(delta)}. "
        "What is the least number s of sampled vertices for which Hoeffding's bound promises that?",
        at_least(
            bound, (4 * bound, "The share is multiplied by n/2, so it may err twice as much.")
        ),
        "The estimate is n/2 times the matched share. How far off may that share be?",
        f"An error of t in the share is one of tn/2 in |M|, so t = {decimal(2 * share)}.\n"
        f"2e^(−2st²) ≤ δ gives s = ⌈ln(2/δ)/(2t²)⌉ {rounded_up(bound)}.",
    )


@kinds.titled("Count the falling chains")
def expected_calls(rng: Random) -> Problem:
    drawing = random_drawing(rng, 4, 2, rng.randint(8, 11), connected=True)
    e = rng.choice(drawing.edges)

    def around(f: Edge) -> list[Edge]:
        return [g for g in drawing.edges if g not in (e, f) and set(f) & set(g)]

    onward = {f: len(around(f)) for f in around(e)}
    chains = sum(onward.values())
    counts = ", ".join(f"{count} through {edge_names(f)}" for f, count in onward.items())
    return Problem(
        f"The ranks are random. The oracle is asked about f = {edge_names(e)}. It asks about every "
        "neighbour of lower rank, never stops early and remembers nothing. What is the expected "
        "number of calls at depth 2, which are those made by the calls that f makes?",
        Number(
            Fraction(chains, 6),
            {Fraction(chains, 2): "The rank of f is random too, so three ranks must fall."},
        ),
        "Count the chains f, f_1, f_2 of three different edges, each a neighbour of the last. What "
        "is the chance that the ranks of one chain fall?",
        f"The chains f, f_1, f_2 number {chains}: {counts}.\nEach is a call just when its three "
        f"ranks fall, which has chance 1/3! = 1/6. By linearity the mean is {chains}/6 "
        f"{equals(Fraction(chains, 6))}. The lesson's bound is looser, as it leaves out f's rank.",
        drawing,
    )


@kinds.titled("Make greedy fall short")
def build_short_greedy(rng: Random) -> Problem:
    size = rng.randint(2, 4)
    best = rng.randint(size + 1, min(2 * size, 6))
    n = 2 * best + rng.randint(0, 1)
    edges = [(2 * k, 2 * k + 1) for k in range(size)]
    edges += [(v % (2 * size), v) for v in range(2 * size, n)]
    edges += pairwise(range(0, 2 * size, 2))

    def measure(graph: Graph, order: Sequence[Edge]) -> dict[str, object]:
        return {
            "the number of components": len(components(graph)),
            "the size of the greedy matching": len(greedy(order)),
            "the size of a maximum matching": len(nx.max_weight_matching(graph)),
        }

    return Problem(
        f"Build a connected graph on {n} vertices where greedy takes exactly {size} edges, while "
        f"a maximum matching has {best}. Greedy goes through the edges in the order that you list.",
        Built(n, edges, measure),
        "On a path of three edges, greedy takes only one if the middle edge comes first.",
        f"List {size} separate edges first, and let every later edge touch one, so greedy takes "
        f"just those. Give {best - size} of them a leaf at each end: a maximum matching takes both "
        f"leaves' edges instead, which makes {best}. Then join everything up at matched vertices.",
    )


@kinds.titled("Order the proof")
def matching_proof(rng: Random) -> Problem:
    cost = Proof(
        "Prove that estimating |M| takes O(d²e^(2d)/ε²) queries, in expectation.",
        [
            Step("A call at depth k ends a chain of k neighbours in turn, whose ranks fall."),
            Step("There are at most (2d)^k sequences of k neighbours in turn."),
            Step("The ranks of k different edges fall with a chance of 1/k!."),
            Step("By linearity, at most (2d)^k/k! calls are expected at depth k.", (0, 1, 2)),
            Step("Over all depths, one edge is expected to take at most e^(2d) calls.", (3,)),
            Step("Multiply by O(d) queries a call, d edges a vertex and O(1/ε²) samples.", (4,)),
        ],
        [
            ("An edge has at most d neighbours.", "It has up to d − 1 at each of its two ends."),
            ("No chain of calls is longer than 2d.", "Ranks can fall all along a path, if rarely."),
        ],
    )
    accurate = Proof(
        "Prove that ⌈1/ε²⌉ samples give |M| within ±εn/2, two times in three.",
        [
            Step("Every edge's rank is fixed once and for all."),
            Step("By induction on the rank, the oracle agrees with greedy on every edge.", (0,)),
            Step("So it calls a random vertex matched with chance p = 2|M|/n.", (1,)),
            Step(
                "By Hoeffding's bound the samples' share is within ε of that, except with a chance "
                "of 2e^(−2) < 1/3.",
                (2,),
            ),
            Step("Multiplying by n/2 turns that into an error of εn/2 in |M|.", (3,)),
        ],
        [
            ("M has the same size whatever the ranks are.", "A path of three edges gives 1 or 2."),
            ("Every vertex that has an edge is matched.", "A star has only two matched vertices."),
        ],
    )
    half = Proof(
        "Prove that a maximum matching M* has at most 2|M| edges.",
        [
            Step("Greedy skips an edge only if one of its ends is already matched."),
            Step("So each edge of M* has an end that M matches. Choose one for each.", (0,)),
            Step("The chosen ends all differ, since M* is a matching.", (1,)),
            Step("M matches exactly 2|M| vertices."),
            Step("So the chosen ends, and with them the edges of M*, number at most 2|M|.", (2, 3)),
        ],
        [
            ("Every edge of M is in M*.", "The middle one of a path of three edges is not."),
            ("Each edge of M touches at most one edge of M*.", "It can touch one at each end."),
        ],
    )
    return order_a_proof(rng, cost, accurate, half)


@kinds.titled("Find the flaw")
def matching_flaw(rng: Random) -> Problem:
    d = rng.randint(4, 9)
    return find_the_flaw(
        rng,
        f"Here is an account of estimating a greedy matching M, with degrees of at most {d}.",
        "Try each line on a path of three edges, with its ranks in several orders.",
        Line(
            "An edge gets a random rank when it is first met, and keeps it.",
            "An edge gets a fresh random rank each time that it is met.",
            "Two edges at one vertex could then each be told that it is in M.",
        ),
        Line(
            "An edge is in M exactly when none of its neighbours of lower rank is in M.",
            "An edge is in M exactly when it has no neighbour of lower rank.",
            "On a path with rising ranks, the third edge is in M although the second is lower.",
        ),
        Line(
            f"One call makes at most {2 * d - 2} calls directly.",
            f"One call makes at most {d - 1} calls directly.",
            f"An edge has up to {d - 1} neighbours at each of its two ends.",
        ),
        Line(
            "The ranks of k given edges fall in turn with a chance of 1/k!.",
            "The ranks of k given edges fall in turn with a chance of 1/2^(k−1).",
            "The comparisons are not independent. One of the k! orders falls: 1/6 for k = 3.",
        ),
        Line(
            "The matched share of the samples, times n/2, estimates |M|.",
            "The matched share of the samples, times n, estimates |M|.",
            "That counts every edge of M at both of its ends.",
        ),
        Line(
            "A maximum matching has between |M| and 2|M| edges.",
            "A maximum matching has between |M|/2 and |M| edges.",
            "M is a matching itself, so the maximum is no smaller, and it may be larger.",
        ),
    )
