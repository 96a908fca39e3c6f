"""The vocabulary of steps. A step says what happened; the player decides how that looks."""

from dataclasses import dataclass
from typing import Any, Literal

from sublinear_core.oracle import Oracle

Kind = Literal[
    "started",  # The run, before its first sample.
    "sampled",  # u: a sample begins at this vertex.
    "visited",  # v, degree: a vertex's list is opened.
    "asked",  # v, i, w: an entry of a list is read, and maybe `rank`, the edge's.
    "discovered",  # v, i, w: the same, and w is new to the search.
    "truncated",  # size: the search is cut off.
    "exhausted",  # size: the search has run out of vertices.
    "called",  # a, b, rank: a recursive call on an edge begins.
    "listed",  # count, edges: what the open call has to ask about; only the first few are named.
    "returned",  # answer: the open call ends.
    "remembered",  # a, b, rank, answer: a call that the memo answers at once.
    "abridged",  # hidden: steps left out of a very long sample.
    "scored",  # The sample ends. With `estimate`, it adds a point to the chart.
    "finished",  # estimate: the run ends.
]


@dataclass(frozen=True, eq=False)
class Step:
    """One sort of thing that an algorithm does, and the sentence that says it.

    The sentence names the step's values, or the plan's, in braces: {size} is a number, {v:name}
    a vertex, {i:nth} a list position, {rank:rank} a rank, and {size:vertex|vertices} a count.
    """

    kind: Kind
    sentence: str
    # What the step does to the run as a whole. A "what if" detour leaves this sentence out.
    effect: str = ""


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

    def watch(self, oracle: Oracle) -> None:
        """Called once, before the first step, with the oracle that the run will use."""

    def step(self, step: Step, /, **values: Any) -> None:
        if step.kind == "sampled":
            self.samples += 1
