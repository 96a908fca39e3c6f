"""Finding the places in a window of steps at which an algorithm's questions are asked."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from sublinear_core.query_model.questions import Ask, Drawing, Moment, Question
from sublinear_core.query_model.steps import Step, Taken

# For each question in a window: how often it is put, and at how many places it is tried. A graph
# that is on show whole allows three times as many.
_PUT, _TRIED = 12, 60
_LONGEST = 3_000  # Later steps of a sample get no question.


class Posed(NamedTuple):
    at: int
    settled: int
    question: Question
    ask: Ask


def pose(
    questions: Sequence[Question],
    steps: Sequence[Taken],
    sample: int,
    overview: Mapping[str, Any],
    constants: Mapping[str, Any],
    drawing: Drawing | None,
) -> list[Posed]:
    """In the order of the steps, and then of the questions. `sample` is the window's first."""
    shown: defaultdict[Step, set[Question]] = defaultdict(set)
    coming: defaultdict[Step, set[Question]] = defaultdict(set)
    for question in questions:
        for step in question.at or question.settled_by:
            (shown if question.at else coming)[step].add(question)
    starts = (k for k in reversed(range(len(steps))) if steps[k].step.kind == "sampled")
    last = next(starts, None) if steps[-1].step.kind == "finished" else None
    closing = {question for question in questions if question.closing}
    live, room = set(questions) - closing, 3 if drawing else 1

    posed: list[Posed] = []
    put, tried = Counter[Question](), Counter[Question]()
    so_far, began, followed = dict(overview), None, False
    sample -= 1
    for at, (step, _, values) in enumerate(steps[:-1]):
        if "update" in values:
            so_far.update(values["update"])
        if step.kind == "sampled":
            sample, began, followed = sample + 1, at, True
            live |= closing if at == last else set()
        elif step.kind == "abridged":
            followed = False
        if began is None or not live:
            continue
        here = shown[step] | coming[steps[at + 1].step]
        here &= live if followed and at - began < _LONGEST else live & closing
        for question in sorted(here, key=questions.index):
            tried[question] += 1
            if settled := _settling(question, steps, at):
                facts = sample, began == last, so_far, constants, drawing
                if ask := question.ask(Moment(steps, began, at, settled, *facts)):
                    posed.append(Posed(at, settled, question, ask))
                    put[question] += 1
            if put[question] == room * _PUT or tried[question] == room * _TRIED:
                live.remove(question)
    return posed


def _settling(question: Question, steps: Sequence[Taken], at: int) -> int | None:
    if not question.settled_by:
        return len(steps) - 1
    for k in range(at + 1, min(at + _LONGEST, len(steps))):
        if steps[k].step in question.settled_by:
            return k
        if steps[k].step.kind in ("sampled", "abridged"):
            break
    return None
