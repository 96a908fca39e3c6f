"""A student performs the greedy oracle: clicks the next edge, or settles the open one."""

from collections.abc import Mapping, Sequence
from typing import Any

from sublinear_core.algorithms.matching.greedy_oracle_steps import BLOCKED, CALLED, KEPT
from sublinear_core.common.wording import number
from sublinear_core.query_model.questions import (
    LISTED,
    Ask,
    Moment,
    Option,
    Question,
    Target,
    edge,
    named,
)
from sublinear_core.query_model.steps import Step, Taken

_IN, _OUT = "It is in M", "It is not in M"
_SETTLING = "Settling an edge"
_MOST_EDGES = 8

Values = Mapping[str, Any]


def rank_text(rank: float) -> str:
    """As the player writes it on an edge."""
    return f".{int(1000 * rank):03}" if 0 <= rank < 1 else number(rank)


def open_call(past: Sequence[Taken]) -> tuple[Values | None, list[Values]]:
    """The innermost call that has not returned, if any, and the answers that it has had."""
    stack: list[tuple[Values | None, list[Values]]] = [(None, [])]
    for step, _, values in past:
        if step.kind == "called":
            stack.append((values, []))
        elif step.kind in ("returned", "remembered"):
            asked = stack.pop()[0] if step.kind == "returned" else None
            stack[-1][1].append({**(asked or {}), **values})
    return stack[-1]


def _ranks_at(moment: Moment, ends: Target) -> dict[Target, float] | None:
    """Those of all the edges at these vertices, if their lists were read lately."""
    opened, hubs, ranks = set(), set(), {}
    for step, _, values in moment.recent:
        if step.kind == "visited":
            opened.add(values["v"])
        elif values.get("isHub"):
            hubs.add(values["v"])
        elif step.kind == "asked" and "rank" in values and values["v"] in ends:
            ranks[edge(values["v"], values["w"])] = values["rank"]
    # A hub that was found long ago would be missed here.
    if not opened.issuperset(ends) or (moment.constants.get("hub") and moment.sample > LISTED):
        return None
    return {e: rank for e, rank in ranks.items() if hubs.isdisjoint(e)}


def _next_move(moment: Moment) -> Ask | None:
    call, answers = open_call(moment.past)
    own = edge(call["a"], call["b"]) if call else (moment.root,)
    ranks = _ranks_at(moment, own)
    if not ranks or not 1 < len(set(map(rank_text, ranks.values()))) == len(ranks) <= _MOST_EDGES:
        return None
    asked = {edge(answer["a"], answer["b"]): answer["answer"] for answer in answers}
    told = {e: f"{named(*e)} ({rank_text(rank)})" for e, rank in ranks.items()}
    if not told.keys() >= asked.keys():
        return None
    wrong: dict[Option, str] = {e: f"{named(*e)} has been asked already." for e in asked}
    if call:
        higher = (e for e in ranks if ranks[e] > ranks[own])
        wrong |= {e: f"{told[e]} ranks above {told[own]}, so it cannot block it." for e in higher}

    right: Option
    if moment.outcome is CALLED:
        right = edge(moment.result["a"], moment.result["b"])
        if not _worth_asking(moment, right, ranks) or not (call or len(ranks) - len(asked) > 1):
            return None
        where = f"below {told[own]}" if call else f"at {named(*own)}"
        why = f"{told[right]} is the lowest edge {where} that is still to be asked."
        wrong |= dict.fromkeys(
            (_IN, _OUT) if call else (), "The oracle does not know that until it has asked."
        )
    elif moment.outcome is BLOCKED:
        right = _OUT
        why = f"{told[next(e for e in asked if asked[e])]} is in M, and blocks {told[own]}."
    elif asked:
        right = _IN
        lower = ", nor ".join(told[e] for e in asked)
        why = f"No lower edge is left to ask, and none is in M: not {lower}."
    else:
        right = _IN
        lowest = min(ranks.keys() - {own}, key=ranks.__getitem__)
        why = f"Even its lowest neighbour, {told[lowest]}, ranks above {told[own]}."

    given = (
        f"The open call asks whether {told[own]} is in M."
        if call
        else f"Is {named(*own)} matched? Its edges are tried in the order that greedy takes them."
    )
    given += "".join(
        f" {named(*e)} is {'' if is_in else 'not '}in M." for e, is_in in asked.items()
    )
    return Ask(
        given,
        "Click the edge that it asks about next, or settle it."
        if call
        else "Click the edge that is asked about next.",
        right,
        why,
        [_IN, _OUT] if call else [],
        sorted(ranks.keys() - {own}),
        wrong,
        labels={e: rank_text(rank) for e, rank in ranks.items()},
        foil_for=[_SETTLING] if call and moment.outcome is CALLED else [],
    )


def _worth_asking(moment: Moment, called: Target, ranks: Mapping[Target, float]) -> bool:
    """Not if the order is that of the lists, or if an earlier answer offers a fair short cut."""
    if moment.constants["order"] != "sorted" or moment.constants.get("slots"):
        return False
    settled = ((edge(x["a"], x["b"]), x["answer"]) for _, _, x in moment.recent if "answer" in x)
    return not any(e == called or (is_in and e in ranks) for e, is_in in settled)


def hit_question(hit: Step, miss: Step) -> Question:
    """For any oracle by which a vertex scores if one of its edges is taken."""

    def ask(moment: Moment) -> Ask | None:
        u = moment.root
        fates = {
            edge(x["a"], x["b"]): x.get("answer", x.get("event") == "taken")
            for _, _, x in moment.past
            if ("answer" in x or x.get("event") in ("taken", "retired")) and u in (x["a"], x["b"])
        }
        taken = [e for e in fates if fates[e]]
        by_edges = bool(taken) == (moment.outcome is hit) and not moment.constants.get("slots")
        if not by_edges or len(fates) > _MOST_EDGES:
            return None
        each = (f"{named(*e)} is {'taken' if fates[e] else 'left out'}" for e in fates)
        return Ask(
            f"The sample is {named(u)}, and it has nothing more to ask. "
            + (f"{', '.join(each)}." if fates else "It had no edge to try."),
            "Type its score: what it adds to the hits.",
            len(taken),
            f"{named(*taken[0])} is taken and has {named(u)} as an end, so it scores 1."
            if taken
            else f"No edge at {named(u)} is taken, so it scores 0.",
        )

    return Question("A sample's score", ask, [hit, miss], needs=2)


QUESTIONS = (
    Question("The next edge to ask about", _next_move, [CALLED], needs=4),
    Question(_SETTLING, _next_move, [KEPT, BLOCKED]),
)
