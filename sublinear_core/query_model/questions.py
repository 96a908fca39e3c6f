"""Questions for predict mode. An algorithm declares them, and the trace supplies each answer."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

from sublinear_core.query_model.steps import Step, Taken

_FIRST_SAMPLES = 100  # Of a window, these all get questions. So many more do, spread over the rest.


class Moment(NamedTuple):
    """Where a question is asked, and how it comes out."""

    steps: Sequence[Taken]  # The whole window.
    at: int  # The index of the step on show.
    settled: int  # That of the step that gives the answer.
    name: Callable[[int], str]  # A vertex's.
    constants: Mapping[str, Any]  # The plan's.

    @property
    def shown(self) -> Mapping[str, Any]:
        return self.steps[self.at].values

    @property
    def result(self) -> Mapping[str, Any]:
        return self.steps[self.settled].values


# The choices as plain text, and the index of the right one. None if it is not worth asking here.
Choices = tuple[Sequence[str], int] | None


@dataclass(frozen=True, eq=False)
class Question:
    """It is asked at most once in a sample, while one of the steps `at` is on show.

    The next of the steps `settled_by` gives the answer, and its sentence is the reason. If `same`
    names any values, the two steps must agree in them, as a call and its return do.
    """

    prompt: str  # A sentence that may name the shown step's values, and the plan's.
    at: Sequence[Step]
    settled_by: Sequence[Step]
    choices: Callable[[Moment], Choices]
    same: Sequence[str] = ()
    rule: str = ""  # Said before that sentence, where it is not reason enough.


def either(
    prompt: str,
    at: Sequence[Step],
    endings: Mapping[str, Sequence[Step]],
    same: Sequence[str] = (),
    rule: str = "",
) -> Question:
    """Which of these comes next? Each choice has the steps that make it the right one."""
    right = {step: k for k, steps in enumerate(endings.values()) for step in steps}

    def choices(moment: Moment) -> Choices:
        return list(endings), right[moment.steps[moment.settled].step]

    return Question(prompt, at, list(right), choices, same, rule)


class Posed(NamedTuple):
    at: int
    settled: int
    question: Question
    choices: Sequence[str]
    right: int


def pose(
    questions: Sequence[Question],
    steps: Sequence[Taken],
    name: Callable[[int], str],
    constants: Mapping[str, Any],
) -> list[Posed]:
    """The questions of one window, at most one to a step."""
    starts = [k for k, taken in enumerate(steps) if taken.step.kind == "sampled"]
    samples = [range(*ends) for ends in pairwise([*starts, len(steps)])]
    later = samples[_FIRST_SAMPLES:]
    posed: dict[int, Posed] = {}
    for sample in samples[:_FIRST_SAMPLES] + later[:: len(later) // _FIRST_SAMPLES + 1]:
        for question in questions:
            for at, settled in _places(question, steps, sample):
                moment = Moment(steps, at, settled, name, constants)
                if at not in posed and (found := question.choices(moment)):
                    posed[at] = Posed(at, settled, question, *found)
                    break
    return [posed[at] for at in sorted(posed)]


def _places(question: Question, steps: Sequence[Taken], sample: range) -> Iterator[tuple[int, int]]:
    """The first few places in a sample at which a question could be asked, and settled."""
    for at in [k for k in sample if steps[k].step in question.at][:5]:
        for settled in range(at + 1, sample.stop):
            if steps[settled].step.kind == "abridged":
                return
            if steps[settled].step in question.settled_by and all(
                steps[settled].values[key] == steps[at].values[key] for key in question.same
            ):
                yield at, settled
                break
