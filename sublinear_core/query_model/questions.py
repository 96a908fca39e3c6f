"""Questions for predict mode. An algorithm declares them, and the trace supplies each answer.

A question's texts are finished but for the vertices, which `named` marks for the player to name.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from sublinear_core.query_model.steps import Step, Taken

LISTED = 12  # More things than these are not listed in a question.
_RECENT = 600  # Steps.

Target = tuple[int, ...]  # A vertex, or the two ends of an edge.
Option = str | Target


class Drawing(NamedTuple):
    """A graph that is on show whole, with every name and weight."""

    lists: Sequence[Mapping[int, float]]  # Each vertex's neighbours, with the edges' weights.
    numbered: bool  # Its names are numbers in the order of the ids, and so of every list.


class Moment(NamedTuple):
    """Where a question is asked, and how it comes out."""

    steps: Sequence[Taken]  # The whole window.
    began: int  # The index of the sample's first step,
    at: int  # of the step on show,
    settled: int  # and of the step that gives the answer.
    sample: int  # Its number, from 1.
    last: bool  # Whether the run ends with this sample.
    overview: Mapping[str, Any]
    constants: Mapping[str, Any]  # The plan's.
    drawing: Drawing | None

    @property
    def shown(self) -> Mapping[str, Any]:
        return self.steps[self.at].values

    @property
    def outcome(self) -> Step:
        return self.steps[self.settled].step

    @property
    def result(self) -> Mapping[str, Any]:
        return self.steps[self.settled].values

    @property
    def root(self) -> int:
        return int(self.steps[self.began].values["u"])

    @property
    def past(self) -> Sequence[Taken]:
        """This sample's steps, up to the one on show."""
        return self.steps[self.began : self.at + 1]

    @property
    def recent(self) -> Sequence[Taken]:
        """The latest steps up to the one on show, of earlier samples too."""
        return self.steps[max(0, self.at - _RECENT) : self.at + 1]

    @property
    def numbered(self) -> bool:
        """Whether a student can see which of two vertices has the lower id."""
        return bool(self.drawing and self.drawing.numbered)

    def latest(self, key: str, count: int, total: float, noun: str) -> tuple[str, str]:
        """A value of the latest samples, as a sentence and as a sum. Many are given as a total."""
        ends = (values for step, _, values in self.recent if step.kind == "scored")
        each = [figure(values[key]) for values in ends if key in values][-count:]
        if len(each) < count or count > LISTED:
            return f"The {count:,} {noun}s add up to {figure(total)}.", figure(total)
        if count == 1:
            return f"The one {noun} is {each[0]}.", each[0]
        return f"The {count} {noun}s are {', '.join(each)}.", f"({' + '.join(each)})"


@dataclass(frozen=True)
class Ask:
    """One question, as it is put. With no choices and no targets, a number is typed."""

    given: str  # With the picture, this is all that the answer takes.
    prompt: str
    right: Option | float | list[Target]  # Any one of a list will do.
    why: str  # It names the vertex or edge that decides.
    choices: Sequence[str] = ()
    targets: Sequence[Target] = ()  # What can be clicked in the graph.
    wrong: Mapping[Option, str] = field(default_factory=dict)  # What is amiss with each,
    otherwise: str = ""  # and with any other target.
    labels: Mapping[Target, str] = field(default_factory=dict)  # To be written on edges.
    # Kinds that it is mistaken for. While one is unmastered this is still asked now and then, or
    # the mere asking would give that one's answer.
    foil_for: Sequence[str] = ()


@dataclass(frozen=True, eq=False)
class Question:
    """It is asked at one of the steps `at`, and the next of the steps `settled_by` answers it.

    With no `at`, it is asked just before one of those. `ask` gives None where it would be unfair.
    """

    kind: str  # The skill, as the student is told it. Several questions may share one.
    ask: Callable[[Moment], Ask | None]
    settled_by: Sequence[Step] = ()  # If there are none, the run's last step.
    at: Sequence[Step] = ()
    needs: int = 3  # So many right answers in a row retire its kind.
    closing: bool = False  # It is asked in the last sample alone, and cannot be jumped over.


def final_estimate(
    at: Sequence[Step], working: Callable[[Moment], tuple[str, str] | None]
) -> Question:
    """Asked as the last sample ends. `working` gives the facts, and the sum to be made of them."""

    def ask(moment: Moment) -> Ask | None:
        if not (found := working(moment)):
            return None
        estimate = moment.result["estimate"]
        why = f"It returns {found[1]} = {figure(estimate)}."
        return Ask(f"That was the last sample. {found[0]}", "Type the estimate.", estimate, why)

    return Question("The final estimate", ask, at=at, needs=1, closing=True)


def named(*target: int) -> str:
    """A vertex or an edge, in a question's text.

    >>> named(3), named(3, 4)
    ('{3}', '{3}–{4}')
    """
    return "–".join(f"{{{v}}}" for v in target)


def names(vertices: Iterable[int]) -> str:
    return ", ".join(map(named, vertices))


def edge(a: int, b: int) -> Target:
    return (a, b) if a < b else (b, a)


def figure(x: float) -> str:
    """A number that is to be calculated with.

    >>> [figure(x) for x in (0.125, 40 / 3, 2900.0, 0.01234567)]
    ['1/8', '13.333', '2,900', '0.012346']
    """
    if 0 < x < 1:
        simple = Fraction(x).limit_denominator(100)
        return str(simple) if abs(simple - x) < 1e-12 else f"{x:.5g}"
    return f"{x:,.3f}".rstrip("0").rstrip(".")
