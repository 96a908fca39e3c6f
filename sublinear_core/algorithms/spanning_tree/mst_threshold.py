"""The weight T of a minimum spanning tree, within a factor 1 ± ε, in O(dW·log(W/ε)/ε²) queries.

This grid's lightest spanning tree weighs 13,779:

>>> import sublinear_core as sl
>>> graph = sl.generate("grid:n=10000,weights=3")
>>> result = sl.run("mst-threshold", graph, eps=0.3)
>>> round(result.estimate), result.queries
(13930, 6051)

The levels are counted by Czumaj and Sohler's random threshold. Their biases add up to εn/4 at most,
and their variances to nT/s if W ≤ n, so Chebyshev's bound needs no accuracy from any one level.
"""

import math
from functools import partial
from typing import Any

from sublinear_core.algorithms.components.components_threshold import (
    DRAWN,
    HIT,
    MISS,
    SAMPLE_QUESTIONS,
    count_components,
)
from sublinear_core.algorithms.search.bfs import SAMPLED, SEARCH_STEPS
from sublinear_core.algorithms.spanning_tree import reduction_to_components
from sublinear_core.algorithms.spanning_tree.level_questions import level_questions
from sublinear_core.algorithms.spanning_tree.reduction_to_components import (
    HEAVY,
    Levels,
    sum_levels,
)
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm, Band, Plan
from sublinear_core.query_model.formulas import log, round_up
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Line


def _band(shape: Levels, eps: float) -> Band:
    """A forest may weigh nothing, so its bound is additive. The top level counts W times, and a
    score of 0 or 1 has a variance of at most 1/4."""
    if not shape.forest:
        return Band.relative(eps)
    w = shape.heaviest
    return Band.additive(eps * shape.n * (1 / 4 + math.sqrt((w * w + w - 1) / 32)))


def relative_plan(
    graph: Oracle,
    *,
    eps: float,
    samples: int | None,
    delta: float | None,
    forest: bool | None,
    unit: float | None,
    factor: float,
    **method: Any,
) -> Plan:
    """For any count of low variance. A level takes factor/ε² samples to fail one time in three."""
    shape = Levels.of(graph, eps, unit, forest)
    return shape.plan(
        samples=samples,
        each=round_up(factor / (3 * (delta or 1 / 3) * eps**2)),
        cap=round_up(4 * shape.heaviest / eps),
        band=_band(shape, eps),
        delta=delta,
        **method,
    )


def plan(graph: Oracle, **settings: Any) -> Plan:
    return relative_plan(
        graph,
        **settings,
        factor=24,
        basis="proved",
        counting=[
            Line("  {each} times: pick a random vertex u", SAMPLED),
            Line("    X ← min(⌊1/U⌋, {cap}), U in (0,1]", DRAWN),
            Line("    search from u until found > X,", *SEARCH_STEPS),
            Line("      passing over edges heavier than i", HEAVY),
            Line("    hit if found ≤ X", HIT, MISS),
            Line("  Ĉᵢ ← n · share of hits"),
        ],
        cost=r"O\big(d\,W \log(W/\varepsilon)/\varepsilon^2\big) \text{ expected}",
    )


ALGORITHM = Algorithm(
    id="mst-threshold",
    problem=problems.SPANNING_TREE,
    method="Levels, by random threshold",
    credit="Chazelle, Rubinfeld and Trevisan, with Czumaj and Sohler's count",
    idea="The sum over the levels is as before, but no single level has to be accurate. Their "
    "errors are independent and mostly cancel, and a level with few components has little "
    "variance. So each takes 24/ε² cheap samples however large W is, and the cost grows like W "
    "and not W⁴.",
    parameters=reduction_to_components.PARAMETERS,
    plan=plan,
    run=partial(sum_levels, count_components),
    growth=lambda x: ("dW·log(W/ε)/ε²", x.d * x.heaviest * log(x.heaviest / x.eps) / x.eps**2),
    questions=level_questions(SAMPLE_QUESTIONS, [HIT, MISS]),
)
