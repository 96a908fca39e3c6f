"""What the phased matching's oracle says as it goes, and what a student is asked about it."""

from itertools import pairwise
from typing import NamedTuple

from sublinear_core.algorithms.matching.greedy_oracle_questions import open_call, rank_text
from sublinear_core.algorithms.search.adjacency_list import OPENED, READ_RANKED
from sublinear_core.query_model.questions import Ask, Moment, Question, named
from sublinear_core.query_model.steps import Line, Step

MATE_ASKED = Step("called", "Who is the mate of {v:name} after phase {phase}?")
NEW_MATE = Step("returned", "So phase {phase} matches {v:name} to {w:name}.", finds="mates")
KEEPS_MATE = Step(
    "returned", "Phase {phase} flips no path through {v:name}, so it keeps its mate {w:name}."
)
STAYS_FREE = Step("returned", "Phase {phase} flips nothing at {v:name}, so it stays free.")
RECALLED_MATE = Step(
    "remembered", "That was settled earlier: after phase {phase}, {v:name} is matched to {w:name}."
)
RECALLED_FREE = Step(
    "remembered", "That was settled earlier: after phase {phase}, {v:name} is free."
)

SOUGHT = Step(
    "told", "Phase {phase} needs every augmenting path of {length} edges that holds {v:name}."
)
NEEDS_MATE = Step(
    "told",
    "Phase {phase} follows the unmatched edge from {v:name} to {w:name}. The path can go on only "
    "if {w:name} has a mate, so it asks phase {before}.",
)
NEEDS_FREE = Step(
    "told",
    "Phase {phase} follows the unmatched edge from {v:name} to {w:name}. The path can end here "
    "only if {w:name} is free, so it asks phase {before}.",
)
LISTED = Step("told", "Phase {phase} has {count:augmenting path|augmenting paths} at {v:name}.")


class FlipSteps(NamedTuple):
    asked: Step
    yes: Step
    no: Step
    recalled_yes: Step
    recalled_no: Step


# Phase 1's paths are single edges, and are spoken of as edges.
OF_EDGE = FlipSteps(
    Step(
        "called",
        "Does phase 1 take the edge {v:name}–{w:name}, of rank {rank:rank}? That depends on the "
        "adjacent edges of lower rank.",
    ),
    Step("returned", "No adjacent edge of lower rank is taken, so {v:name}–{w:name} is."),
    Step("returned", "An adjacent edge of lower rank is taken, so {v:name}–{w:name} is not."),
    Step("remembered", "{v:name}–{w:name} was settled earlier: phase 1 takes it."),
    Step("remembered", "{v:name}–{w:name} was settled earlier: phase 1 does not take it."),
)
_PATH = "path from {v:name} to {w:name}"
OF_PATH = FlipSteps(
    Step(
        "called",
        "The " + _PATH + " alternates between two free ends. Does phase {phase} flip it? That "
        "depends on the paths that meet it and rank below its {rank:rank}.",
    ),
    Step(
        "returned",
        "No flipped path of lower rank meets the " + _PATH + ", so it flips: its matched and "
        "unmatched edges swap, and the matching gains one edge.",
        label="path flipped",
    ),
    Step(
        "returned",
        "A path of lower rank is flipped and meets the " + _PATH + ", which stays.",
        label="path blocked",
    ),
    Step("remembered", "The " + _PATH + " was settled earlier: phase {phase} flips it."),
    Step("remembered", "The " + _PATH + " was settled earlier: phase {phase} does not flip it."),
)

_LISTING = OPENED, READ_RANKED, SOUGHT, NEEDS_MATE, NEEDS_FREE, LISTED
LINES = [
    Line("mate(v, i):  none if i = 0", MATE_ASKED, RECALLED_MATE, RECALLED_FREE),
    Line("  by mate(·, i−1), list each augmenting", *_LISTING),
    Line("    path P of 2i − 1 edges that holds v"),
    Line("  if some flips(P): return v's new mate", NEW_MATE),
    Line("  return mate(v, i−1)", KEEPS_MATE, STAYS_FREE),
    Line("flips(P):  each path has one random rank", OF_EDGE.asked, OF_PATH.asked),
    Line("  ask each lower Q that shares a vertex"),
    Line("  return true if no such Q flips", *OF_EDGE[1:], *OF_PATH[1:]),
]


def _matched_after(moment: Moment) -> Ask | None:
    """Not asked of a path so long that its edges would not fit on a button."""
    path = moment.shown["path"]
    edges = [named(a, b) for a, b in pairwise(path)]
    if len(edges) > 5 or moment.result["path"] != path:
        return None
    right, before = ", ".join(edges[::2]), ", ".join(edges[1::2])
    return Ask(
        f"The path {named(*path)} has free ends. Matched on it so far: {before}.",
        "If it flips, which of its edges are then matched?",
        right,
        f"Matched and unmatched edges swap, so {named(path[0])} and {named(path[-1])} gain mates.",
        sorted([right, before, ", ".join(edges[:-1]), ", ".join(edges)]),
    )


def _taken(moment: Moment) -> Ask | None:
    x = moment.result
    lower = [answer for answer in open_call(moment.past)[1] if "path" in answer]
    if not 0 < len(lower) <= 4:
        return None
    own, told = named(*x["path"]), [named(*e["path"]) for e in lower]
    fates = (
        f"{name} ({rank_text(e['rank'])}) is {'taken' if e['answer'] else 'not taken'}"
        for name, e in zip(told, lower, strict=True)
    )
    return Ask(
        f"{own} ({rank_text(x['rank'])}) has asked all that it needs to: {', '.join(fates)}.",
        f"Does phase 1 take {own}?",
        "Taken" if x["answer"] else "Not taken",
        f"Only a lower edge could block it, and none does: not {', nor '.join(told)}."
        if x["answer"]
        else f"{told[-1]} shares an end with it, and was taken first.",
        ["Taken", "Not taken"],
    )


QUESTIONS = (
    Question("Taking an edge in phase 1", _taken, [OF_EDGE.yes, OF_EDGE.no]),
    Question("Flipping a path", _matched_after, [OF_PATH.yes], [OF_PATH.asked], needs=1),
)
