"""Problems on the weight of a minimum spanning tree."""

import math
from collections.abc import Sequence
from random import Random

from sublinear_core.common.wording import listed
from sublinear_core.teaching.problems.answers import (
    Whole,
    Wholes,
    at_least,
)
from sublinear_core.teaching.problems.choices import one_of
from sublinear_core.teaching.problems.drawing import (
    edge_names,
    letters,
    random_drawing,
)
from sublinear_core.teaching.problems.model import Kinds, Problem
from sublinear_core.teaching.problems.proofs import Line, find_the_flaw
from sublinear_core.teaching.problems.small_graphs import (
    Edge,
    components,
    graph_on,
)
from sublinear_core.teaching.problems.typeset import decimal, rounded_up

kinds = Kinds("spanning-trees")

_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")  # A box's label is not typeset.


def _levels(n: int, order: Sequence[Edge]) -> list[list[list[int]]]:
    """The components of each G_i, from i = 0, where the k-th edge weighs k."""
    return [components(graph_on(n, order[:i])) for i in range(len(order) + 1)]


@kinds.titled("Count the levels' components")
def level_counts(rng: Random) -> Problem | None:
    drawing, order = random_drawing(rng, 3, 3, rng.randint(12, 15), connected=True).weighted(rng)
    asked = [rng.randint(3, 5), rng.randint(6, 8), rng.randint(9, 11)]
    levels = {i: components(graph_on(9, order[:i])) for i in asked}
    if len(levels[asked[1]]) == 9 - asked[1]:  # No cycle, so subtracting would do.
        return None
    parts, story = {}, []
    for i, level in levels.items():
        slips = {sum(len(part) > 1 for part in level): "A lone vertex is a component too."}
        parts["C" + str(i).translate(_LOWERED)] = Whole(len(level), slips)
        named = ", ".join("{" + letters(part) + "}" for part in level)
        story.append(f"G_{i} falls into {named}, so C_{i} = {len(level)}.")
    return Problem(
        f"The edges' labels are their weights. What are {listed(f'C_{i}' for i in asked)}?",
        Wholes(parts),
        "G_i has all the vertices, and the edges of weight at most i. C_i counts its components.",
        "\n".join(story),
        drawing,
    )


@kinds.titled("Weigh the tree")
def tree_weight(rng: Random) -> Problem | None:
    drawing, order = random_drawing(rng, 4, 2, rng.randint(10, 12), connected=True).weighted(rng)
    counts, top = [len(level) for level in _levels(8, order)], len(order)
    taken = [i for i in range(1, top + 1) if counts[i] < counts[i - 1]]
    if taken[-1] == 7:
        return None
    inner = counts[1:top]
    return Problem(
        "The edges' labels are their weights. What does the minimum spanning tree weigh? Check "
        "your answer against the lesson's formula in the C_i.",
        Whole(sum(taken), {28: "The seven lightest edges close a cycle."}),
        "Take the edges lightest first, and skip any that closes a cycle. Note each C_i as you go.",
        f"Kruskal's algorithm takes {edge_names(*(order[i - 1] for i in taken))}, which weigh "
        f"{' + '.join(map(str, taken))} = {sum(taken)}.\n"
        f"C_1 to C_{top - 1} are {', '.join(map(str, inner))}. So the formula agrees: "
        f"n − W + ΣC_i = 8 − {top} + {sum(inner)} = {8 - top + sum(inner)}.",
        drawing,
    )


@kinds.titled("From counts to weights")
def weight_from_counts(rng: Random) -> Problem:
    n, top = rng.randint(8, 30) * 10, rng.randint(4, 5)
    counts = [n, *sorted(rng.sample(range(2, n // 2), top - 1), reverse=True), 1]
    inner, w = counts[1:-1], rng.randint(2, top - 1)
    weight, exactly = n - top + sum(inner), counts[w - 1] - counts[w]
    given = listed(f"C_{i} = {counts[i]}" for i in range(1, top))
    return Problem(
        f"A connected graph has n = {n} vertices and whole weights from 1 to W = {top}. It has "
        f"{given}. What does its minimum spanning tree weigh, and how many of the tree's edges "
        f"weigh exactly {w}?",
        Wholes(
            {
                "the weight": Whole(weight, {weight + 1: "The sum stops at i = W − 1."}),
                "the edges": Whole(exactly, {counts[w] - 1: f"That many weigh more than {w}."}),
            }
        ),
        "The tree has C_i − 1 edges heavier than i.",
        f"The weight is n − W + ΣC_i = {n} − {top} + {' + '.join(map(str, inner))} = {weight}.\n"
        f"{counts[w - 1] - 1} of its edges are heavier than {w - 1}, and {counts[w] - 1} heavier "
        f"than {w}. The difference is {exactly}.",
    )


@kinds.titled("Share out the error and the risk")
def tree_settings(rng: Random) -> Problem:
    eps, top = one_of(rng, "0.1 0.15 0.2 0.25 0.3 0.4 0.5"), rng.randint(3, 8)
    cap, s = 2 * top / eps, 2 * math.log(6 * top) * (top / eps) ** 2
    return Problem(
        f"Weights run from 1 to W = {top}, and the tree's weight is wanted within ±εn, for "
        f"ε = {decimal(eps)}, with probability 2/3. In the lesson's proof, which cap and how many "
        "samples s does the count of one level take?",
        Wholes(
            {
                "the cap": at_least(cap, (2 / eps, "The levels' errors add up, so each gets ε/W.")),
                "s": at_least(s, (cap**2, "The levels' risks add up, so each gets δ = 1/(3W).")),
            }
        ),
        "A count with ε′ and δ takes a cap of ⌈2/ε′⌉ and ⌈2 ln(2/δ)/ε′²⌉ samples.",
        f"Each level gets ε′ = ε/W = {eps / top} and δ = 1/(3W) = 1/{3 * top}.\n"
        f"So cap = ⌈2/ε′⌉ {rounded_up(cap)}, and s = ⌈2 ln({6 * top})/ε′²⌉ {rounded_up(s)}.",
    )


@kinds.titled("Find the flaw")
def tree_flaw(rng: Random) -> Problem:
    return find_the_flaw(
        rng,
        "Here is an account of weighing a connected graph's minimum spanning tree, within ±εn.",
        "Try the formulas on a path with weights 1, 2 and 3. What adds up over the levels?",
        Line(
            "Keep the edges of weight at most i. If they leave C_i components, the tree has "
            "C_i − 1 edges heavier than i.",
            "Keep the edges of weight exactly i. If they leave C_i components, the tree has "
            "C_i − 1 edges heavier than i.",
            "Kruskal's forest after weight i holds the lighter edges too.",
        ),
        Line(
            "The tree weighs n − W + C_1 + … + C_(W−1).",
            "The tree weighs n − 1 + C_1 + … + C_(W−1).",
            "Each of the W levels, from 0 on, gives C_i − 1, so W is taken off in all.",
        ),
        Line(
            "Estimate each C_i by searches that skip the edges that are not kept.",
            "Estimate each C_i by searches that follow every edge of the graph.",
            "That counts the components of the whole graph, which is 1 at every level.",
        ),
        Line(
            "It is enough to have each C_i within ±εn/W.",
            "It is enough to have each C_i within ±εn.",
            "The W − 1 errors can all have one sign, as the cap's bias does, and add up.",
        ),
        Line(
            "If each count fails with chance 1/(3W), all succeed with probability at least 2/3.",
            "If each count fails with chance 1/3, all succeed with probability at least 2/3.",
            "Two independent counts would both succeed with probability only 4/9.",
        ),
        Line(
            "At O(dW³ log W/ε³) queries a level, the cost is O(dW⁴ log W/ε³).",
            "At O(dW³ log W/ε³) queries a level, the cost is O(dW³ log W/ε³).",
            "There are W − 1 levels.",
        ),
    )
