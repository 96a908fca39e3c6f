"""The smallest vertex cover's size vc, estimated within [vc, 2·vc + εn].

A cycle of a million vertices has a cover of 500,000:

>>> import sublinear_core as sl
>>> graph = sl.generate("cycle:n=1e6")
>>> result = sl.run("cover-rounds", graph, eps=0.2)
>>> round(result.estimate), result.queries
(932000, 11121)

Parnas and Ron's reduction, with Marko and Ron's distributed algorithm. The taken edges are a
matching. A round retires at least a sixteenth of the active edges on average, so more than εn/2 are
left with a chance below 1/6, and the poll is off by εn/4 with a chance below 1/6 too.
"""

import math

from sublinear_core.algorithms.cover import cover_sampling
from sublinear_core.algorithms.cover.cover_sampling import (
    FINISHED,
    HIT,
    MISS,
    estimate_cover,
)
from sublinear_core.algorithms.cover.distributed_rounds import (
    ALONE,
    CANCELLED,
    ROUND_LINES,
    SELECTED,
    TAKEN,
    Rounds,
)
from sublinear_core.algorithms.search.hubs import AVERAGE_DEGREE, Hubs, hub_degree
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Plan
from sublinear_core.query_model.formulas import round_up, tex
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import Ask, Moment, Question, edge, named
from sublinear_core.query_model.steps import Line, Recorder


def cover_size(
    graph: Oracle,
    rng: Randomness,
    trace: Recorder,
    *,
    samples: int,
    shift: float,
    hub: int | None,
    rounds: int,
) -> float:
    hubs = None if hub is None else Hubs(graph, trace, hub)
    emulation = Rounds(graph, rng.coin, trace, rounds, hubs)
    return estimate_cover(emulation.covers, hubs, graph, rng, trace, samples, shift)


def _chance(moment: Moment) -> Ask:
    e, k = named(moment.result["a"], moment.result["b"]), moment.result["k"]
    return Ask(
        f"In round {moment.result['t']}, the number of active edges that touch {e} is {k:,}.",
        "Type the chance that it selects itself.",
        1 / (4 * k) if k else 1,
        f"{e} has k = {k:,}, so its chance is 1/(4k) = 1/{4 * k:,}."
        if k
        else f"Nothing can cancel {e}, so it surely selects itself: the chance is 1.",
    )


def _fate(moment: Moment) -> Ask | None:
    own, t = edge(moment.result["a"], moment.result["b"]), moment.result["t"]
    chosen = (x for step, _, x in moment.recent if step in (SELECTED, ALONE) and x["t"] == t)
    selected = sorted(edge(x["a"], x["b"]) for x in chosen)
    rival = next((e for e in selected if e != own and set(e) & set(own)), None)
    if own not in selected or len(selected) > 6 or bool(rival) != (moment.outcome is CANCELLED):
        return None
    return Ask(
        f"Selected in round {t}: {', '.join(named(*e) for e in selected)}. No other edge's coin "
        "matters here.",
        f"What becomes of {named(*own)}?",
        "Cancelled" if rival else "Taken",
        f"{named(*rival)} shares an end with it and is selected too, so they cancel."
        if rival
        else f"No other selected edge touches {named(own[0])} or {named(own[1])}.",
        ["Taken", "Cancelled"],
    )


def plan(graph: Oracle, *, eps: float, samples: int | None, average_degree: float | None) -> Plan:
    custom = samples is not None
    samples = samples or round_up(20 / eps**2)
    hub = hub_degree(average_degree, eps)
    rounds = round_up(16 * math.log(12 * max(1, graph.max_degree if hub is None else hub) / eps))
    band = cover_sampling.cover_band(graph.n, eps, hub)
    return Plan(
        arguments={"samples": samples, "shift": eps * graph.n / 4, "hub": hub, "rounds": rounds},
        named={"average_degree": average_degree},
        samples=samples,
        basis="custom" if custom else "proved",
        score_range=graph.n,
        band=band,
        opening="Imagine every edge running the same rounds at once, to build a cover. To learn "
        "one vertex's fate, replay only the edges and rounds that could affect it.",
        closing=FINISHED,
        unit="round",
        pseudocode=[
            *cover_sampling.sampling_lines(
                hub, Line("  hit if the rounds below cover u", HIT, MISS), "εn/4"
            ),
            *ROUND_LINES,
        ],
        closeup={"panel": "rounds", "hubs": hub is not None},
        guarantee=cover_sampling.cover_guarantee(band),
        cost=rf"s = {tex(samples)} \text{{ samples of at most }} {tex(rounds)} \text{{ rounds}},"
        r"\qquad d^{\,O(\log(d/\varepsilon))} \text{ queries at worst,}"
        r"\text{ for fixed } d \text{ whatever } n \text{ is}",
    )


ALGORITHM = Algorithm(
    id="cover-rounds",
    problem=problems.COVER,
    method="Replay a distributed algorithm",
    credit="Parnas and Ron; Marko and Ron",
    idea="In t rounds of a distributed algorithm, news travels only a distance of about t. So one "
    "vertex's result can be worked out from its surroundings, as long as every sample uses the "
    "same coins. Each round retires a fixed share of the edges, so few rounds are needed. An edge "
    "still active after the last one puts one of its ends in the cover.",
    parameters=(AVERAGE_DEGREE,),
    plan=plan,
    run=cover_size,
    growth=lambda x: (
        "d^ln(d/ε)/ε²",
        math.exp(min(600, math.log(x.d) * math.log(x.d / x.eps))) / x.eps**2,
    ),
    questions=[
        Question("An edge's chance in a round", _chance, [SELECTED, ALONE]),
        Question("Taken or cancelled", _fate, [TAKEN, CANCELLED]),
        *cover_sampling.POLL_QUESTIONS,
    ],
)
