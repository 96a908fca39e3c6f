"""A student keeps a search within its level, counts each level, and adds the levels up."""

from collections.abc import Sequence

from sublinear_core.algorithms.components.components_threshold import DRAWN
from sublinear_core.algorithms.components.running_estimate import count_working
from sublinear_core.algorithms.search.bfs import SAMPLED, VISITED
from sublinear_core.algorithms.spanning_tree.reduction_to_components import (
    FOREST,
    LEVEL,
    ROUNDED_LEVEL,
    TOP_LEVEL,
    TREE,
    level_of,
)
from sublinear_core.query_model.questions import (
    LISTED,
    Ask,
    Moment,
    Question,
    edge,
    figure,
    final_estimate,
    named,
)
from sublinear_core.query_model.steps import Step

_NONE = "There is none"
_FIRST_MOVES = DRAWN, VISITED


def level_questions(counting: Sequence[Question], scored: Sequence[Step]) -> list[Question]:
    """Round the questions on one sample of a count, which ends with one of the steps `scored`."""
    return [
        Question("The edges of a level", _heavy_edge, _FIRST_MOVES, [SAMPLED]),
        *counting,
        Question(
            "A level's count", _count, [LEVEL, ROUNDED_LEVEL, TOP_LEVEL, TREE, FOREST], needs=1
        ),
        final_estimate(scored, _sum),
    ]


def _heavy_edge(moment: Moment) -> Ask | None:
    u, level, unit = moment.root, moment.overview["level"], moment.constants["unit"]
    if not moment.drawing or unit or not 1 < len(moment.drawing.lists[u]) <= LISTED:
        return None
    weights = {edge(u, w): weight for w, weight in moment.drawing.lists[u].items()}
    heavy = [e for e in weights if level_of(weights[e], unit) > level]
    if len(heavy) == len(weights):
        return None
    told = {e: f"{named(*e)} weighs {figure(weight)}" for e, weight in weights.items()}
    keeps = f"level {level} keeps the weights up to {level}"
    return Ask(
        f"This is level {level}, and a search starts from {named(u)}.",
        f"Click an edge at {named(u)} that it may not follow.",
        heavy or _NONE,
        f"The edge {told[heavy[0]]}, but {keeps}."
        if heavy
        else f"Even {told[max(weights, key=weights.__getitem__)]}, and {keeps}.",
        [_NONE],
        list(weights),
        {e: f"{told[e]}, so it is in this level." for e in weights if e not in heavy},
        labels={e: figure(weight) for e, weight in weights.items()},
    )


def _count(moment: Moment) -> Ask:
    facts, working = count_working(moment)
    level, count = moment.overview["level"], moment.shown["count"]
    return Ask(
        f"Level {level} is done. {facts}",
        "Type its count of components, Ĉ.",
        count,
        f"The count is {working} = {figure(count)}.",
    )


def _sum(moment: Moment) -> tuple[str, str]:
    n, heaviest, unit = (moment.constants[key] for key in ("n", "heaviest", "unit"))
    counts = [moment.overview[str(i)] for i in range(1, heaviest)]
    if len(counts) > LISTED:
        terms = [figure(sum(counts))]
        facts = f"The counts below level W add up to {terms[0]}."
    else:
        terms = list(map(figure, counts))
        facts = " ".join(f"Level {i} counts {term}." for i, term in enumerate(terms, 1))
    if moment.constants["forest"]:
        top = figure(moment.overview[str(heaviest)])
        facts += f" Level W counts {top}, and this is a forest."
        working = " + ".join([f"{n:,}", *terms]) + f" − {heaviest:,} × {top}"
    else:
        working = " + ".join([f"{n:,} − {heaviest:,}", *terms])
    if unit:
        facts, working = f"{facts} The unit is {figure(unit)}.", f"{figure(unit)} × ({working})"
    return f"n = {n:,} and W = {heaviest:,}. {facts}", working
