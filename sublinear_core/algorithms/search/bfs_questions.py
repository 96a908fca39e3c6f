"""A student performs the bounded search: clicks the next vertex, or says that the search ends.

Where the whole graph is on show and its lists are plainly in order, the next vertex is the next to
be found. Elsewhere that would be a guess, so it is the next to leave the queue.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from sublinear_core.algorithms.search.bfs import (
    DISCOVERED,
    EXHAUSTED,
    OUT_OF_REACH,
    SAMPLED,
    TRUNCATED,
    VISITED,
)
from sublinear_core.query_model.questions import (
    LISTED,
    Ask,
    Moment,
    Option,
    Question,
    figure,
    named,
    names,
)
from sublinear_core.query_model.steps import Step

_CUT, _OUT = "Cut it off", "It runs out"
_NEXT = "The next vertex of a search"
_CUTTING, _RUNNING_OUT = "When to cut a search off", "When a search runs out"
_DRY = EXHAUSTED, OUT_OF_REACH


class Rule(NamedTuple):
    words: str  # As the pseudocode has it.
    limit: int  # So many vertices end the search.
    radius: float = math.inf


def search_questions(rule: Callable[[Moment], Rule], start: Step = SAMPLED) -> list[Question]:
    """`start` is the last step before the search."""
    kinds = (
        (_NEXT, 5, [DISCOVERED], [VISITED]),
        (_CUTTING, 2, [TRUNCATED], [TRUNCATED]),
        (_RUNNING_OUT, 1, _DRY, _DRY),
    )
    moves = DISCOVERED, TRUNCATED, *_DRY
    return [
        question
        for kind, needs, found, taken in kinds
        for question in (
            Question(kind, partial(_next_found, rule, found), moves, [start, DISCOVERED], needs),
            Question(kind, partial(_next_taken, rule), taken, needs=needs),
        )
    ]


def found_so_far(moment: Moment) -> dict[int, int]:
    """In order, each with its distance from the root."""
    found = {moment.root: 0}
    for step, _, values in moment.past:
        if step.kind == "discovered":
            found[values["w"]] = found[values["v"]] + 1
    return found


def listing(vertices: Sequence[int]) -> str:
    if len(vertices) > LISTED:
        return f"{len(vertices):,} vertices, the last being {named(vertices[-1])}"
    return names(vertices) or "none"


def _next_found(
    rule_at: Callable[[Moment], Rule], outcomes: Sequence[Step], moment: Moment
) -> Ask | None:
    if not (moment.drawing and moment.numbered and moment.outcome in outcomes):
        return None
    rule, found, lists = rule_at(moment), found_so_far(moment), moment.drawing.lists
    right: Option
    wrong: dict[Option, str] = {(v,): f"{named(v)} is already found." for v in found}
    if moment.outcome is DISCOVERED:
        v, w = moment.result["v"], moment.result["w"]
        right = (w,)
        why = f"The earliest found with a new neighbour is {named(v)}, whose lowest is {named(w)}."
        wrong[_CUT] = _too_soon(found, rule)
        wrong[_OUT] = f"The edge {named(v, w)} still leads to a new vertex."
    else:
        right, why, fault = _ending(moment, found, rule)
        wrong |= fault
    if moment.outcome is not TRUNCATED:
        for x in {x for v in found for x in lists[v]} - set(found):
            wrong[x,] = _not_yet(moment, x, lists[x], found, rule)
    return Ask(
        f"{_level(moment)}{rule.words} A list is read from its lowest number up. "
        f"Found, in order: {listing(list(found))}.",
        "Click the vertex that the search finds next, or end it.",
        right,
        why,
        [_CUT, _OUT],
        [(v,) for v in range(len(lists))],
        {option: fault for option, fault in wrong.items() if option != right},
        "" if moment.outcome is TRUNCATED else "It is not next to any vertex found so far.",
        foil_for=_mistaken_for(moment, found, rule),
    )


def _not_yet(
    moment: Moment, x: int, edges: Mapping[int, float], found: Mapping[int, int], rule: Rule
) -> str:
    """Why the search does not go to x now, though x is next to a vertex that it has found."""
    near = [v for v in found if v in edges]
    light = [v for v in near if edges[v] <= moment.overview.get("most", math.inf)]
    if not light:
        weight = figure(edges[near[0]])
        return f"The edge {named(near[0], x)} weighs {weight}, too much for this level."
    v = light[0]
    if found[v] >= rule.radius:
        return f"{named(v)} is already {found[v]} away, so {named(x)} is out of reach."
    if v == moment.result.get("v"):
        return f"{named(x)} is later in the list of {named(v)}."
    return f"{named(x)} is reached from {named(v)}, which must wait its turn in the queue."


def _next_taken(rule_at: Callable[[Moment], Rule], moment: Moment) -> Ask | None:
    if moment.numbered:
        return None
    rule, found = rule_at(moment), found_so_far(moment)
    order, read = list(found), sum(step is VISITED for step, _, _ in moment.past)
    if not read or (moment.outcome is VISITED and len(order) > LISTED):
        return None
    right: Option
    near = order[max(0, read - 2) : read + 5]
    wrong: dict[Option, str] = {
        (v,): f"{named(v)} has already left the queue." for v in near if v in order[:read]
    }
    if moment.outcome is VISITED:
        right = (order[read],)
        why = f"{named(order[read])} has waited longest in the queue."
        wrong |= {_CUT: _too_soon(found, rule), _OUT: "The queue is not empty."}
    else:
        right, why, fault = _ending(moment, found, rule)
        wrong |= fault
    return Ask(
        f"{rule.words} Found, in order: {listing(order)}. Lists opened: {listing(order[:read])}.",
        "Click the vertex whose list is opened next, or end the search.",
        right,
        why,
        [_CUT, _OUT],
        [(v,) for v in sorted(near)],
        wrong,
        foil_for=_mistaken_for(moment, found, rule),
    )


def _ending(
    moment: Moment, found: Mapping[int, int], rule: Rule
) -> tuple[str, str, dict[Option, str]]:
    """The right choice, its reason, and what is amiss with the other."""
    order = list(found)
    if moment.outcome is TRUNCATED:
        why = f"With {named(order[-1])}, found = {len(found):,}, so the search is cut off at once."
        return _CUT, why, {_OUT: "It never learns whether there is more."}
    if moment.outcome is OUT_OF_REACH:
        rim = listing([v for v in order if found[v] == rule.radius])
        why = f"All that is left in the queue is {figure(rule.radius)} away, at the limit: {rim}."
    else:
        light = " of this level" if "most" in moment.overview else ""
        why = f"No edge{light} leads from {listing(order)} to a new vertex, so it runs out."
    return _OUT, why, {_CUT: _too_soon(found, rule)}


def _level(moment: Moment) -> str:
    most = moment.overview.get("most")
    return f"This level keeps the weights up to {figure(most)}. " if most else ""


def _too_soon(found: Mapping[int, int], rule: Rule) -> str:
    return f"It had found only {len(found):,}, and is cut off at {rule.limit:,}."


def _mistaken_for(moment: Moment, found: Mapping[int, int], rule: Rule) -> list[str]:
    if moment.outcome in _DRY:
        return [_CUTTING]
    if moment.outcome is TRUNCATED:
        return [_RUNNING_OUT]
    return [_CUTTING, _RUNNING_OUT] if len(found) >= rule.limit - 2 else []
