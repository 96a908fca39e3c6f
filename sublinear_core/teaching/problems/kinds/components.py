"""Problems on counting components."""

import math
from collections.abc import Sequence
from fractions import Fraction
from random import Random

from sublinear_core.common.wording import listed
from sublinear_core.teaching.problems.answers import (
    Built,
    Number,
    Whole,
    Wholes,
    at_least,
)
from sublinear_core.teaching.problems.choices import accuracy, one_of, risk
from sublinear_core.teaching.problems.drawing import (
    letter,
    letters,
    random_drawing,
)
from sublinear_core.teaching.problems.model import Kinds, Problem
from sublinear_core.teaching.problems.proofs import Line, Proof, Step, find_the_flaw, order_a_proof
from sublinear_core.teaching.problems.small_graphs import (
    Edge,
    Graph,
    component_sizes,
    components,
    paths,
    random_sizes,
)
from sublinear_core.teaching.problems.typeset import decimal, equals, rounded_up

kinds = Kinds("components")


@kinds.titled("Choose the cap and the sample size")
def components_settings(rng: Random) -> Problem:
    eps, delta = accuracy(rng), risk(rng)
    n = rng.randint(2, 9) * 100_000
    s = 2 * math.log(2 / delta) / eps**2
    return Problem(
        f"A graph has n = {n:,} vertices. You want its number of components within "
        f"±{int(eps * n):,}, except with a chance of δ = {decimal(delta)}. Spend half of the error "
        "on the cap and half on sampling. Which cap and which s does the proof call for?",
        Wholes(
            {
                "the cap": at_least(2 / eps, (1 / eps, "The cap may use only half of the error.")),
                "s": at_least(
                    s,
                    (4 / eps**2, "4/ε² is the size for a chance of failure of 1/3."),
                    (s / 4, "Sampling may use only half of the error, so t = ε/2."),
                ),
            }
        ),
        "First find ε. Then make 1/cap ≤ ε/2, and use Hoeffding's bound with t = ε/2.",
        f"εn = {int(eps * n):,} gives ε = {decimal(eps)}. The cap raises a score by less than "
        f"1/cap, so cap = ⌈2/ε⌉ {rounded_up(2 / eps)}.\n"
        f"2e^(−2s(ε/2)²) ≤ δ gives s = ⌈2 ln(2/δ)/ε²⌉ {rounded_up(s)}.",
    )


def _capped_sum(sizes: Sequence[int], cap: int) -> Fraction:
    return sum((Fraction(size, min(size, cap)) for size in sizes), Fraction())


@kinds.titled("Add up the capped scores")
def capped_sum(rng: Random) -> Problem | None:
    drawing, cap = random_drawing(rng, 4, 4, rng.randint(9, 13)), rng.randint(3, 5)
    sizes = component_sizes(drawing.graph)
    if len(sizes) < 3 or max(sizes) <= cap:
        return None
    total = _capped_sum(sizes, cap)
    terms = " + ".join("1" if size <= cap else f"{size}/{cap}" for size in sizes)
    return Problem(
        f"With a cap of {cap}, what is Ĉ, the sum of all the vertices' scores?",
        Number(
            total,
            {
                len(sizes): "That is C. The cap raises the scores in a large component.",
                sum(size <= cap for size in sizes): "A search that is cut off scores 1/cap, not 0.",
            },
        ),
        "A vertex u scores 1/min(n_u, cap). Add up one component at a time, lone vertices too.",
        f"The components have sizes {listed(map(str, sizes))}. One within the cap gives 1, and a "
        f"larger one gives 1/{cap} for each vertex.\n"
        f"So Ĉ = {terms} {equals(total)}, where C = {len(sizes)}.",
        drawing,
    )


@kinds.titled("Run the estimator")
def components_estimate(rng: Random) -> Problem | None:
    drawing, cap = random_drawing(rng, 4, 3, rng.randint(6, 9)), rng.randint(3, 4)
    size = {v: len(part) for part in components(drawing.graph) for v in part}
    sample = rng.choices(range(12), k=rng.randint(4, 6))
    found = [min(size[v], cap) for v in sample]
    if len(set(found)) < 3 or all(size[v] <= cap for v in sample):
        return None
    mean = sum(Fraction(1, k) for k in found) / Fraction(len(sample))
    uncapped = sum(Fraction(12, size[v]) for v in sample) / Fraction(len(sample))
    return Problem(
        f"With a cap of {cap}, the samples are {letters(sample)}. What is the estimate of the "
        "number of components?",
        Number(
            12 * mean,
            {
                mean: "That is the mean score. Multiply it by n.",
                uncapped: "A search that is cut off never learns the real size.",
            },
        ),
        "Score each sample 1/min(n_u, cap). The estimate is n times the mean score.",
        f"The samples lie in components of sizes {', '.join(str(size[v]) for v in sample)}, so "
        f"they score {', '.join(str(Fraction(1, k)) for k in found)}.\n"
        f"The mean is {mean}, and the estimate is 12 · {mean} {equals(12 * mean)}.",
        drawing,
    )


@kinds.titled("Count one search's queries")
def search_queries(rng: Random) -> Problem | None:
    drawing = random_drawing(rng, 4, 3, rng.randint(12, 16), connected=True)
    start, cap = rng.randrange(12), rng.randint(5, 8)
    found, costs, story = [start], list[int](), []
    while len(found) < cap:
        v, read = found[len(costs)], []
        for w in sorted(drawing.graph[v]):
            if len(found) < cap:
                read.append(w)
                found += [w] * (w not in found)
        costs.append(1 + len(read))
        story.append(
            f"At {letter(v)} it asks the degree and reads {letters(read)}: {len(found)} found."
        )
    if len(costs) < 2:
        return None
    total = sum(costs)
    return Problem(
        f"A breadth-first search starts at {letter(start)}, with a cap of {cap}. When it takes a "
        "vertex from the queue it asks its degree, and then its neighbours in alphabetical order. "
        "It stops the moment that it has found as many vertices as the cap, the start included. "
        "How many queries does it make?",
        Whole(
            total,
            {
                total - len(costs): "The degrees cost a query each, too.",
                len(costs) + cap - 1: "A neighbour that was already found still costs a query.",
            },
        ),
        "Write down the queue. Every entry that is read costs a query, whether it is new or not.",
        "\n".join([*story, f"That is {' + '.join(map(str, costs))} = {total} queries."]),
        drawing,
    )


@kinds.titled("Derive the cost")
def components_cost(rng: Random) -> Problem:
    a, b = one_of(rng, "0.75 0.8 0.85 0.9 0.95"), one_of(rng, "0.05 0.1 0.15 0.2 0.25 0.3")
    gap = 1 - a
    x = b + 3 * gap
    return Problem(
        f"Every degree is at most d = n^{decimal(b)}, and you want C within ±n^{decimal(a)}, with "
        "probability 2/3. The lesson's bound on the queries then comes to O(n^x). What is x?",
        Number(x, {b + 2 * gap: "Each of the 1/ε² searches visits up to 2/ε vertices."}),
        "Solve εn = the error for ε. Then multiply the samples, the cap and the cost of a vertex.",
        f"εn = n^{decimal(a)} gives 1/ε = n^{decimal(gap)}. There are O(1/ε²) searches, of O(1/ε) "
        "vertices, at O(d) queries each.\n"
        f"So the cost is O(d/ε³), and x = {decimal(b)} + 3 · {decimal(gap)} = {decimal(x)}, "
        f"where a full read may take n + dn = O(n^{decimal(1 + b)}).",
    )


@kinds.titled("Build a bias")
def build_bias(rng: Random) -> Problem | None:
    n, cap = rng.randint(9, 13), rng.randint(2, 4)
    sizes = random_sizes(rng, n, rng.randint(2, 4))
    bias = _capped_sum(sizes, cap) - len(sizes)
    if not bias:
        return None

    def measure(graph: Graph, _: Sequence[Edge]) -> dict[str, object]:
        found = component_sizes(graph)
        return {"C": len(found), "Ĉ − C": _capped_sum(found, cap) - len(found)}

    terms = " + ".join(f"({size} − {cap})/{cap}" for size in sizes if size > cap)
    return Problem(
        f"Build a graph on {n} vertices with C = {len(sizes)} components, for which a cap of {cap} "
        f"makes Ĉ − C exactly {bias}.",
        Built(n, paths(sizes), measure),
        "A component of k vertices adds (k − cap)/cap to Ĉ − C if k is above the cap, and else 0.",
        f"Only the sizes matter, so take paths of {listed(map(str, sizes))} vertices. Those above "
        f"the cap give Ĉ − C = {terms} = {bias}.",
    )


@kinds.titled("Order the proof")
def components_proof(rng: Random) -> Problem:
    error = Proof(
        "Prove that a cap of ⌈2/ε⌉ and s = ⌈4/ε²⌉ samples give C within ±εn, two times in three. "
        "Here x_u = 1/min(n_u, cap), and Ĉ is the sum of all the x_u.",
        [
            Step("A component of k vertices gives k · 1/k, so the 1/n_u add up to C."),
            Step("Each x_u lies between 1/n_u and 1/n_u + ε/2."),
            Step("Adding over the vertices, 0 ≤ Ĉ − C ≤ εn/2.", (0, 1)),
            Step("The samples' scores are independent, lie in [0, 1] and have mean Ĉ/n."),
            Step(
                "By Hoeffding's bound, the estimate is within εn/2 of Ĉ, except with a chance of "
                "2e^(−2) < 1/3.",
                (3,),
            ),
            Step("Then the two errors add up to at most εn.", (2, 4)),
        ],
        [
            ("The estimate has expectation C.", "Its expectation is Ĉ, which may be larger."),
            ("The cap can only lower a score.", "It lowers the size, and so raises the score."),
            ("At most εn/2 vertices are in components above the cap.", "All of them may be."),
        ],
    )
    cost = Proof(
        "Prove that O(d log(1/δ)/ε³) queries are enough, for a chance of failure δ.",
        [
            Step("A cap of ⌈2/ε⌉ keeps the bias within εn/2."),
            Step("At d + 1 queries a vertex, a search with that cap takes O(d/ε).", (0,)),
            Step("Sampling errs by more than εn/2 with a chance of at most 2e^(−sε²/2)."),
            Step("That is at most δ for an s that is O(log(1/δ)/ε²).", (2,)),
            Step("The searches times the cost of one come to O(d log(1/δ)/ε³).", (1, 3)),
        ],
        [
            ("A search takes at most cap queries.", "It may read d entries at each vertex."),
            ("Halving δ doubles the number of samples.", "It adds only about 2 ln 2/ε² of them."),
            ("More samples make the bias smaller.", "The bias Ĉ − C depends on the cap alone."),
        ],
    )
    return order_a_proof(rng, error, cost)


@kinds.titled("Find the flaw")
def components_flaw(rng: Random) -> Problem:
    cap = rng.choice([8, 10, 20, 40, 50])
    return find_the_flaw(
        rng,
        f"Here is an account of counting components, with ε = {decimal(2 / cap)}.",
        "Try each line on many separate triangles, on a star beside lone vertices, and on one long "
        "path.",
        Line(
            f"Draw {cap**2:,} vertices, each uniformly at random.",
            f"Draw {cap**2:,} vertices, each as a random end of a random edge.",
            "That favours high degrees, and never finds a lone vertex, which is a component too.",
        ),
        Line(
            "Search from each, and count a vertex when it is first found.",
            "Search from each, and count a vertex whenever it turns up in a list.",
            "In a triangle every vertex is in two lists, so the size comes out too large.",
        ),
        Line(
            f"Stop when the count reaches {cap}, or nothing is left to read. Score 1/count.",
            f"Stop when the count reaches {cap}, or nothing is left to read. Score count/{cap}.",
            "A component's scores must add up to 1, so they must fall as its size grows.",
        ),
        Line(
            f"The scores of all n vertices add up to between C and C + n/{cap}.",
            f"The scores of all n vertices add up to between C − n/{cap} and C.",
            f"The cap raises scores. On a long path they add up to n/{cap}, where C = 1.",
        ),
        Line(
            "So n times the mean score is probably within ±εn of C.",
            "So n times the mean score is probably within ±εC of C.",
            f"The error is additive. On a long path the estimate is n/{cap}, where C = 1.",
        ),
    )
