"""The number of connected components C, within ±εn, in O(d·log(1/ε)/ε²) expected queries.

This graph has 2,810 components:

>>> import sublinear_core as sl
>>> graph = sl.generate("islands:n=5000,largest=4")
>>> result = sl.run("components-threshold", graph, eps=0.1)
>>> round(result.estimate), result.queries
(2838, 1189)

Czumaj and Sohler's variant. A sample in a component of k ≤ B vertices scores 1 with chance 1/k.
Larger components are missed, which loses at most n/B = εn/2, and Hoeffding's bound does the rest.
"""

import math

from sublinear_core.algorithms.components.running_estimate import (
    COUNT_NOW,
    COUNTED,
    Tally,
    alone,
    count_guarantee,
    count_working,
)
from sublinear_core.algorithms.search.bfs import SAMPLED, SEARCH_STEPS, bounded_bfs
from sublinear_core.algorithms.search.bfs_questions import (
    Rule,
    found_so_far,
    listing,
    search_questions,
)
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Band, Plan
from sublinear_core.query_model.formulas import log, round_up, tex
from sublinear_core.query_model.oracle import Lists, Oracle
from sublinear_core.query_model.questions import Ask, Moment, Question, final_estimate, named
from sublinear_core.query_model.steps import Line, Recorder, Step


def count_components(
    graph: Lists, rng: Randomness, trace: Recorder, *, samples: int, cap: int, tally: Tally = alone
) -> float:
    hits = 0
    for taken in range(1, samples + 1):
        u = rng.vertex(graph.n)
        trace.step(SAMPLED, u=u)
        uniform = rng.uniform()
        x = math.floor(1 / uniform)  # At least k with chance 1/k.
        most = min(x, cap)
        if trace.on:
            trace.step(DRAWN, uniform=uniform, x=x, most=most, limit=most + 1)
        hit = bounded_bfs(graph, u, most + 1, trace) <= most
        hits += hit
        if trace.on:
            trace.step(
                HIT if hit else MISS, most=most, score=int(hit), **tally(graph.n, hits, taken)
            )
    return graph.n * hits / samples


DRAWN = Step(
    "drawn",
    "Draw U = {uniform:precise}, so X = ⌊1/U⌋ = {x}. The sample will score if its component has at "
    "most {most:vertex|vertices}.",
)
HIT = Step(
    "scored",
    "The component has at most {most:vertex|vertices}: score 1.",
    COUNT_NOW,
    label="scored 1",
)
MISS = Step(
    "scored",
    "The component has more than {most:vertex|vertices}: score 0.",
    COUNT_NOW,
    label="scored 0",
)


def _rule(moment: Moment) -> Rule:
    most = moment.steps[moment.began + 1].values["most"]
    return Rule(f"This sample has X = {most:,}. Cut off when found > X.", most + 1)


def _score(moment: Moment) -> Ask:
    found, most = list(found_so_far(moment)), moment.result["most"]
    return Ask(
        f"X = {most:,}, and the search has ended. Found: {listing(found)}.",
        "Type this sample's score: what it adds to the hits.",
        moment.result["score"],
        f"The whole component of {named(found[0])} fits within X = {most:,}, so it scores 1."
        if moment.outcome is HIT
        else f"{named(found[-1])} is one more than X = {most:,} allows, so it scores 0.",
    )


SAMPLE_QUESTIONS = (
    *search_questions(_rule, DRAWN),
    Question("A sample's score", _score, [HIT, MISS]),
)


def plan(graph: Oracle, *, eps: float, samples: int | None) -> Plan:
    custom = samples is not None
    samples = samples or round_up(4 / eps**2)
    cap = round_up(2 / eps)
    return Plan(
        arguments={"samples": samples, "cap": cap},
        samples=samples,
        basis="custom" if custom else "proved",
        score_range=graph.n,
        band=Band.additive(eps * graph.n),
        opening="Instead of scoring 1/size, score 1 with chance 1/size. The mean is the same, and "
        "most of the {samples:search|searches} can stop almost at once.",
        closing=COUNTED,
        pseudocode=[
            Line("repeat s = {samples} times:"),
            Line("  pick a random vertex u", SAMPLED),
            Line("  X ← min(⌊1/U⌋, {cap}), U random in (0,1]", DRAWN),
            Line("  search from u until found > X", *SEARCH_STEPS),
            Line("  hit if found ≤ X", HIT, MISS),
            Line("return n · hits / s", COUNTED),
        ],
        closeup={"panel": "threshold", "cap": cap},
        guarantee=count_guarantee(eps, graph.n),
        cost=rf"s = {tex(samples)} \text{{ searches, of }} O(\log B) \text{{ vertices on average "
        rf"for }} B = {tex(cap)},\qquad O\big(d\log(1/\varepsilon)/\varepsilon^2\big)"
        r"\text{ queries}",
    )


ALGORITHM = Algorithm(
    id="components-threshold",
    problem=problems.COMPONENTS,
    method="Random threshold",
    credit="Czumaj and Sohler",
    idea="Draw a threshold X that is at least k with chance 1/k, and score 1 if the component has "
    "at most X vertices. A component of k vertices then scores 1/k on average, as before. But X is "
    "1 half of the time and seldom large, so a search finds only about log B vertices on average.",
    plan=plan,
    run=count_components,
    growth=lambda x: ("d·log(2/ε)/ε²", x.d * log(2 / x.eps) / x.eps**2),
    questions=[*SAMPLE_QUESTIONS, final_estimate([HIT, MISS], count_working)],
)
