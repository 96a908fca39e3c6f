"""Finding the triangles on an edge, by closing wedges with pair queries.

A wedge is two edges with a common end, its hinge. It is closed if its other two ends are joined.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model.formulas import round_up
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.questions import Ask, Moment, Question, named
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


def _shorter_list(moment: Moment) -> Ask | None:
    x, hinge = moment.shown, named(moment.result["a"])
    if x["own"] == x["degree"]:
        return None
    near, far = named(x["near"]), named(x["v"])
    return Ask(
        f"{near} has degree {x['own']:,}, and {far} has degree {x['degree']:,}.",
        "In whose list is a third corner looked for?",
        f"The list of {hinge}",
        f"A third corner is in both lists, and easier to hit in that of {hinge}, the shorter.",
        [f"The list of {near}", f"The list of {far}"],
    )


def _counting_edge(moment: Moment) -> Ask | None:
    x = moment.shown
    tied = x["other"] == x["degree"]
    if tied and not moment.numbered:
        return None
    first, second = (x["far"], x["v"]) if moment.outcome is HERE else (x["v"], x["far"])
    reason = "the degrees tie and its id is lower" if tied else "its degree is lower"
    return Ask(
        f"{named(x['near'])} is in a triangle with {named(x['far'])}, of degree {x['other']:,}, "
        f"and {named(x['v'])}, of degree {x['degree']:,}.",
        f"On which of its edges does {named(x['near'])} count it?",
        named(x["near"], first),
        f"{named(first)} comes before {named(second)}, since {reason}.",
        [named(x["near"], end) for end in (x["far"], x["v"])],
    )


QUESTIONS = (
    Question("Where to look for a third corner", _shorter_list, [HINGED]),
    Question("The edge on which a triangle counts", _counting_edge, [HERE, ELSEWHERE], needs=2),
)
