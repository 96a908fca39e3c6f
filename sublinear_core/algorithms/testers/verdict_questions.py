"""A student decides what a tester does once a search has ended."""

from collections.abc import Callable, Sequence
from functools import partial

from sublinear_core.query_model.questions import Ask, Moment, Question
from sublinear_core.query_model.steps import Step

_REJECT, _AGAIN, _ACCEPT = "Reject", "Take another sample", "Accept"
_VERDICT = "The verdict"

# What the search saw, and why that is a witness or is none.
Evidence = Callable[[Moment], tuple[str, str]]


def verdict_questions(endings: Sequence[Step], evidence: Evidence) -> list[Question]:
    return [
        Question("What one search proves", partial(_ask, evidence, False), endings, needs=2),
        Question(_VERDICT, partial(_ask, evidence, True), endings, needs=1, closing=True),
    ]


def _ask(evidence: Evidence, last: bool, moment: Moment) -> Ask | None:
    if moment.last != last:
        return None
    planned = moment.constants.get("samples") or sum(s for s, _ in moment.constants["rounds"])
    seen, reason = evidence(moment)
    if moment.result.get("witness"):
        right, then = _REJECT, "One witness is proof."
    elif last:
        right, then = _ACCEPT, "No sample is left, and none gave a witness."
    else:
        right, then = _AGAIN, "That proves nothing, and there are samples left."
    given = f"This is sample {moment.sample:,} of {planned:,}. {seen}"
    choices = [_REJECT, _AGAIN, _ACCEPT]
    prompt, foil_for = "What does the tester do now?", [] if last else [_VERDICT]
    return Ask(given, prompt, right, f"{reason} {then}", choices, foil_for=foil_for)
