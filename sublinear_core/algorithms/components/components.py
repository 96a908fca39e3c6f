"""The number of connected components C, within ±εn, in O(d/ε³) queries.

This graph has 2,810 components:

>>> import sublinear_core as sl
>>> graph = sl.generate("islands:n=5000,largest=4")
>>> result = sl.run("components", graph, eps=0.1)
>>> round(result.estimate), result.queries
(2902, 2031)

Chazelle, Rubinfeld and Trevisan, "Approximating the minimum spanning tree weight in sublinear
time", in a simplified form. The cap adds at most εn/2, and by Hoeffding's bound the sampling
is off by more than εn/2 with a chance of at most 2·exp(−ε²s/2).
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
from sublinear_core.algorithms.search.bfs import SAMPLED, TRUNCATED, bfs_lines, bounded_bfs
from sublinear_core.algorithms.search.bfs_questions import (
    Rule,
    found_so_far,
    listing,
    search_questions,
)
from sublinear_core.common.parameters import Fraction, Whole
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Band, Plan
from sublinear_core.query_model.formulas import round_up, tex
from sublinear_core.query_model.oracle import Lists, Oracle
from sublinear_core.query_model.questions import Ask, Moment, Question, final_estimate, named
from sublinear_core.query_model.steps import Line, Recorder, Step


def count_components(
    graph: Lists, rng: Randomness, trace: Recorder, *, samples: int, cap: int, tally: Tally = alone
) -> float:
    total = 0.0
    for taken in range(1, samples + 1):
        u = rng.vertex(graph.n)
        trace.step(SAMPLED, u=u)
        size = bounded_bfs(graph, u, cap, trace)
        total += 1 / size
        if trace.on:
            trace.step(SCORED, size=size, score=1 / size, **tally(graph.n, total, taken))
    return graph.n * total / samples


SCORED = Step("scored", "The sample scores 1/{size} = {score}.", COUNT_NOW)


def _rule(moment: Moment) -> Rule:
    cap = moment.constants["cap"]
    return Rule(f"Cut off when found = cap = {cap:,}.", cap)


def _score(moment: Moment) -> Ask:
    found, cut = list(found_so_far(moment)), moment.steps[moment.at].step is TRUNCATED
    ending, size = "was cut off" if cut else "ran out", len(found)
    reason = (
        f"The search stopped at {named(found[-1])}, so the component counts as {size:,}, however "
        "large it is"
        if cut
        else f"The component of {named(found[0])} has size {size:,}, and its scores add up to 1"
    )
    return Ask(
        f"The search from {named(found[0])} {ending}. Found: {listing(found)}.",
        "Type this sample's score.",
        moment.result["score"],
        f"{reason}: the score is 1/{size:,}.",
    )


SAMPLE_QUESTIONS = (*search_questions(_rule), Question("A sample's score", _score, [SCORED]))


def hoeffding_samples(eps: float, delta: float | None) -> int:
    """Enough scores between 0 and 1 for their mean to be within ε/2."""
    return round_up((2 * math.log(2 / delta) if delta else 4) / eps**2)


def plan(
    graph: Oracle, *, eps: float, samples: int | None, delta: float | None, cap: int | None
) -> Plan:
    custom = samples is not None or cap is not None
    samples = samples or hoeffding_samples(eps, delta)
    cap = cap or round_up(2 / eps)
    chance, boost = (f"1 - {tex(delta)}", r"\log(1/\delta)") if delta else ("2/3", "")
    return Plan(
        arguments={"samples": samples, "cap": cap},
        samples=samples,
        basis="custom" if custom else "proved",
        score_range=graph.n,
        band=Band.additive(eps * graph.n),
        closing=COUNTED,
        opening="Give each vertex the score 1/(size of its component), and each component adds up "
        "to 1. So the mean score of {samples:random vertex|random vertices}, times n = {n}, "
        "estimates their number.",
        pseudocode=[
            Line("repeat s = {samples} times:"),
            Line("  pick a random u; queue ← [u]; found ← 1", SAMPLED),
            *bfs_lines("found = cap = {cap}"),
            Line("  sum ← sum + 1 / found", SCORED),
            Line("return n · sum / s", COUNTED),
        ],
        closeup={"panel": "bfs", "limit": cap},
        guarantee=count_guarantee(eps, graph.n, chance),
        cost=rf"s = {tex(samples)} \text{{ searches of at most }} {tex(cap)} \text{{ vertices}}"
        rf",\qquad O\big(d {boost}/\varepsilon^3\big)"
        r"\text{ queries, for fixed } d \text{ whatever } n \text{ is}",
    )


ALGORITHM = Algorithm(
    id="components",
    problem=problems.COMPONENTS,
    method="Truncated BFS",
    credit="Chazelle, Rubinfeld and Trevisan",
    idea="The scores 1/size of a component's vertices add up to 1, so the number of components C "
    "is n times the mean score. A large component is dear to measure, but its scores are tiny, so "
    "the search stops at a cap of 2/ε vertices. The estimate therefore settles on the capped sum "
    "Ĉ, which is above C by at most εn/2. With 4/ε² samples it is likely within εn/2 of Ĉ.",
    parameters=(
        Fraction(
            id="delta",
            label="Failure chance δ",
            help="Takes 2·ln(2/δ)/ε² samples. Leave empty for 4/ε² samples, which fail less than "
            "one time in three.",
        ),
        Whole(
            id="cap",
            label="BFS cap",
            low=1,
            high=10**12,
            help="Leave empty for 2/ε. A smaller cap is cheaper and more biased.",
        ),
    ),
    plan=plan,
    run=count_components,
    growth=lambda x: ("d/ε³", x.d / x.eps**3),
    questions=[*SAMPLE_QUESTIONS, final_estimate([SCORED], count_working)],
)
