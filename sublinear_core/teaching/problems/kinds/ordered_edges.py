"""Problems on pointing the edges."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from random import Random

from sublinear_core.common.wording import listed
from sublinear_core.teaching.problems.answers import Built, Number, Whole, Wholes, at_least
from sublinear_core.teaching.problems.choices import one_of
from sublinear_core.teaching.problems.drawing import letter, letters, random_drawing
from sublinear_core.teaching.problems.model import Kinds, Problem
from sublinear_core.teaching.problems.small_graphs import Edge, Graph, degrees, graph_on, pointed_to
from sublinear_core.teaching.problems.typeset import decimal, equals, rounded_up

kinds = Kinds("ordered-edges")


_TIES = "Ties in degree are broken alphabetically."


@kinds.titled("Point the edges")
def out_degrees(rng: Random) -> Problem | None:
    drawing = random_drawing(rng, 4, 3, rng.randint(15, 19), connected=True)
    graph, asked = drawing.graph, sorted(rng.sample(range(12), 3))
    degree = degrees(graph)
    if min(degree[v] for v in asked) < 2:
        return None
    parts, story = {}, []
    for v in asked:
        later = pointed_to(graph, v)
        slips = {degree[v] - len(later): "An edge points from its earlier end to its later one."}
        parts[f"d⁺({letter(v)})"] = Whole(len(later), slips)
        around = ", ".join(f"{letter(w)} ({degree[w]})" for w in sorted(graph[v]))
        story.append(
            f"{letter(v)} has degree {degree[v]}, and its neighbours are {around}. It points to "
            f"{letters(later) or 'none of them'}, so d⁺({letter(v)}) = {len(later)}."
        )
    return Problem(
        f"Point the edges as in the lesson. {_TIES} What are {listed(parts)}?",
        Wholes(parts),
        "An edge points to its end of higher degree or, if those are equal, to the later letter.",
        "\n".join(story),
        drawing,
    )


@kinds.titled("Run the estimator")
def ordered_estimate(rng: Random) -> Problem | None:
    drawing = random_drawing(rng, 4, 3, rng.randint(14, 18), connected=True)
    graph, sample = drawing.graph, rng.sample(range(12), rng.randint(3, 4))
    edge_ends = [(u, v) for u in sample for v in sorted(graph[u])]
    drawn = rng.choices(edge_ends, k=rng.randint(4, 5))
    scores = [2 * (v in pointed_to(graph, u)) for u, v in drawn]
    if len(set(scores)) < 2:
        return None
    total, mean = len(edge_ends), Fraction(sum(scores), len(scores))
    scale, degree = Fraction(total, len(sample)), degrees(graph)
    return Problem(
        f"The r = {len(sample)} sampled vertices are {letters(sample)}. The q = {len(drawn)} edges "
        f"picked are {', '.join(f'{letter(u)} to {letter(v)}' for u, v in drawn)}, each with its "
        f"sampled end u first. {_TIES} What is the estimate X of the average degree?",
        Number(
            scale * mean,
            {
                scale * mean / 2: "An edge that points away scores 2, not 1.",
                scale * (2 - mean): "An edge scores when u is its earlier end, not its later one.",
            },
        ),
        "X = (D/r) · mean score, where D is the sum of the sampled vertices' degrees.",
        f"D = {' + '.join(str(degree[u]) for u in sample)} = {total}. The edges join degrees "
        f"{', '.join(f'{degree[u]} to {degree[v]}' for u, v in drawn)}, so they score "
        f"{', '.join(map(str, scores))}.\n"
        f"X = ({total}/{len(sample)}) · {mean} {equals(scale * mean)}.",
        drawing,
    )


@kinds.titled("Bound the score")
def ordered_samples(rng: Random) -> Problem:
    d, k = rng.choice([2, 4, 8, 10]), rng.randint(1, 9) * 100
    eps, n, m = one_of(rng, "0.2 0.25 0.4 0.5"), d * k * k, d * d * k * k // 2
    r = 96 * k / eps**2
    return Problem(
        f"A graph has n = {n:,} and m = {m:,}, and ε = {decimal(eps)}. What bound does the proof "
        "put on every d⁺(v)? With m known, what is the least r for which Chebyshev's inequality "
        "and Var[2d⁺] ≤ (the largest possible score) · d̄ give Pr[|Z − d̄| > εd̄/2] ≤ 1/12?",
        Wholes({"the bound": Whole(d * k), "r": at_least(r, (r / 2, "A score is 2d⁺, not d⁺."))}),
        "A vertex points only to vertices of at least its own degree, and degrees add up to 2m.",
        f"d⁺(v)² ≤ 2m, so d⁺(v) ≤ {d * k:,}. With d̄ = 2m/n = {d}, the variance is at most "
        f"2 · {d * k:,} · {d} = {2 * d * d * k:,}.\nThe error allowed is t = εd̄/2 = "
        f"{decimal(eps * d / 2)}, so r = 12 · {2 * d * d * k:,}/t² {rounded_up(r)}.",
    )


@kinds.titled("Build a vertex's score")
def build_out_degree(rng: Random) -> Problem | None:
    n, v = 7, rng.randrange(7)
    edges = sorted(rng.sample(list(combinations(range(n), 2)), rng.randint(7, 12)))
    example = graph_on(n, edges)
    degree, later = degrees(example), pointed_to(example, v)
    if degree[v] < 3 or not later:
        return None

    def measure(graph: Graph, _: Sequence[Edge]) -> dict[str, object]:
        return {
            "the number of edges": graph.number_of_edges(),
            f"the degree of vertex {v + 1}": len(graph[v]),
            f"d⁺({v + 1})": len(pointed_to(graph, v)),
        }

    around = listed(f"{w + 1} (degree {degree[w]})" for w in sorted(example[v]))
    return Problem(
        f"Build a graph on {n} vertices, with {len(edges)} edges, in which vertex {v + 1} has "
        f"degree {degree[v]} and d⁺({v + 1}) = {len(later)}. In a tie of degrees, the lower number "
        "is earlier.",
        Built(n, edges, measure),
        f"Give vertex {v + 1} its neighbours. Then add edges to raise just enough of them past it.",
        f"In that graph, the neighbours of {v + 1} are {around}. It comes before "
        f"{listed(str(w + 1) for w in later)} and no other, so d⁺({v + 1}) = {len(later)}.",
    )
