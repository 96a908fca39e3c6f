"""Fool it: draw a small graph on which a weak method is as far out as it can be made."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from sublinear_core.common.errors import InputError
from sublinear_core.common.wording import number, percent
from sublinear_core.experiments.case import Case
from sublinear_core.experiments.experiment import Cell, Experiment
from sublinear_core.experiments.outcome import Outcome, outcomes
from sublinear_core.graphs import inline, specs
from sublinear_core.graphs.protocol import component_count
from sublinear_core.graphs.source import Source
from sublinear_core.graphs.stored import StoredGraph

MOST_VERTICES = 24
SCALE = 1_000_000  # A drawing is repeated up to this size, so that sampling it makes sense.
TRIALS, STRONG_TRIALS = 100, 5
_SAMPLES, _CAP, _COMPONENTS = 20, 3, 4


@dataclass(frozen=True, kw_only=True)
class Target:
    """A weak method, and the full one that is not fooled."""

    weak: str
    weakness: Mapping[str, object]
    strong: str
    eps: float
    unit: str  # What an error is a share of.
    method: str
    rule: str  # It shuts out the graphs that would win with no thought.
    breach: Callable[[StoredGraph], str | None]
    hint: str
    why: Callable[[StoredGraph], str]  # What in a drawing decides its score.
    cure: str

    def fault(self, drawing: StoredGraph) -> str | None:
        """Why a drawing cannot be entered, if it cannot."""
        if drawing.n > MOST_VERTICES:
            return f"Your graph has {drawing.n} vertices, and the most allowed is {MOST_VERTICES}."
        return self.breach(drawing)

    def attack(self, source: Source) -> "Attack":
        cell = Cell(Case(self.weak, source, {"eps": self.eps, **self.weakness}), TRIALS)
        Experiment([cell]).run()
        if cell.refusal:
            raise InputError(str(cell.refusal))
        return Attack(*outcomes([cell]))

    def defence(self, source: Source) -> Cell:
        """The full algorithm's trials, not yet run."""
        return Cell(Case(self.strong, source, {"eps": self.eps}), STRONG_TRIALS)


@dataclass(frozen=True)
class Attack:
    """The weak method's trials on one graph."""

    outcome: Outcome

    @property
    def failures(self) -> int:
        return self.outcome.verdicts.count(False)

    @property
    def won(self) -> bool:
        return 2 * self.failures > TRIALS

    @property
    def score(self) -> float:
        """The largest error, in per cent, that more than half of the trials reach."""
        return round(100 * sorted(map(abs, self.outcome.errors))[(TRIALS - 1) // 2], 1)


def scaled(drawing: StoredGraph) -> Source:
    """Its names and places are left out, so that moving a vertex gives an equal source."""
    bare = StoredGraph(drawing.n, drawing.edges)
    return Source(specs.INLINE + inline.encode(bare, "Your graph"), scale=SCALE)


def _lone_vertex(drawing: StoredGraph) -> str | None:
    v = int(drawing.degrees.argmin())
    return None if drawing.degree(v) else f"Vertex {drawing.name(v)} has no edge yet."


def _too_few_components(drawing: StoredGraph) -> str | None:
    count = component_count(drawing)
    return f"It needs {_COMPONENTS} components, and has {count}." if count < _COMPONENTS else None


def _why_degree(drawing: StoredGraph) -> str:
    top = drawing.max_degree
    share = float((drawing.degrees == top).mean())
    ends = share * drawing.n * top / (2 * drawing.m)
    return (
        f"The average degree is {number(2 * drawing.m / drawing.n)}. The vertices of the highest "
        f"degree, {top}, are {percent(share)} of all and hold {percent(ends)} of the edge ends. "
        f"A sample of {_SAMPLES} meets {number(_SAMPLES * share)} of them on average."
    )


def _why_cap(drawing: StoredGraph) -> str:
    count = component_count(drawing)
    total = sum(k * size / min(size, _CAP) for size, k in drawing.component_sizes.items())
    return (
        f"Your drawing has {count} components, and its {drawing.n} scores add up to "
        f"{number(total)}: a bias of {percent((total - count) / drawing.n)} of n. Only a component "
        f"of more than {_CAP} vertices is counted as more than one."
    )


TARGETS = {
    "degree": Target(
        weak="degree-naive",
        weakness={"samples": _SAMPLES},
        strong="degree-ordered",
        eps=0.3,
        unit="the truth",
        method=f"This method estimates the average degree by the mean of {_SAMPLES} random "
        "vertices' degrees.",
        rule="each with at least one edge",
        breach=_lone_vertex,
        hint="Put a large share of the edge ends where a sample seldom lands. The more vertices "
        "there are elsewhere, the better they are hidden.",
        why=_why_degree,
        cure="It counts each edge from its end of lower degree, and its sample grows like √n.",
    ),
    "cap": Target(
        weak="components",
        weakness={"cap": _CAP},
        strong="components",
        eps=0.2,
        unit="n",
        method="This method estimates the number of components as n times the mean of "
        f"1/(vertices found), but cuts every search off at {_CAP} vertices.",
        rule=f"in at least {_COMPONENTS} components",
        breach=_too_few_components,
        hint="What does a vertex of a large component score, and what should it score? A vertex "
        "that scores rightly is wasted, so have as few of those as the rule allows.",
        why=_why_cap,
        cure="A cut-off adds less than 1/cap to a score, so its cap of 2/ε keeps the bias below "
        "εn/2 on any graph.",
    ),
}
