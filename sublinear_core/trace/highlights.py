"""What stands out in a run: its telling moments, how often each case arose, and what it settled."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from sublinear_core.query_model.steps import Step

Finding = tuple[str, tuple[int, ...]]  # "edge", "vertex", "triangle" or "part", and its vertices.


def findings(step: Step, values: Mapping[str, Any]) -> list[Finding]:
    match step.finds:
        case "edge":
            return [("edge", (values["a"], values["b"]))]
        case "vertex":
            return [("vertex", (values["v"],))]
        case "mates":
            return [("vertex", (values["v"],)), ("vertex", (values["w"],))]
        case "triangle":
            return [("triangle", (values["a"], values["b"], values["c"]))]
        case "part":
            return [("part", tuple(values["part"]))]
    return []


class Highlights:
    """It is told the notable steps. Findings are kept only for a graph that is `drawn` whole."""

    def __init__(self, drawn: bool) -> None:
        self.counts: Counter[str] = Counter()
        self.found: dict[Finding, int] = {}  # With the step that first found each.
        self._drawn = drawn
        self._firsts: dict[str, int] = {}
        self._in_last_stage: dict[str, int] = {}
        self._depth = 0
        self._deepest = self._highest = (0, 0)  # A depth or a degree, and its step.

    def note(self, number: int, step: Step, values: Mapping[str, Any]) -> None:
        if step.kind == "called":
            self._depth += 1
            if self._depth > self._deepest[0]:
                self._deepest = self._depth, number
        elif step.kind == "returned":
            self._depth -= 1
        if step.label:
            self.counts[step.label] += 1
            self._firsts.setdefault(step.label, number)
            if step.kind == "sampled":
                self._in_last_stage.setdefault(step.label, number)
        if step.finds and self._drawn:
            for finding in findings(step, values):
                self.found.setdefault(finding, number)

    def begin_stage(self) -> None:
        self._in_last_stage.clear()

    def meet(self, number: int, degree: int) -> None:
        """A sampled vertex has this degree."""
        if degree > self._highest[0]:
            self._highest = degree, number

    def moments(self, hub: float) -> list[tuple[int, str]]:
        """Steps worth jumping to, in order. A sampled degree is one only from `hub` up."""
        named = {
            step: f"{label}s begin for the last time" for label, step in self._in_last_stage.items()
        }
        named |= {step: f"the first time: {label}" for label, step in self._firsts.items()}
        if self._deepest[0] > 1:
            named[self._deepest[1]] = f"the deepest recursion, {self._deepest[0]:,} calls"
        if self._highest[0] >= hub:
            named[self._highest[1]] = f"the highest hub, of degree {self._highest[0]:,}"
        return sorted(named.items())
