"""Finding the triangles on an edge, by closing wedges with pair queries.

A wedge is two edges with a common end, its hinge. It is closed if its other two ends are joined.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model.formulas import round_up
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import Choices, Moment, Question, either
from sublinear_core.query_model.steps import Recorder, Step


class Corner(NamedTuple):
    """A vertex whose degree is known. Corners compare by degree, and then by id."""

    degree: int
    id: int


class Found(NamedTuple):
    corners: tuple[Corner, Corner, Corner]
    worth: float  # One over the number of times that it is expected to be found on its edge.


class Wedges:
    """Probes edges, given an estimate of m."""

    def __init__(self, graph: Oracle, rng: Randomness, trace: Recorder, m: float) -> None:
        self.graph, self.rng, self.trace = graph, rng, trace
        self.root_m = math.sqrt(m)
        self._asked = self._closed = 0

    def at(self, v: Corner) -> Iterator[Found]:
        """Triangles on a random edge v–x. Their expected worth is v's triangles over its degree.

        A triangle has two edges at v, and counts on the one whose far end comes first. So no edge
        has more than √(2m) to count, even the spine of a book.
        """
        trace = self.trace
        x = self._far_end(v)
        hinge, other = sorted((v, x))
        tries = round_up(hinge.degree / self.root_m)
        if trace.on:
            values = {"low": hinge.degree, "high": other.degree, "tries": tries}
            trace.step(HINGED, event="hinged", a=hinge.id, b=other.id, **values)
        for _ in range(tries):
            w = self._closing(hinge, other)
            if w is None:
                continue
            if trace.on:
                trace.step(THIRD, v=w.id, degree=w.degree, near=v.id, far=x.id, other=x.degree)
                step, event = (HERE, "here") if x < w else (ELSEWHERE, "elsewhere")
                trace.step(step, event=event, a=v.id, b=x.id, w=w.id)
            if x < w:
                yield Found((v, x, w), hinge.degree / tries)

    def _far_end(self, v: Corner) -> Corner:
        i = self.rng.below(v.degree)
        x = self.graph.neighbor(v.id, i)
        if self.trace.on:
            self.trace.step(FOLLOWED, event="followed", v=v.id, i=i, w=x, own=v.degree)
        degree = self.graph.degree(x)
        if self.trace.on:
            self.trace.step(FAR_END, v=x, degree=degree, near=v.id, own=v.degree)
        return Corner(degree, x)

    def _closing(self, hinge: Corner, other: Corner) -> Corner | None:
        """A random neighbour of the hinge, if it is also joined to the edge's other end."""
        graph, trace = self.graph, self.trace
        i = self.rng.below(hinge.degree)
        w = graph.neighbor(hinge.id, i)
        if trace.on:
            step, event = (BACK, "back") if w == other.id else (WEDGE, "wedge")
            trace.step(step, event=event, v=hinge.id, i=i, w=w, other=other.id)
        if w == other.id:
            return None
        closed = graph.has_edge(other.id, w)
        self._asked += 1
        self._closed += closed
        if trace.on:
            step, event = (CLOSED, "closed") if closed else (OPEN, "open")
            update = {"wedges": (self._closed, self._asked)}
            trace.step(step, event=event, v=other.id, w=w, update=update)
        return Corner(graph.degree(w), w) if closed else None


FOLLOWED = Step("asked", "Follow the {i:nth} edge of {v:name}. It leads to {w:name}.")
FAR_END = Step("told", "{v:name} has degree {degree}, and {near:name} has degree {own}.")
HINGED = Step(
    "told",
    "A third corner is in both lists, so it is easier to hit in the shorter. Try "
    "{tries:random neighbour|random neighbours} of {a:name}.",
)
WEDGE = Step(
    "asked",
    "The {i:nth} neighbour of {v:name} is {w:name}. That makes a wedge, from {other:name} through "
    "{v:name} to {w:name}.",
)
BACK = Step("asked", "The {i:nth} neighbour of {v:name} is {w:name} again, which makes no wedge.")
CLOSED = Step(
    "told",
    "Pair query: is {v:name} joined to {w:name}? Yes, so this is a triangle.",
    label="wedge closed",
)
OPEN = Step(
    "told",
    "Pair query: is {v:name} joined to {w:name}? No, so the wedge is open.",
    label="wedge open",
)
THIRD = Step("told", "The third corner, {v:name}, has degree {degree}.")
HERE = Step(
    "told",
    "By degree and then id, {b:name} is before {w:name}, so {a:name} counts the triangle on this "
    "edge.",
)
ELSEWHERE = Step(
    "told",
    "By degree and then id, {b:name} is after {w:name}. So {a:name} counts this triangle on its "
    "edge to {w:name}, and not here.",
)


def _shorter_list(moment: Moment) -> Choices:
    ends = [moment.shown["near"], moment.shown["v"]]
    if moment.shown["own"] == moment.shown["degree"]:
        return None
    return [f"The list of {moment.name(v)}" for v in ends], ends.index(moment.result["a"])


QUESTIONS = (
    Question(
        "{near:name} has degree {own} and {v:name} has {degree}. If the edge is in a triangle, "
        "in whose list is a random entry more likely to be its third corner?",
        [FAR_END],
        [HINGED],
        _shorter_list,
    ),
    either(
        "The triangle counts here only if {far:name} (degree {other}) is before {v:name} (degree "
        "{degree}), by degree and then id. Does it?",
        [THIRD],
        {"It counts here": [HERE], "It counts on the other edge": [ELSEWHERE]},
    ),
)
