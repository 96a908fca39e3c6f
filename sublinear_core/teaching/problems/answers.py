"""The forms that an answer takes, and how each is judged."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple, Protocol

from sublinear_core.common.errors import InputError
from sublinear_core.common.wording import listed
from sublinear_core.teaching.problems import reading
from sublinear_core.teaching.problems.drawing import Drawing, edge_names, letters
from sublinear_core.teaching.problems.small_graphs import Edge, Graph, graph_on
from sublinear_core.teaching.problems.typeset import decimal


class Verdict(NamedTuple):
    right: bool
    remark: str = ""  # What went wrong, where that can be told.


class Answer(Protocol):
    @property
    def form(self) -> str:
        """How to write it."""

    @property
    def model(self) -> str:
        """A right answer, as it would be typed."""

    def judge(self, typed: str) -> Verdict:
        """Raises `InputError` for what is neither right nor wrong, since it cannot be read."""


@dataclass(frozen=True)
class Whole:
    value: int
    slips: Mapping[int, str] = field(default_factory=dict)  # Common wrong answers, and why.
    form: str = "Give a whole number."

    @property
    def model(self) -> str:
        return str(self.value)

    def judge(self, typed: str) -> Verdict:
        return self.compare(reading.read_whole(typed))

    def compare(self, given: int) -> Verdict:
        return Verdict(True) if given == self.value else Verdict(False, self.slips.get(given, ""))


def at_least(bound: Fraction | float, *slips: tuple[Fraction | float, str]) -> Whole:
    """The least whole number that reaches a bound. The slips are other bounds."""
    known = {math.ceil(other): why for other, why in slips}
    known[math.floor(bound)] = "Round up: rounding down falls short of the bound."
    return Whole(math.ceil(bound), known, "Give a whole number, rounded up.")


@dataclass(frozen=True)
class Wholes:
    parts: Mapping[str, Whole]  # By what each is called.

    @property
    def form(self) -> str:
        return f"Give {len(self.parts)} whole numbers, in this order: {', '.join(self.parts)}."

    @property
    def model(self) -> str:
        return ", ".join(part.model for part in self.parts.values())

    def judge(self, typed: str) -> Verdict:
        given = reading.read_wholes(typed, len(self.parts))
        verdicts = {
            name: part.compare(x) for (name, part), x in zip(self.parts.items(), given, strict=True)
        }
        wrong = {name: verdict.remark for name, verdict in verdicts.items() if not verdict.right}
        if not wrong:
            return Verdict(True)
        remarks = dict.fromkeys(filter(None, wrong.values()))
        return Verdict(False, " ".join([f"Look again at {listed(wrong)}.", *remarks]))


def _rounds_to(given: Fraction, value: Fraction | float, digits: int) -> bool:
    """Is it no further off than rounding to so many significant digits could make it?"""
    if value == 0:
        return given == 0
    unit: Fraction = Fraction(10) ** (math.floor(math.log10(math.fabs(value))) - digits + 1)
    return abs(given - Fraction(value)) <= unit / 2


@dataclass(frozen=True)
class Number:
    value: Fraction | float
    slips: Mapping[Fraction | float, str] = field(default_factory=dict)
    form = "Give the exact number or fraction, or round to 3 significant digits."

    @property
    def model(self) -> str:
        if Fraction(decimal(self.value)) == self.value:
            return decimal(self.value)
        if isinstance(self.value, Fraction) and self.value.denominator < 1000:
            return str(self.value)
        return decimal(self.value, 3)

    def judge(self, typed: str) -> Verdict:
        readings = reading.read_number(typed)
        if any(_rounds_to(given, self.value, 3) for given in readings):
            return Verdict(True)
        for slip, why in self.slips.items():
            if any(_rounds_to(given, slip, 3) for given in readings):
                return Verdict(False, why)
        if "/" not in typed and any(_rounds_to(given, self.value, 2) for given in readings):
            raise InputError("That is near. Round only at the end, to 3 significant digits.")
        return Verdict(False)


def _compare_sets(given: set[str], wanted: set[str]) -> Verdict:
    if extra := sorted(given - wanted):
        return Verdict(False, f"{extra[0]} does not belong.")
    return Verdict(True) if given == wanted else Verdict(False, "Those belong, but there is more.")


@dataclass(frozen=True)
class Vertices:
    drawing: Drawing
    value: Sequence[int]
    form = "List their letters, in any order."

    @property
    def model(self) -> str:
        return letters(self.value)

    def judge(self, typed: str) -> Verdict:
        names = self.drawing.names
        given = reading.read_letters(typed, names)
        return _compare_sets({names[v] for v in given}, {names[v] for v in self.value})


@dataclass(frozen=True)
class Edges:
    drawing: Drawing
    value: Sequence[Edge]
    ordered: bool = False

    @property
    def form(self) -> str:
        order = "in order" if self.ordered else "in any order"
        return f"List the edges {order}, each as two letters, like XY, YZ."

    @property
    def model(self) -> str:
        return edge_names(*self.value)

    def judge(self, typed: str) -> Verdict:
        given = reading.read_edges(typed, self.drawing.names)
        for e in given:
            if e not in self.drawing.edges:
                raise InputError(f"The graph has no edge {edge_names(e)}.")
        if not self.ordered:
            return _compare_sets(set(map(edge_names, given)), set(map(edge_names, self.value)))
        for place, e in enumerate(given):
            if place == len(self.value) or e != self.value[place]:
                return Verdict(False, f"It first goes wrong at place {place + 1}, {edge_names(e)}.")
        whole = len(given) == len(self.value)
        return Verdict(whole, "" if whole else "It starts well, but there is more.")


@dataclass(frozen=True)
class Built:
    """Any graph that meets a condition. `measure` also gets the edges in their typed order."""

    n: int
    example: Sequence[Edge]
    measure: Callable[[Graph, Sequence[Edge]], Mapping[str, object]]  # Must be as the example's.

    @property
    def form(self) -> str:
        return (
            f"The vertices are 1 to {self.n}. List the edges, like 1-2, 2-3. "
            "A vertex that is not named has no edge."
        )

    @property
    def model(self) -> str:
        return ", ".join(f"{a + 1}-{b + 1}" for a, b in self.example)

    def judge(self, typed: str) -> Verdict:
        edges = reading.read_edges(typed, [str(v + 1) for v in range(self.n)])
        for a, b in edges:
            if edges.count((a, b)) > 1:
                raise InputError(f"The edge {a + 1}-{b + 1} is listed twice.")
        found, wanted = (self.measure(graph_on(self.n, one), one) for one in (edges, self.example))
        for name, value in wanted.items():
            if found[name] != value:
                return Verdict(False, f"In your graph, {name} is {found[name]}, not {value}.")
        return Verdict(True)
