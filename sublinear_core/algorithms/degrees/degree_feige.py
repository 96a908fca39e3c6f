"""The average degree, between (1/2 − ε) and (1 + ε) times it, from O(√n) degree queries.

A star's average degree is nearly 2, and degrees alone show half of it:

>>> import sublinear_core as sl
>>> graph = sl.generate("star:n=1e6")
>>> result = sl.run("degree-feige", graph, eps=0.4)
>>> result.estimate, result.queries
(1.0, 78072)

Feige, "On sums of independent random variables with unbounded variance, and estimating the average
degree in a graph". By Markov's bound some group is not too high. None is far too low, because
nearly half of all edge ends belong to vertices of modest degree. Each of the two fails with a
chance of at most 1/6: docs/reference/algorithms/degrees.md has the proof, and its constants.
"""

import math

from sublinear_core.algorithms.degrees.degree_sampling import (
    D0,
    FINISHED,
    SAMPLED,
    factor_guarantee,
    given_d0,
)
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Band, Plan
from sublinear_core.query_model.formulas import log, round_up, share_of, tex
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import (
    LISTED,
    Ask,
    Moment,
    Question,
    figure,
    final_estimate,
)
from sublinear_core.query_model.steps import Line, Recorder, Step

_SHOWN = 80  # The latest groups, in the overview.


def least_mean(
    graph: Oracle, rng: Randomness, trace: Recorder, *, samples: int, groups: int
) -> float:
    least = math.inf
    for group in range(groups):
        size, key = share_of(samples, groups, group), str(group % _SHOWN)
        trace.step(GROUP, group=group + 1, size=size, update={"group": group + 1, key: 0})
        total = 0
        for taken in range(1, size + 1):
            u = rng.vertex(graph.n)
            trace.step(SAMPLED, u=u)
            degree = graph.degree(u)
            total += degree
            if taken == size:
                least = min(least, total / size)
            if trace.on:
                mean, update = total / taken, {key: total / taken}
                estimate = least if least < math.inf else mean
                trace.step(SCORED, v=u, degree=degree, mean=mean, estimate=estimate, update=update)
        update = {"done": group + 1, "least": least}
        trace.step(GROUP_DONE, mean=total / size, least=least, update=update)
    return least


GROUP = Step("noted", "Group {group} of {groups} takes {size:sample|samples} afresh.", unit=True)
SCORED = Step("scored", "{v:name} has degree {degree}.", "This group's mean is now {mean}.")
GROUP_DONE = Step(
    "noted",
    "This group's mean is {mean}.",
    "The least of the means so far is {least}.",
    label="group done",
)


def _group_mean(moment: Moment) -> Ask:
    group, mean = moment.overview["group"], moment.result["mean"]
    size = share_of(moment.constants["samples"], moment.constants["groups"], group - 1)
    facts, total = moment.latest("degree", size, round(mean * size), "degree")
    why = f"Only this group's own samples count: {total} / {size:,} = {figure(mean)}."
    return Ask(f"Group {group:,} is done. {facts}", "Type its mean.", mean, why)


def _working(moment: Moment) -> tuple[str, str]:
    groups = moment.constants["groups"]
    if groups <= LISTED:
        means = ", ".join(figure(moment.overview[str(k)]) for k in range(groups))
        return f"The groups' means are {means}.", f"min({means})"
    least, mean = figure(moment.overview["least"]), figure(moment.shown["mean"])
    facts = f"Before this group, least = {least}. This group's mean is {mean}."
    return facts, f"min({least}, {mean})"


def group_count(eps: float) -> int:
    """A group is too high with a chance of at most 1/(1 + ε), so all of these are with 1/6."""
    return round_up(math.log(6) / math.log1p(eps))


def group_size(n: int, d0: float, eps: float) -> int:
    """A group of s is too low with a chance of at most exp(−s·√(32ε³·d̄/27n))."""
    return round_up(math.log(6 * group_count(eps)) * math.sqrt(27 * n / (32 * eps**3 * d0)))


def plan(graph: Oracle, *, eps: float, samples: int | None, d0: float) -> Plan:
    custom = samples is not None
    # A user's own samples go into the 8/ε groups of the textbook's version.
    groups = min(round_up(8 / eps), samples) if samples else group_count(eps)
    samples = samples or groups * group_size(graph.n, d0, eps)
    band = Band(max(0, 1 / 2 - eps), 1 + eps)
    return Plan(
        arguments={"samples": samples, "groups": groups},
        named={"d0": d0, "each": samples // groups},
        samples=samples,
        basis="custom" if custom else "proved",
        band=band,
        opening="Hitting a hub makes a mean far too high, but missing the hubs can only halve it. "
        "So take {groups:group|groups} of samples, and trust the lowest mean.",
        closing=FINISHED,
        unit="group",
        pseudocode=[
            Line("least ← ∞; for each of {groups} groups:", GROUP),
            Line("  {each} times: pick a random vertex u", SAMPLED),
            Line("    add degree(u) to the group", SCORED),
            Line("  least ← min(least, the group's mean)", GROUP_DONE),
            Line("return least", FINISHED),
        ],
        closeup={"panel": "groups", "skyline": "unit", "room": min(groups, _SHOWN)},
        guarantee=factor_guarantee(band, given=given_d0(d0)),
        cost=rf"{tex(samples)} \text{{ queries here}},\quad O\big(\sqrt{{n/d_0}}\,"
        r"\log(1/\varepsilon)/\varepsilon^{2.5}\big).\quad\text{A simpler proof needs }"
        rf"384\sqrt n/\varepsilon^{{4.5}} = {tex(384 * math.sqrt(graph.n) / eps**4.5)}",
    )


ALGORITHM = Algorithm(
    id="degree-feige",
    problem=problems.DEGREE,
    method="Least of many means",
    credit="Feige",
    idea="Degrees are not any numbers: a hub's edges must end somewhere. The √(εn) highest "
    "vertices have few edges among themselves, so the rest hold nearly half of the total, and a "
    "sample of about √n sees that half reliably. With degree queries alone, no sublinear method "
    "beats the factor 2.",
    parameters=(D0,),
    plan=plan,
    run=least_mean,
    growth=lambda x: ("√n·log(2/ε)/ε^2.5", x.n**0.5 * log(2 / x.eps) / x.eps**2.5),
    questions=[
        Question("A group's mean", _group_mean, [GROUP_DONE]),
        final_estimate([SCORED], _working),
    ],
)
