"""The vocabulary of steps. A step says what happened; the player decides how that looks."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple

from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model.oracle import Oracle

Kind = Literal[
    "started",  # The run, before its first sample.
    "noted",  # Something between samples, such as the start of a level.
    "probed",  # v, degree: a degree query that is part of no sample.
    "sampled",  # u: a sample begins at this vertex.
    "visited",  # v, degree: a vertex's list is opened.
    "weighed",  # v, degree, isHub: a degree is asked, to tell whether v is a hub.
    "asked",  # v, i, w: an entry of a list is read, and maybe `rank`, the edge's.
    "discovered",  # v, i, w: the same, and w is new to the search.
    "drawn",  # A random choice within a sample: a threshold, or a coin with its `heads`.
    "truncated",  # size: the search is cut off.
    "exhausted",  # size: the search has run out of vertices.
    "called",  # a, b, rank: a recursive call on an edge begins.
    "listed",  # count, edges: what the open call has to ask about; the first few, as (rank, a, b).
    "returned",  # answer: the open call ends.
    "remembered",  # a, b, rank, answer: a call that the memo answers at once.
    "round",  # t, edges: a sample's next round begins, with these (a, b) still active.
    "decided",  # a, b, t, event: what an edge did in a round.
    "told",  # Anything else that happens within a sample. Its close-up gives it meaning.
    "abridged",  # hidden: steps left out of a very long sample.
    "scored",  # The sample ends. With `estimate`, it adds a point to the chart.
    "finished",  # estimate: the run ends.
]


@dataclass(frozen=True, eq=False)
class Step:
    """One sort of thing that an algorithm does, and the sentence that says it.

    The sentence names the step's values, or the plan's, in braces: {size} is a number, {v:name}
    a vertex, {i:nth} a list position, {rank:rank} a rank, {said:text} a string,
    and {size:vertex|vertices} a count.

    A value named `update` is a dict that is merged into the overview: what the close-up shows of
    the run as a whole, such as each group's mean. Its keys must be few, and be strings.
    """

    kind: Kind
    sentence: str
    # What the step does to the run as a whole. A "what if" and predict mode leave this out.
    effect: str = ""
    unit: bool = False  # It begins one of the plan's larger units, which the player can skip by.
    # A few words for a case worth seeing. The first is marked on the scrubber, and all are counted.
    label: str = ""
    # What it settles for good, which stays on the graph: the edge a–b, the vertex v, the two
    # vertices v and w, the vertices in `part`, or the triangle a–b–c.
    finds: Literal["", "edge", "vertex", "mates", "part", "triangle"] = ""

    @cached_property
    def notable(self) -> bool:
        return bool(self.label or self.finds) or self.kind in ("called", "returned")


class Taken(NamedTuple):
    step: Step
    queries: int  # Made so far, this step's included.
    values: dict[str, Any]


class Line:
    """A line of pseudocode, and the steps that light it."""

    def __init__(self, text: str, *steps: Step) -> None:
        self.text = text
        self.steps = steps


class Recorder:
    """Takes an algorithm's steps. This one keeps nothing but the number of samples.

    Inner loops test `on` first, so that an unrecorded run does not pay for building their steps.
    """

    def __init__(self) -> None:
        self.on = False
        self.samples = 0

    @property
    def takes_lines(self) -> bool:
        """Whether a student's code should now give a step for each line that it runs."""
        return False

    @property
    def keeps_values(self) -> bool:
        """Whether the next step will be shown, and not only counted."""
        return False

    def watch(self, oracle: Oracle, rng: Randomness) -> None:
        """Called once, before the first step, with what the run will use."""

    def step(self, step: Step, /, **values: Any) -> None:
        if step.kind == "sampled":
            self.samples += 1
