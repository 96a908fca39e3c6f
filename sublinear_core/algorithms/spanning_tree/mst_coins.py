"""The weight of a minimum spanning tree, within a factor 1 ± ε, in Õ(d̄W/ε²) expected queries.

This grid's lightest spanning tree weighs 13,779:

>>> import sublinear_core as sl
>>> graph = sl.generate("grid:n=10000,weights=3")
>>> result = sl.run("mst-coins", graph, eps=0.3)
>>> round(result.estimate), result.queries
(13561, 6984)

Chazelle, Rubinfeld and Trevisan, "Approximating the minimum spanning tree weight in sublinear
time". A search pays for heavy entries too, so a score uses the degrees and entries of the whole
graph: the shares still add up to 2 over a component of the level, and no score exceeds 4.
"""

from functools import partial
from typing import Any

from sublinear_core.algorithms.components.components_coins import (
    ENDINGS,
    PROBE_LINE,
    SAMPLE_QUESTIONS,
    coin_lines,
    count_components,
    probe_degrees,
)
from sublinear_core.algorithms.search.bfs import SAMPLED
from sublinear_core.algorithms.spanning_tree import mst_threshold, reduction_to_components
from sublinear_core.algorithms.spanning_tree.level_questions import level_questions
from sublinear_core.algorithms.spanning_tree.reduction_to_components import HEAVY, sum_levels
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Plan
from sublinear_core.query_model.formulas import log
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Line, Recorder

SAMPLE_FACTOR = 24.0  # Calibrated: see docs/reference/algorithms/calibration.md.


def run(graph: Oracle, rng: Randomness, trace: Recorder, *, cap: int, **shape: Any) -> float:
    high = probe_degrees(graph, rng, trace, cap)
    return sum_levels(partial(count_components, high=high), graph, rng, trace, cap=cap, **shape)


def plan(graph: Oracle, **settings: Any) -> Plan:
    return mst_threshold.relative_plan(
        graph,
        **settings,
        factor=SAMPLE_FACTOR,
        basis="calibrated",
        first=[PROBE_LINE],
        counting=[
            Line("  {each} times: pick a random vertex u", SAMPLED),
            *coin_lines("    "),
            Line("    (heavier than i: read, but not followed)", HEAVY),
            Line("  Ĉᵢ ← n/2 · mean score"),
        ],
        cost=r"\tilde O(\bar d\,W/\varepsilon^2) \text{ expected}",
    )


ALGORITHM = Algorithm(
    id="mst-coins",
    problem=problems.SPANNING_TREE,
    method="Levels, by coin flips",
    credit="Chazelle, Rubinfeld and Trevisan",
    idea="The sum over the levels again, with each level counted by searches that flip a coin to "
    "double. A heavy entry counts as read, in the budget and in the score. The cost then follows "
    "the average degree, so a few hubs do no harm. No algorithm can do with fewer than about "
    "d̄·W/ε² queries, so this is nearly the best possible.",
    parameters=reduction_to_components.PARAMETERS,
    plan=plan,
    run=run,
    growth=lambda x: (
        "d̄W·log(d̄W/ε)/ε²",
        x.average * x.heaviest * log(x.average * x.heaviest / x.eps) / x.eps**2,
    ),
    questions=level_questions(SAMPLE_QUESTIONS, ENDINGS),
)
