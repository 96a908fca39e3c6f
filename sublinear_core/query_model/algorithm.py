"""What an algorithm declares about itself."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from sublinear_core.common.parameters import Parameter
from sublinear_core.common.wording import number
from sublinear_core.query_model.problems import Problem
from sublinear_core.query_model.questions import Question
from sublinear_core.query_model.steps import Line, Step

Basis = Literal["proved", "calibrated", "custom", "unproved", "own"]


@dataclass(frozen=True)
class Band:
    """An estimate of T is promised to lie from low·T − below to high·T + above."""

    low: float = 1.0
    high: float = 1.0
    below: float = 0.0
    above: float = 0.0

    @classmethod
    def additive(cls, error: float) -> "Band":
        return cls(below=error, above=error)

    @classmethod
    def relative(cls, error: float) -> "Band":
        return cls(1 - error, 1 + error)

    @property
    def text(self) -> str:
        """How far an estimate may be from the truth.

        >>> [b.text for b in (Band.additive(300), Band.relative(0.2), Band(1, 2, above=50))]
        ['±300', '±20%', '1× to 2× + 50']
        """
        if self.low == self.high == 1 and self.below == self.above:
            return f"±{number(self.above)}"
        if math.isclose(1 - self.low, self.high - 1) and not self.above:
            return f"±{number(100 * (self.high - 1))}%"
        below = f" − {number(self.below)}" if self.below else ""
        above = f" + {number(self.above)}" if self.above else ""
        return f"{number(self.low)}×{below} to {number(self.high)}×{above}"


class Work(NamedTuple):
    samples: int
    queries: int = 0  # Where short trials of the run would understate them.


@dataclass(frozen=True, kw_only=True)
class Plan:
    """An algorithm's settings worked out for one graph, before any query is made."""

    # The keyword arguments of the algorithm's `run`. Sentences and pseudocode can name them.
    arguments: Mapping[str, Any]
    named: Mapping[str, Any] = field(default_factory=dict)  # More values that they can name.
    samples: int | None  # None if that depends on the answer.
    # Then this gives the work to expect, from the true answer and m. It serves to refuse a run.
    foresee: Callable[[float, int], Work] | None = None
    queries: int = 0  # Where they are known beforehand, and short trials would understate them.
    least_queries: Sequence[int] = ()  # For each stage of a tester, if it does not reject there.
    basis: Basis  # Where the sample size comes from. Only a proved run is guaranteed.
    question: str | None = None  # The problem's question, where the settings make it more exact.
    opening: str  # The sentence of step 0.
    closing: Step | None = None  # An estimator's last step. A tester takes its own.
    unit: str | None = None  # What the steps marked `unit` begin: a level, a group, a round.
    pseudocode: Sequence[Line]
    guarantee: str  # LaTeX, with this run's numbers.
    cost: str  # LaTeX, likewise.
    band: Band = field(default_factory=Band)
    # Where the estimate is a mean of independent, bounded scores: the width of their range.
    score_range: float | None = None
    caveats: Sequence[str] = ()  # What a user should know of this run. The promise still holds.
    broken: Sequence[str] = ()  # Assumptions that this graph breaks, so that the promise is lost.
    # The player's "panel", and its options. With "skyline", the samples are drawn on the graph's
    # degrees: those of the whole "run", or of the present "unit".
    closeup: Mapping[str, Any] = field(default_factory=dict)


class Size(NamedTuple):
    """What a cost depends on. The degrees are at least 1."""

    n: int
    d: int
    average: float
    heaviest: int  # W.
    eps: float
    settings: Mapping[str, Any]


@dataclass(frozen=True, kw_only=True)
class Algorithm:
    id: str
    problem: Problem
    method: str
    credit: str
    idea: str  # A paragraph on why it works.
    parameters: tuple[Parameter, ...] = ()  # Besides eps, seed and samples.
    # plan(graph, eps=, samples=, **parameters). It gets the oracle, but makes no query.
    plan: Callable[..., Plan]
    # run(graph, rng, trace, **plan.arguments): an estimate, or a tester's True or False.
    run: Callable[..., float | bool]
    # The bound on its queries, up to a constant factor: as a formula, and as a number.
    growth: Callable[[Size], tuple[str, float]]
    # Queries beyond degrees and neighbours that its model allows: "pair" and "edge".
    model: frozenset[str] = frozenset()
    solution: Any = None  # A student's `Solution`, if it is not ours.
    advanced: bool = False  # Kept out of a beginner's menu.
    questions: Sequence[Question]  # For predict mode.

    @property
    def takes_points(self) -> bool:
        """Its model is "metric" or "range", which take the place of degrees and neighbours."""
        return self.problem.on_points is not None
