"""The smallest vertex cover's size vc, estimated within [vc, 2·vc + εn].

A cycle of a million vertices has a cover of 500,000:

>>> import sublinear_core as sl
>>> graph = sl.generate("cycle:n=1e6")
>>> result = sl.run("cover-greedy", graph, eps=0.1)
>>> round(result.estimate), result.queries
(902500, 3801)

Nguyen and Onak, "Constant-time approximation algorithms via local improvements". The 2|M| ends of a
maximal matching are a cover, and every cover needs one end of each of its edges.
"""

from sublinear_core.algorithms.cover import cover_sampling
from sublinear_core.algorithms.cover.cover_sampling import FINISHED, HIT, MISS, estimate_cover
from sublinear_core.algorithms.matching.greedy_oracle import (
    MEMO,
    ORDER,
    GreedyMatching,
    greedy_cost,
    greedy_growth,
)
from sublinear_core.algorithms.matching.greedy_oracle_questions import QUESTIONS
from sublinear_core.algorithms.matching.greedy_oracle_steps import OWN_STEPS, greedy_lines
from sublinear_core.algorithms.matching.weights_as_ranks import RANKS, ranked_lists
from sublinear_core.algorithms.search.hubs import AVERAGE_DEGREE, Hubs, hub_degree
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Plan
from sublinear_core.query_model.formulas import round_up
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Line, Recorder


def cover_size(
    graph: Oracle,
    rng: Randomness,
    trace: Recorder,
    *,
    samples: int,
    shift: float,
    hub: int | None,
    order: str,
    memo: bool,
    ranks: str,
) -> float:
    hubs = None if hub is None else Hubs(graph, trace, hub)
    lists, rank = ranked_lists(graph, rng, ranks)
    matching = GreedyMatching(lists, rank, trace, order=order, memo=memo, hubs=hubs)
    return estimate_cover(matching.covers, hubs, graph, rng, trace, samples, shift)


def plan(
    graph: Oracle,
    *,
    eps: float,
    samples: int | None,
    average_degree: float | None,
    order: str,
    memo: bool,
    ranks: str,
) -> Plan:
    custom = samples is not None or ranks == "weights"
    samples = samples or round_up(4 / eps**2)
    hub, shift = hub_degree(average_degree, eps), eps * graph.n / 2
    band = cover_sampling.cover_band(graph.n, eps, hub)
    return Plan(
        arguments={
            "samples": samples,
            "shift": shift,
            "hub": hub,
            "order": order,
            "memo": memo,
            "ranks": ranks,
        },
        named={"average_degree": average_degree},
        samples=samples,
        basis="custom" if custom else "proved",
        score_range=graph.n,
        band=band,
        opening="Both ends of each edge of a greedy matching M cover every edge, with at most "
        "twice as many vertices as are needed. Test {samples:random vertex|random vertices} for "
        "being one.",
        closing=FINISHED,
        pseudocode=[
            *cover_sampling.sampling_lines(
                hub, Line("  hit if inM(e) for an edge e at u", *OWN_STEPS, HIT, MISS), "εn/2"
            ),
            *greedy_lines(order, memo, ranks),
        ],
        closeup={"panel": "recursion", "hubs": hub is not None},
        guarantee=cover_sampling.cover_guarantee(band),
        cost=greedy_cost(samples, order),
    )


ALGORITHM = Algorithm(
    id="cover-greedy",
    problem=problems.COVER,
    method="Ends of a greedy matching",
    credit="Nguyen and Onak",
    idea="No edge can be added to a greedy matching, so every edge touches one of its ends: they "
    "are a cover. Its edges share no vertex, so any cover needs at least half as many. The local "
    "oracle tells whether a vertex is such an end, and a poll tells how many are. Adding εn/2 "
    "keeps the poll's error from taking the answer below the smallest cover.",
    parameters=(AVERAGE_DEGREE, ORDER, MEMO, RANKS),
    plan=plan,
    run=cover_size,
    growth=greedy_growth,
    questions=[*QUESTIONS, *cover_sampling.POLL_QUESTIONS],
)
