"""The mean of degree^s within a factor 1 ± ε, if the edges split into α forests.

Three hubs hold nearly all of the squared degrees of these trillion vertices:

>>> import sublinear_core as sl
>>> graph = sl.generate("bipartite:n=1e12")
>>> result = sl.run("moments-sparse", graph, eps=0.3, power=2, arboricity=3)
>>> round(result.estimate / 1e12, 2), result.queries
(3.0, 755)

It is `moments` with other sample sizes. They are the two terms of Eden, Ron and Seshadhri's bound
for graphs of low arboricity, with constants of our own, and one run for each guess.
"""

from collections.abc import Iterator
from dataclasses import replace

from sublinear_core.algorithms.degrees import degree_sampling, moments
from sublinear_core.algorithms.degrees.moments import Guess
from sublinear_core.common.parameters import Whole
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Plan, Size
from sublinear_core.query_model.formulas import round_up, tex
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Recorder

# Calibrated: see docs/reference/algorithms/calibration.md.
VERTEX_FACTOR = 12.0
EDGE_FACTOR = 8.0


def search(
    graph: Oracle,
    rng: Randomness,
    trace: Recorder,
    *,
    eps: float,
    power: int,
    arboricity: int,
    samples: int | None,
) -> float:
    tries = guesses(graph.n, eps, power, arboricity)
    return moments.search_among(tries, graph, rng, trace, power, samples)


def guesses(n: int, eps: float, power: int, arboricity: int) -> Iterator[Guess]:
    """From the most that α forests allow, down. Their degrees add up to less than 2αn."""
    total = float(2 * arboricity * n * max(n - 1, 1) ** (power - 1))
    while total >= 1:
        r = VERTEX_FACTOR * n * (arboricity / total) ** (1 / power)
        q = EDGE_FACTOR * min(arboricity * n / total ** (1 / power), n ** (1 - 1 / power))
        yield total / n, round_up(r / eps**2), round_up(q / eps**2)
        total /= 2


def _formulas(power: int) -> tuple[str, str, str]:
    c, e = f"{VERTEX_FACTOR:g}", f"{EDGE_FACTOR:g}"
    return {
        1: ("2α, for α = {arboricity}", f"{c}α/(ε²G)", f"{e}·min(α/G, 1)/ε²"),
        2: ("2α(n − 1), for α = {arboricity}", f"{c}·√(αn/G)/ε²", f"{e}√n·min(α/√G, 1)/ε²"),
    }.get(power) or (
        "2α(n − 1)ˢ⁻¹, for α = {arboricity}, s = {power}",
        f"{c}n·(α/(nG))^(1/s)/ε²",
        f"{e}n·min(αˢ/(nG), 1/n)^(1/s)/ε²",
    )


def plan(graph: Oracle, *, eps: float, samples: int | None, power: int, arboricity: int) -> Plan:
    n, closing = graph.n, degree_sampling.FINISHED if power == 1 else moments.FINISHED
    general = moments.plan(graph, eps=eps, samples=samples, power=power, closing=closing)
    tries = list(guesses(n, eps, power, arboricity))
    sizes = [(r + q, sum(moments.sizes(n, guess * n, eps, power))) for guess, r, q in tries]
    saving = {"panel": "forests", "forests": arboricity, "sizes": sizes}
    root = "M" if power == 1 else f"M^{{1/{power}}}"
    return replace(
        general,
        arguments={**general.arguments, "arboricity": arboricity},
        # With no search, nothing is assumed.
        named={**general.named, **({} if samples else {"forests": arboricity})},
        foresee=lambda truth, m: moments.expected_work(tries, n, truth),
        opening=general.opening
        if samples
        else "We are promised that the edges split into {arboricity:forest|forests}, so no dense "
        "core can hide. Count each edge at its end of lower degree, and few samples will do.",
        pseudocode=moments.pseudocode(power, samples, closing, _formulas(power)),
        closeup=general.closeup if samples else {**general.closeup, **saving},
        guarantee=rf"{general.guarantee},\quad\text{{if the arboricity }} \alpha \le "
        f"{tex(arboricity)}",
        cost=rf"r = \frac{{{tex(VERTEX_FACTOR * arboricity ** (1 / power) / eps**2)}\,n}}{{{root}}}"
        rf"\text{{ vertices and }} q \le \frac{{{tex(EDGE_FACTOR * arboricity / eps**2)}\,n}}"
        rf"{{{root}}}\text{{ edges for each guess }} M \text{{ of }} \textstyle\sum_v d(v)^{power}",
    )


def growth(x: Size) -> tuple[str, float]:
    """For a fixed α. The mean of degree^s is at least d̄^s, and hubs make the run cheaper."""
    spread = x.n ** (1 - 1 / x.settings["power"])
    return "α·n^(1−1/s)/(d̄·ε²)", x.settings["arboricity"] * spread / (x.average * x.eps**2)


ALGORITHM = Algorithm(
    id="moments-sparse",
    problem=problems.MOMENTS,
    method="Few forests",
    credit="Eden, Ron and Seshadhri, simplified",
    idea="Counting each edge at its end of lower degree levels the hubs, but not a dense core, and "
    "it is the fear of one that makes samples large. A graph whose edges split into α forests has "
    "no such core, so the same estimator can stop far sooner. The run cannot tell whether that "
    "promise is true, and the app checks it apart from the run. The form of the sample sizes is "
    "the paper's. The constants are measured, and each guess gets one run, so the paper's proof "
    "does not cover this version.",
    parameters=(
        moments.POWER,
        Whole(
            id="arboricity",
            label="Arboricity α",
            default=3,
            low=1,
            high=10**6,
            help="A promise that the edges split into this many forests. For a tree it is 1, and "
            "for a planar graph at most 3. The lower it is, the fewer samples are taken.",
        ),
    ),
    plan=plan,
    run=search,
    growth=growth,
    advanced=True,
    questions=moments.QUESTIONS,
)
