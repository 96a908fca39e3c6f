"""The number K of cliques of k vertices, within a factor 1 ± ε, from random edges and pairs.

These communities hold 108 trillion cliques of four:

>>> import sublinear_core as sl
>>> graph = sl.generate("communities:n=1e12")
>>> result = sl.run("cliques", graph, eps=0.5, size=4)
>>> round(result.estimate / 1e12), result.queries
(105, 2781)

The model and the cost are those of Assadi, Kapralov and Khanna. The procedure is our own
simplification, and docs/reference/algorithms/subgraphs.md has its proof, which needs the
constant 6.
"""

import math

from sublinear_core.algorithms.degrees.degree_sampling import factor_guarantee
from sublinear_core.algorithms.subgraphs import cliques_exact
from sublinear_core.algorithms.subgraphs import growing_clique as growing
from sublinear_core.algorithms.subgraphs.growing_clique import FOUND, NOTHING, grow
from sublinear_core.common.parameters import Whole
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Band, Plan, Size, Work
from sublinear_core.query_model.formulas import round_up, tex
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import Moment, figure, final_estimate
from sublinear_core.query_model.steps import Line, Recorder, Step

JAR_FACTOR = 6

_SAMPLE_QUERIES = 5  # For an edge whose first candidate is out of order. It serves a forecast.


def fill(
    graph: Oracle, rng: Randomness, trace: Recorder, *, size: int, jar: float, samples: int | None
) -> float:
    """Sample until the scores fill the jar or, with `samples`, that many times."""
    if not graph.m or (graph.max_degree < size - 1 and not samples):
        trace.step(IMPOSSIBLE)
        return 0.0
    total, taken = 0.0, 0
    while taken < samples if samples else total < jar:
        if not samples and graph.queries >= graph.n + 2 * graph.m:
            trace.step(TOO_FEW, spent=graph.queries, update={"reading": True})
            return cliques_exact.count_all(graph, rng, trace, size)
        score = grow(graph, rng, trace, size)
        total = total + score if samples else min(total + score, jar)
        taken += 1
        if trace.on:
            update = {"total": total, "taken": taken}
            step = FOUND if score else NOTHING
            trace.step(step, score=score, estimate=total / taken, update=update)
    return total / taken


def largest_score(m: int, d: int, size: int) -> float:
    """B. Each vertex after the first two is drawn with a chance of at least 1/min(d, √(2m))."""
    return m * min(d, math.sqrt(2 * m)) ** (size - 2) / math.factorial(size - 1)


IMPOSSIBLE = Step("noted", "No vertex has enough edges to be in a clique of {size}.")
TOO_FEW = Step(
    "noted",
    "After {spent} queries, as many as a full read takes, the jar is not full. With no cliques it "
    "never would be. So read everything.",
    unit=True,
    label="full read",
)
FINISHED = Step(
    "finished",
    "The answer is {estimate}. The less likely a find, the more it scores, so that each clique "
    "adds just 1 to the mean score.",
)

_ORDER = Line("order vertices by degree, then id")
_GROWING = [
    Line(
        "  start with both ends of a random edge",
        growing.SAMPLED,
        growing.SUPPOSED,
        growing.FOLLOWED,
        growing.END,
    ),
    Line("  u ← the first; y ← m/(k−1)!", growing.FROM_LIST, growing.FROM_EDGES),
    Line("  until there are k = {size} vertices:"),
    Line("    if dᵤ ≤ √(2m): w ← random nbr of u", growing.NEIGHBOR),
    Line("    else: w ← random end of a random edge", growing.EDGE_END),
    Line(
        "    fail unless w is new and after u,",
        *(growing.REPEATED, growing.WEIGHED, growing.TOO_EARLY),
    ),
    Line("      and is joined to all so far", growing.JOINED, growing.APART),
    Line("    add w; y ← y / the chance of drawing w", growing.GROWN),
    Line("  score y, or 0 if it failed", FOUND, NOTHING),
]


def pseudocode(samples: int | None) -> list[Line]:
    if samples:
        return [
            _ORDER,
            Line("{samples} times, unless m = 0:", IMPOSSIBLE),
            *_GROWING,
            Line("return the mean score", FINISHED),
        ]
    return [
        _ORDER,
        Line("if the largest degree d < k − 1: return 0", IMPOSSIBLE),
        Line("top score B ← m·min(d, √(2m))ᵏ⁻²/(k−1)!"),
        Line(f"until the scores fill a jar of {JAR_FACTOR}B/ε²:"),
        Line("  if queries ≥ n + 2m: return exact count", TOO_FEW, *cliques_exact.STEPS),
        *_GROWING,
        Line("return the jar's size / samples", FINISHED),
    ]


def _working(moment: Moment) -> tuple[str, str]:
    taken, total = moment.overview["taken"], moment.overview["total"]
    if moment.constants["samples"]:
        scores, added = moment.latest("score", taken, total, "score")
        return scores, f"{added} / {taken:,}"
    jar = figure(total)
    return f"The jar holds {jar}, and {taken:,} samples filled it.", f"{jar} / {taken:,}"


def plan(graph: Oracle, *, eps: float, samples: int | None, size: int) -> Plan:
    n, m, band = graph.n, graph.m, Band.relative(eps)
    largest = largest_score(m, graph.max_degree, size)
    jar, read = JAR_FACTOR * largest / eps**2, n + 2 * m

    def foresee(truth: float, m: int) -> Work:
        if graph.max_degree < size - 1:
            return Work(0)
        if truth and _SAMPLE_QUERIES * jar / truth < read:
            return Work(round_up(jar / truth))
        return Work(read // _SAMPLE_QUERIES + n, 2 * read)

    return Plan(
        arguments={"size": size, "jar": jar, "samples": samples},
        named={"m": m, "orders": math.factorial(size - 1)},
        samples=samples if m else None,
        foresee=foresee,
        basis="custom" if samples else "proved",
        band=band,
        question=f"How many cliques of {size} are there?",
        opening="Try to grow a random edge into {size} vertices that are all joined. Most tries "
        "fail, and one that succeeds stands for all the cliques that were not drawn.",
        closing=FINISHED,
        pseudocode=pseudocode(samples),
        closeup={"panel": "clique", "size": size, "jar": None if samples else jar},
        guarantee=factor_guarantee(band, "K"),
        cost=rf"\text{{about }} \frac{{{JAR_FACTOR}B}}{{\varepsilon^2 K}} = "
        rf"\frac{{{tex(jar)}}}{{K}}\text{{ samples}}:\quad "
        rf"O\big(m^{{{size / 2:g}}}/(\varepsilon^2 K)\big) \text{{ queries, or two full reads}}",
    )


def growth(x: Size) -> tuple[str, float]:
    """The cost depends on K. This is for a graph in which a fixed share of the tries succeed."""
    spread = min(x.d, math.sqrt(x.n * x.average)) / x.average
    return "B/(ε²K) at K = m·d̄^(k−2)", spread ** (x.settings["size"] - 2) / x.eps**2


ALGORITHM = Algorithm(
    id="cliques",
    problem=problems.CLIQUES,
    method="Growing an edge",
    credit="After Assadi, Kapralov and Khanna, simplified",
    idea="Grow a random edge into a clique, one random vertex at a time, and score a success by "
    "how unlikely it was. The mean score is then the count K. Growing only from a clique's vertex "
    "of lowest degree keeps every score below a known B. So sample until the scores fill a jar of "
    "6B/ε²: the fewer the cliques, the longer that takes, and the time taken is the estimate. "
    "Random edges and the cost m^(k/2)/K are the paper's, after Eden, Ron and Seshadhri. This "
    "procedure, the jar and the proof are ours.",
    parameters=(
        Whole(
            id="size",
            label="Clique size k",
            default=4,
            low=3,
            high=6,
            help="How many vertices must all be joined. 3 counts triangles.",
        ),
    ),
    plan=plan,
    run=fill,
    growth=growth,
    model=frozenset({"pair", "edge"}),
    advanced=True,
    questions=[*growing.QUESTIONS, final_estimate([FOUND, NOTHING], _working)],
)
