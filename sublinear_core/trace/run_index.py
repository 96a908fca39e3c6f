"""The first pass over a run: number its steps, cut it into windows, and keep its curve."""

from array import array
from collections import Counter
from collections.abc import Callable
from typing import Any, NamedTuple

from sublinear_core.common import limits
from sublinear_core.common.randomness import Randomness
from sublinear_core.query_model.oracle import Oracle
from sublinear_core.query_model.steps import Recorder, Step, Taken
from sublinear_core.trace.highlights import Highlights
from sublinear_core.trace.window_log import Query, Window, WindowLog

ABRIDGED = Step(
    "abridged",
    "This sample is too long to show whole. It goes on for {hidden:more step|more steps}, whose "
    "queries are all counted.",
)


class Point(NamedTuple):
    sample: int
    estimate: float


class Darts(NamedTuple):
    """How many samples have landed on each degree or, in a small graph, on each vertex."""

    counts: Counter[int]
    by_vertex: bool
    afresh: bool  # Each unit of the run starts again from none.


class Numbering(Recorder):
    """Gives each step its number, and folds the excess of a very long sample into one step."""

    def __init__(self) -> None:
        super().__init__()
        self.on = True
        self.steps = 0  # How many have been kept, which is also the next one's number.
        self._sample_began = 0
        self._hidden = 0
        self._made = 0

    @property
    def abridging(self) -> bool:
        return self.steps - self._sample_began >= limits.SAMPLE_STEPS

    @property
    def takes_lines(self) -> bool:
        return self.on and not self.abridging and self._sample_began < limits.CODE_LINE_STEPS

    @property
    def keeps_values(self) -> bool:
        return self.on and not self.abridging

    def step(self, step: Step, /, **values: Any) -> None:
        kind = step.kind
        self._made += 1
        if not self._made % 100_000:
            self.report()
        if step.notable:
            self.notice(step, values)
        if kind == "sampled":
            self.samples += 1
            self._sample_began = self.steps
        elif kind in ("scored", "noted", "finished"):
            if self._hidden:
                self.keep(ABRIDGED, {"hidden": self._hidden})
                self.steps += 1
                self._hidden = 0
        elif self.abridging:
            self._hidden += 1
            return
        self.keep(step, values)
        self.steps += 1

    def keep(self, step: Step, values: dict[str, Any]) -> None:
        """Take step number `self.steps`."""
        raise NotImplementedError

    def notice(self, step: Step, values: dict[str, Any]) -> None:
        """Take a notable step, even one that is folded away."""

    def report(self) -> None:
        """Called now and then during a long run."""


class RunIndex(Numbering):
    """Keeps what the whole run has in common, and the first window's log.

    If the graph is `drawn` whole, the first asking of each query is kept, so that any window can
    show all that was seen before it. If not, a window holds no more vertices than can be drawn.
    """

    def __init__(
        self,
        drawn: bool,
        darts: Darts | None,
        progress: Callable[[int], None] | None = None,
        window_steps: int | None = None,
    ) -> None:
        super().__init__()
        self.windows = [Window(step=0, sample=1)]
        self._opening: WindowLog | None = WindowLog(self.windows[0])
        self._logging: WindowLog | None = self._opening
        self.curve: list[Point] = []
        self.costs: list[tuple[int, int]] = [(0, 0)]  # Some samples, with the queries up to each.
        self.highlights = Highlights(drawn)
        self._darts = darts
        self._root: int | None = None  # The sampled vertex, until its degree is asked.
        self._cost_stride = 1
        self.first_asked: dict[tuple[int, int | None, int | None], Query] = {}
        self.first_sampled: dict[int, int] = {}
        self.seen_at = array("q")  # For each vertex seen, the step that first showed it.
        self._seen: set[int] = set()
        self._in_window: set[int] = set()
        self.stages: list[tuple[int, int]] = []  # Each unit of whole samples: step, first sample.
        self._overview: dict[str, Any] = {}
        self._points = 0
        self._stride = 1
        self._drawn = drawn
        self._progress = progress
        self._window_steps = window_steps or limits.WINDOW_STEPS

    @property
    def keeps_values(self) -> bool:
        return self._logging is not None and super().keeps_values

    def watch(self, oracle: Oracle, rng: Randomness) -> None:
        self._oracle = oracle
        oracle.listener = self._heard

    def report(self) -> None:
        if self._progress:
            self._progress(self.samples)

    def notice(self, step: Step, values: dict[str, Any]) -> None:
        self.highlights.note(self.steps, step, values)

    def keep(self, step: Step, values: dict[str, Any]) -> None:
        if step.kind == "sampled":
            long = self.steps - self.windows[-1].step >= self._window_steps
            if long or len(self._in_window) >= limits.WINDOW_VERTICES:
                self._open_window()
            self._root = values["u"]
            self._see(values["u"])
            if self._drawn:
                self.first_sampled.setdefault(values["u"], self.steps)
        elif step.kind == "scored":
            if "estimate" in values:
                self._plot(Point(self.samples, values["estimate"]))
            if not self.samples % self._cost_stride:
                self._note_cost()
        elif step.kind == "finished":
            if self.costs[-1][0] < self.samples:
                self.costs.append((self.samples, self._oracle.queries))
            self._seen.clear()
        if self._logging:
            self._logging.taken.append(Taken(step, self._oracle.queries, values))
        if "update" in values:
            self._overview.update(values["update"])
        if step.unit:
            window = self.windows[-1]
            window.units = (*window.units[:1], self.steps)
            if step.kind == "noted":
                self.stages.append((self.steps, self.samples + 1))
                self.highlights.begin_stage()
                if self._darts and self._darts.afresh:
                    self._darts.counts.clear()

    def _open_window(self) -> None:
        estimate = self.curve[-1].estimate if self.curve else None
        self.windows.append(Window(self.steps, self.samples, estimate, dict(self._overview)))
        if self._darts:
            self.windows[-1].darts = dict(self._darts.counts)
        self._in_window.clear()
        if self._logging:
            self._logging.end_before(self.steps)
            self._logging = None

    def hand_over(self, *, keep: bool = False) -> WindowLog | None:
        """The first window's log, which is too large to hold on to if it can be made again."""
        opening, self._logging = self._opening, None
        self._opening = opening if keep else None
        return opening

    def _plot(self, point: Point) -> None:
        """Keep the first point, the latest, and every `_stride`-th between them."""
        if len(self.curve) > 1 and (self._points - 1) % self._stride:
            self.curve.pop()
        if len(self.curve) >= limits.CURVE_POINTS:
            self._stride *= 2
            del self.curve[1::2]
        self.curve.append(point)
        self._points += 1

    def _note_cost(self) -> None:
        self.costs.append((self.samples, self._oracle.queries))
        if len(self.costs) > limits.COST_POINTS:
            self._cost_stride *= 2
            del self.costs[1::2]

    def _heard(self, v: int, i: int | None, answer: int | None) -> None:
        query = self.steps, v, i, answer
        if self._logging and not self.abridging:
            self._logging.queries.append(query)
        if self._drawn:
            self.first_asked.setdefault((v, i, answer), query)
        if i is None and v == self._root and answer is not None:
            self._root = None
            self.highlights.meet(self.steps, answer)
            if self._darts:
                self._darts.counts[v if self._darts.by_vertex else answer] += 1
        if i is not None and i < 0:  # It read no list, so both vertices may be new.
            self._see(v)
        self._see(v if i is None or answer is None else answer)

    def _see(self, v: int) -> None:
        if v not in self._seen:
            self._seen.add(v)
            self.seen_at.append(self.steps)
        if not self._drawn and not self.abridging:
            self._in_window.add(v)
