"""The share of marked vertices, within ±ε, from 1/ε² queries.

Nearly every vertex of a path has degree 2:

>>> import sublinear_core as sl
>>> graph = sl.generate("path:n=1e12")
>>> result = sl.run("poll", graph, eps=0.1, threshold=2)
>>> result.estimate, result.queries
(1.0, 100)

The mark is "degree at least k". By Hoeffding's bound, the poll fails with a chance below 2/e².
"""

from sublinear_core.common.parameters import Whole
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Band, Plan
from sublinear_core.query_model.formulas import round_up, tex
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import Ask, Moment, Question, final_estimate, named
from sublinear_core.query_model.steps import Line, Recorder, Step

_SHOWN = 100  # The latest answers, in the overview.


def poll(graph: Oracle, rng: Randomness, trace: Recorder, *, samples: int, threshold: int) -> float:
    hits = 0
    for taken in range(1, samples + 1):
        u = rng.vertex(graph.n)
        trace.step(SAMPLED, u=u)
        degree = graph.degree(u)
        marked = degree >= threshold
        hits += marked
        if trace.on:
            update = {str((taken - 1) % _SHOWN): marked, "hits": hits}
            step = MARKED if marked else UNMARKED
            values = {"v": u, "degree": degree, "marked": marked, "hits": hits}
            trace.step(step, **values, estimate=hits / taken, update=update)
    return hits / samples


_NOW = "So far {hits} of {sample} are, a share of {estimate}."

SAMPLED = Step("sampled", "Ask about vertex {u:name}.", "It is picked at random.")
MARKED = Step(
    "scored",
    "{v:name} has degree {degree}, at least {threshold}: marked.",
    _NOW,
    label="marked",
    finds="vertex",
)
UNMARKED = Step(
    "scored",
    "{v:name} has degree {degree}, below {threshold}: not marked.",
    _NOW,
    label="not marked",
)
FINISHED = Step("finished", "The answer is {estimate}, an estimate of the share that is marked.")


def _marked(moment: Moment) -> Ask:
    u, degree, least = named(moment.root), moment.result["degree"], moment.constants["threshold"]
    marked = moment.result["marked"]
    return Ask(
        f"The oracle says that {u} has degree {degree:,}. The threshold is {least:,}.",
        f"Is {u} marked?",
        "Marked" if marked else "Not marked",
        f"The degree of {u} is {'at least' if marked else 'below'} {least:,}.",
        ["Marked", "Not marked"],
    )


def _working(moment: Moment) -> tuple[str, str]:
    hits, misses = moment.shown["hits"], moment.sample - moment.shown["hits"]
    facts = f"n = {moment.constants['n']:,}. Marked: {hits:,}. Not marked: {misses:,}."
    return facts, f"{hits:,} / ({hits:,} + {misses:,})"


def plan(graph: Oracle, *, eps: float, samples: int | None, threshold: int) -> Plan:
    custom = samples is not None
    samples = samples or round_up(1 / eps**2)
    return Plan(
        arguments={"samples": samples, "threshold": threshold},
        samples=samples,
        basis="custom" if custom else "proved",
        score_range=1,
        band=Band.additive(eps),
        opening="Call a vertex marked if its degree is at least {threshold}. Like a pollster, ask "
        "{samples:random vertex|random vertices} and trust that they are typical.",
        closing=FINISHED,
        pseudocode=[
            Line("repeat s = {samples} times:"),
            Line("  pick a random vertex u", SAMPLED),
            Line("  hit if degree(u) ≥ {threshold}", MARKED, UNMARKED),
            Line("return hits / s", FINISHED),
        ],
        closeup={"panel": "poll", "room": min(samples, _SHOWN)},
        guarantee=rf"\Pr\big[\,|\text{{estimate}} - p| \le \varepsilon = {tex(eps)}\,\big] \ge 2/3",
        cost=rf"1/\varepsilon^2 \text{{ queries, whatever }} n \text{{ is}};\qquad "
        rf"s = {tex(samples)} \text{{ here}}",
    )


ALGORITHM = Algorithm(
    id="poll",
    problem=problems.POLL,
    method="Random sample",
    credit="Hoeffding, whose bound gives the sample size",
    idea="Each sample is marked with a chance equal to the true share p, so the share among the "
    "samples is p on average. Its spread shrinks with the square root of their number, and that "
    "does not depend on how many vertices there are to choose from.",
    parameters=(
        Whole(
            id="threshold",
            label="Marked from degree",
            default=3,
            low=0,
            high=10**12,
            help="A vertex is marked if its degree is at least this.",
        ),
    ),
    plan=plan,
    run=poll,
    growth=lambda x: ("1/ε²", 1 / x.eps**2),
    questions=[
        Question("Marking a vertex", _marked, [MARKED, UNMARKED]),
        final_estimate([MARKED, UNMARKED], _working),
    ],
)
