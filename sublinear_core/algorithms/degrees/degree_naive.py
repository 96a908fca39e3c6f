"""The mean of some sampled degrees. It is unbiased, and yet promises nothing.

A star's average degree is nearly 2, but the sample misses the hub:

>>> import sublinear_core as sl
>>> graph = sl.generate("star:n=1e6")
>>> result = sl.run("degree-naive", graph, eps=0.1)
>>> result.estimate, result.queries
(1.0, 400)
"""

from sublinear_core.algorithms.degrees.degree_sampling import FINISHED, SAMPLED
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Band, Plan
from sublinear_core.query_model.formulas import round_up, tex
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import (
    Ask,
    Moment,
    Question,
    figure,
    final_estimate,
    named,
)
from sublinear_core.query_model.steps import Line, Recorder, Step

_SHOWN = 30  # The latest degrees, in the overview.


def mean_degree(graph: Oracle, rng: Randomness, trace: Recorder, *, samples: int) -> float:
    total = 0
    for taken in range(1, samples + 1):
        u = rng.vertex(graph.n)
        trace.step(SAMPLED, u=u)
        degree = graph.degree(u)
        total += degree
        if trace.on:
            update = {str((taken - 1) % _SHOWN): degree}
            trace.step(
                SCORED, v=u, degree=degree, total=total, estimate=total / taken, update=update
            )
    return total / samples


SCORED = Step(
    "scored", "{v:name} has degree {degree}.", "The mean is now {total} / {sample} = {estimate}."
)


def _mean_so_far(moment: Moment) -> Ask | None:
    if moment.sample == 1 or moment.last:
        return None
    u, degree, total = named(moment.root), moment.result["degree"], moment.result["total"]
    earlier, _ = moment.latest("degree", moment.sample - 1, total - degree, "earlier degree")
    mean = moment.result["estimate"]
    return Ask(
        f"{earlier} The oracle says that {u} has degree {degree:,}.",
        "Type the mean so far.",
        mean,
        f"With {u} the sum is {total:,}, and {total:,} / {moment.sample:,} = {figure(mean)}.",
    )


def _working(moment: Moment) -> tuple[str, str]:
    facts, total = moment.latest("degree", moment.sample, moment.shown["total"], "degree")
    return facts, f"{total} / {moment.sample:,}"


def plan(graph: Oracle, *, eps: float, samples: int | None) -> Plan:
    custom = samples is not None
    samples = samples or round_up(4 / eps**2)
    return Plan(
        arguments={"samples": samples},
        samples=samples,
        basis="custom" if custom else "unproved",
        band=Band.relative(eps),
        opening="The obvious idea: ask {samples:random vertex|random vertices} for their degrees, "
        "and take the mean. Watch what happens if a few vertices hold most of the edges.",
        closing=FINISHED,
        pseudocode=[
            Line("repeat s = {samples} times:"),
            Line("  pick a random vertex u", SAMPLED),
            Line("  sum ← sum + degree(u)", SCORED),
            Line("return sum / s", FINISHED),
        ],
        closeup={"panel": "degrees", "skyline": "run", "room": min(samples, _SHOWN)},
        guarantee=r"\mathbb{E}[\text{estimate}] = \bar d,\quad\text{but on a star it is nearly "
        r"always } \bar d/2 \text{ while } s \ll n",
        cost=rf"s = {tex(samples)} \text{{ queries}}",
    )


ALGORITHM = Algorithm(
    id="degree-naive",
    problem=problems.DEGREE,
    method="Mean of a sample",
    credit="no one in particular",
    idea="A poll works because no answer can count for more than 1. A degree can be as large as n, "
    "so half of the total can sit in a vertex that the sample all but never meets. The mean is "
    "right on average only because, very rarely, it is enormous.",
    plan=plan,
    run=mean_degree,
    growth=lambda x: ("1/ε²", 1 / x.eps**2),
    questions=[
        Question("The running mean", _mean_so_far, [SCORED]),
        final_estimate([SCORED], _working),
    ],
)
