"""The weight of a minimum spanning tree, within ±εn, in O(d·W⁴·log W/ε³) queries.

This grid's lightest spanning tree weighs 13,779:

>>> import sublinear_core as sl
>>> graph = sl.generate("grid:n=10000,weights=3")
>>> result = sl.run("mst", graph, eps=0.3)
>>> round(result.estimate), result.queries
(14535, 52360)

Chazelle, Rubinfeld and Trevisan's reduction, with the simple component count. Each level is within
εn/W but for a chance of 1/(3W), so all of them are together.
"""

from functools import partial

from sublinear_core.algorithms.components.components import (
    SAMPLE_QUESTIONS,
    SCORED,
    count_components,
    hoeffding_samples,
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


def plan(
    graph: Oracle,
    *,
    eps: float,
    samples: int | None,
    delta: float | None,
    forest: bool | None,
    unit: float | None,
) -> Plan:
    shape = Levels.of(graph, eps, unit, forest)
    w = shape.heaviest
    return shape.plan(
        samples=samples,
        each=hoeffding_samples(eps / w, (delta or 1 / 3) / w),
        cap=round_up(2 * w / eps),
        basis="proved",
        # In a forest, the top level's error counts W times.
        band=Band.additive(eps * graph.n * ((2 * w - 1) / w if forest else 1)),
        delta=delta,
        counting=[
            Line("  {each} times: pick a random vertex u", SAMPLED),
            Line("    search from u, up to {cap} vertices,", *SEARCH_STEPS),
            Line("      passing over edges heavier than i", HEAVY),
            Line("    score 1 / found", SCORED),
            Line("  Ĉᵢ ← n · mean score"),
        ],
        cost=r"O\big(d\,W^4 \log W/\varepsilon^3\big)",
    )


ALGORITHM = Algorithm(
    id="mst",
    problem=problems.SPANNING_TREE,
    method="Levels, by truncated BFS",
    credit="Chazelle, Rubinfeld and Trevisan",
    idea="Kruskal's algorithm joins up the components of the light edges before it takes a heavier "
    "one. So if the edges up to weight i leave Cᵢ components, the tree has Cᵢ − 1 heavier edges, "
    "and its weight is n − W plus the sum of the Cᵢ. A tree weighs at least n/2, so an error of "
    "εn is within a factor 1 ± 2ε.",
    parameters=reduction_to_components.PARAMETERS,
    plan=plan,
    run=partial(sum_levels, count_components),
    growth=lambda x: ("dW⁴·log W/ε³", x.d * x.heaviest**4 * log(x.heaviest) / x.eps**3),
    questions=level_questions(SAMPLE_QUESTIONS, [SCORED]),
)
