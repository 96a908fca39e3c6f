"""Problems about arguments: putting a proof in order, and finding a flaw."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from typing import NamedTuple

from sublinear_core.common.errors import InputError
from sublinear_core.teaching.problems import reading
from sublinear_core.teaching.problems.answers import Verdict
from sublinear_core.teaching.problems.drawing import letter, letters
from sublinear_core.teaching.problems.model import Problem


class Step(NamedTuple):
    text: str
    needs: tuple[int, ...] = ()  # The earlier steps that it rests on, from 0.


class Proof(NamedTuple):
    claim: str
    steps: Sequence[Step]
    false_steps: Sequence[tuple[str, str]]  # Each with why it is false.


@dataclass(frozen=True)
class _Order:
    """Any order is right in which every step follows those that it rests on."""

    steps: Sequence[Step]
    places: Sequence[int]  # Where each step is shown, and last the false one.

    @property
    def form(self) -> str:
        return f"Give {len(self.steps)} letters, in order."

    @property
    def model(self) -> str:
        return letters(self.places[:-1])

    def judge(self, typed: str) -> Verdict:
        given = reading.read_letters(typed, [letter(k) for k in range(len(self.places))])
        if len(given) != len(self.steps):
            raise InputError(f"Give {len(self.steps)} letters: all but the false line's.")
        if self.places[-1] in given:
            return Verdict(False, "The line that you left out is true, and a false one is in.")
        for at, place in enumerate(given):
            needs = self.steps[self.places.index(place)].needs
            if any(self.places[step] not in given[:at] for step in needs):
                return Verdict(False, f"{letter(place)} rests on a line that you put after it.")
        return Verdict(True)


def order_a_proof(rng: Random, *proofs: Proof) -> Problem:
    proof = rng.choice(proofs)
    false, why = rng.choice(proof.false_steps)
    texts = [*(step.text for step in proof.steps), false]
    places = rng.sample(range(len(texts)), len(texts))
    shown = [f"({letter(place)}) {text}" for place, text in zip(places, texts, strict=True)]
    task = "One line is false. Leave it out, and order the rest so that each follows all it uses."
    rests = [
        f"{letter(place)} uses {letters(places[k] for k in step.needs)}"
        for place, step in zip(places, proof.steps, strict=False)
        if step.needs
    ]
    return Problem(
        "\n".join([proof.claim, task, *sorted(shown)]),
        _Order(proof.steps, places),
        f"Work backwards. The last line is {letter(places[-2])}: what does it take for granted?",
        "\n".join(
            [
                f"Line {letter(places[-1])} is false. {why}",
                *shown[:-1],
                f"Any order will do that respects this: {'; '.join(rests)}.",
            ]
        ),
        gist=proof.claim,
    )


class Line(NamedTuple):
    sound: str
    flawed: str
    why: str


@dataclass(frozen=True)
class _FlawedLine:
    number: int
    lines: int
    form = "Give the number of that line."

    @property
    def model(self) -> str:
        return str(self.number)

    def judge(self, typed: str) -> Verdict:
        given = reading.read_whole(typed.lower().replace("line", "").strip("() "))
        if not 1 <= given <= self.lines:
            raise InputError(f"The lines are numbered 1 to {self.lines}.")
        return Verdict(True) if given == self.number else Verdict(False, f"Line {given} is sound.")


def find_the_flaw(rng: Random, setting: str, hint: str, *lines: Line) -> Problem:
    at = rng.randrange(len(lines))
    shown = [f"({k + 1}) {line.flawed if k == at else line.sound}" for k, line in enumerate(lines)]
    return Problem(
        "\n".join([f"{setting} One mistake has been made. In which line?", *shown]),
        _FlawedLine(at + 1, len(lines)),
        hint,
        f"Line {at + 1} is wrong. {lines[at].why}\nIt should read: {lines[at].sound}",
    )
